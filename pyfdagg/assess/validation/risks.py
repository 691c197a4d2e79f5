"""Discrimination, calibration and net benefit of predicted risks, with their intervals.

A standard error comes from each row's influence on the figure, summed within each unit. Weights for censoring count
as known, which makes it a little too large. In an audit, it is raised to what the spread over the splits shows.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from ..._numeric import Array
from .. import intervals
from ..intervals import UNDEFINED, Interval

CURVE = ["predicted", "observed", "low", "high", "subjects"]
_MOST_BINS, _LEAST_IN_BIN = 10, 20  # of the calibration curve
_MOST_STEPS, _MOST_HALVINGS, _SMALL_STEP = 100, 50, 1e-10  # of Newton's method
_ROUNDING = 1e-12  # of a log likelihood, as a share of its size


class Figure(NamedTuple):
    measure: str
    interval: Interval
    error: float = np.nan
    threshold: float = np.nan


@dataclass(frozen=True)
class Risks:
    """Of the subjects whose outcome is known. A subject may have several rows, whose weights then share its own."""

    predicted: Array
    is_case: Array
    weights: Array
    subjects: Array  # whole numbers from 0
    units: Array  # the same, for those that are not independent
    splits: Array | None = None  # if the rows are the test subjects of several splits
    overlap: float = 0.0  # of those, as in `HeldOut`

    def taken(self, rows: Array) -> "Risks":
        by_row: dict[str, Any] = {name: own[rows] for name, own in vars(self).items() if isinstance(own, np.ndarray)}
        return replace(self, **by_row)

    def figures(self, thresholds: Sequence[float]) -> Iterator[Figure]:
        yield Figure("observed risk", *self._share(self.is_case))
        if self.splits is None:  # a model that is fitted within the study just repeats the study's own risk
            yield Figure("mean predicted risk", *self._mean_predicted())
        yield self._auc()
        yield self._brier()
        yield from self.taken((self.predicted > 0) & (self.predicted < 1))._calibration()
        for threshold in thresholds:
            is_high = self.predicted >= threshold
            for measure, side, is_right in (
                ("sensitivity", self.is_case, is_high),
                ("specificity", ~self.is_case, ~is_high),
            ):
                yield Figure(measure, *self.taken(side)._share(is_right[side]), threshold)
            yield Figure("net benefit", *self.net_benefit(threshold, is_high), threshold)
            yield Figure("net benefit of treating all", *self.net_benefit(threshold, True), threshold)

    def curve(self) -> pd.DataFrame:
        """The calibration curve: a row for each bin of the predicted risks, of which each has about as many."""
        rows = []
        for own in map(self.taken, bins_of(self.predicted, len(np.unique(self.subjects)))):
            observed = own._share(own.is_case)[0]
            rows.append((own._mean(own.predicted)[0], *observed, len(np.unique(own.subjects))))
        return pd.DataFrame(rows, columns=CURVE)

    def net_benefit(self, threshold: float, is_treated: Array | bool) -> tuple[Interval, float]:
        """True positives for each subject, less false ones times the odds of the threshold (Vickers and Elkin 2006)."""
        odds = threshold / (1 - threshold)
        estimate, error = self._mean(is_treated * np.where(self.is_case, 1.0, -odds))
        of_one_more = np.hypot(1, odds) / self._count  # subject of each kind, since none may have been treated
        return intervals.normal(estimate, np.hypot(error, of_one_more)), error

    @property
    def _count(self) -> float:
        return intervals.effective_count(self.weights, self.subjects)

    def _mean(self, values: Array) -> tuple[float, float]:
        """With its standard error."""
        if not len(values):
            return np.nan, np.nan
        estimate = float(np.average(values, weights=self.weights))
        return estimate, self._error(self.weights * (values - estimate) / self.weights.sum())

    def _error(self, influences: Array) -> float:
        count = len(np.unique(self.units))
        squares = np.sum(np.bincount(self.units, influences) ** 2)
        error = float(np.sqrt(squares * count / (count - 1))) if count > 1 else np.nan
        if self.splits is None or not self.splits.any():
            return error
        shares = np.bincount(self.splits, self.weights) / self.weights.sum()
        by_split = np.bincount(self.splits, influences)[shares > 0] / shares[shares > 0]
        larger = np.fmax(intervals.widened(error, count), intervals.over_splits(by_split, self.overlap))
        return intervals.SHARED_LUCK * float(larger)

    def _share(self, is_counted: Array) -> tuple[Interval, float]:
        estimate, error = self._mean(is_counted)
        binomial = np.nan_to_num(error)
        if self.splits is None and binomial:  # without Bessel's correction, as Clopper and Pearson's interval has it
            binomial *= np.sqrt(1 - 1 / len(np.unique(self.units)))
        return intervals.of_share(estimate, binomial, intervals.effective_count(self.weights, self.units)), error

    def _mean_predicted(self) -> tuple[Interval, float]:
        estimate, error = self._mean(self.predicted)
        found = intervals.of_positive(estimate, intervals.widened(error, self._count))
        return replace(found, high=min(found.high, 1.0)), error

    def _brier(self) -> Figure:
        estimate, error = self._mean((self.is_case - self.predicted) ** 2)
        return Figure("Brier score", intervals.of_loss(estimate, error, self._count), error)

    def _auc(self) -> Figure:
        """With the standard error of DeLong, DeLong and Clarke-Pearson (1988)."""
        cases, controls = self.taken(self.is_case), self.taken(~self.is_case)
        if not (len(cases.predicted) and len(controls.predicted)):
            return Figure("AUC", UNDEFINED)
        estimate, of_cases = cases._mean(controls._share_below(cases.predicted))
        error = float(np.hypot(of_cases, controls._mean(cases._share_below(controls.predicted))[1]))
        return Figure("AUC", intervals.of_auc(estimate, np.nan_to_num(error), cases._count, controls._count), error)

    def _share_below(self, risks: Array) -> Array:
        order = np.argsort(self.predicted, kind="stable")
        totals = np.r_[0, self.weights[order].cumsum()] / self.weights.sum()
        below, up_to = (np.searchsorted(self.predicted[order], risks, side) for side in ("left", "right"))  # type: ignore[call-overload]
        return (totals[below] + totals[up_to]) / 2

    def _calibration(self) -> Iterator[Figure]:
        """Logistic regressions of the outcome on the predicted log odds, with a slope of 1 and with a free one."""
        log_odds, ones = logit(self.predicted), np.ones(len(self.predicted))
        cases, controls = log_odds[self.is_case], log_odds[~self.is_case]
        has_both = len(cases) > 0 and len(controls) > 0
        overlap = has_both and cases.min() < controls.max() and controls.min() < cases.max()  # or no slope is finite
        (intercept,) = self._logistic(ones[:, None], log_odds) if has_both else [(UNDEFINED, np.nan)]
        joint, slope = self._logistic(np.c_[ones, log_odds], 0 * ones) if overlap else [(UNDEFINED, np.nan)] * 2
        yield Figure("calibration intercept", *intercept)
        yield Figure("calibration slope", *slope)
        yield Figure("intercept beside the slope", *joint)

    def _logistic(self, x: Array, offset: Array) -> list[tuple[Interval, float]]:
        """Each coefficient. Its standard error is the larger of the model's and the sandwich."""
        weights = self.weights * self._count / self.weights.sum()
        coefficients = _maximum_likelihood(x, self.is_case, weights, offset)
        fitted = expit(x @ coefficients + offset)
        covariance = np.linalg.pinv((x.T * weights * fitted * (1 - fitted)) @ x, hermitian=True)
        influences = covariance @ (x.T * weights * (self.is_case - fitted))
        errors = np.fmax(np.sqrt(covariance.diagonal()), [self._error(own) for own in influences])
        return [(intervals.normal(float(own), error), error) for own, error in zip(coefficients, errors)]


