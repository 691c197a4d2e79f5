"""The fitted state of a model that has components for each marker, as estimators of their own."""

from dataclasses import dataclass

from ..._estimator import state_of
from ..._numeric import Array
from ..._state import SubjectsState
from ...data.cohort import Cohort
from .panel import Panel
from .settings import Method


@dataclass(frozen=True, kw_only=True, eq=False)
class MarkersState(SubjectsState):
    pace_: Method | dict[str, Method]

    @property
    def methods(self) -> list[Method]:
        return list(self.pace_.values()) if isinstance(self.pace_, dict) else [self.pace_]

    def scores(self, cohort: Cohort, panel: Panel) -> list[Array]:
        """Each marker's conditional scores."""
        self.check_ranges(cohort, panel.samples, [method.out_of_range for method in self.methods])
        models = [state_of(method).model for method in self.methods]
        return [marker.scores(model, "conditional") for marker, model in zip(panel.markers, models, strict=True)]

    def methods_work(self) -> bool:
        return all(method._works() for method in self.methods)
