"""The calls of r_reference/, built from native arguments. The twins and the comparisons both use these."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array
from ..curves import Curves
from ..errors import unknown
from ..glm.expressions import names_in, parse, show
from ..glm.families import Family
from ..glm.frame import chosen_rows
from ..glm.front import bayesglm
from .messages import Request

PACKAGES = {"logit": (), "lda": ("MASS",), "qda": ("MASS",), "naive_bayes": ("e1071",), "rf": ("randomForest",)}
PACKAGES |= {"gbm": ("gbm",)}
_PER_ROW = ("weights", "offset", "etastart", "mustart")


def fpca(
    curves: Curves, options: Mapping[str, Any], seed: int | None, exact: bool, new: Curves | None = None, **more: Any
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
    packages = dict.fromkeys(["fdapace", "arm", *(package for name in learners for package in PACKAGES[name])])
    data = {"curves": curves, "codes": codes, "resamples": resamples, "learners": learners}
    settings = {"options": {"methodXi": "CE", **options}, "new_times": new_times, "exact": exact}
    return Request.of("run_pipeline", packages, seed, **data, **settings, **more)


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
    family = Family.named(arguments.pop("family", "gaussian"), arguments.pop("link", None))
    for name in arguments.keys() - (bayesglm.__kwdefaults__ or {}).keys():
        raise unknown("bayesglm argument", name, bayesglm.__kwdefaults__ or ())
    tree, columns = parse(formula), {}
    used = {*names_in(tree), *(value for value in arguments.values() if isinstance(value, str))}
    data = data.loc[:, [name in used or "." in used for name in data.columns]].copy()
    for name in arguments.keys() & _PER_ROW:
        given = arguments.pop(name)
        if isinstance(given, str):
            columns[name] = given
        elif "subset" in arguments:
            data[f".{name}"], columns[name] = np.asarray(given, dtype=float), f".{name}"
        else:
            arguments[name] = np.asarray(given, dtype=float)
    data = subset_of(data, arguments.pop("subset", None))
    return Request.of(
        "run_bayesglm",
        ["arm"],
        seed,
        formula=show(tree),
        data=data,
        family="Gamma" if family.name == "gamma" else family.name,
        link=family.link,
        arguments={name.replace("_", "."): arguments[name] for name in sorted(arguments)},
        columns=dict(sorted(columns.items())),
        new=None if new is None else new.loc[:, new.columns.isin(data.columns)],
        **more,
    )


def subset_of(data: pd.DataFrame, subset: Any) -> pd.DataFrame:
    """Applied here, because arm's own `subset` reaches the response but not the design."""
    return data[chosen_rows(len(data), subset)]
