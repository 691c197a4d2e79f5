"""A subject's time that stands in several rows: copies, other measurements, replicates, or a wrong choice of column."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..._shell import quoted
from ...errors import FileFormatError, listed
from ..table.columns import Column
from ..table.headings import is_summary, key, role_key
from ..table.notes import Caution, Doubts
from . import column_traits as structure
from .choices import Choices
from .records import Records
from .standards import IMPUTATION

_MARKER_HEADINGS = "marker biomarker variable parameter param paramcd test testcd lbtest lbtestcd analyte assay".split()
_MARKER_HEADINGS += ["measure", "unit", "units"]
_MOST_MARKERS = 100
_ONE_SUBJECT, _ONE_VISIT = "just one subject", "just one visit for each subject"


def is_repeat(subject: Array, times: Array) -> Array:
    """Of sorted observations: whether each has the subject and the time of the one before it."""
    return np.r_[False, (np.diff(subject) == 0) & (np.diff(times) == 0)]


def without_copies(records: Records, cells: Array, times: Array, values: Array, notes: list[str]) -> Array:
    """ADaM repeats an observation for each visit that it stands for, such as the end of treatment.

    Where the rows of one time have different values they are replicates, and all stay, equal ones too.
    """
    rows = cells // records.width
    keys = [records.ids.codes[rows], times[cells], *(structure.keys_of(one)[rows] for one in _named_markers(records))]
    observed_first = np.argsort(_is_imputed(records)[rows], kind="stable")
    visits = pd.Series(values[cells]).iloc[observed_first].groupby([own[observed_first] for own in keys])
    is_copy = ((visits.cumcount() > 0) & (visits.transform("min") == visits.transform("max"))).sort_index().to_numpy()
    if is_copy.any():
        imputed = np.sum(_is_imputed(records)[rows[is_copy]])
        of_them = f" Of these, DTYPE marks {imputed:,} as imputed or derived." if imputed else ""
        notes.append(f"Dropped {is_copy.sum():,} rows that only repeat another's subject, time and value.{of_them}")
    return cells[~is_copy]


def note_imputed_rows(records: Records, cells: Array, notes: list[str]) -> None:
    rows = cells // records.width
    if (column := _imputation(records)) is not None and len(imputed := rows[_is_imputed(records)[rows]]):
        kinds, advice = listed(column.coded.taken(imputed).texts.tolist()), quoted(f"{column.heading}=NA")
        told = f"{len(imputed):,} values were imputed or derived, and not observed: {column.heading} is {kinds}."
        notes.append(Caution(f"{told} They count as data; to leave them out, give --where {advice}."))


def _imputation(records: Records) -> Column | None:
    found = (column for column in records.others if key(column.heading) == IMPUTATION)
    return next(found, None) if records.standard.copies_rows else None


def _is_imputed(records: Records) -> Array:
    """(rows,)"""
    column = _imputation(records)
    return np.zeros(len(records.table.rows), dtype=bool) if column is None else structure.keys_of(column) >= 0


def _named_markers(records: Records) -> list[Column]:
    """The columns whose names say that they tell measurements apart; the standard's own come first."""
    headings = [column.heading for column in records.others]
    usual = [j for j, heading in enumerate(headings) if role_key(heading) in _MARKER_HEADINGS]
    return [records.others[j] for j in dict.fromkeys([*records.standard.places(headings, "marker"), *usual])]


