"""What holds of any method that gives a row for each subject, whatever the numbers in it."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
import pandas as pd

from ...data.cohort import Cohort
from ...data.curves import Curves
from .examination import Inapplicable, Probe


def row_probes(method: str, X: Curves | Cohort, columns: Callable[[Any], Iterable] = lambda fit: ()) -> list[Probe]:
    """A subject's row is the same without the others. Labels, if a table has any of ours, are in their places."""

    def rows(fit: Any, subjects: Curves | Cohort) -> Any:
        return getattr(fit, method)(subjects)

    def labels(fit: Any, side: int) -> dict[str, list[str]]:
        table = rows(fit, X)
        axes = table.axes if isinstance(table, pd.Series | pd.DataFrame) else []
        pairs = {
            name: _with_right_ones(axis, own)
            for name, axis, own in zip(("rows", "columns"), axes, (X.ids, columns(fit)))
        }
        if not any(pairs.values()):
            raise Inapplicable
        return {name: pair[side] for name, pair in pairs.items() if pair}

    return [
        Probe(
            f"{method}(X[:1])",
            lambda fit: np.asarray(rows(fit, X[:1])),
            lambda fit: np.asarray(rows(fit, X))[:1],
            confirms=False,
        ),
        Probe(f"{method}(X) labels", lambda fit: labels(fit, 0), lambda fit: labels(fit, 1), confirms=False),
    ]


def _with_right_ones(labels: Iterable, own: Iterable) -> tuple[list[str], list[str]] | None:
    """The labels and what they should be: places, or else the `own` names. None if they are of neither kind."""
    found, names = [str(label) for label in labels], [str(name) for name in own]
    if found == names:
        return found, names
    for first in (0, 1):
        if set(found) == set(places := [str(first + place) for place in range(len(found))]):
            return found, places
    return (found, names) if set(found) & set(names) else None
