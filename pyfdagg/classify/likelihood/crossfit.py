"""Fitting one marker's model, and predicting each training curve without it."""

import numpy as np

from ..._numeric import Array, softmax
from ...data.curves import Curves
from ..learners.base import stratified_folds
from .marker import ALLOWANCES, MarkerModel, average
from .sampler import sample
from .waves import wave_basis

_FOLDS = 3


def fit_marker(curves: Curves, codes: Array, sweeps: int, rng: np.random.Generator) -> tuple[MarkerModel, Array]:
    """The model, and (n, C) held-out probabilities, which are NaN for the only member of a class."""
    basis = wave_basis(curves)
    data, centre = basis.summarise(curves), basis.centre / basis.scale
    whole, parts = sample(data, codes, centre, sweeps, rng), []
    folds, truth = stratified_folds(codes, _FOLDS, rng), np.eye(codes.max() + 1)[codes]
    held_out = np.zeros((len(ALLOWANCES), *truth.shape))
    for fold in range(_FOLDS):
        draws = sample(data[folds != fold], codes[folds != fold], centre, sweeps // _FOLDS, rng)
        if (folds == fold).any():
            held_out[:, folds == fold] = average(draws, data[folds == fold])
        parts += draws
    weights = soft_choice(held_out, truth)
    held_out[:, folds < 0] = np.nan
    return MarkerModel(basis, whole, parts, weights), np.tensordot(weights, held_out, 1)


def soft_choice(candidates: Array, truth: Array) -> Array:
    """Weights for (k, n, C) held-out probabilities, by their summed Brier score."""
    return softmax(-((candidates - truth) ** 2).sum(axis=(1, 2))[None])[0]
