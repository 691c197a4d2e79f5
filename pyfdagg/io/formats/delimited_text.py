"""Delimited text: its encoding and its separator."""

import codecs
import contextlib
import csv
import io
import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._files import PathLike
from ...errors import FileFormatError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OPENING, _SAMPLE = 2000, 200_000  # the bytes that tell the encoding, and the separator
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
    content = content.rstrip(b"\x1a\0")
    if np.frombuffer(content, np.uint8).min(initial=ord(" ")) < ord("\t"):
        raise FileFormatError(f"{path} is not a table: it holds binary data, or text that needs --encoding.")
    return content


def _decoded(content: bytes, path: PathLike, encoding: str | None, notes: list[str]) -> str:
    head = content[:_OPENING]
    encoding = encoding or next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if encoding is None and head.count(0) > len(head) / 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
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
    sample = content[:_SAMPLE].decode(errors="ignore")
    declared = re.match(r'"?sep=(.)"?[\r\n]', sample)
    return declared[1] if declared else _separator(sample)


def _rows(text: str, separator: str, strict: bool) -> Any:
    lines = io.StringIO(text, newline=None)
    return csv.reader(
        map(str.strip, lines) if separator == " " else lines, delimiter=separator, skipinitialspace=True, strict=strict
    )


def split(text: str, separator: str, path: PathLike) -> Iterator[tuple[int, list[str]]]:
    """Each row, with the number of its first line."""
    text = re.sub(rf'" +(?={re.escape(separator)}|\r|\n|$)', '"', text) if separator != " " else text
    reader, line = _rows(text, separator, strict=True), 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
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
