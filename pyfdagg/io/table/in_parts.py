"""The table of a long file, which is read a part at a time, and only in the columns that come to be used."""

import dataclasses
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from ..._files import PathLike
from ..._memory import require_memory
from ..._numeric import Array
from ...errors import FileFormatError
from .columns import MAX_CELLS, Coded, Column
from .headings import named, role_of

_BYTES_PER_ROW = 60  # the least that a row takes on its way to curves, even if it is not kept
Read = Callable[[list[int]], list[Column]]  # the whole columns at some places, in one pass through the file


def require_rows(count: int, path: PathLike) -> None:
    require_memory(count * _BYTES_PER_ROW, f"The {count:,} rows of {path}", "Save only the rows that you need.")


def is_small(rows: int, width: int) -> bool:
    """Whether all columns may as well be read."""
    return rows * width <= MAX_CELLS


def likely_needed(headings: Sequence[str], asked: Sequence[str]) -> list[int]:
    """The places of the columns that were named, and of those whose headings suggest a role."""
    places = {named(headings, name) for name in asked} | {j for j, one in enumerate(headings) if role_of(one)}
    return sorted(place for place in places if place is not None)


def end_to_end(parts: Sequence[Column], spell: Callable[[], Coded] | None = None) -> Column:
    """One column from its parts. `spell` gives its text, if that of the parts' numbers is not the file's."""
    if len(parts) == 1:
        return parts[0] if spell is None or parts[0].numbers is None else dataclasses.replace(parts[0], spell=spell)
    count = sum(len(part.coded.codes if part.numbers is None else part.numbers) for part in parts)
    if problem := next((part.problem for part in parts if part.problem), ""):
        return Column.unusable(parts[0].heading, count, problem)
    typed = [part.numbers for part in parts if part.numbers is not None]
    with_text = [part for part in parts if part.numbers is None]
    if typed and not any(any(part.coded.texts) for part in with_text):  # the other parts are wholly blank
        numbers = np.concatenate([_numbers_of(part) for part in parts])
        first = next(part for part in parts if part.numbers is not None)
        return dataclasses.replace(first, spell=spell or (lambda: Coded.of(numbers)), numbers=numbers)
    coded = spell() if typed and spell else Coded.end_to_end([part.coded for part in parts])
    return with_text[0].with_cells(coded)


def _numbers_of(part: Column) -> Array:
    return np.full(len(part.coded.codes), np.nan) if part.numbers is None else part.numbers


class Unread(Column):
    """It stands for a column until its cells are needed. `sample` has the first cells of the file's column."""

    def __init__(self, sample: Column, whole: Callable[[], Column], last: Callable[[], str] | None) -> None:
        """Without `last`, it has only some of the file's rows, so the sample is not its head."""
        vars(self).update({field.name: getattr(sample, field.name) for field in dataclasses.fields(Column)})
        del vars(self)["numbers"]
        vars(self).update(spell=lambda: self._column.coded, _sample=sample, _whole=whole, _last=last)

    _sample: Column
    _whole: Callable[[], Column]
    _last: Callable[[], str] | None

    @cached_property
    def _column(self) -> Column:
        if (column := self._whole()).problem:
            raise FileFormatError(f"The column {column.heading!r} cannot be used: {column.problem}.")
        return column

    @cached_property
    def numbers(self) -> Array | None:  # type: ignore[override]
        return self._column.numbers

    @cached_property
    def head(self) -> Array:
        return (self._column if self._last is None else self._sample).head

    def cell(self, row: int) -> str:
        return self._last() if row == -1 and self._last is not None else super().cell(row)

    def taken(self, rows: Array) -> Column:
        return Unread(self._sample, lambda: self._column.taken(rows), None)


def read_on_demand(
    samples: Sequence[Column], known: dict[int, Column], read: Read, last: Callable[[int], str]
) -> list[Column]:
    """Every column, of which some are `known` already. `last` gives the final cell of the column at a place.

    Each pass through the file takes twice as many columns as the one before, so that a wide table needs few.
    """
    at_once = 1

    def whole(place: int) -> Column:
        nonlocal at_once
        if place not in known:
            places = [j for j in range(place, len(samples)) if j not in known][:at_once]
            known.update(zip(places, read(places), strict=True))
            at_once *= 2
        return known[place]

    def unread(j: int) -> Column:
        return Unread(samples[j], lambda: whole(j), lambda: last(j))

    return [known[j] if j in known else unread(j) for j in range(len(samples))]
