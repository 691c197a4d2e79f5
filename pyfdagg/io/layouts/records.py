"""Which column plays which role, in a long or a wide table."""

from dataclasses import dataclass, replace

import numpy as np

from ..._numeric import Array
from ...errors import FileFormatError
from ..table.columns import Coded, Column, Table
from ..table.headings import ALIASES
from ..table.notes import Doubts
from .choices import Choices
from .long import settle_long
from .roles import Roles
from .standards import Standard
from .wide import runs_if_wide, settle_wide


@dataclass(frozen=True)
class Records:
    """`times` and `values` have `width` cells for each row of the table: 1 if it is long."""

    table: Table
    ids: Coded
    all_ids: Coded  # before any rows were left out
    times: Column
    values: Column
    labels: Column | None
    width: int
    wide: bool
    headings: dict[str, str]  # the one that plays each role
    others: list[Column]  # those without a role
    standard: Standard

    def place(self, cell: int | np.integer) -> str:
        row = cell // self.width
        return f"Row {self.table.rows[row]}, subject {self.ids.at(row)!r}"

    def cells_of(self, rows: Array) -> Array:
        return (rows[:, None] * self.width + np.arange(self.width)).ravel()

    def taken(self, rows: Array) -> "Records":
        """Those of some rows, without the labels."""
        cells, others = self.cells_of(rows), [column.taken(rows) for column in self.others]
        times, values = self.times.taken(cells), self.values.taken(cells)
        table, ids = self.table.taken(rows), self.ids.taken(rows)
        return replace(self, table=table, ids=ids, times=times, values=values, labels=None, others=others)


def arrange(whole: Table, rows: Array | None, choices: Choices, doubts: Doubts, notes: list[str]) -> Records:
    """Of the table's `rows`. Names that were asked for must exist; those from a model are used where they do."""
    table = whole if rows is None else whole.taken(rows)
    roles = Roles(table, choices, doubts, notes)
    if runs := runs_if_wide(roles):
        times, values, width, names = settle_wide(roles, runs)
        roles.settle_label()
    else:
        settle_long(roles)
        roles.settle_label()
        if not {"time", "value"} <= roles.found.keys():
            raise FileFormatError("The table lacks times or values.")  # the doubts say more
        times, values, width, names = table.usable(roles.found["time"]), table.usable(roles.found["value"]), 1, {}
    found = roles.found
    headings = {role: table.headings[found[role]] for role in ALIASES if role in found} | names
    if "id" in found:
        table.usable(found["id"])
    all_ids = whole.columns[found["id"]].coded if "id" in found else Coded.of(np.arange(len(whole.rows)) + 1)
    ids = all_ids if rows is None else all_ids.taken(rows)
    labels = table.usable(found["label"]) if "label" in found else None
    for column in (table.columns[found[role]] for role in ("id", "label") if role in found):
        if column.code_labels:
            notes.append(f"{column.heading!r} is read as its codes, and not as their labels ({column.code_labels}).")
    others = [table.columns[j] for j in roles.free if not table.columns[j].problem]
    return Records(table, ids, all_ids, times, values, labels, width, bool(runs), headings, others, roles.standard)
