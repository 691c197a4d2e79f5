"""From a file to its subjects, step by step. Plain curves take the same path, as a cohort of one marker."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ...data.cohort import Cohort, padded
from ...data.covariates import first_rows
from ...data.curves import Curves
from ...errors import about, listed
from ..formats.any_file import open_table
from ..table.columns import Coded, Column, Table
from ..table.headings import named
from ..table.notes import Doubts, gathering, tell
from .choices import Choices
from .cohort_columns import Wanted, codes_about, column_for
from .covariates import CovariateReader
from .file_layout import FileLayout
from .filters import Condition, chosen_rows, note_blank_rows
from .id_order import natural_order
from .labels import labels_of
from .markers import MarkerReader
from .outcomes import mark_of_labels
from .per_subject import FOLLOWUP, codes_in, column_as, complete, on_the_time_axis
from .records import Records


@dataclass(frozen=True)
class Subjects:
    cohort: Cohort
    labels: Array | None
    layout: FileLayout
    notes: list[str]
    file_order: tuple[str, ...]  # the ids, as the file first has them
    decimal_mark: str | None  # of the labels
    per_subject: dict[str, Array]


def read_subjects(
    path: PathLike, choices: Choices, wanted: Wanted, sheet: str | None, encoding: str | None
) -> Subjects:
    notes: list[str] = []
    asked = [*choices.names, *wanted.reserved(None), *wanted.per_subject.values()]
    whole = open_table(path, asked, sheet, encoding, choices.decimal, notes)
    beside = {role: column_for(whole, name, role).heading for role, name in wanted.per_subject.items()}
    wanted = wanted.settled(whole, choices.like)
    with gathering() as doubts:
        markers = MarkerReader(wanted, choices, doubts, notes)
        conditions = _conditions(markers, whole, wanted, choices, notes)
        markers.parse(whole, chosen_rows(whole, conditions, notes), path)
        curves, records = markers.curves(), markers.records
        baseline, used_codes = _covariates(markers, whole, wanted, choices, doubts, notes)
        subjects = _subjects(records, curves, baseline, notes) if wanted.is_cohort else markers.markers[0].subjects
        labels = labels_of(records, subjects, choices, notes)
        ids = records.ids.texts[subjects]
        per_subject = {
            role: _per_subject(role, name, markers, whole, ids, choices, doubts, notes) for role, name in beside.items()
        }
    everyone = {name: _for_everyone(own, ids) for name, own in curves.items()}
    cohort = Cohort(ids, everyone, {name: cells[subjects] for name, cells in baseline.items()})
    cells = "time, value or covariate" if wanted.is_cohort else "time or value"
    unused = set(choices.missing) - markers.used_codes - used_codes
    notes += [f"No {cells} is {code}, which --missing names." for code in sorted(unused)]
    layout = _layout(markers, choices, conditions, has_labels=labels is not None).changed(followup=beside.get(FOLLOWUP))
    if wanted.is_cohort:
        layout = _with_markers(layout, markers, wanted, cohort)
    file_order = tuple(records.ids.texts[np.sort(subjects)])
    return Subjects(cohort, labels, layout, tell(notes), file_order, mark_of_labels(records, choices), per_subject)


def _conditions(
    markers: MarkerReader, whole: Table, wanted: Wanted, choices: Choices, notes: list[str]
) -> list[Condition]:
    """One on a covariate chooses whole subjects."""
    if not (conditions := Condition.all_of(choices, whole, notes)):
        return []
    ids = markers.all_ids(whole, chosen_rows(whole, conditions, []))
    covariates = [column_for(whole, name, "covariate") for name in wanted.covariates]
    conditions = [one.for_whole_subjects(ids) if one.column in covariates else one for one in conditions]
    note_blank_rows(conditions, ids, notes)
    return conditions


def _covariates(
    markers: MarkerReader, whole: Table, wanted: Wanted, choices: Choices, doubts: Doubts, notes: list[str]
) -> tuple[dict[str, Any], set[str]]:
    """Each one's value for each of the records' ids, and those of the codes for a missing cell that they have."""
    found, used = {}, set()
    for name in wanted.covariates:
        codes = {}
        for code, given in codes_about(name, choices, (*markers.names, *wanted.covariates)).items():
            if code != given or "=" not in code:
                codes[code.removeprefix("value=").strip()] = given
        own: list[str] = []
        reader = CovariateReader(*_rows_to_read(markers.records, whole, name), codes, own)
        with about(name):
            is_levels = named(wanted.categorical, name) is not None or not (wanted.known or reader.has_numbers())
            cells = reader.levels() if is_levels else reader.numbers(choices.decimal, doubts, not wanted.known)
        found[name] = cells[pd.Index(reader.ids.texts, dtype=object).get_indexer(markers.records.ids.texts)]
        used |= {codes[code] for code in reader.used_codes}
        notes += [type(note)(f"{name}: {note}") for note in own]
    return found, used


def _per_subject(
    role: str,
    name: str,
    markers: MarkerReader,
    whole: Table,
    ids: Array,
    choices: Choices,
    doubts: Doubts,
    notes: list[str],
) -> Array:
    own: list[str] = []
    codes = codes_in(name, choices)
    reader = CovariateReader(*_rows_to_read(markers.records, whole, name), codes, own, is_covariate=False)
    with about(name):
        column = complete(column_as(role, reader, choices, doubts), ids)
        if role == FOLLOWUP:
            origins = markers.first_visits if choices.since_first_visit else None
            column = on_the_time_axis(column, bool(markers.markers[0].parsed.reading.dates), origins, own)
    notes += [type(note)(f"{name}: {note}") for note in own]
    return column.to_numpy()


def _rows_to_read(records: Records, whole: Table, name: str) -> tuple[Table, Coded, Column]:
    """All rows of the subjects, since --where may have left out those with the covariate; unless it varies in them."""
    ids = records.all_ids
    rows = np.flatnonzero(pd.Index(ids.texts, dtype=object).isin(records.ids.texts)[ids.codes])
    table, ids = (whole, ids) if len(rows) == len(whole.rows) else (whole.taken(rows), ids.taken(rows))
    cells = column_for(table, name, "covariate").coded
    given = ~cells.blank[cells.codes]
    if first_rows(cells.codes, given, ids.codes, len(ids.texts))[1] is not None:
        table, ids = records.table, records.ids
    return table, ids, column_for(table, name, "covariate")


def _subjects(records: Records, curves: dict[str, Curves | None], baseline: dict[str, Any], notes: list[str]) -> Array:
    """The places, in natural order, of the table's ids that have an observation or a covariate."""
    names = records.ids.texts
    has = [pd.Index(names, dtype=object).isin(own.ids) for own in curves.values() if own is not None]
    is_kept = np.any([*has, *(~pd.isna(cells) for cells in baseline.values())], axis=0)
    if len(empty := names[~is_kept & (names != "")]):
        notes.append(f"Dropped {len(empty)} subjects with no data: {listed(empty[natural_order(empty)].tolist())}.")
    return np.flatnonzero(is_kept)[natural_order(names[is_kept])]


