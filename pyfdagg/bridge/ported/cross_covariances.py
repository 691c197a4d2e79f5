"""fdapace's cross-covariances and cross-correlations."""

from typing import Any

import numpy as np

from ...data.curves import Curves
from ...errors import NotPortedError
from ...fda.crosscov.correlation import cross_correlation
from ...fda.crosscov.curves import cross_covariance
from ...fda.crosscov.scalar import scalar_cross_covariance
from .arguments import GRID, MEAN, MEASURED, PAIRED, REPEATING, SMOOTHER, Arguments
from .declaration import Cases, Port, Search
from .examples import heights, outcomes, response, sparse
from .reading import RList

_SMOOTHED = {"covariance": "smoothedCC", "bandwidth": "bw", "score": "score", "raw": "rawCC"}
_OF_MATRICES = "Matrices without times are `smoother=None`, and their `rawCC` is `covariance`."


def _curves_arguments(call: RList) -> dict[str, Any]:
    if call.get("useGAM"):
        raise NotPortedError("useGAM needs the R package mgcv, and is not ported.")
    pair, searches = (call.get("bw1"), call.get("bw2")), {"grid-search": "grid", "l-bfgs-b": "l-bfgs-b"}
    search = call.choice("bwRoutine", searches | {"bobyqa": "bobyqa"}, "l-bfgs-b")
    if call.get("Lt1") is None:
        call.without_effect("kern", "rmDiag")
        return dict.fromkeys(("bandwidth", "search", "kernel", "remove_diagonal")) | {"smoother": SMOOTHER.none_is}
    for mean in ("Ymu1", "Ymu2"):
        _require_a_mean(call, mean)
    return {"smoother": None, "bandwidth": None if None in pair else pair, "search": search if None in pair else None}


def _require_a_mean(call: RList, name: str) -> None:
    """Python would estimate one, and so do something else."""
    if call.get(name) is None:
        raise ValueError(f"The mean {name} is missing.")


def _curves_results(result: RList, like: Arguments) -> dict[str, Any]:
    if result.get("smoothedCC") is None:
        return _unsmoothed(result) | {"s_grid": None, "t_grid": None}
    columns = {"s": "tPairs[, 1]", "t": "tPairs[, 2]", "product": "meanVals", "count": "count"}
    return {"raw": {name: result.get(f"rawCC${path}") for name, path in columns.items()}}


def _scalar_arguments(call: RList) -> dict[str, Any]:
    if call.get("Lt") is not None:
        _require_a_mean(call, "Ymu")
        return {}
    call.without_effect("bw", "Zmu", "support", "kern")
    return dict.fromkeys(("bandwidth", "z_mean", "grid", "kernel")) | {"smoother": SMOOTHER.none_is}


def _scalar_results(result: RList, like: Arguments) -> dict[str, Any]:
    if result.get("smoothedCC") is None:
        return _unsmoothed(result)
    return {"raw": {"t": result.get("rawCC$tpairn"), "product": result.get("rawCC$rawCCov")}}


def _unsmoothed(result: RList) -> dict[str, Any]:
    return {"covariance": result.get("rawCC$rawCCov"), "raw": None, "bandwidth": None}


def _correlation_arguments(call: RList) -> dict[str, Any]:
    if call.function == "GetCrCorYX":
        return {"covariance": call.get("ccXY"), "x_variance": call.get("ccXX"), "y_variance": call.get("ccYY")}
    variances = {"x_variance": np.squeeze(call.get("acYY")), "y_variance": np.squeeze(call.get("covZ")).tolist()}
    return {"covariance": np.ravel(call.get("ccYZ")), **variances}


def _cross_covariance_cases() -> Cases:
    X, days, dense = sparse()[:10], sparse(unit=3650.0)[:10], heights()
    both = {"X": X, "Y": response(X)}
    given = {"bandwidth": np.array([1.5, 2.0]), "x_mean": [np.array([0.0, 10.0]), np.array([-1.0, 1.0])]}
    yield "given bandwidths", both | given | {"remove_diagonal": True}
    yield "a search", both
    yield "a search in days", {"X": days, "Y": response(days)}
    yield "dense curves", {"X": dense, "Y": response(dense), "smoother": "none"}
    times, values = X.to_lists()
    again = Curves.from_lists([np.r_[own, own[0]] for own in times], [np.r_[own, 1] for own in values], repeats="keep")
    yield "a repeated time", {"X": again, "Y": response(X), "bandwidth": given["bandwidth"]}


def _scalar_cases() -> Cases:
    X, dense = sparse(), heights()
    yield "a search", {"X": X, "z": outcomes(X)}
    settings = {"bandwidth": 2.5, "kernel": "epan", "grid": np.linspace(1, 9, 5), "z_mean": 0.25}
    yield "a given grid", {"X": X, "z": outcomes(X), **settings}
    yield "dense curves", {"X": dense, "z": outcomes(dense), "smoother": "none"}


def _cross_correlation_cases() -> Cases:
    dense = heights()
    whole = np.round(np.cov(dense.values.reshape(len(dense), -1).T), 4)
    of_x = {"x_variance": whole[:4, :4]}
    yield "two curves", {"covariance": whole[:4, 4:], **of_x, "y_variance": whole.diagonal()[4:]}
    yield (
        "a curve and a number",
        {"covariance": whole[:4, -1], **of_x, "y_variance": whole[-1, -1]},
    )


PORTS = (
    Port(
        native=cross_covariance,
        r_functions=("GetCrCovYX",),
        arguments={
            "X": "Ly1, Lt1",
            "Y": "Ly2, Lt2",
            "bandwidth": "bw1, bw2",
            "x_mean": "Ymu1",
            "y_mean": "Ymu2",
            "kernel": "kern",
            "remove_diagonal": "rmDiag",
            "smoother": "useGAM",
            "search": "bwRoutine",
        },
        kinds={"X": REPEATING, "Y": PAIRED, "x_mean": MEAN, "y_mean": MEAN, "smoother": SMOOTHER},
        results={"s_grid": "smoothGrid[, 1]", "t_grid": "smoothGrid[, 2]", **_SMOOTHED},
        remarks=f'{_OF_MATRICES} `useGAM` and "bobyqa" need other packages, and are refused.',
        # After a step to a corner of the bounds, R's optim goes on by another path to the same minimum.
        search=Search("bandwidth", lambda arguments: arguments.get("search") != "grid", setting="search"),
        read_arguments=_curves_arguments,
        read_results=_curves_results,
        cases=_cross_covariance_cases,
    ),
    Port(
        native=scalar_cross_covariance,
        r_functions=("GetCrCovYZ",),
        arguments={
            "X": "Ly, Lt",
            "z": "Z",
            "bandwidth": "bw",
            "x_mean": "Ymu",
            "z_mean": "Zmu",
            "grid": "support",
            "kernel": "kern",
            "smoother": "",
        },
        kinds={"X": REPEATING, "z": MEASURED, "x_mean": MEAN, "grid": GRID, "smoother": SMOOTHER},
        results={"grid": "", **_SMOOTHED},
        remarks=_OF_MATRICES,
        read_arguments=_scalar_arguments,
        read_results=_scalar_results,
        cases=_scalar_cases,
    ),
    Port(
        native=cross_correlation,
        r_functions=("GetCrCorYX", "GetCrCorYZ"),
        title="GetCrCor",
        arguments={"covariance": "ccXY, ccYZ", "x_variance": "ccXX, acYY", "y_variance": "ccYY, covZ"},
        kinds={"covariance": MEASURED},
        read_arguments=_correlation_arguments,
        cases=_cross_correlation_cases,
    ),
)
