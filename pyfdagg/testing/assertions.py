"""From a call as the user would write it to a comparison with R."""

import os
import warnings
from collections.abc import Callable
from typing import Any, TypeAlias

from .. import _tally
from .._files import PathLike
from .._sklearn import BaseEstimator
from ..bridge.code import RFunction
from ..errors import StaleRecordingWarning
from ..parity.cases import Case, all_components
from ..parity.component import UserCall
from ..parity.components.bayesglm.draws import differs_only_in_draws
from ..parity.reference import SHIPPED, Reference
from ..parity.rules import Rules, passing_verdicts
from ..parity.verdicts import STALE, Comparison
from .announcing import announce
from .filing import file_away

Subject: TypeAlias = BaseEstimator | Callable[..., Any] | str  # the text is the name of a classifier
_OMITTED = "a part of R's result went uncompared"


def compare(
    subject: Subject,
    /,
    *args: Any,
    r: RFunction | None = None,
    source: str | None = None,
    recording: PathLike | None = None,
    seed: int | None = None,
    **kwargs: Any,
) -> Comparison:
    """Run `subject` in Python and in R on the same input, and return the `Comparison` whatever its verdict.

    `args` and `kwargs` are the input. They, `r`, `source`, `recording` and `seed` are as in `assert_parity`. A pass
    that leaves a doubt issues a `ParityWarning`.
    """
    source = source or os.environ.get("PYFDAGG_SOURCE") or "auto"
    reference = Reference(source, SHIPPED if recording is None else recording, record=recording is not None)
    rules = kwargs.pop("rules") if isinstance(kwargs.get("rules"), Rules) else Rules()
    case = _case_for(UserCall(subject, args, kwargs, r, seed, rules))
    result = case.compare(reference)
    file_away(result, rules, case.unit.request)
    announce(result, rules)
    if result.recording == STALE:
        remedy = "It was replaced." if reference.rewrites else 'If live R is right, run once with source="live".'
        if recording is None:
            remedy = "It is one that pyfdagg ships."
        message = f"Live R contradicts the recording of {result.name} in {reference.folder}. {remedy}"
        warnings.warn(f"{message}\n{result.contradiction}", StaleRecordingWarning, stacklevel=2)
    return result


def assert_parity(subject: Subject, /, *args: Any, strict: bool = False, **kwargs: Any) -> Comparison:
    """Assert that Python and R agree, and return the `Comparison`. The message says where they differ.

    ``assert_parity(PACE(...), X, new=None)`` or ``assert_parity(PACE, X, options={fdapace's options})``
    ``assert_parity(MixedFPCA(penalty=False, n_basis=3), X)``
    ``assert_parity(bayesglm, formula, data, new=None, **arguments)``
    ``assert_parity("lda", scores, y, new=None, params=None)``
    ``assert_parity(BaggedFPCClassifier(...), X, y, new=None)``
    ``assert_parity(your_function, *args, r="package::function", **kwargs)``

    Parameters
    ----------
    subject : an estimator or function of pyfdagg's, the name of a classifier, or a function of your own.
    args, kwargs : the subject's input, as in the forms above. With `r`, both functions are called with them.
    r : an R function: its name, its code, or an `RFile`.
    recording : a folder. Live answers are stored there, and answer in R's place wherever R is missing.
    source : "auto", "live" (which also rewrites recordings) or "recorded"; by default PYFDAGG_SOURCE, else "auto".
    seed : given to R's `set.seed`.
    rules : a `Rules`. Any other value under this name goes to the functions, like the other keywords.
    strict : also fail on a known difference, on an input that both refuse, on entries of R's result that went
        uncompared, and on a recording that live R contradicts. A comparison that cannot run always fails.

    A pass that may hide a wrong answer issues a `ParityWarning`, which says why.

    An estimator is fitted and asked for predictions itself, and afterwards left as it was. A fit that it already
    holds must be the same as that one, or else the pass has a doubt.
    """
    __tracebackhide__ = True
    rules = kwargs["rules"] if isinstance(kwargs.get("rules"), Rules) else Rules()
    result = compare(subject, *args, **kwargs)
    if result.verdict not in passing_verdicts(rules, strict and not differs_only_in_draws(result)):
        only_if_strict = result.verdict in passing_verdicts(rules, strict=False)
        raise AssertionError(f"strict=True fails on this verdict.\n{result}" if only_if_strict else str(result))
    if strict and (result.omitted or result.recording == STALE):
        why = _OMITTED if result.omitted else "live R contradicts the recording"
        raise AssertionError(f"strict=True fails, since {why}.\n{result}")
    if os.environ.get(_tally.FAIL_ON_DOUBT) and (result.doubts or result.omitted):
        why = "the pass leaves a doubt" if result.doubts else _OMITTED
        raise AssertionError(f"--r-fail-on-doubt fails, since {why}.\n{result}")
    return result


def _case_for(call: UserCall) -> Case:
    for unit in all_components().values():
        if (case := unit.from_call(call)) is None:
            continue
        if call.rules.judge_values and not unit.takes_rules:
            raise ValueError(
                f"{call.rules!r} is for a function of your own, with r=. pyfdagg's components have fixed tolerances, "
                "and take only allow_unjudged and refusal."
            )
        return Case(*case, call.rules)
    raise TypeError(f"{call.subject!r} has no R original that pyfdagg knows. Name the R function with r=.")
