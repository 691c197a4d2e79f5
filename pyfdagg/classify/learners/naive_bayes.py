"""Gaussian naive Bayes, as e1071 has it."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, softmax
from ..._stored import Stored
from .base import Training

THRESHOLD = 0.001  # e1071 puts this in place of a zero standard deviation, and of a density that underflows
_UNDERFLOW = np.log(5e-324)


@dataclass(frozen=True)
class NaiveBayes(Stored):
    means: Array  # (C, K)
    deviations: Array  # (C, K)
    log_priors: Array  # (C,)
    singular: bool

    def probabilities(self, x: Array) -> Array:
        z = (x[:, None, :] - self.means) / self.deviations
        densities = -0.5 * z * z - np.log(self.deviations * np.sqrt(2 * np.pi))
        # R's dnorm returns 0 from this many standard deviations on, whatever the deviation is.
        densities[(np.abs(z) > 38.56804) | (densities < _UNDERFLOW)] = np.log(THRESHOLD)
        return softmax(self.log_priors + densities.sum(axis=2))


def fit_naive_bayes(data: Training) -> NaiveBayes:
    counts, means, scatter = data.groups
    deviations = np.sqrt(scatter.diagonal(axis1=1, axis2=2) / np.maximum(counts - 1, 1)[:, None])
    flat = deviations <= 1e-14 * np.abs(means)
    return NaiveBayes(means, np.where(flat, THRESHOLD, deviations), np.log(counts), bool(flat.any()))
