"""Columns that say something about each subject, and that no model sees: its group, its date and its follow-up."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...errors import FileFormatError
from ..table.headings import named
from ..table.notes import Doubts
from .choices import Choices
from .covariates import CovariateReader

GROUPS, DATES, FOLLOWUP = "groups", "dates", "followup"
_FROM_THE_FIRST_VISIT = "The times are dates, so its numbers are taken for days since each subject's first visit."


def column_as(role: str, reader: CovariateReader, choices: Choices, doubts: Doubts) -> pd.Series:
    """By id: text for a group, and otherwise numbers or dates. A subject's date is the earliest that it has."""
    cells: Any
    if role == GROUPS:
        cells = np.asarray(reader.levels(), dtype=object)
    elif reader.has_dates():
        cells = pd.to_datetime(reader.days(choices.date_order, doubts, earliest=role == DATES), unit="D")
    else:
        cells = reader.numbers(choices.decimal, doubts, may_be_levels=False, earliest=role == DATES)
    return pd.Series(cells, pd.Index(reader.ids.texts, dtype=object))


def codes_in(heading: str, choices: Choices) -> dict[str, str]:
    """The codes for a missing cell of this column, bare or given for it, each with the way it was given."""
    parts = {given: given.rpartition("=") for given in choices.codes}
    return {code.strip(): given for given, (name, _, code) in parts.items() if not name or named([heading], name) == 0}


def complete(column: pd.Series, ids: Array) -> pd.Series:
    """For these subjects, of whom none may lack it."""
    if len(lacking := ids[(found := column.reindex(ids)).isna().to_numpy()]):
        raise FileFormatError(
            f"It is blank for subject {lacking[0]!r}, and for {len(lacking):,} in all. Fill it in, or leave those "
            "subjects out with --where."
        )
    return found


def on_the_time_axis(
    followup: pd.Series, times_are_dates: bool, first_visits: Callable[[], pd.Series] | None, notes: list[str]
) -> pd.Series:
    """As numbers. With `first_visits`, the curves' times count from those, and so will these."""
    are_dates = followup.dtype.kind == "M"
    if are_dates and not times_are_dates:
        raise FileFormatError("It holds dates, but the times are numbers. Give it on the same axis as the times.")
    if times_are_dates and not are_dates:
        if first_visits is None:
            raise FileFormatError("It holds numbers, but the times are dates. Give dates, or --since-first-visit.")
        notes.append(_FROM_THE_FIRST_VISIT)
        return followup
    times = (followup - pd.Timestamp(0)) / pd.Timedelta(days=1) if are_dates else followup
    if first_visits is None:
        return times
    if len(early := (times := times - first_visits().reindex(times.index)).index[times < 0]):
        raise FileFormatError(
            f"It ends before the first visit for subject {early[0]!r}, and for {len(early):,} in all. Give it on the "
            "same axis as the file's times; --since-first-visit shifts both."
        )
    return times
