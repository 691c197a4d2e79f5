"""Arithmetic with more digits than a double, against fractions."""

from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pyfdagg.numerics.extended_precision import Precise, exact_sum
from pyfdagg.rlang.formula.functions.summaries import mean_of, variance_of

MODERATE = st.floats(1e-50, 1e50) | st.floats(-1e50, -1e-50)


@given(st.lists(st.floats(-1e300, 1e300), min_size=1))
def test_a_mean_is_rounded_once(numbers):
    assert mean_of(np.array(numbers)) == float(sum(map(Fraction, numbers)) / len(numbers))


def test_a_value_that_equals_the_mean_compares_as_equal():
    assert mean_of(np.array([0.1] * 3)) == 0.1 and variance_of(np.array([0.1] * 3)) == 0


@pytest.mark.parametrize(
    ("numbers", "total"),
    [([1e308, 1e308, -1e308], 1e308), ([1e308, 1e308], np.inf), ([1, -np.inf], -np.inf), ([1e16, 1, -1e16], 1)],
)
def test_sums_at_the_ends_of_the_range(numbers, total):
    assert exact_sum(np.array(numbers)) == total


@given(MODERATE, MODERATE, MODERATE)
def test_precise_numbers_have_thirty_digits(a, b, c):
    found = (Precise.of(a) * b + c) / Precise.of(b)
    exact, size = Fraction(a) + Fraction(c) / Fraction(b), abs(a) + abs(c / b)
    assert abs(Fraction(float(found.rounded)) + Fraction(float(found.rest)) - exact) < 1e-30 * size
