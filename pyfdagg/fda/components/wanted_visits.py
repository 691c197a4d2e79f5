"""The times at which a user wants each curve predicted."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...data.curves import Curves, as_floats, has_headings
from ...errors import listed

_FORM = "times needs an array for each curve, in their order or in a dict by id"


def wanted_visits(curves: Curves, times: Any) -> tuple[Array, Array]:
    """The place of each visit's curve, and its time."""
    if isinstance(times, Curves):
        times = pd.Series(times.to_lists()[0], times.ids, dtype=object)
    if isinstance(times, Mapping | pd.Series):
        times = _by_id(curves, times)
    if has_headings(times) or isinstance(times, str | set) or not np.iterable(times):
        raise ValueError(f"{_FORM}, not a {type(times).__name__}.")
    arrays = []
    times = list(times)
    if any(np.isscalar(each) for each in times):
        raise ValueError(f"{_FORM}, not single numbers. For the same times in all curves, pass [times] * len(X).")
    if len(times) != len(curves):
        raise ValueError(f"{_FORM}. There are {len(curves):,} curves, and times for {len(times):,}.")
    for name, each in zip(curves.ids, times):
        array = as_floats(each, f"The times wanted for subject {name!r}", dates=True)
        if array.ndim != 1 or not np.isfinite(array).all():
            raise ValueError(f"The times wanted for subject {name!r} must be a flat array of finite numbers.")
        arrays.append(array)
    return np.repeat(np.arange(len(curves)), [len(array) for array in arrays]), np.concatenate(arrays)


def _by_id(curves: Curves, times: Any) -> list[Any]:
    """A subject that is not named gets no prediction."""
    named, known = dict(times.items()), set(curves.ids)
    if len(named) < len(times):
        raise ValueError("times names a subject more than once.")
    if strangers := [name for name in named if name not in known]:
        raise ValueError(f"No curve has the id {listed(strangers)}, given in times. The first is {curves.ids[0]!r}.")
    return [named.get(name, ()) for name in curves.ids]
