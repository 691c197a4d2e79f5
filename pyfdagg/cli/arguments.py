"""The options that every command with a data file shares."""

import dataclasses
import functools
import inspect
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import listed
from .terminal import say, stage

if TYPE_CHECKING:
    from ..io.layouts.file_layout import FileLayout
    from ..io.layouts.predictions import PredictionData
    from ..io.layouts.reader import FileData

File = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="A long or wide table: CSV, xlsx, Parquet, or from R, Stata, SPSS or SAS."),
]
Seed = Annotated[int, typer.Option(min=0, max=2**31 - 1, help="Seeds everything random.")]
Jobs = Annotated[int, typer.Option(help="Cores to use; -1 for all. Results do not depend on it.")]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler. Results do not depend on it.")
]
Resamples = Annotated[int, typer.Option("--resamples", "--n-estimators", min=1, help="Bootstrap resamples.")]
ROptions = Annotated[
    list[str] | None,
    typer.Option(
        "--option",
        "--options",
        metavar="NAME=VALUE",
        help="An option of fdapace or of the method, as in methodBwCov=GCV or bw_cov=2, or a JSON object of them. "
        "Begin with MARKER: for one marker.",
    ),
]
Method = Annotated[
    list[str] | None,
    typer.Option(
        metavar="pace|mixed|auto",
        help="How the components are found: as in fdapace, which is the default, by MixedFPCA, or by whichever best "
        "predicts held-out visits. Begin with MARKER: for one marker.",
    ),
]
Check = Annotated[bool, typer.Option("--check/--no-check", help="Test the components on held-out visits.")]


def names_in(given: list[str] | None) -> tuple[str, ...] | None:
    """Of an option that may be repeated, and whose values may list several."""
    return tuple(name.strip() for text in given for name in text.split(",")) if given else None


def table_option(help: str) -> Any:
    return typer.Option(metavar="TABLE", help=help)


Out = Annotated[
    Path | None, table_option("Write the table here, not to standard output: .csv, .tsv, .xlsx, .parquet, ...")
]
_OF_COHORTS = ("marker", "covariate", "categorical", "log_of")  # the fields that `read_curves` lacks


def _text(help: str, metavar: str) -> Any:
    return typer.Option(help=help, metavar=metavar)


