"""What an estimator or a result offers, found by looking at it."""

import dataclasses
import inspect
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..._sklearn import BaseEstimator
from ...data.curves import Curves

Stages = dict[str, Any]
# These set an estimator up or describe its input, and give no result.
_PLUMBING = {
    *dir(BaseEstimator),
    *("fit", "set_output", "from_r_options", "to_r_options"),
    *("columns_", "n_features_in_", "feature_names_in_", "names_to_read", "has_training_summary"),
}


def public_members(value: object, stock: type | None = None) -> set[str]:
    """Without its parameters, which for a user's subclass are also those of the `stock` class."""
    kinds = [kind for kind in (type(value), stock) if kind is not None and issubclass(kind, BaseEstimator)]
    parameters = {name for kind in kinds for name in inspect.signature(kind).parameters}
    names = {name for name in dir(value) if not name.startswith("_") and not name.endswith("_request")}
    return names - _PLUMBING - parameters


def fitted_attributes(estimator: object) -> list[str]:
    return sorted(name for name in public_members(estimator) if name.endswith("_"))


def stages_of(result: Any, name: str = "") -> Stages:
    """A result, Python's or R's, as named arrays. The parts of a table or a dict are named as in "coef age"."""
    if isinstance(result, BaseEstimator):
        result = {attribute: getattr(result, attribute, None) for attribute in fitted_attributes(result)}
    elif isinstance(result, list) and result and isinstance(result[0], BaseEstimator):
        result = dict(enumerate(result))
    elif isinstance(result, Curves):
        result = {"counts": result.counts, "times": result.times, "values": result.values}
    elif dataclasses.is_dataclass(result):
        result = vars(result)
    if not isinstance(result, Mapping | pd.DataFrame):
        return {} if result is None else {name or "result": np.asarray(result)}
    found: Stages = {}
    for key, part in result.items():
        found |= stages_of(part, f"{name} {key}".strip())
    return found


def is_customised(estimator: object, stock: type) -> bool:
    """Whether any of its methods may be other than the stock class's own."""
    return type(estimator) is not stock or any(map(callable, vars(estimator).values()))


def runs_in_r(estimator: object) -> bool:
    """The twins in `pyfdagg.bridge` hold R's numbers, which differ from the native ones by design."""
    return any(kind.__module__.startswith("pyfdagg.bridge.") for kind in type(estimator).__mro__)


def stock_like(estimator: object, stock: type) -> Any:
    """An unfitted estimator of the `stock` class, with the same parameters."""
    return stock(**{name: getattr(estimator, name) for name in inspect.signature(stock).parameters})
