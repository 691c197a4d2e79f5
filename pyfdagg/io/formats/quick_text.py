"""A quick way through long delimited text, by pandas' parser and a block at a time.

It gives the table that `text_rows.table_of` would. A block is untidy if the two parsers might read anything in it
differently, or if a row of it would be skipped. Text of one block is then left to `table_of`. In longer text, that
block is read row by row and written out tidily.
"""

import csv
import dataclasses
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
from .text_rows import is_skipped, note_skipped, too_wide, trimmed

Blocks = Callable[[], Iterator[bytes]]  # each call starts a pass through the text, in blocks of whole lines
_WORD, _MOST_WORDS, _SPARE = 8, 4, 3  # bytes in a word; words in a short cell; bytes by which later cells may be longer
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_MISSING = sorted({spell(cell) for cell in MISSING for spell in (str.lower, str.upper)} | {"NaN"})
# Before 3.1, pandas' default is quick but can be a bit off.
_IS_EXACT = tuple(map(int, re.findall(r"\d+", pd.__version__)[:2])) >= (3, 1)
_EXACTLY: dict[str, Any] = {} if _IS_EXACT else {"float_precision": "round_trip"}


class Untidy(Exception):
    """The text must be read row by row. If it is too long for that, the message says what to change."""


def read_tidy(blocks: Blocks, asked: Sequence[str], decimal: str | None, path: PathLike, notes: list[str]) -> Table:
    """Of a long file, only the columns that are likely to be needed are kept."""
    each = blocks()
    read_ahead = list(itertools.islice(each, 2))
    is_whole = len(read_ahead) == 1
    layout, sample, told = _Layout.of(blocks, read_ahead[0], asked, decimal, path)
    needed = list(range(len(layout.headings))) if is_whole else likely_needed(layout.headings, asked)
    parts, numbers, skipped = [], [], 0
    for k, body in enumerate(layout.bodies(itertools.chain(_draining(read_ahead), each))):
        if (columns := body.if_tidy(needed)) is None:
            if is_whole:
                raise Untidy("rows that are not all alike")
            layout.untidy.add(k)
            columns = (body := body.tidied()).columns(needed)
        if len(body.numbers):
            parts.append(columns if is_whole else _released(columns))
            last = body.last_row()
        numbers.append(body.numbers)
        skipped += body.skipped
        require_rows(sum(map(len, numbers)), path)
    rows = np.concatenate(numbers)
    known = dict(zip(needed, layout.joined(parts, needed)))
    samples = [Column.of_text(heading, cells[:HEAD]) for heading, cells in zip(layout.headings, zip(*sample))]
    columns = read_on_demand(samples, known, functools.partial(layout.read, len(rows)), last.__getitem__)
    notes += told
    note_skipped(skipped, notes)
    return Table(columns, rows, layout.separator, list(itertools.chain(*sample[:HEAD])))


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
    first_line: int  # its number
    separator: str
    header: list[Row]
    headings: Row
    types: list[Any]
    path: PathLike
    untidy: set[int] = dataclasses.field(default_factory=set)  # the blocks that the first pass found so

    @classmethod
    def of(
        cls, blocks: Blocks, first: bytes, asked: Sequence[str], decimal: str | None, path: PathLike
    ) -> tuple["_Layout", list[Row], list[str]]:
        """With the first rows, and the notes on the header."""
        separator = text.separator_of(first)
        if separator == " " or not separator.isascii():
            raise Untidy("no comma, semicolon, tab or bar between its cells")
        lines = list(itertools.islice(io.BytesIO(first), HEAD + SEARCHED + 1))
        opening = b"".join(lines)
        opening = opening if len(opening) == len(first) else opening[: text.end_of_rows(opening)]
        if b"\r" in opening:
            raise Untidy("lines that end in a carriage return alone")
        try:
            rows, numbers = trimmed(text.split(opening.decode(), separator, path), path)
        except FileFormatError:
            raise Untidy("a stray quotation mark in its first rows") from None
        if len(rows) < 2 or (found := find_header(rows, numbers, asked)).end >= len(rows):
            raise Untidy("no rows under a header")
        header, below = rows[found.first : found.end], rows[found.end :]
        sample = [row for row in below if len(row) == len(found.headings) and not is_skipped(row, header, separator)]
        if len(sample) <= len(below) / 2:
            raise Untidy("more or fewer cells in most rows than in its header")
        has_points = separator != ";" and decimal != ","  # otherwise 1.234 may be over a thousand
        types = [float if has_points and _are_fractions(cells) else _room_for(cells) for cells in zip(*sample)]
        line = numbers[found.end]
        layout = cls(blocks, sum(map(len, lines[: line - 1])), line, separator, header, found.headings, types, path)
        return layout, sample, found.notes

    def bodies(self, blocks: Iterable[bytes]) -> Iterator["_Body"]:
        line = self.first_line
        for k, block in enumerate(blocks):
            start = 0 if k else self.start
            count = int(np.count_nonzero(np.frombuffer(block, np.uint8, offset=start) == ord("\n")))
            body = _Body(self, block, start, line + np.arange(count))
            line += count
            yield body.tidied() if k in self.untidy else body

    def read(self, count: int, places: list[int]) -> list[Column]:
        """In a further pass through the file."""
        parts, found = [], 0
        for body in self._filled_bodies():
            parts.append(_released(body.columns(places)))
            found += len(body.numbers)
        if found != count:
            raise FileFormatError(f"{self.path} changed while it was read.")
        return self.joined(parts, places)

    def joined(self, parts: list[list[Column]], places: list[int]) -> list[Column]:
        """From each block's columns at those places."""
        return [end_to_end(own, functools.partial(self._as_text, j)) for j, own in zip(places, zip(*parts))]

    def _as_text(self, place: int) -> Coded:
        return Coded.end_to_end([body.as_text(place) for body in self._filled_bodies()])

    def _filled_bodies(self) -> Iterator["_Body"]:
        return (body for body in self.bodies(self.blocks()) if len(body.numbers))


