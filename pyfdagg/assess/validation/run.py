"""A validation of a model, or of anyone's predictions, on other subjects."""

import os
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._files import PathLike
from ..._numeric import Array, is_number
from ..._sklearn import BaseEstimator
from ..._types import SubjectsLike
from ...data.covariates import level_text
from ...data.curves import as_floats
from ...data.follow_up import AtRisk, FollowUp, Window, account_of
from ...data.labels import encode_labels, group_names, ids_in, warn_of_order
from ...errors import DataWarning, SizeLimitError, warn
from ...fda.regression.estimators import outcomes_of
from ...io.models.archive import load
from .findings import ALL
from .predictions import Given, OfModel, Predictions
from .result import THRESHOLDS, Key, Validation, of_numbers, of_risks
from .risks import Risks

_MOST_GROUPS = 200
_CERTAIN = (
    "{count:,} predicted risks are exactly 0 or 1, and {wrong:,} of those are wrong. They have no log odds, so the "
    "calibration intercept and slope leave them out."
)


def validate(
    model: BaseEstimator | PathLike | ArrayLike,
    X: SubjectsLike | ArrayLike | None = None,
    y: ArrayLike | None = None,
    *,
    groups: ArrayLike | None = None,
    followup: ArrayLike | None = None,
    landmark: float | None = None,
    horizon: float | None = None,
    event: str | int | bool | None = None,
    thresholds: Sequence[float] | float | None = None,
) -> Validation:
    """Measure how well predictions hold on subjects that the model has not seen, and return a `Validation`.

    Call it as ``validate(model, X, y)``, or as ``validate(predictions, y)``.

    Parameters
    ----------
    model : a fitted estimator, or the path of a saved one. Or predictions: each subject's risk of the event, a column
        of probabilities for each of the sorted classes, or a predicted number.
    X : the subjects, as the model takes them.
    y : each subject's class or numeric outcome; with `followup`, whether the event was seen.
    groups : each subject's site or subgroup. The figures are then also given within each.
    followup : each subject's time of the event or of last contact, on the curves' axis.
    landmark, horizon : a prediction is the risk of an event after the first and by the second. Only the subjects at
        risk count, with their visits up to the landmark, and they are weighted for censoring. A model that was fitted
        from a landmark knows both.
    event : the label of the event, if the labels do not tell. Without it, each of over two classes is judged in turn.
    thresholds : the risks from which on a subject counts as positive, for sensitivity, specificity and net benefit;
        by default 0.1, 0.25 and 0.5.

    Examples
    --------
    >>> validate([0.1, 0.4, 0.35, 0.8], [0, 0, 1, 1]).interval("AUC").text()
    '0.750 (0.164 to 0.978)'
    """
    source, y = _source_of(load(model) if isinstance(model, str | os.PathLike) else model, X, y)
    warn_of_order(y, source.ids)
    names = None if groups is None else _checked_groups(groups, source.ids)
    if followup is None and event is None and source.are_numbers(y):
        if landmark is not None or horizon is not None or thresholds is not None:
            raise ValueError("landmark, horizon and thresholds are for risks, and these predictions are numbers.")
        pairs = source.numbers(), outcomes_of(y, source.ids)
        return of_numbers({(name, ""): (pairs[0][own], pairs[1][own]) for name, own in _each(names, len(y))}, [])
    if followup is None:
        Window.checked(followup, landmark, horizon)
        each, notes = _of_classes(source, y, event, names)
    else:
        each, notes = _by_the_horizon(source, y, event, names, followup, source.window(followup, landmark, horizon))
    return of_risks(each, _checked_thresholds(thresholds), notes + _on_certainties(each))


def _source_of(model: Any, X: Any, y: Any) -> tuple[Predictions, Any]:
    if hasattr(model, "fit") or hasattr(model, "predict"):
        if X is None or y is None:
            raise ValueError("To validate a model, give it subjects and their outcomes: validate(model, X, y).")
        return OfModel(model, X), y
    if (X is None) == (y is None):
        raise ValueError("To validate predictions, give them and the outcomes alone: validate(predictions, y).")
    predicted = as_floats(model, "The predictions")
    if predicted.ndim not in (1, 2) or not predicted.size:
        raise ValueError(f"The predictions need a row for each subject, and have the shape {predicted.shape}.")
    ids = model.index.to_numpy(object) if isinstance(model, pd.Series) else ids_in(model)
    outcomes = X if y is None else y
    _warn_of_other_rows(model, outcomes)
    headings = [level_text(name).removeprefix("prob_") for name in getattr(model, "columns", ())]
    return Given(predicted, ids if len(ids) else np.arange(len(predicted)).astype(object), headings), outcomes


