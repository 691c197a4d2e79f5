"""Functions that sum up a column, and those that make the short vectors which other arguments need."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...._numeric import Array
from ....numerics.extended_precision import Precise, exact_sum
from ...values.value import Kind, RValue
from .. import vectors as v
from ..declarations import Learned, declare
from ..syntax import Call
from . import dates
from .numeric import concatenate, numbers_like

LONGEST = 10**5  # of a vector that a formula makes up, and of any count in it
_FUZZ = 1e-10  # by which R lets a sequence overshoot its end
_NOTHING = v.doubles(0)
_QUARTILES = v.doubles(np.linspace(0, 1, 5))


@dataclass(frozen=True)
class Summary(Learned):
    anew: ClassVar[bool] = True

    numbers: tuple[float, ...]
    keeps_class: bool = True

    def __call__(self, *values: RValue) -> RValue:
        is_time = self.keeps_class and v.sort_of(values[0]) in v.TIMES
        return dates.with_numbers(np.array(self.numbers), values[0]) if is_time else v.doubles(self.numbers)


def mean_of(numbers: Array) -> float:
    """To the last digit, as R's: a value that equals the mean must compare as equal."""
    return exact_sum(numbers, len(numbers)) if len(numbers) else np.nan


def variance_of(numbers: Array) -> float:
    if len(numbers) < 2:
        return np.nan
    deviations = Precise.of(numbers) - mean_of(numbers)
    if not np.isfinite(rough := np.sum(deviations.rounded**2)):
        return float(rough)
    squares = deviations * deviations
    return exact_sum(np.r_[squares.rounded, squares.rest], len(numbers) - 1)


def quantiles_of(numbers: Array, shares: Array) -> Array:
    """R's type 7."""
    ordered, position = np.sort(numbers), 1 + (len(numbers) - 1) * shares
    low, high = ordered[np.floor(position).astype(int) - 1], ordered[np.ceil(position).astype(int) - 1]
    weight = position - np.floor(position)
    return np.where(low == high, low, (1 - weight) * low + weight * high)


def _summary(x: RValue, na_rm: bool, compute: Callable[[Array], object], keeps_class: bool = True) -> Summary:
    numbers = v.as_numbers(x, v.TIMES)
    known = numbers[~np.isnan(numbers)]
    is_unknown = not len(known) or (len(known) < len(numbers) and not na_rm)
    found = np.atleast_1d(np.asarray(compute(np.zeros(1) if is_unknown else known), dtype=float))
    return Summary(tuple(np.full(len(found), np.nan) if is_unknown else found), keeps_class)


@declare("base")
def mean(x: RValue, trim: RValue = _NOTHING, na_rm: bool = False) -> Learned:
    if v.sort_of(trim) != v.NUMBERS or len(trim.data) != 1 or np.isnan(trim.data[0]):
        raise ValueError("trim must be one number")

    def trimmed(numbers: Array) -> float:
        cut = min(int(len(numbers) * np.clip(trim.data[0], 0, 1)), (len(numbers) - 1) // 2)
        return mean_of(np.sort(numbers)[cut : len(numbers) - cut] if cut else numbers)

    return _summary(x, na_rm, trimmed)


@declare("stats")
def median(x: RValue, na_rm: bool = False) -> Learned:
    return _summary(x, na_rm, np.median)


@declare("stats")
def sd(x: RValue, na_rm: bool = False) -> Learned:
    return _summary(x, na_rm, lambda numbers: np.sqrt(variance_of(numbers)), keeps_class=False)


@declare("stats")
def quantile(x: RValue, probs: RValue = _QUARTILES, na_rm: bool = False) -> Learned:
    shares = v.as_numbers(probs)
    if not ((shares >= 0) & (shares <= 1)).all():
        raise ValueError("probs must lie between 0 and 1")
    if np.isnan(v.as_numbers(x)).any() and not na_rm:
        raise ValueError("it has missing values; add na.rm = TRUE")
    return _summary(x, na_rm, lambda numbers: quantiles_of(numbers, shares))


_OF_ALL: dict[str, Callable[[Array], object]] = {
    "min": np.min,
    "max": np.max,
    "range": lambda numbers: (numbers.min(), numbers.max()),
    "sum": exact_sum,
}


@declare("base", *_OF_ALL)
def of_all(*values: RValue, na_rm: bool = False, call: Call) -> Learned:
    if not values:
        raise ValueError("it needs an argument")
    for value in values:
        numbers_like(values[0], value)  # which refuses text and factors
    return _summary(concatenate(*values), na_rm, _OF_ALL[call.bare_name])


def bounded(count: float, what: str) -> int:
    if not 0 <= count <= LONGEST:
        raise ValueError(f"{what} must be between 0 and {LONGEST:,}")
    return int(count)


@declare("base", "seq")
def sequence(start: RValue, to: RValue, by: RValue | None = None, length_out: int | None = None) -> RValue:
    given = [v.as_numbers(each) for each in (start, to, by) if each is not None]
    if any(len(each) != 1 or not np.isfinite(each[0]) for each in given):
        raise ValueError("a sequence is made from single, finite numbers")
    first, last, *step = (each[0] for each in given)
    if length_out is not None:
        if step:
            raise ValueError("it takes by or length.out, and not both")
        return v.doubles(np.linspace(first, last, bounded(length_out, "length.out")))
    stride = step[0] if step else 1.0 if last >= first else -1.0
    steps = bounded((last - first) / stride + _FUZZ if last != first else 0, "the number of steps")
    numbers = first + np.arange(steps + 1) * stride
    if not step:
        return RValue(Kind.INTEGER if first.is_integer() else Kind.DOUBLE, numbers)
    return v.doubles(np.minimum(numbers, last) if stride > 0 else np.maximum(numbers, last))


@declare("base")
def rep(x: RValue, times: int = 1, *, each: int = 1) -> RValue:
    bounded(len(x.data) * bounded(times, "times") * bounded(each, "each"), "the length")
    flat = RValue(x.kind, x.data, {name: part for name, part in x.attributes.items() if name not in v.SHAPE})
    return v.taken(flat, np.tile(np.repeat(np.arange(len(x.data)), each), times))
