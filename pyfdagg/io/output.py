"""CSV in which users' text stays text, also in a spreadsheet."""

import re

import pandas as pd


def _inert(cell: object) -> object:
    """A leading apostrophe keeps a spreadsheet from running the cell as a formula. Plain numbers need none."""
    if isinstance(cell, str) and re.match(r"\s*[=+\-@]|[\t\r]", cell) and not re.fullmatch(r"[-+]?\d+(\.\d+)?", cell):
        return "'" + cell
    return cell


def to_csv(table: pd.DataFrame) -> str:
    return table.map(_inert).rename(columns=_inert).to_csv(index=False, lineterminator="\n")
