"""Curves from a file, as people save them. The command line uses this same reader."""

import re
import unicodedata
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._estimator import encode_labels
from .._files import PathLike
from .._numeric import Array
from ..curves import Curves
from ..errors import FileFormatError, PyfdaggWarning, require_choice
from . import values as parse
from .cells import read_cells
from .columns import Table
from .layout import Records, arrange

_NO_LABEL = ("", "na", "n/a", "nan", "null", "#n/a", "<na>", ".")


@dataclass(frozen=True)
class CurveData:
    """What `read_curves` found. It unpacks as ``X, y``."""

    curves: Curves
    labels: Array | None
    columns: dict[str, Any]  # the headings used, and how times were read
    notes: list[str]  # what was assumed, skipped or dropped
    file_order: tuple[str, ...] = ()  # the ids of `curves`, as the file first has them

    def __iter__(self) -> Any:
        return iter((self.curves, self.labels))


def read_curves(
    path: PathLike,
    id: str | None = None,
    time: str | None = None,
    value: str | None = None,
    label: str | None = None,
    *,
    labelled: bool | None = None,
    since_first_visit: bool = False,
    repeats: str = "error",
    date_order: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    like: Mapping[str, Any] | None = None,
) -> CurveData:
    """Read a long or wide table from CSV, TSV, xlsx, Parquet, .rds or .RData. docs/files.md has the rules.

    Ids and labels are text, and subjects are sorted by id, so the order of rows changes nothing. Dates become days
    since 1970. Whatever is skipped or dropped is counted in a warning.

    Parameters
    ----------
    id, time, value, label : column names, in any letter case. Obvious ones are found unasked.
    labelled : True requires a label for every subject, False ignores labels, None reads an obvious label column.
    since_first_visit : measure each subject's times from their first.
    repeats : "mean" averages a time that a subject has twice.
    date_order, decimal : "dmy" or "mdy", and "." or ",", for files that leave it open.
    sheet : the sheet of a workbook, or the object in an .RData file.
    like : the `columns` of an earlier file, whose headings and kind of time this one must have.
    """
    require_choice("date_order", date_order, (None, "dmy", "mdy"))
    require_choice("decimal", decimal, (None, ".", ","))
    require_choice("repeats", repeats, ("error", "mean"))
    notes: list[str] = []
    asked, like = {"id": id, "time": time, "value": value, "label": label}, like or {}
    cells = read_cells(path, sheet, encoding, notes)
    remembered = {role: like[role] for role in ("id", "time", "value") if like.get(role)}
    table = Table.of(cells, [name for name in (*asked.values(), *remembered.values()) if name], path, notes)
    records = arrange(table, asked, labelled, remembered)
    since_first_visit, width = since_first_visit or bool(like.get("since_first_visit")), records.values.shape[1]

    def place(cell: int) -> str:
        return f"Row {table.numbers[cell // width]}, subject {records.ids[cell // width]!r}"

    time_cells, value_cells = records.times.ravel(), records.values.ravel()
    dates = parse.looks_like_dates(time_cells, records.columns.get("time", ""))
    if like and like.get("dates", dates) != dates and not since_first_visit:
        kinds = ("numbers", "dates")
        raise FileFormatError(
            f"The times in {path} are {kinds[dates]}, but the model was fitted to {kinds[not dates]}."
        )
    elsewhere = parse.decimal_evidence(np.r_[time_cells[:5000], table.body[:200].ravel()])

    def numbers(column: Array) -> Array:
        commas = any("," in cell for cell in column)
        # With no comma in sight, 1.234 is a decimal, unless semicolons hint at a decimal-comma locale.
        fallback = (elsewhere if commas or cells.separator == ";" else ".") if cells.separator else "."
        return parse.numbers(column, place, decimal, fallback)

    times = parse.days(time_cells, place, date_order) if dates else numbers(time_cells)
    rows = pd.DataFrame({"id": np.repeat(records.ids, width), "time": times, "value": numbers(value_cells)})
    if since_first_visit:
        visits = rows["time"].where(rows["value"].notna()) if records.wide else rows["time"]
        rows["time"] -= visits.groupby(rows["id"]).transform("min")
    curves = _curves(rows, records, place, repeats, notes)
    labels = _labels(records, table.numbers, curves, bool(labelled or label), notes)
    for note in notes:
        warnings.warn(note, PyfdaggWarning, stacklevel=2)
    reading = {"wide": records.wide, "dates": dates, "since_first_visit": since_first_visit}
    kept = set(curves.ids)
    file_order = tuple(subject for subject in pd.unique(records.ids) if subject in kept)
    return CurveData(curves, labels, records.columns | reading, notes, file_order)


