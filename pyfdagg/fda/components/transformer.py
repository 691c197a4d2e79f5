"""What PACE and MixedFPCA share as scikit-learn transformers: scores, fitted curves, and predicted visits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import chdtri

from ..._estimator import MatrixCurveEstimator, MatrixShape
from ..._numeric import Array, is_number, require_count, require_level
from ..._sklearn import TransformerMixin, check_is_fitted
from ..._state import any_curve
from ..._stored import Stored
from ..._types import CurvesLike
from ...data.curves import Curves, as_curves
from ...data.screening.intake import CurveIntake
from ...errors import require_choice
from ...numerics.sample import Sample, check_range, check_times, round_times
from ...numerics.scores import Scores
from .component_count import kept_count
from .derivatives import Smoother, default_bandwidth
from .wanted_visits import wanted_visits


@dataclass(frozen=True)
class Reconstruction(Stored):
    """Fitted curves on the grid, with a confidence band: each (n_curves, G)."""

    grid: Array
    fitted: Array
    lower: Array
    upper: Array


class ComponentTransformer(TransformerMixin, MatrixCurveEstimator):
    """Its state is a `ComponentsState`, with a `model` that scores curves."""

    out_of_range: str

    def score_covariances(self, X: CurvesLike) -> Array:
        """(n, K, K) the covariances of the scores of the new curves `X`, given their observations."""
        return np.asarray(self._score(X, "conditional", covariances=True).covariances)

    def inverse_transform(self, X: ArrayLike) -> Array:
        """(n, G) the curves that the scores `X`, which are (n, K), stand for, on `grid_`."""
        check_is_fitted(self)
        scores = np.asarray(X, dtype=float)
        if scores.ndim != 2 or scores.shape[1] != self.n_components_:
            raise ValueError(f"Scores must have shape (n, {self.n_components_}), not {scores.shape}.")
        return self.mean_ + scores @ self.eigenfunctions_.T

    def fitted_curves(
        self,
        X: CurvesLike | None = None,
        n_components: int | None = None,
        *,
        derivative: int = 0,
        bandwidth: float | None = None,
        kernel: str | None = None,
    ) -> Array:
        """(n, G) the curves `X`, or else the training curves, on `grid_`: fdapace's `fitted`.

        With `n_components`, only the first are used, and with 0 only the mean. A `derivative` of order 1 or 2 is that
        of a local polynomial through each fitted curve. Its `bandwidth` is by default fdapace's, and its `kernel`
        the Gaussian.
        """
        check_is_fitted(self)
        require_choice("derivative", derivative := require_count("derivative", derivative, 0), (0, 1, 2))
        if is_number(X):
            raise ValueError(f"The first argument is the curves. For R's K, write fitted_curves(n_components={X}).")
        count = kept_count(n_components, self.n_components_, least=0)
        scores = self.scores_ if X is None else self.transform(X)
        table = np.c_[self.mean_, self.eigenfunctions_[:, :count]]
        if derivative:
            table = self._smoother("bandwidth", bandwidth, kernel, derivative).of_table(
                self.grid_, table, derivative, derivative
            )
        elif bandwidth is not None or kernel is not None:
            raise ValueError("bandwidth and kernel are for a derivative. Pass derivative=1 or 2.")
        return table[:, 0] + np.asarray(scores)[:, :count] @ table[:, 1:].T

    def reconstruct(
        self,
        X: CurvesLike | None = None,
        level: float = 0.95,
        band: str = "pointwise",
        *,
        n_components: int | None = None,
        variance: str = "all",
    ) -> Reconstruction:
        """Fitted curves with a "pointwise" or "simultaneous" `band` at `level`, for `X` or else the training curves.

        The band is for the curve without its noise; `predict_visits` has intervals for observations. PACE's band
        reflects the scores' uncertainty alone. MixedFPCA's adds that of the mean and of the dropped components.

        With `n_components`, the curves use only the first. As in fdapace, the band still has the `variance` of "all"
        the scores; "kept" gives the band of Yao, Müller and Wang for just those components.
        """
        check_is_fitted(self)
        require_choice("band", band, ("pointwise", "simultaneous"))
        require_choice("variance", variance, ("all", "kept"))
        require_level(level)
        count = kept_count(n_components, self.n_components_)
        scores = Scores(self.scores_, self.score_covariances_) if X is None else self._score(X, "conditional", True)
        if scores.covariances is None:
            raise ValueError(
                "Integrated scores have no bands, and dense curves get those by default. Pass the curves as X, or "
                "use inverse_transform(scores_)."
            )
        uncertain = slice(count if variance == "kept" else None)
        values, vectors = np.linalg.eigh(scores.covariances[:, uncertain, uncertain])
        spread = np.einsum("ngk,nk->ng", (self.eigenfunctions_[:, uncertain] @ vectors) ** 2, np.maximum(values, 0))
        spread += self._variance_beyond_scores()
        half = np.sqrt(chdtri(1 if band == "pointwise" else count, 1 - level) * spread)
        fitted = self.inverse_transform(scores.values * (np.arange(self.n_components_) < count))
        return Reconstruction(self.grid_, fitted, fitted - half, fitted + half)

    def predict_visits(
        self, X: CurvesLike, times: Sequence[ArrayLike] | Mapping[Any, ArrayLike] | Curves, level: float = 0.95
    ) -> pd.DataFrame:
        """Each curve of `X` at other times: a table of id, time, fitted, lower and upper, in the order of `times`.

        `times` has an array for each curve, possibly empty; or it is a dict of them by id. The interval is for a new
        observation, noise included, and covers it with the probability `level`.
        """
        require_level(level)
        curves, sample = self._new_curves(X)
        subject, wanted = wanted_visits(curves, times)
        check_times(curves.ids, subject, round_times(wanted), self.grid_, self.out_of_range, 0.0)
        fitted, reach = self._visits(sample, subject, wanted, level)
        columns = {"time": wanted, "fitted": fitted, "lower": fitted - reach, "upper": fitted + reach}
        return pd.DataFrame({"id": pd.Series(curves.ids[subject], dtype=object).infer_objects(), **columns})

    def get_feature_names_out(self, input_features: ArrayLike | None = None) -> Array:
        """The names of the scores: fpc1, fpc2, ... `input_features` is there for scikit-learn, and has no effect."""
        check_is_fitted(self)
        return np.array([f"fpc{k + 1}" for k in range(self.n_components_)], dtype=object)

    def _visits(self, sample: Sample, subject: Array, times: Array, level: float) -> tuple[Array, Array]:
        """The fitted values, and half the widths of their intervals."""
        raise NotImplementedError

    def _smoother(self, name: str, bandwidth: float | None, kernel: str | None, order: int) -> Smoother:
        """For a derivative of that order."""
        if bandwidth is None:
            bandwidth = default_bandwidth(self.grid_, self.eigenvalues_, self.sigma2_, order)
        return Smoother.checked(name, bandwidth, "gauss" if kernel is None else kernel)

    def _variance_beyond_scores(self) -> Array | float:
        return 0.0

    def _training_curves(self, X: CurvesLike) -> tuple[Curves, MatrixShape, CurveIntake]:
        given, shape = self._training_input(X)
        curves = as_curves(given)
        return curves, shape, CurveIntake.of(curves)

    def _works(self) -> bool:
        curve = any_curve(self.grid_)
        fits = self.reconstruct(curve).lower.shape == (1, len(self.grid_)) and len(self.transform(curve)) == 1
        return fits and len(self.predict_visits(curve, [curve.times])) == len(curve.times)

    def _new_curves(self, X: Any) -> tuple[Curves, Sample]:
        curves = self._screened(X)
        sample = Sample.of(curves)
        check_range(curves, sample, self.grid_, self.out_of_range)
        return curves, sample

    def _score(self, X: Any, method: str, covariances: bool) -> Scores:
        sample = self._new_curves(X)[1]
        return self._fitted.model.score(sample, method, covariances)


def checked_weights(given: Any, n: int) -> Array:
    weights = np.asarray(given, dtype=float)
    if weights.shape != (n,):
        raise ValueError(f"sample_weight needs one weight for each of {n} curves, not shape {weights.shape}.")
    if not (np.isfinite(weights).all() and (weights >= 0).all() and weights.any()):
        raise ValueError("sample_weight must be finite, non-negative and not all zero.")
    # Weights that average below one are shares, not counts: they must not shrink the sample size.
    return weights / min(1.0, weights[weights > 0].mean())


def require_components(asked: Any, found: int) -> None:
    if isinstance(asked, int) and found < asked:
        raise ValueError(f"n_components={asked}, but only {found} components are available for these curves.")