def _warn_of_other_rows(predictions: Any, y: Any) -> None:
    if all(isinstance(own, pd.Series | pd.DataFrame) for own in (predictions, y)):
        ours, theirs = predictions.index, y.index
        if not ours.equals(theirs) and set(ours) == set(theirs):
            warn(
                "Predictions and outcomes are matched by position, but their indexes have the same labels in another "
                "order. Put them in one order, as with y.loc[predictions.index].",
                DataWarning,
            )


def _of_classes(source: Predictions, y: Any, event: object, groups: Array | None) -> tuple[dict[Key, Risks], list[str]]:
    classes, codes = encode_labels(y, len(source.ids))
    labels, each = np.array([level_text(label) for label in classes.tolist()])[codes], {}
    for name, predicted in source.risks_of_classes(classes, event).items():
        for group, rows in _each(groups, len(codes)):
            each[group, name] = Risks(predicted[rows], labels[rows] == name, np.ones(len(rows)), rows, rows)
    return each, source.notes_without_follow_up()


def _by_the_horizon(
    source: Predictions, y: Any, event: object, groups: Array | None, followup: Any, window: Window
) -> tuple[dict[Key, Risks], list[str]]:
    if window.horizon is None:
        raise ValueError("With followup, give the horizon by which the predictions are risks.")
    follow_up = FollowUp.of(y, followup, source.ids, source.event_in(y, event))
    at_risk = AtRisk.of(source.visits, follow_up, window.landmark)
    name = level_text(follow_up.labels.tolist()[1])
    predicted, each = source.risks_at(at_risk, name), {}
    notes = [*at_risk.notes, account_of(*at_risk.follow_up.by(window.horizon), window.horizon)]
    for group, rows in _each(None if groups is None else groups[at_risk.rows], len(predicted)):
        try:  # each group has its own censoring
            is_case, weights = at_risk.follow_up.taken(rows).by(window.horizon)
        except ValueError as error:
            notes.append(f"The group {group!r} has no figures. {str(error).partition('. ')[0]}.")
        else:
            each[group, name] = Risks(predicted[rows], is_case, weights, rows, rows).taken(weights > 0)
    return each, notes


def _each(groups: Array | None, n: int) -> Iterator[tuple[str, Array]]:
    yield ALL, np.arange(n)
    for name in (
        () if groups is None else sorted(set(groups.tolist()), key=lambda name: (len(name) * name.isdigit(), name))
    ):
        yield name, np.flatnonzero(groups == name)


def _checked_groups(groups: Any, ids: Array) -> Array:
    names = group_names(groups, ids)
    if ALL in names:
        raise ValueError(f"A group is called {ALL!r}, which stands for everyone in the results. Rename it.")
    if (count := len(set(names.tolist()))) > _MOST_GROUPS:
        raise SizeLimitError(
            f"There are {count:,} groups. Each gets figures of its own, so there may be {_MOST_GROUPS}. "
            "Merge the small ones, or leave the groups out."
        )
    return names


def _checked_thresholds(given: Any) -> list[float]:
    thresholds = np.atleast_1d(np.asarray(THRESHOLDS if given is None else given, dtype=object)).tolist()
    if not all(is_number(own) and 0 < own < 1 for own in thresholds):
        raise ValueError(f"A threshold is a risk between 0 and 1, and these are {given!r}.")
    return sorted(set(map(float, thresholds)))


def _on_certainties(each: dict[Key, Risks]) -> list[str]:
    everyone = [risks for (group, _), risks in each.items() if group == ALL]
    certain = [risks.taken((risks.predicted == 0) | (risks.predicted == 1)) for risks in everyone]
    count, wrong = (
        sum(len(own.predicted) for own in certain),
        sum(np.sum(own.predicted != own.is_case) for own in certain),
    )
    return [_CERTAIN.format(count=count, wrong=wrong)] if count else []
