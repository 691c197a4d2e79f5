"""The smoothers against exact arithmetic, and what they say to bad input."""

import math
from fractions import Fraction
from unittest import mock

import numpy as np
import pytest

from pyfdagg import (
    PACE,
    Curves,
    RRandom,
    convert_support,
    covariance_surface,
    mean_curve,
    mean_interval,
    smooth_curve,
    smooth_surface,
)
from pyfdagg.datasets import make_scenario
from pyfdagg.errors import BandwidthError, FitWarning, NotPortedError, PyfdaggWarning, SizeLimitError
from pyfdagg.numerics.kernels import KERNELS
from pyfdagg.numerics.surface_smoothing import Scatter
from tests.support import assert_agrees

X = make_scenario(5, 40, 3)[0]
RNG = np.random.default_rng(0)
S, T, Z = RNG.random((3, 60))


def exact_coefficients(design, y, weights):
    """Weighted least squares in fractions, which have no rounding."""
    rows = [[Fraction(cell) for cell in (*row, value)] for row, value in zip(design, y)]
    size = len(design[0])
    system = [
        [sum(Fraction(w) * row[i] * row[j] for row, w in zip(rows, weights)) for j in range(size + 1)]
        for i in range(size)
    ]
    for k in range(size):
        system[k] = [cell / system[k][k] for cell in system[k]]
        for i in set(range(size)) - {k}:
            system[i] = [cell - system[i][k] * pivot for cell, pivot in zip(system[i], system[k])]
    return [float(row[-1]) for row in system]


@pytest.mark.parametrize("bandwidth", [0.25, 1, 8, 1e4])
@pytest.mark.parametrize(("degree", "order"), [(0, 0), (1, 0), (1, 1), (2, 1), (3, 2)])
def test_a_curve_is_exact_however_unequal_the_weights(bandwidth, degree, order):
    """At the narrowest bandwidth they span 70 orders of magnitude, where the normal equations give noise."""
    x, y, at = np.array([0.0, 1, 1, 2, 3, 4, 5]), Z[:7], [-0.5, 1.25, 5.0]
    expected = []
    for target in at:
        design, weights = np.vander(x - target, degree + 1, True), np.exp(-(((x - target) / bandwidth) ** 2) / 2)
        expected.append(math.factorial(order) * exact_coefficients(design, y, weights)[order])
    found = smooth_curve(x, y, bandwidth, at=at, degree=degree, derivative=order)
    assert np.allclose(found, expected, rtol=1e-10, atol=0)


@pytest.mark.parametrize("bandwidth", [0.25, 0.5, 4])
@pytest.mark.parametrize(("degree", "derivative", "term"), [(1, (0, 0), 0), (1, (0, 1), 2), (2, (1, 1), 4)])
def test_a_surface_is_exact_on_a_lattice_with_an_empty_corner(bandwidth, degree, derivative, term):
    s, t = np.array([(a, b) for a in range(5) for b in range(5) if a + b < 5], dtype=float).T
    grid, values, expected = np.array([0.0, 1.5, 4.0]), Z[: len(s)], np.empty((3, 3))
    for i, j in np.ndindex(3, 3):
        u, v = s - grid[i], t - grid[j]
        design = np.array([u**0, u, v, u * u, u * v, v * v][: 3 * degree]).T
        expected[i, j] = exact_coefficients(design, values, np.exp(-(u * u + v * v) / bandwidth**2 / 2))[term]
    settings = {"s_grid": grid, "t_grid": grid, "kernel": "gauss", "degree": degree, "derivative": derivative}
    assert np.allclose(smooth_surface(s, t, values, bandwidth, **settings), expected, rtol=1e-9, atol=0)


@pytest.mark.parametrize(("kernel", "bandwidth"), [("gauss", 0.02), ("gauss", 0.04), ("epan", 0.3), ("gausvar", 0.3)])
@pytest.mark.parametrize("degree", [1, 2, 3])
def test_the_quick_solution_is_used_only_where_it_is_the_careful_one(kernel, bandwidth, degree):
    """On a thin lattice the moments cancel exactly, and points lie a rounding error away from the nodes."""
    rng, grid, code = np.random.default_rng(degree), np.linspace(0, 1, 21), KERNELS.index(kernel)
    for _ in range(60):
        points = Scatter(*rng.integers(0, 21, (2, 16)) / 20, np.ones(16), rng.normal(size=16))
        found = points.smooth((grid, grid), (bandwidth, bandwidth), code, degree, (1, 0))
        with mock.patch("pyfdagg.numerics.surface_smoothing.solve_moments", return_value=np.full(found.size, np.nan)):
            careful = points.smooth((grid, grid), (bandwidth, bandwidth), code, degree, (1, 0))
        assert np.allclose(found, careful, rtol=1e-8, atol=1e-8, equal_nan=True)


@pytest.mark.parametrize("kernel", ["gauss", "epan", "rect", "quar", "gausvar"])
def test_every_kernel_keeps_a_polynomial(kernel):
    assert_agrees("slope", smooth_curve(S, 3 * S**2, 0.4, kernel=kernel, degree=2, derivative=1), 6 * S)
    grids = {"s_grid": [0.3, 0.6], "t_grid": [0.2, 0.5, 0.7]}
    found = smooth_surface(S, T, 5 * S * T + S, (0.6, 0.7), kernel=kernel, degree=2, derivative=(1, 0), **grids)
    assert_agrees("slope", found, np.tile([2.0, 3.5, 4.5], (2, 1)))


