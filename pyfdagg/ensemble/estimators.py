"""The paper's classifiers, as scikit-learn estimators."""

import dataclasses
from collections.abc import Mapping
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator, clone

from .._estimator import CurveInputMixin, ProbabilityClassifierMixin
from .._numeric import Array, require_count, single_threaded_blas
from ..classifiers.forest import require_room
from ..classifiers.registry import Learner
from ..errors import FitWarning, NoiseFloorWarning, require_choice, warn
from ..mixed.estimator import MixedFPCA, adopt_mixed, mixed_options_of
from ..mixed.fit import MixedFit
from ..mixed.options import MixedOptions
from ..pace.absurdity import ADVICE
from ..pace.estimator import PACE, adopt_pace, options_of
from ..pace.sample import Sample
from ..rrandom import numpy_stream
from .aggregation import AGGREGATIONS, Aggregator, TrainingRecord
from .bootstrap import Plan, Replicate, fit_replicates
from .member import Features, Settings
from .predictors import BaggedPredictor, SinglePredictor


class _ScoreClassifier(CurveInputMixin, ProbabilityClassifierMixin, BaseEstimator):
    classifier: Any
    classifier_params: Mapping[str, Any] | None
    pace: PACE | MixedFPCA | None
    tune: bool

    def set_params(self, **params: Any) -> Self:
        """As in scikit-learn; ``pace__...`` also works while `pace` is None."""
        if any(name.startswith("pace__") for name in params) and params.get("pace", self.pace) is None:
            params["pace"] = default_pace()
        return super().set_params(**params)

    def _prepare(self, X: Any, y: Any) -> tuple[Sample, Array, Settings, Learner]:
        learner, options = Learner.checked(self.classifier, self.classifier_params), settings_of(unfitted(self.pace))
        curves = self._curves(X, fitting=True)
        codes, sample = self._encode(y, len(curves)), Sample.of(curves)
        self.time_range_, self._out_of_range = sample.distinct[[0, -1]], options.out_of_range
        return sample, codes, options, learner


def default_pace() -> PACE:
    return PACE(new_times="exact")


def unfitted(pace: Any) -> PACE | MixedFPCA:
    """A copy of what a user gave as `pace`."""
    if pace is not None and not isinstance(pace, PACE | MixedFPCA):
        raise ValueError(f"pace must be a PACE estimator, a MixedFPCA or None, not {pace!r}.")
    return default_pace() if pace is None else clone(pace)


def settings_of(pace: PACE | MixedFPCA) -> Settings:
    return mixed_options_of(pace) if isinstance(pace, MixedFPCA) else options_of(pace)


def _seeded(options: Settings, seed: int) -> Settings:
    """Folds inside PACE follow the classifier's seed, unless PACE has a seed of its own."""
    if isinstance(options, MixedOptions) or isinstance(options.random_state, int | np.integer):
        return options
    return dataclasses.replace(options, random_state=seed)


def _fitted(pace: Any, features: Features) -> PACE | MixedFPCA:
    estimator: Any = unfitted(pace)
    if isinstance(features.fit, MixedFit):
        adopt_mixed(estimator, features.fit, features.fit.scores)
    else:
        adopt_pace(estimator, features.fit, features.fit.scores)
    return estimator


class FPCClassifier(_ScoreClassifier, SinglePredictor):
    """PACE scores, then one classifier.

    Parameters
    ----------
    classifier : "logit", "lda", "qda", "naive_bayes", "rf", "gbm", or any scikit-learn classifier.
    pace : a `PACE` or a `MixedFPCA`; by default ``PACE(new_times="exact")``. Scores are conditional unless it says
        otherwise.
    classifier_params : settings of "rf" (n_trees, mtry) or "gbm" (n_trees, depth, shrinkage, node_size, subsample).
    tune : search the "rf" and "gbm" settings that are not given, as the paper does; otherwise use R's defaults.
    random_state : seeds the trees.

    Attributes
    ----------
    classes_, time_range_
    pace_ : that estimator, fitted.
    classifier_params_ : the settings used.
    """

    def __init__(
        self,
        classifier: Any = "lda",
        *,
        pace: PACE | MixedFPCA | None = None,
        classifier_params: Mapping[str, Any] | None = None,
        tune: bool = True,
        random_state: Any = None,
    ) -> None:
        self.classifier = classifier
        self.pace = pace
        self.classifier_params = classifier_params
        self.tune = tune
        self.random_state = random_state

    def fit(self, X: Any, y: Any) -> Self:
        sample, codes, options, learner = self._prepare(X, y)
        seed = int(numpy_stream(self.random_state).integers(2**31))
        with single_threaded_blas():
            features = Features.of(sample, codes, np.arange(len(codes)), _seeded(options, seed), covariances=True)
            self.pace_ = _fitted(self.pace, features)
            learner = learner.tuned(features.training, seed) if self.tune else learner
            self._member = features.member(learner, seed)
        self.classifier_params_ = learner.settings
        if self._member.classifier.singular:
            warn("The scores' covariance is singular in a class, and was repaired.")
        return self


