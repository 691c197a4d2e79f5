"""The covariance on the work grid and the noise variance: smoothed, cross-sectional or given."""

import dataclasses
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._memory import BYTES_PER_NUMBER, require_memory
from ..._numeric import Array
from ...errors import BandwidthError
from ...numerics.covariance_smoothing import smooth_surface
from ...numerics.grids import MAX_GRID
from ...numerics.interpolation import interpolate_surface, locate
from ...numerics.kernels import KERNELS
from ...numerics.residual_pairs import RawCovariance
from ...numerics.sample import Sample
from ...rlang.random import RRandom
from .bandwidth import select_covariance_bandwidth
from .mean import require_cover
from .noise import FLOOR, smoothed_noise
from .options import Options


@dataclass(frozen=True)
class Covariance:
    grid: Array  # (G,)
    surface: Array  # (G, G)
    sigma2: float
    floored: bool = False
    bandwidth: float | None = None
    condition: Array | None = None  # (G, G) of the local planes
    noise_condition: float = 1.0
    caution: str | None = None
    source: tuple[Array, Array] | None = None  # the times and the table that `surface` was interpolated from, if any


def estimate_covariance(raw: RawCovariance, grid: Array, options: Options, stream: Callable[[], RRandom]) -> Covariance:
    """`grid` spans the data; the result lives on the part of it that `out_percent` keeps."""
    sample = raw.sample
    work = work_grid(grid, options, sample)
    known = options.sigma2 if options.error else 0.0
    if options.covariance is not None:
        return _given(raw, work, known, options)
    if options.estimation == "cross_sectional":
        places = _places_needed(sample, work)
        surface = _pairwise_covariance(raw, places, centre=options.mean is None)
        if known is None:
            known = _difference_noise(sample, sample.values if options.mean is None else raw.residuals)
            surface -= known * np.eye(len(surface))
        source = (sample.distinct[places], surface)
        return Covariance(work, interpolate_surface(*source, work), known, source=source)
    bandwidth = options.bw_cov
    if isinstance(bandwidth, str):
        bandwidth = select_covariance_bandwidth(raw, grid, options, stream())
    return _smoothed(raw, work, grid[_within(grid, options.rotation_cut, sample)], bandwidth, known, options)


def work_grid(grid: Array, options: Options, sample: Sample) -> Array:
    """The part of `grid` that `out_percent` keeps."""
    work = grid[_within(grid, options.out_percent, sample)]
    if len(work) < 2:
        raise ValueError(f"out_percent={options.out_percent} leaves fewer than two grid points.")
    return work


def _within(grid: Array, shares: tuple[float, float], sample: Sample) -> Array:
    low, high = (sample.distinct[0] + sample.span * share for share in shares)
    return (grid > low - sample.slack) & (grid < high + sample.slack)


def _given(raw: RawCovariance, work: Array, sigma2: float | None, options: Options) -> Covariance:
    sample, source = raw.sample, options.covariance
    require_cover("covariance", source[0], work, sample.slack)
    surface = interpolate_surface(source[0], source[1], work)
    if sigma2 is None and options.estimation == "cross_sectional":
        sigma2 = _difference_noise(sample, sample.values)
    elif sigma2 is None:
        middle = _within(work, options.rotation_cut, sample)
        if not middle.any():
            raise ValueError(f"rotation_cut={options.rotation_cut} holds no grid point.")
        squares = np.interp(work[middle], sample.distinct, sample.time_means(raw.residuals**2))
        sigma2 = float(np.mean(squares - surface.diagonal()[middle]))
    return Covariance(work, surface, FLOOR if sigma2 < 0 else sigma2, sigma2 < 0, source=source)


