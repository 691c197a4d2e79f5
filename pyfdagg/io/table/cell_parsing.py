"""Numbers, dates and clock times from text. A convention is decided for a whole column, never cell by cell."""

import datetime
import itertools
import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..._shell import quoted
from ...errors import FileFormatError
from .columns import Coded
from .notes import Doubts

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
_ISO_DATE, _YEAR_LAST = re.compile(r"\d{4}-(\d\d)-(\d\d)"), re.compile(r"(\d\d?)[-/.](\d\d?)[-/.]\d\d")
_PLAIN_MOMENT = re.compile(r"[12][0-9]{3}-[0-9]{2}-[0-9]{2}(?:[ T][0-9]{2}:[0-9]{2}(?::[0-5][0-9])?)?")
_SHORT_DATE = re.compile(r"\d\d[-/.]\d\d[-/.]\d\d(?!\d)")
_MONTH_AND_YEAR = re.compile(r"(?:0?[1-9]|1[0-2])\.(?:19|20)\d\d")
_DAY = 86400  # seconds
_CLOCK_ALONE = re.compile(r"-?([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:[.,][0-9]+)?))?\s*(?:([AaPp])\.?[Mm]\.?)?")
_OTHER_THAN_DIGITS = re.compile(r"[^-0-9.]")
_EPOCH = datetime.date(1970, 1, 1).toordinal()
_MDY_UNLESS_DOTS = "mdy, unless with dots"  # where dates have dots, the day is nearly always first
_UNSTATED_ORDERS = ["dmy", _MDY_UNLESS_DOTS]
_ENOUGH = 5000  # distinct cells, to tell the decimal mark
_MONTHS = "january february march april may june july august september october november december".split()


def is_missing(cell: str) -> bool:
    return cell.lower() in MISSING


def _present(cells: Iterable[str]) -> list[str]:
    return [cell for cell in cells if not is_missing(cell)]


def is_number(cell: str) -> bool:
    return any(pattern.fullmatch(cell) for pattern in _NUMBER.values())


def is_date(cell: str) -> bool:
    return not is_number(cell) and any(_day(cell, order) is not None for order in ("dmy", "mdy"))


def is_clock(cell: str) -> bool:
    return _hour(cell) is not None


def decimal_evidence(cells: Iterable[str]) -> str | None:
    """The decimal mark that more of the cells need, if any needs one."""
    marked = [cell for cell in itertools.islice(cells, _ENOUGH) if "." in cell or "," in cell]
    balance = sum(bool(_NUMBER["."].fullmatch(cell)) - bool(_NUMBER[","].fullmatch(cell)) for cell in set(marked))
    return None if balance == 0 else "." if balance > 0 else ","


def number(cell: str, mark: str = ".") -> float:
    """NaN if it is none."""
    return float(cell.translate(_CLEAN[mark])) if _NUMBER[mark].fullmatch(cell) else np.nan


def numbers(cells: Coded, place: Place, decimal: str | None, fallback: str | None, doubts: Doubts) -> Array:
    """NaN where missing. Without `decimal` the cells decide, then `fallback`; 1,234 alone is ambiguous."""
    mark = decimal or decimal_evidence(cells.texts) or fallback
    if mark == "." and (found := _plain_numbers(cells)) is not None:
        return found[cells.codes]
    if mark is None and (marked := cells.marks(lambda cell: is_number(cell) and {",", "."} & set(cell))).any():
        row, mark = cells.first_row(marked), _likelier_mark(cells.texts[marked], cells.texts[~marked])
        doubt = f"{place(row)}: {cells.at(row)!r} could have a decimal point or a decimal comma."
        doubts.add(f"{doubt} Say which with --decimal.", "--decimal", mark)
    found = np.array([number(cell, mark or ".") for cell in cells.texts])
    wrong = ~np.isfinite(found) & ~cells.marks(is_missing)
    if not wrong.any():
        return found[cells.codes]
    cell = cells.at(row := cells.first_row(wrong))
    if np.isinf(found[cells.codes[row]]):
        problem = "is too large"
    elif is_number(cell):
        problem = "could have a decimal point or a decimal comma. Say which with --decimal"
    elif 2 * wrong[cells.codes].sum() > len(cells.codes) > 1:
        problem = "is not a number, nor are most cells of its column. Write them as plain numbers"
    else:
        problem = f"is not a number. Correct it, or to leave such cells out give --missing={quoted(cell)}"
    raise FileFormatError(f"{place(row)}: {cell!r} {problem}.")


def _likelier_mark(marked: Array, others: Array) -> str:
    """The one that makes the `marked` cells nearer in size to the `others`; without any, the comma."""

    def size(texts: Array, mark: str) -> float:
        sizes = np.abs([number(cell, mark) for cell in texts[:_ENOUGH]])
        return float(np.log(sizes[sizes > 0]).mean()) if (sizes > 0).any() else np.nan

    usual = size(others, ".")
    return "." if abs(size(marked, ".") - usual) < abs(size(marked, ",") - usual) else ","


def _plain_numbers(cells: Coded) -> Array | None:
    """All at once, if they have nothing but digits, a point and a sign."""
    texts, absent = cells.texts, cells.blank
    if _OTHER_THAN_DIGITS.search("".join(texts[~absent].tolist())):
        return None
    try:
        found = np.where(absent, "nan", texts).astype(float)
    except ValueError:
        return None
    return None if np.isinf(found).any() else found


def mostly(cells: Iterable[str], test: Callable[[str], Any]) -> bool:
    """Whether over half of the distinct cells that are not missing pass the test."""
    present = _present(set(cells))
    return sum(bool(test(cell)) for cell in present) > len(present) / 2


