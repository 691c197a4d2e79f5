"""The command that validates a saved model, or a column of predictions, on a file of other subjects."""

import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .arguments import File, Reading, reads_a_table, table_option
from .outputs import emit, require_page, require_tables, require_writable, write_page
from .predict import layout_for
from .study_options import Event, Followup, Horizon, Landmark, given
from .terminal import say

if TYPE_CHECKING:
    from ..assess.validation.result import Validation

_FOR_ANY_TABLE = ("id", "label", "decimal", "sheet", "encoding", "missing", "where")  # the fields of `Reading`
Validated = tuple["Validation", list[str], list[str]]  # with the notes on the file, and the cautions among them


@reads_a_table
def validate(
    model: Annotated[
        str, typer.Argument(metavar="MODEL", help="A file from `pyfdagg fit`, or a column of predictions in FILE.")
    ],
    file: File,
    reading: Reading,
    out: Annotated[
        Path | None, typer.Option(metavar="HTML", help="By default FILE's name with -validation.html.")
    ] = None,
    table: Annotated[Path | None, table_option("Also write every figure, with its interval.")] = None,
    groups: Annotated[
        str | None, typer.Option(metavar="COL", help="Give the figures within each of these too.")
    ] = None,
    followup: Followup = None,
    landmark: Landmark = None,
    horizon: Horizon = None,
    event: Event = None,
    threshold: Annotated[
        list[float] | None,
        typer.Option(metavar="RISK", help="From which on a subject is positive; repeat it.  [default: 0.1, 0.25, 0.5]"),
    ] = None,
) -> None:
    """Measure a model's discrimination, calibration and net benefit on other subjects. Writes one HTML page."""
    from ..assess.validation.page import validation_page

    out = out or Path(f"{file.stem}-validation.html")
    require_writable([out, table], [file, Path(model)])
    require_page(out)
    require_tables(table)
    options = given(landmark=landmark, horizon=horizon, event=event, thresholds=threshold or None)
    run = _of_a_model if Path(model).is_file() else _of_a_column
    found, notes, cautions = run(model, file, reading, given(groups=groups, followup=followup), options)
    write_page(validation_page(found, f"{Path(model).name} on {file.name}", notes, cautions), out)
    if table:
        emit(found.table, table)
    print(found)
    say(f"Wrote {out}.")


def _of_a_model(path: str, file: Path, reading: Reading, columns: dict[str, str], options: dict[str, Any]) -> Validated:
    from ..assess.validation.run import validate as run_validation
    from ..io.models.archive import CLASSIFIERS_OF_CURVES, ModelFile
    from ..io.models.contents import Contents

    saved = ModelFile.read(path)
    if saved.kind not in (*CLASSIFIERS_OF_CURVES, "FPCRegressor"):
        raise ValueError(f"{path} holds a {saved.kind}, which predicts no label of curves. Use one from `pyfdagg fit`.")
    model = saved.estimator()
    like = layout_for(Contents.of(model), Path(path), reading)
    reading = dataclasses.replace(reading, label=reading.label or like.label)
    data = reading.read(file, labelled=True, like=like, **given(followup=like.followup) | columns)
    y = data.outcomes if saved.kind == "FPCRegressor" else data.labels
    return run_validation(model, data.subjects, y, **given(**data.per_subject, **options)), data.notes, data.cautions


def _of_a_column(
    name: str, file: Path, reading: Reading, columns: dict[str, str], options: dict[str, Any]
) -> Validated:
    from ..assess.validation.run import validate as run_validation

    for flag, value in dataclasses.asdict(reading).items():
        if value and flag not in _FOR_ANY_TABLE:
            raise ValueError(
                f"There is no model file {name}, and a column of predictions takes no --{flag.replace('_', '-')}."
            )
    data = reading.read_predictions(file, name, columns)
    return run_validation(data.predictions, data.outcomes, **given(**data.per_subject, **options)), data.notes, []
