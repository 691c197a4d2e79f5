"""The audit's warnings: what could mislead a user of these curves."""

import warnings

import numpy as np
import pandas as pd
from sklearn.base import clone

from ..curves import Curves
from ..errors import FitWarning
from ..fitcheck.result import FitCheck
from ..mixed.estimator import MixedFPCA
from ..pace.absurdity import ADVICE
from ..pace.estimator import PACE
from ..pace.sample import Sample
from ..parity.components.pace.unchanged import breaks_down

_OFTEN = 0.1  # of resamples, or of times
_STABLE = 0.7  # of splits, that share a number of components
_PROBED_TIMES = 200


def fitted_whole(pace: PACE | MixedFPCA, curves: Curves) -> tuple[PACE | MixedFPCA, str]:
    """A fit to all curves, and the doubts that it has of itself."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        whole = clone(pace).fit(curves)
    doubts = [str(warning.message) for warning in caught if issubclass(warning.category, FitWarning)]
    return whole, " ".join(doubts).replace(ADVICE, "").strip()


def flags_of(
    whole: PACE | MixedFPCA,
    doubts: str,
    sample: Sample,
    check: FitCheck | str | None,
    facts: pd.DataFrame,
    failures: list[str],
) -> dict[str, str]:
    """`facts` has a row for each split, and no column if no classifier used components."""
    found = {
        "doubtful_fit": doubts,
        "poor_fit": check.recommendation if isinstance(check, FitCheck) and not check.passed else "",
        "floored_noise": _floored_noise(whole, sample, facts) if isinstance(whole, PACE) else "",
        "unstable_k": _unstable_k(facts),
        "time_scale": _time_scale(whole, sample) if isinstance(whole, PACE) else "",
        "failures": _failures(facts, failures),
    }
    return {name: text for name, text in found.items() if text}


def _floored_noise(whole: PACE, sample: Sample, facts: pd.DataFrame) -> str:
    floored = facts["floored_share"].mean() if facts.size else 0.0
    if not whole.sigma2_floored_ and floored <= _OFTEN:
        return ""
    return (
        f"The estimated noise variance is negative, and was floored at 1e-6, in {floored:.0%} of "
        f"resamples{' and on the whole data' * whole.sigma2_floored_}. PACE scores then chase noise. Try a "
        f"wider bandwidth, such as --option bw_cov={2 * (whole.bw_cov_ or sample.span / 10):.3g}, or give sigma2."
    )


def _unstable_k(facts: pd.DataFrame) -> str:
    if not facts.size or (usual := facts["k_single"].value_counts(normalize=True).max()) >= _STABLE:
        return ""
    return (
        f"The number of components K is unstable: {facts['k_min'].min()} to {facts['k_max'].max()} over "
        f"resamples, and its commonest value holds in only {usual:.0%} of splits. Do not interpret the "
        "later components."
    )


def _time_scale(whole: PACE, sample: Sample) -> str:
    if whole.score_covariances_ is None:
        return ""
    times = sample.distinct[np.linspace(0, len(sample.distinct) - 1, _PROBED_TIMES).astype(int)]
    if (share := np.mean(breaks_down(sample.distinct, times))) <= _OFTEN:
        return ""
    return (
        f"On this time scale ({times[0]:.6g} to {times[-1]:.6g}) fdapace's own scores can go wrong: its "
        f"interpolation breaks down at about {share:.0%} of the times. The results here are unaffected; in "
        "R, rescale time to 0-1."
    )


def _failures(facts: pd.DataFrame, failures: list[str]) -> str:
    left_out = int(facts["failed_resamples"].sum()) if facts.size else 0
    if not failures and not left_out:
        return ""
    return f"{len(failures)} splits and {left_out} resamples could not be fitted. {''.join(failures[:1])}".strip()
