"""Local linear smoothing in one dimension.

With the Gaussian kernel the five moments of a local line are derivatives of two sums of Gaussians, which a fast
Gauss transform (Greengard and Strain 1991) gives at every target in linear time and to rounding error.
"""

import numpy as np

from .._numeric import FUSED, Array, kernel
from ..errors import SizeLimitError
from .kernels import GAUSS, GAUSVAR, careful_intercept, kernel_weight

MAX_DIRECT_TERMS = 5e9
_TERMS = 24  # boxes are one bandwidth wide, so the series' remainder is below 0.5**22 / sqrt(22!) = 7e-18
_REACH = 10  # boxes further apart exchange less than exp(-50)
_UNDERFLOW = 38.0  # bandwidths at which the Gaussian underflows


def _gaussian_derivatives() -> Array:
    """(2 * _REACH + 1, 2 * _TERMS): derivatives of exp(-x^2 / 2) at the integers, by Hermite's recurrence."""
    x = np.arange(-_REACH, _REACH + 1, dtype=np.longdouble)
    rows = [np.exp(-x * x / 2), -x * np.exp(-x * x / 2)]
    for order in range(1, 2 * _TERMS - 1):
        rows.append(-x * rows[-1] - order * rows[-2])
    return np.ascontiguousarray(np.array(rows).T, dtype=float)


_DERIVATIVES = _gaussian_derivatives()


def local_linear(x: Array, y: Array, weights: Array, targets: Array, bandwidth: float, code: int) -> Array:
    """(len(targets),) local linear fits to sorted, distinct `x`; NaN where a window is empty."""
    level = float(y @ weights / weights.sum())
    y = y - level
    fits = np.full(len(targets), np.nan)
    start = min(x[0], targets[0])
    boxes = (max(x[-1], targets[-1]) - start) / bandwidth
    if code == GAUSS and boxes < len(x) + 100:
        sources, points = (x - start) / bandwidth, (targets - start) / bandwidth
        _gauss_transform(sources, y, weights, points, int(boxes) + 1, _DERIVATIVES, fits)
    todo = np.flatnonzero(np.isnan(fits))
    if len(todo):
        reach = bandwidth * (_UNDERFLOW if code in (GAUSS, GAUSVAR) else 1.0)
        low, high = np.searchsorted(x, targets[todo] - reach), np.searchsorted(x, targets[todo] + reach)
        if (high - low).sum() > MAX_DIRECT_TERMS:
            raise SizeLimitError(
                f"Smoothing {len(x):,} distinct times with this kernel and bandwidth needs over "
                f"{MAX_DIRECT_TERMS:.0e} kernel evaluations. Use the default kernel and bandwidth, or n_bins."
            )
        fits[todo] = _direct(x, y, weights, targets[todo], low, high, bandwidth, code)
    return fits + level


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
    x: Array, y: Array, weights: Array, targets: Array, boxes: int, derivatives: Array, fits: Array
) -> None:
    """Fill `fits` wherever the local line is well conditioned. Positions are in bandwidths from the first box."""
    inverse = np.empty(_TERMS)
    for m in range(_TERMS):
        inverse[m] = 1 / (m + 1)
    far = np.zeros((boxes, 2, _TERMS))
    for i in range(len(x)):
        box = int(x[i])
        step, term = box + 0.5 - x[i], weights[i]
        for m in range(_TERMS):
            far[box, 0, m] += term
            far[box, 1, m] += term * y[i]
            term *= step * inverse[m]
    mass, response = np.zeros(_TERMS), np.zeros(_TERMS)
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
