"""The tables among R's objects: data frames, matrices, lists of columns, and fdapace's Ly and Lt."""

from collections.abc import Sequence

from ..._files import PathLike
from ...errors import FileFormatError
from ...rlang.values.value import ATOMIC, Kind, RValue, named_list
from ..table.columns import Column, Table, chosen_part, require_shape
from ..table.headings import role_of
from . import rds
from .delimited_text import LegacyText
from .r_columns import parts_of
from .typed_columns import Lists, table_with_lists


def read_r_table(content: bytes, name: str | None, legacy: LegacyText, asked: Sequence[str], path: PathLike) -> Table:
    objects = rds.read_objects(content, path, legacy)
    try:
        table = chosen_part("data frame", _tables(objects), name, path, size=lambda table: table.row_count)
        require_shape(table.row_count, 0, path)
        rows, names, columns = _contents(table)
        require_shape(rows, rows * len(columns), path)
        declared = table.attributes["missings"].entries() if "missings" in table.attributes else {}
        if names is not None and len(names) != rows:
            raise FileFormatError(f"{path} is damaged: its table has {rows} rows, but {len(names)} names of rows.")
    except (LookupError, TypeError, AttributeError, OverflowError):
        raise FileFormatError(f"{path} is damaged: the attributes of its table do not fit it.") from None
    parts: list[Column | Lists] = [] if names is None else [Column.of_text("", names)]
    for heading, column in columns:
        parts += parts_of(heading, column, rows, declared.get(heading))
    return table_with_lists(parts, rows, asked, path)


def _tables(objects: dict[str, RValue]) -> dict[str, RValue]:
    """A list may be a table itself, or hold some. Ly and Lt may stand by themselves in a workspace."""
    found = {}
    for name, value in objects.items():
        entries = _entries(value)
        if value.inherits("FPCA") and "inputData" in entries:
            value = entries["inputData"]
        if value.is_frame or _is_matrix(value) or _has_curves(_entries(value)):
            found[name] = value
        elif frames := {key: entry for key, entry in entries.items() if entry.is_frame and not value.labels("class")}:
            found |= {f"{name}${key}" if name else key: frame for key, frame in frames.items()}
        elif not value.labels("class") and _are_columns(entries):
            found[name] = value
    if _has_curves(objects):
        found["Ly"] = named_list(objects)
    # A workspace has many lists that are not meant as tables.
    stated = {name: value for name, value in found.items() if value.is_frame or _is_matrix(value)}
    return {name: value for name, value in found.items() if name in stated or _has_curves(_entries(value))} or found


def _entries(value: RValue) -> dict[str, RValue]:
    entries = value.entries() if value.kind == Kind.LIST and not value.is_frame else {}
    return {name: entry for name, entry in entries.items() if name and entry is not None}


def _is_matrix(value: RValue) -> bool:
    return value.kind in ATOMIC and len(value.labels("dim")) == 2


def _has_curves(entries: dict[str, RValue]) -> bool:
    lists = [name for name, entry in entries.items() if entry.kind == Kind.LIST and not entry.is_frame]
    return {"time", "value"} <= set(map(role_of, lists))


def _are_columns(entries: dict[str, RValue]) -> bool:
    if len(entries) < 2 or any(entry.is_code or entry.kind == Kind.S4 for entry in entries.values()):
        return False
    return len({entry.shape[0] for entry in entries.values()}) == 1


def _contents(table: RValue) -> tuple[int, list[str] | None, list[tuple[str, RValue | None]]]:
    """The number of rows, their names if they have any, and the columns."""
    if _is_matrix(table):
        return table.shape[0], table.axes[0], [("", table)]
    if table.is_frame:
        names = table.row_names
        headings = [str(name or "") for name in table.labels("names")]
        return table.row_count, names and list(map(str, names)), list(zip(headings, table.data))
    entries = _entries(table)
    lists = {name: entry for name, entry in entries.items() if entry.kind == Kind.LIST}
    lists = {name: entry for name, entry in lists.items() if role_of(name) in ("time", "value")} or lists
    rows = next(iter((lists or entries).values())).shape[0]
    if uneven := [name for name, entry in lists.items() if len(entry.data) != rows]:
        raise FileFormatError(f"{next(iter(lists))} has {rows} subjects, but {uneven[0]} has another number.")
    namings = {tuple(names) for entry in lists.values() if (names := entry.labels("names"))}
    if len(namings) > 1:
        raise FileFormatError(f"The lists {' and '.join(lists)} name other subjects, or have them in another order.")
    columns = [(name, entry) for name, entry in entries.items() if not entry.is_frame]
    return rows, list(namings.pop()) if namings else None, list(columns)
