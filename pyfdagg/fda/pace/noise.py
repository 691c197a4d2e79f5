"""The noise variance: how far the squared residuals stand above the covariance's diagonal."""

import numpy as np

from ..._numeric import FUSED, Array, kernel
from ...numerics.curve_smoothing import local_linear
from ...numerics.interpolation import trapezoid_weights
from ...numerics.kernels import (
    GAUSS,
    GAUSVAR,
    TRUSTED_CONDITION,
    bell,
    careful_intercept,
    kernel_weight,
    plane_at_origin,
)
from ...numerics.residual_pairs import RawCovariance

FLOOR = 1e-6
_LANES = 32  # grid points worked on side by side


def smoothed_noise(raw: RawCovariance, points: Array, width: float, bandwidth: float, code: int) -> tuple[float, Array]:
    """The noise variance averaged over `points`, and the condition number of the fit at each.

    Both are NaN where a window is empty.
    """
    sample = raw.sample
    squares = sample.time_means(raw.residuals**2)
    variance = local_linear(sample.distinct, squares, sample.time_weights, points, bandwidth, code)
    ridge, condition = _diagonal(raw, points, bandwidth, code)
    excess = variance - ridge
    condition[np.isnan(excess)] = np.nan
    return float(trapezoid_weights(points) @ excess) / width, condition


def _diagonal(raw: RawCovariance, points: Array, bandwidth: float, code: int) -> tuple[Array, Array]:
    """Fit the products by a term linear along the diagonal and a term quadratic across it."""
    fits, condition = np.full(len(points), np.nan), np.full(len(points), np.nan)
    if code == GAUSS:
        sample, origin = raw.sample, points[0]
        x, centres = (sample.times - origin) / bandwidth, (points - origin) / bandwidth
        _from_running_sums(
            x, raw.residuals, sample.offsets, sample.weights, centres, np.empty(18 * _LANES), fits, condition
        )
    if np.isnan(fits).any():
        table = raw.table
        _from_pairs(table.s, table.t, table.weight, table.product, points, bandwidth, code, fits, condition)
    return fits, condition


@kernel(fastmath=FUSED)
def _from_running_sums(
    x: Array, residuals: Array, offsets: Array, weights: Array, centres: Array, m: Array, fits: Array, condition: Array
) -> None:
    """The Gaussian is isotropic, so the rotated fit has separable moments too.

    Each observation is paired with the running sums over its curve's earlier ones. The two orders of a pair
    contribute alike, so one is enough.

    `m` has room for nine moments, eight running sums, and the centres. One flat array with constant offsets lets the
    compiler see that those rows are distinct, and vectorise.
    """
    for first in range(0, len(centres), _LANES):
        for g in range(9 * _LANES):
            m[g] = 0.0
        for g in range(_LANES):
            m[17 * _LANES + g] = centres[min(first + g, len(centres) - 1)]
        for i in range(len(weights)):
            for g in range(9 * _LANES, 17 * _LANES):
                m[g] = 0.0
            for j in range(offsets[i], offsets[i + 1]):
                position, r, weight = x[j], residuals[j], weights[i]
                for g in range(_LANES):
                    u = position - m[17 * _LANES + g]
                    uu, k, e = u * u, bell(u * u), 9 * _LANES + g
                    a0, a1, a2, a3, a4 = m[e], m[e + _LANES], m[e + 2 * _LANES], m[e + 3 * _LANES], m[e + 4 * _LANES]
                    b0, b1, b2 = m[e + 5 * _LANES], m[e + 6 * _LANES], m[e + 7 * _LANES]
                    w, across = weight * k, uu * a0 - 2 * u * a1 + a2  # the sum of (u - v)^2; "along" is u + v
                    m[g] += w * a0
                    m[g + _LANES] += w * across
                    m[g + 2 * _LANES] += w * (u * a0 + a1)
                    m[g + 3 * _LANES] += w * (uu * uu * a0 - 4 * uu * u * a1 + 6 * uu * a2 - 4 * u * a3 + a4)
                    m[g + 4 * _LANES] += w * (u * across + uu * a1 - 2 * u * a2 + a3)
                    m[g + 5 * _LANES] += w * (across + 4 * u * a1)
                    m[g + 6 * _LANES] += w * r * b0
                    m[g + 7 * _LANES] += w * r * (uu * b0 - 2 * u * b1 + b2)
                    m[g + 8 * _LANES] += w * r * (u * b0 + b1)
                    m[e], m[e + _LANES], m[e + 2 * _LANES] = a0 + k, a1 + k * u, a2 + k * uu
                    m[e + 3 * _LANES], m[e + 4 * _LANES] = a3 + k * uu * u, a4 + k * uu * uu
                    m[e + 5 * _LANES], m[e + 6 * _LANES] = b0 + k * r, b1 + k * r * u
                    m[e + 7 * _LANES] = b2 + k * r * uu
        for g in range(min(_LANES, len(centres) - first)):
            own = m[g::_LANES]
            fit, loss = plane_at_origin(own[0], own[1], own[2], own[3], own[4], own[5], own[6], own[7], own[8])
            if loss * (1 + abs(own[5] / own[0])) < TRUSTED_CONDITION:
                fits[first + g], condition[first + g] = fit, loss


@kernel
def _from_pairs(
    s: Array,
    t: Array,
    weight: Array,
    product: Array,
    points: Array,
    bandwidth: float,
    code: int,
    fits: Array,
    condition: Array,
) -> None:
    work = np.empty((5, len(s)))
    unit = np.sqrt(0.5) / bandwidth
    for g in range(len(points)):
        if not np.isnan(fits[g]):
            continue
        n = 0
        for p in range(len(s)):
            across, along = (s[p] - t[p]) * unit, ((s[p] - points[g]) + (t[p] - points[g])) * unit
            if code in (GAUSS, GAUSVAR) or (abs(across) <= 1 and abs(along) <= 1):
                k = kernel_weight(code, across, np.bool_(False)) * kernel_weight(code, along, np.bool_(True))
                work[0, n], work[1, n], work[3, n], work[4, n] = weight[p] * k, product[p], along, across * across
                n += 1
        fits[g], condition[g] = careful_intercept(work, np.int64(n), np.int64(2))
