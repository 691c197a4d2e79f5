"""A value of R's, as R stores it: a type, its data and its attributes. R's NULL is None."""

import enum
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._numeric import Array
from ..._stored import Stored


class Kind(enum.IntEnum):
    """R's storage types, with the numbers that they have in its serialisation format."""

    SYMBOL = 1
    PAIRS = 2
    CLOSURE = 3
    ENVIRONMENT = 4
    PROMISE = 5
    CALL = 6
    SPECIAL = 7
    BUILTIN = 8
    LOGICAL = 10
    INTEGER = 13
    DOUBLE = 14
    COMPLEX = 15
    STRINGS = 16
    DOTS = 17
    LIST = 19
    EXPRESSION = 20
    BYTECODE = 21
    POINTER = 22
    WEAK = 23
    RAW = 24
    S4 = 25
    UNKNOWN = 238  # a lazy vector that only its own package can expand


ATOMIC = (Kind.LOGICAL, Kind.INTEGER, Kind.DOUBLE, Kind.COMPLEX, Kind.STRINGS, Kind.RAW)
# r_reference/worker/portable.R puts a list of this class in the place of a function, a call or an environment.
CODE_CLASS = "pyfdagg_code"
NULL_SLOT = "\x01NULL\x01"  # the symbol that stands for NULL in a slot of an S4 object
NA_INTEGER, NA_INTEGER64 = -(2**31), -(2**63)
_NA_PAYLOAD = 1954  # in the lower half of a NaN, this makes it R's NA
NA_DOUBLE: float = np.array(0x7FF8 << 48 | _NA_PAYLOAD, dtype=np.uint64).view(float).item()


@dataclass(eq=False)
class RValue(Stored):
    """What `data` holds depends on the kind.

    LOGICAL, INTEGER : a float array, with NaN for NA
    DOUBLE, COMPLEX : an array with R's very bits, which tell NA from NaN and carry an integer64
    STRINGS : a list, with None for NA
    RAW : an array of uint8
    LIST, and the cells of a call : a list of values
    SYMBOL : its name
    ENVIRONMENT : a dict of its variables, if a file holds them
    """

    kind: Kind
    data: Any = None
    attributes: dict[str, Any] = field(default_factory=dict)
    tags: list[str] = field(default_factory=list)  # of a call or a pair list
    s4: bool = False

    def labels(self, name: str) -> list[Any]:
        """The elements of an attribute; none if it is absent."""
        found = self.attributes.get(name)
        return list(found.data) if found is not None and found.kind in (*ATOMIC, Kind.LIST) else []

    def entries(self) -> dict[str, Any]:
        return dict(zip(self.tags or self.labels("names"), self.data))

    def inherits(self, name: str) -> bool:
        return name in self.labels("class")

    @property
    def is_code(self) -> bool:
        return self.kind not in (*ATOMIC, Kind.LIST, Kind.S4) or self.inherits(CODE_CLASS)

    @property
    def code_type(self) -> str:
        """R's `typeof` of a piece of code."""
        return self.entries()["type"].data[0] if self.inherits(CODE_CLASS) else self.kind.name.lower()

    @property
    def is_frame(self) -> bool:
        return self.kind == Kind.LIST and self.inherits("data.frame")

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(int, self.labels("dim"))) or (len(self.data),)

    @property
    def axes(self) -> list[list[Any] | None]:
        """The names along each axis, or None where it has none."""
        if dimnames := self.labels("dimnames"):
            return [None if names is None else list(names.data) for names in dimnames]
        if len(self.shape) == 1 and "names" in self.attributes:
            return [self.labels("names")]
        return [None] * len(self.shape)

    @property
    def row_names(self) -> list[Any] | None:
        """A data frame's, as text or whole numbers; None if R made them up."""
        stored = self.labels("row.names")
        if not stored or isinstance(stored[0], str | None):
            return stored or None
        if math.isnan(stored[0]):  # the short form of 1:n, with -n if they are automatic
            return list(range(1, int(stored[1]) + 1)) or None
        return list(map(int, stored))

    @property
    def row_count(self) -> int:
        stored = self.labels("row.names")
        short = len(stored) == 2 and isinstance(stored[0], float) and math.isnan(stored[0])
        return abs(int(stored[1])) if short else len(stored)

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"kind": int(self.kind)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state | {"kind": Kind(state["kind"])})

    @property
    def slots(self) -> "dict[str, RValue | None]":
        """Those of an S4 object."""
        return {
            name: None if slot.kind == Kind.SYMBOL and slot.data == NULL_SLOT else slot
            for name, slot in self.attributes.items()
            if name != "class"
        }

    def with_attributes(self, more: Mapping[str, "RValue"]) -> "RValue":
        return RValue(self.kind, self.data, {**self.attributes, **more}, self.tags, self.s4)


def strings(items: Iterable[str | None]) -> RValue:
    return RValue(Kind.STRINGS, list(items))


def integers(items: Iterable[float] | Array) -> RValue:
    return RValue(Kind.INTEGER, np.array(items, dtype=float))


def named_list(entries: Mapping[str, RValue | None]) -> RValue:
    return RValue(Kind.LIST, list(entries.values()), {"names": strings(entries)})


def code(type_name: str) -> RValue:
    """Code of which only the type is known."""
    return named_list({"type": strings([type_name])}).with_attributes({"class": strings([CODE_CLASS])})


def is_na(doubles: Array) -> Array:
    """Where they are NA, and not merely NaN."""
    return np.isnan(doubles) & (doubles.view(np.uint64).astype(np.uint32) == _NA_PAYLOAD)


def tidy_nans(doubles: Array) -> Array:
    """A copy with one pattern of bits for NA and one for NaN. R's own NA makes NumPy warn of an invalid value."""
    tidy = np.array(doubles, dtype=float)
    if (missing := np.isnan(tidy)).any():
        tidy[missing] = np.where(is_na(tidy[missing]), NA_DOUBLE, np.nan)
    return tidy


def level_name(value: Any) -> str:
    """A label as R would spell it."""
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    return f"{value:.15g}" if isinstance(value, float) else str(value)
