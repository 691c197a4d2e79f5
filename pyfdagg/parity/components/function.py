"""Any Python function against any R function."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from ...bridge.code import Code, RFunction
from ...bridge.messages import Request
from ..component import Component, UserCall
from ..rules import Rules
from ..trial import Trial
from ..values.verdict import MOST_TOLD, judge_values
from ..verdicts import GIVEN_CODE, MISMATCH, Comparison

_BARE = (
    "The recording is of format 1: R saw no index, and it holds no row or column names of a matrix, no units and no "
    'zones. Record it again with source="live".'
)


@dataclass(frozen=True)
class FunctionAnswer:
    result: object  # which may be None


@dataclass(frozen=True)
class FunctionComponent(Component):
    """Results are compared part by part; a Python dict may leave out entries of R's list."""

    kind: ClassVar[str] = "function"
    title: ClassVar[str] = "Functions"
    position: ClassVar[int] = 0  # first, since naming an R function overrides any twin
    takes_rules: ClassVar[bool] = True

    function: Callable[..., Any]
    r: RFunction
    args: Sequence[Any]
    kwargs: Mapping[str, Any]
    seed: int | None = None
    rules: Rules = Rules()

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Self] | None:
        if call.r is None:
            return None
        if not callable(call.subject):
            raise TypeError(f"With r=, the subject must be a Python function, not {call.subject!r}.")
        return Code.of(call.r).name, cls(call.subject, call.r, call.args, call.kwargs, call.seed, call.rules)

    def request(self) -> Request:
        return Request.foreign(self.r, self.args, self.kwargs, self.seed)

    def compare(self, trial: Trial) -> Comparison:
        request = self.request()
        answer = trial.r(request, rules=self.rules)
        trial.result.reference = GIVEN_CODE
        if answer.could_not_run(request):
            return trial.result.end(MISMATCH, f"The R code fails, and not because of its input: {answer.error}")
        arguments = [*self.args, *self.kwargs.values()]
        sizes, default_index = _sizes(arguments), any(map(_has_default_index, arguments))
        ours = trial.native(self._run, refusals=(ValueError, ArithmeticError))
        if ours is None or answer.error is not None:
            return trial.refused(answer.error)
        remarks = [f"R warned: {message.strip()}" for message in answer.warnings[:MOST_TOLD]]
        remarks += [_BARE] if answer.is_bare else []
        facts: dict[str, Any] = {"sizes": sizes, "bare": answer.is_bare, "default_index": default_index}
        return judge_values(trial.result, ours.result, answer.exact, self.rules, remarks=remarks, **facts)

    def _run(self) -> FunctionAnswer:
        return FunctionAnswer(self.function(*self.args, **self.kwargs))


def _has_default_index(argument: object) -> bool:
    if isinstance(argument, Mapping):
        return any(map(_has_default_index, argument.values()))
    return isinstance(argument, pd.Series | pd.DataFrame) and argument.index.equals(pd.RangeIndex(len(argument)))


def _sizes(arguments: Sequence[Any]) -> set[int]:
    """The lengths of the arguments, with and without their missing values."""
    sizes: set[int] = set()
    for argument in arguments:
        if isinstance(argument, Mapping):
            sizes |= _sizes(list(argument.values()))
        elif isinstance(argument, list | tuple):
            sizes |= {len(argument), sum(item is not None for item in argument)}
        elif isinstance(argument, np.ndarray | pd.Series | pd.DataFrame) and argument.ndim:
            incomplete = np.asarray(pd.isna(argument)).any(axis=tuple(range(1, argument.ndim)))
            sizes |= {*argument.shape, int((~incomplete).sum())}
    return sizes
