"""The PACE component: its inputs, its calls of R, and the order in which they are tried."""

import dataclasses
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from ....bridge import requests
from ....bridge.messages import Answer, Request
from ....data.curves import Curves, as_curves
from ....fda.pace.estimator import PACE
from ....fda.pace.r_options import from_r
from ....rlang.random import Start, as_start
from ...component import Component, SavedFit, UserCall
from ...members.examination import Surface, examine
from ...members.inspection import is_customised, runs_in_r, stock_like
from ...members.pace import pace_probes
from ...subject import borrowed
from ...trial import Trial
from ...verdicts import KNOWN, MISMATCH, PATCHED, UNCHANGED, UNJUDGED, Comparison, Findings, agree
from . import shipped
from .answer import PACEAnswer
from .assess import PlainFit, assess
from .remedies import attempts, remedies
from .saved import compare as compare_saved_fit
from .stages import existence_is_borderline, overlays
from .unchanged import INTERPOLATOR, first_difference

_REPEATED_PAIRS = "Without useBinnedCov, fdapace fits a plane to repeats of two pairs of times; with it, R refuses too."
_TOO_FEW = "more than available components"
_BORDERLINE = (
    "Cannot judge any stage: the last component asked for has an eigenvalue of zero, so rounding decides whether it "
    "exists. Ask for fewer."
)


