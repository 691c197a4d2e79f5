"""k-centres functional clustering (Chiou and Li 2007): a curve joins the cluster whose own components fit it best."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ...errors import about
from ...numerics.interpolation import interpolate_rows
from ...numerics.sample import Sample
from ...numerics.scores import Residuals, integrated_scores, weights_within_curves
from ...rlang.random import RRandom
from ..pace.fit import Fit, fit_pace
from ..pace.model import Model
from ..pace.options import Options
from .mixture import nearest

_TINY, _TINY_SHARE = 3, 0.01  # a cluster of at most so many curves, or such a share, is not fitted
_FEWER = "Ask for fewer clusters."


@dataclass(frozen=True)
class Centres:
    initial_labels: Array
    labels: Array
    fits: list[Fit]
    rounds: int
    caution: str = ""  # why it stopped before it had settled


def fit_centres(sample: Sample, scores: Array, k: int, options: Options, most: int, stream: RRandom) -> Centres:
    """It starts from k-means of the `scores`. `options` are those of each cluster's fit."""
    if options.random_state is None:
        options = dataclasses.replace(options, random_state=stream)
    initial = labels = _k_means(scores, k, most, stream)
    if (smallest := np.bincount(initial, minlength=k).min()) <= _TINY:
        raise ValueError(f"k-means starts with a cluster of only {smallest} curves. {_FEWER} Or try another seed.")
    fits, seen = _fit_each(sample, initial, k, options), set()
    for rounds in range(most):
        labels = best_fitting(sample, [fit.model for fit in fits])
        if (smallest := np.bincount(labels, minlength=k).min()) <= max(_TINY, _TINY_SHARE * len(labels)):
            caution = f"kCFC stopped before it had settled, since a cluster shrank to {smallest} curves. {_FEWER}"
            return Centres(initial, labels, fits, rounds, caution)
        if labels.tobytes() in seen:
            return Centres(initial, labels, fits, rounds)
        seen.add(labels.tobytes())
        fits = _fit_each(sample, labels, k, options)
    return Centres(initial, labels, fits, most - 1, f"kCFC had not settled after max_iter={most} rounds.")


def _fit_each(sample: Sample, labels: Array, k: int, options: Options) -> list[Fit]:
    with about("A cluster's own components"):
        return [fit_pace(sample.reweighted(labels == cluster), options, covariances=True) for cluster in range(k)]


def best_fitting(sample: Sample, models: Sequence[Model]) -> Array:
    """(n,) for each curve, the model that leaves the least integrated squared error."""
    weights = weights_within_curves(sample.times, sample.subject)
    errors = []
    for model in models:
        basis, count = model.basis, model.n_components
        residuals = sample.values - np.interp(sample.times, basis.knots, model.mean)
        curves = Residuals(sample.times, residuals, sample.offsets)
        scores = integrated_scores(curves, basis, count, model.noise if model.shrink else 0.0).values
        functions = interpolate_rows(basis.knots, basis.functions[:, :count], sample.distinct)
        left = residuals - np.vecdot(functions[sample.where], scores[sample.subject])
        errors.append(np.bincount(sample.subject, weights * left**2))
    return np.argmin(errors, axis=0)


def _k_means(points: Array, k: int, most: int, stream: RRandom) -> Array:
    """MacQueen's, as R's `kmeans` runs it: a centre moves as soon as a point leaves or joins it."""
    distinct = points[np.sort(np.unique(points, axis=0, return_index=True)[1])]
    if len(distinct) < k:
        raise ValueError(f"There are only {len(distinct)} different curves for {k} clusters.")
    centres = points[stream.sample(len(points), k)]
    if len(np.unique(centres, axis=0)) < k:
        centres = distinct[stream.sample(len(distinct), k)]
    labels = nearest(points, centres)
    sizes = np.bincount(labels, minlength=k)
    centres = np.eye(k)[labels].T @ points / sizes[:, None]
    for _ in range(most):
        before = labels.copy()
        for i, point in enumerate(points):
            old, new = labels[i], ((centres - point) ** 2).sum(axis=1).argmin()
            if new != old:
                labels[i], sizes[old], sizes[new] = new, sizes[old] - 1, sizes[new] + 1
                centres[old] += (centres[old] - point) / sizes[old]
                centres[new] += (point - centres[new]) / sizes[new]
        if (labels == before).all():
            break
    return labels
