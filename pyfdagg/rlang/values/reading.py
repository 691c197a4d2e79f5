"""R's serialisation format, read as data. Nothing in it is ever run.

A fitted model drags closures, byte code and namespaces along. General readers stop at those; this one steps over
them.
"""

import struct
from collections.abc import Callable
from typing import Any

import numpy as np

from . import format as f
from .spelling import number_text
from .streams import Stream, open_stream
from .value import NA_INTEGER, Kind, RValue, is_na, strings

_CELLS = (Kind.PAIRS, Kind.CLOSURE, Kind.PROMISE, Kind.CALL, Kind.DOTS)
_LANGUAGE = (Kind.PAIRS, Kind.CALL, f.SHARED, f.LIST_WITH_ATTRIBUTES, f.CALL_WITH_ATTRIBUTES)
_MOST_EXPANDED = 50 * 2**20  # elements of lazy sequences, since a few bytes can ask for any length


def _with_surrogates(text: bytes) -> str:
    return text.decode("utf-8", "surrogateescape")


def unserialize(content: bytes, start: int = 0, legacy: Callable[[bytes], str] = _with_surrogates) -> RValue | None:
    """The value whose stream begins at `start`. `legacy` decodes text that is not in the encoding that R states."""
    try:
        return _Reader(open_stream(content, start), legacy).item()
    except (struct.error, ValueError, LookupError, TypeError, AttributeError, OverflowError):
        raise ValueError("truncated or damaged") from None
    except RecursionError:
        raise ValueError("nested too deeply") from None


def writer_of(content: bytes, start: int = 0) -> tuple[int, int, int]:
    """The version of the R that wrote a sound stream."""
    stream = open_stream(content, start)
    _format, packed = stream.integer(), stream.integer()
    major, minor, patch = (packed & f.VERSION_MASK).to_bytes(3)
    return major, minor, patch


def _deferred_strings(numbers: RValue, options: RValue) -> RValue:
    """`options` holds R's `scipen` and `OutDec`, as they were when the numbers were to become text."""
    if numbers.kind != Kind.DOUBLE:
        return strings(None if np.isnan(number) else f"{number:.0f}" for number in numbers.data)
    scipen, mark = int(options.data[0]), (options.labels("OutDec") or ["."])[0]
    texts = (number_text(number, scipen).replace(".", mark) for number in numbers.data.tolist())
    return strings(None if missing else text for text, missing in zip(texts, is_na(numbers.data)))


