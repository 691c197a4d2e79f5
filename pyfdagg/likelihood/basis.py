"""A spline basis ordered from smooth to rough, and each curve's sufficient statistics in it."""

from dataclasses import dataclass

import numpy as np
import scipy

from .._numeric import Array
from ..curves import Curves

SIZE = 16


@dataclass(frozen=True)
class Basis:
    """Cubic splines, and the centring and scaling that make a fit independent of the values' unit."""

    knots: Array
    waves: Array  # (SIZE, SIZE) spline coefficients of functions of about unit size: 1, a line, then faster waves
    centre: Array  # (SIZE,) the pooled mean
    scale: float  # of the residuals about it

    @classmethod
    def of(cls, curves: Curves) -> "Basis":
        distinct = np.unique(curves.times)
        if len(distinct) < 2 or np.ptp(curves.values) == 0:
            raise ValueError("The curves need at least two distinct times, and values that vary.")
        # Halfway between even spacing and the quantiles of the distinct times.
        inner = (
            np.quantile(distinct, np.linspace(0, 1, SIZE - 2)) + np.linspace(distinct[0], distinct[-1], SIZE - 2)
        ) / 2
        bends = np.diff(np.eye(SIZE), 2, axis=0)
        waves = np.linalg.eigh(bends.T @ bends)[1] * np.sqrt(SIZE)
        waves[:, 0], waves[:, 1] = 1.0, np.linspace(-1.7, 1.7, SIZE)
        plain = cls(np.r_[[inner[0]] * 3, inner, [inner[-1]] * 3], waves * np.sign(waves[-1]), np.zeros(SIZE), 1.0)
        design, level = plain.design(curves.times), curves.values.mean()
        roughness = np.diag(1e-4 * np.arange(SIZE) ** 4 + 1e-6)
        centre = np.linalg.solve(design.T @ design + roughness, design.T @ (curves.values - level))
        centre[0] += level
        scale = max((curves.values - design @ centre).std(), 1e-6 * curves.values.std())
        return cls(plain.knots, plain.waves, centre, float(scale))

    def design(self, times: Array) -> Array:
        """(len(times), SIZE); times beyond the knots count as the nearest end."""
        return scipy.interpolate.BSpline(self.knots, self.waves, 3)(np.clip(times, self.knots[0], self.knots[-1]))

    def summarise(self, curves: Curves) -> "Summaries":
        design = self.design(curves.times)
        return Summaries.of(design, (curves.values - design @ self.centre) / self.scale, curves.offsets)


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
        gram = np.stack([np.add.reduceat(basis * column[:, None], starts) for column in basis.T], axis=1)
        return cls(
            gram, np.add.reduceat(basis * values[:, None], starts), np.add.reduceat(values**2, starts), np.diff(offsets)
        )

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
