"""The sheets of an .xlsx workbook."""

import dataclasses
import datetime
import io
import itertools
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..._files import PathLike
from ...errors import FileFormatError
from ..table.columns import Column, Table, chosen_part
from .source import optional, require_size, unpacked_size
from .text_rows import table_of

_UNCOMPUTED = "#UNCOMPUTED!"  # in the place of a formula that has no result
_ERRORS = ("#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!")  # but not #N/A, which is missing
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED_DOWN = re.compile(rb'mergeCell ref="([A-Z]+)\d+:\1\d')
_RECOMPUTE = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_ROWS_FOR_DATA = 200  # in which a sheet must show that it has some


def read_excel(content: bytes, sheet: str | None, asked: Sequence[str], path: PathLike, notes: list[str]) -> Table:
    durations: set[int] = set()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl drops
            table = table_of(_rows(content, sheet, path, durations), "", asked, path, notes)
    except (zipfile.BadZipFile, KeyError, OSError, SyntaxError, EOFError, zlib.error):
        raise FileFormatError(f"{path} is damaged, or is not an .xlsx workbook.") from None
    if _UNCOMPUTED in table.headings:
        raise FileFormatError(f"A heading of {path} {_told(_UNCOMPUTED)}.")
    columns = [_checked(column, table, "days" if j in durations else "") for j, column in enumerate(table.columns)]
    return dataclasses.replace(table, columns=columns)


def _rows(content: bytes, sheet: str | None, path: PathLike, durations: set[int]) -> Iterator[tuple[int, list[Any]]]:
    """It adds the places of the columns with durations to `durations`."""
    openpyxl, archive = optional("openpyxl", "excel", path), zipfile.ZipFile(io.BytesIO(content))
    require_size(unpacked_size(archive), path)
    page = _chosen_sheet(openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True), sheet, path)
    uncomputed: set[tuple[int, int]] = set()
    if _in_a_sheet(_FORMULA, archive):
        formulas = openpyxl.load_workbook(io.BytesIO(content), read_only=True)[page.title]
        asks = any(_RECOMPUTE.search(archive.read(name)) for name in archive.namelist() if "workbook" in name)
        uncomputed = _uncomputed(page, formulas, asks)
    merged = _merged_down(openpyxl, content, page.title) if _in_a_sheet(_MERGED_DOWN, archive) else {}
    for number, own in enumerate(page.iter_rows(), 1):
        row = [merged.get((number, j), cell) for j, cell in enumerate(own)]
        durations.update(j for j, cell in enumerate(row) if isinstance(cell.value, datetime.timedelta))
        yield number, [_UNCOMPUTED if (number, j) in uncomputed else _shown(cell) for j, cell in enumerate(row)]


def _in_a_sheet(pattern: re.Pattern[bytes], archive: zipfile.ZipFile) -> bool:
    """A quick look, which spares most workbooks a second reading."""
    return any(pattern.search(archive.read(name)) for name in archive.namelist() if "worksheets/" in name)


def _merged_down(openpyxl: Any, content: bytes, title: str) -> dict[tuple[int, int], Any]:
    """A cell that spans several rows of one column stands for each of them."""
    page = openpyxl.load_workbook(io.BytesIO(content), data_only=True)[title]
    return {
        (number, span.min_col - 1): page.cell(span.min_row, span.min_col)
        for span in page.merged_cells.ranges
        for number in range(span.min_row, span.max_row + 1)
        if span.min_col == span.max_col
    }


def _chosen_sheet(book: Any, name: str | None, path: PathLike) -> Any:
    filled = {}
    for page in book.worksheets:
        page.reset_dimensions()  # exporters often state them wrongly
        head = itertools.islice(page.iter_rows(values_only=True), _ROWS_FOR_DATA)
        if page.title == name or sum(sum(value is not None for value in row) > 1 for row in head) > 1:
            filled[page.title] = page
    shown = {title: page for title, page in filled.items() if page.sheet_state == "visible" or title == name}
    if filled and not shown:
        raise FileFormatError(f"{path} has data only on hidden sheets ({', '.join(filled)}). Name one with --sheet.")
    return chosen_part("sheet", shown, name, path, size=lambda page: sum(1 for _ in page.iter_rows(values_only=True)))


def _uncomputed(results: Any, formulas: Any, asks_to_recompute: bool) -> set[tuple[int, int]]:
    """A program that cannot compute writes no result, or else 0 for every formula and a request to recompute."""
    formulas.reset_dimensions()
    cells = {
        (number, j): result
        for number, rows in enumerate(zip(results.iter_rows(), formulas.iter_rows()), 1)
        for j, (result, formula) in enumerate(zip(*rows))
        if formula.data_type == "f"
    }
    if asks_to_recompute and not any(map(_is_a_result, (cell.value for cell in cells.values()))):
        return set(cells)
    return {place for place, cell in cells.items() if cell.value is None and cell.data_type == "n"}


def _is_a_result(value: Any) -> bool:
    return bool(value) and value != datetime.time(0)  # which is 0 in a cell for dates


def _shown(cell: Any) -> Any:
    """A whole number formatted as 000 is an id with leading zeros."""
    if isinstance(cell.value, datetime.timedelta):
        return cell.value / datetime.timedelta(days=1)
    padded = isinstance(cell.value, int) and len(cell.number_format) > 1 and not cell.number_format.strip("0")
    return str(cell.value).zfill(len(cell.number_format)) if padded else cell.value


def _checked(column: Column, table: Table, unit: str) -> Column:
    broken = np.isin(column.coded.texts, (_UNCOMPUTED, *_ERRORS))
    if not broken.any():
        return dataclasses.replace(column, unit=unit)
    row = column.coded.first_row(broken)
    return dataclasses.replace(column, problem=f"its cell in row {table.rows[row]} {_told(column.coded.at(row))}")


def _told(cell: str) -> str:
    if cell == _UNCOMPUTED:
        return "is a formula with no computed result. Open the file in a spreadsheet, and save it"
    return f"is the error {cell}. Correct it, or leave the cell empty"
