"""How a fitted model takes new subjects, and checks them against those that it was fitted to.

Whether a model was given curves or a cohort is asked once, in `intake_for`. Each then has its own kind of intake.
"""

from collections.abc import Container
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...errors import DataWarning, warn
from ..cohort import Cohort, as_cohort
from ..curves import Curves, as_curves
from .drift import difference
from .outliers import warn_of_outliers
from .roster import Roster, missing_counts
from .summary import TrainingSummary


@dataclass(frozen=True)
class Logged:
    """What is known to be a logarithm: all the values of plain curves, or these markers of a cohort."""

    curves: bool = False
    markers: Container[str] = ()


@dataclass(frozen=True)
class CurveIntake(Stored):
    summary: TrainingSummary | None  # a model of format 1 has none, and nor has the PACE within a classifier

    roster = None  # it has no covariates to code

    @classmethod
    def of(cls, curves: Curves) -> "CurveIntake":
        with np.errstate(all="ignore"):
            warn_of_outliers(curves)
            return cls(TrainingSummary.of(curves))

    @property
    def has_summary(self) -> bool:
        return self.summary is not None

    def curves(self, X: Any, logged: Logged) -> Curves:
        curves = as_curves(X)
        with np.errstate(all="ignore"):
            if self.summary is not None and (message := difference(self.summary, curves, logged.curves)):
                warn(message, DataWarning)
        return curves

    def cohort(self, X: Any, logged: Logged) -> Cohort:
        if isinstance(X, Cohort) and not X.is_one_marker and self.has_summary:
            raise ValueError(f"The model was fitted to the curves of one marker. Choose it with X.curves, from {X!r}.")
        return as_cohort(self.curves(X, logged))

    def implausible(self, X: Any) -> Array:
        if self.summary is None:
            raise ValueError("The model has no summary of its training data. Fit it, or fit it again.")
        with np.errstate(all="ignore"):
            return self.summary.implausible(as_curves(X))

    def topic(self, marker: str) -> str | None:
        """What a message about that marker begins with."""
        return None

    def by_name(self, figures: dict[str, Any]) -> dict[str, Any] | None:
        """Figures for each marker and covariate, if those have names."""
        return None

    def covariates(self, cohort: Cohort) -> dict[str, Array]:
        """Their columns by name, with numbers in their own units."""
        return {}

    def names_to_read(self) -> dict[str, list[str]] | None:
        return None

    def any_subject(self, markers: list[Curves]) -> Curves | Cohort:
        """One with these curves and no covariate, to try a model on."""
        (curves,) = markers
        return curves


@dataclass(frozen=True)
class CohortIntake(Stored):
    """It has the methods of `CurveIntake`."""

    roster: Roster

    has_summary = True

    def cohort(self, X: Any, logged: Logged) -> Cohort:
        cohort = self.roster.matched(X)
        self.roster.screen(cohort, logged.markers)
        return cohort

    def implausible(self, X: Any) -> Array:
        with np.errstate(all="ignore"):
            return self.roster.implausible(self.roster.matched(X))

    def topic(self, marker: str) -> str | None:
        return marker

    def by_name(self, figures: dict[str, Any]) -> dict[str, Any] | None:
        return figures

    def covariates(self, cohort: Cohort) -> dict[str, Array]:
        return self.roster.in_own_units(cohort)

    def names_to_read(self) -> dict[str, list[str]] | None:
        covariates = [coding.name for coding in self.roster.codings]
        levels = [name for name, is_levels in zip(covariates, self.roster.are_levels) if is_levels]
        return {"markers": self.roster.markers, "covariates": covariates, "categorical": levels}

    def any_subject(self, markers: list[Curves]) -> Curves | Cohort:
        covariates = {coding.name: [np.nan] for coding in self.roster.codings}
        return Cohort.from_curves(dict(zip(self.roster.markers, markers, strict=True)), covariates or None)


Intake = CurveIntake | CohortIntake


@dataclass(frozen=True)
class TrainingSubjects:
    cohort: Cohort
    intake: Intake

    @property
    def missing_counts(self) -> dict[str, int] | None:
        return self.intake.by_name(missing_counts(self.cohort))


def intake_for(X: Any) -> TrainingSubjects:
    """Of the subjects that a model is about to be fitted to."""
    if isinstance(X, Cohort):
        return TrainingSubjects(X, CohortIntake(Roster.of(as_cohort(X))))
    curves = as_curves(X)
    return TrainingSubjects(as_cohort(curves), CurveIntake.of(curves))
