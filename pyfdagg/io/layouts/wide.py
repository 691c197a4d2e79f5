"""The runs of columns, and the id, of a table that has a row for each subject."""

import re

import numpy as np

from ...errors import FileFormatError, listed
from ..table.cell_parsing import number
from ..table.columns import Coded, Column
from ..table.headings import ALIASES, TIMES_ALONE, key, names_a_unit, obvious
from ..table.notes import Caution
from . import column_traits as s
from .long import groupings
from .roles import FEWEST_SUBJECTS, Roles
from .runs import runs_among

_VISIT = re.compile(r"baseline|screening|followup|^(base|bl|pre|post|start|final|last|end)$")
_COUNTERS = ("v", "var", "col", "column")  # runs whose numbers may only count the columns


def runs_if_wide(roles: Roles) -> dict[str, dict[str, int]]:
    """Headings such as cd4 and cd8 look like a run too. A table is long if it has times, and repeats subjects."""
    if "value" in roles.found or {"time", "value"} <= set(map(key, roles.headings)):
        return {}
    if roles.by_standard("time") and roles.given("id") and s.repeats(roles.columns[roles.given("id")[0]].coded.codes):
        return {}
    among = sorted({*roles.free, *roles.reserved})  # a first visit may be a covariate too
    asked, follows_a_wide_model = [*roles.choices.names, *roles.choices.reserved], bool(roles.choices.like.wide)
    found = runs_among(roles.headings, among, asked, may_be_one=follows_a_wide_model)
    runs, roles.open_runs = found.by_name, found.open
    runs = {name: run for name, run in runs.items() if not roles.reserved.issuperset(run.values())}
    if not runs or not roles.given("time"):
        return runs
    if ids := roles.given("id"):
        return {} if s.repeats(roles.columns[ids[0]].coded.codes) else runs
    says_times = any(name in TIMES_ALONE for name in runs)
    return runs if says_times or (0 in roles.free and _names_each_row(roles, 0)) or not groupings(roles)[0] else {}


def settle_wide(roles: Roles, runs: dict[str, dict[str, int]]) -> tuple[Column, Column, int, dict[str, str]]:
    """Either the headings are the times, or a run such as time1, time2 pairs with one such as value1, value2."""
    asked = roles.choices.asked
    clocks = [name for name in runs if (name == key(asked["time"]) if asked["time"] else name in ALIASES["time"])]
    paired = [n for n in runs if len(clocks) == 1 and n != clocks[0] and runs[n].keys() == runs[clocks[0]].keys()]
    name = _chosen_run(roles, paired or list(runs))
    used = list(runs[name].values())
    clock = [runs[clocks[0]][visit] for visit in runs[name]] if paired else []
    roles.found = {role: j for role, j in roles.found.items() if role != "time"}
    roles.found |= {f"column {j}": j for j in used + clock}
    if asked["time"] and not paired:
        roles.notes.append("The table is wide, and its headings are the times, so --time has no effect.")
    elif not paired and (name in roles.open_runs or name in _COUNTERS):
        first, last = (end(runs[name], key=lambda time: number(time.replace(",", "."))) for end in (min, max))
        ends = f"{roles.headings[runs[name][first]]!r} to {roles.headings[runs[name][last]]!r}"
        roles.notes.append(
            f"The headings {ends} were read as the times {first.removesuffix('.0')} to {last.removesuffix('.0')}."
        )
    _settle_wide_id(roles, min(used + clock))
    _note_timeless(roles, name, used, {j for run in runs.values() for j in run.values()})
    values = Column.joined([roles.table.usable(j) for j in used])
    if paired:
        return (
            Column.joined(list(map(roles.table.usable, clock))),
            values,
            len(used),
            {"time": clocks[0], "value": name},
        )
    headed = Coded(np.tile(np.arange(len(used)), len(roles.table.rows)), np.array(list(runs[name]), dtype=object))
    is_remembered = name and (len(runs) > 1 or name in roles.open_runs)  # so that a model reads its headings alike
    return Column("", lambda: headed), values, len(used), {"value": name} if is_remembered else {}


