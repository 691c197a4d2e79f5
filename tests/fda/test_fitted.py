"""What can be done with a finished fit."""

import numpy as np
import pytest

from pyfdagg import PACE, Curves, MixedFPCA, load, save
from pyfdagg.datasets import make_scenario
from pyfdagg.errors import BandwidthError, NotPortedError, PyfdaggWarning
from tests.support import assert_agrees, transformed

X = make_scenario(5, 60, 3)[0]
FIT = PACE(new_times="exact").fit(X)


def test_sigma2_changes_the_scores_and_not_the_components():
    found, curve = FIT.predict_curves(X, 2, sigma2=3.0), X[5]
    at = np.array([np.interp(curve.times, FIT.grid_, unit) for unit in np.eye(len(FIT.grid_))]).T
    covariance = at @ FIT.fitted_covariance_ @ at.T + 3 * np.eye(len(at))
    expected = FIT.eigenvalues_ * (
        np.linalg.solve(covariance, curve.values - at @ FIT.mean_) @ at @ FIT.eigenfunctions_
    )
    assert_agrees("scores", found.scores[5], expected[:2])
    assert np.array_equal(FIT.predict_curves(X).scores, FIT.transform(X))
    with pytest.warns(PyfdaggWarning, match="sigma2 has no effect"):
        FIT.predict_curves(X, sigma2=3.0, method="integration")


@pytest.mark.parametrize("fit", [FIT, MixedFPCA().fit(X)], ids=["PACE", "MixedFPCA"])
def test_fewer_components(fit):
    first = fit.mean_ + np.outer(fit.scores_[:, 0], fit.eigenfunctions_[:, 0])
    assert_agrees("one", fit.fitted_curves(n_components=1), first)
    assert_agrees("none", fit.fitted_curves(X[:2], 0), [fit.mean_] * 2)
    wide, narrow = (fit.reconstruct(n_components=1, variance=variance) for variance in ("all", "kept"))
    assert_agrees("centre", wide.fitted, first)
    assert (wide.upper - wide.lower).mean() > (narrow.upper - narrow.lower).mean()


@pytest.mark.parametrize("criterion", ["aic", "bic"])
@pytest.mark.parametrize("settings", [{}, {"n_bins": 12}, {"out_percent": (0.1, 0.9)}, {"rho": "trunc"}], ids=str)
def test_the_selection_is_the_one_that_a_fit_makes(criterion, settings):
    expected = PACE(n_components=criterion, **settings).fit(X).n_components_
    assert PACE(**settings).fit(X).select_components(criterion, X).n_components == expected


@pytest.mark.parametrize("method", ["fpc", "fpc1", "dpc"])
def test_derivatives_find_the_slopes_of_lines(method):
    rng = np.random.default_rng(0)
    slopes, times = rng.normal(2, 1, 3000), np.sort(rng.random((3000, 9)))
    lines = Curves.from_wide(
        slopes[:, None] * times + rng.normal(size=(3000, 1)) / 3 + rng.normal(0, 0.2, times.shape), times
    )
    found = PACE(n_components=2).fit(lines).derivatives(lines, method=method, bandwidth=0.1).fitted_curves()[:, 25]
    assert np.sqrt(np.mean((found - slopes) ** 2)) < 0.4 * slopes.std()


def test_the_training_curves_are_known_again_after_saving(tmp_path):
    save(FIT, tmp_path / "fit")
    assert load(tmp_path / "fit").select_components("bic", X) == FIT.select_components("bic", X)
    with pytest.raises(ValueError, match="curves that were fitted"):
        load(tmp_path / "fit").select_components("bic", transformed(X, scale=2))


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: FIT.predict_curves(X, 99), ValueError, "the fit has only"),
        (lambda: FIT.predict_curves(X, sigma2=-1), ValueError, "sigma2 must be"),
        (lambda: FIT.fitted_curves(bandwidth=1), ValueError, "for a derivative"),
        (lambda: FIT.fitted_curves(derivative=3), ValueError, "derivative"),
        (lambda: FIT.fitted_curves(derivative=1, bandwidth=0.1, kernel="epan"), BandwidthError, "2 distinct times"),
        (lambda: FIT.reconstruct(n_components=0), ValueError, "at least 1"),
        (lambda: FIT.select_components("aic"), ValueError, "Pass them as X"),
        (lambda: FIT.select_components("aic", X[::-1]), ValueError, "same order"),
        (lambda: FIT.select_components("aic", X, fve=0.9), ValueError, "fve is for"),
        (lambda: FIT.select_components(fve=95), ValueError, "fraction"),
        (lambda: PACE(n_components=1).fit(X).select_components(), ValueError, "Fit with a higher fve"),
        (lambda: PACE().fit(X, sample_weight=X.counts).select_components("aic", X), ValueError, "without weights"),
        (lambda: FIT.derivatives(X, method="dpc", order=2), ValueError, "order of method"),
        (lambda: FIT.derivatives(bw_mean=1), ValueError, "both bw_mean and bw_cov"),
        (lambda: FIT.derivatives(X[1:]), ValueError, "curves that were fitted"),
        (lambda: PACE(out_percent=(0, 0.9)).fit(X).derivatives(X, method="dpc"), NotPortedError, "even grid"),
        (lambda: PACE().derivatives(), ValueError, "not fitted"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
