"""The classifiers of curves against the pipeline in r_reference/, on the same resamples."""

import copy
import dataclasses
import operator
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from ...._numeric import Array
from ....bridge import requests
from ....bridge.classifiers import aggregation_in_r
from ....bridge.messages import Answer, Request
from ....classify.ensemble.bootstrap import Plan
from ....classify.ensemble.calibration import is_held
from ....classify.ensemble.estimators import BaggedFPCClassifier, FPCClassifier
from ....classify.learners.registry import CLASSIFIERS
from ....data.cohort import Cohort, as_cohort
from ....data.curves import Curves, as_curves
from ....data.labels import encode_labels
from ....errors import require_choice
from ....fda.markers.settings import for_each, in_r
from ....fda.pace.estimator import PACE
from ....rlang.random import numpy_stream
from ...component import Component, UserCall
from ...judge import distance
from ...members.examination import Surface, examine
from ...members.predictors import classifier_probes
from ...probabilities import probability_overlay
from ...subject import borrowed
from ...tolerances import TOLERANCES
from ...trial import Trial, jitter
from ...verdicts import OWN_CODE, Comparison, Findings, agree
from ..classifier import is_random, refusal_cause
from ..pace.unchanged import INTERPOLATOR
from . import shipped
from .stages import ModelAnswer, PipelineAnswer, stages

Estimator = FPCClassifier | BaggedFPCClassifier
_AGGREGATIONS: dict[str, dict[str, Any]] = {  # by their names in R's answer
    "mean": {"aggregation": "mean"},
    "majority": {"aggregation": "majority"},
    "oob_weight": {"aggregation": "oob_weight"},
    "bayesian_train": {"calibration": "train", "monotone": False},
    "bayesian_oob": {"monotone": False},
    "monotone_train": {"calibration": "train"},
    "monotone_oob": {},
}
_SINGULAR = "For some curves, predict()'s interpolated covariance is singular, and its scores are rounding noise."
_PAPERS_RULE = (
    "The recording holds only the paper's calibration, which reverses the ranking here, so the model was judged with "
    "monotone=False. Record it again with live R to judge the default."
)
_SET_ASIDE = "R agrees once it follows the documented rules for such resamples."


