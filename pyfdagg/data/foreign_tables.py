"""The tables of other libraries, as pandas' with their headings and types."""

import sys
from collections.abc import Mapping
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

# In the `attrs` of a table that was converted here: that its rows had no labels, and the categorical columns whose
# levels had no order.
NO_INDEX, LEVELS_SORTED = "pyfdagg.no_index", "pyfdagg.levels_sorted"


class FunctionalData(Protocol):
    """scikit-fda's `FDataGrid` or `FDataIrregular`."""

    @property
    def dim_codomain(self) -> int: ...


class ForeignTable(Protocol):
    """A table of polars or Arrow."""

    @property
    def schema(self) -> Any: ...


TableLike = pd.DataFrame | ForeignTable | Mapping[str, ArrayLike]


def is_foreign_table(data: object) -> bool:
    """Whether it is a table of polars, Arrow or another library that narwhals knows."""
    if isinstance(data, pd.DataFrame | np.ndarray | dict | list | tuple | str):
        return False
    import narwhals

    table = narwhals.from_native(data, pass_through=True)
    return _is_arrow(data) or isinstance(table, narwhals.DataFrame | narwhals.LazyFrame)


def headings_of(data: Any) -> list[Any]:
    """Those of a foreign table, without converting its rows."""
    if _is_arrow(data):
        return list(data.slice(0, 0).to_pandas().columns)
    import narwhals

    return narwhals.from_native(data).collect_schema().names()


def as_frame(data: Any) -> pd.DataFrame:
    """From a table of any library, or from what `pd.DataFrame` takes. Dates stay dates, and do not become instants."""
    if isinstance(data, pd.DataFrame):
        return data
    frame = _converted(data)
    columns = data.values() if isinstance(data, dict) else ()
    if isinstance(frame.index, pd.RangeIndex) and not any(isinstance(column, pd.Series) for column in columns):
        frame.attrs[NO_INDEX] = True
    return frame


def _converted(data: Any) -> pd.DataFrame:
    if not is_foreign_table(data):
        return pd.DataFrame(data)
    if _is_arrow(data):
        return data.to_pandas(date_as_object=True, integer_object_nulls=True)
    import narwhals

    table = narwhals.from_native(data).lazy().collect()
    frame = pd.DataFrame({name: _column(table[name]) for name in table.columns}, pd.RangeIndex(len(table)))
    frame.attrs[LEVELS_SORTED] = [name for name, dtype in table.schema.items() if dtype == narwhals.Categorical]
    return frame


def _is_arrow(data: object) -> bool:
    arrow = sys.modules.get("pyarrow")
    return arrow is not None and isinstance(data, arrow.Table | arrow.RecordBatch)


def _column(column: Any) -> Any:
    """An Enum has its levels in an order. polars' Categorical has none, so they are sorted."""
    import narwhals

    dtype = column.dtype
    if isinstance(dtype, narwhals.Enum):
        return pd.Categorical(column.to_list(), dtype.categories)
    if isinstance(dtype, narwhals.Categorical):
        return pd.Categorical(column.to_list())
    if isinstance(dtype, narwhals.Datetime) and dtype.time_zone:
        utc = column.dt.convert_time_zone("UTC").dt.replace_time_zone(None).to_numpy()
        return pd.DatetimeIndex(utc, tz="UTC").tz_convert(dtype.time_zone)
    is_plain = dtype.is_float() or isinstance(dtype, narwhals.Datetime | narwhals.Duration)
    if is_plain or ((dtype.is_integer() or isinstance(dtype, narwhals.Boolean)) and not column.null_count()):
        return column.to_numpy()
    return pd.Series(column.to_list(), dtype="Int64" if dtype.is_integer() else object)
