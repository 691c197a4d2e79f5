"""Numbers and dates from text. A convention is decided for a whole column, never cell by cell."""

import datetime
import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from .._numeric import Array
from ..errors import FileFormatError

MISSING = frozenset({"", "na", "n/a", "nan", "null", "none", "#n/a", "<na>", "nat", ".", "-", "–", "—"})
Place = Callable[[int], str]  # where a cell is, in words


def _number_pattern(mark: str, group: str) -> re.Pattern[str]:
    whole = rf"(?:[0-9]+|[1-9][0-9]{{0,2}}(?:[{group} \u00a0\u202f\u2009'’][0-9]{{3}})+)"
    return re.compile(rf"[-+−]?(?:{whole}(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?")


_NUMBER = {".": _number_pattern(".", ","), ",": _number_pattern(",", ".")}
_CLEAN = {mark: str.maketrans({**dict.fromkeys("., \u00a0\u202f\u2009'’"), mark: ".", "−": "-"}) for mark in _NUMBER}
_CLOCK = r"(?:,?[ T]\s*(\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?:\s*[AaPp][Mm])?\s*(?:Z|UTC|[-+]\d\d:?(?:\d\d)?)?))?"
_DATE = re.compile(
    rf"(?:[A-Za-z]{{3,9}},\s)?(\d{{1,4}}|[A-Za-z]{{3,9}})([-/. ]?)\s?"
    rf"(\d{{1,2}}|[A-Za-z]{{3,9}})[-/., ]*(\d{{1,4}}){_CLOCK}"
)
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]


def is_missing(cell: str) -> bool:
    return cell.lower() in MISSING


def is_number(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def is_date(cell: str) -> bool:
    return not is_number(cell) and any(_day(cell, order) is not None for order in ("dmy", "mdy"))


def decimal_evidence(cells: Array) -> str | None:
    """The decimal mark that more of the cells need, if any needs one."""
    balance = sum(bool(_NUMBER["."].fullmatch(c)) - bool(_NUMBER[","].fullmatch(c)) for c in pd.unique(cells)[:5000])
    return None if balance == 0 else "." if balance > 0 else ","


def numbers(cells: Array, place: Place, decimal: str | None, fallback: str | None) -> Array:
    """NaN where missing. Without `decimal` the cells decide, then `fallback`; 1,234 alone is ambiguous."""
    where, distinct = pd.factorize(cells)
    mark = decimal or decimal_evidence(distinct) or fallback
    found = np.full(len(distinct), np.nan)
    for k, cell in enumerate(distinct):
        if _NUMBER[mark or "."].fullmatch(cell) and (mark or not {",", "."} & set(cell)):
            found[k] = float(cell.translate(_CLEAN[mark or "."]))
            problem = "is too large" if np.isinf(found[k]) else ""
        elif is_number(cell):
            problem = "could have a decimal point or a decimal comma. Say which with --decimal"
        else:
            problem = "" if is_missing(cell) else "is not a number. Correct it, or leave the cell empty"
        if problem:
            raise FileFormatError(f"{place(int((where == k).argmax()))}: {cell!r} {problem}.")
    return found[where]


def looks_like_dates(cells: Array, heading: str) -> bool:
    present = [cell for cell in pd.unique(cells)[:200] if not is_missing(cell)]
    compact = "date" in heading.lower() and all(re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d", cell) for cell in present)
    return bool(present) and (compact or sum(map(is_date, present)) > len(present) / 2)


def days(cells: Array, place: Place, order: str | None) -> Array:
    """Days since 1970, NaN where missing. Without `order`, day and month must be told apart by the dates themselves."""
    where, distinct = pd.factorize(cells)
    present = np.array([not is_missing(cell) for cell in distinct])
    orders = [order] if order else ["dmy", "mdy"]
    readings = [np.array([_day(cell, one) for cell in distinct], dtype=float) for one in orders]
    readings.sort(key=lambda reading: np.isnan(reading).sum())
    invalid = [np.isnan(reading) & present for reading in readings]
    if invalid[0].any():
        k, problem = invalid[0].argmax(), "is not a valid date, or not written like the others"
    elif not invalid[-1].any() and (differing := (readings[0] != readings[-1]) & present).any():
        k, problem = differing.argmax(), "could be day/month or month/day. Say which with --date-order dmy or mdy"
    else:
        return readings[0][where]
    raise FileFormatError(f"{place(int((where == k).argmax()))}: {distinct[k]!r} {problem}.")


def _day(cell: str, order: str) -> float | None:
    found = _DATE.fullmatch(cell)
    if not found:
        return None
    first, separator, second, third, clock = found.groups()
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif first.isalpha() or (order == "mdy" and second.isdigit() and separator != "."):  # dots mean day first
        month, day, year = first, second, third
    else:
        day, month, year = first, second, third
    named = [k + 1 for k, name in enumerate(_MONTHS) if name.startswith(month.lower())]
    try:
        full_year = int(year) + {2: 2000 if int(year) < 69 else 1900, 4: 0}[len(year)]  # as POSIX reads %y
        date = datetime.date(full_year, named[0] if named else int(month), int(day))
        seconds = pd.Timestamp(f"1970-01-01 {clock.replace(',', '.')}").timestamp() if clock else 0.0
    except (ValueError, KeyError):
        return None
    return date.toordinal() - 719163 + seconds / 86400
