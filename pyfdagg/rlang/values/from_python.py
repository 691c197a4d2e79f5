"""Python's values as R's. docs/r-values.md has the table.

Whole numbers become doubles unless they are marked: R's integers overflow at 2**31, and fdapace rejects them as
bandwidths.
"""

import datetime
import decimal
import enum
import numbers
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import EXACT_DOUBLES, Array
from ...data.cohort import Cohort
from ...data.curves import Curves
from ...data.foreign_tables import as_frame, is_foreign_table
from ...errors import PyfdaggWarning, SizeLimitError
from . import times
from .origins import COLUMN_TYPES, RCode, origin_of
from .to_python import elements, objects, to_python
from .value import (
    ATOMIC,
    NA_DOUBLE,
    NA_INTEGER,
    NA_INTEGER64,
    NULL_SLOT,
    Kind,
    RValue,
    integers,
    level_name,
    strings,
    tidy_nans,
)
from .writing import serialize

_SORTS: dict[str, Any] = {  # of scalars that can share a vector; the first that fits counts
    "logical": bool | np.bool_,
    "duration": datetime.timedelta | np.timedelta64,
    "number": numbers.Complex | decimal.Decimal,
    "text": str,
    "instant": datetime.datetime | np.datetime64,
    "date": datetime.date,
}


class Labels(enum.Enum):
    """Which of pandas' indexes become names in R."""

    NONE, TEXT, ALL = range(3)


class Unconvertible(TypeError):
    """A Python value has no counterpart in R."""

    def __init__(self, path: str, cause: str) -> None:
        super().__init__(path, cause)
        self.path, self.cause = path, cause

    def __str__(self) -> str:
        return f"Cannot pass {self.path} to R: {self.cause}."


def from_python(value: Any, path: str = "the value", labels: Labels = Labels.ALL) -> RValue | None:
    """`path` names the value in an error."""
    return Converter(labels).convert(value, path)


