"""The models that an audit compares: ours by their names, estimators of scikit-learn, and functions in R or Python."""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from scipy.special import softmax
from sklearn.base import BaseEstimator, is_classifier, is_regressor

from ..._estimator import CurveEstimator
from ..._numeric import Array, single_threaded_blas
from ...bridge.code import RFile, RFunction
from ...bridge.messages import Request
from ...bridge.session import default_session
from ...classify.learners.registry import seeded_copy
from ...data.cohort import Cohort
from ...data.covariates import level_text
from ...errors import RError, RUnavailableError, about, listed, unknown
from ...fda.markers.settings import Methods
from ...fda.markers.transformer import CohortFPCA
from ...fda.regression.estimators import FPCRegressor
from ...rlang.values.to_python import to_python
from ..split import ALL_CLASSIFIERS, Split
from ..validation.predictions import checked_numbers, checked_risks
from .audited import Audited

Model: TypeAlias = str | BaseEstimator | RFile | os.PathLike[str] | Callable[[pd.DataFrame, pd.DataFrame], object]
Models: TypeAlias = Model | Sequence[Model] | Mapping[str, Model] | None
LINEAR = "linear"  # FPCRegressor, by its name here
_RESCALED = (
    "is taken to be fitted to its training table, which lacks the subjects who were lost, so its odds were corrected "
    "for those. To judge a score that is fixed in advance, use validate."
)
_OUTCOME = "y"  # its column in a training table


@dataclass(frozen=True)
class OfEstimator:
    estimator: Any
    takes_scores: bool = False  # the components' scores and the covariates, and not the subjects

    def predict(self, audited: Audited, split: Split, pace: Methods) -> Array:
        train, test = (_rows(audited.given, side) for side in (split.train, split.test))
        if self.takes_scores:
            components = CohortFPCA(pace).fit(audited.cohort[split.train])
            train, test = (components.transform(audited.cohort[side]) for side in (split.train, split.test))
        model, target, truth = seeded_copy(self.estimator, split.seed), audited.target, split.truth[split.train]
        if target.is_numeric:
            model.fit(train, truth)
            return np.asarray(model.predict(test), float)
        model.fit(train, target.classes[truth])
        return _probabilities(model, test, target.classes)

    def notes(self, audited: Audited) -> list[str]:
        told = []
        if self.takes_scores:
            told.append("cannot take curves, so it was given the components' scores and any covariates.")
        if not (audited.target.is_numeric or self.gives_probabilities):
            told.append("gives no probabilities, so go by its error and its AUC alone.")
        return told

    @property
    def gives_probabilities(self) -> bool:
        return hasattr(self.estimator, "predict_proba")

    @property
    def is_for_curves(self) -> bool:
        parts = self.estimator.get_params().values() if hasattr(self.estimator, "get_params") else ()
        return any(isinstance(part, CurveEstimator) for part in (self.estimator, *parts))


def _rows(given: Any, places: Array) -> Any:
    return given.iloc[places] if isinstance(given, pd.DataFrame) else given[places]


def _probabilities(model: Any, test: Any, classes: Array) -> Array:
    """In the order of `classes`. Scores that are no probabilities are squeezed into that range."""
    if hasattr(model, "predict_proba"):
        found = np.asarray(model.predict_proba(test), float)
    elif hasattr(model, "decision_function"):
        scores = np.asarray(model.decision_function(test), float)
        found = softmax(np.c_[0 * scores, scores] if scores.ndim == 1 else scores, axis=1)
    else:
        return (np.asarray(model.predict(test))[:, None] == classes).astype(float)
    own = list(getattr(model, "classes_", sorted(classes)))
    return found[:, [own.index(label) for label in classes]]


@dataclass(frozen=True)
class Regressor:
    """`FPCRegressor` on the audit's components."""

    def predict(self, audited: Audited, split: Split, pace: Methods) -> Array:
        model = FPCRegressor(pace, random_state=split.seed).fit(audited.cohort[split.train], split.truth[split.train])
        return model.predict(audited.cohort[split.test])

    def notes(self, audited: Audited) -> list[str]:
        return []


@dataclass(frozen=True)
class OfTables:
    """A function of a training and a test table. Their subjects are numbered from 1, in the order of the rows."""

    function: RFunction | Callable[..., Any]

    def predict(self, audited: Audited, split: Split, pace: Methods) -> Array:
        target, train, test = audited.target, _table(audited.cohort[split.train]), _table(audited.cohort[split.test])
        truth, names = split.truth[split.train][train["id"] - 1], [level_text(own) for own in target.classes.tolist()]
        if _OUTCOME in train:
            raise ValueError(f"The outcome's column is {_OUTCOME!r}, so no marker or covariate may be. Rename it.")
        is_event_first = len(names) == 2 and target.event == 0
        levels = names[::-1] if is_event_first else names
        train[_OUTCOME] = truth if target.is_numeric else pd.Categorical(np.array(names)[truth], levels)
        found = _by_subject(self._called(train, test, split.seed), len(split.test))
        if target.is_numeric or found.shape[1] > 1:
            by_level = (found[levels] if levels and set(levels) == set(found.columns) else found).to_numpy(float)
        elif len(names) == 2:
            by_level = np.c_[1 - found.to_numpy(float), found.to_numpy(float)]
        else:
            raise ValueError(f"It must return a column of probabilities for each of the classes {listed(names)}.")
        return by_level[:, ::-1] if is_event_first else by_level

    def notes(self, audited: Audited) -> list[str]:
        return [_RESCALED] if np.ptp(audited.target.weights) else []

    def _called(self, train: pd.DataFrame, test: pd.DataFrame, seed: int) -> Any:
        if callable(self.function):
            return self.function(train, test)
        answer = default_session().ask(Request.foreign(self.function, (train, test), {}, seed))
        answer.raise_conditions()
        return to_python(answer.exact)


