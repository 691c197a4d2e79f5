"""The rule `up_to_relabelling`: two vectors of labels that need only form the same groups."""

import dataclasses

import numpy as np
import pandas as pd
from scipy.optimize import linear_sum_assignment

from .cells import NUMBERS, Cells
from .names import Misfit, Note, listed

_MOST_GROUPS = 5000  # their table of counts is a full matrix
_SHOWN = 6


def relabelled(ours: Cells, theirs: Cells) -> tuple[Cells, Note]:
    """Ours under R's labels, and a note on how they correspond. Raises unless the groups are the same."""
    if theirs.values.ndim != 1 or not (_are_labels(ours) and _are_labels(theirs)):
        raise Misfit("up_to_relabelling is for a vector of labels, which are text or whole numbers")
    (own, own_firsts), (other, other_firsts) = _groups(ours), _groups(theirs)
    if max(len(own_firsts), len(other_firsts)) > _MOST_GROUPS:
        raise Misfit(f"up_to_relabelling takes at most {_MOST_GROUPS:,} groups")
    known = ~(ours.missing | theirs.missing)
    shared = np.zeros((len(own_firsts), len(other_firsts)))
    np.add.at(shared, (own[known], other[known]), 1)
    partners = dict(zip(*linear_sum_assignment(shared, maximize=True)))
    expected = np.array([partners.get(group, -1) for group in own])
    if (strays := np.flatnonzero((ours.missing != theirs.missing) | (known & (expected != other)))).size:
        names = theirs.names[0]
        which = listed([names.labels[k] if names else f"element {k + 1}" for k in strays])
        counts = f"{{ours}} has {len(own_firsts):,} groups, and {{theirs}} {len(other_firsts):,}"
        raise Misfit(f"the groups differ, however they are labelled. {counts}. In another group: {which}")
    same = dataclasses.replace(theirs, names=ours.names)
    if len(other_firsts) == known.sum():
        return same, Note("every element is a group of its own, so any distinct labels would match", is_doubt=True)
    pairs = [f"{ours.shown((own_firsts[a],))} is {theirs.shown((other_firsts[b],))}" for a, b in partners.items()]
    return same, Note(f"the groups are the same. Of {{ours}}'s labels, {', '.join(pairs[:_SHOWN])}")


def _are_labels(cells: Cells) -> bool:
    return cells.sort != NUMBERS or all(number % 1 == 0 for number in cells.values[~cells.missing].tolist())


def _groups(cells: Cells) -> tuple[np.ndarray, list[int]]:
    """Each element's group, or -1 if it is missing, and the first element of each group."""
    codes = pd.factorize(cells.values)[0]
    groups, firsts = np.unique(codes, return_index=True)
    return codes, firsts[groups >= 0].tolist()
