"""The result of a validation, and how its tables are made."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ..._files import PathLike
from ..._numeric import Array
from .findings import ValidationFindings
from .numbers import curve_of_numbers, figures_of_numbers
from .risks import Figure, Risks

THRESHOLDS = (0.1, 0.25, 0.5)
_DECISION_THRESHOLDS = np.arange(1, 41) / 50  # from 0.02 to 0.8
_COLUMNS = ["measure", "threshold", "estimate", "low", "high", "standard_error"]
Key = tuple[str, str]  # a group and an event


class Validation(ValidationFindings):
    """What `validate` found. Printing it gives the findings and the figures; `to_html` writes the page.

    Each table starts with the columns `group`, which is "all" for everyone, and `event`: the class whose risk is
    judged, or "" for a numeric outcome.

    Attributes
    ----------
    table : a row for each `measure`, with its `estimate`, the `low` and `high` ends of its 95% interval, and the
        `threshold` if it has one.
    sizes : the number of `subjects` whose outcome is known, and of `events`.
    curve : the calibration curve: the mean `predicted` and the `observed` risk in bins, with an interval.
    decisions : the decision curve: the net benefit of the `model` and of treating `all`, at each `threshold`.
    notes : who was left out, and what was assumed.
    """

    def to_html(self, path: PathLike, name: str = "your predictions") -> None:
        """Write the page to `path`. `name` says in its title what was validated."""
        from .page import validation_page  # it loads the plotting libraries

        validation_page(self, name).write_html(path)


def of_risks(each: Mapping[Key, Risks], thresholds: Sequence[float], notes: list[str]) -> Validation:
    def count(subjects: Array) -> int:
        return len(np.unique(subjects))

    return Validation(
        _stacked({key: _table(own.figures(thresholds)) for key, own in each.items()}),
        _stacked({key: _sizes(count(own.subjects), count(own.subjects[own.is_case])) for key, own in each.items()}),
        _stacked({key: own.curve() for key, own in each.items()}),
        _stacked({key: _decisions(own) for key, own in each.items()}),
        notes,
    )


def of_numbers(each: Mapping[Key, tuple[Array, Array]], notes: list[str]) -> Validation:
    """From each group's predictions and outcomes."""
    return Validation(
        _stacked({key: _table(figures_of_numbers(*own)) for key, own in each.items()}),
        _stacked({key: _sizes(len(own[0]), 0) for key, own in each.items()}),
        _stacked({key: curve_of_numbers(*own) for key, own in each.items()}),
        pd.DataFrame(),
        notes,
    )


def _sizes(subjects: int, events: int) -> pd.DataFrame:
    return pd.DataFrame({"subjects": [subjects], "events": [events]})


def _table(figures: Iterable[Figure]) -> pd.DataFrame:
    return pd.DataFrame([(one.measure, one.threshold, *one.interval, one.error) for one in figures], columns=_COLUMNS)


def _stacked(tables: Mapping[Key, pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(tables, names=["group", "event"]).reset_index(level=[0, 1]).reset_index(drop=True)


def _decisions(risks: Risks) -> pd.DataFrame:
    rows: list[Any] = []
    for threshold in _DECISION_THRESHOLDS:
        model, everyone = (risks.net_benefit(threshold, who)[0] for who in (risks.predicted >= threshold, True))
        rows.append((threshold, *model, everyone.estimate))
    return pd.DataFrame(rows, columns=["threshold", "model", "low", "high", "all"])
