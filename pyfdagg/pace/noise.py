"""The noise variance: how far the squared residuals stand above the covariance's diagonal."""

import numpy as np

from .._numeric import FUSED, Array, kernel
from .interpolation import trapezoid_weights
from .kernels import GAUSS, GAUSVAR, TRUSTED_CONDITION, bell, careful_intercept, kernel_weight, plane_at_origin
from .pairs import RawCovariance
from .smoothing import local_linear

FLOOR = 1e-6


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
        _from_running_sums(x, raw.residuals, sample.offsets, sample.weights, centres, fits, condition)
    if np.isnan(fits).any():
        table = raw.table
        _from_pairs(table.s, table.t, table.weight, table.product, points, bandwidth, code, fits, condition)
    return fits, condition


@kernel(fastmath=FUSED)
def _from_running_sums(
    x: Array, residuals: Array, offsets: Array, weights: Array, centres: Array, fits: Array, condition: Array
) -> None:
    """The Gaussian is isotropic, so the rotated fit has separable moments too.

    Each observation is paired with the running sums over its curve's earlier ones. The two orders of a pair
    contribute alike, so one is enough.
    """
    size = len(centres)
    m, earlier, bells = np.zeros((9, size)), np.zeros((8, size)), np.empty(size)
    for i in range(len(weights)):
        for row in range(8):
            for g in range(size):
                earlier[row, g] = 0.0
        for j in range(offsets[i], offsets[i + 1]):
            r = residuals[j]
            for g in range(size):
                bells[g] = bell((x[j] - centres[g]) ** 2)
            for g in range(size):
                u, k = x[j] - centres[g], bells[g]
                a0, a1, a2, a3, a4 = earlier[0, g], earlier[1, g], earlier[2, g], earlier[3, g], earlier[4, g]
                b0, b1, b2 = earlier[5, g], earlier[6, g], earlier[7, g]
                w, uu = weights[i] * k, u * u
                across = uu * a0 - 2 * u * a1 + a2  # sum of (u - v)^2; "along" is u + v
                m[0, g] += w * a0
                m[1, g] += w * across
                m[2, g] += w * (u * a0 + a1)
                m[3, g] += w * (uu * uu * a0 - 4 * uu * u * a1 + 6 * uu * a2 - 4 * u * a3 + a4)
                m[4, g] += w * (u * across + uu * a1 - 2 * u * a2 + a3)
                m[5, g] += w * (across + 4 * u * a1)
                m[6, g] += w * r * b0
                m[7, g] += w * r * (uu * b0 - 2 * u * b1 + b2)
                m[8, g] += w * r * (u * b0 + b1)
                earlier[0, g], earlier[1, g], earlier[2, g] = a0 + k, a1 + k * u, a2 + k * uu
                earlier[3, g], earlier[4, g] = a3 + k * uu * u, a4 + k * uu * uu
                earlier[5, g], earlier[6, g], earlier[7, g] = b0 + k * r, b1 + k * r * u, b2 + k * r * uu
    for g in range(size):
        fit, loss = plane_at_origin(m[0, g], m[1, g], m[2, g], m[3, g], m[4, g], m[5, g], m[6, g], m[7, g], m[8, g])
        if loss * (1 + abs(m[5, g] / m[0, g])) < TRUSTED_CONDITION:
            fits[g], condition[g] = fit, loss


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
        fits[g], condition[g] = careful_intercept(work, n, np.int64(2))
