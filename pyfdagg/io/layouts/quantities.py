"""The times and the values of a table, as numbers."""

from dataclasses import dataclass

import numpy as np

from ..._files import PathLike
from ..._numeric import Array
from ...errors import FileFormatError, listed
from ...rlang.values.times import SECONDS
from ..table import cell_parsing as parse
from ..table.columns import Coded, Column, Table, as_text
from ..table.headings import key
from ..table.notes import Caution, Doubts
from . import column_traits as structure
from .choices import Bound, Choices, Window
from .file_layout import FileLayout
from .records import Records
from .visit_names import Schedule, are_visit_names

NUMBERS, DATES, CLOCK = "numbers", "dates", "clock times"
_MONTHS_AND_YEARS = (
    "The times look like months and years, as in 11.2020, but were read as plain numbers. If they are dates, write "
    "them with a day, as in 2020-11-01."
)
_SAMPLE = 200  # distinct cells, from which the kind of time is told
_SHOWN_VISITS = 5
_INFINITIES = {"inf": np.inf, "-inf": -np.inf}
_HALF_A_DAY = 12  # hours
_ROLES = ("time", "value", "label")


@dataclass(frozen=True)
class Quantities:
    times: Array  # one for each cell of the records; NaN if missing
    values: Array
    kind: str  # of the times
    window: Window  # the least and the greatest time to keep
    reading: FileLayout  # how they were read, for a model to remember
    unused: set[str]  # the codes for a missing cell that were given, but that no cell has


def codes_for(role: str, records: Records, choices: Choices) -> dict[str, str]:
    """The codes for a missing cell, each with the way it was given. A bare one is for times and values."""
    names = {other: {other, key(records.headings.get(other, other))} for other in _ROLES}
    found = {}
    for given in choices.codes:
        name, _, code = given.partition("=")
        is_for_one = bool(code) and any(key(name) in own for own in names.values())
        if key(name) in names[role] if is_for_one else role != "label":
            found[code.strip() if is_for_one else given] = given
    return found


