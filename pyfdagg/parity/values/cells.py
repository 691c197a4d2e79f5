"""A vector, a matrix or an array, as elements of one sort with names along the axes."""

import dataclasses
import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...rlang.values import times
from ...rlang.values.to_python import objects
from ...rlang.values.value import ATOMIC, NA_INTEGER64, Kind, RValue, tidy_nans
from .names import Misfit, Names, quoted

NUMBERS, TEXT, INSTANTS, DURATIONS = "numbers", "text", "dates or times", "durations"
DIGITS = 7  # of a number in a message, as R prints it
_LONGEST_TEXT = 70  # characters, in a message


@dataclass(frozen=True)
class Cells:
    """Instants and durations are in seconds. Whole numbers that a double would round are Python's own."""

    sort: str
    values: Array
    missing: Array
    names: tuple[Names | None, ...]
    source: RValue  # for its type, levels, zone and unit

    @classmethod
    def of(cls, value: RValue | None) -> Self:
        """A list is taken as rows, and a table or a list with names as columns."""
        if value is None:
            return cls.of(RValue(Kind.LOGICAL, np.full(1, np.nan)))
        if value.inherits("POSIXlt"):
            return cls.of(times.as_posixct(value))
        if value.kind == Kind.LIST and not value.is_code:
            return cls._stacked(value)
        if value.kind not in ATOMIC:
            raise Misfit(f"{{ours}} gives {describe(value)}, and {{theirs}} does not")
        sort, flat = _elements(value)
        values = flat.reshape(value.shape, order="F")
        names = tuple(map(Names.of, value.axes))
        if value.inherits("table") or len(value.labels("dim")) == 1:  # as from table() and tapply()
            names = tuple(each and dataclasses.replace(each, grouping=True) for each in names)
        return cls(sort, values, pd.isna(values), names, value)

    @classmethod
    def _stacked(cls, value: RValue) -> Self:
        parts, names = list(map(cls.of, value.data)), Names.of(value.labels("names"))
        if not parts:
            return cls.of(RValue(Kind.LOGICAL, np.zeros(0)))
        telling = [part for part in parts if not part.missing.all()] or parts
        if len({part.sort for part in telling}) > 1 or len({part.values.shape for part in parts}) > 1:
            raise Misfit(f"{{ours}} gives {describe(value)} whose parts are not alike, and {{theirs}} one array")
        source = next((part.source for part in telling if not part.is_whole), telling[0].source)
        values, missing = np.stack([part.values for part in parts]), np.stack([part.missing for part in parts])
        inner = (Names.of(value.row_names),) if value.is_frame else parts[0].names
        if not value.is_frame and any(part.names != inner for part in parts):
            raise Misfit(f"{{ours}} gives {describe(value)} whose parts have different names, and {{theirs}} one array")
        stacked = cls(telling[0].sort, values, missing, (names, *inner), source)
        if values.shape[1:] == (1,) and not value.is_frame and inner == (None,):
            return stacked.reshaped(value.shape, tuple(map(Names.of, value.axes)))
        return stacked.transposed() if values.ndim == 2 and (value.is_frame or names is not None) else stacked

    @property
    def is_whole(self) -> bool:
        """By its type."""
        whole_kind = self.source.kind in (Kind.LOGICAL, Kind.INTEGER, Kind.RAW) or self.source.inherits("integer64")
        return self.sort == NUMBERS and whole_kind

    def reshaped(self, shape: tuple[int, ...], names: tuple[Names | None, ...]) -> Self:
        values, missing = (part.reshape(shape, order="F") for part in (self.values, self.missing))
        return dataclasses.replace(self, values=values, missing=missing, names=names)

    def transposed(self) -> Self:
        return dataclasses.replace(self, values=self.values.T, missing=self.missing.T, names=self.names[::-1])

    def taken(self, places: Sequence[int], axis: int) -> Self:
        names = tuple(each and each.taken(places) if k == axis else each for k, each in enumerate(self.names))
        values, missing = (part.take(np.array(places, dtype=int), axis) for part in (self.values, self.missing))
        return dataclasses.replace(self, values=values, missing=missing, names=names)

    def with_names(self, names: Names | None, axis: int) -> Self:
        return dataclasses.replace(self, names=(*self.names[:axis], names, *self.names[axis + 1 :]))

    def as_vector(self, like: Names | None) -> Self | None:
        """A single row or column as a vector; or an array, with names joined as those of a MultiIndex are."""
        shape, size = self.values.shape, self.values.size
        if size in shape:
            offered = [names for length, names in zip(shape, self.names) if length == size and names is not None]
            same = [names for names in offered if like is not None and names.labels == like.labels]
            return self.reshaped((size,), (next(iter(same or offered), None),))
        if like is None or any(names is None for names in self.names):
            return None
        combined = itertools.product(*(names.labels for names in reversed(self.names) if names))
        return self.reshaped((size,), (Names([".".join(part or "NA" for part in row[::-1]) for row in combined]),))

    def shown(self, index: tuple[int, ...], digits: int = DIGITS) -> str:
        value = self.values[index]
        if self.missing[index]:
            return "NA"
        if self.sort == TEXT:
            return quoted(value if len(value) <= _LONGEST_TEXT else value[:_LONGEST_TEXT] + "…")
        if self.sort == DURATIONS:
            unit = self.source.labels("units")[0]
            return f"{value / times.SECONDS[unit]:.{digits}g} {unit}"
        if self.sort == INSTANTS:
            return _shown_instant(value, self.source)
        if self.source.kind == Kind.LOGICAL and value in (0, 1):
            return "TRUE" if value else "FALSE"
        return str(int(value)) if self.is_whole else f"{value:.{digits}g}".replace("inf", "Inf")


