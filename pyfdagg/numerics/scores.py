"""Scores of curves on given components: conditional expectations, or integrals."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scipy

from .._numeric import EPS, REORDERED, Array, kernel
from .._stored import Stored
from .interpolation import interpolate_rows, locate
from .long_curves import SINGULAR_CONDITION, SINGULAR_PIVOT, Placed, shortened

# Shortening a curve pays only if it has over this many points for each component, and over this many in all.
_LONG_PER_COMPONENT, _LONG = 2, 24
NEGLIGIBLE_VARIANCE = 1e-14  # as a share of the largest, a variance that is only the covariance's rounding


@dataclass(frozen=True)
class Components(Stored):
    """Eigenpairs tabulated at knots, between which they are linear."""

    knots: Array  # (G,)
    eigenvalues: Array  # (L,)
    functions: Array  # (G, L)

    @property
    def loadings(self) -> Array:
        """(G, L) the functions times the roots of their eigenvalues."""
        return self.functions * np.sqrt(self.eigenvalues)

    def at(self, knots: Array) -> "Components":
        return Components(knots, self.eigenvalues, interpolate_rows(self.knots, self.functions, knots))


@dataclass(frozen=True)
class Scores:
    values: Array  # (n, K)
    covariances: Array | None  # (n, K, K)


@dataclass(frozen=True)
class Residuals:
    """Curves less their mean. A curve may be empty."""

    times: Array
    values: Array
    offsets: Array


Scorer = Callable[[Residuals, Components, int, int, float, bool], Scores]  # the signature of `conditional_scores`


def normal_reach(level: float) -> float:
    """Half the width of a normal interval, in standard deviations."""
    return float(scipy.special.ndtri((1 + level) / 2))


def conditional_scores(
    curves: Residuals, basis: Components, count: int, rank: int, noise: float, covariances: bool = False
) -> Scores:
    """E[score | curve] for the first `count` components; a curve's covariance uses the first `rank`, plus noise."""
    scores, singular = _solve_all(curves, basis, count, rank, noise, False, covariances)
    for i in np.flatnonzero(singular).tolist():
        _solve_by_svd(curves, i, basis, rank, noise, scores)
    return scores


def interpolated_noise_scores(
    curves: Residuals, basis: Components, count: int, rank: int, noise: float, covariances: bool = False
) -> tuple[Scores, Array]:
    """As fdapace's `predict`: noise is added at the knots and then interpolated. Also marks the singular curves."""
    return _solve_all(curves, basis, count, rank, noise, True, covariances)


def weights_within_curves(times: Array, subject: Array) -> Array:
    """(N,) each observation's weight in the trapezoid integral over its own curve."""
    halves = np.diff(times) * (np.diff(subject) == 0) / 2
    return np.r_[0.0, halves] + np.r_[halves, 0.0]


def integrated_scores(curves: Residuals, basis: Components, count: int, shrinkage: float) -> Scores:
    """Trapezoid integrals, shrunk towards zero for a noise variance of `shrinkage`."""
    counts = np.diff(curves.offsets)
    subject = np.repeat(np.arange(len(counts)), counts)
    weights = weights_within_curves(curves.times, subject)
    cell, along = locate(basis.knots, curves.times)
    mass = np.tile(weights * curves.values, 2) * np.r_[1 - along, along]
    spread = scipy.sparse.csr_matrix(
        (mass, (np.tile(subject, 2), np.r_[cell, cell + 1])), (len(counts), len(basis.knots))
    )
    scores = spread @ basis.functions[:, :count]
    if shrinkage:
        spacing = np.bincount(subject, weights, len(counts)) / np.maximum(counts, 1)
        scores *= basis.eigenvalues[:count] / (basis.eigenvalues[:count] + shrinkage * spacing[:, None])
    return Scores(scores, None)


def _solve_all(
    curves: Residuals, basis: Components, count: int, rank: int, noise: float, at_knots: bool, covariances: bool
) -> tuple[Scores, Array]:
    width = max(rank, count)
    roots = np.sqrt(basis.eigenvalues[:width])
    loadings = np.multiply(basis.functions[:, :width], roots, order="C")
    placed = Placed(*locate(basis.knots, curves.times), curves.values, curves.offsets, loadings)
    return _solve_placed(placed, roots[:count], rank, float(noise), at_knots, covariances)


def _solve_placed(
    curves: Placed, roots: Array, rank: int, noise: float, at_knots: bool, covariances: bool
) -> tuple[Scores, Array]:
    """The scores, and which curves are singular. Short curves are solved as they are, and long ones shortened first."""
    n, count, width = len(curves.offsets) - 1, len(roots), curves.loadings.shape[1]
    lengths = curves.offsets[1:] - curves.offsets[:-1]
    is_long = lengths > max(_LONG_PER_COMPONENT * width, _LONG)
    scores, singular = np.zeros((n, count)), np.zeros(n, dtype=np.bool_)
    spread = np.zeros((n if covariances else 0, count, count))
    room = int(lengths.max(initial=0, where=~is_long))
    work = np.empty((room, width)), np.empty((room, room)), np.empty((count + 2, room))
    given = curves.cell, curves.along, curves.residuals, curves.offsets, curves.loadings
    _conditional(*given, roots, rank, noise, at_knots, *work, scores, spread, singular)
    if is_long.any():
        shorter, has_no_answer = shortened(curves, np.flatnonzero(is_long), rank, noise, at_knots)
        found, failed = _solve_placed(shorter, roots, rank, noise, False, covariances)
        scores[is_long], singular[is_long] = found.values, failed | has_no_answer
        if covariances:
            spread[is_long] = found.covariances
    return Scores(scores, spread if covariances else None), singular