def are_compact_dates(cells: Iterable[str], heading: str) -> bool:
    """Such as 20200131, under a heading that says so."""
    present = _present(cells) if "date" in heading.lower() else []
    return bool(present) and all(re.fullmatch(r"(19|20)\d\d[01]\d[0-3]\d", cell) for cell in present)


def days(cells: Coded, place: Place, order: str | None, doubts: Doubts) -> Array:
    """Days since 1970, NaN where missing. Without `order`, day and month must be told apart by the dates themselves."""
    if (found := _plain_moments(cells)) is not None:
        return found[cells.codes]
    present, orders = ~cells.marks(is_missing), [order] if order else _UNSTATED_ORDERS
    readings = [np.array([_day(cell, one) for cell in cells.texts], dtype=float) for one in orders]
    readings.sort(key=lambda reading: np.isnan(reading).sum())
    invalid = [np.isnan(reading) & present for reading in readings]
    if invalid[0].any():
        row = cells.first_row(invalid[0])
        told = f"{place(row)}: {cells.at(row)!r} is not a valid date, or not written like the others."
        if not order and all(_day(cell, "mdy") is not None for cell in cells.texts[present]):
            told += " If the month is first, give --date-order mdy."
        raise FileFormatError(told)
    if not invalid[-1].any() and (differing := (readings[0] != readings[-1]) & present).any():
        row = cells.first_row(differing)
        doubt = f"{place(row)}: {cells.at(row)!r} could be day/month or month/day."
        doubts.add(f"{doubt} Say which with --date-order dmy or mdy.", "--date-order", orders[0])
    return readings[0][cells.codes]


def _plain_moments(cells: Coded) -> Array | None:
    """All at once, if they are written as 2020-01-31 or 2020-01-31 23:59:00. A long file may have millions."""
    absent = cells.blank
    if not all(map(_PLAIN_MOMENT.fullmatch, cells.texts[~absent])):
        return None
    try:
        moments = np.where(absent, "1970-01-01", cells.texts).astype("datetime64[s]")
    except ValueError:
        return None
    whole_days, seconds = np.divmod(moments.astype(np.int64), _DAY)
    return np.where(absent, np.nan, whole_days + seconds / _DAY)


def half_converted(cells: Coded) -> tuple[str, str] | None:
    """A date that a spreadsheet may have misread, and one that it left as text, if the cells look so.

    Set to the other order of day and month, it converts the dates that it can, swapping the two, and leaves the rest.
    """
    left = {cell: (int(found[1]), int(found[2])) for cell in cells.texts if (found := _YEAR_LAST.match(cell))}
    if not left:
        return None
    converted = {cell: (int(found[1]), int(found[2])) for cell in cells.texts if (found := _ISO_DATE.match(cell))}
    swappable = [cell for cell, (month, day) in converted.items() if month != day <= len(_MONTHS)]
    if not swappable:
        return None
    all_could_be_swapped = all(max(parts) <= len(_MONTHS) for parts in converted.values())
    none_could_be_read = all(max(parts) > len(_MONTHS) for parts in left.values())
    return (swappable[0], next(iter(left))) if all_could_be_swapped or none_could_be_read else None


def may_begin_with_years(cells: Iterable[str]) -> bool:
    """Whether all the dates have three parts of two digits, and would also be dates with the year first."""
    present = _present(cells)
    return bool(present) and all(_SHORT_DATE.match(cell) and _day(f"20{cell}", "dmy") is not None for cell in present)


def are_months_and_years(cells: Iterable[str]) -> bool:
    """Such as 11.2020, which is also a number."""
    present = _present(cells)
    return len(present) > 1 and all(map(_MONTH_AND_YEAR.fullmatch, present))


def hours(cells: Coded, place: Place) -> Array:
    """Since midnight, NaN where missing."""
    found = np.array([_hour(cell) for cell in cells.texts], dtype=float)
    if (invalid := np.isnan(found) & ~cells.marks(is_missing)).any():
        row = cells.first_row(invalid)
        raise FileFormatError(f"{place(row)}: {cells.at(row)!r} is not a clock time, as the others are.")
    return found[cells.codes]


def moment(cell: str, order: str | None = None) -> float | None:
    """One number, date or clock time, as the times of a file count it. None if it is none, or is ambiguous."""
    if is_number(cell):
        return None if np.isnan(found := number(cell)) else found
    readings = {_day(cell, one) for one in ([order] if order else _UNSTATED_ORDERS)} - {None}
    return readings.pop() if len(readings) == 1 else _hour(cell)


def _hour(cell: str) -> float | None:
    if not (found := _CLOCK_ALONE.fullmatch(cell)):
        return None
    hour, minute, second, half = int(found[1]), int(found[2]), float((found[3] or "0").replace(",", ".")), found[4]
    is_before = cell.startswith("-")  # an event, such as the dose
    if half and (is_before or not 1 <= hour <= 12):
        return None
    if half:
        hour = hour % 12 + (12 if half in "Pp" else 0)
    seconds = hour * 3600 + minute * 60 + second
    return (-seconds if is_before else seconds) / 3600


def _day(cell: str, order: str) -> float | None:
    found = _DATE.fullmatch(cell)
    if not found:
        return None
    first, separator, second, third, clock = found.groups()
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif first.isalpha() or (second.isdigit() and (order == "mdy" or (order == _MDY_UNLESS_DOTS and separator != "."))):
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
    return date.toordinal() - _EPOCH + seconds / _DAY
