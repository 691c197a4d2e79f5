"""From a table's times and values to curves: what is dropped, what is repeated, and what looks wrong."""

import dataclasses
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..._shell import quoted
from ...data.curves import Curves, assembled, offsets_from, visit_order
from ...data.screening.outliers import describe, far_out
from ...errors import FileFormatError, listed
from ..table import cell_parsing as parse
from ..table.columns import as_text
from ..table.headings import is_summary
from ..table.notes import Caution, Doubts
from .choices import Choices, Window
from .id_order import natural_order, note_lookalikes, without_zero_fraction
from .quantities import DATES, Quantities
from .records import Records
from .repeats import Repeats, is_repeat, note_imputed_rows, without_copies

_MOST_BY_HAND = 10_000  # subjects in a table that may have rows of means among them
_STAGGERED = 0.25  # the spread of first visits, as a share of a typical follow-up, from which they are staggered


class NothingObserved(FileFormatError):
    """No cell has both a value and a time that is kept."""


@dataclass(frozen=True)
class Observations:
    """Sorted by subject and time."""

    records: Records
    notes: list[str]
    cells: Array  # (N,) the place of each among the table's times
    subject: Array  # (N,) the place of its id among `subjects`
    subjects: Array  # (n,) places among the table's ids, in the order of the curves
    times: Array
    values: Array

    @classmethod
    def of(
        cls,
        records: Records,
        parsed: Quantities,
        choices: Choices,
        doubts: Doubts,
        notes: list[str],
        marker: str | None = None,
        origins: Array | None = None,
        is_stacked: bool = False,
    ) -> Self:
        """`origins` has the first visit of each id.

        A cohort's `marker` may be lacking from subjects, and from rows unless it `is_stacked` in rows of its own.
        """
        who, times, values = np.repeat(records.ids.codes, records.width), parsed.times, parsed.values
        cells = _observed(records, who, times, values, records.wide or (marker is not None and not is_stacked), notes)
        if records.times.heading:
            _note_outliers("time", records, cells, times, notes)
        if origins is not None:
            times = times - origins[who]
        elif choices.since_first_visit:
            visits = np.where(np.isnan(values), np.nan, times) if records.wide else times
            times = times - pd.Series(visits).groupby(who).transform("min").to_numpy()
        cells = _within(parsed.window, cells, times, notes)
        subjects = _subjects(records, who[cells], marker is None, notes)
        _note_outliers("value", records, cells, values, notes)
        ranks = np.zeros(len(records.ids.texts), dtype=np.int64)
        ranks[subjects] = np.arange(len(subjects))
        cells = cells[visit_order(ranks[who[cells]], times[cells])]
        if records.standard.copies_rows:
            cells = without_copies(records, cells, times, values, notes)
        note_imputed_rows(records, cells, notes)
        found = cls(records, notes, cells, ranks[who[cells]], subjects, times[cells], values[cells])
        Repeats(records, cells, found.subject, found.times).check(choices, doubts, notes)
        if parsed.kind == DATES and not (choices.since_first_visit or choices.like):
            found._note_staggered_entry()
        return found._logged(marker or "value") if choices.log else found

    def curves(self) -> Curves:
        ids = self.records.ids.texts[self.subjects]
        if not is_repeat(self.subject, self.times).any():
            return Curves(self.times, self.values, offsets_from(np.bincount(self.subject)), ids)
        order = np.lexsort((self.values, self.times, self.subject))  # so that a mean does not depend on the rows' order
        return assembled(self.subject[order], self.times[order], self.values[order], ids, "mean")

    def _note_staggered_entry(self) -> None:
        starts = np.flatnonzero(np.diff(self.subject, prepend=-1))
        first, last = self.times[starts], self.times[np.r_[starts[1:], len(self.times)] - 1]
        spread, follow_up = np.ptp(np.quantile(first, [0.1, 0.9])), np.median(last - first)
        if spread > _STAGGERED * follow_up:
            self.notes.append(
                Caution(
                    f"The times are calendar dates, and subjects start up to {np.ptp(first):,.0f} days apart, while a "
                    f"typical one is followed for {follow_up:,.0f}. To align their starts, give --since-first-visit."
                )
            )

    def _logged(self, name: str) -> Self:
        if (wrong := self.values <= 0).any():
            first = np.flatnonzero(wrong)[self.cells[wrong].argmin()]
            value = as_text(self.values[first])
            raise FileFormatError(
                f"{self.records.place(self.cells[first])}: --log needs positive values, but {wrong.sum():,} are not, "
                f"such as {value}. To leave those out, give --missing {quoted(f'{name}={value}')}."
            )
        self.notes.append("The values are natural logarithms of those in the file.")
        return dataclasses.replace(self, values=np.log(self.values))


