"""The classifiers of a cohort against the pipeline in r_reference/cohort.R, on the same resamples."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from ....bridge import requests
from ....bridge.messages import Request
from ....classify.ensemble.estimators import FPCClassifier
from ....data.cohort import Cohort
from ....data.labels import encode_labels
from ....fda.markers.settings import for_each, in_r
from ....fda.pace.estimator import PACE
from ...component import Component
from . import shipped
from .unit import Estimator, PipelineComponent, jittered_curves, planned


@dataclass(frozen=True)
class CohortComponent(PipelineComponent):
    """`curves` and `new` are cohorts, and `options` has an entry for each marker."""

    kind: ClassVar[str] = "cohort"
    title: ClassVar[str] = "Classifiers of cohorts"
    position: ClassVar[int] = 55

    select: bool = True

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        for name, inputs, select in shipped.cohort_inputs():
            yield name, cls(*inputs, select=select)

    @classmethod
    def takes(cls, X: Any) -> bool:
        return not PipelineComponent.takes(X)

    @classmethod
    def of_subject(cls, model: Estimator, X: Any, y: Any, new: Any = None) -> Component:
        if new is not None and not isinstance(new, Cohort):
            raise ValueError(f"The new subjects must be a Cohort too, not a {type(new).__name__}.")
        options = {name: in_r(pace).to_r_options() for name, pace in for_each(model.pace, X.markers).items()}
        resamples, seed = planned(model, len(X))
        inputs = (X, encode_labels(y, len(X))[1], X if new is None else new, resamples)
        learners = {model.classifier: dict(model.classifier_params or {})}
        return cls(*inputs, learners, options, model, y, seed, model.select)

    def request(self, exact: bool = True, jittered: int = 0, repair: bool = False) -> Request:
        cohort = self.curves.mapped(lambda curves: jittered_curves(curves, jittered))
        inputs = (cohort, self.codes, self.resamples, self.learners, self._paces())
        more: dict[str, Any] = {"repair": True} if repair else {}
        return requests.cohort_pipeline(*inputs, self.select, exact, int(self.seed), new=self.new, **more)

    def _paces(self) -> dict[str, PACE]:
        if self.subject is not None:
            return {name: in_r(pace) for name, pace in for_each(self.subject.pace, self.curves.markers).items()}
        return {name: PACE.from_r_options(own, int(self.seed), new_times="exact") for name, own in self.options.items()}

    @property
    def _scores_by_predict(self) -> bool:
        return any(pace.new_times == "fdapace" for pace in self._paces().values())

    def _parameters(self) -> dict[str, Any]:
        return {"pace": self._paces(), "select": bool(self.select)}

    def _seeded_pace(self, subject: Estimator) -> Any:
        return subject.pace  # its folds follow the classifier's seed, which R was given

    def _components_of(self, model: Estimator) -> tuple[Any, Any]:
        inclusion = np.array([model.inclusion_[name] for name in self.curves.names])
        if isinstance(model, FPCClassifier):
            return np.array([[pace.n_components_ for pace in model.pace_.values()]]), inclusion
        return model.n_components_, inclusion
