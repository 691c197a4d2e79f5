"""From a cross-covariance to a cross-correlation."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..._numeric import Array
from ...data.curves import as_floats
from ...errors import FitWarning, warn

_ROUNDING = 1e-9


def cross_correlation(covariance: ArrayLike, x_variance: ArrayLike, y_variance: ArrayLike) -> Array:
    """Return a cross-covariance divided by both standard deviations: fdapace's `GetCrCorYX` and `GetCrCorYZ`.

    Parameters
    ----------
    covariance : (G, H) of two curves, or (G,) of a curve with a number. The result has its shape.
    x_variance, y_variance : on the same grids, each a vector of variances or a covariance matrix. For a number, its
        variance.

    Examples
    --------
    >>> cross_correlation([1, 3], [4, 9], 4)
    array([0.25, 0.5 ])
    """
    table = as_floats(covariance, "The entries of covariance")
    if table.ndim not in (1, 2) or not table.size or not np.isfinite(table).all():
        raise ValueError(f"covariance must be a vector or a matrix of finite numbers. Its shape is {table.shape}.")
    matrix = table.reshape(len(table), -1)
    rows, columns = (
        _deviations("x_variance", x_variance, len(matrix)),
        _deviations("y_variance", y_variance, matrix.shape[1]),
    )
    correlation = (matrix / rows[:, None] / columns).reshape(table.shape)
    if (beyond := np.abs(correlation) > 1 + _ROUNDING).any():
        warn(
            f"{beyond.sum():,} of {beyond.size:,} correlations are beyond 1 in size, up to "
            f"{np.abs(correlation).max():.3g}. Covariances that were smoothed apart need not fit together.",
            FitWarning,
        )
    return correlation


def _deviations(name: str, given: Any, size: int) -> Array:
    table = np.atleast_1d(as_floats(given, f"The entries of {name}"))
    if table.shape not in ((size,), (size, 1), (size, size)):
        raise ValueError(f"{name} must have shape ({size},) or ({size}, {size}), to fit covariance; not {table.shape}.")
    variances = table.diagonal() if table.shape == (size, size) else table.ravel()
    if not (usable := np.isfinite(variances) & (variances > 0)).all():
        at = usable.argmin()
        raise ValueError(f"{name} is {variances[at]:g} at position {at}; a correlation needs a positive variance.")
    return np.sqrt(variances)
