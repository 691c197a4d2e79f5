"""Two variables of the same subjects: putting them in one order, and taking off their means."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._numeric import Array
from ..._sklearn import check_is_fitted
from ...data.curves import Curves, are_counted
from ...data.labels import warn_of_order
from ...errors import DataWarning, listed, warn
from ...numerics.curve_smoothing import smooth_points
from ...numerics.grids import MEAN_BANDWIDTH, tabulated
from ...numerics.kernels import GAUSS
from ..components.transformer import ComponentTransformer
from ..smoothers.inputs import vector
from ..smoothers.support import covered

# A fit, a pair (times, values), or a value for each distinct time.
MeanLike = ComponentTransformer | tuple[ArrayLike, ArrayLike] | ArrayLike


def in_order_of(ids: Array, curves: Curves, name: str = "Y") -> Curves:
    """`curves`, matched to the subjects `ids`. If either side was given no ids, they are matched by position."""
    ours, theirs = ids.tolist(), curves.ids.tolist()
    if ours == theirs:
        return curves
    if are_counted(ids) or are_counted(curves.ids):
        return _by_position(ours, curves, name)
    known, wanted = set(theirs), set(ours)
    if lacking := [id for id in ours if id not in known]:
        hint = " The ids of one are text, and of the other numbers." if str(lacking[0]) in map(str, theirs) else ""
        raise ValueError(f"{name} has no curve for the subjects {listed(lacking)} of X.{hint}")
    if extra := [id for id in theirs if id not in wanted]:
        raise ValueError(f"X lacks the subjects {listed(extra)} of {name}.")
    if len(known) < len(theirs) or len(wanted) < len(ours):
        raise ValueError(f"X and {name} repeat an id, and have their ids in different orders, so cannot be matched.")
    return curves[pd.Index(theirs, dtype=object).get_indexer(pd.Index(ours, dtype=object))]


def _by_position(ids: list[Any], curves: Curves, name: str) -> Curves:
    rule = f"X or {name} was given no ids, so the two are matched by position"
    if len(ids) != len(curves):
        raise ValueError(f"{rule}, but X has {len(ids)} subjects and {name} has {len(curves)}.")
    if set(ids) == set(curves.ids):
        warn(f"{rule}, though their ids are the same numbers in another order. To match by id, give ids.", DataWarning)
    return curves


def one_number_each(name: str, given: Any, ids: Array) -> Array:
    """(n,) by position. It may hold NaN."""
    numbers = vector(name, given)
    if len(numbers) != len(ids):
        raise ValueError(f"There are {len(ids)} subjects, but {name} has {len(numbers)} numbers.")
    warn_of_order(given, ids)
    return numbers


def mean_table(name: str, mean: Any) -> Any:
    """A fit as the pair (times, values) of its mean; anything else as it is."""
    if isinstance(mean, ComponentTransformer):
        check_is_fitted(mean, msg=f"{name} is a %(name)s that has not been fitted.")
        return mean.grid_, mean.mean_
    return mean


def is_pair(mean: Any) -> bool:
    return isinstance(mean, tuple | list) and len(mean) == 2 and np.ndim(mean[0]) == 1


def residuals(curves: Curves, name: str, mean: Any) -> Array:
    """The values less the `mean`: a fit, a pair (times, values), a value for each distinct time, or None."""
    distinct, where = np.unique(curves.times, return_inverse=True)
    if len(distinct) < 2:
        raise ValueError(f"The curves need at least two distinct times, but all are at {distinct[0]:g}.")
    if (mean := mean_table(name, mean)) is None:
        bandwidth, ones = MEAN_BANDWIDTH * (distinct[-1] - distinct[0]), np.ones(len(where))
        return curves.values - smooth_points(curves.times, curves.values, ones, curves.times, bandwidth, GAUSS)
    found = curves.values - _mean_at(distinct, name, mean)[where]
    if abs(found.mean()) > curves.values.std():
        warn(
            f"{name} lies {abs(found.mean()):.3g} from the values on average, which is more than their standard "
            "deviation. Is it the mean of these curves?",
            DataWarning,
        )
    return found


def _mean_at(distinct: Array, name: str, mean: Any) -> Array:
    if is_pair(mean) and (table := tabulated(name, mean, 1)) is not None:
        return np.interp(covered(name, table[0], distinct), *table)
    values = vector(name, mean)
    if len(values) != len(distinct) or np.isnan(values).any():
        raise ValueError(
            f"{name} needs a number for each of the {len(distinct)} distinct times, but has "
            f"{np.isfinite(values).sum()}. For a mean on another grid, pass (times, values), or the fit itself."
        )
    return values
