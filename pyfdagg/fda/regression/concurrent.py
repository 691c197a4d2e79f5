"""The concurrent, or varying-coefficient, model for sparse curves (Şentürk and Nguyen 2011)."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._numeric import Array, require_flag, require_positive
from ..._stored import Stored
from ..._types import CurvesLike, SubjectsLike
from ...data.cohort import Cohort, as_cohort
from ...data.curves import Curves, checksum
from ...data.screening.roster import Roster
from ...errors import BandwidthError, FitWarning, about, require_choice, warn
from ...numerics.curve_smoothing import smooth_points
from ...numerics.grids import COVARIANCE_BANDWIDTH, MEAN_BANDWIDTH, SPARSE_GRID, require_grid_size
from ...numerics.kernels import kernel_code
from ...numerics.sample import round_times
from ...numerics.scores import Residuals
from ...numerics.surface_smoothing import require_determined
from ..crosscov.subjects import in_order_of
from ..crosscov.unlisted import UnlistedProducts
from ..smoothers import inputs

_SINGULAR = 1e-10  # as a share of the largest singular value, of predictors in standard units
_ROUNDING = 1e-9


@dataclass(frozen=True)
class ConcurrentFit(Stored):
    """Y(t) = intercept(t) + the sum of coef[name](t) times each predictor at t. Each array is over `grid`."""

    grid: Array
    intercept: Array
    coef: dict[str, Array]  # by marker, and then by covariate
    r2: Array
    covariance: Array  # (G, G, P + 1, P + 1) of the predictors, in the order of `coef`, and then Y


def concurrent_regression(
    X: SubjectsLike,
    Y: CurvesLike | str,
    bw_mean: float | None = None,
    bw_cov: float | None = None,
    grid: ArrayLike | None = None,
    *,
    kernel: str = "gauss",
    error: bool = True,
    diagonal: str = "none",
) -> ConcurrentFit:
    """Regress a curve at each time on the predictors at that time: fdapace's `FCReg`.

    The result has the intercept, each predictor's coefficient and R² as functions of time.

    Parameters
    ----------
    X : `Curves`, or a `Cohort` of markers and covariates. Each marker has its own times.
    Y : curves of the same subjects, or the name of a marker of `X`.
    bw_mean, bw_cov : the bandwidths of the means and of the covariances; by default 5% and 10% of the range of time
        that all the curves cover.
    grid : the rising times at which the coefficients are wanted; by default 51 times over that range.
    kernel : "gauss", "epan", "rect", "quar" or "gausvar", as in fdapace.
    error : whether the values carry noise, so that their squares must stay out of the covariances.
    diagonal : the covariances that are smoothed along equal times only: "none", those between two markers ("cross"),
        or "all". That needs markers with the same visits, and leaves NaN in `covariance` for unequal times.
    """
    code = kernel_code(kernel)
    require_flag("error", error)
    require_choice("diagonal", diagonal, ("none", "cross", "all"))
    if diagonal == "all" and error:
        raise ValueError('diagonal="all" would count the noise as signal. It needs error=False.')
    predictors, response = variables_of(X, Y)
    curves = [own for own in (*predictors.values(), response) if isinstance(own, Curves)]
    grid, bw_mean, bw_cov = settings_for(curves, grid, bw_mean, bw_cov)

    centred, means = [], []
    for name, variable in (*predictors.items(), ("Y", response)):
        if np.ptp(variable.values if isinstance(variable, Curves) else variable) == 0:
            raise ValueError(f"{name!r} does not vary, so it has no covariance with anything.")
        own, mean = _centred(variable, grid, bw_mean, code)
        centred.append((name, own))
        means.append(mean)
    covariance = _Covariances(grid, bw_cov, code, error, diagonal).of_all(centred)
    places = np.arange(len(grid))
    slopes, r2 = _solved(covariance[places, places], grid, list(predictors))
    intercept = means[-1] - np.sum(slopes * means[:-1], axis=0)
    return ConcurrentFit(grid, intercept, dict(zip(predictors, slopes)), r2, covariance)


def variables_of(X: Any, Y: Any) -> tuple[dict[str, Curves | Array], Curves]:
    """The predictors by name, and the response. Each has an entry for every subject; a curve may be empty."""
    cohort = as_cohort(X)
    if isinstance(Y, str):
        require_choice("marker", Y, cohort.markers)
    else:
        with about("Y"):
            response = inputs.screened(Y)
        response = in_order_of(cohort.ids, response)
    predictors: dict[str, Any] = {name: cohort.curves(name, everyone=True) for name in cohort.markers}
    if len(cohort.names) > len(cohort.markers):
        predictors |= Roster.of(cohort).in_own_units(cohort)
    else:
        for name in cohort.markers:
            with about(name if isinstance(X, Cohort) else "X"):
                inputs.screened(cohort.curves(name))
    if isinstance(Y, str):
        response = predictors.pop(Y)
    if not predictors:
        raise ValueError(f"X has nothing but the response {Y!r}.")
    for name, own in predictors.items():
        if isinstance(own, Curves) and checksum(own) == checksum(response):
            raise ValueError(f"Y is also the marker {name!r} of X. To regress it on the others, pass Y={name!r}.")
    return predictors, response


def settings_for(curves: list[Curves], grid: Any, bw_mean: Any, bw_cov: Any) -> tuple[Array, float, float]:
    """With the defaults filled in."""
    low, high = max(own.times.min() for own in curves), min(own.times.max() for own in curves)
    if not low < high:
        raise ValueError("The curves have no range of time in common. Are their times in the same unit?")
    grid = np.linspace(low, high, SPARSE_GRID) if grid is None else inputs.rising("grid", grid)
    require_grid_size(len(grid), "grid", "Give a coarser one.")
    bw_mean = require_positive("bw_mean", MEAN_BANDWIDTH * (high - low) if bw_mean is None else bw_mean)
    bw_cov = require_positive("bw_cov", COVARIANCE_BANDWIDTH * (high - low) if bw_cov is None else bw_cov)
    if grid[0] < low - bw_cov or grid[-1] > high + bw_cov:
        warn(
            f"grid runs from {grid[0]:g} to {grid[-1]:g}, but the curves have only {low:g} to {high:g} in common. "
            "Beyond that, the coefficients are extrapolated.",
            FitWarning,
        )
    return grid, bw_mean, bw_cov


def _centred(variable: Curves | Array, grid: Array, bandwidth: float, code: int) -> tuple[Residuals | Array, Array]:
    """The variable less its mean, and that mean on the grid."""
    if not isinstance(variable, Curves):
        return variable - variable.mean(), np.full(len(grid), variable.mean())
    times = round_times(variable.times)
    mean, order = smooth_points(times, variable.values, np.ones(len(times)), times, bandwidth, code), times.argsort()
    return Residuals(times, variable.values - mean, variable.offsets), np.interp(grid, times[order], mean[order])


@dataclass(frozen=True)
class _Covariances:
    grid: Array
    bandwidth: float
    code: int
    error: bool
    diagonal: str

    def of_all(self, variables: list[tuple[str, Residuals | Array]]) -> Array:
        found = np.empty((len(self.grid), len(self.grid), len(variables), len(variables)))
        for i, (name, first) in enumerate(variables):
            for j, (other, second) in enumerate(variables[: i + 1]):
                with about(name if i == j else f"{name} with {other}"):
                    found[:, :, i, j] = self._of_two(first, second)
                if j < i:
                    found[:, :, j, i] = found[:, :, i, j].T
        return found

    def _of_two(self, first: Residuals | Array, second: Residuals | Array) -> Array:
        """It broadcasts to (G, G)."""
        if not isinstance(first, Residuals):
            return self._of_two(second, first).T if isinstance(second, Residuals) else first @ second / (len(first) - 1)
        if not isinstance(second, Residuals):
            return self._along(first.times, first.values * np.repeat(second, np.diff(first.offsets)))[:, None]
        if self.diagonal == "all" or (self.diagonal == "cross" and first is not second):
            if not (np.array_equal(first.times, second.times) and np.array_equal(first.offsets, second.offsets)):
                raise ValueError(f"diagonal={self.diagonal!r} needs both to be observed at the same visits.")
            return np.where(np.eye(len(self.grid)), self._along(first.times, first.values * second.values), np.nan)
        products = UnlistedProducts(first, second, with_diagonal=not (first is second and self.error))
        grids, bandwidths = (self.grid,) * 2, (self.bandwidth,) * 2
        return require_determined(products.smooth(grids, bandwidths, self.code), grids, bandwidths)

    def _along(self, times: Array, products: Array) -> Array:
        fits = smooth_points(times, products, np.ones(len(times)), self.grid, self.bandwidth, self.code)
        if np.isnan(fits).any():
            raise BandwidthError(
                f"bw_cov={self.bandwidth:g} leaves too few observations near time "
                f"{self.grid[np.isnan(fits).argmax()]:.8g}. Widen it, or use the Gaussian kernel."
            )
        return fits


def _solved(covariances: Array, grid: Array, names: list[str]) -> tuple[Array, Array]:
    """From the (G, P + 1, P + 1) covariances at equal times: the (P, G) slopes, and R² between 0 and 1."""
    scales = np.sqrt(np.abs(covariances.diagonal(axis1=1, axis2=2))[:, :-1].max(axis=0))
    if not scales.all():
        raise ValueError(f"{names[scales.argmin()]!r} is the same for all subjects at each time. Leave it out.")
    within, across = covariances[:, :-1, :-1] / np.outer(scales, scales), covariances[:, :-1, -1] / scales
    values, vectors = np.linalg.eigh(within)
    if (singular := np.abs(values).min(axis=1) <= _SINGULAR * np.abs(values).max(axis=1)).any():
        at = singular.argmax()
        involved = np.abs(vectors[at, :, np.abs(values[at]).argmin()]) > np.sqrt(_SINGULAR)
        raise ValueError(f"At time {grid[at]:g}, {', '.join(np.array(names)[involved])} are collinear. Leave one out.")
    slopes = np.linalg.solve(within, across[:, :, None])[:, :, 0]
    with np.errstate(all="ignore"):
        r2 = np.vecdot(slopes, across) / covariances[:, -1, -1]
    if (impossible := (values[:, 0] < 0) | (r2 < 0) | (r2 > 1 + _ROUNDING)).any():
        warn(
            f"At {impossible.sum()} of {len(grid)} times, such as {grid[impossible.argmax()]:.8g}, the smoothed "
            "covariances are ones that no variables can have. The coefficients there may be far off, and r2 is held "
            "between 0 and 1, as in fdapace. Try a wider bw_cov.",
            FitWarning,
        )
    return (slopes / scales).T, np.clip(r2, 0, 1)
