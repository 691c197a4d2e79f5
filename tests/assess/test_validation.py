"""`validate`, and models of a risk by a horizon. The figures themselves are compared with R among the shipped cases."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy.stats import binomtest
from sklearn.linear_model import LogisticRegression
from sklearn.metrics import r2_score, roc_auc_score

import pyfdagg
from pyfdagg import BaggedFPCClassifier, Curves, FPCClassifier, LikelihoodClassifier, validate
from pyfdagg.data.follow_up import FollowUp
from pyfdagg.errors import PyfdaggWarning
from pyfdagg.testing import assert_parity
from tests.assess import studies as s

RNG = np.random.default_rng(0)
RISKS = RNG.uniform(0.02, 0.9, 400)
Y = RNG.random(400) < RISKS
WINDOW = {"landmark": 1, "horizon": 5}


def test_weights_by_hand():
    """Of five, one is lost at 2 among four. At 3 the event comes first, and then one of two is lost."""
    follow_up = FollowUp.of([1, 0, 1, 0, 0], [1, 2, 3, 3, 4], np.arange(5), None)
    is_case, weights = follow_up.by(4)
    assert is_case.tolist() == [True, False, True, False, False] and np.allclose(weights, [1, 0, 4 / 3, 0, 8 / 3])


def test_groups_get_the_figures_that_they_would_get_alone(tmp_path):
    site = np.where(np.arange(400) < 395, np.arange(400) % 2, 2)
    found = validate(RISKS, Y & (site < 2), groups=site)
    assert found.interval("AUC", group=1) == validate(RISKS[site == 1], Y[site == 1]).interval("AUC")
    assert found.interval("AUC", group=2).text() == "not defined" and found.groups == ["0", "1", "2"]
    found.to_html(tmp_path / "page.html")
    assert "By group" in (tmp_path / "page.html").read_text() and repr(pickle.loads(pickle.dumps(found))) == repr(found)


@pytest.mark.parametrize(
    ("predicted", "said"),
    [(RISKS, "no clear miscalibration"), (RISKS / 2, "too low on average"), (1 - RISKS, "wrong way round")]
    + [
        (RISKS**3 / (RISKS**3 + (1 - RISKS) ** 3), "too extreme"),
        (RISKS.round(), "exactly 0 or 1"),
        (RISKS.round(), "cannot be judged"),
    ],
)
def test_findings(predicted, said):
    assert said in str(validate(predicted, Y))


def test_any_model_and_any_number_of_classes():
    x, labels = RNG.normal(size=(200, 2)), np.array(list("abc"))
    y = labels[(x[:, 0] + RNG.normal(size=200) > 0).astype(int) + (x[:, 1] > 1)]
    model = LogisticRegression().fit(x, y)
    found = validate(model, x, y)
    assert found.events == list("abc") and found.table.equals(validate(model.predict_proba(x), y).table)
    assert found.interval("AUC", event="c").estimate == pytest.approx(
        roc_auc_score(y == "c", model.predict_proba(x)[:, 2])
    )
    with pytest.raises(ValueError, match="labels include 'd'"):
        validate(model, x, np.where(y == "a", "d", y))


def test_numbers():
    y = RNG.normal(size=300)
    predicted = 2 * (y + RNG.normal(size=300)) / 2 + 1
    found = validate(predicted, y)
    assert found.interval("R²").estimate == pytest.approx(r2_score(y, predicted))
    assert found.interval("calibration slope").estimate == pytest.approx(np.polyfit(predicted, y, 1)[0])
    assert "too high on average and too extreme" in str(found)


@pytest.mark.parametrize(
    ("arguments", "more", "message"),
    [
        ((100 * RISKS, Y), {}, "from 0 to 1"),
        ((np.r_[np.nan, RISKS[1:]], Y), {}, "subject 0 has nan"),
        ((RISKS[1:], Y), {}, "399 subjects but 400"),
        ((RISKS, np.where(Y, "b", "a")), {}, "which is the event"),
        ((RISKS, Y), {"thresholds": [20]}, "between 0 and 1"),
        ((RISKS, Y), {"followup": RISKS}, "give the horizon"),
        ((RISKS, Y), {"horizon": 3}, "needs followup"),
        ((RISKS, Y), {"groups": ["all"] * 400}, "stands for everyone"),
        ((RISKS, RISKS), {"thresholds": 0.5}, "are numbers"),
        ((RISKS, Y, Y), {}, "outcomes alone"),
    ],
)
def test_refusals(arguments, more, message):
    with pytest.raises(ValueError, match=message):
        validate(*arguments, **more)


@pytest.mark.parametrize("model", [FPCClassifier("logit"), BaggedFPCClassifier(n_estimators=5, random_state=0)])
def test_a_probability_from_a_landmark_is_the_risk_by_the_horizon(model):
    """Three in five of those without the event are lost by then. The true risk is 0.51."""
    train, test = s.timed(np.random.default_rng(0), 3000, 6.5), s.timed(np.random.default_rng(1), 3000, 1e9)
    model.fit(**train, **WINDOW)
    assert model.predict_proba(test["X"])[:, 1].mean() == pytest.approx(np.mean(test["followup"] <= 5), abs=0.025)
    assert abs(validate(model, **test).interval("calibration slope").estimate - 1) < 0.2


def test_a_saved_model_keeps_to_its_landmark(tmp_path):
    study = s.visits_after_the_event(np.random.default_rng(0))
    X, labels = study["X"].curves("value"), np.array(["survived", "died"])[study["y"]]
    model = LikelihoodClassifier(n_sweeps=9, stack=False)
    pyfdagg.save(model.fit(X, labels, followup=study["followup"], landmark=0.5, horizon=0.9), tmp_path / "model")
    saved = pyfdagg.load(tmp_path / "model")
    assert (saved.risk_.landmark, saved.risk_.horizon, saved.risk_.event) == (0.5, 0.9, "died")
    with pytest.warns(PyfdaggWarning, match="later visits"):
        with_later = saved.predict_proba(Curves.from_lists([[0.1, 0.4, 0.8]], [[1, 0, 50]]))
    assert np.array_equal(with_later, model.predict_proba(Curves.from_lists([[0.1, 0.4]], [[1, 0]])))
    with pytest.raises(ValueError, match="1 subjects have none"):
        saved.predict(Curves.from_lists([[0.8]], [[1]]))
    assert validate(tmp_path / "model", X, labels, followup=study["followup"]).events == ["died"]
    with pytest.raises(ValueError, match="fit it again"):
        validate(saved, X, labels, followup=study["followup"], horizon=0.7)
    assert not hasattr(saved.fit(X, labels), "risk_")


@pytest.mark.r("pROC", "rms", "riskRegression", "prodlim")
def test_users_can_compare_their_own_validation_with_r():
    assert assert_parity(validate, RISKS, pd.Series(np.where(Y, "died", "alive")), thresholds=0.3).verdict == "match"


def test_the_names_on_predictions_count():
    labels, table = np.where(Y, "dead", "alive"), pd.DataFrame({"dead": RISKS, "alive": 1 - RISKS})
    assert validate(table, labels).interval("AUC") == validate(RISKS, Y).interval("AUC")
    with pytest.warns(PyfdaggWarning, match="another order"):
        validate(table["dead"][::-1], pd.Series(Y))


def test_a_model_remembers_its_event_among_competing_ones():
    study = s.timed(np.random.default_rng(0))
    study["y"] = np.where(study["y"], "dead", np.array(["alive", "transplant"])[np.arange(200) % 2])
    model = FPCClassifier().fit(**study, **WINDOW, event="dead")
    assert model.classes_.tolist() == ["dead", "no event"] and validate(model, **study).interval("AUC").low > 0.5
    with pytest.raises(ValueError, match="risk of 'dead', and not of 'transplant'"):
        validate(model, **study, event="transplant")


def test_a_model_of_a_plain_table_needs_no_landmark():
    model, times = LogisticRegression().fit(RISKS[:, None], Y), np.linspace(1, 9, 400)
    of_model = validate(model, RISKS[:, None], Y, followup=times, horizon=5)
    assert of_model.table.equals(
        validate(model.predict_proba(RISKS[:, None])[:, 1], Y, followup=times, horizon=5).table
    )


def test_a_table_that_cannot_be_cut_at_the_landmark_gets_a_warning():
    model, times = LogisticRegression().fit(RISKS[:, None], Y), np.linspace(1, 9, 400)
    with pytest.warns(PyfdaggWarning, match="visits after the landmark"):
        validate(model, RISKS[:, None], Y, followup=times, landmark=2, horizon=5)


def test_columns_of_predictions_are_matched_by_the_classes_that_end_their_headings():
    labels, right = np.where(Y, "yes", "no"), validate(RISKS, Y).interval("AUC")
    for headings in (["p_yes", "p_no"], ["P(Yes)", "P(No)"], [".pred_yes", ".pred_no"]):
        assert validate(pd.DataFrame(np.c_[RISKS, 1 - RISKS], columns=headings), labels).interval("AUC") == right
    with pytest.warns(PyfdaggWarning, match="name no classes, and were taken in the order 'no', 'yes'"):
        validate(pd.DataFrame({"a": 1 - RISKS, "b": RISKS}), labels)


@pytest.mark.parametrize(("hits", "cases"), [(1, 2), (3, 5), (18, 20), (0, 4), (10, 10)])
def test_a_share_has_the_exact_binomial_interval(hits, cases):
    risks = np.r_[np.full(hits, 0.8), np.full(cases - hits, 0.2), np.linspace(0.1, 0.6, 30)]
    found = validate(risks, np.arange(len(risks)) < cases, thresholds=0.5).interval("sensitivity")
    assert (found.low, found.high) == pytest.approx(tuple(binomtest(hits, cases).proportion_ci()))