def test_order_gaps_and_weights():
    order, y = RNG.permutation(60), np.where(T < 0.2, np.nan, Z)
    expected = smooth_curve(S[T >= 0.2], Z[T >= 0.2], 0.1, at=S)
    assert_agrees("shuffled", smooth_curve(S[order], y[order], 0.1), expected[order])
    assert_agrees("no weight", smooth_curve(S, Z, 0.1, weights=T >= 0.2), expected)
    twice = smooth_surface(np.r_[S, S[:9]], np.r_[T, T[:9]], np.r_[Z, Z[:9]], 0.7)
    assert_agrees("counts", smooth_surface(S, T, Z, 0.7, weights=1 + (np.arange(60) < 9)), twice)


def test_a_window_that_does_not_determine_the_fit_gives_no_number():
    with pytest.warns(FitWarning, match="at 2 of 3 places, such as 0.9"):
        found = smooth_curve([0, 0.1, 1], [1, 2, 8], 0.2, at=[0.9, 0.5, 1], kernel="epan")
    assert np.isnan(found[:2]).all() and found[2] == pytest.approx(8)
    with pytest.raises(BandwidthError, match="lie on a line"):
        smooth_surface(S, S, Z, 2.0, s_grid=[0.2], t_grid=[0.6], kernel="gauss")


def test_the_mean_and_the_covariance_are_those_of_the_fit():
    pace = PACE(bw_mean="gcv", out_percent=(0.1, 0.9))
    mean, covariance, fit = mean_curve(X, pace), covariance_surface(X, pace), pace.fit(X)
    assert np.array_equal(mean.grid, fit.grid_) and mean.bandwidth == fit.bw_mean_
    assert np.array_equal(covariance.covariance, fit.covariance_) and covariance.sigma2 == fit.sigma2_
    assert np.array_equal(mean_curve(X).mean, PACE().fit(X).mean_)


@pytest.mark.parametrize("kernel", ["gauss", "epan"])
def test_the_interval_is_of_the_resamples_means(kernel):
    found = mean_interval(X, 0.8, 30, pace=PACE(kernel=kernel, bw_mean=1.5), random_state=4)
    drawn = [X[rows] for rows in RRandom(4).bootstrap(len(X), 30)]
    means = [smooth_curve(own.times, own.values, 1.5, at=found.grid, kernel=kernel) for own in drawn]
    assert_agrees("limits", [found.lower, found.upper], np.quantile(means, [0.1, 0.9], axis=0))
    assert found.grid[0] >= max(own.times.min() for own in drawn) and len(found.grid) > 40


def test_options_that_the_interval_cannot_use_are_named():
    with pytest.warns(PyfdaggWarning, match="out_percent has no effect"):
        mean_interval(X, n_resamples=5, pace=PACE(out_percent=(0.1, 0.9)))
    with pytest.raises(NotPortedError, match="given mean"):
        mean_interval(X, pace=PACE(mean=([0, 10], [0, 0])))


@pytest.mark.parametrize("n", [1, 2, 7, 64, 65, 40_000])
def test_permutations_are_successive_samples(n):
    one, other = RRandom(3), RRandom(3)
    assert np.array_equal(one.permutations(n, 3), [other.sample(n) for _ in range(3)])
    assert one.runif(1) == other.runif(1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: smooth_curve(S, Z[1:], 1), "x has 60 entries, but y has 59"),
        (lambda: smooth_curve(S, Z, 0), "bandwidth must be a positive"),
        (lambda: smooth_curve(S, Z, 1, kernel="gaussian"), "Did you mean 'gauss'"),
        (lambda: smooth_curve(S, Z, 1, derivative=2), "degree must be 2 to 6"),
        (lambda: smooth_curve(S, Z, 1, weights=-T), "position 0 is negative"),
        (lambda: smooth_curve(S, Z * np.inf, 1), "y is infinite"),
        (lambda: smooth_curve(S, Z * np.nan, 1), "nothing to smooth"),
        (lambda: smooth_curve(S, Z, 1, at=[np.nan]), "at is missing"),
        (lambda: smooth_curve(np.c_[S, T], Z, 1), r"shape \(60, 2\)"),
        (lambda: smooth_surface(S, T, Z, (1, 1, 1)), "one for each of the two axes"),
        (lambda: smooth_surface(S, T, Z, 1, derivative=(1, 1)), "degree must be 2"),
        (lambda: smooth_surface(S, T, Z, 1, derivative=1), "pair of orders"),
        (lambda: smooth_surface(S, T, Z, 1, s_grid=[1, 0]), "s_grid must rise"),
        (lambda: smooth_surface(S, T, Z, 1, mirror=True), "same grid"),
        (lambda: smooth_surface(S, T, Z, 1, at=[[0.5, 2]]), "cannot be interpolated at 2"),
        (lambda: smooth_surface(S, T, Z, 1, at=[[0.5, 0.5]], s_grid=S), "either at"),
        (lambda: smooth_surface([1, 1], [0, 1], [3, 4], 9, at=[[1, 0.5]]), "two distinct"),
        (lambda: convert_support([0, 1], [0.5], mean=[1, 2], functions=np.eye(2)), "exactly one"),
        (lambda: convert_support([0, 1], [1.01], mean=[1, 2]), "covers 0 to 1"),
        (lambda: convert_support([0, 1], [0.5], covariance=[1, 2]), "a row and a column"),
        (lambda: convert_support([0, 1], [0.5], mean=[1, np.nan]), "missing or infinite"),
        (lambda: mean_curve(X, {"kernel": "epan"}), "from_r_options"),
        (lambda: mean_curve(Curves.from_lists([[1], [2]], [[1], [2]])), "one observation"),
        (lambda: mean_interval(X, 95), "level must be between"),
        (lambda: mean_interval(X[:1]), "at least two curves"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_too_high_a_degree_is_a_size_limit():
    with pytest.raises(SizeLimitError, match="degree must be 0 to 6"):
        smooth_curve(S, Z, 1, degree=7)