class Converter:
    def __init__(self, labels: Labels = Labels.ALL) -> None:
        self.labels = labels
        self.made_integer64 = False  # which R cannot compute with unless bit64 is loaded

    def convert(self, value: Any, path: str) -> RValue | None:
        if value is None:
            return None
        origin = origin_of(value)
        try:
            if origin is not None and isinstance(value, dict | list):
                return self._refilled(value, origin, path)
            return origin if origin is not None and _is_unchanged(value, origin) else self.natural(value, path)
        except RecursionError:
            raise Unconvertible(path.split("[")[0], "it holds itself, or is nested too deeply") from None
        except SizeLimitError:
            raise
        except (ValueError, OverflowError) as error:
            raise Unconvertible(path, str(error)) from None

    def natural(self, value: Any, path: str) -> RValue | None:
        """By its Python type alone."""
        if isinstance(value, RCode):
            return value.value
        if isinstance(value, bytes):
            return RValue(Kind.RAW, np.frombuffer(value, np.uint8).copy())
        if isinstance(value, Cohort):
            return self.natural(value.to_lists(), path)
        if isinstance(value, Curves):
            return self.natural(dict(zip(("times", "values"), value.to_lists())), path)
        if isinstance(value, pd.DataFrame):
            return self.frame(value, path)
        if isinstance(value, pd.Series):
            return self.series(value, path)
        if isinstance(value, Mapping):
            return self.mapping(value, path)
        if isinstance(value, list | tuple):
            return self.sequence(list(value), path)
        if isinstance(value, pd.Index | pd.api.extensions.ExtensionArray):
            return self.column(pd.Series(value), path)
        if hasattr(value, "to_pandas"):  # from polars or Arrow, whose headings NumPy would drop
            return self.natural(as_frame(value) if is_foreign_table(value) else value.to_pandas(), path)
        array = np.asanyarray(value) if not isinstance(value, str) else objects([value])
        if array.ndim == 0 and array.dtype == object and not (_sort_of(array.item()) or _is_missing(array.item())):
            raise ValueError(f"R has nothing like a {type(value).__name__}")
        vector = self.vector(np.ravel(array, order="F") if np.ma.isMA(array) else np.asarray(array).ravel("F"), path)
        return vector.with_attributes({"dim": integers(array.shape)}) if array.ndim > 1 else vector

    def mapping(self, value: Mapping[Any, Any], path: str) -> RValue:
        items = [self.convert(item, f"{path}[{key!r}]") for key, item in value.items()]
        return RValue(Kind.LIST, items, {"names": _text(list(map(str, value)))})

    def sequence(self, items: list[Any], path: str) -> RValue:
        """Scalars of one sort make a vector, in which None is NA. Anything else makes a list."""
        if any(item is not None for item in items) and (vector := self._scalars(objects(items))) is not None:
            return vector
        return self._list(items, path)

    def series(self, series: pd.Series, path: str) -> RValue:
        types = series.attrs.get(COLUMN_TYPES, {})
        vector = self.column(series, path, types.get("" if series.name is None else str(series.name), ""))
        return vector.with_attributes({"names": _text(spelled(series.index))}) if self.keeps(series.index) else vector

    def frame(self, frame: pd.DataFrame, path: str) -> RValue:
        names, types = list(map(str, frame.columns)), frame.attrs.get(COLUMN_TYPES, {})
        columns = []
        for place, name in enumerate(names):
            try:
                columns.append(self.column(frame.iloc[:, place], f"{path}[{name!r}]", types.get(name, "")))
            except (ValueError, OverflowError) as error:
                raise Unconvertible(f"{path}[{name!r}]", str(error)) from None
        attributes = {
            "names": _text(names),
            "class": strings(["data.frame"]),
            "row.names": self.rows(frame.index, path),
        }
        return RValue(Kind.LIST, columns, attributes)

    def keeps(self, index: pd.Index) -> bool:
        if self.labels == Labels.NONE or is_default(index):
            return False
        return self.labels == Labels.ALL or index.inferred_type in ("string", "categorical")

    def rows(self, index: pd.Index, path: str) -> RValue:
        automatic = integers([np.nan, -len(index)] if len(index) else [])
        if not self.keeps(index) or not len(index):
            return automatic
        names = spelled(index)
        if None in names or len(set(names)) < len(names):
            if not is_numbering(index):  # which is what pd.concat leaves behind
                message = f"R's row names cannot repeat or be missing, so the index of {path} is left out."
                warnings.warn(f"{message} Keep it as a column, with reset_index().", PyfdaggWarning, stacklevel=2)
            return automatic
        if index.dtype.kind in "iu" and _fit_r_integers(index.to_numpy(float)):
            return integers(index.to_numpy(float))
        return _text(names)

    def column(self, column: pd.Series, path: str, r_type: str = "") -> RValue:
        """In pandas a NaN means missing, so it becomes NA. `r_type` counts only while it suits the data."""
        dtype = column.dtype
        if isinstance(dtype, pd.ArrowDtype) and hasattr(dtype.pyarrow_dtype, "ordered"):  # a dictionary
            return _factor(column.array.__arrow_array__().to_pandas().array)
        if isinstance(dtype, pd.CategoricalDtype):
            return _factor(column.array)
        if isinstance(dtype, pd.DatetimeTZDtype):
            return self.instants(pd.DatetimeIndex(column))
        if isinstance(dtype, pd.StringDtype):
            return _text(column.to_numpy(object, na_value=None).tolist())
        if r_type == "integer" and dtype.kind in "iu" and _fit_r_integers(column.to_numpy(float, na_value=np.nan)):
            return integers(column.to_numpy(float, na_value=np.nan))
        if dtype.kind == "b":
            return RValue(Kind.LOGICAL, column.to_numpy(float, na_value=np.nan))
        if dtype.kind == "f":
            return RValue(Kind.DOUBLE, _nan_as_na(column.to_numpy(float, na_value=np.nan)))
        if dtype.kind in "iu":
            return self.whole_numbers(column.to_numpy(f"{dtype.kind}8", na_value=0), column.isna().to_numpy())
        array = column.to_numpy() if isinstance(dtype, np.dtype) else column.to_numpy(object)
        if r_type == "Date" and array.dtype.kind == "M" and np.array_equal(array.astype("M8[D]"), array, True):
            return times.from_dates(array.astype("M8[D]"))
        if r_type in times.SECONDS and array.dtype.kind == "m":
            return times.from_durations(array, r_type)
        return self.vector(array, path)

    def vector(self, flat: Array, path: str) -> RValue:
        kind = flat.dtype.kind
        if np.ma.isMA(flat):
            items = objects(list(np.ma.getdata(flat)))
            items[np.ma.getmaskarray(flat)] = None
            return self.vector(items, path)
        if kind == "f":
            return RValue(Kind.DOUBLE, tidy_nans(flat))
        if kind == "c":
            return RValue(Kind.COMPLEX, tidy_nans(flat.astype(complex).view(float)).view(complex))
        if kind == "b":
            return RValue(Kind.LOGICAL, flat.astype(float))
        if kind in "iu":
            return self.whole_numbers(flat, np.zeros(len(flat), bool))
        if kind == "M":
            return times.from_dates(flat) if _has_calendar_unit(flat) else self.instants(pd.DatetimeIndex(flat))
        if kind == "m":
            return times.from_durations(flat)
        if kind not in "OUT":
            raise ValueError(f"R has no vector of the dtype {flat.dtype}")
        if kind != "O":
            return _text(flat.tolist())
        return self._scalars(flat) or self._list(list(flat), path)

    def whole_numbers(self, known: Array, missing: Array) -> RValue:
        """Doubles, or bit64's integer64 if a double would round one of them."""
        large = known[(known > EXACT_DOUBLES) | (known < -EXACT_DOUBLES)].tolist()
        if all(float(number) == number for number in large):
            return RValue(Kind.DOUBLE, np.where(missing, NA_DOUBLE, known.astype(float)))
        if too_large := [number for number in large if abs(number) >= -NA_INTEGER64]:
            raise ValueError(f"{too_large[0]} fits neither a double nor an integer64; round it with float()")
        self.made_integer64 = True
        bits = np.where(missing, NA_INTEGER64, known.astype(np.int64))
        return RValue(Kind.DOUBLE, bits.view(float), {"class": strings(["integer64"])})

    def instants(self, instants: pd.DatetimeIndex) -> RValue:
        if (instants.dropna().nanosecond != 0).any():
            raise ValueError('a POSIXct cannot hold nanoseconds; use .round("us")')
        return times.from_instants(instants)

    def _scalars(self, items: Array) -> RValue | None:
        """A vector, if the items that are not missing are scalars of one sort."""
        missing = np.array([_is_missing(item) for item in items], dtype=bool)
        known = items[~missing]
        sorts = {_sort_of(example) for example in {type(item): item for item in known}.values()}
        if not sorts:
            return _all_missing(items)
        if len(sorts) > 1 or not (sort := sorts.pop()):
            return None
        filled = items.copy()
        filled[missing] = None
        if sort == "text":
            return _text(filled.tolist())
        if sort == "logical":
            return RValue(Kind.LOGICAL, filled.astype(float))
        if sort == "number":
            return self._numbers(np.where(missing, 0, items), missing)
        if sort == "date":
            return times.from_dates(filled.astype("M8[D]"))
        if all(isinstance(item, np.generic) for item in known):  # NumPy's unit counts
            return self.vector(np.array([np.array("NaT", known[0].dtype) if x is None else x for x in filled]), "")
        if sort == "duration":
            return times.from_durations(pd.TimedeltaIndex(filled).to_numpy())
        if len({str(getattr(item, "tzinfo", None)) for item in known}) > 1:
            raise ValueError("its times are in several zones, and a POSIXct has one")
        return self.instants(pd.DatetimeIndex(filled))

    def _numbers(self, items: Array, missing: Array) -> RValue:
        types = set(map(type, items))
        if all(issubclass(kind, numbers.Integral) for kind in types):
            return self.whole_numbers(objects(list(map(int, items))), missing)
        if not all(issubclass(kind, numbers.Real | decimal.Decimal) for kind in types):
            return RValue(Kind.COMPLEX, np.where(missing, complex(NA_DOUBLE, NA_DOUBLE), items.astype(complex)))
        if any(issubclass(kind, numbers.Integral) for kind in types):
            for item in items:
                if isinstance(item, numbers.Integral) and float(item) != int(item):
                    raise ValueError(f"among fractions, {item} would be rounded to a double; do that with float()")
        return RValue(Kind.DOUBLE, np.where(missing, NA_DOUBLE, items.astype(float)))

    def _list(self, items: list[Any], path: str) -> RValue:
        return RValue(Kind.LIST, [self.convert(item, f"{path}[{place}]") for place, item in enumerate(items)])

    def _refilled(self, value: dict[Any, Any] | list[Any], origin: RValue, path: str) -> RValue:
        """A list or an S4 object from R keeps its class and attributes, whatever it holds by now."""
        found = self._list(value, path) if isinstance(value, list) else self.mapping(value, path)
        if origin.kind != Kind.S4:
            return RValue(Kind.LIST, found.data, origin.attributes | found.attributes, s4=origin.s4)
        slots = {name: slot or RValue(Kind.SYMBOL, NULL_SLOT) for name, slot in found.entries().items()}
        return RValue(Kind.S4, None, slots | {"class": origin.attributes["class"]}, s4=origin.s4)


