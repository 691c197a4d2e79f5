"""A fit saved from FPCA, against a native refit from its data and options."""

import dataclasses
import functools
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ....bridge import requests
from ....bridge.messages import Request
from ....data.curves import Curves
from ....errors import RCrashError, RTimeoutError
from ....fda.markers.settings import fitted_with
from ....fda.pace.estimator import PACE
from ....fda.pace.fit import Fit
from ....io.layouts.id_order import natural_key
from ....numerics.scores import conditional_scores
from ....rlang.random import Start
from ....rlang.values.plain import plain as as_plain
from ....rlang.values.reading import unserialize
from ...component import Component, SavedFit
from ...judge import check, distance, is_like, undecided
from ...tolerances import TOLERANCES
from ...trial import Trial
from ...verdicts import MATCH, MISMATCH, NOT_RUN, PATCHED, RUN_AGAIN, UNCHANGED, Comparison, Findings, agree, worst_of
from .additions import judge_derivatives, judge_names, unread_entries
from .answer import PACEAnswer
from .assess import PlainFit
from .follow import follow
from .reproduce import interpolation_is_inexact, reproduce, search_is_disturbed
from .stages import Conditioning, later_checks, overlays, smoothing_checks
from .stored import StoredFPCA, extra_checks, items_of
from .systems import has_singular_curve
from .unchanged import Difference, first_difference

MOST_TIMES_TO_RERUN = 2500  # distinct times; fdapace's time and memory grow with their square and more
TRUSTED_BANDWIDTHS = "Cross-validated bandwidths were taken from the file; give --seed to check them too."
_EMPTIED = "R's scores are NA for a curve with no time inside outPercent, where pyfdagg gives the prior mean, 0."
_SEARCHES = (("methodBwMu", "userBwMu", "bwMu"), ("methodBwCov", "userBwCov", "bwCov"))
_FOR_THE_SCREEN = ("plot", "diagnosticsPlot", "verbose", "lean")
_VISIBLE = TOLERANCES["score"].limit
_AS_A_MULTIPLE = 9.0  # from here on, a distance reads better than as a percentage
LiveUnit = Callable[[Curves, Mapping[str, Any], Start], Component]


class _Refit(NamedTuple):
    curves: Curves
    origin: list[str]  # a remark on where the curves came from, if not from the fit
    plain: PlainFit
    right: PACEAnswer


