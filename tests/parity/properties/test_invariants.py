import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

from pyfdagg import PACE, Curves, bayesglm
from pyfdagg.testing import strategies
from tests.support import assert_agrees, transformed

plain_curves = strategies.curves(
    min_size=30, rescale=False, designs=("irregular", "visits", "dense", "dense_missing", "ecg")
)


@given(strategies.curves())
def test_eigenfunctions_are_orthonormal(X):
    """fdapace normalises by the trapezoid rule, but orthogonalises by the plain sum."""
    model = PACE().fit(X)
    phi = model.eigenfunctions_
    assert_agrees("norms", np.trapezoid(phi**2, model.grid_, axis=0), np.ones(model.n_components_))
    unit = phi / np.linalg.norm(phi, axis=0)
    assert_agrees("products", unit.T @ unit, np.eye(model.n_components_))
    assert (np.diff(model.eigenvalues_) <= 0).all() and model.eigenvalues_[-1] > 0


@given(
    plain_curves,
    st.integers(0, 999),
    st.sampled_from(
        [
            {},
            {"bw_mean": "gcv", "bw_cov": "gcv"},
            {"bw_mean": "cv"},
            {"n_components": "bic"},
            {"rho": "trunc"},
            {"n_bins": 12},
        ]
    ),
)
def test_weights_equal_repeated_curves(X, seed, options):
    weights = np.random.default_rng(seed).integers(0, 4, len(X))
    rows = np.repeat(np.arange(len(X)), weights)
    weighted = PACE(**options, random_state=seed).fit(X, sample_weight=weights)
    repeated = PACE(**options, random_state=seed).fit(X[rows])
    assume(not repeated.sigma2_floored_)
    for stage in ("mean", "covariance", "sigma2", "eigenvalues"):
        assert_agrees(stage, getattr(weighted, f"{stage}_"), getattr(repeated, f"{stage}_"))
    assert_agrees("scores", weighted.scores_[rows], repeated.scores_)


@given(plain_curves, st.sampled_from([(2000, 1), (0, 1e-7), (19000, 365), (1.7e9, 86400), (1.7e9, 100)]))
def test_fitted_curves_ignore_the_origin_and_unit_of_time(X, change):
    # On a lattice that stays exact when times are rounded to 14 digits.
    times, values = X.to_lists()
    X = Curves.from_lists([np.round(t, 2) for t in times], values, repeats="mean")
    here, moved = PACE(new_times="exact").fit(X), transformed(X, *change)
    assume(not here.sigma2_floored_)
    assert_agrees("fitted", PACE(new_times="exact").fit(moved).reconstruct(moved).fitted, here.reconstruct(X).fitted)


@given(
    st.integers(0, 999), st.permutations(["a", "b", "c", "a:b"]), st.sampled_from(["binomial", "gaussian", "poisson"])
)
def test_the_order_of_columns_changes_nothing(seed, terms, family):
    rng = np.random.default_rng(seed)
    data = {"a": rng.normal(size=40), "b": rng.normal(5, 20, 40), "c": np.arange(40) % 2, "y": rng.integers(0, 2, 40)}
    first, second = (bayesglm("y ~ " + " + ".join(order), data, family) for order in (sorted(terms), terms))
    for stage in ("params", "bse"):
        assert_agrees(stage, getattr(second, stage).rename({"b:a": "a:b"})[first.params.index], getattr(first, stage))
