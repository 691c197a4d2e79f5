"""Which column plays which role, in a long or a wide table."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .._numeric import Array
from ..errors import FileFormatError
from . import structure as s
from .cells import Coded, Column, Table
from .choices import Choices
from .doubts import Caution, Doubts
from .headings import ALIASES, in_one_unit, key, named, names_a_unit, obvious, series

_SHOWN = 12
_VISIT = re.compile(r"baseline|screening|followup|^(base|bl|pre|post|start|final|last|end)$")
_COUNTERS = ("v", "var", "col", "column")  # runs whose numbers may only count the columns
_FEWEST_SUBJECTS = 3  # for a column without a usual name to be taken for the id


@dataclass(frozen=True)
class Records:
    """`times` and `values` have `width` cells for each row of the table: 1 if it is long."""

    table: Table
    ids: Coded
    all_ids: Coded  # before any rows were left out
    times: Column
    values: Column
    labels: Column | None
    width: int
    wide: bool
    headings: dict[str, str]  # the one that plays each role
    others: list[Column]  # those without a role

    def place(self, cell: int | np.integer) -> str:
        row = cell // self.width
        return f"Row {self.table.rows[row]}, subject {self.ids.at(row)!r}"


def arrange(whole: Table, rows: Array | None, choices: Choices, doubts: Doubts, notes: list[str]) -> Records:
    """Of the table's `rows`. Names that were asked for must exist; those from a model are used where they do."""
    table = whole if rows is None else whole.taken(rows)
    roles = _Roles(table, choices, doubts, notes)
    if runs := roles.runs_if_wide():
        times, values, width, names = roles.settle_wide(runs)
        roles.settle_label()
    else:
        roles.settle_long()
        roles.settle_label()
        if not {"time", "value"} <= roles.found.keys():
            raise FileFormatError("The table lacks times or values.")  # the doubts say more
        times, values, width, names = table.usable(roles.found["time"]), table.usable(roles.found["value"]), 1, {}
    found = roles.found
    headings = {role: table.headings[found[role]] for role in ALIASES if role in found} | names
    if "id" in found:
        table.usable(found["id"])
    all_ids = whole.columns[found["id"]].coded if "id" in found else Coded.of(np.arange(len(whole.rows)) + 1)
    ids = all_ids if rows is None else all_ids.taken(rows)
    labels = table.usable(found["label"]) if "label" in found else None
    for column in (table.columns[found[role]] for role in ("id", "label") if role in found):
        if column.code_labels:
            notes.append(f"{column.heading!r} is read as its codes, and not as their labels ({column.code_labels}).")
    others = [table.columns[j] for j in roles.free if not table.columns[j].problem]
    return Records(table, ids, all_ids, times, values, labels, width, bool(runs), headings, others)


