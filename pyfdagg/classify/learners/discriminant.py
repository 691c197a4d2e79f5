"""Linear and quadratic discriminant analysis, as MASS has them: unbiased covariances, observed class shares."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, softmax
from ..._stored import Stored
from .base import Training


@dataclass(frozen=True)
class Discriminant(Stored):
    means: Array  # (C, K)
    whiteners: Array  # (C, K, R): (x - mean) @ whitener is standard normal within a class
    constants: Array  # (C,) log prior, less half the log determinant
    singular: bool

    def probabilities(self, x: Array) -> Array:
        white = (x - self.means[:, None, :]) @ self.whiteners
        return softmax(self.constants - 0.5 * np.einsum("cnr,cnr->nc", white, white))


def _pooled_whitener(data: Training) -> tuple[Array, bool]:
    """(K, R), and whether directions without spread inside the classes were dropped or given a floor."""
    counts, means, scatter = data.groups
    pooled = scatter.sum(axis=0) / max(1, counts.sum() - len(counts))
    size = np.abs(data.x).max(axis=0)
    flat = pooled.diagonal() <= (1e-12 * size) ** 2
    if flat.any():  # such a score may still part the classes perfectly
        pooled = pooled + np.diag(flat * np.where(size > 0, 1e-6 * size, 1.0) ** 2)
    spread = np.sqrt(pooled.diagonal())
    values, vectors = np.linalg.eigh(pooled / spread / spread[:, None])
    keep = values > 1e-8  # the square of MASS's tolerance
    return vectors[:, keep] / np.sqrt(values[keep]) / spread[:, None], bool(flat.any() or not keep.all())


def fit_lda(data: Training) -> Discriminant:
    counts, means, _ = data.groups
    whitener, singular = _pooled_whitener(data)
    if data.n_classes > 2:  # MASS drops discriminants that are 10,000 times weaker than the first
        shares = counts / counts.sum()
        _, strength, axes = np.linalg.svd(np.sqrt(shares)[:, None] * (means - shares @ means) @ whitener, False)
        whitener = whitener @ axes[strength >= 1e-4 * strength[0]].T
    return Discriminant(means, np.array([whitener] * data.n_classes), np.log(counts), singular)


def fit_qda(data: Training) -> Discriminant:
    """Where MASS would refuse a class's covariance, the pooled one is added to it with the weight of K + 1 curves."""
    counts, means, scatter = data.groups
    pooled, singular = _pooled_whitener(data)
    rank = pooled.shape[1]
    values, vectors = np.linalg.eigh(pooled.T @ scatter @ pooled)
    deficient = (values[:, 0] <= 1e-13 * values[:, -1]) | (values[:, -1] < 1e-20) | (counts <= rank)
    borrowed = deficient * (rank + 1)
    values = (np.maximum(values, 0) + borrowed[:, None]) / (counts - 1 + borrowed)[:, None]
    constants = np.log(counts) - 0.5 * np.log(values).sum(axis=1)
    whiteners = pooled @ vectors / np.sqrt(values)[:, None, :]
    return Discriminant(means, whiteners, constants, singular or bool(deficient.any()))
