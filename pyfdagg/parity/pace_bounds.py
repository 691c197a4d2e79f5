"""First-order error bounds for PACE's stages, from their conditioning on the input at hand."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._numeric import EPS, Array
from ..pace.interpolation import interpolate_rows, locate
from ..pace.model import Model
from ..pace.sample import Sample
from .tolerances import SAFETY


def eigenfunction_bounds(surface: Array, difference: Array, functions: Array) -> Array:
    """(K,) by Davis and Kahan: an eigenvector turns by at most the perturbation over its eigenvalue's gap."""
    values = np.linalg.eigvalsh(surface)[::-1]
    perturbation = np.linalg.norm(difference, 2) + SAFETY * EPS * np.abs(values).max()
    steps = np.r_[np.inf, -np.diff(values), np.inf]
    gaps = np.minimum(steps[:-1], steps[1:])[: functions.shape[1]]
    with np.errstate(divide="ignore"):
        return 4 * perturbation / gaps * np.linalg.norm(functions, axis=0)


@dataclass(frozen=True)
class ScoreBounds:
    rounding: Array  # (n,) for the scores, from an error of the given size in each curve's covariance
    spread: Array  # (n,) the same for their covariances
    stock: Array  # (n,) for the scores, from the interpolation in unchanged fdapace
    stock_spread: Array
    condition: Array  # (n,) of each curve's covariance


def score_bounds(model: Model, sample: Sample, rank: int, entry_error: float, knots: Array | None) -> ScoreBounds:
    """Scores are G r with G = cov(score, curve) inv(S); an error E in S moves them by G E inv(S) r.

    With `knots`, S is the matrix of fdapace's `predict`, whose noise is interpolated between them.
    """
    basis = model.basis
    loadings = basis.functions * np.sqrt(basis.eigenvalues)
    fitted = loadings[:, :rank] @ loadings[:, :rank].T
    cell_range = 2 * np.abs(np.diff(fitted)).max()
    table = np.full((5, len(sample.weights)), np.inf)
    for i, rows in enumerate(map(slice, sample.offsets[:-1], sample.offsets[1:])):
        times = sample.times[rows]
        if not len(times):
            continue
        at, noise = interpolate_rows(basis.knots, loadings, times), np.eye(len(times))
        if knots is not None:
            cell, along = locate(knots, times)
            near = np.unique(np.r_[cell, cell + 1])
            mix = (near == cell[:, None]) * (1 - along)[:, None] + (near == cell[:, None] + 1) * along[:, None]
            at, noise = mix @ interpolate_rows(basis.knots, loadings, knots[near]), mix @ mix.T
        values, vectors = np.linalg.eigh(at[:, :rank] @ at[:, :rank].T + model.noise * noise)
        error = len(times) * (entry_error + SAFETY * EPS * values[-1])
        if values[0] <= 2 * error:
            continue
        inverse = (vectors / values) @ vectors.T
        gain = np.linalg.norm((at * np.sqrt(basis.eigenvalues))[:, : model.n_components].T @ inverse, 2)
        pull = np.linalg.norm(inverse @ (sample.values[rows] - np.interp(times, basis.knots, model.mean)))
        stock: Any = np.linalg.norm(
            cell_range * interpolation_loss(basis.knots, times)
            + (cell_range + model.noise) * interpolation_loss(sample.distinct, times)
        )
        stock = stock if values[0] > 2 * stock else np.inf
        table[:, i] = (
            *(2 * gain * size * other for size in (error, stock) for other in (pull, gain)),
            values[-1] / values[0],
        )
    return ScoreBounds(*table)


def interpolation_loss(knots: Array, times: Array, safety: float = SAFETY) -> Array:
    """(m, m): the share of a cell's range that fdapace's bilinear interpolation can lose at each pair of times.

    It solves for the coefficients of 1, s, t and st in uncentred coordinates. Evaluating them cancels a factor of
    st / (cell area); and once the last pivot, (cell area) / st, sinks below rounding in st, a term is dropped.
    """
    upper = np.clip(np.searchsorted(knots, times), 1, len(knots) - 1)
    width, size = knots[upper] - knots[upper - 1], np.maximum(np.abs(times), 1.0)
    rounding = safety * EPS * np.outer(size / width, size / width)
    return np.where(rounding * np.outer(size, size) > 1, 1.0, rounding)
