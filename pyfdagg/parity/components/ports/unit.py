"""What these components share: the order in which R is asked, and how its answers are judged."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from ....bridge.messages import Answer, Request
from ....bridge.ported.declaration import Port
from ....data.cohort import Cohort
from ....data.curves import Curves
from ....errors import BandwidthError, NotPortedError
from ....rlang.random import Start, as_start
from ...beside import side_by_side
from ...component import Component
from ...judge import Bound, check, undecided
from ...members.inspection import Stages, stages_of
from ...tolerances import MOST_EXCUSED
from ...trial import Trial, jitter, sensitivity
from ...verdicts import KNOWN, MISMATCH, NOT_RUN, OWN_CODE, UNJUDGED, Beside, Check, Comparison, Findings, agree
from .stages import kind_of, with_signs_of

MENDED = "the helpers in port_remedies.R"
# In the causes that r_reference/careful_smoothers.R gives, when its numbers have taken the place of fdapace's.
_BY_OUR_SMOOTHERS = ("the points in a window", "local fit loses digits", "a window of the fit")
_SHIPPED_SEED = 7
_GIVEN_COVARIANCE = "cov"  # within fdapace's option userCov, the only one of its options that is measured
_FLAT_MINIMUM = "The two searches stop a little apart on one flat minimum. At Python's {}s, R agrees."


@dataclass(frozen=True)
class PortComponent(Component):
    """Unchanged fdapace comes first. If that differs, its known faults are set aside, and then its rounding."""

    port: ClassVar[Port]
    tolerance: ClassVar[str] = "estimate"

    arguments: Mapping[str, Any]  # as the R twin takes them
    seed: Start = 0
    subject: Any = None  # the estimator on trial; by default a stock one

    @abstractmethod
    def native(self) -> Any:
        """Python's result."""

    def answer_from(self, result: Any, predicted: Any = None) -> Any:
        """The same, from the `result` of a call of the port that was made elsewhere, and what that `predicted`."""
        return self.results(result)

    @classmethod
    def results(cls, result: Any) -> Any:
        """The part of what the port gives that R has too."""
        return result

    def at_other_estimates(
        self, trial: Trial, ours: Stages, theirs: Stages, checks: Sequence[Check]
    ) -> Comparison | None:
        """The verdict, if the `checks` fail only because the two sides ended at different optima."""
        return None

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        for name, arguments in cls.port.cases():
            yield f"{cls.title}: {name}", cls(arguments, _SHIPPED_SEED)

    def request(self, mended: bool = False, moved: int = 0) -> Request:
        arguments = self.arguments
        if moved:
            arguments = {
                name: _jittered(value, moved, self.port.kind_of(name).is_measured) for name, value in arguments.items()
            }
        return self.port.request(arguments, as_start(self.seed), mended=mended)

    def compare(self, trial: Trial) -> Comparison:
        stock = trial.r(self.request())
        return self.judge(trial, trial.native(lambda: stages_of(self.native())), stock)

    def judge(self, trial: Trial, ours: Stages | None, stock: Answer) -> Comparison:
        """`ours` is None if Python refused, and `stock` is the answer of unchanged fdapace."""
        if ours is not None and not stock.error:
            trial.result.beside = self.beside(ours, stages_of(stock.value["found"]))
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
                _name_the_reference(trial, why)
                return trial.result.end(KNOWN, f"{' '.join(why)} Python refuses: {trial.refusal}")
        return trial.refused(stock.error) if checks is None else trial.result.conclude(Findings(checks))

    def _after_mending(self, trial: Trial, ours: Stages, mended: Answer) -> Comparison:
        if (findings := self._at_our_optimum(trial, ours, mended)) is not None:
            return trial.result.conclude(findings)
        causes, doubts = list(mended.value["causes"]), list(mended.value["doubts"])
        _name_the_reference(trial, causes)
        checks = self._checks(ours, mended)
        if not agree(checks):
            checks = self._checks(ours, mended, trial.jittered(lambda k: self.request(mended=True, moved=k)))
        if doubts:
            checks = [undecided(c.stage, doubts[0]) if c.verdict == MISMATCH else c for c in checks]
        return trial.result.conclude(Findings(checks, [*causes, "R agrees once that is set aside."] if causes else []))

    def _at_our_optimum(self, trial: Trial, ours: Stages, mended: Answer) -> Findings | None:
        """If a search ended near ours, and the rest differs: the checks against R when it is given our result."""
        search = self.port.search
        if search is None or search.result in self.arguments or not search.applies(self.arguments):
            return None
        if (theirs := mended.value["found"].get(search.result)) is None or agree(self._checks(ours, mended)):
            return None
        near = check(f"searched {search.result}", ours.get(search.result), theirs, "maximiser")
        fixed = {name: value for name, value in self.arguments.items() if name != search.setting}
        there = type(self)(fixed | {search.result: ours.get(search.result)}, self.seed)
        answer = trial.follow_up(there.request(mended=True)) if agree([near]) else None
        if answer is None or answer.error or "found" not in answer.value:
            return None
        _name_the_reference(trial, mended.value["causes"])
        return Findings(
            [near, *self._checks(ours, answer)], [*mended.value["causes"], _FLAT_MINIMUM.format(search.result)]
        )

    def _checks(self, ours: Stages, answer: Answer, jittered: Sequence[Answer] = ()) -> list[Check]:
        return self.checks(ours, stages_of(answer.value["found"]), jittered)

    def beside(self, ours: Stages, theirs: Stages) -> list[Beside]:
        names = {"result": "the value", "predicted": "yPred", **self.port.results}
        return side_by_side(ours, with_signs_of(ours, theirs), names)

    def checks(self, ours: Stages, theirs: Stages, jittered: Sequence[Answer] = ()) -> list[Check]:
        theirs = with_signs_of(ours, theirs)
        moved = [with_signs_of(theirs, stages_of(other.value.get("found"))) for other in jittered]
        return [self._check(stage, ours.get(stage), theirs.get(stage), moved) for stage in theirs | ours]

    def _check(self, stage: str, found: Any, expected: Any, moved: Sequence[Stages]) -> Check:
        kind = kind_of(stage, self.tolerance)
        if expected is None or kind == "exact":
            return check(stage, found, expected, kind)
        size = max(np.abs(expected[np.isfinite(expected)]).max(initial=0.0), self.port.scale(self.arguments))
        bound = sensitivity(expected, [np.nan_to_num(other[stage]) for other in moved if stage in other])
        strictly = check(stage, found, expected, kind, Bound(min(bound.size, MOST_EXCUSED * size), bound.why), size)
        if strictly.verdict == MISMATCH and check(stage, found, expected, kind, bound, size).verdict != MISMATCH:
            return replace(strictly, verdict=UNJUDGED, note=bound.why)
        return strictly


