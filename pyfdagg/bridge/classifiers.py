"""R's classifiers, and the pipeline of r_reference/, behind the native interfaces."""

from collections.abc import Mapping
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._numeric import Array, require_count
from .._state import logged_in
from .._types import SubjectsLike
from ..classify.ensemble import estimators
from ..classify.ensemble.aggregation import AGGREGATIONS
from ..classify.ensemble.bootstrap import Plan
from ..classify.learners.registry import CLASSIFIERS, Learner
from ..data.labels import encode_labels
from ..errors import require_choice
from ..fda.markers.settings import for_each, in_r
from ..rlang.random import numpy_stream
from . import requests
from .messages import Request
from .pace import ExactPACE
from .session import run
from .twin_state import TwinState


def classify(
    classifier: str,
    X: ArrayLike,
    y: ArrayLike,
    X_new: ArrayLike,
    params: Mapping[str, Any] | None = None,
    seed: int | None = None,
) -> Array:
    """(len(X_new), C) probabilities from R's `classifier` of the plain matrix `X`, for the sorted classes of `y`.

    `params` are its settings, as in `FPCClassifier`'s `classifier_params`, and `seed` is given to R's `set.seed`.
    """
    require_choice("classifier", classifier, CLASSIFIERS)
    x, new = np.asarray(X, dtype=float), np.asarray(X_new, dtype=float)
    settings = Learner.checked(classifier, params).settings
    return run(requests.classifier(classifier, x, encode_labels(y, len(x))[1], new, settings, seed))


def _fit_in_r(model: Any, X: Any, y: Any, count: int, resamples: Any) -> tuple[Plan, dict[str, Any]]:
    """The resamples are the native estimator's for the same seed, and so is the tuning, which runs natively."""
    require_choice("classifier", model.classifier, CLASSIFIERS)
    prepared = model._prepare(X, y)
    cohort, problem, learner = prepared.subjects.cohort, prepared.problem, prepared.learner
    paces, codes = {name: in_r(pace) for name, pace in for_each(model.pace, cohort.markers).items()}, problem.codes
    if len(kinds := {isinstance(pace, ExactPACE) for pace in paces.values()}) > 1:
        raise ValueError(
            'R interpolates all markers alike. Make every PACE exact, with "*" for those not named, or none.'
        )
    every = np.arange(len(codes))
    plan = Plan.draw(numpy_stream(model.random_state), len(codes), count, resamples if count else every[None])
    if model.tune and learner.tunable:
        learner = learner.tuned(problem.whole().training_for(learner), plan.seed)
    learners: dict[str, Any] = {model.classifier: learner.settings}
    inputs, exact, is_joint = (codes, plan.resamples, learners), kinds.pop(), not cohort.is_one_marker
    results = prepared.shared_fields() | {"classifier_params_": learner.settings, "inclusion_": None}
    if is_joint:
        found = run(requests.cohort_pipeline(cohort, *inputs, paces, model.select, exact, plan.seed, keep=True))
        results["inclusion_"] = dict(zip(cohort.names, np.atleast_1d(found["inclusion"][model.classifier]).tolist()))
    else:
        (pace,) = paces.values()
        curves, options = cohort.as_curves(), pace.to_r_options()
        found = run(requests.pipeline(curves, *inputs, options, pace.new_times, exact, plan.seed, keep=True))
    settings: dict[str, Any] = {
        "exact": exact,
        "is_joint": is_joint,
        "packages": requests.pipeline_packages([model.classifier]),
    }
    model._adopt(TwinState(intake=results.pop("intake"), in_r=found["state"], **settings))
    for name, value in results.items():
        vars(model).pop(name, None)  # of an earlier fit
        if value is not None:
            setattr(model, name, value)
    return plan, found


def aggregation_in_r(model: Any) -> str:
    """The name under which R's answer has this model's probabilities."""
    aggregation = getattr(model, "aggregation", "mean")
    if aggregation != "bayesian":
        return aggregation
    return f"{'monotone' if model.monotone else 'bayesian'}_{model.calibration}"


def _predict_in_r(model: Any, X: Any) -> Array:
    subjects, state = model._new_input(X), model._fitted
    cohort = state.intake.cohort(subjects, logged_in(model._file))
    new = cohort if state.is_joint else cohort.as_curves()
    found = run(Request.of("run_pipeline_predict", state.packages, state=state.in_r, new=new, exact=state.exact))
    each, name = found[model.classifier], aggregation_in_r(model)
    return each[name if name in each else name.replace("monotone", "bayesian")]  # an older pickle has only the second


class FPCClassifier(estimators.FPCClassifier):
    """`pyfdagg.FPCClassifier`, computed in R."""

    def fit(self, X: SubjectsLike, y: ArrayLike) -> Self:  # type: ignore[override]
        """Fit to the subjects `X`, with a label in `y` for each. R has no fit from a landmark."""
        _fit_in_r(self, X, y, 0, None)
        return self

    def predict_proba(self, X: SubjectsLike) -> Array:
        return _predict_in_r(self, X)


class BaggedFPCClassifier(estimators.BaggedFPCClassifier):
    """`pyfdagg.BaggedFPCClassifier`, computed in R. One seed gives both the same resamples."""

    def fit(self, X: SubjectsLike, y: ArrayLike, resamples: ArrayLike | None = None) -> Self:  # type: ignore[override]
        """Fit to the subjects `X` and the labels `y`, on any given `resamples`. R has no fit from a landmark."""
        require_choice("aggregation", self.aggregation, AGGREGATIONS)
        require_choice("calibration", self.calibration, ("oob", "train"))
        plan, found = _fit_in_r(self, X, y, require_count("n_estimators", self.n_estimators), resamples)
        self.resamples_, self.n_components_ = plan.resamples, np.atleast_1d(found["n_components"]).astype(int)
        return self

    def predict_proba(self, X: SubjectsLike) -> Array:
        return _predict_in_r(self, X)
