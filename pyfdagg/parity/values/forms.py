"""Values that the two languages hold in different forms: sparse matrices, periods, and the dates of a text file."""

import math

import numpy as np
import pandas as pd

from ...errors import SizeLimitError
from ...io.formats.r_csv import FROM_TEXT
from ...rlang.values import times
from ...rlang.values.value import Kind, RValue, integers, strings
from .names import Misfit

PERIOD = "period"  # an attribute of text: the frequency of the pandas periods that it spells
MOST_CELLS = 50_000_000  # of a sparse matrix, which is compared as a full one
_FREQUENCIES = {"yearmon": "M", "yearqtr": "Q"}  # of zoo's classes, as pandas spells them
_MONTHS = 12


def in_the_form_of(ours: RValue, theirs: RValue) -> tuple[RValue, RValue]:
    """Both, with one turned into the other's form where that is needed to compare them."""
    has_slots = ours.kind == Kind.S4 or (ours.kind == Kind.LIST and not ours.is_frame and "names" in ours.attributes)
    if theirs.kind == Kind.S4 and not has_slots:
        return ours, _full_matrix(theirs) or theirs
    if PERIOD in ours.attributes:
        ours = _periods(ours, theirs)
    if FROM_TEXT in theirs.attributes:
        theirs = _dates_of_text(theirs, ours)
    return ours, theirs


def require_room(shape: tuple[int, ...]) -> None:
    if math.prod(shape) > MOST_CELLS:
        size = " × ".join(f"{length:,}" for length in shape)
        raise SizeLimitError(
            f"A sparse matrix of {size} is past the limit of {MOST_CELLS:,} cells. Compare its triplets as a table."
        )


def _full_matrix(value: RValue) -> RValue | None:
    """An object of the package Matrix as a plain matrix; None for any other."""
    name, slots = value.labels("class")[0], {key: slot for key, slot in value.slots.items() if slot is not None}
    if value.attributes["class"].labels("package") != ["Matrix"] or not name.endswith("Matrix") or "Dim" not in slots:
        return None
    content, structure, storage = name[:3]  # as in dgCMatrix: doubles, general, by columns
    shape = tuple(map(int, slots["Dim"].data))
    require_room(shape)
    full = np.zeros(shape)
    if storage in "CRT":
        rows = slots["i"].data if "i" in slots else np.repeat(np.arange(shape[0]), _counts(slots["p"]))
        columns = slots["j"].data if "j" in slots else np.repeat(np.arange(shape[1]), _counts(slots["p"]))
        np.add.at(full, (rows.astype(int), columns.astype(int)), slots["x"].data if "x" in slots else 1.0)
    elif storage == "i":  # diagonal
        np.fill_diagonal(full, slots["x"].data if len(slots["x"].data) else 1.0)
    elif "x" in slots and len(slots["x"].data) == full.size:
        full = slots["x"].data.reshape(shape, order="F").copy()
    else:
        return None
    if "uplo" in slots:
        full = np.triu(full) if slots["uplo"].data == ["U"] else np.tril(full)
        if structure != "t":  # symmetric, with one triangle stored
            full = full + full.T - np.diag(full.diagonal())
    if "diag" in slots and slots["diag"].data == ["U"]:
        np.fill_diagonal(full, 1.0)
    attributes = {"dim": integers(shape), "dimnames": slots["Dimnames"]}
    if content == "d":
        return RValue(Kind.DOUBLE, full.ravel(order="F"), attributes)
    return RValue(Kind.LOGICAL, np.minimum(full, 1).ravel(order="F"), attributes)


def _counts(pointers: RValue) -> np.ndarray:
    return np.diff(pointers.data).astype(int)


def _periods(ours: RValue, theirs: RValue) -> RValue:
    """A period is its first day beside a date, its place in the year beside zoo's classes, and otherwise its text."""
    kept = {name: part for name, part in ours.attributes.items() if name != PERIOD}
    periods = pd.PeriodIndex(ours.data, freq=ours.labels(PERIOD)[0])
    starts = periods.to_timestamp()
    if theirs.inherits("Date") or theirs.inherits("POSIXct") or theirs.inherits("POSIXlt"):
        return _without_zone(starts).with_attributes(kept)
    if kind := next(filter(theirs.inherits, _FREQUENCIES), None):
        if periods.freqstr.partition("-")[0] != _FREQUENCIES[kind]:
            raise Misfit(f"{{ours}}'s periods have the frequency {periods.freqstr}, and {{theirs}} gives a {kind}")
        return RValue(Kind.DOUBLE, (starts.year + (starts.month - 1) / _MONTHS).to_numpy(float), kept)
    if FROM_TEXT in theirs.attributes and ours.data != theirs.data and _as_dates(theirs) is not None:
        return _without_zone(starts).with_attributes(kept)
    return RValue(Kind.STRINGS, ours.data, kept)


def _dates_of_text(theirs: RValue, ours: RValue) -> RValue:
    """A text file holds the clock times of dates, and not their zone."""
    kept = {name: part for name, part in theirs.attributes.items() if name != FROM_TEXT}
    dates = _as_dates(theirs) if ours.inherits("Date") or ours.inherits("POSIXct") else None
    if dates is None:
        return RValue(theirs.kind, theirs.data, kept)
    if dates.tz is None and times.zone_of(ours):
        zone = times.instants(ours).tz
        dates = dates.tz_localize(zone, ambiguous="NaT", nonexistent="NaT")
    return times.from_instants(dates).with_attributes(kept)


def _as_dates(text: RValue) -> pd.DatetimeIndex | None:
    if not all(cell is None or cell.count("-") >= 2 for cell in text.data):
        return None
    try:
        return pd.to_datetime(text.data, format="ISO8601")
    except ValueError:
        return None


def _without_zone(instants: pd.DatetimeIndex) -> RValue:
    return times.from_instants(instants).with_attributes({"tzone": strings([None])})
