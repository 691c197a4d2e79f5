"""What an audit found, in figures."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..._stored import Stored
from ...data.covariates import level_text
from ...errors import require_choice, unknown
from ...fda.fitcheck.result import FitCheck
from ..held_out import HeldOut
from ..intervals import Interval
from ..metrics import OF_CLASSES, OF_NUMBERS
from ..split import CALIBRATED, LEAKING, SINGLE
from ..validation.findings import ALL
from ..validation.result import THRESHOLDS, Validation, of_risks
from ..validation.risks import Risks
from .baselines import BASELINE

Method = tuple[str, str]  # a model's name, and its aggregation
_TIED = 1e-12  # figures of the control that differ by rounding alone


class Scale(NamedTuple):
    """The figure by which a model is told from chance, and from the baselines."""

    headline: str
    name: str
    chance: float

    @classmethod
    def of(cls, classes: Array) -> "Scale":
        return cls("auc", "AUC", 0.5) if len(classes) else cls("r2", "R²", 0.0)


@dataclass(frozen=True)
class AuditResult(Stored):
    """The fields are described in `Audit`, which adds the words and the page."""

    classes: Array  # none for a numeric outcome
    counts: Array
    test_share: float
    results: pd.DataFrame
    facts: pd.DataFrame
    held_out: Array  # the class codes, or the outcomes, of all test subjects, split after split
    probabilities: dict[Method, Array]  # for those subjects; or the predicted numbers
    shuffled: pd.DataFrame
    flags: dict[str, str]
    fit_check: FitCheck | str | None = None
    visit_times: tuple[float, float] | None = None
    contributions: pd.DataFrame | None = None
    contributions_by: str = ""
    marker_checks: dict[str, FitCheck | str] = field(default_factory=dict)
    # A pickle from before version 0.7 has none of these.
    tested: HeldOut | None = None
    baseline_results: pd.DataFrame | None = None
    baseline_predictions: dict[Method, Array] = field(default_factory=dict)
    control_figures: Array | None = None  # the best AUC or R² with the true outcomes, and then with each shuffle
    plain_split: Interval | None = None
    duplicates: list[list[Any]] = field(default_factory=list)
    event: int | None = None  # a place among the classes
    design: str = "Each split holds out a third of each class's subjects."
    notes: list[str] = field(default_factory=list)
    without_probabilities: list[str] = field(default_factory=list)  # such models

    @cached_property
    def summary(self) -> pd.DataFrame:
        """Mean metrics of the honest methods, by classifier and aggregation, with the lowest squared error first."""
        honest = self.results[self.results["aggregation"] != LEAKING].drop(columns="split")
        return honest.groupby(["classifier", "aggregation"]).mean().sort_values(_loss_in(self.results))

    @property
    def baselines(self) -> pd.DataFrame:
        """Mean metrics of the simple baselines, by name. As a method, each is ``(name, "baseline")``."""
        table = self.results[:0] if self.baseline_results is None else self.baseline_results
        return (
            table.drop(columns=["split", "aggregation"]).groupby("classifier", sort=False).mean().rename_axis(BASELINE)
        )

    @property
    def defaults(self) -> list[Method]:
        """Each model as it is run by default: ours bagged and calibrated, and yours as they are."""
        return defaults_in(self.results)

    @property
    def recommended(self) -> Method:
        """Of the defaults, the one with the best probabilities, or the least squared error."""
        return recommended_in(self.results)

    @property
    def baseline_error(self) -> float:
        """The error of always naming the largest class, on the same test subjects as the classifiers'."""
        if not len(self.classes):
            return np.nan
        tested = self._tested
        largest = np.bincount(tested.truth, tested.weights).argmax() if np.ptp(tested.weights) else self.counts.argmax()
        return tested.interval("error", np.eye(len(self.classes))[np.full(len(tested.truth), largest)]).estimate

    @property
    def permutation_p(self) -> float:
        """How often the best model did as well on shuffled outcomes as on the true ones, by its AUC or R².

        Each side is one cross-validation. It is 1 if there were no shuffles.
        """
        figures = self.control_figures
        if figures is None:
            figures = np.r_[self.summary.loc[self.recommended, "auc"], self.shuffled["auc"]]
        if not len(figures) or np.isnan(figures[0]):
            return 1.0
        return float(np.mean(figures[~np.isnan(figures)] >= figures[0] - _TIED))

    @cached_property
    def validation(self) -> Validation | None:
        """Calibration, sensitivity, specificity and net benefit of the recommended method, if it gives risks.

        They are those of all its held-out predictions together, in which each subject counts once.
        """
        if (
            not len(self.classes)
            or (tested := self.tested) is None
            or self.recommended[0] in self.without_probabilities
        ):
            return None
        predicted, weights, each = self.probabilities[self.recommended], tested.pooled_weights(), {}
        for k in range(len(self.classes)) if self.event is None else [self.event]:
            risks = Risks(
                predicted[:, k],
                tested.truth == k,
                weights,
                tested.subjects,
                tested.units,
                tested.splits,
                tested.overlap,
            )
            each[ALL, level_text(self.classes.tolist()[k])] = risks
        return of_risks(each, THRESHOLDS, [])

    def interval(self, metric: str, method: Method, less: Method | None = None) -> Interval:
        """Return a metric's mean over the splits, and the `low` and `high` ends of its 95% interval.

        Parameters
        ----------
        metric : "error", "brier", "log_loss", "calibration_error" or "auc"; for a number "r2", "rmse" or "mae".
        method : a pair (classifier, aggregation), such as `recommended`, or (name, "baseline").
        less : another method, whose metric is subtracted split by split to give a paired difference.
        """
        require_choice("metric", metric, OF_CLASSES if len(self.classes) else OF_NUMBERS)
        return self._tested.interval(metric, self._predicted(method), None if less is None else self._predicted(less))

    def estimate(self, metric: str, method: Method, less: Method | None = None) -> tuple[float, float]:
        """Return what `interval` does for `metric`, `method` and `less`, as the mean and the wider margin."""
        found = self.interval(metric, method, less)
        return found.estimate, found.margin

    def _predicted(self, method: Method) -> Array:
        known = self.probabilities | self.baseline_predictions
        if tuple(method) not in known:
            raise unknown("method", method, known)
        return known[tuple(method)]  # type: ignore[index]

    @property
    def _tested(self) -> HeldOut:
        """An older audit does not know who was tested, so each row stands for a subject of its class."""
        if self.tested is not None:
            return self.tested
        rows, firsts = np.arange(len(self.held_out)), self.counts.cumsum() - self.counts
        in_class = pd.Series(rows).groupby(self.held_out).cumcount().to_numpy() % self.counts[self.held_out]
        splits, subjects = rows * self.results["split"].nunique() // len(rows), firsts[self.held_out] + in_class
        return HeldOut(
            splits, subjects, rows, self.held_out, np.ones(len(rows)), self.test_share / (1 - self.test_share), True
        )


def defaults_in(results: pd.DataFrame) -> list[Method]:
    bagged = set(results.loc[results["aggregation"] == CALIBRATED, "classifier"])
    return [(name, CALIBRATED if name in bagged else SINGLE) for name in results["classifier"].unique()]


def recommended_in(results: pd.DataFrame) -> Method:
    losses = results.groupby(["classifier", "aggregation"])[_loss_in(results)].mean()
    return min(defaults_in(results), key=losses.__getitem__)


def _loss_in(results: pd.DataFrame) -> str:
    return "brier" if "brier" in results else "rmse"
