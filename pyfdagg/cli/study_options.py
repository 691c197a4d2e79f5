"""The options that describe a study's design, which `fit`, `audit` and `validate` share."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

if TYPE_CHECKING:
    from ..io.layouts.reader import FileData

Followup = Annotated[
    str | None,
    typer.Option(
        metavar="COL",
        help="Each subject's time or date of the event or of last contact, as the file counts time.",
    ),
]
Landmark = Annotated[
    float | None,
    typer.Option(metavar="TIME", help="Keep the subjects at risk at this time, and their visits up to it."),
]
Horizon = Annotated[float | None, typer.Option(metavar="TIME", help="A probability is the risk of the event by then.")]
Event = Annotated[str | None, typer.Option(metavar="LABEL", help="The label of the event, if the labels do not tell.")]
Outcome = Annotated[
    str, typer.Option(metavar="auto|classes|number", help="What the labels are. Many rare numbers are a number.")
]


def given(**options: Any) -> dict[str, Any]:
    return {name: value for name, value in options.items() if value is not None}


def is_a_number(outcome: str, data: "FileData", least_in_class: int) -> bool:
    from ..io.layouts.outcomes import is_measured

    assert data.labels is not None
    return outcome == "number" or (outcome == "auto" and is_measured(data.labels, least_in_class))
