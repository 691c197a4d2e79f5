"""The audit's remarks on the components. They say how well the curves were fitted, and not whether the study holds."""

import warnings
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._shell import quoted
from ..._sklearn import clone
from ...data.curves import Curves
from ...errors import FitWarning, about
from ...fda.fitcheck.result import FitCheck
from ...fda.mixed.estimator import MixedFPCA
from ...fda.pace.estimator import PACE
from ...fda.pace.warning_signs import ADVICE, breaks_down
from ...numerics.sample import Sample

_OFTEN = 0.1  # of resamples, or of times
_STABLE = 0.7  # of splits, that share a number of components
_PROBED_TIMES = 200


@dataclass(frozen=True)
class MarkerFit:
    """A fit to all curves of one marker, and the doubts that it has of itself."""

    marker: str | None  # None for plain curves
    curves: Curves
    whole: PACE | MixedFPCA
    doubts: str

    @classmethod
    def of(cls, pace: PACE | MixedFPCA, curves: Curves, marker: str | None) -> "MarkerFit":
        with warnings.catch_warnings(record=True) as caught, about(marker):
            warnings.simplefilter("always")
            whole = clone(pace).fit(curves)
        doubts = [str(warning.message) for warning in caught if issubclass(warning.category, FitWarning)]
        text = " ".join(doubt.removeprefix(f"{marker}: ") for doubt in doubts)
        return cls(marker, curves, whole, text.replace(ADVICE, "").strip())

    def flags(self, check: FitCheck | str | None, facts: pd.DataFrame) -> dict[str, str]:
        whole, sample = self.whole, Sample.of(self.curves)
        return {
            "doubtful_fit": self.doubts,
            "poor_fit": check.recommendation if isinstance(check, FitCheck) and not check.passed else "",
            "floored_noise": _floored_noise(whole, sample, facts, self.marker) if isinstance(whole, PACE) else "",
            "unstable_k": _unstable_k(facts),
            "time_scale": _time_scale(whole, sample) if isinstance(whole, PACE) else "",
        }


def remarks_on(
    fits: Mapping[str, MarkerFit],
    checks: Mapping[str, FitCheck | str],
    facts: Mapping[str, pd.DataFrame],
    failures: list[str],
) -> dict[str, str]:
    """A marker's `facts` have a row for each split, and no column if no classifier used components."""
    each = pd.DataFrame({fit.marker or "": fit.flags(checks.get(name), facts[name]) for name, fit in fits.items()})
    found = {str(flag): _for_all(texts) for flag, texts in each.iterrows()}
    found["failures"] = _failures(pd.concat(facts), failures)
    return {name: text for name, text in found.items() if text}


def _for_all(texts: pd.Series) -> str:
    """From one kind of warning by marker: the first in full, and the names of the others."""
    if not len(texts := texts[texts != ""]):
        return ""
    first, *others = texts.index
    text = f"{first}: {texts.iloc[0]}" if first else texts.iloc[0]
    if others:
        text += f" Also flagged: {', '.join(others)}."
    return text


def _floored_noise(whole: PACE, sample: Sample, facts: pd.DataFrame, marker: str | None) -> str:
    floored = facts["floored_share"].mean() if facts.size else 0.0
    if not whole.sigma2_floored_ and floored <= _OFTEN:
        return ""
    lead = f"{marker}:" if marker else ""
    wider = f"{lead}bw_cov={2 * (whole.bw_cov_ or sample.span / 10):.3g}"
    also = " and on the whole data" if whole.sigma2_floored_ else ""
    return (
        f"The estimated noise variance is negative, and was floored at 1e-6, in {floored:.0%} of "
        f"resamples{also}. PACE scores then chase noise. Try a "
        f"wider bandwidth, such as --option {quoted(wider)}, or give sigma2."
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
