"""The number of components: one that a user asks for, or by AIC or BIC with fdapace's pseudo-likelihoods."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import Array, require_count
from ..._stored import Stored
from ...numerics.interpolation import interpolate_rows
from ...numerics.kernels import TRUSTED_CONDITION
from ...numerics.sample import Sample
from ...numerics.scores import Components


@dataclass(frozen=True)
class Selection(Stored):
    """What `select_components` returns: the chosen number of components, and the criterion's value there."""

    n_components: int
    criterion: float | None  # its AIC or BIC, or the share of variance that it explains; None for a given count


def kept_count(asked: Any, available: int, least: int = 1) -> int:
    """How many of a fit's components to use; None stands for all."""
    count = available if asked is None else require_count("n_components", asked, least)
    if count > available:
        raise ValueError(f"n_components={count}, but the fit has only {available}.")
    return count


def select_count(
    sample: Sample, mean: Array, basis: Components, most: int, noise: Array, rule: str, dense: bool
) -> tuple[int, float]:
    """The last count before the criterion first rises, and its value there.

    `mean` and `noise` are tabulated at the basis' knots.
    """
    penalty = 2.0 if rule == "aic" else math.log(sample.size)
    previous = np.inf
    deviances: Iterable[float]
    if not dense and noise[0] * TRUSTED_CONDITION > (basis.loadings[:, :most] ** 2).sum(axis=1).max():
        deviances = _sparse_at_once(sample, mean, basis, most, float(noise[0])).tolist()
    else:
        deviances = ((_dense if dense else _sparse)(sample, mean, basis, k + 1, noise) for k in range(most))
    for count, deviance in enumerate(deviances, 1):
        criterion = deviance + penalty * count
        if not np.isfinite(criterion):
            raise ValueError(f"{rule.upper()} needs a positive noise variance: a curve's covariance is singular.")
        if criterion > previous:
            return count - 1, previous
        previous = criterion
    return most, previous


def _sparse_at_once(sample: Sample, mean: Array, basis: Components, most: int, noise: float) -> Array:
    """(most,) `_sparse` for every count. It loses digits if the noise is tiny.

    A Cholesky factor holds those of all its leading blocks, so one of I + L'L / noise serves each curve.
    """
    residuals = sample.values - np.interp(sample.times, basis.knots, mean)
    table = np.c_[interpolate_rows(basis.knots, basis.loadings[:, :most], sample.times), residuals] / math.sqrt(noise)
    changes = np.zeros(most)
    for length in np.unique(sample.counts[sample.counts > 0]):
        group = np.flatnonzero(sample.counts == length)
        own = table[sample.offsets[group, None] + np.arange(length)]
        factor = np.linalg.cholesky(own.swapaxes(1, 2) @ own + np.eye(most + 1))
        changes += sample.weights[group] @ (2 * np.log(factor.diagonal(0, 1, 2)) - factor[:, -1] ** 2)[:, :most]
    return sample.observation_weights @ (math.log(noise) + residuals**2 / noise) + changes.cumsum()


def _sparse(sample: Sample, mean: Array, basis: Components, count: int, noise: Array) -> float:
    loadings = interpolate_rows(basis.knots, basis.functions[:, :count], sample.times)
    loadings *= np.sqrt(basis.eigenvalues[:count])
    residuals = sample.values - np.interp(sample.times, basis.knots, mean)
    total = 0.0
    for length in np.unique(sample.counts[sample.counts > 0]):
        group = np.flatnonzero(sample.counts == length)
        rows = sample.offsets[group, None] + np.arange(length)
        left, values, _ = np.linalg.svd(loadings[rows], full_matrices=False)
        inside = np.einsum("nmk,nm->nk", left, residuals[rows])
        terms = (np.log(values**2 + noise[0]) + inside**2 / (values**2 + noise[0])).sum(axis=1)
        if length > count:
            if not noise[0]:
                return np.inf
            outside = residuals[rows] - np.einsum("nmk,nk->nm", left, inside)
            terms += (length - count) * math.log(noise[0]) + (outside**2).sum(axis=1) / noise[0]
        total += float(sample.weights[group] @ terms)
    return total


def _dense(sample: Sample, mean: Array, basis: Components, count: int, noise: Array) -> float:
    """fdapace's determinant has a factor per component only, and per grid point if the noise varies."""
    values = sample.values.reshape(len(sample.weights), -1)
    if values.shape[1] != len(mean):
        values = interpolate_rows(sample.distinct, values.T, basis.knots).T
    eigenvalues, functions = basis.eigenvalues[:count], basis.functions[:, :count]
    covariance = (functions * eigenvalues) @ functions.T + np.diag(np.resize(noise, len(mean)))
    factors = np.resize(eigenvalues, max(count, len(noise))) + noise
    residuals = values - mean
    distances = (np.linalg.solve(covariance, residuals.T).T * residuals).sum(axis=1)
    return float(sample.weights @ distances + sample.size * np.log(factors).sum())
