"""From a run of an R script, and perhaps one of a Python script, to all that the evidence reports."""

import collections
import functools
from collections.abc import Callable, Iterable, Mapping, Sequence

from ...bridge.scripts.run import Call, Run
from ..evidence import Evidence
from ..reference import Reference
from ..rules import Rules
from ..saved import room_to_recurse
from ..verdicts import BOTH_REFUSE, KNOWN, MATCH, MISMATCH, Comparison
from .calls.catalogue import JUDGED, LISTED
from .calls.judging import judge_call, lacking
from .calls.own import OwnCall, OwnPort
from .calls.watched import Calls, Watched
from .pairs.matching import Matching
from .pairs.pairing import Objects, judge_pairs
from .plan import Plan
from .python_script import PythonRun

Progress = Callable[[Sequence[int]], Iterable[int]]
_MOST_PLACES = 5
_NO_CALL = "The R script made no call that pyfdagg judges, so nothing was verified."
_NO_PAIR = "No object of the Python script has the name of one of R's, so nothing in it was verified."


class Verification:
    """`store` names the file of the calls, and `source` says where R's results are from."""

    def __init__(self, run: Run, reference: Reference, plan: Plan, store: str, source: str) -> None:
        self.calls, self.plan, self.store, self.source = Calls(run, reference), plan, store, source
        self.results: list[Comparison] = []
        self.evidence = Evidence(list(run.files), dict(run.versions), list(run.faults), list(run.doubts))
        self._used: set[str] = set()  # the names in the plan that applied to something

    def judge_calls(self, own: Mapping[str, OwnPort], progress: Progress = iter) -> None:
        run, listed, skipped = self.calls.run, collections.defaultdict(list), collections.defaultdict(list)
        reasons: dict[str, dict[str, None]] = collections.defaultdict(dict)
        with room_to_recurse():
            for number in progress(range(1, len(run.calls) + 1)):
                watched = Watched(self.calls, number)
                call = watched.call
                if names := {call.function, call.bare_name, watched.function} & set(self.plan.skip):
                    self._used |= names
                    skipped[call.function].append(call)
                    continue
                must_be_judged = call.function not in LISTED or call.function in own
                result = self._judged(watched, own) if must_be_judged or self._has_a_port(call.function) else None
                if result is not None and (must_be_judged or _is_decided(result)):
                    self.results.append(result)
                else:
                    listed[call.function].append(call)
                    reasons[call.function]["" if result is None else f" {result.reason}"] = None
        self.evidence.skipped += [name.partition("::")[2] for name in skipped]
        self._note(
            "Calls that are listed, and not judged",
            [
                self._line(calls, f", {LISTED[name]}") + "".join([*reasons[name]][:_MOST_PLACES])
                for name, calls in listed.items()
            ],
        )
        self._note("Calls that were skipped on request", [self._line(calls) for calls in skipped.values()])
        for name in own.keys() - {call.function for call in run.calls}:
            self.evidence.faults.append(f"{name} was to be watched, and neither a script nor an example called it.")

    def _has_a_port(self, function: str) -> bool:
        return function in JUDGED and function in self.calls.run.watched

    def _judged(self, watched: Watched, own: Mapping[str, OwnPort]) -> Comparison:
        function, rules = watched.call.function, Rules()
        if function in own:
            self._used.add(function)
            rules = self.plan.rules.get(function, rules)
            result = judge_call(
                watched, functools.partial(OwnCall, port=own[function], rules=rules), self.store, self.source, rules
            )
        elif self._has_a_port(function):
            result = self.calls.verdicts[watched.number] = judge_call(
                watched, JUDGED[function], self.store, self.source
            )
        else:
            result = lacking(watched)
        return result

    def _line(self, calls: list[Call], role: str = "") -> str:
        count = len(calls) + self.calls.run.further_calls.get(calls[0].function, 0)
        places = list(dict.fromkeys(call.place for call in calls))
        more = f" and {len(places) - _MOST_PLACES} more places" if len(places) > _MOST_PLACES else ""
        times = "once" if count == 1 else f"{count:,} times"
        return f"{calls[0].bare_name}{role}: {times}, at {'; '.join(places[:_MOST_PLACES])}{more}."

    def judge_objects(self, r: Objects, python: PythonRun, exact: Callable[[], Objects | None]) -> None:
        evidence = self.evidence
        evidence.files += python.files
        evidence.versions |= python.versions
        evidence.cautions += [f"In the Python script: {caution}" for caution in python.cautions]
        if python.fault:
            evidence.faults.append(python.fault)
        try:
            matching = Matching(self.plan).through(r, python.objects, python.variables, python.loop_variables)
        except ValueError as error:
            evidence.faults.append(str(error))
            self._used |= {*self.plan.skip, *self.plan.rules}
            return
        with room_to_recurse():
            results = judge_pairs(matching, r, python, self.calls, exact)
        for result in results:
            result.source, result.versions = self.source, self.calls.run.versions
        self.results += results
        matching.skipped += [path for result in results for path in result.uncompared if path in self.plan.skip]
        self._used |= {*matching.skipped, *(pair.r_name for pair in matching.pairs)}
        evidence.skipped += matching.skipped
        evidence.unpaired += matching.only_in_r
        if not results and not evidence.faults:
            evidence.faults.append(_NO_PAIR)
        alone = {"Only in R": matching.only_in_r, "Only in Python": matching.only_in_python}
        lines = [f"{side}: {', '.join(names)}." for side, names in alone.items() if names]
        self._note("Objects without a partner", [*lines, *(f"Not paired: {why}." for why in matching.not_paired)])
        self._note(
            "Objects that were skipped on request", [f"{', '.join(matching.skipped)}."] if matching.skipped else []
        )

    def finish(self) -> None:
        evidence = self.evidence
        if not self.results and not evidence.faults:
            evidence.faults.append(_NO_CALL)
        if unused := [name for name in self.plan.skip if name not in self._used]:
            evidence.notes.append(f"Nothing has the name of {', '.join(unused)}, which was to be skipped.")
        if (unused := [name for name in self.plan.rules if name not in self._used]) and not evidence.faults:
            evidence.faults.append(f"The rules for {', '.join(unused)} apply to no pair, and to no watched function.")

    def _note(self, heading: str, lines: list[str]) -> None:
        if lines:
            self.evidence.not_checked[heading] = lines


def _is_decided(result: Comparison) -> bool:
    """Whether both sides refused, or numbers were compared and gave a verdict."""
    return result.verdict == BOTH_REFUSE or (bool(result.checks) and result.verdict in (MATCH, KNOWN, MISMATCH))
