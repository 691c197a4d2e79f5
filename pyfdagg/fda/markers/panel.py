"""A cohort in the form that components are fitted to and scored on."""

from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..._numeric import Array
from ...data.cohort import Cohort
from ...data.screening.roster import Roster
from ...numerics.sample import Sample
from ..mixed.model import MixedModel
from ..pace.model import Model

T = TypeVar("T")


@dataclass(frozen=True)
class Marker:
    name: str
    sample: Sample  # of the subjects that have it
    has: Array  # (n,)

    def scores(self, model: Model | MixedModel, scoring: str) -> Array:
        """(n, K). A subject without the marker has scores of 0, their expectation."""
        if self.has.all():
            return model.score(self.sample, scoring).values
        found = np.zeros((len(self.has), model.n_components))
        if self.has.any():
            found[self.has] = model.score(self.sample, scoring).values
        return found


@dataclass(frozen=True)
class Covariate:
    name: str
    columns: Array  # (n, 1) for a number; (n, levels - 1) for levels
    is_levels: bool


@dataclass(frozen=True)
class Panel:
    markers: list[Marker]
    covariates: list[Covariate]

    @classmethod
    def of(cls, cohort: Cohort, roster: Roster | None) -> "Panel":
        """`roster` codes the covariates, so a cohort without any needs none."""
        markers = [Marker(name, Sample.of(cohort.curves(name)), cohort.has(name)) for name in cohort.markers]
        if roster is None:
            return cls(markers, [])
        coded = zip(roster.names[len(markers) :], roster.covariate_columns(cohort), roster.are_levels)
        return cls(markers, [Covariate(*each) for each in coded])

    def __len__(self) -> int:
        return len(self.markers[0].has)

    @property
    def names(self) -> list[str]:
        return [marker.name for marker in self.markers] + [covariate.name for covariate in self.covariates]

    @property
    def is_one_marker(self) -> bool:
        """Whether it is no more than curves."""
        return len(self.names) == 1 and bool(self.markers[0].has.all())

    @property
    def samples(self) -> list[Sample]:
        return [marker.sample for marker in self.markers]

    def time_range(self) -> Array:
        """(2,) for one marker; otherwise (M, 2), with a row for each."""
        ranges = np.array([sample.distinct[[0, -1]] for sample in self.samples])
        return ranges[0] if self.is_one_marker else ranges


def one_or_each(cohort: Cohort, each: dict[str, T]) -> T | dict[str, T]:
    """Results by name, as users get them: that of plain curves stands by itself."""
    return each[cohort.markers[0]] if cohort.is_one_marker else each
