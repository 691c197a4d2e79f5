"""Local polynomial smoothing in one dimension.

With the Gaussian kernel the five moments of a local line are derivatives of two sums of Gaussians, which a fast
Gauss transform (Greengard and Strain 1991) gives at every target in linear time and to rounding error.
"""

import decimal
import math

import numpy as np

from .._numeric import FUSED, Array, kernel
from ..errors import SizeLimitError
from .kernels import GAUSS, GAUSVAR, TRUSTED_CONDITION, careful_intercept, kernel_weight
from .local_polynomials import careful_curves

MAX_DIRECT_TERMS = 5e9
_TERMS = 24  # boxes are one bandwidth wide, so the series' remainder is below 0.5**22 / sqrt(22!) = 7e-18
_WIDE_TERMS = 13  # of exp(x t), for x t below 1 / 4
_REACH = 10  # boxes further apart exchange less than exp(-50)
_UNDERFLOW = 38.0  # bandwidths at which the Gaussian underflows
_TABLE_DIGITS = 30  # to which the derivatives are worked out, before they are rounded to doubles


def _gaussian_derivatives() -> Array:
    """(2 * _REACH + 1, 2 * _TERMS): derivatives of exp(-x^2 / 2) at the integers, by Hermite's recurrence."""
    rows = []
    with decimal.localcontext(decimal.Context(prec=_TABLE_DIGITS)):
        for x in range(-_REACH, _REACH + 1):
            polynomials = [1, -x]  # whole numbers, and so exact
            for order in range(1, 2 * _TERMS - 1):
                polynomials.append(-x * polynomials[-1] - order * polynomials[-2])
            height = (decimal.Decimal(-x * x) / 2).exp()
            rows.append([float(height * polynomial) for polynomial in polynomials])
    return np.array(rows)


_DERIVATIVES, _INVERSES = _gaussian_derivatives(), 1 / np.arange(1, _TERMS + 1)


def local_linear(x: Array, y: Array, weights: Array, targets: Array, bandwidth: float, code: int) -> Array:
    """(len(targets),) local linear fits to sorted, distinct `x`; NaN where a window is empty.

    Where a window holds one point, the slope is left out.
    """
    level = float(y @ weights / weights.sum())
    y = y - level
    fits = _quick_lines(x, y, weights, targets, bandwidth, code)
    todo = np.flatnonzero(np.isnan(fits))
    if len(todo):
        low, high = _windows(x, targets[todo], bandwidth, code)
        fits[todo] = _direct(x, y, weights, targets[todo], low, high, bandwidth, code)
    return fits + level


def local_polynomial(
    x: Array, y: Array, weights: Array, targets: Array, bandwidth: float, code: int, degree: int = 1, order: int = 0
) -> Array:
    """The derivative of that `order` at sorted `targets`; NaN where a window's points do not determine it.

    `x` is sorted and distinct. `y` is (len(x),), or has a column for each of several curves; so has the result.
    """
    level = weights @ y / weights.sum()
    responses = np.ascontiguousarray(np.atleast_2d((y - level).T))
    fits = np.full((len(targets), len(responses)), np.nan)
    if (y.ndim, degree, order) == (1, 1, 0):
        is_wide = code == GAUSS and bandwidth > max(x[-1], targets[-1]) - min(x[0], targets[0]) > 0
        given = (x, responses[0], weights, targets, bandwidth)
        fits[:, 0] = _wide_lines(*given) if is_wide else _quick_lines(*given, code)
    todo = np.flatnonzero(np.isnan(fits[:, 0]))
    if len(todo):
        low, high = _windows(x, targets[todo], bandwidth, code)
        fits[todo] = careful_curves(x, responses, weights, targets[todo], low, high, bandwidth, code, degree, order)
    fits = fits * (math.factorial(order) / bandwidth**order) if order else fits + level
    return fits.reshape(len(targets), *y.shape[1:])


def smooth_points(
    x: Array, y: Array, weights: Array, targets: Array, bandwidth: float, code: int, degree: int = 1, order: int = 0
) -> Array:
    """`local_polynomial`, for points and targets in any order and with ties."""
    distinct, where = np.unique(x, return_inverse=True)
    totals = np.bincount(where, weights)
    means = np.bincount(where, weights * y) / totals
    places, back = np.unique(targets, return_inverse=True)
    return local_polynomial(distinct, means, totals, places, bandwidth, code, degree, order)[back]


def reach_of(bandwidth: float, code: int) -> float:
    """A window runs from this far below its target up to, but without, this far above."""
    return bandwidth * (_UNDERFLOW if code in (GAUSS, GAUSVAR) else 1.0)


def _quick_lines(x: Array, y: Array, weights: Array, targets: Array, bandwidth: float, code: int) -> Array:
    """The local lines that the Gauss transform can give, and NaN for the others."""
    fits = np.full(len(targets), np.nan)
    start = min(x[0], targets[0])
    boxes = (max(x[-1], targets[-1]) - start) / bandwidth
    if code == GAUSS and boxes < len(x) + 100:
        sources, points = (x - start) / bandwidth, (targets - start) / bandwidth
        far, near = np.zeros((int(boxes) + 1, 2, _TERMS)), np.zeros((2, _TERMS))
        _gauss_transform(sources, y, weights, points, _DERIVATIVES, _INVERSES, far, *near, fits)
    return fits


