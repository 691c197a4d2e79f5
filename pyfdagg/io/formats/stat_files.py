"""The files of Stata, SPSS and SAS. What they declare to be missing is missing."""

import itertools
import re
import tempfile
from pathlib import Path
from typing import Any

import pandas as pd

from ..._files import PathLike, naming
from ...errors import FileFormatError
from ..table.columns import Table, chosen_part, require_shape
from .delimited_text import LegacyText
from .display_formats import SAS, SPSS, STATA, as_displayed
from .source import optional
from .stata import Labels, read_stata
from .typed_columns import column_of, with_value_labels

_TRANSPORT = rb"HEADER RECORD\*{7}LIB"
_MARKS = {  # how each begins, with the name of its program and of pyreadstat's function
    rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01": (STATA, ""),
    rb"\$FL[23]": (SPSS, "read_sav"),
    rb"\x00{12}\xc2\xea\x81\x60": (SAS, "read_sas7bdat"),
    _TRANSPORT: (SAS, "read_xport"),
}
# A transport file is records of 80 bytes. Each data set starts with two of headers, and then one with its name.
_RECORD = 80
_DATA_SET = re.compile(
    rb"HEADER RECORD\*{7}(?:MEMBER  .{52}HEADER.{74}SAS {5}(.{8})|MEMBV8  .{52}HEADER.{74}SAS {5}(.{32}))", re.DOTALL
)


def is_stat_file(content: bytes) -> bool:
    return any(re.match(mark, content) for mark in _MARKS)


def data_sets(content: bytes) -> dict[str, bytes]:
    """Those of a SAS transport file, each as a file of its own; none for any other file."""
    if not re.match(_TRANSPORT, content):
        return {}
    heads = [found for found in _DATA_SET.finditer(content) if found.start() % _RECORD == 0]
    borders = [*(head.start() for head in heads), len(content)]
    parts = {}
    for number, (head, (start, end)) in enumerate(zip(heads, itertools.pairwise(borders)), 1):
        name = (head[1] or head[2]).decode("latin-1").strip()
        parts[f"{name}#{number}" if name in parts or not name else name] = content[: borders[0]] + content[start:end]
    return parts


def chosen_data_set(parts: dict[str, bytes], name: str | None, path: PathLike) -> bytes:
    """SAS's names have no letter case."""
    spelled = next((own for own in parts if name and own.casefold() == name.casefold()), name)
    return chosen_part("data set", parts, spelled, path, size=len)


def read_stat_file(content: bytes, legacy: LegacyText, path: PathLike) -> Table:
    program, function = next(found for mark, found in _MARKS.items() if re.match(mark, content))
    read = None if program == STATA else getattr(optional("pyreadstat", "stats", path), function)
    try:
        frame, labels, formats = read_stata(content, legacy) if read is None else _by_readstat(read, content, legacy)
    except Exception as error:  # neither library promises a class
        if isinstance(error, OSError) and error.filename:  # of the copy
            raise
        raise FileFormatError(
            f"{path} cannot be read as a file of {program}'s: it is truncated or damaged, or its text needs "
            f"--encoding ({str(error).rstrip('.')})."
        ) from None
    require_shape(len(frame), frame.size, path)
    columns = []
    for name, cells in frame.items():
        column = as_displayed(column_of(str(name), cells), formats.get(str(name)) or "", program)
        columns.append(with_value_labels(column, labels.get(str(name), {}), as_names=True))
    return Table.numbered(columns, len(frame))


def _by_readstat(read: Any, content: bytes, legacy: LegacyText) -> tuple[pd.DataFrame, Labels, dict[str, str]]:
    """Its own conversion of times knows few formats, wraps at 24 hours, and fails the whole file on one far date."""
    with tempfile.TemporaryDirectory() as folder:
        with naming(file := Path(folder, "table")):
            file.write_bytes(content)
        frame, about = read(str(file), encoding=legacy.encoding, disable_datetime_conversion=True)
    return frame, about.variable_value_labels, about.original_variable_types
