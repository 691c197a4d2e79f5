"""The class-conditional model of one marker: its draws, and the probabilities that they give."""

import functools
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, softmax
from ..._stored import Stored
from ...data.curves import Curves
from ...numerics.spline_basis import Basis, Summaries
from .model import Mixture

ALLOWANCES = np.array([0.0, 0.04, 0.12, 0.35])  # extra noise variance, for what the model gets wrong
_BLOCK = 4096  # curves


@dataclass(frozen=True)
class MarkerModel(Stored):
    basis: Basis
    whole: list[Mixture]  # draws from all training curves
    parts: list[Mixture]  # and from the folds of the cross-fitting
    allowance_weights: Array

    @property
    def priors(self) -> Array:
        """(C,) the probabilities of a subject of whom nothing is known."""
        return softmax(np.array([draw.log_priors for draw in self.whole])).mean(axis=0)

    def probabilities(self, curves: Curves) -> Array:
        """(n, C)."""
        blocks = [np.zeros((0, len(self.whole[0].means)))]
        for start in range(0, len(curves), _BLOCK):
            data = self.basis.summarise(curves[start : start + _BLOCK])
            each = (average(self.whole, data) + average(self.parts, data)) / 2
            blocks.append(np.einsum("a,anc->nc", self.allowance_weights, each))
        return np.vstack(blocks)


def average(draws: list[Mixture], data: Summaries) -> Array:
    return functools.reduce(np.add, (draw.probabilities(data, ALLOWANCES) for draw in draws)) / len(draws)
