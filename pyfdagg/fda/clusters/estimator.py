"""Clustering curves by their principal components, as a scikit-learn estimator."""

import warnings
from typing import Any, Self

import numpy as np

from ..._estimator import MatrixCurveEstimator, state_of
from ..._numeric import Array, require_count
from ..._sklearn import ClusterMixin, clone
from ..._state import any_curve
from ..._types import CurvesLike, RSeed
from ...data.curves import Curves, as_curves
from ...errors import ConvergenceWarning, DataWarning, about, require_choice, warn
from ...numerics.sample import Sample, check_range
from ...rlang.random import RRandom, r_stream
from ..markers.settings import Method, TakesPace, fit_on, fitted_with, in_r, unfitted
from ..pace.estimator import PACE, options_of
from .centres import best_fitting, fit_centres
from .mixture import Mixture, fit_mixture
from .state import ClusterState

MIXTURE, CENTRES = "mixture", "kcfc"
_FVE, _FVE_OF_A_CLUSTER = 0.9, 0.7
_USUAL_ROUNDS, _USUAL_SEED = 125, 123


def usual_pace(fve: float = _FVE) -> PACE:
    """FClust's options."""
    return PACE(estimation="smooth", fve=fve, bw_mean="gcv", bw_cov="gcv")


class FPCClusterer(TakesPace, ClusterMixin, MatrixCurveEstimator):
    """Clusters of curves: fdapace's `FClust` and `kCFC`.

    It finds as many clusters as it is asked for, whether or not there are any. `check_clusters` tells if they are real.

    Parameters
    ----------
    n_clusters : how many to find.
    method : "mixture" fits a Gaussian mixture to the scores, as EMCluster does for `FClust`. "kcfc" gives each cluster
        components of its own, and needs dense curves.
    pace : a `PACE` for the scores of all the curves, or for a mixture also a `MixedFPCA`. The default is
        ``PACE(estimation="smooth", fve=0.9, bw_mean="gcv", bw_cov="gcv")``.
    cluster_pace : for "kcfc", the `PACE` of each cluster. The default is the same with ``fve=0.7``.
    max_iter : for "kcfc", the most rounds, both of its own and of the k-means that it starts from.
    kmeans_seed : for "kcfc", the seed of that k-means. With None, it draws from `random_state`.
    random_state : the seed of R's `set.seed`, for the starts of the mixture and for any folds.

    Attributes
    ----------
    labels_ : (n,) from 0, and so one less than R's.
    pace_ : the fitted `pace`.
    cluster_curves_ : (n_clusters, G) the mean curve of each cluster, on `pace_.grid_`.
    n_iter_ : the steps of the mixture's long run, or the rounds in which kCFC fitted its clusters anew.
    weights_, means_, covariances_, log_likelihood_ : of a mixture of `pace_.scores_`.
    initial_labels_, cluster_pace_ : of kCFC, the labels from k-means, and a list of each cluster's fitted `PACE`.

    Examples
    --------
    >>> from pyfdagg.datasets import load_growth
    >>> X, _ = load_growth()
    >>> FPCClusterer(2, random_state=1).fit(X).cluster_curves_.shape
    (2, 31)
    """

    def __init__(
        self,
        n_clusters: int = 3,
        *,
        method: str = MIXTURE,
        pace: Method | None = None,
        cluster_pace: PACE | None = None,
        max_iter: int = _USUAL_ROUNDS,
        kmeans_seed: int | None = _USUAL_SEED,
        random_state: RSeed = None,
    ) -> None:
        self.n_clusters = n_clusters
        self.method = method
        self.pace = pace
        self.cluster_pace = cluster_pace
        self.max_iter = max_iter
        self.kmeans_seed = kmeans_seed
        self.random_state = random_state

    def fit(self, X: CurvesLike, y: object = None) -> Self:
        """Fit to the curves `X`. `y` is there for scikit-learn's pipelines, and has no effect."""
        require_count("n_clusters", self.n_clusters)
        pace, _ = paces_of(self)
        given, shape = self._training_input(X)
        curves, stream = as_curves(given), r_stream(self.random_state)
        found = clusters_in(curves, fit_on(stream, pace, curves), self, stream)
        return self._adopt(ClusterState(intake=state_of(pace).intake, pace_=pace, **found, **shape))

    def predict(self, X: CurvesLike) -> Array:
        """(n,) the cluster of each curve of `X`.

        A mixture scores the curves anew, so a training curve on a border can get another label than in `labels_`.
        """
        if not hasattr(self, "cluster_pace_"):
            return self.probabilities(X).argmax(axis=1)
        curves = self._screened(X)
        if (is_short := curves.counts < 2).any():
            raise ValueError(f"kCFC integrates over a curve, but {curves.ids[is_short.argmax()]!r} has only one visit.")
        check_range(curves, sample := Sample.of(curves), self.pace_.grid_, self.pace_.out_of_range)
        return best_fitting(sample, [state_of(own).model for own in self.cluster_pace_])

    def probabilities(self, X: CurvesLike | None = None) -> Array:
        """(n, n_clusters) under a mixture, how probable each cluster is for the curves `X`, or else the training ones.

        They take a curve's scores as known, so they are too sure of a curve with few visits.
        """
        state = state_of(self)
        if state.weights_ is None:
            raise ValueError('kCFC has no probabilities. method="mixture" has.')
        pace, scores = state.pace_, state.pace_.scores_
        if X is not None:
            curves, how = self._screened(X), {"method": "integration"} if pace.score_covariances_ is None else {}
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", DataWarning)  # the curves have been screened
                scores = pace.transform(curves, **how)
        return mixture_of(self).expectation(np.ascontiguousarray(scores, dtype=float))[0]

    def _default_pace(self) -> PACE:
        return usual_pace()

    def _works(self) -> bool:
        return self.predict(any_curve(self.pace_.grid_))[0] < len(self.cluster_curves_)


