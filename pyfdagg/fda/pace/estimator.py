"""PACE as a scikit-learn transformer."""

import inspect
from collections.abc import Mapping
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from ..._numeric import Array
from ..._types import CurvesLike, RSeed
from ...data.curves import checksum
from ...data.screening.intake import CurveIntake
from ...errors import FitWarning, NoiseFloorWarning, require_choice, warn
from ...numerics.eigen import explained
from ...numerics.interpolation import interpolate_rows
from ...numerics.sample import Sample
from ...numerics.scores import Scores, normal_reach
from ..components.transformer import checked_weights, require_components
from . import r_options
from .fit import Fit, fit_pace
from .fit_methods import FittedPACE
from .options import Options
from .state import PACEState
from .warning_signs import doubts_about

Tabulated = tuple[ArrayLike, ArrayLike]  # times, and a function's values there


class PACE(FittedPACE):
    """Functional principal components by conditional expectation (Yao, Müller and Wang 2005), as `fdapace::FPCA`.

    None always means fdapace's default for the data at hand. docs/r-names.md gives each parameter's R name.

    Parameters
    ----------
    kernel : "gauss", "epan", "rect", "quar" or "gausvar"
    bw_mean, bw_cov : a bandwidth, or "gcv", "gmean_gcv" or "cv". By default 5% and 10% of the time range.
    n_components : a count, "aic" or "bic". By default the fewest that explain `fve` of the variance.
    max_components : the most components kept for the covariance of a curve.
    n_grid : points in the work grid.
    data_type : "sparse", "dense" or "dense_missing". Detected by default.
    estimation : "smooth" or "cross_sectional" mean and covariance.
    scoring : "conditional" or "integration", for `scores_`. `shrink` shrinks integrated scores.
    error : whether values carry measurement noise. `sigma2` fixes its variance.
    rho : a variance to score with in place of the noise variance, or "trunc" or "ridge" to choose one.
    mean, covariance : known functions, each a pair (times, values).
    out_percent : the part of the time range to keep. `rotation_cut` is the part that gives the noise variance.
    n_folds, one_se : folds of "cv", and whether to take the widest bandwidth within one standard error.
    binning, n_bins : "auto", "force" or "off", and the number of bins.
    user_grid : report functions at the observed times.
    fit_eigenvalues : also regress the raw covariances on the eigenfunctions, giving `regressed_eigenvalues_`.
    fve_covariance : the share of variance in `fitted_covariance_`, which also scores new curves.
    new_times : "fdapace" scores new curves as its `predict` does, "exact" by the published formula.
    out_of_range : "clamp" holds the mean and eigenfunctions at their end values beyond the grid; "error" refuses.
    random_state : the seed of R's `set.seed`, for the folds.

    Attributes
    ----------
    grid_, mean_ : (G,)
    covariance_, fitted_covariance_ : (G, G) the smoothed surface, and the one rebuilt from its eigenfunctions.
    eigenvalues_, cumulative_fve_ : (K,)
    eigenfunctions_ : (G, K)
    scores_ : (n, K) fdapace's `xiEst`.
    score_covariances_ : (n, K, K) fdapace's `xiVar`; None for integrated scores.
    sigma2_, sigma2_floored_, rho_, bw_mean_, bw_cov_, n_components_, data_type_

    Examples
    --------
    >>> from pyfdagg.datasets import make_scenario
    >>> X, _ = make_scenario(5, n=100, random_state=0)
    >>> PACE(n_components=2).fit(X).scores_.shape
    (100, 2)
    """

    def __init__(
        self,
        *,
        kernel: str | None = None,
        bw_mean: float | str | None = None,
        bw_cov: float | str | None = None,
        n_components: int | str | None = None,
        fve: float = 0.99,
        max_components: int | None = None,
        n_grid: int | None = None,
        data_type: str | None = None,
        estimation: str | None = None,
        scoring: str | None = None,
        shrink: bool = False,
        error: bool = True,
        sigma2: float | None = None,
        rho: float | str | None = None,
        mean: Tabulated | None = None,
        covariance: Tabulated | None = None,
        out_percent: tuple[float, float] = (0.0, 1.0),
        rotation_cut: tuple[float, float] = (0.25, 0.75),
        n_folds: int = 10,
        one_se: bool = False,
        binning: str = "auto",
        n_bins: int | None = None,
        user_grid: bool = False,
        fit_eigenvalues: bool = False,
        fve_covariance: float | None = None,
        new_times: str = "fdapace",
        out_of_range: str = "clamp",
        random_state: RSeed | np.random.Generator = None,
    ) -> None:
        self.kernel = kernel
        self.bw_mean = bw_mean
        self.bw_cov = bw_cov
        self.n_components = n_components
        self.fve = fve
        self.max_components = max_components
        self.n_grid = n_grid
        self.data_type = data_type
        self.estimation = estimation
        self.scoring = scoring
        self.shrink = shrink
        self.error = error
        self.sigma2 = sigma2
        self.rho = rho
        self.mean = mean
        self.covariance = covariance
        self.out_percent = out_percent
        self.rotation_cut = rotation_cut
        self.n_folds = n_folds
        self.one_se = one_se
        self.binning = binning
        self.n_bins = n_bins
        self.user_grid = user_grid
        self.fit_eigenvalues = fit_eigenvalues
        self.fve_covariance = fve_covariance
        self.new_times = new_times
        self.out_of_range = out_of_range
        self.random_state = random_state

    @classmethod
    def from_r_options(cls, options: Mapping[str, Any] | None = None, seed: RSeed = None, **params: Any) -> Self:
        """The estimator for ``set.seed(seed); FPCA(Ly, Lt, options)``. `params` sets those that fdapace lacks."""
        return cls(**{**r_options.from_r(options or {}), "random_state": seed, **params})

    def to_r_options(self) -> dict[str, Any]:
        """The `optns` that make `FPCA` do the same."""
        options_of(self)
        changed = {}
        for name, default in _DEFAULTS.items():
            value = getattr(self, name)
            if value is not None and (default is None or not np.array_equal(value, default)):
                changed[name] = value
        return r_options.to_r(changed)

    def fit(self, X: CurvesLike, y: object = None, sample_weight: ArrayLike | None = None) -> Self:
        """Fit to the curves `X`. `y` is there for scikit-learn's pipelines, and has no effect.

        A `sample_weight` of k counts a curve k times. A curve of weight 0 is scored but not fitted.
        """
        options = options_of(self)
        curves, shape, intake = self._training_curves(X)
        sample = Sample.of(curves)
        weights = None if sample_weight is None else checked_weights(sample_weight, len(curves))
        fit = fit_pace(sample if weights is None else sample.reweighted(weights), options, covariances=True)
        scores = fit.scores
        if weights is not None and not weights.all():
            scores = fit.model.score(sample, fit.options.scoring, covariances=True)
            scores.values[weights > 0] = fit.scores.values
            if scores.covariances is not None:
                scores.covariances[weights > 0] = fit.scores.covariances
        return self._adopt_fit(fit, scores, intake, checksum=checksum(curves, weights), **shape)

    def transform(self, X: CurvesLike, method: str = "conditional") -> Array:
        """(n, K) the scores of the new curves `X`: `predict()$scores`, with `method` for its `xiMethod`."""
        require_choice("method", method, ("conditional", "integration"))
        return self._score(X, method, covariances=False).values

    def _adopt_fit(self, fit: Fit, scores: Scores, intake: CurveIntake, **more: Any) -> Self:
        """Make `fit` its own, and warn of what is doubtful in it."""
        self._adopt(_state_of(fit, scores, intake=intake, **more))
        _warn_of_doubts(fit)
        return self

    def _options(self) -> Options:
        return options_of(self)

    def _visits(self, sample: Sample, subject: Array, times: Array, level: float) -> tuple[Array, Array]:
        scores = self._fitted.model.score(sample, "conditional", covariances=True)
        assert scores.covariances is not None
        functions = interpolate_rows(self.grid_, self.eigenfunctions_, times)
        fitted = np.interp(times, self.grid_, self.mean_) + np.vecdot(functions, scores.values[subject])
        variance = np.zeros(len(times))
        for k in range(self.n_components_):
            variance += functions[:, k] * np.vecdot(functions, scores.covariances[subject, k])
        return fitted, normal_reach(level) * np.sqrt(np.maximum(variance, 0) + self.sigma2_)


