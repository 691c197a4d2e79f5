"""What its observations say about each curve, under given parameters.

With B its design, a curve's standardised values are B (mean + loadings z) + noise, where z is standard normal.
Their covariance is V = B S B' + N, with S = loadings loadings', and the noise variances on the diagonal of N.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, lazy
from ...numerics.sample import Sample
from ...numerics.spline_basis import Basis, Summaries
from ...numerics.spline_density import apply, apply_each, inverse_roots

_BLOCK_CURVES, _BLOCK_VALUES = 256, 50_000  # so that a block's matrices stay in the cache
_LEAST_FREEDOM = 1e-12  # one less a leverage, below which only rounding is left


@dataclass(frozen=True)
class Block:
    """Consecutive curves of a sample, on a basis."""

    design: Array  # (N, p)
    values: Array  # (N,) standardised
    offsets: Array  # (n + 1,)
    weights: Array  # (n,)
    first: int  # the place of its first curve in the sample

    @lazy
    def subject(self) -> Array:
        return np.repeat(np.arange(len(self.weights)), np.diff(self.offsets))

    def summaries(self, log_noise: Array) -> Summaries:
        """With each observation divided by its noise's standard deviation. `log_noise` (p,) is that of the variance."""
        factor = np.exp(-self.design @ log_noise / 2)
        return Summaries.of(self.design * factor[:, None], self.values * factor, self.offsets)


def blocks_of(sample: Sample, basis: Basis) -> Iterator[Block]:
    start = 0
    while start < len(sample.weights):
        fitting = int(np.searchsorted(sample.offsets, sample.offsets[start] + _BLOCK_VALUES)) - 1
        stop = min(max(fitting, start + 1), start + _BLOCK_CURVES)
        offsets = sample.offsets[start : stop + 1]
        rows = slice(offsets[0], offsets[-1])
        design = basis.design(sample.times[rows])
        values = basis.standardised(design, sample.values[rows])
        yield Block(design, values, offsets - offsets[0], sample.weights[start:stop], start)
        start = stop


class Posterior:
    """Of each curve's factors z. `noise` is the variance that is left after the weighting of `data`."""

    def __init__(self, data: Summaries, mean: Array, loadings: Array, noise: float = 1.0) -> None:
        self.data, self.loadings, self.noise = data, loadings, noise
        self._half, gram = data.times_loadings(loadings)
        self._cross, self._squares = data.about(mean)
        # With W a curve's root, its factors have the covariance noise W'W.
        self.roots = inverse_roots(gram, np.full(gram.shape[:2], noise))
        self._white = apply(self.roots, self._cross @ loadings)

    @lazy
    def factors(self) -> Array:
        """(n, r) their means."""
        return apply(self.roots.mT, self._white)

    @lazy
    def distances(self) -> Array:
        """(n,) r' inv(V) r, for the residuals r about the mean."""
        return np.maximum(self._squares - np.vecdot(self._white, self._white), 0) / self.noise

    @lazy
    def log_densities(self) -> Array:
        """(n,) of the weighted values."""
        counts, rank = self.data.counts, self.loadings.shape[1]
        pivots = np.log(self.roots.diagonal(axis1=1, axis2=2)).sum(axis=1)
        return pivots - (self.distances + (counts - rank) * np.log(self.noise) + counts * np.log(2 * np.pi)) / 2

    @lazy
    def pulls(self) -> Array:
        """(n, p) B' inv(V) r: the gradient of the log density in the mean."""
        return (self._cross - apply(self._half, self.factors)) / self.noise

    @lazy
    def informations(self) -> Array:
        """(n, p, p) B' inv(V) B: its curvature."""
        explained = self.roots @ self._half.mT
        return (self.data.gram - explained.mT @ explained) / self.noise

    @property
    def resolutions(self) -> Array:
        """(n, r, r) the same for the factors: the part of their covariance that the observations remove."""
        return np.eye(self.loadings.shape[1]) - self.noise * self.roots.mT @ self.roots

    def variances(self, subject: Array, rows: Array) -> Array:
        """The variance of each of (N, r) rows times the factors of its subject."""
        white = apply_each(self.roots, subject, rows)
        return self.noise * np.vecdot(white, white)

    def shifts(self, subject: Array, rows: Array) -> Array:
        """(N, r) the covariance of the same with those factors."""
        white = apply_each(self.roots, subject, rows)
        return self.noise * apply_each(np.ascontiguousarray(self.roots.mT), subject, white)


@dataclass(frozen=True)
class LeftOut:
    """Each observation, as the other observations of its curve predict it. All are (N,)."""

    errors: Array  # observed less predicted
    variances: Array  # of those, by the model
    noise_shares: Array  # the noise's part of that variance

    @classmethod
    def of(cls, block: Block, mean: Array, loadings: Array, log_noise: Array) -> tuple["LeftOut", Posterior]:
        posterior = Posterior(block.summaries(log_noise), mean, loadings)
        rows, noise = block.design @ loadings, np.exp(block.design @ log_noise)
        residuals = block.values - block.design @ mean - np.vecdot(rows, posterior.factors[block.subject])
        freedom = np.maximum(1 - posterior.variances(block.subject, rows) / noise, _LEAST_FREEDOM)
        return cls(residuals / freedom, noise / freedom, freedom), posterior

    @property
    def surprises(self) -> Array:
        """Each error over the noise variance. Times `Posterior.shifts`, it is what the visit did to the factors."""
        return self.errors / (self.variances * self.noise_shares)

    @property
    def squares(self) -> Array:
        """Each has the mean 1, if the model is right."""
        return self.errors**2 / self.variances