class Parser:
    def __init__(self, records: Records, choices: Choices, doubts: Doubts, notes: list[str]) -> None:
        self._records, self._choices, self._doubts, self._notes = records, choices, doubts, notes
        self._unused = set(choices.missing) - set(codes_for("label", records, choices).values())
        self._kind = NUMBERS  # of the times, once they are read
        self._reading = FileLayout()

    def parsed(self, path: PathLike) -> Quantities:
        return self.with_values(self.parsed_times(path))

    def parsed_times(self, path: PathLike) -> Quantities:
        """Still without values."""
        times, (low, high) = self._times(path), self._choices.bounds
        window = (self._bound("min", low), self._bound("max", high))
        return Quantities(times, np.zeros(0), self._kind, window, self._reading, self._unused)

    def with_values(self, timed: Quantities) -> Quantities:
        """`timed` may be from another parser, which read more rows."""
        column, self._reading = self._records.values, timed.reading
        found = self._numbers("value", column, self._without_codes("value", column) if column.numbers is None else None)
        used_by_times = set(codes_for("time", self._records, self._choices).values()) - timed.unused
        return Quantities(timed.times, found, timed.kind, timed.window, self._reading, self._unused - used_by_times)

    def _times(self, path: PathLike) -> Array:
        records, choices, column = self._records, self._choices, self._records.times
        cells = Coded.of(column.head) if column.numbers is not None else self._without_codes("time", column)
        sample = cells.texts[:_SAMPLE]
        sample = sample[~np.isin(sample, list(codes_for("time", records, choices)))]
        self._kind = kind = _kind_of(sample, records.headings.get("time", ""))
        self._require_as_fitted(kind, path)
        self._reading = self._reading.changed(dates=kind == DATES, clock=kind == CLOCK)
        if kind == NUMBERS and column.numbers is None and records.times.heading and are_visit_names(sample):
            return self._visits(cells)
        if kind == NUMBERS:
            if parse.are_months_and_years(sample):
                self._notes.append(Caution(_MONTHS_AND_YEARS))
            return self._numbers("time", column, cells)
        if column.numbers is not None:
            cells = self._without_codes("time", column)
        self._notes += column.remarks
        if kind == DATES:
            self._note_swapped_dates(cells)
            days = parse.days(cells, records.place, choices.date_order, self._doubts)
            if parse.may_begin_with_years(sample):
                self._note_short_years(cells, days)
            return days
        self._notes.append("The times are clock times, and were read as hours: 8:30 is 8.5.")
        self._doubt_of_days()
        hours = parse.hours(cells, records.place)
        self._note_midnight(hours)
        return hours

    def _visits(self, cells: Coded) -> Array:
        """A name that gives no time matters only in a row that has a value."""
        records, heading = self._records, self._records.times.heading
        schedule = Schedule.of(cells.texts, self._choices.like.visit_unit)
        self._reading = self._reading.changed(visit_unit=schedule.unit)
        times = np.array([schedule.times.get(name, np.nan) for name in cells.texts])
        has_value = ~records.values.coded.marks(parse.is_missing)[records.values.coded.codes]
        is_used = np.bincount(cells.codes, has_value, len(times)) > 0
        if timeless := cells.texts[np.isnan(times) & is_used & ~cells.marks(parse.is_missing)].tolist():
            sentence = (
                f"In {heading!r}, the names {listed(timeless)} give no time as the others do. Leave those visits out "
                "with --missing, or name another column with --time."
            )
            for name in timeless:
                self._doubts.add(sentence, "--missing", f"time={name}", about=name)
        in_order = sorted(schedule.times.items(), key=lambda visit: visit[1])
        shown = in_order if len(in_order) <= _SHOWN_VISITS else [*in_order[: _SHOWN_VISITS - 1], in_order[-1]]
        told = ", ".join(f"{name!r} is {time:g}" for name, time in shown)
        how = "by their numbers, as if they were evenly spaced" if schedule.only_counts else f"as {schedule.unit}"
        self._notes.append(f"The names of the visits were read {how}: {told}.")
        return times[cells.codes]

    def _bound(self, which: str, given: Bound) -> float | None:
        if given is None:
            return None
        text, flag = as_text(given), f"--{which}-time"
        if (bound := parse.moment(text, self._choices.date_order)) is None:
            raise ValueError(f"{flag} {text!r} should be a number, a date such as 2020-01-31, or a clock time.")
        kind = _kind_of(np.array([text]), "")
        if kind != NUMBERS and (kind != self._kind or self._choices.since_first_visit):
            raise ValueError(f"{flag} {text} needs times that are {kind}, without --since-first-visit. Give a number.")
        is_whole_day = which == "max" and kind == DATES and ":" not in text
        return float(np.nextafter(bound + 1, -np.inf)) if is_whole_day else bound

    def _require_as_fitted(self, kind: str, path: PathLike) -> None:
        like = self._choices.like
        fitted = CLOCK if like.clock else DATES if like.dates else NUMBERS
        is_comparable = self._choices.since_first_visit and {kind, fitted} != {DATES, CLOCK}
        if like.dates is not None and kind != fitted and not is_comparable:
            raise FileFormatError(f"The times in {path} are {kind}, but the model was fitted to {fitted}.")

    def _note_short_years(self, cells: Coded, days: Array) -> None:
        row = int(np.nanargmin(days))
        self._notes.append(
            f"The years have two digits, and were taken to stand last: {cells.at(row)!r} was read as "
            f"{np.datetime64(int(np.floor(days[row])), 'D')}. If they stand first, write them with four digits."
        )

    def _note_swapped_dates(self, cells: Coded) -> None:
        if found := parse.half_converted(cells):
            converted, left = found
            told = (
                f"Some dates were converted, such as {converted[: len('2020-01-31')]}, and others are text, such as "
                f"{left!r}. A spreadsheet does that when it expects the other order, and then swaps the day and month "
                "of those that it converts. Check them against their source."
            )
            self._notes.append(Caution(told))

    def _note_midnight(self, hours: Array) -> None:
        """In the order of the file, a subject's clock mostly runs on, but jumps back by over half a day."""
        who = np.repeat(self._records.ids.codes, self._records.width)
        cells = np.flatnonzero(~np.isnan(hours))
        cells = cells[np.argsort(who[cells], kind="stable")]
        steps = np.where(np.diff(who[cells]) == 0, np.diff(hours[cells]), np.nan)
        if (wraps := steps < -_HALF_A_DAY).any() and 2 * wraps.sum() > np.sum(steps < 0):
            told = (
                "the clock seems to run past midnight, but every time counts on one day. Write 25:00, or add the date."
            )
            self._notes.append(Caution(f"{self._records.place(cells[wraps.argmax() + 1])}: {told}"))

    def _doubt_of_days(self) -> None:
        for column in self._records.others:
            if parse.mostly(column.head, parse.is_date) and structure.varies_within(column, self._records.ids.codes):
                problem = f"The dates in {column.heading!r} differ within subjects, and a clock time has no day."
                if self._choices.asked["time"] or self._choices.like:
                    self._notes.append(problem)
                else:
                    sentence = f"{problem} Join the two in one column, or choose one with --time."
                    self._doubts.add(sentence, "--time", column.heading)

    def _numbers(self, role: str, column: Column, cells: Coded | None) -> Array:
        records, table = self._records, self._records.table
        if column.numbers is not None:
            found = column.numbers.copy()
        else:
            assert cells is not None
            fallback = usual_decimal_mark(table, cells)
            found = parse.numbers(cells, records.place, self._choices.decimal, fallback, self._doubts)
        found[self._coded(role, found)] = np.nan
        if (infinite := np.isinf(found)).any():
            cell = f"{found[infinite][0]}".replace("i", "I")
            problem = f"{cell!r} is not a number. To leave such cells out, give --missing={cell}."
            raise FileFormatError(f"{records.place(infinite.argmax())}: {problem}")
        self._notes += column.remarks
        return self._in_days(role, found, column.unit) if column.unit else found

    def _without_codes(self, role: str, column: Column) -> Coded:
        cells = column.coded
        for code, given in codes_for(role, self._records, self._choices).items():
            if (marked := cells.texts == code).any():
                self._count(role, given, code, int(marked[cells.codes].sum()))
                cells = Coded.merged(cells.codes, np.where(marked, "", cells.texts))
        return cells

    def _coded(self, role: str, numbers: Array) -> Array:
        """A mask of the numbers that are codes."""
        found = np.zeros(len(numbers), dtype=bool)
        for code, given in codes_for(role, self._records, self._choices).items():
            if (same := numbers == _INFINITIES.get(code.lower(), parse.number(code))).any():
                self._count(role, given, code, int(same.sum()))
                found |= same
        return found

    def _count(self, role: str, given: str, code: str, count: int) -> None:
        self._unused.discard(given)
        advice = f" If it is a true time, write --missing value={code}." if role == "time" and given == code else ""
        self._notes.append(f"Took {count:,} {role if count == 1 else role + 's'} of {code} as missing.{advice}")

    def _in_days(self, role: str, amounts: Array, unit: str) -> Array:
        like = self._choices.like
        if like and role not in like.durations and not (role == "time" and like.dates):
            self._notes.append(f"The {role}s are durations in {unit}, and stay so: the model knows of no unit.")
            return amounts
        self._reading = self._reading.changed(durations=(*self._reading.durations, role))
        what = "durations" if unit == "days" else f"durations in {unit}"
        self._notes.append(f"The {role}s are {what}, and were read as days.")
        return amounts if unit == "days" else amounts * SECONDS[unit] / SECONDS["days"]


def usual_decimal_mark(table: Table, cells: Coded) -> str | None:
    """For cells that leave it open. With no comma in sight it is a point, unless semicolons hint at decimal commas."""
    may_have_commas = table.separator == ";" or (table.separator and "," in "".join(cells.texts.tolist()))
    return parse.decimal_evidence(table.first_cells) if may_have_commas else "."


def _kind_of(cells: Array, heading: str) -> str:
    if parse.are_compact_dates(cells, heading) or parse.mostly(cells, parse.is_date):
        return DATES
    return CLOCK if parse.mostly(cells, parse.is_clock) else NUMBERS
