"""The sampler's step for the common mean, each class's departure from it, and the priors of both."""

import numpy as np

from ..._numeric import Array
from .normals import draw_normal, solve
from .priors import COMMON_MEAN, DEPARTURES, FIRST_DEPARTURE, FIRST_SHAPE, SHARED, pick
from .waves import SIZE

_FIRST_MEAN_SIZE = 3000
_RIVALS, _RIVALS_EVERY = 3, 3  # weighing priors is the dearest step, so only a few are tried, and not in every sweep
_IDENTITY = np.eye(SIZE)


class ClassMeans:
    """Generalised least squares, under priors that are drawn too."""

    def __init__(self, centre: Array) -> None:
        self.centre = np.r_[0.0, centre[1:]]  # the smoothness prior is on the whole mean, less its level
        self.mean_prior, self.departure, self.sweeps = _FIRST_MEAN_SIZE * FIRST_SHAPE, FIRST_DEPARTURE, 0

    def draw(self, informations: Array, pulls: Array, rng: np.random.Generator) -> Array:
        """(C, p) from each class's B' inv(V) B (C, p, p) and B' inv(V) y (C, p)."""
        candidates = self._candidates(rng)
        precisions = 1 / DEPARTURES[candidates]
        own = informations + precisions[:, None, :, None] * _IDENTITY
        right = np.concatenate([pulls[:, :, None], informations], axis=2)
        commons, evidence = [], np.zeros(len(candidates))
        for k, precision in enumerate(precisions):  # the law of the common mean, with the departures integrated out
            solved = list(map(solve, own[k], right))
            total = precision[:, None] * sum(x for x, _ in solved)
            common = (total[:, 1:] + total[:, 1:].T) / 2 + _IDENTITY / self.mean_prior
            pull = total[:, 0] - self.centre / self.mean_prior
            commons.append((common, pull))
            if len(candidates) > 1:
                mode, log_determinant = solve(common, pull)
                fits = sum(b @ x[:, 0] - determinant for b, (x, determinant) in zip(pulls, solved))
                evidence[k] = (fits + len(pulls) * np.log(precision).sum() + pull @ mode - log_determinant) / 2
        evidence[0] += np.log(_RIVALS)  # a shared mean is as likely beforehand as its rivals together
        k = int(pick(evidence, rng))
        mean = draw_normal(*commons[k], rng)
        departures = [draw_normal(matrix, b - a @ mean, rng) for matrix, a, b in zip(own[k], informations, pulls)]
        self.departure, self.mean_prior = candidates[k], COMMON_MEAN.draw(mean + self.centre, rng)
        return mean + np.array(departures)

    def _candidates(self, rng: np.random.Generator) -> list[int]:
        """Rows of DEPARTURES: the current one alone, or else a shared mean and its rivals."""
        rivals = list(rng.integers(SHARED + 1, len(DEPARTURES), _RIVALS))
        is_weighed = self.sweeps % _RIVALS_EVERY == 0
        self.sweeps += 1
        if self.departure != SHARED:
            rivals[0] = self.departure
        return [SHARED, *rivals] if is_weighed else [self.departure]
