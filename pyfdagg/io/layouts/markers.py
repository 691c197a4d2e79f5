"""The curves of several markers in one table: in columns of their own, or stacked in one."""

import dataclasses
import functools
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ..._shell import quoted
from ...data.curves import Curves
from ...errors import FileFormatError, SizeLimitError, about, listed, unknown
from ..table import cell_parsing as parse
from ..table.columns import BLANK, Coded, Table
from ..table.headings import named, unit_in
from ..table.notes import Caution, Doubts
from .choices import Choices
from .cohort_columns import Wanted, codes_about, column_for
from .id_order import natural_key, note_lookalikes
from .observations import NothingObserved, Observations
from .quantities import Parser, Quantities, codes_for
from .records import Records, arrange

MAX_MARKERS = 200


@dataclass
class MarkerCells:
    """One marker on its way from cells to curves."""

    name: str
    records: Records
    choices: Choices
    codes: dict[str, str]  # for a missing cell, each with the way it was given
    notes: list[str] = field(default_factory=list)
    parsed: Quantities = field(init=False)
    subjects: Array = field(init=False)  # those that have an observation, as places among the ids


class MarkerReader:
    """`records` are those of all the rows, and `markers` are parsed."""

    def __init__(self, wanted: Wanted, choices: Choices, doubts: Doubts, notes: list[str]) -> None:
        self._wanted, self._choices, self._doubts, self._notes = wanted, choices, doubts, notes

    def all_ids(self, whole: Table, rows: Array | None) -> Coded:
        """Those of the whole table, by the layout that its `rows` have."""
        return self._arranged(whole, rows, next(iter(self._wanted.values), None)).all_ids

    def parse(self, whole: Table, rows: Array | None, path: PathLike) -> None:
        arranged = functools.partial(self._arranged, whole, rows)
        if self._wanted.marker is None:
            self._from_columns(arranged, path)
        else:
            self._from_stack(arranged(next(iter(self._wanted.values), None)), self._wanted.marker, path)

    def curves(self) -> dict[str, Curves | None]:
        """None for a marker without an observation, which only a model's may be."""
        shares_origins = self._choices.since_first_visit and len(self.markers) > 1
        origins = self.first_visits() if shares_origins else None
        found: dict[str, Curves | None] = dict.fromkeys(self.names)
        for marker in self.markers:
            own = None if origins is None else origins[marker.records.ids.texts].to_numpy()
            found[marker.name] = self._curves_of(marker, own)
        self._notes += _merged({marker.name: marker.notes for marker in self.markers})
        if unseen := [name for name, curves in found.items() if curves is None]:
            if len(unseen) == len(found):
                raise FileFormatError(f"No row has a time and a value of {listed(unseen)}.")
            self._notes.append(Caution(f"No subject has an observation of {listed(unseen)}."))
        return found

    @property
    def used_codes(self) -> set[str]:
        return {given for one in self.markers for code, given in one.codes.items() if code not in one.parsed.unused}

    def _topic(self, name: str) -> str | None:
        """What a message about that marker begins with."""
        return name if self._wanted.is_cohort else None

    def _curves_of(self, marker: MarkerCells, origins: Array | None) -> Curves | None:
        topic, is_new = self._topic(marker.name), not self._wanted.known
        with about(topic):
            try:
                given = marker.records, marker.parsed, marker.choices, self._doubts, marker.notes
                found = Observations.of(*given, topic, origins, is_stacked=self._wanted.marker is not None)
            except NothingObserved:
                if is_new:
                    raise
                return None
            curves, marker.subjects = found.curves(), found.subjects
        if topic and is_new and _is_constant(curves):
            marker.notes.append(Caution("It never changes within a subject. If it is a covariate, give --covariate."))
        return curves

    def _arranged(self, whole: Table, rows: Array | None, value: str | None) -> Records:
        choices = dataclasses.replace(
            self._choices,
            asked=self._choices.asked | {"value": value},
            reserved=(*self._wanted.reserved(value), *self._only_per_subject()),
            is_one_of_several=len(self._wanted.values) > 1,
        )
        return arrange(whole, rows, choices, self._doubts, self._notes)

    def _only_per_subject(self) -> list[str]:
        """The dates may be those of the visits, and the groups those of the ids, if the user names those columns."""
        return [name for name in self._wanted.per_subject.values() if named(self._choices.names, name) is None]

    def _from_columns(self, arranged: Callable[[str | None], Records], path: PathLike) -> None:
        asked: tuple[str | None, ...] = self._wanted.values or (None,)
        each = [arranged(value) for value in asked]
        headings = [
            (value if records.wide else None) or records.headings.get("value", "value")
            for value, records in zip(asked, each)
        ]
        self.records, self.names, self.markers = each[0], self._wanted.known or tuple(headings), []
        _require_one_unit(each)
        for name, records in zip(self.names, each):
            if any(records.headings.get(role) != each[0].headings.get(role) for role in ("id", "label")):
                raise FileFormatError(f"The markers {self.names[0]!r} and {name!r} are not laid out alike.")
            marker = self._marker(name, records)
            parser = Parser(records, marker.choices, self._doubts, marker.notes)
            with about(self._topic(name)):
                marker.parsed = parser.parsed(path)
            self.markers.append(marker)

    def _from_stack(self, records: Records, column: str, path: PathLike) -> None:
        kinds, self.records, self.markers = column_for(records.table, column, "marker").coded, records, []
        is_blank = np.repeat(kinds.blank[kinds.codes], records.width)
        if is_blank.any():
            cells = records.values.coded
            if (nameless := is_blank & ~cells.marks(parse.is_missing)[cells.codes]).any():
                raise FileFormatError(
                    f"{records.place(nameless.argmax())}: the value has no marker in {column!r}; a blank or NA is none."
                )
        kinds = self._as_the_model_spells(kinds)
        present = tuple(sorted(set(kinds.texts) - set(BLANK), key=natural_key))
        self.names = self._wanted.known or present
        if not 0 < len(self.names) <= MAX_MARKERS:
            raise SizeLimitError(
                f"The column {column!r} names {len(present):,} markers; it may have 1 to {MAX_MARKERS}."
            )
        if set(present).isdisjoint(self.names):
            raise FileFormatError(f"The column {column!r} has {listed(present)}, but none of {listed(self.names)}.")
        if others := [name for name in present if name not in self.names]:
            self._notes.append(Caution(f"The model has no marker {listed(others)}, so those rows are not read."))
        note_lookalikes("markers", np.array(present, dtype=object), self._notes)

        # The whole column decides how its dates and numbers are written.
        times = Parser(records, self._marker("", records).choices, self._doubts, self._notes).parsed_times(path)
        evidence = None if records.values.numbers is not None else parse.decimal_evidence(records.values.coded.texts)
        for name in filter(present.__contains__, self.names):
            own = np.flatnonzero((kinds.texts == name)[kinds.codes])
            marker = self._marker(name, records.taken(own))
            marker.choices = dataclasses.replace(marker.choices, decimal=self._choices.decimal or evidence)
            _require_numbers(marker, column)
            own_times = dataclasses.replace(times, times=times.times[records.cells_of(own)])
            parser = Parser(marker.records, marker.choices, self._doubts, marker.notes)
            with about(name):
                marker.parsed = parser.with_values(own_times)
            self.markers.append(marker)

    def _as_the_model_spells(self, kinds: Coded) -> Coded:
        """Only the letter case is free: "CD4%" and "CD4#" are two tests."""
        absent = {name.casefold(): name for name in self._wanted.known if name not in kinds.texts}
        folded, texts = [text.casefold() for text in kinds.texts], []
        for text, own in zip(kinds.texts, folded):
            is_free = text not in self._wanted.known and folded.count(own) == 1
            texts.append(absent.get(own, text) if is_free else text)
        return Coded.merged(kinds.codes, texts)

    def _marker(self, name: str, records: Records) -> MarkerCells:
        codes = codes_about(name, self._choices, (*self.names, *self._wanted.covariates))
        like = self._choices.like.changed(missing=())  # which are among the codes
        if name in like.marker_durations:
            like = like.changed(durations=(*like.durations, "value"))
        choices = dataclasses.replace(
            self._choices,
            like=like,
            missing=tuple(codes),
            is_one_of_several=len(self.names) > 1,
            logged=self._choices.logged or name in self._logged(),
        )
        return MarkerCells(name, records, choices, codes)

    def _logged(self) -> list[str]:
        found = []
        for name in self._wanted.log_of:
            if (place := named(self.names, name)) is None:
                raise unknown("marker in --log-of", name, self.names)
            found.append(self.names[place])
        return found

    def first_visits(self) -> pd.Series:
        """By id: the earliest time of any marker."""
        each = []
        for marker in self.markers:
            records, times = marker.records, marker.parsed.times
            visits = np.where(np.isnan(marker.parsed.values), np.nan, times) if records.wide else times
            each.append(pd.Series(visits, np.repeat(records.ids.texts[records.ids.codes], records.width)))
        return pd.concat(each).groupby(level=0).min()


