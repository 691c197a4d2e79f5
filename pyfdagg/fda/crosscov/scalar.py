"""The cross-covariance of a curve with a number."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._numeric import Array, is_number, require_positive
from ..._stored import Stored
from ..._types import CurvesLike
from ...errors import BandwidthError, DataWarning, listed, warn
from ...numerics.curve_smoothing import local_polynomial
from ...numerics.kernels import GAUSS, kernel_code
from ...numerics.sample import Sample
from ..pace.bandwidth import widest_gap
from ..smoothers import inputs
from . import dense
from .search import GAUSS_PEAK, require_bandwidth_or_gauss
from .subjects import MeanLike, one_number_each, residuals

_CANDIDATES = 20  # bandwidths, in equal ratios; the tenth is a quarter of the time range
_FIRST_CANDIDATE = 1.5  # times the widest span of four neighbouring times


@dataclass(frozen=True)
class ScalarCrossCovariance(Stored):
    """What `scalar_cross_covariance` returns: Cov(X(t), z) at each time of `grid`.

    Without smoothing, `bandwidth`, `score` and `raw` are None.
    """

    grid: Array
    covariance: Array
    bandwidth: float | None = None
    score: float | None = None  # of generalised cross-validation; NaN unless the grid covers every time
    raw: pd.DataFrame | None = None  # t and product, for each observation


def scalar_cross_covariance(
    X: CurvesLike,
    z: ArrayLike,
    bandwidth: float | None = None,
    *,
    x_mean: MeanLike | None = None,
    z_mean: float | None = None,
    grid: ArrayLike | None = None,
    kernel: str = "gauss",
    smoother: str | None = "local",
) -> ScalarCrossCovariance:
    """Return the covariance of each time of `X` with the number `z`: fdapace's `GetCrCovYZ`.

    Parameters
    ----------
    X : the curves.
    z : a number for each subject, in the order of `X`. Subjects whose `z` is NaN are left out, with a warning.
    bandwidth : by default it is chosen by generalised cross-validation, which needs the Gaussian kernel.
    x_mean : a fitted `PACE` or `MixedFPCA`, a pair (times, values), or a value for each distinct time. By default, a
        local line with PACE's default bandwidth.
    z_mean : the number that is subtracted from `z`; by default its mean.
    grid : the rising times at which the covariance is wanted; by default the distinct times of `X`.
    kernel : "gauss", "epan", "rect", "quar" or "gausvar", as in fdapace.
    smoother : "local" smooths the products of residuals. None gives the sample covariances of curves that share
        their times.
    """
    curves, code = inputs.screened(X, may_repeat=smoother is not None), kernel_code(kernel)
    numbers = _known_enough(one_number_each("z", z, curves.ids), curves.ids)
    settings = {"bandwidth": bandwidth, "grid": grid, "kernel": code != GAUSS}
    if not dense.is_smoothed(smoother, x_mean=x_mean, z_mean=z_mean, **settings):
        times, matrix = dense.as_matrix(curves)
        return ScalarCrossCovariance(times, dense.pairwise_covariance(matrix, numbers[:, None])[:, 0])
    require_bandwidth_or_gauss(bandwidth, code)
    if z_mean is not None and not (is_number(z_mean) and np.isfinite(z_mean)):
        raise ValueError(f"z_mean must be a finite number, not {z_mean!r}.")

    sample = Sample.of(curves, rounded=False)
    centred = numbers - (np.nanmean(numbers) if z_mean is None else z_mean)
    products = residuals(curves, "x_mean", x_mean) * centred[sample.subject]
    known = ~np.isnan(products)
    targets = sample.distinct if grid is None else inputs.rising("grid", grid)
    scored = _Scored(sample.restricted(known), products[known], targets, code)
    if bandwidth is None:
        bandwidth = scored.best_of(_candidates(sample))
    covariance = scored.smooth(bandwidth := require_positive("bandwidth", bandwidth))
    if np.isnan(covariance).any():
        raise BandwidthError(
            f"The bandwidth {bandwidth:g} leaves too few observations near time "
            f"{targets[np.isnan(covariance).argmax()]:.8g}. Widen it, or use the Gaussian kernel."
        )
    raw = pd.DataFrame({"t": curves.times[known], "product": products[known]})
    return ScalarCrossCovariance(targets, covariance, bandwidth, scored.score(covariance, bandwidth), raw)


def _known_enough(numbers: Array, ids: Array) -> Array:
    if (missing := np.isnan(numbers)).sum() > len(numbers) - 2:
        raise ValueError(f"A covariance needs z for at least two subjects, and it is there for {(~missing).sum()}.")
    if missing.any():
        warn(f"z is missing for the subjects {listed(ids[missing].tolist())}, who are left out.", DataWarning)
    return numbers


def _candidates(sample: Sample) -> Array:
    first = _FIRST_CANDIDATE * widest_gap(sample, 3)
    return np.sort(first * ((sample.span / (4 * first)) ** (1 / 9)) ** np.arange(_CANDIDATES))


class _Scored:
    """The smoothed products and their score, for any bandwidth."""

    def __init__(self, sample: Sample, products: Array, grid: Array, code: int) -> None:
        self.sample, self.products, self.grid, self.code = sample, products, grid, code
        self._means = sample.time_means(products)

    def smooth(self, bandwidth: float) -> Array:
        sample = self.sample
        return local_polynomial(sample.distinct, self._means, sample.time_weights, self.grid, bandwidth, self.code)

    def score(self, covariance: Array, bandwidth: float) -> float:
        sample = self.sample
        errors = self.products - np.interp(sample.distinct, self.grid, covariance, np.nan, np.nan)[sample.where]
        return float(errors @ errors / (1 - sample.span * GAUSS_PEAK / (len(errors) * bandwidth)) ** 2)

    def best_of(self, candidates: Array) -> float:
        """A tie goes to the wider."""
        scores = np.array([self.score(self.smooth(h), h) for h in candidates])
        if np.isnan(scores).all():
            raise BandwidthError("A bandwidth search needs a grid that covers every time. Give the bandwidth.")
        return float(candidates[scores == np.nanmin(scores)].max())
