"""From a formula and a table to a design matrix, and from new rows to theirs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...errors import unknown
from ..values.value import RValue, level_name, strings
from . import releases
from . import vectors as v
from .collation import Watching
from .design import CATEGORIES, Design, levels_of
from .evaluation import Evaluator, Memory
from .syntax import Call, Name, parse, show
from .terms import Terms


@dataclass(frozen=True)
class Variables:
    """The values of a formula's variables on the training rows."""

    terms: Terms
    values: list[RValue]
    memory: Memory

    @classmethod
    def of(cls, terms: Terms, columns: Mapping[str, RValue], n: int) -> "Variables":
        collation = Watching()
        evaluator, values = Evaluator(columns, collation=collation), []
        for i, node in enumerate(terms.variables):
            values.append(evaluator.rows(node, n))
            if v.sort_of(values[-1]) == v.TEXT and (i == 0 or i in terms.predictors):
                levels_of(values[-1], collation)
            collation.warn_if_locales_differ(show(node))
        return cls(terms, values, evaluator.memory)

    def missing(self) -> Array:
        """(variables, n): where each has a missing value."""
        return np.array([v.is_missing(each).reshape((each.shape[0], -1), order="F").any(1) for each in self.values])

    def taken(self, rows: Array) -> "Variables":
        return Variables(self.terms, [v.taken(value, rows) for value in self.values], self.memory)

    def design(self, contrasts: Mapping[str, Any], drop_baseline: bool = True) -> Design:
        """`contrasts` is the argument of `bayesglm`."""
        variables = list(enumerate(self.terms.variables))[1:]
        factors = {show(node): i for i, node in variables if v.sort_of(self.values[i]) in CATEGORIES}
        chosen = {}
        for name, contrast in contrasts.items():
            place = factors[_spelled(name, factors)]
            chosen[place] = _contrast(contrast, levels_of(self.values[place]), name)
        return Design.learn(self.terms, self.values, chosen, drop_baseline)


def new_values(terms: Terms, columns: Mapping[str, RValue], n: int, memory: Memory) -> dict[int, RValue]:
    """Those of the predictors and the offsets on new rows, by the variable's position."""
    evaluator = Evaluator(columns, memory)
    with releases.following(memory.release):
        return {i: evaluator.rows(terms.variables[i], n) for i in (*terms.predictors, *terms.offsets)}


def total_offset(terms: Terms, values: Mapping[int, RValue] | Sequence[RValue], argument: Array | None) -> Array | None:
    parts = [] if argument is None else [argument]
    for i in terms.offsets:
        if v.sort_of(values[i]) in (v.FACTOR, v.TEXT) or len(values[i].data) != values[i].shape[0]:
            raise ValueError(f"{show(terms.variables[i])} must give one number for each row.")
        parts.append(values[i].data)
    return np.sum(parts, axis=0) if parts else None


def _spelled(name: str, factors: Mapping[str, int]) -> str:
    """A variable's name as R prints it, from a column's name or any spacing."""
    if (bare := show(Name(name))) in factors:
        return bare
    try:
        if (printed := show(parse(name))) in factors:
            return printed
    except ValueError:
        pass
    raise unknown("factor in contrasts", name, factors)


def _contrast(given: Any, levels: list[v.Label], name: str) -> RValue:
    """From a name such as "contr.sum", a call such as "contr.treatment(3, base = 2)", or a matrix."""
    if isinstance(given, str):
        return Evaluator({})(tree) if "(" in given and isinstance(tree := parse(given), Call) else strings([given])
    try:
        table = np.asarray(given, dtype=float)
    except (TypeError, ValueError):
        table = np.zeros(0)
    if table.ndim != 2 or len(table) != len(levels):
        raise ValueError(f"The contrasts of {name} need a row for each of its {len(levels)} levels.")
    if not isinstance(given, pd.DataFrame):
        return v.matrix(table)
    rows = [level_name(label) for label in given.index]
    if not isinstance(given.index, pd.RangeIndex) and rows != levels:
        raise ValueError(f"The rows of the contrasts of {name} must be its levels, in order: {levels}.")
    return v.matrix(table, None if isinstance(given.columns, pd.RangeIndex) else list(map(str, given.columns)))
