"""One call of a script with its values at hand, and the way from a value back to the call that made it."""

import hashlib
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...._numeric import lazy
from ....bridge.ported.reading import RList
from ....bridge.scripts.run import Call, Run
from ....rlang.random import Start, start_of
from ....rlang.values.value import ATOMIC, Kind, RValue
from ...component import SavedFit
from ...reference import Reference
from ...saved import compare_fit
from ...trial import Trial
from ...verdicts import Comparison
from .snippet import Snippet

_METHOD = re.compile(r"\.(FPCA|FPCAder|bayesglm)$")
OTHER_GENERATOR = "The call drew random numbers from another generator than R's default, which pyfdagg does not follow."


@dataclass(frozen=True, eq=False)
class Watched:
    calls: "Calls"
    number: int  # from 1

    @property
    def call(self) -> Call:
        return self.calls.run.calls[self.number - 1]

    @lazy
    def given(self) -> list[tuple[str, RValue | None]]:
        return [(name, self.calls.run.value(digest)) for name, digest in self.call.arguments]

    @lazy
    def result(self) -> RValue | None:
        return None if self.call.result is None else self.calls.run.value(self.call.result)

    @lazy
    def start(self) -> Start | None:
        """Of R's stream. None if the call drew nothing, or drew from a generator that we lack."""
        state = None if self.call.random_state is None else self.calls.run.value(self.call.random_state)
        return None if state is None else start_of(state.data)

    @property
    def has_other_generator(self) -> bool:
        return self.call.random_state is not None and self.start is None

    @property
    def function(self) -> str:
        """As a script calls it: a method goes by the name of its generic."""
        return _METHOD.sub("", self.call.bare_name)

    def arguments(self) -> RList:
        return RList(dict(self.given), self.function)


@dataclass(eq=False)
class Calls:
    """Those of a run, with the verdicts so far. A workspace is a run without calls."""

    run: Run
    reference: Reference
    verdicts: dict[int, Comparison] = field(default_factory=dict)  # by number
    _of_other_fits: dict[str, Comparison] = field(default_factory=dict)  # by fingerprint

    def maker_of(self, value: RValue) -> Watched | None:
        """The first call that gave this very value."""
        number = self._by_fingerprint.get(fingerprint(value))
        return None if number is None else Watched(self, number)

    def verdict_on(self, fit: RValue) -> Comparison:
        """That on the call that made the fit or, if none did, on what the fit itself holds."""
        if (maker := self.maker_of(fit)) is not None and maker.number in self.verdicts:
            return self.verdicts[maker.number]
        if (key := fingerprint(fit)) not in self._of_other_fits:
            saved = SavedFit(fit, release=self.run.release, is_run_again=False)
            self._of_other_fits[key] = compare_fit("the fit", saved, self.reference)
        return self._of_other_fits[key]

    @lazy
    def _by_fingerprint(self) -> dict[str, int]:
        found: dict[str, int] = {}
        for number, call in enumerate(self.run.calls, 1):
            if call.result is not None:
                found.setdefault(fingerprint(self.run.value(call.result)), number)
        return found


class Translation(ABC):
    """Making one raises a `ValueError` if Python refuses the arguments, and a `NotPortedError` if it lacks one."""

    snippet: Snippet

    def __init__(self, watched: Watched) -> None:
        self.watched, self.snippet = watched, Snippet()

    @abstractmethod
    def judge(self, trial: Trial, variables: dict[str, Any] | None) -> Comparison:
        """`variables` are those of the snippet, or None if it refused. At least one side has answered."""


def fingerprint(value: RValue | None) -> str:
    """Of its numbers, text and names, which is all that a stored value keeps for sure."""
    digest = hashlib.sha256()
    for part in _contents(value):
        digest.update(part)
    return digest.hexdigest()


def _contents(value: RValue | None) -> Iterator[bytes]:
    if value is None or value.is_code:
        yield b"none"
        return
    yield repr((value.labels("names"), value.labels("dim"), value.labels("class"))).encode()
    if value.kind in ATOMIC:
        yield value.data.tobytes() if isinstance(value.data, np.ndarray) else repr(value.data).encode()
    else:
        for item in value.slots.values() if value.kind == Kind.S4 else value.data:
            yield from _contents(item)
