"""MixedFPCA as a scikit-learn transformer."""

import inspect
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ..._numeric import Array, single_threaded_blas
from ..._types import CurvesLike
from ...data.screening.intake import CurveIntake
from ...errors import ConvergenceWarning, FitWarning, require_choice, warn
from ...numerics.eigen import explained
from ...numerics.sample import Sample
from ...numerics.scores import Scores
from ..components.design_checks import short_curves
from ..components.transformer import ComponentTransformer, checked_weights, require_components
from .fit import MixedFit, fit_mixed
from .options import MixedOptions
from .state import MixedState

_TOO_FEW_TIMES = 2


class MixedFPCA(ComponentTransformer):
    """Functional principal components by a penalised spline mixed model. It has no original in R.

    The data choose the smoothness of the mean and of the covariance, how the noise changes with time, and the number
    of components. Nothing depends on the units, and nothing is random. docs/method.md has the details.

    Parameters
    ----------
    n_components : a count. By default, all that make a difference to predicting a visit from the rest of its curve.
    fve : take instead the fewest components that explain this share of the variance.
    n_basis : the number of splines. By default 16, up to 40 for long curves, and no more than the distinct times.
    n_grid : points in `grid_`; by default at least 51. They are even unless that would miss a crowd of visits.
    penalty : False gives plain maximum likelihood, as `nlme::lme`: a free covariance of the splines' coefficients,
        constant noise, all components, and normal intervals. It suits a small `n_basis`; 2 is a random slope.
    out_of_range : "clamp" holds every function at its end values beyond the grid; "error" refuses.

    Attributes
    ----------
    grid_, mean_ : (G,)
    covariance_, fitted_covariance_ : (G, G) all of it, and all but the components that cannot be told from noise.
    eigenvalues_, cumulative_fve_ : (K,)
    eigenfunctions_ : (G, K) orthonormal under the trapezoid rule.
    scores_, score_covariances_ : (n, K) and (n, K, K), given each curve's observations.
    noise_variance_ : (G,) with the components that `fitted_covariance_` leaves out; a smaller `n_components` does not
        raise it. `sigma2_` is its average over the observations.
    sigma2_floored_ : always False.
    log_likelihood_ : of the training curves, at the estimates.
    n_components_, n_basis_

    Examples
    --------
    >>> from pyfdagg.datasets import make_scenario
    >>> X, _ = make_scenario(5, n=100, random_state=0)
    >>> MixedFPCA().fit(X).predict_visits(X[:2], [[1.0, 2.0], [5.0]]).shape
    (3, 5)
    """

    def __init__(
        self,
        *,
        n_components: int | None = None,
        fve: float | None = None,
        n_basis: int | None = None,
        n_grid: int | None = None,
        penalty: bool = True,
        out_of_range: str = "clamp",
    ) -> None:
        self.n_components = n_components
        self.fve = fve
        self.n_basis = n_basis
        self.n_grid = n_grid
        self.penalty = penalty
        self.out_of_range = out_of_range

    def fit(self, X: CurvesLike, y: object = None, sample_weight: ArrayLike | None = None) -> Self:
        """Fit to the curves `X`. `y` is there for scikit-learn's pipelines, and has no effect.

        A `sample_weight` of k counts a curve k times. A curve of weight 0 is scored but not fitted.
        """
        options = mixed_options_of(self)
        curves, shape, intake = self._training_curves(X)
        everyone = sample = Sample.of(curves)
        if sample_weight is not None:
            sample = everyone.reweighted(checked_weights(sample_weight, len(everyone.weights)))
        with single_threaded_blas():
            fit = fit_mixed(sample, options, covariances=True)
            is_whole = len(sample.weights) == len(everyone.weights)
            scores = fit.scores if is_whole else fit.model.score(everyone, covariances=True)
            return self._adopt_fit(fit, scores, intake, **shape)

    def transform(self, X: CurvesLike, method: str = "conditional") -> Array:
        """(n, K) the scores of the new curves `X`. The only `method` is conditional expectation."""
        require_choice("method", method, ("conditional",))
        return self._score(X, method, covariances=False).values

    def _adopt_fit(self, fit: MixedFit, scores: Scores, intake: CurveIntake, **more: Any) -> Self:
        """Make `fit` its own, and warn of what is doubtful in it."""
        self._adopt(_state_of(fit, scores, intake=intake, **more))
        _warn_of_doubts(fit)
        return self

    def _visits(self, sample: Sample, subject: Array, times: Array, level: float) -> tuple[Array, Array]:
        return self._fitted.model.predict(sample, subject, times, level)

    def _variance_beyond_scores(self) -> Array:
        model = self._fitted.model
        beyond = model.basis.design(self.grid_) @ np.c_[model.doubts, model.functions[:, model.n_components :]]
        return ((model.basis.scale * beyond) ** 2).sum(axis=1)


_PARAMETERS = list(inspect.signature(MixedFPCA).parameters)


def mixed_options_of(estimator: MixedFPCA) -> MixedOptions:
    """The estimator's parameters, checked."""
    return MixedOptions.checked({name: getattr(estimator, name) for name in _PARAMETERS})


def _state_of(fit: MixedFit, scores: Scores, **more: Any) -> MixedState:
    model, sample, count = fit.model, fit.scored, fit.model.n_components
    require_components(fit.options.n_components, count)
    design, scale = model.basis.design(fit.grid), model.basis.scale
    loadings, noise = scale * design @ model.functions, model.noise_at(sample.distinct, fit.rank)
    return MixedState(
        model=model,
        grid_=fit.grid,
        mean_=design @ (model.basis.centre + scale * model.mean),
        covariance_=loadings @ loadings.T,
        fitted_covariance_=loadings[:, : fit.rank] @ loadings[:, : fit.rank].T,
        eigenvalues_=model.roots[:count] ** 2,
        eigenfunctions_=loadings[:, :count] / model.roots[:count],
        cumulative_fve_=explained(model.roots**2)[:count],
        n_components_=count,
        n_basis_=model.basis.size,
        noise_variance_=model.noise_at(fit.grid, fit.rank),
        sigma2_=float(np.average(noise, weights=sample.time_weights)),
        sigma2_floored_=False,
        scores_=scores.values,
        score_covariances_=scores.covariances,
        log_likelihood_=model.log_likelihood(sample),
        **more,
    )


def _warn_of_doubts(fit: MixedFit) -> None:
    if not fit.converged:
        remedy = "Check the values for gross errors." if fit.options.penalty else "Lower n_basis, or use the penalty."
        warn(f"MixedFPCA's search stopped short of the maximum. {remedy}", ConvergenceWarning)
    for guess in filter(None, (short_curves(fit.scored), _unknown_noise(fit))):
        warn(guess, FitWarning)


def _unknown_noise(fit: MixedFit) -> str:
    """A free covariance of all the times can take up any of the noise. From three times on, the prior decides."""
    times = len(fit.scored.distinct)
    if times > (_TOO_FEW_TIMES if fit.options.penalty else fit.model.basis.size):
        return ""
    return (
        f"With {times} distinct times{'' if fit.options.penalty else ' and as many splines'}, noise cannot be told "
        "from differences between curves. The noise variance, the eigenvalues and the bands are guesses. Predictions "
        "of a subject's unseen visits at those times do not depend on that."
    )
