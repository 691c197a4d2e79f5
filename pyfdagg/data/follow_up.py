"""Time to an event: who is at risk at a landmark, whose outcome is known by a horizon, and what each counts for."""

import dataclasses
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from .._numeric import Array, is_number
from .._stored import Stored
from ..errors import listed, unknown, warn
from .cohort import Cohort, as_cohort
from .covariates import level_text
from .curves import Curves, as_curves, as_floats, offsets_from
from .labels import encode_labels, warn_of_order

Subjects = TypeVar("Subjects", Curves, Cohort)
# Labels that tell by themselves which class is the event. R's Surv also codes it as 2, beside 1.
_EVENTS = {"1", "true", "yes", "y", "died", "dead", "death", "deceased", "event", "case", "positive"}
_NO_EVENTS = {"0", "false", "no", "n", "censored", "alive", "survived", "no event", "control", "negative"}
_NO_EVENT = "no event"
_SURV_CODES = ["1", "2"]
_ROUNDING = 1e-9  # share of a time by which a visit may pass it, as 730.5 days in years may pass 2


def event_among(classes: Array, event: object, is_required: bool = True) -> int:
    """The place of the class that is the event. If nothing tells, it is the last, unless it `is_required`."""
    names = [level_text(label) for label in classes.tolist()]
    if event is not None:
        if event in classes.tolist():
            return classes.tolist().index(event)
        if level_text(event) not in names:
            raise unknown("event", event, names)
        return names.index(level_text(event))
    if names == _SURV_CODES or (len(names) == 1 and names[0].lower() in _EVENTS):
        return len(names) - 1
    for place, other in ((1, 0), (0, 1)) if len(names) == 2 else ():
        if names[place].lower() in _EVENTS or names[other].lower() in _NO_EVENTS:
            return place
    if is_required:
        raise ValueError(f"The labels {listed(names)} do not tell which is the event. Name it with event, or --event.")
    return len(names) - 1


def is_after(times: Array, limit: Array | float) -> Array:
    return times > limit + _ROUNDING * np.abs(limit)


@dataclass(frozen=True)
class Window:
    """A risk is that of an event after the `landmark`, and by the `horizon`. Both are times on the curves' axis."""

    landmark: float | None
    horizon: float | None

    @classmethod
    def checked(cls, followup: object, landmark: Any, horizon: Any, has_visits: bool = True) -> "Window":
        for name, value in (("landmark", landmark), ("horizon", horizon)):
            if value is not None and not (is_number(value) and math.isfinite(value)):
                raise ValueError(f"The {name} must be a time on the curves' axis, not {value!r}.")
            if value is not None and followup is None:
                raise ValueError(f"A {name} needs followup: each subject's time of the event, or of last contact.")
        if has_visits and horizon is not None and landmark is None:
            raise ValueError("A horizon needs a landmark: the time up to which visits count, and risk starts.")
        if horizon is not None and landmark is not None and horizon <= landmark:
            raise ValueError(
                f"The horizon, {horizon:g}, must come after the landmark, {landmark:g}. It is a time on the curves' "
                f"axis and not a length, so you may mean {landmark + horizon:g}."
            )
        return cls(None if landmark is None else float(landmark), None if horizon is None else float(horizon))


