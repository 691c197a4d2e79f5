"""Any supported file as rows of text, so that one parser serves every format. Formats are told by content."""

import datetime
import importlib
import io
import itertools
import unicodedata
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._files import PathLike
from ..errors import FileFormatError, SizeLimitError, unknown
from ..rvalues.value import Kind
from . import rds, text
from .source import read_bytes, require_size, unpacked_size

MAX_ROWS, MAX_CELLS = 2_000_000, 20_000_000
Rows = Iterable[tuple[int, Iterable[Any]]]


@dataclass(frozen=True)
class Cells:
    rows: list[list[str]]  # trimmed, and without blank rows
    numbers: list[int]  # each row's place in the file
    separator: str  # empty unless the file is text


def read_cells(path: PathLike, sheet: str | None, encoding: str | None, notes: list[str]) -> Cells:
    content, separator = read_bytes(path), ""
    rows: Rows
    if content.startswith(b"PK\x03\x04"):
        rows = _excel(content, path, sheet)
    elif content.startswith(b"PAR1"):
        rows = _frame(_parquet(content, path))
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileFormatError(f"{path} is an old or encrypted Excel file. Save it as .xlsx or CSV.")
    elif rds.is_r_file(content):
        rows = _frame(_r_table(content, path, sheet))
    else:
        decoded = text.decode(content, path, encoding, notes)
        _require_shape(max(decoded.count("\n"), decoded.count("\r")), max(map(decoded.count, ",;\t")), path)
        separator, rows = text.split(decoded, path)
    cells, total = Cells([], [], separator), 0
    for number, row in rows:
        trimmed = list(map(as_text, row))
        if any(trimmed):
            cells.rows.append(trimmed)
            cells.numbers.append(number)
        _require_shape(number, total := total + len(trimmed), path)
    return cells


def as_text(cell: Any) -> str:
    if isinstance(cell, str):
        cell = (cell if cell.isascii() else unicodedata.normalize("NFC", cell).replace("\u200b", "")).strip()
        return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell  # Excel's way to keep 007
    if not np.isscalar(cell) and np.ndim(cell) > 0:
        return str(cell)
    if pd.isna(cell):
        return ""
    if isinstance(cell, bool | np.bool_):
        return str(cell).upper()
    if isinstance(cell, float | np.floating) and cell.is_integer() and abs(float(cell)) < 1e16:
        return str(int(cell))
    if isinstance(cell, datetime.timedelta):
        return str(cell / datetime.timedelta(days=1))
    return cell.isoformat() if isinstance(cell, datetime.date) else str(cell)


def _require_shape(rows: int, cells: int, path: PathLike) -> None:
    if rows > MAX_ROWS + 1 or cells > MAX_CELLS:
        raise SizeLimitError(f"{path} has over {MAX_ROWS:,} rows or {MAX_CELLS:,} cells, which is the limit.")


def _optional(module: str, extra: str, path: PathLike) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.split(".")[0]
        raise FileFormatError(
            f'Reading {path} needs {package}: `pip install {package}` (the extra "{extra}").'
        ) from None


def _only(what: str, found: dict[str, Any], chosen: str | None, path: PathLike) -> Any:
    if not found:
        raise FileFormatError(f"{path} holds no {what} with data.")
    if chosen is None and len(found) > 1:
        raise FileFormatError(f"{path} holds several {what}s ({', '.join(found)}). Choose one with --sheet.")
    if chosen is not None and chosen not in found and "" not in found:
        raise unknown(what, chosen, found)
    return found.get(chosen or "", next(iter(found.values())))


def _excel(content: bytes, path: PathLike, sheet: str | None) -> Iterator[tuple[int, list[Any]]]:
    openpyxl = _optional("openpyxl", "excel", path)
    try:
        require_size(unpacked_size(zipfile.ZipFile(io.BytesIO(content))), path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        filled = {}
        for page in book.worksheets:
            page.reset_dimensions()  # exporters often state them wrongly
            head = itertools.islice(page.iter_rows(values_only=True), 200)
            if page.title == sheet or sum(sum(v is not None for v in row) > 1 for row in head) > 1:
                filled[page.title] = page
        for number, row in enumerate(_only("sheet", filled, sheet, path).iter_rows(), 1):
            yield number, [_shown(cell) for cell in row]
    except (zipfile.BadZipFile, KeyError, OSError, SyntaxError, EOFError, zlib.error):
        raise FileFormatError(f"{path} is damaged, or is not an .xlsx workbook.") from None


def _shown(cell: Any) -> Any:
    """A whole number formatted as 000 is an id with leading zeros."""
    padded = isinstance(cell.value, int) and len(cell.number_format) > 1 and not cell.number_format.strip("0")
    return str(cell.value).zfill(len(cell.number_format)) if padded else cell.value


def _parquet(content: bytes, path: PathLike) -> pd.DataFrame:
    parquet = _optional("pyarrow.parquet", "parquet", path)
    try:
        file = parquet.ParquetFile(io.BytesIO(content))
        _require_shape(file.metadata.num_rows, file.metadata.num_rows * file.metadata.num_columns, path)
        frame = file.read(use_threads=False).to_pandas(integer_object_nulls=True)
    except SizeLimitError:
        raise
    except (ValueError, OSError):
        raise FileFormatError(f"{path} is a truncated or damaged Parquet file.") from None
    return frame.reset_index() if any(frame.index.names) and not frame.columns.isin(frame.index.names).any() else frame


def _r_table(content: bytes, path: PathLike, name: str | None) -> pd.DataFrame:
    objects = rds.read_objects(content, path)
    tables = {k: v for k, v in objects.items() if "data.frame" in v.labels("class") or len(v.labels("dim")) == 2}
    table = _only("data frame", tables, name, path)
    if table.kind == Kind.LIST:
        named = [(label, rds.column(value, label)) for label, value in zip(table.labels("names"), table.data)]
        plain = [(label, column.ravel() if np.shape(column)[1:] == (1,) else column) for label, column in named]
        frame = pd.concat([pd.Series(column, name=label) for label, column in plain if np.ndim(column) == 1], axis=1)
        row_names = table.attributes.get("row.names")
    else:
        row_names, column_names = table.labels("dimnames") or (None, None)
        frame = pd.DataFrame(rds.column(table, name or ""))
        frame.columns = column_names.data if column_names else frame.columns + 1
    if row_names is not None and row_names.kind == Kind.STRINGS:
        frame.insert(0, "", row_names.data, allow_duplicates=True)
    return frame


def _frame(frame: pd.DataFrame) -> Rows:
    columns = [column.to_numpy() if column.dtype == np.float32 else column for _, column in frame.items()]
    return enumerate(itertools.chain([frame.columns], zip(*columns)))
