"""The numbers themselves are compared with R's in the shipped cases, and on generated inputs."""

import numpy as np
import pytest

from pyfdagg import (
    PACE,
    Curves,
    RRandom,
    create_basis,
    cross_covariance,
    fpca_inputs,
    make_dense_gp,
    make_sparse_gp,
    sample_visits,
    wiener,
)
from tests.support import assert_agrees

GRID = np.linspace(0, 1, 50)


def test_one_stream_goes_on_over_several_calls():
    stream = RRandom(3)
    stepwise = sample_visits(wiener(9, random_state=stream), GRID, [2, 5], random_state=stream)
    assert_agrees("scores", stepwise.values, wiener(9, n_points=[2, 5], random_state=3).values)


@pytest.mark.parametrize("kind", ["cos", "sin", "fourier", "legendre01"])
def test_the_bases_are_orthonormal(kind):
    nodes, weights = np.polynomial.legendre.leggauss(120)
    basis = create_basis(30, (nodes + 1) / 2, kind)
    assert np.abs(basis.T * weights / 2 @ basis - np.eye(30)).max() < 1e-11


def test_a_given_covariance_and_design_are_followed():
    def design(stream, count):
        return stream.runif(count) / 2

    found = make_sparse_gp(400, 2, design=design, covariance=lambda t: np.minimum.outer(t, t), random_state=1)
    assert found.curves.times.max() < 0.5 and found.scores is None
    assert np.cov(found.whole_curves[:, [25, 50]].T) == pytest.approx(np.array([[0.5, 0.5], [0.5, 1]]), abs=0.15)


def test_samples_and_lists_are_taken_as_curves():
    dense = make_dense_gp(20, 20, sigma=0.1, random_state=1)
    lists = fpca_inputs(None, dense.grid[::-1], dense.noisy[:, ::-1])
    assert_agrees("scores", PACE().fit(lists).scores_, PACE().fit(dense).scores_)


def test_only_a_cross_covariance_takes_a_repeated_time():
    X = make_sparse_gp(20, 4, random_state=1).curves
    times, values = X.to_lists()
    twice = Curves.from_lists(
        [np.repeat(own, 2) for own in times], [np.repeat(own, 2) for own in values], repeats="keep"
    )
    assert_agrees("scores", cross_covariance(twice[:], X, 0.2).covariance, cross_covariance(X, X, 0.2).covariance)
    for use in (PACE().fit, lambda curves: cross_covariance(curves, X, smoother=None)):
        with pytest.raises(ValueError, match="more than once"):
            use(twice[:])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fpca_inputs([1, None], [1, 2], [3, 4]), "id at position 1 is missing"),
        (lambda: fpca_inputs([1, 1], [1, 2], [3, 4, 5]), "of one length"),
        (lambda: sample_visits(np.eye(3), range(3), 4), "only 3 times"),
        (lambda: sample_visits(np.eye(3), range(3), 1.5), "whole numbers"),
        (lambda: sample_visits(np.eye(3), range(3), 4, apart=True), "fewer n_points"),
        (lambda: make_dense_gp(5, n_components=3, eigenvalues=[1, 2]), "2 eigenvalues"),
        (lambda: make_sparse_gp(5, mean=lambda times: [0] * 99), "mean must give"),
        (lambda: make_sparse_gp(5, covariance=lambda times: -np.eye(len(times))), "semidefinite"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(ValueError, match=message):
        call()
