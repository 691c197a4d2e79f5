"""Bandwidth selection by generalised and k-fold cross-validation, over fdapace's ten candidates."""

import dataclasses
import functools
import math
from collections.abc import Callable

import numpy as np
import scipy

from ..._numeric import Array
from ...errors import BandwidthError
from ...numerics.covariance_smoothing import smooth_surface, solve_planes
from ...numerics.curve_smoothing import local_linear
from ...numerics.interpolation import locate
from ...numerics.kernels import GAUSS, KERNELS, RECT
from ...numerics.plane_moments import pair_moments
from ...numerics.residual_pairs import Pairs, RawCovariance
from ...numerics.sample import Sample
from ...rlang.random import RRandom
from .folds import deal_folds
from .options import Options

# Each kernel at zero. fdapace's criterion for the mean carries these to six decimals.
_PEAK = {"gauss": 0.398942280401433, "epan": 0.75, "rect": 0.5, "quar": 0.9375, "gausvar": 0.498677850501791}


def select_mean_bandwidth(sample: Sample, options: Options, stream: RRandom) -> float:
    if options.bw_mean == "cv":
        return _mean_cv(sample.unrolled(), options, stream)
    best = _mean_gcv(sample, options)
    return math.sqrt(best * widest_gap(sample, 2)) if options.bw_mean == "gmean_gcv" else best


def widest_gap(sample: Sample, lag: int) -> float:
    if len(sample.distinct) <= lag:
        raise BandwidthError(f"A bandwidth search needs over {lag} distinct times; there are {len(sample.distinct)}.")
    return float((sample.distinct[lag:] - sample.distinct[:-lag]).max())


def _ladder(first: float, last: float) -> list[float]:
    ratio = (last / first) ** (1 / 9)
    return sorted(ratio**k * first for k in range(10))


def _mean_gcv(sample: Sample, options: Options) -> float:
    span, code = sample.span, KERNELS.index(options.kernel)
    if options.data_type == "sparse":
        gap = widest_gap(sample, 3)
        first = 2.5 * (gap * 0.75 if gap > span / 4 else gap)
    else:
        first = (1.5 if options.data_type == "dense" else 2.0) * widest_gap(sample, 2)
    means, total = sample.time_means(sample.values), sample.time_weights.sum()
    peak = math.floor(_PEAK[options.kernel] * 1e6) / 1e6

    def criterion(bandwidth: float) -> float:
        fit = local_linear(sample.distinct, means, sample.time_weights, sample.distinct, bandwidth, code)
        squares = sample.observation_weights @ (sample.values - fit[sample.where]) ** 2
        return squares / (1 - span * peak / (total * bandwidth)) ** 2

    return min(reversed(_ladder(min(first, span), span / 4)), key=criterion)  # a tie goes to the wider


def _mean_cv(sample: Sample, options: Options, stream: RRandom) -> float:
    first = widest_gap(sample, 3) * (1.0 if options.data_type == "dense" else 2.5)
    if first > sample.span / 4:
        first *= 0.75
    width, code = len(sample.distinct), KERNELS.index(options.kernel)
    steps = 2.5 * sample.span / width * (width / 2.5) ** (np.arange(10) / 10)
    candidates = steps - steps.min() + first
    by_first_visit = np.argsort(sample.times[sample.offsets[:-1]], kind="stable")
    folds = deal_folds(by_first_visit, options.n_folds, stream)[sample.subject]
    losses = np.zeros((10, options.n_folds))
    for fold in np.unique(folds):
        train, test = sample.restricted(folds != fold), sample.restricted(folds == fold)
        means = train.time_means(train.values)
        for k, bandwidth in enumerate(candidates):
            fit = local_linear(train.distinct, means, train.time_weights, test.distinct, bandwidth, code)
            losses[k, fold] = test.observation_weights @ (test.values - fit[test.where]) ** 2
    losses[np.isnan(losses)] = np.inf
    if np.isinf(losses).any(axis=1).all():
        if np.isinf(losses).all():
            raise BandwidthError("Every candidate bandwidth for the mean leaves a held-out time without neighbours.")
        return float(candidates[0])
    return float(candidates[_choose(losses, options.one_se)])


def _choose(losses: Array, one_se: bool) -> int:
    """The best row of (candidates, folds), or the last within one standard error of it."""
    average = losses.mean(axis=1)
    best = int(average.argmin())
    if one_se and losses.shape[1] > 1:
        limit = average[best] + losses[best].std(ddof=1) / math.sqrt(losses.shape[1])
        return int(np.flatnonzero(average < limit).max(initial=best))
    return best


