"""The priors, for values of unit residual variance. Discrete ones let the data choose a size and a smoothness."""

import itertools

import numpy as np

from .._numeric import Array
from .waves import SIZE

RANK = 7

# A curve's state: how much its factors vary (heavy tails), whether its level is shifted, and how noisy it is.
FACTOR_SCALES, NOISE_SCALES = np.array([0.35, 1.0, 2.8, 8.0]), np.array([1.0, 5.0])
STATE_COUNTS = (np.array([1.0, 8.0, 1.0, 0.3]), np.array([9.0, 1.0]), np.array([4.0, 1.0]))  # Dirichlet
STATES = np.array(list(itertools.product(*(range(len(counts)) for counts in STATE_COUNTS))))
LEVEL_VARIANCES = 10.0 ** np.arange(-4, 0.6, 0.5)
SHIFT_VARIANCE = 9.0
LEAST_NOISE = 1e-5

# Standard deviations of a class's log variances about the common ones: (all factors alike, each on its own).
CLASS_SPREADS = list(itertools.product((0.001, 0.7), (0.001, 0.25, 0.7)))

# How a function's variance is shared among the waves: a cut-off and a rate of decay.
SHAPES = np.array([1 / (1 + (np.arange(SIZE) / cut) ** rate) + 1e-8 for cut in (1, 2, 4, 8) for rate in (4, 8)])
SHAPES /= SHAPES.sum(axis=1, keepdims=True)


class Spectra:
    """Candidate prior variances for a function's coefficients: every shape at sizes from 10**low to 10**high."""

    def __init__(self, low: float, high: float) -> None:
        self.table = (10.0 ** np.arange(low, high + 0.1, 0.5)[:, None, None] * SHAPES).reshape(-1, SIZE)
        self._log_determinants, self._precisions = np.log(self.table).sum(axis=1), (1 / self.table).T

    def draw(self, coefficients: Array, rng: np.random.Generator) -> Array:
        """A candidate for each function, from its posterior."""
        return self.table[pick(-0.5 * (self._log_determinants + coefficients**2 @ self._precisions), rng)]


def pick(log_weights: Array, rng: np.random.Generator) -> Array:
    """An index along the last axis, drawn in proportion to the weights."""
    running = np.exp(log_weights - log_weights.max(axis=-1, keepdims=True)).cumsum(axis=-1)
    return (running < rng.random((*running.shape[:-1], 1)) * running[..., -1:]).sum(axis=-1)


COMMON_MEAN, LOADING = Spectra(-2, 4.5), Spectra(-3, 0.5)
CLASS_MEANS = np.vstack([np.full(SIZE, 1e-9), Spectra(-2, 0.5).table])  # the first says that the classes share a mean
