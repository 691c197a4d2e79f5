"""The members of the regressors and classifiers beyond their predictions."""

import functools
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..._numeric import Array
from ...data.cohort import Cohort, as_cohort
from ...data.curves import Curves
from ...fda.markers.decompose import decompose
from ...fda.markers.settings import fitted_with, for_each, settings_of, unfitted
from ...fda.pace.estimator import PACE
from ...numerics.sample import Sample
from .examination import Inapplicable, Probe
from .rows import row_probes

FitMarker = Callable[[PACE, Curves], PACE]


def regressor_probes(cohort: Cohort, y: Array | Curves) -> list[Probe]:
    """`y` is in the order of the subjects."""
    weights = _some_weights(len(cohort))
    probes = [
        Probe("predict(X)", lambda fit: fit.predict(cohort)),
        *row_probes("predict", cohort),
        Probe("score(X, y)", lambda fit: fit.score(cohort, y), lambda fit: _r2(fit, cohort, y, None)),
        Probe(
            "score(X, y, sample_weight)",
            lambda fit: fit.score(cohort, y, weights),
            lambda fit: _r2(fit, cohort, y, weights),
            is_variant=True,
        ),
        Probe.of_attribute("pace_", lambda fit: _each_alone(fit, cohort, PACE(), _fitted)),
        Probe("implausible(X)", lambda fit: fit.implausible(cohort)),
    ]
    if isinstance(y, Curves):
        probes.append(Probe.of_attribute("response_", lambda fit: _response_alone(fit, y)))
    return probes


def classifier_probes(X: Curves | Cohort, y: Any, resamples: Array | None) -> list[Probe]:
    """`resamples` are those that R was given, if the classifier is bagged."""
    weights = _some_weights(len(X))

    def accuracy(fit: Any, by: Array | None) -> float:
        return float(np.average(fit.predict(X) == np.ravel(y), weights=by))

    if resamples is None:
        cohort = as_cohort(X)
        fit_marker = functools.partial(_decomposed, unit_free=not cohort.is_one_marker)
        own = Probe.of_attribute("pace_", lambda fit: _each_alone(fit, cohort, None, fit_marker))
    else:
        own = Probe.of_attribute("resamples_", lambda fit: resamples)
    return [
        Probe("predict_proba(X)", lambda fit: fit.predict_proba(X)),
        Probe("predict(X)", lambda fit: fit.predict(X)),
        *row_probes("predict_proba", X, lambda fit: fit.classes_),
        *row_probes("predict", X),
        Probe("score(X, y)", lambda fit: fit.score(X, y), lambda fit: accuracy(fit, None)),
        Probe(
            "score(X, y, sample_weight)",
            lambda fit: fit.score(X, y, weights),
            lambda fit: accuracy(fit, weights),
            is_variant=True,
        ),
        own,
        Probe("implausible(X)", lambda fit: fit.implausible(X)),
    ]


def _some_weights(n: int) -> Array:
    return 1.0 + np.arange(n) % 3


def _r2(fit: Any, cohort: Cohort, y: Array | Curves, weights: Array | None) -> float:
    predicted = fit.predict(cohort)
    if isinstance(y, Curves):
        grid, mean = fit.response_grid_, fit.response_.mean_
        errors = [np.sum((one.values - np.interp(one.times, grid, own)) ** 2) for one, own in zip(y, predicted)]
        spreads = [np.sum((one.values - np.interp(one.times, grid, mean)) ** 2) for one in y]
    elif np.ptp(y) == 0:
        raise Inapplicable("R² has no formula for a constant outcome.")
    else:
        errors, spreads = list((y - predicted) ** 2), list((y - np.average(y, weights=weights)) ** 2)
    return float(1 - np.average(errors, weights=weights) / np.average(spreads, weights=weights))


def _each_alone(fit: Any, cohort: Cohort, default: PACE | None, fit_marker: FitMarker) -> Any:
    """What `pace_` should be: a fit of each marker by itself."""
    inner = fit.pace_ if isinstance(fit.pace_, Mapping) else {cohort.markers[0]: fit.pace_}
    found = {}
    for name, pace in for_each(fit.pace, cohort.markers, default).items():
        found[name] = fit_marker(_without_folds(pace, inner.get(name)), cohort.curves(name))
    return found if isinstance(fit.pace_, Mapping) else found[cohort.markers[0]]


def _response_alone(fit: Any, y: Curves) -> PACE:
    return _fitted(_without_folds(unfitted(fit.response, PACE()), fit.response_), y)


def _fitted(pace: PACE, curves: Curves) -> PACE:
    return pace.fit(curves)


def _decomposed(pace: PACE, curves: Curves, unit_free: bool) -> PACE:
    """As the classifiers fit a marker: with conditional scores and, among several markers, in standard units."""
    return fitted_with(pace, decompose(Sample.of(curves), settings_of(pace), True, unit_free))


def _without_folds(pace: Any, inner: Any) -> PACE:
    """The folds of "cv" came from the outer estimator's stream, so their bandwidth is taken from the `inner` fit."""
    by_folds = [name for name in ("bw_mean", "bw_cov") if getattr(pace, name) == "cv"]
    return pace.set_params(**{name: getattr(inner, f"{name}_", None) for name in by_folds})
