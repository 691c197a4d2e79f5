"""One draw of the class-conditional model, and the class probabilities that it gives."""

from dataclasses import dataclass

import numpy as np

from ..._numeric import Array, softmax
from ..._stored import Stored
from ...numerics.spline_basis import Summaries
from ...numerics.spline_density import log_densities


@dataclass(frozen=True)
class Mixture(Stored):
    """Within a class, a curve is in one of S states, and in each it follows a Gaussian mixed model."""

    means: Array  # (C, p)
    loadings: Array  # (p, r); the first factor is a level
    shifts: Array  # (S,) the level's mean
    variances: Array  # (C, S, r) of the factors
    noises: Array  # (C, S)
    log_weights: Array  # (S,)
    log_priors: Array  # (C,)

    def check(self) -> None:
        """Raise unless the shapes agree. The kernel does not check bounds, and a model may come from a file."""
        shape = (len(self.means), len(self.shifts), self.loadings.shape[1])
        if self.variances.shape != shape or self.noises.shape != shape[:2] or not all(shape):
            raise ValueError("The mixture's arrays are inconsistent.")

    def log_joint(self, data: Summaries, gram: Array, codes: Array, allowance: float = 0.0) -> Array:
        """(n, S): the log density of each curve and each state, given the classes `codes` and Z'Z."""
        return self._log_joint(data, gram, codes, *data.about(self.means[codes]), allowance)

    def probabilities(self, data: Summaries, allowances: Array) -> Array:
        """(A, n, C) class probabilities, with each allowance added to the noise variance."""
        gram, n = data.times_loadings(self.loadings)[1], len(data.counts)
        found = np.empty((len(allowances), n, len(self.means)))
        for c, mean in enumerate(self.means):
            residuals = data.about(mean)
            each = np.array([self._log_joint(data, gram, np.full(n, c), *residuals, extra) for extra in allowances])
            top = each.max(axis=2)
            found[:, :, c] = top + np.log(np.exp(each - top[..., None]).sum(axis=2)) + self.log_priors[c]
        return softmax(found.reshape(-1, len(self.means))).reshape(found.shape)

    def _log_joint(
        self, data: Summaries, gram: Array, codes: Array, cross: Array, squares: Array, extra: float
    ) -> Array:
        model = (self.shifts, self.variances, self.noises + extra)
        return log_densities(gram, cross @ self.loadings, squares, data.counts, codes, *model) + self.log_weights
