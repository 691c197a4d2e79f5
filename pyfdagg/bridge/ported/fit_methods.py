"""What fdapace does with a finished fit."""

from typing import Any

import numpy as np

from ...data.curves import Curves
from ...errors import NotPortedError
from ...fda.pace.estimator import PACE
from .arguments import CURVES, Arguments
from .declaration import Cases, MethodPort
from .examples import COARSE, TRAINING, heights, sparse
from .reading import RList


def _predict_arguments(call: RList) -> dict[str, Any]:
    method = call.choice("xiMethod", {"CE": "conditional", "IN": "integration"}, "CE")
    return {"method": None if method == "conditional" else method}


def _order_of_derivative(call: RList) -> int:
    """Without derOptns it is 0, and in a derOptns that does not state it, 1."""
    return call.get("derOptns$p", 1 if "derOptns" in call.entries else 0)


def _has_bands(call: RList) -> bool:
    is_dense = call.get("object$optns$dataType") == "Dense"
    return call.get("ciOptns$alpha") is not None and not is_dense and not _order_of_derivative(call)


def count_of(call: RList) -> int | None:
    """The K of `fitted`, whose former name k counts first."""
    count = call.get("k", call.get("K"))
    return None if count is None else round(count)


def _fitted_arguments(call: RList) -> dict[str, Any]:
    call.without_effect("ciOptns")
    if not (order := _order_of_derivative(call)):
        call.without_effect("derOptns")
        return dict.fromkeys(("derivative", "bandwidth", "kernel")) | {"n_components": count_of(call)}
    if call.get("derOptns$method", "FPC") not in ("FPC", "QUO"):
        raise NotPortedError("Of fitted's methods for a derivative, pyfdagg has FPC and QUO.")
    return {"derivative": order, "n_components": count_of(call)}


def _band_arguments(call: RList) -> dict[str, Any]:
    call.without_effect("derOptns")
    band = "pointwise" if call.get("ciOptns$cvgMethod") == "interval" else "simultaneous"
    return {"level": 1 - call.get("ciOptns$alpha"), "band": band, "n_components": count_of(call)}


def _selection_arguments(call: RList) -> dict[str, Any]:
    call.without_effect("Ly", "Lt", "FVEthreshold")  # the curves are those of the fit
    if not isinstance(call.get("criterion", ""), str):
        return {"X": None, "fve": None}
    criterion = call.choice("criterion", {"FVE": "fve", "AIC": "aic", "BIC": "bic"}, "FVE")
    return {"criterion": criterion, "X": None, "fve": call.get("FVEthreshold") if criterion == "fve" else None}


def _derivative_arguments(call: RList) -> dict[str, Any]:
    method = call.choice("derOptns$method", {"FPC": "fpc", "FPC1": "fpc1", "DPC": "dpc"}, "FPC")
    both = call.get("derOptns$bw")
    return {"method": method, "bandwidth": both if call.get("derOptns$bwMu") is None else None}


def _derivative_results(result: RList, like: Arguments) -> dict[str, Any]:
    """R appends its results to the fit."""
    names = list(result.entries)
    result.without_effect("derOptns", *names[: names.index("muDer") if "muDer" in names else 0])
    if result.get("xiDer") is None:
        return {"scores": result.get("xiEst")}
    spreads = result.exact("xiVarDer")
    each = [] if spreads is None else [own.data.reshape(own.shape, order="F") for own in spreads.data]
    return {"score_covariances": np.array(each), "open_signs": np.ones(np.size(result.get("lambdaDer")), bool)}


def _fits() -> tuple[dict[str, Any], dict[str, Any]]:
    """One to sparse curves, and one to dense."""
    return {"curves": sparse()[:TRAINING], "options": COARSE}, {"curves": heights(), "options": {}}


def _predict_curves_cases() -> Cases:
    fit, dense = _fits()
    new = sparse()[TRAINING:]
    yield "K and sigma2", {"fit": fit, "X": new, "n_components": 2, "sigma2": 0.5}
    yield "integrals of dense curves", {"fit": dense, "X": heights()[:3], "method": "integration"}
    yield "single visits", {"fit": fit, "X": Curves.from_lists([[2.5], [7.25]], [[1.0], [-0.5]])}


def _fitted_curves_cases() -> Cases:
    fit, dense = _fits()
    yield "K", {"fit": fit, "n_components": 1}
    yield "a derivative", {"fit": fit, "n_components": 2, "derivative": 1}
    yield "a second derivative", {"fit": dense, "derivative": 2, "bandwidth": 6.0, "kernel": "epan"}


