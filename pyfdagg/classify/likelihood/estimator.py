"""The likelihood classifier, as a scikit-learn estimator."""

import warnings
from typing import Any, Self

import numpy as np
from sklearn.base import BaseEstimator

from ..._estimator import CurveInputMixin, ProbabilityClassifierMixin, warn_of_order
from ..._numeric import Array, require_count, single_threaded_blas
from ...data.cohort import Cohort
from ...errors import SizeLimitError, require_choice
from ...fda.markers.panel import Panel
from ...fda.pace.estimator import PACE
from ...rlang.random import numpy_stream
from ..ensemble.estimators import BaggedFPCClassifier
from .crossfit import fit_marker, soft_choice
from .pooling import fit_pool
from .predictor import LikelihoodPredictor

MAX_CLASSES, MAX_CURVES = 50, 200_000
_LDA_SHARES = np.linspace(0, 1, 11)  # among which the blend chooses
_LDA_RESAMPLES, _LDA_BINS = 40, 100  # longer curves are binned


class LikelihoodClassifier(CurveInputMixin, ProbabilityClassifierMixin, BaseEstimator, LikelihoodPredictor):
    """Models each class's mean and covariance, and classifies a curve by its marginal likelihood.

    The model has seven smooth factors, heavy tails, and a mixture for curves that are shifted or noisy. The training
    data decide how smooth it is and how far the classes differ. Cross-fitting then sets how much to allow for misfit,
    and how much weight to give bagged LDA. Of a `Cohort`, each marker has such a model, and their held-out evidence
    is weighed with the covariates. docs/method.md has the details.

    Parameters
    ----------
    n_sweeps : the length of the main Markov chain. Each of three cross-fitting chains has a third of it.
    stack : blend with bagged LDA on PACE scores, as far as held-out predictions favour it.
    out_of_range : as in `PACE`.
    random_state : seeds the chains. The default makes a fit repeatable.

    Attributes
    ----------
    classes_, time_range_
    allowance_weights_ : (4,) the weights of the allowances 0, 4%, 12% and 35% of the residual variance. A cohort
        that is more than curves has `marker_weights_` instead: the weight of each marker's evidence.
    lda_weight_ : the share of bagged LDA in the probabilities.
    inclusion_, missing_counts_ : for a cohort, by marker and covariate: the share of the blend that uses it, and how
        many training subjects lack it.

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
        self._forget("_pool", "_basis", "_whole", "_parts", "allowance_weights_", "marker_weights_")
        cohort = self._cohort(X, fitting=True)
        warn_of_order(y, cohort.ids)
        codes, panel = self._encode(y, len(cohort)), Panel.of(cohort, self._roster)
        if len(self.classes_) > MAX_CLASSES or len(cohort) > MAX_CURVES:
            raise SizeLimitError(
                f"There are {len(cohort):,} curves in {len(self.classes_)} classes; the limits are {MAX_CURVES:,} "
                f"and {MAX_CLASSES}."
            )
        with single_threaded_blas():
            held_out, used = self._fit_own(cohort, panel, codes, sweeps, rng)
        lda = _bagged_lda(cohort, codes, rng, self._roster is not None) if self.stack else None
        self._lda, self.lda_weight_ = lda, 0.0
        if lda is not None:
            known = ~np.isnan(held_out[:, 0] + lda.oob_probabilities_[:, 0])
            own, truth = held_out[known], np.eye(len(self.classes_))[codes[known]]
            blends = own + _LDA_SHARES[:, None, None] * (lda.oob_probabilities_[known] - own)
            self.lda_weight_ = float(soft_choice(blends, truth) @ _LDA_SHARES)
        if self._roster is not None:
            share, by_lda = self.lda_weight_, getattr(lda, "inclusion_", {})
            self.inclusion_ = {
                name: (1 - share) * (name in used) + share * by_lda.get(name, 0) for name in cohort.names
            }
        self._keep_ranges(panel)
        return self

    def _fit_own(
        self, cohort: Cohort, panel: Panel, codes: Array, sweeps: int, rng: np.random.Generator
    ) -> tuple[Array, list[str]]:
        """Fit all but the LDA. Returns the held-out probabilities, and the markers and covariates in use."""
        if cohort.is_one_marker:
            model, held_out = fit_marker(cohort.as_curves(), codes, sweeps, rng)
            self._basis, self._whole, self._parts = model.basis, model.whole, model.parts
            self.allowance_weights_ = model.allowance_weights
            return held_out, panel.names
        self._pool, held_out, used = fit_pool(cohort, panel, codes, sweeps, rng)
        weights = {witness.name: float(weight) for witness, weight in zip(self._pool.witnesses, self._pool.weights)}
        self.marker_weights_ = {name: weights.get(name, 0.0) for name in cohort.markers}
        return held_out, used


def _bagged_lda(cohort: Cohort, codes: Array, rng: np.random.Generator, is_named: bool) -> BaggedFPCClassifier | None:
    """None where PACE cannot be fitted; the likelihood needs less of the data."""
    each = {}
    for name in cohort.markers:
        is_long = cohort.curves(name).counts.max() > _LDA_BINS
        each[name] = PACE(data_type="sparse", new_times="exact", n_bins=_LDA_BINS if is_long else None)
    data = cohort if is_named else cohort.as_curves()
    model = BaggedFPCClassifier(
        n_estimators=_LDA_RESAMPLES, aggregation="mean", pace=each, random_state=int(rng.integers(2**31))
    )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return model.fit(data, codes)
    except ValueError:
        return None
