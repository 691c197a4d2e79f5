"""Conditional scores of curves of any length, against the formula with each curve's whole covariance."""

import numpy as np
import pytest

from pyfdagg.numerics.scores import Components, Residuals, conditional_scores, interpolated_noise_scores

NOISE, EIGENVALUES = 0.3, np.array([4.0, 2.0, 0.5, 0.1])


def basis_on(knots):
    return Components(knots, EIGENVALUES, np.cos(np.pi * np.outer(knots, np.arange(len(EIGENVALUES)))))


def curves_at(times):
    values = np.random.default_rng(1).normal(size=sum(map(len, times)))
    return Residuals(np.concatenate(times), values, np.cumsum([0, *map(len, times)]))


def by_formula(times, values, basis, count, rank, at_knots):
    between = np.column_stack([np.interp(times, basis.knots, unit) for unit in np.eye(len(basis.knots))])
    loadings, roots = between @ basis.loadings, np.sqrt(EIGENVALUES[:count])
    noise = NOISE * (between @ between.T if at_knots else np.eye(len(times)))
    cross = loadings[:, :count] * roots
    gain = np.linalg.solve(loadings[:, :rank] @ loadings[:, :rank].T + noise, cross).T
    return gain @ values, np.diag(roots**2) - gain @ cross


@pytest.mark.parametrize("at_knots", [False, True])
@pytest.mark.parametrize(("count", "rank"), [(4, 4), (2, 4), (4, 2), (1, 1)])
def test_long_and_short_curves_have_the_scores_of_the_formula(count, rank, at_knots):
    rng, basis = np.random.default_rng(0), basis_on(np.linspace(0, 1, 401))
    spaced = [
        (np.sort(rng.choice(200, m, replace=False)) * 2 + rng.uniform(size=m)) / 400 for m in (3, 60, 24, 25, 150)
    ]
    sharing_noise = [0.2, 0.7, 1.9, 2.8, 3.9, 5.1, 5.6, 6.7, 7.8, 9.5]
    neighbours = np.r_[sharing_noise, np.arange(20.5, 400, 20)] / 400
    times = [*spaced, spaced[-1], neighbours, neighbours, spaced[1]]
    if not at_knots:
        times.insert(2, np.sort(rng.uniform(size=1502)))  # two pieces, one of them shorter than the components
    curves = curves_at(times)
    if at_knots:
        found, singular = interpolated_noise_scores(curves, basis, count, rank, NOISE, covariances=True)
        assert not singular.any()
    else:
        found = conditional_scores(curves, basis, count, rank, NOISE, covariances=True)
    for i, (own, values) in enumerate(zip(times, np.split(curves.values, curves.offsets[1:-1]))):
        scores, spread = by_formula(own, values, basis, count, rank, at_knots)
        np.testing.assert_allclose(found.values[i], scores, rtol=1e-9, atol=1e-11)
        np.testing.assert_allclose(found.covariances[i], spread, rtol=1e-9, atol=1e-11)


@pytest.mark.parametrize("crowd", [[0.1, 0.4, 0.8], [0.2, 0.7, 1.2, 1.7]])
def test_a_long_curve_with_more_times_than_knots_around_them_is_singular(crowd):
    spread_out = np.arange(10, 100, 3) + 0.5
    curves = curves_at([np.r_[crowd, spread_out] / 100] * 2 + [spread_out / 100])
    singular = interpolated_noise_scores(curves, basis_on(np.linspace(0, 1, 101)), 4, 4, NOISE)[1]
    assert singular.tolist() == [True, True, False]


def test_a_curve_has_no_limit_of_length():
    times, truth, basis = np.linspace(0, 1, 200_001), np.array([1.0, -2.0, 0.5, 0.2]), basis_on(np.linspace(0, 1, 51))
    curve = Residuals(times, basis.at(times).functions @ truth, np.array([0, len(times)]))
    np.testing.assert_allclose(conditional_scores(curve, basis, 4, 4, 1e-3).values[0], truth, rtol=1e-6)
