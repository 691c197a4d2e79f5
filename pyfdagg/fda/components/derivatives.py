"""Derivatives of a fit's mean, eigenfunctions and curves (Liu and Müller 2009; Dai, Müller and Tao 2018)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from ..._numeric import Array, require_positive
from ..._stored import Stored
from ...errors import BandwidthError
from ...numerics.curve_smoothing import local_polynomial
from ...numerics.eigen import count_for
from ...numerics.interpolation import interpolate_rows, trapezoid_weights
from ...numerics.kernels import kernel_code
from ...numerics.residual_pairs import RawCovariance
from ...numerics.sample import Sample
from ...numerics.scores import NEGLIGIBLE_VARIANCE, Components, Residuals
from ...numerics.surface_smoothing import Scatter, require_determined
from .component_count import kept_count

METHODS = ("fpc", "fpc1", "dpc")
_KEPT_SHARE = 0.9999  # of the derivatives' variance, in "dpc"
_NOISY = 0.01  # a noise variance from this share of the eigenvalues' sum on
_NOISY_BANDWIDTH, _CLEAN_BANDWIDTH = 0.10, 0.05  # for each order, as shares of the time range


@dataclass(frozen=True)
class Derivatives(Stored):
    """The training curves' derivatives, as ``mean + scores @ functions.T``."""

    grid: Array  # (G,)
    mean: Array  # (G,)
    functions: Array  # (G, K)
    scores: Array  # (n, K)
    eigenvalues: Array | None = None  # (K,) of the derivatives' own covariance, for "dpc"
    score_covariances: Array | None = None  # (n, K, K), for "dpc"

    def fitted_curves(self, n_components: int | None = None) -> Array:
        """Return each training curve's derivative on the grid, with shape (n, G).

        It is made from the first `n_components` components, by default all of them.
        """
        count = kept_count(n_components, self.scores.shape[1])
        return self.mean + self.scores[:, :count] @ self.functions[:, :count].T


@dataclass(frozen=True)
class Smoother:
    bandwidth: float
    code: int

    @classmethod
    def checked(cls, name: str, bandwidth: Any, kernel: Any) -> "Smoother":
        code = kernel_code(kernel)
        return cls(require_positive(name, bandwidth), code)

    def of_table(self, grid: Array, table: Array, degree: int, order: int) -> Array:
        """A derivative of each column."""
        return self._fit(grid, table, np.ones(len(grid)), grid, degree, order)

    def of_mean(self, sample: Sample, targets: Array, degree: int, order: int) -> Array:
        return self._fit(sample.distinct, sample.time_means(sample.values), sample.time_weights, targets, degree, order)

    def _fit(self, x: Array, y: Array, weights: Array, targets: Array, degree: int, order: int) -> Array:
        fits = local_polynomial(x, y, weights, targets, self.bandwidth, self.code, degree, order)
        if np.isnan(fits).any():
            raise BandwidthError(
                f"The bandwidth {self.bandwidth:g} is too small for a derivative near time "
                f"{targets[np.argwhere(np.isnan(fits))[0, 0]]:.8g}: its window needs {degree + 1} distinct times."
            )
        return fits


def default_bandwidth(grid: Array, eigenvalues: Array, sigma2: float, order: int) -> float:
    share = _NOISY_BANDWIDTH if sigma2 / eigenvalues.sum() >= _NOISY else _CLEAN_BANDWIDTH
    return order * share * float(grid[-1] - grid[0])


def residuals_of(sample: Sample, smoother: Smoother) -> Array:
    return sample.values - smoother.of_mean(sample, sample.distinct, 1, 0)[sample.where]


def functions_from_products(sample: Sample, residuals: Array, basis: Components, smoother: Smoother) -> Array:
    """(G, K) for "fpc1": the eigenequation, with the slope of the smoothed raw covariances in it."""
    pairs, grid = RawCovariance(sample, residuals, diagonal=False, pooled=False).table, basis.knots
    grids, bandwidths = (grid, grid), (smoother.bandwidth, smoother.bandwidth)
    slopes = Scatter(pairs.s, pairs.t, pairs.weight, pairs.product).smooth(grids, bandwidths, smoother.code, 1, (1, 0))
    return require_determined(slopes, grids, bandwidths) @ basis.functions / basis.eigenvalues * _step(grid)


def own_components(covariance: Array, grid: Array, smoother: Smoother) -> tuple[Components, Array, Array]:
    """For "dpc": the components of the derivatives' covariance, and two things that scoring needs.

    These are each score's covariance with the curve (G, K), and its variance (K,), for which fdapace takes an
    eigenvalue of the unsmoothed second differences.
    """
    step, differences = _step(grid), np.diff(covariance, axis=0) / _step(grid)
    slopes = interpolate_rows(np.linspace(grid[0], grid[-1], len(grid) - 1), differences, grid)
    mixed = smoother.of_table(grid, slopes.T, 2, 1)
    values, vectors = scipy.linalg.eigh((mixed + mixed.T) / 2, driver="evr")  # R's, which fixes the signs
    if not values[-1] > 0:
        raise ValueError("The derivatives' covariance has no positive eigenvalue. Try another bandwidth, or method.")
    values, vectors = values[values >= 0][::-1] * step, vectors[:, ::-1]
    count = count_for(values, _KEPT_SHARE)
    functions = vectors[:, :count] / np.sqrt(trapezoid_weights(grid) @ vectors[:, :count] ** 2)
    rough = np.diff(differences, axis=1) / step
    variances = np.linalg.eigvalsh((rough + rough.T) / 2)[::-1][:count] * step
    return Components(grid, values[:count], functions), slopes.T @ functions * step, variances


def own_scores(
    curves: Residuals, fitted: Components, noise: float, cross: Array, variances: Array
) -> tuple[Array, Array]:
    """The best linear prediction of scores with that `cross` covariance, and the covariances of its errors.

    `fitted` are the components of a curve's covariance.
    """
    counts, loadings = np.diff(curves.offsets), fitted.loadings
    scores, spread = np.empty((len(counts), len(variances))), np.empty((len(counts), len(variances), len(variances)))
    table = np.c_[interpolate_rows(fitted.knots, np.c_[loadings, cross], curves.times), curves.values]
    for length in np.unique(counts):
        group = np.flatnonzero(counts == length)
        signal, sides = np.split(table[curves.offsets[group, None] + np.arange(length)], [loadings.shape[1]], axis=2)
        products = _through_inverse(signal, noise, sides)
        scores[group], spread[group] = products[:, :-1, -1], np.diag(variances) - products[:, :-1, :-1]
    values, vectors = np.linalg.eigh(spread)
    return scores, vectors * np.maximum(values, 0)[:, None, :] @ vectors.swapaxes(1, 2)


def _through_inverse(signal: Array, noise: float, sides: Array) -> Array:
    """sides' inv(signal signal' + noise I) sides, for stacks of each. Without noise, with the pseudo-inverse."""
    left, values, _ = np.linalg.svd(signal, full_matrices=False)
    inside, variances = left.swapaxes(1, 2) @ sides, values**2 + noise
    variances[variances <= NEGLIGIBLE_VARIANCE * variances[:, :1]] = np.inf
    products = inside.swapaxes(1, 2) @ (inside / variances[:, :, None])
    if noise and signal.shape[1] > signal.shape[2]:
        outside = sides - left @ inside
        products += outside.swapaxes(1, 2) @ outside / noise
    return products


def _step(grid: Array) -> float:
    return float(grid[-1] - grid[0]) / (len(grid) - 1)
