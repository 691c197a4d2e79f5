"""What an audit found, in figures and in words."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..._stored import Stored
from ...fda.fitcheck.result import FitCheck, aligned
from ..metrics import interval
from ..split import LEAKING, LIKELIHOOD
from . import contributions as added
from .visit_times import verdict_on

Method = tuple[str, str]  # classifier and aggregation


@dataclass(frozen=True)
class AuditResult(Stored):
    """The fields are described in `Audit`, which adds the page."""

    classes: Array
    counts: Array
    test_share: float
    results: pd.DataFrame
    facts: pd.DataFrame
    held_out: Array  # the class codes of all test curves, split after split
    probabilities: dict[Method, Array]  # for those curves
    shuffled: pd.DataFrame
    flags: dict[str, str]
    fit_check: FitCheck | str | None = None
    visit_times: tuple[float, float] | None = None
    contributions: pd.DataFrame | None = None
    contributions_by: str = ""
    marker_checks: dict[str, FitCheck | str] = field(default_factory=dict)

    @cached_property
    def summary(self) -> pd.DataFrame:
        """Mean metrics of the honest methods, by classifier and aggregation, best Brier score first."""
        honest = self.results[self.results["aggregation"] != LEAKING].drop(columns="split")
        return honest.groupby(["classifier", "aggregation"]).mean().sort_values("brier")

    @property
    def defaults(self) -> list[Method]:
        """Each classifier as this package runs it by default."""
        return [_default_method(name) for name in self.results["classifier"].unique()]

    @property
    def recommended(self) -> Method:
        """Of the defaults, the one with the best probabilities."""
        return recommended_in(self.results)

    @property
    def baseline_error(self) -> float:
        """The error of always naming the largest class, on the same test subjects as the classifiers'."""
        return float(np.mean(self.held_out != self.counts.argmax()))

    @property
    def permutation_p(self) -> float:
        """How often shuffled labels reached the recommended method's mean AUC. Each shuffle is one split.

        The error would not do: with unequal classes, every shuffle just gives that of the largest class.
        """
        observed = self.estimate("auc", self.recommended)[0]
        return float((1 + np.sum(self.shuffled["auc"] >= observed)) / (1 + len(self.shuffled)))

    def estimate(self, metric: str, method: Method, less: Method | None = None) -> tuple[float, float]:
        """Return a metric's mean over the splits, and half its 95% interval, which allows for shared subjects.

        Parameters
        ----------
        metric : "error", "brier", "log_loss", "calibration_error" or "auc".
        method : a pair (classifier, aggregation), such as `recommended`.
        less : another method, whose metric is subtracted split by split to give a paired difference.
        """
        table = self.results.pivot(index="split", columns=["classifier", "aggregation"], values=metric)
        values = table[method] - (0 if less is None else table[less])
        return interval(values, self.test_share)

    def findings(self) -> list[str]:
        """Return what the audit found, as sentences: the main conclusion, then the warnings, then the rest."""
        headline, *rest = self.conclusions()
        return [headline, *(f"Warning: {text}" for text in self.flags.values()), *rest]

    def conclusions(self) -> list[str]:
        """Return the `findings` without the warnings, the main one first."""
        best, splits = self.recommended, self.results["split"].nunique()
        (error, margin), (auc, auc_margin) = self.estimate("error", best), self.estimate("auc", best)
        is_better = error + margin < self.baseline_error and not np.isclose(error, self.baseline_error)
        verdict = "better than" if is_better else "NOT clearly better than"
        lines = [
            f"{best[0]} gave the best probabilities. Its error on unseen subjects, averaged over {splits} splits, is "
            f"{error:.1%} ± {100 * margin:.1f} points, {verdict} always naming the largest class "
            f"({self.baseline_error:.1%}). Its AUC is {auc:.3f} ± {auc_margin:.3f}."
        ]
        if others := [method for method in self.defaults if method != best]:
            close = [m[0] for m in others if np.subtract(*self.estimate("error", m, best)) <= 0]
            lines.append(
                (
                    f"These data cannot show that the error of {best[0]} is lower than that of {', '.join(close)}."
                    if close
                    else f"The error of {best[0]} is clearly the lowest."
                )
                + " Picking the best of several makes its figure slightly optimistic."
            )
        if self.contributions is not None:
            lines.append(added.sentence(self.contributions, self.contributions_by))
        if "visit_times" not in self.flags:
            lines.append(verdict_on(self.visit_times)[1])
        if len(self.shuffled):
            shuffled, true = self.shuffled.mean(), self.summary.loc[best]
            lines.append(
                f"With shuffled labels, {best[0]} has a mean error of {shuffled['error']:.1%} and a mean AUC of "
                f"{shuffled['auc']:.2f} over {len(self.shuffled)} splits, against {true['error']:.1%} and "
                f"{true['auc']:.2f} with the true ones (for the AUC, p = {self.permutation_p:.2f}; the least possible "
                f"is {1 / (1 + len(self.shuffled)):.2f})."
            )
        if gains := [self.estimate("error", m, (m[0], LEAKING))[0] for m in self.defaults if m[0] != LIKELIHOOD]:
            lines.append(
                "A hazard that was avoided: a calibrator that is fitted to the test labels leaks them. No estimator "
                "here does that, and no figure above is affected. It would have made the error look "
                f"{abs(np.mean(gains)) * 100:.1f} points {'lower' if np.mean(gains) >= 0 else 'higher'}, on average "
                "over the splits and the bagged classifiers."
            )
        return lines

    def __str__(self) -> str:
        table = "" if self.contributions is None else "\n\n" + aligned(added.rows_of(self.contributions))
        return "\n".join(self.findings()) + table


def recommended_in(results: pd.DataFrame) -> Method:
    brier = results.groupby(["classifier", "aggregation"])["brier"].mean()
    return min(map(_default_method, results["classifier"].unique()), key=brier.__getitem__)


def _default_method(classifier: str) -> Method:
    return classifier, "single" if classifier == LIKELIHOOD else "bayesian_oob"
