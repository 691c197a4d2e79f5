"""Finding the header among rows of text. It may stand under titles, and take more than one row."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...errors import FileFormatError
from ..table.cell_parsing import is_missing, is_number
from ..table.headings import ALIASES, is_time, key, name_and_time, role_key, role_of
from ..table.notes import Caution

Row = list[str]
SEARCHED = 50  # the rows in which a header is looked for
_WIDEST_LONG = 8  # columns; a wider table of nothing but numbers is more likely a matrix of curves
_GIVE_A_HEADER = "Give the table one row of headings, with id above the subjects."


@dataclass(frozen=True)
class Header:
    headings: Row
    first: int  # the place of its first row
    end: int  # and that of the row after its last
    notes: list[str]


def find_header(rows: Sequence[Row], numbers: Sequence[int], asked: Sequence[str]) -> Header:
    """`rows` are the first of a file, without blank ones. `asked` are names that the header should have."""
    rows = rows[:SEARCHED]
    top = _likeliest(rows, asked)
    header = next(filter(None, (_stacked(rows, k) for k in range(max(0, top - 2), top + 1))), None)
    if header is None:
        has_units = _has_units(rows[top], rows[top + 1 :])
        notes = [f"Row {numbers[top + 1]} was taken for units, and skipped."] if has_units else []
        header = Header(rows[top], top, top + 1 + has_units, notes)
        header.notes.extend(_doubts_of(header.headings, rows[header.end :], numbers[top]))
    else:
        header.notes.append(f"Rows {numbers[header.first]} to {numbers[header.end - 1]} were read as one header.")
    if header.first:
        header.notes.insert(0, f"Skipped {header.first} rows above the header.")
    return header


def _likeliest(rows: Sequence[Row], asked: Sequence[str]) -> int:
    """Of the rows that fill the table's width, the first with the most recognisable headings."""
    filled = [sum(map(bool, row)) for row in rows]
    usual = Counter(count for count in filled if count > 1).most_common(1)
    wide = [i for i, count in enumerate(filled) if usual and count >= max(2, usual[0][0] - 1)] or [0]
    wanted = set(map(key, asked))

    def recognised(i: int) -> int:
        names = set(map(role_key, rows[i]))
        return 2 * len(wanted & set(map(key, rows[i]))) + sum(bool(names & known) for known in ALIASES.values())

    # A header comes before the data, whose labels might look like headings too.
    first_data = next((i for i in wide if any(map(is_number, rows[i]))), wide[-1])
    return max(
        (i for i in wide if i <= first_data and (i < first_data or i == wide[0] or recognised(i) > 0)), key=recognised
    )


def _stacked(rows: Sequence[Row], first: int) -> Header | None:
    """The header whose upper row is `first`, if that has a heading that spans several in the next."""
    if first + 2 >= len(rows):
        return None
    width = max(map(len, rows[first : first + 3]))
    upper, lower, third = (row + [""] * (width - len(row)) for row in rows[first : first + 3])
    spans = _spans(upper, lower)
    inside = {j for span in spans for j in span}
    beside = [j for j in range(width) if j not in inside and (upper[j] or lower[j])]
    if not spans or any(upper[j] and lower[j] and upper[j] != lower[j] for j in beside):
        return None
    if any(map(is_time, upper)) and any(map(is_number, lower)):
        return None
    if not beside and not (len(spans) > 1 or all(map(is_time, filter(None, lower)))):  # a title
        return None
    headings = [below or above for above, below in zip(upper, lower)]
    timed = [span for span in spans if all(name_and_time(lower[j]) for j in span)]
    for span in spans:
        if (span in timed and len(timed) > 1) or any(lower.count(lower[j]) > 1 for j in span):
            headings[span.start : span.stop] = [f"{upper[span.start]} {lower[j]}" for j in span]
    # pandas writes the names of a table's index in a third row.
    lead = min(inside)
    is_named = lead and all(third[:lead]) and not any(third[lead:]) and not any(upper[:lead])
    if is_named and (role_of(lower[lead - 1]) != "id" or role_of(third[0]) == "id"):
        return Header(third[:lead] + headings[lead:], first, first + 3, [])
    return Header(headings, first, first + 2, [])