_DEFAULTS = {name: parameter.default for name, parameter in inspect.signature(PACE).parameters.items()}


def options_of(pace: PACE) -> Options:
    """The estimator's parameters, checked."""
    return Options.checked({name: getattr(pace, name) for name in _DEFAULTS})


def _state_of(fit: Fit, scores: Scores, **more: Any) -> PACEState:
    model, basis = fit.model, fit.model.basis
    count, loadings = model.n_components, basis.loadings[:, : model.rank]
    require_components(fit.options.n_components, count)
    return PACEState(
        model=model,
        grid_=basis.knots,
        mean_=model.mean,
        covariance_=fit.covariance.surface,
        fitted_covariance_=loadings @ loadings.T,
        eigenvalues_=basis.eigenvalues[:count],
        eigenfunctions_=basis.functions[:, :count],
        cumulative_fve_=explained(basis.eigenvalues)[:count],
        regressed_eigenvalues_=fit.regressed_eigenvalues,
        n_components_=count,
        data_type_=fit.options.data_type,
        sigma2_=fit.covariance.sigma2,
        sigma2_floored_=fit.floored,
        rho_=fit.rho,
        bw_mean_=fit.bw_mean,
        bw_cov_=fit.covariance.bandwidth,
        scores_=scores.values,
        score_covariances_=scores.covariances,
        **more,
    )


def _warn_of_doubts(fit: Fit) -> None:
    if fit.floored:
        warn(
            "The estimated noise variance is negative and was floored at 1e-6, as in fdapace. Scores then follow "
            "every observation closely and can be erratic; consider a wider bw_cov, or a given sigma2 "
            "(userBwCov and userSigma2, in fdapace's names).",
            NoiseFloorWarning,
        )
    for caution in fit.cautions:
        warn(caution)
    if doubts := doubts_about(fit):
        warn(doubts, FitWarning)
