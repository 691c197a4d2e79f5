"""The times of an R series (ts, zoo or xts), set against the index of a pandas result."""

import dataclasses
import re
import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...rlang.values import times
from ...rlang.values.value import Kind, RValue, level_name
from .cells import Cells
from .names import Indexes, Names, Note

TIME_ATTRIBUTES = ("tsp", "index", "frequency", "oclass", "tclass")
_FIRST_YEAR = 1000  # a series that starts earlier counts steps, and not years
_MONTHS = 12
_DECIMALS = 5  # of a time in years, as R's option ts.eps has it
_PERIODS = {"yearmon": 12, "yearqtr": 4}
_YEAR_AND_MONTH = re.compile(r"\d{4}\W*(?:\d\d?|[A-Za-z]+)")
_MONTHS_IN = {"M": 1, "Q": 3}
_UNCOMPARED = "{theirs}'s times went uncompared, since {ours}'s index holds no times of that kind"
_UNLIKE = "{ours}'s index is not {theirs}'s times, and the values were compared by position"
_SHORTER = "{ours}'s periods are shorter than {theirs}'s, and each was taken to stand for the one that it lies in"
_Spellings = tuple[list[str | None], list[str | None]]


@dataclass(frozen=True)
class _Times:
    values: Array | pd.DatetimeIndex
    frequency: float = 1.0  # steps in a unit of time

    @property
    def are_years(self) -> bool:
        return not isinstance(self.values, pd.DatetimeIndex) and self.values.min() >= _FIRST_YEAR


def on_shared_times(ours: Cells, theirs: Cells, indexes: Indexes) -> tuple[Cells, Cells, list[Note]] | None:
    """Both with their times as the names of their rows, or ours without names if the two cannot be set side by side.

    None if R's value is no series, or if either side leaves its times unsaid.
    """
    own, other = ours.names[0], _times_of(theirs.source)
    if other is None or own is None or theirs.names[0] is not None or len(other.values) != len(theirs.values):
        return None
    found = _labels(own, other, indexes)
    if isinstance(found, Note):
        return ours.with_names(None, 0), theirs, [found]
    return ours.with_names(Names(found[0]), 0), theirs.with_names(Names(found[1]), 0), []


def without_times(cells: Cells) -> Cells:
    """Once they have been dealt with."""
    kept = {name: value for name, value in cells.source.attributes.items() if name not in TIME_ATTRIBUTES}
    return dataclasses.replace(cells, source=dataclasses.replace(cells.source, attributes=kept))


def _times_of(series: RValue) -> _Times | None:
    if len(span := series.labels("tsp")) == 3 and series.shape[0]:
        start, _, frequency = span
        return _Times(start + np.arange(series.shape[0]) / frequency, frequency)
    index = series.attributes.get("index")
    if index is None or not series.inherits("zoo") or index.kind not in (Kind.INTEGER, Kind.DOUBLE):
        return None
    if not len(index.data) or index.inherits("factor"):
        return None
    if series.inherits("xts") or index.inherits("POSIXct") or index.inherits("Date"):
        seconds = index.data * (times.SECONDS["days"] if index.inherits("Date") else 1)
        zone = {name: value for name, value in index.attributes.items() if name == "tzone"}
        return _Times(times.instants(RValue(Kind.DOUBLE, seconds, zone)))
    periods = next((count for name, count in _PERIODS.items() if index.inherits(name)), None)
    return _Times(index.data, periods or (series.labels("frequency") or [1.0])[0])


