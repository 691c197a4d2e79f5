import re

import numpy as np
import pytest
from sklearn.base import clone

from pyfdagg import PACE, Curves, RRandom
from pyfdagg.datasets import load_growth, make_scenario, sparsify
from pyfdagg.errors import BandwidthError, NoiseFloorWarning, PyfdaggWarning, SizeLimitError
from pyfdagg.fda.pace.r_options import from_r
from pyfdagg.numerics import residual_pairs as pairs
from pyfdagg.numerics.curve_smoothing import local_linear
from pyfdagg.numerics.kernels import GAUSS, bell
from pyfdagg.numerics.scores import Components, Residuals, conditional_scores
from pyfdagg.parity.cases import stored_cases
from tests.fda import oracle
from tests.support import assert_agrees

X = make_scenario(5, 60, 0)[0]


def test_one_component_keeps_its_axis():
    model = PACE(n_components=1).fit(X)
    assert (model.scores_.shape, model.transform(X[:3]).shape, model.eigenfunctions_.shape) == (
        (60, 1),
        (3, 1),
        (51, 1),
    )
    assert model.score_covariances_.shape == (60, 1, 1)


def test_a_floored_noise_variance_warns():
    with pytest.warns(NoiseFloorWarning):
        model = PACE().fit(sparsify(load_growth()[0], (12, 15), 0)[::2])
    assert model.sigma2_ == 1e-6 and model.sigma2_floored_


def test_times_out_of_range_are_clamped_or_refused():
    model = PACE().fit(X)
    beyond, at_end = (Curves.from_lists([[5, t]], [[4, 9]], ["late"]) for t in (20, model.grid_[-1]))
    with pytest.warns(PyfdaggWarning, match="'late'"):
        assert_agrees("scores", model.transform(beyond), PACE(new_times="exact").fit(X).transform(at_end))
    with pytest.raises(ValueError, match="'late' has time 20"):
        PACE(out_of_range="error").fit(X).transform(beyond)


def test_a_singular_predict_matrix_falls_back_on_the_formula():
    times = np.unique(X.times)
    gap = np.diff(times).argmax()
    new = Curves.from_lists([np.linspace(*times[gap : gap + 2], 5)[1:4], [2.0, 7.0]], [[1, 2, 3], [1, 2]])
    theirs, exact = (PACE(new_times=route).fit(X).transform(new) for route in ("fdapace", "exact"))
    assert np.array_equal(theirs[0], exact[0]) and not np.allclose(theirs[1], exact[1])


def test_without_noise_long_curves_get_least_squares_scores():
    model = PACE(error=False, max_components=3, fve=1, new_times="exact").fit(X)
    scores = np.array([[1.0, -2.0, 0.5]])
    assert_agrees("scores", model.transform(Curves.from_wide(model.inverse_transform(scores), model.grid_)), scores)


def test_a_curve_of_weight_zero_is_scored_but_not_fitted():
    model, rest = PACE().fit(X, sample_weight=np.arange(60) > 0), PACE().fit(X[1:])
    assert_agrees("scores", model.scores_, np.vstack([rest.transform(X[:1]), rest.scores_]))
    assert_agrees("scores", PACE().fit(X, sample_weight=np.full(60, 1 / 60)).scores_, PACE().fit(X).scores_)


@pytest.mark.parametrize("kernel", ["epan", "rect", "quar", "gausvar"])
def test_a_small_bandwidth_names_a_place_and_one_that_works(kernel):
    with pytest.raises(BandwidthError, match=r"near times \(") as caught:
        PACE(kernel=kernel, bw_cov=0.05).fit(X)
    advised = float(re.search(r"bw_cov=([\d.]+) would work", str(caught.value))[1])
    assert np.isfinite(PACE(kernel=kernel, bw_cov=advised).fit(X).scores_).all()


@pytest.mark.parametrize(
    ("params", "message"),
    [
        ({"kernel": "gaus"}, "Did you mean 'gauss'"),
        ({"bw_mean": -1}, "bw_mean must be a positive"),
        ({"bw_cov": "gvc"}, "Unknown bw_cov"),
        ({"fve": 99}, "between 0 and 1"),
        ({"n_components": 0}, "n_components must be"),
        ({"n_components": 30}, r"only \d+ components"),
        ({"out_percent": (0.9, 0.1)}, "increasing"),
        ({"binning": "force"}, "needs n_bins"),
        ({"data_type": "dense"}, "same times"),
        ({"mean": ([2, 3], [0, 0])}, "covers times 2 to 3"),
        ({"covariance": ([0, 10], [[1, 0], [1, 1]])}, "symmetric"),
        ({"n_grid": 10**6}, "limit is 3,000"),
    ],
)
def test_bad_parameters(params, message):
    with pytest.raises(ValueError, match=message):
        PACE(**params).fit(X)


