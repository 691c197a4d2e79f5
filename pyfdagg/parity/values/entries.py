"""Setting two lists, tables or S4 objects side by side: by their names, and by position only where a side has none."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...rlang.values import times
from ...rlang.values.to_python import flat_columns, matrix_columns
from ...rlang.values.value import ATOMIC, Kind, RValue, integers, strings, tidy_nans
from .cells import is_array, unlike
from .names import (
    Indexes,
    Misfit,
    Names,
    Note,
    aligning_order,
    doubt_of_order,
    how_aligned,
    listed,
    places_of,
    require_order,
    unshared,
)
from .places import Place
from .rows import by_key, has_key, missing_rows, rows_taken

_MOST_OFFERED = 20  # of R's names, to a dict with a wrong key


@dataclass(frozen=True)
class Entries:
    items: Sequence[RValue | None]
    names: Names | None


@dataclass(frozen=True)
class Pairing:
    pairs: list[tuple[RValue | None, RValue | None, Place]]  # ours, theirs, and where they stand
    left_out: list[Place]  # R's entries that a dict does not have
    fault: str = ""  # in the names; the entries that both have are still paired
    remarks: Sequence[Note] = ()  # on how the rows were aligned


def paired(ours: RValue, theirs: RValue, place: Place, indexes: Indexes) -> Pairing:
    if ours.is_code or (is_array(ours) and len(ours.shape) > (2 if theirs.is_frame else 1)):
        raise unlike(ours, theirs)
    given = ours
    if is_array(ours):
        ours = _as_table(ours, theirs) if theirs.is_frame else _as_list(ours)
    elif theirs.is_frame and ours.kind == Kind.LIST and not ours.is_frame and "names" not in ours.attributes:
        ours = _from_rows(ours, theirs)
    if has_key(theirs, key := place.rules.key or ()):
        ours, theirs = by_key(
            ours if ours.is_frame else _from_columns(ours, theirs), theirs, key, place.rules.same_order
        )
    own, other = _entries(ours, theirs), _entries(theirs, ours)
    remarks: list[Note] = []
    if ours.is_frame and theirs.is_frame:
        if ours.row_count != theirs.row_count:
            shapes = unlike(ours if given.kind == Kind.LIST else given, theirs)
            raise Misfit(". ".join(filter(None, (str(shapes), missing_rows(ours, theirs)))))
        own, remarks = _in_their_row_order(own, ours, theirs, place, indexes)
    else:
        own = _with_row_names(own, ours)
    other = _with_row_names(other, theirs)

    names = other.names or (own.names if len(own.items) == len(other.items) else None)
    operator = "@" if theirs.kind == Kind.S4 else "$"
    places = [place.entry(names.labels[k] if names else None, k, operator) for k in range(len(other.items))]
    is_dict = given.kind == Kind.S4 or (given.kind == Kind.LIST and not given.is_frame and "names" in given.attributes)
    if own.names is None or other.names is None:
        order, fault = _by_position(own, places, is_dict), ""
    else:
        order, fault = _by_name(own.names, other.names, places, place, is_dict)
    pairs = [(own.items[at], item, inner) for at, item, inner in zip(order, other.items, places) if at is not None]
    left_out = [inner for at, inner in zip(order, places) if at is None and not inner.is_ignored]
    return Pairing(pairs, left_out, fault, remarks)


def _by_position(own: Entries, places: list[Place], is_dict: bool) -> list[int | None]:
    """Ours may lack the entries that are ignored."""
    if len(own.items) == len(places):
        return list(range(len(places)))
    wanted = [k for k, place in enumerate(places) if not place.is_ignored]
    if len(own.items) != len(wanted) and (own.items or not is_dict):
        count = "1 entry" if len(own.items) == 1 else f"{len(own.items):,} entries"
        raise Misfit(f"{{ours}} gives {count}, and {{theirs}} {len(places):,}")
    positions = dict(zip(wanted, range(len(own.items))))
    return [positions.get(k) for k in range(len(places))]


def _by_name(
    own: Names, other: Names, places: list[Place], place: Place, is_dict: bool
) -> tuple[list[int | None], str]:
    order = places_of(own, other)
    used = set(order)
    extra = [name for k, name in enumerate(own.labels) if k not in used and not place.entry(name, k).is_ignored]
    absent = [inner for inner, at in zip(places, order) if at is None and not inner.is_ignored]
    if place.rules.same_order:
        require_order([at for at in order if at is not None], own, other, "entries")
    if extra and is_dict:
        offered = listed(other.labels, _MOST_OFFERED)
        return (
            order,
            f"{{theirs}} has no entry {listed(extra)}; it has {offered}. The rule rename pairs other spellings",
        )
    return order, f"the names differ. {unshared(own, other)}" if extra or (absent and not is_dict) else ""


def _entries(value: RValue, other: RValue) -> Entries:
    if value.kind == Kind.S4:
        return Entries(list(value.slots.values()), Names.of(list(value.slots)))
    if value.is_frame:
        columns = list(flat_columns(value, whole=other.labels("names")))
        return Entries([column for _, column in columns], Names.of([name for name, _ in columns]))
    return Entries(value.data, Names.of(value.axes[0]) if len(value.shape) == 1 else None)


def _in_their_row_order(
    own: Entries, ours: RValue, theirs: RValue, place: Place, indexes: Indexes
) -> tuple[Entries, list[Note]]:
    rows, their_rows = Names.of(ours.row_names), Names.of(theirs.row_names)
    order = aligning_order(rows, their_rows, "rows", indexes)
    remarks = how_aligned(rows, their_rows, order, "rows")
    if order is None or rows is None or their_rows is None or order == sorted(order):
        return own, remarks
    if place.rules.same_order:
        require_order(order, rows, their_rows, "rows")
    if place.rules.same_order is None:
        numbers = [column.data for column in theirs.data if _is_a_column_of_numbers(column, len(order))]
        remarks += doubt_of_order([tidy_nans(column) for column in numbers], order, their_rows, "rows")
    return Entries([rows_taken(column, order) for column in own.items if column], own.names), remarks


def _is_a_column_of_numbers(column: RValue | None, length: int) -> bool:
    return column is not None and column.kind in (Kind.INTEGER, Kind.DOUBLE) and column.shape == (length,)


def _with_row_names(entries: Entries, table: RValue) -> Entries:
    """A table's row names, on each of its columns."""
    if not table.is_frame or (names := _names_attribute(table.row_names)) is None:
        return entries
    return Entries(
        [
            column.with_attributes({"names": names}) if column and column.kind in ATOMIC else column
            for column in entries.items
        ],
        entries.names,
    )


