"""A port is a function of fdapace, other than FPCA itself, with the Python that does the same.

Its declaration serves its twin in `pyfdagg.bridge`, its comparison with R, its shipped cases, the judging of a
script's calls and its row in the manual.
"""

import dataclasses
import inspect
import typing
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import Array
from ...data.curves import Curves, counted_ids, offsets_from
from ...errors import NotPortedError
from ...rlang.random import Start
from ..messages import Request
from ..session import run
from .arguments import PLAIN, Arguments, Kind
from .reading import RList, flat_curves

Cases = Iterator[tuple[str, dict[str, Any]]]  # each with its name, and its arguments as the R twin takes them


@dataclass(frozen=True)
class Search:
    """A result that both sides find by optimising, and that can also be given as an argument."""

    result: str
    applies: Callable[[Arguments], bool]
    setting: str  # the argument that chooses the search, and that is left out when the result is given


@dataclass(frozen=True, kw_only=True)
class Port:
    """`arguments` and `results` give R's names by Python's. Several of R's are parted by commas, and "" is none.

    The R twin is the function `port_<name>` in r_reference/. It has Python's arguments, defaults and results.
    """

    native: Callable[..., Any]
    r_functions: tuple[str, ...]
    arguments: Mapping[str, str]
    cases: Callable[[], Cases]
    kinds: Mapping[str, Kind] = field(default_factory=dict)  # of the arguments that are not plain
    results: Mapping[str, str] = field(default_factory=dict)  # none if it gives one array
    not_taken: Mapping[str, str] = field(default_factory=dict)  # R's other arguments, each with what to do instead
    remarks: str = ""  # for the manual
    title: str = ""  # in reports; by default R's name
    twin_name: str = ""  # by default Python's name
    # The size of the numbers whose rounding its results carry, if that can be above their own.
    scale: Callable[[Arguments], float] = lambda arguments: 0.0
    search: Search | None = None
    packages: Callable[[Arguments], list[str]] = lambda arguments: ["fdapace"]  # that R needs
    # For a call that R made, what does not follow from the names: whether this is the port that does the same, Python's
    # arguments, and R's results in the form of Python's, which are given as `like`. None stands for "left out".
    takes: Callable[[RList], bool] = lambda call: True
    read_arguments: Callable[[RList], dict[str, Any]] = lambda call: {}
    read_results: Callable[[RList, Mapping[str, Any]], dict[str, Any]] = lambda result, like: {}

    @property
    def name(self) -> str:
        return self.twin_name or self.native.__name__

    def kind_of(self, argument: str) -> Kind:
        return self.kinds.get(argument, PLAIN)

    def given(self, call: Callable[..., Any], args: Sequence[Any], kwargs: Arguments) -> dict[str, Any]:
        """The arguments of a call of it by name, without those that are None."""
        bound = inspect.signature(call).bind(*args, **kwargs).arguments
        given = {name: self.kind_of(name).none_is if value is None else value for name, value in bound.items()}
        return {name: value for name, value in given.items() if value is not None}

    @property
    def required(self) -> list[str]:
        """Python's arguments that have no default."""
        parameters = inspect.signature(self.native).parameters.values()
        return [each.name for each in parameters if each.default is each.empty and each.name != "self"]

    @property
    def may_be_none(self) -> list[str]:
        """Those of them that R lets a call leave out."""
        return [name for name in self.required if self.kind_of(name).may_be_none]

    def for_r(self, given: Arguments) -> tuple[dict[str, Any], int | None]:
        """The arguments as the R twin takes them, and the seed among them, if any. One of its own comes first."""
        arguments: dict[str, Any] = {}
        seeds: list[Any] = []
        for name, value in given.items():
            if (kind := self.kind_of(name)).is_sent:
                arguments[name] = kind.for_r(name, value, arguments)
            if kind.seed_in is not None:
                seeds.insert(len(seeds) if kind.is_sent else 0, kind.seed_in(value))
        return arguments, seed_in(*seeds)

    def for_python(self, arguments: Arguments, seed: Start) -> dict[str, Any]:
        """The reverse. An argument that carries the seed is made even if it was left out."""
        restored = dict.fromkeys(self.may_be_none) | dict(arguments)
        for name, kind in self.kinds.items():
            if kind.for_python is not None and (name in arguments or kind.seed_in is not None):
                restored[name] = kind.for_python(arguments.get(name), seed)
        return restored

    def arguments_of(self, call: RList) -> dict[str, Any]:
        """Python's arguments for a call that R made."""
        found = self.read_arguments(call)
        for name, in_r in self.arguments.items():
            if in_r and name != "self" and name not in found:
                found[name] = self.kind_of(name).from_r(call, *in_r.split(", "))
        if unread := call.unread():
            advice = f": {self.not_taken[unread[0]]}" if unread[0] in self.not_taken else ""
            raise NotPortedError(f"pyfdagg does not take {call.function}'s argument {unread[0] or '...'}{advice}.")
        return {name: found[name] for name in self.arguments if found.get(name) is not None}

    def results_of(self, result: RList, like: Mapping[str, Any]) -> dict[str, Any]:
        """R's result under Python's names. An entry that is None is missing, and one that R never gives is absent."""
        if not self.results:
            return flat_curves(result) if "Lt" in result.entries else {"result": result.get("")}
        special = self.read_results(result, like)
        usual = {name: result.get(in_r) for name, in_r in self.results.items() if in_r and name not in special}
        return usual | {name: value for name, value in special.items() if value is not None}

    def request(self, arguments: Arguments, seed: Start | None, **how: bool) -> Request:
        """`how` may ask for fdapace `mended`, or with `exact` interpolation."""
        return Request.of(
            "run_port", self.packages(arguments), seed, name=self.name, arguments=dict(sorted(arguments.items())), **how
        )

    def in_r(self, arguments: Arguments, seed: int | None, **how: bool) -> Any:
        """R's result, as the type that the native function declares."""
        found = run(self.request(arguments, seed, **how))["found"]
        return _shaped_as(typing.get_type_hints(self.native)["return"], found)


