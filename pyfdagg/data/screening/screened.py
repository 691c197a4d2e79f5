"""The checks that every model of curves makes on what it is given."""

from typing import Any

import numpy as np

from ..._numeric import Array
from ...errors import DataWarning, warn
from ..cohort import Cohort, as_cohort
from ..curves import Curves, as_curves
from .drift import difference
from .outliers import warn_of_outliers
from .roster import Roster, missing_counts
from .summary import TrainingSummary


class Screened:
    """It needs no scikit-learn, which takes long to import."""

    _training: TrainingSummary | None = None  # a model file of version 1 has none
    _roster: Roster | None = None  # in its place, if the model was fitted to a Cohort

    @property
    def has_training_summary(self) -> bool:
        """Whether new curves are checked against the training curves."""
        return self._training is not None or self._roster is not None

    @property
    def names_to_read(self) -> dict[str, list[str]] | None:
        """For `read_cohort`'s `like`, if the model was fitted to a cohort: its markers and covariates."""
        if (roster := self._roster) is None:
            return None
        covariates = roster.names[len(roster.markers) :]
        levels = [name for name, is_levels in zip(covariates, roster.are_levels) if is_levels]
        return {"markers": roster.markers, "covariates": covariates, "categorical": levels}

    def implausible(self, X: Any) -> Array:
        """(n,) whether each subject has a value, or a step between visits, far beyond any in the training data."""
        with np.errstate(all="ignore"):
            if self._roster is not None:
                return self._roster.implausible(self._roster.matched(X))
            if self._training is None:
                raise ValueError("The model has no summary of its training data. Fit it, or fit it again.")
            return self._training.implausible(as_curves(X))

    def _cohort(self, X: Any, fitting: bool) -> Cohort:
        """For the models that take a cohort as well as curves."""
        if fitting:
            self._forget("_training", "_roster", "missing_counts_", "inclusion_", "n_features_in_")
        if fitting and isinstance(X, Cohort):
            self._roster, self.missing_counts_ = Roster.of(as_cohort(X)), missing_counts(X)
            return X
        if self._roster is not None:
            cohort = self._roster.matched(X)
            self._roster.screen(cohort, getattr(self, "columns_", {}).get("logged", ()))
            return cohort
        if isinstance(X, Cohort) and not X.is_one_marker and self.has_training_summary:
            raise ValueError(f"The model was fitted to the curves of one marker. Choose it with X.curves, from {X!r}.")
        return as_cohort(self._curves(X, fitting))

    def _curves(self, X: Any, fitting: bool) -> Curves:
        curves = as_curves(X)
        with np.errstate(all="ignore"):
            if fitting:
                warn_of_outliers(curves)
                self._training = TrainingSummary.of(curves)
            elif self._training is not None:
                logged = getattr(self, "columns_", {}).get("log", False)
                if message := difference(self._training, curves, logged):
                    warn(message, DataWarning)
        return curves

    def _forget(self, *attributes: str) -> None:
        """Those of an earlier fit, which the next may not set."""
        for name in attributes:
            vars(self).pop(name, None)
