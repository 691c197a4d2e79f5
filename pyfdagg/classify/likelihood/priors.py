"""The priors, for values of unit residual variance. Discrete ones let the data choose a size and a smoothness."""

import itertools

import numpy as np

from ..._numeric import Array
from .waves import SIZE

RANK = 7

# A curve's state: how much its factors vary (heavy tails), whether its level is shifted, and how noisy it is.
FACTOR_SCALES, NOISE_SCALES = np.array([0.35, 1.0, 2.8, 8.0]), np.array([1.0, 5.0])
STATE_COUNTS = (np.array([1.0, 8.0, 1.0, 0.3]), np.array([9.0, 1.0]), np.array([4.0, 1.0]))  # Dirichlet
STATES = np.array(list(itertools.product(*(range(len(counts)) for counts in STATE_COUNTS))))
LEVEL_VARIANCES = 10.0 ** np.arange(-4, 0.6, 0.5)
SHIFT_VARIANCE = 9.0
NOISE_SQUARES, LEAST_NOISE = 1e-3, 1e-5  # a sum of squares that the noise is credited with, and its least variance

# Standard deviations of a class's log variances about the common ones: (all factors alike, each on its own).
CLASS_SPREADS = list(itertools.product((0.001, 0.7), (0.001, 0.25, 0.7)))

# How a function's variance is shared among the waves: the wave at which it has halved, and its rate of decay.
CUTS_AND_RATES = list(itertools.product((1, 2, 4, 8), (4, 8)))
_LEAST_SHARE = 1e-8
SHAPES = np.array([1 / (1 + (np.arange(SIZE) / cut) ** rate) + _LEAST_SHARE for cut, rate in CUTS_AND_RATES])
SHAPES /= SHAPES.sum(axis=1, keepdims=True)
_SIZE_STEP = 0.5  # in the decimal logarithm


class Spectra:
    """Candidate prior variances for a function's coefficients: every shape at sizes from 10**low to 10**high."""

    def __init__(self, low: float, high: float) -> None:
        sizes = 10.0 ** np.arange(low, high + _SIZE_STEP / 2, _SIZE_STEP)
        self.table = (sizes[:, None, None] * SHAPES).reshape(-1, SIZE)
        self._log_determinants, self._precisions = np.log(self.table).sum(axis=1), (1 / self.table).T

    def draw(self, coefficients: Array, rng: np.random.Generator) -> Array:
        """A candidate for each function, from its posterior."""
        return self.table[pick(-0.5 * (self._log_determinants + coefficients**2 @ self._precisions), rng)]


def pick(log_weights: Array, rng: np.random.Generator) -> Array:
    """An index along the last axis, drawn in proportion to the weights."""
    running = np.exp(log_weights - log_weights.max(axis=-1, keepdims=True)).cumsum(axis=-1)
    return (running < rng.random((*running.shape[:-1], 1)) * running[..., -1:]).sum(axis=-1)


COMMON_MEAN, LOADING = Spectra(-2, 4.5), Spectra(-3, 0.5)
# Of a class's departure from the common mean. The candidate in row SHARED says that there is none.
SHARED, _NEXT_TO_NOTHING = 0, 1e-9
DEPARTURES = np.vstack([np.full(SIZE, _NEXT_TO_NOTHING), Spectra(-2, 0.5).table])

# Where a chain starts: at a middling shape, with a mean that is nearly free and departures of unit size.
FIRST_SHAPE = SHAPES[CUTS_AND_RATES.index((4, 4))]
FIRST_DEPARTURE = int(np.abs(DEPARTURES - FIRST_SHAPE).sum(axis=1).argmin())
