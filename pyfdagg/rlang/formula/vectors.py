"""R's vectors, factors and matrices as a formula meets them: making them, and R's coercions between them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..values import times
from ..values.spelling import number_text
from ..values.value import Kind, RValue, integers, strings
from .releases import ONE_FORMAT_OF_TIMES

Label = str | None  # None is NA
NULL = RValue(Kind.LOGICAL, np.zeros(0))
NUMBERS, TRUTHS, TEXT, FACTOR = "numbers", "truth values", "text", "a factor"
DATES, INSTANTS, DURATIONS = "dates", "times", "durations"
TIMES = (DATES, INSTANTS, DURATIONS)
_CLASSES = {"factor": FACTOR, "Date": DATES, "POSIXct": INSTANTS, "difftime": DURATIONS}
_KINDS = {Kind.LOGICAL: TRUTHS, Kind.INTEGER: NUMBERS, Kind.DOUBLE: NUMBERS, Kind.STRINGS: TEXT}
SHAPE = ("dim", "dimnames")
_DAY, _DAY_AND_CLOCK, _MIDNIGHT = "%Y-%m-%d", "%Y-%m-%d %H:%M:%S", " 00:00:00"


def sort_of(value: RValue) -> str:
    """What it holds, in the words of a message. Empty for what no formula can use."""
    return next((_CLASSES[name] for name in value.labels("class") if name in _CLASSES), _KINDS.get(value.kind, ""))


def doubles(data: Any) -> RValue:
    """From a number, a vector or an (n, k) matrix."""
    array = np.asarray(data, dtype=float)
    return RValue(Kind.DOUBLE, array.ravel(order="F"), {"dim": integers(array.shape)} if array.ndim > 1 else {})


def matrix(data: Array, names: Sequence[Label] | None = None) -> RValue:
    if names is None:
        return doubles(data)
    return doubles(data).with_attributes({"dimnames": RValue(Kind.LIST, [None, strings(names)])})


def numbered(count: int) -> list[str]:
    """The names that R gives to columns or levels that have none."""
    return [str(k) for k in range(1, count + 1)]


def truths(data: Any, missing: Any = False) -> RValue:
    return RValue(Kind.LOGICAL, np.atleast_1d(np.where(missing, np.nan, data)))


def factor(places: Array, levels: Sequence[Label], ordered: bool = False) -> RValue:
    """`places` count the levels from 0, and are -1 for NA."""
    classes = strings(["ordered", "factor"] if ordered else ["factor"])
    return RValue(
        Kind.INTEGER, np.where(places < 0, np.nan, places + 1.0), {"levels": strings(levels), "class": classes}
    )


def places_of(value: RValue) -> Array:
    """Those of a factor, as `factor` takes them."""
    return np.nan_to_num(value.data).astype(int) - 1


def shaped_like(value: RValue, like: RValue) -> RValue:
    return value.with_attributes({name: like.attributes[name] for name in SHAPE if name in like.attributes})


def column_names(value: RValue) -> list[Label] | None:
    return value.axes[1] if len(value.shape) == 2 else None


def is_missing(value: RValue) -> Array:
    if value.kind == Kind.STRINGS:
        return np.array([item is None for item in value.data], dtype=bool)
    return np.isnan(value.data)


def as_numbers(value: RValue, allowed: Sequence[str] = ()) -> Array:
    """Flat. Only numbers and truth values are taken, and the sorts that are `allowed`."""
    if (sort := sort_of(value)) not in (NUMBERS, TRUTHS, *allowed):
        advice = "; as.numeric() gives its codes" if sort == FACTOR else "; use as.numeric()"
        raise ValueError(f"it needs numbers, and was given {sort}{advice}")
    return value.data


def as_table(value: RValue, allowed: Sequence[str] = ()) -> Array:
    """(n, k), where a vector is one column."""
    rows, *columns = value.shape
    return as_numbers(value, allowed).reshape((rows, int(np.prod(columns))), order="F")


def distinct(value: RValue) -> tuple[Array, list[Label]]:
    """The values as text, each once and in R's order, with the place of each element among them. NA is the last."""
    if sort_of(value) == FACTOR:
        labels, places = [*value.labels("levels"), None], places_of(value)
        used, places = np.unique(places % len(labels), return_inverse=True)
        return merged(places, [labels[k] for k in used])
    if value.kind == Kind.STRINGS:
        places, found = pd.factorize(np.array(value.data, dtype=object), sort=True)
        return places % (len(found) + 1), [*found, None] if (places < 0).any() else list(found)
    numbers, places = np.unique(value.data, return_inverse=True)
    return merged(places, _spelled(RValue(value.kind, numbers, value.attributes)))


