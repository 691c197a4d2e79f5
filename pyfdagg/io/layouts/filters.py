"""Conditions on rows, such as marker=albumin or age>=18."""

import operator
import re
from dataclasses import dataclass, replace

import numpy as np

from ..._numeric import Array
from ..._shell import quoted
from ...errors import FileFormatError, unknown
from ..table import cell_parsing as parse
from ..table.columns import BLANK, Coded, Column, Table, as_text
from ..table.headings import key, named
from ..table.notes import Caution
from .choices import Choices
from .standards import IMPUTATION

_FORM = re.compile(r"(.+?)(==|!=|<=|>=|=|<|>)(.*)", re.DOTALL)
_ORDERS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_OR_BLANK = re.compile(r"\s+or\s+NA$", re.IGNORECASE)
_SHOWN = 20


@dataclass(frozen=True)
class Condition:
    text: str
    holds: Array  # (rows,)
    column: Column

    @classmethod
    def all_of(cls, choices: Choices, table: Table, notes: list[str]) -> list["Condition"]:
        """Those that are given, and a model's on any other column that the file has."""
        found, places = [], set()
        for text in choices.where:
            if (place := named(table.headings, name := _parts(text)[0])) is None:
                raise FileFormatError(f"There is no column {name!r} for --where. {table.listing()}")
            found.append(cls(text, _holds(text, table, place, choices), table.columns[place]))
            places.add(place)
        for text in choices.like.where:
            if (place := named(table.headings, _parts(text)[0])) is None:
                notes.append(f"The model was fitted to rows with {text}. This file lacks that column; all rows count.")
            elif place not in places:
                found.append(cls(text, _holds(text, table, place, choices), table.columns[place]))
        return found

    def note_blanks(self, among: Array, notes: list[str]) -> None:
        """Of a condition that excludes some values, and so may not have been meant to exclude blanks."""
        _, symbol, wanted = _parts(self.text)
        if symbol != "!=" or set(BLANK).intersection(map(_unquoted, wanted.split(","))):
            return
        if lost := np.sum(among & ~self.holds & self.column.coded.blank[self.column.coded.codes]):
            advice = f"To keep them, write {quoted(f'{self.text} or NA')}."
            notes.append(f"{self.text} also leaves out the {lost:,} rows in which that column is blank. {advice}")

    def note_midnight(self, notes: list[str]) -> None:
        _, symbol, wanted = _parts(self.text)
        is_a_day = parse.is_date(wanted := _unquoted(wanted)) and ":" not in wanted
        if symbol in ("<=", ">") and is_a_day and any(":" in cell for cell in self.column.head):
            told = f"In {self.text}, the date stands for its midnight, so the rest of that day counts as later."
            notes.append(f"{told} To change that, add a clock time, such as 23:59:59.")

    def for_whole_subjects(self, ids: Coded) -> "Condition":
        """For a covariate, which may be given in only some of a subject's rows: the others are judged by those."""
        is_given = ~self.column.coded.blank[self.column.coded.codes]
        has_one, meets = (np.bincount(ids.codes, mask)[ids.codes] > 0 for mask in (is_given, is_given & self.holds))
        return Condition(self.text, np.where(has_one & ~is_given, meets, self.holds), self.column)

    def parts_subjects(self, ids: Coded) -> bool:
        """Whether it chooses among a subject's measurements, and not just among subjects."""
        kept = np.bincount(ids.codes, self.holds)
        return bool(((kept > 0) & (kept < np.bincount(ids.codes))).any())


def chosen_rows(table: Table, conditions: list[Condition], notes: list[str]) -> Array | None:
    """Their places, or None for all."""
    if not conditions:
        return None
    rows = np.flatnonzero(np.all([condition.holds for condition in conditions], axis=0))
    told = " and ".join(condition.text for condition in conditions)
    if not len(rows):
        raise FileFormatError(f"No row has {told}.")
    notes.append(f"Kept the {len(rows):,} of {len(table.rows):,} rows with {told}.")
    for condition in conditions:
        condition.note_midnight(notes)
        condition.note_blanks(np.all([other.holds for other in conditions if other is not condition], axis=0), notes)
    return rows


