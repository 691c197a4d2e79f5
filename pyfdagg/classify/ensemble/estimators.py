"""The paper's classifiers, as scikit-learn estimators."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..._estimator import CurveClassifier, MatrixShape
from ..._numeric import Array, require_count, require_flag, single_threaded_blas
from ..._sklearn import BaseEstimator
from ..._types import Seed, SubjectsLike
from ..._workers import cluster
from ...data.labels import encode_labels, warn_of_order
from ...data.screening.intake import TrainingSubjects, intake_for
from ...errors import FitWarning, NoiseFloorWarning, about, require_choice, warn
from ...fda.components.design_checks import has_uneven_counts
from ...fda.markers.choice import with_choices
from ...fda.markers.panel import Panel, one_or_each
from ...fda.markers.settings import Methods, TakesPace, fitted_with, for_each, seeded, settings_for_each
from ...fda.pace.warning_signs import ADVICE, few_long_curves
from ...numerics.sample import Sample
from ...rlang.random import numpy_stream
from ..learners.registry import Learner
from .aggregation import AGGREGATIONS, Aggregator, TrainingRecord
from .bootstrap import FitFacts, Plan, Problem, Replicate, fit_replicates
from .calibration import is_held
from .joint import JointMember
from .member import Member
from .state import BaggedState, SingleState

Classifier: TypeAlias = str | BaseEstimator  # one of ours by its name, or any of scikit-learn's


@dataclass(frozen=True)
class Prepared:
    """What a classifier is fitted to, once it has been checked."""

    subjects: TrainingSubjects
    shape: MatrixShape
    classes: Array
    problem: Problem
    learner: Learner
    pace: Methods  # with a choice for each "auto"

    def shared_fields(self) -> dict[str, Any]:
        """Those of any state that are known before the fit."""
        return self.shape | {
            "intake": self.subjects.intake,
            "time_range_": self.problem.panel.time_range(),
            "missing_counts_": self.subjects.missing_counts,
            "classes_": self.classes,
        }

    def fields_for(self, learner: Learner, members: Sequence[Member | JointMember]) -> dict[str, Any]:
        """Those of a `ScoresState`."""
        names = self.problem.panel.names
        uses = [member.uses if isinstance(member, JointMember) else names for member in members]
        inclusion = {name: float(np.mean([name in own for own in uses])) for name in names}
        return self.shared_fields() | {
            "inclusion_": self.subjects.intake.by_name(inclusion),
            "policies": [options.out_of_range for options in self.problem.options],
            "classifier_params_": learner.settings,
        }


class _ScoreClassifier(TakesPace, CurveClassifier):
    classifier: Classifier
    classifier_params: Mapping[str, Any] | None
    tune: bool
    select: bool

    def _prepare(self, X: SubjectsLike, y: ArrayLike) -> Prepared:
        learner = Learner.checked(self.classifier, self.classifier_params)
        require_flag("select", self.select)
        given, shape = self._training_input(X)
        subjects = intake_for(given)
        cohort = subjects.cohort
        pace = with_choices(self.pace, cohort)
        options = settings_for_each(pace, cohort.markers)
        warn_of_order(y, cohort.ids)
        classes, codes = encode_labels(y, len(cohort))
        problem = Problem(Panel.of(cohort, subjects.intake.roster), codes, options, bool(self.select))
        return Prepared(subjects, shape, classes, problem, learner, pace)


def _seeded(problem: Problem, seed: int) -> Problem:
    return dataclasses.replace(problem, options=[seeded(options, seed) for options in problem.options])


def _topics(panel: Panel) -> list[str | None]:
    """For `about`: each marker's name, unless the data are no more than curves."""
    return [None] if panel.is_one_marker else [marker.name for marker in panel.markers]


