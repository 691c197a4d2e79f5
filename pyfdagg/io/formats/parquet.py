"""Parquet files, with the index that pandas keeps in them."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import IO, Any

import numpy as np

from ..._files import PathLike
from ...errors import FileFormatError, SizeLimitError
from ..table.columns import HEAD, Column, Table, require_shape
from ..table.in_parts import end_to_end, is_small, likely_needed, read_on_demand, require_rows
from .source import optional
from .typed_columns import Lists, column_of, table_with_lists

_UNNAMED_INDEX = "__index_level_"
BATCH = 1_000_000  # rows that are converted at a time
Opener = Callable[[], contextlib.AbstractContextManager[IO[bytes]]]


def read_parquet(opener: Opener, asked: Sequence[str], path: PathLike) -> Table:
    with _opened(opener, path) as file:
        count, schema = file.metadata.num_rows, file.schema_arrow
        require_rows(count, path)
        index = (schema.pandas_metadata or {}).get("index_columns", [])
        names = sorted(schema.names, key=lambda name: name not in index)
        ranges = _own_ranges(index, count, names)
        has_lists = any(_is_list(field.type) and _could_be_curves(field.name, asked) for field in schema)
        is_long = (count > BATCH or not is_small(count, len(names))) and len(set(names)) == len(names)
        if is_long and not has_lists:
            return Table.numbered([*ranges, *_long_columns(file, opener, names, asked, path)], count)
        require_shape(count, count * file.metadata.num_columns, path)
        table = file.read(use_threads=False)
    in_order = sorted(zip(table.column_names, table.columns), key=lambda pair: pair[0] not in index)
    return table_with_lists([*ranges, *(_part(_heading(name), cells) for name, cells in in_order)], count, asked, path)


@contextlib.contextmanager
def _opened(opener: Opener, path: PathLike) -> Iterator[Any]:
    parquet = optional("pyarrow.parquet", "parquet", path)
    with opener() as stream:
        try:
            yield parquet.ParquetFile(stream)
        except (SizeLimitError, FileFormatError):
            raise
        except (ValueError, OSError, NotImplementedError):
            raise FileFormatError(f"{path} is a truncated or damaged Parquet file.") from None


def _long_columns(file: Any, opener: Opener, names: list[str], asked: Sequence[str], path: PathLike) -> list[Column]:
    def read(places: list[int]) -> list[Column]:
        with _opened(opener, path) as again:
            if again.metadata.num_rows != count:
                raise FileFormatError(f"{path} changed while it was read.")
            return [end_to_end([_resolved(part) for part in _parts(again, names[j], BATCH)]) for j in places]

    def last(place: int) -> str:
        with _opened(opener, path) as again:
            group = max(k for k in range(again.num_row_groups) if again.metadata.row_group(k).num_rows)
            for batch in again.iter_batches(BATCH, [group], [names[place]], use_threads=False):
                cell = batch.column(names[place])[-1:]
            return _column(names[place], cell).cell(0)

    count = file.metadata.num_rows
    samples = [next(_parts(file, name, HEAD)) for name in names]
    needed = likely_needed([sample.heading for sample in samples], asked)
    return read_on_demand(samples, dict(zip(needed, read(needed))), read, last)


def _parts(file: Any, name: str, size: int) -> Iterator[Column]:
    for batch in file.iter_batches(size, columns=[name], use_threads=False):
        yield _column(name, batch.column(name))


def _column(name: str, cells: Any) -> Column:
    if _is_list(cells.type):
        return Column.unusable(name, len(cells), "it holds lists")
    return _plain(_heading(name), cells)


def _resolved(part: Column) -> Column:
    """Without its hold on the cells that it came from."""
    return part if part.numbers is not None else part.with_cells(part.coded)


def _heading(name: str) -> str:
    return "" if name.startswith(_UNNAMED_INDEX) else name


def _could_be_curves(name: str, asked: Sequence[str]) -> bool:
    return not asked or bool(likely_needed([name], asked))


def _own_ranges(index: list[Any], count: int, names: list[str]) -> list[Column]:
    """pandas keeps evenly spaced labels as a range. It is stale if another program has since chosen rows."""
    found = []
    for level in (level for level in index if isinstance(level, dict)):
        labels = range(level["start"], level["stop"], level["step"])
        is_default = not level["name"] and labels == range(len(labels))
        if len(labels) == count and not is_default and level["name"] not in names:
            numbers = np.arange(labels.start, labels.stop, labels.step, dtype=float)
            found.append(Column.of_numbers(str(level["name"] or ""), numbers))
    return found


def _is_list(kind: Any) -> bool:
    import pyarrow as pa

    return isinstance(kind, pa.ListType | pa.LargeListType | pa.FixedSizeListType)


def _part(heading: str, cells: Any) -> Column | Lists:
    import pyarrow.compute

    if _is_list(cells.type):
        elements = _part(heading, pyarrow.compute.list_flatten(cells))
        if isinstance(elements, Column):
            return Lists(elements, pyarrow.compute.list_value_length(cells).fill_null(0).to_numpy().astype(int))
    return _plain(heading, cells)


def _plain(heading: str, cells: Any) -> Column:
    try:
        return column_of(heading, cells.to_pandas(integer_object_nulls=True, use_threads=False))
    except (ValueError, OverflowError, NotImplementedError, KeyError) as error:
        return Column.unusable(heading, len(cells), str(error).rstrip("."))