def merged(places: Array, labels: Sequence[Label]) -> tuple[Array, list[Label]]:
    """Equal labels become one, where the first stood."""
    unique = list(dict.fromkeys(labels))
    return np.append(positions(labels, unique), -1)[places], unique


def positions(labels: Sequence[Label], among: Sequence[Label]) -> Array:
    """R's `match`, from 0 and with -1 for a label that is not there."""
    first = {label: place for place, label in reversed(list(enumerate(among)))}
    return np.array([first.get(label, -1) for label in labels], dtype=int)


def matched(value: RValue, among: Sequence[Label]) -> Array:
    """The place of each element, as text, among some labels."""
    places, labels = distinct(value)
    return positions(labels, among)[places]


def as_text(value: RValue) -> list[Label]:
    if value.kind == Kind.STRINGS:
        return value.data
    places, labels = distinct(value)
    return [labels[place] for place in places.tolist()]


def taken(value: RValue, rows: Array) -> RValue:
    """Some rows of a vector or a matrix, by their positions."""
    places = np.arange(len(value.data)).reshape(value.shape, order="F")[rows]
    flat = places.ravel(order="F")
    data = [value.data[k] for k in flat.tolist()] if isinstance(value.data, list) else value.data[flat]
    attributes = {name: part for name, part in value.attributes.items() if name not in ("names", *SHAPE)}
    if places.ndim > 1:
        attributes["dim"] = integers(places.shape)
    if (names := column_names(value)) is not None:
        attributes["dimnames"] = RValue(Kind.LIST, [None, strings(names)])
    return RValue(value.kind, data, attributes)


def common_shape(*values: RValue) -> RValue:
    """The value whose shape an elementwise result has. A constant is repeated, and so is a column beside a matrix."""
    longest = max(values, key=lambda value: (len(value.data) != 1, len(value.data), len(value.shape)))
    for value in values:
        fits = len(value.data) in (1, len(longest.data), longest.shape[0])
        if not fits or (len(value.shape) > 1 and value.shape != longest.shape):
            sizes = " and ".join(" × ".join(map(str, each.shape)) for each in (value, longest))
            raise ValueError(f"its parts have the sizes {sizes}. To compare with several values, use %in%")
    return longest


def recycled(data: Any, like: RValue) -> Array:
    array = np.array(data, dtype=object) if isinstance(data, list) else data
    return array if len(array) == len(like.data) else np.tile(array, len(like.data) // len(array))


def _spelled(value: RValue) -> list[Label]:
    sort, known = sort_of(value), ~np.isnan(value.data)
    if sort == DATES:
        labels = list(pd.DatetimeIndex(times.dates(value)).strftime(_DAY))
    elif sort == INSTANTS:
        labels = _spelled_instants(times.instants(value))
    elif sort == TRUTHS:
        labels = ["TRUE" if number else "FALSE" for number in value.data]
    else:
        labels = [f"{number:.0f}" if value.kind == Kind.INTEGER else number_text(number) for number in value.data + 0.0]
    return [label if is_known else None for label, is_known in zip(labels, known)]


def _spelled_instants(moments: pd.DatetimeIndex) -> list[str]:
    """Each with as much of its clock as is not zero. A missing one is spelled anyhow."""
    clocks = moments.tz_localize(None).fillna(pd.Timestamp(0))
    in_full = clocks.strftime(f"{_DAY_AND_CLOCK}.%f")
    labels = [text.rstrip("0").rstrip(".").removesuffix(_MIDNIGHT) for text in in_full]
    has_clock = (clocks != clocks.normalize()).any()
    former = list(clocks.strftime(_DAY_AND_CLOCK if has_clock else _DAY))
    differ = (np.array(labels) != np.array(former))[moments.notna()].any()
    return former if differ and ONE_FORMAT_OF_TIMES.applies() else labels