class _Fingerprinter(Converter):
    """For telling whether a value has changed. Scalars that came from a list need not fit into one vector."""

    def _scalars(self, items: Array) -> RValue | None:
        try:
            return super()._scalars(items)
        except ValueError:
            return None


def is_default(index: pd.Index) -> bool:
    """Whether it is the 0, 1, 2, ... that pandas makes up."""
    return is_numbering(index) and index.equals(pd.RangeIndex(len(index)))


def is_numbering(index: pd.Index) -> bool:
    """Whether it may be what is left of a default index."""
    return index.name is None and index.dtype.kind in "iu"


def _is_unchanged(value: Any, origin: RValue) -> bool:
    if not isinstance(value, np.ndarray | pd.Series | pd.DataFrame | pd.api.extensions.ExtensionArray):
        return True  # scalars and indexes are immutable
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", PyfdaggWarning)
            is_bare_vector = np.ndim(value) == 1 and origin.kind in ATOMIC and not origin.attributes
            given = elements(origin, "") if is_bare_vector else to_python(origin)  # which makes one element a scalar
            now, then = (_Fingerprinter().natural(each, "") for each in (value, given))
    except (ValueError, TypeError):
        return False
    return serialize(now) == serialize(then)


def _sort_of(item: Any) -> str:
    return next((sort for sort, types in _SORTS.items() if isinstance(item, types)), "")


