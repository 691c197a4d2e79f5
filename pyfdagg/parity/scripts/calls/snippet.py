"""The Python that does what a call of R did. The text that a report shows is the text that is run and judged."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ....fda.pace.estimator import PACE

RESULT = "result"  # the variable in which a snippet leaves its answer
_LONGEST_INLINE = 4  # numbers
_WIDTH = 110


@dataclass
class Snippet:
    """Settings are written out. Data stand in `inputs`, which the code knows as `given`."""

    lines: list[str] = field(default_factory=list)
    inputs: dict[str, Any] = field(default_factory=dict)
    imports: set[tuple[str, str]] = field(default_factory=set)  # a module, and a name in it
    spells_arrays: bool = True  # whether a short array may be written as a tuple

    def call(self, function: str, first: Mapping[str, Any], keywords: Mapping[str, Any]) -> str:
        """`first` has the arguments that are passed by position. Those of `keywords` that are None are written too."""
        arguments = [self.spelled(name, value) for name, value in first.items()]
        arguments += [f"{name}={self.spelled(name, value)}" for name, value in keywords.items()]
        if len(whole := f"{function}({', '.join(arguments)})") <= _WIDTH:
            return whole
        return f"{function}(\n" + "".join(f"    {argument},\n" for argument in arguments) + ")"

    def imported(self, name: str, module: str = "pyfdagg") -> str:
        self.imports.add((module, name))
        return name

    def spelled(self, name: str, value: Any) -> str:
        if value is None or type(value) in (str, bool, int):
            return repr(value).replace("'", '"') if _has_no_quotes(value) else repr(value)
        if type(value) in (float, np.float64):
            return repr(simplest(value)) if math.isfinite(value) else f'float("{value}")'
        if isinstance(value, PACE):
            usual = PACE().get_params()
            changed = {key: own for key, own in value.get_params().items() if not _is_usual(own, usual[key])}
            return self.call(self.imported("PACE"), {}, changed)
        if isinstance(value, dict) and value and all(isinstance(own, PACE | str) for own in value.values()):
            entries = (f"{self.spelled(name, key)}: {self.spelled(name, own)}" for key, own in value.items())
            return f"{{{', '.join(entries)}}}"
        if isinstance(value, tuple | np.ndarray) and self.spells_arrays and _is_a_few_numbers(value):
            return f"({', '.join(self.spelled(name, float(number)) for number in value)})"
        while name in self.inputs and self.inputs[name] is not value:
            name += "_"
        self.inputs[name] = value
        return f"given[{self.spelled(name, name)}]"

    def text(self, store: str, number: int) -> str:
        """To be pasted. It takes its data from the call `number` in the file `store`."""
        loading = [f"given = stored_call({self.spelled('', store)}, {number})"] if self.inputs else []
        imports = self.imports | ({("pyfdagg.testing", "stored_call")} if self.inputs else set())
        return "\n".join([*_import_lines(imports), "", *loading, *self.lines])

    def run(self) -> dict[str, Any]:
        """Its variables at the end."""
        variables = {"given": self.inputs}
        exec("\n".join([*_import_lines(self.imports), *self.lines]), variables)
        return variables


def simplest(value: Any) -> Any:
    """R's counts are doubles, and Python's are whole numbers."""
    is_whole = isinstance(value, float) and value.is_integer() and abs(value) < 1e15
    return int(value) if is_whole else float(value) if isinstance(value, float) else value


def _has_no_quotes(value: object) -> bool:
    return not set(str(value)) & set("'\"")


def _is_usual(value: Any, usual: Any) -> bool:
    return value is usual or (usual is not None and np.array_equal(value, usual))


def _is_a_few_numbers(value: Any) -> bool:
    items = list(value) if isinstance(value, tuple) or value.ndim == 1 else []
    return 1 < len(items) <= _LONGEST_INLINE and all(isinstance(item, float | int | np.number) for item in items)


def _import_lines(imports: set[tuple[str, str]]) -> list[str]:
    modules = sorted({module for module, _ in imports})
    return [f"from {m} import {', '.join(sorted(name for home, name in imports if home == m))}" for m in modules]