def _reconstruct_cases() -> Cases:
    fit = _fits()[0]
    fixed = fit | {"options": COARSE | {"methodSelectK": 2}}
    yield "K", {"fit": fit, "n_components": 2, "band": "simultaneous", "level": 0.9}
    yield "the variance of the kept scores", {"fit": fit, "n_components": 1, "variance": "kept"}
    yield "a fit with a fixed K", {"fit": fixed}


def _select_components_cases() -> Cases:
    fit, dense = _fits()
    yield "BIC", {"fit": fit, "criterion": "bic"}
    yield "AIC of dense curves", {"fit": dense, "criterion": "aic"}
    yield "FVE", {"fit": fit, "fve": 0.8}
    yield "a number", {"fit": fit, "criterion": 1}


def _derivatives_cases() -> Cases:
    fit, dense = _fits()
    yield "DPC", {"fit": fit, "method": "dpc", "bandwidth": 2.0}
    yield "FPC1", {"fit": fit, "method": "fpc1", "bw_mean": 1.5, "bw_cov": 3.0, "kernel": "epan"}
    yield "FPC, second order", {"fit": dense, "order": 2}


PORTS = (
    MethodPort(
        native=PACE.predict_curves,
        r_functions=("predict",),
        arguments={
            "self": "object",
            "X": "newLy, newLt",
            "n_components": "K",
            "sigma2": "sigma2",
            "method": "xiMethod",
        },
        kinds={"X": CURVES},
        results={"grid": "predGrid", "scores": "scores", "curves": "predCurves"},
        scores_new_curves=True,
        read_arguments=_predict_arguments,
        cases=_predict_curves_cases,
    ),
    MethodPort(
        native=PACE.fitted_curves,
        r_functions=("fitted",),
        arguments={
            "self": "object",
            "X": "",
            "n_components": "K",
            "derivative": "derOptns$p",
            "bandwidth": "derOptns$bw",
            "kernel": "derOptns$kernelType",
        },
        kinds={"X": CURVES},
        not_taken={"ciOptns": "use `reconstruct`"},
        remarks="With `p = 0`, leave out the bandwidth and the kernel, which R then ignores. The methods FPC and QUO "
        "give the same numbers.",
        scores_new_curves=True,
        takes=lambda call: not _has_bands(call),
        read_arguments=_fitted_arguments,
        cases=_fitted_curves_cases,
    ),
    MethodPort(
        native=PACE.reconstruct,
        r_functions=("fitted",),
        title="fitted, with bands",
        arguments={
            "self": "object",
            "X": "",
            "level": "ciOptns$alpha",
            "band": "ciOptns$cvgMethod",
            "n_components": "K",
            "variance": "",
        },
        results={"grid": "workGrid", "fitted": "fitted", "lower": "cvgLower", "upper": "cvgUpper"},
        not_taken={"derOptns": "use `fitted_curves`"},
        remarks='`level` is 1 − `alpha`. R\'s "interval" is "pointwise", the default here, and "band" is '
        '"simultaneous", the default in R.',
        takes=_has_bands,
        read_arguments=_band_arguments,
        cases=_reconstruct_cases,
    ),
    MethodPort(
        native=PACE.select_components,
        r_functions=("SelectK",),
        arguments={"self": "fpcaObj", "criterion": "criterion", "X": "Ly, Lt", "fve": "FVEthreshold"},
        results={"n_components": "K", "criterion": "criterion"},
        needs_training=True,
        read_arguments=_selection_arguments,
        cases=_select_components_cases,
    ),
    MethodPort(
        native=PACE.derivatives,
        r_functions=("FPCAder",),
        arguments={
            "self": "fpcaObj",
            "X": "",
            "order": "derOptns$p",
            "method": "derOptns$method",
            "bandwidth": "derOptns$bw",
            "bw_mean": "derOptns$bwMu",
            "bw_cov": "derOptns$bwCov",
            "kernel": "derOptns$kernelType",
        },
        results={
            "grid": "workGrid",
            "mean": "muDer",
            "functions": "phiDer",
            "scores": "xiDer",
            "eigenvalues": "lambdaDer",
            "score_covariances": "xiVarDer",
        },
        remarks="Where R has no `xiDer`, `scores` is `xiEst`. R's `fitted(K = )` of the result is its "
        "`fitted_curves(K)`. There is no `zeta`.",
        needs_training=True,
        read_arguments=_derivative_arguments,
        read_results=_derivative_results,
        cases=_derivatives_cases,
    ),
)
