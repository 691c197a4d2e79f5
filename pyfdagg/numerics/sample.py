"""Weighted curves indexed by their distinct times, and the binning of long curves."""

import math
from dataclasses import dataclass

import numpy as np

from .._numeric import EPS, Array, kernel, lazy
from ..data.curves import Curves, offsets_from
from ..errors import warn


@dataclass(frozen=True)
class Sample:
    """Curves with a weight each: a bootstrap resample is the same curves with their draw counts."""

    times: Array  # (N,)
    values: Array  # (N,)
    offsets: Array  # (n + 1,)
    weights: Array  # (n,)
    distinct: Array  # (p,) sorted distinct times
    where: Array  # (N,) position of each time in `distinct`

    @classmethod
    def of(cls, curves: Curves, rounded: bool = True) -> "Sample":
        """FPCA rounds the times to 14 digits. Some of fdapace's other functions do not."""
        times = round_times(curves.times) if rounded else curves.times.copy()
        distinct, where = np.unique(times, return_inverse=True)
        return cls(times, curves.values.copy(), curves.offsets.copy(), np.ones(len(curves)), distinct, where)

    @lazy
    def counts(self) -> Array:
        return self.offsets[1:] - self.offsets[:-1]

    @lazy
    def subject(self) -> Array:
        """(N,) the curve of each observation."""
        return np.repeat(np.arange(len(self.weights)), self.counts)

    @lazy
    def observation_weights(self) -> Array:
        return self.weights[self.subject]

    @lazy
    def time_weights(self) -> Array:
        """(p,) total weight at each distinct time."""
        return _totals(self.where, self.observation_weights, len(self.distinct))

    @lazy
    def size(self) -> float:
        """The number of curves, counting repeats."""
        return float(self.weights.sum())

    @lazy
    def span(self) -> float:
        return float(self.distinct[-1] - self.distinct[0])

    @lazy
    def slack(self) -> float:
        """Times closer than this differ by rounding alone."""
        return 10 * EPS * max(abs(float(self.distinct[0])), abs(float(self.distinct[-1])))

    def time_means(self, values: Array) -> Array:
        """(p,) the weighted mean of per-observation `values` at each distinct time."""
        return _totals(self.where, self.observation_weights * values, len(self.distinct)) / self.time_weights

    def times_on(self, grid: Array) -> Array:
        """(p,) whether each distinct time lies within the range of `grid`."""
        return (self.distinct >= grid[0] - self.slack) & (self.distinct <= grid[-1] + self.slack)

    def reweighted(self, weights: Array) -> "Sample":
        """The curves of positive weight. The sort of the times is reused."""
        present = weights > 0
        return self._part(present[self.subject], self.counts[present], weights[present].astype(float))

    def restricted(self, keep: Array) -> "Sample":
        """The observations marked in `keep`. Curves may become empty."""
        return self._part(keep, np.bincount(self.subject[keep], minlength=len(self.weights)), self.weights)

    def _part(self, keep: Array, counts: Array, weights: Array) -> "Sample":
        values, distinct, where = _select(keep, self.values, self.distinct, self.where)
        return Sample(distinct[where], values, offsets_from(counts), weights, distinct, where)

    def unrolled(self) -> "Sample":
        """Whole-number weights written out as repeated curves, so that random folds can part the copies."""
        if (self.weights == 1).all() or (self.weights % 1).any():
            return self
        rows = Curves(self.where.copy(), self.values.copy(), self.offsets.copy(), np.arange(len(self.weights)))
        rows = rows[np.repeat(rows.ids, self.weights.astype(int))]
        where, values, offsets = rows.times.copy(), rows.values.copy(), rows.offsets.copy()
        return Sample(self.distinct[where], values, offsets, np.ones(len(rows)), self.distinct, where)

    def binned(self, n_bins: int) -> "Sample":
        """Average each curve within bins centred on `n_bins` even times; the two end bins are half as wide."""
        low, high = self.distinct[0], self.distinct[-1]
        half = (high - low) / n_bins / 2
        bins = np.searchsorted(np.linspace(low + half, high - half, n_bins - 1), self.times, side="right")
        cells, cell = np.unique(self.subject * n_bins + bins, return_inverse=True)
        values = np.bincount(cell, self.values) / np.bincount(cell)
        times = np.linspace(low, high, n_bins)[cells % n_bins]
        offsets = offsets_from(np.bincount(cells // n_bins))
        return Sample(times, values, offsets, self.weights, *np.unique(times, return_inverse=True))


# NumPy's own routines for these two hold the GIL, and so would stall bagging on threads.
def _totals(where: Array, amounts: Array, size: int) -> Array:
    _add_up(where, amounts, totals := np.zeros(size))
    return totals


@kernel
def _add_up(where: Array, amounts: Array, totals: Array) -> None:
    for i in range(len(where)):
        totals[where[i]] += amounts[i]


@kernel
def _select(keep: Array, values: Array, distinct: Array, where: Array) -> tuple[Array, Array, Array]:
    """The kept values, the distinct times still in use, and each kept observation's position among them."""
    kept, places, rank = np.empty(len(keep) + 1), np.empty(len(keep) + 1, np.int64), np.zeros(len(distinct), np.int64)
    times, count, used = np.empty(len(distinct) + 1), 0, 0
    for i in range(len(keep)):
        kept[count], places[count] = values[i], where[i]
        rank[where[i]] |= keep[i]
        count += keep[i]
    for k in range(len(distinct)):
        times[used], rank[k], used = distinct[k], used, used + rank[k]
    for i in range(count):
        places[i] = rank[places[i]]
    return kept[:count], times[:used], places[:count]


def check_range(curves: Curves, sample: Sample, grid: Array, policy: str) -> None:
    """Refuse times outside the grid or, when clamping, warn of those over a tenth of its span away."""
    margin = 0.0 if policy == "error" else (grid[-1] - grid[0]) / 10
    check_times(curves.ids, sample.subject, sample.times, grid, policy, margin)


def check_times(ids: Array, subject: Array, times: Array, grid: Array, policy: str, margin: float) -> None:
    """Refuse, or warn of, times that are further than `margin` outside the grid."""
    outside = (times < grid[0] - margin) | (times > grid[-1] + margin)
    if outside.any():
        first = outside.argmax()
        message = (
            f"Subject {ids[subject[first]]!r} has time {times[first]:.8g}, "
            f"outside the training range {grid[0]:.8g} to {grid[-1]:.8g}."
        )
        if policy == "error":
            raise ValueError(message)
        count = len(np.unique(subject[outside]))
        others = f" So have {count - 1:,} more subjects." if count > 1 else ""
        warn(f"{message}{others} Such times count as the nearest end of the range.")


def automatic_bins(sample: Sample, sparse: bool) -> int | None:
    """fdapace bins curves of over 400 points, and shorter ones (down to 20 points) once there are over 5,000."""
    length = float(sample.counts.max())
    if sparse and length > 20:
        length = float(np.median(np.repeat(sample.counts, np.ceil(sample.weights).astype(int))))
    allowed = max(20, (5000 - sample.size) * 19 / 2250 + 400) if sample.size > 5000 else 400
    return math.ceil(allowed) if length > allowed else None


def round_times(times: Array, digits: int = 14) -> Array:
    """Round to significant digits as R's `signif` does, which merges times that differ by rounding alone."""
    size = np.abs(times)
    usable = size > 1e-290
    shift = digits - 1 - np.floor(np.log10(np.where(usable, size, 1.0)))
    scale = 10.0 ** np.abs(shift)
    with np.errstate(over="ignore"):
        rounded = np.where(shift > 0, np.rint(times * scale) / scale, np.rint(times / scale) * scale)
    return np.where(usable, rounded, times)
