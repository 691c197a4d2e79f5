"""The checks that every model of curves makes on what it is given."""

from typing import Any

import numpy as np

from .._numeric import Array
from ..curves import Curves, as_curves
from ..errors import DataWarning, OutlierWarning, warn
from .drift import difference
from .outliers import describe, far_out
from .summary import TrainingSummary


class Screened:
    """It needs no scikit-learn, which takes long to import."""

    _training: TrainingSummary | None = None  # a model file of version 1 has none

    @property
    def has_training_summary(self) -> bool:
        """Whether new curves are checked against the training curves."""
        return self._training is not None

    def implausible(self, X: Any) -> Array:
        """(n,) whether each subject has a value, or a step between visits, far beyond any in the training data."""
        if self._training is None:
            raise ValueError("The model has no summary of its training data. Fit it, or fit it again.")
        with np.errstate(all="ignore"):
            return self._training.implausible(as_curves(X))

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


def warn_of_outliers(curves: Curves) -> None:
    for role, numbers in (("time", curves.times), ("value", curves.values)):
        if (far := far_out(numbers)).any():
            shown, ids = [f"{number:.15g}" for number in numbers[far]], np.repeat(curves.ids, curves.counts)[far]
            told = describe(role, shown, "subject", ids.tolist(), numbers[~far])
            warn(f"{told} If they stand for missing ones, make them NaN.", OutlierWarning)