def _note_timeless(roles: Roles, name: str, used: list[int], timed: set[int]) -> None:
    """The columns of numbers that have no time. Those that belong with the run, by place or heading, get a caution."""
    later = []
    for j in sorted(set(roles.free) - timed):
        heading = roles.headings[j]
        is_like = (len(name) > 1 and name in key(heading)) or _VISIT.search(key(heading)) or names_a_unit(heading)
        if not (is_like or j > min(used)):
            continue
        if not s.has_numbers(roles.columns[j]) or obvious(roles.headings, "label", [j]):
            continue
        if is_like or j < max(used):
            told = f"The column {heading!r} has no time like the others, and is not read."
            roles.notes.append(Caution(f"{told} If it is a visit, head it like {roles.headings[used[0]]!r}."))
        else:
            later.append(heading)
    if later:
        roles.notes.append(f"These columns of numbers follow the visits, and are not read as visits: {listed(later)}.")


def _chosen_run(roles: Roles, names: list[str]) -> str:
    wanted = roles.choices.asked["value"] or roles.choices.known.get("value")
    if wanted and key(wanted) in names:
        return key(wanted)
    if roles.choices.is_one_of_several:
        raise FileFormatError(f"There is no column, or run of columns, named {wanted!r}. The runs are {listed(names)}.")
    if len(names) > 1:
        choice = " or ".join(map(repr, names))
        roles.doubt(f"The values could be the columns named {choice}; choose with --value.", "value", names[0])
    elif roles.choices.asked["value"]:
        told = f"No columns are named {wanted!r}. The table is wide, and has just one run of values"
        is_another_marker = names[0] not in TIMES_ALONE
        roles.notes.append(Caution(f"{told}, so {names[0]!r} is read instead.") if is_another_marker else f"{told}.")
    elif wanted and roles.choices.like.wide and names[0] not in TIMES_ALONE:
        roles.notes.append(Caution(f"The model was fitted to {wanted!r}, but these values are {names[0]!r}."))
    return names[0]


def _settle_wide_id(roles: Roles, first_visit: int) -> None:
    """Row names that rise from 0 or 1 are left over from another table, if a column names the subjects."""
    if roles.given("id") or roles.choices.asked["id"]:
        return roles.settle("id", roles.given("id"))
    has_row_names = not roles.headings[0] and all(roles.columns[0].coded.texts)
    distinct = [j for j in roles.free if j < first_visit and _names_each_row(roles, j)]
    if has_row_names and not (distinct and s.rises_from_one(roles.columns[0])):
        roles.found["id"] = 0
        if distinct:
            roles.notes.append("The row names were taken for the subjects; --id names a column.")
    elif distinct:
        roles.found["id"] = distinct[0]
        roles.notes.append(f"{roles.headings[distinct[0]]!r} was taken for the subject; --id names another column.")
    elif obvious(roles.headings, "time", [0]) and 0 in roles.free:
        told = f"No column names the subjects, and the first is {roles.headings[0]!r}. Each row counts as a subject"
        roles.notes.append(Caution(f"{told}; if the rows are times, transpose the table."))
    else:
        roles.notes.append("No column names the subjects, so they are numbered by their rows; --id names one.")


def _names_each_row(roles: Roles, j: int) -> bool:
    """A covariate may be distinct by chance, so numbers must rise, and a few rows prove nothing."""
    column, count = roles.columns[j], len(roles.table.rows)
    if any(obvious(roles.headings, role, [j]) for role in ("time", "label")) or (j and count < FEWEST_SUBJECTS):
        return False
    is_in_order = s.rises_within(column, np.zeros(count, dtype=int))
    return s.could_name_subjects(column) and is_in_order and len(column.coded.texts) == count
