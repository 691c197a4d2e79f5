"""The two bandwidths of a cross-covariance, by generalised cross-validation."""

import itertools
from collections.abc import Callable

import numpy as np
import scipy

from ..._numeric import Array
from ...data.curves import Curves
from ...errors import BandwidthError, FitWarning, warn
from ...numerics.kernels import GAUSS
from ...numerics.lbfgsb import minimise
from ..fitcheck.folds import sampled
from .products import can_be_listed, partners

SEARCHES = ("auto", "l-bfgs-b", "grid")
GAUSS_PEAK = 0.398942  # as fdapace rounds it. Its score has this constant whatever the kernel.
_NEIGHBOURS = (5, 45)  # that the narrowest and the widest window must hold, around any pair of times
_CANDIDATES = 10  # on each axis of the grid
_START = 0.95  # of the widest
_MOST_STEPS = 52
_SAMPLED_CURVES = 1000
_STALLED = 0.01  # R's search has stalled if a bandwidth can move by this share ...
_WORTH_IT = 1e-6  # ... and so lower the score by this share
Cost = Callable[[Array], float]


def require_bandwidth_or_gauss(bandwidth: object, code: int) -> None:
    if bandwidth is None and code != GAUSS:
        raise ValueError("Only the Gaussian kernel has a bandwidth search. Give the bandwidth.")


def bounds_for(curves: Curves, name: str) -> Array:
    """The narrowest bandwidth to try, and the widest."""
    if not can_be_listed(curves.offsets, curves.offsets):
        curves = sampled(curves, _SAMPLED_CURVES, np.random.default_rng(0))[0]
        warn(
            f"{name} has too many pairs of times to list, so the range of the bandwidth search is taken from "
            f"{len(curves):,} of its curves. fdapace takes it from all, and would search narrower bandwidths."
        )
    left, right = partners(curves.offsets, curves.offsets)
    pairs = np.unique(curves.times[left] + 1j * curves.times[right])
    if len(pairs) <= _NEIGHBOURS[1]:
        raise BandwidthError(
            f"A bandwidth search needs over {_NEIGHBOURS[1]} distinct pairs of times within the curves of {name}; "
            f"there are {len(pairs)}. Give the bandwidth."
        )
    points = np.c_[pairs.real, pairs.imag]
    one_half = points[pairs.real <= pairs.imag]  # the other is its mirror image
    distances, _ = scipy.spatial.KDTree(points).query(one_half, [k + 1 for k in _NEIGHBOURS], p=np.inf)
    return distances.max(axis=0)


def search_bandwidths(cost: Cost, lower: Array, upper: Array, search: str) -> tuple[float, float]:
    """`cost` is infinite for a pair that is too narrow."""
    if search == "grid":
        first, second = _on_grid(cost, lower, upper)
        return float(first), float(second)

    def finite(bandwidths: Array) -> float:
        if not np.isfinite(score := cost(bandwidths)):
            raise BandwidthError(f'The bandwidths {_shown(bandwidths)} have no score. Try search="grid".')
        return score

    found = minimise(finite, _START * upper, lower, upper, _MOST_STEPS)
    if search == "auto":
        found = _beyond_a_stall(finite, found, lower, upper)
    return float(found[0]), float(found[1])


def _on_grid(cost: Cost, lower: Array, upper: Array) -> Array:
    candidates = np.array(list(itertools.product(*np.linspace(lower, upper, _CANDIDATES).T)))
    scores = np.array(list(map(cost, candidates)))
    if not np.isfinite(scores.min()):
        raise BandwidthError("No candidate bandwidth has a score. Give the bandwidth.")
    return candidates[scores == scores.min()].max(axis=0)


def _beyond_a_stall(cost: Cost, found: Array, lower: Array, upper: Array) -> Array:
    """R's steps and its test of convergence depend on the units of time and value. This goes on without units."""
    if (score := cost(found)) == 0:
        return found
    shares = minimise(lambda x: cost(x * upper) / score, found / upper, lower / upper, np.ones(2), _MOST_STEPS)
    better = shares * upper
    if np.abs(better / found - 1).max() < _STALLED or cost(better) > score * (1 - _WORTH_IT):
        return found
    warn(
        f"In these units fdapace's search stalls at the bandwidths {_shown(found)}; {_shown(better)} have a lower "
        'score, and are used. search="l-bfgs-b" gives R\'s.',
        FitWarning,
    )
    return better


def _shown(bandwidths: Array) -> str:
    return f"{bandwidths[0]:.4g} and {bandwidths[1]:.4g}"
