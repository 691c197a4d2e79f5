"""Logistic regression as `glm` fits it; with more than two classes, each against the rest."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array
from ..._stored import Stored
from ...glm.fit import class_probabilities, fit_logistic, modelled_classes, with_intercept
from .base import Training


@dataclass(frozen=True)
class Logistic(Stored):
    coefficients: Array  # (1 or C, 1 + K)
    singular: bool

    def probabilities(self, x: Array) -> Array:
        return class_probabilities(with_intercept(x) @ self.coefficients.T)


def fit_logit(data: Training) -> Logistic:
    design = with_intercept(data.x)
    coefficients = np.array([fit_logistic(design, data.y == target) for target in modelled_classes(data.n_classes)])
    return Logistic(coefficients, bool((coefficients[:, 1:] == 0).any()))
