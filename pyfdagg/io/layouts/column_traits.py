"""What the cells of a column say of the role that it can play."""

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..table import cell_parsing as parse
from ..table.columns import HEAD, Column
from ..table.headings import is_time
from .visit_names import are_visit_names

_FEW_VALUES = 10  # a column with no more is a code, more likely than a measurement


def keys_of(column: Column) -> Array:
    """(rows,) whole numbers that are equal where its cells are, and -1 where they are missing."""
    if column.numbers is not None:
        return pd.factorize(column.numbers)[0]
    cells = column.coded
    return np.where(cells.blank[cells.codes], -1, cells.codes)


def varies_within(column: Column, subjects: Array) -> bool:
    """Whether some subject has two different cells in it."""
    cells = np.where((keys := keys_of(column)) < 0, np.nan, keys) if column.numbers is None else column.numbers
    for rows in (slice(HEAD), slice(None)):  # the first rows usually show it
        known = ~np.isnan(cells[rows])
        who, own = subjects[rows][known], cells[rows][known]
        one = np.zeros(subjects.max() + 1)
        one[who] = own
        if (one[who] != own).any():
            return True
    return False


def repeats(*keys: Array) -> int:
    """How many rows have the same keys as an earlier one. A row with a missing key does not count."""
    table = pd.DataFrame(dict(enumerate(keys)))
    return int(table[(table >= 0).all(axis=1)].duplicated().sum())


def has_numbers(column: Column) -> bool:
    return parse.mostly(_present(column), parse.is_number)


def has_times(column: Column) -> bool:
    return parse.mostly(_present(column), is_time)


def has_dates(column: Column) -> bool:
    return parse.mostly(_present(column), parse.is_date)


def gives_times(column: Column) -> bool:
    """Whether it has times, or the names of visits."""
    return has_times(column) or are_visit_names(_present(column))


def _present(column: Column) -> Array:
    """Its first cells, unless they are all missing."""
    return column.coded.texts if all(map(parse.is_missing, set(column.head))) else column.head


def could_name_subjects(column: Column) -> bool:
    """Whether it has no fractions, and hardly a gap."""
    if column.problem or (has_numbers(column) and any({".", ","} & set(cell) for cell in set(column.head))):
        return False
    return bool(np.mean(keys_of(column) < 0) < 0.1)


def is_in_runs(keys: Array) -> bool:
    """Whether equal keys stand together."""
    return np.count_nonzero(np.diff(keys)) + 1 == len(np.unique(keys))


def _first_numbers(column: Column) -> Array:
    return np.array([parse.number(cell) for cell in column.head])


def counts_rows(column: Column) -> bool:
    first = _first_numbers(column)
    return len(first) > _FEW_VALUES and first[0] in (0, 1) and bool((np.diff(first) == 1).all())


def rises_from_one(column: Column) -> bool:
    first = _first_numbers(column)
    return first[0] in (0, 1) and bool((np.diff(first) > 0).all())


def rises_within(column: Column, subjects: Array) -> bool:
    """Whether, in the first rows, each subject's cells stand in order. Dates are taken to."""
    first = _first_numbers(column)
    return not ((np.diff(first) <= 0) & (np.diff(subjects[: len(first)]) == 0)).any()


def looks_measured(column: Column) -> bool:
    return len(set(column.head)) > _FEW_VALUES and not any(map(parse.is_missing, set(column.head)))


def looks_like_classes(column: Column) -> bool:
    return 1 < keys_of(column).max() + 1 <= _FEW_VALUES