def _spans(upper: Row, lower: Row) -> list[range]:
    """The runs of columns under one heading, which is either repeated or followed by blanks."""
    spans, start = [], 0
    for j in range(1, len(upper) + 1):
        if j == len(upper) or not (upper[start] and lower[start] and lower[j] and upper[j] in ("", upper[start])):
            if j - start > 1 and len(set(lower[start:j])) > 1:
                spans.append(range(start, j))
            start = j
    return spans


def _has_units(headings: Row, rows: Sequence[Row]) -> bool:
    """Whether the first row has nothing under the id, and words above numbers."""
    if len(rows) < 2 or not any(role_of(name) == "id" and not cell for name, cell in zip(headings, rows[0])):
        return False
    above_numbers = [cell for cell, below in zip(rows[0], rows[1]) if is_number(below) and not is_missing(cell)]
    return bool(above_numbers) and not any(re.match(r"\W*\d+(?![\d^*])", cell) for cell in above_numbers)


def _doubts_of(headings: Row, rows: Sequence[Row], number: int) -> list[str]:
    """A wide table's header is numbers, so its first subject could pass for one."""
    no_header = f"Row {number} looks like data, so the file seems to have no header. {_GIVE_A_HEADER}"
    if _starts_a_long_table(headings, rows):
        raise FileFormatError(no_header)
    numeric = [j for j, heading in enumerate(headings) if is_number(heading)]
    if len(numeric) < 2 or len(rows) < 3 or not headings[0] or any(role_of(name) == "id" for name in headings):
        return []
    columns = list(itertools.zip_longest(headings, *rows, fillvalue=""))
    words = [columns[j] for j, heading in enumerate(headings) if heading and j not in numeric]
    if words and all(_shape(column[0]) in map(_shape, column[1:]) for column in words):
        raise FileFormatError(no_header)
    if words or not all(_is_among(*map(_roughly, filter(is_number, columns[j]))) for j in numeric[1:]):
        return []
    steps = np.diff([_roughly(headings[j]) for j in numeric[1:]])
    if ((steps > 0).any() and (steps < 0).any()) or len({headings[j] for j in numeric}) < len(numeric):
        raise FileFormatError(no_header)
    told = f"Row {number} was taken for the times, though it looks like the rows below, as if there were no header."
    return [Caution(f"{told} {_GIVE_A_HEADER}")]


def _starts_a_long_table(first: Row, rows: Sequence[Row]) -> bool:
    """Whether it has the kinds of cells that the rows below have, and names a subject that comes again in them."""
    below = [row for row in rows if row != first and len(row) == len(first)]
    columns = list(zip(first, *below))
    if not below or sum(map(is_time, first)) + sum(map(is_missing, first)) < 2 or not any(map(is_time, first)):
        return False
    if all(map(is_number, first)) and len(set(np.diff(list(map(_roughly, first))))) == 1:  # 0, 1, 2, as a matrix has
        return False
    if not all(is_missing(top) or any(_kind(top) == _kind(cell) for cell in cells) for top, *cells in columns):
        return False
    words = [column for column in columns if not is_time(column[0]) and not is_missing(column[0])]
    if words:
        return all(_shape(top) in map(_shape, cells) for top, *cells in words)
    subject, *others = columns[0]
    is_in_runs = len(list(itertools.groupby(columns[0]))) == len(set(columns[0]))
    return subject.isdigit() and subject == others[0] and is_in_runs and len(first) <= _WIDEST_LONG


def _kind(cell: str) -> tuple[bool, bool]:
    return is_number(cell), is_time(cell)


def _shape(cell: str) -> str:
    return re.sub(r"\d+", "0", cell)


def _roughly(cell: str) -> float:
    """A number whose decimal mark is not yet known."""
    found = re.match(r"[-+]?\d*\.?\d+", cell.replace(",", "."))
    return float(found[0]) if found else np.nan


def _is_among(number: float, *others: float) -> bool:
    if not others:
        return True
    low, high = min(others), max(others)
    return 2 * low - high <= number <= 2 * high - low
