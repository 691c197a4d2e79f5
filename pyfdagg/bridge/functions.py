"""fdapace's smoothers, cross-covariances and regressions, behind the interfaces of their native twins."""

import dataclasses
import functools
import typing
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

import numpy as np
import pandas as pd

from .._numeric import Array
from ..fda.crosscov import correlation, curves, scalar
from ..fda.regression import concurrent
from ..fda.smoothers import estimates, interval, local, support
from . import port_requests
from .session import run

P = ParamSpec("P")
T = TypeVar("T")


def shaped_as(declared: Any, found: Any) -> Any:
    """R's result as the type that a native function declares."""
    if found is None:
        return None
    if isinstance(declared, type) and dataclasses.is_dataclass(declared):
        return declared(**{f.name: shaped_as(f.type, found.get(f.name)) for f in dataclasses.fields(declared)})
    if typing.get_origin(declared) is dict:
        return {name: np.atleast_1d(part) for name, part in found.items()}
    options = (declared, *typing.get_args(declared))
    if pd.DataFrame in options:
        return pd.DataFrame({name: np.atleast_1d(column) for name, column in found.items()})
    return np.atleast_1d(found) if Array in options else int(found) if declared is int else found


def _twin(native: Callable[P, T], takes_cohort: bool = False) -> Callable[P, T]:
    @functools.wraps(native)
    def in_r(*args: P.args, **kwargs: P.kwargs) -> T:
        arguments, seed = port_requests.for_r(port_requests.given_to(native, args, kwargs), takes_cohort)
        found = run(port_requests.request(native.__name__, arguments, seed))["found"]
        return shaped_as(typing.get_type_hints(native)["return"], found)

    in_r.__module__ = __name__
    in_r.__doc__ = f"`pyfdagg.{native.__name__}`, computed by fdapace."
    return in_r


smooth_curve = _twin(local.smooth_curve)
smooth_surface = _twin(local.smooth_surface)
convert_support = _twin(support.convert_support)
mean_curve = _twin(estimates.mean_curve)
covariance_surface = _twin(estimates.covariance_surface)
mean_interval = _twin(interval.mean_interval)
cross_covariance = _twin(curves.cross_covariance)
scalar_cross_covariance = _twin(scalar.scalar_cross_covariance)
cross_correlation = _twin(correlation.cross_correlation)
concurrent_regression = _twin(concurrent.concurrent_regression, takes_cohort=True)
