"""A fitted PACE against an FPCA object and, where they differ, the first cause."""

import copy
import dataclasses
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...._estimator import state_of
from ...._numeric import Array, is_number
from ....data.curves import Curves, checksum
from ....errors import NotPortedError
from ....fda.pace.estimator import PACE, options_of
from ....fda.pace.r_options import from_r, to_r
from ....numerics.sample import Sample
from ....rlang.values.plain import plain
from ....rlang.values.value import RValue
from ...components.pace.answer import PACEAnswer
from ...components.pace.stages import LATER_STAGES, overlays
from ...components.pace.stored import StoredFPCA
from ...judge import check, distance, is_like, undecided
from ...tolerances import TOLERANCES
from ...verdicts import KNOWN, MATCH, MISMATCH, UNJUDGED, Comparison, Findings, agree, by_stage, worst_of
from ..calls.fpca import Recipe, against_refit
from ..calls.watched import Calls

_NO_SETTING = ("random_state", "new_times", "out_of_range")  # of fdapace's
_RESOLVED = {"bw_mean": "bw_mean_", "bw_cov": "bw_cov_", "data_type": "data_type_"}  # when the parameter is None
_EARLY_STAGES = {"grid": "grid", "bw_mean": "estimate", "mean": "estimate", "bw_cov": "estimate"}
_EARLY_STAGES |= {"covariance": "estimate", "sigma2": "estimate"}
_SAME = TOLERANCES["estimate"].limit
_REORDERED = "Python has the subjects in another order, so they were matched by their curves."
_NO_DATA = "R's fit holds no data, so fdapace's own error in it cannot be worked out."


def judge_pace(result: Comparison, pace: PACE, fit: RValue, calls: Calls, curves: Sequence[Curves]) -> Comparison:
    """R's fit must be right for its data, and ours the same as a refit of those. `curves` are the Python script's."""
    ours, theirs = PACEAnswer.of_estimator(pace), StoredFPCA.of(plain(fit)).answer
    result.beside, result.overlays = ours.beside(theirs), overlays(ours, theirs)
    own = next((each for each in curves if checksum(each) == state_of(pace).checksum), None)
    try:
        recipe = Recipe.of_fit(fit, calls)
    except NotPortedError:
        return _without_data(result, pace, ours, theirs, fit)
    remarks = []
    if own is not None and (order := _order_among(own, recipe.curves)) is not None and (np.diff(order) < 0).any():
        pace, own, remarks = _reordered(pace, order), own[order], [_REORDERED]
        result.beside = PACEAnswer.of_estimator(pace).beside(theirs)
    findings = against_refit(pace, recipe.plain_fit())
    if worst_of(findings.checks).verdict == MISMATCH:
        result.conclude(findings)
        return result.end(MISMATCH, f"{_first_cause(pace, own, recipe, fit)} {result.reason}")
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
    return result


def _without_data(result: Comparison, pace: PACE, ours: PACEAnswer, theirs: PACEAnswer, fit: RValue) -> Comparison:
    kinds = {name: kind for name, kind in (_EARLY_STAGES | LATER_STAGES).items() if getattr(theirs, name) is not None}
    checks = [check(name, getattr(ours, name), getattr(theirs, name), kind) for name, kind in kinds.items()]
    of_scores = [one for one in checks if one.stage.startswith("score")]
    if agree(one for one in checks if one not in of_scores) and is_like(ours.scores, theirs.scores):
        checks = [
            undecided(one.stage, _NO_DATA) if one in of_scores and one.verdict != MATCH else one for one in checks
        ]
    result.conclude(Findings(checks))
    if result.verdict == MISMATCH:
        result.reason = f"{other_setting(pace, plain(fit)['optns'], None)} {result.reason}".strip()
    return result


def _order_among(own: Curves, theirs: Curves) -> Array | None:
    """The place of each of R's curves among ours, if both have the same curves."""
    if len(own) != len(theirs):
        return None

    def ranking(curves: Curves) -> Array:
        sums = [np.add.reduceat(part, curves.offsets[:-1]) for part in (curves.times, curves.values)]
        return np.lexsort([*np.array(sums, dtype=np.float32), curves.counts])

    order = np.empty(len(own), dtype=int)
    order[ranking(theirs)] = ranking(own)
    return None if other_data(own[order], theirs) else order


