"""The names along an axis, and how one side's are brought into the other's order."""

import collections
import dataclasses
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..._numeric import Array
from ...rlang.values.value import level_name

_SHOWN = 6
_FEWEST_SORTED = 4  # fewer values are too often in order by chance
# What either language may print for a double. "1.10" and "007" are text.
_SPELLED_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.0|\.\d*[1-9]|(\.\d*[1-9])?e[+-]\d\d+)")


class Misfit(Exception):
    """Two values cannot be set side by side. The message says why, with {ours} and {theirs} for the sides."""


@dataclass(frozen=True)
class Note:
    """What the user should hear of a part, with {ours} and {theirs} for the sides."""

    text: str
    is_doubt: bool = False  # a wrong answer could look the same


@dataclass(frozen=True)
class Names:
    labels: list[str | None]
    numbered: bool = False  # they are row numbers, which pandas counts from 0 and R from 1
    grouping: bool = False  # they are those of a table, and so no row numbers even if they look it

    @classmethod
    def of(cls, labels: Sequence[Any] | None) -> Self | None:
        if labels is None or not len(labels) or all(label == "" for label in labels):
            return None
        if isinstance(labels[0], str | None):
            return cls(list(labels))
        return cls([str(int(label)) for label in labels], numbered=True)

    def taken(self, places: Sequence[int]) -> Self:
        return dataclasses.replace(self, labels=[self.labels[place] for place in places])

    def count_from(self, first: int) -> bool:
        return self.labels == [str(first + place) for place in range(len(self.labels))]

    @property
    def from_one(self) -> list[str | None]:
        """Row numbers of pandas, as R has them."""
        return [str(int(label or 0) + 1) for label in self.labels]

    @property
    def are_stacked_rows(self) -> bool:
        """Whether they count from 0, and perhaps start again, as after pd.concat."""
        numbers = [int(label or 0) for label in self.labels]
        return all(number in (0, before + 1) for before, number in zip([-1, *numbers], numbers))

    @property
    def repeat(self) -> bool:
        return len(set(self.labels)) < len(self.labels)

    @property
    def are_digits(self) -> bool:
        return all(label is not None and label.isdigit() for label in self.labels)


@dataclass(frozen=True)
class Indexes:
    """What R knew of the arguments' indexes, which decides what a number may mean as a name."""

    sent: bool = True
    default: bool = False  # an argument counts its rows from 0, and R knows the same rows from 1
    sizes: Collection[int] = ()  # the lengths of the arguments


def places_of(ours: Names, theirs: Names) -> list[int | None]:
    """For each of their names, the place of the same among ours. Of equal names, the first goes with the first."""
    found = _places(ours.labels, theirs.labels)
    if None not in found:
        return found
    respelled = _places(list(map(_canonical, ours.labels)), list(map(_canonical, theirs.labels)))
    return min(found, respelled, key=lambda places: places.count(None))


def aligning_order(ours: Names | None, theirs: Names | None, what: str, indexes: Indexes) -> list[int] | None:
    """Where ours stand, in their order; None if the positions count."""
    if ours is None or theirs is None:
        return None
    found = places_of(ours, theirs)
    if None not in found and len(found) == len(ours.labels):
        return [place for place in found if place is not None]
    if ours.numbered and not theirs.grouping:
        if ours.count_from(0) or (ours.repeat and not _contradicts_repeats(ours, theirs)):
            return None
        if ours.from_one == theirs.labels:
            if theirs.numbered or indexes.default or not indexes.sent:
                return None
            raise Misfit(f"the {what} have other names, each less by 1. {_both(ours.labels, theirs.labels)}")
        if collections.Counter(ours.from_one) == collections.Counter(theirs.labels):
            raise Misfit(f"the {what} stand in another order. {_both(ours.from_one, theirs.labels)}, counted from 1")
    if (theirs.numbered and theirs.count_from(1) and not ours.are_digits) or (not indexes.sent and theirs.are_digits):
        return None
    raise Misfit(f"the {what} have other names. {unshared(ours, theirs)}{_advice(ours, theirs)}")


def _contradicts_repeats(ours: Names, theirs: Names) -> bool:
    """Whether R has numbers for names too, and others than ours."""
    if not theirs.are_digits or (theirs.count_from(1) and (theirs.numbered or ours.are_stacked_rows)):
        return False
    return theirs.repeat or not (ours.are_stacked_rows or _were_made_unique(ours, theirs))


