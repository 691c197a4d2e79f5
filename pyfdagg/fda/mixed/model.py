"""A fitted mixed model: how it scores curves, and predicts their values at other times."""

import dataclasses
from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, lazy
from ..._stored import Stored
from ...numerics.sample import Sample
from ...numerics.scores import Scores, normal_reach
from ...numerics.spline_basis import Basis
from .knots import progress
from .posterior import Block, Posterior, blocks_of
from .spread import Spread, own_scatter


@dataclass(frozen=True)
class MixedModel(Stored):
    """Functions are spline coefficients, in the basis' standardised units. Beyond the knots they are constant."""

    basis: Basis
    mean: Array  # (p,)
    doubts: Array  # (p, d) a root of the covariance that the mean's error adds to a fitted curve
    functions: Array  # (p, L) every eigenfunction, times the root of its eigenvalue
    roots: Array  # (L,) of the eigenvalues, in the data's units
    mixing: Array  # (L, L) from a curve's independent factors to its scores, each over its root
    log_noise: Array  # (p,)
    n_components: int
    unit: float  # the standard deviation of all values, in standardised units
    spread: Spread | None  # without it, intervals are the model's own normal ones

    def check(self) -> None:
        """Raise unless the shapes agree. The kernels do not check bounds, and a model may come from a file."""
        size, kept = self.basis.size, len(self.roots)
        shapes = (
            self.mean.shape,
            self.log_noise.shape,
            self.doubts.shape[:-1],
            self.functions.shape,
            self.mixing.shape,
        )
        if shapes != ((size,), (size,), (size,), (size, kept), (kept, kept)) or not 0 < self.n_components <= kept:
            raise ValueError("The model's components are inconsistent.")

    @lazy
    def loadings(self) -> Array:
        """(p, L) of the independent factors."""
        return self.functions @ self.mixing

    def noise_at(self, times: Array, rank: int) -> Array:
        """The variance of the noise and of the components after the first `rank`, in the unit of the values."""
        functions = dataclasses.replace(self.basis, waves=np.c_[self.log_noise, self.functions[:, rank:]])
        values = functions.design(times)
        return self.basis.scale**2 * (np.exp(values[:, 0]) + np.vecdot(values[:, 1:], values[:, 1:]))

    def posterior(self, block: Block) -> Posterior:
        return Posterior(block.summaries(self.log_noise), self.mean, self.loadings)

    def score(self, sample: Sample, method: str = "conditional", covariances: bool = False) -> Scores:
        """Expected scores, given a curve's observations and the whole covariance. There is no other `method`."""
        to_scores, values, spreads = (self.mixing.T * self.roots)[:, : self.n_components], [], []
        for posterior in map(self.posterior, blocks_of(sample, self.basis)):
            values.append(posterior.factors @ to_scores)
            if covariances:
                halves = posterior.roots @ to_scores
                spreads.append(halves.mT @ halves)
        return Scores(np.concatenate(values), np.concatenate(spreads) if covariances else None)

    def log_likelihood(self, sample: Sample) -> float:
        """Of the values in their own unit."""
        total = 0.0
        for block in blocks_of(sample, self.basis):
            weighting = block.design @ self.log_noise / 2 + np.log(self.basis.scale)
            total += block.weights @ self.posterior(block).log_densities - block.weights[block.subject] @ weighting
        return float(total)

    def predict(self, sample: Sample, subject: Array, times: Array, level: float) -> tuple[Array, Array]:
        """For visits in the order of their subjects: the fitted values, and half the widths of their intervals."""
        fitted, reach = np.empty(len(times)), np.empty(len(times))
        for block in blocks_of(sample, self.basis):
            rows = slice(*np.searchsorted(subject, [block.first, block.first + len(block.weights)]))
            fitted[rows], reach[rows] = self._predict(block, subject[rows] - block.first, times[rows], level)
        return fitted, reach

    def _predict(self, block: Block, subject: Array, times: Array, level: float) -> tuple[Array, Array]:
        posterior, design = self.posterior(block), self.basis.design(times)
        rows = design @ self.loadings
        parts = (design @ self.functions) * (posterior.factors @ self.mixing.T)[subject]
        kept, dropped = parts[:, : self.n_components].sum(axis=1), parts[:, self.n_components :].sum(axis=1)
        fitted = design @ (self.basis.centre / self.basis.scale + self.mean) + kept
        variance = posterior.variances(subject, rows) + dropped**2 + np.exp(design @ self.log_noise)
        variance += ((design @ self.doubts) ** 2).sum(axis=1)
        reach: Array | float
        if self.spread is None:
            reach = normal_reach(level)
        else:
            scatter = own_scatter(posterior.distances, posterior.data.counts)[subject]
            reach = self.spread.reach(fitted / self.unit, scatter, design @ progress(self.basis), level)
        return self.basis.scale * fitted, self.basis.scale * reach * np.sqrt(variance)
