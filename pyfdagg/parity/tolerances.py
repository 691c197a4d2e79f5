"""Every tolerance, with its reason."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tolerance:
    """An element may be off by `limit` times its own size, or by `floor` times the size of the largest."""

    limit: float
    floor: float
    reason: str


TOLERANCES = {
    "exact": Tolerance(0.0, 0.0, "Counts, names, flags and random indices have no rounding."),
    "grid": Tolerance(1e-12, 1e-14, "A few operations on times that were rounded to 14 digits."),
    "estimate": Tolerance(1e-8, 1e-12, "Sums and small solves in another order: half the digits of a double."),
    "eigenfunction": Tolerance(1e-7, 1e-11, "The covariance's error, divided by a gap between eigenvalues."),
    "score": Tolerance(1e-6, 1e-10, "The errors of all earlier stages, through the inverse of a curve's covariance."),
    "probability": Tolerance(1e-8, 1e-12, "A classifier of given scores is a few small solves."),
    "pipeline": Tolerance(1e-6, 1e-10, "Probabilities inherit the error of the scores."),
    "maximum": Tolerance(1e-8, 1e-12, "The height of a likelihood's maximum, at which two searches ended."),
    "maximiser": Tolerance(
        1e-3, 1e-5, "Where they ended. A maximum is flat, so its place has about half the digits of its height."
    ),
    "early_stop": Tolerance(1e-3, 1e-3, "rms stops its search once -2 log likelihood gains less than 0.025."),
    "further_gain": Tolerance(
        1e-5, 0.0, "What one more step of EM adds to R's log-likelihood, as a share of it. EMCluster stops at 1e-6."
    ),
    "bias": Tolerance(
        0.5,
        0.0,
        "Random classifiers: the root mean square gap between the two seed averages, in units of R's seed-to-seed "
        "standard deviation. The gap includes Monte Carlo noise (0.22 at 40 seeds), so it overstates any bias.",
    ),
    "largest_bias": Tolerance(
        1.0, 0.0, "Random classifiers: the same gap for the one worst probability, which an average would hide."
    ),
    "spread": Tolerance(
        0.2, 0.0, "Random classifiers: the absolute log ratio of the two seed-to-seed standard deviations."
    ),
    "recording": Tolerance(1e-6, 1e-6, "A recording against live R, which may run on another BLAS."),
}

# For a user's own function, unless `Rules` says otherwise.
FUNCTIONS = Tolerance(1e-8, 2e-14, "Half the digits of a double, down to a hundred roundings of the largest element.")
# Rounding leaves about 1e-16 of the largest element where there should be a zero, and its square in a sum of squares.
# An element of R's below this share of the largest is therefore a number, such as a far tail's probability.
LEAST_ROUNDING = 1e-39
# Two whole doubles below this are counts, and must be equal. Above, a double may be whole by rounding alone.
COUNTS_BELOW = 1e12

# Where a quantity is ill conditioned, its tolerance grows by this multiple of the first-order error bound ...
SAFETY = 30.0
# ... but no bound excuses an error above this share of the element's size: the stage is then unjudged.
CEILING = 1e-3
# For the ceiling, an element counts as at least this share of the largest.
CEILING_FLOOR = 0.1
# In fdapace's functions beyond FPCA, no bound excuses an error above this share of the largest element.
MOST_EXCUSED = 5e-6
# The share of its own size by which a small element of an iterative fit may inherit the error of the largest.
MOST_CARRIED = 1e-5
