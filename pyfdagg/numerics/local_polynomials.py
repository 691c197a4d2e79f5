"""Local polynomials of any degree, for a value or a derivative: quickly from summed moments, or carefully.

Positions are measured from the target, in bandwidths. A coefficient that the points in its window do not determine
is NaN.
"""

import math

import numpy as np

from .._numeric import FUSED, Array, kernel
from .kernels import EPAN, GAUSS, QUAR, TRUSTED_CONDITION, bell, kernel_weight

MAX_DEGREE = 6
_BLOCK = 64  # distinct s whose sums stay in the processor's cache
_ON_THE_EDGE = 1e-9  # of a window, in squared bandwidths: such a point has no weight but for rounding
_CANCELLED = 1e-9  # a difference below this share of its terms is zero but for rounding
_UNDETERMINED = 1e-7  # a coefficient is open if it depends this much on a term that the points cannot fix
_LEAST_MOMENT = 1e-250  # below it, underflow has taken digits


@kernel(forceinline=True, inner=True)
def _weight(code: int, u: float, second_axis: bool) -> float:
    if code in (EPAN, QUAR) and abs(1 - u * u) < _ON_THE_EDGE:
        return 0.0
    return kernel_weight(code, u, second_axis)


@kernel(fastmath=FUSED)
def kernel_powers(
    x: Array, targets: Array, low: Array, high: Array, bandwidth: float, code: int, second_axis: bool, count: int
) -> Array:
    """(len(x), count, len(targets)): the kernel times u^0, u^1, ..., for each target's x from `low` to `high`."""
    table, u = np.empty((len(x), count, len(targets))), np.empty(len(targets))
    for i in range(len(x)):
        for k in range(len(targets)):
            u[k] = (x[i] - targets[k]) / bandwidth
        if code == GAUSS:
            for k in range(len(targets)):
                table[i, 0, k] = bell(u[k] * u[k])
        else:
            for k in range(len(targets)):
                table[i, 0, k] = _weight(code, u[k], second_axis) if low[k] <= x[i] <= high[k] else 0.0
        for power in range(1, count):
            for k in range(len(targets)):
                table[i, power, k] = table[i, power - 1, k] * u[k]
    return table


