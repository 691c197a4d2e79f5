"""Whether clusters are real, and how many there are."""

import contextlib
import dataclasses
import functools
import itertools
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from ..._numeric import Array, require_count
from ..._progress import counted
from ..._sklearn import clone
from ..._stored import Stored
from ..._types import CurvesLike
from ...data.curves import Curves, as_curves
from ...numerics.interpolation import interpolate_rows
from ...rlang.random import RRandom, r_stream
from ..markers.settings import Method
from ..pace.estimator import PACE
from .estimator import FPCClusterer, clusters_in, paces_of
from .mixture import Climb, Mixture, fit_mixture

DISTINCT, OVERLAPPING, UNSTABLE, AS_ONE, FAILED = "distinct", "overlapping", "unstable", "no better than one", "failed"
LEVEL = 0.05  # of the test against one population
STABLE = 0.75  # the least mean Jaccard similarity of a stable cluster (Hennig 2007)
LEAST_GAP = 0.2
SUBSET = 0.8  # of the curves, in each resample
_LEAST_RESAMPLES = 19  # that can give a p-value of 0.05
_ALONG_THE_RIDGE = scipy.special.expit(np.linspace(-12, 12, 241))
_EXPLANATIONS = {
    OVERLAPPING: "{k} clusters fit better than one and are stable, but some have no gap between them. One skewed or "
    "heavy-tailed population gives the same picture.",
    UNSTABLE: "{k} clusters fit better than one, but they change from one resample to the next.",
    AS_ONE: "One Gaussian population fits as well as {k} clusters.",
}
_NEEDED = (
    f"Distinct clusters need a lower bic than one cluster, a p_value of at most {LEVEL}, a stability of {STABLE} and a "
    f"gap of {LEAST_GAP}."
)
_ERRATIC = (
    "PACE's noise variance was floored, so its scores are erratic and can hide clusters. Try pace=MixedFPCA(fve=0.9), "
    "which on the command line is --components mixed."
)


@dataclass(frozen=True, repr=False, eq=False)
class ClusterCheck(Stored):
    """What `check_clusters` found. Printing it gives the table and the conclusion.

    Attributes
    ----------
    table : by the number of clusters, the `bic` of a mixture of the scores, which is better if it is lower; the
        `p_value` against one Gaussian population; the `stability` of the least stable cluster; the `gap` between the
        two closest clusters; the size of the `smallest`; and a `verdict`.
    models : the fitted clusterer for each of those numbers that could be fitted.
    failures : for each that could not be fitted or checked, why.
    """

    table: pd.DataFrame
    models: dict[int, FPCClusterer]
    failures: dict[int, str]

    @property
    def choice(self) -> int:
        """The number of clusters with the lowest BIC among those that are distinct, or else 1."""
        distinct = self.table["bic"][self.table["verdict"] == DISTINCT]
        return int(distinct.idxmin()) if len(distinct) else 1

    @property
    def conclusion(self) -> str:
        """In a few sentences."""
        if self.choice > 1:
            return f"{self.choice} clusters are distinct: they fit better than one, are stable, and have gaps between."
        tried = self.table[self.table["verdict"].isin(list(_EXPLANATIONS))]
        if not len(tried):
            return "No number of clusters above 1 could be checked, so nothing is known."
        closest = min(tried.index, key=lambda k: (list(_EXPLANATIONS).index(tried["verdict"][k]), tried["bic"][k]))
        found = f"No distinct clusters were found. {_EXPLANATIONS[tried['verdict'][closest]].format(k=closest)}"
        return f"{found} {_ERRATIC}" if self.models[1].pace_.sigma2_floored_ else found

    @property
    def rounded(self) -> pd.DataFrame:
        """The table as text."""
        formats = {"bic": "{:.1f}", "p_value": "{:.2f}", "stability": "{:.2f}", "gap": "{:.2f}", "smallest": "{:.0f}"}
        shown = {name: self.table[name].map(form.format).replace("nan", "") for name, form in formats.items()}
        return self.table.assign(**shown).reset_index()

    def __repr__(self) -> str:
        failures = [f"{k} clusters: {why}" for k, why in self.failures.items()]
        return "\n".join([self.rounded.to_string(index=False), _NEEDED, *failures, self.conclusion])


