"""What a Python function returned, in R's form, with what only matters for comparing it."""

import dataclasses
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import EXACT_DOUBLES, Array
from ...data.curves import Curves
from ...rlang.values import times
from ...rlang.values.from_python import Converter, is_numbering, spelled
from ...rlang.values.origins import RCode
from ...rlang.values.value import Kind, RValue, integers, strings

NAMED_TUPLE = "namedtuple"  # as a class
TITLES = "titles"  # an attribute of a table: the names of its index and of its columns, as pd.crosstab gives them


def as_r_value(result: object) -> RValue | None:
    return _ResultConverter().convert(result, "Python's result")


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

    def natural(self, value: Any, path: str) -> RValue | None:
        if isinstance(value, tuple) and (fields := getattr(value, "_fields", None)):
            return self.mapping(dict(zip(fields, value)), path).with_attributes({"class": strings([NAMED_TUPLE])})
        if dataclasses.is_dataclass(value) and not isinstance(value, type | RCode | Curves):
            return self.mapping({f.name: getattr(value, f.name) for f in dataclasses.fields(value)}, path)
        return super().natural(value, path)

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


def _labels(index: pd.Index) -> RValue | None:
    if isinstance(index, pd.RangeIndex) and index.name is None and index.equals(pd.RangeIndex(len(index))):
        return None
    return integers(index.to_numpy(float)) if is_numbering(index) else strings(spelled(index))
