"""A setting that differs from R's, though the numbers agree."""

import numpy as np
import pytest

from pyfdagg import PACE, Curves
from pyfdagg.parity.scripts.pairs.settings import differences, with_settings
from pyfdagg.parity.verdicts import Comparison

DENSE = Curves.from_lists([np.arange(11.0)] * 12, np.random.default_rng(0).normal(size=(12, 11)).cumsum(axis=1))


@pytest.mark.parametrize(
    ("ours", "theirs", "verdict", "said"),
    [
        ({"bw_cov": 5}, {"userBwCov": 4}, "mismatch", "bw_cov is 5, and R's userBwCov is 4. That changes no result"),
        ({"bw_mean": 2, "bw_cov": 5}, {"userBwCov": 4}, "mismatch", "bw_cov is 5"),
        ({"kernel": "rect"}, {"kernel": "gauss"}, "mismatch", "kernel is 'rect'"),
        ({}, {"userBwCov": 4}, "match", "bw_cov is 1, and R's userBwCov is 4."),
        ({"max_components": 8}, {"maxK": 9, "nRegGrid": 11}, "match", "max_components is 8"),  # R's are the defaults
        ({"bw_cov": 4}, {"methodBwCov": "GCV"}, "match", "bw_cov is 4"),
        ({"bw_cov": 1, "kernel": "epan"}, {}, "match", ""),
    ],
)
def test_two_stated_values_are_a_mismatch_and_one_is_a_doubt(ours, theirs, verdict, said):
    found = list(differences(PACE(**ours).fit(DENSE), theirs, DENSE))
    result = with_settings(Comparison("fit", "objects").end("match", ""), found)
    text = result.reason if verdict == "mismatch" else " ".join(result.doubts)
    assert result.verdict == verdict and text.startswith(said) and bool(text) == bool(said)


def test_the_data_type_is_named_before_the_defaults_that_follow_from_it():
    first = next(differences(PACE().fit(DENSE), {"dataType": "Sparse"}, DENSE))
    assert first.text.startswith("data_type is 'dense'")
