"""From a call as the user would write it to a comparison with R."""

import os
from typing import Any

from .._files import PathLike
from ..parity.cases import Case, all_components
from ..parity.component import UserCall
from ..parity.reference import SHIPPED, Reference
from ..parity.rules import Rules, passing_verdicts
from ..parity.verdicts import Comparison


def compare(
    subject: Any,
    /,
    *args: Any,
    r: str | None = None,
    source: str | None = None,
    recording: PathLike | None = None,
    seed: int | None = None,
    **kwargs: Any,
) -> Comparison:
    """Run `subject` in Python and in R on the same input. `assert_parity` describes the arguments."""
    source = source or os.environ.get("PYFDAGG_SOURCE") or "auto"
    reference = Reference(source, SHIPPED if recording is None else recording, record=recording is not None)
    if isinstance(kwargs.get("rules"), Rules):
        del kwargs["rules"]  # they say which verdicts pass, and change none
    call = UserCall(subject, args, kwargs, r, seed)
    for unit in all_components().values():
        if (case := unit.from_call(call)) is not None:
            return Case(*case).compare(reference)
    raise TypeError(f"{subject!r} has no R original that pyfdagg knows. Name the R function with r=.")


def assert_parity(subject: Any, /, *args: Any, strict: bool = False, **kwargs: Any) -> Comparison:
    """Assert that Python and R agree, and return the `Comparison`. The message names the first stage to diverge.

    ``assert_parity(PACE(...), X, new=None)`` or ``assert_parity(PACE, X, options={fdapace's options})``
    ``assert_parity(bayesglm, formula, data, new=None, **arguments)``
    ``assert_parity("lda", scores, y, new=None, params=None)``
    ``assert_parity(BaggedFPCClassifier(...), X, y, new=None)``
    ``assert_parity(your_function, *args, r="package::function", **kwargs)``

    Parameters
    ----------
    recording : a folder. Live answers are stored there, and answer in R's place wherever R is missing.
    source : "auto", "live" (which also rewrites recordings) or "recorded"; by default PYFDAGG_SOURCE, else "auto".
    seed : given to R's `set.seed`.
    rules : a `Rules`. Any other value under this name goes to the functions, like the other keywords.
    strict : fail on a known difference, and on an input that both refuse. A comparison that cannot run always fails.

    An estimator is fitted and asked for predictions itself, and afterwards left as it was.
    """
    __tracebackhide__ = True
    rules = kwargs["rules"] if isinstance(kwargs.get("rules"), Rules) else Rules()
    result = compare(subject, *args, **kwargs)
    if result.verdict not in passing_verdicts(rules, strict):
        raise AssertionError(str(result))
    return result
