"""pyfdagg.testing, as a user's suite would call it."""

from pathlib import Path

import numpy as np
import pytest

from pyfdagg import PACE, BaggedFPCClassifier, bayesglm, read_curves
from pyfdagg.testing import assert_parity, compare

DATA = Path(__file__).parents[1] / "data"
X, Y = read_curves(DATA / "visits.csv")
REPLAY = {"recording": DATA / "recordings_v1", "source": "recorded"}
NUMBERS = np.array([1.0, 2.0, 4.0, 8.0])


def test_recordings_of_format_1_replay():
    assert assert_parity(PACE(n_grid=21), X, new=X[:3], **REPLAY).source == "recorded"
    assert_parity(PACE, X, options={"nRegGrid": 21}, new=X[:3], **REPLAY)
    assert_parity(BaggedFPCClassifier(n_estimators=3, pace=PACE(n_grid=21, new_times="exact")), X, Y, **REPLAY)
    assert_parity(bayesglm, "y ~ x", {"x": NUMBERS, "y": [0, 1, 0, 1]}, family="binomial", strict=True, **REPLAY)
    assert_parity("lda", np.c_[NUMBERS], list("abab"), **REPLAY)
    assert_parity(lambda x: np.std(x, ddof=1), NUMBERS, r="stats::sd", **REPLAY)


def test_the_message_names_the_first_stage_to_diverge():
    class Wrong(PACE):
        def fit(self, X):
            super().fit(X)
            self.eigenvalues_ = self.eigenvalues_ * 1.01
            self.scores_ = -self.scores_
            return self

    with pytest.raises(AssertionError, match="First stage to diverge: eigenvalues"):
        assert_parity(Wrong(n_grid=21), X, new=X[:3], **REPLAY)
    with pytest.raises(AssertionError, match="mismatch"):
        assert_parity(np.std, NUMBERS, r="stats::sd", **REPLAY)


def test_changed_inputs_do_not_replay():
    with pytest.raises(AssertionError, match="not run. No recording holds these inputs"):
        assert_parity(np.std, NUMBERS + 1e-12, r="stats::sd", **REPLAY)


@pytest.mark.r
def test_record_then_replay(tmp_path):
    def fit(x, y):
        slope, intercept = np.polyfit(x, y, 1)
        return {"coefficients": [intercept, slope]}

    call = (fit, NUMBERS, NUMBERS**2)
    r = "function(x, y) lm.fit(cbind(1, x), y)"
    assert assert_parity(*call, r=r, recording=tmp_path).source == "live"
    assert assert_parity(*call, r=r, recording=tmp_path, source="recorded").versions["R"]
    assert compare(*call, r=r, recording=tmp_path).recording == "current"
    assert compare(lambda: 1 / 0, r="no_such_function").verdict == "mismatch"


@pytest.mark.r
def test_a_live_run_notices_a_stale_recording(tmp_path):
    compare(lambda: 1.0, r="function() runif(1)", recording=tmp_path)
    assert compare(lambda: 1.0, r="function() runif(1)", recording=tmp_path).recording == "stale"