class FPCClassifier(_ScoreClassifier):
    """PACE scores, then one classifier. It takes curves, or a `Cohort`.

    Parameters
    ----------
    classifier : "logit", "lda", "qda", "naive_bayes", "rf", "gbm", or any scikit-learn classifier.
    pace : a `PACE` or a `MixedFPCA`; by default ``PACE(new_times="exact")``. Scores are conditional unless it says
        otherwise. "auto" chooses the method that best predicts held-out visits of the training subjects. For a cohort
        it may be a dict of them by marker, in which "*" stands for all the others.
    classifier_params : settings of "rf" (n_trees, mtry) or "gbm" (n_trees, depth, shrinkage, node_size, subsample).
    tune : search the "rf" and "gbm" settings that are not given, as the paper does; otherwise use R's defaults.
    select : of a cohort's markers, components and covariates, use only those that help to part the classes.
    random_state : seeds the trees.

    Attributes
    ----------
    classes_, time_range_
    pace_ : that estimator, fitted. For a cohort that is more than curves, a dict of them by marker.
    classifier_params_ : the settings used.
    risk_ : if it was fitted from a landmark: that `landmark`, the `horizon` and the `event`.
    inclusion_, missing_counts_ : for a cohort, by marker and covariate: 1 if it is used and else 0, and how many
        training subjects lack it.
    """

    def __init__(
        self,
        classifier: Classifier = "lda",
        *,
        pace: Methods = None,
        classifier_params: Mapping[str, Any] | None = None,
        tune: bool = True,
        select: bool = True,
        random_state: Seed = None,
    ) -> None:
        self.classifier = classifier
        self.pace = pace
        self.classifier_params = classifier_params
        self.tune = tune
        self.select = select
        self.random_state = random_state

    def _fit(self, X: SubjectsLike, y: ArrayLike) -> Self:
        prepared = self._prepare(X, y)
        cohort, problem = prepared.subjects.cohort, prepared.problem
        learner = prepared.learner.sized(len(cohort))
        seed = int(numpy_stream(self.random_state).integers(2**31))
        with single_threaded_blas():
            features, methods = _seeded(problem, seed).whole(covariances=True), for_each(prepared.pace, cohort.markers)
            for topic, method, fit in zip(_topics(problem.panel), methods.values(), features.fits):
                if isinstance(fit, ValueError):
                    raise fit
                with about(topic):
                    fitted_with(method, fit)
            learner = learner.tuned(features.training_for(learner), seed) if self.tune else learner
            member = features.member(learner, seed)
        fields = prepared.fields_for(learner, [member])
        self._adopt(SingleState(member=member, pace_=one_or_each(cohort, methods), **fields))
        if member.classifier.singular:
            warn("The scores' covariance is singular in a class, and was repaired.")
        return self


