import warnings

import numpy as np
import pandas as pd
import pytest

from pyfdagg import PACE, Curves, bridge, cross_correlation, cross_covariance, scalar_cross_covariance
from pyfdagg.errors import DataWarning, FitWarning, NotPortedError
from pyfdagg.numerics.lbfgsb import minimise
from tests.support import assert_agrees, transformed

RNG = np.random.default_rng(1)
SIZES, IDS = RNG.normal(size=400), [f"s{k}" for k in range(400)]


def sized(shape):
    times = np.sort(RNG.random((400, 5)))
    return Curves.from_wide(SIZES[:, None] * shape(times) + RNG.normal(0, 0.2, times.shape), times, IDS)


X, Y = sized(lambda s: 1 + s), sized(lambda t: np.sin(5 * t))


def test_the_truth_is_found():
    found, with_number = cross_covariance(X, Y, (0.3, 0.06)), scalar_cross_covariance(Y, SIZES, 0.06)
    of_both = np.outer(1 + found.s_grid, np.sin(5 * found.t_grid))
    for estimate, shape in ((found.covariance, of_both), (with_number.covariance, np.sin(5 * with_number.grid))):
        truth = shape * SIZES.var()
        assert np.sum((estimate - truth) ** 2) < 0.05 * np.sum(truth**2)


def test_subjects_are_matched_by_id():
    expected = cross_covariance(X, Y, 0.2).covariance
    assert_agrees("reversed", cross_covariance(X, Y[::-1], 0.2).covariance, expected)
    assert_agrees("numbered", cross_covariance(X, Curves.from_lists(*Y.to_lists()), 0.2).covariance, expected)
    with pytest.warns(DataWarning, match="matched by position"):
        scalar_cross_covariance(X, pd.Series(SIZES, IDS)[::-1], 0.2)


def test_given_ids_are_ids_even_if_they_count_from_zero():
    first, second = (Curves.from_lists(*own.to_lists(), range(400)) for own in (X, Y))
    with pytest.raises(ValueError, match="no curve for the subjects 0 of X"):
        cross_covariance(first[:-1], second[1:], 0.2)
    with pytest.raises(ValueError, match="text, and of the other numbers"):
        cross_covariance(first, Curves.from_lists(*Y.to_lists(), map(str, range(400))), 0.2)


def test_curves_without_ids_are_never_reordered():
    first, second = Curves.from_lists(*X.to_lists(), range(399, -1, -1)), Curves.from_lists(*Y.to_lists())
    with pytest.warns(DataWarning, match="same numbers in another order"):
        assert_agrees("order", cross_covariance(first, second, 0.2).covariance, cross_covariance(X, Y, 0.2).covariance)
    with pytest.raises(ValueError, match="400 subjects and Y has 399"):
        cross_covariance(first, second[1:], 0.2)


def test_the_mean_of_other_curves_is_noticed():
    with pytest.warns(DataWarning, match="y_mean lies .* Is it the mean of these"):
        cross_covariance(X, Y, 0.2, y_mean=([0, 1], [5, 5]))


def test_every_form_of_a_mean():
    fit = PACE().fit(X)
    forms = (fit, (fit.grid_, fit.mean_), np.interp(np.unique(X.times), fit.grid_, fit.mean_))
    first, *others = (scalar_cross_covariance(X, SIZES, 0.2, x_mean=mean).covariance for mean in forms)
    assert_agrees("covariance", others, [first] * 2)


@pytest.mark.parametrize(("unit", "scale"), [(3650, 1), (1, 1e-4), (86400, 1e3)])
def test_the_search_finds_one_minimum_in_any_units(unit, scale):
    """Where fdapace's own search stalls, its bandwidths have a higher score."""
    few = X[:40], Y[:40]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", FitWarning)
        expected = cross_covariance(*few).bandwidth
        other = [transformed(curves, unit=unit, scale=scale) for curves in few]
        found, as_in_r = cross_covariance(*other), cross_covariance(*other, search="l-bfgs-b")
    assert np.allclose(found.bandwidth / unit, expected, rtol=0.02) and found.score <= as_in_r.score


def test_a_stall_is_told():
    with pytest.warns(FitWarning, match="search stalls"):
        cross_covariance(*(transformed(curves[:40], scale=1e-4) for curves in (X, Y)))


