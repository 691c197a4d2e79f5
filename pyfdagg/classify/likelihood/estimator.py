"""The likelihood classifier, as a scikit-learn estimator."""

import warnings
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ..._estimator import CurveClassifier, state_of
from ..._numeric import Array, require_count, single_threaded_blas
from ..._types import Seed, SubjectsLike
from ...data.cohort import Cohort
from ...data.labels import encode_labels, warn_of_order
from ...data.screening.intake import intake_for
from ...errors import SizeLimitError, require_choice
from ...fda.markers.panel import Panel
from ...fda.pace.estimator import PACE
from ...rlang.random import numpy_stream
from ..ensemble.estimators import BaggedFPCClassifier
from ..ensemble.state import BaggedState
from .crossfit import fit_marker, soft_choice
from .pooling import fit_pool
from .state import LikelihoodState, OneMarker

MAX_CLASSES, MAX_CURVES = 50, 200_000
_LDA_SHARES = np.linspace(0, 1, 11)  # among which the blend chooses
_LDA_RESAMPLES, _LDA_BINS = 40, 100  # longer curves are binned


class LikelihoodClassifier(CurveClassifier):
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

    def __init__(self, *, n_sweeps: int = 210, stack: bool = True, out_of_range: str = "clamp", random_state: Seed = 0):
        self.n_sweeps = n_sweeps
        self.stack = stack
        self.out_of_range = out_of_range
        self.random_state = random_state

    def _fit(self, X: SubjectsLike, y: ArrayLike) -> Self:
        require_choice("out_of_range", self.out_of_range, ("clamp", "error"))
        sweeps, rng = require_count("n_sweeps", self.n_sweeps, 3), numpy_stream(self.random_state)
        given, shape = self._training_input(X)
        subjects = intake_for(given)
        cohort, intake = subjects.cohort, subjects.intake
        warn_of_order(y, cohort.ids)
        (classes, codes), panel = encode_labels(y, len(cohort)), Panel.of(cohort, intake.roster)
        if len(classes) > MAX_CLASSES or len(cohort) > MAX_CURVES:
            raise SizeLimitError(
                f"There are {len(cohort):,} curves in {len(classes)} classes; the limits are {MAX_CURVES:,} "
                f"and {MAX_CLASSES}. Fit it to a sample, or use another classifier."
            )
        with single_threaded_blas():
            own, held_out, used = _fit_own(cohort, panel, codes, sweeps, rng)
        lda = _bagged_lda(given, cohort, codes, rng) if self.stack else None
        share = 0.0 if lda is None else _share_of(lda.oob_probabilities_, held_out, np.eye(len(classes))[codes])
        by_lda = (None if lda is None else lda.inclusion_) or {}
        inclusion = {name: (1 - share if name in used else 0.0) + share * by_lda.get(name, 0) for name in cohort.names}
        state = LikelihoodState(
            intake=intake,
            time_range_=panel.time_range(),
            missing_counts_=subjects.missing_counts,
            classes_=classes,
            inclusion_=intake.by_name(inclusion),
            lda=lda,
            lda_weight_=share,
            **own,
            **shape,
        )
        return self._adopt(state)


def _fit_own(
    cohort: Cohort, panel: Panel, codes: Array, sweeps: int, rng: np.random.Generator
) -> tuple[dict[str, Any], Array, list[str]]:
    """All but the LDA: those fields of the state, the held-out probabilities, and the markers and covariates in use."""
    if cohort.is_one_marker:
        model, held_out = fit_marker(cohort.as_curves(), codes, sweeps, rng)
        return {"own": OneMarker(model), "allowance_weights_": model.allowance_weights}, held_out, panel.names
    pool, held_out, used = fit_pool(cohort, panel, codes, sweeps, rng)
    weights = {witness.name: float(weight) for witness, weight in zip(pool.witnesses, pool.weights)}
    return {"own": pool, "marker_weights_": {name: weights.get(name, 0.0) for name in cohort.markers}}, held_out, used


def _share_of(by_lda: Array, own: Array, truth: Array) -> float:
    """The weight of LDA in the blend, from the (n, C) held-out probabilities of both."""
    known = ~np.isnan(own[:, 0] + by_lda[:, 0])
    blends = own[known] + _LDA_SHARES[:, None, None] * (by_lda[known] - own[known])
    return float(soft_choice(blends, truth[known]) @ _LDA_SHARES)


def _bagged_lda(X: SubjectsLike, cohort: Cohort, codes: Array, rng: np.random.Generator) -> BaggedState | None:
    """None where PACE cannot be fitted; the likelihood needs less of the data."""
    each = {}
    for name in cohort.markers:
        is_long = cohort.curves(name).counts.max() > _LDA_BINS
        each[name] = PACE(data_type="sparse", new_times="exact", n_bins=_LDA_BINS if is_long else None)
    model = BaggedFPCClassifier(
        n_estimators=_LDA_RESAMPLES, aggregation="mean", pace=each, random_state=int(rng.integers(2**31))
    )
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return state_of(model.fit(X, codes))
    except ValueError:
        return None
