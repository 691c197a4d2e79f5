"""Curves or a cohort from a file, as people save them. The command line uses these same readers."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ..._files import PathLike
from ..._numeric import Array
from ..._stored import Stored
from ...data.cohort import Cohort
from ...data.curves import Curves
from ..table.notes import Caution
from .choices import Choices, texts_of
from .cohort_columns import Wanted
from .file_layout import FileLayout
from .outcomes import as_outcomes
from .subjects import read_subjects

Names = str | Iterable[str]


class FileData(Stored):
    """What either reader found. It unpacks as ``X, y``."""

    labels: Array | None
    columns: dict[str, Any]
    notes: list[str]
    decimal_mark: str | None
    per_subject: dict[str, Array]  # any groups, dates and followup, as `audit` takes them

    @property
    def subjects(self) -> Curves | Cohort:
        """The curves, or the cohort."""
        raise NotImplementedError

    @property
    def layout(self) -> FileLayout:
        """`columns`, as a typed value."""
        return FileLayout.of(self.columns)

    @property
    def outcomes(self) -> Array:
        """The labels as numbers, for a regression."""
        return as_outcomes(self.labels, self.subjects.ids, self.decimal_mark)

    @property
    def cautions(self) -> list[str]:
        """Those of the notes which say that the data look wrong."""
        return [note for note in self.notes if isinstance(note, Caution)]

    def __iter__(self) -> Iterator[Any]:
        return iter((self.subjects, self.labels))


@dataclass(frozen=True)
class CurveData(FileData):
    """What `read_curves` found."""

    curves: Curves
    labels: Array | None
    columns: dict[str, Any]  # the headings used, and the choices that a later file must share
    notes: list[str]  # what was assumed, skipped or dropped
    file_order: tuple[str, ...] = ()  # the ids of `curves`, as the file first has them
    decimal_mark: str | None = "."  # of the labels
    per_subject: dict[str, Array] = field(default_factory=dict)

    @property
    def subjects(self) -> Curves:
        return self.curves


@dataclass(frozen=True)
class CohortData(FileData):
    """What `read_cohort` found. The fields after the first are as in `CurveData`."""

    cohort: Cohort
    labels: Array | None
    columns: dict[str, Any]
    notes: list[str]
    decimal_mark: str | None = "."
    per_subject: dict[str, Array] = field(default_factory=dict)

    @property
    def subjects(self) -> Cohort:
        return self.cohort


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
    like: Mapping[str, Any] | FileLayout | None = None,
    missing: str | float | Iterable[str | float] = (),
    where: str | Iterable[str] = (),
    min_time: float | str | None = None,
    max_time: float | str | None = None,
    log: bool = False,
    groups: str | None = None,
    dates: str | None = None,
    followup: str | None = None,
) -> CurveData:
    """Read a long or wide table from CSV, xlsx, Parquet, or a file of R, Stata, SPSS or SAS.

    docs/files.md has the rules. Ids and labels are text, and subjects are sorted by id, so the order of rows changes
    nothing. Dates and durations become days, and clock times hours. Whatever is skipped, dropped or suspect is told
    in a warning.

    Parameters
    ----------
    path : the file.
    id, time, value, label : column names, in any letter case. Obvious ones are found unasked.
    labelled : True requires a label for every subject, False ignores labels, None reads an obvious label column.
    since_first_visit : measure each subject's times from their first.
    repeats : "mean" averages a time that a subject has twice.
    date_order, decimal : "dmy" or "mdy", and "." or ",", for files that leave it open.
    sheet : the sheet of a workbook, the object in an .RData file, or the data set in an .xpt file.
    encoding : that of the text, if it is not UTF-8, UTF-16 or Windows-1252.
    like : the `columns` of an earlier file. This one must have its headings and its kind of time, and is read with
        the choices that it remembers.
    missing : codes for a missing time or value, such as -999; or for one column, as in "weight=0".
    where : conditions that a row must meet, such as "marker=albumin" or "age>=18".
    min_time, max_time : keep only the times from the one to the other.
    log : take the natural logarithm of the values.
    groups, dates, followup : columns with one entry for each subject. They come back in `per_subject`, for
        ``audit(*data, **data.per_subject)``. A follow-up that is a date is put on the curves' axis.
    """
    if isinstance(value, list | tuple):
        raise ValueError("read_curves reads one column of values. For several, use read_cohort.")
    asked = {"id": id, "time": time, "value": value, "label": label}
    choices = Choices(asked, labelled, since_first_visit, repeats, date_order, decimal, FileLayout.of(like), log)
    choices = choices.with_selection(missing, where, min_time, max_time)
    wanted = Wanted.curves(value).beside(groups=groups, dates=dates, followup=followup)
    found = read_subjects(path, choices, wanted, sheet, encoding)
    curves, columns = found.cohort.as_curves(), found.layout.as_dict()
    return CurveData(
        curves, found.labels, columns, found.notes, found.file_order, found.decimal_mark, found.per_subject
    )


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
    like: Mapping[str, Any] | FileLayout | None = None,
    missing: str | float | Iterable[str | float] = (),
    where: str | Iterable[str] = (),
    min_time: float | str | None = None,
    max_time: float | str | None = None,
    log: bool = False,
    groups: str | None = None,
    dates: str | None = None,
    followup: str | None = None,
) -> CohortData:
    """As `read_curves`, but of several markers and of baseline covariates.

    Parameters
    ----------
    values : a column for each marker; in a wide table, a run of columns. With `marker`, the one column of values.
    covariates : columns with one value for each subject. They are levels if they hold text, and otherwise numbers.
    categorical : covariates that are levels though they hold numbers.
    marker : the column that names each row's marker, if they are stacked.
    log_of : the markers of which to take the natural logarithm; `log` takes that of all.
    path, id, time, label, labelled, since_first_visit, repeats, date_order, decimal, sheet, encoding, like, missing,
    where, min_time, max_time, groups, dates, followup : as in `read_curves`.
    """
    asked = {"id": id, "time": time, "value": None, "label": label}
    choices = Choices(asked, labelled, since_first_visit, repeats, date_order, decimal, FileLayout.of(like), log)
    choices = choices.with_selection(missing, where, min_time, max_time)
    wanted = Wanted(texts_of(values), marker, texts_of(covariates), texts_of(categorical), texts_of(log_of))
    found = read_subjects(path, choices, wanted.beside(groups=groups, dates=dates, followup=followup), sheet, encoding)
    return CohortData(
        found.cohort, found.labels, found.layout.as_dict(), found.notes, found.decimal_mark, found.per_subject
    )
