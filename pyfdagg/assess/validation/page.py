"""The page of a validation, and the part of it that an audit shares."""

import functools
from collections.abc import Sequence
from typing import Any

import pandas as pd

from ...report.page import Bullets, Details, Figures, Heading, Headline, Page, Picture, Table, Warnings
from ...report.style import axes, colour, legend
from .findings import ALL, ValidationFindings

_TERMS = (
    "The calibration intercept is 0, and the slope 1, if the predicted risks are right. A slope below 1 says that they "
    "are too extreme. A subject counts as positive from the threshold on. Net benefit is the share of true positives, "
    "less that of false ones times the odds of the threshold. A model helps only where it beats treating all, and "
    "treating nobody, which has a net benefit of 0."
)
_BELOW_ZERO = 0.2  # share of the highest net benefit that a decision curve shows below 0


def validation_page(
    found: ValidationFindings, name: str, notes: Sequence[str] = (), cautions: Sequence[str] = ()
) -> Page:
    """`notes` tell how the file was read, and `cautions` are those of them that are warnings."""
    headline, *rest = found.findings()
    blocks: list[Any] = [Headline(headline), Warnings(cautions)]
    blocks += [Bullets([*rest, *(note for note in notes if note not in cautions)]), Heading("All subjects")]
    blocks += validation_blocks(found)
    if found.groups:
        blocks.append(Heading("By group"))
        for event in found.events:
            blocks += [f"The risk of {event!r}."] if event else []
            blocks.append(_table(found.rows_by_group(event)))
        blocks += [Details(f"Group {group}", validation_blocks(found, group)) for group in found.groups]
    return Page(f"Validation of {name}", blocks)


def validation_blocks(found: ValidationFindings, group: str = ALL, without: Sequence[str] = ()) -> list[Any]:
    """`without` names measures that the page has elsewhere."""

    def rows_of(table: pd.DataFrame, event: str) -> pd.DataFrame:
        return table[(table["group"] == group) & (table["event"] == event)]

    blocks: list[Any] = [_TERMS] if group == ALL and any(found.events) else []
    for event in found.events:
        calibration = functools.partial(_draw_calibration, rows_of(found.curve, event), "risk" if event else "outcome")
        pictures = [Picture.drawn("Calibration, in bins with 95% intervals", calibration)]
        if event:
            decisions = functools.partial(_draw_decisions, rows_of(found.decisions, event))
            pictures.append(Picture.drawn("Net benefit, with a 95% band", decisions))
        blocks += [_table([row for row in found.rows(event, group) if row[0] not in without]), Figures(pictures)]
    return blocks


def _table(rows: Sequence[Sequence[str]]) -> Table:
    return Table(rows[0], rows[1:])


def _draw_calibration(curve: pd.DataFrame, what: str, ax: Any) -> None:
    axes(ax, f"predicted {what}", f"observed {what}")
    ax.vlines(curve["predicted"], curve["low"], curve["high"], color=colour(0), lw=1)
    ax.plot(curve["predicted"], curve["observed"], "o-", color=colour(0), ms=4)
    ax.axline((curve["predicted"].mean(),) * 2, slope=1, color="0.4", ls="--", lw=1)
    if what == "risk":
        highest = min(1.0, 1.05 * max(curve["predicted"].max(), curve["high"].max()))
        ax.set(xlim=(0, highest), ylim=(0, highest))


def _draw_decisions(curve: pd.DataFrame, ax: Any) -> None:
    axes(ax, "threshold", "net benefit")
    ax.fill_between(curve["threshold"], curve["low"], curve["high"], color=colour(0), alpha=0.15, lw=0)
    (model,) = ax.plot(curve["threshold"], curve["model"], color=colour(0))
    (everyone,) = ax.plot(curve["threshold"], curve["all"], color=colour(1), ls="--")
    nobody, highest = ax.axhline(0, color="0.4", ls=":", lw=1), curve["high"].iloc[0]
    ax.set(xlim=(0, curve["threshold"].max()), ylim=(-_BELOW_ZERO * abs(highest), 1.05 * abs(highest)))
    legend(ax, [model, everyone, nobody], ["the model", "treating all", "treating nobody"])