class _Roles:
    def __init__(self, table: Table, choices: Choices, doubts: Doubts, notes: list[str]) -> None:
        self.table, self.choices, self.doubts, self.notes = table, choices, doubts, notes
        self.columns, self.headings = table.columns, table.headings
        self.found: dict[str, int] = {}
        self.mixed: dict[str, dict[str, int]] = {}  # the runs whose headings change their unit
        for role, name in choices.asked.items():
            name = name or choices.known.get(role)
            if name and (j := named(self.headings, name)) is not None:
                if j in self.found.values():
                    raise FileFormatError(f"The column {self.headings[j]!r} cannot play two roles.")
                self.found[role] = j

    @property
    def free(self) -> list[int]:
        taken = set(self.found.values())
        return [j for j, heading in enumerate(self.headings) if heading and j not in taken]

    def runs_if_wide(self) -> dict[str, dict[str, int]]:
        """Headings such as cd4 and cd8 look like a run too. A table is long if it has times, and repeats subjects."""
        if "value" in self.found or {"time", "value"} <= set(map(key, self.headings)):
            return {}
        self.mixed = in_one_unit(self.headings, self.free)
        converted = {j for run in self.mixed.values() for j in run.values()}
        runs = series(self.headings, [j for j in self.free if j not in converted]) | self.mixed
        if not runs or not self._given("time"):
            return runs
        if ids := self._given("id"):
            return {} if s.repeats(self.columns[ids[0]].coded.codes) else runs
        says_times = any(name in ("", "x", *ALIASES["time"]) for name in runs)
        return runs if says_times or (0 in self.free and self._names_each_row(0)) or not self._groupings()[0] else {}

    def settle_long(self) -> None:
        if "id" not in self.found and not self.choices.asked["id"] and not self._given("id"):
            sure, possible = self._groupings()
            self._settle("id", sure, possible)
            if len(sure) == 1 and self.headings[sure[0]]:
                self.notes.append(f"{self.headings[sure[0]]!r} was taken for the subject; --id names another column.")
        self._settle("id", self._given("id"))
        if "time" not in self.found:
            self._settle_time()
        if "value" not in self.found:
            self._settle_value()

    def _settle_time(self) -> None:
        usual = [j for j in self.free if obvious(self.headings, "time", [j])]
        if sure := obvious(self.headings, "time", self._varying(usual)):
            return self._settle("time", sure)
        others = [j for j in self._measured(s.has_times) if j not in self._given("value")]
        others.sort(key=lambda j: not s.rises_within(self.columns[j], self._subjects))
        is_forced = len(others) < (1 if self._given("value") else 2)
        self._settle("time", self._given("time") if is_forced else [], others)

    def _settle_value(self) -> None:
        usual = [j for j in self.free if obvious(self.headings, "value", [j])]
        if sure := obvious(self.headings, "value", self._varying(usual)):
            return self._settle("value", sure)
        labels = self._given("label")
        others = [j for j in self._measured(s.has_numbers) if j not in labels]
        others.sort(key=lambda j: (bool(obvious(self.headings, "time", [j])), not s.looks_measured(self.columns[j])))
        if usual and others:  # the column with the usual name is constant, so the user must say
            return self._settle("value", [], others)
        constant = [j for j in self.free if s.has_numbers(self.columns[j]) and j not in labels]
        self._settle("value", others or self._given("value") or constant)

    def settle_wide(self, runs: dict[str, dict[str, int]]) -> tuple[Column, Column, int, dict[str, str]]:
        """Either the headings are the times, or a run such as time1, time2 pairs with one such as value1, value2."""
        asked = self.choices.asked
        clocks = [name for name in runs if (name == key(asked["time"]) if asked["time"] else name in ALIASES["time"])]
        paired = [n for n in runs if len(clocks) == 1 and n != clocks[0] and runs[n].keys() == runs[clocks[0]].keys()]
        name = self._chosen_run(paired or list(runs))
        used = list(runs[name].values())
        clock = [runs[clocks[0]][visit] for visit in runs[name]] if paired else []
        self.found = {role: j for role, j in self.found.items() if role != "time"}
        self.found |= {f"column {j}": j for j in used + clock}
        if asked["time"] and not paired:
            self.notes.append("The table is wide, and its headings are the times, so --time has no effect.")
        elif not paired and (name in self.mixed or name in _COUNTERS):
            (first, *_, last), ends = runs[name], f"{self.headings[used[0]]!r} to {self.headings[used[-1]]!r}"
            self.notes.append(
                f"The headings {ends} were read as the times {first.removesuffix('.0')} to {last.removesuffix('.0')}."
            )
        self._settle_wide_id(min(used + clock))
        self._note_timeless(name, used, {j for run in runs.values() for j in run.values()})
        values = Column.joined([self.table.usable(j) for j in used])
        if paired:
            return (
                Column.joined(list(map(self.table.usable, clock))),
                values,
                len(used),
                {"time": clocks[0], "value": name},
            )
        headed = Coded(np.tile(np.arange(len(used)), len(self.table.rows)), np.array(list(runs[name]), dtype=object))
        return Column("", lambda: headed), values, len(used), {"value": name} if len(runs) > 1 and name else {}

    def _note_timeless(self, name: str, used: list[int], timed: set[int]) -> None:
        """A column of numbers that belongs with the run, by its place or its heading, but has no time."""
        for j in sorted(set(self.free) - timed):
            heading = key(self.headings[j])
            is_like = (len(name) > 1 and name in heading) or _VISIT.search(heading) or names_a_unit(self.headings[j])
            belongs = min(used) < j < max(used) or is_like
            if belongs and s.has_numbers(self.columns[j]) and not obvious(self.headings, "label", [j]):
                told = f"The column {self.headings[j]!r} has no time like the others, and is not read."
                self.notes.append(Caution(f"{told} If it is a visit, head it like {self.headings[used[0]]!r}."))

    def _chosen_run(self, names: list[str]) -> str:
        wanted = self.choices.asked["value"] or self.choices.known.get("value")
        if wanted and key(wanted) in names:
            return key(wanted)
        if len(names) > 1:
            choice = " or ".join(map(repr, names))
            self._doubt(f"The values could be the columns named {choice}; choose with --value.", "value", names[0])
        elif self.choices.asked["value"]:
            self.notes.append(f"No columns are named {wanted!r}. The table is wide, and has just one run of values.")
        return names[0]

    def _settle_wide_id(self, first_visit: int) -> None:
        """Row names that rise from 0 or 1 are left over from another table, if a column names the subjects."""
        if self._given("id") or self.choices.asked["id"]:
            return self._settle("id", self._given("id"))
        has_row_names = not self.headings[0] and all(self.columns[0].coded.texts)
        distinct = [j for j in self.free if j < first_visit and self._names_each_row(j)]
        if has_row_names and not (distinct and s.rises_from_one(self.columns[0])):
            self.found["id"] = 0
            self.notes += ["The row names were taken for the subjects; --id names a column."] * bool(distinct)
        elif distinct:
            self.found["id"] = distinct[0]
            self.notes.append(f"{self.headings[distinct[0]]!r} was taken for the subject; --id names another column.")
        elif obvious(self.headings, "time", [0]) and 0 in self.free:
            told = f"No column names the subjects, and the first is {self.headings[0]!r}. Each row counts as a subject"
            self.notes.append(Caution(f"{told}; if the rows are times, transpose the table."))
        else:
            self.notes.append("No column names the subjects, so they are numbered by their rows; --id names one.")

    def settle_label(self) -> None:
        usual = self._given("label")
        if len(usual) > 1:
            usual = [j for j in usual if self._is_constant(j)] or usual
        if self.choices.labelled or self.choices.asked["label"]:
            possible = usual or [j for j in self.free if self._is_constant(j)] or self.free
            self._settle("label", sorted(possible, key=lambda j: not s.looks_like_classes(self.columns[j])))
        elif len(usual) == 1 and self.choices.labelled is None and not self.columns[usual[0]].problem:
            self.found["label"] = usual[0]

    def _settle(self, role: str, sure: list[int], possible: list[int] | None = None) -> None:
        """One that is `sure` is taken. Otherwise the first of them, or of the `possible`, is a guess."""
        if role in self.found:
            return
        # Another measurement must not pass for the model's.
        if name := self.choices.asked[role] or (role != "id" and self.choices.known.get(role)):
            raise FileFormatError(f"There is no {role} column {name!r}. {self.table.listing()}")
        candidates = sure or possible or []
        if len(sure) != 1:
            choice = " or ".join(repr(self.headings[j]) for j in candidates[:_SHOWN])
            doubt = f"The {role} column could be {choice}" if candidates else f"No column is obviously the {role}"
            self._doubt(f"{doubt}; name it with --{role}.", role, self.headings[candidates[0]] if candidates else "COL")
        if candidates:
            self.found[role] = candidates[0]

    def _doubt(self, sentence: str, role: str, guess: str) -> None:
        self.doubts.add(sentence, f"--{role}", guess)
        self.doubts.closing = self.table.listing()

    def _given(self, role: str) -> list[int]:
        """The column that has the role already, or those whose names suggest it."""
        return [self.found[role]] if role in self.found else obvious(self.headings, role, self.free)

    @cached_property
    def _subjects(self) -> Array:
        return self.columns[self.found["id"]].coded.codes if "id" in self.found else np.arange(len(self.table.rows))

    def _is_constant(self, j: int) -> bool:
        return not self.columns[j].problem and not s.varies_within(self.columns[j], self._subjects)

    def _varying(self, places: list[int]) -> list[int]:
        """Where no subject has two rows, any column may be one that varies."""
        if self._subjects.max() + 1 == len(self._subjects):
            return places
        return [j for j in places if not self._is_constant(j)]

    def _measured(self, test: Callable[[Column], bool]) -> list[int]:
        fitting = self._varying([j for j in self.free if test(self.columns[j])])
        return [j for j in fitting if not s.counts_rows(self.columns[j])] or fitting

    def _names_each_row(self, j: int) -> bool:
        """A covariate may be distinct by chance, so numbers must rise, and a few rows prove nothing."""
        column, count = self.columns[j], len(self.table.rows)
        if any(obvious(self.headings, role, [j]) for role in ("time", "label")) or (j and count < _FEWEST_SUBJECTS):
            return False
        is_in_order = s.rises_within(column, np.zeros(count, dtype=int))
        return s.could_name_subjects(column) and is_in_order and len(column.coded.texts) == count

    def _groupings(self) -> tuple[list[int], list[int]]:
        """The columns that could name the subjects of a long table, the likeliest first; and those that surely do."""
        times = [s.keys_of(self.columns[j]) for j in self._given("time") if not self.columns[j].problem]
        named_so = {j for role in ("time", "value", "label") for j in self._given(role)}
        ranked = []
        for j, column in enumerate(self.columns):
            if j not in named_so and s.could_name_subjects(column):
                keys = s.keys_of(column)
                if 1 < (count := keys.max() + 1) < len(keys):
                    clashes = min((s.repeats(keys, time) for time in times), default=1)
                    ranked.append((not s.is_in_runs(keys), clashes > 0, -count, j))
        ranked.sort()
        sure = [j for scattered, clashes, count, j in ranked if not (scattered or clashes)]
        is_enough = bool(sure) and -ranked[0][2] >= _FEWEST_SUBJECTS
        possible = [entry for entry in ranked if not entry[1]] or ranked
        return sure if is_enough else [], [j for *_, j in possible if self.headings[j]]
