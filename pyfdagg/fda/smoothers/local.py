"""Local polynomial smoothing of scattered points, in one dimension or two."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._numeric import Array, require_count, require_flag, require_positive
from ...data.curves import as_floats
from ...errors import FitWarning, SizeLimitError, warn
from ...numerics.curve_smoothing import smooth_points
from ...numerics.grids import MAX_GRID
from ...numerics.interpolation import interpolate_points
from ...numerics.kernels import GAUSS, kernel_code
from ...numerics.surface_smoothing import Scatter, require_determined
from . import inputs
from .support import covered


def smooth_curve(
    x: ArrayLike,
    y: ArrayLike,
    bandwidth: float,
    *,
    at: ArrayLike | None = None,
    kernel: str = "gauss",
    weights: ArrayLike | None = None,
    degree: int = 1,
    derivative: int = 0,
) -> Array:
    """Return a local polynomial fit to scattered points, or its derivative: fdapace's `Lwls1D`.

    The result has a value for each of `at`. Where the points in a window do not determine the fit, the value is NaN,
    with a warning.

    Parameters
    ----------
    x, y : the points, which need not be sorted. A point with a NaN is left out.
    bandwidth : the kernel's scale, in the units of `x`.
    at : the places at which the fit is wanted, in any order; by default `x`.
    kernel : "gauss", "epan", "rect", "quar" or "gausvar", as in fdapace.
    weights : a weight for each point; by default they are equal.
    degree : that of the polynomial, at most 6. The default is a local line.
    derivative : the order of the derivative, at most `degree`. With 0 the result is the fit itself.

    Examples
    --------
    >>> smooth_curve([0, 1, 2, 3], [0, 1, 4, 9], 1.0, at=[1, 2], degree=2, derivative=1).round(6)
    array([2., 4.])
    """
    code, order = kernel_code(kernel), require_count("derivative", derivative, 0)
    bandwidth, degree = require_positive("bandwidth", bandwidth), inputs.polynomial_degree(degree, order)
    places, values, weights = inputs.observed({"x": x}, {"y": y}, weights)
    targets = inputs.vector("x", x, dates=True) if at is None else inputs.times("at", at)
    fits, known = np.full(len(targets), np.nan), ~np.isnan(targets)
    fits[known] = smooth_points(places, values, weights, targets[known], bandwidth, code, degree, order)
    if (lost := np.isnan(fits) & known).any():
        warn(
            f"The bandwidth {bandwidth:g} leaves too few points for a polynomial of degree {degree} at {lost.sum():,} "
            f"of {len(fits):,} places, such as {targets[lost.argmax()]:.8g}. The result is NaN there.",
            FitWarning,
        )
    return fits


def smooth_surface(
    s: ArrayLike,
    t: ArrayLike,
    values: ArrayLike,
    bandwidth: float | ArrayLike,
    *,
    s_grid: ArrayLike | None = None,
    t_grid: ArrayLike | None = None,
    at: ArrayLike | None = None,
    kernel: str = "epan",
    weights: ArrayLike | None = None,
    degree: int = 1,
    derivative: tuple[int, int] = (0, 0),
    mirror: bool = False,
) -> Array:
    """Return a local polynomial fit to points in a plane, or its derivative: fdapace's `Lwls2D` and `Lwls2DDeriv`.

    The result has a row for each of `s_grid` and a column for each of `t_grid`.

    Parameters
    ----------
    s, t, values : each point's two coordinates, and its value. A point with a NaN is left out.
    bandwidth : one number, or one for s and one for t.
    s_grid, t_grid : the rising places at which the fit is wanted; by default the distinct s and t.
    at : (m, 2) points, in place of the grids. The result is then the surface on the default grids, interpolated at
        these.
    kernel : "gauss", "epan", "rect", "quar" or "gausvar", as in fdapace.
    weights : a weight for each point; by default they are equal.
    degree : that of the polynomial, from 1 to 6.
    derivative : its order in s and in t, each 0 or 1. `degree` must be at least their sum.
    mirror : copy one triangle onto the other, as R does with `crosscov = FALSE`. It changes nothing if the points
        are symmetric and there is one bandwidth.
    """
    code, bandwidths, orders = kernel_code(kernel), inputs.bandwidth_pair(bandwidth), _orders(derivative)
    degree = inputs.polynomial_degree(degree, sum(orders), least=1)
    require_flag("mirror", mirror)
    s, t, values, weights = inputs.observed({"s": s, "t": t}, {"values": values}, weights)
    if at is not None and not (s_grid is None and t_grid is None):
        raise ValueError("Give either at, or s_grid and t_grid.")
    grids = _grid("s_grid", s_grid, s), _grid("t_grid", t_grid, t)
    if mirror and not (np.array_equal(*grids) and orders[0] == orders[1]):
        raise ValueError(
            "mirror needs the same grid, and the same order of derivative, for s and t; by default each grid is the "
            "distinct values. For points that are not symmetric, leave mirror out."
        )

    surface = Scatter(s, t, weights, values).smooth(grids, bandwidths, code, degree, orders)
    if mirror:
        upper = surface.T if (code, degree) == (GAUSS, 1) else surface  # the triangle that fdapace computes
        surface = np.triu(upper) + np.triu(upper, 1).T
    require_determined(surface, grids, bandwidths)
    return surface if at is None else interpolate_points(grids, surface, *_points(at, grids))


def _orders(derivative: Any) -> tuple[int, int]:
    if np.shape(derivative) != (2,) or not all(order in (0, 1) for order in derivative):
        raise ValueError(f"derivative must be a pair of orders, each 0 or 1, as in (1, 0); not {derivative!r}.")
    return int(derivative[0]), int(derivative[1])


def _grid(name: str, given: Any, places: Array) -> Array:
    grid = np.unique(places) if given is None else inputs.rising(name, given)
    if len(grid) > MAX_GRID:
        raise SizeLimitError(f"{name} would have {len(grid):,} points; the limit is {MAX_GRID:,}. Give a coarser one.")
    return grid


def _points(at: Any, grids: tuple[Array, Array]) -> tuple[Array, Array]:
    points = as_floats(at, "The points in at", dates=True)
    if points.ndim != 2 or points.shape[1] != 2:
        raise ValueError(f"at needs a row (s, t) for each point, not shape {points.shape}.")
    if min(map(len, grids)) < 2:
        raise ValueError("To interpolate at points, s and t each need at least two distinct values.")
    s, t = (covered("The surface", grid, inputs.times("at", wanted)) for grid, wanted in zip(grids, points.T))
    return s, t