@dataclass(frozen=True)
class FollowUp:
    """Each subject's time of the event, or of last contact."""

    times: Array
    had_event: Array
    labels: Array  # (2,) for no event, and for the event

    @classmethod
    def of(cls, y: Any, followup: Any, ids: Array, event: object) -> "FollowUp":
        """All labels but the `event` count as censored. Unless there is just one, they become "no event"."""
        warn_of_order(followup, ids)
        times = as_floats(followup, "The times in followup", dates=True)
        if times.shape != ids.shape:
            raise ValueError(f"followup needs one time for each of the {len(ids):,} subjects, not shape {times.shape}.")
        if not (is_known := np.isfinite(times)).all():
            raise ValueError(f"followup is missing or infinite for subject {ids[is_known.argmin()]!r}.")
        classes, codes = encode_labels(y, len(ids), least_classes=1)
        place = event_among(classes, event)
        others = np.array([_NO_EVENT, level_text(classes.tolist()[place])])
        return cls(times, codes == place, classes[[1 - place, place]] if len(classes) == 2 else others)

    def taken(self, rows: Array) -> "FollowUp":
        return dataclasses.replace(self, times=self.times[rows], had_event=self.had_event[rows])

    def at_risk(self, landmark: float | None) -> Array:
        """A mask of those who are still followed, and free of the event, after the landmark."""
        found = self.times > (-np.inf if landmark is None else landmark)
        if not found.any():
            raise ValueError(f"No subject is at risk at the landmark, {landmark:g}. {self.span()}")
        return found

    def by(self, horizon: float | None, strata: Array | None = None) -> tuple[Array, Array]:
        """Whether each had the event by the horizon, and its weight, which is 0 if that is not known.

        A weight is 1 over the Kaplan-Meier chance of being followed for long enough to know. A subject who was last
        seen at the horizon itself is known to be free of the event. With `strata`, each has its own chances.
        """
        if horizon is None:
            if self.had_event.all() or not self.had_event.any():
                raise ValueError("All subjects at risk have the same outcome in the end. Give a horizon.")
            return self.had_event, np.ones(len(self.times))
        is_case = self.had_event & (self.times <= horizon)
        is_known = is_case | (self.times >= horizon)
        if not is_case.any():
            raise ValueError(f"No subject at risk has the event by the horizon, {horizon:g}. {self.span()}")
        if not (is_known & ~is_case).any():
            raise ValueError(f"No subject is followed to the horizon, {horizon:g}, without the event. {self.span()}")
        weights = np.zeros(len(self.times))
        for rows in _places_in(np.zeros(len(weights)) if strata is None else strata):
            weights[rows] = is_known[rows] / self.taken(rows)._chance_followed(np.minimum(self.times[rows], horizon))
        return is_case, weights

    def reaches(self, horizon: float, strata: Array) -> bool:
        """Whether each stratum has a subject who is followed to the horizon, to stand for those who are not."""
        return all(self.times[rows].max() >= horizon for rows in _places_in(strata))

    def _chance_followed(self, times: Array) -> Array:
        """Up to just before each time. Where an event and a loss are tied, the event comes first."""
        steps, lost = np.unique(self.times[~self.had_event], return_counts=True)
        later = len(self.times) - np.searchsorted(np.sort(self.times), steps, side="right")
        return np.r_[1.0, np.cumprod(later / (later + lost))][np.searchsorted(steps, times, side="left")]

    def span(self) -> str:
        return f"Follow-up ends from {self.times.min():g} to {self.times.max():g}; it must be on the curves' axis."


def _places_in(strata: Array) -> Iterable[Array]:
    return pd.Series(strata).groupby(strata).indices.values()


def until(cohort: Cohort, landmark: float) -> Cohort:
    """Without the later visits. A subject may be left with none."""

    def cut(curves: Curves) -> Curves:
        kept = ~is_after(curves.times, landmark)
        return Curves(curves.times[kept], curves.values[kept], offsets_from(kept)[curves.offsets], curves.ids)

    return cohort.mapped(cut)


def is_seen(cohort: Cohort) -> Array:
    return np.any([cohort.has(name) for name in cohort.markers], axis=0)


def like(given: Subjects, cohort: Cohort) -> Subjects:
    """The cohort as curves, if that is what it was made from."""
    return cohort if isinstance(given, Cohort) else cohort.as_curves()


def as_subjects(X: Any) -> Any:
    return X if isinstance(X, Cohort) else as_curves(X)


