"""The steps that every comparison shares: running Python, asking R, and probing R's own stability."""

import contextlib
import time
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import numpy as np

from .._numeric import EPS, Array
from ..bridge.messages import Answer, Request
from ..errors import ConvergenceWarning, FitWarning, NoiseFloorWarning, RUnavailableError
from ..rlang.formula import releases
from .judge import Bound, is_like
from .reference import Reference
from .refusals import judge_refusal
from .rules import Rules
from .tolerances import SAFETY
from .verdicts import PATCHED, STALE, UNCHANGED, UNJUDGED, Comparison

T = TypeVar("T")
UNSTABLE = "R's own answer moves about as much when the inputs change in their last digits."
NOT_RECORDED = "That takes a further call of R, which no recording holds; record again with live R."
JITTERS = (1, 2, 3)
_WORTH_REPEATING = 30.0  # seconds
_CAUTIONS, _MOST_CAUTIONS = (FitWarning, ConvergenceWarning, NoiseFloorWarning), 3


class Trial:
    """One comparison in progress. With `timed`, Python runs a second time, since the first may have compiled."""

    def __init__(self, name: str, component: str, reference: Reference, timed: bool = False) -> None:
        self.result, self.reference, self.timed = Comparison(name, component), reference, timed
        self.refusal: Exception | None = None
        self._r_refusal: str | None = None
        self._emulation = releases.Emulation()

    def run(
        self,
        compare: Callable[["Trial"], Comparison],
        release: releases.Release = releases.NEWEST,
        rules: Rules = Rules(),
    ) -> Comparison:
        """Formulas follow `release` and then, once R has answered, that R. The reason names its former rules."""
        with releases.following(release) as self._emulation:
            result = judge_refusal(compare(self), self.refusal, self._r_refusal, rules.refusal_patterns)
        if result.source and not result.reference:
            result.reference = PATCHED if result.replaced else UNCHANGED
        result.reason = " ".join([result.reason, *map(str, self._emulation.applied)]).strip()
        return result

    def native(self, work: Callable[[], T], refusals: tuple[type[Exception], ...] = (ValueError,)) -> T | None:
        """The answer on trial, or None if it was refused. An error outside `refusals` is a fault, and is raised."""
        with self.listening():
            try:
                value, seconds = _clocked(work)
                if self.timed and seconds < _WORTH_REPEATING:
                    seconds = _clocked(work)[1]
            except refusals as error:
                self.refusal = error
                return None
        self.result.python_seconds = seconds
        return value

    @contextlib.contextmanager
    def listening(self) -> Iterator[None]:
        """Keep what the native code says of its own fit as cautions, and silence its other warnings."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("ignore")
            for category in _CAUTIONS:
                warnings.simplefilter("always", category)
            yield
        said = [str(warning.message) for warning in caught if warning.category in _CAUTIONS]
        self.result.cautions = list(dict.fromkeys([*self.result.cautions, *said]))[:_MOST_CAUTIONS]

    def r(self, request: Request, replaced: Iterable[str] = (), rules: Rules = Rules()) -> Answer:
        """R's main answer, whose origin and time the result reports. `replaced` names the helpers that it replaces."""
        answer, result = self.reference.ask(request, rules), self.result
        result.source, result.versions, result.engine = answer.source, answer.versions, answer.engine
        result.r_seconds, result.replaced = answer.seconds, list(replaced)
        self._emulation.release = releases.release_named(answer.versions.get("R", ""))
        if result.recording != STALE:
            result.recording, result.contradiction = answer.recording, answer.contradiction
        return answer

    def follow_up(self, request: Request) -> Answer | None:
        """A further answer, wanted to explain a difference; None if neither R nor a recording has it."""
        answer = self._if_known(request)
        if answer is not None and answer.recording == STALE:
            self.result.recording, self.result.contradiction = STALE, answer.contradiction
        return answer

    def jittered(self, request: Callable[[int], Request]) -> list[Answer]:
        """R's answers to `request(k)` for each jitter k. One that fails shows nothing, and is left out.

        They measure rounding, so they are expected to differ from a recording that was made on another machine.
        """
        answers = (self._if_known(request(k)) for k in JITTERS)
        return [answer for answer in answers if answer is not None and answer.error is None]

    def _if_known(self, request: Request) -> Answer | None:
        try:
            return self.reference.ask(request)
        except RUnavailableError:
            return None

    def refused(self, r_error: str | None) -> Comparison:
        """The verdict when Python, R or both refused the input."""
        python = None if self.refusal is None else str(self.refusal) or repr(self.refusal)
        self._r_refusal = r_error
        return self.result.refusals(python, r_error)

    def unchecked(self, cause: str, second: Answer | None) -> Comparison:
        """The verdict when R fails for a known cause, and gives no `second` answer with that cause set aside."""
        why = NOT_RECORDED if second is None else f"R fails again: {(second.error or 'it gives NA.').strip()}"
        return self.result.end(UNJUDGED, f"Cannot judge any stage. {cause} The cause must be set aside. {why}")


def _clocked(work: Callable[[], T]) -> tuple[T, float]:
    started = time.perf_counter()
    value = work()
    return value, time.perf_counter() - started


def sensitivity(base: object, moved: Iterable[object], scale: Array | float = 1.0) -> Bound:
    """A measured condition number: how far R's `base` answer moves, in units of `scale`, on jittered input.

    It is measured on R, so an unstable answer on trial cannot excuse itself.
    """
    scale = np.nan_to_num(scale, posinf=0.0)  # as of a flat prior, which rounding does not move
    with np.errstate(all="ignore"):
        shifts = [
            np.abs(np.asarray(other, float) - np.asarray(base)) / scale for other in moved if is_like(other, base)
        ]
    largest = max((np.max(shift[np.isfinite(shift)], initial=0.0) for shift in map(np.asarray, shifts)), default=0.0)
    return Bound(SAFETY * largest * scale, UNSTABLE)


def jitter(values: Array, k: int) -> Array:
    """Move each value by a few units in its last place. Equal values stay equal."""
    distinct, where = np.unique(values, return_inverse=True)
    steps = (np.arange(len(distinct)) * (2 * k + 3) + k) % 17 - 8
    return (distinct * (1 + EPS * steps))[where].reshape(np.shape(values))
