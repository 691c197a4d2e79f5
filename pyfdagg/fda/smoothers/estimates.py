"""The first steps of PACE on their own: the mean, and the covariance."""

import functools
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ..._types import CurvesLike
from ...errors import NoiseFloorWarning, warn
from ...numerics.interpolation import spline
from ...numerics.sample import Sample
from ...rlang.random import r_stream
from ..components.design_checks import require_repeats
from ..pace.covariance import work_grid
from ..pace.estimator import PACE
from ..pace.fit import binned, smooth
from ..pace.mean import estimate_mean
from ..pace.noise import FLOOR
from .inputs import options_in, screened


@dataclass(frozen=True)
class MeanCurve(Stored):
    """What `mean_curve` returns: the `mean` at each time of `grid`, and the `bandwidth` that smoothed it."""

    grid: Array  # (G,)
    mean: Array  # (G,)
    bandwidth: float | None  # None unless it was smoothed


@dataclass(frozen=True)
class CovarianceSurface(Stored):
    """What `covariance_surface` returns: the `covariance` of each two times of `grid`, and the noise variance."""

    grid: Array  # (G,)
    covariance: Array  # (G, G)
    sigma2: float  # the noise variance
    bandwidth: float | None


def mean_curve(X: CurvesLike, pace: PACE | None = None) -> MeanCurve:
    """Return the mean of the curves `X` on a grid, without the rest of a fit: fdapace's `GetMeanCurve`.

    `pace` is a `PACE`, which holds the options and need not be fitted. By default the options are fdapace's.
    """
    options, sample = options_in(pace), Sample.of(screened(X))
    require_repeats(sample, "mean_curve")
    options, cautions = options.resolved(sample), list[str]()
    sample, n_grid = binned(sample, options, cautions)
    mean, bandwidth = estimate_mean(sample, options, functools.partial(r_stream, options.random_state))
    grid = work_grid(np.linspace(sample.distinct[0], sample.distinct[-1], n_grid), options, sample)
    for caution in cautions:
        warn(caution)
    return MeanCurve(grid, spline(sample.distinct, mean, grid), bandwidth)


def covariance_surface(X: CurvesLike, pace: PACE | None = None) -> CovarianceSurface:
    """Return the covariance of the curves `X` on a grid, and their noise variance: fdapace's `GetCovSurface`.

    `pace` is a `PACE`, which holds the options and need not be fitted. By default the options are fdapace's.
    """
    smoothed = smooth(Sample.of(screened(X)), options_in(pace))
    found = smoothed.covariance
    if not np.isfinite(found.surface).all():
        raise ValueError("The covariance overflowed. Rescale the values.")
    if found.floored:
        warn(
            f"The estimated noise variance is negative and was floored at {FLOOR:g}, as in fdapace.", NoiseFloorWarning
        )
    for caution in smoothed.cautions:
        warn(caution)
    return CovarianceSurface(found.grid, found.surface, found.sigma2, found.bandwidth)
