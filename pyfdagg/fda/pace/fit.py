"""The stages of PACE, in order."""

import dataclasses
import functools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ...numerics.eigen import count_for, decompose, regress_eigenvalues
from ...numerics.grids import MAX_GRID, require_grid_size
from ...numerics.interpolation import interpolate_surface, spline, trapezoid_weights
from ...numerics.residual_pairs import RawCovariance
from ...numerics.sample import Sample, automatic_bins
from ...numerics.scores import Components, Residuals, Scorer, Scores, conditional_scores, integrated_scores
from ...rlang.random import RRandom, r_stream
from ..components.component_count import select_count
from ..components.design_checks import require_variation
from .covariance import Covariance, estimate_covariance
from .mean import estimate_mean
from .model import Model
from .options import Options
from .regularisation import SUBSAMPLE, select_rho


@dataclass(frozen=True)
class Smoothed:
    """The first half of a fit: the mean, the covariance and the noise variance."""

    sample: Sample  # the curves after binning
    options: Options  # resolved
    mean: Array  # (p,) at the distinct times
    bw_mean: float | None
    raw: RawCovariance
    covariance: Covariance
    stream: Callable[[], RRandom]
    cautions: list[str]

    @property
    def mean_on_grid(self) -> Array:
        """(G,) interpolated linearly. It decides the signs of the eigenfunctions."""
        return np.interp(self.covariance.grid, self.sample.distinct, self.mean)

    def components(self) -> Components:
        surface, grid = self.covariance.surface, self.covariance.grid
        return Components(grid, *decompose(surface, grid, self.mean_on_grid, self.options.max_components))


@dataclass(frozen=True)
class Fit:
    model: Model
    scored: Sample  # the curves after binning and out_percent
    residuals: Residuals  # the same, less their mean
    scores: Scores
    covariance: Covariance
    options: Options  # resolved
    bw_mean: float | None
    rho: float | None
    criterion: float | None  # the AIC or BIC of the chosen count
    regressed_eigenvalues: Array | None
    cautions: list[str]

    @property
    def scoring(self) -> str:
        return self.options.scoring

    @property
    def floored(self) -> bool:
        return self.covariance.floored


def fit_pace(sample: Sample, options: Options, covariances: bool = False) -> Fit:
    """Fit to checked options. A fixed `n_components` is capped at the components that exist."""
    smoothed = smooth(sample, options)
    return complete(smoothed, smoothed.components(), conditional_scores, covariances)


def smooth(sample: Sample, options: Options) -> Smoothed:
    require_variation(sample, "PACE")
    options = options.resolved(sample)
    stream = functools.cache(functools.partial(r_stream, options.random_state))
    cautions: list[str] = []
    sample, n_grid = binned(sample, options, cautions)
    require_grid_size(n_grid, "The work grid", "Give a smaller one, as in n_grid=400 (nRegGrid, in fdapace's names).")

    mean, bw_mean = estimate_mean(sample, options, stream)
    raw = RawCovariance(sample, sample.values - mean[sample.where], not options.error, options.data_type == "dense")
    covariance = estimate_covariance(raw, np.linspace(sample.distinct[0], sample.distinct[-1], n_grid), options, stream)
    if covariance.caution:
        cautions.append(covariance.caution)
    return Smoothed(sample, options, mean, bw_mean, raw, covariance, stream, cautions)


