"""The test subjects of several splits, and the interval of a metric's average over those splits."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .._numeric import Array
from .._stored import Stored
from . import intervals
from .intervals import Interval
from .metrics import weighted

_MOST_BLOCKS = 100  # of units, which the jackknife leaves out in turn
# So few units test each other's models, and neither standard error sees that a chance likeness then counts twice.
_MUTUAL_UNITS = 3
_OF_ORDER_ALONE = ("auc", "error")  # they depend on which prediction is the larger, and not on its size


@dataclass(frozen=True)
class HeldOut(Stored):
    """A row for each test subject, split after split. Predictions for them have the same rows."""

    splits: Array  # 0, 1, 2, ...
    subjects: Array  # places among all subjects
    units: Array  # those that stay on one side together
    truth: Array  # a class's code, or a number
    weights: Array  # for censoring
    overlap: float  # test subjects for each training subject
    is_crossed: bool  # whether they also trained the models that predict each other

    @classmethod
    def once(cls, truth: Array, is_crossed: bool = False) -> "HeldOut":
        """Independent subjects, each with one prediction."""
        everyone = np.arange(len(truth))
        return cls(0 * everyone, everyone, everyone, truth, np.ones(len(truth)), 0.0, is_crossed)

    def interval(self, metric: str, predicted: Array, less: Array | None = None) -> Interval:
        """Of the metric, or of its difference from that of the predictions `less`.

        The standard error is the larger of two. That of Nadeau and Bengio (2003) comes from the spread over the splits,
        and sees how much the fits vary. A jackknife over the units sees how few subjects or sites the figure rests on.
        """
        figures = self._figures(metric, predicted)
        if less is not None:
            figures = figures - self._figures(metric, less)
        figures = figures[~np.isnan(figures[:, 0])]
        if not len(figures):
            return intervals.UNDEFINED
        estimate = float(figures[:, 0].mean())
        error = np.fmax(intervals.over_splits(figures[:, 0], self.overlap), _jackknife(figures))
        if self.is_crossed:
            error *= intervals.SHARED_LUCK if metric in _OF_ORDER_ALONE else intervals.SHARED_LUCK_OF_LOSSES
        return intervals.normal(estimate, error) if less is not None else self._in_range(metric, estimate, error)

    def pooled_weights(self) -> Array:
        """For all rows taken together, so that each subject counts once however often it was held out."""
        return self.weights / np.bincount(self.subjects)[self.subjects]

    def each_split(self) -> Iterator[Array]:
        return (np.flatnonzero(self.splits == split) for split in np.unique(self.splits))

    def _figures(self, metric: str, predicted: Array) -> Array:
        """(splits, 1 + blocks) with all subjects, and then without each block."""
        blocks = np.unique(self.units, return_inverse=True)[1] % _MOST_BLOCKS
        left_out = np.arange(-1, blocks.max() + 1)[:, None]
        return np.array(
            [
                weighted(metric, predicted[rows], self.truth[rows], self.weights[rows] * (blocks[rows] != left_out))
                for rows in self.each_split()
            ]
        )

    def _in_range(self, metric: str, estimate: float, error: float) -> Interval:
        weights = self.pooled_weights()
        count = intervals.effective_count(weights, self.subjects)
        if metric == "auc":
            sides = (self.truth == code for code in np.unique(self.truth))
            sizes = np.array([intervals.effective_count(weights * side, self.subjects) for side in sides])
            if self.is_crossed and len(np.unique(self.units)) <= _MUTUAL_UNITS:
                sizes = sizes / 2
            return intervals.of_auc(estimate, error, sizes.min(), sizes.sum() - sizes.min())
        if metric in ("error", "calibration_error"):
            return intervals.of_share(estimate, error, count)
        if metric == "brier":
            return intervals.of_loss(estimate, error, count)
        return intervals.of_r2(estimate, error) if metric == "r2" else intervals.of_positive(estimate, error)


def _jackknife(figures: Array) -> float:
    """Where a split has no figure without some block, as without its only event, it keeps the one that it has."""
    whole, without = figures[:, :1], figures[:, 1:]
    means = np.where(np.isnan(without), whole, without).mean(axis=0)
    return intervals.widened(np.sqrt((len(means) - 1) * means.var()), len(means))
