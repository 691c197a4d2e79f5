"""Least squares of one or more responses on scores and covariates, and a permutation test of it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from ..._numeric import Array
from ...rlang.random import RRandom

_ALIASED = 1e-7  # as in R's lm: a column is aliased once the earlier ones leave less than this share of it
_TIED = 1e-12  # values of R² that differ by rounding alone
_CELLS_PER_BLOCK = 2_000_000  # of permuted responses, which bounds their memory


@dataclass(frozen=True)
class LeastSquares:
    coefficients: Array  # (1 + columns, responses), with the intercepts first
    basis: Array  # (n, columns) orthonormal, for the centred design
    centred: Array  # (n, responses)

    @classmethod
    def of(cls, design: Array, responses: Array, names: Sequence[str]) -> "LeastSquares":
        n, width = design.shape
        if width >= n:
            raise ValueError(
                f"There are {width} scores and covariates, but only {n} subjects. Keep fewer components, with a lower "
                "fve or with n_components."
            )
        means, centred = design.mean(axis=0), responses - responses.mean(axis=0)
        basis, triangle = np.linalg.qr(design - means)
        is_aliased = np.abs(triangle.diagonal()) <= _ALIASED * np.linalg.norm(design - means, axis=0)
        if (is_aliased := is_aliased | (np.ptp(design, axis=0) == 0)).any():
            raise ValueError(
                f"{names[is_aliased.argmax()]!r} is constant, or a combination of the scores and covariates before "
                "it, so it has no coefficient. Leave it out, or keep fewer components."
            )
        slopes = scipy.linalg.solve_triangular(triangle, basis.T @ centred)
        return cls(np.vstack([responses.mean(axis=0) - means @ slopes, slopes]), basis, centred)

    @property
    def r2(self) -> float:
        """The explained share of all the responses' variance; NaN if they have none."""
        return float(self._explained(np.arange(len(self.basis))[None])[0])

    def p_value(self, n_permutations: int, stream: RRandom) -> float:
        """The share of permutations of the responses that are explained at least as well."""
        r2, most, reached = self.r2, max(1, _CELLS_PER_BLOCK // self.centred.size), 0
        for start in range(0, n_permutations, most):
            orders = stream.permutations(len(self.basis), min(most, n_permutations - start))
            reached += int((self._explained(orders) >= r2 - _TIED).sum())
        return np.nan if np.isnan(r2) else reached / n_permutations

    def _explained(self, orders: Array) -> Array:
        if not np.ptp(self.centred, axis=0).any():
            return np.full(len(orders), np.nan)
        explained = sum((response[orders] @ self.basis) ** 2 for response in self.centred.T)
        return np.sum(explained, axis=1) / (self.centred**2).sum()
