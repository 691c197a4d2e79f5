"""A quick way through long delimited text, by pandas' parser and a block at a time.

It gives the table that `text_rows.table_of` would, or gives up: on anything that the two parsers might read
differently, and on any row that would be skipped.
"""

import functools
import io
import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ...errors import FileFormatError
from ..table.cell_parsing import MISSING
from ..table.columns import HEAD, Coded, Column, Table, as_text
from ..table.in_parts import end_to_end, likely_needed, read_on_demand, require_rows
from . import delimited_text as text
from .header import SEARCHED, Row, find_header
from .text_rows import trimmed

Blocks = Callable[[], Iterator[bytes]]  # each call starts a pass through the text, in blocks of whole lines
_RAGGED = "rows with more or fewer cells than the header"
_ODD_QUOTES = "a quotation mark within a cell"
_WORD, _MOST_WORDS, _SPARE = 8, 4, 3  # bytes in a word; words in a short cell; bytes by which later cells may be longer
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_MISSING = sorted({spell(cell) for cell in MISSING for spell in (str.lower, str.upper)} | {"NaN"})
# Before 3.1, pandas' default is quick but can be a bit off.
_IS_EXACT = tuple(map(int, re.findall(r"\d+", pd.__version__)[:2])) >= (3, 1)
_EXACTLY: dict[str, Any] = {} if _IS_EXACT else {"float_precision": "round_trip"}


class Untidy(Exception):
    """What the text has that only a reading row by row can deal with."""


def read_tidy(blocks: Blocks, asked: Sequence[str], decimal: str | None, path: PathLike, notes: list[str]) -> Table:
    """Raises `Untidy` where it gives up. Of a long file, only the columns that are likely to be needed are kept."""
    each = blocks()
    first = next(each)
    separator = text.separator_of(first)
    if separator == " " or not separator.isascii():
        raise Untidy("no comma, semicolon, tab or bar between its cells")
    lines = list(itertools.islice(io.BytesIO(first), HEAD + SEARCHED))
    try:
        rows, numbers = trimmed(text.split(b"".join(lines).decode(), separator, path), path)
    except FileFormatError:
        raise Untidy(_ODD_QUOTES) from None
    if len(rows) < 2 or (header := find_header(rows, numbers, asked)).end >= len(rows):
        raise Untidy("no rows under a header")
    skipped, sample, headings = numbers[header.end] - 1, rows[header.end :], header.headings
    if any(len(row) != len(headings) for row in sample):
        raise Untidy(_RAGGED)
    has_points = separator != ";" and decimal != ","  # otherwise 1.234 may be over a thousand
    types = [float if has_points and _are_fractions(cells) else _room_for(cells) for cells in zip(*sample)]
    layout = _Layout(blocks, sum(map(len, lines[:skipped])), separator, headings, types, path)

    everything = list(range(len(headings)))
    is_whole = (second := next(each, None)) is None
    needed = everything if is_whole else likely_needed(headings, asked)
    read_ahead = [first] if second is None else [first, second]
    del first, second
    parts, count = [], 0
    for body in layout.bodies(itertools.chain(_draining(read_ahead), each)):
        require_rows(count := count + body.count, path)
        columns = body.checked(needed, rows[header.first : header.end])
        parts.append(columns if is_whole else _released(columns))
    known = dict(zip(needed, layout.joined(parts, needed)))
    samples = [Column.of_text(heading, cells[:HEAD]) for heading, cells in zip(headings, zip(*sample))]
    last = body.last_row()
    columns = read_on_demand(samples, known, functools.partial(layout.read, count), last.__getitem__)
    notes += header.notes
    return Table(columns, skipped + 1 + np.arange(count), separator, list(itertools.chain(*sample[:HEAD])))


def _draining(blocks: list[bytes]) -> Iterator[bytes]:
    while blocks:
        yield blocks.pop(0)


def _released(columns: list[Column]) -> list[Column]:
    """Without their hold on the block that they came from."""
    return [
        one.with_cells(one.coded) if one.numbers is None else Column.of_numbers(one.heading, one.numbers.copy())
        for one in columns
    ]


