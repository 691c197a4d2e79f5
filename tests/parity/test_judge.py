"""The judge by itself."""

import numpy as np
import pandas as pd
import pytest

from pyfdagg.parity.judge import Bound, check
from pyfdagg.parity.trial import sensitivity
from pyfdagg.parity.verdicts import KNOWN, MATCH, MISMATCH, UNJUDGED, Check, Comparison, Findings


@pytest.mark.parametrize("bound", [0.0, 1e9, np.inf, np.nan])
@pytest.mark.parametrize("ours", [[1.0, np.nan], [1.0, np.inf], [1.0], None, ["1", "2"], [[1.0], [2.0]]])
def test_no_bound_excuses_a_missing_or_infinite_value(ours, bound):
    assert check("x", ours, [1.0, 2.0], "estimate", Bound(bound)).verdict == MISMATCH


@pytest.mark.parametrize(
    ("ours", "verdict"),
    [
        ([1e6, 1e-3, 1e-11], MATCH),
        ([1e6, -1e-3, 0], MISMATCH),
        ([1e6, 1.01e-3, 0], MISMATCH),
        ([1e6 + 1, 1e-3, 0], MISMATCH),
    ],
)
def test_an_element_is_judged_at_its_own_size_down_to_the_rounding_of_the_largest(ours, verdict):
    assert check("x", ours, [1e6, 1e-3, 0], "estimate").verdict == verdict


@pytest.mark.parametrize(
    ("ours", "bound", "verdict"),
    [
        (1 + 1e-6, 1e-5, MATCH),
        (1 + 1e-4, 1e-5, MISMATCH),
        (1.01, 1.0, UNJUDGED),
        (1.01, np.inf, UNJUDGED),
        (1, np.inf, MATCH),
    ],
)
def test_a_bound_excuses_only_small_errors(ours, bound, verdict):
    assert check("x", ours, 1.0, "estimate", Bound(bound)).verdict == verdict


def test_names_must_be_the_same():
    expected = pd.Series([1.0, 2.0], ["a", "b"])
    assert check("x", expected.copy(), expected, "estimate").verdict == MATCH
    assert "among its names" in check("x", pd.Series([1.0, 2.0], ["b", "a"]), expected, "estimate").note


def test_a_mismatch_names_the_element_and_both_values():
    note = check("x", [[1.0, 2.0], [3.5, 4.1]], [[1.0, 2.0], [3.0, 4.0]], "estimate").note
    assert note == "[2, 1] is 3.5, and should be 3; 2 of 4 differ"


def test_a_jitter_on_which_r_fails_gives_no_bound():
    base = np.array([1.0, 2.0])
    assert sensitivity(base, [None, np.array([np.nan, 2.0]), np.zeros(3)]).size == 0


def test_an_undecided_stage_excuses_no_other():
    def verdict(*verdicts):
        return Comparison("a", "b").conclude(Findings([Check("s", 1.0, 1.0, one) for one in verdicts])).verdict

    assert verdict(UNJUDGED, MISMATCH) == MISMATCH
    assert verdict(KNOWN, UNJUDGED, MATCH) == UNJUDGED