class _Reader:
    def __init__(self, stream: Stream, legacy: Callable[[bytes], str]) -> None:
        self.integer, self.text, self.array, self.legacy = stream.integer, stream.text, stream.array, legacy
        self.references: list[RValue] = []
        self.expanded = 0  # elements of lazy sequences
        version, _written_by, _readable_by = self.integer(), self.integer(), self.integer()
        self.encoding = str(self.text(self.integer()), "ascii") if version == 3 else "utf-8"

    def attributes(self) -> dict[str, Any]:
        found = self.item()
        if found is not None and found.kind != Kind.PAIRS:
            raise ValueError("attributes that are no list")
        return {name: part for name, part in found.entries().items() if part is not None} if found else {}

    def remember(self, value: RValue) -> RValue:
        self.references.append(value)
        return value

    def item(self, flags: int | None = None) -> Any:
        flags = self.integer() if flags is None else flags
        kind = flags & f.TYPE_MASK
        if kind == f.NULL:
            return None
        if kind == f.REFERENCE:
            return self.references[(flags >> f.REFERENCE_SHIFT or self.integer()) - 1]
        if kind in _CELLS:
            return self.cells(flags)
        if kind == Kind.SYMBOL:
            return self.remember(RValue(Kind.SYMBOL, self.string(self.integer()) or "NA"))
        if kind == f.ALTREP:
            return self.compact()
        if kind in (Kind.ENVIRONMENT, *f.NAMED_ENVIRONMENTS, *f.SINGLETONS):
            return self.environment(kind)
        value = RValue(Kind(kind), s4=bool(flags & f.IS_S4))
        if kind in (Kind.POINTER, Kind.WEAK):
            self.remember(value)
            self.skip(2 if kind == Kind.POINTER else 0)
        elif kind == Kind.BYTECODE:
            self.integer()
            self.skip_code()
        elif kind != Kind.S4:
            value.data = self.vector(value.kind)
        if flags & f.HAS_ATTRIBUTES:
            value.attributes = self.attributes()
        return value

    def skip(self, count: int) -> None:
        for _ in range(count):
            self.item()

    def environment(self, kind: int) -> RValue:
        value = RValue(Kind.ENVIRONMENT)
        if kind in f.NAMED_ENVIRONMENTS:
            self.integer()
            self.vector(Kind.STRINGS)
            self.remember(value)
        elif kind == Kind.ENVIRONMENT:
            self.remember(value)
            self.integer()
            _parent, frame, table, _attributes = (self.item() for _ in range(4))
            chains = [frame, *(table.data if table is not None else ())]
            value.data = {name: item for chain in chains if chain is not None for name, item in chain.entries().items()}
        return value

    def string(self, flags: int) -> str | None:
        if flags & f.TYPE_MASK != f.STRING:
            raise ValueError("no string")
        size = self.integer()
        text = None if size == -1 else self.text(size)
        if flags & f.HAS_ATTRIBUTES:  # as old versions of R wrote them
            self.item()
        if text is None:
            return None
        try:
            return str(text, "utf-8" if flags & f.IS_UTF8 else "cp1252" if flags & f.IS_LATIN1 else self.encoding)
        except (UnicodeDecodeError, LookupError):
            return str(text, "latin-1") if flags & f.IS_LATIN1 else self.legacy(bytes(text))

    def vector(self, kind: Kind) -> Any:
        size = self.integer()
        if kind in (Kind.LOGICAL, Kind.INTEGER):
            numbers = self.array("i4", size)
            return np.where(numbers == NA_INTEGER, np.nan, numbers)
        if kind == Kind.DOUBLE:
            return self.array("u8", size).view(float)  # as whole numbers, so that every bit of a NaN survives
        if kind == Kind.COMPLEX:
            return self.array("u8", 2 * size).view(complex)
        if kind == Kind.STRINGS:
            return [self.string(self.integer()) for _ in range(size)]
        if kind in (Kind.LIST, Kind.EXPRESSION):
            return [self.item() for _ in range(size)]
        if kind == Kind.RAW:
            return self.array("u1", size)
        if kind in (Kind.SPECIAL, Kind.BUILTIN):
            return np.frombuffer(self.text(size), "u1").copy()
        raise ValueError("no such vector")

    def cells(self, flags: int) -> RValue:
        value = RValue(Kind(flags & f.TYPE_MASK), [])
        while True:
            if flags & f.HAS_ATTRIBUTES:
                value.attributes = self.attributes() | value.attributes
            tag = self.item() if flags & f.HAS_TAG else None
            if tag is not None and tag.kind == Kind.ENVIRONMENT:  # a closure's
                value.attributes[".Environment"] = tag
            value.tags.append(tag.data if tag is not None and tag.kind == Kind.SYMBOL else "")
            value.data.append(self.item())
            flags = self.integer()
            if flags & f.TYPE_MASK not in _CELLS:
                if (rest := self.item(flags)) is not None:
                    value.data.append(rest)
                return value

    def compact(self) -> RValue:
        """Base R's lazy vectors: sequences, wrapped vectors, and numbers not yet turned into strings."""
        name, state = self.item().data[0].data, self.item()
        if name in ("compact_intseq", "compact_realseq"):
            size, start, step = state.data
            self.expanded += size
            if not (size >= 0 and self.expanded <= _MOST_EXPANDED):
                raise ValueError("too long")
            value = RValue(Kind.INTEGER if name == "compact_intseq" else Kind.DOUBLE, start + step * np.arange(size))
        elif name == "deferred_string":
            value = _deferred_strings(*state.data)
        elif name.startswith("wrap_"):
            value = RValue(state.data[0].kind, state.data[0].data)
        else:
            value = RValue(Kind.UNKNOWN, [])
        value.attributes = self.attributes()
        return value

    def skip_code(self) -> None:
        self.item()
        for _ in range(self.integer()):
            kind = self.integer()
            if kind == Kind.BYTECODE:
                self.skip_code()
            else:
                self.skip_language(kind)

    def skip_language(self, kind: int) -> None:
        while kind in _LANGUAGE:
            if kind == f.SHARED:
                _, kind = self.integer(), self.integer()
            self.skip(1 if kind in (Kind.PAIRS, Kind.CALL) else 2)
            self.skip_language(self.integer())
            kind = self.integer()
        if kind == f.SHARED_USE:
            self.integer()
        else:
            self.item()
