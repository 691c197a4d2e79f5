"""Users' own models, numeric outcomes and the baselines, on the audit's splits."""

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LinearRegression, LogisticRegression
from sklearn.metrics import r2_score, roc_auc_score
from sklearn.pipeline import make_pipeline
from sklearn.svm import SVC

from pyfdagg import PACE, Cohort, FPCClassifier, FPCRegressor, MixedFPCA, audit, check_fit
from pyfdagg.assess.audit.baselines import Baselines
from pyfdagg.datasets import load_pbc
from tests.assess import studies as s

QUICK = {"repetitions": 4, "permutations": 0, "n_estimators": 3, "check": False}
X, Y = s.shifted(np.random.default_rng(0), 1.5).values()
NAMED = np.array(["well", "ill"])[Y]
BY_THE_MEAN = """function(train, test) {
  each <- aggregate(value ~ id + y, train, mean)
  rev(predict(glm(y ~ value, binomial, each), aggregate(value ~ id, test, mean), type = "response"))
}"""


def by_the_mean(train, test):
    each = train.groupby("id").agg({"value": "mean", "y": "first"})
    model = LogisticRegression(C=1e12, tol=1e-10).fit(each[["value"]], each["y"].cat.codes)
    return model.predict_proba(test.groupby("id")[["value"]].mean())[:, 1]


def test_a_users_copy_of_our_classifier_gets_the_same_splits_and_numbers():
    found = audit(X, NAMED, {"ours": "lda", "theirs": FPCClassifier("lda")}, **QUICK)
    assert np.allclose(found.probabilities["ours", "single"], found.probabilities["theirs", "single"])
    assert found.defaults == [("ours", "bayesian_oob"), ("theirs", "single")]


def test_estimators_get_curves_or_scores_and_the_audit_says_which():
    pipeline = make_pipeline(PACE(new_times="exact"), LogisticRegression())
    found = audit(X, NAMED, [pipeline, LogisticRegression(), SVC()], **QUICK)
    first, second, third = found.defaults
    assert (first[0], second[0], third[0]) == ("LogisticRegression", "LogisticRegression 2", "SVC")
    assert np.allclose(found.probabilities[first], found.probabilities[second], atol=0.02)
    assert [note.split(" so ")[0] for note in found.notes] == [
        *(f"{name} cannot take curves," for name in (second[0], "SVC")),
        "SVC gives no probabilities,",
    ]
    tested = found.tested
    areas = [roc_auc_score(tested.truth[rows], found.probabilities[third][rows, 1]) for rows in tested.each_split()]
    assert found.estimate("auc", third)[0] == pytest.approx(np.mean(areas)) and np.mean(areas) > 0.7


@pytest.mark.r
def test_a_function_in_r_is_the_same_as_in_python(tmp_path):
    (tmp_path / "mine.R").write_text(BY_THE_MEAN)
    found = audit(X, NAMED, [tmp_path / "mine.R", by_the_mean], **QUICK)
    assert np.allclose(found.probabilities["mine", "single"], found.probabilities["by_the_mean", "single"], atol=1e-6)
    with pytest.raises(ValueError, match="R function: .*no data"):
        audit(X, Y, 'function(train, test) stop("no data")', **QUICK)


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (lambda train, test: test["value"], "for each of the 40 test subjects"),
        (lambda train, test: test.groupby("id")["value"].mean(), "probabilities from 0 to 1"),
        (lambda train, test: test["y"], "KeyError"),
        (make_pipeline(PACE(kernel="none"), LogisticRegression()), "kernel"),
        (LogisticRegression(C=-1), "That was on the components' scores"),
        (LinearRegression(), "predicts a number"),
        (LogisticRegression, "not its class"),
        ("ldaa", "Did you mean 'lda'"),
    ],
)
def test_a_faulty_model_is_refused_with_the_cause(model, message):
    with pytest.raises(ValueError, match=message):
        audit(X, Y, ["lda", model], **QUICK)


