"""The arguments of `bayesglm` that have a value for each row of the data."""

from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from ..data.foreign_tables import NO_INDEX
from ..errors import warn
from ..rlang.formula import vectors as v
from ..rlang.formula.columns import Columns
from ..rlang.formula.evaluation import Evaluator
from ..rlang.formula.syntax import Expression, Name, parse
from ..rlang.values.from_python import is_default
from ..rlang.values.value import RValue


def per_row(name: str, given: Any, data: pd.DataFrame) -> Array | None:
    """Numbers, from a column's name, an R expression, a Series or an array."""
    if given is None:
        return None
    try:
        values = (
            v.as_numbers(_evaluated(given, data)) if isinstance(given, str) else _floats(_aligned(name, given, data))
        )
    except (TypeError, ValueError) as error:
        raise ValueError(f"Cannot use {name}: {str(error).rstrip('.')}.") from None
    if values.shape != (len(data),):
        raise ValueError(f"{name} needs one number for each of {len(data)} rows, not shape {values.shape}.")
    return values


def chosen_rows(data: pd.DataFrame, subset: Any) -> Array:
    """A mask from `subset`: a mask, an R condition, positions counted from zero, or None for all. NA is not chosen."""
    n = len(data)
    if subset is None or isinstance(subset, str):
        value = v.truths(np.ones(n)) if subset is None else _evaluated(subset, data)
        if v.sort_of(value) != v.TRUTHS:
            raise ValueError(f"subset must be a condition, and {subset!r} gives {v.sort_of(value)}.")
        return value.data == 1
    if (
        np.ndim(subset) == 1
        and pd.api.types.infer_dtype(subset if isinstance(subset, pd.Series) else list(subset)) == "boolean"
    ):
        subset = _floats(_aligned("subset", subset, data)) == 1
    try:
        rows = np.arange(n)[np.asarray(subset)]
    except IndexError:
        raise ValueError(f"subset must be a mask of {n} rows, or positions from 0 to {n - 1}.") from None
    if (np.asarray(subset) < 0).any():
        warn(
            "A negative position in subset counts from the end, as in NumPy. To leave rows out, as R does, use a mask."
        )
    counts = np.bincount(np.ravel(rows), minlength=n)
    if counts.max(initial=0) > 1:
        raise ValueError(f"subset has the position {counts.argmax()} more than once. To repeat rows, use data.iloc.")
    return counts > 0


def expression_of(text: str, data: pd.DataFrame) -> Expression:
    """A column's name needs no backticks here."""
    return Name(text) if text in data.columns else parse(text)


def _evaluated(text: str, data: pd.DataFrame) -> RValue:
    return Evaluator(Columns(data)).rows(expression_of(text, data), len(data))


def _floats(given: Any) -> Array:
    if isinstance(getattr(given, "dtype", None), pd.CategoricalDtype):
        raise ValueError("a factor is not a number")
    if np.asarray(given).dtype.kind in "Mm":
        raise ValueError("it holds dates or durations, and needs numbers")
    return np.asarray(np.where(pd.isna(np.asarray(given)), np.nan, given), dtype=float)


def _aligned(name: str, given: Any, data: pd.DataFrame) -> Any:
    """A Series goes by its index, as everywhere in pandas. Where one side has no index of its own, positions count."""
    if not isinstance(given, pd.Series) or given.index.equals(data.index):
        return given
    if not data.attrs.get(NO_INDEX) and given.index.is_unique and data.index.isin(given.index).all():
        return given.reindex(data.index)
    if len(given) == len(data) and is_default(given.index):
        return given
    if len(given) == len(data) and is_default(data.index):
        warn(f"{name} has another index than the data, and is used by position. Pass its .to_numpy() to say so.")
        return given
    raise ValueError(f"the index of {name} does not match that of the data. To go by position, pass its .to_numpy()")
