"""Every public function and method says what its arguments are, in its docstring and in its annotations."""

import dataclasses
import inspect
import re
import sys
import typing
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import pytest

import pyfdagg
from pyfdagg import bridge, datasets, plots, testing

# The parameters that truly take anything, each with the reason.
TAKES_ANYTHING = {
    **{
        f"bridge.session.{function}({parameter})": "they are handed on to any R function"
        for function in ("call", "evaluate", "RSession.call", "RSession.evaluate")
        for parameter in ("args", "kwargs")
    },
    **{
        f"testing.assertions.{function}({parameter})": "they are handed on to any function, in Python and in R"
        for function in ("assert_parity", "compare")
        for parameter in ("args", "kwargs")
    },
    **{
        f"{method}(params)": "they are the estimator's parameters, which are of many types"
        for method in (
            "bridge.pace.PACE.with_exact_interpolation",
            "fda.pace.estimator.PACE.from_r_options",
            "fda.markers.settings.TakesPace.set_params",
        )
    },
    "bridge.glm.bayesglm(options)": "they are the keyword arguments of pyfdagg.bayesglm, which are of many types",
}


class Public(NamedTuple):
    name: str
    function: Callable[..., Any]
    docstring: str | None
    parameters: list[inspect.Parameter]


def is_ours(thing: object) -> bool:
    return (getattr(thing, "__module__", None) or "").partition(".")[0] == "pyfdagg"


def full_name(thing: Any) -> str:
    return f"{thing.__module__.removeprefix('pyfdagg.')}.{thing.__name__}"


def parameters_of(function: Callable[..., Any]) -> list[inspect.Parameter]:
    return [each for each in inspect.signature(function).parameters.values() if each.name not in ("self", "cls")]


def classes_in(annotation: object) -> Iterator[type]:
    if inspect.isclass(annotation) and is_ours(annotation):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from classes_in(argument)


def classes_returned_by(function: Callable[..., Any]) -> Iterator[type]:
    function = inspect.unwrap(function)
    annotation = function.__annotations__.get("return")
    if isinstance(annotation, str):
        names = vars(sys.modules[function.__module__])
        annotation = tuple[tuple(names.get(word) for word in re.findall(r"\w+", annotation))]
    return classes_in(annotation)


def class_docstring(cls: type) -> str | None:
    """None for the signature that `dataclass` and `NamedTuple` put in place of a missing docstring."""
    docstring = inspect.getdoc(cls)
    return None if docstring is None or docstring.startswith(f"{cls.__name__}(") else docstring


def methods_of(cls: type, is_exported: bool) -> Iterator[Public]:
    """The constructor counts only if the class is exported, since users do not build the results they are given."""
    is_built_by_users = is_exported and (is_ours(cls.__init__) or dataclasses.is_dataclass(cls))
    docstring = class_docstring(cls)
    builder = next(base for base in cls.__mro__ if "__init__" in vars(base))
    if docstring and builder is not cls and is_ours(builder):
        docstring += class_docstring(builder) or ""
    yield Public(full_name(cls), cls.__init__, docstring, parameters_of(cls) if is_built_by_users else [])
    for name in dir(cls):
        if name.startswith("_"):
            continue
        member = inspect.getattr_static(cls, name)
        if isinstance(member, property):
            function = member.fget
        elif isinstance(member, cached_property):
            function = member.func
        else:
            member = function = getattr(cls, name)
        if inspect.isroutine(function) and is_ours(function):
            owner = next(base for base in cls.__mro__ if name in vars(base))
            parameters = parameters_of(function) if member is function else []
            yield Public(f"{full_name(owner)}.{name}", function, inspect.getdoc(member), parameters)


def public_interface() -> list[Public]:
    modules = (pyfdagg, datasets, plots, bridge, testing)
    exported = [thing for module in modules for name in module.__all__ if is_ours(thing := getattr(module, name))]
    waiting, seen, found = list(exported), [], {}
    while waiting:
        thing = waiting.pop()
        if thing in seen:
            continue
        seen.append(thing)
        if inspect.isclass(thing):
            members = list(methods_of(thing, thing in exported))
        elif callable(thing):
            members = [Public(full_name(thing), thing, inspect.getdoc(thing), parameters_of(thing))]
        else:
            continue
        for member in members:
            found[member.name] = member
            if is_ours(member.function):
                waiting.extend(classes_returned_by(member.function))
    return [found[key] for key in sorted(found)]


INTERFACE = public_interface()
each_public = pytest.mark.parametrize("public", INTERFACE, ids=lambda public: public.name)


def untyped_parameters(public: Public) -> list[str]:
    return [f"{public.name}({each.name})" for each in public.parameters if each.annotation in (Any, "Any")]


def test_the_search_finds_functions_methods_and_the_methods_of_results():
    names = {public.name for public in INTERFACE}
    assert {"glm.formula_interface.bayesglm", "data.curves.Curves.from_long"} <= names
    assert any(name.startswith("glm.results.") and name.endswith(".predict") for name in names)


@each_public
def test_the_docstring_names_every_parameter(public):
    assert public.docstring, f"{public.name} has no docstring"
    words = set(re.findall(r"\w+", public.docstring))
    assert [each.name for each in public.parameters if each.name not in words] == []


@each_public
def test_no_parameter_is_annotated_with_bare_any(public):
    assert [name for name in untyped_parameters(public) if name not in TAKES_ANYTHING] == []


def test_every_exemption_is_still_needed():
    assert set(TAKES_ANYTHING) <= {name for public in INTERFACE for name in untyped_parameters(public)}
