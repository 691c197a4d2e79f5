"""fdapace's smoothers, and the first steps of FPCA on their own."""

from typing import Any

import numpy as np

from ...fda.smoothers.estimates import covariance_surface, mean_curve
from ...fda.smoothers.interval import mean_interval
from ...fda.smoothers.local import smooth_curve, smooth_surface
from ...fda.smoothers.support import convert_support
from .arguments import CURVES, GRID, MEASURED, OPTIONS, SEED, Arguments
from .declaration import Cases, Port
from .examples import COARSE, heights, sparse
from .reading import RList

_GRID = np.linspace(0.5, 9.5, 7)
_OF_CURVES = {"X": "Ly, Lt", "pace": "optns"}


def _smoothed_size(arguments: Arguments, name: str) -> float:
    """A derivative of level values is their rounding, divided by the bandwidth."""
    divisor = np.prod(np.asarray(arguments["bandwidth"]) ** arguments.get("derivative", 0))
    return float(np.nanmax(np.abs(arguments[name])) / divisor)


def _surface_arguments(call: RList) -> dict[str, Any]:
    call.without_effect("method")
    points = {"s": call.get("xin[, 1]"), "t": call.get("xin[, 2]"), "values": call.vector("yin")}
    points["weights"] = call.vector("win")
    if (subset := call.vector("subset")) is not None:
        points = {name: None if own is None else own[_places(subset, len(own))] for name, own in points.items()}
    orders = (call.get("nder1", 0), call.get("nder2", 0))
    is_cross = call.get("crosscov", call.function == "Lwls2DDeriv")
    return points | {"derivative": orders if any(orders) else None, "mirror": not is_cross or None}


def _places(subset: Any, count: int) -> Any:
    """Those that an index of R's picks."""
    if subset.dtype == bool:
        return np.resize(subset, count)
    places = np.abs(subset[subset != 0]).astype(int) - 1
    return np.setdiff1d(np.arange(count), places) if (subset < 0).any() else places


def _support_arguments(call: RList) -> dict[str, Any]:
    """R converts only the first that it is given."""
    surface = "cross_covariance" if call.get("isCrossCov") else "covariance"
    given = {"mean": call.get("mu"), surface: call.get("Cov"), "functions": call.get("phi")}
    first = next((name for name, value in given.items() if value is not None), "mean")
    return dict.fromkeys(("mean", "functions", "covariance", "cross_covariance")) | {first: given[first]}


def _mean_curve_results(result: RList, like: Arguments) -> dict[str, Any]:
    result.without_effect("optns")
    return {"bandwidth": result.get("bwMu")}  # which fdapace 0.6.0 leaves NULL


def _surface_results(result: RList, like: Arguments) -> dict[str, Any]:
    result.without_effect("optns")
    return {"sigma2": result.get("sigma2", 0.0)}


def _smooth_curve_cases() -> Cases:
    X = sparse()[:12]
    points = {"x": X.times, "y": X.values, "at": _GRID}
    yield "a local line", points | {"bandwidth": 0.8}
    settings = {"bandwidth": 3.0, "kernel": "quar", "degree": 3, "derivative": 2, "weights": 1 + X.times % 2}
    yield "a weighted second derivative", points | settings
    lonely = {"x": np.array([0.0, 0.1, 0.2, 1.0]), "y": np.array([1.0, 2.0, 4.0, 8.0]), "at": np.array([0.1, 0.9])}
    yield "one point in a window", lonely | {"bandwidth": 0.25, "kernel": "epan"}


def _smooth_surface_cases() -> Cases:
    X = sparse()[:12]
    cloud = {"s": X.times, "t": np.roll(X.times, 17), "values": X.values, "s_grid": _GRID, "t_grid": _GRID[1:]}
    yield "two bandwidths", cloud | {"bandwidth": np.array([4.0, 5.0])}
    yield "mirrored", cloud | {"bandwidth": 1.5, "kernel": "gauss", "t_grid": _GRID, "mirror": True}
    mixed = {"bandwidth": 2.0, "kernel": "gauss", "degree": 2, "derivative": np.array([1, 1])}
    yield "a mixed derivative", cloud | mixed
    yield "weights of 0", cloud | {"bandwidth": 5.0, "weights": np.arange(len(X.times)) % 4.0}
    yield "a bandwidth too small", cloud | {"bandwidth": 0.3}


