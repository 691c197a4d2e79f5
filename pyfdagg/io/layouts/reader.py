"""Curves from a file, as people save them. The command line uses this same reader."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._files import PathLike
from ..._numeric import Array
from ..._stored import Stored
from ...data.curves import Curves
from ..formats.any_file import open_table
from ..table.notes import Caution, gathering, tell
from .choices import Choices
from .filters import Condition, chosen_rows, note_blank_rows
from .labels import labels_of
from .observations import Observations
from .outcomes import as_outcomes, mark_of_labels
from .quantities import Parser
from .records import arrange


@dataclass(frozen=True)
class CurveData(Stored):
    """What `read_curves` found. It unpacks as ``X, y``."""

    curves: Curves
    labels: Array | None
    columns: dict[str, Any]  # the headings used, and the choices that a later file must share
    notes: list[str]  # what was assumed, skipped or dropped
    file_order: tuple[str, ...] = ()  # the ids of `curves`, as the file first has them
    decimal_mark: str | None = "."  # of the labels

    @property
    def outcomes(self) -> Array:
        """The labels as numbers, for a regression."""
        return as_outcomes(self.labels, self.curves.ids, self.decimal_mark)

    @property
    def cautions(self) -> list[str]:
        """Those of the notes which say that the data look wrong."""
        return [note for note in self.notes if isinstance(note, Caution)]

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
    missing: str | float | Iterable[str | float] = (),
    where: str | Iterable[str] = (),
    min_time: float | str | None = None,
    max_time: float | str | None = None,
    log: bool = False,
) -> CurveData:
    """Read a long or wide table from CSV, xlsx, Parquet, or a file of R, Stata, SPSS or SAS.

    docs/files.md has the rules. Ids and labels are text, and subjects are sorted by id, so the order of rows changes
    nothing. Dates and durations become days, and clock times hours. Whatever is skipped, dropped or suspect is told
    in a warning.

    Parameters
    ----------
    id, time, value, label : column names, in any letter case. Obvious ones are found unasked.
    labelled : True requires a label for every subject, False ignores labels, None reads an obvious label column.
    since_first_visit : measure each subject's times from their first.
    repeats : "mean" averages a time that a subject has twice.
    date_order, decimal : "dmy" or "mdy", and "." or ",", for files that leave it open.
    sheet : the sheet of a workbook, the object in an .RData file, or the data set in an .xpt file.
    like : the `columns` of an earlier file. This one must have its headings and its kind of time, and is read with
        the choices that it remembers.
    missing : codes for a missing time or value, such as -999; or for one column, as in "weight=0".
    where : conditions that a row must meet, such as "marker=albumin" or "age>=18".
    min_time, max_time : keep only the times from the one to the other.
    log : take the natural logarithm of the values.
    """
    if isinstance(value, list | tuple):
        raise ValueError("read_curves reads one column of values. For several, use read_cohort.")
    asked = {"id": id, "time": time, "value": value, "label": label}
    choices = Choices(asked, labelled, since_first_visit, repeats, date_order, decimal, dict(like or {}), log)
    choices = choices.with_selection(missing, where, min_time, max_time)
    notes: list[str] = []
    whole = open_table(path, choices.names, sheet, encoding, decimal, notes)
    with gathering() as doubts:
        conditions = Condition.all_of(choices, whole, notes)
        rows = chosen_rows(whole, conditions, notes)
        records = arrange(whole, rows, choices, doubts, notes)
        note_blank_rows(conditions, records.all_ids, notes)
        parsed = Parser(records, choices, doubts, notes).parsed(path)
        notes += [f"No time or value is {code}, which --missing names." for code in sorted(parsed.unused)]
        found = Observations.of(records, parsed, choices, doubts, notes)
        curves = found.curves()
        labels = labels_of(records, found.subjects, choices, notes)
    columns = records.headings | {"wide": records.wide} | parsed.reading | choices.remembered(parsed.window)
    if within := [condition.text for condition in conditions if condition.parts_subjects(records.all_ids)]:
        columns["where"] = within
    if labels is None:
        columns.pop("label", None)
    file_order = tuple(records.ids.texts[np.sort(found.subjects)])
    return CurveData(curves, labels, columns, tell(notes), file_order, mark_of_labels(records, choices))
