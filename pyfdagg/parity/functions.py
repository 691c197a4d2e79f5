"""Any Python function against any R function, and R's random stream."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..bridge.session import Request
from ..rrandom import RRandom
from .trial import Trial
from .verdicts import MISMATCH, Check, Comparison, check


def compare_function(
    trial: Trial, function: Callable[..., Any], r: str, args: Sequence[Any], kwargs: dict[str, Any], seed: int | None
) -> Comparison:
    """Results are compared entry by entry; a Python dict may leave out entries of R's list."""
    answer = trial.r(Request.foreign(r, args, kwargs, seed))
    if answer.error and ("could not find" in answer.error or "not found" in answer.error or "exported" in answer.error):
        return trial.result.end(MISMATCH, f"R cannot run {r}: {answer.error}")
    try:
        ours, refusal = function(*args, **kwargs), None
    except (ValueError, ArithmeticError) as error:
        ours, refusal = None, repr(error)
    if refusal or answer.error:
        return trial.result.refusals(refusal, answer.error)
    return trial.result.conclude(list(_entries("result", ours, answer.value)))


def _entries(stage: str, ours: Any, theirs: Any) -> Iterator[Check]:
    if isinstance(theirs, Mapping | pd.DataFrame) and isinstance(ours, Mapping | pd.DataFrame):
        for key in ours:
            if key in theirs:
                yield from _entries(f"{stage}${key}", ours[key], theirs[key])
            else:
                yield Check(f"{stage}${key}", np.inf, 0.0, MISMATCH, "R's result has no such entry")
    elif isinstance(theirs, Mapping | list):
        parts = list(theirs.values()) if isinstance(theirs, Mapping) else theirs
        if isinstance(ours, list | tuple) and len(ours) == len(parts):
            for k, pair in enumerate(zip(ours, parts)):
                yield from _entries(f"{stage}[[{k + 1}]]", *pair)
        else:
            yield Check(stage, np.inf, 0.0, MISMATCH, f"R gives a list of {len(parts)}, and Python does not")
    else:
        yield check(stage, ours, theirs, "estimate")


def compare_random(trial: Trial, seed: int, n: int, size: int) -> Comparison:
    seed, n, size = int(seed), int(n), int(size)
    r = trial.r(Request.of("run_random", (), seed, n=n, size=size)).result()

    def native() -> list[Any]:
        stream = RRandom(seed)
        return [stream.sample(n), stream.sample(n, size, replace=True), stream.runif(size), stream.rnorm(size)]

    ours = trial.native(native)[0] or []
    kinds = ("exact", "exact", "grid", "grid")
    return trial.result.conclude([check(name, a, r[name], kind) for name, a, kind in zip(r, ours, kinds)])