def _convert_support_cases() -> Cases:
    X = sparse()[:12]
    table, grids = X.values[:49].reshape(7, 7), {"from_grid": _GRID, "to_grid": np.linspace(0.5, 9, 5)}
    yield "a covariance", grids | {"covariance": table}
    yield "eigenfunctions", grids | {"functions": table[:, :2]}
    seconds = {name: 1.7e9 + 86400 * times for name, times in grids.items()}
    yield "Unix seconds", seconds | {"cross_covariance": table}


def _mean_curve_cases() -> Cases:
    X = sparse()
    yield "a cross-validated bandwidth", {"X": X, "pace": COARSE | {"methodBwMu": "CV"}}
    yield "dense curves", {"X": heights()}


def _covariance_surface_cases() -> Cases:
    X = sparse()
    yield "sparse curves", {"X": X, "pace": COARSE}
    yield "dense curves", {"X": heights()}


def _mean_interval_cases() -> Cases:
    X = sparse()
    yield "sparse curves", {"X": X, "pace": COARSE, "n_resamples": 199}
    yield "dense curves", {"X": heights(), "level": 0.8}
    yield "a bandwidth for each resample", {"X": X, "pace": {"methodBwMu": "CV"}, "n_resamples": 5}


PORTS = (
    Port(
        native=smooth_curve,
        r_functions=("Lwls1D",),
        arguments={
            "x": "xin",
            "y": "yin",
            "bandwidth": "bw",
            "at": "xout",
            "kernel": "kernel_type",
            "weights": "win",
            "degree": "npoly",
            "derivative": "nder",
        },
        kinds={"y": MEASURED, "at": GRID},
        scale=lambda arguments: _smoothed_size(arguments, "y"),
        cases=_smooth_curve_cases,
    ),
    Port(
        native=smooth_surface,
        r_functions=("Lwls2D", "Lwls2DDeriv"),
        arguments={
            "s": "xin[, 1]",
            "t": "xin[, 2]",
            "values": "yin",
            "bandwidth": "bw",
            "s_grid": "xout1",
            "t_grid": "xout2",
            "at": "xout",
            "kernel": "kern",
            "weights": "win",
            "degree": "npoly",
            "derivative": "nder1, nder2",
            "mirror": "crosscov",
        },
        kinds={"values": MEASURED, "s_grid": GRID, "t_grid": GRID},
        read_arguments=_surface_arguments,
        not_taken={"subset": "index the points", "method": "it is not needed"},
        remarks="`crosscov = FALSE`, the default of `Lwls2D`, is `mirror=True`.",
        scale=lambda arguments: _smoothed_size(arguments, "values"),
        cases=_smooth_surface_cases,
    ),
    Port(
        native=convert_support,
        r_functions=("ConvertSupport",),
        arguments={
            "from_grid": "fromGrid",
            "to_grid": "toGrid",
            "mean": "mu",
            "functions": "phi",
            "covariance": "Cov",
            "cross_covariance": "Cov, isCrossCov",
        },
        kinds=dict.fromkeys(("mean", "functions", "covariance", "cross_covariance"), MEASURED) | {"to_grid": GRID},
        read_arguments=_support_arguments,
        cases=_convert_support_cases,
    ),
    Port(
        native=mean_curve,
        r_functions=("GetMeanCurve",),
        arguments=_OF_CURVES,
        kinds={"X": CURVES, "pace": OPTIONS},
        results={"grid": "workGrid", "mean": "mu", "bandwidth": "bwMu"},
        read_results=_mean_curve_results,
        cases=_mean_curve_cases,
    ),
    Port(
        native=covariance_surface,
        r_functions=("GetCovSurface",),
        arguments=_OF_CURVES,
        kinds={"X": CURVES, "pace": OPTIONS},
        results={"grid": "workGrid", "covariance": "cov", "sigma2": "sigma2", "bandwidth": "bwCov"},
        read_results=_surface_results,
        cases=_covariance_surface_cases,
    ),
    Port(
        native=mean_interval,
        r_functions=("GetMeanCI",),
        arguments=_OF_CURVES | {"level": "level", "n_resamples": "R", "random_state": ""},
        kinds={"X": CURVES, "pace": OPTIONS, "random_state": SEED},
        results={"grid": "CI$CIgrid", "lower": "CI$lower", "upper": "CI$upper"},
        cases=_mean_interval_cases,
    ),
)
