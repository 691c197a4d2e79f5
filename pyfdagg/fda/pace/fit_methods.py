"""What fdapace does with a finished fit: `predict`, `SelectK` and `FPCAder`."""

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._numeric import EPS, Array, is_number, require_count, require_positive
from ..._sklearn import check_is_fitted
from ..._stored import Stored
from ..._types import CurvesLike
from ...data.curves import as_curves, checksum
from ...errors import NotPortedError, require_choice, warn
from ...numerics.sample import Sample
from ...numerics.scores import Components, Residuals
from ..components import derivatives as of_derivatives
from ..components.component_count import Selection, kept_count, select_count
from ..components.derivatives import Derivatives, Smoother
from ..components.transformer import ComponentTransformer
from .fit import binned, criterion_noise
from .options import Options

_USUAL_FVE = 0.95
_EVEN = 1e-6  # the most by which the steps of an even grid differ, as a share of one


@dataclass(frozen=True)
class Prediction(Stored):
    """The scores of new curves, and the curves that they stand for, on the grid."""

    grid: Array  # (G,)
    scores: Array  # (n, K)
    curves: Array  # (n, G)


class FittedPACE(ComponentTransformer):
    """Its state is a `PACEState`."""

    def predict_curves(
        self,
        X: CurvesLike,
        n_components: int | None = None,
        *,
        sigma2: float | None = None,
        method: str = "conditional",
    ) -> Prediction:
        """The scores of the new curves `X`, and the curves that they stand for: fdapace's `predict`.

        With `n_components`, only the first are used. `method` is "conditional" or "integration".

        `sigma2` is the noise variance to score with. The components stay as they are, which they would not in a new
        fit with that `sigma2`.
        """
        check_is_fitted(self)
        require_choice("method", method, ("conditional", "integration"))
        count, model = kept_count(n_components, self.n_components_), self._fitted.model
        if sigma2 is not None:
            noise = 0.0 if is_number(sigma2) and sigma2 == 0 else require_positive("sigma2", sigma2)
            if method == "integration" and not model.shrink:
                warn("sigma2 has no effect on integrated scores, unless the fit has shrink=True.")
            model = dataclasses.replace(model, noise=noise)
        scores = model.score(self._new_curves(X)[1], method).values[:, :count]
        return Prediction(self.grid_, scores, self.mean_ + scores @ self.eigenfunctions_[:, :count].T)

    def select_components(
        self, criterion: str | int = "fve", X: CurvesLike | None = None, *, fve: float | None = None
    ) -> Selection:
        """How many of the fit's components a `criterion` would keep: fdapace's `SelectK`.

        "fve" takes the fewest that explain the share `fve`, by default 0.95. "aic" and "bic" need the training
        curves as `X`, and take the last count before the criterion first rises. A number is that count itself,
        if the fit has so many.
        """
        check_is_fitted(self)
        criterion = criterion.lower() if isinstance(criterion, str) else criterion
        if not is_number(criterion):
            require_choice("criterion", criterion, ("fve", "aic", "bic"))
        if criterion == "fve":
            self._verify(X)
            return self._by_share(_USUAL_FVE if fve is None else fve)
        if fve is not None:
            raise ValueError(f'fve is for criterion="fve", not {criterion!r}.')
        if not isinstance(criterion, str):
            self._verify(X)
            return Selection(kept_count(require_count("criterion", criterion), self.n_components_), None)
        sample, options = self._training_sample(X, criterion.upper())
        sample = sample.restricted(sample.times_on(self.grid_)[sample.where])
        noise = criterion_noise(sample, self.grid_, options, self.sigma2_, self._fitted.model.noise)
        is_dense = options.data_type == "dense"
        return Selection(
            *select_count(sample, self.mean_, self._fitted.model.basis, self.n_components_, noise, criterion, is_dense)
        )

    def derivatives(
        self,
        X: CurvesLike | None = None,
        *,
        order: int = 1,
        method: str = "fpc",
        bandwidth: float | None = None,
        bw_mean: float | None = None,
        bw_cov: float | None = None,
        kernel: str = "gauss",
    ) -> Derivatives:
        """Derivatives of the mean, of the components and of the training curves: fdapace's `FPCAder`.

        Parameters
        ----------
        X : the training curves, which "fpc1" and "dpc" need.
        order : 1, or with "fpc" also 2.
        method : "fpc" smooths the mean and each eigenfunction. "fpc1" finds their slopes from the observations. "dpc"
            finds the derivatives' own principal components, and new scores.
        bandwidth : for both `bw_mean` and `bw_cov`. By default 10% of the time range for each order, or 5% if there
            is next to no noise.
        kernel : that of the smoothers, as in `PACE`.
        """
        check_is_fitted(self)
        require_choice("method", method, of_derivatives.METHODS)
        order = require_count("order", order)
        require_choice(f'order of method "{method}"', order, (1, 2) if method == "fpc" else (1,))
        for_mean, for_functions = self._smoothers(bandwidth, bw_mean, bw_cov, kernel, order)
        grid = self.grid_
        if method == "fpc":
            self._verify(X)
            functions = for_functions.of_table(grid, self.eigenfunctions_, order, order)
            return Derivatives(grid, for_mean.of_table(grid, self.mean_, order, order), functions, self.scores_.copy())

        sample = self._whole_sample(X, f'method="{method}"')
        mean, residuals = for_mean.of_mean(sample, grid, 2, 1), of_derivatives.residuals_of(sample, for_mean)
        if method == "fpc1":
            basis = Components(grid, self.eigenvalues_, self.eigenfunctions_)
            functions = of_derivatives.functions_from_products(sample, residuals, basis, for_functions)
            return Derivatives(grid, mean, functions, self.scores_.copy())
        own, cross, variances = of_derivatives.own_components(self.covariance_, grid, for_functions)
        model, curves = self._fitted.model, Residuals(sample.times, residuals, sample.offsets)
        fitted = Components(grid, model.basis.eigenvalues[: model.rank], model.basis.functions[:, : model.rank])
        scores, spread = of_derivatives.own_scores(curves, fitted, max(self.sigma2_, model.noise), cross, variances)
        return Derivatives(grid, mean, own.functions, scores, own.eigenvalues, spread)

    def _options(self) -> Options:
        raise NotImplementedError

    def _by_share(self, share: Any) -> Selection:
        if not (is_number(share) and 0 <= share <= 1):
            raise ValueError(f"fve must be a fraction between 0 and 1, not {share!r}.")
        if not (enough := self.cumulative_fve_ > share - EPS).any():
            raise ValueError(
                f"The fit's {self.n_components_} components explain {self.cumulative_fve_[-1]:.6g} of the variance, "
                f"and not {share:g}. Fit with a higher fve."
            )
        return Selection(int(enough.argmax()) + 1, float(self.cumulative_fve_[enough.argmax()]))

    def _smoothers(self, both: Any, bw_mean: Any, bw_cov: Any, kernel: str, order: int) -> tuple[Smoother, Smoother]:
        if bw_mean is None and bw_cov is None:
            return (self._smoother("bandwidth", both, kernel, order),) * 2
        if both is not None or bw_mean is None or bw_cov is None:
            raise ValueError("Give either bandwidth, or both bw_mean and bw_cov.")
        return Smoother.checked("bw_mean", bw_mean, kernel), Smoother.checked("bw_cov", bw_cov, kernel)

    def _verify(self, X: Any) -> None:
        if X is None:
            return
        curves = as_curves(X)
        if len(curves) != len(self.scores_) or self._fitted.checksum not in (None, checksum(curves)):
            raise ValueError("X must be the curves that were fitted, in the same order, and fitted without weights.")

    def _training_sample(self, X: Any, what: str) -> tuple[Sample, Options]:
        """The curves as the fit saw them, and its options."""
        if X is None:
            raise ValueError(f"{what} needs the training curves, which a fit does not keep. Pass them as X.")
        self._verify(X)
        sample = Sample.of(as_curves(X))
        options = self._options().resolved(sample)
        return binned(sample, options, [])[0], options

    def _whole_sample(self, X: Any, what: str) -> Sample:
        """The same, for a method that needs an even grid over all the times."""
        sample, options = self._training_sample(X, what)
        steps = np.diff(self.grid_)
        if options.out_percent != (0, 1) or np.ptp(steps) > _EVEN * steps.mean():
            raise NotPortedError(
                f"{what} needs an even grid over all the times. Fit without out_percent and user_grid, or use "
                'method="fpc".'
            )
        return sample
