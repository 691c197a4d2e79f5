import numpy as np
import pytest
from scipy import stats

from pyfdagg import BaggedFPCClassifier, Curves, LikelihoodClassifier
from pyfdagg.assess.study.bayes_rule import bayes_error, true_probabilities
from pyfdagg.datasets import load_growth, make_scenario, sparsify
from pyfdagg.datasets.scenarios import SCENARIOS
from pyfdagg.numerics.spline_basis import Summaries
from pyfdagg.numerics.spline_density import log_densities
from tests.support import assert_agrees, transformed


def quick(**params):
    return LikelihoodClassifier(n_sweeps=60, **params)


def test_the_density_is_the_multivariate_normals_in_every_state():
    rng = np.random.default_rng(0)
    z, y = np.c_[np.ones(6), rng.normal(size=(6, 2))], rng.normal(size=6)
    shifts, variances, noises = np.array([0.0, 2.0]), rng.uniform(0.1, 3, (2, 2, 3)), rng.uniform(0.1, 1, (2, 2))
    data = Summaries.of(z, y, np.array([0, 6]))
    ours = log_densities(data.gram, data.cross, data.squares, data.counts, np.array([1]), shifts, variances, noises)[0]
    covariances = [z * variances[1, s] @ z.T + noises[1, s] * np.eye(6) for s in (0, 1)]
    assert_agrees(
        "density", ours, [stats.multivariate_normal(np.full(6, m), c).logpdf(y) for m, c in zip(shifts, covariances)]
    )


@pytest.mark.parametrize("number", [1, 8])
def test_it_lies_between_bagged_lda_and_the_bayes_rule(number):
    X, y = make_scenario(number, 1100, 3)
    error = 1 - LikelihoodClassifier().fit(X[:100], y[:100]).score(X[100:], y[100:])
    lda = 1 - BaggedFPCClassifier(random_state=0).fit(X[:100], y[:100]).score(X[100:], y[100:])
    floor = np.mean(true_probabilities(SCENARIOS[number], X[100:]).argmax(axis=1) != y[100:])
    assert floor - 0.01 < error < floor + 0.06 < lda


def test_the_bayes_rule_is_calibrated_under_heavy_tails():
    X, y = make_scenario(7, 3000, 0)
    wrong = np.mean(true_probabilities(SCENARIOS[7], X).argmax(axis=1) != y)
    assert abs(bayes_error(7, 2000)[0] - wrong) < 3 * np.sqrt(0.25 / 3000)


def test_it_knows_nothing_of_units(scenario):
    X, y, new, _ = scenario
    change = {"origin": 2000, "unit": 365, "scale": 1e3}
    moved = quick().fit(transformed(X, **change), y).predict_proba(transformed(new, **change))
    assert np.abs(moved - quick().fit(X, y).predict_proba(new)).mean() < 0.03


def test_three_classes_and_a_class_of_one():
    X, y = make_scenario(5, 240, 1)
    third = np.arange(240) % 3 == 0
    X, y = (
        Curves(X.times, X.values - 3 * np.repeat(third, X.counts), X.offsets, X.ids),
        np.where(third, "c", y.astype(str)),
    )
    y[0] = "z"
    model = quick().fit(X[:140], y[:140])
    assert model.predict_proba(X[140:]).shape == (100, 4) and model.score(X[140:], y[140:]) > 0.8


def test_designs_that_pace_cannot_fit_and_dense_ones():
    X, y = load_growth()
    assert quick().fit(X[::2], y[::2]).score(X[1::2], y[1::2]) > 0.85
    single = quick().fit(sparsify(X, 1, 0), y)
    assert single.lda_weight_ == 0 and np.isfinite(single.predict_proba(X)).all()
    times = np.linspace(0, 1, 9)
    exact = Curves.from_wide(np.outer(np.arange(20) % 2, times), times)
    assert quick().fit(exact, np.arange(20) % 2).score(exact, np.arange(20) % 2) == 1
