"""The checks of what the smoothers are given."""

import dataclasses
from typing import Any

import numpy as np

from ..._numeric import Array, require_count, require_positive
from ...data.curves import Curves, as_curves, as_floats
from ...data.screening.outliers import warn_of_outliers
from ...errors import SizeLimitError
from ...numerics.local_polynomials import MAX_DEGREE
from ..pace.estimator import PACE, options_of
from ..pace.options import Options


def vector(name: str, given: Any, dates: bool = False) -> Array:
    """A flat array, in which NaN may stand but infinity may not."""
    numbers = np.atleast_1d(as_floats(given, f"The entries of {name}", dates))
    if numbers.ndim == 2 and numbers.shape[1] == 1:
        numbers = numbers[:, 0]
    if given is None or numbers.ndim != 1 or not len(numbers):
        shown = "None" if given is None else f"shape {numbers.shape}"
        raise ValueError(f"{name} must be a flat sequence of at least one number, not {shown}.")
    if np.isinf(numbers).any():
        raise ValueError(f"{name} is infinite at position {np.isinf(numbers).argmax()}.")
    return numbers


def times(name: str, given: Any) -> Array:
    """Places at which a result is wanted, in any order."""
    numbers = vector(name, given, dates=True)
    if np.isnan(numbers).any():
        raise ValueError(f"{name} is missing at position {np.isnan(numbers).argmax()}.")
    return numbers


def rising(name: str, given: Any) -> Array:
    numbers = times(name, given)
    if (falls := np.diff(numbers) <= 0).any():
        at = falls.argmax()
        raise ValueError(f"{name} must rise, but {numbers[at + 1]:.15g} follows {numbers[at]:.15g}.")
    return numbers


def observed(places: dict[str, Any], values: dict[str, Any], weights: Any) -> list[Array]:
    """These columns and then the weights, without the points that have a NaN or no weight."""
    columns = {name: vector(name, given, dates=name in places) for name, given in (places | values).items()}
    length = len(next(iter(columns.values())))
    columns["weights"] = np.ones(length) if weights is None else vector("weights", weights)
    for name, column in columns.items():
        if len(column) != length:
            raise ValueError(f"{next(iter(columns))} has {length} entries, but {name} has {len(column)}.")
    if (negative := columns["weights"] < 0).any():
        raise ValueError(f"The weight at position {negative.argmax()} is negative.")
    kept = (columns["weights"] > 0) & ~np.isnan(list(columns.values())).any(axis=0)
    if not kept.any():
        raise ValueError("There is nothing to smooth: every point has a NaN, or a weight of 0.")
    return [column[kept] for column in columns.values()]


def polynomial_degree(degree: Any, order: int, least: int = 0) -> int:
    degree = require_count("degree", degree, least)
    if not order <= degree <= MAX_DEGREE:
        error = SizeLimitError if degree > MAX_DEGREE else ValueError
        raise error(f"For a derivative of order {order}, degree must be {order} to {MAX_DEGREE}, not {degree}.")
    return degree


def bandwidth_pair(given: Any) -> tuple[float, float]:
    """One number stands for both."""
    if np.shape(given) not in ((), (2,)):
        raise ValueError(f"bandwidth must be one number, or one for each of the two axes, not {given!r}.")
    first, second = given if np.ndim(given) else (given, given)
    return require_positive("bandwidth", first), require_positive("bandwidth", second)


def screened(X: Any, may_repeat: bool = False) -> Curves:
    curves = as_curves(X, may_repeat)
    with np.errstate(all="ignore"):
        warn_of_outliers(curves)
    return curves


def options_in(pace: Any) -> Options:
    """None stands for fdapace's defaults. Nothing here goes as far as the eigenvalues."""
    if pace is not None and not isinstance(pace, PACE):
        raise ValueError(f"pace must be a PACE, as from PACE.from_r_options(optns), or None; not {pace!r}.")
    return dataclasses.replace(options_of(PACE() if pace is None else pace), fit_eigenvalues=False)