@dataclass(frozen=True)
class PipelineComponent(Component):
    """The `subject`, or without one every aggregation of each classifier in `learners`."""

    kind: ClassVar[str] = "pipeline"
    title: ClassVar[str] = "Classifiers of curves"
    position: ClassVar[int] = 50

    curves: Any  # Curves
    codes: Array
    new: Any
    resamples: Array  # (B, n)
    learners: Mapping[str, Mapping[str, Any]]  # each classifier's settings
    options: Mapping[str, Any]  # under fdapace's names
    subject: Estimator | None = None
    labels: Any = None  # as the subject gets them
    seed: int = 0  # of the folds inside PACE

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        for name, inputs in shipped.inputs():
            yield name, cls(*inputs)

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        if not isinstance(model := call.subject, FPCClassifier | BaggedFPCClassifier):
            return None
        if not cls.takes(call.args[0] if call.args else call.kwargs.get("X")):
            return None
        if not isinstance(model.classifier, str):
            raise ValueError(
                f"R has no original of a {type(model.classifier).__name__}. Only the classifiers that are given by "
                f"name can be compared: {', '.join(CLASSIFIERS)}."
            )
        require_choice("classifier", model.classifier, CLASSIFIERS)
        if is_random(model.classifier, dict(model.classifier_params or {})):
            raise ValueError(
                f"Random trees cannot match R draw for draw. Use assert_parity({model.classifier!r}, scores, y)."
            )
        return type(model).__name__, cls.of_subject(model, *call.args, **call.kwargs)

    @classmethod
    def takes(cls, X: Any) -> bool:
        return not isinstance(X, Cohort) or X.is_one_marker

    @classmethod
    def of_subject(cls, model: Estimator, X: Any, y: Any, new: Any = None) -> Component:
        curves, pace = as_curves(X), _pace_of(model, X)
        resamples, seed = planned(model, len(curves))
        if isinstance(pace.random_state, int | np.integer):
            seed = int(pace.random_state)
        elif model.random_state is None:
            seed = 0
        learners, options = {model.classifier: dict(model.classifier_params or {})}, pace.to_r_options()
        new = X if new is None else new
        kept = [given if isinstance(given, Cohort) else as_curves(given) for given in (X, new)]
        inputs = (kept[0], encode_labels(y, len(curves))[1], kept[1], resamples)
        return cls(*inputs, learners, options, model, y, seed if _draws_folds(options) else 0)

    def request(self, exact: bool = True, jittered: int = 0, repair: bool = False) -> Request:
        curves = jittered_curves(as_curves(self.curves), jittered)
        inputs = (curves, self.codes, self.resamples, self.learners, self.options)
        more: dict[str, Any] = {"repair": True} if repair else {}
        new_times = "fdapace" if self._scores_by_predict else "exact"
        return requests.pipeline(*inputs, new_times, exact, int(self.seed), new=as_curves(self.new), **more)

    def compare(self, trial: Trial) -> Comparison:
        ours = trial.native(self._run)
        unit, remarks = self, []
        if ours is not None and ours.tuned:
            unit = dataclasses.replace(
                self, learners={name: {**own, **ours.tuned} for name, own in self.learners.items()}
            )
            remarks = [f"R was given the settings that the estimator tuned: {', '.join(ours.tuned)}."]
        answer = trial.r(unit.request(), [INTERPOLATOR])
        trial.result.reference = OWN_CODE  # no package has these steps, though it calls packages for their parts
        if ours is None:
            return trial.refused(self._excuse(trial, answer))
        if self.subject is None and trial.result.python_seconds is not None:
            trial.result.python_seconds /= len(_AGGREGATIONS)  # R gets them all from one fit

        causes = []
        if repair := not _is_usable(answer):
            said = (answer.error or "its probabilities are NA.").strip()
            cause = refusal_cause(said) or f"R stops at one of the resamples: {said}"
            second = trial.follow_up(unit.request(repair=True))
            if second is None:
                return trial.unchecked(cause, second)
            if not _is_usable(second):
                return trial.refused(said)
            answer, causes = second, [cause, _SET_ASIDE]
        if not all(label in answer.value["probabilities"][name] for name, label in ours.models):
            ours, more = self._under_the_papers_rule(trial, ours)
            remarks += more
        findings = unit._judge(trial, ours, answer.value, repair)
        if not (agree(findings.checks) or repair) and self._scores_by_predict:
            second = trial.follow_up(unit.request(repair=True))
            if second is not None and _is_usable(second):
                answer, causes, repair = second, [_SINGULAR, _SET_ASIDE], True
                findings = unit._judge(trial, ours, answer.value, repair)
        if agree(findings.checks):
            findings += unit._unchanged(trial, ours, answer.value, repair)
        return trial.result.conclude(Findings([], causes, remarks) + findings)

    def _under_the_papers_rule(self, trial: Trial, ours: PipelineAnswer) -> tuple[PipelineAnswer, list[str]]:
        """For a recording that lacks the monotone calibration. The two differ only where a slope was held."""
        models = {(name, label): own for (name, label), own in ours.models.items() if not label.startswith("monotone")}
        if self.subject is None:
            return dataclasses.replace(ours, models=models), []
        (((name, label), own),) = ours.models.items()
        if own.calibration is None or not is_held(np.atleast_2d(own.calibration)).any():
            return dataclasses.replace(ours, models={(name, label.replace("monotone", "bayesian")): own}), []
        with trial.listening():
            return self._run_subject(self.subject, monotone=False), [_PAPERS_RULE]

    def members(self, judged: Collection[str]) -> Findings:
        if (subject := self.subject) is None:
            return Findings([])
        is_bagged, replay = isinstance(subject, BaggedFPCClassifier), None
        is_seeded = isinstance(subject.random_state, int | np.integer)  # a generator has moved on since the fit
        if is_bagged and not is_seeded and (drawn := getattr(subject, "resamples_", None)) is not None:
            replay = operator.methodcaller("fit", self.curves, self.labels, drawn)
        surface = Surface(
            subject,
            stock=BaggedFPCClassifier if is_bagged else FPCClassifier,
            fit=operator.methodcaller("fit", self.curves, self.labels),
            parameters=self._seeds(subject),
            staged=["predict_proba", "predict", *map(_attribute_of, judged)],
            probes=classifier_probes(self.curves, self.labels, self.resamples if is_bagged else None),
            replay=replay,
        )
        return examine(surface)

    @property
    def _scores_by_predict(self) -> bool:
        return self.subject is not None and _pace_of(self.subject, self.curves).new_times == "fdapace"

    def _parameters(self) -> dict[str, Any]:
        """Of the estimators that run where there is no subject."""
        return {"pace": PACE.from_r_options(self.options, int(self.seed), new_times="exact")}

    def _seeded_pace(self, subject: Estimator) -> Any:
        """For an unseeded subject: its `pace`, with the folds that R deals."""
        if not _draws_folds(self.options):
            return subject.pace
        return _pace_of(subject, self.curves).set_params(random_state=self.seed)

    def _components_of(self, model: Estimator) -> tuple[Any, Any]:
        """Their counts, of which a single classifier's is in its PACE; and the markers' shares of inclusion."""
        return getattr(getattr(model, "pace_", model), "n_components_", None), None

    def _excuse(self, trial: Trial, answer: Answer) -> str | None:
        """R's refusal, unless it is one that we promise to get past: that excuses no refusal of ours."""
        second = trial.follow_up(self.request(repair=True)) if answer.error else None
        return None if second is not None and _is_usable(second) else answer.error

    def _run(self) -> PipelineAnswer:
        if self.subject is not None:
            return self._run_subject(self.subject)
        codes, resamples = np.asarray(self.codes, int), np.asarray(self.resamples, int)
        shared: dict[str, Any] = self._parameters() | {"tune": False}
        leaves_none_out = all(len(set(rows)) == len(codes) for rows in resamples)
        models = {}
        for name, settings in self.learners.items():
            for label, parameters in _AGGREGATIONS.items():
                if not (label.endswith("_oob") and leaves_none_out):
                    model = BaggedFPCClassifier(name, classifier_params=settings, **shared, **parameters)
                    models[name, label] = self._answer_of(model.fit(self.curves, codes, resamples), codes)
        return PipelineAnswer(models, {})

    def _seeds(self, subject: Estimator) -> dict[str, object]:
        """An unseeded estimator is given the seed 0, so that R can be given its resamples and its folds."""
        if subject.random_state is None:
            return {"random_state": 0, "pace": self._seeded_pace(subject)}
        return {"random_state": copy.deepcopy(subject.random_state)}

    def _run_subject(self, subject: Estimator, **settings: object) -> PipelineAnswer:
        with borrowed(subject, **self._seeds(subject), **settings) as model:
            model.fit(self.curves, self.labels)
            label = aggregation_in_r(model)
            given = self.learners[model.classifier]
            tuned = {name: value for name, value in model.classifier_params_.items() if name not in given}
            return PipelineAnswer({(model.classifier, label): self._answer_of(model, self.labels)}, tuned)

    def _answer_of(self, model: Estimator, labels: Any) -> ModelAnswer:
        classes = encode_labels(labels, len(self.curves))[0].tolist()
        probabilities = np.asarray(model.predict_proba(self.new))
        predicted = np.array([classes.index(label) if label in classes else -1 for label in model.predict(self.new)])
        count, inclusion = self._components_of(model)
        oob_errors, oob_probabilities, oob_error, calibration = (
            getattr(model, name, None)
            for name in ("oob_errors_", "oob_probabilities_", "oob_error_", "calibration_coef_")
        )
        return ModelAnswer(
            count, oob_errors, probabilities, predicted, oob_probabilities, oob_error, calibration, inclusion
        )

    def _judge(self, trial: Trial, ours: PipelineAnswer, r: dict[str, Any], repair: bool) -> Findings:
        bagged = not isinstance(self.subject, FPCClassifier)
        checks = stages(ours, r, [], self.codes, bagged)
        if not agree(checks):
            moved = trial.jittered(lambda k: self.request(jittered=k, repair=repair))
            checks = stages(ours, r, [answer.value for answer in moved], self.codes, bagged)
        (name, label), shown = list(ours.models.items())[-1]
        title = f"{name} {label}: probability, sorted"
        trial.result.overlays = probability_overlay(title, shown.probabilities, r["probabilities"][name][label])
        return Findings(checks)

    def _unchanged(self, trial: Trial, ours: PipelineAnswer, exact: dict[str, Any], repair: bool) -> Findings:
        """A known difference, if fdapace's own interpolation changes R's answer."""
        unchanged = trial.follow_up(self.request(exact=False, repair=repair))
        if unchanged is None:
            return Findings([], remarks=["Unchanged fdapace was not run."])
        trial.result.r_seconds, apart = unchanged.seconds, np.inf
        if not unchanged.error:
            found, expected = unchanged.value["probabilities"], exact["probabilities"]
            apart = max(distance(found[name][label], expected[name][label]) for name, label in ours.models)
        if apart <= TOLERANCES["pipeline"].limit:
            return Findings([])
        trial.result.stock_error = apart
        effect = f"probabilities differ by {apart:.1e}" if np.isfinite(apart) else "the pipeline fails"
        return Findings([], [f"With unchanged fdapace, {effect}, so the checks use exact interpolation."])


