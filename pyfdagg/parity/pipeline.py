"""The bagged classifier against the pipeline in r_reference/, on the same resamples."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._numeric import Array
from ..bridge import requests
from ..bridge.session import Request
from ..curves import Curves
from ..ensemble.estimators import BaggedFPCClassifier
from ..pace.estimator import PACE
from .classifiers import probability_overlay
from .trial import UNSTABLE, Trial, jitter
from .verdicts import KNOWN, MISMATCH, Check, Comparison, agree, check

_AGGREGATIONS: dict[str, dict[str, Any]] = {
    "mean": {"aggregation": "mean"},
    "majority": {"aggregation": "majority"},
    "oob_weight": {"aggregation": "oob_weight"},
    "bayesian_train": {"calibration": "train"},
    "bayesian_oob": {},
}


def compare_pipeline(
    trial: Trial,
    curves: Curves,
    codes: Array,
    new: Curves,
    resamples: Array,
    learners: Mapping[str, Mapping[str, Any]],
    options: Mapping[str, Any],
    stock: bool = True,
    new_times: str = "exact",
) -> Comparison:
    """Every aggregation of each classifier in `learners`, which maps names to settings."""
    result, codes, resamples = trial.result, np.asarray(codes, int), np.asarray(resamples, int)

    def request(exact: bool, k: int = 0) -> Request:
        moved = Curves(curves.times, jitter(curves.values, k), curves.offsets, curves.ids) if k else curves
        return requests.pipeline(moved, codes, resamples, learners, options, new_times, exact, 0, new=new)

    def native() -> tuple[dict[str, Any], int]:
        found: dict[str, Any] = {}
        repaired = 0
        for name, settings in learners.items():
            pace = PACE.from_r_options(options, 0, new_times=new_times)
            for label, params in _AGGREGATIONS.items():
                if label == "bayesian_oob" and all(len(set(rows)) == len(codes) for rows in resamples):
                    continue
                model = BaggedFPCClassifier(name, pace=pace, classifier_params=settings, tune=False, **params)
                model.fit(curves, codes, resamples)
                found |= {"n_components": model.n_components_, f"{name} oob_errors": model.oob_errors_}
                found[f"{name} {label}"] = model.predict_proba(new)
            repaired += model.resample_counts_["singular_covariance"] + model.resample_counts_["failed"]
        return found, repaired

    answer = trial.r(request(True))
    outcome, refusal = trial.native(native)
    if outcome is None:
        return result.refusals(refusal, answer.error)
    ours, repaired = outcome
    result.python_seconds = (result.python_seconds or 0) / len(_AGGREGATIONS)  # R gets them all from one fit
    if answer.error:
        note = (
            f"R stops at a resample that pyfdagg repairs or leaves out, and counts ({repaired} in all): {answer.error}"
        )
        return result.end(KNOWN, note) if repaired else result.refusals(None, answer.error)
    r = _flatten(answer.value)
    checks = _stages(ours, r, {})
    if not agree(checks):
        checks = _stages(ours, r, trial.sensitivity(r, lambda k: request(True, k), _flatten))
    shown = f"{next(iter(learners))} bayesian_train"
    result.overlays = [probability_overlay(f"{shown}: probability, sorted", ours[shown], r[shown])]
    unchanged = trial.follow_up(request(False)) if stock and agree(checks) else None
    if unchanged is None:
        return result.conclude(checks)
    result.r_seconds = unchanged.seconds
    found = [] if unchanged.error else _stages(ours, _flatten(unchanged.value), {})
    if agree(found) and found:
        return result.conclude(checks)
    result.stock_error = max((one.error for one in found if one.verdict == MISMATCH), default=np.inf)
    cause = (
        f"With unchanged fdapace, results differ by {result.stock_error:.1e}; R agrees once its interpolation is exact."
    )
    return result.conclude(checks, (cause,))


def _flatten(found: dict[str, Any]) -> dict[str, Any]:
    each = {f"{name} {key}": value for name, parts in found["probabilities"].items() for key, value in parts.items()}
    return {"n_components": found["n_components"]} | each


def _stages(ours: dict[str, Any], r: dict[str, Any], bounds: Mapping[str, float]) -> list[Check]:
    return [
        check(name, value, r[name], "exact" if name == "n_components" else "pipeline", bounds.get(name, 0.0), UNSTABLE)
        for name, value in ours.items()
    ]
