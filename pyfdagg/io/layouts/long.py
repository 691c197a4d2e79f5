"""The id, the time and the value of a table that has a row for each observation."""

from collections.abc import Callable

from ..table.columns import Column
from ..table.headings import obvious, role_key
from . import column_traits as s
from .roles import FEWEST_SUBJECTS, Roles


def settle_long(roles: Roles) -> None:
    if "id" not in roles.found and not roles.choices.asked["id"] and not roles.given("id"):
        sure, possible = groupings(roles)
        roles.settle("id", sure, possible)
        if len(sure) == 1 and roles.headings[sure[0]]:
            roles.notes.append(f"{roles.headings[sure[0]]!r} was taken for the subject; --id names another column.")
    roles.settle("id", roles.given("id"))
    if "time" not in roles.found:
        _settle_time(roles)
    if "value" not in roles.found:
        _settle_value(roles)


def _settle_time(roles: Roles) -> None:
    usual = [j for j in roles.free if obvious(roles.headings, "time", [j])]
    sure = obvious(roles.headings, "time", _varying(roles, usual))
    standard = [j for j in _varying(roles, roles.by_standard("time")) if s.gives_times(roles.columns[j])]
    if standard and not (len(sure) == 1 and _dates_the_values(roles, sure[0])):
        return roles.settle_by_standard("time", standard[0])
    if sure:
        return roles.settle("time", sorted(sure, key=lambda j: not s.has_times(roles.columns[j])))
    others = [j for j in _measured(roles, s.gives_times) if j not in roles.given("value")]
    others.sort(key=lambda j: (not s.has_dates(roles.columns[j]), not s.rises_within(roles.columns[j], roles.subjects)))
    if unusable := roles.by_standard("time"):
        roles.doubts.preface = f'The column {roles.headings[unusable[0]]!r} names no times, as "Week 4" would.'
    has_rival = len(others) >= (1 if roles.given("value") else 2)
    roles.settle("time", [j for j in usual if role_key(roles.headings[j]) == "time" and not has_rival], others)


def _dates_the_values(roles: Roles, place: int) -> bool:
    """Whether a column has times beside any value. A form that REDCap repeats has rows of its own, without the date."""
    values = roles.given("value") or [j for j in _measured(roles, s.has_numbers) if j != place]
    has_time = s.keys_of(roles.columns[place]) >= 0
    is_beside = not values or any((has_time & (s.keys_of(roles.columns[j]) >= 0)).any() for j in values)
    return s.has_times(roles.columns[place]) and is_beside


def _settle_value(roles: Roles) -> None:
    usual = [j for j in roles.free if obvious(roles.headings, "value", [j])]
    sure = obvious(roles.headings, "value", _varying(roles, usual))
    if len(sure) != 1 and (standard := roles.by_standard("value")):
        return roles.settle_by_standard("value", standard[0])
    if sure:
        return roles.settle("value", sure)
    labels = roles.given("label")
    others = [j for j in _measured(roles, s.has_numbers) if j not in labels]
    others.sort(key=lambda j: (bool(obvious(roles.headings, "time", [j])), not s.looks_measured(roles.columns[j])))
    if usual and others:  # the column with the usual name is constant, so the user must say
        return roles.settle("value", [], others)
    constant = [j for j in roles.free if s.has_numbers(roles.columns[j]) and j not in labels]
    constant = [j for j in constant if not roles.standard.is_bookkeeping(roles.headings[j])]
    roles.settle("value", others or roles.given("value"), constant)


def _varying(roles: Roles, places: list[int]) -> list[int]:
    """Where no subject has two rows, any column may be one that varies."""
    if roles.subjects.max() + 1 == len(roles.subjects):
        return places
    return [j for j in places if not roles.is_constant(j)]


def _measured(roles: Roles, test: Callable[[Column], bool]) -> list[int]:
    free = [j for j in roles.free if not roles.standard.is_bookkeeping(roles.headings[j])]
    fitting = _varying(roles, [j for j in free if test(roles.columns[j])])
    return [j for j in fitting if not s.counts_rows(roles.columns[j])] or fitting


def groupings(roles: Roles) -> tuple[list[int], list[int]]:
    """The columns that seem to name the subjects, and all that could; the likeliest first."""
    times = [s.keys_of(roles.columns[j]) for j in roles.given("time") if not roles.columns[j].problem]
    named_so = {j for role in ("time", "value", "label") for j in roles.given(role)} | roles.reserved
    ranked = []
    for j, column in enumerate(roles.columns):
        if j not in named_so and s.could_name_subjects(column):
            keys = s.keys_of(column)
            if _fewest_subjects(roles, j, 2) <= (count := keys.max() + 1) < len(keys):
                clashes = min((s.repeats(keys, time) for time in times), default=1)
                ranked.append((not s.is_in_runs(keys), clashes > 0, -count, j))
    ranked.sort()
    sure = [j for scattered, clashes, count, j in ranked if not (scattered or clashes)]
    is_enough = bool(sure) and -ranked[0][2] >= _fewest_subjects(roles, sure[0], FEWEST_SUBJECTS)
    possible = [entry for entry in ranked if not entry[1]] or ranked
    return sure if is_enough else [], [j for *_, j in possible if roles.headings[j]]


def _fewest_subjects(roles: Roles, place: int, usual: int) -> int:
    """A first column without a heading holds row names, as those of R's lists do, so one subject is enough."""
    return 1 if place == 0 and not roles.headings[0] else usual
