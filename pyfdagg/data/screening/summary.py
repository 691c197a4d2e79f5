"""What a model keeps of its training curves, so as to tell when new ones are unlike them."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ..curves import Curves

TAIL = 0.1  # the share of the training subjects on each side of the usual range of a trait
_MOST_BINS, _FEWEST_IN_BIN, _MOST_SAMPLED = 10, 20, 5000
_FLOOR = 0.25  # no part of a trend of sizes is below this share of its mean
_SMALLEST_RATIO = 1e-6  # stands for zero, in a logarithm
MARGIN = 0.5  # of the range of the training observations: how far beyond it one is still plausible
_JUMP_MARGIN = 2.0  # the same for a step between visits, as a factor


@dataclass(frozen=True)
class Trend(Stored):
    """A quantity's typical size over time: linear between knots, and flat beyond them."""

    knots: Array
    levels: Array

    @classmethod
    def of(cls, times: Array, amounts: Array, are_sizes: bool = False) -> Self:
        """Medians in bins of equal counts; for sizes, means that are kept above zero."""
        some = slice(None, None, 1 + len(times) // _MOST_SAMPLED)
        order = np.argsort(times[some], kind="stable")
        bins = min(max(len(order) // _FEWEST_IN_BIN, 1), _MOST_BINS)
        size = len(order) // bins
        rows = order[np.linspace(0, len(order) - 1, bins * size).round().astype(int)].reshape(bins, size)
        knots, binned = times[some][rows[:, size // 2]], amounts[some][rows]
        if not are_sizes:
            return cls(knots, np.sort(binned)[:, size // 2])
        return cls(knots, np.maximum(binned.mean(axis=1), _FLOOR * binned.mean()) if binned.any() else np.ones(bins))

    def __call__(self, times: Array) -> Array:
        return np.interp(times, self.knots, self.levels)


@dataclass(frozen=True)
class Norms(Stored):
    """The trends against which a subject's traits are measured."""

    centre: Trend
    spread: Trend  # of the values about the centre
    size: Trend  # of the values about zero
    gap: Trend  # to the next visit

    @classmethod
    def of(cls, curves: Curves) -> Self:
        times, values, followed = curves.times, curves.values, _followed(curves)
        centre = Trend.of(times, values)
        spread = Trend.of(times, np.abs(values - centre(times)), are_sizes=True)
        size = Trend.of(times, np.abs(values), are_sizes=True)
        starts, gaps = (times[followed], np.diff(times)[followed]) if len(followed) else (times, np.ones(len(times)))
        return cls(centre, spread, size, Trend.of(starts, gaps, are_sizes=True))

    def deviations(self, curves: Curves) -> Array:
        """(N,) from the centre, in units of the spread."""
        return (curves.values - self.centre(curves.times)) / self.spread(curves.times)

    def levels(self, curves: Curves) -> Array:
        """(n,) each subject's mean deviation."""
        return by_subject(curves, self.deviations(curves))

    def sizes(self, curves: Curves) -> Array:
        """(n,) the logarithm of the factor by which each subject's values exceed the typical size."""
        return _log(by_subject(curves, np.abs(curves.values)) / by_subject(curves, self.size(curves.times)))

    def paces(self, curves: Curves) -> Array:
        """The same for the gaps between visits, of the subjects that have any."""
        expected = self.gap(curves.times)
        expected[curves.offsets[1:] - 1] = 0
        totals, repeated = np.add.reduceat(expected, curves.offsets[:-1]), curves.counts > 1
        return _log(spans(curves)[repeated] / totals[repeated])

    def extremes(self, curves: Curves) -> Array:
        """(3, N) each observation's deviation, its log ratio to the typical size, and its step from the one before."""
        deviations, steps = self.deviations(curves), np.zeros(len(curves.times))
        steps[1:] = np.abs(np.diff(deviations))
        steps[curves.offsets[:-1]] = 0
        ratios = np.where(curves.values > 0, curves.values / self.size(curves.times), 1)
        return np.array([deviations, _log(ratios), steps])


@dataclass(frozen=True)
class Usual(Stored):
    """The training subjects' range of a trait, without their tails."""

    low: float
    median: float
    high: float
    count: int

    @classmethod
    def of(cls, traits: Array) -> Self:
        ordered, cut = np.sort(traits), int(TAIL * len(traits))
        if not len(ordered):
            return cls(-np.inf, 0.0, np.inf, 0)
        return cls(float(ordered[cut]), float(ordered[len(ordered) // 2]), float(ordered[-1 - cut]), len(ordered))


@dataclass(frozen=True)
class TrainingSummary(Stored):
    norms: Norms
    level: Usual
    size: Usual
    pace: Usual
    fences: Array  # (3, 2) the least and the most of `Norms.extremes` that is plausible
    times: Array  # (5,) the least, the quantiles of `time_quantiles`, and the most
    mean_gap: float

    @classmethod
    def of(cls, curves: Curves) -> Self:
        norms = Norms.of(curves)
        extremes = norms.extremes(curves)
        low, high = extremes.min(axis=1), extremes.max(axis=1)
        fences = np.column_stack([low - MARGIN * (high - low), high + MARGIN * (high - low)])
        fences[2] = 0, _JUMP_MARGIN * high[2] or np.inf
        if curves.values.min() <= 0:  # then a small value is nothing special
            fences[1] = -np.inf, np.inf
        levels = by_subject(curves, extremes[0])
        level, size, pace = map(Usual.of, (levels, norms.sizes(curves), norms.paces(curves)))
        times = np.array([curves.times.min(), *time_quantiles(curves), curves.times.max()])
        return cls(norms, level, size, pace, fences, times, mean_gap(curves))

    def implausible(self, curves: Curves) -> Array:
        """(n,) whether a subject has a value, or a step between two, far beyond any among the training curves."""
        extremes = self.norms.extremes(curves)
        beyond = ((extremes < self.fences[:, :1]) | (extremes > self.fences[:, 1:])).any(axis=0)
        return by_subject(curves, beyond.astype(float)) > 0


def by_subject(curves: Curves, amounts: Array) -> Array:
    """(n,) the mean of each one's observations."""
    return np.add.reduceat(amounts, curves.offsets[:-1]) / curves.counts


def spans(curves: Curves) -> Array:
    return curves.times[curves.offsets[1:] - 1] - curves.times[curves.offsets[:-1]]


def mean_gap(curves: Curves) -> float:
    return float(spans(curves).sum() / max(1, len(curves.times) - len(curves)))


def time_quantiles(curves: Curves) -> Array:
    """At 5%, 50% and 95%."""
    ordered = np.sort(curves.times)
    return ordered[(np.array([0.05, 0.5, 0.95]) * (len(ordered) - 1)).round().astype(int)]


def _followed(curves: Curves) -> Array:
    """The places of the observations that are not a subject's last."""
    return np.delete(np.arange(len(curves.times)), curves.offsets[1:] - 1)


def _log(ratios: Array) -> Array:
    return np.log(np.maximum(ratios, _SMALLEST_RATIO))