@dataclass(frozen=True)
class Repeats:
    """Of observations that are sorted by subject and time."""

    records: Records
    cells: Array
    subject: Array
    times: Array

    def check(self, choices: Choices, doubts: Doubts, notes: list[str]) -> None:
        """Adds the doubts that an error must name, or else the notes on what is averaged or mixed."""
        is_refused = self._again.any() and choices.repeats == "error"
        lack = "" if choices.like or choices.is_one_of_several else self._lack(np.ones(len(self.cells), dtype=bool))
        if is_refused and lack:
            self._blame_a_column(lack, doubts)
        elif is_refused:
            self._advise(choices, doubts)
        else:
            self._note(choices, notes)
        if lack and doubts.flags and not is_refused:
            doubts.futile = f"The likeliest choices would leave {lack}."

    @cached_property
    def _again(self) -> Array:
        return is_repeat(self.subject, self.times)

    @cached_property
    def _rows(self) -> Array:
        return self.cells // self.records.width

    @cached_property
    def _problem(self) -> str:
        cell, records = self.cells[self._again].min(), self.records
        time = records.times.coded.at(cell)
        return f"{records.place(cell)}: the time {time} is repeated ({self._again.sum():,} in all)."

    def _lack(self, kept: Array) -> str:
        """Why some of the observations make no sample of curves; empty if they do."""
        subject, times = self.subject[kept], self.times[kept]
        count = np.count_nonzero(np.diff(subject)) + 1
        visits = np.count_nonzero(~is_repeat(subject, times))
        return _ONE_SUBJECT if count == 1 else _ONE_VISIT if visits == count else ""

    def _blame_a_column(self, lack: str, doubts: Doubts) -> None:
        """Averaging or choosing rows would not help here, so neither is advised."""
        role = "id" if lack == _ONE_SUBJECT else "time"
        heading = self.records.headings.get(role, "")
        sentence = f"{self._problem} With {heading!r} as the {role} there is {lack}; name another column with --{role}."
        guesses = [column for column in self.records.others if self._would_serve(role, column)]
        if guesses and not any(flag == f"--{role}" for flag, _ in doubts.flags):
            doubts.add(sentence, f"--{role}", guesses[0].heading)
        else:
            doubts.futile = sentence
            raise FileFormatError(sentence)

    def _would_serve(self, role: str, column: Column) -> bool:
        if not (structure.could_name_subjects if role == "id" else structure.gives_times)(column):
            return False
        keys = structure.keys_of(column)[self._rows]
        ids, times = (keys, pd.factorize(self.times)[0]) if role == "id" else (self.subject, keys)
        return not structure.repeats(ids, times) and 1 < len(np.unique(ids)) < len(ids)

    def _advise(self, choices: Choices, doubts: Doubts) -> None:
        records = self.records
        name = records.ids.at(self.cells[self._again].min() // records.width)
        if is_summary(name):
            sentence = f"{self._problem} Leave such rows out with --where."
            doubts.add(sentence, "--where", f"{records.headings['id']}!={name}")
        elif self._marker is None:
            doubts.add(f"{self._problem} Remove a row, or average with --repeats mean.", "--repeats", "mean")
        elif (choice := self._choice(self._marker)) is None:
            doubts.futile = f"{self._problem} {self._kinds(self._marker)}, and each has one subject, or one visit each."
            raise FileFormatError(doubts.futile)
        else:
            advice = self._advice(self._marker, choices)
            doubts.add(
                f"{self._problem} {advice}. Only replicates of one measurement should be averaged.", "--where", choice
            )

    def _note(self, choices: Choices, notes: list[str]) -> None:
        again, marker = self._again, self._marker
        if again.any():
            visits = np.count_nonzero(again & ~np.r_[False, again[:-1]])
            notes.append(f"Averaged {again.sum() + visits:,} values into {visits:,}, where a time was repeated.")
        if marker is None or marker is _imputation(self.records):  # which has a caution of its own
            return
        if choices.is_one_of_several:  # --where would reach the other markers too
            advice = f"{self._kinds(marker)}. Bring the values to one unit and kind"
        elif (choice := self._choice(marker)) is not None:
            advice = f"{self._advice(marker, choices)} {quoted(choice)}"
        else:
            advice = self._kinds(marker)
        notes.append(Caution(f"Different measurements may be mixed. {advice}."))

    def _kinds(self, marker: Column) -> str:
        return f"The column {marker.heading!r} has {listed(marker.coded.taken(np.sort(self._rows)).texts.tolist())}"

    def _advice(self, marker: Column, choices: Choices) -> str:
        if marker is _imputation(self.records):
            return f"{self._kinds(marker)}; keep the observed rows, where it is blank, with --where"
        all_of_them = "" if choices.is_one_of_several else f"read them all with --marker {quoted(marker.heading)}, or "
        return f"{self._kinds(marker)}; {all_of_them}choose one with --where"

    def _choice(self, marker: Column) -> str | None:
        """The condition for its first kind that leaves a sample of curves, as a height at entry does not."""
        cells = marker.coded
        codes = cells.codes[self._rows]
        kinds = pd.unique(cells.codes[np.sort(self._rows)])
        if marker is _imputation(self.records):
            kinds = kinds[cells.blank[kinds]]
        kind = next((kind for kind in kinds if not self._lack(codes == kind)), None)
        return None if kind is None else f"{marker.heading}={cells.texts[kind] or 'NA'}"

    @cached_property
    def _marker(self) -> Column | None:
        """A column that tells repeated visits apart, or that by its name tells measurements apart."""
        again, repeats = self._again, int(self._again.sum())
        named, imputation = _named_markers(self.records), _imputation(self.records)
        standard = named[: len(self.records.standard.places([column.heading for column in named], "marker"))]
        found: list[tuple[bool, bool, bool, bool, bool, int, Column]] = []
        for column in dict.fromkeys([*named, *(self.records.others if repeats else ())]):
            keys = structure.keys_of(column)[self._rows]
            if not 1 < len(np.unique(keys)) <= _MOST_MARKERS:
                continue
            is_text, is_named = not structure.has_times(column), column in named
            could_part = repeats > 0 and (is_text or structure.could_name_subjects(column))
            parts = could_part and 2 * structure.repeats(np.cumsum(~again), keys + 1) < repeats
            if not is_named and parts and self._choice(column) is None:  # such as the visit's name, or its number
                continue
            if (parts and (is_text or 4 * repeats > len(again))) or (is_named and is_text):
                order = column not in standard, not parts, not is_named, column is not imputation, not is_text
                found.append((*order, len(found), column))
        return min(found)[-1] if found else None
