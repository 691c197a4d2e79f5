"""A bootstrap interval for the mean, on R's random stream."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import scipy

from ..._numeric import Array, require_count, require_level
from ..._stored import Stored
from ..._types import CurvesLike, RSeed, Seed
from ...data.curves import Curves
from ...errors import BandwidthError, NotPortedError, warn
from ...numerics.curve_smoothing import local_polynomial, reach_of
from ...numerics.grids import require_grid_size
from ...numerics.kernels import KERNELS
from ...numerics.local_polynomials import kernel_powers, solve_moments
from ...numerics.sample import Sample
from ...rlang.random import RRandom, r_stream
from ..pace.bandwidth import select_mean_bandwidth
from ..pace.estimator import PACE
from ..pace.options import Options
from .inputs import options_in, screened

_DRAWS_PER_BLOCK = 2_000_000  # of curves, which bounds the memory of the resamples
_TIMES_PER_BLOCK = 20_000  # the same for the kernel's table
_LINE = np.array([[0, 1, 3], [1, 2, 4]])  # the equations of a local line, from the five sums of `_curve_moments`


@dataclass(frozen=True)
class MeanInterval(Stored):
    """What `mean_interval` returns: the `lower` and `upper` limit at each time of `grid`."""

    grid: Array
    lower: Array
    upper: Array


def mean_interval(
    X: CurvesLike,
    level: float = 0.95,
    n_resamples: int = 999,
    *,
    pace: PACE | None = None,
    random_state: RSeed | Seed = None,
) -> MeanInterval:
    """Return a pointwise bootstrap interval for the mean curve: fdapace's `GetMeanCI`.

    The limits are percentiles of the mean over resamples of the curves. A grid point is left out if some resample
    has no mean there. For irregular times, that is so at both ends.

    Parameters
    ----------
    X : the curves.
    level : the interval's coverage at each time, between 0 and 1.
    n_resamples : the number of resamples.
    pace : a `PACE`, which holds the options for the mean. By default they are fdapace's.
    random_state : an integer draws the resamples that R draws after `set.seed`. The default is that of `pace`.
    """
    require_level(level)
    n_resamples, options, curves = require_count("n_resamples", n_resamples, 2), options_in(pace), screened(X)
    sample = Sample.of(curves, rounded=False)
    if len(curves) < 2 or not sample.span > 0:
        raise ValueError("An interval for the mean needs at least two curves, and two distinct times.")
    options = _usable(options).resolved(sample)
    stream = r_stream(options.random_state if random_state is None else random_state)
    if options.estimation == "cross_sectional":
        grid, means = sample.distinct, _cross_sectional(sample, _counts(stream, len(curves), n_resamples))
    else:
        require_grid_size(options.n_grid, "The grid", "Give a smaller n_grid.")
        grid = np.linspace(sample.distinct[0], sample.distinct[-1], options.n_grid)
        if isinstance(options.bw_mean, str):
            means = np.array([_with_own_bandwidth(curves, grid, options, stream) for _ in range(n_resamples)])
        else:
            means = _smoothed(sample, grid, options, _counts(stream, len(curves), n_resamples))
    kept = np.isfinite(means.sum(axis=0))
    _check_gaps(grid, kept)
    lower, upper = np.quantile(means[:, kept], [(1 - level) / 2, (1 + level) / 2], axis=0)
    return MeanInterval(grid[kept], lower, upper)


def _usable(options: Options) -> Options:
    if options.mean is not None:
        raise NotPortedError("pace has a given mean, which no resample would change. Leave it out.")
    unused = {"out_percent": options.out_percent != (0, 1), "n_bins": options.n_bins, "user_grid": options.user_grid}
    for name in filter(unused.get, unused):
        warn(f"As in fdapace, {name} has no effect on the interval for the mean.")
    return options


def _counts(stream: RRandom, n: int, n_resamples: int) -> Iterator[Array]:
    """Blocks of (resamples, n): how often each curve was drawn."""
    most = max(1, _DRAWS_PER_BLOCK // n)
    for start in range(0, n_resamples, most):
        size = min(most, n_resamples - start)
        cells = stream.bootstrap(n, size) + n * np.arange(size)[:, None]
        yield np.bincount(cells.ravel(), minlength=size * n).reshape(size, n).astype(float)


def _by_curve(sample: Sample, values: Array) -> "scipy.sparse.csr_matrix":
    """(curves, distinct times)."""
    return scipy.sparse.csr_matrix((values, sample.where, sample.offsets), (len(sample.weights), len(sample.distinct)))


def _cross_sectional(sample: Sample, blocks: Iterator[Array]) -> Array:
    values, seen = (_by_curve(sample, cells).toarray() for cells in (sample.values, np.ones(len(sample.values))))
    means = []
    for counts in blocks:
        if not (totals := counts @ seen).all():
            time = sample.distinct[totals.min(axis=0).argmin()]
            raise ValueError(f'A resample has no observation at time {time:g}; use data_type="sparse".')
        means.append(counts @ values / totals)
    return np.vstack(means)


def _smoothed(sample: Sample, grid: Array, options: Options, blocks: Iterator[Array]) -> Array:
    """A local line's sums are linear in the counts of the curves, so one product gives those of all resamples."""
    code, level = KERNELS.index(options.kernel), sample.values.mean()
    moments = _curve_moments(sample, sample.values - level, grid, options.bw_mean, code)
    firsts, lasts = sample.times[sample.offsets[:-1]], sample.times[sample.offsets[1:] - 1]
    found = []
    for counts in blocks:
        means = level + solve_moments((counts @ moments).reshape(len(moments), -1), _LINE, 0).reshape(len(counts), -1)
        covered = (counts @ (firsts[:, None] <= grid) > 0) & (counts @ (lasts[:, None] >= grid) > 0)
        wanted = covered.all(axis=0)
        for row in np.flatnonzero(np.isnan(means[:, wanted]).any(axis=1)):
            if (doubtful := np.isnan(means[row]) & wanted).any():
                means[row, doubtful] = _mean_of(sample.reweighted(counts[row]), grid[doubtful], options.bw_mean, code)
                wanted &= ~np.isnan(means[row])
        found.append(np.where(wanted, means, np.nan))
    return np.vstack(found)


