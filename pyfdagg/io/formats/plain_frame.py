"""Any supported file as a plain table of numbers, truth values and text."""

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ...errors import FileFormatError
from ..table import cell_parsing as parse
from ..table.columns import BLANK, Column
from ..table.notes import gathering
from .any_file import open_table

_TRUTH = {"TRUE": True, "FALSE": False, "True": True, "False": False}


def read_table(
    path: PathLike, sheet: str | None, encoding: str | None, decimal: str | None, notes: list[str]
) -> pd.DataFrame:
    """A column is numeric if all its cells are. Whatever is skipped is told in `notes`."""
    table = open_table(path, [], sheet, encoding, decimal, notes)
    named = [heading for heading in table.headings if heading]
    if len(set(named)) < len(named):
        raise FileFormatError(f"{path} has two columns called {max(named, key=named.count)!r}.")
    notes += [f"The column {one.heading!r} is left out: {one.problem}." for one in table.columns if one.problem]
    fallback = parse.decimal_evidence(table.first_cells) if table.separator == ";" else "."

    def typed(column: Column) -> Array | pd.Series:
        if column.numbers is not None:
            return column.numbers
        cells = column.coded
        if all(parse.is_number(cell) or parse.is_missing(cell) for cell in cells.texts):
            return parse.numbers(
                cells, lambda row: f"Row {table.rows[row]}, column {column.heading!r}", decimal, fallback, doubts
            )
        text = pd.Series(np.where(cells.blank, np.nan, cells.texts)[cells.codes], dtype=object)
        return text.map(_TRUTH).astype("boolean") if set(cells.texts) <= {*_TRUTH, *BLANK} else text

    with gathering() as doubts:
        return pd.DataFrame({one.heading: typed(one) for one in table.columns if one.heading and not one.problem})
