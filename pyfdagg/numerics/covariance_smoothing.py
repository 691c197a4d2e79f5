"""The smoothed covariance surface: a local plane through the raw covariances at each grid point."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .._numeric import FUSED, Array, kernel
from .kernels import GAUSS, TRUSTED_CONDITION, bell, careful_intercept, kernel_weight, plane_at_origin
from .plane_moments import gaussian_moments, pair_moments, window
from .residual_pairs import Pairs, RawCovariance


@dataclass(frozen=True)
class Surface:
    values: Array  # (G, G); NaN where a window holds fewer than three distinct pairs
    condition: Array  # (G, G) of each local fit; infinite where the pairs in the window lie on a line


def smooth_surface(raw: RawCovariance, grid: Array, bandwidth: float, code: int) -> Surface:
    if code == GAUSS:
        moments, gross = gaussian_moments(raw, grid, bandwidth)
    else:
        moments = pair_moments(raw.table, grid, bandwidth, code)
        gross = moments[0]
    return solve_planes(moments, gross, lambda: raw.table, grid, bandwidth, code)


def solve_planes(
    moments: Array, gross: Array, pairs: Callable[[], Pairs], grid: Array, bandwidth: float, code: int
) -> Surface:
    """Solve the upper triangle and mirror it. `pairs` is called only if some point needs the careful fit."""
    values, condition = np.empty(gross.shape), np.empty(gross.shape)
    if _solve(moments, gross, values, condition):
        table, reach = pairs(), window(bandwidth, code)
        low, high = np.searchsorted(table.s, grid - reach), np.searchsorted(table.s, grid + reach, "right")
        points, work = (table.s, table.t, table.weight, table.product), np.empty((5, len(table.s)))
        _refit(*points, low, high, grid, bandwidth, reach, code, work, values, condition)
    return Surface(values, condition)


@kernel
def _solve(m: Array, gross: Array, values: Array, condition: Array) -> int:
    doubtful = 0
    for a in range(len(values)):
        for b in range(a, len(values)):
            own = m[:, a, b]
            fit, loss = plane_at_origin(own[0], own[1], own[2], own[3], own[4], own[5], own[6], own[7], own[8])
            if not loss * abs(gross[a, b] / own[0]) < TRUSTED_CONDITION:
                fit = np.nan
                doubtful += 1
            values[a, b] = values[b, a] = fit
            condition[a, b] = condition[b, a] = loss
    return doubtful


@kernel(fastmath=FUSED)
def _refit(
    s: Array,
    t: Array,
    weight: Array,
    product: Array,
    low: Array,
    high: Array,
    grid: Array,
    bandwidth: float,
    reach: float,
    code: int,
    work: Array,
    values: Array,
    condition: Array,
) -> None:
    w, y, squares, u, v = work[0], work[1], work[2], work[3], work[4]
    for a in range(len(grid)):
        for b in range(a, len(grid)):
            if not np.isnan(values[a, b]):
                continue
            n, nearest, varied = 0, np.inf, False
            for p in range(low[a], high[a]):
                if grid[b] - reach <= t[p] <= grid[b] + reach:
                    w[n], y[n] = weight[p], product[p]
                    u[n], v[n] = (s[p] - grid[a]) / bandwidth, (t[p] - grid[b]) / bandwidth
                    squares[n] = u[n] * u[n] + v[n] * v[n]
                    nearest = min(nearest, squares[n])
                    varied = varied or u[n] != u[0] or v[n] != v[0]
                    n += 1
            if n < 3 or not varied:
                continue
            if code == GAUSS:
                for p in range(n):
                    w[p] *= bell(squares[p] - nearest)
            else:
                for p in range(n):
                    w[p] *= kernel_weight(code, u[p], np.bool_(False)) * kernel_weight(code, v[p], np.bool_(True))
            fit, loss = careful_intercept(work, np.int64(n), np.int64(2))
            values[a, b] = values[b, a] = fit
            condition[a, b] = condition[b, a] = loss if code != GAUSS or nearest < 1380 else np.inf
