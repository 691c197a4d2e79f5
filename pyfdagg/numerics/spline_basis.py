"""A spline basis, and each curve's sufficient statistics in it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from .._numeric import Array, kernel, lazy
from .._stored import Stored
from ..data.curves import Curves


@dataclass(frozen=True)
class Basis(Stored):
    """p spline functions, and the centring and scaling that make a fit independent of the values' unit."""

    knots: Array  # each end is repeated, once more than the degree
    waves: Array  # (p, p) the functions, as columns of B-spline coefficients
    centre: Array  # (p,) the pooled mean
    scale: float  # of the residuals about it

    @property
    def size(self) -> int:
        return len(self.waves)

    @property
    def degree(self) -> int:
        return len(self.knots) - self.size - 1

    def design(self, times: Array) -> Array:
        """(len(times), p); times beyond the knots count as the nearest end."""
        return self._functions(np.clip(times, self.knots[0], self.knots[-1]))

    @lazy
    def _functions(self) -> Callable[[Array], Array]:
        return scipy.interpolate.BSpline(self.knots, self.waves, self.degree)

    def standardised(self, design: Array, values: Array) -> Array:
        return (values - design @ self.centre) / self.scale

    def summarise(self, curves: Curves) -> "Summaries":
        design = self.design(curves.times)
        return Summaries.of(design, self.standardised(design, curves.values), curves.offsets)


@dataclass(frozen=True)
class Summaries:
    """With B a curve's design and y its values: B'B (n, p, p), B'y (n, p), y'y and the length of y (n,)."""

    gram: Array
    cross: Array
    squares: Array
    counts: Array

    @classmethod
    def of(cls, basis: Array, values: Array, offsets: Array) -> "Summaries":
        starts = offsets[:-1]
        cross, squares = np.add.reduceat(basis * values[:, None], starts), np.add.reduceat(values**2, starts)
        grams = np.zeros((len(starts), basis.shape[1], basis.shape[1]))
        _add_grams(np.ascontiguousarray(basis), np.array(offsets), grams)
        return cls(grams, cross, squares, np.diff(offsets))

    def __getitem__(self, rows: Array) -> "Summaries":
        return Summaries(self.gram[rows], self.cross[rows], self.squares[rows], self.counts[rows])

    def about(self, means: Array) -> tuple[Array, Array]:
        """B'r and r'r for the residuals r about (p,) coefficients, or each curve's own (n, p)."""
        cross = self.cross - (self.gram @ means[..., None])[..., 0]
        return cross, self.squares - np.vecdot(means, self.cross + cross)

    def times_loadings(self, loadings: Array) -> tuple[Array, Array]:
        """B'Z (n, p, r) and Z'Z (n, r, r), for Z = B @ loadings."""
        half = (self.gram.reshape(-1, len(loadings)) @ loadings).reshape(len(self.gram), *loadings.shape)
        return half, loadings.T @ half


@kernel
def _add_grams(design: Array, offsets: Array, grams: Array) -> None:
    size = design.shape[1]
    for i in range(len(grams)):
        for row in range(offsets[i], offsets[i + 1]):
            for j in range(size):
                if design[row, j] != 0:  # as all but four B-splines are
                    for k in range(size):
                        grams[i, j, k] += design[row, j] * design[row, k]
