"""PACE without its dependence on the unit of the values, which comes from fdapace's fixed noise floor and its rho."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...numerics.sample import Sample
from ...numerics.scores import Scores
from ..components.design_checks import require_variation
from .fit import Fit, fit_pace
from .options import Options


def fit_in_standard_units(sample: Sample, options: Options, covariances: bool) -> Fit:
    """Fit to values of mean 0 and variance 1. The options and the result are in the sample's own unit."""
    require_variation(sample, "PACE")
    centre = float(np.average(sample.values, weights=sample.observation_weights))
    scale = float(np.sqrt(np.average((sample.values - centre) ** 2, weights=sample.observation_weights)))
    standard = replace(sample, values=(sample.values - centre) / scale)
    return _restored(fit_pace(standard, _standardised(options, centre, scale), covariances), centre, scale)


def _standardised(options: Options, centre: float, scale: float) -> Options:
    mean, covariance = options.mean, options.covariance
    return replace(
        options,
        sigma2=_times(options.sigma2, scale**-2),
        rho=options.rho if isinstance(options.rho, str) else _times(options.rho, scale**-2),
        mean=None if mean is None else (mean[0], (mean[1] - centre) / scale),
        covariance=None if covariance is None else (covariance[0], covariance[1] / scale**2),
    )


def _restored(fit: Fit, centre: float, scale: float) -> Fit:
    model, covariance, square = fit.model, fit.covariance, scale**2
    basis = replace(model.basis, eigenvalues=model.basis.eigenvalues * square)
    return replace(
        fit,
        model=replace(model, basis=basis, mean=centre + scale * model.mean, noise=model.noise * square),
        scored=replace(fit.scored, values=centre + scale * fit.scored.values),
        residuals=replace(fit.residuals, values=scale * fit.residuals.values),
        scores=Scores(scale * fit.scores.values, _times(fit.scores.covariances, square)),
        covariance=replace(
            covariance, surface=covariance.surface * square, sigma2=covariance.sigma2 * square, source=None
        ),
        rho=_times(fit.rho, square),
        regressed_eigenvalues=_times(fit.regressed_eigenvalues, square),
    )


def _times(amount: Any, factor: float) -> Any:
    return None if amount is None else amount * factor
