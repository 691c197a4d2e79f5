"""Drawing resamples, and fitting classifiers to each."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from joblib import Parallel, delayed, effective_n_jobs

from .._numeric import Array, single_threaded_blas
from ..classifiers.registry import Learner
from ..errors import SizeLimitError
from ..pace.absurdity import misfits
from ..pace.fit import Fit
from ..pace.sample import Sample
from .member import Features, Member, Settings

MAX_DRAWS = 100_000_000


@dataclass(frozen=True)
class Plan:
    """Everything random about an ensemble, drawn before any work is shared out."""

    resamples: Array  # (B, n)
    seeds: Array  # (B,)
    seed: int  # for tuning, and for the single classifier

    @classmethod
    def draw(cls, rng: np.random.Generator, n: int, count: int, resamples: Any = None) -> "Plan":
        seed = int(rng.integers(2**31))
        if resamples is None:
            if count * n > MAX_DRAWS:
                raise SizeLimitError(f"{count:,} resamples of {n:,} curves are over the limit of {MAX_DRAWS:,} draws.")
            resamples = rng.integers(n, size=(count, n))
        rows = checked_resamples(resamples, n)
        return cls(rows, rng.integers(2**31, size=len(rows)), seed)


def checked_resamples(resamples: Any, n: int) -> Array:
    rows = np.asarray(resamples)
    if rows.ndim != 2 or not rows.size or rows.dtype.kind not in "iu" or rows.min() < 0 or rows.max() >= n:
        raise ValueError(f"resamples must be a matrix of integers from 0 to {n - 1}, with a row per resample.")
    return rows.astype(np.int64, copy=False)


@dataclass(frozen=True)
class Replicate:
    """One resample: a member per classifier, and each one's probabilities for the curves asked about."""

    members: list[Member]
    probabilities: list[Array]
    left_out: Array  # (n,)
    n_components: int
    floored: bool
    absurd: bool
    lacks_class: bool


def fit_replicate(
    sample: Sample, codes: Array, rows: Array, seed: int, options: Settings, learners: Sequence[Learner], asked: Sample
) -> Replicate | ValueError:
    """One set of components serves all the classifiers. If the resample cannot be fitted, the reason is returned."""
    try:
        features = Features.of(sample, codes, rows, options)
    except SizeLimitError:
        raise
    except ValueError as error:
        return error
    scores, fit = features.score(asked), features.fit
    try:
        members = [features.member(learner, seed) for learner in learners]
    except ValueError as error:  # scikit-learn's classifiers refuse singular covariances and tiny classes
        return error
    return Replicate(
        members,
        [member.from_scores(scores) for member in members],
        np.bincount(rows, minlength=len(codes)) == 0,
        fit.model.n_components,
        fit.floored,
        isinstance(fit, Fit) and bool(misfits(fit)),
        len(features.present) < features.n_classes,
    )


def fit_replicates(
    sample: Sample, codes: Array, plan: Plan, options: Settings, learner: Learner, n_jobs: int | None
) -> list[Replicate | ValueError]:
    """Every resample of the plan, with its probabilities for the training curves.

    Workers are joblib's processes, since threads would queue for the GIL between the kernels.
    """
    workers = effective_n_jobs(n_jobs)
    count = min(2 * workers, len(plan.seeds))
    batches = zip(np.array_split(plan.resamples, count), np.array_split(plan.seeds, count))
    # No memory mapping: its arrays are read-only, for which the kernels would be compiled again.
    run = Parallel(workers, batch_size=1, max_nbytes=None)
    return sum(run(delayed(_fit_batch)(sample, codes, *batch, options, learner) for batch in batches), [])


def _fit_batch(
    sample: Sample, codes: Array, resamples: Array, seeds: Array, options: Settings, learner: Learner
) -> list[Replicate | ValueError]:
    with single_threaded_blas():
        return [
            fit_replicate(sample, codes, rows, int(seed), options, [learner], sample)
            for rows, seed in zip(resamples, seeds)
        ]