def _reordered(pace: PACE, order: Array) -> PACE:
    moved = copy.copy(pace)
    moved.scores_ = pace.scores_[order]
    moved.score_covariances_ = None if pace.score_covariances_ is None else pace.score_covariances_[order]
    return moved


def _first_cause(pace: PACE, own: Curves | None, recipe: Recipe, fit: RValue) -> str:
    theirs = recipe.curves
    if own is not None and (cause := other_data(own, theirs)):
        return cause
    if len(pace.scores_) != len(theirs):
        return f"The data differ: Python's fit has {len(pace.scores_):,} curves, and R's {len(theirs):,}."
    if cause := other_setting(pace, recipe.options, theirs):
        return cause
    searched = [name for name in ("bw_mean", "bw_cov") if getattr(pace, name) == "cv"]
    for name in searched:
        if distance(getattr(pace, f"{name}_"), getattr(StoredFPCA.of(plain(fit)).answer, name)) > _SAME:
            return f"Cross-validation chose another {name}. Its folds are random, so random_state must be R's seed."
    if own is not None or checksum(theirs) == state_of(pace).checksum:
        return "The data and the settings are the same."
    return "The settings are the same, so the data differ, or the order of the subjects does."


def other_data(own: Curves, theirs: Curves) -> str:
    """The first way in which they differ; empty if they do not."""
    if len(own) != len(theirs):
        return f"The data differ: Python has {len(own):,} curves, and R {len(theirs):,}."
    if (unequal := own.counts != theirs.counts).any():
        k = int(unequal.argmax())
        return f"The data differ: curve {k + 1} has {own.counts[k]} visits in Python, and {theirs.counts[k]} in R."
    for what, a, b in (("time", own.times, theirs.times), ("value", own.values, theirs.values)):
        if (unequal := np.abs(a - b) > TOLERANCES["estimate"].floor * np.abs(b).max()).any():
            at = int(unequal.argmax())
            k = int(np.searchsorted(own.offsets, at, side="right"))
            place = f"{what} {at - own.offsets[k - 1] + 1} of curve {k}"
            return f"The data differ: {place} is {a[at]:.12g} in Python, and {b[at]:.12g} in R."
    return ""


def other_setting(pace: PACE, options: Mapping[str, Any], curves: Curves | None) -> str:
    """The first that differs from R's `options`; empty if none is known to. With R's `curves`, defaults count too."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        sides = [options_of(each) for each in (pace, PACE(**from_r(options)))]
        if curves is not None:
            sides = [_resolved(each, curves) for each in sides]
    for name in (each.name for each in dataclasses.fields(sides[0]) if each.name not in _NO_SETTING):
        ours, theirs = (getattr(side, name) for side in sides)
        if curves is None and ours is None:
            ours = getattr(pace, _RESOLVED[name]) if name in _RESOLVED else theirs
        is_implied = name == "fve" and isinstance(sides[1].n_components, int)
        if not (is_implied or name == "binning" or _are_equal(ours, theirs)):
            in_r = to_r({name: theirs})
            r_name = next(iter(in_r or to_r({name: ours})), name)
            return f"{name} is {_shown(ours)}, and R's {r_name} is {_shown(in_r.get(r_name))}."
    return ""


def _resolved(options: Any, curves: Curves) -> Any:
    try:
        return options.resolved(Sample.of(curves))
    except ValueError:  # they do not suit R's curves
        return options


def _are_equal(ours: Any, theirs: Any) -> bool:
    if isinstance(ours, tuple) and isinstance(theirs, tuple):
        return all(map(_are_equal, ours, theirs))
    if is_like(ours, theirs) and is_like(theirs, ours):
        return distance(ours, theirs) <= _SAME
    return type(ours) is type(theirs) and np.array_equal(ours, theirs)


def _shown(value: Any) -> str:
    if isinstance(value, dict) or (isinstance(value, tuple) and np.ndim(value[0])):
        return "a given table"
    return "not set" if value is None else f"{value:.10g}" if is_number(value) else repr(value)
