"""The files of Stata, SPSS and SAS. What they declare to be missing is missing."""

import io
import re
import tempfile
import warnings
from pathlib import Path
from typing import Any

import pandas as pd

from .._files import PathLike
from ..errors import FileFormatError, SizeLimitError
from .cells import MAX_ROWS, Table, require_shape
from .source import optional
from .text import LegacyText
from .typed import column_of, with_value_labels

_STATA = "Stata"
_MARKS = {  # how each begins, with the name of its program and of pyreadstat's function
    rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01": (_STATA, ""),
    rb"\$FL[23]": ("SPSS", "read_sav"),
    rb"\x00{12}\xc2\xea\x81\x60": ("SAS", "read_sas7bdat"),
    rb"HEADER RECORD\*{7}LIB": ("SAS", "read_xport"),
}
_UNICODE_STATA = re.compile(rb"<stata_dta><header><release>(?!117)")
Labels = dict[str, dict[float, str]]  # for each column, the names of its codes


def is_stat_file(content: bytes) -> bool:
    return any(re.match(mark, content) for mark in _MARKS)


def read_stat_file(content: bytes, legacy: LegacyText, path: PathLike) -> Table:
    program, function = next(found for mark, found in _MARKS.items() if re.match(mark, content))
    read = None if program == _STATA else getattr(optional("pyreadstat", "stats", path), function)
    try:
        frame, labels = _stata(content, legacy, path) if read is None else _by_readstat(read, content, legacy.encoding)
    except SizeLimitError:
        raise
    except Exception as error:  # neither library promises a class
        raise FileFormatError(
            f"{path} cannot be read as a file of {program}'s: it is truncated or damaged, or its text needs "
            f"--encoding ({str(error).rstrip('.')})."
        ) from None
    require_shape(len(frame), frame.size, path)
    columns = [
        with_value_labels(column_of(str(name), cells), labels.get(str(name), {}), as_names=True)
        for name, cells in frame.items()
    ]
    return Table.numbered(columns, len(frame))


def _by_readstat(read: Any, content: bytes, encoding: str | None) -> tuple[pd.DataFrame, Labels]:
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "table")).write_bytes(content)
        frame, about = read(str(file), encoding=encoding)
    return frame, about.variable_value_labels


def _stata(content: bytes, legacy: LegacyText, path: PathLike) -> tuple[pd.DataFrame, Labels]:
    """By pandas, which takes all text before Stata 14 for Latin-1."""

    def read(with_labels: bool) -> pd.DataFrame:
        with pd.read_stata(io.BytesIO(content), iterator=True) as reader:
            frame = reader.read(MAX_ROWS + 2, convert_categoricals=with_labels)
        require_shape(len(frame), frame.size, path)
        return frame

    def text(cell: Any) -> Any:
        is_legacy = isinstance(cell, str) and not cell.isascii() and not _UNICODE_STATA.match(content)
        return legacy(cell.encode("latin-1")) if is_legacy else cell

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of labels that may differ between parts of a file, where we read it whole
        frame = read(False)
        try:
            named = read(True).select_dtypes("category")
        except ValueError:  # two codes have one label
            named = pd.DataFrame()
    labels = {
        str(name): {code: text(label) for code, label in set(zip(frame[name], cells)) if isinstance(label, str)}
        for name, cells in named.items()
    }
    for name in frame.columns[[dtype.kind == "O" for dtype in frame.dtypes]]:
        frame[name] = frame[name].map(text)
    return frame, labels
