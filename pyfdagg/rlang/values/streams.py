"""The two spellings of R's serialisation format: binary, and the text that `ascii = TRUE` writes."""

import re
import struct
from typing import Protocol

import numpy as np

from ..._numeric import Array
from . import format as f
from .value import NA_DOUBLE, NA_INTEGER

_ESCAPE = re.compile(rb"\\([0-7]{1,3}|.)")
_ESCAPED = dict(zip(b"ntvbrfa", b"\n\t\v\b\r\f\a"))


class Stream(Protocol):
    def integer(self) -> int: ...

    def text(self, size: int) -> bytes | memoryview: ...

    def array(self, code: str, size: int) -> Array:
        """`code` is "i4", "u1", or "u8" for the bits of doubles."""


def open_stream(content: bytes, start: int) -> Stream:
    return _Text(content, start) if content.startswith(f.ASCII, start) else _Binary(content, start)


class _Binary:
    def __init__(self, content: bytes, start: int) -> None:
        self._content, self._position = memoryview(content), start
        self._order = f.BYTE_ORDERS[bytes(self.text(len(f.PORTABLE)))]
        self._word = struct.Struct(f"{self._order}i")

    def integer(self) -> int:
        self._position += self._word.size
        return self._word.unpack_from(self._content, self._position - self._word.size)[0]

    def text(self, size: int) -> memoryview:
        if not 0 <= size <= len(self._content) - self._position:
            raise ValueError("past the end")
        self._position += size
        return self._content[self._position - size : self._position]

    def array(self, code: str, size: int) -> Array:
        stored = np.dtype(self._order + code)
        return np.frombuffer(self.text(size * stored.itemsize), stored).astype(code)


class _Text:
    """A line for each number or string."""

    def __init__(self, content: bytes, start: int) -> None:
        self._content, self._position = content, start
        self._line()

    def integer(self) -> int:
        return NA_INTEGER if (line := self._line()) == b"NA" else int(line)

    def text(self, size: int) -> bytes:
        if len(text := _ESCAPE.sub(_unescaped, self._line())) != size:
            raise ValueError("a string of another length than it states")
        return text

    def array(self, code: str, size: int) -> Array:
        if size < 0:
            raise ValueError("a negative length")
        if code == "u8":
            return np.array([_double(self._line()) for _ in range(size)], dtype=float).view(code)
        return np.array([self.integer() if code == "i4" else int(self._line(), 16) for _ in range(size)], dtype=code)

    def _line(self) -> bytes:
        start, self._position = self._position, self._content.index(b"\n", self._position) + 1
        return self._content[start : self._position].rstrip(b"\r\n")


def _unescaped(found: re.Match[bytes]) -> bytes:
    code = found[1]
    return bytes([int(code, 8) if code.isdigit() else _ESCAPED.get(code[0], code[0])])


def _double(line: bytes) -> float:
    return NA_DOUBLE if line == b"NA" else float.fromhex(line.decode()) if b"x" in line else float(line)
