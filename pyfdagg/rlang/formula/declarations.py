"""The functions that a formula may call: how one is declared, and how R matches a call's arguments to it.

A function's Python signature is its declaration. A parameter has R's name, with "_" for ".". One that is annotated as
bool, int or str must be given one such value, and `*values` is R's `...`.
An argument that matches no parameter is an error.
"""

import abc
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, ClassVar, TypeVar

from ..._stored import Stored
from ...errors import unknown
from ..values.value import RValue
from .syntax import Call, Expression
from .vectors import NUMBERS, TEXT, TRUTHS, is_missing, sort_of

F = TypeVar("F", bound=Callable[..., Any])
# Parameters of these names are filled by the evaluator: with the call itself, and with a key that sorts text.
CALL, COLLATION = "call", "collation"
BY_ROW = ("x", "object", "e1", "e2", "time1", "time2")  # with `...`, the parameters that a `Learned` is called with
_R_SPELLING = {"boundary_knots": "Boundary.knots", "ordered_result": "ordered_result", "start": "from"}
_R_SPELLING |= {"scores": "X", "fun": "FUN"}
_SCALARS = {bool: ("TRUE or FALSE", (TRUTHS, NUMBERS)), int: ("one whole number", (NUMBERS,)), str: ("text", (TEXT,))}
FUNCTIONS: dict[str, "Function"] = {}


class Unsupported(ValueError):
    """R has a function, an option or a family that pyfdagg lacks."""


class Learned(Stored, abc.ABC):
    """What a function returns if it takes something from the training rows, such as knots or levels.

    It is called with the arguments that have a value for each row, for the training rows and again for new ones.
    """

    anew: ClassVar[bool] = False  # R learns it again from new rows, and so do we

    @abc.abstractmethod
    def __call__(self, *values: RValue) -> RValue: ...


@dataclass(frozen=True)
class Arguments:
    named: dict[str, Expression]  # by Python's name
    dots: list[Expression]


@dataclass(frozen=True)
class Function:
    name: str
    package: str
    run: Callable[..., RValue | Learned]
    parameters: dict[str, inspect.Parameter]
    named_dots: bool  # whether `...` may have names, which are then labels

    def match(self, call: Call) -> Arguments:
        """By the whole name, then by its beginning, and then by position. After `...` only the whole name counts."""
        own = [p for p in self.parameters.values() if p.name not in (CALL, COLLATION)]
        spelled = {r_name(p.name): p for p in own if p.kind != p.VAR_POSITIONAL}
        leading = [name for name, p in spelled.items() if p.kind != p.KEYWORD_ONLY]
        found: dict[str, Expression] = {}
        dots: list[Expression] = []
        for key, argument in sorted((pair for pair in call.named if pair[0]), key=lambda pair: pair[0] not in spelled):
            begun = (
                [key] if key in spelled else [name for name in leading if name.startswith(key) and name not in found]
            )
            if len(begun) == 1 and begun[0] not in found:
                found[begun[0]] = argument
            elif begun:
                raise ValueError(f"{key} is given twice" if key in spelled else f"{key} may be {' or '.join(begun)}")
            elif not self.named_dots:
                raise Unsupported(str(unknown("argument", key, spelled)).rstrip("."))
        free = [name for name in leading if name not in found]
        for key, argument in call.named:
            if not key and free:
                found[free.pop(0)] = argument
            elif not key or (self.named_dots and key not in found):
                dots.append(argument)
        if dots and len(spelled) == len(own):
            raise ValueError(f"it has too many arguments; {self.name} takes {', '.join(spelled) or 'none'}")
        for name, parameter in spelled.items():
            if parameter.default is parameter.empty and name not in found:
                raise ValueError(f"its argument {name} is missing")
        return Arguments({spelled[name].name: argument for name, argument in found.items()}, dots)

    def apply(self, named: dict[str, Any], dots: list[RValue]) -> RValue | Learned:
        given = {name: self._as_declared(name, value) for name, value in named.items()}
        leading = [p for p in self.parameters.values() if p.kind == p.POSITIONAL_OR_KEYWORD]
        positional = [given.pop(p.name, p.default) for p in leading]
        return self.run(*positional, *dots, **given)

    def _as_declared(self, name: str, value: Any) -> Any:
        annotation = self.parameters[name].annotation
        scalar = next((kind for kind in _SCALARS if annotation in (kind, kind | None)), None)
        return value if scalar is None else one(scalar, value, r_name(name))


def declare(package: str, *names: str, named_dots: bool = False) -> Callable[[F], F]:
    """A decorator that makes a function callable in formulas, by default under its own name."""

    def register(run: F) -> F:
        for name in names or [r_name(run.__name__)]:
            FUNCTIONS[name] = Function(name, package, run, dict(inspect.signature(run).parameters), named_dots)
        return run

    return register


def look_up(name: str) -> Function:
    package, _, bare = name.replace(":::", "::").rpartition("::")
    if (function := FUNCTIONS.get(bare)) is None:
        known: Iterable[str] = sorted((each for each in FUNCTIONS if each[0].isalpha()), key=str.lower)
        problem = str(unknown("function in a formula", name, known))
        raise Unsupported(f"{problem} Compute anything else as a column of data.")
    if package not in ("", function.package):
        raise Unsupported(
            f"Unknown function in a formula {name!r}. The {bare} that it may use is {function.package}'s."
        )
    return function


def r_name(parameter: str) -> str:
    return _R_SPELLING.get(parameter, parameter.replace("_", "."))


def one(kind: type, value: RValue, name: str) -> Any:
    """An argument as a bool, an int or a str."""
    what, sorts = _SCALARS[kind]
    is_one = len(value.data) == 1 and sort_of(value) in sorts and not is_missing(value)[0]
    if not is_one or (kind is int and not float(value.data[0]).is_integer()):
        raise ValueError(f"{name} must be {what}")
    return kind(value.data[0])
