"""Numbers that stand so far from all others that they look like codes for a missing value, or slips.

Only a gap counts, and never the length of a tail, so that skewed data pass. docs/screening.md has the rules.
"""

import re
from collections.abc import Sequence

import numpy as np

from ..._numeric import Array
from ...errors import OutlierWarning, listed, warn
from ..curves import Curves

_CODE = re.compile(r"-[189]|-?(9+[789]|88+|77+)(\.9+)?")
_FEWEST = 4  # distinct numbers
_CORE = 0.1  # the share of the distinct numbers, at each end, that is outside their core
_WIDE_GAP, _CODE_GAP = 3.0, 0.5  # in units of the range of the numbers before the gap
_LOG_GAP = 0.75  # the same for their logarithms
_RARE, _RARE_COUNT = 0.05, 2  # more numbers than both of these beyond a gap are a group, unless they are codes
_SIGN_GAP, _NEIGHBOURS = 5, 10  # a negative code is this many spacings from so many lowest numbers
_SHOWN, _SHOWN_PLACES = 3, 10


def far_out(numbers: Array) -> Array:
    """A mask."""
    distinct, counts = np.unique(numbers, return_counts=True)
    if len(distinct) < _FEWEST:
        return np.zeros(len(numbers), dtype=bool)
    high = _highest_sound(distinct, counts, 1)
    low = 0.0 if _are_negative_codes(distinct) else -_highest_sound(-distinct[::-1], counts[::-1], -1)
    return (numbers < low) | (numbers > high)


def _is_code(number: float) -> bool:
    return bool(_CODE.fullmatch(f"{number:.15g}"))


def _highest_sound(distinct: Array, counts: Array, sign: int) -> float:
    """The last before a suspect gap in the upper half. `sign` is -1 if the numbers were mirrored."""
    start, middle = max(1, int(_CORE * len(distinct))) if len(distinct) > _FEWEST else 0, len(distinct) // 2
    spans = distinct[middle:-1] - distinct[start]
    gaps = np.diff(distinct[middle:])
    for k in np.flatnonzero(gaps > _CODE_GAP * spans).tolist():
        last, beyond = distinct[middle + k], slice(middle + k + 1, None)
        if abs(distinct[beyond][0]) > 1 and _is_code(sign * distinct[beyond][0]):
            return last
        is_rare = counts[beyond].sum() <= max(_RARE_COUNT, _RARE * counts.sum())
        if is_rare and gaps[k] > _WIDE_GAP * spans[k] and not _is_skew(distinct[: middle + k + 2]):
            return last
    return distinct[-1]


def _is_skew(distinct: Array) -> bool:
    """Whether the gap before the last number is modest on the scale of logarithms."""
    if distinct[-2] <= 0:
        return False
    small = np.quantile(np.abs(distinct[:-1][distinct[:-1] != 0]), _CORE)
    return np.log(distinct[-1] / distinct[-2]) <= _LOG_GAP * np.log(distinct[-2] / small)


def _are_negative_codes(distinct: Array) -> bool:
    """Whether the only negative numbers are codes, and are clear of the others."""
    count = int(np.searchsorted(distinct, 0))
    if not 0 < count <= min(_SHOWN, len(distinct) - _SHOWN) or not all(map(_is_code, distinct[:count])):
        return False
    spacing = np.median(np.diff(distinct[count : count + _NEIGHBOURS]))
    return distinct[count] - distinct[count - 1] > _SIGN_GAP * spacing


def describe(role: str, shown: Sequence[str], unit: str, places: Sequence[object], rest: Array | None) -> str:
    """`shown` and `places` have an entry for each number that is far out; a place is a `unit`, such as a row."""
    where: dict[str, list[object]] = {}
    for text, place in zip(shown, places):
        where.setdefault(text, []).append(place)
    parts = []
    for text, own in sorted(where.items(), key=lambda item: -len(item[1]))[:_SHOWN]:
        own = list(dict.fromkeys(own))
        units = f"{unit}s" if len(own) > 1 else unit
        parts.append(f"{text} in {units} {listed(own, _SHOWN_PLACES)}")
    if len(where) > _SHOWN:
        parts.append("...")
    subject = f"1 {role} is" if len(shown) == 1 else f"{len(shown):,} {role}s are"
    others = "" if rest is None else f", which run from {rest.min():.6g} to {rest.max():.6g}"
    return f"{subject} far from all others{others}: {'; '.join(parts)}."


def warn_of_outliers(curves: Curves) -> None:
    for role, numbers in (("time", curves.times), ("value", curves.values)):
        if (far := far_out(numbers)).any():
            shown, ids = [f"{number:.15g}" for number in numbers[far]], np.repeat(curves.ids, curves.counts)[far]
            told = describe(role, shown, "subject", ids.tolist(), numbers[~far])
            warn(f"{told} If they stand for missing ones, make them NaN.", OutlierWarning)
