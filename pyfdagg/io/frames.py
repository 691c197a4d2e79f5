"""Any supported file as a plain table of numbers, truth values and text."""

import numpy as np
import pandas as pd

from .._files import PathLike
from .._numeric import Array
from ..errors import FileFormatError
from . import values as parse
from .cells import read_cells
from .columns import Table

_TRUTH = {"TRUE": True, "FALSE": False, "True": True, "False": False}
_NA = ("", "NA")  # among text, where "none" or "-" may be a level


def read_table(
    path: PathLike, sheet: str | None, encoding: str | None, decimal: str | None, notes: list[str]
) -> pd.DataFrame:
    """A column is numeric if all its cells are. Whatever is skipped is told in `notes`."""
    cells = read_cells(path, sheet, encoding, notes)
    table = Table.of(cells, [], path, notes)
    named = [heading for heading in table.headings if heading]
    if len(set(named)) < len(named):
        raise FileFormatError(f"{path} has two columns called {max(named, key=named.count)!r}.")
    fallback = parse.decimal_evidence(table.body[:200].ravel()) if cells.separator == ";" else "."

    def typed(heading: str, column: Array) -> Array | pd.Series:
        distinct = pd.unique(column)
        if all(parse.is_number(cell) or parse.is_missing(cell) for cell in distinct):
            return parse.numbers(column, lambda row: f"Row {table.numbers[row]}, column {heading!r}", decimal, fallback)
        text = pd.Series(column, dtype=object).mask(np.isin(column, _NA))
        return text.map(_TRUTH).astype("boolean") if set(distinct) <= {*_TRUTH, *_NA} else text

    return pd.DataFrame({name: typed(name, column) for name, column in zip(table.headings, table.body.T) if name})