def _names_attribute(labels: list[str | None] | list[int] | None) -> RValue | None:
    if not labels:
        return None
    return strings(labels) if isinstance(labels[0], str | None) else integers(labels)  # type: ignore[arg-type]


def _as_list(vector: RValue) -> RValue:
    vector = times.as_posixct(vector) if vector.inherits("POSIXlt") else vector
    scalars = matrix_columns(vector.with_attributes({"dim": integers([1, len(vector.data)])}))
    names = _names_attribute(vector.axes[0])
    return RValue(Kind.LIST, scalars, {} if names is None else {"names": names})


def _from_rows(rows: RValue, like: RValue) -> RValue:
    """A table from a list of rows, each a sequence or a dict. A list of mixed scalars is one row."""
    is_one_row = like.row_count == 1 and all(row is None or (is_array(row) and len(row.data) == 1) for row in rows.data)
    listed_rows = [rows] if is_one_row and rows.data else rows.data
    if any(row is None or row.is_code or row.kind == Kind.S4 or row.is_frame for row in listed_rows):
        raise unlike(rows, like)
    records = [_as_list(row) if is_array(row) else row for row in listed_rows]
    names = records[0].labels("names") if records else like.labels("names")
    width = len(records[0].data) if records else len(like.data)
    if any(sorted(row.labels("names"), key=str) != sorted(names, key=str) or len(row.data) != width for row in records):
        raise Misfit("{ours} gives a list of rows that are not alike, and {theirs} a table")
    cells = [row.data if row.labels("names") == names else [row.entries()[name] for name in names] for row in records]
    columns = [RValue(Kind.LIST, [row[place] for row in cells]) for place in range(width)]
    attributes = {"class": strings(["data.frame"]), "row.names": integers([np.nan, -len(records)])}
    if (headings := _names_attribute(names)) is not None:
        attributes["names"] = headings
    return RValue(Kind.LIST, columns, attributes)


def _from_columns(columns: RValue, like: RValue) -> RValue:
    """A table from a dict of columns."""
    lengths = {column.shape[0] if column and column.data is not None else None for column in columns.data or ()}
    if columns.kind != Kind.LIST or len(lengths) != 1 or (length := lengths.pop()) is None:
        raise unlike(columns, like)
    return columns.with_attributes({"class": strings(["data.frame"]), "row.names": integers([np.nan, -length])})


def _as_table(array: RValue, like: RValue) -> RValue:
    """A vector is the one row of a table, or else its one column."""
    array = times.as_posixct(array) if array.inherits("POSIXlt") else array
    if len(array.shape) == 2:
        shape, (rows, columns) = array.shape, array.axes
    elif like.row_count == 1:
        shape, rows, columns = (1, len(array.data)), None, array.axes[0]
    else:
        shape, rows, columns = (len(array.data), 1), array.axes[0], None
    attributes = {
        "class": strings(["data.frame"]),
        "row.names": _names_attribute(rows) or integers([np.nan, -shape[0]]),
    }
    if (names := _names_attribute(columns)) is not None:
        attributes["names"] = names
    return RValue(Kind.LIST, matrix_columns(array.with_attributes({"dim": integers(shape)})), attributes)
