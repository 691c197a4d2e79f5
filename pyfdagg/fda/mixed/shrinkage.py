"""A free covariance that is drawn toward a prior one.

With L the prior's loadings, the covariance is L exp(S) L', and the penalty is a weight times |S|² / 4 (Leonard and Hsu
1992). Each step of Fisher scoring multiplies the current loadings by exp(E / 2), for a symmetric E.
"""

import functools
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from .priors import MeanPrior
from .totals import Maximum, Mean, Totals, Weighted

# The weight counts curves that are seen whole and without noise. It starts at the usual one, and the data revise it as
# MacKay (1992) does a ridge's, as if the usual one had been estimated from this many parameters.
USUAL_WEIGHT, _WEIGHT_EVIDENCE = 25.0, 6.0
_LEAST_WEIGHT = 2.0  # else curves of exactly low rank would draw it, and their other variances, down without end
_SETTLED = 1.2  # the search goes on while the weight changes by more than this factor,
_LEAST_GAIN, _LEAST_GAIN_PER_CURVE = 0.1, 1e-4  # or a step promises more log likelihood than these together
_MOST_STEPS, _MOST_HALVINGS = 50, 6
_NEGLIGIBLE = 1e-3  # a last change of the covariance, as a share of the largest variance
_LONGEST_STEP = 2.0  # in the logarithm of any variance
_STALE_MEAN = 1.0  # after this change in one, the mean and its uncertainty are estimated anew


@dataclass(frozen=True)
class _Point:
    prior: Array  # (p, p) L, turned so that S is diagonal
    logs: Array  # (p,) that diagonal
    noise: float

    @property
    def loadings(self) -> Array:
        return self.prior * np.exp(self.logs / 2)

    @property
    def covariance(self) -> Array:
        """Of the coefficients, with the noise added to each."""
        return self.loadings @ self.loadings.T + self.noise * np.eye(len(self.prior))

    def moved(self, change: Array, log_noise_change: float) -> "_Point":
        values, vectors = np.linalg.eigh(change)
        turn, roots, _ = np.linalg.svd(np.exp(self.logs / 2)[:, None] * vectors * np.exp(values / 2))
        return _Point(self.prior @ turn, 2 * np.log(roots), self.noise * np.exp(log_noise_change))

    def penalty(self, weight: float) -> float:
        return weight * float(self.logs @ self.logs) / 4


class _Entries:
    """The entries of a symmetric matrix's lower triangle, scaled so that half its squared norm is theirs."""

    def __init__(self, size: int) -> None:
        self.size, (j, k) = size, np.tril_indices(size)
        self.rows, self.columns, self.scales = j, k, np.where(j == k, np.sqrt(0.5), 1.0)
        place = np.empty((size, size), np.int32)
        place[j, k] = place[k, j] = np.arange(len(j))
        self._straight = place[j[:, None], j] * len(j) + place[k[:, None], k]
        self._crossed = place[j[:, None], k] * len(j) + place[k[:, None], j]

    def of(self, matrix: Array) -> Array:
        return matrix[self.rows, self.columns] * self.scales

    def matrix(self, entries: Array) -> Array:
        lower = np.zeros((self.size, self.size))
        lower[self.rows, self.columns] = entries * self.scales
        return lower + lower.T

    def information(self, products: Array) -> Array:
        """Fisher's about E, from `Totals.products`: the quadratic form trace(h E h E) / 2, summed over the curves."""
        return (products.take(self._straight) + products.take(self._crossed)) * self.scales * self.scales[:, None]


_entries = functools.lru_cache(maxsize=4)(_Entries)


def shrunk(data: Weighted, mean: Mean, mean_prior: MeanPrior, prior: Array, noise: float, n: float) -> Maximum:
    """From the `prior` loadings, for `n` curves."""
    point = _Point(prior, np.zeros(len(prior)), noise)
    totals = Totals.of(data, mean, prior, noise, with_products=True)
    # Curves with heavy tails say less about a covariance than normal ones would.
    least_gain, tails = _LEAST_GAIN + _LEAST_GAIN_PER_CURVE * n, totals.kurtosis
    weight, logs_of_mean = USUAL_WEIGHT * tails, point.logs
    for _ in range(_MOST_STEPS):
        if np.abs(point.logs - logs_of_mean).max() > _STALE_MEAN:
            mean, logs_of_mean = mean_prior.posterior(totals), point.logs
            totals = Totals.of(data, mean, point.loadings, point.noise, with_products=True)
        before = point
        change, log_noise_change, gain, determined = _step(point, totals, weight)
        height = totals.log_likelihood - point.penalty(weight)
        share = _LONGEST_STEP / max(_LONGEST_STEP, float(np.linalg.norm(change, 2)), abs(log_noise_change))
        for _ in range(_MOST_HALVINGS):
            trial = point.moved(share * change, share * log_noise_change)
            found = Totals.of(data, mean, trial.loadings, trial.noise, with_products=True)
            if found.log_likelihood - trial.penalty(weight) > height:
                point, totals = trial, found
                break
            share /= 2
        else:
            gain = 0.0  # what is left is rounding
        squares = point.logs @ point.logs / 2 + _WEIGHT_EVIDENCE / USUAL_WEIGHT
        revised = tails * max((determined + _WEIGHT_EVIDENCE) / squares, _LEAST_WEIGHT)
        if not weight / _SETTLED < revised < weight * _SETTLED:
            weight = revised
        elif gain < least_gain:
            return Maximum(point.loadings, point.noise, totals, converged=True)
    # On curves nearly free of noise, variances that are already negligible go on shrinking. That changes nothing.
    moved = np.abs(point.covariance - before.covariance).max() / point.covariance.max()
    return Maximum(point.loadings, point.noise, totals, converged=bool(moved < _NEGLIGIBLE))


def _step(point: _Point, totals: Totals, weight: float) -> tuple[Array, float, float, float]:
    """E, the change in the noise's logarithm, the gain that they promise, and how many parameters the data fix."""
    entries, loadings, logs = _entries(len(point.logs)), point.loadings, point.logs
    seen, expected = loadings.T @ totals.scatter @ loadings, loadings.T @ totals.information @ loadings
    gradient = entries.of(seen - expected - weight * np.diag(logs))
    noise_gradient = (totals.distance - totals.count - np.trace(seen - expected)) / 2

    # More noise is more of all variance, less more of the curves'. That gives its row of the information.
    about_curves, identity = entries.information(totals.products), entries.of(np.eye(len(logs)))
    cross = entries.of(expected) - about_curves @ identity
    about_noise = (totals.count - np.trace(expected)) / 2 - identity @ cross

    gaps = np.maximum(np.abs(logs[entries.rows] - logs[entries.columns]) / 2, np.finfo(float).eps)
    bending = weight * gaps / np.tanh(gaps)  # the penalty's curvature along E
    curvature = np.block([[about_curves + np.diag(bending), cross[:, None]], [cross, max(about_noise, 0) + 1]])
    gradient = np.append(gradient, noise_gradient)
    step = np.linalg.solve(curvature, gradient)
    own = about_curves.diagonal()
    return entries.matrix(step[:-1]), step[-1], step @ gradient / 2, (own / (own + bending)).sum()
