"""Drawing resamples, and fitting classifiers to each."""

import functools
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._memory import require_memory
from ..._numeric import Array, single_threaded_blas
from ..._progress import counted
from ..._workers import shared_out, worker_count
from ...errors import SizeLimitError
from ...fda.markers.decompose import Settings
from ...fda.markers.panel import Panel
from ...fda.mixed.fit import MixedFit
from ...fda.pace.fit import Fit
from ...fda.pace.warning_signs import misfits
from ..learners.registry import Learner
from .joint import JointFeatures, JointMember
from .member import Draw, Features, Member

_BYTES_PER_DRAW = 48  # its index, and two copies of its probabilities of two classes
# Each batch of resamples is sent the data anew. From this many observations on, that is cheap beside the fits, and
# each worker gets more batches, so that there is progress to report.
_LARGE, _BATCHES, _BATCHES_IF_LARGE = 50_000, 2, 25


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
            require_memory(count * n * _BYTES_PER_DRAW, f"{count:,} resamples of {n:,} curves", "Use fewer resamples.")
            resamples = rng.integers(n, size=(count, n))
        rows = checked_resamples(resamples, n)
        return cls(rows, rng.integers(2**31, size=len(rows)), seed)


def checked_resamples(resamples: Any, n: int) -> Array:
    rows = np.asarray(resamples)
    if rows.ndim != 2 or not rows.size or rows.dtype.kind not in "iu" or rows.min() < 0 or rows.max() >= n:
        raise ValueError(f"resamples must be a matrix of integers from 0 to {n - 1}, with a row per resample.")
    return rows.astype(np.int64, copy=False)


@dataclass(frozen=True)
class Problem:
    """The training subjects, and how their features are found."""

    panel: Panel
    codes: Array
    options: list[Settings]  # for each marker
    select: bool = True

    def features(self, rows: Array, covariances: bool = False) -> Features | JointFeatures:
        draw = Draw.of(self.codes, rows)
        if self.panel.is_one_marker:
            return Features.of(self.panel, draw, self.options[0], covariances)
        return JointFeatures.of(self.panel, draw, self.options, self.select, covariances)

    def whole(self, covariances: bool = False) -> Features | JointFeatures:
        return self.features(np.arange(len(self.codes)), covariances)


@dataclass(frozen=True)
class FitFacts:
    """What is told of one marker's fit to one resample."""

    n_components: int = 0
    floored: bool = False
    absurd: bool = False
    weighs_pairs: bool = False  # as a smoothed covariance does
    failure: ValueError | None = None

    @classmethod
    def of(cls, fit: Fit | MixedFit | ValueError) -> "FitFacts":
        if isinstance(fit, ValueError):
            return cls(failure=fit)
        if isinstance(fit, MixedFit):
            return cls(fit.model.n_components)
        return cls(fit.model.n_components, fit.floored, bool(misfits(fit)), fit.covariance.bandwidth is not None)


@dataclass(frozen=True)
class Replicate:
    """One resample: a member per classifier, and each one's probabilities for the subjects asked about."""

    members: list[Member | JointMember]
    probabilities: list[Array]
    left_out: Array  # (n,)
    facts: list[FitFacts]  # for each marker
    lacks_class: bool


def fit_replicate(
    problem: Problem, rows: Array, seed: int, learners: Sequence[Learner], asked: Panel
) -> Replicate | ValueError:
    """One set of components serves all the classifiers. If the resample cannot be fitted, the reason is returned."""
    try:
        features = problem.features(rows)
    except SizeLimitError:
        raise
    except ValueError as error:
        return error
    scores, draw = features.score(asked), features.draw
    try:
        members: list[Member | JointMember] = [features.member(learner, seed) for learner in learners]
    except ValueError as error:  # scikit-learn's classifiers refuse singular covariances and tiny classes
        return error
    probabilities, facts = [member.from_scores(scores) for member in members], list(map(FitFacts.of, features.fits))
    return Replicate(members, probabilities, ~draw.drawn, facts, len(draw.present) < draw.n_classes)


def fit_replicates(problem: Problem, plan: Plan, learner: Learner, n_jobs: int | None) -> list[Replicate | ValueError]:
    """Every resample of the plan, with its probabilities for the training subjects."""
    draws, workers = list(zip(plan.resamples, plan.seeds.tolist())), worker_count(n_jobs)
    is_large = sum(len(sample.times) for sample in problem.panel.samples) > _LARGE
    size = math.ceil(len(draws) / workers / (_BATCHES_IF_LARGE if is_large else _BATCHES))
    batches = [draws[start : start + size] for start in range(0, len(draws), size)]
    outcomes = shared_out(functools.partial(_fit_batch, problem, learner), batches, n_jobs)
    return list(counted(itertools.chain.from_iterable(outcomes), len(draws)))


def _fit_batch(problem: Problem, learner: Learner, draws: list[tuple[Array, int]]) -> list[Replicate | ValueError]:
    with single_threaded_blas():
        return [fit_replicate(problem, rows, seed, [learner], problem.panel) for rows, seed in draws]
