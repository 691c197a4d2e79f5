"""Values that users keep. They are pickled under the names in `_stored_names`, and not under their modules' paths."""

import dataclasses
import functools
import inspect
import numbers
import types
import typing
from collections.abc import Mapping
from importlib import import_module
from typing import Any, SupportsIndex

import numpy as np

from ._numeric import Array, lazy
from ._stored_names import ESTIMATORS, PARTS, STATES, TWINS, VALUES

KINDS = ESTIMATORS | TWINS | STATES | PARTS | VALUES
_NAMES = {kind.home: name for name, kind in KINDS.items()}
_NUMBERS = (np.float64, np.int64, np.int32, np.uint32)  # the arrays that the kernels take
_LEAST_PROTOCOL = 2  # from which on an object is made by its class's __new__


def class_named(name: str) -> Any:
    module, _, attribute = KINDS[name].home.partition(":")
    return getattr(import_module(f"{__package__}.{module}"), attribute)


def stored_name(cls: type) -> str | None:
    """None for a class that is not ours, such as a user's subclass."""
    return _NAMES.get(f"{cls.__module__.removeprefix(f'{__package__}.')}:{cls.__qualname__}")


@functools.cache
def stored_fields(cls: type) -> Mapping[str, str]:
    """Each attribute's stored name, by the nearest class among its bases that has any."""
    for own in cls.__mro__:
        if (name := stored_name(own)) is not None and (stored := KINDS[name].fields.split()):
            is_dataclass = dataclasses.is_dataclass(own)
            attributes = [f.name for f in dataclasses.fields(own)] if is_dataclass else inspect.get_annotations(own)
            return dict(zip(attributes, stored, strict=True))
    return {}


def built(name: str, fields: Mapping[str, Any]) -> Any:
    """The dataclass with that stored name, from its fields under theirs."""
    cls = class_named(name)
    attributes = {stored: attribute for attribute, stored in stored_fields(cls).items()}
    needed = [f.name for f in dataclasses.fields(cls) if f.default is f.default_factory is dataclasses.MISSING]
    if wrong := [*(key for key in fields if key not in attributes), *(set(needed) - set(map(attributes.get, fields)))]:
        raise ValueError(f"The entry {wrong[0]} of a {name} is unknown, or is missing.")
    return cls(**{attributes[stored]: value for stored, value in fields.items()})


class Stored:
    """What is `lazy` is not stored. It can be computed again, and may hold what another library cannot read back."""

    def __reduce_ex__(self, protocol: SupportsIndex) -> Any:
        recipe: Any = super().__reduce_ex__(max(int(protocol), _LEAST_PROTOCOL))
        if (name := stored_name(type(self))) is None:
            return recipe
        make, arguments, *rest = recipe
        without_the_class = arguments if make is type(self) else arguments[1:]
        return import_module(__package__)._blank, (name, *without_the_class), *rest

    def __getstate__(self) -> dict[str, Any]:
        names = self._stored_fields()
        return {names.get(name, name): value for name, value in vars(self).items() if not self._is_lazy(name)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        attributes = {stored: name for name, stored in self._stored_fields().items()}
        vars(self).update(
            {attributes.get(name, name): value for name, value in state.items() if not self._is_lazy(name)}
        )
        if dataclasses.is_dataclass(self):
            later = [field for field in dataclasses.fields(self) if field.name not in vars(self)]
            vars(self).update(
                {f.name: f.default_factory() for f in later if f.default_factory is not dataclasses.MISSING}
            )

    @classmethod
    def _stored_fields(cls: Any) -> Mapping[str, str]:
        return stored_fields(cls)

    @classmethod
    def _is_lazy(cls, name: str) -> bool:
        return isinstance(getattr(cls, name, None), lazy)


def mistyped_fields(value: Any) -> list[str]:
    """Those of a dataclass that have not their declared type, as a value from a file may not."""
    return [field.name for field in dataclasses.fields(value) if not _is_a(getattr(value, field.name), field.type)]


def _is_a(value: Any, declared: Any) -> bool:
    origin, arguments = typing.get_origin(declared), typing.get_args(declared)
    if declared is Any:
        return True
    if origin in (typing.Union, types.UnionType):
        return any(_is_a(value, option) for option in arguments)
    if origin in (list, tuple):
        return isinstance(value, origin) and all(_is_a(item, arguments[0]) for item in value)
    if origin is dict:
        return isinstance(value, dict) and all(_is_a(item, arguments[1]) for item in value.values())
    if declared == Array:
        return isinstance(value, np.ndarray) and value.dtype in _NUMBERS
    return isinstance(value, numbers.Real | np.bool_ if declared in (float, bool) else declared)
