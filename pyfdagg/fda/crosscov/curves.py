"""The cross-covariance of two curves."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._numeric import Array, require_flag
from ..._stored import Stored
from ..._types import CurvesLike
from ...errors import NotPortedError, about, require_choice
from ...numerics.grids import SPARSE_GRID
from ...numerics.interpolation import between_cells, locate
from ...numerics.kernels import GAUSS, kernel_code
from ...numerics.scores import Residuals
from ...numerics.surface_smoothing import Points, require_determined
from ..smoothers import inputs
from . import dense
from .products import Products, can_be_listed
from .search import GAUSS_PEAK, SEARCHES, bounds_for, require_bandwidth_or_gauss, search_bandwidths
from .subjects import MeanLike, in_order_of, residuals
from .unlisted import UnlistedProducts


@dataclass(frozen=True)
class CrossCovariance(Stored):
    """What `cross_covariance` returns: Cov(X(s), Y(t)) on the two grids.

    Without smoothing, `bandwidth`, `score` and `raw` are None. So is `raw` if there are over 30 million products.
    """

    s_grid: Array
    t_grid: Array
    covariance: Array  # (len(s_grid), len(t_grid))
    bandwidth: Array | None = None  # (2,)
    score: float | None = None  # of generalised cross-validation
    raw: pd.DataFrame | None = None  # s, t, product, and the count of products that it is the mean of


def cross_covariance(
    X: CurvesLike,
    Y: CurvesLike,
    bandwidth: float | ArrayLike | None = None,
    *,
    x_mean: MeanLike | None = None,
    y_mean: MeanLike | None = None,
    kernel: str = "gauss",
    remove_diagonal: bool = False,
    smoother: str | None = "local",
    search: str = "auto",
) -> CrossCovariance:
    """Return the covariance of each time of `X` with each time of `Y`: fdapace's `GetCrCovYX`.

    If it is smoothed, it is given at 51 times of each.

    Parameters
    ----------
    X, Y : curves of the same subjects, which are matched by id. Each has its own times, which may repeat
        if the curves were made with `repeats="keep"`. That gives R's result, and averaging the repeats does not.
    bandwidth : one number, or one for each. By default they are searched for, which needs the Gaussian kernel.
    x_mean, y_mean : a fitted `PACE` or `MixedFPCA`, a pair (times, values), or a value for each distinct time. By
        default, a local line with PACE's default bandwidth.
    kernel : "gauss", "epan", "rect", "quar" or "gausvar", as in fdapace.
    remove_diagonal : leave out products at equal times, where the noise of the two may be correlated.
    smoother : "local" smooths the products of residuals. None gives the sample covariances of curves that share
        their times.
    search : "l-bfgs-b" or "grid", as in R. "auto" is the first, but goes on if that stalls short of the minimum.
    """
    if isinstance(search, str) and search == "bobyqa":
        raise NotPortedError('search="bobyqa" needs the R package minqa, and is not ported.')
    require_choice("search", search, SEARCHES)
    require_flag("remove_diagonal", remove_diagonal)
    code = kernel_code(kernel)
    with about("X"):
        first = inputs.screened(X, may_repeat=smoother is not None)
    with about("Y"):
        second = inputs.screened(Y, may_repeat=smoother is not None)
    second = in_order_of(first.ids, second)
    if len(first) < 2:
        raise ValueError("A covariance needs at least two subjects.")
    settings = {"bandwidth": bandwidth, "kernel": code != GAUSS, "search": search != "auto"}
    if not dense.is_smoothed(smoother, x_mean=x_mean, y_mean=y_mean, remove_diagonal=remove_diagonal, **settings):
        (s, left), (t, right) = dense.as_matrix(first), dense.as_matrix(second)
        return CrossCovariance(s, t, dense.pairwise_covariance(left, right))
    require_bandwidth_or_gauss(bandwidth, code)
    if bandwidth is not None and search != "auto":
        raise ValueError("Give either a bandwidth, or a search for one.")

    across = Residuals(first.times, residuals(first, "x_mean", x_mean), first.offsets)
    along = Residuals(second.times, residuals(second, "y_mean", y_mean), second.offsets)
    s, t = (np.linspace(curves.times.min(), curves.times.max(), SPARSE_GRID) for curves in (first, second))
    if can_be_listed(first.offsets, second.offsets):
        products = Products.of(across, along).as_in_fdapace()
        scored = _Scored.of_listed(products.off_diagonal() if remove_diagonal else products, (s, t), code)
    else:
        unlisted = UnlistedProducts(across, along, with_diagonal=not remove_diagonal)
        misfit = unlisted.misfit((s, t))
        scored = _Scored(unlisted, (s, t), code, misfit, misfit.count)
    if bandwidth is None:
        lower, upper = np.c_[bounds_for(first, "X"), bounds_for(second, "Y")]
        return scored.result(search_bandwidths(scored.cost, lower, upper, search))
    return scored.result(inputs.bandwidth_pair(bandwidth))


@dataclass(frozen=True)
class _Scored:
    """The smoothed products and their score, for any bandwidths."""

    products: Points
    grids: tuple[Array, Array]
    code: int
    squared_error: Callable[[Array], float]  # of a surface
    count: float  # of the products in it
    _costs: dict[tuple[float, float], float] = field(default_factory=dict)

    @classmethod
    def of_listed(cls, products: Products, grids: tuple[Array, Array], code: int) -> "_Scored":
        cells = locate(grids[0], products.s), locate(grids[1], products.t)

        def squared_error(surface: Array) -> float:
            errors = products.values - between_cells(surface, *cells)
            return float(errors @ errors)

        return cls(products, grids, code, squared_error, len(products.values))

    def cost(self, pair: Array) -> float:
        if (bandwidths := (pair[0], pair[1])) not in self._costs:
            surface = self.products.smooth(self.grids, bandwidths, self.code)
            self._costs[bandwidths] = np.inf if np.isnan(surface).any() else self._score(surface, bandwidths)
        return self._costs[bandwidths]

    def result(self, bandwidths: tuple[float, float]) -> CrossCovariance:
        products, grids = self.products, self.grids
        surface = require_determined(products.smooth(grids, bandwidths, self.code), grids, bandwidths)
        raw = None
        if isinstance(products, Products):
            raw = products.table()
        return CrossCovariance(*grids, surface, np.array(bandwidths), self._score(surface, bandwidths), raw)

    def _score(self, surface: Array, bandwidths: tuple[float, float]) -> float:
        freedom = np.prod([np.ptp(grid) * GAUSS_PEAK / h for grid, h in zip(self.grids, bandwidths)])
        return float(self.squared_error(surface) / (1 - freedom / self.count) ** 2)
