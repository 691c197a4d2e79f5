"""Whether the visit times alone, without any value, predict the label."""

from collections.abc import Sequence

import numpy as np

from ..._numeric import Array, single_threaded_blas
from ...classify.block_selection import varying
from ...classify.learners.base import Training
from ...classify.learners.registry import Learner
from ...data.cohort import Cohort
from ...data.screening.summary import spans
from ..metrics import measure
from ..split import Split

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


def areas_by_times(cohort: Cohort, splits: Sequence[Split]) -> Array | None:
    """The held-out AUC on each split. None if all subjects have the same visits."""
    if not (timing := timing_of(cohort)).size:
        return None
    areas = []
    with single_threaded_blas():
        for split in splits:
            training = Training.of(timing[split.train], split.codes[split.train])
            each = [learner.fit(training, split.seed).probabilities(timing[split.test]) for learner in _LEARNERS]
            areas.append(measure(np.mean(each, axis=0), split.codes[split.test])["auc"])
    return np.array(areas)


def verdict_on(found: tuple[float, float] | None) -> tuple[bool, str]:
    """From the AUC and its margin: whether the times seem to leak the label, and a sentence."""
    if found is None:
        return False, "All subjects have the same visit times, so those cannot give the label away."
    auc = f"AUC {found[0]:.2f} ± {found[1]:.2f}"
    if found[0] - found[1] <= 0.5:
        return False, f"The visit times alone, without any value, do not clearly predict the label ({auc})."
    return True, (
        f"The visit times alone, without any value, predict the label ({auc}). That is a leak if the outcome decided "
        "who was seen when, as where follow-up ends at death; the scores then carry it too. Keep only the visits up to "
        "a time that every subject reached, as with --max-time and --where."
    )