def _quotes_whole_cells(content: bytes, separator: str) -> bool:
    if b'"' not in content:
        return True
    codes, borders = np.frombuffer(content, np.uint8), (ord(separator), ord("\n"))
    marks = np.flatnonzero(codes == ord('"'))
    outside = np.r_[codes[marks[::2] - 1], codes[marks[1::2] + 1]]
    is_doubled = outside == ord('"')
    return len(marks) % 2 == 0 and bool(((outside == borders[0]) | (outside == borders[1]) | is_doubled).all())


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
    numbers: Array  # of its lines or, once it is tidied, of its rows
    skipped: int = 0
    last: Row | None = None  # if it is not the last line

    def if_tidy(self, places: list[int]) -> list[Column] | None:
        """The columns at those places."""
        if b"\r" in self.content or not _quotes_whole_cells(self.content, self.layout.separator):
            return None
        if self._may_hide_long_rows(places) and self._has_long_rows():
            return None
        with_the_first = sorted({0, *places})
        if (found := self._parsed_columns(with_the_first)) is None or _has_rows_to_skip(found[0], self.layout.header):
            return None
        return [column for j, column in zip(with_the_first, found) if j in places]

    def tidied(self) -> "_Body":
        layout, tidy, width = self.layout, io.StringIO(), len(self.layout.headings)
        writer = csv.writer(tidy, delimiter=layout.separator, quoting=csv.QUOTE_ALL, lineterminator="\n")
        numbers, skipped, last = [], 0, None
        lines = self.content[self.start :].decode()
        for number, cells in text.split(lines, layout.separator, layout.path, int(self.numbers[0])):
            if not any(row := list(map(as_text, cells))):
                continue
            if is_skipped(row, layout.header, layout.separator):
                skipped += 1
                continue
            if any(row[width:]):
                raise too_wide(number, row, width, layout.separator)
            writer.writerow(last := (row + [""] * width)[:width])
            numbers.append(number)
        return _Body(layout, tidy.getvalue().encode(), 0, np.array(numbers, np.int64), skipped, last)

    def columns(self, places: list[int]) -> list[Column]:
        if (found := self._parsed_columns(places) if len(self.numbers) else []) is None:
            raise FileFormatError(f"{self.layout.path} changed while it was read.")
        return found

    def _parsed_columns(self, places: list[int]) -> list[Column] | None:
        types = self.layout.types
        return self._typed(types, places) or self._typed([object] * len(types), places)

    def _may_hide_long_rows(self, places: list[int]) -> bool:
        """pandas tells of them only if it reads all columns, and takes a long first row for one with an index."""
        first_row = self.content[self.start : self.content.find(b"\n", self.start)]
        width = len(self.layout.types)
        return len(places) < width or first_row.count(self.layout.separator.encode()) >= width

    def as_text(self, place: int) -> Coded:
        return Coded.of(self._parsed([object] * len(self.layout.types), [place])[place].to_numpy())

    def last_row(self) -> Row:
        if self.last is not None:
            return self.last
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
        if len(frame) != len(self.numbers) or any(own.dtype == float and np.isinf(own).any() for own in cells.values()):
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
    return Coded.trimmed(codes, np.array(b"\0".join(cells[rows].tolist()).decode().split("\0"), dtype=object))


def _has_rows_to_skip(first: Column, header: list[Row]) -> bool:
    """Whether some row may be blank, a comment or a repeat of the header."""
    if first.numbers is not None:
        return bool(np.isnan(first.numbers).any()) or any(_PLAIN_NUMBER.fullmatch(row[0]) for row in header)
    joined = "\n" + "\n".join(first.coded.texts.tolist()) + "\n"
    return any(mark in joined for mark in ("\n\n", "\n#", *(f"\n{row[0]}\n" for row in header)))
