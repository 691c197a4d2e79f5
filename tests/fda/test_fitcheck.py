import shlex
import warnings

import numpy as np
import pytest

from pyfdagg import PACE, Curves, MixedFPCA, audit, check_fit
from pyfdagg.cli.methods import components_from
from pyfdagg.datasets import load_pbc, make_scenario
from pyfdagg.errors import FitWarning
from pyfdagg.fda.fitcheck.folds import folds_of
from pyfdagg.fda.fitcheck.methods import flags_of
from tests.support import assert_agrees

X, Y = make_scenario(5, 60, 0)
PBC = load_pbc()[0]


def test_a_poor_fit_is_told_what_to_use_and_that_then_passes():
    poor = check_fit(PACE(), PBC)
    assert not poor.passed and poor.table.loc["your settings", "coverage"] < 0.7
    assert "Use --method mixed instead" in str(poor) and len(poor.table) == 4
    good = check_fit(poor.recommended, PBC)
    assert good.passed and good.recommendation.startswith("Keep your settings (--method mixed)")


def test_no_hidden_visit_reaches_the_fit_or_the_scores():
    twice = X[np.repeat(np.arange(len(X)), 2)]
    for fold in folds_of(twice, np.random.default_rng(0)):
        assert not set(fold.rest.ids) & set(fold.training.ids)
        assert not any(time in curve.times for time, curve in zip(fold.times, fold.rest))


def test_settings_that_cannot_be_fitted_are_a_finding_and_bad_ones_an_error():
    result = check_fit(PACE(n_components=45), X)
    assert not result.passed and "could not be checked" in result.recommendation
    with pytest.raises(ValueError, match="kernel"):
        check_fit(PACE(kernel="gaus"), X)
    with pytest.raises(TypeError, match="and then the curves"):
        check_fit(X, PACE())
    with pytest.raises(ValueError, match="5 subjects with two visits"):
        check_fit(PACE(), X[:4])


def test_large_data_are_sampled_and_it_says_so():
    result = check_fit(MixedFPCA(), X, max_curves=40)
    assert result.visits["id"].nunique() == 40 and "a random 40 of the 60" in result.description


@pytest.mark.parametrize(
    "estimator", [PACE(bw_cov="gcv", out_percent=(0.1, 0.9), error=False), MixedFPCA(n_basis=5, penalty=False)]
)
def test_the_flags_give_the_estimator_back(estimator):
    words = shlex.split(flags_of(estimator))
    method = words[1] if words[0] == "--method" else "pace"
    again = components_from(method, [value for flag, value in zip(words[::2], words[1::2]) if flag == "--option"])
    assert_agrees("scores", again.fit(X).transform(X), estimator.fit(X).transform(X))


def test_the_visits_of_pace_are_its_fitted_curves_with_the_noise_added():
    pace = PACE().fit(X)
    table, curves = pace.predict_visits(X[:3], [pace.grid_, [], pace.grid_]), pace.reconstruct(X[[0, 2]])
    assert list(table) == ["id", "time", "fitted", "lower", "upper"] and list(table["id"].unique()) == [0, 2]
    assert_agrees("fitted", table["fitted"], curves.fitted.ravel())
    variance = ((curves.upper - curves.fitted).ravel() / 1.959963984540054) ** 2 + pace.sigma2_
    assert_agrees("fitted", table["upper"] - table["fitted"], 1.959963984540054 * np.sqrt(variance))


@pytest.mark.parametrize(
    ("times", "message"),
    [
        ([1.0, 2.0], "not single numbers"),
        ([[1.0]], "2 curves, and times for 1"),
        ([[1.0], [np.nan]], "finite"),
        ({7: [1.0]}, "No curve has the id 7"),
    ],
)
def test_times_that_could_be_misread_are_refused(times, message):
    with pytest.raises(ValueError, match=message):
        PACE().fit(X).predict_visits(X[:2], times)


def test_pace_warns_of_an_absurd_fit_and_not_of_a_sound_one():
    values = np.random.default_rng(0).normal(size=(40, 3)).cumsum(axis=1)
    with pytest.warns(FitWarning, match="a gap of"):
        PACE().fit(Curves.from_lists([[0, 1, 2]] * 40, list(values)))
    with pytest.warns(FitWarning, match="not to be trusted"):
        PACE(sigma2=1e-9, max_components=5).fit(X)
    with warnings.catch_warnings():
        warnings.simplefilter("error", FitWarning)
        PACE().fit(X)


def test_the_audit_reports_the_check_and_splits_alike_for_both_methods():
    few = {"repetitions": 2, "permutations": 0, "n_estimators": 3}
    poor, good = (audit(*load_pbc(), "lda", pace=pace, **few) for pace in (None, MixedFPCA()))
    assert "--method mixed" in poor.flags["poor_fit"] and good.fit_check.passed and "poor_fit" not in good.flags
    assert np.array_equal(poor.held_out, good.held_out)
    assert audit(X, Y, "lda", check=False, **few).fit_check is None