@pytest.mark.r
@pytest.mark.parametrize("size", [1e-3, 1, 1e6])
@pytest.mark.parametrize("upper", [(3.0, 3.0), (0.8, 3.0), (1.6, 0.5)])
def test_the_minimiser_stops_where_optim_does(size, upper):
    def cost(x):
        return size * (5 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2 + 1)

    in_r = """function(size, upper) optim(0.95 * upper, function(x) size * (5 * (x[2] - x[1]^2)^2 + (1 - x[1])^2 + 1),
      lower = c(0.1, 0.1), upper = upper, method = "L-BFGS-B")$par"""
    upper = np.array(upper)
    assert np.allclose(minimise(cost, 0.95 * upper, np.full(2, 0.1), upper, 100), bridge.call(in_r, size, upper), 1e-6)


def test_rounding_at_one_bound_does_not_keep_the_minimiser_from_the_other():
    """In such units the search may stall at its start, as R's does. Otherwise it must reach the corner."""
    rng, reached = np.random.default_rng(0), set()
    for _ in range(100):
        lower, upper = rng.uniform(3000, 5000, 2), rng.uniform(11000, 23000, 2)
        found = minimise(lambda x: 100 + np.log(x[0]) * 8 - x[1] / 30000, 0.95 * upper, lower, upper, 50)
        reached.add(tuple(np.isclose(found, [lower[0], upper[1]])))
    assert reached == {(False, False), (True, True)}


def test_without_smoothing_it_is_the_sample_covariance():
    table = pd.DataFrame(RNG.normal(1e6, 1, (30, 7))).mask(RNG.random((30, 7)) < 0.1)
    found = cross_covariance(table.iloc[:, :4], table.iloc[:, 4:], smoother=None)
    assert_agrees("covariance", found.covariance, (table - 1e6).cov().iloc[:4, 4:])
    with pytest.warns(FitWarning, match="fewer than two subjects"):
        assert np.isnan(cross_covariance(X[:5], Y[:5], smoother=None).covariance).all()


def test_a_missing_number_leaves_its_subject_out():
    mean = ([0, 1], [0, 0])
    with pytest.warns(DataWarning, match="'s0', who are left out"):
        found = scalar_cross_covariance(X, np.r_[np.nan, SIZES[1:]], 0.2, x_mean=mean, grid=[0.2, 0.7])
    expected = scalar_cross_covariance(X[1:], SIZES[1:], 0.2, x_mean=mean, grid=[0.2, 0.7])
    assert_agrees("covariance", found.covariance, expected.covariance)


def test_a_correlation_beyond_one_is_told():
    with pytest.warns(FitWarning, match="1 of 2 correlations are beyond 1"):
        assert cross_correlation([[1e-20, 6e-20]], [1e-20], np.diag([4e-20, 9e-20]))[0] == pytest.approx([0.5, 2])


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: cross_covariance(X, Y[1:]), ValueError, "no curve for the subjects 's0'"),
        (lambda: cross_covariance(X[1:], Y), ValueError, "X lacks the subjects 's0'"),
        (lambda: cross_covariance(X, Y, smoother="gam"), NotPortedError, "mgcv"),
        (lambda: cross_covariance(X, Y, search="bobyqa"), NotPortedError, "minqa"),
        (lambda: cross_covariance(X, Y, kernel="epan"), ValueError, "Only the Gaussian"),
        (lambda: cross_covariance(X, Y, 1, search="grid"), ValueError, "either a bandwidth"),
        (lambda: cross_covariance(X, Y, 1, smoother=None), ValueError, "bandwidth would have no effect"),
        (lambda: cross_covariance(X, Y, 1, x_mean=np.zeros(51)), ValueError, "each of the 2000 distinct times"),
        (lambda: cross_covariance(X, Y, 1, y_mean=([0.2, 1], [0, 0])), ValueError, "y_mean covers 0.2 to 1"),
        (lambda: cross_covariance(X, Y, 1, x_mean=PACE()), ValueError, "has not been fitted"),
        (lambda: cross_covariance(X[:1], Y[:1], 1), ValueError, "at least two subjects"),
        (lambda: cross_covariance(X, Y, 0.001, kernel="epan"), ValueError, "too small near"),
        (lambda: scalar_cross_covariance(X, SIZES[1:]), ValueError, "z has 399"),
        (lambda: scalar_cross_covariance(X, SIZES, grid=[0.2, 0.5]), ValueError, "grid that covers"),
        (lambda: scalar_cross_covariance(X, SIZES, z_mean="0"), ValueError, "z_mean"),
        (lambda: cross_correlation(np.ones((2, 3)), [1, 1, 1], [1, 1]), ValueError, r"x_variance must have shape \(2,"),
        (lambda: cross_correlation([1, 1], [1, -1], 1), ValueError, "-1 at position 1"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()