@kernel(fastmath=FUSED)
def _wide_lines(x: Array, y: Array, weights: Array, targets: Array, bandwidth: float) -> Array:
    """The same for a Gaussian wider than all the times, whose derivatives would cancel.

    About the middle, the kernel is exp(-x^2 / 2) exp(x t) times a factor that drops out, and exp(x t) is a series.
    """
    middle = (min(x[0], targets[0]) + max(x[-1], targets[-1])) / 2
    mass, response, fits = np.zeros(_WIDE_TERMS + 2), np.zeros(_WIDE_TERMS + 2), np.full(len(targets), np.nan)
    for i in range(len(x)):
        term = weights[i] * math.exp(-(((x[i] - middle) / bandwidth) ** 2) / 2)
        for m in range(len(mass)):
            mass[m] += term
            response[m] += term * y[i]
            term *= (x[i] - middle) / bandwidth
    for k in range(len(targets)):
        place = (targets[k] - middle) / bandwidth
        s0 = s1 = s2 = t0 = t1 = 0.0
        for m in range(_WIDE_TERMS - 1, -1, -1):
            factor = place / (m + 1)
            s0, s1, s2 = s0 * factor + mass[m], s1 * factor + mass[m + 1], s2 * factor + mass[m + 2]
            t0, t1 = t0 * factor + response[m], t1 * factor + response[m + 1]
        determinant = s0 * s2 - s1 * s1
        if determinant * TRUSTED_CONDITION > s0 * s2:
            fits[k] = (s2 * t0 - s1 * t1 + (s0 * t1 - s1 * t0) * place) / determinant
    return fits


def _windows(x: Array, targets: Array, bandwidth: float, code: int) -> tuple[Array, Array]:
    reach = reach_of(bandwidth, code)
    low, high = np.searchsorted(x, targets - reach), np.searchsorted(x, targets + reach)
    if (high - low).sum() > MAX_DIRECT_TERMS:
        raise SizeLimitError(
            f"Smoothing {len(x):,} distinct times with this kernel and bandwidth needs over "
            f"{MAX_DIRECT_TERMS:.0e} kernel evaluations. Use the default kernel and bandwidth, or n_bins."
        )
    return low, high


@kernel
def _direct(
    x: Array, y: Array, weights: Array, targets: Array, low: Array, high: Array, bandwidth: float, code: int
) -> Array:
    fits, work = np.empty(len(targets)), np.empty((5, len(x)))
    for k in range(len(targets)):
        for i in range(low[k], high[k]):
            u = (x[i] - targets[k]) / bandwidth
            work[0, i - low[k]] = weights[i] * kernel_weight(code, u, np.bool_(False))
            work[1, i - low[k]] = y[i]
            work[3, i - low[k]] = u
        fits[k] = careful_intercept(work, high[k] - low[k], np.int64(1))[0]
    return fits


@kernel(fastmath=FUSED)
def _gauss_transform(
    x: Array,
    y: Array,
    weights: Array,
    targets: Array,
    derivatives: Array,
    inverse: Array,
    far: Array,
    mass: Array,
    response: Array,
    fits: Array,
) -> None:
    """Fill `fits` wherever the local line is well conditioned. Positions are in bandwidths from the first box."""
    boxes = len(far)
    for i in range(len(x)):
        box = int(x[i])
        step, term = box + 0.5 - x[i], weights[i]
        for m in range(_TERMS):
            far[box, 0, m] += term
            far[box, 1, m] += term * y[i]
            term *= step * inverse[m]
    current, nearby = -1, 0.0
    for k in range(len(targets)):
        box = int(targets[k])
        if box != current:
            current, nearby = box, 0.0
            for m in range(_TERMS):
                mass[m] = response[m] = 0.0
            for source in range(max(0, box - _REACH), min(boxes, box + _REACH + 1)):
                row = derivatives[box - source + _REACH]
                nearby += far[source, 0, 0] * np.sqrt(row[0])  # rounding error decays like the kernel's root
                for m in range(_TERMS):
                    a, b = far[source, 0, m], far[source, 1, m]
                    for order in range(_TERMS):
                        mass[order] += a * row[m + order]
                        response[order] += b * row[m + order]
        step = targets[k] - box - 0.5
        s0 = s1 = s2 = t0 = t1 = 0.0
        for m in range(_TERMS - 3, -1, -1):
            factor = step * inverse[m]
            s0, s1, s2 = s0 * factor + mass[m], s1 * factor + mass[m + 1], s2 * factor + mass[m + 2]
            t0, t1 = t0 * factor + response[m], t1 * factor + response[m + 1]
        s2 += s0
        determinant = s0 * s2 - s1 * s1
        if s0 > 1e-4 * nearby and determinant > 1e-4 * nearby * (s0 + s2):
            fits[k] = (s2 * t0 - s1 * t1) / determinant
