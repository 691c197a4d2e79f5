"""Values in R's serialisation format, for its `unserialize`.

Recordings are named by a hash of these bytes, so for the same value they must never change.
"""

import struct
from typing import Any

import numpy as np

from . import format as f
from .value import NA_INTEGER, Kind, RValue

_VERSION = 2
_R_2_3_0 = 0x020300  # the first release that reads this version


def serialize(value: RValue | None) -> bytes:
    return b"".join(pieces(value, f.PORTABLE))


def pieces(value: RValue | None, layout: bytes) -> list[Any]:
    """The stream in buffers to be written in turn, so that a long vector need not be copied."""
    writer = _Writer(f.BYTE_ORDERS[layout])
    writer.words(_VERSION, _R_2_3_0, _R_2_3_0)
    writer.item(value)
    return [layout, *writer.parts]


class _Writer:
    def __init__(self, order: str) -> None:
        self.order = order
        self.parts: list[Any] = []

    def words(self, *numbers: int) -> None:
        self.parts.append(struct.pack(f"{self.order}{len(numbers)}i", *numbers))

    def item(self, value: RValue | None) -> None:
        if value is None:
            self.words(f.NULL)
        elif value.kind == Kind.SYMBOL:
            self.symbol(value.data)
        else:
            flags = f.IS_OBJECT if "class" in value.attributes else 0
            flags |= f.HAS_ATTRIBUTES if value.attributes else 0
            self.words(value.kind | flags | (f.IS_S4 if value.s4 else 0))
            if value.kind != Kind.S4:
                self.vector(value)
            self.attributes(value.attributes)

    def vector(self, value: RValue) -> None:
        kind, data = value.kind, value.data
        self.words(len(data))
        if kind in (Kind.LOGICAL, Kind.INTEGER):
            self.parts.append(np.where(np.isnan(data), NA_INTEGER, data).astype(f"{self.order}i4").data)
        elif kind in (Kind.DOUBLE, Kind.COMPLEX):
            self.parts.append(np.ascontiguousarray(data).view(np.uint64).astype(f"{self.order}u8", copy=False).data)
        elif kind == Kind.RAW:
            self.parts.append(data.tobytes())
        elif kind == Kind.STRINGS:
            for text in data:
                self.string(text)
        elif kind == Kind.LIST:
            for part in data:
                self.item(part)
        else:
            raise TypeError(f"An R {value.code_type} cannot be written.")

    def attributes(self, attributes: dict[str, RValue]) -> None:
        for name, value in attributes.items():
            self.words(Kind.PAIRS | f.HAS_TAG)
            self.symbol(name)
            self.item(value)
        if attributes:
            self.words(f.NULL)

    def symbol(self, name: str) -> None:
        self.words(Kind.SYMBOL)
        self.string(name)

    def string(self, text: str | None) -> None:
        if text is None:
            self.words(f.STRING, -1)
            return
        try:
            encoded, mark = text.encode(), f.IS_ASCII if text.isascii() else f.IS_UTF8
        except UnicodeEncodeError:  # bytes of R's that were in no encoding go back as they came
            encoded, mark = text.encode(errors="surrogateescape"), 0
        self.words(f.STRING | mark, len(encoded))
        self.parts.append(encoded)