@dataclasses.dataclass(frozen=True)
class Reading:
    id: Annotated[str | None, _text("The column of subject ids.", "COL")] = None
    time: Annotated[str | None, _text("The column of times or dates.", "COL")] = None
    value: Annotated[list[str] | None, _text("The column of measurements; repeat it for each marker.", "COL")] = None
    marker: Annotated[str | None, _text("The column that names each row's marker, if they are stacked.", "COL")] = None
    covariate: Annotated[list[str] | None, _text("A baseline covariate; repeat it for each.", "COL")] = None
    categorical: Annotated[list[str] | None, _text("A covariate whose numbers stand for levels.", "COL")] = None
    label: Annotated[str | None, _text("The column of class labels, or of a numeric outcome.", "COL")] = None
    since_first_visit: Annotated[
        bool, typer.Option("--since-first-visit", help="Measure time from each subject's first.")
    ] = False
    repeats: Annotated[str | None, _text("What to do with a time that a subject has twice.", "error|mean")] = None
    date_order: Annotated[str | None, _text("For dates such as 03/04/2020.", "dmy|mdy")] = None
    decimal: Annotated[str | None, _text("The decimal mark, for numbers such as 1,234.", ".|,")] = None
    sheet: Annotated[
        str | None, _text("The sheet, the object of an .RData file, or the data set of an .xpt.", "NAME")
    ] = None
    encoding: Annotated[str | None, _text("The text encoding, if not UTF-8, UTF-16 or Windows-1252.", "NAME")] = None
    missing: Annotated[list[str] | None, _text("A code for a missing time or value; or COL=CODE.", "CODE")] = None
    where: Annotated[list[str] | None, _text("Keep only such rows: marker=albumin, or 'age>=18'.", "COL=VALUE")] = None
    min_time: Annotated[str | None, _text("Leave out earlier times.", "TIME")] = None
    max_time: Annotated[str | None, _text("Leave out later times.", "TIME")] = None
    log: Annotated[bool, typer.Option("--log", help="Take the natural logarithm of the values.")] = False
    log_of: Annotated[list[str] | None, _text("Take it of this marker only.", "MARKER")] = None

    @property
    def names_a_cohort(self) -> bool:
        return len(self.value or ()) > 1 or any(getattr(self, name) for name in _OF_COHORTS)

    def read_quietly(
        self, file: Path, labelled: bool | None, like: "FileLayout | None" = None, **more: str
    ) -> "FileData":
        """`more` names the columns of groups, dates and follow-up."""
        from ..io.layouts.reader import read_cohort, read_curves

        given = {name: value for name, value in dataclasses.asdict(self).items() if value not in (None, [])}
        given.update(more)
        values, covariates = given.pop("value", []), given.pop("covariate", [])
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if self.names_a_cohort or (like and like.markers):
                return read_cohort(file, values=values, covariates=covariates, labelled=labelled, like=like, **given)
            return read_curves(file, value=next(iter(values), None), labelled=labelled, like=like, **given)

    def read(self, file: Path, labelled: bool | None, like: "FileLayout | None" = None, **more: str) -> "FileData":
        from ..data.cohort import as_cohort

        with stage("Reading"):
            data = self.read_quietly(file, labelled, like, **more)
        cohort, layout = as_cohort(data.subjects), data.layout
        roles = [f"{role} = {heading!r}" for role, heading in layout.headings.items()]
        shape = "wide table" if layout.wide else "long table"
        count = sum(len(cohort.curves(name).times) for name in cohort.markers)
        say(f"Read {len(cohort):,} subjects and {count:,} observations ({', '.join([shape, *roles])}).")
        if layout.markers:
            say(_contents(cohort))
        for note in data.notes:
            say(f"Note: {note}")
        return data

    def read_predictions(self, file: Path, column: str, more: dict[str, str]) -> "PredictionData":
        from ..io.layouts.choices import Choices
        from ..io.layouts.file_layout import FileLayout
        from ..io.layouts.predictions import read_predictions

        choices = Choices(
            {"id": self.id, "label": self.label}, True, False, "error", None, self.decimal, FileLayout(), False
        )
        choices = choices.with_selection(self.missing, self.where, None, None)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            data = read_predictions(file, column, more, choices, self.sheet, self.encoding)
        say(f"Read the predictions for {len(data.outcomes):,} subjects.")
        for note in data.notes:
            say(f"Note: {note}")
        return data


def _contents(cohort: Any) -> str:
    """The markers and covariates, with their levels and with how many subjects lack each."""

    def told(name: str, *remarks: str) -> str:
        if lacking := int((~cohort.has(name)).sum()):
            remarks += (f"{lacking:,} subjects lack it",)
        return f"{name} ({'; '.join(remarks)})" if remarks else name

    def kind(cells: Any) -> str:
        return f"levels {listed(list(cells.cat.categories)) or 'unknown'}" if cells.dtype == "category" else "a number"

    covariates = [told(name, kind(cells)) for name, cells in cohort.covariates.items()]
    markers = f"Markers: {', '.join(map(told, cohort.markers))}."
    return f"{markers} Covariates: {', '.join(covariates)}." if covariates else markers


def reads_a_table(command: Callable[..., Any]) -> Callable[..., Any]:
    """Give a command the fields of `Reading` as options, collected into its parameter `reading`."""
    shared = inspect.signature(Reading).parameters
    own = [p for p in inspect.signature(command).parameters.values() if p.name != "reading"]
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (*own, *shared.values())]

    @functools.wraps(command)
    def wrapper(**values: Any) -> Any:
        reading = Reading(**{name: values.pop(name) for name in shared})
        return command(reading=reading, **values)

    wrapper.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    wrapper.__annotations__ = {p.name: p.annotation for p in parameters}
    return wrapper
