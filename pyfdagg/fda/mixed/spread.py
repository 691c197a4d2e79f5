"""How the size of errors changes: that of the noise with time, and that of a prediction's with its curve."""

from dataclasses import dataclass

import numpy as np
import scipy

from ..._numeric import Array
from ..._stored import Stored
from ...numerics.spline_basis import Basis
from .knots import progress

_STEPS = 3
_LONGEST_STEP = 1.0  # in a coefficient of the log variance
_RIDGE = 3.0  # the prior precision of each such coefficient but the first
_NOISE_FREEDOM = 10.0  # of the Student law that keeps a single wild value from deciding the noise's shape
_FREEDOMS = (30.0, 8.0, 4.0)  # of those among which the intervals choose

_OWN_PRIOR = 4.0  # a curve's own scatter is judged as if it had this many more observations, of the usual size
_HEIGHT_OFFSET = 0.1  # levels count from this share of the values' standard deviation below the lowest
TRAITS = 4  # the columns of `Spread.traits`


def log_variance(traits: Array, squares: Array, weights: Array, freedom: float, start: Array) -> tuple[Array, float]:
    """Fit errors as Student's t with the squared scale exp(traits @ coefficients): those, and the log likelihood."""
    ridge = np.diag([0.0] + [_RIDGE] * (traits.shape[1] - 1))
    inverse = np.linalg.inv(freedom / (freedom + 3) / 2 * (traits.T * weights) @ traits + ridge)
    found = start
    for _ in range(_STEPS):
        scaled = squares * np.exp(-traits @ found)
        gradient = (weights * ((freedom + 1) * scaled / (freedom + scaled) - 1)) @ traits / 2 - ridge @ found
        step = inverse @ gradient
        found = found + step / max(1.0, np.abs(step).max() / _LONGEST_STEP)
    logs = traits @ found
    constant = -scipy.special.betaln(0.5, freedom / 2) - np.log(freedom) / 2
    densities = constant - logs / 2 - (freedom + 1) / 2 * np.log1p(squares * np.exp(-logs) / freedom)
    return found, float(weights @ densities - found @ ridge @ found / 2)


def noise_shapes(basis: Basis) -> Array:
    """(p, 3) a constant, a line and a parabola, of about unit size. The noise's log variance is a mix of them."""
    centred = 2 * progress(basis) - 1
    return np.column_stack([np.ones(basis.size), np.sqrt(3) * centred, 3 * centred**2 - 1])


def noise_mix(shapes: Array, squares: Array, weights: Array, start: Array) -> Array:
    """(3,) from the shapes at the observations (N, 3), and squared errors in units of the noise without its shape."""
    return log_variance(shapes, squares, weights, _NOISE_FREEDOM, start)[0]


def own_scatter(distances: Array, counts: Array) -> Array:
    """The log of how much more than usual a curve's observations scatter."""
    return np.log((_OWN_PRIOR + np.maximum(distances, 0)) / (_OWN_PRIOR + counts))


@dataclass(frozen=True)
class Spread(Stored):
    """A prediction's error, over the model's standard deviation for it, follows Student's t. Its scale depends on the
    predicted level, on the scatter of the curve's other observations, and on the time.
    """

    lowest: float  # of the predicted levels, in standard deviations of the values
    highest: float
    middle: float  # the mean of their log heights
    coefficients: Array  # (TRAITS,)
    freedom: float

    @classmethod
    def fit(cls, levels: Array, scatter: Array, clock: Array, squares: Array, weights: Array) -> "Spread":
        """From each training observation, as the rest of its curve predicts it."""
        lowest, highest = float(levels.min()), float(levels.max())
        middle = float(np.average(np.log(levels - lowest + _HEIGHT_OFFSET), weights=weights))
        found = np.zeros(TRAITS)
        traits, fits = cls(lowest, highest, middle, found, np.inf).traits(levels, scatter, clock), []
        for freedom in _FREEDOMS:
            found, fit = log_variance(traits, squares, weights, freedom, found)
            fits.append((fit, cls(lowest, highest, middle, found, freedom)))
        return max(fits, key=lambda pair: pair[0])[1]

    def traits(self, levels: Array, scatter: Array, clock: Array) -> Array:
        heights = np.clip(levels, self.lowest, self.highest) - self.lowest + _HEIGHT_OFFSET
        return np.column_stack([np.ones(len(levels)), np.log(heights) - self.middle, scatter, 2 * clock - 1])

    def reach(self, levels: Array, scatter: Array, clock: Array, level: float) -> Array:
        """Half the width of each interval, in the model's standard deviations."""
        scales = np.exp(self.traits(levels, scatter, clock) @ self.coefficients / 2)
        return scipy.special.stdtrit(self.freedom, (1 + level) / 2) * scales

    def check(self) -> None:
        if self.coefficients.shape != (TRAITS,) or not (self.freedom > 0 and self.lowest <= self.highest):
            raise ValueError("The model's intervals are inconsistent.")