def _observed(records: Records, who: Array, times: Array, values: Array, has_gaps: bool, notes: list[str]) -> Array:
    """The places of the cells that have both a time and a value. With `has_gaps`, a lacking value is no news."""
    cells = np.flatnonzero(~(np.isnan(times) | np.isnan(values)))
    if not len(cells):
        raise NothingObserved("No row has both a time and a value.")
    if (nameless := (records.ids.texts == "")[who[cells]]).any():
        row = records.table.rows[cells[nameless.argmax()] // records.width]
        raise FileFormatError(f"Row {row} has a time and a value but no subject id.")
    if lost := np.count_nonzero(~np.isnan(values)) - len(cells) if has_gaps else len(times) - len(cells):
        notes.append(f"Dropped {lost} {'values without a time' if has_gaps else 'rows without a time or a value'}.")
    return cells


def _within(window: Window, cells: Array, times: Array, notes: list[str]) -> Array:
    if window == (None, None):
        return cells
    low, high = -np.inf if window[0] is None else window[0], np.inf if window[1] is None else window[1]
    start = "up" if window[0] is None else f"from {low:g}"
    end = "on" if window[1] is None else f"to {high:g}"
    own = times[cells]
    if not (inside := (own >= low) & (own <= high)).any():
        raise NothingObserved(f"No time is {start} {end}: they run from {own.min():g} to {own.max():g}.")
    if not inside.all():
        notes.append(f"Kept the {inside.sum():,} of {len(cells):,} observations at times {start} {end}.")
    return cells[inside]


def _subjects(records: Records, who: Array, drops_others: bool, notes: list[str]) -> Array:
    """Those that have an observation, in natural order."""
    names = records.ids.texts
    is_seen = np.bincount(who, minlength=len(names)) > 0
    if drops_others and len(empty := names[~is_seen & (names != "")]):
        notes.append(
            f"Dropped {len(empty)} subjects with no observation: {listed(empty[natural_order(empty)].tolist())}."
        )
    if len(names) <= _MOST_BY_HAND and (summaries := list(filter(is_summary, names[is_seen]))):
        advice = quoted(f"{records.headings['id']}!={summaries[0]}")
        notes.append(
            Caution(f"The subject {summaries[0]!r} looks like a summary. To leave it out, give --where {advice}.")
        )
    note_lookalikes("subject ids", names[is_seen], notes)
    return np.flatnonzero(is_seen)[natural_order(names[is_seen])]


def _note_outliers(role: str, records: Records, cells: Array, numbers: Array, notes: list[str]) -> None:
    if (far := far_out(numbers[cells])).any():
        column = records.times if role == "time" else records.values
        rows = records.table.rows[cells[far] // records.width]
        shown = [without_zero_fraction(column.coded.at(cell)) for cell in cells[far]]
        codes = pd.Series(shown).value_counts().index[:3]
        advice = " ".join(f"--missing={quoted(code)}" for code in codes)
        told = describe(role, shown, "row", rows.tolist(), numbers[cells[~far]] if parse.is_number(shown[0]) else None)
        notes.append(Caution(f"{told} They count as data; to leave them out, give {advice}."))