@dataclass(frozen=True, kw_only=True)
class MethodPort(Port):
    """A method of a fitted PACE. The R twin also takes `fit`: a frozen one, or its curves and options."""

    scores_new_curves: bool = False  # whether the method's X is new curves
    needs_training: bool = False  # whether it is the training curves


@dataclass(frozen=True, kw_only=True)
class EstimatorPort(Port):
    """`native` is an estimator. Its `arguments` are those of the class, of `fit` and, as "new", of `predict`."""

    twin_arguments: Callable[..., dict[str, Any]]  # from an unfitted estimator, and the data by name


@dataclass(frozen=True, kw_only=True)
class RegressorPort(EstimatorPort):
    """Its `fit` takes X and y."""


@dataclass(frozen=True, kw_only=True)
class ClustererPort(EstimatorPort):
    """Its `fit` takes X."""


def seed_in(*candidates: Any) -> int | None:
    """The first that is an integer."""
    return next((int(seed) for seed in candidates if isinstance(seed, int | np.integer)), None)


def _shaped_as(declared: Any, found: Any) -> Any:
    if found is None:
        return None
    if isinstance(declared, type) and dataclasses.is_dataclass(declared):
        return declared(**{f.name: _shaped_as(f.type, found.get(f.name)) for f in dataclasses.fields(declared)})
    if typing.get_origin(declared) is dict:
        return {name: np.atleast_1d(part) for name, part in found.items()}
    options = (declared, *typing.get_args(declared))
    if Curves in options and isinstance(found, dict):
        counts, times, values = (np.atleast_1d(found[part]) for part in ("counts", "times", "values"))
        return Curves(times, values, offsets_from(counts), counted_ids(len(counts)))
    if pd.DataFrame in options:
        return pd.DataFrame({name: np.atleast_1d(column) for name, column in found.items()})
    return np.atleast_1d(found) if Array in options else int(found) if declared is int else found
