"""The calls of fdapace's functions beyond FPCA, built from the arguments of their native twins."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ..data.cohort import as_cohort
from ..data.curves import Curves, as_curves, as_floats
from ..fda.crosscov.subjects import in_order_of, is_pair, mean_table
from ..fda.markers.settings import for_each, in_r, unfitted
from ..fda.pace.estimator import PACE
from ..fda.regression.estimators import FPCCurveRegressor, FPCRegressor, outcomes_of, responses_of
from ..fda.smoothers.inputs import options_in
from .messages import Request

NO_SMOOTHER = "none"  # for smoother=None, since R takes a NULL for an argument that was left out


def request(name: str, arguments: Mapping[str, Any], seed: int | None, **how: bool) -> Request:
    """`how` may ask for fdapace `mended`, or with `exact` interpolation."""
    return Request.of("run_port", ["fdapace"], seed, name=name, arguments=dict(sorted(arguments.items())), **how)


def given_to(function: Callable[..., Any], args: Sequence[Any], kwargs: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments of a call by name, without those that are None."""
    given = inspect.signature(function).bind(*args, **kwargs).arguments
    if given.get("smoother", "") is None:
        given["smoother"] = NO_SMOOTHER
    return {name: value for name, value in given.items() if value is not None}


def seed_in(*candidates: Any) -> int | None:
    """The first that is an integer."""
    return next((int(seed) for seed in candidates if isinstance(seed, int | np.integer)), None)


def for_r(given: Mapping[str, Any], takes_cohort: bool = False) -> tuple[dict[str, Any], int | None]:
    """The arguments as curves, arrays, numbers, text and fdapace's options; and the seed among them, if any."""
    arguments = dict(given)
    seed = seed_in(arguments.pop("random_state", None), getattr(given.get("pace"), "random_state", None))
    for name, value in arguments.items():
        if name == "pace":
            options_in(value)
            arguments[name] = value.to_r_options()
        elif name == "X":
            arguments[name] = as_cohort(value) if takes_cohort else as_curves(value)
        elif name == "Y" and not isinstance(value, str):
            arguments[name] = in_order_of(arguments["X"].ids, as_curves(value))
        elif name in ("x_mean", "y_mean") and is_pair(table := mean_table(name, value)):
            arguments[name] = [as_floats(part, name) for part in table]
        elif not np.isscalar(value):
            arguments[name] = as_floats(value, f"The entries of {name}", dates=True)
    return arguments, seed


def regression_arguments(model: FPCRegressor | FPCCurveRegressor, X: Any, y: Any, new: Any = None) -> dict[str, Any]:
    cohort = as_cohort(X)
    paces = list(for_each(model.pace, cohort.markers, PACE()).values())
    response: Curves | np.ndarray
    if isinstance(model, FPCCurveRegressor):
        response, paces = responses_of(y, cohort.ids), [*paces, unfitted(model.response, PACE())]
    else:
        response = outcomes_of(y, cohort.ids)
    methods = [
        {"options": pace.to_r_options(), "new_times": pace.new_times, "seed": seed_in(pace.random_state)}
        for pace in map(in_r, paces)
    ]
    arguments = {"X": cohort, "y": response, "methods": methods, "n_permutations": model.n_permutations}
    return arguments if new is None else arguments | {"new": as_cohort(new, cohort.markers[0]).select(cohort.names)}
