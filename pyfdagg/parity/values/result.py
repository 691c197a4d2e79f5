"""What a Python function returned, in R's form, with what only matters for comparing it."""

import contextlib
import dataclasses
import datetime
import enum
import functools
import inspect
import numbers
import re
import types
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from ..._numeric import EXACT_DOUBLES, Array
from ...data.cohort import Cohort
from ...data.curves import Curves
from ...rlang.values import times
from ...rlang.values.from_python import Converter, Unconvertible, is_numbering, spelled
from ...rlang.values.origins import RCode
from ...rlang.values.value import Kind, RValue, code, integers, named_list, strings
from ..rules import Rules
from .forms import PERIOD, require_room
from .names import Misfit, listed

NAMED_TUPLE, OBJECT = "namedtuple", "python object"  # as classes
TITLES = "titles"  # an attribute of a table: the names of its index and of its columns, as pd.crosstab gives them
_DEEPEST = 3  # objects within objects
# These have attributes, but are values of their own.
_CONVERTED = (
    *(numbers.Number, datetime.date, datetime.timedelta, type(pd.NaT), Mapping, Sequence, pd.Interval),
    *(type, enum.Enum, RCode, Curves, Cohort),
)


def as_r_value(result: object, rules: Rules = Rules()) -> RValue | None:
    keys = rules.key_columns
    keys |= {ours for ours, theirs in rules.rename.items() if theirs in keys}
    return _ResultConverter(keys).convert(result, "Python's result")


def respelled(name: str) -> str:
    """What is left of a name in either language's style: odds.ratio, oddsRatio and odds_ratio_ are one."""
    return re.sub(r"(?<=[a-z0-9])[._ ]?([A-Z])|[. ]", lambda found: f"_{(found[1] or '').lower()}", name).rstrip("_")


def with_their_fields(ours: RValue, theirs: RValue) -> tuple[RValue, list[str]]:
    """An object as a dict of those attributes that R's value has, under R's names; and its other attributes."""
    names = list(theirs.slots) if theirs.kind == Kind.S4 else theirs.labels("names")
    wanted = {respelled(name): name for name in names if name} | {name: name for name in names}
    fields, kept, others = ours.entries(), {}, []
    for field in sorted(fields, key=lambda field: field not in names):
        name = wanted.get(field) or wanted.get(respelled(field))
        if name is None or name in kept:
            others.append(field)
        else:
            kept[name] = fields[field]
    if not kept:
        raise Misfit(f"{{ours}}'s object has none of {{theirs}}'s names. Its attributes: {listed(others)}")
    return named_list(kept), others


def without_idle_fields(ours: RValue, theirs: RValue) -> RValue:
    """A named tuple is a tuple first: its fields need not be R's names, unless one stands in another place than R's."""
    if not ours.inherits(NAMED_TUPLE) or theirs.is_frame:
        return ours
    fields, names = ours.labels("names"), theirs.labels("names")
    contradicts = any(name in fields and name != field for field, name in zip(fields, names))
    return ours if contradicts or len(names) not in (0, len(fields)) else RValue(Kind.LIST, ours.data)


def has_swapped_titles(ours: RValue | None, theirs: RValue) -> bool:
    """A table of two factors with the same levels has no other sign of which is which."""
    own = [] if ours is None else ours.labels(TITLES)
    other = theirs.attributes["dimnames"].labels("names") if "dimnames" in theirs.attributes else []
    return len(set(own)) == 2 and own == other[::-1]


