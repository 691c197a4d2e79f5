"""The paper's classifiers, as scikit-learn estimators."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator

from ..._estimator import CurveInputMixin, ProbabilityClassifierMixin, warn_of_order
from ..._numeric import require_count, single_threaded_blas
from ...data.cohort import Cohort
from ...errors import FitWarning, NoiseFloorWarning, about, require_choice, warn
from ...fda.markers.panel import Panel
from ...fda.markers.ranges import RangeChecked
from ...fda.markers.settings import Methods, TakesPace, adopted, for_each, seeded, settings_for_each
from ...fda.pace.warning_signs import ADVICE
from ...rlang.random import numpy_stream
from ..learners.forest import require_room
from ..learners.registry import Learner
from .aggregation import AGGREGATIONS, Aggregator, TrainingRecord
from .bootstrap import FitFacts, Plan, Problem, Replicate, fit_replicates
from .joint import JointMember
from .member import Member
from .predictors import BaggedPredictor, SinglePredictor


class _ScoreClassifier(TakesPace, CurveInputMixin, RangeChecked, ProbabilityClassifierMixin, BaseEstimator):
    classifier: Any
    classifier_params: Mapping[str, Any] | None
    tune: bool
    select: bool

    def _prepare(self, X: Any, y: Any) -> tuple[Cohort, Problem, Learner]:
        learner = Learner.checked(self.classifier, self.classifier_params)
        if not isinstance(self.select, bool | np.bool_):
            raise ValueError(f"select must be True or False, not {self.select!r}.")
        cohort = self._cohort(X, fitting=True)
        options = settings_for_each(self.pace, cohort.markers)
        warn_of_order(y, cohort.ids)
        codes, panel = self._encode(y, len(cohort)), Panel.of(cohort, self._roster)
        self._keep_ranges(panel)
        policies = [own.out_of_range for own in options]
        self._out_of_range: str | list[str] = policies[0] if panel.is_one_marker else policies
        return cohort, Problem(panel, codes, options, bool(self.select)), learner

    def _keep_inclusion(self, names: list[str], members: Sequence[Member | JointMember]) -> None:
        if self._roster is not None:
            uses = [member.uses if isinstance(member, JointMember) else names for member in members]
            self.inclusion_ = {name: float(np.mean([name in own for own in uses])) for name in names}


def _seeded(problem: Problem, seed: int) -> Problem:
    return dataclasses.replace(problem, options=[seeded(options, seed) for options in problem.options])


def _topics(panel: Panel) -> list[str | None]:
    """For `about`: each marker's name, unless the data are no more than curves."""
    return [None] if panel.is_one_marker else [marker.name for marker in panel.markers]


class FPCClassifier(_ScoreClassifier, SinglePredictor):
    """PACE scores, then one classifier. It takes curves, or a `Cohort`.

    Parameters
    ----------
    classifier : "logit", "lda", "qda", "naive_bayes", "rf", "gbm", or any scikit-learn classifier.
    pace : a `PACE` or a `MixedFPCA`; by default ``PACE(new_times="exact")``. Scores are conditional unless it says
        otherwise. For a cohort it may be a dict of them by marker, in which "*" stands for all the others.
    classifier_params : settings of "rf" (n_trees, mtry) or "gbm" (n_trees, depth, shrinkage, node_size, subsample).
    tune : search the "rf" and "gbm" settings that are not given, as the paper does; otherwise use R's defaults.
    select : of a cohort's markers, components and covariates, use only those that help to part the classes.
    random_state : seeds the trees.

    Attributes
    ----------
    classes_, time_range_
    pace_ : that estimator, fitted. For a cohort that is more than curves, a dict of them by marker.
    classifier_params_ : the settings used.
    inclusion_, missing_counts_ : for a cohort, by marker and covariate: 1 if it is used and else 0, and how many
        training subjects lack it.
    """

    def __init__(
        self,
        classifier: Any = "lda",
        *,
        pace: Methods = None,
        classifier_params: Mapping[str, Any] | None = None,
        tune: bool = True,
        select: bool = True,
        random_state: Any = None,
    ) -> None:
        self.classifier = classifier
        self.pace = pace
        self.classifier_params = classifier_params
        self.tune = tune
        self.select = select
        self.random_state = random_state

    def fit(self, X: Any, y: Any) -> Self:
        cohort, problem, learner = self._prepare(X, y)
        seed = int(numpy_stream(self.random_state).integers(2**31))
        with single_threaded_blas():
            features, methods = _seeded(problem, seed).whole(covariances=True), for_each(self.pace, cohort.markers)
            for topic, method, fit in zip(_topics(problem.panel), methods.values(), features.fits):
                if isinstance(fit, ValueError):
                    raise fit
                with about(topic):
                    adopted(method, fit)
            self.pace_ = methods[cohort.markers[0]] if cohort.is_one_marker else methods
            learner = learner.tuned(features.training_for(learner), seed) if self.tune else learner
            self._member = features.member(learner, seed)
        self._keep_inclusion(problem.panel.names, [self._member])
        self.classifier_params_ = learner.settings
        if self._member.classifier.singular:
            warn("The scores' covariance is singular in a class, and was repaired.")
        return self