def note_blank_rows(conditions: list[Condition], ids: Coded, notes: list[str]) -> None:
    """Where a condition seems to be about subjects, but some of a kept subject's rows leave its column blank."""
    for condition in conditions:
        whole = condition.for_whole_subjects(ids)
        if (lost := np.sum(whole.holds & ~condition.holds)) and not whole.parts_subjects(ids):
            told = f"{lost:,} rows of the subjects with {condition.text} leave that column blank, and are left out."
            notes.append(Caution(f"{told} To keep them, fill it in, or name it with --covariate."))


def _parts(text: str) -> tuple[str, str, str]:
    if not (found := _FORM.fullmatch(text)):
        raise ValueError(f"--where {text!r} should be a column, one of = != < <= > >=, and a value.")
    return _unquoted(found[1]), found[2], found[3].strip()


def _unquoted(text: str) -> str:
    text = as_text(text)
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'`" else text


def _holds(text: str, table: Table, place: int, choices: Choices) -> Array:
    """A missing cell meets no comparison, and is equal only to a missing value, unless "or NA" follows."""
    cells = table.usable(place).coded if _OR_BLANK.search(text) else None
    if cells is not None and _unquoted(_parts(text)[2]) not in cells.texts:
        bare = _OR_BLANK.sub("", text)
        where = (bare,) if text in choices.where else ()
        return _holds(bare, table, place, replace(choices, where=where)) | cells.blank[cells.codes]
    (_, symbol, wanted), column = _parts(text), table.usable(place)
    if symbol in _ORDERS:
        if (limit := parse.moment(_unquoted(wanted), choices.date_order)) is None:
            raise ValueError(f"--where {text!r}: {symbol} needs a number, or a date such as 2020-01-31.")
        sizes = _sizes(column.coded, text, table, choices) if column.numbers is None else column.numbers
        return _ORDERS[symbol](sizes, limit)
    cells = column.coded
    mark = _decimal_mark(cells, table, choices)
    items = [wanted] if _unquoted(wanted) in cells.texts else wanted.split(",")
    equal = np.zeros(len(cells.texts), dtype=bool)
    for item in map(_unquoted, items):
        if not (same := _same(cells, item, mark)).any() and text in choices.where:
            raise unknown(f"{column.heading} in --where", item, cells.texts[:_SHOWN])
        equal |= same
    if symbol != "!=":
        return equal[cells.codes]
    others = ~equal & ~cells.blank
    is_flag = key(column.heading) == IMPUTATION or not others.any()  # so a blank says "none", and not "unknown"
    return (~equal if is_flag else others)[cells.codes]


def _sizes(cells: Coded, text: str, table: Table, choices: Choices) -> Array:
    """(rows,) as numbers, or as dates if the condition has one."""
    if parse.is_number(_unquoted(_parts(text)[2])):
        mark = _decimal_mark(cells, table, choices)
        sizes = np.array([parse.number(cell, mark) for cell in cells.texts])
    else:
        moments = [None if parse.is_number(cell) else parse.moment(cell, choices.date_order) for cell in cells.texts]
        sizes = np.array(moments, dtype=float)
    if (strange := np.isnan(sizes) & ~cells.marks(parse.is_missing)).any():
        row = cells.first_row(strange)
        raise FileFormatError(f"Row {table.rows[row]}: {cells.at(row)!r} cannot be compared, for --where {text}.")
    return sizes[cells.codes]


def _decimal_mark(cells: Coded, table: Table, choices: Choices) -> str:
    return choices.decimal or parse.decimal_evidence(cells.texts) or ("," if table.separator == ";" else ".")


def _same(cells: Coded, item: str, mark: str) -> Array:
    """A mask of the texts. 1 is 1.0, and a date is its midnight, but 7 is not 007."""
    if item in BLANK:
        return cells.blank
    if parse.is_date(item) and (moment := parse.moment(item)) is not None:
        return cells.marks(lambda cell: cell == item or (not parse.is_number(cell) and parse.moment(cell) == moment))
    number = np.nan if re.match(r"0\d", item) else parse.number(item)
    return cells.marks(lambda cell: cell == item or (not re.match(r"0\d", cell) and parse.number(cell, mark) == number))
