"""A table from R's write.csv, write.csv2 or write.table, as the data frame that was written.

Unlike the reader of visits, this one guesses nothing: R quotes its text, and writes numbers and NA in one way.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._files import PathLike
from ...errors import FileFormatError
from ...rlang.values.value import NA_DOUBLE, Kind, RValue, integers, strings
from .delimited_text import as_utf8

FROM_TEXT = "from text"  # an attribute of a column of text, which may have held dates before it was written
_SEPARATORS = (",", ";", "\t", " ")
_QUOTED = r'"((?:[^"]|"")*+)"'
_NUMBER = re.compile(r"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|Inf)|NaN", re.ASCII)
_TRUTH = {"TRUE": 1.0, "FALSE": 0.0}
_MISSING = ("NA", "")


class _Cell(NamedTuple):
    text: str
    is_quoted: bool

    @property
    def is_missing(self) -> bool:
        return not self.is_quoted and self.text in _MISSING


def read_frame(content: bytes, path: PathLike) -> RValue:
    text = as_utf8(content, path, None, []).decode().replace("\r\n", "\n").replace("\r", "\n").rstrip("\n") + "\n"
    separator = _separator_of(text)
    header, *rows = _rows(text, separator, path)
    names = [cell.text for cell in header]
    if len(names) > 1:  # in a single column, an empty line is a missing value
        rows = [row for row in rows if len(row) > 1 or row[0].text.strip()]
    if rows and len(rows[0]) == len(names) + 1:  # write.table gives the row names no heading
        names.insert(0, "")
    for number, row in enumerate(rows, 2):
        if len(row) != len(names):
            raise FileFormatError(
                f"Row {number} of {path} has {len(row)} cells, and its heading {len(names)}. Is it as R wrote it?"
            )
    columns = [[row[place] for row in rows] for place in range(len(names))]
    row_names = integers([np.nan, -len(rows)] if rows else [])
    if names[0] == "":
        names.pop(0)
        row_names = _row_names([cell.text for cell in columns.pop(0)])
    attributes = {"names": strings(names), "class": strings(["data.frame"]), "row.names": row_names}
    return RValue(Kind.LIST, [_column(cells, separator) for cells in columns], attributes)


def _separator_of(text: str) -> str:
    """The first to stand outside quotes in the heading. Commas below a single heading are decimal marks."""
    header, _, body = re.sub(_QUOTED, "q", text).partition("\n")
    found = next((separator for separator in _SEPARATORS[:-1] if separator in header), None)
    if found is None and text.startswith('"') and ("q q" in header or body.startswith("q ")):
        return " "
    return found or (";" if "," in body else ",")


def _rows(text: str, separator: str, path: PathLike) -> Iterator[list[_Cell]]:
    cell = re.compile(rf'(?:{_QUOTED}|([^"{separator}\n][^{separator}\n]*|))([{separator}\n])')
    position, row = 0, []
    while position < len(text):
        if (found := cell.match(text, position)) is None:
            line = text.count("\n", 0, position) + 1
            raise FileFormatError(f"Line {line} of {path} has a quote that does not close its cell.")
        quoted, bare, ending = found.groups()
        row.append(_Cell(bare, False) if quoted is None else _Cell(quoted.replace('""', '"'), True))
        position = found.end()
        if ending == "\n":
            yield row
            row = []


def _row_names(labels: list[str]) -> RValue:
    if labels == [str(number) for number in range(1, len(labels) + 1)]:
        return integers([np.nan, -len(labels)] if labels else [])
    are_numbers = all(re.fullmatch(r"[1-9]\d{0,8}", label) for label in labels)
    return integers(list(map(int, labels))) if are_numbers else strings(labels)


def _column(cells: list[_Cell], separator: str) -> RValue:
    known = [cell for cell in cells if not cell.is_missing]
    if not any(cell.is_quoted for cell in known):
        if all(cell.text in _TRUTH for cell in known):
            return RValue(Kind.LOGICAL, np.array([_TRUTH.get(cell.text, np.nan) for cell in cells]))
        spelled = [cell.text.replace(",", ".") if separator == ";" else cell.text for cell in cells]
        if all(cell.is_missing or _NUMBER.fullmatch(text) for cell, text in zip(cells, spelled)):
            numbers = [NA_DOUBLE if cell.is_missing else float(text) for cell, text in zip(cells, spelled)]
            return RValue(Kind.DOUBLE, np.array(numbers))
    texts = strings(None if cell.is_missing else cell.text for cell in cells)
    return texts.with_attributes({FROM_TEXT: strings(["csv"])})
