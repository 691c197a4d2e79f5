"""Dates, times and durations. In a design they count days or seconds since 1970, or their own unit."""

import datetime
import re
from dataclasses import dataclass

import numpy as np

from ...._numeric import Array
from ....errors import require_choice
from ...values.times import SECONDS
from ...values.value import Kind, RValue, strings
from .. import vectors as v
from ..declarations import Learned, Unsupported, declare
from ..releases import DATES_ALWAYS_TEXT, DATES_NEVER_TEXT, ORIGIN_REQUIRED

_MOMENTS = (v.DATES, v.INSTANTS)
_PLAIN = (v.NUMBERS, v.TRUTHS)
_ISO_DATE = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)")
_EPOCH = datetime.date(1970, 1, 1)
_AUTOMATIC_UNITS = ("secs", "mins", "hours", "days")


def duration(amounts: Array, unit: str) -> RValue:
    return RValue(Kind.DOUBLE, amounts, {"class": strings(["difftime"]), "units": strings([unit])})


def unit_of(value: RValue) -> str:
    """What its numbers count."""
    return {v.DATES: "days", v.INSTANTS: "secs"}.get(v.sort_of(value)) or value.labels("units")[0]


def counted_in(unit: str, value: RValue) -> Array:
    own = unit_of(value)
    return value.data if own == unit else value.data * SECONDS[own] / SECONDS[unit]


def with_numbers(numbers: Array, like: RValue) -> RValue:
    """With the class, the unit and the zone of another value."""
    kept: dict[str, RValue] = {
        name: like.attributes[name] for name in ("class", "units", "tzone") if name in like.attributes
    }
    return RValue(Kind.DOUBLE, np.atleast_1d(numbers), kept)


@dataclass(frozen=True)
class Elapsed(Learned):
    """R chooses the unit of a difference from its smallest element, so new rows must not choose again."""

    unit: str

    def __call__(self, *values: RValue) -> RValue:
        later, earlier = (counted_in("secs", each) for each in values)
        return duration((later - earlier) / SECONDS[self.unit], self.unit)


@declare("base")
def difftime(time1: RValue, time2: RValue, *, units: str = "auto") -> Learned:
    v.common_shape(time1, time2)
    if not all(v.sort_of(each) in _MOMENTS for each in (time1, time2)):
        raise ValueError("it needs two dates or times; use as.Date() on text")
    if units != "auto":
        return Elapsed(_unit_named(units))
    smallest = np.fmin.reduce(np.abs(Elapsed("secs")(time1, time2).data), initial=np.inf)
    fitting = [unit for unit in _AUTOMATIC_UNITS if SECONDS[unit] <= smallest < np.inf]
    return Elapsed(fitting[-1] if fitting else "secs")


def _unit_named(beginning: str) -> str:
    units = [unit for unit in SECONDS if beginning and unit.startswith(beginning)]
    require_choice("unit", units[0] if units else beginning, SECONDS)
    return units[0]


def in_units(x: RValue, units: str) -> Array:
    if v.sort_of(x) != v.DURATIONS:
        raise ValueError(f"only a duration has units, and it was given {v.sort_of(x)}")
    return counted_in(_unit_named(units), x)


@declare("base", "as.Date")
def as_date(x: RValue, origin: RValue | None = None) -> RValue:
    """As in R, a time gets its date in UTC, whatever its zone."""
    sort = v.sort_of(x)
    if origin is not None and (sort != v.NUMBERS or len(origin.data) != 1):
        raise Unsupported("its origin must be one date, and is only for numbers")
    if sort in (v.TEXT, v.FACTOR):
        places, labels = v.distinct(x)
        days = np.array(list(map(_day, labels)), dtype=float)[places]
    elif sort in _MOMENTS:
        days = x.data if sort == v.DATES else np.floor(counted_in("days", x))
    elif sort != v.NUMBERS:
        raise ValueError(f"it takes text, numbers, dates and times, and was given {sort}")
    elif origin is not None:
        days = as_date(origin).data + x.data
    elif ORIGIN_REQUIRED.applies():
        raise ValueError("a number needs an origin")
    else:
        days = x.data
    return RValue(Kind.DOUBLE, days, {"class": strings(["Date"])})


def _day(text: v.Label) -> float:
    if not text:
        return np.nan
    if not (found := _ISO_DATE.fullmatch(text)):
        raise Unsupported(f"{text!r} is not a date of the form 2024-02-29")
    return (datetime.date(*map(int, found.groups())) - _EPOCH).days


def arithmetic(symbol: str, a: RValue, b: RValue) -> RValue | Learned:
    sorts = v.sort_of(a), v.sort_of(b)
    if symbol in ("+", "*") and (sorts[0] in _PLAIN or (sorts[0] == v.DURATIONS and sorts[1] in _MOMENTS)):
        a, b, sorts = b, a, sorts[::-1]
    sign = -1 if symbol == "-" else 1
    if symbol == "-" and sorts[0] == sorts[1] and sorts[0] in _MOMENTS:
        return Elapsed("days") if sorts[0] == v.DATES else difftime(a, b)
    if symbol in ("+", "-") and sorts == (v.DURATIONS, v.DURATIONS):
        unit = unit_of(a) if unit_of(a) == unit_of(b) else "secs"
        return duration(counted_in(unit, a) + sign * counted_in(unit, b), unit)
    if symbol in ("+", "-") and sorts[0] in _MOMENTS and sorts[1] == v.DURATIONS:
        step = counted_in(unit_of(a), b)
        return with_numbers(a.data + sign * (np.round(step) if sorts[0] == v.DATES else step), a)
    if symbol in ("+", "-") and sorts[1] in _PLAIN:
        return with_numbers(a.data + sign * b.data, a)
    if symbol == "-" and sorts[0] in _PLAIN and sorts[1] == v.DURATIONS:
        return with_numbers(a.data - b.data, b)
    if symbol in ("*", "/") and sorts[0] == v.DURATIONS and sorts[1] in _PLAIN:
        return with_numbers(a.data * b.data if symbol == "*" else a.data / b.data, a)
    raise ValueError(f"{symbol} has no meaning between {sorts[0]} and {sorts[1]}; use as.numeric()")


def comparable(a: RValue, b: RValue) -> tuple[Array, Array]:
    """Their numbers, in one unit. Text beside a date is a date."""
    if {v.sort_of(a), v.sort_of(b)} == {v.DATES, v.TEXT}:
        a, b = as_date(a), as_date(b)
    sorts = v.sort_of(a), v.sort_of(b)
    if sorts[0] == sorts[1]:
        return counted_in("secs", a), counted_in("secs", b)
    if sorts[0] in _PLAIN or sorts[1] in _PLAIN:
        return a.data, b.data
    raise Unsupported(f"it compares {sorts[0]} with {sorts[1]}; use as.Date() on both, or as.numeric()")


def as_matched(value: RValue, beside: str) -> RValue:
    """What R's `match` makes of a value, when the other side holds the sort `beside`: text, or plain numbers."""
    sort = v.sort_of(value)
    if sort not in _MOMENTS or sort == beside:
        return value
    if sort == v.INSTANTS and beside in (v.TEXT, v.FACTOR):
        raise Unsupported(f"R matches no time with {beside}; use format() on the times")
    if sort == v.INSTANTS:
        is_text = False
    elif beside == v.TEXT:
        is_text = not DATES_NEVER_TEXT.applies()
    else:
        is_text = DATES_ALWAYS_TEXT.applies()
    return strings(v.as_text(value)) if is_text else v.doubles(value.data)
