"""Running the fit check."""

import dataclasses
import functools
import warnings
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from ..._numeric import require_count, require_level, single_threaded_blas
from ..._types import CurvesLike, Seed
from ...data.curves import Curves, as_curves
from ...data.screening.outliers import warn_of_outliers
from ...errors import OutlierWarning
from ...numerics.sample import Sample
from ...rlang.random import numpy_stream
from ..components.design_checks import has_uneven_counts
from ..mixed.estimator import MixedFPCA, mixed_options_of
from ..pace.estimator import PACE, options_of
from .folds import FEWEST_SUBJECTS, Fold, folds_of, sampled
from .methods import GCV, MIXED, SLOPE, YOURS, Estimator, flags_of, predicted, rivals
from .result import FitCheck

Outcome: TypeAlias = pd.DataFrame | str  # of one method: its predictions of the hidden visits, or why it failed
_LEVEL, _MOST_CURVES = 0.95, 1000
_FITTED_TO_ALL = "Since a few long curves decide PACE's fit, your settings were fitted to all other curves, whole."


def check_fit(
    estimator: Estimator,
    X: CurvesLike,
    *,
    level: float = _LEVEL,
    max_curves: int = _MOST_CURVES,
    random_state: Seed = 0,
) -> FitCheck:
    """Return a `FitCheck`: the error and the intervals' coverage on held-out visits, and a recommendation.

    `estimator` is set beside PACE with GCV bandwidths, a random-slope mixed model and `MixedFPCA()`.

    Parameters
    ----------
    estimator : a `PACE` or a `MixedFPCA`. Only its parameters count: copies of it are fitted, each without some
        subjects.
    X : the curves.
    level : the coverage that the intervals claim, between 0 and 1.
    max_curves : large data are checked on a sample of at most this many curves, and fewer if they are long.
    random_state : a seed or a NumPy generator, which chooses the sample and the held-out visits.

    Examples
    --------
    >>> from pyfdagg.datasets import load_pbc
    >>> check_fit(PACE(), load_pbc()[0]).flags
    '--method mixed'
    """
    plan = CheckPlan.of(estimator, X, level, max_curves, random_state)
    return plan.result({name: plan.outcome(name) for name in plan.methods})


@dataclasses.dataclass(frozen=True)
class CheckPlan:
    """Everything random about a check. Its methods can then be tried in any order, and in any process."""

    estimators: dict[str, Estimator | None]
    folds: list[Fold]
    level: float
    seed: int
    notes: list[str]
    everyone: Curves | None = None  # if the user's own settings must be fitted to all, and not to a sample

    @classmethod
    def of(cls, estimator: Estimator, X: CurvesLike, level: float, max_curves: int, random_state: Seed) -> "CheckPlan":
        if not isinstance(estimator, PACE | MixedFPCA):
            given = type(estimator).__name__
            raise TypeError(f"check_fit takes a PACE or a MixedFPCA and then the curves, not a {given}.")
        if isinstance(estimator, PACE):
            options_of(estimator)
        else:
            mixed_options_of(estimator)
        require_level(level)
        everyone, rng = as_curves(X), numpy_stream(random_state)
        warn_of_outliers(everyone)
        curves, notes = sampled(everyone, require_count("max_curves", max_curves, FEWEST_SUBJECTS), rng)
        plan = cls(rivals(estimator, curves), folds_of(curves, rng), level, int(rng.integers(2**31)), notes)
        if notes and isinstance(estimator, PACE) and has_uneven_counts(Sample.of(everyone)):
            return dataclasses.replace(plan, notes=[*notes, _FITTED_TO_ALL], everyone=everyone)
        return plan

    @property
    def methods(self) -> list[str]:
        """Those that need a trial of their own. On a first run, GCV has the most to compile, so it comes first."""
        yours = self.estimators[YOURS]
        is_a_rival = isinstance(yours, MixedFPCA) and flags_of(yours) == flags_of(MixedFPCA())
        return [GCV, SLOPE, MIXED] if is_a_rival else [GCV, YOURS, SLOPE, MIXED]

    def outcome(self, name: str) -> Outcome:
        folds = self.folds
        if name == YOURS and self.everyone is not None:
            folds = [fold.trained_on(self.everyone) for fold in folds]
        try:
            return _visits(self.estimators[name], folds, self.level, self.seed)
        except ValueError as error:
            return str(error)

    def result(self, outcomes: Mapping[str, Outcome]) -> FitCheck:
        each = {name: outcomes.get(name, outcomes[MIXED]) for name in self.estimators}
        failures = {name: why for name, why in each.items() if isinstance(why, str)}
        tables = {name: table for name, table in each.items() if name not in failures}
        if not tables.keys() - {SLOPE}:
            raise ValueError(f"No method could be fitted to these curves. With your settings: {failures[YOURS]}")
        visits = pd.concat(tables, names=["method"]).reset_index(level=0).reset_index(drop=True)
        return FitCheck(self.level, visits, self.estimators, failures, self.notes)


class ReportCheck:
    """For a report, which has named the outliers itself: the check, or a sentence on why there is none."""

    def __init__(self, estimator: Estimator, curves: Curves, random_state: Any, marker: str | None = None) -> None:
        self._marker, self._reason = marker, ""
        self.tasks: list[Callable[[], Outcome]] = []
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", OutlierWarning)
                self._plan = CheckPlan.of(estimator, curves, _LEVEL, _MOST_CURVES, random_state)
            self.tasks = [functools.partial(self._plan.outcome, name) for name in self._plan.methods]
        except ValueError as error:
            self._reason = str(error)

    def result(self, outcomes: Iterator[Outcome]) -> FitCheck | str:
        """It takes one of the `outcomes` for each of its `tasks`."""
        if self.tasks:
            try:
                found = self._plan.result(dict(zip(self._plan.methods, outcomes)))
                return dataclasses.replace(found, marker=self._marker)
            except ValueError as error:
                self._reason = str(error)
        return f"The fit was not checked on held-out visits. {self._reason}"


def check_or_reason(
    estimator: Estimator, curves: Curves, random_state: Any, marker: str | None = None
) -> FitCheck | str:
    check = ReportCheck(estimator, curves, random_state, marker)
    return check.result(task() for task in check.tasks)


def _visits(estimator: Estimator | None, folds: list[Fold], level: float, seed: int) -> pd.DataFrame:
    with warnings.catch_warnings(), single_threaded_blas():
        warnings.simplefilter("ignore")  # they would be of fits that the user never sees
        fitted, reach = np.concatenate([predicted(estimator, fold, level, seed) for fold in folds]).T
    if not np.isfinite([fitted, reach]).all():
        raise ValueError("Some predictions are not finite.")
    hidden = [pd.DataFrame({"id": fold.rest.ids, "time": fold.times, "value": fold.values}) for fold in folds]
    return pd.concat(hidden, ignore_index=True).assign(fitted=fitted, lower=fitted - reach, upper=fitted + reach)
