import warnings

import numpy as np
import pytest
from scipy import stats

from pyfdagg import BaggedFPCClassifier, Curves, FPCClassifier, MixedFPCA
from pyfdagg.datasets import load_growth, make_scenario
from pyfdagg.datasets.scenarios import eigenfunctions
from pyfdagg.errors import FitWarning, PyfdaggWarning
from pyfdagg.testing import assert_parity, compare
from tests.support import assert_agrees, transformed

X, Y = make_scenario(5, 80, 0)
FIT = MixedFPCA().fit(X)


def waves(n, points, rank, noise):
    rng, times = np.random.default_rng(n + rank), np.linspace(0, 1, points)
    functions = np.sqrt(2) * np.sin(np.pi * np.outer(np.arange(1, rank + 1), 2 * times))
    scores = rng.normal(size=(n, rank)) * 2 / np.arange(1, rank + 1)
    values = 3 * times + scores @ functions + noise * rng.normal(size=(n, points))
    return Curves.from_lists([times] * n, list(values)), scores


def test_it_finds_known_components():
    fit = MixedFPCA().fit(make_scenario(5, 2000, 1)[0])
    truth = eigenfunctions(fit.grid_)
    assert fit.n_components_ in (3, 4)  # the classes' means differ along a fourth
    assert (np.abs(np.trapezoid(fit.eigenfunctions_[:, :1] * truth[:, :1], fit.grid_, axis=0)) > 0.85).all()
    assert fit.sigma2_ == pytest.approx(0.25, rel=0.1)


@pytest.mark.parametrize("design", [(15, 60, 2, 0.001), (40, 30, 2, 0.0), (40, 30, 3, 0.2), (12, 25, 1, 0.1)])
def test_curves_seen_whole_get_the_eigenvalues_of_their_sample_without_a_warning(design):
    curves, scores = waves(*design)
    with warnings.catch_warnings():
        warnings.simplefilter("error", PyfdaggWarning)
        fit = MixedFPCA().fit(curves)
    expected = np.linalg.eigvalsh(np.atleast_2d(np.cov(scores.T)))[::-1]
    assert fit.eigenvalues_[: len(expected)] == pytest.approx(expected, rel=0.15)
    assert fit.n_components_ <= len(expected) + 2


def test_the_components_are_orthonormal_and_the_covariance_is_positive():
    products = FIT.eigenfunctions_[:, :, None] * FIT.eigenfunctions_[:, None]
    assert np.allclose(np.trapezoid(products, FIT.grid_, axis=0), np.eye(FIT.n_components_))
    assert np.linalg.eigvalsh(FIT.covariance_).min() > -1e-12 and (FIT.noise_variance_ > 0).all()
    assert_agrees("scores", FIT.transform(X), FIT.scores_)
    explained = FIT.scores_.var(axis=0) + np.diagonal(FIT.score_covariances_.mean(axis=0))
    assert explained == pytest.approx(FIT.eigenvalues_, rel=0.05)


@pytest.mark.parametrize(("origin", "unit", "scale"), [(1.6e9, 86400, 1e-9), (2005, 1 / 12, 1e12)])
def test_units_change_nothing(origin, unit, scale):
    other = MixedFPCA().fit(transformed(X, origin, unit, scale))
    assert np.allclose(other.scores_ / scale / np.sqrt(unit), FIT.scores_, atol=1e-5)


def test_a_weight_counts_a_curve_so_many_times():
    weights = np.arange(len(X)) % 3
    weighted, repeated = MixedFPCA().fit(X, sample_weight=weights), MixedFPCA().fit(X[np.repeat(range(80), weights)])
    assert_agrees("scores", weighted.scores_, repeated.transform(X))


@pytest.mark.parametrize("level", [0.5, 0.95])
def test_intervals_cover_the_visits_of_new_subjects(level):
    times, values = make_scenario(4, 2000, 5)[0].to_lists()
    seen = Curves.from_lists([np.delete(t, 2) for t in times], [np.delete(y, 2) for y in values])
    table = MixedFPCA().fit(make_scenario(4, 200, 6)[0]).predict_visits(seen, [t[2:3] for t in times], level)
    truth = np.array([y[2] for y in values])
    assert np.mean((table["lower"] <= truth) & (truth <= table["upper"])) == pytest.approx(level, abs=0.04)


