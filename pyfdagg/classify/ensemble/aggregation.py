"""Combining the members' probabilities."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from .calibration import calibrate, fit_calibration

AGGREGATIONS = ("majority", "oob_weight", "mean", "bayesian")


@dataclass(frozen=True)
class TrainingRecord:
    """How the members did on the training curves."""

    codes: Array  # (n,)
    mean: Array  # (n, C) over all members
    oob_mean: Array  # (n, C) over the members that left the curve out; NaN if none did
    oob_errors: Array  # (B,); NaN for a member that left nothing out

    @classmethod
    def of(cls, codes: Array, probabilities: Array, left_out: Array) -> "TrainingRecord":
        """From (B, n, C) probabilities and the (B, n) out-of-bag mask."""
        wrong = (probabilities.argmax(axis=2) != codes) & left_out
        with np.errstate(invalid="ignore"):
            oob_mean = np.einsum("bnc,bn->nc", probabilities, left_out) / left_out.sum(axis=0)[:, None]
            return cls(codes, probabilities.mean(axis=0), oob_mean, wrong.sum(axis=1) / left_out.sum(axis=1))

    def oob_error(self) -> float:
        """The error rate of `oob_mean`; NaN if no curve was ever left out."""
        known = ~np.isnan(self.oob_mean[:, 0])
        return float(np.mean(self.oob_mean[known].argmax(axis=1) != self.codes[known])) if known.any() else np.nan

    def vote_weights(self) -> Array:
        """1 / error. An error of 0 counts as the least positive one, and an unknown error as the average."""
        errors = self.oob_errors
        if not (errors > 0).any():
            return np.ones(len(errors))
        return 1 / np.maximum(np.where(np.isnan(errors), np.nanmean(errors), errors), errors[errors > 0].min())

    def calibration(self, source: str, monotone: bool) -> Array:
        if source == "train":
            return fit_calibration(self.mean, self.codes, monotone)
        known = ~np.isnan(self.oob_mean[:, 0])
        if not known.any():
            raise ValueError('No curve was left out of any resample. Use more resamples, or calibration="train".')
        return fit_calibration(self.oob_mean[known], self.codes[known], monotone)


@dataclass(frozen=True)
class Aggregator(Stored):
    """A weighted average of the members' votes or probabilities, perhaps calibrated."""

    votes: bool
    weights: Array  # (B,)
    coefficients: Array | None

    @classmethod
    def fit(
        cls, record: TrainingRecord, aggregation: str, calibration: str = "oob", monotone: bool = True
    ) -> "Aggregator":
        weights = record.vote_weights() if aggregation == "oob_weight" else np.ones(len(record.oob_errors))
        coefficients = record.calibration(calibration, monotone) if aggregation == "bayesian" else None
        return cls(aggregation in ("majority", "oob_weight"), weights, coefficients)

    def combine(self, members: Iterable[Array]) -> Array:
        """(n, C) from each member's (n, C) probabilities, taken one at a time."""
        total = np.zeros(())
        for weight, found in zip(self.weights, members, strict=True):
            total = total + weight * (np.eye(found.shape[1])[found.argmax(axis=1)] if self.votes else found)
        average = total / total.sum(axis=1, keepdims=True)
        return average if self.coefficients is None else calibrate(average, self.coefficients)
