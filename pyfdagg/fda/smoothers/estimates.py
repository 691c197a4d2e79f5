"""The first steps of PACE on their own: the mean, and the covariance."""

import functools
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...errors import NoiseFloorWarning, warn
from ...numerics.interpolation import spline
from ...numerics.sample import Sample
from ...rlang.random import r_stream
from ..components.design_checks import require_repeats
from ..pace.covariance import work_grid
from ..pace.fit import binned, smooth
from ..pace.mean import estimate_mean
from ..pace.noise import FLOOR
from .inputs import options_in, screened


@dataclass(frozen=True)
class MeanCurve(Stored):
    grid: Array  # (G,)
    mean: Array  # (G,)
    bandwidth: float | None  # None unless it was smoothed


@dataclass(frozen=True)
class CovarianceSurface(Stored):
    grid: Array  # (G,)
    covariance: Array  # (G, G)
    sigma2: float  # the noise variance
    bandwidth: float | None


def mean_curve(X: Any, pace: Any = None) -> MeanCurve:
    """The mean that `pace` would find, without the rest of the fit: fdapace's `GetMeanCurve`.

    `pace` is a `PACE`, which holds the options. By default they are fdapace's.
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


def covariance_surface(X: Any, pace: Any = None) -> CovarianceSurface:
    """The covariance and the noise variance that `pace` would find: fdapace's `GetCovSurface`."""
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
