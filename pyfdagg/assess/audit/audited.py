"""The subjects of an audit, once they are checked: their outcomes, their weights, and who belongs with whom."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..._numeric import Array
from ...data.cohort import Cohort, as_cohort
from ...data.curves import as_floats
from ...data.follow_up import AtRisk, FollowUp, Window, account_of, as_subjects, event_among
from ...data.labels import encode_labels, group_names, warn_of_order
from ...errors import require_choice
from ...fda.regression.estimators import outcomes_of
from ...io.layouts.outcomes import is_measured
from ..sample_size import require_subjects
from .duplicates import duplicate_pairs

PARTS = 3  # of the subjects, of which one is held out
_LEAST_IN_STRATUM = 30  # subjects at risk in each group, for the groups to have weights of their own
OUTCOMES = ("auto", "classes", "number")
_LEAST_SUBJECTS, LEAST_IN_CLASS = 15, 5


@dataclass(frozen=True)
class Target:
    classes: Array  # none for a numeric outcome
    truth: Array  # each subject's place among the classes, or its number
    weights: Array  # for censoring
    event: int | None = None  # the class whose risk is of interest, if just one is

    @property
    def is_numeric(self) -> bool:
        return not len(self.classes)


@dataclass(frozen=True)
class Dates:
    days: Array
    are_dates: bool  # and not just numbers in the order of time
    start: float = np.nan  # of the test on later subjects

    @classmethod
    def of(cls, dates: Any, ids: Array) -> "Dates":
        warn_of_order(dates, ids)
        if np.shape(dates) != ids.shape:
            raise ValueError(
                f"dates needs an entry for each of the {len(ids):,} subjects, not shape {np.shape(dates)}."
            )
        column = pd.Series(np.asarray(dates)).infer_objects()
        if pd.api.types.infer_dtype(column) == "string":
            try:
                column = pd.to_datetime(column, format="ISO8601")
            except ValueError:
                raise ValueError("dates must be dates, numbers, or text such as 2020-01-31.") from None
        days = as_floats(column, "The dates", dates=True)
        if not (is_known := np.isfinite(days)).all():
            raise ValueError(f"dates is missing for subject {ids[is_known.argmin()]!r}.")
        return cls(days, pd.api.types.infer_dtype(column).startswith("date"))

    def taken(self, rows: Array) -> "Dates":
        return replace(self, days=self.days[rows])

    def with_start(self) -> "Dates":
        """That of the latest third."""
        if not len(starts := np.unique(self.days)[1:]):
            raise ValueError("All subjects have the same date, so none is later than another.")
        earlier = np.searchsorted(np.sort(self.days), starts) / len(self.days)
        return replace(self, start=starts[np.abs(earlier - (1 - 1 / PARTS)).argmin()])

    def text(self, day: float) -> str:
        return f"{pd.Timestamp(day, unit='D'):%Y-%m-%d}" if self.are_dates else f"{day:g}"


@dataclass(frozen=True)
class Audited:
    """Only those whose outcome is known. `same`, `copies` and `units` number the subjects that stay together."""

    cohort: Cohort
    given: Any  # the same subjects, in the form in which the user's own models get them
    target: Target
    same: Array  # those with one id
    copies: Array  # and their duplicates
    units: Array  # and their groups
    has_groups: bool
    dates: Dates | None
    follow_up: FollowUp | None  # of these subjects
    window: Window
    notes: list[str]

    @classmethod
    def of(
        cls, X: Any, y: Any, outcome: str, groups: Any, dates: Any, followup: Any, window: Window, event: object
    ) -> "Audited":
        require_choice("outcome", outcome, OUTCOMES)
        subjects, follow_up, notes = as_subjects(X), None, []
        everyone, rows = subjects.ids, np.arange(len(subjects))
        names = None if groups is None else group_names(groups, everyone)
        dated = None if dates is None else Dates.of(dates, everyone)
        if followup is None:
            target, given = (
                _target(y, everyone, outcome, event),
                X if isinstance(X, np.ndarray | pd.DataFrame) else subjects,
            )
            dated = dated and dated.with_start()
        elif outcome == "number":
            raise ValueError("followup is for an event, and not for a numeric outcome.")
        else:
            warn_of_order(y, everyone)
            at_risk = AtRisk.of(subjects, FollowUp.of(y, followup, everyone, event), window.landmark)
            dated = dated and dated.taken(at_risk.rows).with_start()
            strata = _strata(at_risk.follow_up, window.horizon, dated, None if names is None else names[at_risk.rows])
            is_case, weights = at_risk.follow_up.by(window.horizon, strata)
            notes = at_risk.notes + ([] if window.horizon is None else [account_of(is_case, weights, window.horizon)])
            known = np.flatnonzero(weights)
            given = subjects = at_risk.subjects[known]
            rows, follow_up, dated = at_risk.rows[known], at_risk.follow_up.taken(known), dated and dated.taken(known)
            target = Target(follow_up.labels, is_case[known].astype(np.int64), weights[known], event=1)
            if (fewest := np.bincount(target.truth).min()) < LEAST_IN_CLASS:
                raise ValueError(
                    f"Too few subjects: one outcome is known for only {fewest}, and each needs {LEAST_IN_CLASS}. "
                    f"{at_risk.follow_up.span()}"
                )
        cohort = as_cohort(subjects)
        same = pd.factorize(cohort.ids)[0]
        _require_enough(cohort, target, np.unique(same, return_index=True)[1])
        copies = _joined(same, duplicate_pairs(cohort))
        units = copies if names is None else _joined(copies, _pairs_within(names[rows]))
        if not units.any():
            raise ValueError("All subjects are in one group, or are linked by duplicates, so none can be held out.")
        return cls(cohort, given, target, same, copies, units, groups is not None, dated, follow_up, window, notes)

    def duplicates(self) -> list[list[Any]]:
        """The ids of each set of subjects that have the same data."""
        firsts = np.unique(self.same, return_index=True)[1]
        sets = pd.Series(firsts).groupby(self.copies[firsts]).indices.values()
        return [self.cohort.ids[firsts[own]].tolist() for own in sets if len(own) > 1]


def _strata(follow_up: FollowUp, horizon: float | None, dates: Dates | None, groups: Array | None) -> Array | None:
    """Test subjects need weights of their own if they are followed for less long, as the latest to enter are."""
    if horizon is None:
        return None
    if dates is not None:
        if not follow_up.reaches(horizon, is_later := dates.days >= dates.start):
            raise ValueError(
                f"On one side of {dates.text(dates.start)}, no subject is followed to the horizon, {horizon:g}, so the "
                "later subjects cannot be tested. Choose an earlier horizon, or leave out the latest subjects."
            )
        return is_later
    are_large = groups is not None and pd.Series(groups).value_counts().min() >= _LEAST_IN_STRATUM
    return groups if groups is not None and are_large and follow_up.reaches(horizon, groups) else None


def _target(y: Any, ids: Array, outcome: str, event: object) -> Target:
    if outcome == "number" or (outcome == "auto" and _is_measured(y)):
        if event is not None:
            raise ValueError("event names a class, and the outcome is a number.")
        if np.ptp(numbers := outcomes_of(y, ids)) == 0:
            raise ValueError(f"The outcome is {numbers[0]:g} for every subject, so there is nothing to predict.")
        return Target(np.empty(0), numbers, np.ones(len(ids)))
    classes, codes = encode_labels(y, len(ids))
    warn_of_order(y, ids)
    if event is None and len(classes) == 2 and isinstance(getattr(y, "dtype", None), pd.CategoricalDtype):
        classes_in_order = np.asarray(pd.Categorical(y).remove_unused_categories().categories)
        event = classes_in_order[event_among(classes_in_order, None, is_required=False)]
    place = event_among(classes, event, is_required=False) if len(classes) == 2 or event is not None else None
    return Target(classes, codes, np.ones(len(ids)), place)


def _is_measured(y: Any) -> bool:
    """In Python, text stands for classes even if it spells numbers."""
    labels = pd.Series(np.ravel(y)).infer_objects()
    return labels.dtype.kind in "fiu" and is_measured(labels.to_numpy(), LEAST_IN_CLASS)


def _require_enough(cohort: Cohort, target: Target, firsts: Array) -> None:
    labels = None if target.is_numeric else target.classes[target.truth[firsts]]
    require_subjects(cohort[firsts], labels, _LEAST_SUBJECTS, LEAST_IN_CLASS)


def _pairs_within(groups: Array) -> Array:
    """Each subject, with the first of its group."""
    codes = pd.factorize(groups)[0]
    return np.column_stack([np.arange(len(codes)), np.unique(codes, return_index=True)[1][codes]])


def _joined(units: Array, pairs: Array) -> Array:
    """With the units of each pair of subjects made one. They are numbered in the order of their first subjects."""
    count = units.max() + 1
    links = sparse.coo_array((np.ones(len(pairs)), tuple(units[pairs].T)), (count, count))
    return pd.factorize(connected_components(links, directed=False)[1][units])[0]
