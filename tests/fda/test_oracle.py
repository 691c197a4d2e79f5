"""New inputs against the plain oracle. These need no R."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from pyfdagg import PACE, bayesglm
from pyfdagg.bridge import requests
from pyfdagg.datasets import make_scenario
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.reference import Reference
from tests.fda import oracle
from tests.support import assert_agrees

seeds = st.integers(0, 2**31)


def test_the_oracle_itself_agrees_with_fdapace():
    inputs = next(case.inputs for case in stored_cases() if case.name == "PACE: quar kernel")
    r = Reference("recorded").ask(requests.fpca(inputs["curves"], inputs["options"], 7, True, inputs["new"])).value
    found = oracle.pace(*inputs["curves"].to_lists(), *inputs["new"].to_lists(), "quar", 1.2, 2.6, 31, 0.99)
    for name, value in found.items():
        assert_agrees(name, value, r["formula_scores" if name == "new_scores" else name])


@given(
    seeds, st.integers(1, 9), st.sampled_from(list(oracle.KERNELS)), st.integers(9, 21), st.sampled_from([0.8, 0.99])
)
def test_pace(seed, scenario, kernel, n_grid, fve):
    X = make_scenario(scenario, 40, seed)[0]
    reach = np.random.default_rng(seed).uniform(1, 1.5) * (1 if kernel == "gauss" else 3)
    settings = {"kernel": kernel, "bw_mean": 0.5 * reach, "bw_cov": reach, "n_grid": n_grid, "fve": fve}
    model = PACE(**settings, new_times="exact").fit(X[:35])
    assume(not model.sigma2_floored_)  # then ill conditioned; the recordings cover it
    for name, value in oracle.pace(*X[:35].to_lists(), *X[35:].to_lists(), **settings).items():
        assert_agrees(name, model.transform(X[35:]) if name == "new_scores" else getattr(model, f"{name}_"), value)


@pytest.mark.parametrize("link", ["logit", "probit"])
@given(seed=seeds, n=st.integers(25, 90), scale=st.sampled_from([0.5, 2.5]), df=st.sampled_from([1.0, 7.0]))
def test_bayesglm(link, seed, n, scale, df):
    rng = np.random.default_rng(seed)
    x = np.c_[rng.normal(3, 10, n), np.arange(n) % 2 * 3.0, np.full(n, 2.0)]
    y = (rng.logistic(size=n) < x[:, 0] / 20 - x[:, 1] / 5) * 1.0
    data = pd.DataFrame(x, columns=list("abc")).assign(y=y)
    fit = bayesglm("y ~ a + b + c", data, "binomial", link, prior_scale=scale, prior_df=df)
    for name, value in oracle.binomial_bayesglm(x, y, link, scale, df).items():
        assert_agrees(name, getattr(fit, name), value)
