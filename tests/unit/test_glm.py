import pickle

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from pyfdagg import BayesGLMClassifier, bayesglm
from pyfdagg.errors import ConvergenceWarning, PyfdaggWarning
from tests.support import assert_agrees

RNG = np.random.default_rng(0)
DATA = pd.DataFrame(
    {"a": RNG.normal(size=40), "b.c": RNG.normal(size=40), "g": list("uv") * 20, "k": RNG.integers(0, 6, 40)}
)
DATA["y"] = (RNG.logistic(size=40) < DATA["a"]) * 1
FLAT = {"prior_scale": np.inf, "prior_scale_for_intercept": np.inf, "epsilon": 1e-14}


@pytest.mark.parametrize(
    ("x", "y"),
    [
        ([1, 2, 3, 4], list("aabb")),
        ([1, 1, 1, 1], list("abab")),
        ([1, 2, 3, 4], list("aaaa")),
        ([1, 2, 3, 4], list("abcc")),
    ],
)
def test_the_classifier_stays_finite(x, y):
    model = BayesGLMClassifier().fit(np.c_[x], y)
    found = model.predict_proba(np.c_[x])
    assert np.isfinite(model.coef_).all() and found.shape == (4, len(set(y))) and np.allclose(found.sum(axis=1), 1)
    assert model.predict([[4]])[0] == y[-1] or len(set(x)) == 1


def test_flat_priors_give_maximum_likelihood_and_the_textbook_aic():
    ours = bayesglm("cbind(k, 5 - k) ~ a", DATA, sm.families.Binomial(), **FLAT)
    theirs = sm.GLM(np.c_[DATA["k"], 5 - DATA["k"]], sm.add_constant(DATA["a"]), sm.families.Binomial()).fit(tol=1e-14)
    for name, value in (("params", theirs.params), ("pvalues", theirs.pvalues), ("aic_textbook", theirs.aic)):
        assert_agrees(name, getattr(ours, name), value)


def test_non_convergence_is_a_warning_and_a_flag():
    with pytest.warns(ConvergenceWarning):
        fit = bayesglm("y ~ a", DATA, "binomial", maxit=2)
    assert not fit.converged and np.isfinite(fit.params).all() and "NO" in str(fit.summary())


def test_saturated_probabilities_warn():
    with pytest.warns(PyfdaggWarning, match="numerically 0 or 1"):
        bayesglm("I(a > 0) ~ a", DATA, "binomial", **FLAT)


def test_overflowing_means_are_refused():
    with pytest.raises(ValueError, match="too large to compute with"):
        bayesglm("k ~ a", DATA, "poisson", start=[400, 0])


def test_collinear_columns_under_flat_priors_leave_no_coefficient_missing():
    with pytest.warns(PyfdaggWarning, match="collinear"):
        assert np.isfinite(bayesglm("y ~ a + I(2 * a)", DATA, "binomial", **FLAT).params).all()


def test_missing_rows_are_counted_and_predict_as_missing():
    holed = DATA.assign(a=DATA["a"].mask(DATA.index < 2))
    with pytest.warns(PyfdaggWarning, match="2 rows"):
        fit = bayesglm("y ~ a + g", holed, "binomial")
    assert fit.params.equals(bayesglm("y ~ a + g", DATA[2:], "binomial").params)
    assert fit.predict(holed).isna().tolist() == [True] * 2 + [False] * 38


def test_new_rows_use_the_training_transforms_and_levels():
    fit = pickle.loads(pickle.dumps(bayesglm("y ~ poly(a, 2) + scale(b.c) + g", DATA, "binomial")))
    assert_agrees("fit", fit.predict(DATA[3:4]), fit.fittedvalues[3:4])
    with pytest.raises(ValueError, match="Unknown level of g 'w'"):
        fit.predict(DATA.assign(g="w"))


def test_patsy_spellings_and_text_responses():
    ours = bayesglm(
        "word ~ C(g) + np.exp(Q('b.c')) + I(a**2)", DATA.assign(word=DATA["y"].map({0: "no", 1: "yes"})), "binomial"
    )
    assert ours.params.equals(bayesglm("y ~ factor(g) + exp(b.c) + I(a^2)", DATA, "binomial").params)


def test_draws_have_the_posterior_moments():
    fit = bayesglm("y ~ a", DATA, "binomial")
    draws = fit.sim(40_000, seed=1).coef
    assert np.allclose(draws.mean(), fit.params, atol=0.01) and np.allclose(draws.cov(), fit.cov_params(), atol=0.01)


@pytest.mark.parametrize(
    ("formula", "options", "message"),
    [
        ("y ~ a + g", {"prior_scale": [1, 2, 3]}, "expected 1, or 2 .* intercept does not count"),
        ("y ~ a", {"prior_scales": 1}, "Did you mean 'prior_scale'"),
        ("y ~ a", {"prior_scale": -1}, "positive"),
        ("y ~ a", {"link": "identity"}, "Unknown binomial link"),
        ("y ~ a", {"weights": -np.ones(40)}, "not negative"),
        ("y ~ aa", {}, "Did you mean 'a'"),
        ("k ~ a", {}, "between 0 and 1"),
        ("y ~ I(a / 0)", {}, "infinite in row 0"),
        ("y ~ a +", {}, "did not expect the end"),
        ("y ~ (1 | g)", {}, "not a fixed-effect term"),
        ("a", {}, "response ~ terms"),
        ("y ~ system('ls')", {}, "Unknown function"),
        ("y ~ __import__('os')", {}, "Unknown function"),
    ],
)
def test_bad_calls(formula, options, message):
    with pytest.raises(ValueError, match=message):
        bayesglm(formula, DATA, "binomial", **options)
