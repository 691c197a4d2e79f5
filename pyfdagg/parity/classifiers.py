"""The classifiers of score matrices against R's: exactly, or for the random ones by an equivalence test."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._numeric import Array
from ..bridge import requests
from ..bridge.session import Request
from ..classifiers.base import Training
from ..classifiers.registry import Learner
from .tolerances import TOLERANCES
from .trial import UNSTABLE, Trial, jitter
from .verdicts import KNOWN, MATCH, MISMATCH, Check, Comparison, Overlay, check

SEEDS = 40
_REPAIRED = "R gives no answer for a singular covariance or a tiny class; pyfdagg repairs it and says so."


def probability_overlay(title: str, ours: Array, theirs: Array) -> Overlay:
    order = np.argsort(theirs[:, -1])
    return Overlay(title, np.arange(1, len(order) + 1), ours[order, -1:], theirs[order, -1:])


def compare_classifier(
    trial: Trial, classifier: str, x: Array, codes: Array, new: Array, settings: Mapping[str, Any] | None = None
) -> Comparison:
    result, given = trial.result, dict(settings or {})
    learner, data = Learner.checked(classifier, given), Training.of(x, codes)
    if classifier == "rf" or (classifier == "gbm" and given.get("subsample") != 1):
        return _compare_distributions(trial, learner, data, new)
    answer = trial.r(requests.classifier(classifier, x, codes, new, given, 0))
    native, refusal = trial.native(lambda: (model := learner.fit(data, 0), model.probabilities(new)))
    if native is None:
        return result.refusals(refusal, answer.error)
    model, ours = native
    if answer.error or not np.isfinite(answer.value).all():
        said = answer.error or "its probabilities are NA."
        if model.singular:
            return result.end(KNOWN, f"{_REPAIRED} R: {said}")
        cause = _refusal_cause(learner, data)
        return result.end(KNOWN, f"{cause} R: {said}") if cause else result.refusals(None, said)
    found = check("probabilities", ours, answer.value, "probability")
    if found.verdict == MISMATCH and classifier != "gbm":  # trees do not move with the last digit
        bound = trial.sensitivity(
            {"p": answer.value},
            lambda k: requests.classifier(classifier, jitter(x, k), codes, new, given, 0),
            lambda value: {"p": value},
        )
        found = check("probabilities", ours, answer.value, "probability", bound["p"], UNSTABLE)
    result.overlays = [probability_overlay("Probability, sorted", ours, answer.value)]
    return result.conclude([found])


def _refusal_cause(learner: Learner, data: Training) -> str:
    counts, means, scatter = data.groups
    spread = np.sqrt(scatter.sum(axis=0).diagonal() / (counts.sum() - 1))
    if learner.classifier == "lda" and spread.min() < 1e-4:
        return (
            f"MASS takes a score whose spread is below 1e-4 for constant, whatever its unit; one is {spread.min():.1e}."
        )
    if learner.classifier == "lda" and not np.ptp(means, axis=0).any():
        return "MASS refuses classes with equal means; the answer is their shares."
    bag = counts.sum() * learner.settings.get("subsample", 0.5)
    if learner.classifier == "gbm" and bag <= 2 * learner.settings.get("node_size", 10) + 1:
        return "gbm refuses a node size near half the subsample; pyfdagg lowers it."
    return ""


def equivalence(ours: Array, theirs: Array) -> list[Check]:
    """Is our distribution over seeds R's? Both are (seeds, rows, classes). The margins are in the tolerance table."""
    spread = np.sqrt(theirs.var(axis=0, ddof=1).mean())
    gap = np.sqrt(np.mean((ours.mean(axis=0) - theirs.mean(axis=0)) ** 2))
    own = np.sqrt(ours.var(axis=0, ddof=1).mean())
    with np.errstate(divide="ignore", invalid="ignore"):
        errors = {"bias": gap / spread if gap else 0.0, "spread": abs(np.log(own / spread)) if own != spread else 0.0}
    limits = {name: TOLERANCES[name].limit for name in errors}
    return [Check(k, float(e), limits[k], MATCH if e <= limits[k] else MISMATCH) for k, e in errors.items()]


def _compare_distributions(trial: Trial, learner: Learner, data: Training, new: Array) -> Comparison:
    name = learner.classifier
    inputs = {"name": name, "x": data.x, "codes": data.y, "new": new, "settings": learner.settings}
    answer = trial.r(Request.of("run_classifier_repeatedly", requests.PACKAGES[name], 1, repeats=SEEDS, **inputs))
    ours, refusal = trial.native(lambda: np.array([learner.fit(data, k).probabilities(new) for k in range(SEEDS)]))
    if ours is None or answer.error:
        cause = _refusal_cause(learner, data) if ours is not None else ""
        return trial.result.end(KNOWN, cause) if cause else trial.result.refusals(refusal, answer.error)
    title = f"Probability over {SEEDS} seeds, sorted"
    trial.result.overlays = [probability_overlay(title, ours.mean(axis=0), answer.value.mean(axis=0))]
    return trial.result.conclude(equivalence(ours, answer.value))
