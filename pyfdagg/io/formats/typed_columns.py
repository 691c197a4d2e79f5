"""Columns whose file knows their type: numbers, dates, durations, labelled codes and lists."""

import dataclasses
import datetime
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import EXACT_DOUBLES, Array
from ...errors import FileFormatError
from ..table.columns import Coded, Column, Table, as_text, require_shape
from ..table.headings import is_time, named, role_of
from ..table.notes import Caution

_SHOWN_CODES = 3
_MOST_SECONDS = 1e9  # of a clock time


@dataclass(frozen=True)
class Lists:
    """A column with several elements in each row."""

    elements: Column  # row after row
    lengths: Array  # (rows,)


def column_of(heading: str, cells: pd.Series) -> Column:
    if isinstance(cells.dtype, pd.CategoricalDtype):
        return dataclasses.replace(column_of(heading, pd.Series(np.asarray(cells))), has_levels=True)
    kind = pd.api.types.infer_dtype(cells)
    if kind.startswith("timedelta"):
        days = pd.to_timedelta(cells) / pd.Timedelta(days=1)
        return Column.of_numbers(heading, days.to_numpy(float, na_value=np.nan), "days")
    if kind == "floating" and cells.dtype.kind == "f":
        numbers = cells.to_numpy(getattr(cells.dtype, "numpy_dtype", cells.dtype), na_value=np.nan)
        # A float32 stands for the shortest decimal that gives it.
        return Column.of_numbers(heading, numbers if numbers.dtype == float else numbers.astype(str).astype(float))
    if kind == "integer" and cells.dropna().between(-EXACT_DOUBLES, EXACT_DOUBLES).all():
        return Column.of_numbers(heading, cells.astype("Float64").to_numpy(float, na_value=np.nan))
    if kind in ("bytes", "complex") or (kind.startswith("mixed") and not all(map(_is_cell, cells))):
        return Column.unusable(heading, len(cells), "its cells are neither numbers, text nor times")
    if kind.startswith("mixed"):
        return Column.of_text(heading, list(map(as_text, cells)))
    return Column(heading, lambda: Coded.of(cells, as_text))


def clock_column(heading: str, seconds: Array) -> Column:
    """Times of day or elapsed times, written as on a clock that runs on past 24 hours."""
    if (np.abs(seconds) >= _MOST_SECONDS).any():
        raise ValueError("it holds a clock time that is infinite, or of over thirty years")
    return Column(heading, lambda: Coded.of(seconds, _clock))


def _clock(seconds: float) -> str:
    if np.isnan(seconds):
        return ""
    sign, (minutes, rest) = "-" if seconds < 0 else "", divmod(round(abs(seconds), 6), 60)
    return f"{sign}{minutes // 60:02.0f}:{minutes % 60:02.0f}:{rest:09.6f}".removesuffix(".000000")


def _is_cell(cell: Any) -> bool:
    return cell is None or np.isscalar(cell) or isinstance(cell, datetime.date | datetime.time)


def with_value_labels(column: Column, labels: Mapping[float, str], as_names: bool) -> Column:
    """A few labels among many numbers mark codes, such as -99 for "refused". Labels of all are a category's names.

    If those names are numbers, as when R's factor of days was exported, they are what was meant.
    """
    if column.numbers is None or not labels:
        return column
    numbers, labels = column.numbers, {code: as_text(name) for code, name in labels.items()}
    present = np.unique(numbers[~np.isnan(numbers)]).tolist()
    if not (coded := [code for code in present if code in labels]):
        return column
    told = ", ".join(f"{as_text(code)} is {labels[code]!r}" for code in coded[:_SHOWN_CODES])
    remark = f"The codes of {column.heading!r} count as numbers, though they have labels ({told})."
    column = dataclasses.replace(column, has_levels=coded == present)
    if 2 * len(coded) < len(present):
        remark = f"{remark} To leave one out, give --missing={as_text(coded[0])}."
    elif as_names and len({labels[code] for code in coded}) == len(coded):
        by_name = Column(column.heading, lambda: Coded.of(numbers, lambda code: labels.get(code, as_text(code))))
        by_name = dataclasses.replace(by_name, has_levels=column.has_levels)
        if coded == present and all(is_time(labels[code]) for code in coded):
            return dataclasses.replace(by_name, remarks=(f"The labels of {column.heading!r} were read ({told}).",))
        column = dataclasses.replace(column, spell=by_name.spell)
    else:
        column = dataclasses.replace(column, code_labels=told)
    return dataclasses.replace(column, remarks=(*column.remarks, Caution(remark)))


def table_with_lists(parts: Sequence[Column | Lists], count: int, asked: Sequence[str], path: PathLike) -> Table:
    """Where the times and values are lists, each element gets a row. Other lists cannot be used."""
    headings = [part.elements.heading if isinstance(part, Lists) else part.heading for part in parts]
    lists = {j: part for j, part in enumerate(parts) if isinstance(part, Lists)}
    wanted = {j for j in lists if any(named(headings, name) == j for name in asked)}
    wanted = wanted or {j for j in lists if role_of(headings[j]) in ("time", "value")}
    alike = defaultdict(list)
    for j, part in lists.items():
        alike[part.lengths.tobytes()].append(j)
    if not wanted and not any(role_of(heading) == "time" for heading in headings):
        wanted = next((set(places) for places in alike.values() if len(places) > 1), set())
    for j in wanted:
        _require_same_lengths(lists[min(wanted)], lists[j])
    spread = alike[lists[min(wanted)].lengths.tobytes()] if wanted else []
    if len(spread) < 2:
        spread = []
    lengths = lists[spread[0]].lengths if spread else np.ones(count, dtype=int)
    require_shape(int(lengths.sum()), int(lengths.sum()) * len(parts), path)
    rows = np.repeat(np.arange(count), lengths)

    def column(j: int, part: Column | Lists) -> Column:
        if isinstance(part, Column):
            return part.taken(rows) if spread else part
        problem = "it holds lists, and no other column has the times or values that go with them"
        return part.elements if j in spread else Column.unusable(headings[j], len(rows), problem)

    columns = [column(j, part) for j, part in enumerate(parts)]
    if spread and all(heading and role_of(heading) != "id" for heading in headings):
        columns.insert(0, Column.of_numbers("", rows + 1.0))
    empty = np.flatnonzero(lengths == 0) + 1
    if len(empty):
        remark = f"Dropped {len(empty)} rows whose lists are empty; the first is row {empty[0]}."
        columns = [dataclasses.replace(one, remarks=(*one.remarks, remark)) for one in columns]
    return Table(columns, rows + 1)


def _require_same_lengths(one: Lists, other: Lists) -> None:
    if (differing := one.lengths != other.lengths).any():
        row = differing.argmax()
        raise FileFormatError(
            f"Row {row + 1} has {one.lengths[row]} elements in {one.elements.heading!r}, "
            f"but {other.lengths[row]} in {other.elements.heading!r}."
        )
