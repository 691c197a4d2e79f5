"""Arithmetic with more digits than a double has, alike on every platform.

NumPy's `longdouble` will not do, since it is a plain double on Windows and on Apple silicon.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np

from .._numeric import Array

_SPLITTER = 2.0**27 + 1  # parts a double into two halves whose products are exact (Dekker 1971)


def exact_sum(numbers: Array, divisor: int = 1) -> float:
    """The sum over `divisor`, rounded once at the end."""
    if not np.isfinite(numbers).all():
        return float(numbers[~np.isfinite(numbers)].sum())
    terms = numbers.tolist()
    try:
        rounded = math.fsum(terms)
        total = Fraction(rounded) + Fraction(math.fsum([*terms, -rounded]))
    except OverflowError:  # a partial sum is past the largest double
        total = sum(map(Fraction, terms), Fraction())
    try:
        return float(total / divisor)
    except OverflowError:
        return math.inf if total > 0 else -math.inf


@dataclass(frozen=True)
class Precise:
    """An array of finite numbers with about 32 digits. Each is a double, and what that double leaves out."""

    rounded: Array
    rest: Array

    @classmethod
    def of(cls, numbers: "Precise | Array | float") -> "Precise":
        if isinstance(numbers, Precise):
            return numbers
        return cls(np.asarray(numbers, dtype=float), np.zeros(np.shape(numbers)))

    def __getitem__(self, places: Any) -> "Precise":
        return Precise(self.rounded[places], self.rest[places])

    def __add__(self, other: "Precise | Array | float") -> "Precise":
        other = Precise.of(other)
        leading = _sum_of(self.rounded, other.rounded)
        return _sum_of(leading.rounded, leading.rest + (self.rest + other.rest))

    def __sub__(self, other: "Precise | Array | float") -> "Precise":
        other = Precise.of(other)
        return self + Precise(-other.rounded, -other.rest)

    def __mul__(self, other: "Precise | Array | float") -> "Precise":
        other = Precise.of(other)
        leading = _product_of(self.rounded, other.rounded)
        return _sum_of(leading.rounded, leading.rest + (self.rounded * other.rest + self.rest * other.rounded))

    def __truediv__(self, other: "Precise") -> "Precise":
        quotient = self.rounded / other.rounded
        return _sum_of(quotient, (self - other * quotient).rounded / other.rounded)

    def sum(self, axis: int) -> "Precise":
        """Along the first or the second axis, which should be short."""
        first, *others = map(Precise, self.rounded.swapaxes(0, axis), self.rest.swapaxes(0, axis))
        return sum(others, first)


def _sum_of(a: Array, b: Array) -> Precise:
    """Exact (Knuth's two-sum)."""
    total = a + b
    from_b = total - a
    return Precise(total, (a - (total - from_b)) + (b - from_b))


def _product_of(a: Array, b: Array) -> Precise:
    """Exact, unless it overflows or underflows."""
    product, (a_high, a_low), (b_high, b_low) = a * b, _halves(a), _halves(b)
    return Precise(product, ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low)


def _halves(numbers: Array) -> tuple[Array, Array]:
    scaled = _SPLITTER * numbers
    high = scaled - (scaled - numbers)
    return high, numbers - high
