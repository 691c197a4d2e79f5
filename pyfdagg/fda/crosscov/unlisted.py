"""The raw cross-covariances without a list of them: every sum over a subject's pairs is a product of two sums."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy

from ..._numeric import Array, lazy
from ...errors import SizeLimitError
from ...numerics.interpolation import locate
from ...numerics.kernels import TRUSTED_CONDITION
from ...numerics.local_polynomials import kernel_powers, moment_terms
from ...numerics.residual_pairs import MAX_PAIRS
from ...numerics.scores import Residuals
from ...numerics.surface_smoothing import Points
from .products import REPEATED, pair_count

Sparse = Any  # one of SciPy's sparse arrays
_BLOCK_TIMES = 20_000  # distinct times, at most, for which the kernel is tabulated at once
_BLOCK_SUBJECTS = 8_000
_STRIP_PAIRS = 4_000_000  # that are held at once, where each distinct pair of times must be seen


@dataclass(frozen=True)
class _Side:
    """(subjects, distinct times): how many observations each has, and the sum of their residuals."""

    counts: Sparse
    sums: Sparse

    @classmethod
    def of(cls, curves: Residuals, distinct: Array) -> "_Side":
        places, shape = np.searchsorted(distinct, curves.times), (len(curves.offsets) - 1, len(distinct))
        each = (np.ones(len(places)), curves.values)
        return cls(*(scipy.sparse.csr_array((own, places, curves.offsets), shape, copy=True) for own in each))


@dataclass(frozen=True)
class _Block:
    """Some subjects' two curves, on the times of both."""

    times: Array
    first: _Side
    second: _Side

    @classmethod
    def of(cls, first: Residuals, second: Residuals) -> "_Block":
        times = np.union1d(first.times, second.times)
        return cls(times, _Side.of(first, times), _Side.of(second, times))

    @lazy
    def at_equal_times(self) -> tuple[Array, Array]:
        """At each time, how many products pair it with itself, and their sum."""
        first, second = self.first, self.second
        return (first.counts * second.counts).sum(axis=0), (first.sums * second.sums).sum(axis=0)


