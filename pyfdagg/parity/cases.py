"""A case is a component and its inputs. The shipped ones are stored beside their recordings."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ..bridge.codec import decode, encode
from ..curves import Curves
from ..errors import RCrashError, RTimeoutError, RUnavailableError
from .classifiers import compare_classifier
from .functions import compare_function, compare_random
from .glm import compare_glm
from .likelihood import compare_likelihood
from .pace import compare_bands, compare_pace
from .pipeline import compare_pipeline
from .reference import SHIPPED, Reference, read_document, write_document
from .trial import Trial
from .verdicts import NOT_RUN, Comparison

_COMPARISONS: dict[str, Callable[..., Comparison]] = {
    "pace": compare_pace,
    "bands": compare_bands,
    "bayesglm": compare_glm,
    "classifier": compare_classifier,
    "pipeline": compare_pipeline,
    "likelihood": compare_likelihood,
    "random": compare_random,
    "function": compare_function,
}
INDEX = "cases.json.gz"


@dataclass(frozen=True)
class Case:
    name: str
    component: str
    inputs: dict[str, Any]

    def compare(self, reference: Reference, **overrides: Any) -> Comparison:
        trial = Trial(self.name, self.component, reference)
        try:
            return _COMPARISONS[self.component](trial, **self.inputs | overrides)
        except (RUnavailableError, RTimeoutError, RCrashError) as error:
            return trial.result.end(NOT_RUN, str(error))


def store_cases(cases: list[Case], folder: Path) -> None:
    """Stored inputs are the same on every platform, which those made by a random generator and `sin` are not."""
    entries = [{"name": case.name, "component": case.component, "inputs": encode(case.inputs)} for case in cases]
    write_document(folder / INDEX, {"cases": entries})


def stored_cases(folder: Path = SHIPPED) -> list[Case]:
    cases = []
    for entry in read_document(folder / INDEX)["cases"]:
        inputs = decode(entry["inputs"])
        for name, value in inputs.items():
            if isinstance(value, dict) and list(value) == ["times", "values"]:
                inputs[name] = Curves.from_lists(*(map(np.atleast_1d, part) for part in value.values()))
        cases.append(Case(entry["name"], entry["component"], inputs))
    return cases