def _solve_by_svd(curves: Residuals, i: int, basis: Components, rank: int, noise: float, into: Scores) -> None:
    """The same formula without forming the covariance; with no noise, its limit as the noise vanishes."""
    rows, count = slice(curves.offsets[i], curves.offsets[i + 1]), into.values.shape[1]
    roots = np.sqrt(basis.eigenvalues[: max(rank, count)])
    loadings = interpolate_rows(basis.knots, basis.functions[:, : len(roots)] * roots, curves.times[rows])
    left, values, right = np.linalg.svd(loadings, full_matrices=False)
    # Without noise to damp them, directions that are only rounding would dominate the scores.
    damped = noise > NEGLIGIBLE_VARIANCE * values[0] ** 2
    cutoff = EPS * len(loadings) if damped else np.sqrt(NEGLIGIBLE_VARIANCE)
    variance = np.where(values > cutoff * values[0], values**2 + noise, np.inf)
    gain = roots[:count, None] * right[:, :count].T * (values / variance)
    into.values[i] = gain @ (left.T @ curves.values[rows])
    if into.covariances is not None:
        into.covariances[i] = np.diag(roots[:count] ** 2) - (gain * values) @ right[:, :count] * roots[:count]


@kernel(fastmath=REORDERED, forceinline=True, inner=True)
def _dot(a: Array, i: int, b: Array, j: int, n: int) -> float:
    total = 0.0
    for k in range(n):
        total += a[i, k] * b[j, k]
    return total


@kernel(inner=True)
def _inverse_trace(factor: Array, m: int, column: Array) -> float:
    """The trace of inv(S), from its Cholesky factor with the diagonal held inverted."""
    total = 0.0
    for first in range(m):
        for j in range(first, m):
            rest = 1.0 if j == first else 0.0
            for k in range(first, j):
                rest -= factor[j, k] * column[k]
            column[j] = rest * factor[j, j]
            total += column[j] * column[j]
    return total


@kernel(fastmath=REORDERED)
def _conditional(
    cell: Array,
    along: Array,
    residuals: Array,
    offsets: Array,
    loadings: Array,
    roots: Array,
    rank: int,
    noise: float,
    at_knots: bool,
    rows: Array,
    factor: Array,
    white: Array,
    scores: Array,
    spread: Array,
    singular: Array,
) -> None:
    """One Cholesky factor a curve, reused while consecutive curves share their times.

    `white` gets the loadings and the residuals, whitened, and has a row to spare. A curve that has no room in `rows`
    is skipped.
    """
    count, width = scores.shape[1], rows.shape[1]
    held, length, failed = 0, -1, False
    for i in range(len(scores)):
        start, m = offsets[i], offsets[i + 1] - offsets[i]
        if m > len(rows):
            continue
        same = m == length
        for j in range(m if same else 0):
            same = same and cell[start + j] == cell[held + j] and along[start + j] == along[held + j]
        if not same:
            held, length, failed, trace = start, m, False, 0.0
            for j in range(m):
                c, a = cell[start + j], along[start + j]
                for k in range(width):
                    rows[j, k] = loadings[c, k] * (1 - a) + loadings[c + 1, k] * a
                for other in range(j + 1):
                    shared = 1.0 if other == j else 0.0
                    if at_knots:
                        gap, b = c - cell[start + other], along[start + other]
                        shared = (1 - a) * (1 - b) + a * b if gap == 0 else (1 - a) * b if gap == 1 else 0.0
                    entry = _dot(rows, j, rows, other, rank) + noise * shared
                    rest = entry - _dot(factor, j, factor, other, other)
                    if other < j:
                        factor[j, other] = rest * factor[other, other]
                    elif rest > SINGULAR_PIVOT * entry:
                        factor[j, j] = 1 / np.sqrt(rest)  # the diagonal is held inverted
                        trace += entry
                    else:
                        failed = True
                # Three times within one interval between knots make the interpolated matrix exactly singular.
                if at_knots and j > 1 and c == cell[start + j - 2]:
                    failed = True
                if failed:
                    break
                for k in range(count):
                    white[k, j] = (rows[j, k] - _dot(factor, j, white, k, j)) * factor[j, j]
            # Rounding can lift a pivot that should be zero, so the pivots alone miss some singular matrices.
            if not failed and noise * SINGULAR_CONDITION < trace:
                failed = trace * _inverse_trace(factor, m, white[count + 1]) > SINGULAR_CONDITION
        if failed:
            singular[i] = True
            continue
        for j in range(m):
            white[count, j] = (residuals[start + j] - _dot(factor, j, white, count, j)) * factor[j, j]
        for k in range(count):
            scores[i, k] = roots[k] * _dot(white, k, white, count, m)
            for other in range(count if len(spread) else 0):
                prior = 1.0 if k == other else 0.0
                spread[i, k, other] = roots[k] * roots[other] * (prior - _dot(white, k, white, other, m))
