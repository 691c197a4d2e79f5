import functools
import pickle

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm

from pyfdagg import BayesGLMClassifier, bayesglm, bridge
from pyfdagg.errors import ConvergenceWarning, PyfdaggWarning
from pyfdagg.testing import compare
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


F, L = sm.families, sm.families.links


@pytest.mark.parametrize(
    ("family", "options", "theirs", "response"),
    [
        ("binomial(probit)", {}, F.Binomial(L.Probit()), "y"),
        ("quasibinomial", {}, F.Binomial(), "y"),
        ("gaussian", {}, F.Gaussian(), "k"),
        ("poisson", {}, F.Poisson(), "k"),
        ("quasipoisson", {}, F.Poisson(), "k"),
        ("Gamma", {"link": "log"}, F.Gamma(L.Log()), "positive"),
        ("inverse.gaussian", {}, F.InverseGaussian(), "positive"),
        (F.InverseGaussian(L.Log()), {}, F.InverseGaussian(L.Log()), "positive"),
        ("negative.binomial", {"theta": 2.5}, F.NegativeBinomial(alpha=0.4), "k"),
        (F.NegativeBinomial(alpha=0.4), {}, F.NegativeBinomial(alpha=0.4), "k"),
    ],
)
def test_statsmodels_is_a_third_opinion_under_flat_priors(family, options, theirs, response):
    data = DATA.assign(positive=DATA["k"] + 1.5)
    # A search ends once the deviance repeats, when its steps may still be 1e-8. So both sides go on by another rule.
    fit = functools.partial(bayesglm, f"{response} ~ a", data, family, **options, **FLAT | {"epsilon": 1e-300})
    ours = fit()
    for _ in range(10):
        ours = fit(start=ours.params.to_numpy())
    scale = 1.0 if ours.family in ("binomial", "poisson") else "X2"
    other = sm.GLM(data[response], sm.add_constant(data["a"]), theirs).fit(tol=0, tol_criterion="params", scale=scale)
    names = ["params", "bse", "deviance", "fittedvalues", "resid_deviance", "resid_pearson", "resid_response"]
    for name in [*names, "resid_working"]:
        assert_agrees(name, getattr(ours, name), getattr(other, name))
    assert_agrees("intervals", ours.conf_int(0.1), other.conf_int(0.1))
    assert np.isnan(ours.aic) == ours.family.startswith("quasi")


def test_rows_without_trials_do_not_count_in_a_dispersion():
    data = DATA.assign(rest=np.where(DATA["k"] > 0, 6 - DATA["k"], 0))
    fits = [bayesglm("cbind(k, rest) ~ a", rows, "quasibinomial") for rows in (data, data[data["k"] > 0])]
    assert fits[0].bse.equals(fits[1].bse) and fits[0].nobs < len(data)


@pytest.mark.r("arm")
@pytest.mark.parametrize("family", ["gaussian", "poisson", "quasipoisson"])
def test_the_display_the_intervals_and_the_residuals_are_arms(family):
    ours, theirs = (fit("k ~ a + g", DATA, family) for fit in (bayesglm, bridge.bayesglm))
    assert ours.display(4, detail=True).split("\n", 1)[1].split() == theirs.display(4, detail=True).split()
    assert_agrees("intervals", ours.conf_int(0.2), theirs.conf_int(0.2))
    assert_agrees("residuals", ours.resid_working, theirs.resid_working)


@pytest.mark.r("arm")
@pytest.mark.parametrize(
    ("formula", "family"),
    [("k ~ a * g + b.c", "gaussian"), ("I(k + 1) ~ a", "inverse.gaussian"), ("cbind(k, 6 - k) ~ g", "binomial")],
)
def test_the_design_the_likelihood_and_the_tidy_table_are_rs(formula, family):
    ours, theirs = (fit(formula, DATA, family) for fit in (bayesglm, bridge.bayesglm))
    for name in ("loglik", "loglik_df", "bic", "model_matrix"):
        assert_agrees(name, getattr(ours, name), getattr(theirs, name))
    tables = [fit.tidy(True, 0.8, exponentiate=True).set_index("term") for fit in (ours, theirs)]
    assert_agrees("tidy", *tables)
    assert_agrees("intervals", np.log(tables[0][["conf.low", "conf.high"]].to_numpy()), ours.conf_int(0.2).to_numpy())
    assert ours.bic_textbook - ours.aic_textbook == pytest.approx(ours.bic - ours.aic)


@pytest.mark.r("arm")
def test_long_ordered_factors_get_true_polynomials():
    data = DATA.assign(o=pd.Categorical(np.arange(40) % 25, ordered=True))
    result = compare(bayesglm, "a ~ o", data, new=data[:3])
    assert result.verdict == "known difference" and "contr.poly" in result.reason, str(result)


@pytest.mark.parametrize(
    ("family", "options", "message"),
    [
        ("negative.binomial", {}, "needs theta"),
        ("poisson", {"theta": 2}, "theta is for the negative binomial"),
        ("poisson(sqrt)", {"link": "log"}, "given twice"),
        ("poisson(lnk = 'log')", {}, "takes only link"),
        ("inverse.gaussian", {}, "response is positive"),
    ],
)
def test_bad_families(family, options, message):
    with pytest.raises(ValueError, match=message):
        bayesglm("k ~ a", DATA, family, **options)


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
