"""A surface through scattered points: a local polynomial, or one of its derivatives, at each node of a grid."""

from dataclasses import dataclass

import numpy as np
import scipy

from .._numeric import Array, lazy
from ..errors import BandwidthError
from .moments import window
from .polynomials import careful_surface, kernel_powers, solve_moments

_POINTS_PER_BLOCK = 50_000  # it bounds the memory of the kernel's tables


@dataclass(frozen=True)
class _Block:
    """Some of the points, as a sparse table of distinct s by distinct t. A product kernel then separates."""

    s: Array
    t: Array
    weights: "scipy.sparse.csr_matrix"
    sums: "scipy.sparse.csr_matrix"  # of the weights times the values


@dataclass(frozen=True)
class Scatter:
    """Values at pairs of times. Points that share their times should lie near each other, as a curve's do."""

    s: Array
    t: Array
    weights: Array
    values: Array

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
        wanted = powers.index(derivative)
        fits = solve_moments(*self._moments(grids, bandwidths, code, powers), wanted).reshape(len(grids[0]), -1)
        rows, columns = np.nonzero(np.isnan(fits))
        if len(rows):
            targets, reaches = np.c_[grids[0][rows], grids[1][columns]], [window(h, code) for h in bandwidths]
            fits[rows, columns] = careful_surface(
                self._merged, targets, np.array(bandwidths), np.array(reaches), code, np.array(powers), wanted
            )
        if derivative == (0, 0):
            return fits + self._level
        return fits / (bandwidths[0] ** derivative[0] * bandwidths[1] ** derivative[1])

    def _moments(
        self, grids: tuple[Array, Array], bandwidths: tuple[float, float], code: int, powers: list[tuple[int, int]]
    ) -> tuple[Array, Array]:
        """The arguments of `solve_moments`."""
        entries = [[(False, a + c, b + d) for c, d in powers] + [(True, a, b)] for a, b in powers]
        needed, degree = sorted({entry for row in entries for entry in row}), powers[-1][1]
        moments = np.zeros((len(needed), len(grids[0]), len(grids[1])))
        for block in self._blocks:
            left = _side(block.s, grids[0], bandwidths[0], code, False, 2 * degree + 1)
            right = _side(block.t, grids[1], bandwidths[1], code, True, 2 * degree + 1).reshape(len(block.t), -1)
            summed = (block.weights @ right, block.sums @ right[:, : (degree + 1) * len(grids[1])])
            for moment, (of_values, a, b) in zip(moments, needed):
                moment += left[:, a].T @ summed[of_values].reshape(len(block.s), -1, len(grids[1]))[:, b]
        return moments.reshape(len(needed), -1), np.array([list(map(needed.index, row)) for row in entries])

    @lazy
    def _level(self) -> float:
        return float(self.values.mean())

    @lazy
    def _blocks(self) -> list[_Block]:
        blocks = []
        for start in range(0, len(self.s), _POINTS_PER_BLOCK):
            part = slice(start, start + _POINTS_PER_BLOCK)
            s, rows = np.unique(self.s[part], return_inverse=True)
            t, columns = np.unique(self.t[part], return_inverse=True)
            both = self.weights[part] * (1 + 1j * (self.values[part] - self._level))  # one table, built once
            table = scipy.sparse.csr_matrix((both, (rows, columns)), (len(s), len(t)))
            blocks.append(_Block(s, t, table.real, table.imag))
        return blocks

    @lazy
    def _merged(self) -> Array:
        """(4, distinct pairs of times) as `careful_surface` takes them."""
        places, where = np.unique(self.s + 1j * self.t, return_inverse=True)
        weights = np.bincount(where, self.weights)
        values = np.bincount(where, self.weights * (self.values - self._level)) / weights
        return np.array([places.real, places.imag, weights, values])


def _side(x: Array, grid: Array, bandwidth: float, code: int, second_axis: bool, count: int) -> Array:
    reach = window(bandwidth, code)
    return kernel_powers(x, grid, grid - reach, grid + reach, bandwidth, code, second_axis, count)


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
