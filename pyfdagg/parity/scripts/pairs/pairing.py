"""All the pairs of two scripts, and what is done where fdapace's interpolation may be the cause of a difference."""

import dataclasses
import functools
import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ....bridge.scripts.run import Call
from ....data.cohort import Cohort
from ....data.curves import Curves
from ....fda.pace.estimator import PACE
from ....rlang.values.value import RValue
from ...rules import Rules
from ...tolerances import CEILING, SAFETY, TOLERANCES
from ...verdicts import GIVEN_CODE, KNOWN, MATCH, MISMATCH, PATCHED, UNJUDGED, Comparison
from ...workspace import Search
from ..calls.watched import Calls
from ..python_script import PythonRun
from .judging import FROM_SCORES, Judge
from .matching import Matching, Pair, at_path

Objects = Mapping[str, Any]  # R's, by name
_DEEPEST = 3  # levels of lists and dicts that are searched for curves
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
    judge, results = Judge(calls, list(_curves_in(python.objects, 0)), uses_fdapace), []
    inexactness = functools.cache(lambda: _inexactness(calls, fits))
    for pair in matching.pairs:
        rules = matching.plan.rules.get(pair.r_name, Rules())
        result = judge(pair, rules)
        may_inherit = result.verdict == MISMATCH and uses_fdapace and not isinstance(pair.python, PACE)
        if may_inherit and (apart := _may_be_inherited(result, inexactness())):
            result = _with_exact_interpolation(result, apart, pair, rules, judge, exact())
        result.reference = result.reference or GIVEN_CODE
        result.uncompared += judge.unshared_columns.get(pair.name, [])
        results.append(result)
    return results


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
    result: Comparison, apart: float, pair: Pair, rules: Rules, judge: Judge, exact: Objects | None
) -> Comparison:
    if exact is None:
        return result.end(UNJUDGED, f"{_MAY_INHERIT.format(apart)} {result.reason}")
    try:
        again = judge.attempt(dataclasses.replace(pair, r=at_path(exact, pair.r_name)), rules, FROM_SCORES)
    except ValueError:  # the second run has no such object
        return result
    if again.verdict != MATCH:
        return result
    again.beside, again.stock_error, again.reference = result.beside, apart, PATCHED
    again.replaced = ["fdapace:::interp2lin"]
    return again.end(KNOWN, f"{_CONFIRMED} {again.reason}".strip())


def _curves_in(value: object, depth: int) -> Iterator[Curves]:
    if isinstance(value, Curves):
        yield value
    elif isinstance(value, Cohort):
        yield from (value.curves(name) for name in value.markers)
    elif isinstance(value, dict | list | tuple) and depth <= _DEEPEST:
        for item in value.values() if isinstance(value, dict) else value:
            yield from _curves_in(item, depth + 1)