def is_array(value: RValue) -> bool:
    return value.kind in ATOMIC or value.inherits("POSIXlt")


def describe(value: RValue | None) -> str:
    if value is None:
        return "NULL"
    if value.is_code:
        return f"code (a {value.code_type})"
    if value.kind == Kind.S4:
        return "an S4 object"
    if value.is_frame:
        return f"a table of {value.row_count:,} × {len(value.data):,}"
    if not is_array(value):
        return f"a list of {len(value.data):,}"
    cells = Cells.of(value)
    return cells.shown((0,) * cells.values.ndim) if cells.values.size == 1 else describe_shape(cells.values.shape)


def unlike(ours: RValue | None, theirs: RValue | None) -> Misfit:
    return Misfit(f"{{ours}} gives {'None' if ours is None else describe(ours)}, and {{theirs}} {describe(theirs)}")


def describe_shape(shape: tuple[int, ...]) -> str:
    if len(shape) == 1:
        return "one element" if shape == (1,) else f"a vector of {shape[0]:,}"
    return f"{'a matrix' if len(shape) == 2 else 'an array'} of {' × '.join(f'{size:,}' for size in shape)}"


def _elements(value: RValue) -> tuple[str, Any]:
    if value.kind == Kind.STRINGS:
        return TEXT, objects(value.data)
    if value.inherits("factor"):
        return TEXT, objects([None, *value.labels("levels")])[np.nan_to_num(value.data).astype(int)]
    if value.inherits("integer64"):
        return NUMBERS, objects([np.nan if n == NA_INTEGER64 else n for n in value.data.view(np.int64).tolist()])
    if value.kind == Kind.COMPLEX:
        return NUMBERS, tidy_nans(value.data.view(float)).view(complex)
    numbers = value.data if value.data.dtype == object else tidy_nans(value.data)
    if value.inherits("Date") or value.inherits("POSIXct"):
        return INSTANTS, numbers * (times.SECONDS["days"] if value.inherits("Date") else 1)
    if value.inherits("difftime") and value.labels("units"):
        return DURATIONS, numbers * times.SECONDS[value.labels("units")[0]]
    return NUMBERS, numbers


def _shown_instant(seconds: float, source: RValue) -> str:
    try:
        moment = times.instants(RValue(Kind.DOUBLE, np.array([seconds]), source.attributes))[0]
    except ValueError:
        return f"{seconds:.17g} s after 1970"
    if source.labels("tzone") == [None] or source.inherits("Date"):
        return str(moment.tz_localize(None)).removesuffix(" 00:00:00")
    return str(moment)
