"""Whether the visit times alone, without any value, predict the label."""

from collections.abc import Sequence

import numpy as np

from ..._numeric import Array, single_threaded_blas
from ...classify.block_selection import varying
from ...classify.learners.base import Training
from ...classify.learners.registry import Learner
from ...data.cohort import Cohort
from ...data.screening.summary import spans
from ..held_out import HeldOut
from ..intervals import Interval
from ..split import Split
from .audited import Audited
from .baselines import regressed
from .result import Scale

_LEARNERS = (Learner("lda", {}), Learner("rf", {"n_trees": 200}))  # one for a trend, and one for any other pattern


def timing_of(cohort: Cohort) -> Array:
    """(n, P) for each marker: the number of visits, the first, the last, and the mean and the longest gap.

    A subject without the marker has 0 visits, and the others' averages. Constant and repeated columns are left out.
    """
    parts = []
    for name in cohort.markers:
        curves, has = cohort.curves(name), cohort.has(name)
        firsts, lasts = curves.offsets[:-1], curves.offsets[1:] - 1
        gaps = np.diff(curves.times, append=0.0)
        gaps[lasts] = 0
        mean_gaps, longest = spans(curves) / np.maximum(curves.counts - 1, 1), np.maximum.reduceat(gaps, firsts)
        own = np.column_stack([curves.counts, curves.times[firsts], curves.times[lasts], mean_gaps, longest])
        filled = np.tile(np.r_[0, own[:, 1:].mean(axis=0)], (len(cohort), 1))
        filled[has] = own
        parts.append(filled)
    timing = np.hstack(parts)
    return np.unique(timing[:, varying(timing)], axis=1)


def figure_by_times(audited: Audited, splits: Sequence[Split], tested: HeldOut) -> Interval | None:
    """The held-out AUC or R². None if all subjects have the same visits."""
    if not (timing := timing_of(audited.cohort)).size:
        return None
    predict = _by_regression if audited.target.is_numeric else _by_classifiers
    with single_threaded_blas():
        predicted = np.concatenate([predict(timing, split) for split in splits])
    return tested.interval(Scale.of(audited.target.classes).headline, predicted)


def _by_classifiers(timing: Array, split: Split) -> Array:
    training = Training.of(timing[split.train], split.truth[split.train])
    return np.mean([own.fit(training, split.seed).probabilities(timing[split.test]) for own in _LEARNERS], axis=0)


def _by_regression(timing: Array, split: Split) -> Array:
    return regressed(timing, split, n_classes=0)


def leak_in(found: Interval | None, scale: Scale) -> str:
    """The warning, if the times seem to leak the outcome."""
    if found is None or not found.low > scale.chance:
        return ""
    return (
        f"The visit times alone, without any value, predict the label: the {scale.name} is {found.text('.2f')}. "
        "That is a leak if the outcome decided who was seen when, as where follow-up ends at death; the scores then "
        "carry it too. Keep only the visits up to a time that every subject reached, as with a landmark."
    )


def no_leak_in(found: tuple[float, float] | None, scale: Scale) -> str:
    if found is None:
        return "All subjects have the same visit times, so those cannot give the label away."
    (figure, margin), lead = found, "The visit times alone, without any value,"
    if figure - margin <= scale.chance:
        return f"{lead} do not clearly predict the label ({scale.name} {figure:.2f})."
    return (
        f"{lead} predict the label ({scale.name} {figure:.2f}). They are known at the landmark, so that is no leak, "
        "but it may not hold where patients are seen on another schedule."
    )
