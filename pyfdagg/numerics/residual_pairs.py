"""Products of residuals within a curve: the raw covariances."""

from dataclasses import dataclass

import numpy as np
import scipy

from .._numeric import Array, lazy
from ..errors import SizeLimitError
from .sample import Sample

MAX_PAIRS = 30_000_000


@dataclass(frozen=True)
class Pairs:
    """Weighted products at ordered pairs of times."""

    s: Array
    t: Array
    weight: Array
    product: Array

    def __getitem__(self, rows: Array) -> "Pairs":
        return Pairs(self.s[rows], self.t[rows], self.weight[rows], self.product[rows])

    def merged(self) -> "Pairs":
        """One row for each distinct pair of times, sorted by `s`."""
        rows = self[np.lexsort((self.t, self.s))]
        starts = np.flatnonzero(np.r_[True, (np.diff(rows.s) != 0) | (np.diff(rows.t) != 0)])
        weight = np.add.reduceat(rows.weight, starts)
        product = np.add.reduceat(rows.weight * rows.product, starts) / weight
        return Pairs(rows.s[starts], rows.t[starts], weight, product)


@dataclass(frozen=True)
class RawCovariance:
    """The residuals whose products are smoothed. The default Gaussian fit never lists the pairs."""

    sample: Sample
    residuals: Array  # (N,)
    diagonal: bool  # squares count as products: the data are free of noise
    pooled: bool  # dense data: fdapace averages over curves first, and counts each pair of times once

    @lazy
    def table(self) -> Pairs:
        """One row for each distinct pair of times, sorted by `s`."""
        sample = self.sample
        _require_pairs(min(int((sample.counts**2).sum()), len(sample.distinct) ** 2))
        weight = self._cross(np.ones(len(self.residuals)))
        weight.sort_indices()
        cells = weight.tocoo()
        keep = self.diagonal | (cells.row != cells.col)
        first, second, total = cells.row[keep], cells.col[keep], cells.data[keep]
        sums = self._cross(self.residuals)
        sums.sort_indices()
        product = np.asarray(sums[first, second]).ravel() / total
        counted = np.ones(len(total)) if self.pooled else total
        return Pairs(sample.distinct[first], sample.distinct[second], counted, product)

    @lazy
    def scatter(self) -> float:
        """The sum of squares of the products about their means in `table`."""
        if self.pooled:
            return 0.0
        squares = self.residuals**2
        per_curve = np.bincount(self.sample.subject, squares) ** 2
        if not self.diagonal:
            per_curve -= np.bincount(self.sample.subject, squares**2)
        return max(0.0, float(per_curve @ self.sample.weights - self.table.weight @ self.table.product**2))

    def listed(self) -> Pairs:
        """Every product, in the order in which fdapace deals them into folds."""
        if self.pooled:
            return self.table
        sample = self.sample
        partners = sample.counts[sample.subject]
        _require_pairs(int(partners.sum()))
        first = np.repeat(np.arange(len(partners)), partners)
        second = np.arange(len(first)) - (partners.cumsum() - partners - sample.offsets[sample.subject])[first]
        if not self.diagonal:
            first, second = first[first != second], second[first != second]
        product = self.residuals[first] * self.residuals[second]
        return Pairs(sample.times[first], sample.times[second], sample.observation_weights[first], product)

    def _cross(self, values: Array) -> "scipy.sparse.csr_matrix":
        sample = self.sample
        shape = (len(sample.weights), len(sample.distinct))
        plain = scipy.sparse.csr_matrix((values, sample.where, sample.offsets), shape)
        weighted = scipy.sparse.csr_matrix((values * sample.observation_weights, sample.where, sample.offsets), shape)
        return plain.T.tocsr() @ weighted


def _require_pairs(count: int) -> None:
    if count > MAX_PAIRS:
        raise SizeLimitError(
            f"These options need all {count:,} pairs of observations within curves; the limit is {MAX_PAIRS:,}. "
            "Use the Gaussian kernel with a fixed, wider bandwidth, or n_bins."
        )
