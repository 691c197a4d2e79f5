"""A script's call of a function that the user has ported, against that port."""

import importlib
import inspect
import keyword
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from inspect import Parameter
from typing import Any, Self

from ....errors import NotPortedError
from ....rlang.random import r_stream
from ....rlang.values.origins import RCode
from ....rlang.values.to_python import to_python
from ....rlang.values.value import ATOMIC
from ...rules import Rules
from ...trial import Trial
from ...values.result import respelled
from ...values.verdict import judge_values
from ...verdicts import GIVEN_CODE, MISMATCH, Comparison
from .snippet import RESULT
from .watched import Translation, Watched

_WATCH = re.compile(r"([A-Za-z][\w.]*):::?([\w.]+)=([^\W\d][\w.]*):([^\W\d][\w.]*)")
_SEED_PARAMETER = "random_state"
_NO_SEED = f"R's call drew random numbers. A port with a parameter {_SEED_PARAMETER} gets R's stream, as an RRandom."


def names_in_watch(text: str) -> tuple[str, ...]:
    """R's package and function, and Python's module and function."""
    if (found := _WATCH.fullmatch(text)) is None:
        raise ValueError(f"--watch takes package::function=module:function, and not {text!r}.")
    return found.groups()


def inputs_of(watched: Watched) -> dict[str, Any]:
    """The arguments by R's names, or else by their places, and the stream that the call drew from."""
    found = {
        name or f"argument_{place}": to_python(value, f"the argument {name or place}")
        for place, (name, value) in enumerate(watched.given, 1)
    }
    if code := [name for name, value in found.items() if isinstance(value, RCode)]:
        raise NotPortedError(f"The argument {code[0]} is R code, which Python cannot be given.")
    return found if watched.start is None else found | {_SEED_PARAMETER: r_stream(watched.start)}


@dataclass(frozen=True)
class OwnPort:
    r_function: str  # as in "MASS::ginv"
    module: str
    name: str

    @classmethod
    def parse(cls, text: str) -> Self:
        package, function, module, name = names_in_watch(text)
        port = cls(f"{package}::{function}", module.removesuffix(".py"), name)
        try:
            if not callable(port.function):
                raise AttributeError(f"{port.name} is no function")
        except (ImportError, AttributeError) as error:
            raise ValueError(f"Cannot use the port {port.module}:{port.name}: {error}.") from None
        return port

    @property
    def function(self) -> Callable[..., Any]:
        return operator.attrgetter(self.name)(importlib.import_module(self.module))


class OwnCall(Translation):
    def __init__(self, watched: Watched, port: OwnPort, rules: Rules = Rules()) -> None:
        super().__init__(watched)
        self.snippet.spells_arrays = False
        self.rules, signature, inputs = rules, _Signature(port.function, watched.call.formals), inputs_of(watched)
        for (name, _), key in zip(watched.given, inputs):
            signature.give(name, self.snippet.spelled(key, inputs[key]))
        self.is_seeded = _SEED_PARAMETER in inputs and _SEED_PARAMETER in signature.names
        if self.is_seeded:
            signature.give(_SEED_PARAMETER, self.snippet.spelled(_SEED_PARAMETER, inputs[_SEED_PARAMETER]))
        self.snippet.imported(port.name.partition(".")[0], port.module)
        self.snippet.lines.append(f"{RESULT} = {port.name}({', '.join([*signature.first, *signature.keywords])})")

    def judge(self, trial: Trial, variables: dict[str, Any] | None) -> Comparison:
        trial.result.reference = GIVEN_CODE
        if variables is None or self.watched.call.error is not None:
            return trial.refused(self.watched.call.error)
        sizes = {size for _, value in self.watched.given if value and value.kind in ATOMIC for size in value.shape}
        result = judge_values(
            trial.result, variables[RESULT], self.watched.result, self.rules, sizes=sizes, default_index=True
        )
        if result.verdict == MISMATCH and self.watched.call.random_state is not None and not self.is_seeded:
            result.reason += f"\n{_NO_SEED}"
        return result


class _Signature:
    """R's argument goes to the port's parameter of its name, where na.rm is na_rm, or else to the one in its place."""

    def __init__(self, function: Callable[..., Any], formals: list[str]) -> None:
        try:
            parameters = list(inspect.signature(function).parameters.values())
        except ValueError:  # of a function written in C
            parameters = [Parameter("_", Parameter.VAR_POSITIONAL), Parameter("__", Parameter.VAR_KEYWORD)]
        self._formals, self._kinds = formals, {each.kind for each in parameters}
        self._by_place = [each.name for each in parameters if each.kind <= Parameter.POSITIONAL_OR_KEYWORD]
        self.names = [*self._by_place, *(each.name for each in parameters if each.kind == Parameter.KEYWORD_ONLY)]
        self.first: list[str] = []  # the arguments as they are written
        self.keywords: list[str] = []

    def give(self, name: str, written: str) -> None:
        """In the order of R's arguments. One from R's dots may have the name ""."""
        has_a_place = not name or name in self._formals
        place = self._formals.index(name) if name in self._formals else len(self.first)
        in_place = self._by_place[place] if has_a_place and place < len(self._by_place) else None
        is_free = in_place not in map(self._namesake, self._formals)  # and not meant for another argument
        parameter = self._namesake(name) or (in_place if is_free else None)
        is_next = has_a_place and place == len(self.first) and not self.keywords
        if is_next and parameter == in_place and (parameter or Parameter.VAR_POSITIONAL in self._kinds):
            self.first.append(written)
        elif parameter or (Parameter.VAR_KEYWORD in self._kinds and _can_be_a_keyword(respelled(name))):
            self.keywords.append(f"{parameter or respelled(name)}={written}")
        else:
            raise NotPortedError(f"The port has no parameter for R's argument {name or place + 1}.")

    def _namesake(self, name: str) -> str | None:
        alike = [own for own in self.names if respelled(own).lower() == respelled(name).lower()]
        return name if name in self.names else alike[0] if name and alike else None


def _can_be_a_keyword(name: str) -> bool:
    return name.isidentifier() and not keyword.iskeyword(name)
