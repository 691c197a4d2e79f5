"""The simple models that a model of whole curves has to beat: regressions on a few plain summaries."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...classify.block_selection import varying
from ...data.cohort import Cohort
from ...data.curves import Curves
from ...glm.fit import LOGISTIC, class_probabilities, fit_bayesglm, modelled_classes, with_intercept
from ...glm.priors import Prior
from ..split import Split

BASELINE = "baseline"  # in the place of an aggregation
LAST_VALUE, MEAN_AND_SLOPE, COVARIATES = "last value", "mean and slope", "covariates alone"


@dataclass(frozen=True)
class Baselines:
    features: dict[str, Array]  # (n, P) for each, with NaN for what a subject lacks

    @classmethod
    def of(cls, cohort: Cohort) -> "Baselines":
        """Each has the covariates, so that a model can beat it only by what it makes of the curves."""
        summaries = np.full((3, len(cohort), len(cohort.markers)), np.nan)
        for place, name in enumerate(cohort.markers):
            summaries[:, cohort.has(name), place] = _summaries(cohort.curves(name))
        (lasts, means, slopes), covariates = summaries, [_columns(cells) for _, cells in cohort.covariates.items()]
        features = {
            LAST_VALUE: np.hstack([lasts, *covariates]),
            MEAN_AND_SLOPE: np.hstack([means, slopes, *covariates]),
        }
        return cls(features | ({COVARIATES: np.hstack(covariates)} if covariates else {}))

    def predictions(self, split: Split, n_classes: int) -> dict[str, Array]:
        """For the test subjects. `n_classes` is 0 for a numeric outcome."""
        return {name: regressed(features, split, n_classes) for name, features in self.features.items()}


def regressed(features: Array, split: Split, n_classes: int) -> Array:
    """By least squares or, for classes, by logistic regression with arm's weak prior, which keeps it finite."""
    train, test = map(with_intercept, _standardised(features[split.train], features[split.test]))
    truth = split.truth[split.train]
    if not n_classes:
        return test @ np.linalg.lstsq(train, truth)[0]
    fits = [fit_bayesglm(train, truth == k, LOGISTIC, Prior()) for k in modelled_classes(n_classes)]
    return class_probabilities(test @ np.column_stack([fit.coefficients for fit in fits]))


def _summaries(curves: Curves) -> Array:
    """(3, n) the last value, the mean and the least-squares slope, which is NaN for a single visit."""
    owners = np.repeat(np.arange(len(curves)), curves.counts)
    means = np.bincount(owners, curves.values) / curves.counts
    times = curves.times - (np.bincount(owners, curves.times) / curves.counts)[owners]
    with np.errstate(invalid="ignore"):
        slopes = np.bincount(owners, times * (curves.values - means[owners])) / np.bincount(owners, times**2)
    return np.array([curves.values[curves.offsets[1:] - 1], means, slopes])


def _columns(cells: pd.Series) -> Array:
    if not isinstance(cells.dtype, pd.CategoricalDtype):
        return cells.to_numpy(float)[:, None]
    return np.where(cells.isna().to_numpy()[:, None], np.nan, pd.get_dummies(cells, drop_first=True).to_numpy(float))


def _standardised(train: Array, test: Array) -> list[Array]:
    """By the training subjects, whose mean stands for what is missing. Constant columns are left out."""
    means = np.nansum(train, axis=0) / np.maximum(np.sum(~np.isnan(train), axis=0), 1)
    filled = [np.where(np.isnan(side), means, side) for side in (train, test)]
    kept = varying(filled[0])
    return [(side - means)[:, kept] / filled[0].std(axis=0)[kept] for side in filled]
