"""A cohort from a file: several markers, and baseline covariates."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from ..._stored import Stored
from ...data.cohort import Cohort, padded
from ...data.curves import Curves
from ...errors import about, listed
from ..formats.any_file import open_table
from ..table.columns import Coded, Column, Table
from ..table.headings import named
from ..table.notes import Caution, Doubts, gathering, tell
from .choices import Choices, texts_of
from .cohort_columns import Wanted, codes_about, column_for
from .covariates import CovariateReader
from .filters import Condition, chosen_rows, note_blank_rows
from .id_order import natural_order
from .labels import labels_of
from .markers import MarkerReader
from .outcomes import as_outcomes, mark_of_labels
from .records import Records

Names = str | Iterable[str]


@dataclass(frozen=True)
class CohortData(Stored):
    """What `read_cohort` found. It unpacks as ``X, y``."""

    cohort: Cohort
    labels: Array | None
    columns: dict[str, Any]  # the headings used, and the choices that a later file must share
    notes: list[str]  # what was assumed, skipped or dropped
    decimal_mark: str | None = "."  # of the labels

    @property
    def outcomes(self) -> Array:
        """The labels as numbers, for a regression."""
        return as_outcomes(self.labels, self.cohort.ids, self.decimal_mark)

    @property
    def cautions(self) -> list[str]:
        """Those of the notes which say that the data look wrong."""
        return [note for note in self.notes if isinstance(note, Caution)]

    def __iter__(self) -> Any:
        return iter((self.cohort, self.labels))


def read_cohort(
    path: PathLike,
    id: str | None = None,
    time: str | None = None,
    values: Names = (),
    label: str | None = None,
    *,
    covariates: Names = (),
    categorical: Names = (),
    marker: str | None = None,
    log_of: Names = (),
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
) -> CohortData:
    """As `read_curves`, which describes the other parameters, but of several markers and of baseline covariates.

    Parameters
    ----------
    values : a column for each marker; in a wide table, a run of columns. With `marker`, the one column of values.
    covariates : columns with one value for each subject. They are levels if they hold text, and otherwise numbers.
    categorical : covariates that are levels though they hold numbers.
    marker : the column that names each row's marker, if they are stacked.
    log_of : the markers of which to take the natural logarithm; `log` takes that of all.
    """
    asked = {"id": id, "time": time, "value": None, "label": label}
    choices = Choices(asked, labelled, since_first_visit, repeats, date_order, decimal, dict(like or {}), log)
    choices = choices.with_selection(missing, where, min_time, max_time)
    wanted = Wanted(texts_of(values), marker, texts_of(covariates), texts_of(categorical), texts_of(log_of))
    notes: list[str] = []
    whole = open_table(path, [*choices.names, *wanted.reserved(None)], sheet, encoding, decimal, notes)
    wanted = wanted.settled(whole, choices.like)
    with gathering() as doubts:
        markers = MarkerReader(wanted, choices, doubts, notes)
        conditions = _conditions(markers, whole, wanted, choices, notes)
        markers.parse(whole, chosen_rows(whole, conditions, notes), path)
        curves, records = markers.curves(), markers.records
        baseline, used_codes = _covariates(markers, whole, wanted, choices, doubts, notes)
        subjects = _subjects(records, curves, baseline, notes)
        labels = labels_of(records, subjects, choices, notes)
    ids = records.ids.texts[subjects]
    cohort = Cohort(
        ids,
        {name: _none_for(ids) if own is None else padded(own, ids) for name, own in curves.items()},
        {name: cells[subjects] for name, cells in baseline.items()},
    )
    unused = set(choices.missing) - markers.used_codes - used_codes
    notes += [f"No time, value or covariate is {code}, which --missing names." for code in sorted(unused)]
    columns = _columns(markers, wanted, choices, cohort)
    if within := [condition.text for condition in conditions if condition.parts_subjects(records.all_ids)]:
        columns["where"] = within
    if labels is None:
        columns.pop("label", None)
    return CohortData(cohort, labels, columns, tell(notes), mark_of_labels(records, choices))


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


def _rows_to_read(records: Records, whole: Table, name: str) -> tuple[Table, Coded, Column]:
    """All rows of the subjects, since --where may have left out those with the covariate; unless it varies in them."""
    ids = records.all_ids
    rows = np.flatnonzero(pd.Index(ids.texts, dtype=object).isin(records.ids.texts)[ids.codes])
    table, ids = whole.taken(rows), ids.taken(rows)
    cells = column_for(table, name, "covariate").coded
    given = ~cells.blank[cells.codes]
    if len(np.unique(ids.codes[given] * len(cells.texts) + cells.codes[given])) > len(np.unique(ids.codes[given])):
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


def _none_for(ids: Array) -> Curves:
    return Curves(np.zeros(0), np.zeros(0), np.zeros(len(ids) + 1, dtype=np.int64), ids)


def _columns(markers: MarkerReader, wanted: Wanted, choices: Choices, cohort: Cohort) -> dict[str, Any]:
    records, first = markers.records, markers.markers[0].parsed
    columns = records.headings | {"wide": records.wide} | first.reading | choices.remembered(first.window)
    if wanted.marker is None:
        columns.pop("value", None)
    columns["durations"] = [role for role in first.reading.get("durations", ()) if role == "time"]
    levels = [name for name, cells in cohort.covariates.items() if isinstance(cells.dtype, pd.CategoricalDtype)]
    return columns | {
        "markers": list(cohort.markers),
        "marker": wanted.marker,
        "covariates": list(wanted.covariates),
        "categorical": levels,
        "logged": [marker.name for marker in markers.markers if marker.choices.log],
        "marker_durations": [one.name for one in markers.markers if "value" in one.parsed.reading.get("durations", ())],
    }
