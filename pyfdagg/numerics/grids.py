"""The grids on which functions are tabulated, and the default bandwidths that go with them."""

from typing import Any

import numpy as np

from .._numeric import Array
from ..errors import SizeLimitError

MAX_GRID = 3000
SPARSE_GRID = 51  # points, by default
MEAN_BANDWIDTH, COVARIANCE_BANDWIDTH = 0.05, 0.10  # by default, as shares of the time range


def require_grid_size(size: int, what: str, remedy: str) -> None:
    if size > MAX_GRID:
        raise SizeLimitError(f"{what} has {size:,} points; the limit is {MAX_GRID:,}. {remedy}")


def tabulated(name: str, value: Any, ndim: int) -> tuple[Array, Array] | None:
    """A function of one or two times, given as a pair (times, values), in the order of time."""
    if value is None:
        return None
    try:
        times, table = (np.array(part, dtype=float) for part in value)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a pair (times, values).") from None
    if times.ndim != 1 or len(times) < 2 or table.shape != times.shape * ndim:
        raise ValueError(f"{name} has times of shape {times.shape} but values of shape {table.shape}.")
    if not (np.isfinite(times).all() and np.isfinite(table).all()) or len(np.unique(times)) < len(times):
        raise ValueError(f"{name} needs finite values at distinct, finite times.")
    if np.abs(table - table.T).max() > 1e-10 * np.abs(table).max():
        raise ValueError(f"{name} must be symmetric.")
    order = np.argsort(times)
    return times[order], table[np.ix_(*[order] * ndim)]