def _name_the_reference(trial: Trial, causes: Sequence[str]) -> None:
    """`causes` are the faults of fdapace that were set aside."""
    trial.result.replaced = [MENDED] if causes else []
    if any(sign in cause for cause in causes for sign in _BY_OUR_SMOOTHERS):
        trial.result.reference = OWN_CODE


def _reasons_to_refuse(refusal: Exception | None, mended: Mapping[str, Any]) -> list[str]:
    """Why R should not have answered either; empty if nothing shows that."""
    if "refusal" in mended:
        return list(mended["causes"])
    return [f"fdapace answers, though {doubt}" for doubt in mended["doubts"] if isinstance(refusal, BandwidthError)]


def _jittered(value: Any, k: int, is_measured: bool = False) -> Any:
    """With every measured value moved in its last digits. Times stay, since their ties matter."""
    if isinstance(value, Cohort):
        return value.mapped(lambda curves: _jittered(curves, k))
    if isinstance(value, Curves):
        return Curves(value.times, jitter(value.values, k), value.offsets, value.ids)
    if isinstance(value, Mapping):
        return {key: _jittered(part, k, key == _GIVEN_COVARIANCE) for key, part in value.items()}
    if isinstance(value, list):
        return [_jittered(item, k) for item in value]
    return jitter(value, k) if is_measured and isinstance(value, np.ndarray) else value
