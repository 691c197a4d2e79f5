"""Parquet files, with the index that pandas keeps in them."""

import io
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..._files import PathLike
from ...errors import FileFormatError, SizeLimitError
from ..table.columns import Column, Table, require_shape
from .source import optional
from .typed_columns import Lists, column_of, table_with_lists

_UNNAMED_INDEX = "__index_level_"


def read_parquet(content: bytes, asked: Sequence[str], path: PathLike) -> Table:
    parquet = optional("pyarrow.parquet", "parquet", path)
    try:
        file = parquet.ParquetFile(io.BytesIO(content))
        require_shape(file.metadata.num_rows, file.metadata.num_rows * file.metadata.num_columns, path)
        table = file.read(use_threads=False)
        index = (table.schema.pandas_metadata or {}).get("index_columns", [])
    except SizeLimitError:
        raise
    except (ValueError, OSError, NotImplementedError):
        raise FileFormatError(f"{path} is a truncated or damaged Parquet file.") from None
    parts: list[Column | Lists] = [
        Column.of_numbers(
            str(level["name"] or ""), np.arange(level["start"], level["stop"], level["step"], dtype=float)
        )
        for level in index
        if isinstance(level, dict) and _is_own_range(level, table)
    ]
    for name, cells in sorted(zip(table.column_names, table.columns), key=lambda pair: pair[0] not in index):
        parts.append(_part("" if name.startswith(_UNNAMED_INDEX) else name, cells))
    return table_with_lists(parts, table.num_rows, asked, path)


def _is_own_range(level: dict[str, Any], table: Any) -> bool:
    """pandas keeps evenly spaced labels as a range. It is stale if another program has since chosen rows."""
    labels = range(level["start"], level["stop"], level["step"])
    is_default = not level["name"] and labels == range(len(labels))
    return len(labels) == table.num_rows and not is_default and level["name"] not in table.column_names


def _part(heading: str, cells: Any) -> Column | Lists:
    import pyarrow as pa
    import pyarrow.compute

    if isinstance(cells.type, pa.ListType | pa.LargeListType | pa.FixedSizeListType):
        elements = _part(heading, pyarrow.compute.list_flatten(cells))
        if isinstance(elements, Column):
            return Lists(elements, pyarrow.compute.list_value_length(cells).fill_null(0).to_numpy().astype(int))
    try:
        return column_of(heading, cells.to_pandas(integer_object_nulls=True, use_threads=False))
    except (ValueError, OverflowError, NotImplementedError, KeyError) as error:
        return Column.unusable(heading, len(cells), str(error).rstrip("."))
