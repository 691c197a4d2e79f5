"""Any supported file as a table. Formats are told by content."""

import io
from collections.abc import Sequence
from pathlib import Path

from ..._files import PathLike
from ...errors import FileFormatError, SizeLimitError
from ..table.columns import MAX_ROWS, Table, require_shape
from ..table.in_parts import is_small
from . import delimited_text as text
from . import rds
from .excel import read_excel
from .parquet import read_parquet
from .quick_text import Untidy, read_tidy
from .r_tables import read_r_table
from .source import TooLarge, read_bytes, streamed
from .stat_files import chosen_data_set, data_sets, is_stat_file, read_stat_file
from .text_rows import table_of, without_totals

_PARQUET = b"PAR1"
_NO_SHEETS = "The file has no sheets, so --sheet has no effect."
_SHORTEST_QUICK = 200_000  # bytes of text; less is read soon enough row by row


def open_table(
    path: PathLike, asked: Sequence[str], sheet: str | None, encoding: str | None, decimal: str | None, notes: list[str]
) -> Table:
    """`asked` are names that the header should have. Whatever is assumed or skipped is told in `notes`."""
    text.require_encoding(encoding)
    try:
        content, legacy = read_bytes(path), text.LegacyText(encoding, notes)
    except TooLarge as error:
        if (table := _large_table(path, asked, encoding, decimal, notes)) is None:
            raise error
        notes += [_NO_SHEETS] if sheet is not None else []
        return without_totals(table, notes)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileFormatError(f"{path} is an old or encrypted Excel file. Save it as .xlsx or CSV.")
    if content.startswith(b"PK\x03\x04"):
        table = read_excel(content, sheet, asked, path, notes)
    elif rds.is_r_file(content):
        table = _with_header(read_r_table(content, sheet, legacy, asked, path), asked, path, notes)
    else:
        if len(parts := data_sets(content)) > 1:
            content = chosen_data_set(parts, sheet, path)
        elif sheet is not None:
            notes.append(_NO_SHEETS)
        if content.startswith(_PARQUET):
            table = _with_header(read_parquet(lambda: io.BytesIO(content), asked, path), asked, path, notes)
        elif is_stat_file(content):
            table = _with_header(read_stat_file(content, legacy, path), asked, path, notes)
        else:
            table = _delimited(text.as_utf8(content, path, encoding, notes), asked, decimal, path, notes)
    return without_totals(table, notes)


def _large_table(
    path: PathLike, asked: Sequence[str], encoding: str | None, decimal: str | None, notes: list[str]
) -> Table | None:
    """None unless it can be read a part at a time, which a pipe cannot, since that may take several passes."""
    if not Path(path).is_file():
        return None
    with streamed(path) as stream:
        start = stream.read(text.SAMPLE)
    if start.startswith(_PARQUET):
        return read_parquet(lambda: streamed(path), asked, path)
    if rds.is_r_file(start) or is_stat_file(start) or not text.is_text(start, encoding):
        return None
    try:
        return read_tidy(lambda: text.large_text(path, encoding), asked, decimal, path, notes)
    except Untidy as fault:
        raise SizeLimitError(f"{path} is too large to be read row by row. {_to_tidy(fault)}") from None


def _delimited(content: bytes, asked: Sequence[str], decimal: str | None, path: PathLike, notes: list[str]) -> Table:
    remedy = ""
    if len(content) >= _SHORTEST_QUICK:
        try:
            return read_tidy(lambda: text.blocks_of(io.BytesIO(content).read), asked, decimal, path, notes)
        except Untidy as fault:
            remedy = _to_tidy(fault)
    separator, decoded = text.separator_of(content), content.decode()
    n_separators = 0 if separator == " " else decoded.count(separator)
    require_shape(max(decoded.count("\n"), decoded.count("\r")), n_separators, path, remedy)
    return table_of(text.split(decoded, separator, path), separator, asked, path, notes)


def _to_tidy(fault: Untidy) -> str:
    return f"Other text may be of any length, but this has {fault}. Mend that, or save it as Parquet."


def _with_header(table: Table, asked: Sequence[str], path: PathLike, notes: list[str]) -> Table:
    """A table of nothing but text may be a sheet that was read with its titles, and have its header among its rows."""
    if not len(table.rows) or not table.columns:
        raise FileFormatError(f"{path} has no rows of data under a header.")
    is_long = len(table.rows) > MAX_ROWS or not is_small(len(table.rows), len(table.columns))
    if is_long or any(column.numbers is not None or column.problem for column in table.columns):
        return table
    cells = zip(*(column.coded.texts[column.coded.codes] for column in table.columns))
    return table_of([(0, table.headings), *zip(table.rows.tolist(), cells)], "", asked, path, notes)
