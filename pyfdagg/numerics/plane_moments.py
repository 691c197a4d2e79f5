"""The nine moments of a local plane at every point of a square grid.

With u and v the distances from a grid point in bandwidths, K the kernel and c a product of residuals, they are the
sums over pairs of K(u) K(v) times 1, u, v, u^2, uv, v^2, c, cu and cv, in that order.
"""

from typing import Literal

import numpy as np

from .._numeric import FUSED, Array, kernel
from .kernels import GAUSS, bell, kernel_weight
from .residual_pairs import Pairs, RawCovariance

_CURVES_PER_BLOCK = 256  # the per-curve sums of a block stay in the processor's cache


def window(bandwidth: float, code: int) -> float:
    """Half the side of a surface's window. fdapace's margin of 1e-6 is capped so that small time units work."""
    return np.inf if code == GAUSS else bandwidth + min(1e-6, 1e-4 * bandwidth)


def gaussian_moments(raw: RawCovariance, grid: Array, bandwidth: float) -> tuple[Array, Array]:
    """(9, G, G) moments on an even grid, and the (G, G) total weight before single observations were taken out.

    A product kernel separates: a sum over a curve's pairs is a product of two sums over its observations, less the
    terms that pair an observation with itself. Two Gaussians multiply to one Gaussian about their midpoint, so
    those terms need sums at only 2G - 1 points.
    """
    sample, size = raw.sample, len(grid)
    # Positions are measured from the grid's start, and the grid is taken as exactly even.
    x = (sample.times - grid[0]) / bandwidth
    step = (grid[-1] - grid[0]) / (size - 1) / bandwidth
    design, response = np.zeros((3 * size, 2 * size)), np.zeros((2 * size, size))
    singles, k, u = np.zeros((2, 5, size)), np.zeros(size + 1), np.zeros(size)
    for start in range(0, len(sample.weights), _CURVES_PER_BLOCK):
        stop = start + _CURVES_PER_BLOCK
        offsets, weights = sample.offsets[start : stop + 1], sample.weights[start:stop]
        sums = np.zeros((len(weights), 5 * size))
        _curve_sums(x, raw.residuals, offsets, weights, step, k, u, sums, singles)
        design += sums[:, : 3 * size].T @ sums[:, : 2 * size]
        response += sums[:, 3 * size :].T @ sums[:, 3 * size : 4 * size]
    if raw.diagonal:
        singles[:] = 0
    _assemble(design, response, singles, step, moments := np.zeros((9, size, size)))
    return moments, design[:size, :size].copy()


@kernel(fastmath=FUSED)
def _curve_sums(
    x: Array,
    residuals: Array,
    offsets: Array,
    weights: Array,
    step: float,
    k: Array,
    u: Array,
    sums: Array,
    singles: Array,
) -> None:
    """Per curve, `sums` of K times 1, u, u^2, r and ru, scaled by the root of its weight. Adds to `singles`."""
    size = singles.shape[2]
    for i in range(len(weights)):
        root, row = np.sqrt(weights[i]), sums[i]
        s0, s1, s2 = row[:size], row[size : 2 * size], row[2 * size : 3 * size]
        t0, t1 = row[3 * size : 4 * size], row[4 * size :]
        for j in range(offsets[i], offsets[i + 1]):
            position, r = x[j], residuals[j]
            for g in range(size):
                u[g] = position - g * step
                k[g] = root * bell(u[g] * u[g])
            for g in range(size):
                ku = k[g] * u[g]
                s0[g] += k[g]
                s1[g] += ku
                s2[g] += ku * u[g]
                t0[g] += k[g] * r
                t1[g] += ku * r
            for half in range(2):  # about grid points, then about the midpoints between them
                d0, d1, d2, e0, e1 = (
                    singles[half, 0],
                    singles[half, 1],
                    singles[half, 2],
                    singles[half, 3],
                    singles[half, 4],
                )
                partner, shift = k[half:], half * step / 2
                for g in range(size):
                    both, z = k[g] * partner[g], u[g] - shift
                    d0[g] += both
                    d1[g] += both * z
                    d2[g] += both * z * z
                    e0[g] += both * (r * r)
                    e1[g] += both * z * (r * r)


@kernel
def _assemble(design: Array, response: Array, singles: Array, step: float, moments: Array) -> None:
    size = singles.shape[2]
    for gap in range(size):
        half, d = gap % 2, gap * step / 2  # u = z + d and v = z - d, with z measured from the midpoint
        fade = np.exp(-(gap * gap - half) * step * step / 4)
        for a in range(size - gap):
            b, mid = a + gap, a + gap // 2
            d0, d1, d2 = fade * singles[half, 0, mid], fade * singles[half, 1, mid], fade * singles[half, 2, mid]
            e0, e1 = fade * singles[half, 3, mid], fade * singles[half, 4, mid]
            moments[0, a, b] = design[a, b] - d0
            moments[1, a, b] = design[size + a, b] - (d1 + d * d0)
            moments[2, a, b] = design[size + b, a] - (d1 - d * d0)
            moments[3, a, b] = design[2 * size + a, b] - (d2 + 2 * d * d1 + d * d * d0)
            moments[4, a, b] = design[size + a, size + b] - (d2 - d * d * d0)
            moments[5, a, b] = design[2 * size + b, a] - (d2 - 2 * d * d1 + d * d * d0)
            moments[6, a, b] = response[a, b] - e0
            moments[7, a, b] = response[size + a, b] - (e1 + d * e0)
            moments[8, a, b] = response[size + b, a] - (e1 - d * e0)


def pair_moments(pairs: Pairs, grid: Array, bandwidth: float, code: int) -> Array:
    """(9, G, G) moments for any kernel, from pairs sorted by `s`. Only the upper triangle is filled."""
    reach = window(bandwidth, code)
    bounds = np.array(
        [np.searchsorted(edge, x, side) for x in (pairs.s, pairs.t) for edge, side in _edges(grid, reach)], np.int32
    )
    return _pair_moments(pairs.s, pairs.t, pairs.weight, pairs.product, bounds, grid, bandwidth, code)


def _edges(grid: Array, reach: float) -> tuple[tuple[Array, Literal["left", "right"]], ...]:
    return (grid + reach, "left"), (grid - reach, "right")


@kernel(fastmath=FUSED)
def _pair_moments(
    s: Array, t: Array, weight: Array, product: Array, bounds: Array, grid: Array, bandwidth: float, code: int
) -> Array:
    size = len(grid)
    moments, partners = np.zeros((9, size, size)), np.zeros((5, size))
    for p in range(len(s)):
        for b in range(bounds[2, p], bounds[3, p]):
            v = (t[p] - grid[b]) / bandwidth
            k = weight[p] * kernel_weight(code, v, np.bool_(True))
            partners[0, b] += k
            partners[1, b] += k * v
            partners[2, b] += k * v * v
            partners[3, b] += k * product[p]
            partners[4, b] += k * product[p] * v
        if p + 1 < len(s) and s[p + 1] == s[p]:
            continue
        for a in range(bounds[0, p], bounds[1, p]):
            u = (s[p] - grid[a]) / bandwidth
            k = kernel_weight(code, u, np.bool_(False))
            for m in range(9):
                source = (0, 0, 1, 0, 1, 2, 3, 3, 4)[m]
                factor = k * (1.0, u, 1.0, u * u, u, 1.0, 1.0, u, 1.0)[m]
                into, part = moments[m, a, a:], partners[source, a:]
                for b in range(size - a):
                    into[b] += factor * part[b]
        for m in range(5):
            for b in range(size):
                partners[m, b] = 0.0
    return moments
