"""The marginal density of a curve under a linear mixed model, from its sufficient statistics.

A curve's residuals are Z z + noise, where Z is its design times the loadings. The factors z are independent normals;
the first is a level, and only it has a mean.
"""

import math

import numpy as np

from .._numeric import FUSED, REORDERED, Array, kernel


@kernel(fastmath=FUSED)
def log_densities(
    gram: Array,
    cross: Array,
    squares: Array,
    counts: Array,
    codes: Array,
    shifts: Array,
    variances: Array,
    noises: Array,
) -> Array:
    """(n, S): each curve's log density in each state.

    `gram` is Z'Z (n, r, r), `cross` Z'residuals (n, r), and `codes` (n,) picks each curve's rows of `variances`
    (C, S, r) and `noises` (C, S). `shifts` (S,) is the level's mean. The states are eliminated side by side.
    """
    n, rank = cross.shape
    states = len(shifts)
    ridge, constant = np.empty((len(noises), rank, states)), np.zeros((len(noises), 2, states))
    for c in range(len(noises)):
        for s in range(states):
            constant[c, 1, s] = math.log(2 * math.pi * noises[c, s])
            for k in range(rank):
                ridge[c, k, s] = noises[c, s] / variances[c, s, k]
                constant[c, 0, s] -= math.log(ridge[c, k, s])
    result, work = np.empty((n, states)), np.empty((rank + 1, rank + 1, states))
    determinant, inverse = np.empty(states), np.empty(states)
    for i in range(n):
        c = codes[i]
        for j in range(rank):
            for k in range(j + 1):
                for s in range(states):
                    work[j, k, s] = gram[i, j, k]
            for s in range(states):
                work[j, j, s] += ridge[c, j, s]
                work[rank, j, s] = cross[i, j] - shifts[s] * gram[i, j, 0]
        for s in range(states):
            work[rank, rank, s] = squares[i] - shifts[s] * (2 * cross[i, 0] - shifts[s] * gram[i, 0, 0])
            determinant[s] = 1.0
        for k in range(rank):
            for s in range(states):
                determinant[s] *= work[k, k, s]
                inverse[s] = 1 / work[k, k, s]
            for j in range(k + 1, rank + 1):
                for m in range(k + 1, j + 1):
                    for s in range(states):
                        work[j, m, s] -= work[j, k, s] * work[m, k, s] * inverse[s]
        for s in range(states):
            log_determinant = math.log(determinant[s]) + constant[c, 0, s] + counts[i] * constant[c, 1, s]
            result[i, s] = -0.5 * (log_determinant + work[rank, rank, s] / noises[c, s])
    return result


def apply(matrices: Array, vectors: Array) -> Array:
    """Each curve's (n, a, b) matrix times its (n, b) vector."""
    return np.einsum("nij,nj->ni", matrices, vectors)


def apply_each(matrices: Array, subject: Array, vectors: Array) -> Array:
    """Each of (N, r) vectors times the square matrix of its subject, without a copy of that for every vector."""
    _apply_each(matrices, subject, vectors, result := np.empty(vectors.shape))
    return result


@kernel(fastmath=REORDERED)
def _apply_each(matrices: Array, subject: Array, vectors: Array, result: Array) -> None:
    for i in range(len(vectors)):
        for j in range(vectors.shape[1]):
            total = 0.0
            for k in range(vectors.shape[1]):
                total += matrices[subject[i], j, k] * vectors[i, k]
            result[i, j] = total


def inverse_roots(gram: Array, ridge: Array) -> Array:
    """(n, r, r) lower triangles W with W'W the inverse of gram + diag(ridge)."""
    n, rank = ridge.shape
    _inverse_roots(gram, ridge, np.empty(rank), result := np.zeros((n, rank, rank)))
    return result


@kernel(fastmath=FUSED)
def _inverse_roots(gram: Array, ridge: Array, factor: Array, result: Array) -> None:
    n, rank = ridge.shape
    for i in range(n):
        for j in range(rank):
            rest = gram[i, j, j] + ridge[i, j]
            for k in range(j):
                factor[k] = 0.0
                for m in range(k + 1):
                    factor[k] += result[i, k, m] * gram[i, j, m]
                rest -= factor[k] * factor[k]
            result[i, j, j] = 1 / math.sqrt(max(rest, ridge[i, j]))
            for m in range(j):
                total = 0.0
                for k in range(m, j):
                    total += factor[k] * result[i, k, m]
                result[i, j, m] = -total * result[i, j, j]
