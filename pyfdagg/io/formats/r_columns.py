"""R's vectors as the columns of a table."""

import dataclasses

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...rlang.values import times
from ...rlang.values.to_python import elements, factor, matrix_columns
from ...rlang.values.value import ATOMIC, Kind, RValue, tidy_nans
from ..table.columns import Column
from ..table.notes import Caution
from .typed_columns import Lists, clock_column, column_of, with_value_labels

# The classes of numbers that mean just what they say.
_PLAIN = ("AsIs", "numeric", "double", "integer", "matrix", "array", "labelled", "vctrs_vctr", "difftime", "ts", "mts")
_CLOCKS = {"hms": 1, "ITime": 1, "times": times.SECONDS["days"]}  # with the seconds in their unit
_KEPT = ("class", "levels", "units", "tzone")  # the attributes that the vectors in a list must share


def parts_of(heading: str, value: RValue | None, rows: int, missing: RValue | None = None) -> list[Column | Lists]:
    """A matrix or a frame gives one for each of its own columns. `missing` is from the package foreign."""
    try:
        if value is None or value.is_code or value.kind == Kind.S4 or value.s4:
            raise ValueError("it is no plain vector. Convert it in R")
        if value.is_frame:
            inner = zip(value.labels("names"), value.data)
            return [part for name, column in inner for part in parts_of(f"{heading}_{name}", column, rows)]
        value = times.as_posixct(value) if value.inherits("POSIXlt") else value
        if value.shape[0] != rows or np.prod(value.shape) != len(value.data) or len(value.shape) > 2:
            raise ValueError("it has not one element or one row of a matrix for each row")
        if len(value.data) > rows:
            return [_vector(name, own) for name, own in zip(_inner_headings(heading, value), matrix_columns(value))]
        return [_lists(heading, value) if value.kind == Kind.LIST else _vector(heading, value, missing)]
    except ValueError as error:
        return [Column.unusable(heading, rows, str(error).rstrip("."))]
    except (LookupError, TypeError, AttributeError, OverflowError):
        return [Column.unusable(heading, rows, "its attributes do not fit its class")]


def _inner_headings(heading: str, matrix: RValue) -> list[str]:
    names = matrix.axes[1] or range(1, matrix.shape[1] + 1)
    if len(names) != matrix.shape[1]:
        raise ValueError("it has not a name for each column")
    return [f"{heading}_{name}" if heading else str(name) for name in names]


def _vector(heading: str, value: RValue, missing: RValue | None = None) -> Column:
    if value.kind in (Kind.COMPLEX, Kind.RAW, Kind.LIST):
        raise ValueError(f"it is of R's type {value.kind.name.lower()}")
    if value.kind == Kind.STRINGS:
        codes = value.labels("na_values")
        return Column.of_text(heading, [None if cell in codes else cell for cell in value.data])
    if value.inherits("factor"):
        return column_of(heading, pd.Series(factor(value, na_level=None)))
    if value.inherits("integer64"):
        return column_of(heading, pd.Series(elements(value, "it")))
    if value.kind == Kind.LOGICAL and not np.isnan(value.data).all():
        return column_of(heading, pd.Series(value.data != 0, dtype="boolean").mask(np.isnan(value.data)))
    numbers = tidy_nans(value.data)
    numbers[declared := _declared_missing(numbers, value, missing)] = np.nan
    column = _numbers(heading, RValue(Kind.DOUBLE, numbers, value.attributes))
    if not declared.any():
        return column
    remark = f"The file declares {declared.sum()} values of {heading!r} to be missing."
    return dataclasses.replace(column, remarks=(*column.remarks, remark))


def _numbers(heading: str, value: RValue) -> Column:
    classes = value.labels("class")
    if value.inherits("Date"):
        return column_of(heading, pd.Series(times.dates(value)))
    if value.inherits("POSIXct"):
        return column_of(heading, pd.Series(times.instants(RValue(value.kind, value.data)).tz_convert(None)))
    if classes and classes[0] in _CLOCKS:
        return clock_column(heading, value.data * _CLOCKS[classes[0]])
    if value.inherits("difftime"):
        if (unit := (value.labels("units") or [None])[0]) not in times.SECONDS:
            raise ValueError("it is a difftime without a known unit")
        return Column.of_numbers(heading, value.data, unit)
    column = Column.of_numbers(heading, value.data)
    if value.inherits("table"):
        remark = "A table of R's has 0 where there was no observation. To leave those out, give --missing value=0."
        column = dataclasses.replace(column, remarks=(Caution(remark),) if (value.data == 0).any() else ())
    elif strange := [name for name in classes if name not in _PLAIN and not str(name).startswith("haven_")]:
        column = dataclasses.replace(column, remarks=(f"R's class {strange[0]} is read as its bare numbers.",))
    labels = value.attributes.get("labels") or value.attributes.get("value.labels")
    names = {} if labels is None else dict(zip(labels.data, labels.labels("names")))
    return with_value_labels(column, names, as_names=False)


def _declared_missing(numbers: Array, value: RValue, foreign: RValue | None) -> Array:
    """SPSS' missing codes, as the packages haven and foreign keep them."""
    codes, limits = value.labels("na_values"), value.labels("na_range")
    if foreign is not None and "value" in foreign.entries():
        kind, stated = foreign.entries()["type"].data[0], list(foreign.entries()["value"].data)
        ranges = {"range": stated[:2], "low": [-np.inf, stated[0]], "high": [stated[0], np.inf]}
        limits = ranges.get(kind.removesuffix("+1"), [])
        codes = stated[-1:] if kind.endswith("+1") else [] if limits else stated
    low, high = limits or (np.inf, -np.inf)
    return np.isin(numbers, codes) | ((numbers >= low) & (numbers <= high))


def _lists(heading: str, value: RValue) -> Column | Lists:
    items = [item for item in value.data if item is not None and (item.kind not in ATOMIC or len(item.data))]
    if any(item.kind not in ATOMIC for item in items):
        raise ValueError("it is a list of something else than vectors")
    stating = [item for item in items if item.kind != Kind.LOGICAL] or items  # a bare NA goes with anything
    if len({(item.kind == Kind.STRINGS, *(tuple(item.labels(name)) for name in _KEPT)) for item in stating}) > 1:
        raise ValueError("it is a list of vectors that differ in their type, class or unit")
    like = stating[0] if stating else RValue(Kind.DOUBLE)
    flat = [cell for item in items for cell in item.data] if like.kind == Kind.STRINGS else None
    data = flat or np.concatenate([np.zeros(0), *(item.data for item in items)])
    kept = {name: part for name, part in like.attributes.items() if name not in ("names", "dim", "dimnames")}
    column = _vector(heading, RValue(like.kind, data, kept))
    lengths = np.array([0 if item is None else len(item.data) for item in value.data], dtype=int)
    return column if (lengths == 1).all() else Lists(column, lengths)
