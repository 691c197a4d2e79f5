"""The likelihood classifier, as a scikit-learn estimator."""

import warnings
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator

from .._estimator import CurveInputMixin, ProbabilityClassifierMixin
from .._numeric import Array, require_count, single_threaded_blas, softmax
from ..classifiers.base import stratified_folds
from ..curves import Curves
from ..ensemble.estimators import BaggedFPCClassifier
from ..errors import SizeLimitError, require_choice
from ..pace.estimator import PACE
from ..pace.sample import Sample
from ..rrandom import numpy_stream
from .predictor import ALLOWANCES, LikelihoodPredictor, average
from .sampler import sample
from .waves import wave_basis

MAX_CLASSES, MAX_CURVES = 50, 200_000
_FOLDS = 3
_LDA_SHARES = np.linspace(0, 1, 11)  # among which the blend chooses
_LDA_RESAMPLES, _LDA_BINS = 40, 100  # longer curves are binned


class LikelihoodClassifier(CurveInputMixin, ProbabilityClassifierMixin, BaseEstimator, LikelihoodPredictor):
    """Models each class's mean and covariance, and classifies a curve by its marginal likelihood.

    The model has seven smooth factors, heavy tails, and a mixture for curves that are shifted or noisy. The training
    data decide how smooth it is and how far the classes differ. Cross-fitting then sets how much to allow for misfit,
    and how much weight to give bagged LDA. docs/method.md has the details.

    Parameters
    ----------
    n_sweeps : the length of the main Markov chain. Each of three cross-fitting chains has a third of it.
    stack : blend with bagged LDA on PACE scores, as far as held-out predictions favour it.
    out_of_range : as in `PACE`.
    random_state : seeds the chains. The default makes a fit repeatable.

    Attributes
    ----------
    classes_, time_range_
    allowance_weights_ : (4,) the weights of the allowances 0, 4%, 12% and 35% of the residual variance.
    lda_weight_ : the share of bagged LDA in the probabilities.

    Examples
    --------
    >>> from pyfdagg.datasets import make_scenario
    >>> X, y = make_scenario(1, random_state=0)
    >>> LikelihoodClassifier().fit(X[:100], y[:100]).score(X[100:], y[100:]) > 0.85
    True
    """

    def __init__(self, *, n_sweeps: int = 210, stack: bool = True, out_of_range: str = "clamp", random_state: Any = 0):
        self.n_sweeps = n_sweeps
        self.stack = stack
        self.out_of_range = out_of_range
        self.random_state = random_state

    def fit(self, X: Any, y: Any) -> Self:
        require_choice("out_of_range", self.out_of_range, ("clamp", "error"))
        sweeps, rng = require_count("n_sweeps", self.n_sweeps, 3), numpy_stream(self.random_state)
        curves = self._curves(X, fitting=True)
        codes = self._encode(y, len(curves))
        if len(self.classes_) > MAX_CLASSES or len(curves) > MAX_CURVES:
            raise SizeLimitError(
                f"There are {len(curves):,} curves in {len(self.classes_)} classes; the limits are {MAX_CURVES:,} "
                f"and {MAX_CLASSES}."
            )
        with single_threaded_blas():
            self._basis = wave_basis(curves)
            data, centre = self._basis.summarise(curves), self._basis.centre / self._basis.scale
            self._whole, self._parts = sample(data, codes, centre, sweeps, rng), []
            folds, truth = stratified_folds(codes, _FOLDS, rng), np.eye(len(self.classes_))[codes]
            held_out = np.zeros((len(ALLOWANCES), *truth.shape))
            for fold in range(_FOLDS):
                draws = sample(data[folds != fold], codes[folds != fold], centre, sweeps // _FOLDS, rng)
                if (folds == fold).any():
                    held_out[:, folds == fold] = average(draws, data[folds == fold])
                self._parts += draws
            self.allowance_weights_ = _weights(held_out, truth)
        lda = _bagged_lda(curves, codes, rng) if self.stack else None
        self._lda, self.lda_weight_ = lda, 0.0
        if lda is not None:
            known = (folds >= 0) & ~np.isnan(lda.oob_probabilities_[:, 0])
            own = np.tensordot(self.allowance_weights_, held_out, 1)[known]
            blends = own + _LDA_SHARES[:, None, None] * (lda.oob_probabilities_[known] - own)
            self.lda_weight_ = float(_weights(blends, truth[known]) @ _LDA_SHARES)
        self.time_range_ = Sample.of(curves).distinct[[0, -1]]
        return self


def _weights(candidates: Array, truth: Array) -> Array:
    """A soft choice among (k, n, C) held-out probabilities, by their summed Brier score."""
    return softmax(-((candidates - truth) ** 2).sum(axis=(1, 2))[None])[0]


def _bagged_lda(curves: Curves, codes: Array, rng: np.random.Generator) -> BaggedFPCClassifier | None:
    """None where PACE cannot be fitted; the likelihood needs less of the data."""
    pace = PACE(data_type="sparse", new_times="exact", n_bins=_LDA_BINS if curves.counts.max() > _LDA_BINS else None)
    model = BaggedFPCClassifier(
        n_estimators=_LDA_RESAMPLES, aggregation="mean", pace=pace, random_state=int(rng.integers(2**31))
    )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return model.fit(curves, codes)
    except ValueError:
        return None