def test_a_numeric_outcome(tmp_path):
    study = s.measured(np.random.default_rng(0))
    found = audit(
        **study,
        classifiers=["linear", LinearRegression()],
        pace=PACE(bw_cov=0.4, sigma2=0.25),
        **QUICK | {"permutations": 4},
    )
    tested, r2 = found.tested, found.interval("r2", ("linear", "single"))
    each = [r2_score(tested.truth[rows], found.probabilities["linear", "single"][rows]) for rows in tested.each_split()]
    assert r2.low < r2.estimate == pytest.approx(np.mean(each)) and r2.high < 1 and found.permutation_p == 0.2
    found.to_html(tmp_path / "page.html")
    assert "R² on unseen subjects" in str(found) and "mean and slope (baseline)" in (tmp_path / "page.html").read_text()


def test_the_baselines_are_what_they_say():
    table = X.to_long()
    lines = [np.polyfit(own["time"], own["value"], 1)[0] for _, own in table.groupby("id")]
    features, values = Baselines.of(X).features, table.groupby("id")["value"]
    assert np.allclose(features["last value"][:, 0], values.last())
    assert np.allclose(features["mean and slope"], np.c_[values.mean(), lines]) and len(features) == 2


def test_users_hear_when_the_curves_add_nothing():
    rng = np.random.default_rng(0)
    found = audit(
        **s.study(s.visits(rng, rng.normal(size=s.N)), Y, {"age": rng.normal(1.5 * Y)}), **QUICK, classifiers="lda"
    )
    assert "The curves add nothing clear to the covariates alone" in found.findings()[0]
    assert list(found.baselines.index) == ["last value", "mean and slope", "covariates alone"]
    assert set(found.summary.index.get_level_values(0)) == {"lda"} == set(found.results["classifier"])


def test_users_hear_when_they_add_much():
    table = s.visits(np.random.default_rng(0), np.zeros(s.N), counts=(8, 12))
    table["value"] += 1.5 * Y[table["id"]] * np.cos(4 * np.pi * table["time"]) * np.sin(np.pi * table["time"])
    assert "lda clearly beats the best simple" in audit(**s.study(table, Y), classifiers="lda", **QUICK).findings()[0]


def test_with_few_events_the_intervals_are_wide_and_stay_in_range():
    found = audit(**s.shifted(np.random.default_rng(0), 8.0, share=0.075), classifiers="lda", **QUICK)
    auc, error = (found.interval(metric, found.recommended) for metric in ("auc", "error"))
    assert auc.low < 0.95 and auc.high == pytest.approx(1) and auc.high <= 1 and error.low >= 0 and error.high > 0.03


def test_without_a_signal_the_p_value_is_spread_evenly():
    def p(seed):
        study = s.shifted(np.random.default_rng(seed), 0.0, n=30)
        return audit(**study, classifiers=by_the_mean, repetitions=2, permutations=3, check=False).permutation_p

    assert set(map(p, range(12))) == {0.25, 0.5, 0.75, 1.0}


def test_auto_chooses_the_method_with_the_least_error_on_held_out_visits():
    curves = load_pbc()[0][:60]
    assert check_fit(PACE(new_times="exact"), curves).table["error"].idxmin() == "MixedFPCA"
    assert isinstance(FPCRegressor("auto").fit(curves, np.arange(60.0)).pace_, MixedFPCA)
    both = Cohort.from_curves({"a": curves, "b": curves}, pd.DataFrame(index=curves.ids))
    fitted = FPCClassifier(pace={"a": "auto", "*": PACE(n_components=1)}).fit(both, np.arange(60) % 2).pace_
    assert isinstance(fitted["a"], MixedFPCA) and fitted["b"].n_components_ == 1


def test_where_the_scores_go_wild_the_audit_points_to_auto():
    assert "--method auto" in str(audit(**s.measured(np.random.default_rng(0)), **QUICK))


def test_a_functions_second_level_is_the_event():
    def risk(train, test):
        assert list(train["y"].cat.categories) == ["well", "ill"]
        return 1 / (1 + np.exp(-test.groupby("id")["value"].mean()))

    found = audit(X, pd.Categorical(NAMED, ["well", "ill"]), risk, **QUICK)
    assert found.estimate("auc", found.recommended)[0] > 0.7 and found.validation.events == ["ill"]
    assert "wrong way round" in audit(X, Y, lambda *tables: 1 - by_the_mean(*tables), **QUICK).findings()[0]


def test_a_model_without_probabilities_gets_no_verdict_on_them():
    found = audit(X, Y, SVC(), **QUICK)
    assert found.validation is None and "calibration" not in str(found)
    assert str(found).startswith("The model is SVC. Its AUC")
