"""R's serialisation format (R Internals, section 1.8), read as data. Nothing in a file is ever run.

A fitted model drags closures, byte code and namespaces along. General readers stop at those; this one steps over
them.
"""

import struct
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from .._files import PathLike
from ..errors import FileFormatError
from .source import MAX_BYTES

SYMBOL, PAIRS, CLOSURE, ENVIRONMENT, PROMISE, CALL, SPECIAL, BUILTIN, CHARACTERS, LOGICAL = range(1, 11)
INTEGER, DOUBLE, COMPLEX, STRINGS, DOTS, LIST, EXPRESSION, BYTECODE, POINTER, WEAK, RAW, S4 = (
    *range(13, 18),
    *range(19, 26),
)
_ALTREP, _LIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES, _SHARED_USE, _SHARED, _NULL, _REFERENCE = (
    238,
    239,
    240,
    243,
    244,
    254,
    255,
)
_SINGLETONS, _NAMED = (241, 242, 250, 251, 252, 253), (247, 248, 249)
_CELLS = (PAIRS, CLOSURE, PROMISE, CALL, DOTS)
_NA = -(2**31)


@dataclass
class RValue:
    """A vector's `data` is an array (numbers, with NaN for NA) or a list; a symbol's is its name."""

    kind: int
    data: Any = None
    attributes: dict[str, Any] = field(default_factory=dict)
    tags: list[str] = field(default_factory=list)  # of a call or a pair list

    def labels(self, name: str) -> list[Any]:
        return list(self.attributes[name].data) if name in self.attributes else []

    def entries(self) -> dict[str, Any]:
        return dict(zip(self.tags or self.labels("names"), self.data))

    def plain(self) -> Any:
        """Nested dicts, lists, arrays and scalars; None for code."""
        if self.kind == LIST:
            items = [item and item.plain() for item in self.data]
            return dict(zip(self.labels("names"), items)) if "names" in self.attributes else items
        if self.kind not in (LOGICAL, INTEGER, DOUBLE, STRINGS):
            return None
        array = np.asarray(self.data, dtype=object if self.kind == STRINGS else float)
        if self.kind == LOGICAL and not np.isnan(array).any():
            array = array.astype(bool)
        if len(shape := self.labels("dim")) > 1:
            return array.reshape([int(size) for size in shape], order="F")
        return array.tolist()[0] if len(array) == 1 else array

    def column(self) -> Any:
        """A data frame's column: a Series, or an array for a matrix."""
        classes = self.labels("class")
        if "factor" in classes:
            levels = pd.Index(self.labels("levels"), dtype=object)
            factor = pd.Categorical(
                levels.take(np.nan_to_num(self.data).astype(int) - 1), levels.dropna(), "ordered" in classes
            )
            return pd.Series(factor).mask(np.isnan(self.data))
        if "Date" in classes or "POSIXct" in classes:
            return pd.Series(pd.to_datetime(self.data, unit="D" if "Date" in classes else "s"))
        if "integer64" in classes:
            return pd.Series(
                [None if value == -(2**63) else value for value in self.data.view(np.int64).tolist()], dtype=object
            )
        if len(self.labels("dim")) > 1:
            return self.plain()
        return pd.Series(self.data, dtype={LOGICAL: "boolean", INTEGER: float, DOUBLE: float}.get(self.kind, object))


def is_r_file(content: bytes) -> bool:
    return content.startswith((b"RDX2\n", b"RDX3\n", b"RDA2\n", b"RDA3\n", b"X\n\0", b"A\n2\n", b"A\n3\n"))


