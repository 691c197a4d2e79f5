"""95% intervals that keep to a figure's range, and that hold with few events.

Each starts from an estimate and its standard error. A standard error from few events is itself unsure, and is 0 when
no subject is misjudged, so none of them lets an interval be narrower than the number of subjects allows.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import optimize, special, stats

from .._numeric import Array
from .._stored import Stored

TAIL = 0.025
Z = float(stats.norm.isf(TAIL))
# Where subjects both train and test, a lucky sample helps twice, and no standard error from within it sees that. It is
# raised by these factors, with which the intervals of `make audits` hold. A loss also gains from bolder predictions.
SHARED_LUCK, SHARED_LUCK_OF_LOSSES = 1.25, 1.6
_NEAR_AN_END = 1e-9


@dataclass(frozen=True)
class Interval(Stored):
    """A figure, and the ends of its 95% interval. It unpacks as ``estimate, low, high``."""

    estimate: float
    low: float
    high: float

    def __iter__(self) -> Iterator[float]:
        return map(float, (self.estimate, self.low, self.high))

    @property
    def margin(self) -> float:
        """The distance to the further end."""
        return max(self.estimate - self.low, self.high - self.estimate)

    def text(self, form: str = ".3f") -> str:
        """Return it as in "0.812 (0.740 to 0.868)", with the numbers in the format `form`."""
        if math.isnan(self.estimate):
            return "not defined"
        ends = "no interval" if math.isnan(self.low) else f"{self.low:{form}} to {self.high:{form}}"
        return f"{self.estimate:{form}} ({ends})"


UNDEFINED = Interval(math.nan, math.nan, math.nan)


def widened(error: float, count: float) -> float:
    """A standard error from `count` independent parts, enlarged so that a normal interval is Student's."""
    return error * float(stats.t.isf(TAIL, count - 1)) / Z if count > 1 else math.nan


def over_splits(values: Array, overlap: float) -> float:
    """Nadeau and Bengio's standard error of the mean of a figure over splits that share subjects; NaN for one split."""
    if len(values) < 2:
        return math.nan
    return widened(math.sqrt((1 / len(values) + overlap) * values.var(ddof=1)), len(values))


def normal(estimate: float, error: float) -> Interval:
    return Interval(estimate, estimate - Z * error, estimate + Z * error)


def of_positive(estimate: float, error: float) -> Interval:
    """Symmetric in the logarithm."""
    with np.errstate(over="ignore"):
        factor = float(np.exp(Z * error / estimate)) if estimate > 0 else 1.0
    return Interval(estimate, estimate / factor, estimate * factor)


def of_r2(estimate: float, error: float) -> Interval:
    unexplained = of_positive(1 - estimate, error)
    return Interval(estimate, 1 - unexplained.high, 1 - unexplained.low)


def of_share(estimate: float, error: float, count: float) -> Interval:
    """Clopper and Pearson's, for as many subjects as the standard error is worth, and at most `count`."""
    if math.isnan(estimate + error):
        return Interval(estimate, math.nan, math.nan)
    share = min(max(estimate, 0.0), 1.0)
    size = min(count, share * (1 - share) / error**2) if error > 0 and 0 < share < 1 else count
    hits, misses = size * share, size * (1 - share)
    low = special.betaincinv(hits, misses + 1, TAIL) if hits else 0.0
    high = special.betaincinv(hits + 1, misses, 1 - TAIL) if misses else 1.0
    return Interval(estimate, float(low), float(high))


def of_loss(estimate: float, error: float, count: float) -> Interval:
    """For a mean of losses from 0 to 1. The high end allows for grave errors that were too rare to be seen."""
    found = of_positive(estimate, error)
    return Interval(estimate, found.low, min(max(found.high, estimate + Z / count), 1.0))


def of_auc(estimate: float, error: float, cases: float, controls: float) -> Interval:
    """A score interval, with Hanley and McNeil's variance made symmetric, and raised to `error` if that is larger."""

    def variance(area: float) -> float:
        shared = (1 - area) / (2 - area) + area / (1 + area)
        return area * (1 - area) * (1 + ((cases + controls) / 2 - 1) * shared) / (cases * controls)

    def excess(area: float) -> float:
        return (area - inside) ** 2 - Z**2 * inflation * variance(area)

    if math.isnan(estimate + error):
        return Interval(estimate, math.nan, math.nan)
    inside = min(max(estimate, _NEAR_AN_END), 1 - _NEAR_AN_END)
    inflation = max(1.0, error**2 / variance(inside))
    low, high = optimize.brentq(excess, 0.0, inside), optimize.brentq(excess, inside, 1.0)
    return Interval(estimate, min(low, estimate), max(high, estimate))


def effective_count(weights: Array, units: Array | None = None) -> float:
    """How many equally weighted subjects these are worth. Rows of one of the `units` are one subject."""
    totals = weights if units is None else np.bincount(units, weights)
    return float(totals.sum() ** 2 / (totals**2).sum()) if totals.any() else 0.0
