"""A table from any file, column by column. Every cell can be had as text, so that one parser serves every format."""

import dataclasses
import datetime
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ...errors import FileFormatError, SizeLimitError, unknown
from .notes import MissingFlags

MAX_ROWS, MAX_CELLS = 2_000_000, 20_000_000  # of a file that has to be held whole, or read row by row
HEAD = 1000  # the rows from which the kind of a column is told
BLANK = ("", "NA")  # missing even among text, where "none" or "-" may be a level
_LISTED = 30
_AS_A_LONG_FILE = "Save it as Parquet or as CSV, with a row for each observation; those have no such limit."
_LARGEST_WHOLE = 1e16  # from here on, a double's last digits are not those of the number that was meant


@dataclass(frozen=True)
class Coded:
    """Cells of text, each distinct one held once."""

    codes: Array  # (rows,) places among the texts
    texts: Array  # trimmed; each is used by some row

    @classmethod
    def of(cls, cells: Array | pd.Series, spell: Callable[[Any], str] | None = None) -> "Coded":
        """From cells of one type, or of text. A missing one becomes empty."""
        codes, distinct = pd.factorize(cells, use_na_sentinel=False)
        return cls.trimmed(codes, distinct) if spell is None else cls.merged(codes, map(spell, distinct))

    @classmethod
    def trimmed(cls, codes: Array, distinct: Array) -> "Coded":
        return cls(codes, distinct) if _are_trimmed(distinct) else cls.merged(codes, map(as_text, distinct))

    @classmethod
    def merged(cls, codes: Array, texts: Iterable[str]) -> "Coded":
        places, distinct = pd.factorize(np.array(list(texts), dtype=object))
        return cls(places[codes], distinct)

    @classmethod
    def end_to_end(cls, parts: Sequence["Coded"]) -> "Coded":
        places, distinct = pd.factorize(np.concatenate([part.texts for part in parts]))
        each = np.split(_narrow(places), np.cumsum([len(part.texts) for part in parts]))
        return cls(np.concatenate([own[part.codes] for own, part in zip(each, parts)]), distinct)

    @property
    def blank(self) -> Array:
        """A mask of the texts."""
        return np.isin(self.texts, BLANK)

    def at(self, row: int | np.integer) -> str:
        return self.texts[self.codes[row]]

    def first_row(self, marked: Array) -> int:
        """The first with one of the `marked` texts."""
        return int(marked[self.codes].argmax())

    def marks(self, test: Callable[[str], Any]) -> Array:
        """A mask of the texts."""
        return np.array([bool(test(text)) for text in self.texts], dtype=bool)

    def taken(self, rows: Array | slice) -> "Coded":
        codes, used = pd.factorize(self.codes[rows])
        return Coded(codes.astype(self.codes.dtype, copy=False), self.texts[used])


@dataclass(frozen=True, eq=False)
class Column:
    heading: str
    spell: Callable[[], Coded]  # it is put off, since a column of numbers is seldom needed as text
    numbers: Array | None = None  # where the file has them as such; NaN if missing
    unit: str = ""  # of a duration, by R's name
    remarks: tuple[str, ...] = ()  # for the user to hear, if its numbers are used
    code_labels: str = ""  # some of the labels that its cells have, where they are read as codes nonetheless
    problem: str = ""  # why it cannot be used, if so
    has_levels: bool = False  # whether the file declares it a factor, or names all its codes

    @classmethod
    def of_text(cls, heading: str, cells: Any) -> "Column":
        array = np.asarray(cells, dtype=object)
        return cls(heading, lambda: Coded.of(array))

    @classmethod
    def of_numbers(cls, heading: str, numbers: Array, unit: str = "") -> "Column":
        return cls(heading, lambda: Coded.of(numbers), numbers, unit)

    @classmethod
    def unusable(cls, heading: str, rows: int, problem: str) -> "Column":
        return dataclasses.replace(cls.of_text(heading, np.full(rows, "")), problem=problem)

    @classmethod
    def joined(cls, columns: Sequence["Column"]) -> "Column":
        """The cells of several, row after row."""
        if len(columns) == 1:
            return columns[0]
        if len({column.unit for column in columns if any(column.head)}) > 1:
            raise FileFormatError(f"The columns from {columns[0].heading!r} on hold durations in different units.")

        def spell() -> Coded:
            parts = [column.coded for column in columns]
            starts = np.cumsum([0, *(len(part.texts) for part in parts)])
            codes = np.column_stack([part.codes + start for part, start in zip(parts, starts)])
            return Coded.merged(codes.ravel(), np.concatenate([part.texts for part in parts]))

        typed = [column.numbers for column in columns if column.numbers is not None]
        numbers = np.column_stack(typed).ravel() if len(typed) == len(columns) else None
        remarks = tuple(dict.fromkeys(remark for column in columns for remark in column.remarks))
        return cls(columns[0].heading, spell, numbers, max(column.unit for column in columns), remarks)

    @cached_property
    def coded(self) -> Coded:
        return self.spell()

    @cached_property
    def head(self) -> Array:
        """Its first cells, as text."""
        coded = self.coded if self.numbers is None else Coded.of(self.numbers[:HEAD])
        return coded.texts[coded.codes[:HEAD]]

    def cell(self, row: int) -> str:
        """As text; a number's need not be the file's."""
        return self.coded.at(row) if self.numbers is None else as_text(self.numbers[row])

    def with_cells(self, coded: Coded) -> "Column":
        """Of text, and in half the room."""
        narrow = Coded(_narrow(coded.codes), coded.texts)
        return dataclasses.replace(self, spell=lambda: narrow, numbers=None)

    def taken(self, rows: Array) -> "Column":
        numbers = None if self.numbers is None else self.numbers[rows]
        return dataclasses.replace(self, spell=lambda: self.coded.taken(rows), numbers=numbers)


