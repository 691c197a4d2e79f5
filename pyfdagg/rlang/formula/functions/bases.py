"""Polynomials, and the functions that centre and scale."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...._numeric import Array
from ....errors import require_choice
from ....numerics.extended_precision import exact_sum
from ...values.value import Kind, RValue
from .. import vectors as v
from ..declarations import Learned, declare, one
from .factors import Collation, sorted_labels
from .summaries import mean_of, variance_of

MOST_COLUMNS = 5000  # that one function may give
_YES = v.truths(True)


def polynomial_recurrence(x: Array, degree: int) -> Array:
    """(degree + 1, 2): the shifts and norms of the three-term recurrence that is orthonormal over `x`."""
    if not np.isfinite(x).all():
        raise ValueError("it takes no missing or infinite values; leave those rows out, or add raw = TRUE")
    if (count := len(np.unique(x))) <= degree:
        raise ValueError(f"it needs more distinct values than its degree, and has {count}")
    steps, before, current, norm = [], np.zeros(len(x)), np.full(len(x), len(x) ** -0.5), np.sqrt(len(x))
    for _ in range(degree):
        shift = x @ current**2
        following = (x - shift) * current - norm * before
        steps.append((shift, norm))
        norm = np.linalg.norm(following)
        before, current = current, following / norm
    return np.array([*steps, (0.0, norm)])


def orthogonal_polynomials(x: Array, recurrence: Array) -> Array:
    """(n, degree)"""
    columns = [np.zeros(len(x)), np.full(len(x), 1 / recurrence[0, 1])]
    for (shift, norm), (_, following) in itertools.pairwise(recurrence):
        columns.append(((x - shift) * columns[-1] - norm * columns[-2]) / following)
    return np.column_stack(columns[2:])


@dataclass(frozen=True, eq=False)
class Polynomials(Learned):
    degree: int
    arguments: int  # how many are variables; one more may be the degree
    recurrences: list[Array] | None  # for each variable; None for plain powers

    def __call__(self, *values: RValue) -> RValue:
        variables = _variables(values[: self.arguments])
        if self.recurrences is None:
            bases = [x[:, None] ** np.arange(1, self.degree + 1) for x in variables]
        else:
            bases = list(map(orthogonal_polynomials, variables, self.recurrences))
        powers = list(_powers(len(variables), self.degree))[1:]
        columns = [math.prod(basis[:, k - 1] for basis, k in zip(bases, row) if k) for row in powers]
        return v.matrix(np.column_stack(columns), [".".join(map(str, row)) for row in powers])


def _variables(values: tuple[RValue, ...]) -> list[Array]:
    columns = [column for value in values for column in v.as_table(value, (*v.TIMES, v.FACTOR)).T]
    if len({len(column) for column in columns}) != 1:
        raise ValueError("its variables must have one length; name the degree with degree =")
    return columns


def _powers(count: int, degree: int) -> Iterator[tuple[int, ...]]:
    """Those that add up to at most `degree`, with the first variable's running fastest."""
    for last in range(degree + 1):
        for rest in _powers(count - 1, degree - last) if count > 1 else [()]:
            yield (*rest, last)


@declare("stats")
def poly(x: RValue, *values: RValue, degree: int | None = None, raw: bool = False, simple: bool = False) -> Learned:
    """`simple` only leaves attributes off R's result."""
    if len(values) == 1 and len(values[0].data) == 1:
        if degree is not None:
            raise ValueError("its degree is given twice")
        degree, values = one(int, values[0], "the degree"), ()
    return polym(x, *values, degree=1 if degree is None else degree, raw=raw)


@declare("stats")
def polym(*values: RValue, degree: int = 1, raw: bool = False) -> Learned:
    variables = _variables(values)
    if not 1 <= degree <= MOST_COLUMNS or math.comb(len(variables) + degree, degree) > MOST_COLUMNS:
        raise ValueError(f"its degree must be at least 1, and give at most {MOST_COLUMNS:,} columns")
    return Polynomials(degree, len(values), None if raw else [polynomial_recurrence(x, degree) for x in variables])


@dataclass(frozen=True)
class Scaling(Learned):
    centres: tuple[float, ...]
    spreads: tuple[float, ...]

    def __call__(self, *values: RValue) -> RValue:
        return v.matrix((v.as_table(values[0], v.TIMES) - self.centres) / self.spreads, v.column_names(values[0]))


@declare("base")
def scale(x: RValue, center: RValue = _YES, scale: RValue = _YES) -> Learned:
    columns = [column[~np.isnan(column)] for column in v.as_table(x, v.TIMES).T]
    centres = _chosen(center, "center", [mean_of(column) for column in columns], 0.0)
    # Without centring this is the root mean square, and not the standard deviation.
    squares = [exact_sum((column - centre) ** 2) for column, centre in zip(columns, centres)]
    spreads = [np.sqrt(total / max(1, len(column) - 1)) for total, column in zip(squares, columns)]
    return Scaling(centres, _chosen(scale, "scale", spreads, 1.0))


def _chosen(argument: RValue, name: str, computed: list[float], neutral: float) -> tuple[float, ...]:
    if argument.kind == Kind.LOGICAL:
        return tuple(computed) if one(bool, argument, name) else (neutral,) * len(computed)
    if len(given := v.as_numbers(argument, v.TIMES)) != len(computed):
        raise ValueError(f"{name} must be TRUE, FALSE, or one number for each column")
    return tuple(given)


@dataclass(frozen=True)
class Rescaling(Learned):
    anew: ClassVar[bool] = True

    centre: float
    spread: float
    levels: tuple[v.Label, ...] | None  # whose places stand for values that are no numbers

    def __call__(self, *values: RValue) -> RValue:
        return v.shaped_like(v.doubles((_counted(values[0], self.levels) - self.centre) / self.spread), values[0])


def _counted(x: RValue, levels: tuple[v.Label, ...] | None) -> Array:
    return x.data if levels is None else v.factor(v.matched(x, levels), levels).data


@declare("arm")
def rescale(x: RValue, binary_inputs: str = "center", *, collation: Collation) -> Learned:
    """Centred, and divided by two standard deviations unless it has two values."""
    levels = None if v.sort_of(x) == v.NUMBERS else tuple(k for k in sorted_labels(x, collation) if k is not None)
    numbers = _counted(x, levels)
    known = numbers[~np.isnan(numbers)]
    full = mean_of(known), 2 * np.sqrt(variance_of(known))
    low, high = known.min(initial=np.inf), known.max(initial=-np.inf)
    binary = {"center": (full[0], 1.0), "0/1": (low, high - low), "-0.5,0.5": (0.5, 1.0), "full": full}
    require_choice("binary.inputs", binary_inputs, binary)
    centre, spread = binary[binary_inputs] if len(np.unique(known)) == 2 else full
    return Rescaling(centre, spread, levels)
