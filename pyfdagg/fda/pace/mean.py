"""The mean function, at every distinct observed time."""

from collections.abc import Callable

from ..._numeric import Array
from ...numerics.curve_smoothing import local_linear
from ...numerics.interpolation import spline
from ...numerics.kernels import KERNELS
from ...numerics.sample import Sample
from ...rlang.random import RRandom
from .bandwidth import select_mean_bandwidth
from .options import Options


def estimate_mean(sample: Sample, options: Options, stream: Callable[[], RRandom]) -> tuple[Array, float | None]:
    """The (p,) mean at `sample.distinct`, and the bandwidth if it was smoothed."""
    if options.mean is not None:
        require_cover("mean", options.mean[0], sample.distinct, sample.slack)
        return spline(options.mean[0], options.mean[1], sample.distinct), None
    means = sample.time_means(sample.values)
    if options.estimation == "cross_sectional":
        return means, None
    bandwidth = options.bw_mean
    if isinstance(bandwidth, str):
        bandwidth = select_mean_bandwidth(sample, options, stream())
    code = KERNELS.index(options.kernel)
    return local_linear(sample.distinct, means, sample.time_weights, sample.distinct, bandwidth, code), bandwidth


def require_cover(name: str, given: Array, needed: Array, slack: float) -> None:
    # Times are rounded to 14 digits, which moves an end by up to 23 slacks.
    if given[0] > needed[0] + 25 * slack or given[-1] < needed[-1] - 25 * slack:
        raise ValueError(
            f"The given {name} covers times {given[0]:g} to {given[-1]:g}, "
            f"but the data need {needed[0]:g} to {needed[-1]:g}."
        )
