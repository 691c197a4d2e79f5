"""Which rows of two tables belong together, and which one side lacks."""

import collections
from collections.abc import Sequence

import numpy as np

from ...rlang.values import times
from ...rlang.values.value import Kind, RValue, strings
from .cells import NUMBERS, TEXT, Cells, is_array
from .forms import in_the_form_of
from .names import Misfit, Names, listed, require_order, unshared

_KEY_DIGITS = 15  # of a number in a key: all that a CSV file of R's holds
_MOST_ROWS = 10**5  # that are searched for the missing ones
_MOST_COLUMNS = 3  # that describe a row in a message


def rows_taken(column: RValue, order: Sequence[int]) -> RValue:
    column = times.as_posixct(column) if column.inherits("POSIXlt") else column
    places = np.arange(len(column.data)).reshape(column.shape, order="F")[list(order)].ravel(order="F")
    data = [column.data[k] for k in places] if isinstance(column.data, list) else column.data[places]
    return RValue(column.kind, data, {k: v for k, v in column.attributes.items() if k not in ("names", "dimnames")})


def has_key(value: RValue, key: Sequence[str]) -> bool:
    return bool(key) and value.is_frame and set(key) <= set(value.labels("names"))


def by_key(ours: RValue, theirs: RValue, key: Sequence[str], same_order: bool | None) -> tuple[RValue, RValue]:
    """Both tables in R's order, with each row named by its key. In a key, the number 1 is also the text "1"."""
    if lacking := [name for name in key if name not in ours.labels("names")]:
        raise Misfit(f"{{ours}}'s table lacks the key {listed(lacking)}; it has {listed(ours.labels('names'))}")
    columns = {name: in_the_form_of(ours.entries()[name], theirs.entries()[name]) for name in key}
    own, other = (_key_labels({name: pair[side] for name, pair in columns.items()}) for side in (0, 1))
    for side, labels in (("{ours}", own), ("{theirs}", other)):
        if repeated := [label for label, count in collections.Counter(labels).items() if count > 1]:
            raise Misfit(f"the key does not tell the rows apart: {side} has more than one with {listed(repeated)}")
    if set(own) != set(other):
        raise Misfit(f"the rows have other keys. {unshared(Names(own), Names(other))}")
    places = {label: place for place, label in enumerate(own)}
    order = [places[label] for label in other]
    if same_order:
        require_order(order, Names(own), Names(other), "rows")
    data = [
        theirs.entries()[name] if name in key else rows_taken(column, order)
        for name, column in zip(ours.labels("names"), ours.data)
    ]
    named = {"row.names": strings(other)}
    return RValue(Kind.LIST, data, ours.attributes | named), theirs.with_attributes(named)


def missing_rows(ours: RValue, theirs: RValue) -> str:
    """For two tables of different lengths: the rows that only one has. Empty if that cannot be told."""
    own, other = Names.of(ours.row_names), Names.of(theirs.row_names)
    if own is not None and other is not None and not (own.numbered or other.numbered):
        return unshared(own, other)
    if max(ours.row_count, theirs.row_count) > _MOST_ROWS:
        return ""
    shared = [name for name in theirs.labels("names") if name in ours.labels("names")]
    plain = [name for name in shared if all(_is_a_column(side.entries()[name]) for side in (ours, theirs))]
    labelling = [name for name in plain if _holds_labels(Cells.of(theirs.entries()[name]))] or plain
    for count in range(min(len(labelling), _MOST_COLUMNS), 0, -1):
        sides = [_key_labels({name: side.entries()[name] for name in labelling[:count]}) for side in (ours, theirs)]
        if found := _surplus(*sides):
            return found
    return ""


def missing_elements(ours: Cells, theirs: Cells) -> str:
    """The same for two vectors or matrices: by R's names for the rows, or else by their places."""
    a, b = ours.values, theirs.values
    if a.shape[1:] != b.shape[1:] or ours.sort != theirs.sort or not 0 < a.size + b.size <= _MOST_ROWS:
        return ""
    side, longer, shorter = ("{ours}", ours, theirs) if len(a) > len(b) else ("{theirs}", theirs, ours)
    remaining, surplus = collections.deque(_printed_rows(shorter)), []
    for place, row in enumerate(_printed_rows(longer)):
        if remaining and remaining[0] == row:
            remaining.popleft()
        else:
            surplus.append(place)
    if remaining or not len(shorter.values):
        return ""
    names = longer.names[0]
    what = "element" if a.ndim == 1 else "row"
    labels = [names.labels[k] if names and not names.numbered else f"{what} {k + 1}" for k in surplus]
    return f"Only in {side}: {listed(labels)}"


def _printed_rows(cells: Cells) -> list[tuple[str, ...]]:
    inner = list(np.ndindex(cells.values.shape[1:]))
    return [tuple(cells.shown((row, *index)) for index in inner) for row in range(len(cells.values))]


def _surplus(own: list[str | None], other: list[str | None]) -> str:
    """Only where the shorter side has no row of its own: otherwise these columns differ, and name nothing."""
    only_ours = collections.Counter(own) - collections.Counter(other)
    only_theirs = collections.Counter(other) - collections.Counter(own)
    if only_ours and only_theirs:
        return ""
    return f"Only in {'{ours}' if only_ours else '{theirs}'}: {listed(list(only_ours or only_theirs))}"


def _is_a_column(value: RValue | None) -> bool:
    return value is not None and is_array(value) and len(value.shape) == 1


def _holds_labels(cells: Cells) -> bool:
    return cells.sort != NUMBERS or cells.is_whole


def _key_labels(columns: dict[str, RValue]) -> list[str | None]:
    parts = [[f"{name}={label}" for label in _labels(Cells.of(column))] for name, column in columns.items()]
    return [", ".join(row) for row in zip(*parts)]


def _labels(cells: Cells) -> list[str]:
    if cells.sort == TEXT:
        return ["<NA>" if label is None else label for label in cells.values]
    return ["<NA>" if absent else cells.shown((row,), _KEY_DIGITS) for row, absent in enumerate(cells.missing)]
