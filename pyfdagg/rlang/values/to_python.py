"""R's values as NumPy and pandas users expect them. docs/r-values.md has the table."""

import itertools
from collections.abc import Collection, Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from . import times
from .origins import COLUMN_TYPES, RCode, remember
from .value import CODE_CLASS, NA_INTEGER64, Kind, RValue, is_na, tidy_nans

NA_LEVEL = "<NA>"  # pandas allows no missing category, so a level that is NA gets the name that R prints


def to_python(value: RValue | None, path: str = "the result") -> Any:
    """`path` names the value in an error."""
    if value is None:
        return None
    if value.is_code:
        text = value.entries().get("text") if value.inherits(CODE_CLASS) else None
        return RCode(value.code_type, text.data[0] if text else "", value)
    if value.kind == Kind.S4:
        return remember({name: to_python(slot, f"{path}@{name}") for name, slot in value.slots.items()}, value)
    if value.is_frame:
        return remember(_frame(value, path), value)
    if value.kind == Kind.LIST and not value.inherits("POSIXlt") and "dim" not in value.attributes:
        return _list(value, path)
    made = _array(value, path)
    return made if _says_it_all(made, value) else remember(made, value)


def elements(value: RValue, path: str) -> Any:
    """A vector's elements, without its shape or names: a flat array of NumPy's or of pandas'."""
    try:
        if value.inherits("POSIXlt"):
            return times.instants(times.as_posixct(value)).array
        if value.kind in (Kind.DOUBLE, Kind.INTEGER) and (special := _classed_numbers(value)) is not None:
            return special
    except ValueError as error:
        raise ValueError(f"Cannot convert {path} from R: {error}.") from None
    if value.kind == Kind.LIST:
        return objects([to_python(item, step) for step, item in _steps(value, path)])
    if value.kind == Kind.STRINGS:
        return objects(value.data)
    if value.kind in (Kind.DOUBLE, Kind.COMPLEX):
        return tidy_nans(value.data.view(float)).view(value.data.dtype)
    if value.kind == Kind.RAW:
        return value.data.copy()
    missing = np.isnan(value.data)
    return _with_gaps(
        np.where(missing, 0, value.data).astype(bool if value.kind == Kind.LOGICAL else np.int64), missing
    )


def objects(items: list[Any]) -> Array:
    return np.fromiter(items, dtype=object, count=len(items))


def factor(value: RValue, na_level: str | None = NA_LEVEL) -> pd.Categorical:
    """A level that is NA is called `na_level` or, if that is None, counts as missing."""
    levels = value.labels("levels")
    while na_level is not None and na_level in levels:
        na_level = f"<{na_level}>"
    names = [na_level if level is None else level for level in levels]
    categories = [name for name in dict.fromkeys(names) if name is not None]
    places = {name: place for place, name in enumerate(categories)}
    codes = np.nan_to_num(value.data).astype(int)
    if ((codes < 0) | (codes > len(levels))).any():
        raise ValueError("it is a factor with a code for which there is no level")
    recoded = np.array([-1, *(places.get(name, -1) for name in names)])[codes]
    return pd.Categorical.from_codes(recoded, categories, value.inherits("ordered"))


def flat_columns(frame: RValue, whole: Collection[str] = ()) -> Iterator[tuple[str, RValue]]:
    """A data frame's columns. A matrix or a frame among them gives one for each of its own, named as R prints it.

    Those named in `whole` stay as they are.
    """
    for name, column in zip(frame.labels("names") or [""] * len(frame.data), frame.data):
        if name in whole:
            yield name, column
        elif column.is_frame:
            yield from ((f"{name}.{inner}", part) for inner, part in flat_columns(column))
        elif column.kind != Kind.S4 and not column.is_code and len(column.shape) > 1:
            parts = matrix_columns(column)
            inner_names = (column.axes[1] if len(column.shape) == 2 else None) or range(1, len(parts) + 1)
            names = [name] if len(parts) == 1 else [f"{name}.{inner}" for inner in inner_names]
            yield from zip(names, parts)
        else:
            yield name, column


def matrix_columns(matrix: RValue) -> list[RValue]:
    rows, count = matrix.shape[0], int(np.prod(matrix.shape[1:]))
    kept = {name: part for name, part in matrix.attributes.items() if name not in ("dim", "dimnames", "names")}
    return [RValue(matrix.kind, matrix.data[j * rows : (j + 1) * rows], dict(kept)) for j in range(count)]


def _classed_numbers(value: RValue) -> Any:
    if value.inherits("factor"):
        return factor(value)
    if value.inherits("integer64"):
        numbers = value.data.view(np.int64)
        return _with_gaps(numbers.copy(), numbers == NA_INTEGER64)
    if not value.attributes:
        return None
    tidy = RValue(value.kind, tidy_nans(value.data), value.attributes)
    if value.inherits("Date"):
        return times.dates(tidy)
    if value.inherits("POSIXct"):
        return times.instants(tidy).array
    if value.inherits("difftime") and (value.labels("units") or [None])[0] in times.SECONDS:
        return times.durations(tidy).array
    return None


def _with_gaps(known: Array, missing: Array) -> Any:
    if not missing.any():
        return known
    return (pd.arrays.BooleanArray if known.dtype == bool else pd.arrays.IntegerArray)(known, missing)