class BaggedFPCClassifier(_ScoreClassifier):
    """PACE and a classifier refitted on every bootstrap resample, then aggregated (Talafha's Algorithm 1).

    Parameters
    ----------
    classifier, pace, classifier_params, tune, select : as in `FPCClassifier`. Tuning happens once, on all training
        subjects. Selection is made anew in each resample.
    n_estimators : the number of resamples.
    aggregation : "majority" or "oob_weight" (shares of votes), "mean" probability, or "bayesian": the mean
        probability calibrated by `bayesglm`.
    calibration : fit the calibrator to "oob" (out-of-bag) or "train" (in-sample) predictions of the training labels.
    monotone : never let the calibration reverse the members' ranking. With False it is the paper's, whose slope is
        negative when the members did worse than chance on the training subjects.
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

    monotone = True  # for a pickle from before this parameter

    def __init__(
        self,
        classifier: Classifier = "lda",
        *,
        n_estimators: int = 100,
        aggregation: str = "bayesian",
        calibration: str = "oob",
        monotone: bool = True,
        pace: Methods = None,
        classifier_params: Mapping[str, Any] | None = None,
        tune: bool = True,
        select: bool = True,
        n_jobs: int | None = None,
        random_state: Seed = None,
    ) -> None:
        self.classifier = classifier
        self.n_estimators = n_estimators
        self.aggregation = aggregation
        self.calibration = calibration
        self.monotone = monotone
        self.pace = pace
        self.classifier_params = classifier_params
        self.tune = tune
        self.select = select
        self.n_jobs = n_jobs
        self.random_state = random_state

    def fit(
        self,
        X: SubjectsLike,
        y: ArrayLike,
        resamples: ArrayLike | None = None,
        *,
        followup: ArrayLike | None = None,
        landmark: float | None = None,
        horizon: float | None = None,
        event: str | int | bool | None = None,
        scheduler: str | None = None,
    ) -> Self:
        """Fit to the subjects `X`, with a label in `y` for each, in the same order.

        `resamples`, a matrix of indices with a row per resample, replaces the random draw. `followup`, `landmark`,
        `horizon` and `event` are as in `FPCClassifier.fit`. `scheduler` is the address of a Dask scheduler, whose
        workers then fit the resamples; the numbers are the same.
        """
        if resamples is not None and any(given is not None for given in (followup, landmark, horizon, event)):
            raise ValueError("resamples index all subjects, and a fit from a landmark keeps only some. Leave them out.")
        with cluster(scheduler):
            if resamples is None:
                return super().fit(X, y, followup=followup, landmark=landmark, horizon=horizon, event=event)
            return self._fit(X, y, resamples)

    def _fit(self, X: SubjectsLike, y: ArrayLike, resamples: ArrayLike | None = None) -> Self:
        require_choice("aggregation", self.aggregation, AGGREGATIONS)
        require_choice("calibration", self.calibration, ("oob", "train"))
        require_flag("monotone", self.monotone)
        count = require_count("n_estimators", self.n_estimators)
        prepared = self._prepare(X, y)
        problem, learner, codes = prepared.problem, prepared.learner, prepared.problem.codes
        plan = Plan.draw(numpy_stream(self.random_state), len(codes), count, resamples)
        problem = _seeded(problem, plan.seed)
        learner = learner.sized(len(codes), len(plan.seeds))

        with single_threaded_blas():
            if self.tune and learner.tunable:
                learner = learner.tuned(problem.whole().training_for(learner), plan.seed)
            outcomes = fit_replicates(problem, plan, learner, self.n_jobs)
            fitted = [outcome for outcome in outcomes if isinstance(outcome, Replicate)]
            failures = [outcome for outcome in outcomes if isinstance(outcome, ValueError)]
            if not fitted:
                raise failures[0]
            each_marker = zip(*(one.facts for one in fitted))
            for topic, facts, sample in zip(_topics(problem.panel), each_marker, problem.panel.samples):
                with about(topic):
                    _report(facts, sample)
            probabilities = np.array([one.probabilities[0] for one in fitted])
            record = TrainingRecord.of(codes, probabilities, np.array([one.left_out for one in fitted]))
            aggregator = Aggregator.fit(record, self.aggregation, self.calibration, bool(self.monotone))
        members = [one.members[0] for one in fitted]
        n_components, resample_counts = _counts(fitted, len(failures), problem.panel)
        state = BaggedState(
            members=members,
            aggregator=aggregator,
            resamples_=plan.resamples,
            n_components_=n_components,
            oob_errors_=record.oob_errors,
            oob_probabilities_=record.oob_mean,
            oob_error_=record.oob_error(),
            calibration_coef_=aggregator.coefficients,
            resample_counts_=resample_counts,
            **prepared.fields_for(learner, members),
        )
        self._adopt(state)
        if aggregator.coefficients is not None:
            _warn_of_chance(aggregator.coefficients)
        if failures:
            warn(f"{len(failures)} of {len(outcomes)} resamples were left out. The first failed thus: {failures[0]}")
        return self


def _warn_of_chance(calibration: Array) -> None:
    lead = "The members did no better than chance on the training subjects, so the"
    if is_held(calibration).all():
        warn(f"{lead} probabilities stay near the classes' shares, and tell little.", FitWarning)
    elif (calibration[:, 1] < 0).all():
        warn(
            f"{lead} paper's calibration reverses their order, and may rank new subjects the wrong way round.",
            FitWarning,
        )


def _counts(fitted: Sequence[Replicate], failed: int, panel: Panel) -> tuple[Array, dict[str, int]]:
    """Each member's number of components, and how many resamples met each kind of trouble."""
    components = np.array([[facts.n_components for facts in one.facts] for one in fitted])
    troubles = {
        "missing_class": sum(one.lacks_class for one in fitted),
        "singular_covariance": sum(one.members[0].classifier.singular for one in fitted),
        "floored_noise": sum(any(facts.floored for facts in one.facts) for one in fitted),
        "failed": failed,
    }
    if panel.is_one_marker:
        return components[:, 0], troubles
    return components, troubles | {"failed_marker": int((components == 0).any(axis=1).sum())}


def _report(facts: Sequence[FitFacts], sample: Sample) -> None:
    """Warn of what went wrong with one marker over the resamples, or raise if it never could be fitted."""
    failures, total = [each.failure for each in facts if each.failure], len(facts)
    if len(failures) == total:
        raise failures[0]
    if failures:
        warn(f"It is left out of {len(failures)} of {total} resamples. The first failed thus: {failures[0]}")
    if 2 * (floored := sum(each.floored for each in facts)) > total:
        warn(f"The noise variance was floored at 1e-6 in {floored} of {total} resamples.", NoiseFloorWarning)
    if any(each.weighs_pairs for each in facts) and has_uneven_counts(sample):
        warn(few_long_curves(sample), FitWarning)
    if 2 * (absurd := sum(each.absurd for each in facts)) > total:
        warn(
            f"In {absurd} of {total} resamples, PACE's curves lie far outside the data, or its scores far beyond "
            f"their eigenvalues. {ADVICE}",
            FitWarning,
        )
