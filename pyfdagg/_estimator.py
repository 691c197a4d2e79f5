"""The bases of the scikit-learn estimators. An estimator is its parameters and, once it is fitted, one `State`."""

import dataclasses
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from ._numeric import Array
from ._sklearn import BaseEstimator, ClassifierMixin, check_is_fitted, validate_data
from ._state import State, logged_in
from ._stored import Stored
from ._types import CurvesLike, SubjectsLike
from .data.curves import Curves, has_headings
from .data.follow_up import Risk, Window
from .data.labels import ids_in, warn_of_order
from .data.screening.intake import CurveIntake, Intake
from .io.layouts.file_layout import FileLayout
from .io.models.contents import Contents
from .io.models.migrations import contents_of_pickle

MatrixShape = dict[str, Any]  # the fields of a `State` that describe a training matrix; none for other input


class Estimator(Stored, BaseEstimator):
    """The public fields of its state are its attributes. Setting one replaces the state."""

    _fitted: Any = None
    # A dict once `columns_` has been asked for, since the caller may edit that.
    _remembered: FileLayout | dict[str, Any] = FileLayout()
    _deleted: frozenset[str] = frozenset()  # fitted attributes, which are None in the state

    @property
    def _file(self) -> FileLayout:
        return FileLayout.of(self._remembered)

    @property
    def columns_(self) -> dict[str, Any]:
        """How the file that it was fitted to was read, if a command fitted it. Pass this as `like` to read another."""
        if isinstance(self._remembered, FileLayout):
            if not self._remembered:
                raise AttributeError("columns_")
            self._remembered = self._remembered.as_dict()
        return self._remembered

    @columns_.setter
    def columns_(self, columns: dict[str, Any] | FileLayout) -> None:
        self._remembered = FileLayout.of(columns)

    @columns_.deleter
    def columns_(self) -> None:
        self._remembered = FileLayout()

    def __getattr__(self, name: str) -> Any:
        if self._fitted is None or not self._fitted.has(name) or name in self._deleted:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return getattr(self._fitted, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if self._fitted is not None and name in self._fitted.public_fields():
            self._fitted = dataclasses.replace(self._fitted, **{name: value})
            if name in self._deleted:
                self._deleted -= {name}
        else:
            super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        if self._fitted is not None and self._fitted.has(name):
            setattr(self, name, None)
            self._deleted |= {name}
        else:
            super().__delattr__(name)

    def __dir__(self) -> list[str]:
        fitted = [] if self._fitted is None else self._fitted.attribute_names()
        return [*super().__dir__(), *(name for name in fitted if name not in self._deleted)]

    def __sklearn_is_fitted__(self) -> bool:
        """A user's subclass may have a `fit` of its own, which sets attributes as scikit-learn's estimators do."""
        return self._fitted is not None or any(name.endswith("_") and name[0] != "_" for name in vars(self))

    def __getstate__(self) -> dict[str, Any]:
        private = [own for own in (self._fitted, self._remembered, self._deleted) if own is not None]
        others = {name: own for name, own in vars(self).items() if not any(own is part for part in private)}
        return Contents(others, self._fitted, self._file).for_pickle()

    def __setstate__(self, state: dict[str, Any]) -> None:
        contents = contents_of_pickle(type(self), state)
        self.__dict__.update(contents.attributes)
        if contents.state is not None:
            self._fitted = contents.state
        if contents.file:
            self._remembered = contents.file

    def _adopt(self, state: State) -> Self:
        """Become fitted. Until then nothing is changed, so a fit that fails leaves an earlier one whole."""
        for name in state.public_fields():
            self.__dict__.pop(name, None)
        self._fitted = state
        if self._deleted:
            self._deleted = frozenset()
        return self

    def _checked_matrix(self, X: Any, **requirements: Any) -> tuple[Array, MatrixShape]:
        """scikit-learn's checks of a training matrix. They set attributes, so they are given a blank estimator."""
        blank = object.__new__(type(self))
        blank.__dict__.update(self.get_params(deep=False))
        matrix = validate_data(blank, X, **requirements)
        return matrix, {name: getattr(blank, name, None) for name in State.public_fields()}

    def _works(self) -> bool:
        """Whether its parts fit together, as those from a file may not."""
        raise NotImplementedError


def state_of(estimator: Estimator) -> Any:
    check_is_fitted(estimator)
    return estimator._fitted


class CurveEstimator(Estimator):
    """One of curves or of a cohort, whose state has an `intake`."""

    @property
    def has_training_summary(self) -> bool:
        """Whether new curves are checked against the training curves."""
        return self._intake().has_summary

    @property
    def names_to_read(self) -> dict[str, list[str]] | None:
        """For `read_cohort`'s `like`, if the model was fitted to a cohort: its markers and covariates."""
        return self._intake().names_to_read()

    def implausible(self, X: SubjectsLike) -> Array:
        """(n,) whether each subject of `X` has a value, or a step between visits, far beyond all in training."""
        return self._intake().implausible(X)

    def _intake(self) -> Intake:
        return CurveIntake(None) if self._fitted is None else self._fitted.intake


class MatrixCurveEstimator(CurveEstimator):
    """It also takes a NaN-padded matrix, whose columns are the times 0, 1, 2, ..., with scikit-learn's checks."""

    def _training_input(self, X: Any) -> tuple[Any, MatrixShape]:
        if not _is_matrix(X):
            return X, {}
        return self._checked_matrix(X, ensure_all_finite=False, ensure_min_samples=2, ensure_min_features=2)

    def _new_input(self, X: Any) -> Any:
        check_is_fitted(self)
        return validate_data(self, X, reset=False, ensure_all_finite=False) if _is_matrix(X) else X

    def _screened(self, X: CurvesLike) -> Curves:
        given = self._new_input(X)
        return self._fitted.intake.curves(given, logged_in(self._file))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags


def _is_matrix(X: Any) -> bool:
    is_array = sparse.issparse(X) or (hasattr(X, "__array__") and not hasattr(X, "dim_codomain"))
    is_rows = isinstance(X, list) and all(isinstance(row, list) and len(row) == len(X[0]) for row in X)
    return (is_array or is_rows) and not has_headings(X)


class ProbabilityClassifierMixin(ClassifierMixin):
    """Predicts the most probable class."""

    def predict(self, X: SubjectsLike) -> Array:
        """(n,) the most probable class of each subject of `X`. A tie goes to the first in `classes_`."""
        best = np.asarray(self.predict_proba(X)).argmax(axis=1)
        return self.classes_[best]

    def score(self, X: SubjectsLike, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """The share of the subjects `X` whose label `y` is predicted. Each counts by its `sample_weight`."""
        warn_of_order(y, ids_in(X))
        return super().score(X, y, sample_weight)


class CurveClassifier(ProbabilityClassifierMixin, MatrixCurveEstimator):
    """Its state is a `ClassifierState`."""

    def fit(
        self,
        X: SubjectsLike,
        y: ArrayLike,
        *,
        followup: ArrayLike | None = None,
        landmark: float | None = None,
        horizon: float | None = None,
        event: str | int | bool | None = None,
    ) -> Self:
        """Fit to the subjects `X`, with a label in `y` for each, in the same order.

        Parameters
        ----------
        followup : each subject's time of the event or of last contact, on the curves' axis. `y` then says whether the
            event was seen.
        landmark, horizon : with `followup`, a probability is the risk of the event by the horizon, for a subject who
            is free of it at the landmark. Only the visits up to the landmark count, in predictions too. The subjects
            who were lost before the horizon are assumed to have had the same risk as those who were not.
        event : the label of the event, if the labels do not tell.
        """
        window = Window.checked(followup, landmark, horizon)
        if followup is None and event is None:
            return self._fit(X, y)
        subjects, labels, risk = Risk.training(X, y, followup, window, event)
        return self._fit(subjects, labels)._adopt(dataclasses.replace(self._fitted, risk_=risk))

    def _fit(self, X: SubjectsLike, y: ArrayLike) -> Self:
        raise NotImplementedError

    def predict_proba(self, X: SubjectsLike) -> Array:
        """(n, C) for each subject of `X`, the probabilities, or shares of votes, in the order of `classes_`."""
        subjects = self._new_input(X)
        return self._fitted.predictions(subjects, vars(self), self._file)

    def _works(self) -> bool:
        return self._fitted.works(vars(self))
