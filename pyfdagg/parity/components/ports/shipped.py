"""The named cases of each function. They are small, and so are their recordings."""

import functools
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...._numeric import Array
from ....data.cohort import Cohort, as_cohort
from ....data.curves import Curves
from ....datasets import load_growth, load_pbc_cohort
from ...examples import scenario

SEED = 7
_COARSE = {"nRegGrid": 15}
_TRAINING = 30  # of the simulated curves; the other four are new
Cases = Iterator[tuple[str, str, dict[str, Any]]]  # the component's kind, the case's name, and its arguments


def inputs(kind: str) -> list[tuple[str, dict[str, Any]]]:
    return [(name, arguments) for own, name, arguments in _all() if own == kind]


@functools.cache
def _all() -> list[tuple[str, str, dict[str, Any]]]:
    return [*_of_fits(), *_smoothers(), *_estimates(), *_cross_covariances(), *_regressions()]


def _curves(number: int = 5, unit: float = 1.0) -> Curves:
    """Simulated, with times to one decimal of the `unit`."""
    times, values = scenario(number, _TRAINING + 4, 11)[0].to_lists()
    return Curves.from_lists([unit * np.round(own, 1) for own in times], values, repeats="mean")


def _outcomes(X: Curves) -> Array:
    return np.round([curve.values.mean() + np.sin(k) for k, curve in enumerate(X)], 3)


def _response(X: Curves) -> Curves:
    """At every other visit."""
    times = [curve.times[::2] for curve in X]
    span = np.ptp(X.times)
    shapes = [size * np.cos(2 * own / span) + np.sin(97 * own / span) / 4 for size, own in zip(_outcomes(X), times)]
    return Curves.from_lists(times, [np.round(values, 3) for values in shapes])


def _heights() -> Curves:
    """Of 20 children, at every third age."""
    times, values = load_growth()[0][::4][:20].to_lists()
    return Curves.from_lists([own[::3] for own in times], [own[::3] for own in values])


def _method(**options: Any) -> dict[str, Any]:
    return {"options": _COARSE | options, "new_times": "fdapace"}


def _of_fits() -> Cases:
    X, new = _curves()[:_TRAINING], _curves()[_TRAINING:]
    fit, dense = {"curves": X, "options": _COARSE}, {"curves": _heights(), "options": {}}
    fixed = {"curves": X, "options": _COARSE | {"methodSelectK": 2}}
    yield "predict_curves", "K and sigma2", {"fit": fit, "X": new, "n_components": 2, "sigma2": 0.5}
    yield "predict_curves", "integrals of dense curves", {"fit": dense, "X": _heights()[:3], "method": "integration"}
    yield "predict_curves", "single visits", {"fit": fit, "X": Curves.from_lists([[2.5], [7.25]], [[1.0], [-0.5]])}
    yield "fitted_curves", "K", {"fit": fit, "n_components": 1}
    yield "fitted_curves", "a derivative", {"fit": fit, "n_components": 2, "derivative": 1}
    yield "fitted_curves", "a second derivative", {"fit": dense, "derivative": 2, "bandwidth": 6.0, "kernel": "epan"}
    yield "reconstruct", "K", {"fit": fit, "n_components": 2, "band": "simultaneous", "level": 0.9}
    yield "reconstruct", "the variance of the kept scores", {"fit": fit, "n_components": 1, "variance": "kept"}
    yield "reconstruct", "a fit with a fixed K", {"fit": fixed}
    yield "select_components", "BIC", {"fit": fit, "criterion": "bic"}
    yield "select_components", "AIC of dense curves", {"fit": dense, "criterion": "aic"}
    yield "select_components", "FVE", {"fit": fit, "fve": 0.8}
    yield "derivatives", "DPC", {"fit": fit, "method": "dpc", "bandwidth": 2.0}
    yield "derivatives", "FPC1", {"fit": fit, "method": "fpc1", "bw_mean": 1.5, "bw_cov": 3.0, "kernel": "epan"}
    yield "derivatives", "FPC, second order", {"fit": dense, "order": 2}


def _smoothers() -> Cases:
    X, grid = _curves()[:12], np.linspace(0.5, 9.5, 7)
    points = {"x": X.times, "y": X.values, "at": grid}
    yield "smooth_curve", "a local line", points | {"bandwidth": 0.8}
    settings = {"bandwidth": 3.0, "kernel": "quar", "degree": 3, "derivative": 2, "weights": 1 + X.times % 2}
    yield "smooth_curve", "a weighted second derivative", points | settings
    lonely = {"x": np.array([0.0, 0.1, 0.2, 1.0]), "y": np.array([1.0, 2.0, 4.0, 8.0]), "at": np.array([0.1, 0.9])}
    yield "smooth_curve", "one point in a window", lonely | {"bandwidth": 0.25, "kernel": "epan"}

    cloud = {"s": X.times, "t": np.roll(X.times, 17), "values": X.values, "s_grid": grid, "t_grid": grid[1:]}
    yield "smooth_surface", "two bandwidths", cloud | {"bandwidth": np.array([4.0, 5.0])}
    yield "smooth_surface", "mirrored", cloud | {"bandwidth": 1.5, "kernel": "gauss", "t_grid": grid, "mirror": True}
    mixed = {"bandwidth": 2.0, "kernel": "gauss", "degree": 2, "derivative": np.array([1, 1])}
    yield "smooth_surface", "a mixed derivative", cloud | mixed
    yield "smooth_surface", "weights of 0", cloud | {"bandwidth": 5.0, "weights": np.arange(len(X.times)) % 4.0}
    yield "smooth_surface", "a bandwidth too small", cloud | {"bandwidth": 0.3}

    table, grids = X.values[:49].reshape(7, 7), {"from_grid": grid, "to_grid": np.linspace(0.5, 9, 5)}
    yield "convert_support", "a covariance", grids | {"covariance": table}
    yield "convert_support", "eigenfunctions", grids | {"functions": table[:, :2]}
    seconds = {name: 1.7e9 + 86400 * times for name, times in grids.items()}
    yield "convert_support", "Unix seconds", seconds | {"cross_covariance": table}