@kernel(fastmath=FUSED)
def surface_moments(
    points: Array, rows: Array, columns: Array, bandwidths: Array, reaches: Array, code: int, degree: int
) -> Array:
    """At each node, the sums of the kernel times value^c u^a v^b: the first axis is in the order of `moment_terms`.

    `points` is as in `careful_surface`. The kernel is a product, so the points that share an s are summed along t
    first. A block of such sums then meets the kernel in s in one matrix product for each c and b.
    """
    s, count = points[0], 2 * degree + 1
    moments = np.zeros((count * (count + 1) // 2 + (degree + 1) * (degree + 2) // 2, len(rows), len(columns)))
    along, places = np.empty((count + degree + 1, _BLOCK, len(columns))), np.empty(_BLOCK)
    done = np.int64(0)
    while done < len(s):
        done, n = _sum_along_t(points, done, columns, bandwidths[1], reaches[1], code, count, along, places)
        first = np.searchsorted(rows + reaches[0], places[0])
        near = rows[first : np.searchsorted(rows - reaches[0], places[n - 1], "right")]
        low, high = near - reaches[0], near + reaches[0]
        table = kernel_powers(places[:n], near, low, high, bandwidths[0], code, np.bool_(False), count)
        left, term = np.ascontiguousarray(table.reshape(n, count * len(near)).T), 0
        for right in range(len(along) if len(near) else 0):
            powers = count - right if right < count else len(along) - right
            product = np.dot(left[: powers * len(near)], along[right, :n])
            for a in range(powers):
                for row in range(len(near)):
                    into, more = moments[term + a, first + row], product[a * len(near) + row]
                    for k in range(len(columns)):
                        into[k] += more[k]
            term += powers
    return moments


def moment_terms(degree: int) -> list[tuple[int, int, int]]:
    """(c, a, b) for each sum of `surface_moments`."""
    return [
        (c, a, b) for c, most in enumerate((2 * degree, degree)) for b in range(most + 1) for a in range(most + 1 - b)
    ]


@kernel(fastmath=FUSED, inner=True)
def _sum_along_t(
    points: Array,
    i: int,
    columns: Array,
    bandwidth: float,
    reach: float,
    code: int,
    count: int,
    along: Array,
    places: Array,
) -> tuple[int, int]:
    """Fill `along` and `places` for the next distinct s from point `i` on. Returns the next point, and their number."""
    s, t, weights, values = points[0], points[1], points[2], points[3]
    v, term, lows, highs = np.empty(len(columns)), np.empty(len(columns)), columns - reach, columns + reach
    n, inverse, along[:] = 0, 1 / bandwidth, 0.0
    while i < len(s) and n < len(places):
        here, weight, value, first, last = t[i], weights[i], values[i], np.uint64(0), np.uint64(len(columns))
        if code == GAUSS:
            for k in range(last):
                v[k] = (here - columns[k]) * inverse
                term[k] = weight * bell(v[k] * v[k])
        else:
            below = within = 0  # counting vectorises, and so beats a search
            for j in range(len(columns)):
                below, within = below + (highs[j] < here), within + (lows[j] <= here)
            first, last = np.uint64(below), np.uint64(within)
            for k in range(first, last):
                v[k] = (here - columns[k]) * inverse
                term[k] = weight * _weight(code, v[k], np.bool_(True))
        for power in range(len(along) - count):
            for k in range(first, last):
                along[power, n, k] += term[k]
                along[count + power, n, k] += term[k] * value
                term[k] *= v[k]
        for power in range(len(along) - count, count):
            for k in range(first, last):
                along[power, n, k] += term[k]
                term[k] *= v[k]
        places[n], i = s[i], i + 1
        n += i == len(s) or s[i] != s[i - 1]
    return i, n


@kernel(fastmath=FUSED)
def solve_moments(moments: Array, layout: Array, wanted: int) -> Array:
    """One coefficient for each column of `moments`; NaN where the normal equations would lose too many digits.

    `layout` (p, p + 1) names the row of `moments` for each entry of the equations, with the right side last.
    """
    size, count = len(layout), moments.shape[1]
    fits, block = np.empty(count), 64  # targets are solved side by side, so that the loops vectorise
    system, scale, factor = np.zeros((size, size + 1, block)), np.empty(block), np.empty(block)
    for start in range(0, count, block):
        n = min(block, count - start)
        for i in range(size):
            for j in range(size + 1):
                for k in range(n):
                    system[i, j, k] = moments[layout[i, j], start + k]
        for pivot in range(size):  # Gauss-Jordan, which leaves the inverse in place
            for k in range(n):
                # After a pivot that is mostly rounding, the inverse would no longer show how much was lost.
                least = max(abs(moments[layout[pivot, pivot], start + k]) / TRUSTED_CONDITION, _LEAST_MOMENT)
                scale[k] = 1 / system[pivot, pivot, k] if system[pivot, pivot, k] > least else np.nan
                system[pivot, pivot, k] = 1.0
            for j in range(size + 1):
                for k in range(n):
                    system[pivot, j, k] *= scale[k]
            for i in range(size):
                if i == pivot:
                    continue
                for k in range(n):
                    factor[k], system[i, pivot, k] = system[i, pivot, k], 0.0
                for j in range(size + 1):
                    for k in range(n):
                        system[i, j, k] -= factor[k] * system[pivot, j, k]
        for k in range(n):
            inflation = 0.0
            for i in range(size):
                inflation += system[i, i, k] * moments[layout[i, i], start + k]
            # A slope that rests on the lightest points is magnified, and with it the rounding of the heaviest.
            magnified = math.sqrt(abs(system[wanted, wanted, k] * moments[layout[0, 0], start + k]))
            is_sound = inflation < TRUSTED_CONDITION and magnified < TRUSTED_CONDITION
            fits[start + k] = system[wanted, size, k] if is_sound else np.nan
    return fits


@kernel(inner=True)
def _careful(columns: Array, size: int, weights: Array, n: int, wanted: int, fits: Array) -> None:
    """Weighted least squares by elimination with the heaviest entry as pivot (Peters and Wilkinson 1970).

    It keeps full accuracy when the weights span hundreds of orders of magnitude, and allows negative ones.
    `columns` holds `size` terms and then the responses, each for `n` points and with room for one more. It is
    overwritten, and `fits` gets the coefficient `wanted` for each response.
    """
    fits[:] = np.nan
    columns[:, n] = 0.0  # the coefficient is a linear function of the terms, and follows them as a last point
    columns[wanted, n] = 1.0
    roots, rank = np.sqrt(np.abs(weights[:n])), 0
    heights = np.empty(size)
    while rank < size:
        height, best, point = 0.0, rank, 0
        for j in range(rank, size):
            for i in range(n):
                if roots[i] * abs(columns[j, i]) > height:
                    height, best, point = roots[i] * abs(columns[j, i]), j, i
        if height == 0:
            break
        for i in range(n + 1):
            columns[rank, i], columns[best, i] = columns[best, i], columns[rank, i]
        for j in range(rank + 1, len(columns)):
            share, least = columns[j, point] / columns[rank, point], _CANCELLED if j < size else 0.0
            for i in range(n + 1):
                rest = columns[j, i] - share * columns[rank, i]
                columns[j, i] = rest if abs(rest) > least * abs(columns[j, i]) else 0.0
            columns[j, point] = 0.0
        heights[rank] = height
        rank += 1
    for j in range(rank, size):
        if abs(columns[j, n]) > _UNDETERMINED:
            return

    # What is left is well conditioned, so its normal equations lose nothing.
    system = np.zeros((rank, rank + len(fits)))
    for j in range(rank):
        for other in range(rank + len(fits)):
            column, scale = (other, 1 / heights[other]) if other < rank else (size + other - rank, 1.0)
            total = 0.0
            for i in range(n):
                left, right = roots[i] * columns[j, i] / heights[j], roots[i] * columns[column, i] * scale
                total += left * right if weights[i] > 0 else -left * right
            system[j, other] = total
    _reduce(system)
    for r in range(len(fits)):
        fits[r] = -columns[size + r, n]
        for j in range(rank):
            fits[r] += columns[j, n] / heights[j] * system[j, rank + r]


@kernel(inner=True)
def _reduce(system: Array) -> None:
    """Solve in place, with row pivots. The columns beyond the square become the solutions."""
    size, width = system.shape
    for pivot in range(size):
        best = pivot
        for i in range(pivot, size):
            best = i if abs(system[i, pivot]) > abs(system[best, pivot]) else best
        scale = 1 / system[best, pivot]
        for j in range(width):
            system[best, j], system[pivot, j] = system[pivot, j], system[best, j] * scale
        for i in range(size):
            factor = 0.0 if i == pivot else system[i, pivot]
            for j in range(width):
                system[i, j] -= factor * system[pivot, j]


@kernel
def careful_curves(
    x: Array,
    responses: Array,
    weights: Array,
    targets: Array,
    low: Array,
    high: Array,
    bandwidth: float,
    code: int,
    degree: int,
    wanted: int,
) -> Array:
    """(len(targets), len(responses)) the coefficient of u^`wanted`, from the points `low` to `high` of each target."""
    fits, size = np.empty((len(targets), len(responses))), degree + 1
    columns, local = np.empty((size + len(responses), len(x) + 1)), np.empty(len(x))
    for k in range(len(targets)):
        n = high[k] - low[k]
        for i in range(n):
            u = (x[low[k] + i] - targets[k]) / bandwidth
            local[i], columns[0, i] = weights[low[k] + i] * _weight(code, u, np.bool_(False)), 1.0
            for power in range(1, size):
                columns[power, i] = columns[power - 1, i] * u
            for r in range(len(responses)):
                columns[size + r, i] = responses[r, low[k] + i]
        _careful(columns, size, local, n, wanted, fits[k])
    return fits


@kernel
def careful_surface(
    points: Array, targets: Array, bandwidths: Array, reaches: Array, code: int, powers: Array, wanted: int
) -> Array:
    """The coefficient `wanted` at each of `targets` (M, 2), for the terms with the `powers` (p, 2) of u and v.

    The rows of `points` are s, in order, t, the weights and the values.
    """
    s, t, weights, values = points[0], points[1], points[2], points[3]
    fits, size = np.empty((len(targets), 1)), len(powers)
    columns, local, squares = np.empty((size + 1, len(s) + 1)), np.empty(len(s)), np.empty(len(s))
    for k in range(len(targets)):
        n, nearest = 0, np.inf
        for i in range(len(s)):
            if s[i] > targets[k, 0] + reaches[0]:
                break
            if s[i] < targets[k, 0] - reaches[0] or not (
                targets[k, 1] - reaches[1] <= t[i] <= targets[k, 1] + reaches[1]
            ):
                continue
            u, v = (s[i] - targets[k, 0]) / bandwidths[0], (t[i] - targets[k, 1]) / bandwidths[1]
            local[n], squares[n], columns[size, n] = weights[i], u * u + v * v, values[i]
            if code != GAUSS:
                local[n] *= _weight(code, u, np.bool_(False)) * _weight(code, v, np.bool_(True))
            for j in range(size):
                columns[j, n] = u ** powers[j, 0] * v ** powers[j, 1]
            nearest = min(nearest, squares[n])
            n += 1
        for i in range(n if code == GAUSS else 0):
            local[i] *= math.exp((nearest - squares[i]) / 2)
        _careful(columns, size, local, np.int64(n), wanted, fits[k])
    return fits[:, 0].copy()
