"""Expectation and maximisation for a mixture of Gaussians, each with a covariance matrix of its own."""

import numpy as np

from .._numeric import Array, kernel

# A cluster lies in a plane if a column's variance within it, given the earlier columns, is this share of the whole.
_COLLAPSED = 1e-12
_LOG_TWO_PI = float(np.log(2 * np.pi))


@kernel
def expect(points: Array, weights: Array, means: Array, covariances: Array, shares: Array, work: Array) -> float:
    """The log-likelihood, or NaN if a cluster has collapsed. `shares` (n, k) gets each point's probabilities.

    `work` is (p + 1, p).
    """
    (n, p), k = points.shape, len(weights)
    root, whitened = work[:p], work[p]
    for c in range(k):
        constant = np.log(weights[c]) - p * _LOG_TWO_PI / 2
        for a in range(p):
            square = 0.0
            for other in range(k):
                square += weights[other] * (covariances[other, a, a] + means[other, a] ** 2)
            for b in range(a + 1):
                left = covariances[c, a, b]
                for j in range(b):
                    left -= root[a, j] * root[b, j]
                if a == b and not left > _COLLAPSED * square:
                    return np.nan
                root[a, b] = np.sqrt(left) if a == b else left / root[b, b]
            constant -= np.log(root[a, a])
        for i in range(n):
            distance = 0.0
            for a in range(p):
                left = points[i, a] - means[c, a]
                for j in range(a):
                    left -= root[a, j] * whitened[j]
                whitened[a] = left / root[a, a]
                distance += whitened[a] ** 2
            shares[i, c] = constant - distance / 2
    log_likelihood = 0.0
    for i in range(n):
        largest, total = -np.inf, 0.0
        for c in range(k):
            largest = shares[i, c] if shares[i, c] > largest else largest
        for c in range(k):
            shares[i, c] = np.exp(shares[i, c] - largest)
            total += shares[i, c]
        for c in range(k):
            shares[i, c] /= total
        log_likelihood += largest + np.log(total)
    return log_likelihood


@kernel
def maximise(points: Array, shares: Array, weights: Array, means: Array, covariances: Array) -> None:
    """Fill the last three with their estimates, for points that belong to the clusters in those `shares`."""
    (n, p), k = points.shape, len(weights)
    for c in range(k):
        size = 0.0
        for i in range(n):
            size += shares[i, c]
        weights[c] = size / n
        for a in range(p):
            total = 0.0
            for i in range(n):
                total += shares[i, c] * points[i, a]
            means[c, a] = total / size
            for b in range(a + 1):
                total = 0.0
                for i in range(n):
                    total += shares[i, c] * (points[i, a] - means[c, a]) * (points[i, b] - means[c, b])
                covariances[c, a, b] = covariances[c, b, a] = total / size
