"""Functions that make factors. Each learns its levels from the training rows."""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...._numeric import Array
from ....errors import unknown
from ...values.value import Kind, RValue
from .. import vectors as v
from ..declarations import Learned, declare, one
from ..syntax import Call
from .dates import as_matched

Collation = Callable[[str], Any]  # a key that sorts text
TRAINED_LEVELS = "pyfdagg.trained"  # an attribute of a factor in new rows that has more levels than in the fit
MOST_LEVELS = 10**5
_NA = v.truths(np.nan)
_MOST_LABEL_DIGITS = 12
_MARGIN = 1000  # `cut` widens the range by one part in this many


@dataclass(frozen=True)
class Levels(Learned):
    """Values become levels, by their text. Unless the levels were `stated`, another value is an error."""

    values: tuple[v.Label, ...]
    labels: tuple[v.Label, ...]  # one for each value
    ordered: bool
    excluded: tuple[v.Label, ...] = (None,)
    stated: bool = False

    def __call__(self, *values: RValue) -> RValue:
        places, found = v.distinct(values[0])
        for label in () if self.stated else set(found) - {None, *self.values, *self.excluded}:
            raise unknown("level", label, filter(None, self.values))
        return v.factor(*v.merged(v.positions(found, self.values)[places], self.labels), self.ordered)


def sorted_labels(x: RValue, collation: Collation) -> list[v.Label]:
    """Its distinct values as text, in the order of R's `factor`."""
    labels = v.distinct(x)[1]
    if x.kind != Kind.STRINGS:
        return labels
    known = sorted((label for label in labels if label is not None), key=collation)
    return [*known, None] if None in labels else list(known)


def codes_of(x: RValue) -> Array:
    """A factor's codes, which mean something only for the levels of the fit."""
    if trained := x.labels(TRAINED_LEVELS):
        levels = x.labels("levels")
        raise unknown("level", levels[len(trained)], trained, in_data=True)
    return x.data


@declare("base", "factor", "ordered")
def factor(
    x: RValue,
    levels: RValue | None = None,
    labels: RValue | None = None,
    exclude: RValue = _NA,
    ordered: bool | None = None,
    *,
    call: Call,
    collation: Collation,
) -> Learned:
    excluded = v.as_text(as_matched(exclude, v.TEXT))
    candidates = sorted_labels(x, collation) if levels is None else v.as_text(levels)
    values = [value for value in candidates if value not in excluded]
    if labels is None and len(set(values)) < len(values):
        raise ValueError("a level is given twice")
    names = values if labels is None else v.as_text(labels)
    if len(names) == 1 != len(values):
        names = [f"{names[0]}{k}" for k in range(1, len(values) + 1)]
    if len(names) != len(values):
        raise ValueError(f"it has {len(values)} levels, and {len(names)} labels")
    if levels is not None and v.sort_of(levels) == v.DATES:  # R matches the text of the values with them
        matched = dict(zip(candidates, v.as_text(as_matched(levels, v.TEXT))))
        values = [matched[value] for value in values]
    is_ordered = call.function.endswith("ordered") or x.inherits("ordered") if ordered is None else ordered
    return Levels(tuple(values), tuple(names), is_ordered, tuple(excluded), stated=levels is not None)


def _unchanged(labels: Sequence[v.Label], ordered: bool) -> Levels:
    return Levels(tuple(labels), tuple(labels), ordered)


@declare("base")
def as_factor(x: RValue, *, collation: Collation) -> RValue | Learned:
    """Unlike `factor`, it keeps a factor's unused levels."""
    return x if v.sort_of(x) == v.FACTOR else _unchanged(levels_in(x, collation), False)


@declare("base")
def as_ordered(x: RValue, *, collation: Collation) -> RValue | Learned:
    return x if x.inherits("ordered") else _unchanged([k for k in sorted_labels(x, collation) if k is not None], True)


@declare("base")
def droplevels(x: RValue) -> Learned:
    if v.sort_of(x) != v.FACTOR:
        raise ValueError(f"it needs a factor, and was given {v.sort_of(x)}")
    return _unchanged([label for label in v.distinct(x)[1] if label in x.labels("levels")], x.inherits("ordered"))


def levels_in(x: RValue, collation: Collation) -> list[v.Label]:
    if v.sort_of(x) == v.FACTOR:
        return x.labels("levels")
    return [label for label in sorted_labels(x, collation) if label is not None]


@declare("stats")
def relevel(x: RValue, ref: RValue, *, collation: Collation) -> Learned:
    """A number is a position among a factor's levels. R takes only factors; of anything else, it is a value."""
    if x.inherits("ordered"):
        raise ValueError("an ordered factor has no reference level; use factor(x, ordered = FALSE)")
    levels = levels_in(x, collation)
    if len(ref.data) != 1:
        raise ValueError("ref must be one level")
    if v.sort_of(x) == v.FACTOR and v.sort_of(ref) != v.TEXT:
        if not 1 <= (position := one(int, ref, "ref")) <= len(levels):
            raise ValueError(f'ref = {position} is a position among {len(levels)} levels; a name is "{position}"')
        first = levels[position - 1]
    elif (first := v.as_text(ref)[0]) not in levels:
        raise unknown("level", first, levels)
    return _unchanged([first, *(level for level in levels if level != first)], False)


@declare("base", "addNA")
def add_na(x: RValue, ifany: bool = False, *, collation: Collation) -> Learned:
    levels = levels_in(x, collation)
    is_needed = None not in levels and (not ifany or v.is_missing(x).any())
    return _unchanged([*levels, None] if is_needed else list(levels), x.inherits("ordered"))