def paces_of(model: FPCClusterer) -> tuple[Method, PACE | None]:
    """Unfitted: that of all the curves and, for kCFC, that of each cluster."""
    require_choice("method", model.method, (MIXTURE, CENTRES))
    require_count("max_iter", model.max_iter)
    pace = unfitted(model.pace, usual_pace())
    if model.method == MIXTURE:
        usual = {"cluster_pace": None, "max_iter": _USUAL_ROUNDS, "kmeans_seed": _USUAL_SEED}
        if given := [name for name, value in usual.items() if getattr(model, name) != value]:
            raise ValueError(f'{given[0]} is for method="kcfc", and would have no effect on a mixture.')
        return pace, None
    cluster_pace = unfitted(model.cluster_pace, usual_pace(_FVE_OF_A_CLUSTER))
    if not isinstance(pace, PACE) or not isinstance(cluster_pace, PACE):
        raise ValueError('method="kcfc" is defined by PACE, and takes no MixedFPCA.')
    return pace, cluster_pace


def clusters_in(curves: Curves, pace: Method, model: FPCClusterer, stream: RRandom) -> dict[str, Any]:
    """The fitted attributes that the settings of `model` give, from a `pace` that is fitted to `curves`."""
    k, cluster_pace = int(model.n_clusters), paces_of(model)[1]
    if cluster_pace is None:
        return _by_a_mixture(pace, k, stream)
    stream = stream if model.kmeans_seed is None else RRandom(model.kmeans_seed)
    return _by_centres(curves, in_r(pace), cluster_pace, k, int(model.max_iter), stream)


def mixture_of(model: FPCClusterer) -> Mixture:
    parts = (model.weights_, model.means_, model.covariances_)
    mixture = Mixture(*(np.ascontiguousarray(part, dtype=float) for part in parts))
    mixture.check()
    return mixture


def _by_a_mixture(pace: Method, k: int, stream: RRandom) -> dict[str, Any]:
    found = fit_mixture(pace.scores_, k, stream)
    if not found.is_stable:
        warn("A cluster has too few curves to estimate its covariance. Ask for fewer clusters.", ConvergenceWarning)
    mixture = found.mixture
    return {
        "labels_": found.labels,
        "cluster_curves_": pace.inverse_transform(mixture.means),
        "n_iter_": found.steps,
        "weights_": mixture.weights,
        "means_": mixture.means,
        "covariances_": mixture.covariances,
        "log_likelihood_": found.log_likelihood,
    }


def _by_centres(curves: Curves, pace: PACE, each: PACE, k: int, most: int, stream: RRandom) -> dict[str, Any]:
    if pace.data_type_ == "sparse":
        raise ValueError('kCFC integrates over each curve, so it needs dense ones. Use method="mixture" for these.')
    found = fit_centres(Sample.of(curves), np.asarray(pace.scores_), k, options_of(each), most, stream)
    if found.caution:
        warn(found.caution, ConvergenceWarning)
    with about("A cluster's own components"):
        paces = [fitted_with(clone(each), fit) for fit in found.fits]
    return {
        "labels_": found.labels,
        "cluster_curves_": np.array([np.interp(pace.grid_, own.grid_, own.mean_) for own in paces]),
        "n_iter_": found.rounds,
        "initial_labels_": found.initial_labels,
        "cluster_pace_": paces,
    }
