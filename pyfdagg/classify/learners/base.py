"""What every classifier takes and returns."""

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

import numpy as np

from ..._numeric import Array, lazy
from ..._stored import Stored


@dataclass(frozen=True)
class Training:
    """Scores and the rows drawn from them. Every class from 0 to `n_classes - 1` is among those drawn."""

    scores: Array  # (d, K)
    codes: Array  # (d,)
    rows: Array  # (n,) indices into both, with repeats
    n_classes: int

    @classmethod
    def of(cls, scores: Array, codes: Array) -> "Training":
        return cls(
            np.array(scores, dtype=float), np.array(codes, np.int64), np.arange(len(codes)), int(codes.max()) + 1
        )

    @lazy
    def x(self) -> Array:
        return self.scores[self.rows]

    @lazy
    def y(self) -> Array:
        return self.codes[self.rows]

    @lazy
    def groups(self) -> tuple[Array, Array, Array]:
        """Each class's (C,) count, (C, K) mean and (C, K, K) sum of squares and products."""
        parts = [self.x[self.y == c] for c in range(self.n_classes)]
        means = np.array([part.sum(axis=0) / len(part) for part in parts])
        centred = [part - mean for part, mean in zip(parts, means)]
        return np.bincount(self.y), means, np.array([part.T @ part for part in centred])


@runtime_checkable
class Fitted(Protocol):
    @property
    def singular(self) -> bool:
        """Whether a covariance was singular and had to be repaired."""

    def probabilities(self, x: Array) -> Array:
        """(n, C)."""


@dataclass(frozen=True)
class OneClass(Stored):
    """What any classifier amounts to when it has seen a single class."""

    singular: bool = False

    def probabilities(self, x: Array) -> Array:
        return np.ones((len(x), 1))


def stratified_folds(codes: Array, count: int, rng: np.random.Generator) -> Array:
    """Each row's fold. The only member of a class gets -1, so that no training set lacks a class."""
    shuffled, folds = rng.permutation(len(codes)), np.empty(len(codes), dtype=int)
    folds[shuffled[np.argsort(codes[shuffled], kind="stable")]] = np.arange(len(codes)) % count
    folds[np.bincount(codes)[codes] == 1] = -1
    return folds
