"""Delimited text: its encoding and its separator."""

import codecs
import csv
import io
import itertools
import re
from collections.abc import Iterator
from typing import Any

from .._files import PathLike
from ..errors import FileFormatError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(content: bytes, path: PathLike, encoding: str | None, notes: list[str]) -> str:
    head = content[:2000]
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
                raise FileFormatError(f"{path} is UTF-8, but row {row} has a byte that is not. Retype it.") from None
            text = content.decode("cp1252")
            notes.append("The file is not UTF-8; it was read as Windows-1252. If names look wrong, set the encoding.")
    except LookupError:
        raise ValueError(f"Unknown encoding {encoding!r}.") from None
    except UnicodeDecodeError:
        raise FileFormatError(
            f"{path} is not {encoding or 'UTF-8 or Windows-1252'} text, nor another known format."
        ) from None
    text = text.rstrip("\x1a\0").replace("\ufeff", "")
    if re.search(r"[\x00-\x08]", text):
        raise FileFormatError(f"{path} is not a table: it holds binary data.")
    return text


def split(text: str, path: PathLike) -> tuple[str, Iterator[tuple[int, list[str]]]]:
    """The separator, and each row with the number of its first line."""
    declared = re.match(r'"?sep=(.)"?[\r\n]', text)
    separator = declared[1] if declared else _separator(text[:200_000])
    return separator, _numbered(text, separator, path)


def _rows(text: str, separator: str, strict: bool) -> Any:
    lines = io.StringIO(text, newline=None)
    return csv.reader(
        map(str.strip, lines) if separator == " " else lines, delimiter=separator, skipinitialspace=True, strict=strict
    )


def _numbered(text: str, separator: str, path: PathLike) -> Iterator[tuple[int, list[str]]]:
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
