"""Functions that make text."""

import re

import pandas as pd

from ...values import times
from ...values.value import RValue, strings
from .. import vectors as v
from ..declarations import Unsupported, declare

_NUMERIC_CODES = "YymdjuwUWHMS%"  # the others give names, which depend on the locale


@declare("base")
def paste(*values: RValue, sep: str = " ") -> RValue:
    if not values:
        raise ValueError("it needs an argument")
    like = v.common_shape(*values)
    parts = [v.recycled(["NA" if text is None else text for text in v.as_text(value)], like) for value in values]
    return strings(map(sep.join, zip(*parts)))


@declare("base")
def paste0(*values: RValue) -> RValue:
    return paste(*values, sep="")


@declare("base", "format")
def format_time(x: RValue, format: str) -> RValue:
    if strange := [code for code in re.findall("%(.?)", format) if not code or code not in _NUMERIC_CODES]:
        raise Unsupported(f"%{strange[0]} is not among the codes that it takes: %{', %'.join(_NUMERIC_CODES)}")
    return strings(None if moment is pd.NaT else moment.strftime(format) for moment in _calendar(x))


@declare("base")
def quarters(x: RValue) -> RValue:
    return strings("QNA" if moment is pd.NaT else f"Q{moment.quarter}" for moment in _calendar(x))


def _calendar(x: RValue) -> pd.DatetimeIndex:
    if v.sort_of(x) == v.DATES:
        return pd.DatetimeIndex(times.dates(x))
    if v.sort_of(x) != v.INSTANTS or not times.zone_of(x):
        raise Unsupported("it takes only dates, and times that name their zone")
    return times.instants(x)
