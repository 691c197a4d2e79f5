"""Drawing a few visits from curves that are known on a grid."""

import math

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._numeric import Array, require_flag, require_positive
from ..._types import RSeed
from ...data.curves import Curves, as_floats, assembled, counted_ids, has_default_index
from ...rlang.random import RRandom, r_stream
from ..smoothers import inputs

_GAP_POWER = 1.5  # of m visits that are kept apart, no two are closer than 1 / m**1.5 of the grid
_MOST_DRAWS = 1_000_000  # for one curve's visits to come out that far apart


def sample_visits(
    values: ArrayLike,
    times: ArrayLike,
    n_points: int | ArrayLike,
    *,
    apart: bool = False,
    fragment: float | None = None,
    random_state: RSeed = None,
) -> Curves:
    """Return a few random observations of each row of a matrix: fdapace's `Sparsify`.

    A NaN that is drawn counts as unobserved, so a curve can be empty. A table's index gives the ids.

    Parameters
    ----------
    values, times : a matrix with a row for each curve, and the time of each column.
    n_points : how many observations a curve keeps, or all the counts from which that is drawn, as in `range(2, 7)`.
    apart : draw a curve's m visits again until no two are within 1 / m**1.5 of the number of columns.
    fragment : draw each curve's visits from a random window that covers this share of the time range.
    random_state : the seed of R's `set.seed`, or an `RRandom` to go on with one stream over several calls.

    Examples
    --------
    >>> sample_visits(np.eye(10), range(10), 4, random_state=1)[0].times
    array([0., 1., 3., 6.])
    """
    matrix, grid = as_floats(values, "The values"), inputs.times("times", times)
    if matrix.ndim != 2 or matrix.shape[1] != len(grid) or not len(matrix):
        raise ValueError(f"The values need a column for each of the {len(grid)} times, not the shape {matrix.shape}.")
    require_flag("apart", apart)
    if apart and fragment is not None:
        raise ValueError("Give either apart or fragment.")
    choices, stream = counts_to_draw(n_points, least=0), r_stream(random_state)
    if fragment is not None:
        share = require_positive("fragment", fragment)
        columns = [_in_a_window(grid, share, choices, stream) for _ in matrix]
    else:
        columns = [(_apart if apart else _anywhere)(len(grid), _one_of(choices, stream), stream) for _ in matrix]
    rows, kept = np.repeat(np.arange(len(matrix)), list(map(len, columns))), np.concatenate(columns)
    is_named = isinstance(values, pd.DataFrame) and not has_default_index(values)
    ids = values.index.to_numpy(object, copy=True) if is_named else counted_ids(len(matrix))  # type: ignore[union-attr]
    return assembled(rows, grid[kept], matrix[rows, kept], ids, "keep", may_be_empty=True, may_keep=True)


def counts_to_draw(n_points: int | ArrayLike, least: int = 1) -> Array:
    """fdapace spends a random number even on a single count, by writing it twice."""
    counts = inputs.times("n_points", n_points)
    if (wrong := (counts < least) | (counts % 1 != 0)).any():
        raise ValueError(f"n_points must hold whole numbers of at least {least}, not {counts[wrong][0]:g}.")
    return np.resize(counts, max(len(counts), 2)).astype(int)


def _one_of(choices: Array, stream: RRandom) -> int:
    return int(choices[stream.sample(len(choices), 1)[0]])


def _anywhere(size: int, count: int, stream: RRandom) -> Array:
    if count > size:
        raise ValueError(f"n_points asks for {count} observations, but there are only {size} times.")
    return np.sort(stream.sample(size, count))


def _apart(size: int, count: int, stream: RRandom) -> Array:
    least = (1 / max(count, 1)) ** _GAP_POWER * size
    is_possible = (count - 1) * math.ceil(least) < size
    for _ in range(_MOST_DRAWS if is_possible else 0):
        columns = _anywhere(size, count, stream)
        if (np.diff(columns) >= least).all():
            return columns
    raise ValueError(f"{count} of {size} times could not be drawn {least:.3g} columns apart. Ask for fewer n_points.")


def _in_a_window(grid: Array, share: float, choices: Array, stream: RRandom) -> Array:
    span = np.ptp(grid)
    middle, reach = grid.min() + span * stream.runif(1)[0], span / 2 * share
    window = np.flatnonzero((grid >= middle - reach) & (grid <= middle + reach))
    count = _one_of(choices, stream)
    return window if count >= len(window) else window[_anywhere(len(window), count, stream)]