def _table(cohort: Cohort) -> pd.DataFrame:
    """The ids say nothing about the outcome, and sorting by them keeps the order."""
    numbers = np.arange(1, len(cohort) + 1)
    markers = {name: cohort.curves(name, everyone=True) for name in cohort.markers}
    return Cohort(numbers, markers, {name: cells.array for name, cells in cohort.covariates.items()}).to_long()


def _by_subject(result: Any, count: int) -> pd.DataFrame:
    """In the order of the subjects' numbers, if those are its labels."""
    table = pd.DataFrame(result if isinstance(result, pd.Series | pd.DataFrame) else np.atleast_1d(result))
    if len(table) != count:
        raise ValueError(f"It must return a prediction for each of the {count} test subjects, and gave {len(table)}.")
    table, numbers = table.rename(index=level_text, columns=level_text), [str(k + 1) for k in range(count)]
    return table.loc[numbers] if set(table.index) == set(numbers) else table


Outside = OfEstimator | Regressor | OfTables  # what does not share its components with our classifiers


def entrants_of(given: Models, is_numeric: bool) -> dict[str, str | Outside]:
    """By name. One of our classifiers is given by its own name."""
    if given is None or (isinstance(given, Sequence | Mapping) and not given and not hasattr(given, "fit")):
        given = [LINEAR] if is_numeric else ["lda", *ALL_CLASSIFIERS]
    if not isinstance(given, Mapping):
        is_one = isinstance(given, str | os.PathLike | RFile) or hasattr(given, "fit") or callable(given)
        given = _named([given] if is_one else list(given))  # type: ignore[arg-type]
    return {str(name): _entrant(str(name), model, is_numeric) for name, model in given.items()}


def _named(models: list[Any]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for model in models:
        name = first = _name_of(model)
        while name in found and not (isinstance(model, str) and found[name] == model):
            name = f"{first} {sum(own.startswith(first) for own in found) + 1}"
        found[name] = model
    return found


def _name_of(model: Any) -> str:
    if isinstance(model, str):
        return "R function" if "(" in model else model
    if isinstance(model, RFile):
        return model.function if model.function.isidentifier() else model.paths[-1].stem
    if isinstance(model, os.PathLike):
        return _name_of(RFile(model))
    last = model.steps[-1][1] if hasattr(model, "steps") else model
    return getattr(last, "__name__", type(last).__name__)


def _entrant(name: str, model: Any, is_numeric: bool) -> str | Outside:
    if isinstance(model, str) and model.lower().endswith(".r"):
        model = RFile(model)
    if isinstance(model, RFile | os.PathLike) or (isinstance(model, str) and ("(" in model or "::" in model)):
        return OfTables(model)
    if isinstance(model, type):
        raise ValueError(f"Give an estimator, such as {model.__name__}(), and not its class.")
    if isinstance(model, str):
        if model not in (*ALL_CLASSIFIERS, LINEAR):
            raise unknown("classifier", model, [LINEAR] if is_numeric else ALL_CLASSIFIERS)
        _require_kind(name, is_numeric, regresses=model == LINEAR)
        return Regressor() if model == LINEAR else model
    if hasattr(model, "fit") and hasattr(model, "predict"):
        if isinstance(model, BaseEstimator) and (is_regressor(model) or is_classifier(model)):
            _require_kind(name, is_numeric, is_regressor(model))
        return OfEstimator(model)
    if not callable(model):
        raise ValueError(f"A model is a name, an estimator with fit and predict, or a function; not {model!r}.")
    return OfTables(model)


def _require_kind(name: str, is_numeric: bool, regresses: bool) -> None:
    if regresses != is_numeric:
        taken, other = ("a number", "classes") if is_numeric else ("classes", "a number")
        raise ValueError(
            f"{name} predicts {other}, but the outcome is taken as {taken}. outcome, or --outcome, decides which."
        )


def predicted_by(name: str, model: Outside, audited: Audited, split: Split, pace: Methods) -> Array:
    """Checked predictions for the test subjects. Whatever a user's model raises becomes a `ValueError`."""
    ids, classes = audited.cohort.ids[split.test], audited.target.classes
    with about(name), warnings.catch_warnings(), single_threaded_blas():
        warnings.simplefilter("ignore")
        try:
            found = model.predict(audited, split, pace)
        except (ValueError, RUnavailableError, OSError, MemoryError):
            raise
        except Exception as error:
            raise ValueError(str(error) if isinstance(error, RError) else f"{type(error).__name__}: {error}") from error
        if audited.target.is_numeric:
            return checked_numbers(found, ids, "Its predictions")
        if found.shape != (len(ids), len(classes)):
            raise ValueError(
                f"Its probabilities have the shape {found.shape}, and should have {len(ids), len(classes)}."
            )
        return checked_risks(found[:, ::-1], ids, "Its predictions")[:, ::-1]


def tried_out(name: str, model: Outside, audited: Audited, split: Split, pace: Methods) -> Outside:
    """The model, once it has worked on one split. An estimator that cannot take the subjects gets their scores."""
    if isinstance(model, Regressor):
        return model
    try:
        predicted_by(name, model, audited, split, pace)
    except ValueError as error:
        if not isinstance(model, OfEstimator) or model.is_for_curves:
            raise
        try:
            predicted_by(name, model := replace(model, takes_scores=True), audited, split, pace)
        except ValueError as again:
            first = str(error).removeprefix(f"{name}: ").splitlines()[0][:200]
            raise ValueError(
                f"{again} That was on the components' scores. On the subjects themselves: {first}"
            ) from error
    return model