def read_objects(content: bytes, path: PathLike) -> dict[str, RValue]:
    """The objects of an .RData file by name, or the one of an .rds file under the name ""."""
    workspace = content.startswith(b"RD")
    reader = _Reader(content, 5 * workspace + 2)
    if not is_r_file(content):
        raise FileFormatError(f"{path} is not a file from R's saveRDS() or save().")
    if content[reader.position - 2] != ord("X"):
        raise FileFormatError(f"{path} was saved with ascii = TRUE; save it again without that.")
    try:
        version, _, _ = (reader.integer() for _ in range(3))
        if version == 3:
            reader.encoding = reader.take(reader.integer()).decode()
        top = reader.item()
        found = {} if top is None else top.entries() if workspace else {"": top}
    except (struct.error, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise FileFormatError(f"{path} is truncated or damaged: it cannot be read as an R object.") from None
    return {name: value for name, value in found.items() if value is not None}


class _Reader:
    def __init__(self, content: bytes, position: int) -> None:
        self.content, self.position, self.encoding = content, position, "utf-8"
        self.references: list[RValue] = []

    def take(self, size: int) -> bytes:
        if not 0 <= size <= len(self.content) - self.position:
            raise ValueError("past the end")
        self.position += size
        return self.content[self.position - size : self.position]

    def integer(self) -> int:
        return struct.unpack(">i", self.take(4))[0]

    def attributes(self) -> dict[str, Any]:
        found = self.item()
        return found.entries() if found else {}

    def remember(self, value: RValue) -> RValue:
        self.references.append(value)
        return value

    def item(self, flags: int | None = None) -> Any:
        flags = self.integer() if flags is None else flags
        kind = flags & 255
        if kind == _NULL:
            return None
        if kind == _REFERENCE:
            return self.references[(flags >> 8 or self.integer()) - 1]
        if kind in _CELLS:
            return self.cells(flags)
        if kind == SYMBOL:
            return self.remember(RValue(SYMBOL, self.item()))
        if kind == _ALTREP:
            return self.compact()
        value = RValue(kind)
        if kind in _NAMED:
            self.integer()
            self.skip(self.integer())
            return self.remember(value)
        if kind == ENVIRONMENT:
            self.remember(value)
            self.integer()
            self.skip(4)
            return value
        if kind in (POINTER, WEAK):
            self.remember(value)
            self.skip(2 * (kind == POINTER))
        elif kind == BYTECODE:
            self.integer()
            self.skip_code()
        elif kind not in (S4, *_SINGLETONS):
            value.data = self.vector(kind, flags >> 12)
        if flags & 512:
            value.attributes = self.attributes()
        return value.data if kind == CHARACTERS else value

    def skip(self, count: int) -> None:
        for _ in range(count):
            self.item()

    def vector(self, kind: int, marks: int) -> Any:
        size = self.integer()
        if kind == CHARACTERS:
            if size == -1:
                return None
            text = self.take(size)
            try:
                return text.decode("utf-8" if marks & 8 else "cp1252" if marks & 4 else self.encoding)
            except (UnicodeDecodeError, LookupError):
                return text.decode("utf-8", errors="replace")
        if kind in (LOGICAL, INTEGER):
            numbers = np.frombuffer(self.take(4 * size), ">i4")
            return np.where(numbers == _NA, np.nan, numbers)
        if kind == DOUBLE:
            return np.frombuffer(self.take(8 * size), ">u8").astype(np.uint64).view(float)
        if kind in (STRINGS, LIST, EXPRESSION):
            return [self.item() for _ in range(size)]
        self.take(size * {COMPLEX: 16, RAW: 1, SPECIAL: 1, BUILTIN: 1}[kind])
        return []

    def cells(self, flags: int) -> RValue:
        value = RValue(flags & 255, [])
        while True:
            if flags & 512:
                value.attributes = self.attributes() | value.attributes
            tag = self.item() if flags & 1024 else None
            value.tags.append(tag.data if tag is not None and tag.kind == SYMBOL else "")
            value.data.append(self.item())
            flags = self.integer()
            if flags & 255 not in _CELLS:
                if (rest := self.item(flags)) is not None:
                    value.data.append(rest)
                return value

    def compact(self) -> RValue:
        """Base R's lazy vectors: sequences, wrapped vectors, and numbers not yet turned into strings."""
        name, state = self.item().data[0].data, self.item()
        if name in ("compact_intseq", "compact_realseq"):
            size, start, step = state.data
            if size > MAX_BYTES / 8:
                raise ValueError("too long")
            value = RValue(INTEGER if name == "compact_intseq" else DOUBLE, start + step * np.arange(size))
        elif name == "deferred_string":
            value = RValue(STRINGS, [None if np.isnan(x) else f"{x:.15g}" for x in state.data[0].data])
        elif name.startswith("wrap_"):
            value = RValue(state.data[0].kind, state.data[0].data)
        else:
            value = RValue(_ALTREP, [])
        value.attributes = self.attributes()
        return value

    def skip_code(self) -> None:
        self.item()
        for _ in range(self.integer()):
            kind = self.integer()
            self.skip_code() if kind == BYTECODE else self.skip_language(kind)

    def skip_language(self, kind: int) -> None:
        while kind in (PAIRS, CALL, _SHARED, _LIST_WITH_ATTRIBUTES, _CALL_WITH_ATTRIBUTES):
            if kind == _SHARED:
                _, kind = self.integer(), self.integer()
            self.skip(1 if kind in (PAIRS, CALL) else 2)
            self.skip_language(self.integer())
            kind = self.integer()
        self.integer() if kind == _SHARED_USE else self.item()
