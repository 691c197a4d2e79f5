"""Long curves, each reduced to as many observations as there are components.

Noise of constant variance is the same in any rotation of a curve's observations. One rotation, the Q of a QR
decomposition, leaves all that the components can explain in the first few, so only those bear on the scores. The
time is then linear in a curve's length.
"""

from dataclasses import dataclass

import numpy as np

from .._numeric import REORDERED, Array, kernel
from ..data.curves import offsets_from

SINGULAR_PIVOT = 1e-11  # a curve's covariance counts as singular once a pivot is this share of its diagonal entry
SINGULAR_CONDITION = 1e12  # ... or, without noise to speak of, once trace(S) trace(inv(S)) is above this
_PIECE = 1500  # points whose loadings stay in the processor's cache
_LEAST_GAIN = 4  # by which a piece is shortened, however many components there are
_BAND = 4  # interpolated noise is shared with at most three earlier observations, unless its covariance is singular


@dataclass(frozen=True)
class Placed:
    """Residuals whose loadings lie `along` the way from the row `cell` of a table to the next row."""

    cell: Array  # (N,)
    along: Array  # (N,)
    residuals: Array  # (N,)
    offsets: Array  # (n + 1,)
    loadings: Array  # (rows, components)


def shortened(curves: Placed, chosen: Array, rank: int, noise: float, at_knots: bool) -> tuple[Placed, Array]:
    """Shorter curves with independent noise that have the scores of the `chosen` ones, and which of those are singular.

    With `at_knots`, the noise of the long curves is added at the rows of their table, and interpolated. Otherwise a
    very long curve is reduced piece by piece, and what is left of it may still be long.
    """
    width, lengths = curves.loadings.shape[1], curves.offsets[chosen + 1] - curves.offsets[chosen]
    piece = int(lengths.max()) if at_knots else min(int(lengths.max()), max(_PIECE, _LEAST_GAIN * width))
    pieces = -(-lengths // piece)
    firsts, n = offsets_from(pieces), int(pieces.sum())
    starts = np.repeat(curves.offsets[chosen] - piece * firsts[:-1], pieces) + piece * np.arange(n)
    stops = np.minimum(starts + piece, np.repeat(curves.offsets[chosen + 1], pieces))
    table, residuals = np.zeros((n * width + 1, width)), np.zeros(n * width)
    cell, singular = np.zeros(n * width, np.int64), np.zeros(n, np.bool_)
    work = np.empty((width + 1, piece)), np.empty((piece if at_knots else 0, _BAND))
    given = curves.cell, curves.along, curves.residuals, starts, stops, curves.loadings
    _rotate(*given, rank, noise, *work, table, cell, residuals, singular)
    return Placed(cell, np.zeros(n * width), residuals, firsts * width, table), singular[firsts[:-1]]


@kernel(fastmath=REORDERED)
def _rotate(
    cell: Array,
    along: Array,
    residuals: Array,
    starts: Array,
    stops: Array,
    loadings: Array,
    rank: int,
    noise: float,
    columns: Array,
    band: Array,
    table: Array,
    new_cell: Array,
    new_residuals: Array,
    singular: Array,
) -> None:
    """By modified Gram-Schmidt, whose Q is reused while consecutive curves share their times."""
    width = loadings.shape[1]
    held, length, first, failed = 0, -1, 0, False
    for i in range(len(starts)):
        start, m = starts[i], stops[i] - starts[i]
        same = m == length
        for j in range(m if same else 0):
            same = same and cell[start + j] == cell[held + j] and along[start + j] == along[held + j]
        for j in range(m):
            columns[width, j] = residuals[start + j]
        if not same:
            held, length, first = start, m, i * width
            for j in range(m):
                c, a = cell[start + j], along[start + j]
                for k in range(width):
                    columns[k, j] = loadings[c, k] * (1 - a) + loadings[c + 1, k] * a
            failed = len(band) > 0 and not _factor_noise(cell, along, start, m, columns, rank, noise, band)
        singular[i] = failed
        for k in range(width + 1 if failed else width if same else 0, width + 1):
            for j in range(m if len(band) else 0):
                for back in range(1, _BAND if j >= _BAND else j + 1):
                    columns[k, j] -= band[j, back] * columns[k, j - back]
                columns[k, j] *= band[j, 0]
            for earlier in range(k):
                overlap = _remove(columns[k], columns[earlier], m)
                if k < width:
                    table[first + earlier, k] = overlap
                else:
                    new_cell[i * width + earlier], new_residuals[i * width + earlier] = first + earlier, overlap
            if k < width:
                table[first + k, k] = _normalise(columns[k], m)


@kernel(fastmath=REORDERED, inner=True)
def _remove(column: Array, unit: Array, m: int) -> float:
    """Take the part along `unit` out of `column`, and return its size."""
    overlap = 0.0
    for j in range(m):
        overlap += column[j] * unit[j]
    for j in range(m):
        column[j] -= overlap * unit[j]
    return overlap


@kernel(fastmath=REORDERED, inner=True)
def _normalise(column: Array, m: int) -> float:
    """Scale it to length 1, unless it is zero, and return its former length."""
    square = 0.0
    for j in range(m):
        square += column[j] * column[j]
    scale = 1 / np.sqrt(square) if square > 0 else 0.0
    for j in range(m):
        column[j] *= scale
    return np.sqrt(square)


@kernel(inner=True)
def _factor_noise(
    cell: Array, along: Array, start: int, m: int, columns: Array, rank: int, noise: float, band: Array
) -> bool:
    """The Cholesky factor of the interpolated noise's correlations; False if the curve's covariance is singular.

    `band[j, back]` is the factor's entry in row j and column j - back. The diagonal is held inverted.
    """
    trace = 0.0
    for j in range(m):
        c, a = cell[start + j], along[start + j]
        if j > 1 and c == cell[start + j - 2]:  # three times between two knots
            return False
        own = rest = (1 - a) * (1 - a) + a * a
        for back in range(_BAND - 1 if j >= _BAND else j, 0, -1):
            gap, b = c - cell[start + j - back], along[start + j - back]
            shared = (1 - a) * (1 - b) + a * b if gap == 0 else (1 - a) * b if gap == 1 else 0.0
            for further in range(back + 1, _BAND if j >= _BAND else j + 1):
                shared -= band[j, further] * band[j - back, further - back]
            band[j, back] = shared * band[j - back, 0]
            rest -= band[j, back] * band[j, back]
        entry = noise * own
        for k in range(rank):
            entry += columns[k, j] * columns[k, j]
        if not noise * rest > SINGULAR_PIVOT * entry:
            return False
        band[j, 0], trace = 1 / np.sqrt(rest), trace + entry
    return noise * SINGULAR_CONDITION >= trace