class _ResultConverter(Converter):
    """Whole numbers stay whole, as Python's own where they are large. Row numbers stay numbers."""

    def __init__(self, keys: set[str]) -> None:
        super().__init__()
        self._keys = keys  # the levels of an index that serve as columns
        self._within: list[int] = []  # the objects that are being converted

    def natural(self, value: Any, path: str) -> RValue | None:
        if isinstance(value, pd.Series | pd.DataFrame) and (
            levels := [n for n in value.index.names if n in self._keys]
        ):
            columns = getattr(value, "columns", ())
            value = value.reset_index([level for level in levels if level not in columns])
        if inspect.isroutine(value):
            return code("function")
        if sparse.issparse(value):
            require_room(value.shape)
            value = value.toarray()
        if isinstance(value, pd.Period):
            value = pd.Series([value])
        if isinstance(value, list | tuple) and value and all(isinstance(item, pd.Period) for item in value):
            value = pd.Series(value)
        if isinstance(value, tuple) and (fields := getattr(value, "_fields", None)):
            return self.mapping(dict(zip(fields, value)), path).with_attributes({"class": strings([NAMED_TUPLE])})
        if dataclasses.is_dataclass(value) and not isinstance(value, type | RCode | Curves):
            return self.mapping({f.name: getattr(value, f.name) for f in dataclasses.fields(value)}, path)
        return self._object(value, path) if _is_a_plain_object(value) else super().natural(value, path)

    def column(self, column: pd.Series, path: str, r_type: str = "") -> RValue:
        if isinstance(column.dtype, pd.PeriodDtype):
            frequency = {PERIOD: strings([column.array.freqstr])}
            return strings(spelled(pd.PeriodIndex(column))).with_attributes(frequency)
        if isinstance(column.dtype, pd.SparseDtype):
            column = column.sparse.to_dense()
        return super().column(column, path, r_type)

    def _object(self, value: object, path: str) -> RValue:
        """Its public attributes. One that has no counterpart in R is code, which matches nothing."""
        fields: dict[str, RValue | None] = {}
        self._within.append(id(value))
        for name, field in _attributes_of(value).items():
            try:
                is_too_deep = _is_a_plain_object(field) and (id(field) in self._within or len(self._within) > _DEEPEST)
                fields[name] = code("object") if is_too_deep else self.convert(field, f"{path}.{name}")
            except Unconvertible:
                fields[name] = code(type(field).__name__)
        self._within.pop()
        return named_list(fields).with_attributes({"class": strings([OBJECT])})

    def series(self, series: pd.Series, path: str) -> RValue:
        vector, names = self.column(series, path), _labels(series.index)
        return vector if names is None else vector.with_attributes({"names": names})

    def frame(self, frame: pd.DataFrame, path: str) -> RValue:
        found = super().frame(frame, path)
        del found.attributes["names"]
        if isinstance(frame.index.name, str) and isinstance(frame.columns.name, str):
            found.attributes[TITLES] = strings([frame.index.name, frame.columns.name])
        names = _labels(frame.columns)
        return found if names is None else found.with_attributes({"names": names})

    def rows(self, index: pd.Index, path: str) -> RValue:
        return _labels(index) or integers([np.nan, -len(index)])

    def whole_numbers(self, known: Array, missing: Array) -> RValue:
        is_large = ((known > EXACT_DOUBLES) | (known < -EXACT_DOUBLES)).any()
        return RValue(Kind.INTEGER, np.where(missing, np.nan, known.astype(object if is_large else float)))

    def instants(self, instants: pd.DatetimeIndex) -> RValue:
        found = times.from_instants(instants)
        return found.with_attributes({"tzone": strings([None])}) if instants.tz is None else found


def _is_a_plain_object(value: object) -> bool:
    is_special = isinstance(value, _CONVERTED) or inspect.isroutine(value) or inspect.ismodule(value)
    is_an_array = any(hasattr(value, name) for name in ("__array__", "to_pandas"))
    return not (is_special or is_an_array) and bool(_attributes_of(value))


def _attributes_of(value: object) -> dict[str, object]:
    """The public ones that it holds, and the properties that its class defines. A property that fails is left out."""
    kinds = (property, functools.cached_property, types.MemberDescriptorType)
    computed = [name for name in dir(type(value)) if isinstance(inspect.getattr_static(value, name, None), kinds)]
    fitted = [name for name in dir(value) if name.endswith("_")]
    found = {}
    for name in dict.fromkeys([*getattr(value, "__dict__", ()), *computed, *fitted]):
        if not name.startswith("_"):
            with contextlib.suppress(Exception), warnings.catch_warnings():
                warnings.simplefilter("ignore")
                found[name] = getattr(value, name)
    return found


def _labels(index: pd.Index) -> RValue | None:
    if isinstance(index, pd.RangeIndex) and index.name is None and index.equals(pd.RangeIndex(len(index))):
        return None
    return integers(index.to_numpy(float)) if is_numbering(index) else strings(spelled(index))
