"""Every tolerance, with its reason. An error is max|python - R| / max|R| unless the reason says otherwise."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tolerance:
    limit: float
    reason: str


TOLERANCES = {
    "exact": Tolerance(0.0, "Counts, names, flags and random indices have no rounding."),
    "grid": Tolerance(1e-12, "A few operations on times that were rounded to 14 digits."),
    "estimate": Tolerance(1e-8, "Sums and small solves in another order: half the digits of a double."),
    "eigenfunction": Tolerance(1e-7, "The covariance's error, divided by a gap between eigenvalues."),
    "score": Tolerance(1e-6, "The errors of all earlier stages, through the inverse of a curve's covariance."),
    "probability": Tolerance(1e-8, "Absolute. A classifier of given scores is a few small solves."),
    "pipeline": Tolerance(1e-6, "Absolute. Probabilities inherit the error of the scores."),
    "bias": Tolerance(
        0.5,
        "Random classifiers: the root mean square gap between the two seed averages, in units of R's seed-to-seed "
        "standard deviation. The gap includes Monte Carlo noise (0.22 at 40 seeds), so it overstates any bias.",
    ),
    "spread": Tolerance(0.2, "Random classifiers: the absolute log ratio of the two seed-to-seed standard deviations."),
    "recording": Tolerance(1e-6, "A recording against live R, which may run on another BLAS."),
}

# Where a quantity is ill conditioned its tolerance grows by this multiple of the first-order error bound ...
SAFETY = 30.0
# ... but an error above this is never a match: within its bound, it is a known difference.
UNJUDGED = 1e-3
