"""A difference between two arrays in words: how many elements, the worst with both values, and a likely cause."""

import collections
import decimal
import math
from collections.abc import Collection, Sequence

import numpy as np

from ..._numeric import EPS, Array
from ...rlang.values.value import RValue
from . import relations
from .cells import DIGITS, NUMBERS, Cells
from .elements import Judged, as_floats
from .names import Misfit, quoted
from .places import Place

_SHOWN = 5  # elements of one array
_DIGITS = (DIGITS, 10, 13, 17)
_NEAR = 1e-3  # below this share, a difference may be one of convergence
_ROUNDING = 1e-6  # and below this one, the rounding of an ill-conditioned calculation
_NEGLIGIBLE = 1e-12  # of the largest element
_FEWEST_ONE_SIDED = 10  # so many roundings do not all go one way
_NEAR_FOR_COUNTS = 0.1
_LARGEST_TO_EXPLAIN = 10**6  # elements
_MOST_ROWS_TO_EXPLAIN = 10**4


def difference(path: str, judged: Judged, theirs: Cells, sizes: Collection[int]) -> str:
    wrong = judged.wrong
    worst = worst_first(judged, wrong)
    if wrong.size == 1:
        lines = [element(path, judged.ours, theirs, worst[0])]
    else:
        count = int(wrong.sum())
        verb = "differs." if count == 1 else "differ, the worst first."
        lines = [f"{path or 'The result'}: {count:,} of {wrong.size:,} elements {verb}"]
        lines += [f"  {element(path, judged.ours, theirs, index)}" for index in worst]
    if cause := _cause(judged, theirs, sizes):
        lines.append(f"  {cause}")
    return "\n".join(lines)


def worst_first(judged: Judged, marked: Array) -> list[tuple[int, ...]]:
    places = np.flatnonzero(marked.ravel())
    order = np.lexsort((-judged.gaps.ravel()[places], -np.nan_to_num(judged.shares.ravel()[places]).astype(float)))
    return [tuple(map(int, np.unravel_index(place, marked.shape))) for place in places[order[:_SHOWN]]]


def element(path: str, ours: Cells, theirs: Cells, index: tuple[int, ...]) -> str:
    """With as many digits as it takes to tell the two apart."""
    steps = [
        quoted(names.labels[position]) if names and names.labels[position] else str(position + 1)
        for names, position in zip(theirs.names, index)
    ]
    is_scalar = theirs.values.size == 1 and not any(theirs.names)
    where = (path or "The result") if is_scalar else f"{path}[{', '.join(steps)}]"
    for digits in _DIGITS:
        a, b = ours.shown(index, digits), theirs.shown(index, digits)
        if a != b and not _are_one_number(a, b):
            break
    return f"{where}: {{ours}} {a}, {{theirs}} {b}"


def have_the_same_rows(columns: Sequence[tuple[RValue | None, RValue | None, Place]]) -> bool:
    """Whether two tables, given as pairs of columns, print the same rows in another order."""
    try:
        sides = [Cells.of(ours) for ours, _, _ in columns], [Cells.of(theirs) for _, theirs, _ in columns]
    except Misfit:
        return False
    shapes = {cells.values.shape for side in sides for cells in side}
    if len(shapes) != 1 or len(shape := shapes.pop()) != 1 or shape[0] > _MOST_ROWS_TO_EXPLAIN:
        return False
    ours, theirs = ([tuple(cells.shown((row,)) for cells in side) for row in range(shape[0])] for side in sides)
    return ours != theirs and collections.Counter(ours) == collections.Counter(theirs)


def _are_one_number(a: str, b: str) -> bool:
    """As 1e+09 and 1000000000 are."""
    try:
        return decimal.Decimal(a) == decimal.Decimal(b)
    except decimal.InvalidOperation:
        return False


def _cause(judged: Judged, theirs: Cells, sizes: Collection[int]) -> str:
    ours, wrong = judged.ours, judged.wrong
    if ours.sort != theirs.sort or wrong.size > _LARGEST_TO_EXPLAIN:
        return ""
    if theirs.sort != NUMBERS:
        return relations.rearrangement(ours.values.astype(object), theirs.values.astype(object))
    a, b = as_floats(ours), as_floats(theirs)
    share = float(judged.shares[wrong].max())
    candidates = sorted({*sizes, *b.shape}, reverse=True)
    moved = relations.rearrangement(a, b) if share > _NEAR else ""
    relation = moved or relations.arithmetic(a, b, wrong, candidates) or _by_column(a, b, wrong, theirs, candidates)
    if judged.whole[wrong].all() and share < _NEAR_FOR_COUNTS:
        return f"{relation} Whole numbers are compared exactly.".strip()
    if relation:
        return relation
    if not a[wrong].any() and (np.abs(b[wrong]) < EPS).all() and ((b >= 0) & (b <= 1)).all():
        return "If these are far tails, 1 - cdf has lost them to rounding: use the survival function, such as sf."
    if share < _NEAR:
        return _near(share, np.sign(np.abs(a[wrong]) - np.abs(b[wrong])))
    gap = float(judged.gaps[wrong].max())
    if gap < _NEGLIGIBLE * (np.abs(b[np.isfinite(b)]).max(initial=0.0) or 1.0):
        return (
            f"They differ by {gap:.1e} at most. If they are zero but for rounding, state Rules(atol={_above(gap):g})."
        )
    return ""


def _near(share: float, directions: Array) -> str:
    """A tolerance is advised only for what can be rounding."""
    agreement = f"They agree to {share:.1e} of their size"
    if len(directions) >= _FEWEST_ONE_SIDED and abs(directions.sum()) == len(directions):
        way = "larger" if directions[0] > 0 else "smaller"
        return f"{agreement}, but {{ours}}'s are all {way} in size, so this is no rounding."
    if share < _ROUNDING:
        return f"{agreement}. If that is all the method gives, state Rules(rtol={_above(share):g})."
    return (
        f"{agreement}, which is more than rounding. Look for another default or constant, or a fit that stops at "
        "another precision."
    )


def _above(size: float) -> float:
    """The next power of ten."""
    return 10.0 ** math.ceil(math.log10(size))


def _by_column(a: Array, b: Array, wrong: Array, theirs: Cells, sizes: Collection[int]) -> str:
    """Each column of a table may have a cause of its own."""
    if b.ndim != 2 or theirs.names[1] is None:
        return ""
    causes = []
    for column in np.flatnonzero(wrong.any(axis=0))[:_SHOWN]:
        if relation := relations.arithmetic(a[:, column], b[:, column], wrong[:, column], sizes):
            causes.append(f"Column {quoted(theirs.names[1].labels[column])}: {relation}")
    return "\n  ".join(causes)