def test_intervals_allow_for_the_components_that_were_dropped():
    curves, _ = waves(40, 30, 3, 0.2)
    times, values = curves.to_lists()
    table = MixedFPCA(n_components=1).fit(curves).predict_visits(curves, [t[3:4] for t in times])
    truth = np.array([y[3] for y in values])
    assert np.mean((table["lower"] <= truth) & (truth <= table["upper"])) >= 0.95


def test_three_shared_visits_give_at_most_three_components():
    values = np.random.default_rng(0).normal(size=(10, 3)).cumsum(axis=1)
    assert MixedFPCA().fit(Curves.from_lists([[0, 1, 6]] * 10, list(values))).n_components_ <= 3


def test_without_the_penalty_the_likelihood_is_a_normal_density():
    heights = load_growth()[0][:30]
    fit = MixedFPCA(penalty=False, n_basis=2).fit(heights)
    between = np.array([np.interp(heights[0].times, fit.grid_, unit) for unit in np.eye(len(fit.grid_))]).T
    law = stats.multivariate_normal(
        between @ fit.mean_, between @ fit.covariance_ @ between.T + fit.sigma2_ * np.eye(31)
    )
    assert_agrees("log likelihood", fit.log_likelihood_, law.logpdf(heights.to_lists()[1]).sum())


@pytest.mark.r("nlme")
def test_parity_with_nlme_judges_the_estimator_that_was_given():
    class Off(MixedFPCA):
        def fit(self, X, y=None):
            super().fit(X).sigma2_ *= 1.01
            return self

    heights = load_growth()[0][:30]
    assert_parity(MixedFPCA(penalty=False, n_basis=3), heights, source="live")
    assert compare(Off(penalty=False, n_basis=3), heights, source="live").verdict == "mismatch"
    singular = compare(MixedFPCA(penalty=False, n_basis=2), make_scenario(5, 60, 31)[0], source="live")
    assert singular.verdict in ("match", "known difference"), singular


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"n_components": 2, "fve": 0.9}, "Give one of them"),
        ({"n_components": 30}, "only 16 components"),
        ({"n_basis": 1}, "n_basis"),
        ({"n_basis": 61}, "the limit is 60"),
        ({"n_grid": 5}, "at least n_basis"),
        ({"penalty": "no"}, "True or False"),
        ({"fve": 95}, "fraction"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ValueError, match=message):
        MixedFPCA(**options).fit(X)


def test_curves_without_variation_and_a_penalised_parity_check_are_refused():
    with pytest.raises(ValueError, match="all alike"):
        MixedFPCA().fit(Curves.from_lists([[0, 1, 2]] * 12, [[1, 5, 2]] * 12))
    with pytest.raises(ValueError, match="penalty=False"):
        compare(MixedFPCA(), X)


def test_it_replaces_pace_in_the_classifiers():
    new, truth = make_scenario(5, 400, 1)
    single = FPCClassifier(pace=MixedFPCA()).fit(X, Y)
    assert_agrees("scores", single.pace_.scores_, FIT.scores_)
    bagged = BaggedFPCClassifier(pace=MixedFPCA(), n_estimators=10, random_state=0).fit(X, Y)
    assert min(single.score(new, truth), bagged.score(new, truth)) > 0.8


@pytest.mark.parametrize(("count", "estimator"), [(2, MixedFPCA()), (3, MixedFPCA(penalty=False, n_basis=3))])
def test_noise_that_the_times_cannot_fix_is_announced(count, estimator):
    rng = np.random.default_rng(0)
    values = rng.normal(size=(200, 1)) + rng.normal(size=(200, count))
    with pytest.warns(FitWarning, match="noise cannot be told from differences between curves"):
        estimator.fit(Curves.from_wide(values))