def _for_everyone(curves: Curves | None, ids: Array) -> Curves:
    """With an empty curve for each subject that lacks the marker. Both are in natural order."""
    if curves is None:
        return Curves(np.zeros(0), np.zeros(0), np.zeros(len(ids) + 1, dtype=np.int64), ids)
    return curves if len(curves) == len(ids) else padded(curves, ids)


def _layout(markers: MarkerReader, choices: Choices, conditions: list[Condition], has_labels: bool) -> FileLayout:
    records, first = markers.records, markers.markers[0].parsed
    headings = {role: heading for role, heading in records.headings.items() if role != "label" or has_labels}
    return first.reading.changed(
        **headings,
        wide=records.wide,
        since_first_visit=choices.since_first_visit,
        log=choices.log,
        missing=choices.codes,
        min_time=first.window[0],
        max_time=first.window[1],
        where=[condition.text for condition in conditions if condition.parts_subjects(records.all_ids)],
    )


def _with_markers(layout: FileLayout, markers: MarkerReader, wanted: Wanted, cohort: Cohort) -> FileLayout:
    return layout.changed(
        value=None if wanted.marker is None else layout.value,
        durations=[role for role in layout.durations if role == "time"],
        markers=cohort.markers,
        marker=wanted.marker,
        covariates=wanted.covariates,
        categorical=[name for name, cells in cohort.covariates.items() if isinstance(cells.dtype, pd.CategoricalDtype)],
        logged=[one.name for one in markers.markers if one.choices.log],
        marker_durations=[one.name for one in markers.markers if "value" in one.parsed.reading.durations],
    )
