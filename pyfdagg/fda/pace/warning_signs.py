"""Signs, read from a fit itself, that it cannot be right."""

import numpy as np

from ..._numeric import EPS, Array
from ...numerics.sample import Sample
from ..components.design_checks import has_uneven_counts, pair_counts, short_curves
from .fit import Fit

ADVICE = "check_fit, which `pyfdagg fpca` runs, tests the fit on held-out visits beside alternatives such as MixedFPCA."

_FAR_OUTSIDE = 0.5  # of the range of the values
_FAR_BEYOND = 10.0  # times an eigenvalue, which the mean square of conditional scores should not even reach
_WIDE_GAP, _GAP_BANDWIDTHS = 0.2, 2.0  # a gap is over this share of the time range, and over this many bandwidths
_BLOCK = 4096  # curves


def doubts_about(fit: Fit) -> str:
    """A warning, or nothing."""
    faults = list(filter(None, (*misfits(fit), _too_many(fit))))
    guesses = list(
        filter(None, (_gap(fit), short_curves(fit.scored), few_long_curves(fit.scored) if _is_lopsided(fit) else ""))
    )
    lead = ["This PACE fit is not to be trusted."] if faults else []
    return " ".join([*lead, *faults, *guesses, ADVICE]) if faults or guesses else ""


def misfits(fit: Fit) -> list[str]:
    """A sentence for each sign that shows in the scores."""
    return [found for found in (_outside(fit), _beyond(fit)) if found]


def _is_lopsided(fit: Fit) -> bool:
    """A smoothed covariance weighs a curve by its pairs of visits, but the variance weighs it by its visits.

    The noise is the difference of the two, so it is far off where they rest on different curves.
    """
    return fit.covariance.bandwidth is not None and has_uneven_counts(fit.scored)


def few_long_curves(sample: Sample) -> str:
    longest_first = np.sort(pair_counts(sample))[::-1].cumsum()
    count = int(np.searchsorted(longest_first, longest_first[-1] / 2)) + 1
    return (
        f"A few long curves decide the fit: the longest {count:,} of the {len(longest_first):,}, with up to "
        f"{sample.counts.max():,} visits, hold half of all pairs of visits, and PACE weighs every pair alike, as "
        "fdapace does. The covariance rests on those, and the noise variance may be several times too large or too "
        "small. MixedFPCA (--method mixed) weighs a curve by what it tells."
    )


def _outside(fit: Fit) -> str:
    scores, values = fit.scores.values, fit.scored.values
    functions = fit.model.basis.functions[:, : scores.shape[1]]
    low, high = np.inf, -np.inf
    for start in range(0, len(scores), _BLOCK):
        curves = fit.model.mean + scores[start : start + _BLOCK] @ functions.T
        low, high = min(low, curves.min()), max(high, curves.max())
    if max(values.min() - low, high - values.max()) <= _FAR_OUTSIDE * np.ptp(values):
        return ""
    return (
        f"The fitted curves run from {low:.4g} to {high:.4g}, far outside the data, "
        f"which run from {values.min():.4g} to {values.max():.4g}."
    )


def _beyond(fit: Fit) -> str:
    scores = fit.scores.values
    with np.errstate(divide="ignore", invalid="ignore"):
        ratios = fit.scored.weights @ scores**2 / fit.scored.size / fit.model.basis.eigenvalues[: scores.shape[1]]
    if not (ratios > _FAR_BEYOND).any():
        return ""
    worst = np.nanargmax(ratios)
    return f"The scores of component {worst + 1} vary {ratios[worst]:,.0f} times as much as its eigenvalue allows."


def _too_many(fit: Fit) -> str:
    count, times = fit.model.n_components, len(fit.scored.distinct)
    if count <= times or fit.options.covariance is not None:
        return ""
    return f"There are {count} components, but {times} distinct times can fix at most {times}."


def _gap(fit: Fit) -> str:
    times, bandwidth = fit.scored.distinct, fit.covariance.bandwidth
    at = np.diff(times).argmax()
    width = times[at + 1] - times[at]
    if not bandwidth or width <= max(_WIDE_GAP * fit.scored.span, _GAP_BANDWIDTHS * bandwidth):
        return ""
    return (
        f"No subject is seen between the times {times[at]:.6g} and {times[at + 1]:.6g}, a gap of "
        f"{width / bandwidth:.2g} bandwidths: what the fit shows between those times is a guess."
    )


def breaks_down(observed: Array, times: Array) -> Array:
    """For each of `times`, among the `observed` ones, whether fdapace can lose 1% of the noise variance there."""
    upper = np.clip(np.searchsorted(observed, times), 1, len(observed) - 1)
    width, size = observed[upper] - observed[upper - 1], np.maximum(np.abs(times), 1.0)
    rounding = EPS * (size / width) ** 2
    return (rounding > 0.01) | (rounding * size**2 > 1)  # by cancellation, or by a term left out
