"""The methods that PACE and MixedFPCA share, each with its formula in the mean, the components and the scores."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats

from ..._numeric import EPS, Array
from ...data.curves import Curves
from ..judge import Bound
from ..tolerances import SAFETY
from .examination import Probe
from .rows import row_probes

PROBED = 5  # training curves that are scored again
_NORMAL_REACH = stats.norm.ppf(0.975)  # of the default level
_VISITS = np.array([0.13, 0.5, 0.94])  # as shares of the grid's range
_ROOT = "a band is the root of a variance, which may be rounding."
AtTimes = Callable[[Any, Array, Array], Array]  # a fit, (G, k) functions on its grid and (m,) times give (m, k)


def transformer_probes(curves: Curves, at_times: AtTimes) -> list[Probe]:
    """The formulas take `transform` and `score_covariances` as given, so each estimator has probes for those."""
    new = curves[:PROBED]

    def scores(fit: Any) -> Array:
        return np.asarray(fit.transform(new))

    return [
        Probe("fit_transform(X)", lambda fit: np.asarray(fit.fit_transform(curves))[:PROBED], scores),
        *row_probes("transform", new, _names),
        Probe("get_feature_names_out()", lambda fit: fit.get_feature_names_out(), _names),
        Probe("inverse_transform(scores_)", lambda fit: fit.inverse_transform(fit.scores_), _training_curves),
        Probe("fitted_curves()", lambda fit: fit.fitted_curves(), _training_curves),
        Probe("fitted_curves(X)", lambda fit: fit.fitted_curves(new), lambda fit: curves_of(fit, scores(fit))),
        Probe(
            "fitted_curves(n_components=1)",
            lambda fit: fit.fitted_curves(n_components=1),
            lambda fit: curves_of(fit, fit.scores_[:, :1]),
            is_variant=True,
        ),
        Probe("fitted_curves(derivative=1)", lambda fit: fit.fitted_curves(derivative=1), is_variant=True),
        Probe(
            "reconstruct()",
            lambda fit: fit.reconstruct(),
            lambda fit: _band(fit, fit.scores_, fit.score_covariances_),
            _rounding_of_a_root,
        ),
        Probe(
            "reconstruct(X)",
            lambda fit: fit.reconstruct(new),
            lambda fit: _band(fit, scores(fit), fit.score_covariances(new)),
            _rounding_of_a_root,
        ),
        Probe(
            'reconstruct(X, 0.8, "simultaneous")',
            lambda fit: fit.reconstruct(new, 0.8, "simultaneous"),
            is_variant=True,
        ),
        Probe(
            "predict_visits(X, times)",
            lambda fit: fit.predict_visits(new, [_visit_times(fit)] * len(new)),
            lambda fit: _visits(fit, new, at_times),
            _rounding_of_a_root,
        ),
        Probe(
            "predict_visits(X, times, 0.8)",
            lambda fit: fit.predict_visits(new, [_visit_times(fit)] * len(new), 0.8),
            is_variant=True,
        ),
        Probe("implausible(X)", lambda fit: fit.implausible(new)),
    ]


def curves_of(fit: Any, scores: Array) -> Array:
    """(n, G) from the scores of the first components."""
    return fit.mean_ + scores @ fit.eigenfunctions_[:, : scores.shape[1]].T


def _training_curves(fit: Any) -> Array:
    return curves_of(fit, fit.scores_)


def _names(fit: Any) -> list[str]:
    return [f"fpc{k}" for k in range(1, len(fit.eigenvalues_) + 1)]


def _variances(functions: Array, covariances: Array) -> Array:
    """(n, m) of each curve at the times of the (m, K) `functions`."""
    return np.einsum("mk,nkl,ml->nm", functions, covariances, functions)


def _band(fit: Any, scores: Array, covariances: Array | None) -> dict[str, Array] | None:
    """Integrated scores have no covariances, and so no band."""
    if covariances is None:
        return None
    values, vectors = np.linalg.eigh(covariances)  # fdapace's can have negative eigenvalues, which count as zero
    definite = (vectors * np.maximum(values, 0)[:, None]) @ vectors.mT
    fitted, reach = curves_of(fit, scores), _NORMAL_REACH * np.sqrt(np.abs(_variances(fit.eigenfunctions_, definite)))
    return {"grid": fit.grid_, "fitted": fitted, "lower": fitted - reach, "upper": fitted + reach}


def _visit_times(fit: Any) -> Array:
    return fit.grid_[0] + np.ptp(fit.grid_) * _VISITS


def _visits(fit: Any, new: Curves, at_times: AtTimes) -> dict[str, Array]:
    times = _visit_times(fit)
    table = at_times(fit, np.c_[fit.mean_, fit.eigenfunctions_], times)
    fitted = table[:, 0] + np.asarray(fit.transform(new)) @ table[:, 1:].T
    reach = _NORMAL_REACH * np.sqrt(np.maximum(_variances(table[:, 1:], fit.score_covariances(new)), 0) + fit.sigma2_)
    columns = {"fitted": fitted, "lower": fitted - reach, "upper": fitted + reach}
    visits = {"id": np.repeat(new.ids, len(times)), "time": np.tile(times, len(new))}
    return visits | {name: column.ravel() for name, column in columns.items()}


def _rounding_of_a_root(fit: Any) -> Bound:
    return Bound(SAFETY * np.sqrt(EPS * np.abs(fit.covariance_).max()), _ROOT)
