"""The likelihood of all training curves, and its gradient."""

import functools
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ...numerics.spline_basis import Summaries
from .posterior import Posterior

# Every value counts as carrying this much variance besides its noise, in standardised units. Sums of squares cannot
# resolve less, and the likelihood of curves without any noise would have no maximum.
ROUNDING = 1e-9

Weighted = list[tuple[Summaries, Array]]  # blocks of curves, each with its weights


@dataclass(frozen=True)
class Mean:
    """The mean's coefficients (p,), and a root (p, p) of their covariance."""

    coefficients: Array
    root: Array

    @classmethod
    def known(cls, coefficients: Array) -> "Mean":
        return cls(coefficients, np.zeros((len(coefficients), 0)))


@dataclass(frozen=True)
class Totals:
    """Weighted sums over the curves, averaged over what is unknown of the mean, as in REML."""

    mean: Mean
    log_likelihood: float
    count: float  # of observations
    distance: float  # r' inv(V) r
    pull: Array  # (p,) B' inv(V) r
    scatter: Array  # (p, p) the pulls' outer products
    information: Array  # (p, p) B' inv(V) B, which is what the model expects of `scatter`
    kurtosis: float  # of the curves' distances, against that of normal curves; at least 1
    products: Array  # if asked for: of every two entries in the lower triangle of h = loadings' B' inv(V) B loadings

    @classmethod
    def of(cls, data: Weighted, mean: Mean, loadings: Array, noise: float, with_products: bool = False) -> "Totals":
        size = len(loadings)
        log_likelihood = count = distance = fourth = normal_fourth = 0.0
        lower = _lower_triangle(loadings.shape[1] if with_products else 0)
        products = np.zeros((len(lower), len(lower)))
        pull, scatter, information = np.zeros(size), np.zeros((size, size)), np.zeros((size, size))
        for summaries, weights in data:
            each, roots = Posterior(summaries, mean.coefficients, loadings, noise), np.sqrt(weights)
            log_likelihood += weights @ each.log_densities
            count += weights @ summaries.counts
            distance += weights @ each.distances
            fourth += weights @ each.distances**2
            normal_fourth += weights @ (summaries.counts * (summaries.counts + 2))
            pull += weights @ each.pulls
            information += (weights @ each.informations.reshape(len(weights), -1)).reshape(size, size)
            pulls = each.pulls * roots[:, None]
            doubts = (mean.root.T @ each.informations * roots[:, None, None]).reshape(-1, size)
            scatter += pulls.T @ pulls + doubts.T @ doubts
            if with_products:
                entries = each.resolutions.reshape(len(weights), -1)[:, lower] * roots[:, None]
                products += entries.T @ entries
        kurtosis = max(1.0, fourth / normal_fourth / max(1.0, distance / count) ** 2)
        added = np.vdot(mean.root, information @ mean.root) + count * ROUNDING / noise
        log_likelihood, distance = log_likelihood - added / 2, distance + added
        return cls(mean, log_likelihood, count, distance, pull, scatter, information, kurtosis, products)

    def shares(self, covariances: Array) -> tuple[Array, Array]:
        """For (k, p, p) terms that add up to the covariance, and then the noise: the sums of squares that are seen,
        and those that are expected. Half their difference is the gradient in the logarithm of a term's size.
        """
        flat = covariances.reshape(len(covariances), -1)
        seen, expected = flat @ self.scatter.ravel(), flat @ self.information.ravel()
        return np.append(seen, self.distance - seen.sum()), np.append(expected, self.count - expected.sum())


@dataclass(frozen=True)
class Maximum:
    """Where a search ended."""

    loadings: Array
    noise: float
    totals: Totals
    converged: bool


@functools.cache
def _lower_triangle(size: int) -> Array:
    return np.flatnonzero(np.tri(size))