def check_clusters(
    clusterer: FPCClusterer,
    X: CurvesLike,
    n_clusters: int | Iterable[int] | None = None,
    *,
    n_resamples: int = 39,
    random_state: int | None = 0,
) -> ClusterCheck:
    """Return the evidence that the curves `X` fall into clusters, for each number of them, with a choice of one.

    docs/clusters.md explains the evidence.

    Parameters
    ----------
    clusterer : it gives the settings, and is left as it is.
    n_clusters : a number of clusters, or several, as in `range(2, 6)`. By default it is the clusterer's own.
    n_resamples : how many subsets of the curves are clustered, and how many single populations are simulated.
    random_state : a seed for those, and for a clusterer that has none.
    """
    if not isinstance(clusterer, FPCClusterer):
        raise ValueError(f"The first argument must be an FPCClusterer, not a {type(clusterer).__name__}.")
    asked = clusterer.n_clusters if n_clusters is None else n_clusters
    counts = sorted({require_count("n_clusters", k) for k in (asked if isinstance(asked, Iterable) else [asked])} - {1})
    if not counts:
        raise ValueError("One cluster is what the others are compared with. Ask for n_clusters of at least 2.")
    n_resamples = require_count("n_resamples", n_resamples, _LEAST_RESAMPLES)
    curves, stream = as_curves(X), r_stream(random_state)
    seed = random_state if clusterer.random_state is None else clusterer.random_state
    models = {1: clone(clusterer).set_params(n_clusters=1, random_state=seed).fit(curves)}
    one, failures = _as_one(models[1].pace_.scores_), {}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # those on the curves have been given once
        for k in counts:
            try:
                models[k] = clone(models[1]).set_params(n_clusters=k).fit(curves)
            except ValueError as error:
                failures[k] = str(error)
        pace, fitted = models[1].pace_, {k: model for k, model in models.items() if k > 1}
        draws = [_Draw.of(fitted, pace, curves, stream) for _ in counted(range(n_resamples), n_resamples)]
    for k in fitted:
        if len(errors := [draw.errors[k] for draw in draws if k in draw.errors]) > len(draws) / 2:
            failures[k] = f"Most resamples could not be clustered. {errors[0]}"
    rows: list[dict[str, object]] = [{"bic": _bic(one), "smallest": len(curves), "verdict": ""}]
    rows += [{"verdict": FAILED} if k in failures else _of_several(models[k], one, draws) for k in counts]
    columns = ["bic", "p_value", "stability", "gap", "smallest", "verdict"]
    return ClusterCheck(pd.DataFrame(rows, pd.Index([1, *counts], name="clusters"), columns), models, failures)


@dataclass(frozen=True)
class _Draw:
    """What one subset of the curves, and one simulated population, gave for each number of clusters."""

    similarities: dict[int, Array]  # of each cluster to the most similar one in the subset; 0 if that failed
    gains: dict[int, float]  # in log-likelihood over one cluster, unless that failed
    errors: dict[int, str]

    @classmethod
    def of(cls, models: dict[int, FPCClusterer], pace: Method, curves: Curves, stream: RRandom) -> "_Draw":
        found = cls({k: np.zeros(k) for k in models}, {}, {})
        rows = np.sort(stream.sample(len(curves), round(SUBSET * len(curves))))
        population = _one_population(pace, curves, stream)
        scores = functools.cache(lambda: _settled(pace).fit(population).scores_)
        one = functools.cache(lambda: _as_one(scores()))
        of_subset = functools.cache(lambda: _settled(pace).fit(curves[rows]))
        for k, model in models.items():
            with found._noting(k):
                labels = clusters_in(curves[rows], of_subset(), _for_a_subset(model), stream)["labels_"]
                found.similarities[k] = _similarities(model.labels_[rows], labels, k)
            with found._noting(k):
                found.gains[k] = fit_mixture(scores(), k, stream).log_likelihood - one().log_likelihood
        return found

    @contextlib.contextmanager
    def _noting(self, k: int) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            self.errors[k] = str(error)


def _settled(pace: Method) -> Method:
    """Unfitted, with the bandwidths and the number of components that it chose."""
    again = clone(pace).set_params(n_components=pace.n_components_)
    if isinstance(pace, PACE):
        return again.set_params(bw_mean=pace.bw_mean_, bw_cov=pace.bw_cov_, fve=1.0, random_state=0)
    return again.set_params(fve=type(pace)().fve)