@dataclass(frozen=True)
class PACEComponent(Component):
    """PACE against fdapace with exact interpolation, and then the unchanged package against that."""

    kind: ClassVar[str] = "pace"
    title: ClassVar[str] = "PACE"
    position: ClassVar[int] = 10
    saved_class: ClassVar[str | None] = "FPCA"
    data_entry: ClassVar[str | None] = "inputData"
    data_stages: ClassVar[tuple[str, ...]] = ("grid", "observed_times", "subjects")

    curves: Curves
    options: Mapping[str, Any]  # under fdapace's names
    seed: Start = 0
    new: Curves | None = None
    subject: PACE | None = None  # the estimator on trial; by default a stock one

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        for name, curves, held_out, options in shipped.inputs():
            split = len(curves) - held_out
            yield f"PACE: {name}", cls(curves[:split], options, shipped.SEED, curves[split:])

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        pace = call.subject() if isinstance(call.subject, type) and issubclass(call.subject, PACE) else call.subject
        if not isinstance(pace, PACE):
            return None
        own_seed = pace.random_state if isinstance(pace.random_state, int | np.integer) else 0

        def case(X: Any, new: Any = None, options: Mapping[str, Any] | None = None) -> Component:
            merged = {**pace.to_r_options(), **(options or {})}
            seed = int(own_seed if call.seed is None else call.seed)
            return cls(as_curves(X), merged, seed, None if new is None else as_curves(new), pace)

        return "PACE", case(*call.args, **call.kwargs)

    @classmethod
    def compare_saved(cls, trial: Trial, saved: SavedFit) -> Comparison:
        return compare_saved_fit(trial, saved, cls)

    def request(self, exact: bool = True, helpers: tuple[str, ...] = ()) -> Request:
        others = [helper for helper in helpers if helper != "FitEigenValues"]
        more = ({"mend": True} if "FitEigenValues" in helpers else {}) | ({"helpers": others} if others else {})
        return requests.fpca(self.curves, self.options, as_start(self.seed), exact, self.new, **more)

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request(), [INTERPOLATOR])
        ours = trial.native(self._run)
        if ours is None:
            return self._after_refusal(trial, answer)
        try:
            plain = PlainFit.of(self.curves, self.options, as_start(self.seed), self.new, self._new_times)
        except ValueError as error:
            return trial.result.end(MISMATCH, f"The subject answers an input that PACE refuses: {error}")

        return self._judge(trial, ours, plain, answer)

    def members(self, judged: Collection[str]) -> Findings:
        subject, parameters = self._estimator()
        plain = PlainFit.of(self.curves, self.options, as_start(self.seed), new_times=self._new_times)
        staged = [f"{field.name}_" for field in dataclasses.fields(PACEAnswer)]
        probes = pace_probes(self.curves, plain.fit)
        return examine(Surface(subject, PACE, lambda pace: pace.fit(self.curves), parameters, staged, probes))

    def _judge(self, trial: Trial, ours: PACEAnswer, plain: PlainFit, answer: Answer) -> Comparison:
        findings = None if answer.error else self._assess(trial, ours, answer, plain)
        cures = list(remedies(self.curves, self.options, plain.fit, answer.error or ""))
        if _TOO_FEW in (answer.error or "") and existence_is_borderline(plain.smoothed):
            return trial.result.end(UNJUDGED, f"{_BORDERLINE} R refuses: {answer.error}")
        if findings is None and not cures:
            return trial.refused(answer.error)
        if findings is not None and agree(findings.checks):
            cures = []
        for remedy in attempts(cures, self.options):
            unit = dataclasses.replace(self, options=remedy.applied_to(self.options))
            second = trial.follow_up(unit.request(True, remedy.helpers))
            if second is not None and not second.error:
                trial.result.replaced += [f"fdapace:::{helper}" for helper in remedy.helpers]
                causes = [remedy.cause, "R agrees once that is set aside."] if remedy.cause else []
                findings = Findings([], causes) + self._assess(trial, ours, second, plain)
                return self._conclude(trial, findings, second, unit.request(False, remedy.helpers))
        if findings is None:
            return trial.unchecked(remedy.cause, second)
        return self._conclude(trial, findings, answer, self.request(exact=False))

    def _estimator(self) -> tuple[PACE, dict[str, Any]]:
        """The subject, and the parameters that the options and the seed change in it."""
        pace = PACE() if self.subject is None else self.subject
        own = pace.to_r_options()
        if own.keys() == self.options.keys() and all(_same(own[name], self.options[name]) for name in own):
            return pace, {"random_state": as_start(self.seed)}
        reset = {name: getattr(PACE(), name) for name in from_r(own)}
        return pace, reset | from_r(self.options) | {"random_state": as_start(self.seed)}

    def _run(self) -> PACEAnswer:
        subject, parameters = self._estimator()
        with borrowed(subject, **parameters) as pace:
            pace.fit(self.curves)
            new_scores = None if self.new is None else pace.transform(self.new)
            return dataclasses.replace(PACEAnswer.of_estimator(pace), new_scores=new_scores)

    @property
    def _new_times(self) -> str:
        return "fdapace" if self.subject is None else self.subject.new_times

    def _assess(self, trial: Trial, ours: PACEAnswer, answer: Answer, plain: PlainFit) -> Findings:
        r = PACEAnswer.of_r(answer.value, plain.fit.options.new_times)
        trial.result.overlays, trial.result.beside = overlays(ours, r), ours.beside(r)
        return assess(ours, r, plain)

    def _conclude(self, trial: Trial, findings: Findings, exact: Answer, unchanged: Request) -> Comparison:
        if agree(findings.checks):
            findings += self._unchanged(trial, exact, unchanged)
        return trial.result.conclude(findings)

    def _unchanged(self, trial: Trial, exact: Answer, request: Request) -> Findings:
        """A known difference, if fdapace's own interpolation changes R's answer."""
        unchanged = trial.follow_up(request)
        if unchanged is None:
            return Findings([], remarks=["Unchanged fdapace was not run."])
        trial.result.r_seconds = unchanged.seconds
        if unchanged.error:
            trial.result.stock_error, effect = np.inf, "fit fails"
        else:
            found = first_difference(*(PACEAnswer.of_r(side.value, self._new_times) for side in (unchanged, exact)))
            if found is None:
                trial.result.reference = UNCHANGED if trial.result.replaced == [INTERPOLATOR] else PATCHED
                return Findings([])
            trial.result.stock_error, effect = found.share, found.text
        return Findings([], [f"Unchanged fdapace's {effect}, so the checks are against R with exact interpolation."])

    def _after_refusal(self, trial: Trial, answer: Answer) -> Comparison:
        if self.subject is not None and is_customised(self.subject, PACE) and not runs_in_r(self.subject):
            stock = dataclasses.replace(self, subject=stock_like(self.subject, PACE))
            if Trial("", self.kind, trial.reference).native(stock._run) is not None:
                return trial.result.end(MISMATCH, f"The subject refuses an input that PACE takes: {trial.refusal}")
        if not answer.error and "components are available" in str(trial.refusal):
            if existence_is_borderline(PlainFit.of(self.curves, self.options, as_start(self.seed)).smoothed):
                return trial.result.end(UNJUDGED, f"{_BORDERLINE} Python refuses: {trial.refusal}")
        elif not answer.error and (bandwidth := getattr(trial.refusal, "bandwidth", None)):
            merged = {**self.options, "useBinnedCov": True, "userBwCov": bandwidth, "methodBwCov": "Default"}
            second = trial.follow_up(dataclasses.replace(self, options=merged, new=None).request())
            if second is not None and "local window" in (second.error or ""):
                return trial.result.end(KNOWN, f"{_REPEATED_PAIRS} Python: {trial.refusal}")
        return trial.refused(answer.error)


def _same(a: object, b: object) -> bool:
    if isinstance(a, Mapping) and isinstance(b, Mapping):
        return a.keys() == b.keys() and all(_same(a[name], b[name]) for name in a)
    return np.array_equal(np.asarray(a), np.asarray(b))
