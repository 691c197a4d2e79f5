"""A surface through scattered points: a local polynomial, or one of its derivatives, at each node of a grid."""

from dataclasses import dataclass

import numpy as np

from .._numeric import Array, lazy
from ..errors import BandwidthError
from .local_polynomials import careful_surface, moment_terms, solve_moments, surface_moments
from .plane_moments import window


class Points:
    """Weighted values at pairs of times, however they are held."""

    def smooth(
        self,
        grids: tuple[Array, Array],
        bandwidths: tuple[float, float],
        code: int,
        degree: int = 1,
        derivative: tuple[int, int] = (0, 0),
    ) -> Array:
        """(len(grids[0]), len(grids[1])); NaN where the points in a window do not determine the fit."""
        powers = [(total - b, b) for total in range(degree + 1) for b in range(total + 1)]
        wanted, terms = powers.index(derivative), moment_terms(degree)
        layout = [[terms.index((0, a + i, b + j)) for i, j in powers] + [terms.index((1, a, b))] for a, b in powers]
        windows = np.array(bandwidths), np.array([window(h, code) for h in bandwidths]), code
        moments = self._moments(grids, *windows, degree)
        fits = solve_moments(moments.reshape(len(terms), -1), np.array(layout), wanted).reshape(moments.shape[1:])
        rows, columns = np.nonzero(np.isnan(fits))
        if len(rows):
            targets = np.c_[grids[0][rows], grids[1][columns]]
            fits[rows, columns] = careful_surface(self._merged, targets, *windows, np.array(powers), wanted)
        if derivative == (0, 0):
            return fits + self._level
        return fits / (bandwidths[0] ** derivative[0] * bandwidths[1] ** derivative[1])

    def _moments(self, grids: tuple[Array, Array], bandwidths: Array, reaches: Array, code: int, degree: int) -> Array:
        """As `surface_moments` gives them."""
        raise NotImplementedError

    @lazy
    def _level(self) -> float:
        """It is taken from the values before any sum."""
        return 0.0

    @lazy
    def _merged(self) -> Array:
        """(4, points) as `careful_surface` takes them, with one for each distinct pair of times."""
        raise NotImplementedError


@dataclass(frozen=True)
class Scatter(Points):
    s: Array
    t: Array
    weights: Array
    values: Array

    def _moments(self, grids: tuple[Array, Array], bandwidths: Array, reaches: Array, code: int, degree: int) -> Array:
        return surface_moments(self._sorted, *grids, bandwidths, reaches, code, degree)

    @lazy
    def _level(self) -> float:
        return float(self.values.mean())

    @lazy
    def _sorted(self) -> Array:
        """(4, points) as the kernels take them."""
        return np.take([self.s, self.t, self.weights, self.values - self._level], np.argsort(self.s), axis=1)

    @lazy
    def _merged(self) -> Array:
        places, where = np.unique(self.s + 1j * self.t, return_inverse=True)
        weights = np.bincount(where, self.weights)
        values = np.bincount(where, self.weights * (self.values - self._level)) / weights
        return np.array([places.real, places.imag, weights, values])


def require_determined(fits: Array, grids: tuple[Array, Array], bandwidths: tuple[float, float]) -> Array:
    """`fits`, unless one of them is NaN."""
    if np.isnan(fits).any():
        a, b = np.argwhere(np.isnan(fits))[0]
        shown = " by ".join(dict.fromkeys(f"{h:g}" for h in bandwidths))
        raise BandwidthError(
            f"The bandwidth {shown} is too small near ({grids[0][a]:.8g}, {grids[1][b]:.8g}): the points in that "
            "window are too few, or lie on a line. Widen it, or use the Gaussian kernel."
        )
    return fits
