"""fdapace's regressions."""

from typing import Any

import numpy as np
import pandas as pd

from ...data.cohort import Cohort, as_cohort
from ...data.curves import Curves
from ...datasets import load_pbc_cohort
from ...fda.markers.settings import for_each, in_r, unfitted
from ...fda.pace.estimator import PACE
from ...fda.regression.concurrent import concurrent_regression
from ...fda.regression.estimators import FPCCurveRegressor, FPCRegressor, outcomes_of, responses_of
from .arguments import COHORT, GRID, MEASURED, PAIRED
from .declaration import Cases, Port, RegressorPort, seed_in
from .examples import COARSE, TRAINING, heights, outcomes, response, sparse
from .regression_calls import (
    concurrent_arguments,
    concurrent_results,
    flm_arguments,
    flm_results,
    has_curves_as_response,
)

_FLM_ARGUMENTS = {
    "X": "X",
    "y": "Y",
    "new": "XTest",
    "pace": "optnsListX",
    "n_permutations": "nPerm",
    "random_state": "",
}
_FLM_RESULTS = {
    "grid": "workGridX",
    "coef": "betaList",
    "intercept": "alpha",
    "r2": "R2",
    "p_value": "pv",
    "fitted": "yHat",
}


def regression_arguments(model: FPCRegressor | FPCCurveRegressor, X: Any, y: Any, new: Any = None) -> dict[str, Any]:
    """As the R twin takes them."""
    cohort = as_cohort(X)
    paces = list(for_each(model.pace, cohort.markers, PACE()).values())
    given: Curves | np.ndarray
    if isinstance(model, FPCCurveRegressor):
        given, paces = responses_of(y, cohort.ids), [*paces, unfitted(model.response, PACE())]
    else:
        given = outcomes_of(y, cohort.ids)
    methods = [
        {"options": pace.to_r_options(), "new_times": pace.new_times, "seed": seed_in(pace.random_state)}
        for pace in map(in_r, paces)
    ]
    arguments = {"X": cohort, "y": given, "methods": methods, "n_permutations": model.n_permutations}
    return arguments if new is None else arguments | {"new": as_cohort(new, cohort.markers[0]).select(cohort.names)}


def _method(**options: Any) -> dict[str, Any]:
    return {"options": COARSE | options, "new_times": "fdapace"}


def _regressor_cases() -> Cases:
    X, dense = sparse(), as_cohort(heights())
    split = {"X": as_cohort(X[:TRAINING]), "new": as_cohort(X[TRAINING:])}
    y, methods = outcomes(X[:TRAINING]), [_method()]
    yield "permutations", split | {"y": y, "methods": methods, "n_permutations": 50}
    arguments = {"X": dense, "y": np.sin(np.arange(len(dense))).round(3), "methods": [_method(FVEthreshold=0.95)]}
    yield "dense curves", arguments | {"new": dense[:3]}
    patients = load_pbc_cohort()[0][:60]
    cohort, ages = patients.select(["albumin", "log_cholesterol", "sex"]), patients.covariates["age"].to_numpy()
    methods = [_method(maxK=2) | {"new_times": "exact"}] * 2
    yield "a cohort", {"X": cohort[:55], "y": ages[:55], "methods": methods, "new": cohort[55:]}


def _curve_regressor_cases() -> Cases:
    X = sparse()
    split = {"X": as_cohort(X[:TRAINING]), "new": as_cohort(X[TRAINING:])}
    of_curves = {"y": response(X[:TRAINING]), "methods": [_method(), _method(maxK=2)]}
    yield "permutations", split | of_curves | {"n_permutations": 20}


def _concurrent_cases() -> Cases:
    X = sparse()
    table = pd.DataFrame({"dose": np.cos(np.arange(len(X))).round(3), "arm": np.resize(["a", "b", "b"], len(X))})
    arguments = {"bw_mean": 1.0, "bw_cov": 2.0, "grid": np.linspace(1, 9, 5)}
    cohort = Cohort.from_curves({"marker": X}, table)
    yield "covariates", {"X": cohort, "Y": response(X), **arguments}
    squares = Curves(X.times, np.round(X.values + X.values**2 / 9, 4), X.offsets, X.ids)
    along = {"diagonal": "all", "error": False, "kernel": "epan"}
    yield "along the diagonal", {"X": as_cohort(X), "Y": squares, **arguments, **along}


PORTS = (
    RegressorPort(
        native=FPCRegressor,
        twin_name="fpc_regressor",
        twin_arguments=regression_arguments,
        r_functions=("FLM",),
        arguments=_FLM_ARGUMENTS,
        kinds={"y": MEASURED},
        results=_FLM_RESULTS,
        not_taken={"optnsListY": "use `FPCCurveRegressor`"},
        remarks="`X` is `Curves` or a `Cohort`, `pace` may be a dict by marker, and `new` goes to `predict`. The "
        "scores and the eigenfunctions are in `pace_`.",
        takes=lambda call: not has_curves_as_response(call),
        read_arguments=flm_arguments,
        read_results=flm_results,
        cases=_regressor_cases,
    ),
    RegressorPort(
        native=FPCCurveRegressor,
        twin_name="fpc_curve_regressor",
        twin_arguments=regression_arguments,
        r_functions=("FLM",),
        title="FLM of curves",
        arguments=_FLM_ARGUMENTS | {"response": "optnsListY"},
        results=_FLM_RESULTS | {"response_grid": "workGridY"},
        remarks="The response's scores and eigenfunctions are in `response_`.",
        takes=has_curves_as_response,
        read_arguments=flm_arguments,
        read_results=flm_results,
        cases=_curve_regressor_cases,
    ),
    Port(
        native=concurrent_regression,
        r_functions=("FCReg",),
        arguments={
            "X": "vars",
            "Y": "vars",
            "bw_mean": "userBwMu",
            "bw_cov": "userBwCov",
            "grid": "outGrid",
            "kernel": "kern",
            "error": "measurementError",
            "diagonal": "diag1D",
        },
        kinds={"X": COHORT, "Y": PAIRED, "grid": GRID},
        results={"grid": "outGrid", "intercept": "beta0", "coef": "beta", "r2": "R2", "covariance": "cov"},
        not_taken={"useGAM": "it has no effect in R", "returnCov": "the covariance is always given"},
        remarks="`Y` is the last of `vars`. In `covariance`, markers come before covariates.",
        read_arguments=concurrent_arguments,
        read_results=concurrent_results,
        cases=_concurrent_cases,
    ),
)
