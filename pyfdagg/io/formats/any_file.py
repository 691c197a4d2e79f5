"""Any supported file as a table. Formats are told by content."""

from collections.abc import Sequence

from ..._files import PathLike
from ...errors import FileFormatError
from ..table.columns import Table, require_shape
from . import delimited_text as text
from . import rds
from .excel import read_excel
from .parquet import read_parquet
from .quick_text import read_tidy
from .r_tables import read_r_table
from .source import read_bytes
from .stat_files import chosen_data_set, data_sets, is_stat_file, read_stat_file
from .text_rows import table_of, without_totals


def open_table(
    path: PathLike, asked: Sequence[str], sheet: str | None, encoding: str | None, decimal: str | None, notes: list[str]
) -> Table:
    """`asked` are names that the header should have. Whatever is assumed or skipped is told in `notes`."""
    text.require_encoding(encoding)
    content, legacy = read_bytes(path), text.LegacyText(encoding, notes)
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
            notes.append("The file has no sheets, so --sheet has no effect.")
        if content.startswith(b"PAR1"):
            table = _with_header(read_parquet(content, asked, path), asked, path, notes)
        elif is_stat_file(content):
            table = _with_header(read_stat_file(content, legacy, path), asked, path, notes)
        else:
            table = _delimited(text.as_utf8(content, path, encoding, notes), asked, decimal, path, notes)
    return without_totals(table, notes)


def _delimited(content: bytes, asked: Sequence[str], decimal: str | None, path: PathLike, notes: list[str]) -> Table:
    separator = text.separator_of(content)
    if (table := read_tidy(content, separator, asked, decimal, path, notes)) is not None:
        return table
    decoded = content.decode()
    n_separators = 0 if separator == " " else decoded.count(separator)
    require_shape(max(decoded.count("\n"), decoded.count("\r")), n_separators, path)
    return table_of(text.split(decoded, separator, path), separator, asked, path, notes)


def _with_header(table: Table, asked: Sequence[str], path: PathLike, notes: list[str]) -> Table:
    """A table of nothing but text may be a sheet that was read with its titles, and have its header among its rows."""
    if not len(table.rows) or not table.columns:
        raise FileFormatError(f"{path} has no rows of data under a header.")
    if any(column.numbers is not None or column.problem for column in table.columns):
        return table
    cells = zip(*(column.coded.texts[column.coded.codes] for column in table.columns))
    return table_of([(0, table.headings), *zip(table.rows.tolist(), cells)], "", asked, path, notes)