def _labels(own: Names, other: _Times, indexes: Indexes) -> _Spellings | Note:
    """Each side's times in one spelling, or else why there is none."""
    numbers = pd.to_numeric(pd.Series(own.labels), errors="coerce").to_numpy(float)
    if not np.isnan(numbers).any():
        return Note(_UNCOMPARED) if isinstance(other.values, pd.DatetimeIndex) else _numbers(numbers, other, indexes)
    if (dates := _dates(own)) is None:
        return Note(_UNCOMPARED)
    if isinstance(other.values, pd.DatetimeIndex):
        theirs = other.values.tz_localize(None) if dates.tz is None else other.values.tz_convert(dates.tz)
        return _as_finely_as(own, dates), _as_finely_as(own, theirs)
    if not other.are_years:
        return Note(_UNCOMPARED)
    if _MONTHS % other.frequency == 0:
        return _as_parts_of_years(own, dates, other)
    # Weeks and days do not divide a year, so R's times for them are only near the dates.
    years = dates.year.to_numpy() + (dates.dayofyear.to_numpy() - 1) / (365 + dates.is_leap_year)
    starts_alike = abs(years[0] - other.values[0]) < 1 / other.frequency
    return Note("only the first of the times could be compared") if starts_alike else Note(_UNLIKE, is_doubt=True)


def _as_parts_of_years(own: Names, dates: pd.DatetimeIndex, other: _Times) -> _Spellings | Note:
    """Any day of a period stands for it. A month or a quarter stands for no other kind of period."""
    length = _MONTHS / other.frequency  # of R's periods, in months
    periods, places = np.divmod(dates.month.to_numpy() - 1, length)
    ours, theirs = _spelled(dates.year.to_numpy() + periods / other.frequency), _spelled(other.values)
    if (kind := _kind_of_period(own)) is None or _MONTHS_IN[kind] == length:
        return ours, theirs
    may_name_them = _MONTHS_IN[kind] < length and ours == theirs and len(set(places)) == 1
    return Note(_SHORTER, is_doubt=True) if may_name_them else (own.labels, theirs)


def _kind_of_period(names: Names) -> str | None:
    """pandas' letter for months or quarters, if the names spell those."""
    label = names.labels[0] or ""
    if "Q" in label:
        return "Q"
    return "M" if _YEAR_AND_MONTH.fullmatch(label) else None


def _numbers(numbers: Array, other: _Times, indexes: Indexes) -> _Spellings | Note:
    ours, theirs = _spelled(numbers), _spelled(other.values)
    if sorted(ours, key=str) == sorted(theirs, key=str):
        return ours, theirs
    most_rows = max(len(numbers), *indexes.sizes, 0)
    may_be_rows = (numbers == np.round(numbers)).all() and numbers.min() >= 0 and numbers.max() <= most_rows
    if may_be_rows and _spelled(1 + numbers / other.frequency) == theirs:  # of a series whose first row was at 1
        return theirs, theirs
    if may_be_rows and other.values.min() > most_rows:
        return Note(_UNCOMPARED)
    if other.values.max() <= most_rows < numbers.min():  # R was not told the times, and counts rows
        return Note(_UNCOMPARED)
    return Note(_UNLIKE, is_doubt=True) if may_be_rows or other.values[0] == 1 else (ours, theirs)


def _dates(names: Names) -> pd.DatetimeIndex | None:
    """A period counts as its first day."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        starts_with_a_year = all(label and label[:4].isdigit() for label in names.labels)
        for utc in (False, True) if starts_with_a_year else ():  # summer time gives two offsets
            try:
                dates = pd.to_datetime(names.labels, format="mixed", utc=utc)
            except (ValueError, OverflowError):
                continue
            if isinstance(dates, pd.DatetimeIndex):
                return dates
    return None


def _as_finely_as(names: Names, dates: pd.DatetimeIndex) -> list[str | None]:
    """Months and quarters are compared as such."""
    if kind := _kind_of_period(names):
        return list(dates.tz_localize(None).to_period(kind).astype(str))
    return [str(date).removesuffix(" 00:00:00") for date in dates.round("us")]


def _spelled(numbers: Array | pd.DatetimeIndex) -> list[str | None]:
    return [level_name(number) for number in (np.round(np.asarray(numbers, float), _DECIMALS) + 0.0).tolist()]
