"""The inputs of the shipped bayesglm cases."""

from typing import Any

import numpy as np
import pandas as pd


def inputs() -> tuple[pd.DataFrame, dict[str, tuple[str, dict[str, Any]]]]:
    """One table, and for each case its formula and arguments."""
    rng, n = np.random.default_rng(14), 60
    a, b = np.round(rng.normal(size=(2, n)) * [[1], [20]], 3)
    eta, trials = 0.3 + a - b / 40, rng.integers(1, 9, n)
    wins = rng.binomial(trials, 1 / (1 + np.exp(-eta)))
    data = pd.DataFrame(
        {
            **{"a": a, "b": b, "g": rng.choice(["x", "y", "z"], n), "flag": rng.integers(0, 2, n) * 3, "one": 1.0},
            "dose": pd.Categorical(rng.choice(["low", "mid", "high"], n), ["low", "mid", "high"], ordered=True),
            **{"y": (rng.logistic(size=n) < eta) * 1, "sign": (a > 0) * 1, "wins": wins, "losses": trials - wins},
            **{"count": rng.poisson(np.exp(eta / 2)), "size": np.round(rng.gamma(5, np.exp(eta / 4) / 5), 3)},
            **{"level": np.round(eta + rng.normal(size=n), 3), "w": np.round(rng.uniform(0.5, 3, n), 2)},
        }
    )
    data["holed"] = data["a"].mask(data.index % 9 == 0)
    data["arm"] = pd.Categorical(data["g"], ["x", "unused", "y", "z"])
    binomial = {"family": "binomial"}
    priors = {"prior_mean": [0.5, 0], "prior_scale": [1, 4], "prior_df": [7, np.inf], "prior_mean_for_intercept": 0.2}
    priors |= {"prior_scale_for_intercept": 3, "prior_df_for_intercept": 4}
    models: dict[str, tuple[str, dict[str, Any]]] = {
        "logit": ("y ~ a + b + flag", binomial),
        "probit": ("y ~ a + b", {**binomial, "link": "probit"}),
        "cloglog": ("y ~ a + b", {**binomial, "link": "cloglog"}),
        "separation": ("sign ~ a", binomial),
        "constant predictor": ("y ~ one + a", binomial),
        "one class": ("one ~ a", binomial),
        "successes and failures": ("cbind(wins, losses) ~ a + g", binomial),
        "priors": ("y ~ a + b", binomial | priors),
        "unscaled": ("y ~ a + b", {**binomial, "scaled": False}),
        "least prior scale": ("y ~ a + b", {**binomial, "min_prior_scale": 0.5}),
        "factors and interactions": ("y ~ a:b + g * a + dose", binomial),
        "all levels kept": ("y ~ g + dose", {**binomial, "drop_baseline": False}),
        "contrasts, sorted terms": (
            "y ~ a:g + a + g",
            {**binomial, "contrasts": {"g": "contr.sum"}, "keep_order": False},
        ),
        "Gaussian, weighted": ("level ~ poly(a, 2) + log(w) + flag", {"weights": "w"}),
        "Gaussian, no intercept, subset": ("level ~ 0 + g + I(a^2)", {"subset": np.arange(n) % 4 > 0}),
        "Poisson, offsets": ("count ~ a + offset(log(w))", {"family": "poisson", "offset": "size"}),
        "Gamma": ("size ~ a + b", {"family": "gamma"}),
        "Gamma, log link, start": ("size ~ a", {"family": "gamma", "link": "log", "start": [0.1, 0.1]}),
        "starting predictor": ("count ~ a", {"family": "poisson", "etastart": "a", "epsilon": 1e-4}),
        "starting means, stopped early": ("count ~ a", {"family": "poisson", "mustart": "w", "maxit": 2}),
        "missing values, an unused level": ("y ~ holed + arm", binomial),
        "wrong prior length": ("y ~ a + b", {**binomial, "prior_scale": [1, 2, 3]}),
    }
    # Ill-conditioned inputs, and those on which arm fails.
    data["half"], data["far"] = np.round(data["w"] - 1.5) / 2, data["b"] / 100 + 1e3
    data["some"] = np.where(data.index % 11 == 0, 0.0, data["w"])
    models |= {
        "values on a threshold": ("y ~ a + I(half > 0.5)", binomial),
        "nearly collinear": ("y ~ b + far", {**binomial, "prior_scale": 100, "prior_df": np.inf}),
        "rows of weight 0": ("level ~ a", {"weights": "some"}),
        "an offset, and a prior for each": ("count ~ a + b", {"family": "poisson", "offset": "w", "prior_df": [3, 7]}),
    }
    models |= {
        "quasibinomial": ("cbind(wins, losses) ~ a + g", {"family": "quasibinomial"}),
        "quasi-Poisson": ("count ~ a", {"family": "quasipoisson", "offset": "log(w)"}),
        "inverse Gaussian": ("size ~ a", {"family": "inverse.gaussian", "link": "log"}),
        "negative binomial": ("count ~ a + b", {"family": "negative.binomial", "theta": 2.5}),
        "splines and factors": ('y ~ ns(a, 3) + bs(w, 4) + C(factor(flag), sum) + I(dose > "low")', binomial),
        "breaks from the data": ("level ~ cut(b, 3) + as.numeric(factor(wins))", {}),
    }
    return data, models
