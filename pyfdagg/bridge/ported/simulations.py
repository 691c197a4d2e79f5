"""fdapace's functions that prepare or simulate curves."""

from typing import Any

import numpy as np
import pandas as pd

from ...data.curve_lists import fpca_inputs
from ...errors import NotPortedError
from ...fda.simulation.bases import BASES, create_basis
from ...fda.simulation.processes import make_dense_gp, make_sparse_gp, wiener
from ...fda.simulation.visits import sample_visits
from ...rlang.values.plain import plain
from ...rlang.values.value import Kind as RKind
from ...rlang.values.value import level_name
from .arguments import GRID, MEASURED, SEED, Arguments, Kind
from .declaration import Cases, Port
from .examples import heights
from .reading import RList, flat_curves

_DRAWN = {"random_state": ""}
_COMPONENTS = {"n_components": "K", "eigenvalues": "lambda", "sigma": "sigma", "basis": "basisType"}
_OWN_FUNCTION = "MakeSparseGP was given a function of the script's as {}, which Python cannot call."


def _as_ids(name: str, ids: Any, earlier: Arguments) -> Any:
    cells = pd.Series(np.asarray(ids, dtype=object)).infer_objects()
    return cells.to_numpy(float) if cells.dtype.kind in "iuf" else cells.astype("string")


def _without_functions(name: str, given: Any, earlier: Arguments) -> Any:
    if callable(given):
        raise NotPortedError(f"R cannot call the Python function that was given as {name}.")
    return [np.asarray(part, dtype=float) for part in given]


_IDS = Kind(_as_ids, may_be_none=True, from_r=lambda call, path: _flat(call.get(path)))
_TABLE = Kind(_without_functions)


def _flat(values: Any) -> Any:
    """R takes a matrix for the vector of its columns."""
    return None if values is None else np.ravel(np.asarray(values), order="F")


def _inputs_arguments(call: RList) -> dict[str, Any]:
    if any(value is not None and value.kind == RKind.LIST for value in call.entries.values()):
        raise NotPortedError("MakeFPCAInputs was given a list or a data frame, where it expects a vector.")
    values = call.get("yVec")
    return {"times": _flat(call.get("tVec")), "values": values if call.get("IDs") is None else _flat(values)}


def _inputs_results(result: RList, like: Arguments) -> dict[str, Any]:
    ids = result.exact("Lid")
    names = None if ids is None else np.concatenate([_flat(plain(own)) for own in ids.data])
    ours = like.get("ids")
    if names is not None and ours is not None and list(map(level_name, names)) == list(map(level_name, ours)):
        names = ours  # a factor's levels are text, where the same file gives Python numbers
    return {"ids": names, **flat_curves(result, as_given=True)}


def _visits_arguments(call: RList) -> dict[str, Any]:
    return {"times": _flat(call.get("pts")), "fragment": float(call.get("fragment", 0)) or None}


def _basis_kind(call: RList, path: str) -> str | None:
    """R takes the start of a name, or the whole list of them for the first."""
    if (given := call.vector(path)) is None:
        return None
    meant = [name for name in BASES if name.startswith(given[0])]
    return meant[0] if len(meant) == 1 else str(given[0])


def _dense_arguments(call: RList) -> dict[str, Any]:
    """Without K, R takes no other number of eigenvalues than two."""
    count = call.get("K", None if call.get("lambda") is None else 2)
    return {"basis": _basis_kind(call, "basisType"), "n_components": count, "mean": _flat(call.get("mu"))}


def _sparse_arguments(call: RList) -> dict[str, Any]:
    """The watcher leaves out an rdist that is runif, and gives muFun as the table of what it answered."""
    for name in ("rdist", "CovFun"):
        if call.exact(name) is not None:
            raise NotPortedError(_OWN_FUNCTION.format(name))
    mean = None
    if call.entries.get("muFun") is not None:
        times, first = np.unique(call.get("muFun$given", []), return_index=True)
        if len(times) < 2:
            raise NotPortedError(_OWN_FUNCTION.format("muFun"))
        mean = [times, call.get("muFun$values")[first]]
    return {"mean": mean, "basis": _basis_kind(call, "basisType")}


def _sparse_results(result: RList, like: Arguments) -> dict[str, Any]:
    observed = flat_curves(result) | {"counts": result.vector("Ni")}
    return {"curves": observed, "noiseless": flat_curves(result, "LyTrue" if "LyTrue" in result.entries else "Ly")}


def _inputs_cases() -> Cases:
    ids, times = np.array([7.0, 2, 7, 2, 5, 7, 2, 5]), np.array([3.0, 2, 1, 2, 9, 2, 1, 4])
    rows = {"ids": ids, "times": times, "values": np.array([0.5, 1.5, -2, 2.25, 3, np.nan, 4, 8])}
    yield "repeats", rows | {"deduplicate": True}
    yield "missing and unsorted", rows | {"drop_missing": True, "sort": True}
    yield "a matrix", {"times": np.array([1.0, 2, 4]), "values": np.arange(6.0).reshape(2, 3)}


