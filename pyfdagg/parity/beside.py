"""Python's and R's values side by side, for a reader of the report. They decide no verdict."""

from collections.abc import Mapping

import numpy as np

from .judge import distance
from .verdicts import Beside

SHOWN, DIGITS = 3, 10  # elements of each value, and digits of each element


def side_by_side(python: Mapping[str, object], r: Mapping[str, object], r_names: Mapping[str, str]) -> list[Beside]:
    """A row for each stage that either side has, under R's name if it has one."""
    rows = []
    for stage in {**r, **python}:
        ours, theirs = python.get(stage), r.get(stage)
        sides = [np.asarray(() if side is None else side) for side in (ours, theirs)]
        if any(side.size for side in sides) and all(side.dtype.kind in "fiub" for side in sides):
            head, _, rest = stage.partition(" ")
            name = f"{r_names.get(head) or head} {rest}".strip()
            rows.append(
                Beside(name, size_of(sides[1].shape), _first(sides[0]), _first(sides[1]), distance(ours, theirs))
            )
    return rows


def size_of(shape: tuple[int, ...]) -> str:
    return " × ".join(f"{length:,}" for length in shape) or "1"


def listing(first: list[str], count: int) -> str:
    return ", ".join([*first, *(["…"] if count > len(first) else [])]) or "none"


def _first(values: np.ndarray) -> str:
    """In the order in which R prints a matrix's elements."""
    first = values.ravel(order="F")[:SHOWN].astype(float)
    return listing(["NA" if np.isnan(number) else f"{number:.{DIGITS}g}" for number in first], values.size)