def _attribute_of(stage: str) -> str:
    """The stage "lda oob_error" judges `oob_error_`."""
    name = stage.rpartition(" ")[2]
    return "calibration_coef_" if name == "calibration" else f"{name}_"


def planned(model: Estimator, n: int) -> tuple[Array, int]:
    """The resamples and the seed that the estimator will draw. An unseeded one will be given the seed 0."""
    stream = numpy_stream(0 if model.random_state is None else copy.deepcopy(model.random_state))
    if isinstance(model, BaggedFPCClassifier):
        plan = Plan.draw(stream, n, model.n_estimators)
        return plan.resamples, plan.seed
    return np.arange(n)[None], Plan.draw(stream, n, 1).seed


def jittered_curves(curves: Curves, k: int) -> Curves:
    return Curves(curves.times, jitter(curves.values, k), curves.offsets, curves.ids) if k else curves


def _pace_of(model: Estimator, X: Any) -> PACE:
    (pace,) = for_each(model.pace, as_cohort(X).markers).values()
    return in_r(pace)


def _draws_folds(options: Mapping[str, Any]) -> bool:
    return "CV" in (options.get("methodBwMu"), options.get("methodBwCov"))


def _is_usable(answer: Answer) -> bool:
    return answer.error is None and all(
        np.isfinite(each["mean"]).all() for each in answer.value["probabilities"].values()
    )