def select_covariance_bandwidth(raw: RawCovariance, grid: Array, options: Options, stream: RRandom) -> float:
    code, diagonal = KERNELS.index(options.kernel), raw.sample.span * math.sqrt(2)
    smallest = _neighbour_distance(raw)
    first = min(smallest * 0.2 if code == GAUSS else smallest, diagonal / 4)
    candidates = _ladder(first, diagonal / 4 if first < diagonal / 4 else diagonal / 2)
    by_folds, is_averaged = options.bw_cov == "cv", options.bw_cov == "gmean_gcv"
    loss = _surface_cv(raw, grid, options, stream) if by_folds else _surface_gcv(raw, grid, options)
    losses: list[Array] = []
    for bandwidth in reversed(candidates):  # from wide to narrow, until one fails
        found = loss(bandwidth)
        if not np.isfinite(found).all():
            if losses and not (is_averaged and _has_weightless_windows(raw, grid, bandwidth, code)):
                smallest = candidates[-len(losses)]
            break
        losses.insert(0, found)
    best = candidates[_choose(np.array(losses), options.one_se) - len(losses) if losses else -1]
    return math.sqrt(best * smallest) if is_averaged else best


def _has_weightless_windows(raw: RawCovariance, grid: Array, bandwidth: float, code: int) -> bool:
    """Whether each window has enough pairs, but some have them all on the edge, where the kernel is 0.

    That happens at the narrowest candidate if the times lie on a lattice. fdapace counts such a bandwidth as possible.
    """
    if code == GAUSS:
        return False
    own, flat = (np.isnan(smooth_surface(raw, grid, bandwidth, each).values).any() for each in (code, RECT))
    return bool(own and not flat)


def _neighbour_distance(raw: RawCovariance) -> float:
    """The smallest square window that gives each design point three neighbours."""
    table, times = raw.table, raw.sample.distinct
    points = np.c_[table.s, table.t] if raw.diagonal else np.r_[np.c_[table.s, table.t], np.c_[times, times]]
    tree = scipy.spatial.KDTree(points, compact_nodes=False, balanced_tree=False)  # which is built far sooner
    one_half = points[points[:, 0] <= points[:, 1]]  # the other is its mirror image
    return float(tree.query(one_half, k=[4], p=np.inf)[0].max())


def _squared_error(pairs: Pairs, grid: Array) -> Callable[[Array], float]:
    """The weighted squared distance of the pairs from a gridded surface, as a function of the surface."""
    (a, u), (b, v) = locate(grid, pairs.s), locate(grid, pairs.t)

    def error(surface: Array) -> float:
        if np.isnan(surface).any():
            return np.inf
        near = surface[a, b] * (1 - v) + surface[a, b + 1] * v
        far = surface[a + 1, b] * (1 - v) + surface[a + 1, b + 1] * v
        return float(pairs.weight @ (pairs.product - near * (1 - u) - far * u) ** 2)

    return error


def _surface_gcv(raw: RawCovariance, grid: Array, options: Options) -> Callable[[float], Array]:
    table, code = raw.table, KERNELS.index(options.kernel)
    error = _squared_error(table, grid)

    def loss(bandwidth: float) -> Array:
        freedom = 1 - 3 / table.weight.sum() * (np.ptp(table.s) * _PEAK[options.kernel] / bandwidth) ** 2
        if freedom <= 0:
            return np.array([np.inf])
        return np.array([(error(smooth_surface(raw, grid, bandwidth, code).values) + raw.scatter) / freedom**2])

    return loss


def _surface_cv(raw: RawCovariance, grid: Array, options: Options, stream: RRandom) -> Callable[[float], Array]:
    sample, code = raw.sample, KERNELS.index(options.kernel)
    unrolled = dataclasses.replace(sample, values=raw.residuals).unrolled()
    pairs = dataclasses.replace(raw, sample=unrolled, residuals=unrolled.values).listed()
    folds = deal_folds(np.arange(len(pairs.s)), options.n_folds, stream)
    if len(np.unique(folds)) < options.n_folds:
        raise BandwidthError(f"{len(folds)} pairs of observations are too few for {options.n_folds} folds.")
    errors = [_squared_error(pairs[folds == fold], grid) for fold in range(options.n_folds)]
    if code == GAUSS:  # a fold is not symmetric, and with this kernel fdapace mirrors the other triangle
        pairs = dataclasses.replace(pairs, s=pairs.t, t=pairs.s)
    parts = [pairs[folds == fold].merged() for fold in range(options.n_folds)]

    @functools.cache
    def training(fold: int) -> Pairs:
        rest = pairs[folds != fold]  # not merged: here fdapace counts a repeated pair among a window's three
        return rest[np.argsort(rest.s, kind="stable")]

    def loss(bandwidth: float) -> Array:
        each = [pair_moments(part, grid, bandwidth, code) for part in parts]
        found = np.empty(options.n_folds)
        for fold, error in enumerate(errors):
            moments = np.sum(each[:fold] + each[fold + 1 :], axis=0)
            surface = solve_planes(moments, moments[0], functools.partial(training, fold), grid, bandwidth, code)
            found[fold] = error(surface.values)
        return found

    return loss
