"""What a classifier of curves answers, and its checks against the R pipeline's answer."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import expit

from ...._numeric import Array
from ...judge import Bound, check, is_like
from ...probabilities import check_probabilities
from ...tolerances import CEILING, TOLERANCES
from ...trial import sensitivity
from ...verdicts import Check, agree, by_stage


@dataclass(frozen=True)
class ModelAnswer:
    """What one fitted estimator says."""

    n_components: Array | None  # (B,)
    oob_errors: Array | None  # (B,); None unless it is bagged
    probabilities: Array  # (new, C)
    predicted: Array  # (new,) positions among the sorted labels
    oob_probabilities: Array | None = None  # (n, C); this and the next are None unless it is bagged
    oob_error: float | None = None
    calibration: Array | None = None  # the coefficients, if it is calibrated
    inclusion: Array | None = None  # for a cohort: the share of the members that use each marker and covariate


@dataclass(frozen=True)
class PipelineAnswer:
    models: Mapping[tuple[str, str], ModelAnswer]  # by classifier and aggregation
    tuned: Mapping[str, Any]  # the settings that the subject chose for itself


def stages(
    ours: PipelineAnswer, r: dict[str, Any], moved: list[dict[str, Any]], codes: Array, bagged: bool
) -> list[Check]:
    """`moved` holds R's answers to jittered input."""
    checks = []
    for (name, label), model in ours.models.items():
        expected = r["probabilities"][name]
        bounds = {
            part: sensitivity(expected[part], [other["probabilities"][name][part] for other in moved])
            for part in ("oob_errors", label)
        }
        checks.append(check("n_components", model.n_components, r["n_components"], "exact"))
        if "inclusion" in r:
            checks.append(check(f"{name} inclusion", model.inclusion, np.atleast_1d(r["inclusion"][name]), "estimate"))
        if bagged:
            errors = expected["oob_errors"]
            checks.append(check(f"{name} oob_errors", model.oob_errors, errors, "pipeline", bounds["oob_errors"]))
            checks += _out_of_bag(name, codes, model, expected, [other["probabilities"][name] for other in moved])
        stage, probabilities = f"{name} {label}", expected[label]
        checks.append(check_probabilities(stage, model.probabilities, probabilities, "pipeline", bounds[label]))
        checks.append(_check_predicted(f"{name} predicted", model.predicted, probabilities, bounds[label]))
        if label.startswith(("bayesian", "monotone")):
            calibrated = _calibrated(expected["mean"], model.calibration)
            checks.append(
                check_probabilities(f"{name} calibration", calibrated, probabilities, "pipeline", bounds[label])
            )
    return by_stage(checks)


def _out_of_bag(
    name: str, codes: Array, model: ModelAnswer, r: dict[str, Any], moved: list[dict[str, Any]]
) -> list[Check]:
    if (expected := r.get("oob")) is None:  # a recording need not hold these
        return []
    seen = ~np.isnan(expected[:, 0])
    bound = sensitivity(expected[seen], [other["oob"][seen] for other in moved])
    found = check_probabilities(f"{name} oob_probabilities", model.oob_probabilities, expected, "pipeline", bound)
    if not agree([found]) or model.oob_probabilities is None:
        return [found]
    wrong = model.oob_probabilities[seen].argmax(axis=1) != np.asarray(codes)[seen]
    return [found, check(f"{name} oob_error", model.oob_error, wrong.mean() if seen.any() else np.nan, "estimate")]


def _calibrated(mean: Array, coefficients: Array | None) -> Array | None:
    """What the estimator's coefficients make of R's mean probabilities; None if they cannot be coefficients."""
    modelled = mean[:, 1:] if mean.shape[1] == 2 else mean
    if coefficients is None or not is_like(coefficients, np.empty((modelled.shape[1], 2))):
        return None
    shares = expit(coefficients[:, 0] + coefficients[:, 1] * modelled)
    return np.hstack([1 - shares, shares]) if mean.shape[1] == 2 else shares / shares.sum(axis=1, keepdims=True)


def _check_predicted(stage: str, found: Array, probabilities: Array, bound: Bound) -> Check:
    """R's most probable class or, where classes tie to within the tolerance, any of those."""
    expected = probabilities.argmax(axis=1)
    if is_like(found, expected):
        margin = TOLERANCES["pipeline"].limit + np.minimum(bound.size, CEILING)
        tied = probabilities >= probabilities.max(axis=1, keepdims=True) - margin
        expected = np.where((tied & (np.arange(tied.shape[1]) == found[:, None])).any(axis=1), found, expected)
    return check(stage, found, expected, "exact")