@pytest.mark.parametrize(
    ("curves", "message"),
    [
        (X[:1], "at least 2 curves"),
        (sparsify(X, 1, 0), "repeated measurements"),
        (Curves.from_wide(np.ones((9, 9))), "no variation"),
        (Curves.from_wide(np.arange(18.0).reshape(9, 2)), "No bandwidth works"),
    ],
)
def test_unusable_curves(curves, message):
    with pytest.raises(ValueError, match=message):
        PACE().fit(curves)


def test_an_unknown_r_option_suggests_the_nearest():
    with pytest.raises(ValueError, match="Did you mean 'methodBwCov'"):
        PACE.from_r_options({"methodBWcov": "GCV"})


def test_r_options_survive_the_round_trip():
    for case in stored_cases():
        if case.component == "pace":
            model = PACE.from_r_options(case.inputs["options"])
            np.testing.assert_equal(PACE(**from_r(model.to_r_options())).get_params(), model.get_params())


def test_the_fast_mean_equals_direct_fits_also_across_gaps():
    rng = np.random.default_rng(0)
    x = np.sort(np.r_[rng.uniform(0, 3, 3000), 6.5, rng.uniform(9.5, 10, 3)])
    y, at = np.sin(x) + rng.normal(size=len(x)), x[np.r_[0:3000:100, -4:0]]
    direct = [oracle.intercept(np.exp(-2 * (x - p) ** 2), y, x - p) for p in at]
    assert_agrees("mean", local_linear(x, y, np.ones(len(x)), at, 0.5, GAUSS), direct)


def test_the_vectorised_gaussian_is_exact_to_rounding():
    squares = np.r_[0, np.geomspace(1e-9, 1300, 500)]
    np.testing.assert_array_max_ulp(np.array([bell(s) for s in squares]), np.exp(-squares / 2), 2)


def test_the_default_fit_lists_no_pairs(monkeypatch):
    monkeypatch.setattr(pairs, "MAX_PAIRS", 0)
    assert PACE().fit(make_scenario(1, 3000, 0)[0]).scores_.shape[0] == 3000
    with pytest.raises(SizeLimitError, match="pairs"):
        PACE(kernel="epan").fit(X)


def test_long_curves_are_binned_aloud():
    long = Curves.from_wide(np.random.default_rng(0).normal(size=(12, 1000)).cumsum(axis=1))
    with pytest.warns(PyfdaggWarning, match="400 bins"):
        assert len(PACE().fit(long).grid_) == 400


def test_pandas_output_and_cloning():
    model = clone(PACE(n_components=2)).set_output(transform="pandas")
    assert list(model.fit_transform(X).columns) == ["fpc1", "fpc2"]


def test_bootstrap_indices_are_rs():
    # set.seed(123); sample(10, replace = TRUE)
    assert (RRandom(123).bootstrap(10, 1) + 1).tolist() == [[3, 3, 10, 2, 6, 5, 4, 6, 9, 10]]


def test_a_singular_covariance_is_noticed_even_where_rounding_lifts_its_last_pivot():
    rng, knots = np.random.default_rng(0), np.linspace(0, 1, 40)
    basis = Components(knots, 2.0 ** -np.arange(5), np.cos(np.outer(knots, np.arange(5)) * np.pi))
    times = np.sort(rng.uniform(size=(3000, 6)), axis=1)
    times = times[np.diff(times).min(axis=1) > 0.03]
    values = rng.normal(size=times.shape)
    curves = Residuals(times.ravel(), values.ravel(), np.arange(len(times) + 1) * 6)
    least_squares = [np.linalg.lstsq(basis.at(t).functions, y)[0] for t, y in zip(times, values)]
    assert np.allclose(conditional_scores(curves, basis, 5, 5, 0.0).values, least_squares, rtol=1e-6, atol=1e-9)


def test_with_everything_given_the_way_of_estimating_does_not_matter(scenario):
    grid = np.linspace(0, 10, 9)
    given = {"mean": (grid, grid), "covariance": (grid, np.exp(-np.abs(grid[:, None] - grid))), "sigma2": 0.3}
    fits = [PACE(estimation=way, max_components=6, **given).fit(scenario[0]) for way in ("smooth", "cross_sectional")]
    assert np.array_equal(fits[0].scores_, fits[1].scores_)