def _one_population(pace: Method, curves: Curves, stream: RRandom) -> Curves:
    """Gaussian curves with the fitted mean, covariance and noise, at the subjects' own times."""
    variances, directions = np.linalg.eigh(pace.fitted_covariance_)
    kept = variances > np.finfo(float).eps * len(variances) * variances[-1]
    loadings = directions[:, kept] * np.sqrt(variances[kept])
    subject = np.repeat(np.arange(len(curves)), curves.counts)
    values = np.interp(curves.times, pace.grid_, pace.mean_) + np.sqrt(pace.sigma2_) * stream.rnorm(len(subject))
    for column in loadings.T:
        values += interpolate_rows(pace.grid_, column[:, None], curves.times)[:, 0] * stream.rnorm(len(curves))[subject]
    return Curves(curves.times, values, curves.offsets, curves.ids)


def _for_a_subset(model: FPCClusterer) -> FPCClusterer:
    """Its settings. kCFC gets a new start each time, and the bandwidths that its largest cluster chose."""
    if (each := paces_of(model)[1]) is None:
        return model
    largest = model.cluster_pace_[np.bincount(model.labels_).argmax()]
    each.set_params(bw_mean=largest.bw_mean_, bw_cov=largest.bw_cov_)
    return clone(model).set_params(kmeans_seed=None, cluster_pace=each)


def _similarities(labels: Array, others: Array, k: int) -> Array:
    """For each cluster of `labels`, Jaccard's similarity to the most similar one of `others`."""
    both = np.bincount(labels * k + others, minlength=k * k).reshape(k, k)
    either = both.sum(axis=0) + both.sum(axis=1)[:, None] - both
    return (both / np.maximum(either, 1)).max(axis=1)


def _as_one(scores: Array) -> Climb:
    """A single Gaussian, which draws no random number."""
    return fit_mixture(scores, 1, RRandom(0))


def _bic(found: Climb) -> float:
    return found.mixture.n_parameters * np.log(len(found.shares)) - 2 * found.log_likelihood


def _of_several(model: FPCClusterer, one: Climb, draws: list[_Draw]) -> dict[str, object]:
    k, scores = model.n_clusters, np.ascontiguousarray(model.pace_.scores_)
    # kCFC has no likelihood, so its clusters are judged as Gaussian ones of the scores.
    shares = model.probabilities() if hasattr(model, "weights_") else np.eye(k)[model.labels_]
    mixture = Mixture.of_shares(scores, shares)
    found = Climb(mixture, *mixture.expectation(scores), 0)
    gain = found.log_likelihood - one.log_likelihood
    simulated = np.array([draw.gains[k] for draw in draws if k in draw.gains])
    p_value = (1 + np.sum(simulated >= gain)) / (1 + len(simulated)) if np.isfinite(gain) else 1.0
    stability = np.mean([draw.similarities[k] for draw in draws], axis=0).min()
    gap = _least_gap(mixture) if np.isfinite(gain) else np.nan
    if p_value > LEVEL or not _bic(found) < _bic(one):
        verdict = AS_ONE
    else:
        verdict = UNSTABLE if stability < STABLE else DISTINCT if gap >= LEAST_GAP else OVERLAPPING
    figures = {"bic": _bic(found), "p_value": p_value, "stability": stability, "gap": gap}
    return figures | {"smallest": np.bincount(model.labels_, minlength=k).min(), "verdict": verdict}


def _least_gap(mixture: Mixture) -> float:
    pairs = map(list, itertools.combinations(range(len(mixture.weights)), 2))
    return min(_gap(Mixture(*(part[pair] for part in dataclasses.astuple(mixture)))) for pair in pairs)


def _gap(pair: Mixture) -> float:
    """How far the density of two clusters dips between their peaks, as a share of the lower peak.

    Every peak and saddle lies on one curve from mean to mean, the ridgeline (Ray and Lindsay 2005).
    """
    precisions, along = np.linalg.inv(pair.covariances), np.c_[1 - _ALONG_THE_RIDGE, _ALONG_THE_RIDGE]
    pulls = along @ np.einsum("kab,kb->ka", precisions, pair.means)
    ridge = np.linalg.solve(np.einsum("gk,kab->gab", along, precisions), pulls[:, :, None])[:, :, 0]
    heights = np.array([pair.expectation(point[None])[1] for point in ridge])
    peaks = np.minimum(np.maximum.accumulate(heights), np.maximum.accumulate(heights[::-1])[::-1])
    return float(1 - np.exp((heights - peaks).min()))