def _estimates() -> Cases:
    X = _curves()
    yield "mean_curve", "a cross-validated bandwidth", {"X": X, "pace": _COARSE | {"methodBwMu": "CV"}}
    yield "mean_curve", "dense curves", {"X": _heights()}
    yield "covariance_surface", "sparse curves", {"X": X, "pace": _COARSE}
    yield "covariance_surface", "dense curves", {"X": _heights()}
    yield "mean_interval", "sparse curves", {"X": X, "pace": _COARSE, "n_resamples": 199}
    yield "mean_interval", "dense curves", {"X": _heights(), "level": 0.8}
    yield "mean_interval", "a bandwidth for each resample", {"X": X, "pace": {"methodBwMu": "CV"}, "n_resamples": 5}


def _cross_covariances() -> Cases:
    X, days, heights = _curves()[:10], _curves(unit=3650.0)[:10], _heights()
    both = {"X": X, "Y": _response(X)}
    given = {"bandwidth": np.array([1.5, 2.0]), "x_mean": [np.array([0.0, 10.0]), np.array([-1.0, 1.0])]}
    yield "cross_covariance", "given bandwidths", both | given | {"remove_diagonal": True}
    yield "cross_covariance", "a search", both
    yield "cross_covariance", "a search in days", {"X": days, "Y": _response(days)}
    yield "cross_covariance", "dense curves", {"X": heights, "Y": _response(heights), "smoother": "none"}

    X = _curves()
    yield "scalar_cross_covariance", "a search", {"X": X, "z": _outcomes(X)}
    settings = {"bandwidth": 2.5, "kernel": "epan", "grid": np.linspace(1, 9, 5), "z_mean": 0.25}
    yield "scalar_cross_covariance", "a given grid", {"X": X, "z": _outcomes(X), **settings}
    yield "scalar_cross_covariance", "dense curves", {"X": heights, "z": _outcomes(heights), "smoother": "none"}

    whole = np.round(np.cov(heights.values.reshape(len(heights), -1).T), 4)
    of_x = {"x_variance": whole[:4, :4]}
    yield "cross_correlation", "two curves", {"covariance": whole[:4, 4:], **of_x, "y_variance": whole.diagonal()[4:]}
    yield (
        "cross_correlation",
        "a curve and a number",
        {"covariance": whole[:4, -1], **of_x, "y_variance": whole[-1, -1]},
    )


def _regressions() -> Cases:
    X, heights = _curves(), as_cohort(_heights())
    split = {"X": as_cohort(X[:_TRAINING]), "new": as_cohort(X[_TRAINING:])}
    y, methods = _outcomes(X[:_TRAINING]), [_method()]
    yield "fpc_regressor", "permutations", split | {"y": y, "methods": methods, "n_permutations": 50}
    arguments = {"X": heights, "y": np.sin(np.arange(len(heights))).round(3), "methods": [_method(FVEthreshold=0.95)]}
    yield "fpc_regressor", "dense curves", arguments | {"new": heights[:3]}
    patients = load_pbc_cohort()[0][:60]
    cohort, ages = patients.select(["albumin", "log_cholesterol", "sex"]), patients.covariates["age"].to_numpy()
    methods = [_method(maxK=2) | {"new_times": "exact"}] * 2
    yield "fpc_regressor", "a cohort", {"X": cohort[:55], "y": ages[:55], "methods": methods, "new": cohort[55:]}
    response = {"y": _response(X[:_TRAINING]), "methods": [_method(), _method(maxK=2)]}
    yield "fpc_curve_regressor", "permutations", split | response | {"n_permutations": 20}

    table = pd.DataFrame({"dose": np.cos(np.arange(len(X))).round(3), "arm": np.resize(["a", "b", "b"], len(X))})
    arguments = {"bw_mean": 1.0, "bw_cov": 2.0, "grid": np.linspace(1, 9, 5)}
    cohort = Cohort.from_curves({"marker": X}, table)
    yield "concurrent_regression", "covariates", {"X": cohort, "Y": _response(X), **arguments}
    squares = Curves(X.times, np.round(X.values + X.values**2 / 9, 4), X.offsets, X.ids)
    along = {"diagonal": "all", "error": False, "kernel": "epan"}
    yield "concurrent_regression", "along the diagonal", {"X": as_cohort(X), "Y": squares, **arguments, **along}
