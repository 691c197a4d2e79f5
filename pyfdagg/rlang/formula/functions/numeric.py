"""Functions of each element, and those that join or convert vectors."""

import functools
import re
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

from ...._numeric import Array
from ...values.value import NA_INTEGER, Kind, RValue, strings
from .. import vectors as v
from ..declarations import declare
from ..releases import EMPTY_EXPONENT
from ..syntax import Call, Name
from . import dates
from .factors import codes_of

_ROUNDINGS = {"abs": np.abs, "sign": np.sign, "floor": np.floor, "ceiling": np.ceil, "trunc": np.trunc}
_ELEMENTWISE: dict[str, Callable[[Array], Array]] = {
    **{name: getattr(np, name) for name in ("log2", "log10", "log1p", "exp", "expm1", "sqrt")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")},
    **_ROUNDINGS,
}
_EXACT_LOGS = {10: np.log10, 2: np.log2}
_DOUBLE_DIGITS = 15
_NUMERAL = re.compile(r"\s*[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf|infinity)\s*", re.IGNORECASE | re.ASCII)
_HEXADECIMAL = re.compile(r"\s*[-+]?0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[-+]?\d\d?)?\s*", re.IGNORECASE | re.ASCII)
_WITH_EMPTY_EXPONENT = re.compile(r"(\s*[-+]?(?:\d+\.?\d*|\.\d+))e[-+]?\s*", re.IGNORECASE | re.ASCII)
_TRUTHS = dict.fromkeys(("T", "TRUE", "true", "True"), 1.0) | dict.fromkeys(("F", "FALSE", "false", "False"), 0.0)
_WIDER = (Kind.LOGICAL, Kind.INTEGER, Kind.DOUBLE, Kind.STRINGS)  # each can hold the values of those before it


def _like(numbers: Array, x: RValue) -> RValue:
    return v.shaped_like(dates.with_numbers(numbers, x) if v.sort_of(x) in v.TIMES else v.doubles(numbers), x)


@declare("base", *_ELEMENTWISE)
def elementwise(x: RValue, *, call: Call) -> RValue:
    name = call.bare_name
    return _like(_ELEMENTWISE[name](v.as_numbers(x, [v.DURATIONS] if name in _ROUNDINGS else [])), x)


@declare("base")
def log(x: RValue, base: RValue | None = None) -> RValue:
    if base is None:
        return _like(np.log(v.as_numbers(x)), x)
    like, bases = v.common_shape(x, base), v.as_numbers(base)
    if len(bases) == 1 and bases[0] in _EXACT_LOGS:
        return _like(_EXACT_LOGS[bases[0]](v.as_numbers(x)), x)
    return _like(np.log(v.recycled(v.as_numbers(x), like)) / np.log(v.recycled(bases, like)), like)


@declare("stats", "qlogis")
@declare("arm", "logit")
def logit(p: RValue) -> RValue:
    return _like(special.logit(v.as_numbers(p)), p)


@declare("stats", "plogis")
@declare("arm", "invlogit")
def inverse_logit(q: RValue) -> RValue:
    return _like(special.expit(v.as_numbers(q)), q)


@declare("base", "round")
def rounded(x: RValue, digits: int = 0) -> RValue:
    """To the nearer of the two candidates as doubles, and to the even one only if they are equally near."""
    numbers = v.as_numbers(x, [v.DURATIONS])
    size, factor = np.abs(numbers), np.float64(10.0) ** digits
    steps = np.floor(size * factor)
    down, up = steps / factor, np.ceil(size * factor) / factor
    goes_down = (size - down < up - size) | ((size - down == up - size) & (steps % 2 == 0))
    has_no_more = digits + np.log10(size) > _DOUBLE_DIGITS
    return _like(np.where(has_no_more, numbers, np.copysign(np.where(goes_down, down, up), numbers)), x)


@declare("base", "pmin", "pmax")
def extreme(*values: RValue, na_rm: bool = False, call: Call) -> RValue:
    if not values:
        raise ValueError("it needs an argument")
    like, first = v.common_shape(*values), values[0]
    lower, upper = (np.fmin, np.fmax) if na_rm else (np.minimum, np.maximum)
    parts = [v.recycled(numbers_like(first, each), like) for each in values]
    result = functools.reduce(lower if call.function.endswith("pmin") else upper, parts)
    return _like(result, first) if len(first.data) == len(result) or v.sort_of(first) in v.TIMES else v.doubles(result)


def numbers_like(first: RValue, other: RValue) -> Array:
    """The numbers of a value that is joined to another, in whose unit they must be."""
    if v.sort_of(first) in v.TIMES and v.sort_of(other) == v.sort_of(first):
        return dates.counted_in(dates.unit_of(first), other)
    return v.as_numbers(other)


@declare("base")
def ifelse(test: RValue, yes: RValue, no: RValue) -> RValue:
    """A factor gives its codes, and a date its number. The result has the widest type of the sides that are used."""
    condition = as_logical(test).data
    if len(v.common_shape(test, yes, no).data) != len(condition):
        raise ValueError("its test is shorter than what it chooses from")
    result = RValue(Kind.LOGICAL, condition)
    for chosen, side in ((condition == 1, unclass(yes)), (condition == 0, unclass(no))):
        if chosen.any():
            kind = max(result.kind, side.kind, key=_WIDER.index)
            data = np.where(chosen, v.recycled(_as_kind(side, kind), test), v.recycled(_as_kind(result, kind), test))
            result = RValue(kind, data.tolist() if kind == Kind.STRINGS else data)
    return v.shaped_like(result, test)


def _as_kind(value: RValue, kind: Kind) -> Any:
    return v.as_text(value) if kind == Kind.STRINGS else value.data


@declare("base", "c", named_dots=True)
def concatenate(*values: RValue) -> RValue:
    parts = [value for value in values if value is not v.NULL]
    if not parts:
        return v.NULL
    if any(v.sort_of(part) == v.FACTOR for part in parts):
        raise ValueError("it does not join factors")
    if v.sort_of(parts[0]) in v.TIMES:
        return dates.with_numbers(np.concatenate([numbers_like(parts[0], part) for part in parts]), parts[0])
    kind = max((part.kind for part in parts), key=_WIDER.index)
    if kind == Kind.STRINGS:
        return strings(label for part in parts for label in v.as_text(unclass(part)))
    return RValue(kind, np.concatenate([part.data for part in parts]))


@declare("base", named_dots=True)
def cbind(*values: RValue, call: Call) -> RValue:
    tables = [v.as_table(unclass(value)) for value in values]
    heights = {len(table) for table in tables} - {1} or {1}
    if len(heights) > 1 or not tables:
        raise ValueError("it needs columns of one length")
    names: list[v.Label] = []
    for (key, argument), value in zip(call.named, values):
        own = key or (argument.text if isinstance(argument, Name) else "")
        names += [own] if len(value.shape) == 1 else v.column_names(value) or [""] * value.shape[1]
    (height,) = heights
    joined = v.matrix(
        np.hstack([np.broadcast_to(t, (height, t.shape[1])) for t in tables]), names if any(names) else None
    )
    return RValue(max((value.kind for value in values), key=_WIDER.index), joined.data, joined.attributes)


@declare("base")
def is_na(x: RValue) -> RValue:
    return v.shaped_like(v.truths(v.is_missing(x)), x)


@declare("base")
def unclass(x: RValue) -> RValue:
    return v.shaped_like(RValue(x.kind, codes_of(x) if v.sort_of(x) == v.FACTOR else x.data), x)


@declare("base", "as.numeric", "as.double")
def as_numeric(x: RValue, *, units: str | None = None) -> RValue:
    if units is not None:
        return v.doubles(dates.in_units(x, units))
    if x.kind != Kind.STRINGS:
        return v.doubles(unclass(x).data)
    places, labels = v.distinct(x)
    return v.doubles(np.array([_number_in(label or "") for label in labels])[places])


def _number_in(text: str) -> float:
    if _NUMERAL.fullmatch(text):
        return float(text)
    if _HEXADECIMAL.fullmatch(text):
        return float.fromhex(text)
    if (found := _WITH_EMPTY_EXPONENT.fullmatch(text)) and EMPTY_EXPONENT.applies():
        return float(found[1])
    return np.nan


@declare("base")
def as_integer(x: RValue) -> RValue:
    whole = np.trunc(as_numeric(x).data)
    return RValue(Kind.INTEGER, np.where(np.abs(whole) < -NA_INTEGER, whole, np.nan))


@declare("base")
def as_logical(x: RValue) -> RValue:
    if v.sort_of(x) in (v.TEXT, v.FACTOR):
        return v.truths([_TRUTHS.get(label or "", np.nan) for label in v.as_text(x)])
    return v.truths(x.data != 0, np.isnan(x.data))


@declare("base")
def as_character(x: RValue) -> RValue:
    return strings(v.as_text(x))
