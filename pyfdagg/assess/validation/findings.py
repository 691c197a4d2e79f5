"""What a validation found, in figures and in words."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._stored import Stored
from ...errors import unknown
from ...fda.fitcheck.result import aligned
from ..intervals import Interval
from ..sample_size import FEW_EVENTS
from .numbers import MEASURES

ALL = "all"  # the group of everyone
WRONG_WAY = "The predictions rank the subjects the wrong way round. Are they those of the other class?"
_SHOWN_BY_GROUP = ("AUC", "Brier score", MEASURES["r2"], MEASURES["rmse"], "calibration intercept", "calibration slope")


@dataclass(frozen=True, repr=False)
class ValidationFindings(Stored):
    """The fields are described in `Validation`, which adds the page."""

    table: pd.DataFrame
    sizes: pd.DataFrame
    curve: pd.DataFrame
    decisions: pd.DataFrame
    notes: list[str]

    def interval(
        self, measure: str, threshold: float | None = None, group: object = ALL, event: object = None
    ) -> Interval:
        """Return a `measure` of `table`, at the `threshold` if it has one, for a `group` and an `event`.

        The event may be left out if only one was judged.
        """
        rows = self.table
        for column, wanted in (("measure", measure), ("group", str(group)), ("event", event), ("threshold", threshold)):
            known = rows[column].dropna().unique().tolist()
            if wanted is None and len(known) > 1:
                raise ValueError(f"Name the {column}. Choose from: {', '.join(map(str, known))}.")
            if wanted is not None:
                if (wanted := str(wanted) if column == "event" else wanted) not in known:
                    raise unknown(column, wanted, known)
                rows = rows[rows[column] == wanted]
        return Interval(*map(float, rows.iloc[0][["estimate", "low", "high"]]))

    @property
    def events(self) -> list[str]:
        """The classes whose risks were judged."""
        return self.sizes["event"].unique().tolist()

    @property
    def groups(self) -> list[str]:
        """The names of the groups, without "all"."""
        return self.sizes["group"].unique().tolist()[1:]

    def findings(self) -> list[str]:
        """Return what was found, as sentences, the main one first."""
        return [*(line for event in self.events for line in _findings_on(self, event)), *self.notes]

    def rows(self, event: str, group: str = ALL) -> list[tuple[str, ...]]:
        """Return the figures of one `event` and `group` as rows of text, under a header."""
        own = self.table[(self.table["event"] == event) & (self.table["group"] == group)]
        rows: list[tuple[str, ...]] = [(f"risk of {event}" if event else "", "estimate (95% interval)")]
        for row in own.itertuples():
            name = row.measure if np.isnan(row.threshold) else f"{row.measure} at {row.threshold:g}"
            rows.append((name, Interval(row.estimate, row.low, row.high).text()))
        return rows

    def rows_by_group(self, event: str) -> list[tuple[str, ...]]:
        """Return the main figures of an `event` in each group as rows of text, under a header."""
        measures = [name for name in _SHOWN_BY_GROUP if name in set(self.table["measure"])]
        rows = [("group", "subjects, events" if event else "subjects", *measures)]
        for row in self.sizes[self.sizes["event"] == event].itertuples():
            size = f"{row.subjects:,}, {row.events:,}" if event else f"{row.subjects:,}"
            rows.append((row.group, size, *(self.interval(name, None, row.group, event).text() for name in measures)))
        return rows

    def __repr__(self) -> str:
        tables = [self.rows(event) for event in self.events]
        tables += [self.rows_by_group(event) for event in self.events if self.groups]
        return "\n\n".join(["\n".join(self.findings()), *map(aligned, tables)])


def _findings_on(found: ValidationFindings, event: str) -> list[str]:
    def figure(measure: str) -> Interval:
        return found.interval(measure, event=event)

    size = found.sizes[found.sizes["event"] == event].iloc[0]
    if event:
        lines = [
            f"For the risk of {event!r} in {size.subjects:,} subjects, of whom {size.events:,} had it, the AUC is "
            f"{figure('AUC').text()} and the Brier score is {figure('Brier score').text()}."
        ]
        if figure("AUC").high < 0.5:
            lines.append(WRONG_WAY)
        if (fewest := min(size.events, size.subjects - size.events)) <= FEW_EVENTS:
            lines.append(f"The rarer outcome has only {fewest} subjects, which is too few to judge a model by.")
    else:
        r2, error = figure(MEASURES["r2"]), figure(MEASURES["rmse"])
        lines = [
            f"In {size.subjects:,} subjects, R² is {r2.text()} and the root mean square error is {error.text('.4g')}."
        ]
    return [*lines, calibration_in_words(figure("calibration intercept"), figure("calibration slope"))]


def calibration_in_words(intercept: Interval, slope: Interval) -> str:
    faults = [
        text
        for text, holds in (
            ("too high on average", intercept.high < 0),
            ("too low on average", intercept.low > 0),
            ("reversed", slope.high < 0),
            ("not clearly related to the outcome", slope.low <= 0 <= slope.high < 1),
            ("too extreme", slope.low > 0 and slope.high < 1),
            ("too cautious", slope.low > 1),
        )
        if holds
    ]
    if faults:
        verdict = f"By their calibration, the predictions are {' and '.join(faults)}"
    elif np.isnan(intercept.low + slope.low):
        verdict = "The calibration cannot be judged"
    else:
        verdict = "These data show no clear miscalibration"
    return (
        f"{verdict}: the intercept is {intercept.text('.2f')}, where 0 is right, and the slope is "
        f"{slope.text('.2f')}, where 1 is right."
    )
