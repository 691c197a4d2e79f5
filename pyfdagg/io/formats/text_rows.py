"""From rows of text, as a delimited file or a sheet has them, to a table."""

import itertools
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..._files import PathLike
from ...errors import FileFormatError
from ..table.columns import HEAD, Column, Table, as_text, require_shape
from ..table.headings import is_summary, key
from .header import Row, find_header

Rows = Iterable[tuple[int, Iterable[Any]]]  # each with its number in the file
_STATISTICS = "sd std stdev stddev standarddeviation se sem n count min max minimum maximum cv variance".split()


def trimmed(given: Rows, path: PathLike) -> tuple[list[Row], list[int]]:
    """Those that are not blank, and their numbers."""
    rows, numbers, total = [], [], 0
    for number, row in given:
        cells = list(map(as_text, row))
        if any(cells):
            rows.append(cells)
            numbers.append(number)
        require_shape(number, total := total + len(cells), path)
    return rows, numbers


def table_of(given: Rows, separator: str, asked: Sequence[str], path: PathLike, notes: list[str]) -> Table:
    every, places = trimmed(given, path)
    if len(every) < 2:
        raise FileFormatError(f"{path} has no rows of data under a header.")
    header = find_header(every, places, asked)
    notes += header.notes
    headings, repeats, rows, numbers = header.headings, every[header.first : header.end], [], []
    for number, row in zip(places[header.end :], every[header.end :]):
        if not is_skipped(row, repeats, separator):
            rows.append(row)
            numbers.append(number)
    note_skipped(len(every) - header.end - len(rows), notes)
    if not rows:
        raise FileFormatError(f"{path} has no rows of data under its header.")
    if separator and _has_row_names(headings, rows):
        headings = ["", *headings]
    width = len(headings)
    for number, row in zip(numbers, rows):
        if separator and any(row[width:]):
            raise too_wide(number, row, width, separator)
    if beyond := [number for number, row in zip(numbers, rows) if any(row[width:])]:
        notes.append(f"Cells to the right of the last heading are not read; the first is in row {beyond[0]}.")
    cells = itertools.chain(itertools.zip_longest(*rows, fillvalue=""), itertools.repeat([""] * len(rows)))
    columns = [Column.of_text(heading, own) for heading, own in zip(headings, cells)]
    return Table(columns, np.array(numbers), separator, list(itertools.chain(*rows[:HEAD])))


def is_skipped(row: Row, header: list[Row], separator: str) -> bool:
    return row in header or bool(separator and row[0].startswith("#") and not any(row[1:]))


def note_skipped(count: int, notes: list[str]) -> None:
    if count:
        notes.append(f"Skipped {count} comments or repeats of the header.")


def too_wide(number: int, row: Row, width: int, separator: str) -> FileFormatError:
    return FileFormatError(
        f"Row {number} has {len(row)} fields, but the header has {width}. "
        f"Is a decimal mark or some text with {separator!r} left unquoted?"
    )


def without_totals(table: Table, notes: list[str]) -> Table:
    """The last rows are summaries if the first cell of each says so, and no other row has that cell."""
    count = len(table.rows)
    words: list[str] = []
    while count > 1 and (word := _summary_in(table, count - 1)):
        count, words = count - 1, [word, *words]
    while words and not is_summary(words[0]):  # by itself, SD may be someone's initials
        count, words = count + 1, words[1:]
    notes += [f"Skipped row {row}, which is headed {word!r}." for row, word in zip(table.rows[count:], words)]
    return table.taken(np.arange(count)) if words else table


def _summary_in(table: Table, row: int) -> str:
    for column in table.columns:
        if cell := column.cell(row - len(table.rows)):
            is_one = is_summary(cell) or key(cell) in _STATISTICS
            return cell if is_one and column.coded.codes[row] not in column.coded.codes[:row] else ""
    return ""


def _has_row_names(headings: Row, rows: list[Row]) -> bool:
    """R's write.table gives row names no heading."""
    return all(len(row) == len(headings) + 1 and row[-1] for row in rows) and len({row[0] for row in rows}) == len(rows)
