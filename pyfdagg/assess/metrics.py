"""How good predictions are.

A metric takes predictions, the truth, and an (R, n) matrix of weights, and gives a figure for each row of weights.
That is how a figure is weighted for censoring, and how it is found again without some subjects.
"""

from collections.abc import Callable

import numpy as np

from .._numeric import Array

Metric = Callable[[Array, Array, Array], Array]
_LEAST_PROBABILITY = 1e-15  # in the log loss
_BINS = 10  # of equal width, for the calibration error


def _mean(losses: Array, weights: Array) -> Array:
    return weights @ losses / weights.sum(axis=1)


def _hits(probabilities: Array, codes: Array) -> Array:
    return np.eye(probabilities.shape[1])[codes]


def error(probabilities: Array, codes: Array, weights: Array) -> Array:
    return _mean(probabilities.argmax(axis=1) != codes, weights)


def brier(probabilities: Array, codes: Array, weights: Array) -> Array:
    """With two classes, it is the usual one for either class."""
    return _mean(((probabilities - _hits(probabilities, codes)) ** 2).sum(axis=1) / 2, weights)


def log_loss(probabilities: Array, codes: Array, weights: Array) -> Array:
    return _mean(-np.log(np.maximum(probabilities[np.arange(len(codes)), codes], _LEAST_PROBABILITY)), weights)


def calibration_error(probabilities: Array, codes: Array, weights: Array) -> Array:
    """The mean gap between predicted and observed shares in bins, averaged over the classes."""
    gaps = []
    for p, hit in zip(probabilities.T, _hits(probabilities, codes).T):
        in_bins = np.eye(_BINS)[np.minimum((p * _BINS).astype(int), _BINS - 1)] * (p - hit)[:, None]
        gaps.append(np.abs(weights @ in_bins).sum(axis=1) / weights.sum(axis=1))
    return np.mean(gaps, axis=0)


def auc(probabilities: Array, codes: Array, weights: Array) -> Array:
    """The average of each class against the rest. It is NaN if there is only one class."""
    areas = np.array([area(p, codes == k, weights) for k, p in enumerate(probabilities.T)])
    return np.nansum(areas, axis=0) / np.sum(~np.isnan(areas), axis=0)


def area(scores: Array, is_case: Array, weights: Array) -> Array:
    """The chance that a case scores above a control. A tie counts half."""
    order = np.argsort(scores, kind="stable")
    starts = np.flatnonzero(np.r_[True, scores[order][1:] != scores[order][:-1]])
    cases, controls = (np.add.reduceat((weights * side)[:, order], starts, axis=1) for side in (is_case, ~is_case))
    below = controls.cumsum(axis=1) - controls / 2
    return (cases * below).sum(axis=1) / (cases.sum(axis=1) * controls.sum(axis=1))


def rmse(predicted: Array, y: Array, weights: Array) -> Array:
    return np.sqrt(_mean((y - predicted) ** 2, weights))


def mae(predicted: Array, y: Array, weights: Array) -> Array:
    return _mean(np.abs(y - predicted), weights)


def r2(predicted: Array, y: Array, weights: Array) -> Array:
    """1 less the squared error as a share of the variance of `y`. It is NaN if that does not vary."""
    centred = y - y[0]
    variance = _mean(centred**2, weights) - _mean(centred, weights) ** 2
    return np.where(variance > 0, 1 - _mean((y - predicted) ** 2, weights) / variance, np.nan)


OF_CLASSES: dict[str, Metric] = {own.__name__: own for own in (error, brier, log_loss, calibration_error, auc)}
OF_NUMBERS: dict[str, Metric] = {own.__name__: own for own in (r2, rmse, mae)}
METRICS = tuple(OF_CLASSES)


def weighted(metric: str, predicted: Array, truth: Array, weights: Array) -> Array:
    with np.errstate(divide="ignore", invalid="ignore"):
        return (OF_CLASSES | OF_NUMBERS)[metric](predicted, truth, weights)


def measure(predicted: Array, truth: Array, weights: Array | None = None) -> dict[str, float]:
    """Every metric of (n, C) probabilities for the classes' codes, or of (n,) predicted numbers."""
    row = np.ones((1, len(truth))) if weights is None else weights[None]
    names = OF_CLASSES if predicted.ndim == 2 else OF_NUMBERS
    return {name: float(weighted(name, predicted, truth, row)[0]) for name in names}