def _is_missing(item: Any) -> bool:
    return item is None or item is pd.NA or item is pd.NaT or (isinstance(item, float | np.floating) and item != item)


def _all_missing(items: Array) -> RValue:
    if any(item is pd.NaT for item in items):
        return times.from_instants(pd.DatetimeIndex([pd.NaT] * len(items)))
    if len(items) and all(item is pd.NA for item in items):
        return RValue(Kind.LOGICAL, np.full(len(items), np.nan))
    return RValue(Kind.DOUBLE, np.full(len(items), NA_DOUBLE))


def _has_calendar_unit(flat: Array) -> bool:
    return np.datetime_data(flat.dtype)[0] in times.CALENDAR_UNITS


def _nan_as_na(doubles: Array) -> Array:
    return np.where(np.isnan(doubles), NA_DOUBLE, doubles)


def _fit_r_integers(doubles: Array) -> bool:
    return not (np.abs(doubles) >= -NA_INTEGER).any()


def _text(items: list[Any]) -> RValue:
    whole = "".join(item for item in items if item is not None)
    if "\0" in whole:
        raise ValueError("R's text cannot hold the character NUL")
    whole.encode(errors="surrogateescape")  # raises on half a surrogate pair
    return strings(None if item is None else str.__str__(item) for item in items)


def spelled(index: pd.Index) -> list[str | None]:
    """The levels of a MultiIndex are joined with a dot, as by R's `interaction`."""
    if isinstance(index, pd.MultiIndex):
        levels = [spelled(index.get_level_values(level)) for level in range(index.nlevels)]
        return [".".join("NA" if part is None else part for part in parts) for parts in zip(*levels)]
    labels = index.astype(str) if isinstance(index, pd.DatetimeIndex) else index
    return [None if absent else level_name(label) for label, absent in zip(labels, index.isna())]


def _factor(values: Any) -> RValue:
    levels = spelled(values.categories.to_flat_index())
    if len(set(levels)) < len(levels):
        raise ValueError(f"two of its categories are both {max(levels, key=levels.count)!r} as text")
    codes = np.where(values.codes < 0, np.nan, values.codes + 1.0)
    classes = ["ordered", "factor"] if values.ordered else ["factor"]
    return RValue(Kind.INTEGER, codes, {"levels": _text(levels), "class": strings(classes)})
