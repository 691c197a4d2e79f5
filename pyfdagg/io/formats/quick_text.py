"""A quick way through long delimited text, by pandas' parser.

It gives the table that `rows.table_of` would, or gives up: on anything that the two parsers might read differently,
and on any row that would be skipped.
"""

import functools
import io
import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ...errors import FileFormatError
from ..table.cell_parsing import MISSING
from ..table.columns import HEAD, Coded, Column, Table, require_shape
from . import delimited_text as text
from .header import SEARCHED, Row, find_header
from .text_rows import trimmed

SHORTEST = 200_000  # bytes; less is read soon enough row by row
_WORD, _MOST_WORDS, _SPARE = 8, 4, 3  # bytes in a word; words in a short cell; bytes by which later cells may be longer
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_MISSING = sorted({spell(cell) for cell in MISSING for spell in (str.lower, str.upper)} | {"NaN"})
# Before 3.1, pandas' default is quick but can be a bit off.
_IS_EXACT = tuple(map(int, re.findall(r"\d+", pd.__version__)[:2])) >= (3, 1)
_EXACTLY: dict[str, Any] = {} if _IS_EXACT else {"float_precision": "round_trip"}


def read_tidy(
    content: bytes, separator: str, asked: Sequence[str], decimal: str | None, path: PathLike, notes: list[str]
) -> Table | None:
    if len(content) < SHORTEST or separator == " " or not separator.isascii():
        return None
    content = _with_plain_ends(content)
    if b"\r" in content or not _quotes_whole_cells(content, separator):
        return None
    lines = list(itertools.islice(io.BytesIO(content), HEAD + SEARCHED))
    try:
        rows, numbers = trimmed(text.split(b"".join(lines).decode(), separator, path), path)
    except FileFormatError:
        return None
    if len(rows) < 2 or (header := find_header(rows, numbers, asked)).end >= len(rows):
        return None
    skipped, sample, headings = numbers[header.end] - 1, rows[header.end :], header.headings
    if any(len(row) != len(headings) for row in sample):
        return None
    count = int(np.count_nonzero(np.frombuffer(content, np.uint8) == ord("\n"))) - skipped
    require_shape(count, count * len(headings), path)
    body = _Body(content, sum(map(len, lines[:skipped])), separator, count)
    has_points = separator != ";" and decimal != ","  # otherwise 1.234 may be over a thousand
    types = [float if has_points and _are_fractions(cells) else _room_for(cells) for cells in zip(*sample)]
    columns = body.columns(headings, types) or body.columns(headings, [object] * len(headings))
    if columns is None or _has_rows_to_skip(columns, rows[header.first : header.end]):
        return None
    notes += header.notes
    return Table(columns, skipped + 1 + np.arange(count), separator, list(itertools.chain(*sample[:HEAD])))


def _with_plain_ends(content: bytes) -> bytes:
    if b"\r" in content:
        content = content.replace(b"\r\n", b"\n")
    return content if content.endswith(b"\n") and not content.endswith(b"\n\n") else content.rstrip(b"\n") + b"\n"


def _quotes_whole_cells(content: bytes, separator: str) -> bool:
    if b'"' not in content:
        return True
    codes, borders = np.frombuffer(content, np.uint8), (ord(separator), ord("\n"))
    marks = np.flatnonzero(codes == ord('"'))
    outside = np.r_[codes[marks[::2] - 1], codes[marks[1::2] + 1]]
    return len(marks) % 2 == 0 and bool(((outside == borders[0]) | (outside == borders[1])).all())


def _are_fractions(cells: Sequence[str]) -> bool:
    """Whole numbers stay text, since they are often ids."""
    present = [cell for cell in cells if cell not in _MISSING]
    return any("." in cell for cell in present) and all(map(_PLAIN_NUMBER.fullmatch, present))


def _room_for(cells: Sequence[str]) -> Any:
    """A type for short text that spares making a Python string of every cell."""
    words = (max(len(cell.encode()) for cell in set(cells)) + _SPARE) // _WORD + 1
    return f"S{words * _WORD}" if words <= _MOST_WORDS else object


@dataclass(frozen=True)
class _Body:
    """The rows under the header."""

    content: bytes
    start: int
    separator: str
    count: int

    def columns(self, headings: Row, types: list[Any]) -> list[Column] | None:
        """None if the cells do not fit the types."""
        try:
            frame = self._parsed(types)
        except ValueError:
            return None
        cells = [np.asarray(frame[j], dtype) for j, dtype in enumerate(types)]
        if len(frame) != self.count or any(own.dtype == float and np.isinf(own).any() for own in cells):
            return None

        def spell(j: int) -> Coded:
            if cells[j].dtype.kind == "S" and (coded := _coded(cells[j])) is not None:
                return coded
            return Coded.of(cells[j] if types[j] is object else self._parsed([object] * len(types), [j])[j].to_numpy())

        numbers = [own if own.dtype == float else None for own in cells]
        return [Column(heading, functools.partial(spell, j), numbers[j]) for j, heading in enumerate(headings)]

    def _parsed(self, types: list[Any], only: list[int] | None = None) -> pd.DataFrame:
        stream = io.BytesIO(self.content)
        stream.seek(self.start)
        return pd.read_csv(
            stream,
            sep=self.separator,
            names=range(len(types)),
            usecols=only,
            dtype=dict(enumerate(types)),
            na_values={j: _MISSING for j, dtype in enumerate(types) if dtype is float},
            keep_default_na=False,
            skip_blank_lines=False,
            engine="c",
            **_EXACTLY,
        )


def _coded(cells: Array) -> Coded | None:
    """From text of a fixed width, compared as whole numbers. None if a cell fills it, and may have been cut."""
    cells = np.ascontiguousarray(cells)
    if cells.view(np.uint8)[cells.itemsize - 1 :: cells.itemsize].any():
        return None
    first, *others = cells.view(np.uint64).reshape(len(cells), -1).T
    codes = pd.factorize(first, size_hint=HEAD)[0]
    for word in (word for word in others if word.any()):
        codes = pd.factorize(codes * len(cells) + pd.factorize(word)[0])[0]
    rows = np.zeros(codes.max() + 1, dtype=int)
    rows[codes] = np.arange(len(codes))
    return Coded.trimmed(codes, np.array(b"\n".join(cells[rows].tolist()).decode().split("\n"), dtype=object))


def _has_rows_to_skip(columns: list[Column], header: list[Row]) -> bool:
    """Whether some row may be blank, a comment or a repeat of the header."""
    first = columns[0]
    if first.numbers is not None:
        return bool(np.isnan(first.numbers).any()) or any(_PLAIN_NUMBER.fullmatch(row[0]) for row in header)
    joined = "\n" + "\n".join(first.coded.texts.tolist()) + "\n"
    return any(mark in joined for mark in ("\n\n", "\n#", *(f"\n{row[0]}\n" for row in header)))
