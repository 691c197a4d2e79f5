"""What a heading says: the role of its column, or the time of its values."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from ..errors import FileFormatError
from ..rvalues.times import SECONDS
from .values import is_clock, is_date, is_number, number

_WHO = "subject subj patient participant person individual animal child sample case record study curve".split()
_TIME_WORDS = ("minute", "hour", "day", "week", "month", "year")
ALIASES = {
    "id": {"id", "idnum", "pid", "usubjid", "lid", *(who + end for who in _WHO for end in ("", "id", "no", "number"))},
    "time": {"time", "times", "t", "lt", "age", "date", "datetime", "timepoint"}
    | {"visit" + end for end in ("", "date", "time", "day")}
    | {unit + end for unit in _TIME_WORDS for end in ("", "s")},
    "value": {"value", "values", "val", "y", "ly", "measurement", "measure", "result", "reading", "response", "aval"},
    "label": {"label", "class", "group", "diagnosis", "outcome", "status", "category", "target"},
}
TIMES_ALONE = ("", "x", *ALIASES["time"])  # runs that name no measurement
_SUMMARIES = ("total", "totals", "grandtotal", "subtotal", "sum", "mean", "average", "median")
_SERIES = re.compile(r"(.*?)[\s_.]*((?:(?<![^\W\d_])-)?\d+(?:[.,]\d+)?)(\D*)")
_PREFIXED = re.compile(r"(X|\D+?(?=[\s_.]))[\s_.]?(.+)")  # X is from R's make.names
_YEAR = int(365.25 * SECONDS["days"])
UNITS = {  # the seconds in each, from the smallest
    "seconds": SECONDS["secs"],
    "minutes": SECONDS["mins"],
    "hours": SECONDS["hours"],
    "days": SECONDS["days"],
    "weeks": SECONDS["weeks"],
    "months": _YEAR // 12,
    "years": _YEAR,
}
UNIT_SPELLINGS = {
    "seconds": "seconds?|secs?",
    "minutes": "minutes?|mins?",
    "hours": "hours?|hrs?|^h$",
    "days": "days?|^d$",
    "weeks": "weeks?|wks?|^w$",
    "months": "months?|^mos?$",
    "years": "years?|yrs?",
}
_SECONDS = {spelling: UNITS[unit] for unit, spelling in UNIT_SPELLINGS.items()}
_LONGEST = 200  # of a heading that is searched for a time


def key(name: str) -> str:
    """A heading without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


def role_key(name: str) -> str:
    return key(re.sub(r"[(\[].*[)\]]$", "", name))  # "Time (days)" is a time


def role_of(heading: str) -> str | None:
    return next((role for role, known in ALIASES.items() if role_key(heading) in known), None)


def named(headings: Sequence[str], name: str) -> int | None:
    """The column that the user means by `name`."""
    for same in (str.strip, lambda text: text.strip().casefold(), key, role_key):
        found = [j for j, heading in enumerate(headings) if same(heading) == same(name) and heading]
        if len(found) > 1:
            raise FileFormatError(f"{len(found)} columns are called {name!r}. Rename all but one.")
        if found:
            return found[0]
    return None


def obvious(headings: Sequence[str], role: str, among: Iterable[int]) -> list[int]:
    """Those named after `role`, or else those with a usual name for it."""
    keys = {j: role_key(headings[j]) for j in among}
    return [j for j in keys if keys[j] == role] or [j for j in keys if keys[j] in ALIASES[role]]


def is_summary(cell: str) -> bool:
    return key(cell) in _SUMMARIES


def is_time(cell: str) -> bool:
    return is_number(cell) or is_date(cell) or is_clock(cell)


def name_and_time(heading: str) -> tuple[str, str] | None:
    """Those of a heading such as 4, week_4, X2020.01.31 or "glucose 08:30"."""
    if len(heading) > _LONGEST:
        return None
    if is_time(heading):
        return "", heading
    if (parts := _PREFIXED.fullmatch(heading)) and (is_date(parts[2]) or is_clock(parts[2])):
        return key(parts[1]), parts[2]
    if parts := _SERIES.fullmatch(heading):
        is_negative = re.fullmatch(r"X\.\d.*", heading)  # as make.names writes it
        return key(parts[1] + parts[3]), "-" * bool(is_negative) + parts[2]
    return None


