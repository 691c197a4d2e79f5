"""The arguments and results of FLM and FCReg, as R has them, in the form of Python's."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...data.cohort import Cohort
from ...errors import NotPortedError
from ...fda.pace.estimator import PACE
from ...rlang.values.plain import plain
from ...rlang.values.value import Kind, RValue
from .arguments import Arguments
from .reading import RList, curves_in, options_of

_RESPONSE = "Y"  # in FCReg's vars; without one of that name, the last is the response


def has_curves_as_response(call: RList) -> bool:
    return (response := call.exact("Y")) is not None and response.kind == Kind.LIST


def flm_arguments(call: RList) -> dict[str, Any]:
    variables, tested, response = _items(call.exact("X"), "X"), call.exact("XTest"), call.exact("Y")
    cohort = _cohort(variables, _names(call.exact("X")))
    new = None if tested is None else _cohort(_items(tested, "XTest"), _names(call.exact("X")))
    found: dict[str, Any] = {"X": cohort, "new": new, "pace": _paces(call.exact("optnsListX"), cohort.markers)}
    response_options = options_of(call.exact("optnsListY"))
    if response is not None and has_curves_as_response(call):
        return found | {"y": curves_in(response), "response": PACE.from_r_options(response_options)}
    return found | {"y": np.ravel(call.get("Y"))}


def _paces(optns: RValue | None, markers: Sequence[str]) -> PACE | dict[str, PACE]:
    """One list of options may serve every marker."""
    is_for_each = optns is not None and all(own is not None and own.kind == Kind.LIST for own in optns.data)
    each = optns.data if optns is not None and is_for_each else [optns]
    paces = [PACE.from_r_options(options_of(own)) for own in each or [None]]
    return paces[0] if len(paces) == 1 else dict(zip(markers, paces))


def flm_results(result: RList, like: Arguments) -> dict[str, Any]:
    """R has a coefficient for each marker, and then a matrix with a row for each covariate."""
    result.without_effect("optnsListX", "optnsListY")
    grids, betas = ([plain(each) for each in _items(result.exact(name), name)] for name in ("workGridX", "betaList"))
    slopes = [*betas[: len(grids)], *(row for table in betas[len(grids) :] for row in np.atleast_2d(table))]
    return {
        "grid": _named_like(like["grid"], grids),
        "coef": _named_like(like["coef"], slopes),
        "p_value": result.get("pv") if isinstance(result.get("pv"), float) and like["p_value"] is not None else None,
        "predicted": None if like.get("predicted") is None else result.get("yPred"),
    }


def concurrent_arguments(call: RList) -> dict[str, Any]:
    call.without_effect("useGAM", "returnCov")
    variables, names = _items(call.exact("vars"), "vars"), _names(call.exact("vars"))
    place = names.index(_RESPONSE) if _RESPONSE in names else -1
    response = curves_in(variables.pop(place))
    del names[place]
    return {"X": _cohort(variables, names), "Y": response}


def concurrent_results(result: RList, like: Arguments) -> dict[str, Any]:
    """Python has the markers before the covariates, and R has them in the order of the call."""
    result.without_effect("n")
    beta, names = result.exact("beta"), list(like["coef"])
    rows = np.atleast_2d(result.get("beta"))
    own = _distinct(beta.axes[0] or []) if beta is not None else []
    order = [own.index(name) for name in names] if sorted(own) == sorted(names) else list(range(len(rows)))
    covariance, with_response = result.get("cov"), [*order, len(order)]
    return {
        "coef": _named_like(like["coef"], list(rows[order])),
        "covariance": None if covariance is None else covariance[:, :, with_response][..., with_response],
    }


def _items(value: RValue | None, name: str) -> list[RValue]:
    if value is None or value.kind != Kind.LIST or not value.data or None in value.data:
        raise ValueError(f"{name} must be a list of variables.")
    return list(value.data)


def _names(variables: RValue | None) -> list[str]:
    assert variables is not None
    return _distinct(variables.labels("names") or [""] * len(variables.data))


def _distinct(names: Sequence[str | None]) -> list[str]:
    """A variable without a name of its own is called by its place, as in R."""
    return [name if name and names.count(name) == 1 else f"X{k}" for k, name in enumerate(names, 1)]


def _named_like(ours: Any, theirs: list[Any]) -> dict[str, Any]:
    names = [*ours, *(str(k + 1) for k in range(len(ours), len(theirs)))]
    return dict(zip(names, theirs))


def _cohort(variables: list[RValue], names: list[str]) -> Cohort:
    markers = {name: curves_in(own) for name, own in zip(names, variables) if own.kind == Kind.LIST}
    if not markers:
        raise NotPortedError("pyfdagg's regressions need a curve among their predictors.")
    columns: dict[str, Any] = {}
    for name, own in zip(names, variables):
        if own.kind != Kind.LIST:
            table = np.asarray(own.data, dtype=float).reshape(own.shape[0], -1, order="F").T
            columns |= {name if len(table) == 1 else f"{name}_{k}": column for k, column in enumerate(table, 1)}
    return Cohort.from_curves(markers, pd.DataFrame(columns) if columns else None)
