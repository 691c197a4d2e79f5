"""Delimited text: its encoding and its separator."""

import codecs
import contextlib
import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._files import PathLike
from ...errors import FileFormatError
from .source import streamed

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OPENING, SAMPLE = 2000, 200_000  # the bytes that tell the encoding, and the separator
BLOCK = 48 * 2**20  # bytes that are parsed at a time
_MOST_LINES_IN_A_CELL = 1000
_ASSUMED = "The file's text is not UTF-8; it was read as Windows-1252. If names look wrong, give --encoding."


def require_encoding(encoding: str | None) -> None:
    try:
        b" ".decode(encoding or "utf-8", "ignore")
    except LookupError:
        raise ValueError(f"Unknown --encoding {encoding!r}. Some known ones: latin-1, cp1250, shift_jis.") from None


@dataclass(frozen=True)
class LegacyText:
    """Decodes the strings of a binary file that does not state their encoding. No two come out alike."""

    encoding: str | None
    notes: list[str]

    def __call__(self, text: bytes) -> str:
        for encoding in (self.encoding,) if self.encoding else ("utf-8", "cp1252"):
            with contextlib.suppress(UnicodeError):
                decoded = text.decode(encoding)
                if not self.encoding and encoding != "utf-8":
                    self._note(_ASSUMED)
                return decoded
        self._note(f"Some text is not {self.encoding or 'UTF-8'}; it was read as Latin-1. Give the right --encoding.")
        return text.decode("latin-1")

    def _note(self, note: str) -> None:
        if note not in self.notes:
            self.notes.append(note)


def as_utf8(content: bytes, path: PathLike, encoding: str | None, notes: list[str]) -> bytes:
    """Without a byte-order mark, or the padding that old programs put at the end."""
    if encoding or not content.isascii() or 0 in content[:_OPENING]:
        content = _decoded(content, path, encoding, notes).encode(errors="replace")
    return _without_padding(content, path)


def _without_padding(content: bytes, path: PathLike) -> bytes:
    content = content.rstrip(b"\x1a\0")
    if np.frombuffer(content, np.uint8).min(initial=ord(" ")) < ord("\t"):
        raise FileFormatError(f"{path} is not a table: it holds binary data, or text that needs --encoding.")
    return content


def is_text(start: bytes, encoding: str | None) -> bool:
    """By the first bytes of a file."""
    opening = start[:_OPENING].decode(encoding or _evident_encoding(start[:_OPENING]) or "latin-1", "ignore")
    return min(opening, default="\0") >= "\t"


def large_text(path: PathLike, encoding: str | None) -> Iterator[bytes]:
    """As `blocks_of`, for a file. It is too large to try encodings on, so it is UTF-8 unless another is evident."""
    with streamed(path) as stream:
        encoding = encoding or _evident_encoding(stream.read(_OPENING)) or "utf-8"
        stream.seek(0)
        decoded = io.TextIOWrapper(stream, encoding, newline="")
        try:
            for block in blocks_of(lambda size: decoded.read(size).replace("\ufeff", "").encode(errors="replace")):
                yield _without_padding(block, path)
        except UnicodeError:
            raise FileFormatError(
                f"{path} is not {encoding} text. Name its encoding, as in --encoding cp1252."
            ) from None


def blocks_of(read: Callable[[int], bytes]) -> Iterator[bytes]:
    """Text in blocks of whole lines, each ended by a line feed alone. Blank lines at the very end are dropped."""
    held = read(BLOCK)
    while more := read(BLOCK):
        if end := end_of_rows(held):
            yield _with_line_feeds(held[:end])
        held = held[end:] + more
    held = _with_line_feeds(held)
    yield held if held.endswith(b"\n") and not held.endswith(b"\n\n") else held.rstrip(b"\n\x1a\0") + b"\n"


def end_of_rows(content: bytes) -> int:
    """Where its last complete row ends, or 0. A line break within quotation marks ends none."""
    filled = len(content.rstrip(b"\r\n"))
    last = end = content.rfind(b"\n", 0, filled) + 1 or content.rfind(b"\r", 0, filled) + 1
    marks = content.count(b'"', 0, end)
    for _ in range(_MOST_LINES_IN_A_CELL):
        if marks % 2 == 0 or not end:
            return end or last
        start = content.rfind(b"\n", 0, end - 1) + 1
        marks, end = marks - content.count(b'"', start, end), start
    return last  # the mark is a stray one


def _with_line_feeds(lines: bytes) -> bytes:
    return lines.replace(b"\r\n", b"\n") if b"\r" in lines else lines


def _evident_encoding(head: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS if head.startswith(mark)), None)
    if encoding is None and head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return encoding


def _decoded(content: bytes, path: PathLike, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or _evident_encoding(content[:_OPENING])
    try:
        try:
            text = content.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            if encoding:
                raise
            lenient = content.decode("utf-8", errors="replace")
            if len(re.findall(r"[^\x00-\x7f\ufffd]", lenient)) >= lenient.count("\ufffd"):
                row = content.count(b"\n", 0, error.start) + 1
                raise FileFormatError(
                    f"{path} is UTF-8, but row {row} has a byte that is not. Retype it, or give --encoding."
                ) from None
            text = content.decode("cp1252")
            notes.append(_ASSUMED)
    except UnicodeDecodeError:
        raise FileFormatError(
            f"{path} is not {encoding or 'UTF-8 or Windows-1252'} text, nor another known format. "
            "If it is text, name its encoding with --encoding."
        ) from None
    return text.replace("\ufeff", "")


def separator_of(content: bytes) -> str:
    sample = content[:SAMPLE].decode(errors="ignore")
    declared = re.match(r'"?sep=(.)"?[\r\n]', sample)
    return declared[1] if declared else _separator(sample)


def _rows(text: str, separator: str, strict: bool) -> Any:
    lines = io.StringIO(text, newline=None)
    return csv.reader(
        map(str.strip, lines) if separator == " " else lines, delimiter=separator, skipinitialspace=True, strict=strict
    )


def split(text: str, separator: str, path: PathLike, first: int = 1) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the number of its first line. That of the text's first line is `first`."""
    text = re.sub(rf'" +(?={re.escape(separator)}|\r|\n|$)', '"', text) if separator != " " else text
    reader, line = _rows(text, separator, strict=True), first
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + first
    except csv.Error:
        raise FileFormatError(f"Row {line} of {path} has a quotation mark that is stray or never closed.") from None


def _separator(sample: str) -> str:
    """The first that parts nearly as many rows as any other. Commas come late, as they may be decimal marks."""
    parted = {}
    for separator in "\t;|, ":
        try:
            parted[separator] = sum(len(row) > 1 for row in itertools.islice(_rows(sample, separator, False), 200))
        except csv.Error:
            parted[separator] = 0
    enough = 0.6 * max(parted.values())
    return next(separator for separator, count in parted.items() if count >= enough)
