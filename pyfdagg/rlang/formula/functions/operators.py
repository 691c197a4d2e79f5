"""Arithmetic, comparisons and logic."""

import functools
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from ...._numeric import Array
from ....errors import warn
from ...values.value import Kind, RValue
from .. import vectors as v
from ..declarations import Learned, declare
from ..releases import NO_NOTIN
from ..syntax import Call, show
from . import dates
from .factors import Collation, crossed
from .summaries import sequence

_ARITHMETIC: dict[str, Callable[[Array, Array], Array]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": lambda a, b: np.where((a == -np.inf) & (b != np.floor(b)), np.nan, np.power(a, b)),
    "%%": np.mod,
    "%/%": lambda a, b: np.where(np.isinf(a), a / b, np.floor_divide(a, b)),
}
_COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_LABELS = (v.TEXT, v.FACTOR)


@declare("base", "(", "I")
@declare("stats", "offset")
def identity(x: RValue) -> RValue:
    return x


@declare("base", *_ARITHMETIC)
def arithmetic(e1: RValue, e2: RValue | None = None, *, call: Call) -> RValue | Learned:
    symbol = call.function
    if e2 is None:
        e1, e2, symbol = e1, RValue(Kind.INTEGER, np.array([-1.0 if symbol == "-" else 1.0])), "*"
    like = v.common_shape(e1, e2)
    if v.sort_of(e1) in v.TIMES or v.sort_of(e2) in v.TIMES:
        return dates.arithmetic(symbol, e1, e2)
    result = _ARITHMETIC[symbol](*(v.recycled(v.as_numbers(each), like) for each in (e1, e2)))
    if Kind.DOUBLE in (e1.kind, e2.kind) or symbol in ("/", "^"):
        return v.shaped_like(v.doubles(result), like)
    return v.shaped_like(RValue(Kind.INTEGER, np.where(np.isinf(result), np.nan, result)), like)


@declare("base", *_COMPARISONS)
def compare(e1: RValue, e2: RValue, *, call: Call, collation: Collation) -> RValue:
    like, sorts = v.common_shape(e1, e2), {v.sort_of(e1), v.sort_of(e2)}
    if v.FACTOR in sorts:
        a, b = _comparable_factors(e1, e2, call)
    elif sorts & set(v.TIMES):
        a, b = dates.comparable(e1, e2)
    elif v.TEXT in sorts:
        labels = sorted(
            {label for each in (e1, e2) for label in v.distinct(each)[1] if label is not None}, key=collation
        )
        a, b = (_ranks(each, list(labels)) for each in (e1, e2))
    else:
        a, b = e1.data, e2.data
    a, b = v.recycled(a, like), v.recycled(b, like)
    return v.shaped_like(v.truths(_COMPARISONS[call.function](a, b), np.isnan(a) | np.isnan(b)), like)


def _comparable_factors(e1: RValue, e2: RValue, call: Call) -> tuple[Array, Array]:
    """Equality goes by the labels, and order by the levels."""
    factors = [each for each in (e1, e2) if v.sort_of(each) == v.FACTOR]
    levels = factors[0].labels("levels")
    is_equality, other = call.function in ("==", "!="), factors[-1].labels("levels")
    if set(levels) != set(other) or (levels != other and not is_equality):
        raise ValueError("the two factors have different levels")
    if not is_equality and not all(each.inherits("ordered") for each in factors):
        raise ValueError("the levels of a factor have no order; use ordered()")
    labels = [label for each in (e1, e2) if v.sort_of(each) != v.FACTOR for label in v.distinct(each)[1]]
    if len(labels) == 1 and labels[0] not in (None, *levels):
        warn(f"In {show(call)}, {labels[0]!r} is no level of the factor. It has: {', '.join(map(str, levels))}.")
    among = [*levels, *labels] if is_equality else levels
    return _ranks(e1, among), _ranks(e2, among)


def _ranks(value: RValue, labels: list[v.Label]) -> Array:
    places = v.matched(value, labels)
    return np.where((places < 0) | v.is_missing(value), np.nan, places)


@declare("base", "&", "|")
def combine(e1: RValue, e2: RValue, *, call: Call) -> RValue:
    """A missing value does not matter where the other side decides."""
    like, deciding = v.common_shape(e1, e2), call.function == "|"
    sides = [v.recycled(v.as_numbers(each), like) for each in (e1, e2)]
    decided = functools.reduce(np.logical_or, (~np.isnan(side) & ((side != 0) == deciding) for side in sides))
    unknown = ~decided & (np.isnan(sides[0]) | np.isnan(sides[1]))
    return v.shaped_like(v.truths(decided == deciding, unknown), like)


@declare("base", "!")
def negate(x: RValue) -> RValue:
    return v.shaped_like(v.truths(v.as_numbers(x) == 0, np.isnan(x.data)), x)


@declare("base", "%in%")
def is_in(x: RValue, table: RValue) -> RValue:
    x, table = dates.as_matched(x, v.sort_of(table)), dates.as_matched(table, v.sort_of(x))
    if v.sort_of(x) in _LABELS or v.sort_of(table) in _LABELS:
        return v.truths(v.matched(x, v.distinct(table)[1]) >= 0)
    return v.truths(np.isin(x.data, table.data) | (np.isnan(x.data) & np.isnan(table.data).any()))


@declare("base", "%notin%")
def is_not_in(x: RValue, table: RValue) -> RValue:
    if NO_NOTIN.applies():
        raise ValueError("it needs R 4.6; write !(x %in% table)")
    return negate(is_in(x, table))


@declare("base", ":")
def colon(e1: RValue, e2: RValue) -> RValue:
    if v.sort_of(e1) == v.sort_of(e2) == v.FACTOR:
        return crossed([e1, e2], ":", first_slowest=True)
    return sequence(e1, e2)
