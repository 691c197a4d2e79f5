"""The ways in which large data are handled give the numbers of the plain ways, here on small data."""

import warnings

import numpy as np
import pytest

from benchmarks.records import NOISE_VARIANCE, health_records, weeks_of_minutes
from pyfdagg import PACE, BaggedFPCClassifier, Curves, MixedFPCA, check_fit, concurrent_regression, cross_covariance
from pyfdagg.datasets import load_pbc
from pyfdagg.errors import FitWarning, PyfdaggWarning, SizeLimitError
from pyfdagg.fda.crosscov import products, unlisted
from pyfdagg.fda.pace import covariance


def two_markers(step):
    """Their times are multiples of `step`, and some visits have both."""
    rng, pair = np.random.default_rng(0), ([], [])
    for level in rng.normal(size=60):
        times = np.unique(np.round(rng.uniform(size=14) / step) * step)
        for own in pair:
            kept = times[rng.uniform(size=len(times)) < 0.7]
            own.append((kept, level * (1 + kept) + rng.normal(size=len(kept))))
    return [Curves.from_lists(*zip(*own)) for own in pair]


@pytest.fixture
def in_small_pieces(monkeypatch):
    for name, size in (("_BLOCK_TIMES", 100), ("_BLOCK_SUBJECTS", 25), ("_STRIP_PAIRS", 150)):
        monkeypatch.setattr(unlisted, name, size)


@pytest.mark.parametrize("step", [1e-6, 0.004, 0.05])
@pytest.mark.parametrize("remove_diagonal", [False, True])
@pytest.mark.parametrize(
    ("kernel", "bandwidth"), [("gauss", (0.1, 0.2)), ("gauss", 0.012), ("epan", 0.3), ("gausvar", 0.3)]
)
def test_a_cross_covariance_needs_no_list_of_pairs(
    step, remove_diagonal, kernel, bandwidth, monkeypatch, in_small_pieces
):
    given = (*two_markers(step), bandwidth)
    listed = cross_covariance(*given, kernel=kernel, remove_diagonal=remove_diagonal)
    monkeypatch.setattr(products, "MAX_PAIRS", 0)
    found = cross_covariance(*given, kernel=kernel, remove_diagonal=remove_diagonal)
    assert found.raw is None and found.score == pytest.approx(listed.score, rel=1e-9)
    np.testing.assert_allclose(found.covariance, listed.covariance, rtol=1e-8, atol=1e-9)


def test_a_search_without_a_list_says_where_its_range_comes_from(monkeypatch):
    listed = cross_covariance(*two_markers(0.004), search="grid")
    monkeypatch.setattr(products, "MAX_PAIRS", 0)
    with pytest.warns(PyfdaggWarning, match="taken from 60 of its curves"):
        assert cross_covariance(*two_markers(0.004), search="grid").bandwidth.tolist() == listed.bandwidth.tolist()


def test_the_concurrent_model_does_not_depend_on_its_blocks(request):
    whole = concurrent_regression(*two_markers(1e-6))
    request.getfixturevalue("in_small_pieces")
    np.testing.assert_allclose(concurrent_regression(*two_markers(1e-6)).covariance, whole.covariance, rtol=1e-10)


@pytest.mark.parametrize("share_seen", [1.0, 0.95])
def test_dense_curves_need_only_the_times_beside_the_grid(share_seen, monkeypatch):
    table = weeks_of_minutes(12).query("time < 300").sample(frac=share_seen, random_state=0)
    X, pace = Curves.from_long(table), PACE(n_grid=40, n_components=3)
    surface, noise = pace.fit(X).covariance_, pace.sigma2_
    monkeypatch.setattr(covariance, "MAX_GRID", 100)
    np.testing.assert_allclose(pace.fit(X).covariance_, surface, rtol=1e-12)
    assert pace.sigma2_ == noise


def test_the_advice_on_a_week_of_minutes_works():
    X = Curves.from_long(weeks_of_minutes(6))
    with pytest.warns(PyfdaggWarning, match='binning="off" with n_grid=400 keeps them'):
        assert np.isfinite(PACE().fit(X).reconstruct(X).lower).all()
    with pytest.raises(SizeLimitError, match="as in n_grid=400"):
        PACE(binning="off").fit(X)
    assert PACE(binning="off", n_grid=400).fit(X).sigma2_ == pytest.approx(4**2, rel=0.05)


def test_the_fit_check_keeps_long_dense_curves_dense():
    table = weeks_of_minutes(6).query("time < 1000").sample(frac=0.95, random_state=0)
    assert check_fit(PACE(), Curves.from_long(table)).visits["time"].nunique() <= 200


@pytest.mark.parametrize("seed", range(3))
def test_a_few_long_curves_get_a_warning_whose_advice_helps(seed):
    table = health_records(400, seed)
    X = Curves.from_long(table, time="day")
    with pytest.warns(FitWarning, match="A few long curves decide the fit"):
        PACE().fit(X)
    with pytest.warns(FitWarning, match="A few long curves decide the fit"):
        BaggedFPCClassifier(n_estimators=5, random_state=0).fit(X, table.groupby("id")["label"].first())
    assert MixedFPCA().fit(X).sigma2_ == pytest.approx(NOISE_VARIANCE, rel=0.1)


def test_the_usual_spread_of_visit_counts_gets_none():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        PACE().fit(load_pbc()[0])
    assert not [one for one in caught if "long curves" in str(one.message)]


def test_the_fit_check_does_not_miss_the_long_curves_that_spoil_the_fit():
    rng = np.random.default_rng(0)
    times = [np.sort(rng.choice(2000, count, replace=False)) / 2000 for count in [1500] * 3 + [6] * 3000]
    levels = np.r_[4, -4, 4, rng.normal(size=3000)]
    X = Curves.from_lists(times, [level + rng.normal(0, 0.5, len(own)) for level, own in zip(levels, times)])
    check = check_fit(PACE(), X, max_curves=100)
    assert PACE().fit(X).sigma2_floored_ and not check.passed and check.table["coverage"].iloc[0] < 0.5
