"""How the likelihood classifier predicts, without scikit-learn."""

import warnings
from typing import Any

import numpy as np

from ..._numeric import Array, single_threaded_blas
from ...data.cohort import Cohort
from ...fda.markers.panel import Panel
from ...fda.markers.ranges import RangeChecked
from ...numerics.spline_basis import Basis
from ..ensemble.predictors import BaggedPredictor
from .marker import MarkerModel
from .model import Mixture
from .pool import Pool


class LikelihoodPredictor(RangeChecked):
    out_of_range: str
    lda_weight_: float
    _lda: BaggedPredictor | None
    _pool: Pool | None = None  # for a cohort that is more than curves. Otherwise, the fields of a MarkerModel:
    _basis: Basis
    _whole: list[Mixture]
    _parts: list[Mixture]
    allowance_weights_: Array

    def predict_proba(self, X: Any) -> Array:
        """(n, C) probabilities, in the order of `classes_`."""
        cohort = self._cohort(X, fitting=False)
        panel = Panel.of(cohort, self._roster)
        self._check_ranges(cohort, panel, self.out_of_range)
        with single_threaded_blas():
            own = self._of_one_marker(cohort) if self._pool is None else self._pool.probabilities(cohort, panel)
        if self._lda is None:
            return own
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the data were checked above
            return (1 - self.lda_weight_) * own + self.lda_weight_ * self._lda.predict_proba(cohort)

    def _of_one_marker(self, cohort: Cohort) -> Array:
        model, name = MarkerModel(self._basis, self._whole, self._parts, self.allowance_weights_), cohort.markers[0]
        found = np.tile(model.priors, (len(cohort), 1))
        found[cohort.has(name)] = model.probabilities(cohort.curves(name))
        return found
