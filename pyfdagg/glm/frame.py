"""From a formula and a table to the arrays of a fit, and from new rows to those of a prediction."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from ..errors import PyfdaggWarning
from ..rvalues.value import level_name
from .design import Design, levels_of
from .expressions import Expression, Name, as_numbers, evaluate, parse, show
from .families import Family
from .terms import Terms, expand


@dataclass(frozen=True)
class ModelFrame:
    design: Design
    x: Array  # (n, p)
    names: list[str]
    y: Array  # (n,), or (n, 2) successes and failures
    weights: Array
    offset: Array | None
    index: pd.Index
    kept: Array  # positions among the given rows
    learned: dict[Expression, Any]
    offset_argument: Any

    def new_rows(self, data: pd.DataFrame, offset: Any) -> tuple[Array, Array]:
        """The design and the offset of new rows; a row with a missing value is NaN."""
        terms = self.design.terms
        values = [None, *(_variable(node, data, self.learned) for node in terms.variables[1:])]
        offset = self.offset_argument if offset is None and isinstance(self.offset_argument, str) else offset
        if offset is None and self.offset_argument is not None:
            raise ValueError("The model was fitted with an array of offsets; pass offset for the new rows too.")
        total = _total_offset(terms, values, per_row("offset", offset, data))
        return self.design.matrix(values, len(data))[0], np.zeros(len(data)) if total is None else total


def model_frame(
    formula: str,
    data: pd.DataFrame,
    family: Family,
    weights: Any,
    offset: Any,
    subset: Any,
    contrasts: Mapping[str, Any] | None,
    keep_order: bool,
    drop_baseline: bool,
) -> ModelFrame:
    terms = expand(parse(formula), data.columns, keep_order)
    given_weights, given_offset = per_row("weights", weights, data), per_row("offset", offset, data)
    chosen = chosen_rows(len(data), subset)
    if given_weights is not None:
        if (np.isinf(given_weights[chosen]) | (given_weights[chosen] < 0)).any():
            raise ValueError("weights must be finite and not negative.")
        if family.has_dispersion:  # arm's dispersion mixes up rows when some weigh nothing
            chosen &= given_weights != 0
        given_weights = given_weights[chosen]
    if not chosen.all():
        data, given_offset = data[chosen], None if given_offset is None else given_offset[chosen]
    learned: dict[Expression, Any] = {}
    values = [_variable(node, data, learned) for node in terms.variables]
    kept = np.ones(len(data), dtype=bool)
    for value in (*values, given_weights, given_offset):
        if value is not None:
            missing = np.asarray(pd.isna(value))
            kept &= ~(missing if missing.ndim == 1 else missing.any(axis=1))
    if not kept.any():
        raise ValueError("No rows are left to fit.")
    if not kept.all():
        warnings.warn(f"{(~kept).sum()} rows with missing values were left out.", PyfdaggWarning, stacklevel=3)
    total = _total_offset(terms, values, given_offset)
    values = [value[kept] for value in values]
    design = Design.learn(terms, values, contrasts or {}, drop_baseline)
    x, names = design.matrix(values, int(kept.sum()))
    if not names:
        raise ValueError("The model has no coefficients.")
    y, total = response(values[0], show(terms.variables[0]), family), None if total is None else total[kept]
    for name, column in (*zip(names, x.T), (show(terms.variables[0]), y), ("The offset", total)):
        if column is not None and not np.isfinite(column).all():
            raise ValueError(f"{name} is infinite in row {data.index[kept][np.argwhere(~np.isfinite(column))[0, 0]]}.")
    index = data.index if kept.all() else data.index[kept]
    used = np.ones(len(x)) if given_weights is None else given_weights[kept]
    return ModelFrame(design, x, names, y, used, total, index, np.flatnonzero(chosen)[kept], learned, offset)


def chosen_rows(n: int, subset: Any) -> Array:
    """A mask from `subset`: a mask, positions counted from zero, or None for all."""
    chosen = np.zeros(n, dtype=bool)
    try:
        chosen[... if subset is None else np.asarray(subset)] = True
    except IndexError:
        raise ValueError(f"subset must be a mask of {n} rows, or positions from 0 to {n - 1}.") from None
    return chosen


def response(value: Any, name: str, family: Family) -> Array:
    """Numbers. A binomial factor is 0 at its first level and 1 at every other."""
    if not isinstance(value, pd.Series) or value.dtype.kind == "b":
        return as_numbers(value)
    if family.name != "binomial":
        raise ValueError(f"The {family.name} family needs a numeric response, and {name} is not.")
    seen = value.astype(object).map(level_name)
    return (seen != next(level for level in levels_of(value) if level in set(seen))).to_numpy(float)


def per_row(name: str, given: Any, data: pd.DataFrame) -> Array | None:
    """An argument given as a column's name or as one number a row."""
    if given is None:
        return None
    values = as_numbers(evaluate(Name(given), data, {}) if isinstance(given, str) else given)
    if values.shape != (len(data),):
        raise ValueError(f"{name} needs one number for each of {len(data)} rows, not shape {values.shape}.")
    return values


def _variable(node: Expression, data: pd.DataFrame, learned: dict[Expression, Any]) -> Any:
    value = evaluate(node, data, learned)
    if np.shape(value)[:1] != (len(data),):
        raise ValueError(f"{show(node)} does not give a value for each row.")
    return value


def _total_offset(terms: Terms, values: list[Any], argument: Array | None) -> Array | None:
    parts = [as_numbers(values[i]) for i in terms.offsets] + ([] if argument is None else [argument])
    return np.sum(parts, axis=0) if parts else None
