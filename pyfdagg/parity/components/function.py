"""Any Python function against any R function."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from ...bridge.session import Request
from ..component import Component, UserCall
from ..judge import check
from ..trial import Trial
from ..verdicts import MISMATCH, Check, Comparison, Findings

_CANNOT_RUN = ("could not find", "not found", "exported", "<text>:", "unused argument")


@dataclass(frozen=True)
class FunctionAnswer:
    result: object  # which may be None


@dataclass(frozen=True)
class FunctionComponent(Component):
    """Results are compared entry by entry; a Python dict may leave out entries of R's list."""

    kind: ClassVar[str] = "function"
    title: ClassVar[str] = "Functions"
    position: ClassVar[int] = 0  # first, since naming an R function overrides any twin

    function: Callable[..., Any]
    r: str
    args: Sequence[Any]
    kwargs: Mapping[str, Any]
    seed: int | None = None

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Self] | None:
        if call.r is None:
            return None
        if not callable(call.subject):
            raise TypeError(f"With r=, the subject must be a Python function, not {call.subject!r}.")
        return call.r, cls(call.subject, call.r, call.args, call.kwargs, call.seed)

    def request(self) -> Request:
        return Request.foreign(self.r, self.args, dict(self.kwargs), self.seed)

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request())
        if answer.error and any(sign in answer.error for sign in _CANNOT_RUN):
            return trial.result.end(MISMATCH, f"R cannot run {self.r}: {answer.error}")
        ours = trial.native(self._run, refusals=(ValueError, ArithmeticError))
        if ours is None or answer.error:
            return trial.refused(answer.error)
        return trial.result.conclude(Findings(list(_entries("result", ours.result, answer.value))))

    def _run(self) -> FunctionAnswer:
        return FunctionAnswer(self.function(*self.args, **self.kwargs))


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
    else:  # a column from R has lost its row names, so its positions count
        yield check(stage, ours, np.asarray(theirs) if isinstance(theirs, pd.Series) else theirs, "estimate")
