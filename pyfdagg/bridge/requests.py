"""The calls of r_reference/, built from native arguments. The twins and the comparisons both use these."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from ..data.cohort import Cohort
from ..data.curves import Curves
from ..errors import unknown
from ..fda.pace.estimator import PACE
from ..glm.families import NEGATIVE_BINOMIAL, Family
from ..glm.formula_interface import bayesglm
from ..glm.rows import chosen_rows, expression_of, per_row
from ..rlang.formula.evaluation import require_known_functions
from ..rlang.formula.syntax import Expression, Name, names_in, nodes_in, parse, show
from ..rlang.random import Start
from .messages import Request

PACKAGES = {"logit": (), "lda": ("MASS",), "qda": ("MASS",), "naive_bayes": ("e1071",), "rf": ("randomForest",)}
PACKAGES |= {"gbm": ("gbm",)}
_PER_ROW = ("weights", "offset", "etastart", "mustart")


def fpca(
    curves: Curves, options: Mapping[str, Any], seed: Start | None, exact: bool, new: Curves | None = None, **more: Any
) -> Request:
    return Request.of("run_fpca", ["fdapace"], seed, curves=curves, options=options, exact=exact, new=new, **more)


def classifier(name: str, x: Array, codes: Array, new: Array, settings: Mapping[str, Any], seed: int | None) -> Request:
    return Request.of("run_classifier", PACKAGES[name], seed, name=name, x=x, codes=codes, new=new, settings=settings)


def pipeline(
    curves: Curves,
    codes: Array,
    resamples: Array,
    learners: Mapping[str, Mapping[str, Any]],
    options: Mapping[str, Any],
    new_times: str,
    exact: bool,
    seed: int | None = None,
    **more: Any,
) -> Request:
    data = {"curves": curves, "codes": codes, "resamples": resamples, "learners": learners}
    settings = {"options": {"methodXi": "CE", **options}, "new_times": new_times, "exact": exact}
    return Request.of("run_pipeline", pipeline_packages(learners), seed, **data, **settings, **more)


def cohort_pipeline(
    cohort: Cohort,
    codes: Array,
    resamples: Array,
    learners: Mapping[str, Mapping[str, Any]],
    paces: Mapping[str, PACE],
    select: bool,
    exact: bool,
    seed: int,
    **more: Any,
) -> Request:
    """`seed` deals the folds of each marker whose PACE has no seed of its own."""
    methods = {}
    for name in cohort.markers:
        pace = paces[name]
        own_seed = pace.random_state if isinstance(pace.random_state, int | np.integer) else seed
        options = {"methodXi": "CE", **pace.to_r_options()}
        methods[name] = {"options": options, "new_times": pace.new_times, "seed": int(own_seed)}
    data = {"cohort": cohort, "codes": codes, "resamples": resamples, "learners": learners}
    settings = {"methods": methods, "select": bool(select), "exact": exact}
    return Request.of("run_cohort_pipeline", pipeline_packages(learners), seed, **data, **settings, **more)


def pipeline_packages(classifiers: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(["fdapace", "arm", *(package for name in classifiers for package in PACKAGES[name])]))


def glm(
    formula: str,
    data: pd.DataFrame,
    options: Mapping[str, Any],
    seed: int | None = None,
    new: pd.DataFrame | None = None,
    **more: Any,
) -> Request:
    """`options` holds the keyword arguments of the native `bayesglm`."""
    arguments = {name: value for name, value in options.items() if value is not None}
    family = Family.named(
        arguments.pop("family", "gaussian"), arguments.pop("link", None), arguments.pop("theta", None)
    )
    for name in arguments.keys() - (bayesglm.__kwdefaults__ or {}).keys():
        raise unknown("bayesglm argument", name, bayesglm.__kwdefaults__ or ())
    tree, is_subset, chosen = parse(formula), "subset" in arguments, chosen_rows(data, arguments.pop("subset", None))
    by_row = {name: arguments.pop(name) for name in _PER_ROW if name in arguments}
    trees = {name: expression_of(given, data) for name, given in by_row.items() if isinstance(given, str)}
    arrays = {name: per_row(name, given, data) for name, given in by_row.items() if name not in trees}
    used = {name for part in (tree, *trees.values()) for name in names_in(part)}
    data = data.loc[:, [str(name) in used or "." in used for name in data.columns]].copy()
    columns = {name: part.text if isinstance(part, Name) else _for_r(part, data) for name, part in trees.items()}
    for name, array in arrays.items():
        if is_subset:
            data[f".{name}"], columns[name] = array, f".{name}"
        else:
            arguments[name] = array
    if "contrasts" in arguments:
        arguments["contrasts"] = {name: _contrast(given, data) for name, given in arguments["contrasts"].items()}
    return Request.of(
        "run_bayesglm",
        ["arm", "MASS"] if family.name == NEGATIVE_BINOMIAL else ["arm"],
        seed,
        formula=_for_r(tree, data),
        data=data[chosen],
        family=family.in_r,
        link=family.link,
        arguments={name.replace("_", "."): arguments[name] for name in sorted(arguments)},
        columns=dict(sorted(columns.items())),
        new=None if new is None else new.loc[:, new.columns.isin(data.columns)],
        **({"theta": family.theta} if family.name == NEGATIVE_BINOMIAL else {}),
        **more,
    )


def _contrast(given: Any, data: pd.DataFrame) -> Any:
    """A call, which is marked as one; or a name or a matrix, as it is."""
    return {"call": _for_r(parse(given), data)} if isinstance(given, str) and "(" in given else given


def _for_r(tree: Expression, data: pd.DataFrame) -> str:
    """Recordings are found by this text. Its numbers have 15 digits, unless one must equal a value in the data."""
    require_known_functions(tree)
    long = [part for part in nodes_in(tree) if isinstance(part, float) and float(f"{part:.15g}") != part]
    is_threshold = long and data.select_dtypes("floating").abs().isin(long).any(axis=None)
    return show(tree, lambda number: f"{number:.{17 if is_threshold else 15}g}".replace("inf", "Inf"))


def subset_of(data: pd.DataFrame, subset: Any) -> pd.DataFrame:
    """Applied here, because arm's own `subset` reaches the response but not the design."""
    return data[chosen_rows(data, subset)]
