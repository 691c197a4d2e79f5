"""The fitted state of an estimator: one frozen value, from which it predicts and is saved. It needs no scikit-learn."""

import dataclasses
import functools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._numeric import Array
from ._stored import Stored
from .data.cohort import Cohort
from .data.curves import Curves
from .data.follow_up import Risk, reweighted
from .data.screening.intake import Intake, Logged
from .errors import about
from .io.layouts.file_layout import FileLayout
from .numerics.sample import Sample, check_range

Labels = np.ndarray  # of any type, where an `Array` in a state holds numbers
Parameters = Mapping[str, Any]  # of the estimator, as they are at the time of a call


@dataclass(frozen=True, kw_only=True, eq=False)
class State(Stored):
    """A field whose name ends in an underscore is an attribute of the estimator, unless it has been left at None."""

    n_features_in_: int | None = None  # if it was fitted to a matrix
    feature_names_in_: Labels | None = None

    @classmethod
    @functools.cache
    def public_fields(cls) -> dict[str, bool]:
        """Each with whether it is optional."""
        return {field.name: field.default is None for field in dataclasses.fields(cls) if field.name.endswith("_")}

    def has(self, name: str) -> bool:
        is_optional = self.public_fields().get(name)
        return is_optional is not None and not (is_optional and getattr(self, name) is None)

    def attribute_names(self) -> list[str]:
        return list(filter(self.has, self.public_fields()))


@dataclass(frozen=True, kw_only=True, eq=False)
class SubjectsState(State):
    """That of a model which takes curves or a cohort."""

    intake: Intake
    time_range_: Array  # (2,) for one marker; otherwise (M, 2), with a row for each
    missing_counts_: dict[str, int] | None = None

    def new_cohort(self, X: Any, file: FileLayout) -> Cohort:
        return self.intake.cohort(X, logged_in(file))

    def check_ranges(self, cohort: Cohort, samples: Sequence[Sample], policies: Sequence[str]) -> None:
        """Each marker has a sample, and its `out_of_range`."""
        for name, sample, ends, policy in zip(
            cohort.markers, samples, np.atleast_2d(self.time_range_), policies, strict=True
        ):
            with about(self.intake.topic(name)):
                check_range(cohort.curves(name), sample, ends, policy)

    def any_subject(self) -> Curves | Cohort:
        return self.intake.any_subject([any_curve(ends) for ends in np.atleast_2d(self.time_range_)])


@dataclass(frozen=True, kw_only=True, eq=False)
class ClassifierState(SubjectsState):
    classes_: Labels
    inclusion_: dict[str, float] | None = None
    risk_: Risk | None = None

    def predictions(self, X: Any, parameters: Parameters, file: FileLayout) -> Array:
        """(n, C) the `probabilities` or, of a fit from a landmark, the risks."""
        if self.risk_ is None:
            return self.probabilities(X, parameters, file)
        return reweighted(self.probabilities(self.risk_.visits(X), parameters, file), self.risk_.class_weights)

    def probabilities(self, X: Any, parameters: Parameters, file: FileLayout) -> Array:
        """(n, C)."""
        raise NotImplementedError

    def works(self, parameters: Parameters) -> bool:
        """Whether its parts fit together, as those from a file may not."""
        return self.predictions(self.any_subject(), parameters, FileLayout()).shape == (1, *self.classes_.shape)


def logged_in(file: FileLayout) -> Logged:
    return Logged(file.log, file.logged)


def any_curve(times: Array) -> Curves:
    """One within those times, to try a model on."""
    return Curves.from_lists([np.linspace(times[0], times[-1], 4)[1:3]], [[1, 1]])
