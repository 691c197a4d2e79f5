"""Categorical covariates for the classifiers that would take their columns of 0 and 1 to be normal.

A level that a class happens to lack would have no variance there, and would then decide alone.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, softmax
from ..._stored import Stored
from .base import Fitted, Training


@dataclass(frozen=True)
class WithLevels(Stored):
    """A classifier of the numbers, times each level's frequency in the class."""

    of_numbers: Fitted | None  # None if there are only levels
    numbers: Array  # their columns
    weights: Array  # (P, C) each column's log frequency, less that of its covariate's first level; 0 for a number
    constants: Array  # (C,)
    singular: bool

    def probabilities(self, x: Array) -> Array:
        logits = self.constants + x @ self.weights
        if self.of_numbers is None:
            return softmax(logits)
        with np.errstate(divide="ignore"):
            return softmax(logits + np.log(self.of_numbers.probabilities(x[:, self.numbers])))


def with_levels(data: Training, covariates: Sequence[Array], of_numbers: Fitted | None, numbers: Array) -> WithLevels:
    """`covariates` holds the columns of each. Every level's count gets Laplace's 1."""
    members = np.eye(data.n_classes)[data.y]
    sizes, weights = members.sum(axis=0), np.zeros((data.x.shape[1], data.n_classes))
    constants = np.log(sizes) if of_numbers is None else np.zeros(data.n_classes)
    for columns in covariates:
        counts = data.x[:, columns].T @ members
        logs = np.log((np.vstack([sizes - counts.sum(axis=0), counts]) + 1) / (sizes + len(columns) + 1))
        weights[columns], constants = logs[1:] - logs[0], constants + logs[0]
    return WithLevels(of_numbers, numbers, weights, constants, of_numbers is not None and of_numbers.singular)