def _curves(rows: pd.DataFrame, records: Records, place: parse.Place, repeats: str, notes: list[str]) -> Curves:
    observed = rows.dropna()
    if observed.empty:
        raise FileFormatError("No row has both a time and a value.")
    if (nameless := observed["id"] == "").any():
        raise FileFormatError(f"{place(nameless.idxmax()).split(',')[0]} has a time and a value but no subject id.")
    lost = int((rows["time"].isna() & rows["value"].notna()).sum()) if records.wide else len(rows) - len(observed)
    if lost:
        notes.append(f"Dropped {lost} {'values without a time' if records.wide else 'rows without a time or a value'}.")
    if empty := sorted(set(records.ids) - set(observed["id"]) - {""}, key=natural_order):
        shown = ", ".join(map(repr, empty[:5])) + ", ..." * (len(empty) > 5)
        notes.append(f"Dropped {len(empty)} subjects with no observation: {shown}.")
    if repeats == "error" and (again := observed.duplicated(["id", "time"])).any():
        cell = again.idxmax()
        raise FileFormatError(
            f"{place(cell)}: the time {records.times.flat[cell]} is repeated. Remove a row, or average with "
            "--repeats mean."
        )
    _note_lookalikes("subject ids", observed["id"], notes)
    rank = {name: k for k, name in enumerate(sorted(set(observed["id"]), key=natural_order))}
    order = np.lexsort((observed["value"], observed["id"].map(rank)))
    return Curves.from_long(observed.iloc[order], repeats=repeats)


def _note_lookalikes(what: str, names: Any, notes: list[str]) -> None:
    seen: dict[str, str] = {}
    for name in map(str, pd.unique(names)):
        if (other := seen.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)) != name:
            notes.append(f"The {what} {other!r} and {name!r} look alike, but count as different.")
            return


def natural_order(name: str) -> tuple[str, str]:
    """Sorts s2 before s10."""
    return re.sub(r"[0-9]+", lambda digits: digits[0].zfill(30), name), name


def _labels(records: Records, numbers: Array, curves: Curves, required: bool, notes: list[str]) -> Array | None:
    if records.labels is None:
        return None
    given: dict[str, tuple[str, int]] = {}
    for subject, label, number in zip(records.ids, records.labels, numbers):
        if subject and label.lower() not in _NO_LABEL:
            first, row = given.setdefault(subject, (label, number))
            if first != label and not required:
                notes.append(
                    f"The column {records.columns.pop('label')!r} varies within subjects; it is not used as the label."
                )
                return None
            if first != label:
                raise FileFormatError(
                    f"Row {number}, subject {subject!r}: the label {label!r} contradicts {first!r} in row {row}."
                )
    if lacking := [subject for subject in curves.ids if subject not in given]:
        row = numbers[records.ids == lacking[0]][0]
        problem = f"Row {row}, subject {lacking[0]!r}: there is no label ({len(lacking)} subjects have none)."
        if required:
            raise FileFormatError(problem)
        notes.append(f"{problem} The column {records.columns.pop('label')!r} is not used.")
        return None
    labels = np.array([given[subject][0] for subject in curves.ids])
    _note_lookalikes("labels", labels, notes)
    return labels


def require_subjects(curves: Curves, labels: Array | None = None, least: int = 10, least_in_class: int = 3) -> None:
    """The commands refuse data too small to give a result worth reading."""
    if len(curves) < least:
        raise ValueError(f"Too few subjects: there are {len(curves)}, and at least {least} are needed.")
    if labels is not None:
        classes, codes = encode_labels(labels, len(curves))
        counts = np.bincount(codes)
        if counts.min() < least_in_class:
            raise ValueError(
                f"Too few subjects: the class {classes.tolist()[counts.argmin()]!r} has {counts.min()}, "
                f"and each of the {len(classes)} classes needs at least {least_in_class}."
            )