def _were_made_unique(ours: Names, theirs: Names) -> bool:
    """R's rows need names of their own, so it turns a second row 3 into "3.1" or "31"."""

    def begins(own: str | None, other: str | None, is_first: bool) -> bool:
        return own == other or (not is_first and re.fullmatch(rf"{own}\.?\d+", other or "") is not None)

    for labels in (ours.labels, ours.from_one):
        first = {label: place for place, label in reversed(list(enumerate(labels)))}
        pairs = enumerate(zip(labels, theirs.labels))
        if all(begins(own, other, first[own] == place) for place, (own, other) in pairs):
            return True
    return False


def _advice(ours: Names, theirs: Names) -> str:
    def unspaced(names: Names) -> list[str]:
        return sorted("".join((label or "").split()) for label in names.labels)

    if unspaced(ours) == unspaced(theirs):
        return ". They differ only in their spaces"
    return ". A side without names is compared by position" if len(ours.labels) == len(theirs.labels) else ""


def how_aligned(ours: Names | None, theirs: Names | None, order: Sequence[int] | None, what: str) -> list[Note]:
    """A note, where more was needed than setting equal names side by side."""
    if order is not None and list(order) != sorted(order):
        return [Note(f"the {what} were aligned by name, since their order differs")]
    if ours is not None and theirs is None and not ours.numbered:
        return [Note(f"the {what} were compared by position, since only {{ours}}'s have names")]
    if ours is None and theirs is not None and theirs.grouping:
        return [Note(f"the {what} were compared by position, so the labels of {{theirs}}'s table went uncompared")]
    if order is None and ours is not None and theirs is not None and ours.numbered:
        are_explained = ours.are_stacked_rows or theirs.count_from(1) or ours.from_one == theirs.labels
        is_doubt = ours.repeat and not (are_explained or _were_made_unique(ours, theirs))
        text = f"the names of {{ours}}'s {what} were taken for row numbers, and compared by position"
        return [Note(f"{text}. {_both(ours.labels, theirs.labels)}" if is_doubt else text, is_doubt)]
    return []


def doubt_of_order(columns: Sequence[Array], order: Sequence[int], theirs: Names, what: str) -> list[Note]:
    """Aligning by name would hide a wrong sort. `columns` are R's numbers, and `order` has our place for each row."""
    if len(order) < _FEWEST_SORTED or sorted(theirs.labels, key=lambda label: (label or "").lower()) == theirs.labels:
        return []
    for column in columns:
        steps, own_steps = np.diff(column), np.diff(column[np.argsort(order)])
        if any((sign * steps >= 0).all() and (sign * own_steps < 0).any() for sign in (1, -1)):
            text = f"{{theirs}}'s {what} are sorted by their values, and {{ours}}'s are not. To check a sort, state"
            return [Note(f"{text} Rules(same_order=True); same_order=False says that any order will do", True)]
    return []


def require_order(order: Sequence[int], ours: Names, theirs: Names, what: str) -> None:
    if list(order) != sorted(order):
        raise Misfit(f"the {what} stand in another order. {_both(ours.labels, theirs.labels)}")


def unshared(ours: Names, theirs: Names) -> str:
    found = places_of(ours, theirs)
    used = set(found)
    alone = {
        "{ours}": [label for place, label in enumerate(ours.labels) if place not in used],
        "{theirs}": [label for label, place in zip(theirs.labels, found) if place is None],
    }
    return "; ".join(f"Only in {side}: {listed(labels)}" for side, labels in alone.items() if labels)


def listed(labels: Sequence[str | None], most: int = _SHOWN) -> str:
    more = f" and {len(labels) - most:,} more" if len(labels) > most else ""
    return (", ".join(map(quoted, labels[:most])) or "none") + more


def quoted(label: str | None) -> str:
    return "NA" if label is None else '"' + repr(label)[1:-1].replace("\\'", "'") + '"'


def _both(ours: Sequence[str | None], theirs: Sequence[str | None]) -> str:
    return f"{{ours}}: {listed(ours)}; {{theirs}}: {listed(theirs)}"


def _places(ours: Sequence[str | None], theirs: Sequence[str | None]) -> list[int | None]:
    waiting: dict[str | None, collections.deque[int]] = collections.defaultdict(collections.deque)
    for place, label in enumerate(ours):
        waiting[label].append(place)
    return [waiting[label].popleft() if waiting.get(label) else None for label in theirs]


def _canonical(label: str | None) -> str | None:
    """The two languages spell a number or a truth value that serves as a name in different ways: 1e+05, 100000.0."""
    if label in ("True", "False"):
        return label.upper()
    return level_name(float(label)) if label is not None and _SPELLED_NUMBER.fullmatch(label) else label