def compare(trial: Trial, saved: SavedFit, live_unit: LiveUnit) -> Comparison:
    fit = as_plain(saved.value)
    options, remarks = refit_options(fit, is_binned=saved.data is None, has_seed=saved.seed is not None)
    if saved.data is None and fit.get("inputData") is None:
        if not fit["optns"]["lean"]:
            return trial.result.end(MISMATCH, "The fit has no inputData, though it was not made with lean = TRUE.")
        return trial.result.end(
            NOT_RUN, "The fit was made with lean = TRUE, so it holds no data. Give them with --data."
        )

    stored, seed = StoredFPCA.of(fit), saved.seed or 0
    # FPCA stores its data after it has rounded and binned them. Rounding a bin's time could move it off the grid.
    refit = functools.partial(PlainFit.of, seed=seed, rounded=saved.data is not None)
    refits = []
    for curves, origin in _curves(fit, saved):
        plain = trial.native(functools.partial(refit, curves, options))
        if plain is None:
            return trial.refused(None)
        refits.append(_Refit(curves, origin, plain, _right_answer(stored.answer, plain)))
    curves, origin, plain, right = min(refits, key=lambda one: distance(stored.answer.scores, one.right.scores))
    trial.result.overlays, trial.result.beside = overlays(right, stored.answer), right.beside(stored.answer)

    findings, how = _without_r(stored, plain, functools.partial(refit, curves), options), "was reproduced without R"
    if not agree(findings.checks) or (saved.is_run_again and first_difference(stored.answer, right)):
        request = requests.fpca(curves, options, seed, False, keep=True)
        rerun = _with_r(trial, stored, plain, live_unit(curves, options, seed), request)
        if rerun.checks:
            findings, how = rerun, "was shown by running it again, unchanged and with that helper replaced"
        elif not agree(findings.checks):
            findings += rerun
    if agree(findings.checks) and (difference := first_difference(stored.answer, right)):
        trial.result.stock_error = difference.share
        findings += Findings([], [_cause(difference, plain, how)])
    if agree(findings.checks) and stored.answer.scores is not None and not plain.fit.scored.counts.all():
        remarks = [*remarks, _EMPTIED]
    if saved.data is not None and stored.answer.scores is not None:
        findings = Findings([check("subjects", len(stored.answer.scores), len(curves), "exact")]) + findings
    with trial.listening():
        pace = fitted_with(PACE.from_r_options(options, seed), _followed(stored.answer, plain))
    if worst_of(findings.checks).verdict != MISMATCH:
        are_inexact = trial.result.stock_error is not None or interpolation_is_inexact(plain) or _is_singular(plain)
        findings += judge_derivatives(fit, pace, curves, are_inexact) + unread_entries(fit)
        findings += judge_names(saved.value, None if saved.data is None else list(map(str, curves.ids)))
    trial.result.reference = UNCHANGED if trial.result.stock_error is None or not trial.result.replaced else PATCHED
    result = trial.result.conclude(findings + Findings([], remarks=[*origin, *remarks]))
    result.reason = f"{result.reason} {_how_far(stored.answer, right)}".strip()
    return result


def refit_options(fit: Mapping[str, Any], is_binned: bool, has_seed: bool) -> tuple[dict[str, Any], list[str]]:
    """The options that give the fit again, and a remark on any taken on trust. The data that it holds are binned."""
    options = {name: value for name, value in fit["optns"].items() if value is not None and name not in _FOR_THE_SCREEN}
    if is_binned:
        options["useBinnedData"] = "OFF"
        options.pop("numBins", None)
    remarks = []
    for rule, fixed, found in _SEARCHES:
        if not has_seed and options[fixed] == 0 and options[rule] in ("CV", "Default") and fit.get(found):
            options[fixed], remarks = fit[found], [TRUSTED_BANDWIDTHS]
    return options, remarks


def _is_singular(plain: PlainFit) -> bool:
    return has_singular_curve(plain.fit.residuals, plain.smoothed.components(), plain.fit.model.noise)


def _cause(difference: Difference, plain: PlainFit, how: str) -> str:
    if "score" in difference.stage and _is_singular(plain):
        return "A curve's covariance is singular, so R's scores for it are fdapace's rounding noise."
    first = "" if difference.stage == "scores" else f" R's {difference.text}."  # `_how_far` has the scores
    return f"fdapace's interpolation is inexact at these times, as {how}.{first}"


def _how_far(found: PACEAnswer, right: PACEAnswer) -> str:
    if found.scores is None or (apart := distance(found.scores, right.scores)) <= _VISIBLE:
        return ""
    if np.isinf(apart):
        return "R's scores cannot be set beside the right ones: some are missing, or their shape differs."
    amount = f"{100 * apart:.3g}% of" if apart < _AS_A_MULTIPLE else f"{apart:,.0f} times"
    return f"R's scores are up to {amount} the largest score away from the right ones."


