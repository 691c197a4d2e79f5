"""pyfdagg.testing, as a user's suite would call it."""

from pathlib import Path

import numpy as np
import pytest

from pyfdagg import PACE, BaggedFPCClassifier, FPCClassifier, bayesglm, read_curves
from pyfdagg.classify.learners import registry
from pyfdagg.classify.learners.base import Training
from pyfdagg.classify.learners.boosting import fit_boosting
from pyfdagg.glm.results import BayesGLMResults
from pyfdagg.testing import Rules, assert_parity, compare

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


SMALL = {"n_estimators": 3, "pace": PACE(n_grid=21, new_times="exact")}


@pytest.mark.parametrize("method", ["predict_proba", "predict"])
def test_the_very_ensemble_is_run(method):
    model = BaggedFPCClassifier(**SMALL)
    right = getattr(model, method)
    setattr(model, method, lambda X: np.flip(right(X)))
    assert compare(model, X, Y, **REPLAY).verdict == "mismatch"


def test_the_very_pace_is_run_and_left_as_it_was():
    class Scaled(PACE):
        def __init__(self, factor):
            super().__init__(n_grid=21)
            self.factor = factor

        def transform(self, X):
            return self.factor * super().transform(X)

    right = Scaled(1).fit(X[:30])
    before = dict(vars(right))
    assert_parity(right, X, new=X[:3], **REPLAY)
    assert vars(right).keys() == before.keys() and all(vars(right)[name] is before[name] for name in before)
    assert compare(Scaled(1.01), X, new=X[:3], **REPLAY).worst.stage == "new_scores"


@pytest.mark.r("fdapace", "arm", "MASS", "gbm")
@pytest.mark.parametrize(
    "model",
    [
        FPCClassifier("qda", pace=PACE(n_grid=15, bw_mean="cv", n_folds=3)),
        FPCClassifier("gbm", pace=SMALL["pace"], classifier_params={"subsample": 1}, random_state=4),
        BaggedFPCClassifier(n_estimators=3, aggregation="majority", pace=PACE(n_grid=15, bw_mean="cv"), random_state=2),
        BaggedFPCClassifier("logit", calibration="train", random_state=np.random.default_rng(1), **SMALL),
    ],
)
def test_an_estimator_is_compared_with_its_own_settings(model):
    assert_parity(model, X, Y, new=X[:8])
    assert not hasattr(model, "classes_")


@pytest.mark.r("arm")
def test_values_on_a_threshold_do_not_excuse_negated_coefficients(monkeypatch):
    rng = np.random.default_rng(0)
    data = {"x": rng.normal(size=40), "dose": np.tile([0.25, 0.5, 0.75, 0.5], 10), "y": rng.integers(2, size=40)}
    right = BayesGLMResults.params.func
    monkeypatch.setattr(BayesGLMResults, "params", property(lambda fit: -right(fit)))
    result = compare(bayesglm, "y ~ x + I(dose > 0.5)", data, family="binomial")
    assert (result.verdict, result.worst.stage) == ("mismatch", "params")


@pytest.mark.r("gbm")
def test_unjudged_fails_unless_it_is_allowed():
    call = ("gbm", np.c_[NUMBERS[:3]], [0, 1, 1])  # gbm takes no node size for three rows
    with pytest.raises(AssertionError, match="unjudged. Cannot judge any stage"):
        assert_parity(*call, params={"subsample": 1})
    assert assert_parity(*call, params={"subsample": 1}, rules=Rules(allow_unjudged=True)).verdict == "unjudged"


@pytest.mark.r
def test_another_value_called_rules_goes_to_the_functions():
    assert assert_parity(lambda rules: 2 * rules, rules=3.0, r="function(rules) 2 * rules").verdict == "match"


@pytest.mark.r("gbm")
def test_boosting_without_a_split_ends_at_the_class_shares_whatever_gbm_does():
    x, y = np.repeat([0.0, 1.0], [2, 10])[:, None], np.array([0, 2, 0, 0, 2, 1, 1, 1, 1, 1, 1, 1])
    assert np.allclose(
        fit_boosting(Training.of(x, y), 0, subsample=1).probabilities(x), [3 / 12, 7 / 12, 2 / 12], atol=1e-5
    )
    assert compare("gbm", x, y, params={"subsample": 1, "node_size": 4}).verdict in ("match", "unjudged")


def refuse(*args, **kwargs):
    raise ValueError("a fault")


@pytest.mark.parametrize("method", ["fit_transform", "inverse_transform", "reconstruct", "score_covariances"])
def test_every_method_of_a_subclass_is_judged(method):
    result = compare(type("Broken", (PACE,), {method: refuse})(n_grid=21), X, new=X[:3], **REPLAY)
    assert (result.verdict, result.worst.stage.partition("(")[0]) == ("mismatch", method)


@pytest.mark.r("fdapace", "arm", "MASS")
def test_a_refusal_of_rs_that_we_get_past_excuses_no_fault(monkeypatch):
    rare = np.r_[["rare"], Y[1:]]
    assert (
        compare(type("Broken", (FPCClassifier,), {"fit": refuse})("qda", pace=SMALL["pace"]), X, rare).verdict
        == "mismatch"
    )
    assert compare(type("Broken", (PACE,), {"fit": refuse})(n_grid=21, fit_eigenvalues=True), X).verdict == "mismatch"
    monkeypatch.setitem(registry._PLAIN, "qda", refuse)
    assert compare("qda", np.c_[NUMBERS], [0, 0, 0, 1]).verdict == "mismatch"


@pytest.mark.r("randomForest")
def test_a_tie_that_rounding_breaks_in_randomforest_is_set_aside():
    codes = np.repeat([0, 1, 2], [22, 11, 13])  # for these sizes, one of its class weights is not quite 1
    x = np.c_[codes, -codes] + np.linspace(0, 0.1, 46)[:, None] * [1, -1]
    result = assert_parity("rf", x, codes, new=[[0.0, -1.0]], params={"n_trees": 200, "mtry": 2})
    assert result.verdict == "known difference" and "mirrored at random" in result.reason
