"""Design matrices with R's columns, column names and contrasts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from ..errors import require_choice, unknown
from ..rvalues.value import level_name
from .expressions import as_numbers, orthogonal_polynomials, polynomial_recurrence, show
from .terms import Terms

_CONTRASTS = ("contr.treatment", "contr.sum", "contr.helmert", "contr.poly")


@dataclass(frozen=True)
class Coding:
    """A factor's levels, and the (levels, columns) matrix that stands for them where a baseline is dropped."""

    levels: list[str]
    matrix: Array
    suffixes: list[str]


@dataclass(frozen=True)
class Design:
    terms: Terms
    codings: dict[int, Coding]

    @classmethod
    def learn(cls, terms: Terms, values: list[Any], contrasts: Mapping[str, Any], drop_baseline: bool) -> "Design":
        """`values` has an entry per variable: a Series for a factor, else an array."""
        factors = {
            show(terms.variables[i]): i for term in terms.terms for i in term if isinstance(values[i], pd.Series)
        }
        for name in contrasts.keys() - factors.keys():
            raise unknown("factor in contrasts", name, factors)
        codings = {i: _coding(name, values[i], contrasts.get(name), drop_baseline) for name, i in factors.items()}
        return cls(terms, codings)

    def matrix(self, values: list[Any], n: int) -> tuple[Array, list[str]]:
        """The (n, p) design and its column names."""
        blocks = [np.ones((n, int(self.terms.intercept)))]
        names = ["(Intercept)"] * self.terms.intercept
        has_constant = self.terms.intercept
        for position, term in enumerate(self.terms.terms):
            block, labels = np.ones((n, 1)), [""]
            for i in sorted(term):
                # A factor loses its baseline when the rest of its term is already in the model.
                rest = term - {i}
                reduced = not rest or any(rest <= earlier for earlier in self.terms.terms[:position])
                if i in self.codings and not has_constant:
                    reduced, has_constant = False, True
                columns, own = self._columns(i, values[i], reduced)
                block = (columns[:, :, None] * block[:, None, :]).reshape(n, len(own) * len(labels))
                labels = [f"{before}:{label}" if before else label for label in own for before in labels]
            blocks.append(block)
            names += labels
        return np.hstack(blocks), names

    def _columns(self, i: int, value: Any, reduced: bool) -> tuple[Array, list[str]]:
        name = show(self.terms.variables[i])
        if i not in self.codings:
            try:
                numbers = as_numbers(value)
            except ValueError:
                raise ValueError(f"{name} was numeric in the fit, but is not here.") from None
            numbers = numbers[:, None] if numbers.ndim == 1 else numbers
            width = numbers.shape[1]
            return numbers, [name] if width == 1 else [f"{name}{k + 1}" for k in range(width)]
        coding = self.codings[i]
        codes, seen = pd.factorize(pd.Series(value))
        for level in map(level_name, seen):
            require_choice(f"level of {name}", level, coding.levels)
        rows = np.array([*(coding.levels.index(level_name(level)) for level in seen), -1])[codes]
        matrix, suffixes = (coding.matrix, coding.suffixes) if reduced else (np.eye(len(coding.levels)), coding.levels)
        return np.vstack([matrix, np.full(len(suffixes), np.nan)])[rows], [name + suffix for suffix in suffixes]


def levels_of(column: pd.Series) -> list[str]:
    """A categorical's own levels; otherwise the values, sorted by code point."""
    if column.dtype.kind == "b":
        return ["FALSE", "TRUE"]
    return [level_name(level) for level in column.astype("category").cat.categories]


def _coding(name: str, column: pd.Series, contrast: Any, drop_baseline: bool) -> Coding:
    levels = levels_of(column)
    k = len(levels)
    if k < 2:
        raise ValueError(f"The factor {name} has only one level.")
    numbered = [str(j + 1) for j in range(k)]
    ordered = getattr(column.dtype, "ordered", False)
    if contrast is None and not drop_baseline:
        if not ordered:
            return Coding(levels, np.eye(k), levels)
        trend = _coding(name, column, "contr.poly", True)
        return Coding(levels, np.c_[np.full(k, k**-0.5), trend.matrix], ["^0", *trend.suffixes])
    if contrast is None:
        contrast = "contr.poly" if ordered else "contr.treatment"
    if not isinstance(contrast, str):
        matrix = np.asarray(contrast, dtype=float)
        if matrix.ndim != 2 or len(matrix) != k:
            raise ValueError(f"The contrasts of {name} need a row for each of its {k} levels.")
        return Coding(levels, matrix, numbered[: matrix.shape[1]])
    require_choice("contrast", contrast, _CONTRASTS)
    if contrast == "contr.treatment":
        return Coding(levels, np.eye(k)[:, 1:], levels[1:])
    if contrast == "contr.sum":
        return Coding(levels, np.vstack([np.eye(k - 1), -np.ones(k - 1)]), numbered[:-1])
    if contrast == "contr.helmert":
        return Coding(levels, (np.diag(np.arange(k)) - np.triu(np.ones((k, k)), 1))[:, 1:], numbered[:-1])
    steps = np.arange(float(k))
    suffixes = [".L", ".Q", ".C", *(f"^{j}" for j in range(4, k))][: k - 1]
    # Entries that are equal must be so exactly, since a two-valued column has its own prior scale.
    return Coding(levels, orthogonal_polynomials(steps, polynomial_recurrence(steps, k - 1)).round(14), suffixes)
