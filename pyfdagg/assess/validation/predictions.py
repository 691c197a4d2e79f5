"""Where the predictions of a validation come from: they are given, or a model makes them."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._estimator import CurveEstimator
from ..._numeric import Array
from ...data.cohort import Cohort
from ...data.covariates import level_text
from ...data.curves import Curves
from ...data.follow_up import AtRisk, Risk, Window, event_among
from ...data.labels import ids_in
from ...errors import listed, warn
from ...io.layouts.outcomes import MOST_CLASSES

_OFF_ONE = 0.011  # by which a row of probabilities may miss a sum of 1, as when they were rounded to two decimals
_NO_FOLLOW_UP = (
    "The model predicts a risk by {:g}. With no follow-up given, each label counts as the outcome by then, and every "
    "subject as at risk at the landmark."
)


def checked_risks(predicted: Array, ids: Array, whose: str = "The predictions") -> Array:
    if (is_wrong := ~((predicted >= 0) & (predicted <= 1))).any():
        place = np.argwhere(is_wrong)[0]
        raise ValueError(
            f"{whose} must be probabilities from 0 to 1, but subject {ids[place[0]]!r} has {predicted[tuple(place)]:g}."
        )
    if predicted.ndim == 2 and (is_off := np.abs(predicted.sum(axis=1) - 1) > _OFF_ONE * predicted.shape[1] / 2).any():
        raise ValueError(f"{whose} for the classes do not add up to 1 for subject {ids[is_off.argmax()]!r}.")
    return predicted


def checked_numbers(predicted: Array, ids: Array, whose: str = "The predictions") -> Array:
    if predicted.size != len(ids):
        raise ValueError(f"{whose} need one number for each of {len(ids):,} subjects, not the shape {predicted.shape}.")
    if not (is_finite := np.isfinite(predicted.ravel())).all():
        raise ValueError(f"{whose} must be numbers, but subject {ids[is_finite.argmin()]!r} has none.")
    return predicted.ravel()


def _by_class(probabilities: Array, classes: Array, event: object) -> dict[str, Array]:
    """The risks to judge, by the name of their class."""
    is_one = event is not None or len(classes) == 2
    places = [event_among(classes, event, is_required=False)] if is_one else range(len(classes))
    return {level_text(classes.tolist()[place]): probabilities[:, place] for place in places}


def _places_of(names: list[str], headings: list[str]) -> list[int] | slice:
    """Of each class's column, whose heading is its name or ends with it, as p_yes does. Else they stand in order."""
    if set(headings) == set(names):
        return list(map(headings.index, names))
    patterns = [re.compile(rf"(.*[\W_])?{re.escape(name)}(\.0+)?\)?", re.IGNORECASE) for name in names]
    found = [[j for j, heading in enumerate(headings) if pattern.fullmatch(heading)] for pattern in patterns]
    if sorted(found) == [[j] for j in range(len(names))]:
        return [places[0] for places in found]
    if headings and headings != list(map(str, range(len(headings)))):
        warn(f"The columns {listed(headings)} name no classes, and were taken in the order {listed(names)}.")
    return slice(None)


@dataclass(frozen=True)
class Given:
    predicted: Array
    ids: Array
    headings: list[str]  # of its columns, if it has any

    visits = None

    def are_numbers(self, y: Any) -> bool:
        """A few whole numbers are classes, if the predictions could be their risks."""
        labels = pd.Series(np.ravel(y)).infer_objects().dropna().unique()
        if self.predicted.size > len(self.ids) or labels.dtype.kind not in "fiu" or len(labels) <= 2:
            return False
        could_be_risks = self.predicted.min() >= 0 and self.predicted.max() <= 1
        return not (could_be_risks and len(labels) <= MOST_CLASSES and not (labels % 1).any())

    def numbers(self) -> Array:
        return checked_numbers(self.predicted, self.ids)

    def window(self, followup: Any, landmark: float | None, horizon: float | None) -> Window:
        return Window.checked(followup, landmark, horizon, has_visits=False)

    def event_in(self, y: Any, stated: object) -> object:
        return stated

    def risks_of_classes(self, classes: Array, event: object) -> dict[str, Array]:
        if self.predicted.size == len(self.ids):
            name = level_text(classes.tolist()[event_among(classes, event)])
            return {name: checked_risks(self.predicted.ravel(), self.ids)}
        if (width := self.predicted.shape[1]) != len(classes):
            raise ValueError(f"The predictions have {width} columns, but the classes are {listed(classes.tolist())}.")
        places = _places_of([level_text(label) for label in classes.tolist()], self.headings)
        return _by_class(checked_risks(self.predicted[:, places], self.ids), classes, event)

    def risks_at(self, at_risk: AtRisk, event: str) -> Array:
        if self.predicted.size != len(self.ids):
            raise ValueError("With followup, give one prediction for each subject: the risk of the event.")
        return checked_risks(self.predicted.ravel()[at_risk.rows], self.ids[at_risk.rows])

    def notes_without_follow_up(self) -> list[str]:
        return []


