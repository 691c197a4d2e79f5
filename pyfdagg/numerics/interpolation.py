"""Linear interpolation of tables, and the cubic spline that R's `spline` draws."""

import numpy as np

from .._numeric import Array, kernel


def locate(knots: Array, x: Array) -> tuple[Array, Array]:
    """Each x's interval among sorted `knots`, and how far along it lies. Outside the knots x is clamped."""
    cells, along = np.empty(len(x), np.int64), np.empty(len(x))
    _locate(np.array(knots, dtype=float), np.array(x, dtype=float), cells, along)
    return cells, along


@kernel
def _locate(knots: Array, x: Array, cells: Array, along: Array) -> None:
    last, density = len(knots) - 2, (len(knots) - 1) / (knots[-1] - knots[0])
    for i in range(len(x)):
        low = int(min(max((x[i] - knots[0]) * density, 0.0), last))  # right at once for even knots
        if not knots[low] <= x[i] < knots[low + 1]:
            low, high = 0, last
            while low < high:
                middle = (low + high + 1) // 2
                low, high = (middle, high) if knots[middle] <= x[i] else (low, middle - 1)
        cells[i], along[i] = low, min(max((x[i] - knots[low]) / (knots[low + 1] - knots[low]), 0.0), 1.0)


def interpolate_rows(knots: Array, table: Array, x: Array) -> Array:
    """(len(x), columns): each column of `table`, interpolated linearly."""
    cell, along = locate(knots, x)
    return table[cell] * (1 - along)[:, None] + table[cell + 1] * along[:, None]


def interpolate_surface(knots: Array, surface: Array, x: Array) -> Array:
    """(len(x), len(x)): a symmetric surface, interpolated bilinearly."""
    result = interpolate_rows(knots, interpolate_rows(knots, surface, x).T, x)
    return (result + result.T) / 2


def interpolate_points(grids: tuple[Array, Array], surface: Array, s: Array, t: Array) -> Array:
    """(len(s),): a surface on two grids, interpolated bilinearly at each point (s, t)."""
    return between_cells(surface, locate(grids[0], s), locate(grids[1], t))


def between_cells(surface: Array, rows: tuple[Array, Array], columns: tuple[Array, Array]) -> Array:
    """The same, for points that `locate` has placed."""
    (i, down), (j, across), width, flat = rows, columns, surface.shape[1], surface.ravel()
    corner = i * width + j
    near = flat[corner] * (1 - across) + flat[corner + 1] * across
    far = flat[corner + width] * (1 - across) + flat[corner + width + 1] * across
    return near * (1 - down) + far * down


def trapezoid_weights(x: Array) -> Array:
    half = (x[1:] - x[:-1]) / 2
    weights = np.zeros(len(x))
    weights[1:] = half
    weights[:-1] += half
    return weights


def spline(x: Array, y: Array, targets: Array) -> Array:
    """The interpolating cubic spline with the ends of Forsythe, Malcolm and Moler (1977).

    On each end interval its third derivative is that of the cubic through the last four points. Beyond the ends
    the end cubics continue.
    """
    cells, result = np.searchsorted(x[1:-1], targets, side="right"), np.empty(len(targets))
    _spline(x, y, targets, cells, *np.zeros((3, len(x))), result)
    return result


@kernel(inner=True)
def _third_derivative(x: Array, slope: Array, i: int) -> float:
    before = (slope[i + 1] - slope[i]) / (x[i + 2] - x[i])
    after = (slope[i + 2] - slope[i + 1]) / (x[i + 3] - x[i + 1])
    return 6 * (after - before) / (x[i + 3] - x[i])


@kernel
def _spline(
    x: Array, y: Array, targets: Array, cells: Array, slope: Array, bend: Array, carry: Array, result: Array
) -> None:
    n = len(x)
    for i in range(n - 1):
        slope[i] = (y[i + 1] - y[i]) / (x[i + 1] - x[i])
    if n > 2:
        first = _third_derivative(x, slope, np.int64(0)) if n > 3 else 0.0
        last = _third_derivative(x, slope, n - 4) if n > 3 else 0.0
        # A forward sweep writes each second derivative as bend[i] + carry[i] * (the next one).
        bend[0], carry[0] = -first * (x[1] - x[0]), 1.0
        for i in range(1, n - 1):
            left, right = x[i] - x[i - 1], x[i + 1] - x[i]
            pivot = 2 * (left + right) + left * carry[i - 1]
            bend[i] = (6 * (slope[i] - slope[i - 1]) - left * bend[i - 1]) / pivot
            carry[i] = -right / pivot
        bend[n - 1] = (bend[n - 2] + last * (x[n - 1] - x[n - 2])) / (1 - carry[n - 2])
        for i in range(n - 2, -1, -1):
            bend[i] += carry[i] * bend[i + 1]
    for k in range(len(targets)):
        i = cells[k]
        width, step = x[i + 1] - x[i], targets[k] - x[i]
        tangent = slope[i] - width * (2 * bend[i] + bend[i + 1]) / 6
        result[k] = y[i] + step * (tangent + step * (bend[i] / 2 + step * (bend[i + 1] - bend[i]) / (6 * width)))