def _visits_cases() -> Cases:
    dense = heights()[:6]
    given = {"values": dense.values.reshape(len(dense), -1), "times": dense[0].times}
    yield "two to five points", given | {"n_points": np.arange(2.0, 6)}
    yield "apart", given | {"n_points": 3, "apart": True}
    yield "fragments", given | {"n_points": np.array([2.0, 3]), "fragment": 0.4}


def _wiener_cases() -> Cases:
    yield "dense", {"n": 4, "times": np.linspace(0, 1, 9)}
    yield "sparse", {"n": 5, "n_points": np.arange(1.0, 5), "n_components": 7}


def _dense_cases() -> Cases:
    components = {"n_components": 3, "eigenvalues": np.array([4, 2, 0.5]), "basis": "fourier"}
    yield "noise", {"n": 4, "n_grid": 20, "mean": np.arange(20.0), "sigma": 0.5, **components}
    yield "one component", {"n": 3, "n_grid": 20, "n_components": 1, "eigenvalues": 2.0, "basis": "sin"}


def _sparse_cases() -> Cases:
    mean = [np.array([0.0, 0.5, 1]), np.array([1.0, 3, 2])]
    yield "noise", {"n": 6, "mean": mean, "eigenvalues": np.array([3.0, 2, 1]), "sigma": 0.25}


def _basis_cases() -> Cases:
    yield "Fourier", {"n_functions": 5, "times": np.linspace(0, 1, 8), "kind": "fourier"}
    yield "Legendre of high degree", {"n_functions": 18, "times": np.linspace(0, 1, 8), "kind": "legendre01"}


PORTS = (
    Port(
        native=fpca_inputs,
        r_functions=("MakeFPCAInputs",),
        arguments={
            "ids": "IDs",
            "times": "tVec",
            "values": "yVec",
            "drop_missing": "na.rm",
            "sort": "sort",
            "deduplicate": "deduplicate",
        },
        kinds={"ids": _IDS},
        results={"ids": "Lid", "counts": "lengths(Lt)", "times": "unlist(Lt)", "values": "unlist(Ly)"},
        remarks="`to_lists()` gives `Lt` and `Ly`.",
        read_arguments=_inputs_arguments,
        read_results=_inputs_results,
        cases=_inputs_cases,
    ),
    Port(
        native=sample_visits,
        r_functions=("Sparsify",),
        arguments={
            "values": "samp",
            "times": "pts",
            "n_points": "sparsity",
            "apart": "aggressive",
            "fragment": "fragment",
            **_DRAWN,
        },
        kinds={"n_points": GRID, "random_state": SEED},
        remarks="It gives `Curves`.",
        read_arguments=_visits_arguments,
        cases=_visits_cases,
    ),
    Port(
        native=wiener,
        r_functions=("Wiener",),
        arguments={"n": "n", "times": "pts", "n_points": "sparsify", "n_components": "K", **_DRAWN},
        kinds={"n_points": GRID, "random_state": SEED},
        remarks="With `n_points`, it gives `Curves`.",
        read_arguments=lambda call: {"times": _flat(call.get("pts"))},
        cases=_wiener_cases,
    ),
    Port(
        native=make_dense_gp,
        r_functions=("MakeGPFunctionalData",),
        arguments={"n": "n", "n_grid": "M", "mean": "mu", **_COMPONENTS, **_DRAWN},
        kinds={"eigenvalues": MEASURED, "random_state": SEED},
        results={"grid": "pts", "noiseless": "Y", "functions": "Phi", "scores": "xi", "noisy": "Yn"},
        read_arguments=_dense_arguments,
        cases=_dense_cases,
    ),
    Port(
        native=make_sparse_gp,
        r_functions=("MakeSparseGP",),
        arguments={
            "n": "n",
            "n_points": "sparsity",
            "design": "rdist",
            "mean": "muFun",
            **_COMPONENTS,
            "covariance": "CovFun",
            **_DRAWN,
        },
        kinds={
            "n_points": GRID,
            "eigenvalues": MEASURED,
            "random_state": SEED,
            **dict.fromkeys(("design", "mean", "covariance"), _TABLE),
        },
        results={"curves": "Ly, Lt", "noiseless": "LyTrue", "scores": "xi", "whole_curves": "yCurve"},
        remarks="`Ni` is `curves.counts`. A call with a `CovFun`, or with another `rdist` than `runif`, is not judged.",
        read_arguments=_sparse_arguments,
        read_results=_sparse_results,
        cases=_sparse_cases,
    ),
    Port(
        native=create_basis,
        r_functions=("CreateBasis",),
        arguments={"n_functions": "K", "times": "pts", "kind": "type"},
        read_arguments=lambda call: {"kind": _basis_kind(call, "type"), "times": _flat(call.get("pts"))},
        cases=_basis_cases,
    ),
)
