"""From a formula and a table to the arrays of a fit, and from new rows to those of a prediction."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from .._stored import Stored
from ..errors import warn
from ..rlang.formula import vectors as v
from ..rlang.formula.columns import Columns
from ..rlang.formula.design import Design, levels_of
from ..rlang.formula.evaluation import Evaluator, Memory, require_known_functions
from ..rlang.formula.model import Variables, new_values, total_offset
from ..rlang.formula.syntax import parse, show
from ..rlang.formula.terms import Terms, expand
from ..rlang.values.value import RValue
from .families import Family
from .fit import DESIGN_COPIES
from .rows import chosen_rows, per_row


@dataclass(frozen=True)
class ModelFrame(Stored):
    design: Design
    x: Array  # (n, p)
    names: list[str]
    y: Array  # (n,), or (n, 2) successes and failures
    weights: Array
    offset: Array | None
    index: pd.Index
    kept: Array  # positions among the given rows
    memory: Memory
    offset_argument: Any

    def new_rows(self, data: pd.DataFrame, offset: Any) -> tuple[Array, Array]:
        """The design and the offset of new rows; a row with a missing value is NaN."""
        terms = self.design.terms
        values = new_values(terms, Columns(data, quiet=True), len(data), self.memory)
        offset = self.offset_argument if offset is None and isinstance(self.offset_argument, str) else offset
        if offset is None and self.offset_argument is not None:
            raise ValueError("The model was fitted with an array of offsets; pass offset for the new rows too.")
        total = total_offset(terms, values, per_row("offset", offset, data))
        x = self.design.matrix(values, len(data))[0]
        if x.shape[1] != len(self.names):
            raise ValueError(
                f"The formula gives {x.shape[1]} columns for these rows, and {len(self.names)} in the fit."
            )
        return x, np.zeros(len(data)) if total is None else total


def terms_of(formula: str, data: pd.DataFrame, keep_order: bool = True) -> Terms:
    if not isinstance(formula, str):
        raise TypeError(f"The formula must be text, as in 'y ~ x', not {formula!r}.")
    require_known_functions(tree := parse(formula))
    return expand(tree, map(str, data.columns), keep_order)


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
    terms, rows = terms_of(formula, data, keep_order), np.flatnonzero(chosen_rows(data, subset))
    all_weights, all_offsets = per_row("weights", weights, data), per_row("offset", offset, data)
    if all_weights is not None and (np.isinf(all_weights[rows]) | (all_weights[rows] < 0)).any():
        raise ValueError("weights must be finite and not negative.")
    rows = rows[~weightless_rows(terms, data, family, all_weights)[rows]]
    if not len(rows):
        raise ValueError("No rows are left to fit.")
    variables = Variables.of(terms, Columns(data if len(rows) == len(data) else data.iloc[rows]), len(rows))
    missing = dict(zip(map(show, terms.variables), variables.missing()))
    given = {"the weights": all_weights, "the offset": all_offsets}
    missing |= {name: np.isnan(values[rows]) for name, values in given.items() if values is not None}
    if not (complete := _complete(missing)).all():
        variables, rows = variables.taken(np.flatnonzero(complete)), rows[complete]

    design = variables.design(contrasts or {}, drop_baseline)
    x, names = design.matrix(dict(enumerate(variables.values)), len(rows), DESIGN_COPIES)
    if not names:
        raise ValueError("The model has no coefficients.")
    y = response(variables.values[0], show(terms.variables[0]), family)
    total = total_offset(terms, variables.values, None if all_offsets is None else all_offsets[rows])
    index = data.index if len(rows) == len(data) else data.index[rows]
    for name, column in (*zip(names, x.T), (show(terms.variables[0]), y), ("The offset", total)):
        if column is not None and not np.isfinite(column).all():
            raise ValueError(f"{name} is infinite in row {index[np.argwhere(~np.isfinite(column))[0, 0]]}.")
    used = np.ones(len(x)) if all_weights is None else all_weights[rows]
    return ModelFrame(design, x, names, y, used, total, index, rows, variables.memory, offset)


def weightless_rows(terms: Terms, data: pd.DataFrame, family: Family, weights: Array | None) -> Array:
    """A mask of the rows that are left out, since arm's dispersion mixes up the rows when some weigh nothing."""
    found = np.zeros(len(data), dtype=bool)
    if family.has_dispersion and weights is not None:
        found |= weights == 0
    if family.has_dispersion and family.is_binomial:
        counts = Evaluator(Columns(data)).rows(terms.variables[0], len(data))
        if len(counts.data) > len(data):
            found |= ~v.as_table(counts).any(axis=1)
    return found


def _complete(missing: Mapping[str, Array]) -> Array:
    """A mask of the rows in which nothing is missing."""
    complete = ~np.any(list(missing.values()), axis=0)
    if not complete.any():
        empty = [name for name, rows in missing.items() if rows.all()]
        why = (
            f" {empty[0]} is missing in every row, as after as.numeric() of text, or mean() without na.rm = TRUE."
            if empty
            else ""
        )
        raise ValueError(f"No rows are left to fit.{why}")
    if not complete.all():
        counts = ", ".join(f"{rows.sum()} in {name}" for name, rows in missing.items() if rows.any())
        warn(f"{(~complete).sum()} rows with missing values were left out ({counts}).")
    return complete


def response(value: RValue, name: str, family: Family) -> Array:
    """Numbers. A binomial factor is 0 at its first level that occurs, and 1 at every other."""
    if v.sort_of(value) not in (v.FACTOR, v.TEXT):
        table = v.as_table(value, v.TIMES)
        return table[:, 0] if table.shape[1] == 1 else table
    if not family.is_binomial:
        raise ValueError(f"The {family.name} family needs a numeric response, and {name} is not.")
    places = v.matched(value, levels_of(value))
    return (places != places.min()).astype(float)
