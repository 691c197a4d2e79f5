"""The options that every command with a data file shares."""

import dataclasses
import functools
import inspect
import json
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import require_choice
from .terminal import say

if TYPE_CHECKING:
    from ..io.reader import CurveData
    from ..mixed.estimator import MixedFPCA
    from ..pace.estimator import PACE

File = Annotated[
    Path,
    typer.Argument(metavar="FILE", help="A long or wide table: CSV, xlsx, Parquet, or from R, Stata, SPSS or SAS."),
]
Seed = Annotated[int, typer.Option(min=0, max=2**31 - 1, help="Seeds everything random.")]
Jobs = Annotated[int, typer.Option(help="Cores to use; -1 for all. Results do not depend on it.")]
Resamples = Annotated[int, typer.Option("--resamples", "--n-estimators", min=1, help="Bootstrap resamples.")]
ROptions = Annotated[
    list[str] | None,
    typer.Option(
        "--option",
        "--options",
        metavar="NAME=VALUE",
        help="An option of fdapace or of the method, as in methodBwCov=GCV or bw_cov=2, or a JSON object of them.",
    ),
]
Method = Annotated[
    str, typer.Option(metavar="pace|mixed", help="How the components are found: as in fdapace, or by MixedFPCA.")
]
Check = Annotated[bool, typer.Option("--check/--no-check", help="Test the components on held-out visits.")]


def _text(help: str, metavar: str) -> Any:
    return typer.Option(help=help, metavar=metavar)


@dataclasses.dataclass(frozen=True)
class Reading:
    id: Annotated[str | None, _text("The column of subject ids.", "COL")] = None
    time: Annotated[str | None, _text("The column of times or dates.", "COL")] = None
    value: Annotated[str | None, _text("The column of measurements.", "COL")] = None
    label: Annotated[str | None, _text("The column of class labels.", "COL")] = None
    since_first_visit: Annotated[
        bool, typer.Option("--since-first-visit", help="Measure time from each subject's first.")
    ] = False
    repeats: Annotated[str | None, _text("What to do with a time that a subject has twice.", "error|mean")] = None
    date_order: Annotated[str | None, _text("For dates such as 03/04/2020.", "dmy|mdy")] = None
    decimal: Annotated[str | None, _text("The decimal mark, for numbers such as 1,234.", ".|,")] = None
    sheet: Annotated[str | None, _text("The sheet of a workbook, or the object in an .RData file.", "NAME")] = None
    encoding: Annotated[str | None, _text("The text encoding, if not UTF-8, UTF-16 or Windows-1252.", "NAME")] = None
    missing: Annotated[list[str] | None, _text("A code for a missing time or value; or COL=CODE.", "CODE")] = None
    where: Annotated[list[str] | None, _text("Keep only such rows: marker=albumin, or 'age>=18'.", "COL=VALUE")] = None
    min_time: Annotated[str | None, _text("Leave out earlier times.", "TIME")] = None
    max_time: Annotated[str | None, _text("Leave out later times.", "TIME")] = None
    log: Annotated[bool, typer.Option("--log", help="Take the natural logarithm of the values.")] = False

    def read_quietly(self, file: Path, labelled: bool | None, like: dict[str, Any] | None = None) -> "CurveData":
        from ..io.reader import read_curves

        given = {name: value for name, value in dataclasses.asdict(self).items() if value is not None}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return read_curves(file, labelled=labelled, like=like, **given)

    def read(self, file: Path, labelled: bool | None, like: dict[str, Any] | None = None) -> "CurveData":
        data = self.read_quietly(file, labelled, like)
        roles = [
            f"{role} = {data.columns[role]!r}" for role in ("id", "time", "value", "label") if role in data.columns
        ]
        layout = "wide table" if data.columns["wide"] else "long table"
        say(
            f"Read {len(data.curves):,} subjects and {len(data.curves.times):,} observations "
            f"({', '.join([layout, *roles])})."
        )
        for note in data.notes:
            say(f"Note: {note}")
        return data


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


def components_from(method: str, given: list[str] | None, seed: int | None = None) -> "PACE | MixedFPCA":
    from ..mixed.estimator import MixedFPCA

    require_choice("method", method, ("pace", "mixed"))
    if method == "pace":
        return pace_from(given, seed)
    options = r_options(given)
    for name in options:
        require_choice("option of --method mixed", name, MixedFPCA().get_params())
    return MixedFPCA(**options)


def pace_from(given: list[str] | None, seed: int | None = None) -> "PACE":
    """Each option may have fdapace's name or that of PACE's parameter, so that any advice works as it is printed."""
    from ..pace.estimator import PACE
    from ..pace.r_options import R_OPTIONS, from_r

    options, parameters = r_options(given), [name for name in PACE().get_params() if name != "random_state"]
    for name in options:
        if name in ("n_basis", "penalty"):
            raise ValueError(f"--option {name} belongs to --method mixed.")
        require_choice("FPCA option", name, [*R_OPTIONS, *parameters])
    ours = {name: value for name, value in options.items() if name not in R_OPTIONS}
    theirs = from_r({name: value for name, value in options.items() if name in R_OPTIONS})
    if twice := sorted(ours.keys() & theirs.keys()):
        raise ValueError(f"--option sets {twice[0]} twice: by that name, and by fdapace's.")
    return PACE(**{"new_times": "exact", "random_state": seed, **theirs, **ours})


def options_for_r(given: list[str] | None) -> dict[str, Any]:
    """As fdapace takes them."""
    from ..pace.r_options import R_OPTIONS

    options = r_options(given)
    if lacking := sorted(options.keys() & {"new_times", "out_of_range"}):
        raise ValueError(f"fdapace has no option like {lacking[0]}.")
    return options if options.keys() <= set(R_OPTIONS) else pace_from(given).to_r_options()


def r_options(given: list[str] | None) -> dict[str, Any]:
    """Values may be written as in R: TRUE, 0.9, GCV, "GCV", c(0.1, 0.9)."""
    options: dict[str, Any] = {}
    for text in given or []:
        name, equals, value = (part.strip() for part in text.partition("="))
        if text.lstrip().startswith("{"):
            try:
                options |= json.loads(text)
            except ValueError as error:
                raise ValueError(f"--option {text!r} is not valid JSON: {error}.") from None
        elif not equals:
            raise ValueError(f"--option {text!r} should be NAME=VALUE, as in methodBwCov=GCV.")
        else:
            items = value.removeprefix("c(").strip("[]()")
            items = {"TRUE": "true", "T": "true", "True": "true", "FALSE": "false", "F": "false", "False": "false"}.get(
                items, items
            )
            try:
                parsed = [json.loads(item) if item.isalpha() else float(item.rstrip("L")) for item in items.split(",")]
                options[name] = parsed if len(parsed) > 1 else parsed[0]
            except ValueError:
                options[name] = value.strip("\"'")
    return options
