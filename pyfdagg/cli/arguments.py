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

from .terminal import say

if TYPE_CHECKING:
    from ..io.reader import CurveData

File = Annotated[
    Path, typer.Argument(metavar="FILE", help="A long or wide table: CSV, TSV, xlsx, Parquet, .rds or .RData.")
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
        help="An fdapace option, as in methodBwCov=GCV, or a JSON object of them.",
    ),
]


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

    def read(self, file: Path, labelled: bool | None, like: dict[str, Any] | None = None) -> "CurveData":
        from ..io.reader import read_curves

        given = {name: value for name, value in dataclasses.asdict(self).items() if value is not None}
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            data = read_curves(file, labelled=labelled, like=like, **given)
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
