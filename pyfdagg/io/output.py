"""Tables of results, in the format that a file's ending names. Users' text stays text, also in a spreadsheet."""

import functools
import gzip
import io
import json
import re
from collections.abc import Callable
from pathlib import Path

import pandas as pd

from .._files import atomic_write, naming
from ..errors import SizeLimitError
from ..rlang.values.from_python import from_python
from ..rlang.values.writing import serialize
from .formats.source import optional

# Endings that promise a format which is not written here. Any other unknown one gets CSV.
_FOREIGN = "xls xlsm xlsb ods feather arrow rdata rda dta sav sas7bdat xpt h5 hdf5 pkl pickle npy npz mat xml".split()
_FOREIGN += "html htm md tex pdf png svg jpg jpeg doc docx zip bz2 xz zst jsonl yaml yml db sqlite".split()
_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_HARMLESS = re.compile(r"[-+]?\d+(\.\d+)?|[-+/]+(ve)?")  # a number, or a label such as + or -ve
_SHEET_ROWS = 2**20


def _inert(cell: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) and not _HARMLESS.fullmatch(cell) else cell


def to_csv(table: pd.DataFrame, separator: str = ",") -> str:
    texts = {name: cells.map(_inert) for name, cells in table.items() if cells.dtype.kind == "O"}
    return table.assign(**texts).rename(columns=_inert).to_csv(sep=separator, index=False, lineterminator="\n")


def _text(table: pd.DataFrame, separator: str) -> bytes:
    return to_csv(table, separator).encode()


def _excel(table: pd.DataFrame) -> bytes:
    import openpyxl

    if len(table) >= _SHEET_ROWS:
        raise SizeLimitError(f"The table has {len(table):,} rows, more than a sheet holds. Write CSV or Parquet.")
    book, stream = openpyxl.Workbook(), io.BytesIO()
    try:
        for row in (table.columns, *table.itertuples(index=False)):
            book.active.append(list(row))
    except openpyxl.utils.exceptions.IllegalCharacterError:
        raise ValueError("An id or a label has a control character, which a sheet cannot hold. Write CSV.") from None
    for cell in (cell for row in book.active.iter_rows() for cell in row if isinstance(cell.value, str)):
        cell.data_type = "s"  # or else =1 would be a formula
    book.save(stream)
    return stream.getvalue()


def _json(table: pd.DataFrame) -> bytes:
    return json.dumps(table.to_dict("records"), ensure_ascii=False).encode() + b"\n"


_WRITERS: dict[str, Callable[[pd.DataFrame], bytes]] = {
    "csv": functools.partial(_text, separator=","),
    "tsv": functools.partial(_text, separator="\t"),
    "xlsx": _excel,
    "parquet": lambda table: table.to_parquet(index=False),
    "json": _json,
    "rds": lambda table: gzip.compress(serialize(from_python(table)), mtime=0),
}
_SYNONYMS = {"tab": "tsv", "pq": "parquet"}
_NEEDS = {"xlsx": ("openpyxl", "excel"), "parquet": ("pyarrow", "parquet")}


def ending_of(path: Path) -> str:
    ending = path.suffix.lower().lstrip(".")
    return _SYNONYMS.get(ending, ending)


def names_a_format(path: Path) -> bool:
    return ending_of(path) in (*_WRITERS, *_FOREIGN, "gz")


def writer_for(path: Path) -> Callable[[pd.DataFrame], bytes]:
    """Raises if the format cannot be written, so that this is known before the work."""
    if (ending := ending_of(path)) == "gz":
        inner = writer_for(path.with_suffix(""))
        return lambda table: gzip.compress(inner(table), mtime=0)
    if ending in _FOREIGN:
        raise ValueError(f"Cannot write {path}: a table's ending may be .{', .'.join(_WRITERS)}, and then .gz.")
    if ending in _NEEDS:
        optional(*_NEEDS[ending], path)
    return _WRITERS.get(ending, _WRITERS["csv"])


def write_table(table: pd.DataFrame, path: Path) -> None:
    with naming(path):  # openpyxl goes through a temporary file
        content = writer_for(path)(table)
    with atomic_write(path) as stream:
        stream.write(content)