@dataclass(frozen=True)
class _Layout:
    """How the rows of a file are written, and where they start in its first block."""

    blocks: Blocks
    start: int
    separator: str
    headings: Row
    types: list[Any]
    path: PathLike

    def bodies(self, blocks: Iterable[bytes]) -> Iterator["_Body"]:
        for k, block in enumerate(blocks):
            yield _Body(self, block, 0 if k else self.start)

    def read(self, count: int, places: list[int]) -> list[Column]:
        """In a further pass through the file."""
        parts, found = [], 0
        for body in self.bodies(self.blocks()):
            parts.append(_released(body.columns(places)))
            found += body.count
        if found != count:
            raise FileFormatError(f"{self.path} changed while it was read.")
        return self.joined(parts, places)

    def joined(self, parts: list[list[Column]], places: list[int]) -> list[Column]:
        """From each block's columns at those places."""
        return [end_to_end(own, functools.partial(self._as_text, j)) for j, own in zip(places, zip(*parts))]

    def _as_text(self, place: int) -> Coded:
        return Coded.end_to_end([body.as_text(place) for body in self.bodies(self.blocks())])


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
    """The rows of one block."""

    layout: _Layout
    content: bytes
    start: int

    @functools.cached_property
    def count(self) -> int:
        return int(np.count_nonzero(np.frombuffer(self.content, np.uint8, offset=self.start) == ord("\n")))

    def checked(self, places: list[int], header: list[Row]) -> list[Column]:
        """The columns at those places, unless anything in the block is untidy."""
        if b"\r" in self.content:
            raise Untidy("a carriage return within a line")
        if not _quotes_whole_cells(self.content, self.layout.separator):
            raise Untidy(_ODD_QUOTES)
        if len(places) < len(self.layout.types) and self._has_long_rows():  # pandas tells only if it reads all
            raise Untidy(_RAGGED)
        with_the_first = sorted({0, *places})
        columns = dict(zip(with_the_first, self.columns(with_the_first)))
        if _has_rows_to_skip(columns[0], header):
            raise Untidy("rows that are blank, comments or repeats of the header, or whose first cell is missing")
        return [columns[j] for j in places]

    def columns(self, places: list[int]) -> list[Column]:
        types = self.layout.types
        found = self._typed(types, places) or self._typed([object] * len(types), places)
        if found is None:
            raise Untidy(f"{_RAGGED}, or a line break within a cell")
        return found

    def as_text(self, place: int) -> Coded:
        return Coded.of(self._parsed([object] * len(self.layout.types), [place])[place].to_numpy())

    def last_row(self) -> Row:
        line = self.content[self.content.rfind(b"\n", 0, -1) + 1 :].decode()
        cells = [as_text(cell) for _, row in text.split(line, self.layout.separator, self.layout.path) for cell in row]
        return cells + [""] * len(self.layout.types)

    def _has_long_rows(self) -> bool:
        codes = np.frombuffer(self.content, np.uint8, offset=self.start)
        separators, quotes = np.flatnonzero(codes == ord(self.layout.separator)), np.flatnonzero(codes == ord('"'))
        if len(quotes):
            separators = separators[np.searchsorted(quotes, separators) % 2 == 0]
        before_each_end = np.searchsorted(separators, np.flatnonzero(codes == ord("\n")))
        return bool(np.diff(before_each_end, prepend=0).max() >= len(self.layout.types))

    def _typed(self, types: list[Any], places: list[int]) -> list[Column] | None:
        """None if the cells do not fit the types."""
        try:
            frame = self._parsed(types, places)
        except ValueError:
            return None
        cells = {j: np.asarray(frame[j], types[j]) for j in places}
        if len(frame) != self.count or any(own.dtype == float and np.isinf(own).any() for own in cells.values()):
            return None

        def spell(j: int) -> Coded:
            if cells[j].dtype.kind == "S" and (coded := _coded(cells[j])) is not None:
                return coded
            return Coded.of(cells[j]) if types[j] is object else self.as_text(j)

        return [
            Column(self.layout.headings[j], functools.partial(spell, j), own if own.dtype == float else None)
            for j, own in cells.items()
        ]

    def _parsed(self, types: list[Any], places: list[int]) -> pd.DataFrame:
        stream = io.BytesIO(self.content)
        stream.seek(self.start)
        return pd.read_csv(
            stream,
            sep=self.layout.separator,
            names=range(len(types)),
            usecols=places if len(places) < len(types) else None,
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


def _has_rows_to_skip(first: Column, header: list[Row]) -> bool:
    """Whether some row may be blank, a comment or a repeat of the header."""
    if first.numbers is not None:
        return bool(np.isnan(first.numbers).any()) or any(_PLAIN_NUMBER.fullmatch(row[0]) for row in header)
    joined = "\n" + "\n".join(first.coded.texts.tolist()) + "\n"
    return any(mark in joined for mark in ("\n\n", "\n#", *(f"\n{row[0]}\n" for row in header)))
