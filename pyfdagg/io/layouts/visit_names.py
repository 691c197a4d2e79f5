"""Times from the names of visits, such as "Week 8", "Day -7" or REDCap's "month_3_arm_1"."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from ..table.cell_parsing import is_missing, is_number, number
from ..table.headings import UNIT_SPELLINGS, UNITS, with_plain_minus

_ARM = re.compile(r"(?:_arm_\d+[a-z]?|\s*\(arm \d+:.*\))$")  # which REDCap puts after every event
_WINDOW = re.compile(r"(?:\+/-|±).*")  # within which a visit may fall
_HYPHENATED = re.compile(r"(?<=[^\W\d_])-(?=\d)")
_TOKEN = re.compile(r"[^\W\d_]+|(?:(?<![^\W_])-)?\d+(?:\.\d+)?")
_BASELINE = {"baseline", "bl"}
_COUNTING = {"visit", "v"}  # words before a number that is not the time, as in "Visit 3 (Week 8)"
_LATER = {"follow", "followup", "fu", "post", "postdose", "after"}  # such visits may count from a later origin
# Words that leave the time as it is. Any other may change it, as "before" or "cycle" does.
_NEUTRAL = {*_BASELINE, *_COUNTING, *_LATER, "up", "dose", "end", "of", "treatment", "study", "eot", "eos"}
_LONGEST = 100  # characters


@dataclass(frozen=True)
class Visit:
    amount: float
    unit: str  # a key of `UNITS`, or else the words around a number that only counts; empty at the baseline
    is_later: bool = False  # whether it has one of the words `_LATER`

    @classmethod
    def named(cls, name: str) -> Self | None:
        tokens = _TOKEN.findall(_WINDOW.sub("", _ARM.sub("", name.casefold()))) if len(name) <= _LONGEST else []
        places = [k for k, token in enumerate(tokens) if is_number(token)]
        words = [token for token in tokens if not is_number(token)]
        if not places:
            is_baseline = _BASELINE.intersection(words) and _NEUTRAL.issuperset(words)
            return cls(0.0, "") if is_baseline else None
        units = [(k, unit) for k, token in enumerate(tokens) if (unit := _unit_named(token))]
        if not units:
            return cls(number(tokens[places[0]]), " ".join(words)) if len(places) == 1 and words else None
        where, unit = units[0]
        own = next((k for k in (where + 1, where - 1) if k in places), None)
        others_count = all(k == own or (k > 0 and tokens[k - 1] in _COUNTING) for k in places)
        if own is None or not others_count or len([word for word in words if word not in _NEUTRAL]) > 1:
            return None
        return cls(number(tokens[own]), unit, not _LATER.isdisjoint(words))


def _unit_named(word: str) -> str | None:
    return next((unit for unit, spelling in UNIT_SPELLINGS.items() if re.fullmatch(spelling, word)), None)


@dataclass(frozen=True)
class Schedule:
    """The time of each name that gives one."""

    times: dict[str, float]
    unit: str

    @classmethod
    def of(cls, names: Iterable[str], unit: str | None = None) -> Self:
        """In `unit`; by default in the smallest that a name has or, without any, by the commonest way of counting."""
        visits = {name: visit for name, spelled in _with_signs(names).items() if (visit := Visit.named(spelled))}
        counts = Counter(visit.unit for visit in visits.values() if visit.unit)
        unit = (
            unit
            or next((name for name in UNITS if name in counts), None)
            or max(counts, key=counts.__getitem__, default="")
        )
        times = {}
        for name, visit in visits.items():
            if visit.unit in ("", unit):
                times[name] = visit.amount
            elif visit.unit in UNITS and unit in UNITS:
                times[name] = visit.amount * UNITS[visit.unit] / UNITS[unit]
        end = max((time for name, time in times.items() if not visits[name].is_later), default=-math.inf)
        return cls({name: time for name, time in times.items() if time > end or not visits[name].is_later}, unit)

    @property
    def only_counts(self) -> bool:
        return self.unit not in UNITS


def _with_signs(names: Iterable[str]) -> dict[str, str]:
    """Each with its spelling. The hyphen in Day-7 is a sign if another visit has its number without one."""
    plain = {name: with_plain_minus(name) for name in names}
    if all(_HYPHENATED.search(text) for text in plain.values() if re.search(r"\d", text)):
        return plain
    return {name: _HYPHENATED.sub(" -", text) for name, text in plain.items()}


def are_visit_names(cells: Iterable[str]) -> bool:
    """Whether most are words, of which some give a time. A trial may have many visits that give none."""
    present = {cell for cell in cells if not is_missing(cell)}
    words = [cell for cell in present if not is_number(cell)]
    if 2 * len(words) <= len(present):
        return False
    schedule = Schedule.of(words)
    return bool(schedule.times) and (not schedule.only_counts or 2 * len(schedule.times) > len(present))
