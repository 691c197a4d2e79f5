"""The sampler's step for the factors' variances in each class. It takes a log chi-square as normal."""

import numpy as np
from scipy.special import digamma, polygamma

from ..._numeric import Array
from .priors import CLASS_SPREADS, RANK, pick


class ClassVariances:
    """Log variance = the factor's common part + the class's part + the pair's own, with the spreads drawn too."""

    def __init__(self, sizes: Array) -> None:
        n_classes = len(sizes)
        self.bias, self.error = digamma(sizes / 2)[:, None] + np.log(2), np.repeat(polygamma(1, sizes / 2), RANK)
        same_class = np.kron(np.eye(n_classes), np.ones((RANK, RANK)))
        same_factor = np.kron(np.ones((n_classes, n_classes)), np.eye(RANK))
        self.priors = np.array([a**2 * same_class + b**2 * np.eye(n_classes * RANK) for a, b in CLASS_SPREADS])
        self.roots = np.linalg.cholesky(self.priors)
        self.inverses = np.linalg.inv(self.priors + same_factor + np.diag(self.error))
        self.log_determinants = np.linalg.slogdet(self.inverses)[1]

    def draw(self, sums: Array, rng: np.random.Generator) -> tuple[Array, Array]:
        """From (C, RANK) sums of squares: each class's relative variances, and the (RANK,) common ones."""
        seen = np.log(sums) - self.bias
        k = pick((self.log_determinants - seen.ravel() @ self.inverses @ seen.ravel()) / 2, rng)
        # A draw from the prior, corrected by its misfit to the data, is a draw from the posterior.
        own, common = self.roots[k] @ rng.standard_normal(seen.size), rng.standard_normal(RANK)
        errors = np.sqrt(self.error) * rng.standard_normal(seen.size)
        misfit = self.inverses[k] @ ((seen - common).ravel() - own - errors)
        own, common = own + self.priors[k] @ misfit, common + misfit.reshape(seen.shape).sum(axis=0)
        return np.exp(own).reshape(seen.shape), np.exp(common)