class BaggedFPCClassifier(_ScoreClassifier, BaggedPredictor):
    """PACE and a classifier refitted on every bootstrap resample, then aggregated (Talafha's Algorithm 1).

    Parameters
    ----------
    classifier, pace, classifier_params, tune, select : as in `FPCClassifier`. Tuning happens once, on all training
        subjects. Selection is made anew in each resample.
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
    n_components_, oob_errors_ : an entry per member. For a cohort that is more than curves, the first has a column
        for each marker, with 0 where that could not be fitted.
    oob_probabilities_ : (n, C) uncalibrated; NaN for a curve that no resample left out.
    oob_error_ : the error rate of those probabilities.
    calibration_coef_ : intercept and slope, (1, 2) for two classes, else (C, 2); None unless "bayesian".
    resample_counts_ : how many resamples had a "missing_class", a "singular_covariance" or a "floored_noise", and
        how many "failed" to fit and were left out. For such a cohort, also how many had a "failed_marker".
    inclusion_, missing_counts_ : for a cohort, by marker and covariate: the share of the members that use it, and
        how many training subjects lack it.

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
        pace: Methods = None,
        classifier_params: Mapping[str, Any] | None = None,
        tune: bool = True,
        select: bool = True,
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
        self.select = select
        self.n_jobs = n_jobs
        self.random_state = random_state

    def fit(self, X: Any, y: Any, resamples: Any = None) -> Self:
        """`resamples`, a matrix of indices with a row per resample, replaces the random draw."""
        require_choice("aggregation", self.aggregation, AGGREGATIONS)
        require_choice("calibration", self.calibration, ("oob", "train"))
        count = require_count("n_estimators", self.n_estimators)
        _, problem, learner = self._prepare(X, y)
        codes = problem.codes
        plan = Plan.draw(numpy_stream(self.random_state), len(codes), count, resamples)
        problem = _seeded(problem, plan.seed)
        if learner.classifier == "rf":
            require_room(len(plan.seeds), learner.settings.get("n_trees", 500), len(codes))

        with single_threaded_blas():
            if self.tune and learner.tunable:
                learner = learner.tuned(problem.whole().training_for(learner), plan.seed)
            outcomes = fit_replicates(problem, plan, learner, self.n_jobs)
            fitted = [outcome for outcome in outcomes if isinstance(outcome, Replicate)]
            failures = [outcome for outcome in outcomes if isinstance(outcome, ValueError)]
            if not fitted:
                raise failures[0]
            for topic, facts in zip(_topics(problem.panel), zip(*(one.facts for one in fitted))):
                with about(topic):
                    _report(facts)
            probabilities = np.array([one.probabilities[0] for one in fitted])
            record = TrainingRecord.of(codes, probabilities, np.array([one.left_out for one in fitted]))
            self._aggregator = Aggregator.fit(record, self.aggregation, self.calibration)
        self._members = [one.members[0] for one in fitted]
        self.resamples_, self.classifier_params_ = plan.resamples, learner.settings
        counts = np.array([[facts.n_components for facts in one.facts] for one in fitted])
        self.n_components_ = counts[:, 0] if problem.panel.is_one_marker else counts
        self._keep_inclusion(problem.panel.names, self._members)
        self.oob_errors_, self.oob_probabilities_ = record.oob_errors, record.oob_mean
        known = ~np.isnan(record.oob_mean[:, 0])
        self.oob_error_ = (
            float(np.mean(record.oob_mean[known].argmax(axis=1) != codes[known])) if known.any() else np.nan
        )
        self.calibration_coef_ = self._aggregator.coefficients
        self.resample_counts_ = {
            "missing_class": sum(one.lacks_class for one in fitted),
            "singular_covariance": sum(member.classifier.singular for member in self._members),
            "floored_noise": sum(any(facts.floored for facts in one.facts) for one in fitted),
            "failed": len(failures),
        }
        if not problem.panel.is_one_marker:
            self.resample_counts_["failed_marker"] = int((counts == 0).any(axis=1).sum())
        if self.calibration_coef_ is not None and (self.calibration_coef_[:, 1] < 0).all():
            warn(
                "The members did no better than chance on the training subjects, so the calibration reverses their "
                "order. The probabilities tell little, and may rank new subjects the wrong way round.",
                FitWarning,
            )
        if failures:
            warn(f"{len(failures)} of {len(outcomes)} resamples were left out. The first failed thus: {failures[0]}")
        return self


def _report(facts: Sequence[FitFacts]) -> None:
    """Warn of what went wrong with one marker over the resamples, or raise if it never could be fitted."""
    failures, total = [each.failure for each in facts if each.failure], len(facts)
    if len(failures) == total:
        raise failures[0]
    if failures:
        warn(f"It is left out of {len(failures)} of {total} resamples. The first failed thus: {failures[0]}")
    if 2 * (floored := sum(each.floored for each in facts)) > total:
        warn(f"The noise variance was floored at 1e-6 in {floored} of {total} resamples.", NoiseFloorWarning)
    if 2 * (absurd := sum(each.absurd for each in facts)) > total:
        warn(
            f"In {absurd} of {total} resamples, PACE's curves lie far outside the data, or its scores far beyond "
            f"their eigenvalues. {ADVICE}",
            FitWarning,
        )