@dataclass(frozen=True)
class AtRisk:
    """The subjects at risk at the landmark, with their visits up to it."""

    subjects: Any  # `Curves` or a `Cohort`; None if there are only predictions
    rows: Array  # their places among all subjects
    follow_up: FollowUp
    notes: list[str]

    @classmethod
    def of(cls, X: Any, follow_up: FollowUp, landmark: float | None) -> "AtRisk":
        kept, subjects, notes = follow_up.at_risk(landmark), None if X is None else as_subjects(X), []
        if landmark is not None:
            notes.append(f"{kept.sum():,} of {len(kept):,} subjects are at risk at the landmark, {landmark:g}.")
        if landmark is not None and subjects is not None:
            early = until(as_cohort(subjects), landmark)
            if not (is_kept := kept & is_seen(early)).any():
                raise ValueError(f"No subject at risk has a visit by the landmark, {landmark:g}.")
            if unseen := np.sum(kept & ~is_kept):
                notes.append(f"{unseen:,} of those have no visit by then, and are left out.")
            kept, subjects = is_kept, like(subjects, early[is_kept])
        return cls(subjects, np.flatnonzero(kept), follow_up.taken(kept), notes)


def account_of(is_case: Array, weights: Array, horizon: float) -> str:
    """Sentences on the outcomes by the horizon."""
    told = (
        f"{is_case.sum():,} subjects had the event by time {horizon:g}, and {np.sum(~is_case & (weights > 0)):,} are "
        f"known not to have. The estimated risk is {np.average(is_case, weights=weights):.1%}."
    )
    if not (lost := np.sum(weights == 0)):
        return told
    return (
        f"{told} Another {lost:,} were lost before then, and the rest are weighted to stand for them. That assumes "
        "that being lost says nothing about a subject's risk."
    )


def class_weights(codes: Array, weights: Array) -> Array:
    """The mean weight in each class: how many subjects at risk one with a known outcome stands for."""
    return np.bincount(codes, weights) / np.bincount(codes)


def reweighted(probabilities: Array, weights: Array) -> Array:
    """(n, C) among all at risk, from those of a model that saw only the subjects whose outcome is known."""
    scaled = probabilities * weights
    return scaled / scaled.sum(axis=1, keepdims=True)


@dataclass(frozen=True)
class Risk(Stored):
    """What a classifier that was fitted from a landmark predicts: the risk of the `event` by the `horizon`."""

    landmark: float
    horizon: float
    event: Any  # one of the classes
    class_weights: Array  # in the order of the classes
    account: str  # of the subjects that it was fitted to

    @classmethod
    def training(cls, X: Any, y: Any, followup: Any, window: Window, event: object) -> tuple[Any, Array, "Risk"]:
        """The subjects whose outcome is known, their labels by the horizon, and what a fit to them must remember."""
        if followup is None or window.landmark is None or window.horizon is None:
            raise ValueError("A fit to the time of an event needs all of followup, landmark and horizon.")
        subjects = as_subjects(X)
        warn_of_order(y, subjects.ids)
        at_risk = AtRisk.of(subjects, FollowUp.of(y, followup, subjects.ids, event), window.landmark)
        is_case, weights = at_risk.follow_up.by(window.horizon)
        known, labels = weights > 0, at_risk.follow_up.labels[is_case.astype(int)]
        by_class = class_weights(encode_labels(labels[known], known.sum())[1], weights[known])
        account = " ".join([*at_risk.notes, account_of(is_case, weights, window.horizon)])
        risk = cls(window.landmark, window.horizon, at_risk.follow_up.labels.tolist()[1], by_class, account)
        return at_risk.subjects[known], labels[known], risk

    def visits(self, X: Any) -> Any:
        """Those that the model may see."""
        subjects = as_subjects(X)
        whole = as_cohort(subjects)
        early = until(whole, self.landmark)
        if len(unseen := whole.ids[is_seen(whole) & ~is_seen(early)]):
            raise ValueError(
                f"The model predicts from the visits up to {self.landmark:g}, and {len(unseen):,} subjects have none: "
                f"{listed(unseen.tolist())}. Leave them out."
            )
        if any(is_after(whole.curves(name).times, self.landmark).any() for name in whole.markers):
            warn(f"The model predicts from the landmark, {self.landmark:g}, so it does not use the later visits.")
        return like(subjects, early)
