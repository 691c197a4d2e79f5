"""The steps that every comparison shares: timing Python, asking R, and probing R's own stability."""

import time
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from .._numeric import EPS, Array
from ..bridge.session import Answer, Request
from ..errors import RUnavailableError
from .reference import Reference
from .tolerances import SAFETY
from .verdicts import Comparison

T = TypeVar("T")
UNSTABLE = "R's own answer moves about as much when the inputs change in their last digits."


class Trial:
    def __init__(self, name: str, component: str, reference: Reference) -> None:
        self.result, self.reference = Comparison(name, component), reference
        self.refusal: ValueError | None = None

    def native(self, work: Callable[[], T]) -> tuple[T | None, str | None]:
        """The native answer, or why it refused. Only a ValueError is a refusal; anything else is a fault."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            try:
                for _ in range(2):  # the first call may compile; a slow one is not worth repeating
                    started = time.perf_counter()
                    value = work()
                    self.result.python_seconds = time.perf_counter() - started
                    if self.result.python_seconds > 30:
                        break
            except ValueError as error:
                self.refusal = error
                return None, str(error)
        return value, None

    def r(self, request: Request) -> Answer:
        """R's main answer, whose origin and time the result reports."""
        answer, result = self.reference.ask(request), self.result
        result.source, result.versions, result.r_seconds = answer.source, answer.versions, answer.seconds
        if answer.source == "live":
            result.recording = self.reference.freshness(request, answer)
        return answer

    def follow_up(self, request: Request) -> Answer | None:
        """A further answer, wanted to explain a difference; None if neither R nor a recording has it."""
        try:
            return self.reference.ask(request)
        except RUnavailableError:
            return None

    def sensitivity(
        self, base: dict[str, Any], request: Callable[[int], Request], flatten: Callable[[Any], dict[str, Any]]
    ) -> dict[str, float]:
        """For each of R's quantities, a bound from how far it moves under `request(k)`, for jitters k = 1, 2, 3.

        This is a measured condition number. It is measured on R, so an unstable native answer cannot excuse itself.
        """
        bounds = dict.fromkeys(base, 0.0)
        for k in (1, 2, 3):
            answer = self.follow_up(request(k))
            if answer is None:
                break
            moved = {} if answer.error else flatten(answer.value)
            for name, value in base.items():
                if np.asarray(value).dtype.kind not in "fiub":
                    continue
                if moved.get(name) is None or np.shape(moved[name]) != np.shape(value):
                    bounds[name] = np.inf
                    continue
                with np.errstate(invalid="ignore"):
                    shift = np.nan_to_num(np.abs(np.asarray(moved[name], float) - value), nan=0.0, posinf=np.inf)
                bounds[name] = max(bounds[name], SAFETY * float(np.max(shift)))
        return bounds


def jitter(values: Array, k: int) -> Array:
    """Move each value by a few units in its last place. Equal values stay equal."""
    distinct, where = np.unique(values, return_inverse=True)
    steps = (np.arange(len(distinct)) * (2 * k + 3) + k) % 17 - 8
    return (distinct * (1 + EPS * steps))[where].reshape(np.shape(values))
