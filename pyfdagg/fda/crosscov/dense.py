"""Sample covariances, time by time, without smoothing."""

from typing import Any

import numpy as np

from ..._numeric import Array
from ...data.curves import Curves
from ...errors import FitWarning, NotPortedError, require_choice, warn
from ...numerics.grids import require_grid_size


def is_smoothed(smoother: Any, **only_for_smoothing: Any) -> bool:
    """Whether to smooth. If not, each of the other arguments must be None or False."""
    if isinstance(smoother, str) and smoother == "gam":
        raise NotPortedError('smoother="gam" (useGAM) needs the R package mgcv, and is not ported.')
    require_choice("smoother", smoother, ("local", None))
    given = [name for name, value in only_for_smoothing.items() if value is not None and value is not False]
    if smoother is None and given:
        raise ValueError(f"With smoother=None, {given[0]} would have no effect.")
    return smoother is not None


def as_matrix(curves: Curves) -> tuple[Array, Array]:
    """The distinct times, and (curves, times) values with NaN where there is none."""
    distinct, where = np.unique(curves.times, return_inverse=True)
    require_grid_size(len(distinct), "The unsmoothed covariance", "Smooth it, or thin the curves.")
    matrix = np.full((len(curves), len(distinct)), np.nan)
    matrix[np.repeat(np.arange(len(curves)), curves.counts), where] = curves.values
    return distinct, matrix


def pairwise_covariance(first: Array, second: Array) -> Array:
    """Of each column of `first` with each of `second`, over the rows that have both, and about those rows' means."""
    (a, has_a), (b, has_b) = _centred(first), _centred(second)
    both = has_a.T @ has_b
    if (too_few := both < 2).any():
        warn(
            f"{too_few.sum():,} of {both.size:,} covariances rest on fewer than two subjects, and are NaN. Such curves "
            'need smoother="local".',
            FitWarning,
        )
    both[too_few] = np.nan
    return (a.T @ b - (a.T @ has_b) * (has_a.T @ b) / both) / (both - 1)


def _centred(matrix: Array) -> tuple[Array, Array]:
    has = ~np.isnan(matrix)
    return np.where(has, matrix - np.nanmean(matrix, axis=0), 0.0), has.astype(float)
