"""A Gaussian mixture of scores, from many short runs of EM and one long one (Biernacki, Celeux and Govaert 2003).

The draws, the budgets and the rules for stopping are those of R's EMCluster, so a seed leads to the same optimum.
"""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ...numerics.mixture_em import expect, maximise
from ...rlang.random import RRandom

_SHORT_STEPS, _SHORT_GAIN = 200, 1e-2  # for all short runs together; a run ends at this share of its gain so far
_LONG_STEPS, _LONG_GAIN = 1000, 1e-6  # a share of the log-likelihood
_ATTEMPTS = 10  # at a mixture in which every cluster has more members than there are scores
_MOST_STARTS, _MOST_DRAWS = 400, 20_000  # where EMCluster would go on for ever


class CollapseError(ValueError):
    """No start led to a maximum of the likelihood."""


@dataclass(frozen=True, eq=False)
class Mixture:
    weights: Array  # (k,)
    means: Array  # (k, p)
    covariances: Array  # (k, p, p)

    def check(self) -> None:
        """Raise unless the shapes agree. The kernels do not check bounds, and a model may come from a file."""
        k, p = self.means.shape
        if (self.weights.shape, self.covariances.shape) != ((k,), (k, p, p)):
            raise ValueError("The mixture's parts are inconsistent.")

    @classmethod
    def of_shares(cls, points: Array, shares: Array) -> "Mixture":
        k, p = shares.shape[1], points.shape[1]
        found = cls(np.empty(k), np.empty((k, p)), np.empty((k, p, p)))
        maximise(points, shares, found.weights, found.means, found.covariances)
        return found

    def expectation(self, points: Array) -> tuple[Array, float]:
        """(n, k) each point's probabilities, and the log-likelihood, which is NaN if a cluster has collapsed."""
        k, p = self.means.shape
        if points.shape[1] != p:
            raise ValueError(f"The mixture is one of {p} scores, not of {points.shape[1]}.")
        shares, work = np.empty((len(points), k)), np.empty((p + 1, p))
        return shares, expect(points, self.weights, self.means, self.covariances, shares, work)

    @property
    def n_parameters(self) -> int:
        k, p = self.means.shape
        return k * (1 + p + p * (p + 1) // 2) - 1


@dataclass(frozen=True, eq=False)
class Climb:
    """Where a run of EM ended."""

    mixture: Mixture
    shares: Array
    log_likelihood: float  # NaN if a cluster collapsed
    steps: int

    @property
    def labels(self) -> Array:
        return self.shares.argmax(axis=1)

    @property
    def is_stable(self) -> bool:
        """Whether every cluster has enough members for its covariance."""
        k, p = self.mixture.means.shape
        return bool(np.bincount(self.labels, minlength=k).min() > p)


def climb(points: Array, mixture: Mixture, most: int = _LONG_STEPS, is_short: bool = False) -> Climb:
    shares, first = mixture.expectation(points)
    height, steps = first, 0
    while steps < most and np.isfinite(height):
        better = Mixture.of_shares(points, shares)
        next_shares, next_height = better.expectation(points)
        if next_height < height:  # by rounding. EMCluster takes the step back, and counts one less.
            return Climb(mixture, shares, height, steps - 1)
        enough = _SHORT_GAIN * (next_height - first) if is_short else _LONG_GAIN * abs(height)
        is_done = next_height - height <= enough
        mixture, shares, height, steps = better, next_shares, next_height, steps + 1
        if is_done:
            break
    return Climb(mixture, shares, height, steps)


def fit_mixture(scores: Array, k: int, stream: RRandom) -> Climb:
    points = np.ascontiguousarray(scores, dtype=float)
    n, p = points.shape
    if n < k * (p + 1):
        raise ValueError(
            f"{k} clusters of {p} scores need at least {k * (p + 1)} curves, but there are {n}. Ask for fewer "
            "clusters, or keep fewer components."
        )
    found = None
    for _ in range(_ATTEMPTS):
        start = Mixture.of_shares(points, np.ones((n, 1))) if k == 1 else _best_short_run(points, k, stream)
        if start is not None and np.isfinite((attempt := climb(points, start)).log_likelihood):
            found = attempt
            if found.is_stable:
                break
    if found is None or not np.isfinite((last := climb(points, found.mixture)).log_likelihood):
        raise CollapseError(
            f"In every mixture of {k} clusters, one shrinks to a few curves, or to curves with the same scores. Ask "
            "for fewer clusters, or keep fewer components."
        )
    return Climb(last.mixture, last.shares, last.log_likelihood, max(found.steps + last.steps, 1))


def _best_short_run(points: Array, k: int, stream: RRandom) -> Mixture | None:
    best, height, left = None, -np.inf, _SHORT_STEPS
    for _ in range(_MOST_STARTS):
        run = climb(points, _random_start(points, k, stream), left, is_short=True)
        if run.log_likelihood >= height:
            best, height = run.mixture, run.log_likelihood
        if (left := left - run.steps) <= 0:
            break
    return best


def _random_start(points: Array, k: int, stream: RRandom) -> Mixture:
    """Each point joins the nearest of k random ones."""
    n, p = points.shape
    for _ in range(_MOST_DRAWS):
        labels = nearest(points, points[_distinct_rows(n, stream.runif(k))])
        if (sizes := np.bincount(labels, minlength=k)).min() > p:
            found = Mixture.of_shares(points, np.eye(k)[labels])
            return Mixture(found.weights, found.means, found.covariances * (sizes / (sizes - 1))[:, None, None])
    raise ValueError(
        f"No random start gives each of {k} clusters the {p + 1} curves that {p} scores need. Ask for fewer clusters, "
        "or keep fewer components."
    )


def _distinct_rows(n: int, uniforms: Array) -> list[int]:
    """From an urn of n, in which the last ball fills each gap."""
    moved: dict[int, int] = {}
    rows = []
    for left, uniform in zip(range(n, 0, -1), uniforms.tolist()):
        place = int(left * uniform)
        rows.append(moved.get(place, place))
        moved[place] = moved.get(left - 1, left - 1)
    return rows


def nearest(points: Array, centres: Array) -> Array:
    gaps = points[:, None, :] - centres
    return np.einsum("nkp,nkp->nk", gaps, gaps).argmin(axis=1)