@dataclass(frozen=True)
class Table:
    columns: list[Column]
    rows: Array  # each row's number in the file
    separator: str = ""  # empty unless the file is text
    first_cells: Sequence[str] = ()  # as written, for what they show of the decimal mark

    @classmethod
    def numbered(cls, columns: list[Column], count: int) -> "Table":
        return cls(columns, np.arange(1, count + 1))

    @property
    def headings(self) -> list[str]:
        return [column.heading for column in self.columns]

    def taken(self, rows: Array) -> "Table":
        return dataclasses.replace(self, columns=[column.taken(rows) for column in self.columns], rows=self.rows[rows])

    def usable(self, place: int) -> Column:
        if (column := self.columns[place]).problem:
            raise FileFormatError(f"The column {column.heading!r} cannot be used: {column.problem}.")
        return column

    def listing(self) -> str:
        names = [repr(name) for name in self.headings if name]
        problems = [f" {one.heading!r} cannot be used: {one.problem}." for one in self.columns if one.problem]
        return (
            f"The columns are: {', '.join(names[:_LISTED])}{', ...' if names[_LISTED:] else '.'}{''.join(problems[:2])}"
        )


def as_text(cell: Any) -> str:
    if isinstance(cell, str):
        cell = (cell if cell.isascii() else unicodedata.normalize("NFC", cell).replace("\u200b", "")).strip()
        return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell  # Excel's way to keep 007
    if pd.isna(cell):
        return ""
    if isinstance(cell, bool | np.bool_):
        return str(cell).upper()
    if isinstance(cell, float | np.floating) and cell.is_integer() and abs(float(cell)) < _LARGEST_WHOLE:
        return str(int(cell))
    return cell.isoformat() if isinstance(cell, datetime.date | datetime.time) else str(cell)


def _narrow(codes: Array) -> Array:
    return codes.astype(np.int32, copy=False)  # no file that fits in memory has more distinct cells


def _are_trimmed(cells: Array) -> bool:
    try:
        joined = "".join(cells.tolist())
    except TypeError:
        return False
    return joined.isascii() and joined.isprintable() and " " not in joined and "=" not in joined


def require_shape(rows: int, cells: int, path: PathLike, remedy: str = _AS_A_LONG_FILE) -> None:
    if rows > MAX_ROWS + 1 or cells > MAX_CELLS:
        raise SizeLimitError(
            f"{path} has over {MAX_ROWS:,} rows or {MAX_CELLS:,} cells, which is the limit for such a file. {remedy}"
        )


def chosen_part(
    what: str, found: dict[str, Any], chosen: str | None, path: PathLike, size: Callable[[Any], int]
) -> Any:
    """One of a file's sheets or objects. One without a name answers to any.

    The guess is the largest, since a table of visits is longer than one with a row for each subject.
    """
    if not found:
        raise FileFormatError(f"{path} holds no {what} with data.")
    if chosen is None and len(found) > 1:
        raise MissingFlags(
            f"{path} holds several {what}s ({', '.join(found)}). Choose one with --sheet.",
            [("--sheet", max(found, key=lambda name: size(found[name])))],
        )
    if chosen is not None and chosen not in found and "" not in found:
        raise unknown(what, chosen, found)
    return found.get(chosen or "", next(iter(found.values())))
