"""Functions that sum up a column within groups."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...._numeric import Array
from ....numerics.extended_precision import exact_sum
from ...values.value import RValue
from .. import vectors as v
from ..declarations import Learned, declare
from .factors import Collation, Levels, levels_in
from .summaries import mean_of, variance_of

SUMMARIES: dict[str, Callable[[Array], float]] = {  # what FUN may name
    "mean": mean_of,
    "median": np.median,
    "sd": lambda numbers: np.sqrt(variance_of(numbers)),
    "min": np.min,
    "max": np.max,
    "sum": exact_sum,
    "length": len,
}


def _by_group(numbers: Array, places: Array, count: int, summary: str) -> Array:
    """(count,) with NaN for an empty group. A place of -1 is in no group."""
    order = np.argsort(places, kind="stable")
    groups = np.split(numbers[order], np.searchsorted(places[order], np.arange(count)))[1:]
    return np.array([SUMMARIES[summary](group) if len(group) else np.nan for group in groups], dtype=float)


@declare("stats")
def reorder(
    x: RValue,
    scores: RValue,
    fun: str = "mean",
    *,
    na_rm: bool = False,
    order: bool | None = None,
    decreasing: bool = False,
    collation: Collation,
) -> Learned:
    levels, numbers = levels_in(x, collation), v.as_numbers(scores)
    if len(numbers) != len(x.data):
        raise ValueError("X needs a number for each element of x")
    places = v.matched(x, levels)
    if na_rm:
        places[np.isnan(numbers)] = -1
    found = _by_group(numbers, places, len(levels), fun)
    ranked = tuple(levels[k] for k in np.argsort(-found if decreasing else found, kind="stable"))
    ranked = tuple(level for level in ranked if level is not None)
    return Levels(ranked, ranked, x.inherits("ordered") if order is None else order)


@dataclass(frozen=True)
class GroupSummaries(Learned):
    anew: ClassVar[bool] = True

    numbers: bytes  # for each row

    def __call__(self, *values: RValue) -> RValue:
        return v.doubles(np.frombuffer(self.numbers))


@declare("stats")
def ave(x: RValue, *groups: RValue, fun: str = "mean", collation: Collation) -> Learned:
    """A row that is in no group keeps its value."""
    numbers = v.as_numbers(x)
    if any(len(group.data) != len(numbers) for group in groups):
        raise ValueError("each grouping needs a value for each element of x")
    codes = np.column_stack([np.zeros(len(numbers)), *(v.matched(g, levels_in(g, collation)) for g in groups)])
    combinations, places = np.unique(codes, axis=0, return_inverse=True)
    found = _by_group(numbers, places.ravel(), len(combinations), fun)[places.ravel()]
    return GroupSummaries(np.where((codes < 0).any(axis=1), numbers, found).tobytes())
