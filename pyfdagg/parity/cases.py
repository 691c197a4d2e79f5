"""A case is a named comparison of one component. The shipped ones are stored beside their recordings."""

import functools
import hashlib
import importlib
import inspect
import pkgutil
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from .._files import R_REFERENCE
from ..data.cohort import Cohort
from ..data.curves import Curves, offsets_from
from ..errors import RCrashError, RTimeoutError, RUnavailableError
from ..rlang.values.plain import plain
from . import components, format1
from .component import Component
from .components.ports import UNITS as PORT_UNITS
from .recordings import read_document, write_document
from .reference import SHIPPED, Reference
from .rules import Rules
from .trial import Trial
from .verdicts import BOTH_REFUSE, CURRENT, KNOWN, MATCH, MISMATCH, NOT_RUN, STALE, UNJUDGED, Comparison

INDEX = "cases.json.gz"
_INSTALLER = "setup.R"
_PASSES = {MATCH, KNOWN, BOTH_REFUSE}


@functools.cache
def all_components() -> dict[str, type[Component]]:
    """By kind, in the order of the reports."""
    found: set[type[Component]] = set(PORT_UNITS.values())
    for entry in pkgutil.iter_modules(components.__path__, f"{components.__name__}."):
        classes = inspect.getmembers(importlib.import_module(entry.name), inspect.isclass)
        found |= {unit for _, unit in classes if issubclass(unit, Component) and hasattr(unit, "kind")}
    return {unit.kind: unit for unit in sorted(found, key=lambda unit: unit.position)}


@dataclass(frozen=True)
class Case:
    name: str
    unit: Component
    rules: Rules = Rules()

    @property
    def component(self) -> str:
        return self.unit.kind

    @property
    def inputs(self) -> dict[str, Any]:
        """The unit's fields, but for those that are None."""
        return {name: value for name, value in vars(self.unit).items() if value is not None}

    def compare(self, reference: Reference, timed: bool = False) -> Comparison:
        """R's numbers depend on its BLAS, so a recording is stale only if it changes how our answer is judged."""
        result = self.judge(Trial(self.name, self.component, reference, timed))
        if result.recording == STALE and self.unit.request().own:
            replayed = self.judge(Trial(self.name, self.component, reference.as_recorded()))
            verdicts = {result.verdict, replayed.verdict}
            if verdicts <= _PASSES or verdicts == {UNJUDGED}:
                result.recording, result.contradiction = CURRENT, ""
            else:
                result.contradiction += f" The verdict on the recording: {replayed.verdict}. {replayed.reason}".rstrip()
        return result

    def judge(self, trial: Trial) -> Comparison:
        """The comparison within one trial, which has R's side and sees each native answer."""
        try:
            return trial.run(self._compare_whole, rules=self.rules)
        except (RUnavailableError, RTimeoutError, RCrashError) as error:
            return trial.result.end(NOT_RUN, str(error))

    def _compare_whole(self, trial: Trial) -> Comparison:
        result = self.unit.compare(trial)
        if not result.checks or result.verdict == MISMATCH:
            return result
        return result.extend(self.unit.members([check.stage for check in result.checks]))


def catalogue() -> list[Case]:
    """The shipped cases, built afresh."""
    return [Case(*case) for unit in all_components().values() for case in unit.shipped()]


def store_cases(cases: list[Case], folder: Path) -> None:
    """Stored inputs are the same on every platform, which those made by a random generator and `sin` are not."""
    entries = [
        {"name": case.name, "component": case.component, "inputs": format1.encode(case.inputs)} for case in cases
    ]
    write_document(folder / INDEX, {"cases": entries, "r_code": digests_of_r_code()}, version=1)


def digests_of_r_code(folder: Path = R_REFERENCE) -> dict[str, str]:
    """By file, of the R code that gives our components' answers. A recording names only the function that it called."""
    files = sorted(path for path in folder.glob("*.R") if path.name != _INSTALLER)
    return {path.name: hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).hexdigest() for path in files}


def recorded_with(folder: Path = SHIPPED) -> dict[str, str] | None:
    """Those digests at the time that the cases in `folder` were recorded, if it tells."""
    return read_document(folder / INDEX).get("r_code")


def stored_cases(folder: Path = SHIPPED) -> list[Case]:
    cases = []
    for entry in read_document(folder / INDEX)["cases"]:
        inputs = _restored(plain(format1.decode(entry["inputs"])))
        cases.append(Case(entry["name"], all_components()[entry["component"]](**inputs)))
    return cases


def _restored(value: Any) -> Any:
    """With its curves and cohorts, at any depth."""
    if not isinstance(value, dict):
        return value
    if list(value) == ["times", "values"] and isinstance(value["times"], list):
        return Curves.from_lists(*(map(np.atleast_1d, part) for part in value.values()), repeats="keep")
    if list(value) == ["markers", "covariates"]:
        return _cohort(**value)
    return {name: _restored(part) for name, part in value.items()}


def _cohort(markers: dict[str, Any], covariates: dict[str, Any]) -> Cohort:
    """The reverse of `Cohort.to_lists`, with the subjects numbered."""
    found = {}
    for name, lists in markers.items():
        times, values = ([np.atleast_1d(own) for own in lists[part]] for part in ("times", "values"))
        ids, offsets = np.arange(len(times)).astype(object), offsets_from(np.array(list(map(len, times))))
        found[name] = Curves(np.concatenate(times), np.concatenate(values), offsets, ids)
    return Cohort(ids, found, covariates or {})
