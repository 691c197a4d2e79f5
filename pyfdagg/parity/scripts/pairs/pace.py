"""A fitted PACE against an FPCA object and, where they differ, the first cause."""

import copy
import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...._estimator import state_of
from ...._numeric import Array
from ....data.curves import Curves, checksum
from ....errors import NotPortedError
from ....fda.pace.estimator import PACE
from ....rlang.values.plain import plain
from ....rlang.values.value import RValue
from ...components.pace.answer import PACEAnswer
from ...components.pace.assess import PlainFit
from ...components.pace.stages import LATER_STAGES, overlays
from ...components.pace.stored import StoredFPCA
from ...judge import check, distance, is_like, undecided
from ...tolerances import TOLERANCES
from ...verdicts import KNOWN, MATCH, MISMATCH, UNJUDGED, Comparison, Findings, agree, by_stage, worst_of
from ..calls.fpca import BANDWIDTHS, Recipe, against_refit
from ..calls.watched import Calls
from .settings import Difference, differences, with_settings
from .subjects import doubts_on_ids, order_by_curve, order_by_id, order_by_score, other_data

_EARLY_STAGES = {"grid": "grid", "bw_mean": "estimate", "mean": "estimate", "bw_cov": "estimate"}
_EARLY_STAGES |= {"covariance": "estimate", "sigma2": "estimate"}
_SAME = TOLERANCES["estimate"].limit
_REORDERED = "Python has the subjects in another order, so they were matched by their ids or their curves."
_NO_IDS = "The subjects are in another order, and the Python script keeps no Curves that show their ids."
_OTHER_IDS = "Both have the same curves, but under other ids."
_NO_DATA = "R's fit holds no data, so fdapace's own error in it cannot be worked out."


def judge_pace(result: Comparison, pace: PACE, fit: RValue, calls: Calls, curves: Sequence[Curves]) -> Comparison:
    """R's fit must be right for its data, and ours the same as a refit of those. `curves` are the Python script's."""
    entries = plain(fit)
    ours, theirs = PACEAnswer.of_estimator(pace), StoredFPCA.of(entries).answer
    result.beside, result.overlays = ours.beside(theirs), overlays(ours, theirs)
    own = _training_curves(pace, curves)
    try:
        recipe = Recipe.of_fit(fit, calls)
    except NotPortedError:
        return _without_data(result, pace, ours, theirs, entries["optns"])
    refit, ids, remarks = recipe.plain_fit(), _ids_in(fit), []
    if (order := _order(pace, own, ids, refit, recipe.curves)) is not None and (np.diff(order) < 0).any():
        pace, own, remarks = _reordered(pace, order), None if own is None else own[order], [_REORDERED]
        result.beside = PACEAnswer.of_estimator(pace).beside(theirs)
    findings, settings = against_refit(pace, refit), _differences(pace, recipe, entries["optns"])
    if own is not None or remarks:
        findings += Findings([], doubts=[_NO_IDS] if own is None else doubts_on_ids(own, ids))
    if worst_of(findings.checks).verdict == MISMATCH:
        result.conclude(findings)
        return result.end(MISMATCH, f"{_first_cause(pace, own, recipe.curves, theirs, settings)} {result.reason}")
    of_r = calls.verdict_on(fit)
    result.reference, result.stock_error, result.doubts = of_r.reference, of_r.stock_error, list(of_r.doubts)
    findings = dataclasses.replace(
        findings, checks=by_stage([*of_r.checks, *findings.checks]), uncompared=of_r.uncompared
    )
    result.conclude(findings + Findings([], [of_r.reason] if of_r.verdict == KNOWN else [], remarks))
    if of_r.verdict not in (MATCH, KNOWN):
        verdict = MISMATCH if of_r.verdict == MISMATCH else UNJUDGED
        result.end(
            verdict, f"Python's fit is right for R's data and options, but R's own is not confirmed. {of_r.reason}"
        )
    return with_settings(result, settings)


def _training_curves(pace: PACE, curves: Sequence[Curves]) -> Curves | None:
    return next((each for each in curves if checksum(each) == state_of(pace).checksum), None)


def doubts_on_subjects(pace: object, fit: RValue | None, curves: Sequence[Curves]) -> list[str]:
    """For a fit within another result, whose subjects are compared in their order."""
    own = _training_curves(pace, curves) if isinstance(pace, PACE) else None
    return [] if own is None or fit is None else doubts_on_ids(own, _ids_in(fit))


def _without_data(
    result: Comparison, pace: PACE, ours: PACEAnswer, theirs: PACEAnswer, options: Mapping[str, Any]
) -> Comparison:
    kinds = {name: kind for name, kind in (_EARLY_STAGES | LATER_STAGES).items() if getattr(theirs, name) is not None}
    checks = [check(name, getattr(ours, name), getattr(theirs, name), kind) for name, kind in kinds.items()]
    of_scores = [one for one in checks if one.stage.startswith("score")]
    if agree(one for one in checks if one not in of_scores) and is_like(ours.scores, theirs.scores):
        checks = [
            undecided(one.stage, _NO_DATA) if one in of_scores and one.verdict != MATCH else one for one in checks
        ]
    result.conclude(Findings(checks))
    return with_settings(result, list(differences(pace, options, None)))


def _ids_in(fit: RValue) -> list[str]:
    held = fit.entries().get("inputData")
    values = None if held is None else held.entries().get("Ly")
    return [] if values is None else values.labels("names")


def _order(pace: PACE, own: Curves | None, ids: Sequence[str], refit: PlainFit, theirs: Curves) -> Array | None:
    """The place of each of R's subjects among ours."""
    if own is not None:
        by_id = order_by_id(own, ids)
        return order_by_curve(own, theirs) if by_id is None else by_id
    if checksum(theirs) == state_of(pace).checksum or refit.answer.scores is None:
        return None
    order = order_by_score(pace.scores_, refit.answer.scores)
    return order if order is not None and agree(against_refit(_reordered(pace, order), refit).checks) else None


def _reordered(pace: PACE, order: Array) -> PACE:
    moved = copy.copy(pace)
    moved.scores_ = pace.scores_[order]
    moved.score_covariances_ = None if pace.score_covariances_ is None else pace.score_covariances_[order]
    return moved


def _differences(pace: PACE, recipe: Recipe, held: Mapping[str, Any]) -> list[Difference]:
    """A recipe may hold the bandwidth that R's search found. The fit's own options tell that it searched."""
    return list(differences(pace, {**recipe.options, **{name: held[name] for name in BANDWIDTHS}}, recipe.curves))


def _first_cause(pace: PACE, own: Curves | None, theirs: Curves, answer: PACEAnswer, settings: list[Difference]) -> str:
    if own is not None and (cause := other_data(own, theirs)):
        return f"{cause} {_OTHER_IDS}" if order_by_curve(own, theirs) is not None else cause
    if len(pace.scores_) != len(theirs):
        return f"The data differ: Python's fit has {len(pace.scores_):,} curves, and R's {len(theirs):,}."
    if settings:
        return settings[0].text
    searched = [name for name in ("bw_mean", "bw_cov") if getattr(pace, name) == "cv"]
    for name in searched:
        if distance(getattr(pace, f"{name}_"), getattr(answer, name)) > _SAME:
            return f"Cross-validation chose another {name}. Its folds are random, so random_state must be R's seed."
    if own is not None or checksum(theirs) == state_of(pace).checksum:
        return "The data and the settings are the same."
    return "The settings are the same, so the data differ, or the order of the subjects does."
