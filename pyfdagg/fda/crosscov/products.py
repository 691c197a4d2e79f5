"""The raw cross-covariances: each residual of one curve times each of the same subject's other curve."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...numerics.residual_pairs import MAX_PAIRS
from ...numerics.scores import Residuals
from ...numerics.surface_smoothing import Scatter

REPEATED = 0.2  # from this share of repeated pairs of times on, fdapace averages their products


def pair_count(first: Array, second: Array) -> int:
    """From two sets of offsets: the number of pairs of observations within a subject."""
    return int(np.diff(first) @ np.diff(second))


def can_be_listed(first: Array, second: Array) -> bool:
    return pair_count(first, second) <= MAX_PAIRS


def partners(first: Array, second: Array) -> tuple[Array, Array]:
    """The places of both observations in each of those pairs."""
    own, others, total = np.diff(first), np.diff(second), pair_count(first, second)
    runs, starts = np.repeat(others, own), np.repeat(second[:-1], own)
    return np.repeat(np.arange(len(runs)), runs), np.arange(total) - np.repeat(runs.cumsum() - runs - starts, runs)


@dataclass(frozen=True)
class Products(Scatter):
    """The weights count the products that each value is the mean of."""

    @classmethod
    def of(cls, first: Residuals, second: Residuals) -> "Products":
        left, right = partners(first.offsets, second.offsets)
        if not len(left):
            raise ValueError("No subject has both.")
        products = first.values[left] * second.values[right]
        return cls(first.times[left], second.times[right], np.ones(len(left)), products)

    def as_in_fdapace(self) -> "Products":
        """Averaged at each pair of times if many repeat. That changes no fit, but it does change the GCV score."""
        (s, rows), (t, columns) = np.unique(self.s, return_inverse=True), np.unique(self.t, return_inverse=True)
        cells, where = np.unique(columns * len(s) + rows, return_inverse=True)
        if len(where) - len(cells) < REPEATED * len(where):
            return self
        counts = np.bincount(where, self.weights)
        return Products(s[cells % len(s)], t[cells // len(s)], counts, np.bincount(where, self.values) / counts)

    def table(self) -> pd.DataFrame:
        return pd.DataFrame({"s": self.s, "t": self.t, "product": self.values, "count": self.weights})

    def off_diagonal(self) -> "Products":
        kept = self.s != self.t
        if not kept.any():
            raise ValueError("Every pair of observations is at one time, so none is left off the diagonal.")
        return Products(self.s[kept], self.t[kept], self.weights[kept], self.values[kept])
