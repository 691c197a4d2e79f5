"""Which of Python's curves is which of R's, and how two sets of curves differ."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...._numeric import Array
from ....data.curves import Curves, are_counted
from ....rlang.values.value import level_name
from ...tolerances import TOLERANCES


def order_by_id(own: Curves, ids: Sequence[str]) -> Array | None:
    """The place of each of R's subjects among ours, if both have the same ids."""
    places = {level_name(subject): place for place, subject in enumerate(own.ids)}
    if are_counted(own.ids) or len(ids) != len(own) or set(ids) != set(places):
        return None
    return np.array([places[subject] for subject in ids])


def doubts_on_ids(own: Curves, ids: Sequence[str]) -> list[str]:
    """For curves that are in R's order."""
    if are_counted(own.ids) or len(ids) != len(own):
        return []
    others = [(ours, theirs) for ours, theirs in zip(map(level_name, own.ids), ids) if ours != theirs]
    return [f"The ids differ: Python's subject {ours} has the curve of R's {theirs}." for ours, theirs in others[:1]]


def order_by_curve(own: Curves, theirs: Curves) -> Array | None:
    """The same, if both have the same curves."""

    def rounded(curves: Curves) -> list[bytes]:
        return [np.array([curve.times, curve.values], dtype=np.float32).tobytes() for curve in curves]

    places = defaultdict(list)
    for place, curve in enumerate(rounded(own)):
        places[curve].append(place)
    order = np.array([places[curve].pop(0) for curve in rounded(theirs) if places[curve]], dtype=int)
    return order if len(order) == len(own) and not other_data(own[order], theirs) else None


def order_by_score(own: Array, theirs: Array) -> Array | None:
    """A guess, for a fit whose curves the script no longer holds."""
    if own.shape != theirs.shape:
        return None
    order = np.empty(len(own), dtype=int)
    order[np.argsort(theirs[:, 0], kind="stable")] = np.argsort(own[:, 0], kind="stable")
    return order


def other_data(own: Curves, theirs: Curves) -> str:
    """The first way in which they differ; empty if they do not."""
    if len(own) != len(theirs):
        return f"The data differ: Python has {len(own):,} curves, and R {len(theirs):,}."
    if (unequal := own.counts != theirs.counts).any():
        k = int(unequal.argmax())
        return f"The data differ: curve {k + 1} has {own.counts[k]} visits in Python, and {theirs.counts[k]} in R."
    for what, a, b in (("time", own.times, theirs.times), ("value", own.values, theirs.values)):
        if (unequal := np.abs(a - b) > TOLERANCES["estimate"].floor * np.abs(b).max()).any():
            at = int(unequal.argmax())
            k = int(np.searchsorted(own.offsets, at, side="right"))
            place = f"{what} {at - own.offsets[k - 1] + 1} of curve {k}"
            return f"The data differ: {place} is {a[at]:.12g} in Python, and {b[at]:.12g} in R."
    return ""
