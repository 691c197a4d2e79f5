"""Functions from one grid on another."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._numeric import EPS, Array
from ...data.curves import as_floats
from ...numerics.interpolation import interpolate_rows, interpolate_surface
from . import inputs

_ROUNDING = 250 * EPS  # FPCA rounds times to 14 digits, which moves an end by up to this share


def convert_support(
    from_grid: ArrayLike,
    to_grid: ArrayLike,
    *,
    mean: ArrayLike | None = None,
    functions: ArrayLike | None = None,
    covariance: ArrayLike | None = None,
    cross_covariance: ArrayLike | None = None,
) -> Array:
    """Return a function or a surface, interpolated linearly onto another grid: fdapace's `ConvertSupport`.

    Give exactly one of `mean`, `functions`, `covariance` and `cross_covariance`.

    Parameters
    ----------
    from_grid : the G rising times at which the values are known.
    to_grid : the times at which they are wanted, within the range of `from_grid`.
    mean : (G,) one function.
    functions : (G, K) a function in each column.
    covariance : (G, G) a surface, which is made symmetric.
    cross_covariance : (G, G) a surface that need not be symmetric.

    Examples
    --------
    >>> convert_support([0, 1], [0.25, 1], mean=[0, 8])
    array([2., 8.])
    """
    named = {"mean": mean, "functions": functions, "covariance": covariance, "cross_covariance": cross_covariance}
    if len(given := [name for name, table in named.items() if table is not None]) != 1:
        raise ValueError(f"Give exactly one of {', '.join(named)}; there are {len(given)}.")
    knots, name = inputs.rising("from_grid", from_grid), given[0]
    if len(knots) < 2:
        raise ValueError("from_grid needs at least two times.")
    targets, table = (
        covered("from_grid", knots, inputs.times("to_grid", to_grid)),
        _table(name, named[name], len(knots)),
    )
    if name == "covariance":
        return interpolate_surface(knots, table, targets)
    if name == "cross_covariance":
        return interpolate_rows(knots, interpolate_rows(knots, table, targets).T, targets).T
    return interpolate_rows(knots, table.reshape(len(knots), -1), targets).reshape(len(targets), *table.shape[1:])


def covered(what: str, knots: Array, targets: Array) -> Array:
    """`targets`, unless one lies outside the `knots` by more than rounding."""
    slack = _ROUNDING * max(abs(knots[0]), abs(knots[-1]))
    if (outside := (targets < knots[0] - slack) | (targets > knots[-1] + slack)).any():
        raise ValueError(
            f"{what} covers {knots[0]:.15g} to {knots[-1]:.15g}, and cannot be interpolated at "
            f"{targets[outside.argmax()]:.15g}."
        )
    return targets


def _table(name: str, given: Any, size: int) -> Array:
    table = as_floats(given, f"The entries of {name}")
    fits = table.shape == (size, size) if name.endswith("covariance") else table.ndim in (1, 2) and len(table) == size
    if not fits or not table.size:
        needs = "a row and a column" if name.endswith("covariance") else "a row"
        raise ValueError(f"{name} needs {needs} for each of the {size} times in from_grid, not shape {table.shape}.")
    if not np.isfinite(table).all():
        raise ValueError(f"{name} is missing or infinite at {np.argwhere(~np.isfinite(table))[0].tolist()}.")
    return table
