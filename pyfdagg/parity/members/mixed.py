"""The members of an unpenalised MixedFPCA, by the textbook formulas in the mean, covariance and noise that nlme has."""

import functools
from typing import Any

import numpy as np

from ..._numeric import Array
from ...data.curves import Curves
from ...fda.mixed.knots import basis_for
from ...numerics.interpolation import trapezoid_weights
from ...numerics.sample import Sample
from ...numerics.scores import Scores
from ...numerics.spline_basis import Basis
from .examination import Probe
from .transformers import PROBED, AtTimes, transformer_probes


def mixed_probes(curves: Curves, n_basis: int) -> list[Probe]:
    at_times, new = functools.partial(_as_splines, basis_for(Sample.of(curves), n_basis)), curves[:PROBED]
    formulas = {
        "n_basis_": lambda fit: n_basis,
        "n_components_": lambda fit: n_basis,
        "sigma2_floored_": lambda fit: False,
        "noise_variance_": lambda fit: np.full(len(fit.grid_), fit.sigma2_),
        "fitted_covariance_": lambda fit: fit.covariance_,
        "eigenvalues_": lambda fit: _eigenvalues(fit)[:n_basis],
        "cumulative_fve_": lambda fit: _eigenvalues(fit).cumsum()[:n_basis] / _eigenvalues(fit).sum(),
        "scores_": lambda fit: _posterior(fit, curves, at_times).values,
        "score_covariances_": lambda fit: _posterior(fit, curves, at_times).covariances,
    }
    return [
        *(Probe.of_attribute(name, formula) for name, formula in formulas.items()),
        Probe("eigenfunctions_", _products, lambda fit: {"outer": fit.covariance_, "inner": np.diag(fit.eigenvalues_)}),
        Probe("transform(X)", lambda fit: np.asarray(fit.transform(new)), lambda fit: fit.scores_[:PROBED]),
        Probe(
            "score_covariances(X)", lambda fit: fit.score_covariances(new), lambda fit: fit.score_covariances_[:PROBED]
        ),
        *transformer_probes(curves, at_times),
    ]


def _as_splines(basis: Basis, fit: Any, functions: Array, times: Array) -> Array:
    return basis.design(times) @ np.linalg.lstsq(basis.design(fit.grid_), functions)[0]


def _eigenvalues(fit: Any) -> Array:
    roots = np.sqrt(trapezoid_weights(fit.grid_))
    return np.linalg.eigvalsh(fit.covariance_ * np.outer(roots, roots))[::-1]


def _products(fit: Any) -> dict[str, Array]:
    """These fix the eigenfunctions but for their signs, and stay well conditioned where eigenvalues tie."""
    loadings = fit.eigenfunctions_ * np.sqrt(fit.eigenvalues_)
    return {"outer": loadings @ loadings.T, "inner": (loadings.T * trapezoid_weights(fit.grid_)) @ loadings}


def _posterior(fit: Any, curves: Curves, at_times: AtTimes) -> Scores:
    """Each curve's scores by ridge regression on its own visits."""
    roots, noise = np.sqrt(fit.eigenvalues_), np.sqrt(fit.sigma2_)
    table = at_times(fit, np.c_[fit.mean_, fit.eigenfunctions_ * roots], curves.times)
    residuals, loadings = (curves.values - table[:, 0]) / noise, table[:, 1:] / noise
    values, covariances = [], []
    for rows in map(slice, curves.offsets[:-1], curves.offsets[1:]):
        solver = roots[:, None] * np.linalg.pinv(np.vstack([loadings[rows], np.eye(len(roots))]))
        values.append(solver[:, : -len(roots)] @ residuals[rows])
        covariances.append(solver @ solver.T)
    return Scores(np.array(values), np.array(covariances))