@dataclass(frozen=True)
class UnlistedProducts(Points):
    first: Residuals
    second: Residuals
    with_diagonal: bool = True  # whether products at equal times count

    def __post_init__(self) -> None:
        if not (total := pair_count(self.first.offsets, self.second.offsets)):
            raise ValueError("No subject has both.")
        if not self.with_diagonal and total == sum(block.at_equal_times[0].sum() for block in self._blocks):
            raise ValueError("Every pair of observations is at one time, so none is left off the diagonal.")

    def _moments(self, grids: tuple[Array, Array], bandwidths: Array, reaches: Array, code: int, degree: int) -> Array:
        terms, count = moment_terms(degree), 2 * degree + 1
        gross, diagonal = np.zeros((2, len(terms), *map(len, grids)))
        for block in self._blocks:
            across, along = (
                kernel_powers(block.times, grid, grid - reach, grid + reach, h, code, bool(axis), count)
                for axis, (grid, h, reach) in enumerate(zip(grids, bandwidths, reaches))
            )
            left, right = _summed(block.first, across, degree), _summed(block.second, along, degree)
            for k, (c, a, b) in enumerate(terms):
                gross[k] += left[c][:, a].T @ right[c][:, b]
                if not self.with_diagonal:
                    diagonal[k] += (across[:, a].T * block.at_equal_times[c]) @ along[:, b]
        moments = gross - diagonal
        # Where most of a window's weight lay on the diagonal, the subtraction has taken digits.
        moments[:, np.abs(moments[0]) * np.sqrt(TRUSTED_CONDITION) < np.abs(gross[0])] = np.nan
        return moments

    @lazy
    def _merged(self) -> Array:
        parts, total = [], 0
        for rows, columns, counts, sums in self._strips(self.with_diagonal):
            if (total := total + len(rows)) > MAX_PAIRS:
                raise SizeLimitError(
                    "Some windows hold so little that they need a list of all pairs of times, and there are over "
                    f"{MAX_PAIRS:,}. Widen the bandwidth, round the times, or keep to the times that most curves span."
                )
            parts.append([self._whole.times[rows], self._whole.times[columns], counts, sums / counts])
        return np.concatenate(parts, axis=1)

    def misfit(self, grids: tuple[Array, Array]) -> "Misfit":
        """As in fdapace, products count one by one unless many share their times. Then each mean counts once."""
        times, total = self._whole.times, pair_count(self.first.offsets, self.second.offsets)
        most = (1 - REPEATED) * total
        is_averaged = len(times) ** 2 <= most or sum(len(strip[0]) for strip in self._strips(True)) <= most
        (left, left_squares), (right, right_squares) = (_hats(grid, times) for grid in grids)
        count, squares, cross, weights = 0.0, 0.0, np.zeros(()), np.zeros(())
        for rows, columns, counts, sums in self._strips(self.with_diagonal):
            if is_averaged:
                counts, sums = np.ones(len(rows)), sums / counts
            count, squares = count + counts.sum(), squares + sums @ sums
            places, shape = (rows, columns), (len(times),) * 2
            cross = cross + (left.T @ scipy.sparse.csr_array((sums, places), shape) @ right).toarray()
            seen = scipy.sparse.csr_array((counts, places), shape)
            weights = weights + (left_squares.T @ seen @ right_squares).toarray()
        return Misfit(count, squares if is_averaged else self._sum_of_squares(), cross, weights)

    def _sum_of_squares(self) -> float:
        squared = (Residuals(own.times, own.values**2, own.offsets) for own in (self.first, self.second))
        block = _Block.of(*squared)
        total = block.first.sums.sum(axis=1) @ block.second.sums.sum(axis=1)
        return float(total if self.with_diagonal else total - block.at_equal_times[1].sum())

    @lazy
    def _whole(self) -> _Block:
        return _Block.of(self.first, self.second)

    @lazy
    def _blocks(self) -> list[_Block]:
        first, second = self.first, self.second
        starts = np.arange(0, len(first.offsets) - 1, _BLOCK_SUBJECTS)
        if len(np.union1d(first.times, second.times)) > _BLOCK_TIMES:
            shares = (first.offsets + second.offsets)[:-1] // _BLOCK_TIMES
            starts = np.union1d(starts, np.flatnonzero(np.diff(shares)) + 1)
        ends = itertools.pairwise([*starts.tolist(), len(first.offsets) - 1])
        return [_Block.of(_part(first, *own), _part(second, *own)) for own in ends]

    def _strips(self, with_diagonal: bool) -> Iterator[tuple[Array, Array, Array, Array]]:
        """The distinct pairs of times, a few rows at a time: their places, the count of products, and their sum."""
        first, second = self._whole.first, self._whole.second
        counts, sums = first.counts.T.tocsr(), first.sums.T.tocsr()
        pairs = np.minimum(counts @ second.counts.sum(axis=1), counts.shape[0]).cumsum()
        starts = np.r_[0, np.flatnonzero(np.diff(pairs // _STRIP_PAIRS)) + 1]
        for start, stop in itertools.pairwise([*starts.tolist(), counts.shape[0]]):
            # As one complex number, so that a sum of zero keeps its place beside its count.
            strip = (counts[start:stop] @ second.counts + 1j * (sums[start:stop] @ second.sums)).tocoo()
            kept = with_diagonal | (strip.row + start != strip.col)
            yield strip.row[kept] + start, strip.col[kept], strip.data.real[kept], strip.data.imag[kept]


@dataclass(frozen=True)
class Misfit:
    """The squared distance of the products from a surface that is bilinear between its nodes: a quadratic in those."""

    count: float
    squares: float
    cross: Array  # (G, H)
    weights: Array  # (2G - 1, 2H - 1) for the squares of each axis' hat functions, and then for neighbours' products

    def __call__(self, surface: Array) -> float:
        f = surface
        twisted = f[:-1, :-1] * f[1:, 1:] + f[1:, :-1] * f[:-1, 1:]
        terms = np.block([[f * f, 2 * f[:, :-1] * f[:, 1:]], [2 * f[:-1] * f[1:], 2 * twisted]])
        return float(self.squares - 2 * np.vdot(f, self.cross) + np.vdot(terms, self.weights))


def _part(curves: Residuals, start: int, stop: int) -> Residuals:
    rows, offsets = slice(curves.offsets[start], curves.offsets[stop]), curves.offsets[start : stop + 1]
    return Residuals(curves.times[rows], curves.values[rows], offsets - offsets[0])


def _summed(side: _Side, table: Array, degree: int) -> list[Array]:
    """(subjects, powers, G): each one's sums of the kernel's table, plain and then times the residuals."""
    n, size = side.counts.shape[0], table.shape[2]
    parts = (side.counts, table), (side.sums, table[:, : degree + 1])
    return [(matrix @ own.reshape(len(own), own.shape[1] * size)).reshape(n, -1, size) for matrix, own in parts]


def _hats(grid: Array, times: Array) -> tuple[Sparse, Sparse]:
    """At each time: the grid's G hat functions; and their squares, followed by the products of neighbours."""
    (cell, along), size, rows = locate(grid, times), len(grid), np.arange(len(times))
    places = np.tile(rows, 2), np.r_[cell, cell + 1]
    hats = scipy.sparse.csr_array((np.r_[1 - along, along], places), (len(rows), size))
    return hats, scipy.sparse.hstack([hats * hats, hats[:, :-1] * hats[:, 1:]], format="csr")
