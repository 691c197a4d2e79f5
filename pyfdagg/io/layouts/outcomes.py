"""Labels that are numbers: whether they are an outcome to regress on, and their values."""

from collections import Counter

import numpy as np

from ..._numeric import Array
from ..table import cell_parsing as parse
from ..table.columns import Coded
from ..table.notes import gathering
from .choices import Choices
from .quantities import usual_decimal_mark
from .records import Records

MOST_CLASSES = 10  # that numbers are taken to stand for
LEAST_IN_CLASS = 3


def are_many_numbers(labels: Array) -> bool:
    distinct = set(map(str, labels.tolist()))
    return len(distinct) > MOST_CLASSES and 2 * sum(map(parse.is_number, distinct)) > len(distinct)


def is_measured(labels: Array, least_in_class: int = LEAST_IN_CLASS) -> bool:
    """Whether they are many different numbers, of which some are too rare to be a class."""
    return are_many_numbers(labels) and min(Counter(labels.tolist()).values()) < least_in_class


def mark_of_labels(records: Records, choices: Choices) -> str | None:
    """Their decimal mark, should they be numbers. None if the file leaves it open."""
    if records.labels is None:
        return None
    cells = records.labels.coded
    return choices.decimal or parse.decimal_evidence(cells.texts) or usual_decimal_mark(records.table, cells)


def as_outcomes(labels: Array | None, ids: Array, mark: str | None) -> Array:
    """(n,) floats. A label that is no number is an error."""
    if labels is None:
        raise ValueError("The file has no outcome. Name its column as the label.")

    def place(row: int) -> str:
        return f"The outcome of subject {ids[row]!r}"

    if not (is_number := np.array(list(map(parse.is_number, labels.tolist())))).all():
        at = is_number.argmin()
        raise ValueError(
            f"{place(int(at))} is {str(labels[at])!r}, which is not a number. Correct it, or leave it out."
        )
    with gathering() as doubts:
        return parse.numbers(Coded.of(labels.astype(object)), place, mark, None, doubts)
