"""Where R's answers come from: a live session, or a folder of recordings.

Only `Reference.ask` writes a recording, and only from a live answer.
"""

import copy
import dataclasses
from pathlib import Path
from typing import Any

import numpy as np

from .._files import R_REFERENCE, PathLike
from ..bridge.messages import PACKAGE, Answer, Request
from ..bridge.session import RSession, default_session
from ..errors import FileFormatError, RUnavailableError, require_choice
from . import format1, recordings
from .judge import check
from .rules import Rules
from .values.walk import Differences
from .verdicts import ABSENT, CURRENT, MATCH, STALE

SHIPPED = R_REFERENCE / "recorded"
SOURCES = ("auto", "live", "recorded")
# Between a recording and live R: the signs of posterior draws are LAPACK's choice, and a frozen fit holds its clock.
_NOT_COMPARED = ("draws", "state")
_ADDED = ("oob", "monotone_oob", "monotone_train")  # entries of R's answers that a sound recording may lack


class Reference:
    """`source` "auto" asks R where it has the packages, and otherwise the recordings in `folder`.

    With `record`, live answers are stored: always if `source` is "live", and otherwise when they are new.
    """

    def __init__(
        self, source: str = "auto", folder: PathLike = SHIPPED, record: bool = False, session: RSession | None = None
    ) -> None:
        require_choice("source", source, SOURCES)
        self.source, self.folder, self.record = source, Path(folder), record
        self.rewrites = record and source == "live"
        self.session = session or default_session()
        self.used: set[Path] = set()
        self._contradicted: dict[Path, Answer] = {}  # as they were before any rewriting

    def as_recorded(self) -> "Reference":
        """One that answers from the recordings as they were before live R was asked."""
        replay = copy.copy(self)
        replay.source, replay.record, replay.rewrites, replay.used = "recorded", False, False, set()
        return replay

    def ask(self, request: Request, rules: Rules = Rules()) -> Answer:
        """`rules` say how far a live answer may be from its recording."""
        stored, lacking = recordings.find(request, self.folder), "Recordings were asked for."
        if self.source != "recorded":
            try:
                return self._ask_live(request, stored, rules)
            except RUnavailableError as error:
                if self.source == "live":
                    raise
                lacking = str(error)
        if stored is None:
            what = "these inputs and this version of the R code" if request.code.files else "these inputs"
            raise RUnavailableError(f"No recording holds {what}. {lacking}")
        self.used.add(stored)
        return self._contradicted.get(stored) or recordings.read(stored)

    def _ask_live(self, request: Request, stored: Path | None, rules: Rules) -> Answer:
        answer = self.session.ask(request)
        if answer.stage == PACKAGE:
            raise RUnavailableError(f"R lacks a package: {answer.error}.")
        if answer.could_not_run(request):
            return answer
        try:
            earlier = None if stored is None else recordings.read(stored)
        except FileFormatError:
            if not self.rewrites:
                raise
            stored, earlier = None, None
        contradiction = "" if earlier is None else _contradiction(earlier, answer, request, rules)
        if stored is not None and earlier is not None and contradiction:
            self._contradicted[stored] = earlier
        state = ABSENT if stored is None else STALE if contradiction else CURRENT
        if self.rewrites or (self.record and stored is None):
            stored = recordings.path_for(request, self.folder)
            recordings.write(stored, request, answer)
        if stored is not None:
            self.used.add(stored)
        return dataclasses.replace(answer, recording=state, contradiction=contradiction)


def _contradiction(stored: Answer, live: Answer, request: Request, rules: Rules) -> str:
    """How the two differ; empty if they agree. For our own components, `Case.compare` decides whether it matters."""
    if stored.error is not None or live.error is not None:
        if stored.error is None:
            return f"The recording has an answer, and live R refuses: {live.error}"
        return f"Live R answers, and the recording has the error: {stored.error}" if live.error is None else ""
    if request.own:
        return "" if _alike(stored.value, live.value) else "Their numbers differ."
    now = format1.as_recorded(live.exact) if stored.is_bare else live.exact
    found = Differences(
        stored.exact, now, dataclasses.replace(rules, same_order=True), bare=stored.is_bare, recorded=True
    )
    notes = [check.note for check in found.checks if check.verdict != MATCH]
    notes += [f"Only live R has {path}." for path in found.uncompared]
    return notes[0] if notes else ""


def _alike(a: Any, b: Any) -> bool:
    if isinstance(a, dict) and isinstance(b, dict):
        added = {key for key in _ADDED if key in b and key not in a}
        return a.keys() == b.keys() - added and all(_alike(a[key], b[key]) for key in a if key not in _NOT_COMPARED)
    return np.shape(a) == np.shape(b) and check("", a, b, "recording").verdict == MATCH