def series(headings: Sequence[str], among: Iterable[int], asked: Iterable[str] = ()) -> dict[str, dict[str, int]]:
    """Runs of headings that differ by their time: by name, each time's column. `asked` are names that runs may have."""
    read = {j: found for j in among if (found := name_and_time(headings[j]))}
    wanted = set(map(key, asked))
    for name in {name for name, _ in read.values()}:
        own = {j: time for j, (other, time) in read.items() if other == name}
        respelled = {j: found for j in own if (found := _with_the_digits_in_its_name(headings[j]))}
        if _names_end_in_digits(name, list(own.values()), list(respelled.values()), wanted):
            read |= respelled
    runs: dict[str, dict[str, int]] = defaultdict(dict)
    for j, (name, time) in read.items():
        if time in runs[name]:
            raise FileFormatError(f"Two columns are headed {headings[j]!r}. Rename or remove one.")
        runs[name][time] = j
    return {name: run for name, run in runs.items() if len(run) > 1}


def _with_the_digits_in_its_name(heading: str) -> tuple[str, str] | None:
    """cd4.12 as R's `reshape` means it: cd4 at 12, and not cd at 4.12."""
    parts = _SERIES.fullmatch(heading)
    if not parts or "." not in parts[2]:
        return None
    digits, time = parts[2].split(".")
    return key(parts[1] + digits + parts[3]), time


def _names_end_in_digits(name: str, decimals: list[str], respelled: list[tuple[str, str]], asked: set[str]) -> bool:
    """Which of the two readings of a run's headings holds. Visits stand in order, so that decides where it can."""
    if name in TIMES_ALONE or any(re.fullmatch(f".*(?:{unit})", name) for unit in _SECONDS) or not respelled:
        return False
    times: dict[str, list[str]] = defaultdict(list)
    for own, time in respelled:
        times[own].append(time)
    if asked.intersection(times):
        return True
    wholes = sorted({int(number(time.replace(",", "."))) for time in decimals if is_number(time)})
    if not wholes or wholes[0] <= 0:  # no name ends in a lone 0
        return False
    if not _rise(decimals):
        return all(map(_rise, times.values())) or len(wholes) == 1
    if name in asked or not all(map(_rise, times.values())):
        return False
    # Both are in order. Times with decimals pass through whole numbers, one after another.
    has_gaps = wholes[-1] - wholes[0] >= len(wholes)
    is_alike = len(respelled) == len(decimals) and len(set(map(tuple, times.values()))) == 1
    return len(wholes) == 1 or (has_gaps and is_alike and len(respelled) > len(times))


def _rise(times: Sequence[str]) -> bool:
    return all(a < b for a, b in itertools.pairwise(number(time.replace(",", ".")) for time in times))


def in_one_unit(headings: Sequence[str], among: Iterable[int]) -> dict[str, dict[str, int]]:
    """The runs that change their unit, as Day 1, Day 3, Week 2 does. Each is named and counted in its first unit."""
    found = defaultdict(list)
    for j in among:
        name, time = name_and_time(headings[j]) or ("", "")
        for unit, seconds in _SECONDS.items():
            if parts := re.fullmatch(rf"(.*?)(?:{unit})(.*)", name):
                found[parts[1], parts[2]].append((name, seconds, number(time.replace(",", ".")), j))
                break
    runs = {}
    for own in found.values():
        (name, first, *_), units = own[0], [seconds for _, seconds, _, _ in own]
        times = [amount * seconds / first for _, seconds, amount, _ in own]
        if len(set(units)) > 1 and units == sorted(units) and all(a < b for a, b in itertools.pairwise(times)):
            runs[name] = {repr(time): j for time, (*_, j) in zip(times, own)}
    return runs


def names_a_unit(heading: str) -> bool:
    """Whether it is a time with its unit, such as Week 2."""
    found = name_and_time(heading)
    return found is not None and any(re.fullmatch(unit, found[0]) for unit in _SECONDS)


def unit_in(heading: str) -> int | None:
    """The seconds in the unit that a heading such as wt_day7 or "Week 2 feed" gives its time in, if it names one."""
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold())
    found = {seconds for unit, seconds in _SECONDS.items() if any(re.fullmatch(unit, word) for word in words)}
    return found.pop() if len(found) == 1 else None