class BaggedFPCClassifier(_ScoreClassifier, BaggedPredictor):
    """PACE and a classifier refitted on every bootstrap resample, then aggregated (Talafha's Algorithm 1).

    Parameters
    ----------
    classifier, pace, classifier_params, tune : as in `FPCClassifier`. Tuning happens once, on all training curves.
    n_estimators : the number of resamples.
    aggregation : "majority" or "oob_weight" (shares of votes), "mean" probability, or "bayesian": the mean
        probability calibrated by `bayesglm`.
    calibration : fit the calibrator to "oob" (out-of-bag) or "train" (in-sample) predictions of the training labels.
    n_jobs : cores. The result does not depend on it. The first parallel fit starts workers, which takes seconds.
    random_state : seeds the resamples and the trees.

    Attributes
    ----------
    classes_, time_range_, classifier_params_
    resamples_ : (n_estimators, n) the drawn indices.
    n_components_, oob_errors_ : an entry per member.
    oob_probabilities_ : (n, C) uncalibrated; NaN for a curve that no resample left out.
    oob_error_ : the error rate of those probabilities.
    calibration_coef_ : intercept and slope, (1, 2) for two classes, else (C, 2); None unless "bayesian".
    resample_counts_ : how many resamples had a "missing_class", a "singular_covariance" or a "floored_noise", and
        how many "failed" to fit and were left out.

    Examples
    --------
    >>> from pyfdagg.datasets import make_scenario
    >>> X, y = make_scenario(5, random_state=0)
    >>> model = BaggedFPCClassifier(n_estimators=20, random_state=0).fit(X[:100], y[:100])
    >>> model.predict_proba(X[100:]).shape
    (100, 2)
    """

    def __init__(
        self,
        classifier: Any = "lda",
        *,
        n_estimators: int = 100,
        aggregation: str = "bayesian",
        calibration: str = "oob",
        pace: PACE | MixedFPCA | None = None,
        classifier_params: Mapping[str, Any] | None = None,
        tune: bool = True,
        n_jobs: int | None = None,
        random_state: Any = None,
    ) -> None:
        self.classifier = classifier
        self.n_estimators = n_estimators
        self.aggregation = aggregation
        self.calibration = calibration
        self.pace = pace
        self.classifier_params = classifier_params
        self.tune = tune
        self.n_jobs = n_jobs
        self.random_state = random_state

    def fit(self, X: Any, y: Any, resamples: Any = None) -> Self:
        """`resamples`, a matrix of indices with a row per resample, replaces the random draw."""
        require_choice("aggregation", self.aggregation, AGGREGATIONS)
        require_choice("calibration", self.calibration, ("oob", "train"))
        count = require_count("n_estimators", self.n_estimators)
        sample, codes, options, learner = self._prepare(X, y)
        plan = Plan.draw(numpy_stream(self.random_state), len(codes), count, resamples)
        options = _seeded(options, plan.seed)
        if learner.classifier == "rf":
            require_room(len(plan.seeds), learner.settings.get("n_trees", 500), len(codes))

        with single_threaded_blas():
            if self.tune and learner.tunable:
                learner = learner.tuned(Features.of(sample, codes, np.arange(len(codes)), options).training, plan.seed)
            outcomes = fit_replicates(sample, codes, plan, options, learner, self.n_jobs)
            fitted = [outcome for outcome in outcomes if isinstance(outcome, Replicate)]
            failures = [outcome for outcome in outcomes if isinstance(outcome, ValueError)]
            if not fitted:
                raise failures[0]
            probabilities = np.array([one.probabilities[0] for one in fitted])
            record = TrainingRecord.of(codes, probabilities, np.array([one.left_out for one in fitted]))
            self._aggregator = Aggregator.fit(record, self.aggregation, self.calibration)
        self._members = [one.members[0] for one in fitted]
        self.resamples_, self.classifier_params_ = plan.resamples, learner.settings
        self.n_components_ = np.array([one.n_components for one in fitted])
        self.oob_errors_, self.oob_probabilities_ = record.oob_errors, record.oob_mean
        known = ~np.isnan(record.oob_mean[:, 0])
        self.oob_error_ = (
            float(np.mean(record.oob_mean[known].argmax(axis=1) != codes[known])) if known.any() else np.nan
        )
        self.calibration_coef_ = self._aggregator.coefficients
        self.resample_counts_ = {
            "missing_class": sum(one.lacks_class for one in fitted),
            "singular_covariance": sum(member.classifier.singular for member in self._members),
            "floored_noise": sum(one.floored for one in fitted),
            "failed": len(failures),
        }
        _warn_about(fitted, failures)
        return self


def _warn_about(fitted: list[Replicate], failures: list[ValueError]) -> None:
    if failures:
        total = len(fitted) + len(failures)
        warn(f"{len(failures)} of {total} resamples were left out. The first failed thus: {failures[0]}")
    if 2 * (floored := sum(one.floored for one in fitted)) > len(fitted):
        warn(f"The noise variance was floored at 1e-6 in {floored} of {len(fitted)} resamples.", NoiseFloorWarning)
    if 2 * (absurd := sum(one.absurd for one in fitted)) > len(fitted):
        warn(
            f"In {absurd} of {len(fitted)} resamples, PACE's curves lie far outside the data, or its scores far beyond "
            f"their eigenvalues. {ADVICE}",
            FitWarning,
        )
