"""All the pairs of two scripts, and what is done where fdapace's interpolation may be the cause of a difference."""

import contextlib
import dataclasses
import functools
import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ....bridge.scripts.run import Call
from ....data.cohort import Cohort
from ....data.curve_lists import CurveLists
from ....data.curves import Curves
from ....fda.pace.estimator import PACE
from ....rlang.values.value import RValue
from ...rules import Rules
from ...tolerances import CEILING, SAFETY, TOLERANCES
from ...verdicts import GIVEN_CODE, KNOWN, MATCH, MISMATCH, PATCHED, UNJUDGED, Comparison
from ...workspace import Search
from ..calls.watched import Calls
from ..python_script import PythonRun
from .judging import FROM_SCORES, USUAL, Judge, Slack, largest_error
from .matching import Matching, Pair, at_path
from .models import SEARCHED, is_iterated, is_of_statsmodels

Objects = Mapping[str, Any]  # R's, by name
_DEEPEST = 3  # levels of lists and dicts that are searched for curves
_AMPLIFICATION = 10.0  # by which an error may grow in what follows from it, as in the p-value of a z near 3
_SOURCES = {
    FROM_SCORES: "fdapace's results, which have fewer exact digits",
    SEARCHED: "a glm, whose search stops at a slightly different place in each language",
}
_CONFIRMED = (
    "fdapace's interpolation is inexact at these times, and R's value inherits that. When the script is run with "
    "exact interpolation, R agrees."
)
_MAY_INHERIT = (
    "Cannot judge it: the two are {:.1e} of the largest element apart, and R's value may inherit that from fdapace's "
    "inexact interpolation. To settle it, the R script must be run a second time, with live R and without --once."
)


def judge_pairs(
    matching: Matching, r: Objects, python: PythonRun, calls: Calls, exact: Callable[[], Objects | None]
) -> list[Comparison]:
    """`exact` gives the objects of a run with exact interpolation, or None if there can be none."""
    fits = list(Search(lambda value: value.inherits("FPCA")).through({k: v for k, v in r.items() if v}).found.values())
    uses_fdapace = bool(fits) or any(map(_is_of_fdapace, calls.run.calls))
    judge = Judge(calls, list(_curves_in(python.objects, 0)), matching.plan.skip)
    inexactness = _inexactness(calls, fits) if uses_fdapace else 0.0
    handed_on = {FROM_SCORES: inexactness} if uses_fdapace else {}  # the largest error so far, by its kind
    results = {}
    # Regressions come first, since what is taken from them has their error.
    for place, pair in sorted(enumerate(matching.pairs), key=lambda item: not is_of_statsmodels(item[1].python)):
        rules = matching.plan.rules.get(pair.r_name, Rules())
        slacks = [_slack(kind, error) for kind, error in handed_on.items()]
        result = judge(pair, rules, slacks)
        may_inherit = result.verdict == MISMATCH and not isinstance(pair.python, PACE)
        if may_inherit and (apart := _may_be_inherited(result, inexactness)):
            exactly = [_slack(FROM_SCORES, math.inf), *slacks]
            again = functools.partial(judge.leniently, rules=rules, slacks=exactly)
            result = _with_exact_interpolation(result, apart, pair, again, exact())
        if result.verdict in (MATCH, KNOWN) and is_iterated(pair.python, pair.r):
            handed_on[SEARCHED] = max(handed_on.get(SEARCHED, 0.0), largest_error(result))
        result.reference = result.reference or GIVEN_CODE
        results[place] = result
    return [results[place] for place in sorted(results)]


def _slack(kind: str, error: float) -> Slack:
    return Slack(_SOURCES[kind], kind, max(_AMPLIFICATION * error, TOLERANCES[USUAL].limit))


def _may_be_inherited(result: Comparison, inexactness: float) -> float | None:
    """How far apart the two are, if that is of the order of the errors that fdapace made in this script."""
    apart = max((one.error for one in result.checks if one.verdict == MISMATCH), default=math.inf)
    is_inexact = inexactness > TOLERANCES[FROM_SCORES].floor
    return apart if is_inexact and apart <= max(SAFETY * inexactness, CEILING) else None


def _inexactness(calls: Calls, fits: list[RValue]) -> float:
    """The furthest that a result of fdapace's, which has passed, lies from ours."""
    own = [one for number, one in calls.verdicts.items() if _is_of_fdapace(calls.run.calls[number - 1])]
    passed = [one for one in (*own, *map(calls.verdict_on, fits)) if one.verdict in (MATCH, KNOWN)]
    return max((row.error for one in passed for row in one.beside if math.isfinite(row.error)), default=0.0)


def _is_of_fdapace(call: Call) -> bool:
    return call.function.startswith("fdapace::")


def _with_exact_interpolation(
    result: Comparison, apart: float, pair: Pair, judge: Callable[[Pair], Comparison], exact: Objects | None
) -> Comparison:
    if exact is None:
        return result.end(UNJUDGED, f"{_MAY_INHERIT.format(apart)} {result.reason}")
    try:
        again = judge(dataclasses.replace(pair, r=at_path(exact, pair.r_name)))
    except ValueError:  # the second run has no such object
        return result
    if again.verdict != MATCH:
        return again.end(again.verdict, f"With exact interpolation in R: {again.reason}")
    again.beside, again.stock_error, again.reference = result.beside, apart, PATCHED
    again.replaced = ["fdapace:::interp2lin"]
    return again.end(KNOWN, f"{_CONFIRMED} {again.reason}".strip())


def _curves_in(value: object, depth: int) -> Iterator[Curves]:
    if isinstance(value, CurveLists):
        with contextlib.suppress(ValueError):  # then nothing was fitted to them as they are
            yield value.as_curves()
    elif isinstance(value, Curves):
        yield value
    elif isinstance(value, Cohort):
        yield from (value.curves(name) for name in value.markers)
    elif isinstance(value, dict | list | tuple) and depth <= _DEEPEST:
        for item in value.values() if isinstance(value, dict) else value:
            yield from _curves_in(item, depth + 1)
