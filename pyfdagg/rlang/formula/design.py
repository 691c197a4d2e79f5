"""Design matrices with R's columns, column names and contrasts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..._memory import require_room_for_design
from ..._numeric import Array
from ..._stored import Stored
from ...errors import SizeLimitError, unknown
from ..values.value import Kind, RValue
from . import vectors as v
from .declarations import Unsupported
from .functions.bases import MOST_COLUMNS
from .functions.contrasts import ALL_DEGREES, ALL_LEVELS, named_contrasts
from .functions.factors import Collation, sorted_labels
from .syntax import show
from .terms import RESPONSE, Terms

CATEGORIES = (v.FACTOR, v.TEXT, v.TRUTHS)
_COPIES = 2  # of a design while it is built: the terms' blocks, and the whole


@dataclass(frozen=True)
class Coding(Stored):
    """A factor's levels, and the (levels, columns) matrix that stands for them where a baseline is dropped."""

    levels: list[v.Label]
    matrix: Array
    suffixes: list[str]

    @classmethod
    def of(cls, levels: list[v.Label], contrasts: RValue) -> Self:
        if contrasts.kind == Kind.STRINGS and len(contrasts.data) == 1:
            contrasts = named_contrasts(contrasts.data[0], levels)
        table = v.as_table(contrasts)
        if len(table) != len(levels) or not np.isfinite(table).all():
            raise ValueError(f"its contrasts need a row of numbers for each of its {len(levels)} levels")
        return cls(levels, table, _suffixes(v.column_names(contrasts), table.shape[1]))


@dataclass(frozen=True)
class Design(Stored):
    terms: Terms
    codings: dict[int, Coding]  # by the variable's position

    @classmethod
    def learn(
        cls,
        terms: Terms,
        values: Sequence[RValue],
        contrasts: Mapping[int, RValue],
        drop_baseline: bool = True,
        collation: Collation = str,
    ) -> Self:
        """`values` has an entry per variable. `contrasts` overrides those that a factor carries, and the defaults."""
        defaults = ("contr.treatment", "contr.poly") if drop_baseline else (ALL_LEVELS, ALL_DEGREES)
        codings = {}
        for i in terms.predictors:
            value, name = values[i], show(terms.variables[i])
            if v.sort_of(value) not in CATEGORIES:
                continue
            if len(levels := levels_of(value, collation)) < 2:
                raise ValueError(f"The factor {name} has only one level.")
            if len(levels) > MOST_COLUMNS and not (contrasts.get(i) or value.attributes.get("contrasts")):
                raise SizeLimitError(
                    f"The factor {name} has {len(levels):,} levels; the limit is {MOST_COLUMNS:,}. Merge rare levels."
                )
            default = RValue(Kind.STRINGS, [defaults[value.inherits("ordered")]])
            try:
                codings[i] = Coding.of(levels, contrasts.get(i) or value.attributes.get("contrasts") or default)
            except ValueError as error:
                kind = Unsupported if isinstance(error, Unsupported) else ValueError
                raise kind(f"Cannot code the factor {name}: {str(error).rstrip('.')}.") from None
        return cls(terms, codings)

    def matrix(self, values: Mapping[int, RValue], n: int, copies: float = _COPIES) -> tuple[Array, list[str]]:
        """The (n, p) design and its column names, from the value of each predictor.

        Memory must have room for so many `copies` of it.
        """
        layout = self._layout()
        widths = [math.prod(self._width(i, values[i], reduced) for i, reduced in term) for term in layout]
        if (width := self.terms.intercept + sum(widths)) > MOST_COLUMNS:
            raise SizeLimitError(
                f"The model has more than {MOST_COLUMNS:,} coefficients. Merge rare levels, or leave out interactions."
            )
        require_room_for_design(n, width, copies)
        blocks = [np.ones((n, int(self.terms.intercept)))]
        names = ["(Intercept)"] if self.terms.intercept else []
        for term in layout:
            parts = [self._columns(i, values[i], reduced) for i, reduced in term]
            block, labels = parts[0]
            for columns, own in parts[1:]:
                with np.errstate(all="ignore"):
                    block = (columns[:, :, None] * block[:, None, :]).reshape(n, len(own) * len(labels))
                labels = [f"{before}:{label}" for label in own for before in labels]
            blocks.append(block)
            names += labels
        return np.hstack(blocks), names

    def _layout(self) -> list[list[tuple[int, bool]]]:
        """Each term's variables, and whether each loses its baseline if it is a factor."""
        layout, has_constant = [], self.terms.intercept
        for position, term in enumerate(self.terms.terms):
            if term == RESPONSE:
                continue
            variables = []
            for i in sorted(term):
                # A factor loses its baseline when the rest of its term is already in the model.
                rest = term - {i}
                reduced = not rest or any(rest <= earlier for earlier in self.terms.terms[:position])
                if i in self.codings and not has_constant:
                    reduced, has_constant = False, True
                variables.append((i, reduced))
            layout.append(variables)
        return layout

    def _width(self, i: int, value: RValue, reduced: bool) -> int:
        if i not in self.codings:
            return math.prod(value.shape[1:])
        return len(self.codings[i].suffixes if reduced else self.codings[i].levels)

    def _columns(self, i: int, value: RValue, reduced: bool) -> tuple[Array, list[str]]:
        name = show(self.terms.variables[i])
        if i not in self.codings:
            if v.sort_of(value) in (v.FACTOR, v.TEXT):
                raise ValueError(f"{name} was numeric in the fit, but is not here.")
            numbers = v.as_table(value, v.TIMES)
            width = numbers.shape[1]
            return numbers, [name] if width == 1 else [name + end for end in _suffixes(v.column_names(value), width)]
        if len(value.data) != value.shape[0]:
            raise ValueError(f"{name} is a matrix of {v.sort_of(value)}, which cannot be a term.")
        coding, (places, labels) = self.codings[i], v.distinct(value)
        for label in set(labels) - {None, *coding.levels}:
            raise unknown(f"level of {name}", label, filter(None, coding.levels), in_data=True)
        rows, count = v.positions(labels, coding.levels)[places], len(coding.levels)
        matrix, suffixes = (coding.matrix, coding.suffixes) if reduced else (np.eye(count), _suffixes(coding.levels, 0))
        return np.vstack([matrix, np.full(len(suffixes), np.nan)])[rows], [name + suffix for suffix in suffixes]


def levels_of(value: RValue, collation: Collation = str) -> list[v.Label]:
    """A factor's own levels; otherwise the values, sorted."""
    if v.sort_of(value) == v.FACTOR:
        return value.labels("levels")
    if v.sort_of(value) == v.TRUTHS:
        return ["FALSE", "TRUE"]
    return [label for label in sorted_labels(value, collation) if label is not None]


def _suffixes(names: Sequence[v.Label] | None, width: int) -> list[str]:
    if names is None:
        return v.numbered(width)
    return ["NA" if name is None else name for name in names]