def _curves(fit: Mapping[str, Any], saved: SavedFit) -> Iterator[tuple[Curves, list[str]]]:
    """The fit's curves, with a remark on their origin; for a separate file, in each order that R may have had."""
    if saved.data is None:
        times, values = (map(np.atleast_1d, items_of(fit["inputData"][name])) for name in ("Lt", "Ly"))
        yield Curves.from_lists(times, values), []
        return
    curves, lead = saved.data.curves(), f"The data are those of {saved.data.name}, with subjects"
    places = {str(subject): place for place, subject in enumerate(curves.ids)}
    if isinstance(named := fit.get("xiVar"), dict) and named.keys() == places.keys():
        yield curves[[places[name] for name in named]], [f"{lead} matched by name."]
        return
    orders = {"in the order of the file": list(places), "in the order of their ids": sorted(places, key=natural_key)}
    orders["in the order of their ids as text"] = sorted(places)
    distinct = {tuple(order): label for label, order in reversed(orders.items())}
    for order, label in distinct.items():
        yield curves[[places[name] for name in order]], [f"{lead} {label}."]


def _without_r(
    stored: StoredFPCA, plain: PlainFit, refit: Callable[[Mapping[str, Any]], PlainFit], options: Mapping[str, Any]
) -> Findings:
    imputed, bandwidth = options.get("imputeScores", True), stored.answer.bw_cov
    same = check("", bandwidth, plain.fit.covariance.bandwidth, "estimate").verdict == MATCH
    if same or not (is_like(bandwidth, 0.0) and np.asarray(bandwidth) > 0 and search_is_disturbed(plain)):
        return reproduce(stored, plain, imputed)
    doubt = undecided(
        "bandwidth_search", "fdapace's interpolation disturbs it at these times, and R is needed to redo it."
    )
    return Findings([doubt]) + reproduce(stored, refit({**options, "userBwCov": bandwidth}), imputed)


def _with_r(trial: Trial, stored: StoredFPCA, plain: PlainFit, unit: Component, request: Request) -> Findings:
    """The file against unchanged fdapace, and ourselves against the exact one.

    Unless R gives the file's numbers again there are no checks, only a remark: another machine may round otherwise.
    """
    if len(plain.fit.scored.distinct) > MOST_TIMES_TO_RERUN:
        return Findings([], remarks=["The fit is too large to run fdapace again."])
    live = Trial(trial.result.name, trial.result.component, trial.reference)
    try:
        answer = trial.follow_up(request)
        if answer is None or answer.error:
            said = "With fdapace installed, it is run again." if answer is None else f"Here it fails: {answer.error}"
            return Findings([], remarks=[f"fdapace did not confirm the file. {said}"])
        again = StoredFPCA.of(as_plain(unserialize(answer.value["state"])))
        checks = [
            *smoothing_checks(stored.answer, again.answer, Conditioning.of(plain.smoothed, again.answer)),
            *later_checks(stored.answer, again.answer),
            *extra_checks(stored.extras, again.extras, {}, again.answer.eigenvalues[0]),
        ]
        if not agree(checks):
            return Findings(
                [], remarks=[f"Run again here, fdapace gives other {worst_of(checks).stage} than the file's."]
            )
        exact = unit.compare(live)
    except (RTimeoutError, RCrashError) as error:
        return Findings([], remarks=[f"fdapace could not be run again: {error}"])
    if not exact.checks:
        return Findings([], remarks=[exact.reason])
    trial.result.source, trial.result.versions = RUN_AGAIN, exact.versions
    trial.result.replaced, trial.result.engine = exact.replaced, exact.engine
    return Findings([*checks, *(dataclasses.replace(one, stage=f"native {one.stage}") for one in exact.checks)])


def _followed(found: PACEAnswer, plain: PlainFit) -> Fit:
    """The native fit, with the file's signs and axes where the input leaves those open."""
    ours = plain.answer
    axes = dataclasses.replace(ours, eigenfunctions=found.eigenfunctions, fitted_covariance=found.fitted_covariance)
    return follow(plain.smoothed, axes, conditional_scores).fit


def _right_answer(found: PACEAnswer, plain: PlainFit) -> PACEAnswer:
    right = PACEAnswer.of_fit(_followed(found, plain), None)
    if found.scores is None:
        return right.without_scores()
    return right.blank(plain.fit.scored.counts == 0)
