"""Stata's files, by pandas. The formats and the names of the value labels, which it keeps to itself, are read here."""

import io
import re
import struct
import warnings
from typing import Any

import pandas as pd

from ..table.columns import MAX_ROWS
from .delimited_text import LegacyText

_TAGGED, _UNICODE = b"<stata_dta>", re.compile(rb"<stata_dta><header><release>(?!117)")
Labels = dict[str, dict[float, str]]  # for each column, the names of its codes


def read_stata(content: bytes, legacy: LegacyText) -> tuple[pd.DataFrame, Labels, dict[str, str]]:
    """The bare cells, the value labels, and each column's display format."""
    is_unicode = bool(_UNICODE.match(content))

    def text(cell: Any) -> Any:  # pandas takes all text before Stata 14 for Latin-1
        is_legacy = isinstance(cell, str) and not cell.isascii() and not is_unicode
        return legacy(cell.encode("latin-1")) if is_legacy else cell

    with warnings.catch_warnings(), pd.read_stata(io.BytesIO(content), iterator=True) as reader:
        warnings.simplefilter("ignore")  # of text that is not the UTF-8 that it should be
        frame = reader.read(MAX_ROWS + 2, convert_categoricals=False, convert_dates=False)
        label_sets = reader.value_labels()
    for name in frame.columns[[dtype.kind == "O" for dtype in frame.dtypes]]:
        frame[name] = frame[name].map(text)
    formats, set_names = (
        [field.split(b"\0")[0].decode("utf-8" if is_unicode else "latin-1", "replace") for field in fields]
        for fields in _formats_and_label_names(content, len(frame.columns))
    )
    labels = {
        name: {float(code): text(label) for code, label in label_sets.get(set_name, {}).items()}
        for name, set_name in zip(frame.columns, set_names)
    }
    return frame, labels, dict(zip(frame.columns, formats))


def _formats_and_label_names(content: bytes, count: int) -> tuple[list[bytes], list[bytes]]:
    """Two lists that follow each other in the file, each with a field of one width for every column."""
    if content.startswith(_TAGGED):
        return _section(content, b"formats", count), _section(content, b"value_label_names", count)
    release = content[0]
    header = 109 if release >= 108 else 60 if release >= 105 else 42
    name_width = 33 if release > 108 else 9
    format_width = 49 if release > 113 else 12 if release > 104 else 7
    types, names, sort_order = count, count * name_width, (count + 1) * struct.calcsize("h")
    start = header + types + names + sort_order
    middle = start + count * format_width
    return _fields(content[start:middle], count), _fields(content[middle : middle + count * name_width], count)


def _section(content: bytes, tag: bytes, count: int) -> list[bytes]:
    start = content.index(b"<%b>" % tag) + len(b"<%b>" % tag)
    return _fields(content[start : content.index(b"</%b>" % tag, start)], count)


def _fields(block: bytes, count: int) -> list[bytes]:
    width = len(block) // max(count, 1)
    return [block[k * width : (k + 1) * width] for k in range(count)]
