"""The tables of other libraries, as pandas' with their headings and types."""

import sys
from typing import Any

import numpy as np
import pandas as pd


def is_foreign_table(data: object) -> bool:
    """Whether it is a table of polars, Arrow or another library that narwhals knows."""
    if isinstance(data, pd.DataFrame | np.ndarray | dict | list | tuple | str):
        return False
    import narwhals

    table = narwhals.from_native(data, pass_through=True)
    return _is_arrow(data) or isinstance(table, narwhals.DataFrame | narwhals.LazyFrame)


def as_frame(data: Any) -> pd.DataFrame:
    """From a table of any library, or from what `pd.DataFrame` takes. Dates stay dates, and do not become instants."""
    if isinstance(data, pd.DataFrame):
        return data
    if not is_foreign_table(data):
        return pd.DataFrame(data)
    if _is_arrow(data):
        return data.to_pandas(date_as_object=True, integer_object_nulls=True)
    import narwhals

    table = narwhals.from_native(data).lazy().collect()
    return pd.DataFrame({name: _column(table[name]) for name in table.columns}, pd.RangeIndex(len(table)))


def _is_arrow(data: object) -> bool:
    arrow = sys.modules.get("pyarrow")
    return arrow is not None and isinstance(data, arrow.Table | arrow.RecordBatch)


def _column(column: Any) -> Any:
    """An Enum has its levels in an order. polars' Categorical has none, and is text."""
    import narwhals

    dtype = column.dtype
    if isinstance(dtype, narwhals.Enum):
        return pd.Categorical(column.to_list(), dtype.categories)
    if isinstance(dtype, narwhals.Datetime) and dtype.time_zone:
        utc = column.dt.convert_time_zone("UTC").dt.replace_time_zone(None).to_numpy()
        return pd.DatetimeIndex(utc, tz="UTC").tz_convert(dtype.time_zone)
    is_plain = dtype.is_float() or isinstance(dtype, narwhals.Datetime | narwhals.Duration)
    if is_plain or ((dtype.is_integer() or dtype.is_boolean()) and not column.null_count()):
        return column.to_numpy()
    return pd.Series(column.to_list(), dtype="Int64" if dtype.is_integer() else object)
