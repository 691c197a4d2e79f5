"""How the likelihood classifier predicts, without scikit-learn."""

import functools
import warnings
from typing import Any

import numpy as np

from .._numeric import Array, single_threaded_blas
from ..ensemble.predictors import BaggedPredictor
from ..pace.sample import Sample, check_range
from ..screening.screened import Screened
from ..splines.basis import Basis, Summaries
from .model import Mixture

ALLOWANCES = np.array([0.0, 0.04, 0.12, 0.35])  # extra noise variance, for what the model gets wrong
_BLOCK = 4096  # curves


class LikelihoodPredictor(Screened):
    out_of_range: str
    time_range_: Array
    allowance_weights_: Array
    lda_weight_: float
    _basis: Basis
    _whole: list[Mixture]  # draws from all training curves
    _parts: list[Mixture]  # and from the folds of the cross-fitting
    _lda: BaggedPredictor | None

    def predict_proba(self, X: Any) -> Array:
        """(n, C) probabilities, in the order of `classes_`."""
        curves = self._curves(X, fitting=False)
        check_range(curves, Sample.of(curves), self.time_range_, self.out_of_range)
        blocks = []
        with single_threaded_blas():
            for start in range(0, len(curves), _BLOCK):
                data = self._basis.summarise(curves[start : start + _BLOCK])
                each = (average(self._whole, data) + average(self._parts, data)) / 2
                blocks.append(np.einsum("a,anc->nc", self.allowance_weights_, each))
        if self._lda is None:
            return np.vstack(blocks)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # the range was checked above
            return (1 - self.lda_weight_) * np.vstack(blocks) + self.lda_weight_ * self._lda.predict_proba(curves)


def average(draws: list[Mixture], data: Summaries) -> Array:
    return functools.reduce(np.add, (draw.probabilities(data, ALLOWANCES) for draw in draws)) / len(draws)
