"""Finding a table's header, and the columns that play each role."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass

import numpy as np

from .._files import PathLike
from .._numeric import Array
from ..errors import FileFormatError
from .cells import Cells
from .values import is_date, is_missing, is_number

_WHO = [
    "subject",
    "subj",
    "patient",
    "participant",
    "person",
    "individual",
    "animal",
    "child",
    "sample",
    "case",
    "record",
    "study",
    "curve",
]
ALIASES = {
    "id": {"id", "idnum", "pid", "usubjid", *_WHO, *(who + end for who in _WHO for end in ("id", "no", "number"))},
    "time": {
        "time",
        "times",
        "t",
        "age",
        "date",
        "visit",
        "visitdate",
        "visittime",
        "visitday",
        "timepoint",
        "datetime",
    }
    | {unit + end for unit in ("minute", "hour", "day", "week", "month", "year") for end in ("", "s")},
    "value": {"value", "values", "val", "y", "measurement", "measure", "result", "reading", "response", "aval"},
    "label": {"label", "class", "group", "diagnosis", "outcome", "status", "category", "target"},
}
_TOTALS = ("total", "totals", "grand total", "sum", "mean", "average")
_SERIES = re.compile(r"(.*?)[\s_.]*((?:(?<![^\W\d])-)?\d+(?:[.,]\d+)?)(\D*)")


def key(name: str) -> str:
    """A heading without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", name.casefold())


def _role_key(name: str) -> str:
    return key(re.sub(r"\s*[(\[].*[)\]]$", "", name))  # "Time (days)" is a time


@dataclass(frozen=True)
class Table:
    headings: list[str]
    body: Array  # (rows, columns) of text
    numbers: Array  # (rows,) places in the file

    @classmethod
    def of(cls, cells: Cells, asked: list[str], path: PathLike, notes: list[str]) -> "Table":
        if len(cells.rows) < 2:
            raise FileFormatError(f"{path} has no rows of data under a header.")
        top = _header_row(cells.rows[:50], asked)
        headings, rows, numbers = cells.rows[top], [], []
        if top:
            notes.append(f"Skipped {top} rows above the header.")
        for number, row in zip(cells.numbers[top + 1 :], cells.rows[top + 1 :]):
            if row != headings and not (cells.separator and row[0].startswith("#") and not any(row[1:])):
                rows.append(row)
                numbers.append(number)
        if skipped := len(cells.rows) - top - 1 - len(rows):
            notes.append(f"Skipped {skipped} comments or repeats of the header.")
        if (
            rows
            and next(filter(None, rows[-1])).casefold().rstrip(":") in _TOTALS
            and rows[-1][0] not in (row[0] for row in rows[:-1])
        ):
            notes.append(f"Skipped row {numbers.pop()}, which is headed {next(filter(None, rows.pop()))!r}.")
        if not rows:
            raise FileFormatError(f"{path} has no rows of data under its header.")
        if _has_row_names(headings, rows) and cells.separator:
            headings = ["", *headings]
        width = len(headings)
        for number, row in zip(numbers, rows):
            if cells.separator and any(row[width:]):
                raise FileFormatError(
                    f"Row {number} has {len(row)} fields, but the header has {width}. "
                    f"Is a decimal mark or some text with {cells.separator!r} left unquoted?"
                )
        body = np.full((len(rows), width), "", dtype=object)
        for i, row in enumerate(rows):
            body[i, : len(row)] = row[:width]
        return cls(headings, body, np.array(numbers))

    def listing(self) -> str:
        names = [repr(name) for name in self.headings if name]
        return "The columns are: " + ", ".join(names[:30]) + (", ..." if len(names) > 30 else ".")

    def named(self, name: str) -> int | None:
        """The column that the user means by `name`."""
        for same in (str.strip, lambda text: text.strip().casefold(), key, _role_key):
            found = [j for j, heading in enumerate(self.headings) if same(heading) == same(name) and heading]
            if len(found) > 1:
                raise FileFormatError(f"{len(found)} columns are called {name!r}. Rename all but one.")
            if found:
                return found[0]
        return None

    def obvious(self, role: str, free: list[int]) -> list[int]:
        """The free columns named after `role`, or else those with a usual name for it."""
        keys = {j: _role_key(self.headings[j]) for j in free}
        return [j for j in free if keys[j] == role] or [j for j in free if keys[j] in ALIASES[role]]

    def mostly_numbers(self, j: int) -> bool:
        present = [cell for cell in self.body[:500, j] if not is_missing(cell)]
        return sum(map(is_number, present)) > len(present) / 2

    def series(self, free: list[int]) -> dict[str, dict[str, int]]:
        """Runs of headings such as 1, 2, 3, or week_0, week_4, or dates: by name, each time's column."""
        runs: dict[str, dict[str, int]] = defaultdict(dict)
        for j in free:
            heading = self.headings[j]
            parts = _SERIES.fullmatch(heading)
            if is_number(heading) or is_date(heading):
                name, time = "", heading
            elif heading[:1] == "X" and is_date(heading[1:]):  # R's make.names
                name, time = "x", heading[1:]
            elif parts:
                name, time = key(parts[1] + parts[3]), parts[2]
                time = "-" + time if re.fullmatch(r"X\.\d.*", heading) else time
            else:
                continue
            if time in runs[name]:
                raise FileFormatError(f"Two columns are headed {heading!r}. Rename or remove one.")
            runs[name][time] = j
        return {name: run for name, run in runs.items() if len(run) > 1}


def _header_row(rows: list[list[str]], asked: list[str]) -> int:
    """Of the rows that fill the table's width, the first with the most recognisable headings."""
    filled = [sum(map(bool, row)) for row in rows]
    usual = Counter(count for count in filled if count > 1).most_common(1)
    wide = [i for i, count in enumerate(filled) if usual and count >= max(2, usual[0][0] - 1)] or [0]
    wanted = set(map(key, asked))

    def recognised(i: int) -> int:
        names = set(map(_role_key, rows[i]))
        return 2 * len(wanted & set(map(key, rows[i]))) + sum(bool(names & known) for known in ALIASES.values())

    # A header comes before the data, whose labels might look like headings too.
    first_data = next((i for i in wide if any(map(is_number, rows[i]))), wide[-1])
    return max(
        (i for i in wide if i <= first_data and (i < first_data or i == wide[0] or recognised(i) > 0)), key=recognised
    )


def _has_row_names(headings: list[str], rows: list[list[str]]) -> bool:
    """R's write.table gives row names no heading."""
    return all(len(row) == len(headings) + 1 and row[-1] for row in rows) and len({row[0] for row in rows}) == len(rows)