def _smoothed(
    raw: RawCovariance, work: Array, middle: Array, bandwidth: float, known: float | None, options: Options
) -> Covariance:
    code = KERNELS.index(options.kernel)
    width = raw.sample.span * (options.rotation_cut[1] - options.rotation_cut[0])
    if known is None and not len(middle):
        raise ValueError(f"rotation_cut={options.rotation_cut} holds no grid point.")

    def attempt(h: float) -> tuple[Covariance, tuple[float, float] | None]:
        """The estimate, and a place where the design does not determine it."""
        surface = smooth_surface(raw, work, h, code)
        sigma2, conditions = smoothed_noise(raw, middle, width, h, code) if known is None else (known, np.ones(1))
        used = FLOOR if sigma2 < 0 else sigma2
        found = Covariance(work, surface.values, used, sigma2 < 0, h, surface.condition, float(conditions.max()))
        if np.isfinite(surface.condition.max() + surface.values.sum() + found.noise_condition):
            return found, None
        for failed in (np.isnan(surface.values), np.isinf(surface.condition)):
            if failed.any():
                a, b = np.argwhere(failed)[0]
                return found, (work[a], work[b])
        return found, (middle[np.isfinite(conditions).argmin()],) * 2

    found, place = attempt(bandwidth)
    if place is None:
        return found
    advice, wider = "No bandwidth works: the curves need more distinct pairs of times.", bandwidth
    while wider < 2 * raw.sample.span:
        wider = float(f"{max(wider * 1.2, raw.sample.span / 100):.2g}")
        if attempt(wider)[1] is None:
            advice = f"bw_cov={wider:g} would work (userBwCov, in fdapace's names)."
            break
    problem = f"The covariance bandwidth {bandwidth:g} is too small near times ({place[0]:.8g}, {place[1]:.8g})"
    if np.isnan(found.surface).any() or np.isnan(found.sigma2):
        raise BandwidthError(f"{problem}: too few pairs of observations lie in the window. {advice}", bandwidth)
    caution = f"{problem}: the pairs there do not determine a plane, so a slope was left out. {advice}"
    return dataclasses.replace(found, caution=caution)


def _places_needed(sample: Sample, work: Array) -> Array | slice:
    """Among the distinct times. Of very many, those on either side of a grid point are enough to interpolate from."""
    if len(sample.distinct) <= MAX_GRID:
        return slice(None)
    cell, _ = locate(sample.distinct, work)
    return np.union1d(cell, cell + 1)


def _wide(sample: Sample, values: Array, fill: float) -> Array:
    what = f"A table of {len(sample.weights):,} curves at {len(sample.distinct):,} times"
    require_memory(len(sample.weights) * len(sample.distinct) * BYTES_PER_NUMBER, what, 'Use data_type="sparse".')
    matrix = np.full((len(sample.weights), len(sample.distinct)), fill)
    matrix[sample.subject, sample.where] = values
    return matrix


def _pairwise_covariance(raw: RawCovariance, places: Array | slice, centre: bool) -> Array:
    """Each entry uses the curves seen at both times; with `centre`, about the means of just those curves."""
    sample = raw.sample
    root = np.sqrt(sample.observation_weights)
    residuals = _wide(sample, raw.residuals * root, 0.0)[:, places]
    products = residuals.T @ residuals
    if raw.pooled:
        return products / (sample.size - 1)
    seen = _wide(sample, root, 0.0)[:, places]
    both = seen.T @ seen
    if both.min() < 1 + 1e-9:
        s, t = sample.distinct[places][np.argwhere(both == both.min())[0]]
        raise ValueError(f'Fewer than two curves are observed at both times {s:g} and {t:g}; use data_type="sparse".')
    if centre:
        sums = residuals.T @ seen
        products -= sums * sums.T / both
    return products / (both - 1)


def _difference_noise(sample: Sample, values: Array) -> float:
    """A second difference of white noise has six times its variance, and that of a smooth curve is near zero."""
    squares = np.diff(_wide(sample, values, np.nan), 2, axis=1) ** 2
    terms = sample.weights @ np.isfinite(squares).sum(axis=1)
    if not terms:
        raise ValueError('No curve has three neighbouring times to estimate the noise from; use data_type="sparse".')
    return float(sample.weights @ np.nansum(squares, axis=1) / terms / 6)
