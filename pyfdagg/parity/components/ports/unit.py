"""What these components share: the order in which R is asked, and how its answers are judged."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from ....bridge import port_requests
from ....bridge.messages import Answer, Request
from ....data.cohort import Cohort
from ....data.curves import Curves
from ....errors import BandwidthError, NotPortedError
from ...component import Component
from ...judge import Bound, check, undecided
from ...tolerances import MOST_EXCUSED
from ...trial import Trial, jitter, sensitivity
from ...verdicts import KNOWN, MISMATCH, NOT_RUN, UNJUDGED, Check, Comparison, Findings, agree
from . import shipped
from .stages import Stages, kind_of, stages_of, with_signs_of

MENDED = "the helpers in port_remedies.R"
# The arguments that hold values, and that part of userCov.
_MEASURED = ("y", "z", "values", "mean", "functions", "covariance", "cross_covariance", "cov")


@dataclass(frozen=True)
class Port(Component):
    """Unchanged fdapace comes first. If that differs, its known faults are set aside, and then its rounding."""

    tolerance: ClassVar[str] = "estimate"

    arguments: Mapping[str, Any]  # as r_reference/ports.R takes them
    seed: int = 0
    subject: Any = None  # the estimator on trial; by default a stock one

    @abstractmethod
    def native(self) -> Any:
        """Python's result."""

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        for name, arguments in shipped.inputs(cls.kind):
            yield f"{cls.title}: {name}", cls(arguments, shipped.SEED)

    def request(self, mended: bool = False, moved: int = 0) -> Request:
        arguments = _jittered(self.arguments, moved) if moved else self.arguments
        return port_requests.request(self.kind, arguments, int(self.seed), mended=mended)

    def scale(self, stage: str) -> float:
        """The size of the numbers whose rounding this stage carries, if that can be above its own."""
        return 0.0

    def compare(self, trial: Trial) -> Comparison:
        stock, ours = trial.r(self.request()), trial.native(lambda: stages_of(self.native()))
        if isinstance(trial.refusal, NotPortedError):
            return trial.result.end(NOT_RUN, str(trial.refusal))
        if ours is None and stock.error:
            return trial.refused(stock.error)
        checks = None if ours is None or stock.error else self._checks(ours, stock)
        if checks is not None and agree(checks):
            return trial.result.conclude(Findings(checks))
        mended = trial.follow_up(self.request(mended=True))
        if mended is not None and not mended.error:
            if ours is not None and "found" in mended.value:
                return self._after_mending(trial, ours, mended)
            if ours is None and (why := _reasons_to_refuse(trial.refusal, mended.value)):
                trial.result.replaced = [MENDED]
                return trial.result.end(KNOWN, f"{' '.join(why)} Python refuses: {trial.refusal}")
        return trial.refused(stock.error) if checks is None else trial.result.conclude(Findings(checks))

    def _after_mending(self, trial: Trial, ours: Stages, mended: Answer) -> Comparison:
        causes, doubts = list(mended.value["causes"]), list(mended.value["doubts"])
        trial.result.replaced = [MENDED] * bool(causes)
        checks = self._checks(ours, mended)
        if not agree(checks):
            checks = self._checks(ours, mended, trial.jittered(lambda k: self.request(mended=True, moved=k)))
        if doubts:
            checks = [undecided(c.stage, doubts[0]) if c.verdict == MISMATCH else c for c in checks]
        return trial.result.conclude(Findings(checks, [*causes, "R agrees once that is set aside."] if causes else []))

    def _checks(self, ours: Stages, answer: Answer, jittered: Sequence[Answer] = ()) -> list[Check]:
        theirs = with_signs_of(ours, stages_of(answer.value["found"]))
        moved = [with_signs_of(theirs, stages_of(other.value.get("found"))) for other in jittered]
        return [self._check(stage, ours.get(stage), theirs.get(stage), moved) for stage in theirs | ours]

    def _check(self, stage: str, found: Any, expected: Any, moved: Sequence[Stages]) -> Check:
        kind = kind_of(stage, self.tolerance)
        if expected is None:
            return check(stage, found, expected, kind)
        size = max(np.abs(expected[np.isfinite(expected)]).max(initial=0.0), self.scale(stage))
        bound = sensitivity(expected, [np.nan_to_num(other[stage]) for other in moved if stage in other])
        strictly = check(stage, found, expected, kind, Bound(min(bound.size, MOST_EXCUSED * size), bound.why), size)
        if strictly.verdict == MISMATCH and check(stage, found, expected, kind, bound, size).verdict != MISMATCH:
            return replace(strictly, verdict=UNJUDGED, note=bound.why)
        return strictly


def _reasons_to_refuse(refusal: Exception | None, mended: Mapping[str, Any]) -> list[str]:
    """Why R should not have answered either; empty if nothing shows that."""
    if "refusal" in mended:
        return list(mended["causes"])
    return [f"fdapace answers, though {doubt}" for doubt in mended["doubts"] if isinstance(refusal, BandwidthError)]


def _jittered(value: Any, k: int, name: str = "") -> Any:
    """With every measured value moved in its last digits. Times stay, since their ties matter."""
    if isinstance(value, Cohort):
        return value.mapped(lambda curves: _jittered(curves, k))
    if isinstance(value, Curves):
        return Curves(value.times, jitter(value.values, k), value.offsets, value.ids)
    if isinstance(value, Mapping):
        return {key: _jittered(part, k, key) for key, part in value.items()}
    if name == "methods":
        return [_jittered(method, k) for method in value]
    return jitter(value, k) if name in _MEASURED and isinstance(value, np.ndarray) else value
