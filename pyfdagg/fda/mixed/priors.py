"""The shapes that the mean and the covariance are drawn toward. All are covariances of spline coefficients."""

import numpy as np
import scipy

from ..._numeric import Array
from ...numerics.spline_basis import Basis
from .knots import positions, progress
from .totals import Mean, Totals

# Distances at which a correlation has fallen to about a half, as shares of the time range.
_LONG, _MEDIUM, _SHORT, _BRIEF = 0.7, 0.5, 0.2, 0.15
_LOWEST_HEIGHT = 0.05  # of the mean above its minimum, as a share of its range
_FLAT = 1e-6  # a mean that varies by less than this many standard deviations has no shape to follow
_GAIN_PER_SPLINE = 2.0  # in log likelihood, for a direction that the data chose: twice what AIC would ask
_MISSED_RIDGE = 0.01  # of the usual information about a spline; it keeps such a direction out of gaps between visits
_MOST_INFORMATION = (
    30.0  # that counts for this, per curve and over all splines. Precise curves would have no end of it.
)

# The mean's prior, in units of the variance of all values. Its level and its slope are nearly free.
_MEAN_LONG, _MEAN_SHORT = 1.0, 0.3
_MEAN_SIZES = 10.0 ** np.arange(-3, 3)
_LEVEL_VARIANCE, _SLOPE_VARIANCE = 100.0, 10.0
_JITTER = 1e-9  # keeps a smooth covariance positive definite through rounding


def _rounded(places: Array, length: float) -> Array:
    """The Gaussian correlation."""
    return np.exp(-(((places[:, None] - places) / length) ** 2) / 2)


def _smooth(places: Array, length: float) -> Array:
    """Matérn's correlation of order 5/2."""
    d = np.sqrt(5) * np.abs(places[:, None] - places) / length
    return (1 + d + d**2 / 3) * np.exp(-d)


def _wiggly(places: Array, length: float) -> Array:
    """Of order 3/2."""
    d = np.sqrt(3) * np.abs(places[:, None] - places) / length
    return (1 + d) * np.exp(-d)


def _rough(places: Array, length: float) -> Array:
    """Of order 1/2, which is an autoregression."""
    return np.exp(-np.abs(places[:, None] - places) / length)


class CovarianceTerms:
    """The ways in which curves commonly differ, each with an average variance of 1."""

    def __init__(self, basis: Basis) -> None:
        line, clock = positions(basis), progress(basis)
        straight = [np.ones(basis.size), line, 1 - line, np.cos(np.pi * clock)]  # a level, two slopes and a tilt
        curved = [_smooth(clock, _LONG), _rounded(clock, _BRIEF), _wiggly(clock, _SHORT), _rough(clock, _MEDIUM)]
        self._fixed = [*map(_along, straight), *curved]
        self.count = len(self._fixed) + 2
        self._centre, self._slopes = basis.centre / basis.scale, np.gradient(np.eye(basis.size), line, axis=0)

    def about(self, mean: Array) -> Array:
        """(k, p, p) with two that follow the mean: a larger copy of it, and an earlier one."""
        whole = self._centre + mean
        if np.ptp(whole) < _FLAT:
            return np.array([*self._fixed, *self._fixed[:2]])
        height = (whole - whole.min()) / np.ptp(whole) + _LOWEST_HEIGHT
        return np.array([*self._fixed, _along(height), _along(self._slopes @ height)])


def _along(shape: Array) -> Array:
    return shape[:, None] * shape * (len(shape) / (shape @ shape))


def missed_terms(totals: Totals, n: float) -> Array:
    """(k, p, p) the directions in which the curves vary more than the terms explain, and more than chance would."""
    size = len(totals.pull)
    ridge = _MISSED_RIDGE * min(np.median(totals.information.diagonal()), _MOST_INFORMATION * n / size)
    ratios, directions = scipy.linalg.eigh(
        totals.scatter, totals.information + ridge * np.eye(size), check_finite=False
    )
    ratios, whole_curves = np.maximum(ratios, 1.0), min(n, totals.count / size)
    gains = whole_curves * (ratios - 1 - np.log(ratios)) / 2 / totals.kurtosis
    found = (directions * np.sqrt((ratios - 1) * n)).T[gains >= _GAIN_PER_SPLINE * size]
    return found[:, :, None] * found[:, None]


def root_of(covariance: Array) -> Array:
    """Of one covariance or a stack of them."""
    size = covariance.shape[-1]
    average = np.trace(covariance, axis1=-2, axis2=-1)[..., None, None] / size
    return np.linalg.cholesky(covariance + _JITTER * average * np.eye(size))


class MeanPrior:
    """Candidates of several sizes and degrees of smoothness, which the data weigh."""

    def __init__(self, basis: Basis) -> None:
        line = positions(basis)
        clocks = (line, np.linspace(0, 1, basis.size))  # time itself, and the count of visits
        shapes = [_smooth(clock, _MEAN_LONG) for clock in clocks] + [_wiggly(clock, _MEAN_SHORT) for clock in clocks]
        bends = (_MEAN_SIZES[:, None, None, None] * np.array(shapes)).reshape(-1, basis.size, basis.size)
        free = _LEVEL_VARIANCE + _SLOPE_VARIANCE * np.outer(line - 0.5, line - 0.5)
        self._centre = (basis.centre - basis.centre.mean()) / basis.scale  # the prior is on the whole mean
        self._roots = root_of(free + bends) * np.sqrt(1 + self._centre.var())

    def posterior(self, totals: Totals) -> Mean:
        """The candidates' posteriors are averaged by their evidence."""
        roots, at, size = self._roots, totals.mean.coefficients, len(totals.pull)
        pull = (totals.pull + totals.information @ (at + self._centre)) @ roots
        factors = np.linalg.cholesky(np.eye(size) + roots.mT @ totals.information @ roots)
        solved = np.linalg.solve(factors, np.concatenate([pull[:, :, None], roots.mT], axis=2))
        white, spreads = solved[:, :, 0], solved[:, :, 1:]
        evidence = np.vecdot(white, white) / 2 - np.log(factors.diagonal(axis1=1, axis2=2)).sum(axis=1)
        weights = np.exp(evidence - evidence.max())
        weights /= weights.sum()
        means = np.einsum("kj,kjp->kp", white, spreads)
        mean = weights @ means
        doubts = np.concatenate([spreads, (means - mean)[:, None]], axis=1) * np.sqrt(weights)[:, None, None]
        doubts = doubts.reshape(-1, size)
        return Mean(mean - self._centre, root_of(doubts.T @ doubts))