def _curve_moments(sample: Sample, values: Array, grid: Array, bandwidth: float, code: int) -> Array:
    """(5, curves, G): each curve's sums of the kernel times 1, u, u^2, y and u y."""
    low, high = grid - reach_of(bandwidth, code), np.nextafter(grid + reach_of(bandwidth, code), -np.inf)
    ones, ys = _by_curve(sample, np.ones(len(values))).tocsc(), _by_curve(sample, values).tocsc()
    sums = np.zeros((len(sample.weights), 5 * len(grid)))
    for start in range(0, len(sample.distinct), _TIMES_PER_BLOCK):
        part = slice(start, start + _TIMES_PER_BLOCK)
        table = kernel_powers(sample.distinct[part], grid, low, high, bandwidth, code, False, 3)
        table, rows = table.reshape(len(table), -1), np.unique(ones[:, part].indices)
        sums[rows] += np.hstack([ones[:, part][rows] @ table, ys[:, part][rows] @ table[:, : 2 * len(grid)]])
    return np.ascontiguousarray(sums.reshape(len(sums), 5, -1).swapaxes(0, 1))


def _with_own_bandwidth(curves: Curves, grid: Array, options: Options, stream: RRandom) -> Array:
    """The mean of the next resample, with the bandwidth that the rule chooses for it."""
    sample = Sample.of(curves[stream.sample(len(curves), replace=True)], rounded=False)
    bandwidth = select_mean_bandwidth(sample, options, stream)
    means = _mean_of(sample, grid, bandwidth, KERNELS.index(options.kernel))
    return np.where((grid >= sample.distinct[0]) & (grid <= sample.distinct[-1]), means, np.nan)


def _mean_of(sample: Sample, targets: Array, bandwidth: float, code: int) -> Array:
    means = sample.time_means(sample.values)
    return local_polynomial(sample.distinct, means, sample.time_weights, targets, bandwidth, code)


def _check_gaps(grid: Array, kept: Array) -> None:
    if not kept.any():
        raise BandwidthError("No grid point has a mean in every resample. Widen bw_mean, or give more curves.")
    places = np.flatnonzero(kept)
    if len(gaps := np.setdiff1d(np.arange(places[0], places[-1]), places)):
        warn(
            f"In some resamples, bw_mean leaves too few observations near {len(gaps)} inner grid points, such as "
            f"{grid[gaps[0]]:.8g}. They are left out."
        )
