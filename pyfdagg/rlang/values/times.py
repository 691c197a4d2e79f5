"""R's dates, instants and durations, as NumPy's and pandas', and back."""

import datetime
import re
import zoneinfo
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from .value import NA_DOUBLE, Kind, RValue, strings

SECONDS = {"secs": 1, "mins": 60, "hours": 3600, "days": 86400, "weeks": 604800}  # in each unit of a difftime
_NUMPY_UNITS = {"m": "mins", "h": "hours", "D": "days", "W": "weeks"}
CALENDAR_UNITS = ("Y", "M", "W", "D")
_PER_SECOND = {"us": 10**6, "ns": 10**9}
_MOST_TICKS = 9e18  # that 64 bits hold
_FIXED_ZONE = re.compile(r"<([+-])(\d\d)(\d\d)>.*")


def dates(value: RValue) -> Array:
    """datetime64[D], or finer if a Date has a fraction of a day."""
    instants = _ticks(value.data * SECONDS["days"], "us", "a date").view("M8[us]")
    days = instants.astype("M8[D]")
    return days if np.array_equal(days, instants, equal_nan=True) else instants


def instants(value: RValue) -> pd.DatetimeIndex:
    """Those of a POSIXct, to the microsecond. If it names no zone, they are given in UTC."""
    utc = pd.DatetimeIndex(_ticks(value.data, "us", "a time").view("M8[us]"), tz="UTC")
    return utc.tz_convert(_python_zone(zone_of(value) or "UTC"))


def durations(value: RValue) -> pd.TimedeltaIndex:
    """To the microsecond or, if that would round them, to the nanosecond."""
    seconds = value.data * SECONDS[value.labels("units")[0]]
    coarse = _ticks(seconds, "us", "a duration").view("m8[us]")
    rounded = np.abs(coarse / np.timedelta64(1, "s") - seconds) > 4 * np.abs(np.spacing(seconds))
    if rounded.any() and np.nanmax(np.abs(seconds)) * _PER_SECOND["ns"] < _MOST_TICKS:
        return pd.TimedeltaIndex(_ticks(seconds, "ns", "a duration").view("m8[ns]"))
    return pd.TimedeltaIndex(coarse)


def zone_of(value: RValue) -> str:
    """Empty for the zone of the machine on which R runs."""
    return (value.labels("tzone") or [""])[0] or ""


def as_posixct(value: RValue) -> RValue:
    """From a POSIXlt, which is a list of clock readings."""
    field = {name: part.data for name, part in value.entries().items()}
    months = (field["year"] + 1900 - 1970) * 12 + field["mon"]
    first_days = np.nan_to_num(months).astype(np.int64).view("M8[M]").astype("M8[D]").view(np.int64)
    days = np.where(np.isnan(months), np.nan, first_days + field["mday"] - 1)
    clock = days * SECONDS["days"] + field["hour"] * SECONDS["hours"] + field["min"] * SECONDS["mins"] + field["sec"]
    zone = _python_zone(zone_of(value)) if zone_of(value) else "tzlocal()"
    readings = pd.DatetimeIndex(_ticks(clock, "us", "a time").view("M8[us]"))
    summer = np.resize(field["isdst"] > 0, len(readings))
    try:
        found = from_instants(readings.tz_localize(zone, ambiguous=summer).tz_convert("UTC"))
    except Exception as error:  # pandas' versions differ in its class
        raise ValueError(f"it holds a time that does not exist in its zone ({error})") from None
    names = {"names": value.entries()["year"].attributes["names"]} if value.entries()["year"].labels("names") else {}
    return found.with_attributes({"tzone": strings([zone_of(value)]), **names})


def from_dates(times: Array) -> RValue:
    days = np.where(np.isnat(times), NA_DOUBLE, times.astype("M8[D]").view(np.int64))
    return RValue(Kind.DOUBLE, days, {"class": strings(["Date"])})


def from_instants(times: pd.DatetimeIndex) -> RValue:
    """A time without a zone is taken to be in UTC."""
    utc = (times if times.tz is None else times.tz_convert(None)).to_numpy()
    attributes = {"class": strings(["POSIXct", "POSIXt"]), "tzone": strings([_r_zone(times.tz)])}
    return RValue(Kind.DOUBLE, _seconds(utc - np.datetime64(0, "s")), attributes)


def from_durations(spans: Array, unit: str | None = None) -> RValue:
    """In `unit`; by default in NumPy's own if R has it, and otherwise in seconds."""
    own = np.datetime_data(spans.dtype)[0]
    if own in ("Y", "M"):
        raise ValueError("a duration in months or years has no fixed length")
    unit = unit or _NUMPY_UNITS.get(own, "secs")
    amounts = np.where(np.isnat(spans), NA_DOUBLE, _seconds(spans) / SECONDS[unit])
    return RValue(Kind.DOUBLE, amounts, {"class": strings(["difftime"]), "units": strings([unit])})


def _seconds(spans: Array) -> Array:
    """The whole seconds are split off first, since a double cannot count the nanoseconds since 1970."""
    whole, second = spans.astype("m8[s]"), np.timedelta64(1, "s")
    return np.where(np.isnat(spans), NA_DOUBLE, whole / second + (spans - whole) / second)


def _ticks(seconds: Array, unit: str, what: str) -> Array:
    """As int64, where the lowest value is NumPy's NaT."""
    missing = np.isnan(seconds)
    known = np.where(missing, 0.0, seconds)
    if (np.abs(known) > _MOST_TICKS / _PER_SECOND[unit]).any():
        raise ValueError(f"it holds {what} that is infinite, or beyond NumPy's range")
    whole = np.floor(known)
    ticks = whole.astype(np.int64) * _PER_SECOND[unit] + np.round((known - whole) * _PER_SECOND[unit]).astype(np.int64)
    return np.where(missing, np.iinfo(np.int64).min, ticks)


def _python_zone(name: str) -> datetime.tzinfo:
    if name == "UTC":
        return datetime.UTC
    if fixed := _FIXED_ZONE.fullmatch(name):
        offset = datetime.timedelta(hours=int(fixed[2]), minutes=int(fixed[3]))
        return datetime.timezone(-offset if fixed[1] == "-" else offset)
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise ValueError(f"its time zone {name!r} is unknown to Python") from None


def _r_zone(zone: Any) -> str:
    if zone is None:
        return "UTC"
    if name := getattr(zone, "key", None) or getattr(zone, "zone", None):  # zoneinfo's, or pytz's
        return name
    offset = zone.utcoffset(None)
    if offset is None or offset.total_seconds() % SECONDS["mins"]:
        raise ValueError(f"its time zone {zone!r} has no name that R knows; use tz_convert with one from zoneinfo")
    if not offset:
        return "UTC"
    hours, minutes = divmod(int(abs(offset.total_seconds())) // SECONDS["mins"], 60)
    shown, posix = ("+", "-") if offset.total_seconds() > 0 else ("-", "+")  # POSIX counts westwards
    return f"<{shown}{hours:02}{minutes:02}>{posix}{hours}:{minutes:02}"
