"""What the components that give class probabilities share."""

import numpy as np

from .._numeric import Array
from .judge import Bound, check, is_like
from .tolerances import CEILING, TOLERANCES
from .verdicts import Check, Overlay

_SMALL = 0.01  # probabilities count down to this size and below, so no bound may hide a change in one of them


def check_probabilities(stage: str, found: object, expected: Array, kind: str, bound: Bound = Bound()) -> Check:
    """A small probability is the exponential of a large log odds, and has that one's absolute error.

    So it may be off by the kind's limit as a share of 1, though never by more than the ceiling of its own size.
    """
    tolerance = TOLERANCES[kind]
    own = np.minimum(tolerance.limit, CEILING * np.abs(np.nan_to_num(expected))) + tolerance.floor
    return check(stage, found, expected, kind, Bound(own + bound.size, bound.why), scale=_SMALL)


def probability_overlay(title: str, ours: Array, theirs: Array) -> list[Overlay]:
    if not is_like(ours, theirs):
        return []
    order = np.argsort(theirs[:, -1])
    return [Overlay(title, np.arange(1, len(order) + 1), ours[order, -1:], theirs[order, -1:])]
