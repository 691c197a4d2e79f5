"""Baseline covariates: one number or one level for each subject, from a table's columns."""

import numbers
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array

_NUMBERS = ("integer", "floating", "mixed-integer-float", "decimal", "empty")  # pandas' names for them
_LEVELS = ("string", "boolean")
_WORDS_FOR_MISSING = ("", "NA")  # among levels; "none" may be a level


def typed(column: pd.Series, name: str) -> Array | pd.Categorical:
    """Floats with NaN, or a categorical whose levels are text. Text and True/False are levels."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        texts = [level_text(level) for level in column.cat.categories]
        return _categorical(column.astype(object), list(dict.fromkeys(texts)))
    present = column.dropna()
    kind = pd.api.types.infer_dtype(present) if len(present) else "empty"
    if kind in _NUMBERS:
        found = np.full(len(column), np.nan)
        found[column.notna().to_numpy()] = present.astype(float)
        if np.isinf(found).any():
            raise ValueError(f"Row {column.index[np.isinf(found).argmax()]}: the covariate {name!r} is infinite.")
        return found
    if kind not in _LEVELS:
        _refuse_mixed(present, name, kind)
    if kind == "string":
        _refuse_numbers_in_text(present, name)
    return _categorical(column, sorted(set(map(level_text, present.unique()))))


def level_text(level: Any) -> str:
    """1 and 1.0 are one level, since a column of whole numbers turns to floats once it has a gap."""
    return str(int(level)) if isinstance(level, float | np.floating) and level.is_integer() else str(level)


def _categorical(column: pd.Series, levels: list[str]) -> pd.Categorical:
    levels = [level for level in levels if level.strip() not in _WORDS_FOR_MISSING]
    codes, distinct = pd.factorize(column)
    places = pd.Index(levels, dtype=object).get_indexer([level_text(level) for level in distinct])
    return pd.Categorical.from_codes(np.append(places, -1)[codes], pd.Index(levels, dtype=object))


def _refuse_mixed(present: pd.Series, name: str, kind: str) -> None:
    is_text = np.array([isinstance(cell, str) for cell in present])
    if is_text.any() and any(isinstance(cell, numbers.Real) for cell in present):
        at = is_text.argmax()
        raise ValueError(f"Row {present.index[at]}: the covariate {name!r} has {present.iloc[at]!r} among numbers.")
    raise ValueError(f"The covariate {name!r} must hold numbers, text or True/False, not {kind} values.")


def _refuse_numbers_in_text(present: pd.Series, name: str) -> None:
    """One stray word makes a reader keep a whole column as text, and then every number would be a level."""
    distinct = present.drop_duplicates()
    is_number = pd.to_numeric(distinct, errors="coerce").notna().to_numpy()
    if 2 * is_number.sum() > len(distinct) > 2:
        at = is_number.argmin()
        stray = "" if is_number.all() else f", and {distinct.iloc[at]!r} in row {distinct.index[at]}"
        raise ValueError(
            f"The covariate {name!r} has numbers as text{stray}. Make them numbers, or if they are levels, make the "
            'column a category with astype("category").'
        )


def one_for_each(
    cells: Array | pd.Categorical, subject: Array, count: int, contradiction: Callable[[int, int], Exception]
) -> Array | pd.Categorical:
    """Each subject's value, from any or all of its rows. `contradiction` gets a row that differs, and the earlier."""
    keys = cells.codes if isinstance(cells, pd.Categorical) else cells
    first, row = first_rows(keys, ~pd.isna(cells) & (subject >= 0), subject, count)
    if row is not None:
        raise contradiction(row, int(first[subject[row]]))
    if isinstance(cells, pd.Categorical):
        return pd.Categorical.from_codes(np.append(keys, -1)[first], cells.categories)
    return np.append(cells, np.nan)[first]


def first_rows(keys: Array, is_given: Array, subject: Array, count: int) -> tuple[Array, int | None]:
    """Each subject's first row with a key, or `len(keys)`; and the first row that contradicts such a row, if any."""
    rows = np.flatnonzero(is_given)
    first = np.full(count, len(keys))
    np.minimum.at(first, subject[rows], rows)
    differing = rows[keys[rows] != keys[first[subject[rows]]]]
    return first, int(differing[0]) if len(differing) else None