def complete(smoothed: Smoothed, basis: Components, scorer: Scorer, covariances: bool) -> Fit:
    """The second half of a fit: the count of components, and the scores. `scorer` gives the conditional ones."""
    sample, options, mean, raw = smoothed.sample, smoothed.options, smoothed.mean, smoothed.raw
    covariance, grid, cautions = smoothed.covariance, smoothed.covariance.grid, list(smoothed.cautions)
    count, kept = count_for(basis.eigenvalues, options.fve), len(basis.eigenvalues)
    regressed = None
    if options.fit_eigenvalues:
        regressed = regress_eigenvalues(raw.table, grid, basis.functions[:, :count], sample.slack)

    residuals = raw.residuals
    if options.out_percent != (0, 1):
        inside = sample.times_on(grid)
        if inside.sum() < 2:
            raise ValueError(f"out_percent={options.out_percent} leaves fewer than two observed times.")
        mean, residuals, sample = mean[inside], residuals[inside[sample.where]], sample.restricted(inside[sample.where])
        if empty := int((sample.counts == 0).sum()):
            cautions.append(f"{empty} curves have no observation within out_percent; their scores are 0.")

    rho = options.rho if options.scoring == "conditional" else None
    if isinstance(rho, str):
        rho = _rho(smoothed, dataclasses.replace(sample, values=residuals), mean, basis, count, scorer)
    noise = covariance.sigma2 if rho is None else rho

    shown = basis
    if options.user_grid:
        require_grid_size(len(sample.distinct), "The user grid", "Leave user_grid off.")
        shown, surface = basis.at(sample.distinct), interpolate_surface(grid, covariance.surface, sample.distinct)
        condition = covariance.condition
        condition = None if condition is None else np.full(surface.shape, condition.max())
        covariance = dataclasses.replace(covariance, grid=sample.distinct, surface=surface, condition=condition)
    else:
        mean = spline(sample.distinct, mean, grid)

    criterion = None
    if isinstance(options.n_components, str):
        variance = criterion_noise(sample, shown.knots, options, covariance.sigma2, noise)
        count, criterion = select_count(sample, mean, shown, count, variance, options.n_components, raw.pooled)
    elif options.n_components is not None:
        count = min(count, options.n_components)

    curves = Residuals(sample.times, residuals, sample.offsets)
    if options.scoring == "conditional":
        scores = scorer(curves, basis, count, kept, noise, covariances)
    else:
        scores = integrated_scores(curves, basis, count, noise if options.shrink else 0.0)
    rank = count_for(basis.eigenvalues, options.fve_covariance)
    times = sample.distinct if options.new_times == "fdapace" else None
    model = Model(shown, mean, count, rank, noise, options.shrink, times)
    return Fit(
        model, sample, curves, scores, covariance, options, smoothed.bw_mean, rho, criterion, regressed, cautions
    )


def binned(sample: Sample, options: Options, cautions: list[str]) -> tuple[Sample, int]:
    """The sample to fit, and the size of its work grid."""
    if options.user_grid or options.binning == "off":
        return sample, options.n_grid
    n_bins = options.n_bins or automatic_bins(sample, options.data_type == "sparse")
    if n_bins is None:
        return sample, options.n_grid
    if options.n_bins is None:
        unbinned = 'binning="off"' if options.n_grid <= MAX_GRID else f'binning="off" with n_grid={n_bins}'
        cautions.append(f"As in fdapace, these long curves were averaged into {n_bins} bins; {unbinned} keeps them.")
    return sample.binned(n_bins), min(options.n_grid, n_bins)


def _rho(smoothed: Smoothed, centred: Sample, mean: Array, basis: Components, count: int, scorer: Scorer) -> float:
    mean_square = (trapezoid_weights(centred.distinct) @ mean**2 + basis.eigenvalues[:count].sum()) / centred.span
    if centred.size > SUBSAMPLE and len((centred := centred.unrolled()).weights) > SUBSAMPLE:
        drawn = smoothed.stream().sample(len(centred.weights), SUBSAMPLE)
        centred = centred.reweighted(np.bincount(drawn, minlength=len(centred.weights)) * centred.weights)
    return select_rho(centred, mean_square, basis, count, smoothed.covariance.sigma2, smoothed.options.rho, scorer)


def criterion_noise(sample: Sample, grid: Array, options: Options, sigma2: float, noise: float) -> Array:
    if options.data_type != "dense":
        return np.array([max(sigma2, noise)])
    if options.error:
        return np.array([sigma2])
    # Without noise, fdapace steadies the dense likelihood with 1e-4 of each time's standard deviation.
    centred = sample.values - sample.time_means(sample.values)[sample.where]
    variance = sample.time_means(centred**2) * sample.size / (sample.size - 1)
    return np.interp(grid, sample.distinct, 1e-4 * np.sqrt(variance))