def _steps(value: RValue, path: str) -> Iterator[tuple[str, RValue | None]]:
    names = value.labels("names") or [""] * len(value.data)
    for place, (name, item) in enumerate(zip(names, value.data), 1):
        yield f"{path}${name}" if name else f"{path}[[{place}]]", item


def _list(value: RValue, path: str) -> Any:
    items, names = elements(value, path), value.labels("names")
    if "names" not in value.attributes:
        return remember(list(items), value)
    if not all(names) or len(set(names)) < len(names):
        return remember(pd.Series(items, names, dtype=object), value)
    entries = dict(zip(names, items))
    return entries if len(value.attributes) == 1 else remember(entries, value)


def _array(value: RValue, path: str) -> Any:
    flat = elements(value, path)
    layout = times.as_posixct(value) if value.inherits("POSIXlt") else value
    shape, axes = layout.shape, layout.axes
    titles = layout.attributes["dimnames"].labels("names") if "dimnames" in layout.attributes else []
    if all(names is None for names in axes):
        return _unnamed(flat, layout)
    indexes = [
        pd.RangeIndex(size) if names is None else pd.Index(names, name=title or None)
        for size, names, title in itertools.zip_longest(shape, axes, titles)
    ]
    if len(shape) == 2:
        rows, columns = indexes
        return _table([flat[j * len(rows) : (j + 1) * len(rows)] for j in range(len(columns))], rows, columns)
    if len(shape) > 2:
        in_row_order = np.arange(len(flat)).reshape(shape, order="F").ravel()
        return _series(flat[in_row_order], pd.MultiIndex.from_product(indexes))
    series = _series(flat, indexes[0])
    if kind := _column_type(value, flat):
        series.attrs[COLUMN_TYPES] = {"": kind}
    return series


def _unnamed(flat: Any, value: RValue) -> Any:
    if len(value.shape) > 1:
        if isinstance(flat, pd.arrays.IntegerArray) and not value.inherits("integer64"):
            flat = flat.to_numpy(float, na_value=np.nan)
        return np.array(np.asarray(flat).reshape(value.shape, order="F"))
    if value.kind == Kind.RAW:
        return flat.tobytes()
    if len(flat) == 1 and "dim" not in value.attributes and not value.inherits("factor"):
        return _scalar(flat, value)
    return pd.Index(flat) if isinstance(flat, pd.arrays.DatetimeArray | pd.arrays.TimedeltaArray) else flat


def _scalar(flat: Any, value: RValue) -> Any:
    """True, False and pd.NA cannot carry attributes, nor None and NaT a type; so a typed NA is a NaN."""
    if value.kind == Kind.LOGICAL:
        return flat if value.attributes else flat.tolist()[0]
    if flat.dtype.kind not in "fc" and pd.isna(flat[0]):
        return float("nan")
    if isinstance(flat, np.ndarray) and flat.dtype == "M8[us]":
        return pd.Timestamp(flat[0])
    return flat.tolist()[0]


def _says_it_all(made: Any, value: RValue) -> bool:
    """Whether `from_python` gives `value` again without being told."""
    if value.attributes.keys() - {"dim"} or len(value.labels("dim")) == 1 or value.kind == Kind.LIST:
        return False
    if value.kind == Kind.LOGICAL:
        return not value.attributes or not np.isnan(value.data).any()
    if value.kind == Kind.STRINGS:
        return any(text is not None for text in value.data)
    if value.kind == Kind.DOUBLE:
        return not (isinstance(made, float) and is_na(value.data).any())
    return value.kind == Kind.COMPLEX or (value.kind == Kind.RAW and not value.attributes)


def _series(flat: Any, index: pd.Index | None = None) -> pd.Series:
    """pandas would take a column of objects for dates or text, and change them."""
    objects_only = flat.dtype == object and not all(type(item) is str or item is None for item in flat)
    return pd.Series(flat, index, dtype=object if objects_only else None)


def _table(columns: list[Any], index: pd.Index, names: Any) -> pd.DataFrame:
    table = pd.DataFrame({place: _series(column) for place, column in enumerate(columns)}, pd.RangeIndex(len(index)))
    table.index, table.columns = index, names
    return table


def _frame(value: RValue, path: str) -> pd.DataFrame:
    names, columns, types = [], [], {}
    for name, column in flat_columns(value):
        if column.is_code or column.kind == Kind.S4:
            raise ValueError(f"Cannot convert {path}${name} from R: the column is no vector.")
        flat = elements(column, f"{path}${name}")
        if len(flat) != value.row_count:
            raise ValueError(f"Cannot convert {path}${name} from R: it has {len(flat)} of {value.row_count} rows.")
        names.append(name)
        columns.append(flat)
        if kind := _column_type(column, flat):
            types[name] = kind
    rows = value.row_names
    table = _table(columns, pd.RangeIndex(value.row_count) if rows is None else pd.Index(rows), names)
    if types:
        table.attrs[COLUMN_TYPES] = types
    return table


def _column_type(value: RValue, flat: Any) -> str:
    """What pandas' dtype does not say."""
    if flat.dtype.kind == "m":
        return value.labels("units")[0]
    if value.inherits("Date"):
        return "Date"
    return "integer" if value.kind == Kind.INTEGER and flat.dtype.kind == "i" else ""