def bins_of(predicted: Array, n_subjects: int) -> list[Array]:
    """A mask for each bin of the calibration curve. Equal predictions share a bin."""
    count = int(np.clip(n_subjects // _LEAST_IN_BIN, 2, _MOST_BINS))
    bins = np.searchsorted(np.sort(predicted), predicted, side="left") * count // len(predicted)
    return [bins == place for place in np.unique(bins)]


def _maximum_likelihood(x: Array, is_case: Array, weights: Array, offset: Array) -> Array:
    """By Newton's method. A step is halved until it gains, since badly wrong predictions start it far away."""

    def loss(coefficients: Array) -> float:
        return float(weights @ np.logaddexp(0, np.where(is_case, -1, 1) * (x @ coefficients + offset)))

    found = np.zeros(x.shape[1])
    for _ in range(_MOST_STEPS):
        fitted = expit(x @ found + offset)
        information = (x.T * weights * fitted * (1 - fitted)) @ x
        step = np.linalg.lstsq(information, x.T @ (weights * (is_case - fitted)))[0]
        shorter, allowed = (step / 2**k for k in range(_MOST_HALVINGS)), loss(found) * (1 + _ROUNDING)
        found = found + (step := next((own for own in shorter if loss(found + own) <= allowed), 0 * step))
        if np.abs(step).max() <= _SMALL_STEP * (1 + np.abs(found).max()):
            break
    return found
