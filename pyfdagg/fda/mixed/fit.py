"""The stages of MixedFPCA, in order."""

import dataclasses
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ..._numeric import Array
from ...errors import SizeLimitError
from ...numerics.eigen import count_for
from ...numerics.interpolation import trapezoid_weights
from ...numerics.sample import Sample
from ...numerics.scores import Scores
from ...numerics.spline_basis import Basis
from ..components.design_checks import require_variation
from .knots import basis_for, grid_for, positions, progress, spline_count
from .model import MixedModel
from .options import MixedOptions
from .parameters import Parameters, penalised, plain
from .posterior import Block, LeftOut, blocks_of
from .spread import Spread, own_scatter

MAX_CELLS = 200_000_000  # curves times the square of the splines: the numbers that a fit holds
_DROPPED_SHARE = 0.01  # the dropped components may add this share to the squared error of a prediction
_LEAST_ERROR = 0.01  # in standardised units; without it, curves free of noise would need every component
_OPTIMISM = 4.0  # with n curves, the errors of training visits are too small in variance by about this over n
_SLOPE_MEAN_SPLINES = 5


@dataclass(frozen=True)
class MixedFit:
    model: MixedModel
    grid: Array
    scored: Sample
    scores: Scores
    rank: int  # the components beyond these cannot be told from noise
    options: MixedOptions
    converged: bool

    scoring: ClassVar[str] = "conditional"
    floored: ClassVar[bool] = False


def fit_mixed(sample: Sample, options: MixedOptions, covariances: bool = False) -> MixedFit:
    """Fit to checked options. A fixed `n_components` is capped at the components that exist."""
    basis = _basis(sample, options.n_basis)
    grid = grid_for(basis, options.n_grid)
    blocks = list(blocks_of(sample, basis))
    found = penalised(blocks, basis) if options.penalty else plain(blocks, np.eye(basis.size))
    model = _decomposed(sample, basis, found, grid)
    rank = len(model.roots)
    if options.penalty:
        rank, spread = _tried_on_visits(blocks, model, sample.size)
        model = dataclasses.replace(model, spread=spread)
    count = options.n_components or (rank if options.fve is None else count_for(model.roots**2, options.fve))
    model = dataclasses.replace(model, n_components=min(count, len(model.roots)))
    scores = model.score(sample, covariances=covariances)
    return MixedFit(model, grid, sample, scores, max(rank, model.n_components), options, found.converged)


def fit_random_slope(sample: Sample) -> MixedModel:
    """The plain model that curves must beat: a spline for the mean, and a random intercept and slope."""
    basis = _basis(sample, min(_SLOPE_MEAN_SPLINES, len(sample.distinct)))
    line = positions(basis)
    found = plain(list(blocks_of(sample, basis)), np.c_[1 - line, line])
    return _decomposed(sample, basis, found, grid_for(basis, None))


def _basis(sample: Sample, size: int | None) -> Basis:
    require_variation(sample, "MixedFPCA")
    if size is not None and size > len(sample.distinct):
        raise ValueError(f"n_basis={size}, but the curves have only {len(sample.distinct)} distinct times.")
    size = size or spline_count(sample)
    if len(sample.weights) * size**2 > MAX_CELLS:
        raise SizeLimitError(
            f"{len(sample.weights):,} curves on {size} splines are over the limit of {MAX_CELLS:,} for curves times "
            "the square of the splines. Use a smaller n_basis."
        )
    one_at_each_time = np.empty(len(sample.distinct))
    one_at_each_time[sample.where] = sample.values
    is_shared = len(sample.times) >= 2 * len(sample.distinct)
    basis = basis_for(sample, size)
    if not basis.scale > 0 or (is_shared and (one_at_each_time[sample.where] == sample.values).all()):
        raise ValueError("The curves are all alike: they show no variation to model.")
    return basis


def _decomposed(sample: Sample, basis: Basis, found: Parameters, grid: Array) -> MixedModel:
    """The components are orthogonal under the trapezoid rule on the grid, and signed as PACE's are."""
    design, mean, loadings = basis.design(grid), found.mean, found.loadings
    weighted = np.sqrt(trapezoid_weights(grid))[:, None] * (design @ loadings @ found.moments_root)
    _, roots, turn = np.linalg.svd(weighted, full_matrices=False)
    turn = found.moments_root @ turn.T
    turn *= np.where(design @ (basis.centre / basis.scale + mean.coefficients) @ design @ loadings @ turn >= 0, 1, -1)
    functions, roots, mixing = loadings @ turn, roots * basis.scale, np.linalg.inv(turn)
    # A curve's own factors make up for much of the mean's error.
    doubts = mean.root - loadings @ loadings.T @ found.information @ mean.root
    values = sample.values / basis.scale
    deviations = values - np.average(values, weights=sample.observation_weights)
    unit = float(np.sqrt(np.average(deviations**2, weights=sample.observation_weights)))
    return MixedModel(
        basis, mean.coefficients, doubts, functions, roots, mixing, found.log_noise, len(roots), unit, None
    )


def _tried_on_visits(blocks: list[Block], model: MixedModel, n: float) -> tuple[int, Spread]:
    """Predict every visit from the rest of its curve: the components that this needs, and how its errors spread."""
    basis, dropped, error, found = model.basis, np.zeros(len(model.roots)), 0.0, []
    for block in blocks:
        left_out, posterior = LeftOut.of(block, model.mean, model.loadings, model.log_noise)
        subject, rows, weights = block.subject, block.design @ model.loadings, block.weights[block.subject]
        factors = posterior.factors[subject] - posterior.shifts(subject, rows) * left_out.surprises[:, None]
        parts = (block.design @ model.functions) * (factors @ model.mixing.T)
        tails = parts[:, ::-1].cumsum(axis=1)[:, ::-1]  # what is lost without each component and all later ones
        dropped += weights @ (tails * (tails + 2 * left_out.errors[:, None]))  # the rise in squared error
        error += weights @ (left_out.errors**2 + _LEAST_ERROR**2)
        levels = (block.design @ basis.centre / basis.scale + block.values - left_out.errors) / model.unit
        scatter = own_scatter(posterior.distances[subject] - left_out.squares, posterior.data.counts[subject] - 1)
        found.append((levels, scatter, block.design @ progress(basis), left_out.squares, weights))
    levels, scatter, clock, squares, weights = map(np.concatenate, zip(*found))
    needed = np.flatnonzero(dropped > _DROPPED_SHARE * error).max(initial=0) + 1
    return int(needed), Spread.fit(levels, scatter, clock, squares * (1 + _OPTIMISM / n), weights)