def crossed(factors: Sequence[RValue], separator: str, first_slowest: bool) -> RValue:
    """A level for every combination of levels."""
    like = v.common_shape(*factors)
    levels = [["NA" if level is None else level for level in each.labels("levels")] for each in factors]
    if math.prod(map(len, levels)) > MOST_LEVELS:
        raise ValueError(f"it would have more than {MOST_LEVELS:,} levels")
    step, places = 1 if first_slowest else -1, np.zeros(len(like.data))
    for each in factors[::step]:
        places = places * len(each.labels("levels")) + v.recycled(each.data - 1, like)
    names = [separator.join(parts[::step]) for parts in itertools.product(*levels[::step])]
    return v.factor(*v.merged(np.nan_to_num(places, nan=-1).astype(int), names))


@dataclass(frozen=True)
class Interaction(Learned):
    parts: tuple[Levels, ...]
    separator: str
    first_slowest: bool
    kept: Levels | None = None  # the combinations that occur, if the others are dropped

    def __call__(self, *values: RValue) -> RValue:
        whole = crossed([part(value) for part, value in zip(self.parts, values)], self.separator, self.first_slowest)
        return whole if self.kept is None else self.kept(whole)


@declare("base")
def interaction(
    *values: RValue, drop: bool = False, sep: str = ".", lex_order: bool = False, collation: Collation
) -> Learned:
    if not values:
        raise ValueError("it needs a factor")
    parts = tuple(_unchanged(levels_in(value, collation), False) for value in values)
    whole = Interaction(parts, sep, lex_order)
    if not drop:
        return whole
    occurring = [label for label in v.distinct(whole(*values))[1] if label is not None]
    return Interaction(parts, sep, lex_order, _unchanged(occurring, False))


@dataclass(frozen=True)
class Intervals(Learned):
    breaks: tuple[float, ...]
    labels: tuple[v.Label, ...] | None  # None for the intervals' numbers
    right: bool  # each holds its right end, and not its left
    closed: bool  # the outermost holds both
    ordered: bool

    def __call__(self, *values: RValue) -> RValue:
        x, count = v.as_numbers(values[0]), len(self.breaks) - 1
        places = np.searchsorted(self.breaks, x, "left" if self.right else "right") - 1
        if self.closed:
            places[x == self.breaks[0 if self.right else -1]] = 0 if self.right else count - 1
        places[(places >= count) | np.isnan(x)] = -1
        if self.labels is None:
            return RValue(Kind.INTEGER, np.where(places < 0, np.nan, places + 1.0))
        return v.factor(*v.merged(places, self.labels), self.ordered)


@declare("base")
def cut(
    x: RValue,
    breaks: RValue,
    labels: RValue = v.NULL,
    include_lowest: bool = False,
    right: bool = True,
    dig_lab: int = 3,
    ordered_result: bool = False,
) -> Learned:
    if v.sort_of(x) != v.NUMBERS:
        raise ValueError(f"it needs numbers, and was given {v.sort_of(x)}; use as.numeric()")
    given = v.as_numbers(breaks)
    edges = _even_breaks(x.data, given[0]) if len(given) == 1 else np.sort(given[~np.isnan(given)])
    if len(edges) < 2 or len(set(edges)) < len(edges):
        raise ValueError("it needs two or more breaks, all different")
    names: Sequence[v.Label] | None
    if labels is v.NULL:
        names = _interval_names(edges, right, include_lowest, dig_lab)
    elif labels.kind == Kind.LOGICAL and labels.data.tolist() == [0]:
        names = None
    elif len(names := v.as_text(labels)) != len(edges) - 1:
        raise ValueError(f"it has {len(edges) - 1} intervals, and {len(names)} labels")
    return Intervals(tuple(edges), None if names is None else tuple(names), right, include_lowest, ordered_result)


def _even_breaks(x: Array, count: float) -> Array:
    known = x[~np.isnan(x)]
    if not 2 <= count <= MOST_LEVELS or not len(known) or np.isinf(known).any():
        raise ValueError(f"it needs 2 to {MOST_LEVELS:,} intervals, and finite values to spread them over")
    low, high = known.min(), known.max()
    margin = (high - low or abs(low) or 1) / _MARGIN
    if low == high:
        return np.linspace(low - margin, high + margin, int(count) + 1)
    return np.r_[low - margin, np.linspace(low, high, int(count) + 1)[1:-1], high + margin]


def _interval_names(edges: Array, right: bool, closed: bool, least_digits: int) -> list[str]:
    """With as many digits as it takes to tell the breaks apart."""
    if not 1 <= least_digits <= 2 * _MOST_LABEL_DIGITS:
        raise ValueError(f"dig.lab must be between 1 and {2 * _MOST_LABEL_DIGITS}")
    infinity = " Inf" if edges[0] == -np.inf else "Inf"  # R pads it to the width of -Inf
    for digits in range(least_digits, max(least_digits, _MOST_LABEL_DIGITS) + 1):
        ends = [infinity if edge == np.inf else f"{edge + 0.0:.{digits}g}".replace("inf", "Inf") for edge in edges]
        if len(set(ends)) == len(ends):
            break
    else:
        return [f"Range_{k}" for k in range(1, len(edges))]
    names = [f"({low},{high}]" if right else f"[{low},{high})" for low, high in itertools.pairwise(ends)]
    if closed:
        outermost = 0 if right else -1
        names[outermost] = f"[{names[outermost][1:-1]}]"
    return names