@dataclass(frozen=True)
class OfModel:
    """It has the methods of `Given`."""

    model: Any
    subjects: Any

    def __post_init__(self) -> None:
        if not hasattr(self.model, "predict") or (hasattr(self.model, "classes_") and not self._classifies):
            raise ValueError(f"A {type(self.model).__name__} predicts no probabilities and no outcome to validate.")

    @property
    def ids(self) -> Array:
        return found if len(found := ids_in(self.subjects)) else np.arange(len(self.subjects)).astype(object)

    @property
    def visits(self) -> Any:
        """The subjects, unless they are rows of a table for a model that knows nothing of curves."""
        has_visits = isinstance(self.subjects, Curves | Cohort) or isinstance(self.model, CurveEstimator)
        return self.subjects if has_visits else None

    @property
    def _classifies(self) -> bool:
        return hasattr(self.model, "predict_proba")

    @property
    def _risk(self) -> Risk | None:
        return found if isinstance(found := getattr(self.model, "risk_", None), Risk) else None

    def are_numbers(self, y: Any) -> bool:
        return not self._classifies

    def numbers(self) -> Array:
        return checked_numbers(np.asarray(self.model.predict(self.subjects), float), self.ids)

    def window(self, followup: Any, landmark: float | None, horizon: float | None) -> Window:
        if (risk := self._risk) is None:
            if self.visits is None and landmark is not None:
                warn("The model gets its table as it is. If that holds visits after the landmark, take them out first.")
            return Window.checked(followup, landmark, horizon, has_visits=self.visits is not None)
        if landmark not in (None, risk.landmark) or horizon not in (None, risk.horizon):
            raise ValueError(
                f"The model predicts the risk from the landmark {risk.landmark:g} to the horizon {risk.horizon:g}. For "
                "other times, fit it again."
            )
        return Window(risk.landmark, risk.horizon)

    def event_in(self, y: Any, stated: object) -> object:
        """The model's, if these labels have it. Otherwise they have another word for it."""
        if self._risk is None or level_text(own := self._risk.event) not in map(level_text, pd.unique(np.ravel(y))):
            return stated
        if stated is not None and level_text(stated) != level_text(own):
            raise ValueError(f"The model predicts the risk of {own!r}, and not of {stated!r}.")
        return own

    def risks_of_classes(self, classes: Array, event: object) -> dict[str, Array]:
        probabilities = self._probabilities(self.subjects)
        known = list(map(level_text, self.model.classes_.tolist()))
        if others := [label for label in classes.tolist() if level_text(label) not in known]:
            raise ValueError(f"The model's classes are {listed(known)}, but the labels include {listed(others)}.")
        return _by_class(probabilities, self.model.classes_, self.event_in(classes, event))

    def risks_at(self, at_risk: AtRisk, event: str) -> Array:
        if self.visits is None:
            probabilities = self._probabilities(self.subjects)[at_risk.rows]
        else:
            probabilities = self._probabilities(at_risk.subjects)
        classes = self.model.classes_
        own = self._risk.event if self._risk else event if event in map(level_text, classes.tolist()) else None
        return probabilities[:, event_among(classes, own)]

    def notes_without_follow_up(self) -> list[str]:
        return [] if self._risk is None else [_NO_FOLLOW_UP.format(self._risk.horizon)]

    def _probabilities(self, subjects: Any) -> Array:
        if not self._classifies:
            raise ValueError(f"followup and event are for risks, and a {type(self.model).__name__} predicts numbers.")
        ids = ids_in(subjects) if len(ids_in(subjects)) else self.ids
        return checked_risks(np.asarray(self.model.predict_proba(subjects), float), ids)


Predictions = Given | OfModel
