"""The smoothing kernels, and the careful local regression that every fast smoother falls back on."""

import math
from typing import Any

import numpy as np

from .._numeric import FUSED, REORDERED, Array, kernel
from ..errors import require_choice

KERNELS = ("gauss", "epan", "rect", "quar", "gausvar")
GAUSS, EPAN, RECT, QUAR, GAUSVAR = range(5)

# A fit from summed moments loses about log10(condition) digits. Past this it is redone from the observations.
TRUSTED_CONDITION = 1e5

_SERIES = tuple(1 / math.factorial(k) for k in range(13, -1, -1))


def kernel_code(name: Any) -> int:
    require_choice("kernel", name, KERNELS)
    return KERNELS.index(name)


@kernel(fastmath=FUSED, forceinline=True)
def bell(square: float) -> float:
    """exp(-square / 2) to one ulp, without a library call, so that loops over it vectorise. Zero below 1e-300."""
    x = -0.5 * min(square, 1382.0)
    twos = np.floor(x * 1.4426950408889634 + 0.5)
    rest = (x - twos * 0.6931471803691238) - twos * 1.9082149292705877e-10  # ln 2 in two parts
    total = 0.0
    for coefficient in _SERIES:
        total = total * rest + coefficient
    power = np.int64((np.int64(twos) + 1023) << 52).view(np.float64)
    return total * power if square < 1382.0 else 0.0  # type: ignore[return-value]


@kernel(inner=True)
def kernel_weight(code: int, u: float, second_axis: bool) -> float:
    """The kernel at `u` bandwidths, up to a constant. The caller applies the window.

    fdapace's gausvar has a different polynomial factor on a surface's second axis.
    """
    square = u * u
    if code == EPAN:
        return 1 - square
    if code == RECT:
        return 1.0
    if code == QUAR:
        return (1 - square) ** 2
    if code == GAUSS:
        return math.exp(-0.5 * square)
    return math.exp(-0.5 * square) * ((3 if second_axis else 5) - square)


@kernel(fastmath=REORDERED, inner=True)
def _weighted_dot(w: Array, a: Array, b: Array, n: int) -> float:
    total = 0.0
    for i in range(n):
        total += w[i] * a[i] * b[i]
    return total


@kernel(inner=True)
def _centre(w: Array, x: Array, ones: Array, n: int, top: int, total: float) -> tuple[float, float, float]:
    """Take its weighted mean from `x`. Returns where its zero then lies, and its sums of squares before and after."""
    size, shift = abs(_weighted_dot(w, x, x, n)), x[top]
    for i in range(n):
        x[i] -= shift
    centre = _weighted_dot(w, x, ones, n) / total
    for i in range(n):
        x[i] -= centre
    return -shift - centre, size, abs(_weighted_dot(w, x, x, n))


@kernel(inner=True)
def careful_intercept(work: Array, n: int, predictors: int) -> tuple[float, float]:
    """The weighted least-squares fit at the origin, and the condition number of its normal equations.

    `work` is (5, >= n) and is overwritten. Its rows are weights, responses, scratch and up to two predictors.
    Measuring from the heaviest point and orthogonalising keeps full accuracy when weights span many orders of
    magnitude. A predictor that the points cannot identify is left out; if the fit depends on it, the condition is
    infinite.
    """
    w, y, ones = work[0], work[1], work[2]
    top = np.int64(0)
    for i in range(n):
        ones[i] = 1.0
        if abs(w[i]) > abs(w[top]):
            top = np.int64(i)
    if n == 0 or w[top] == 0:
        return np.nan, np.inf
    heaviest = w[top]
    for i in range(n):
        w[i] /= heaviest
    total = _weighted_dot(w, ones, ones, n)
    level = _centre(w, y, ones, n, top, total)[0]
    origin, size, spread = _centre(w, work[3], ones, n, top, total)
    fit, condition, second = -level, 1.0, (0.0, 0.0, 0.0)
    if predictors == 2:
        second = _centre(w, work[4], ones, n, top, total)
    for row in range(3, 3 + predictors):
        x = work[row]
        if row == 4:
            origin, size, spread = second
        norm = _weighted_dot(w, x, x, n)
        if abs(norm) <= 1e-22 * spread or abs(norm) < 1e-280:
            if abs(origin) > 1e-9:
                condition = np.inf
            continue
        condition = max(condition, (size + origin * origin * abs(total)) / abs(norm))
        slope = _weighted_dot(w, x, y, n) / norm
        fit += slope * origin
        for i in range(n):
            y[i] -= slope * x[i]
        if row == 3 and predictors == 2:
            other = work[4]
            overlap = _weighted_dot(w, x, other, n) / norm
            second = (second[0] - overlap * origin, second[1], second[2])
            for i in range(n):
                other[i] -= overlap * x[i]
    return fit, condition


@kernel(inner=True)
def plane_at_origin(
    total: float, u: float, v: float, uu: float, uv: float, vv: float, c: float, cu: float, cv: float
) -> tuple[float, float]:
    """The intercept and the condition number of a weighted plane, from its nine moments."""
    if not abs(total) > 1e-250:
        return np.nan, np.inf
    scale = 1 / total
    u, v, c = u * scale, v * scale, c * scale
    size = 1 + abs(uu * scale) + abs(vv * scale)
    uu, uv, vv = uu * scale - u * u, uv * scale - u * v, vv * scale - v * v
    cu, cv = cu * scale - c * u, cv * scale - c * v
    determinant = uu * vv - uv * uv
    fit = c - (u * (vv * cu - uv * cv) + v * (uu * cv - uv * cu)) / determinant
    return fit, size * (abs(uu) + abs(vv) + abs(uv)) / abs(determinant)
