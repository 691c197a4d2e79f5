"""What a model keeps of its training cohort: the markers and covariates that new subjects must bring."""

from collections.abc import Container
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...errors import DataWarning, about, listed, warn
from ..cohort import Cohort, as_cohort
from .coding import Coding, LevelCoding, coding_of
from .drift import difference
from .outliers import warn_of_outliers
from .summary import TrainingSummary


@dataclass(frozen=True)
class Roster(Stored):
    markers: list[str]
    summaries: list[TrainingSummary]  # one for each marker
    codings: list[Coding]  # one for each covariate

    @classmethod
    def of(cls, cohort: Cohort) -> "Roster":
        for name in cohort.names:
            if not cohort.has(name).any():
                raise ValueError(f"No training subject has {name!r}. Leave it out.")
        summaries = []
        for name in cohort.markers:
            with about(name), np.errstate(all="ignore"):
                warn_of_outliers(cohort.curves(name))
                summaries.append(TrainingSummary.of(cohort.curves(name)))
        _warn_of_gaps(cohort)
        return cls(list(cohort.markers), summaries, [coding_of(cells) for _, cells in cohort.covariates.items()])

    def check(self) -> None:
        if not 0 < len(self.markers) == len(self.summaries):
            raise ValueError("The markers and their summaries are inconsistent.")

    @property
    def names(self) -> list[str]:
        return [*self.markers, *(coding.name for coding in self.codings)]

    def matched(self, X: Any) -> Cohort:
        """New subjects, with their markers and covariates in the training order."""
        if not isinstance(X, Cohort) and len(self.names) > 1:
            raise ValueError(f"The model was fitted to a Cohort with {_all(self.names)}, so it needs one to predict.")
        cohort = as_cohort(X, self.markers[0])
        if lacking := [name for name in self.names if name not in cohort.names]:
            raise ValueError(
                f"The model needs {_all(lacking)}, but the cohort has {_all(cohort.names)}. If these subjects lack "
                "one, give it as a column of NaN, or among the markers of Cohort.from_long."
            )
        if extra := [name for name in cohort.names if name not in self.names]:
            raise ValueError(f"The model was not fitted to {_all(extra)}. Pass X.select({self.names}).")
        if swapped := set(cohort.markers) ^ set(self.markers):
            raise ValueError(f"{min(swapped)!r} is a marker in one of the two cohorts, and a covariate in the other.")
        return cohort.select(self.names)

    def screen(self, cohort: Cohort, logged: Container[str]) -> None:
        """Warn of what is unlike the training data. `logged` names the markers known to be logarithms."""
        covariates = cohort.covariates
        with np.errstate(all="ignore"):
            for name, summary in zip(self.markers, self.summaries):
                if len(curves := cohort.curves(name)) and (message := difference(summary, curves, name in logged)):
                    warn(f"{name}: {message}", DataWarning)
            for coding in self.codings:
                if message := coding.difference(covariates[coding.name]):
                    warn(message, DataWarning)
        if len(cohort) > 1 and (unseen := [name for name in self.markers if not cohort.has(name).any()]):
            warn(f"None of these {len(cohort):,} subjects has {_all(unseen)}.", DataWarning)
        _warn_of_gaps(cohort)

    def implausible(self, cohort: Cohort) -> Array:
        found, covariates = np.zeros(len(cohort), dtype=bool), cohort.covariates
        for name, summary in zip(self.markers, self.summaries):
            if (has := cohort.has(name)).any():
                found[has] |= summary.implausible(cohort.curves(name))
        for coding in self.codings:
            found |= coding.implausible(covariates[coding.name])
        return found

    def covariate_columns(self, cohort: Cohort) -> list[Array]:
        """For each covariate, (n, its columns)."""
        covariates = cohort.covariates
        return [coding.columns(covariates[coding.name]) for coding in self.codings]

    def in_own_units(self, cohort: Cohort) -> dict[str, Array]:
        """The same columns by name, with numbers as they are."""
        covariates, found = cohort.covariates if self.codings else {}, {}
        for coding in self.codings:
            for name, column in zip(coding.column_names, coding.in_own_unit(covariates[coding.name]).T):
                if name in found or name in self.markers:
                    raise ValueError(f"A level's column would be called {name!r}, as another is. Rename one.")
                found[name] = column
        return found

    @property
    def are_levels(self) -> list[bool]:
        return [isinstance(coding, LevelCoding) for coding in self.codings]


def missing_counts(cohort: Cohort) -> dict[str, int]:
    """How many subjects lack each marker and covariate."""
    return {name: int(np.sum(~cohort.has(name))) for name in cohort.names}


def _warn_of_gaps(cohort: Cohort) -> None:
    gaps = {name: count for name, count in missing_counts(cohort).items() if count and name not in cohort.markers}
    if gaps:
        each = ", ".join(f"{count:,} lack {name}" for name, count in gaps.items())
        warn(f"Of {len(cohort):,} subjects, {each}. A missing covariate counts as the training average.")
    if len(unseen := cohort.ids[~np.any([cohort.has(name) for name in cohort.markers], axis=0)]):
        warn(f"No marker was ever observed in {len(unseen):,} subjects: {listed(unseen.tolist())}.", DataWarning)


def _all(names: Any) -> str:
    return ", ".join(map(repr, names))
