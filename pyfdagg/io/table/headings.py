"""What a heading says: the role of its column, or the time of its values."""

import re
from collections.abc import Iterable, Sequence

from ...errors import FileFormatError
from ...rlang.values.times import SECONDS
from .cell_parsing import is_clock, is_date, is_number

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
SERIES = re.compile(r"(.*?)[\s_.]*((?:(?<![^\W\d_])-)?\d+(?:[.,]\d+)?)(\D*)")
_DIGITS = re.compile(r"\d+")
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
    """The column that the user means by `name`. Where IL10 names a run of columns, it is not the column IL1.0."""
    is_a_run = any(re.fullmatch(rf"{re.escape(name)}[\W_]+\d.*", heading, re.IGNORECASE) for heading in headings)
    for same in (str.strip, lambda text: text.strip().casefold(), key, role_key):
        found = [j for j, heading in enumerate(headings) if same(heading) == same(name) and heading]
        if is_a_run:
            found = [j for j in found if _DIGITS.findall(headings[j]) == _DIGITS.findall(name)]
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


def with_plain_minus(text: str) -> str:
    """A typographer's minus is always a sign. An en dash is what a word processor makes of a hyphen."""
    return re.sub(r"(?<=[^\W\d_])−", " -", text).replace("−", "-").replace("–", "-")


def name_and_time(heading: str) -> tuple[str, str] | None:
    """Those of a heading such as 4, week_4, X2020.01.31 or "glucose 08:30"."""
    if len(heading) > _LONGEST:
        return None
    if is_time(heading := with_plain_minus(heading)):
        return "", heading
    if (parts := _PREFIXED.fullmatch(heading)) and (is_date(parts[2]) or is_clock(parts[2])):
        return key(parts[1]), parts[2]
    if parts := SERIES.fullmatch(heading):
        is_negative = re.fullmatch(r"X\.\d.*", heading)  # as make.names writes it
        return key(parts[1] + parts[3]), f"-{parts[2]}" if is_negative else parts[2]
    return None


def names_a_unit(heading: str) -> bool:
    """Whether it is a time with its unit, such as Week 2, 30 min or Week 3 (end)."""
    if (found := name_and_time(heading)) is None:
        return False
    before_the_time = key(_DIGITS.split(heading)[0])
    return any(re.fullmatch(unit, name) for unit in _SECONDS for name in (found[0], before_the_time))


def unit_in(heading: str) -> int | None:
    """The seconds in the unit that a heading such as wt_day7 or "Week 2 feed" gives its time in, if it names one."""
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold())
    found = {seconds for unit, seconds in _SECONDS.items() if any(re.fullmatch(unit, word) for word in words)}
    return found.pop() if len(found) == 1 else None
