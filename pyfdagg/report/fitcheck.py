"""The fit check, as a part of a page."""

from typing import Any

from ..fda.fitcheck.result import FitCheck
from .page import Heading, Table


def fit_check_blocks(check: FitCheck | str | None, marker: str | None = None) -> list[Any]:
    """A string says why the check could not run. None stands for one that was not asked for."""
    if check is None:
        return []
    heading = Heading("Do the components fit?" if marker is None else f"Do the components of {marker} fit?")
    if isinstance(check, str):
        return [heading, check]
    header, *rows = check.rows()
    return [heading, check.description, Table(header, rows), check.recommendation]
