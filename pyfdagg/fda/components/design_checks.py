"""What curves must have for their covariance to be estimated."""

from ..._numeric import Array
from ...numerics.sample import Sample

_SHORT_CURVES = 0.5  # of the time range
_UNEVEN = 0.15  # the effective share of the curves, below which a few long ones hold most pairs


def require_repeats(sample: Sample, method: str) -> None:
    if sample.size < 2:
        raise ValueError(f"{method} needs at least 2 curves; there is {sample.size:g}.")
    if sample.counts.max() < 2:
        raise ValueError(f"Every curve has one observation; {method} needs repeated measurements.")
    if not sample.span > 0:
        raise ValueError("The times are all equal to 14 significant digits. Measure them from a nearer origin.")


def require_variation(sample: Sample, method: str) -> None:
    require_repeats(sample, method)
    if sample.values.min() == sample.values.max():
        raise ValueError(f"Every value is {sample.values[0]:g}: the curves show no variation to model.")


def short_curves(sample: Sample) -> str:
    """Empty unless the design says nothing of the covariance between early and late times."""
    seen = sample.counts > 0
    longest = (sample.times[sample.offsets[1:][seen] - 1] - sample.times[sample.offsets[:-1][seen]]).max()
    if longest >= _SHORT_CURVES * sample.span:
        return ""
    return (
        f"No subject is followed for more than {longest:.4g}, of a time range of {sample.span:.4g}: the covariance "
        "of times further apart is a guess, and so are the components."
    )


def pair_counts(sample: Sample) -> Array:
    return sample.counts * (sample.counts - 1.0)


def has_uneven_counts(sample: Sample) -> bool:
    """By Kish's effective sample size, where each curve has the weight of its pairs of visits."""
    pairs, weights = pair_counts(sample), sample.weights
    return bool((weights @ pairs) ** 2 < _UNEVEN * (weights @ (pairs > 0)) * (weights @ pairs**2))
