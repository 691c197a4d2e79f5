"""What R is asked, and what it answers."""

import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ..errors import RError, RWarning
from ..rlang.random import RState, Start
from ..rlang.values.from_python import Converter, Labels, from_python
from ..rlang.values.plain import plain
from ..rlang.values.value import Kind, RValue, named_list, strings
from .code import Code, RFunction

SETUP, PACKAGE = "setup", "package"  # where an error arose, if not in the call itself
# R gives these errors no class, so they are told by their text, which the worker keeps in English.
_FAULT_OF_THE_CODE = re.compile(
    "|".join(
        [
            r"could not find function",
            r"object .* not found",
            r"is not an exported object from",
            r"there is no package called",
            r"^<text>:\d+:\d+:",
            r"unused arguments? \(",
            r"is missing, with no default",
            r"matched by multiple actual arguments",
            r"matches multiple formal arguments",
            r"arguments? passed to .* which requires",
            r"supplied argument name .* does not match",
            r"attempt to apply non-function",
            r"must be a function or character string",
            r"object of type '(closure|builtin|special)' is not subsettable",
            r"cannot open (the connection|file)",
            r"unable to load shared object",
            r"package or namespace load failed",
            r"C stack usage|evaluation nested too deeply|cannot allocate",
            r"^Cannot track the sourced file",
        ]
    )
)


@dataclass(frozen=True, eq=False)
class Request:
    """A call of a function in r_reference/ or, unless `own`, of any R function."""

    code: Code
    arguments: RValue
    given: list[tuple[str, Any]]  # the same as Python's values, by name, or with "" for none
    packages: tuple[str, ...] = ()
    seed: Start | None = None
    own: bool = True

    @classmethod
    def of(cls, function: str, packages: Iterable[str], seed: Start | None = None, /, **arguments: Any) -> Self:
        converted = {name: from_python(value, name, Labels.NONE) for name, value in arguments.items()}
        return cls(Code(function), named_list(converted), list(arguments.items()), tuple(packages), seed)

    @classmethod
    def foreign(
        cls,
        function: RFunction,
        args: Iterable[Any],
        kwargs: Mapping[str, Any],
        seed: Start | None = None,
        labels: Labels = Labels.ALL,
    ) -> Self:
        code, converter = Code.of(function), Converter(labels)
        given = [*(("", value) for value in args), *kwargs.items()]
        values = [converter.convert(value, name or f"argument {k}") for k, (name, value) in enumerate(given, 1)]
        arguments = RValue(Kind.LIST, values, {"names": strings(name for name, _ in given)})
        packages = (*code.needed, "bit64") if converter.made_integer64 else code.needed
        return cls(code, arguments, given, packages, seed, False)

    @property
    def plain_seed(self) -> int | list[int] | None:
        """The seed or, for a state of R's stream, its words."""
        if isinstance(self.seed, RState):
            return list(self.seed.words)
        return None if self.seed is None else int(self.seed)

    def for_worker(self, directory: str | None, keep_code: bool) -> RValue:
        """R first changes to `directory`, if one is given. With `keep_code`, the result's code can be handed back."""
        plain_fields = {"code": self.code.text, "own": self.own, "seed": self.plain_seed}
        plain_fields |= {"directory": directory, "keep_code": keep_code}
        return named_list(
            {
                **{name: from_python(value, name) for name, value in plain_fields.items()},
                "arguments": self.arguments,
                "sourced": strings(map(str, self.code.sourced)),
                "tracked": strings(str(path) for path, _ in self.code.files),
                "mentioned": strings(self.code.mentioned),
            }
        )


@dataclass(frozen=True, eq=False)
class Answer:
    """What R said, and where that came from."""

    exact: RValue | None
    error: str | None
    warnings: list[str]
    seconds: float
    versions: dict[str, str]
    engine: str = ""  # "rpy2" or "Rscript"
    stage: str = ""  # of the error
    source: str = "live"
    recording: str = ""  # beside a live answer: "current", "stale" or "absent"
    contradiction: str = ""  # how a stale recording differs
    is_bare: bool = False  # from a recording of format 1, which keeps few attributes

    @classmethod
    def from_worker(cls, reply: RValue, versions: Mapping[str, str], engine: str) -> Self:
        """Return the answer in a worker's `reply`, noting the package `versions` and the `engine` that ran R."""
        fields = reply.entries()
        error = None if "error" not in fields else " ".join(map(str, np.atleast_1d(plain(fields["error"]))))
        details = list(fields["warnings"].data), plain(fields["seconds"]), {**versions, **plain(fields["versions"])}
        return cls(fields.get("value"), error, *details, engine, plain(fields.get("stage")) or "")

    @property
    def value(self) -> Any:
        """R's result as bare numbers, arrays and dicts."""
        return plain(self.exact)

    def could_not_run(self, request: Request) -> bool:
        """Return whether `request` failed through its code or surroundings, which says nothing about the input.

        Our own code is known to run, so an error of this kind in it is the package's answer to that input.
        """
        if self.error is None:
            return False
        return self.stage in (SETUP, PACKAGE) or (not request.own and bool(_FAULT_OF_THE_CODE.search(self.error)))

    def raise_conditions(self) -> None:
        """Issue R's warnings as `RWarning`, and raise its error, if there was one, as `RError`."""
        for message in self.warnings:
            warnings.warn(message.strip(), RWarning, stacklevel=4)
        if self.error is not None:
            raise RError(self.error.strip())

    def result(self) -> Any:
        """Return `value`, after issuing R's warnings and raising its error, if there was one."""
        self.raise_conditions()
        return self.value