def _is_constant(curves: Curves) -> bool:
    firsts = np.repeat(curves.values[curves.offsets[:-1]], curves.counts)
    return len(curves.times) > len(curves) > 1 and np.array_equal(curves.values, firsts)


def _require_numbers(marker: MarkerCells, column: str) -> None:
    """A laboratory's table also has tests whose results are words."""
    values = marker.records.values
    if values.numbers is not None or any(map(parse.is_number, values.coded.texts)):
        return
    codes = codes_for("value", marker.records, marker.choices)
    if words := [cell for cell in values.coded.texts if not parse.is_missing(cell) and cell not in codes]:
        advice = quoted(f"{column}!={marker.name}")
        raise FileFormatError(f"{marker.name} has no numbers, but {listed(words)}. Leave it out with --where {advice}.")


def _require_one_unit(each: list[Records]) -> None:
    """Of the runs whose headings are their times."""
    firsts = [records.values.heading for records in each if records.wide and not records.times.heading]
    units = {unit_in(heading): heading for heading in firsts if unit_in(heading)}
    if len(units) > 1:
        raise FileFormatError(f"The headings {listed(list(units.values()))} count time in different units. Use one.")


def _merged(notes: dict[str, list[str]]) -> list[str]:
    """What holds for every marker is told once, and the rest under its marker's name."""
    return [
        note if all(note in other for other in notes.values()) else type(note)(f"{name}: {note}")
        for name, own in notes.items()
        for note in own
    ]
