"""fdapace's clustering."""

from typing import Any

import numpy as np

from ...data.curves import Curves, as_curves
from ...datasets import load_growth
from ...fda.clusters.estimator import CENTRES, MIXTURE, FPCClusterer, paces_of
from ...fda.markers.settings import in_r
from ...fda.pace.estimator import PACE
from ...rlang.values.plain import plain
from .arguments import Arguments, Kind
from .declaration import Cases, ClustererPort
from .examples import COARSE, sparse
from .reading import RList, options_of

_IN_SCRIPTS = {"EMCluster": MIXTURE, "kCFC": CENTRES}


def cluster_arguments(model: FPCClusterer, X: Any) -> dict[str, Any]:
    """As the R twin takes them."""
    pace, cluster_pace = paces_of(model)
    arguments = {"X": as_curves(X), "n_clusters": model.n_clusters, "pace": in_r(pace).to_r_options()}
    if cluster_pace is None:
        return arguments
    settings = {"cluster_pace": cluster_pace.to_r_options(), "max_iter": model.max_iter}
    seed = {} if model.kmeans_seed is None else {"kmeans_seed": model.kmeans_seed}
    return arguments | {"method": CENTRES, **settings, **seed}


def clusterer_for(arguments: Arguments) -> FPCClusterer:
    """The reverse."""
    model = FPCClusterer(int(arguments["n_clusters"]), pace=PACE.from_r_options(arguments["pace"] or {}))
    if arguments.get("method") != CENTRES:
        return model
    each, seed = PACE.from_r_options(arguments["cluster_pace"] or {}), arguments.get("kmeans_seed")
    settings = {"max_iter": int(arguments["max_iter"]), "kmeans_seed": None if seed is None else int(seed)}
    return model.set_params(method=CENTRES, cluster_pace=each, **settings)


def _pace_in(call: RList, name: str) -> PACE | None:
    """FClust takes a NULL for its own defaults, and kCFC hands it on to FPCA."""
    is_given = call.exact(name) is not None or (call.function == "kCFC" and name in call.entries)
    return PACE.from_r_options(options_of(call.exact(name))) if is_given else None


def _arguments(call: RList) -> dict[str, Any]:
    each = _pace_in(call, "optnsCS")
    if call.function == "kCFC":
        seed = CLUSTERS.kind_of("kmeans_seed").none_is if "kSeed" in call.entries else None
        found = {"X": call.curves("y", "t"), "pace": _pace_in(call, "optnsSW"), "kmeans_seed": call.get("kSeed", seed)}
        return found | {"method": CENTRES, "cluster_pace": each}
    is_mixture = call.choice("cmethod", _IN_SCRIPTS, "EMCluster") == MIXTURE
    found = {"X": call.curves("Ly", "Lt"), "pace": _pace_in(call, "optnsFPCA")}
    return found | {"method": None if is_mixture else CENTRES, "cluster_pace": None if is_mixture else each}


def _from_zero(labels: Any) -> Any:
    """Those of kCFC are a factor, whose levels skip a cluster that was lost."""
    return None if labels is None else np.asarray(labels).astype(float) - 1


def _results(result: RList, like: Arguments) -> dict[str, Any]:
    found: dict[str, Any] = dict.fromkeys(CLUSTERS.results) | {"labels": _from_zero(result.get("cluster"))}
    if result.exact("clusterObj$pi") is not None:
        return found | _of_a_mixture(result)
    within = "" if "fpcaList" in result.entries else "clusterObj$"
    fits = result.exact(f"{within}fpcaList")
    each = [RList.of(fit) for fit in (fits.data if fits else ())]
    found["cluster_pace"] = {
        str(k): {"grid": fit.get("workGrid"), "mean": fit.get("mu"), "eigenvalues": fit.vector("lambda")}
        for k, fit in enumerate(each)
    }
    rounds, start = result.get(f"{within}iterToConv"), _from_zero(result.get(f"{within}clustConf0"))
    return found | {"n_iter": rounds, "initial_labels": start}


def _of_a_mixture(result: RList) -> dict[str, Any]:
    means, triangles = (np.atleast_2d(plain(result.exact(f"clusterObj${name}"))) for name in ("Mu", "LTSigma"))
    rows, columns = np.tril_indices(means.shape[1])
    covariances = np.empty((*means.shape, means.shape[1]))
    covariances[:, rows, columns] = covariances[:, columns, rows] = triangles
    estimates = {"weights": result.vector("clusterObj$pi"), "means": means, "covariances": covariances}
    scores, grid = result.get("fpca$xiEst"), result.get("fpca$workGrid")
    fitted = result.get("fpca$mu") + scores @ np.reshape(result.get("fpca$phi"), (len(grid), -1)).T
    found = {"grid": grid, "scores": scores, "fitted": fitted, "log_likelihood": result.get("clusterObj$llhdval")}
    return estimates | found


def _children() -> Curves:
    """The heights of 47, at every third age."""
    times, values = load_growth()[0][::2].to_lists()
    return Curves.from_lists([own[::3] for own in times], [own[::3] for own in values])


def _cases() -> Cases:
    yield "a mixture", {"X": _children(), "n_clusters": 2, "pace": {"methodSelectK": 2}}
    yield "starts that lead elsewhere", {"X": sparse(), "n_clusters": 3, "pace": COARSE | {"methodSelectK": 1}}
    settings = {"pace": {"FVEthreshold": 0.95}, "cluster_pace": {"FVEthreshold": 0.7}, "max_iter": 20}
    yield "kCFC", {"X": _children(), "n_clusters": 2, "method": CENTRES, "kmeans_seed": 123, **settings}


CLUSTERS = ClustererPort(
    native=FPCClusterer,
    twin_name="fpc_clusterer",
    r_functions=("FClust", "kCFC"),
    arguments={
        "X": "Ly, Lt, y, t",
        "n_clusters": "k",
        "method": "cmethod",
        "pace": "optnsFPCA, optnsSW",
        "cluster_pace": "optnsCS",
        "max_iter": "maxIter",
        "kmeans_seed": "kSeed",
        "random_state": "",
    },
    kinds={"kmeans_seed": Kind(none_is="none")},
    results={
        "grid": "",
        "scores": "",
        "fitted": "",
        "initial_labels": "clustConf0",
        "labels": "cluster",
        "weights": "pi",
        "means": "Mu",
        "covariances": "LTSigma",
        "log_likelihood": "llhdval",
        "n_iter": "iterToConv",
        "cluster_pace": "fpcaList",
    },
    remarks='Labels count from 0. R\'s "EMCluster" is "mixture", and its `fpca` is `pace_`.',
    packages=lambda arguments: ["fdapace"] if arguments.get("method") == CENTRES else ["fdapace", "EMCluster"],
    twin_arguments=cluster_arguments,
    read_arguments=_arguments,
    read_results=_results,
    cases=_cases,
)
PORTS = (CLUSTERS,)
