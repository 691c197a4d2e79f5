"""Subjects that were entered twice, also where one copy was rounded.

Two subjects agree if they have as many visits, and the times and values of one round to those of the other. Coarse
scores at set times often agree by chance, so a match counts only if the subject's course is rare enough.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.spatial import KDTree
from scipy.stats import poisson

from ..._numeric import Array
from ...data.cohort import Cohort

_MOST_DIGITS = 6  # a number with more counts as unrounded, and may then differ as in single precision
_SINGLE_PRECISION = 2e-7
_SLACK = 1e-9  # of a rounding unit or of a number, for the error of binary fractions
_SEARCHED_VALUES = 8  # of a subject, by which candidates are looked up
_MOST_CANDIDATES = 1000  # a course that so many share is not rare
_DEPENDENCE = 10.0  # by which matches are taken to be likelier than if a subject's steps were independent
_SIGNIFICANCE, _MOST_BY_CHANCE = 1e-3, 0.1  # the second is a share of the matches


@dataclass(frozen=True)
class _Series:
    """The times or the values of one marker."""

    numbers: Array
    offsets: Array
    units: Array  # to which each number may have been rounded

    @classmethod
    def of(cls, numbers: Array, offsets: Array) -> "_Series":
        owners = np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))
        leading = 10.0 ** np.floor(np.log10(np.abs(np.where(numbers == 0, 1, numbers))))
        by_decimals, by_digits = (_coarsest(numbers, owners, scale) for scale in (np.ones(len(numbers)), leading / 10))
        units = np.maximum(by_decimals, np.where(numbers == 0, 0, by_digits))
        return cls(numbers, offsets, np.maximum(units, _SINGLE_PRECISION * np.abs(numbers)))

    def rarity(self) -> Array:
        """For each subject, the log of the chance that another has its first number and each of its steps.

        A step of 0, or of the size of the last, says nothing: some subjects never change, a score comes back to its
        usual level, and visits come at set intervals.
        """
        counts = np.diff(self.offsets)
        owners = np.repeat(np.arange(len(counts)), counts)
        is_first = np.diff(owners, prepend=-1) > 0
        steps = np.where(is_first, self.numbers, np.diff(self.numbers, prepend=0))
        reach, logs = self.units / 2 * (1 + _SLACK), np.zeros(len(steps))
        for kind in (is_first, ~is_first):
            ordered, own = np.sort(steps[kind]), steps[kind]
            alike = np.searchsorted(ordered, own + reach[kind], "right") - np.searchsorted(ordered, own - reach[kind])
            logs[kind] = np.log(alike / max(len(own), 1))
        is_telling = is_first | (np.minimum(np.abs(steps), np.abs(np.diff(np.abs(steps), prepend=0))) > reach)
        return np.bincount(owners, logs * is_telling, len(counts))

    def cells(self, subjects: Array) -> Array:
        """(subjects, visits) the places of their numbers. They all have as many."""
        return self.offsets[subjects, None] + np.arange(self.offsets[subjects[0] + 1] - self.offsets[subjects[0]])


def _coarsest(numbers: Array, owners: Array, scale: Array) -> Array:
    """The largest of `scale` times 1, 0.1, 0.01, ... of which all of a subject's numbers are multiples; or 0."""
    found = np.zeros(len(numbers))
    for digits in range(_MOST_DIGITS, -1, -1):
        multiples = numbers / (unit := scale / 10**digits)
        is_off = np.abs(multiples - multiples.round()) > _SLACK * np.maximum(np.abs(multiples), 1)
        found = np.where(np.bincount(owners, is_off)[owners] == 0, unit, found)
    return found


def duplicate_pairs(cohort: Cohort) -> Array:
    """(pairs, 2) places of subjects that have the same data under other ids."""
    markers = [cohort.curves(name, everyone=True) for name in cohort.markers]
    values = [_Series.of(curves.values, curves.offsets) for curves in markers]
    times = [_Series.of(curves.times, curves.offsets) for curves in markers]
    # Markers share their visits, so the times count only once.
    chances = np.exp(sum(own.rarity() for own in values) + np.min([own.rarity() for own in times], axis=0))
    counts, ids = np.column_stack([curves.counts for curves in markers]), pd.factorize(cohort.ids)[0]
    kinds = np.unique(counts, axis=0, return_inverse=True)[1].ravel()
    expected = _DEPENDENCE * chances * (np.bincount(kinds)[kinds] - 1)
    pairs: list[tuple[int, int]] = []
    for alike in pd.Series(kinds).groupby(kinds).indices.values():
        if len(alike) > 1 and counts[alike[0]].any():
            pairs += _matches(alike, expected[alike] <= _MOST_BY_CHANCE, [*values, *times])
    found = np.array([pair for pair in pairs if ids[pair[0]] != ids[pair[1]]], dtype=int).reshape(-1, 2)
    return _beyond_chance(found, expected)


def _matches(alike: Array, is_rare: Array, series: list[_Series]) -> Iterator[tuple[int, int]]:
    """Each rare subject, with each other whose numbers round to its own."""
    numbers = np.hstack([own.numbers[own.cells(alike)] for own in series])
    reach = np.hstack([own.units[own.cells(alike)] for own in series]) / 2 * (1 + _SLACK)
    searched = slice(min(_SEARCHED_VALUES, numbers.shape[1] // 2))
    scaled = numbers[:, searched] / (scales := np.ptp(numbers[:, searched], axis=0) + _SLACK)
    tree, radii = KDTree(scaled), (reach[:, searched] / scales).max(axis=1) + _SLACK
    nearby = tree.query_ball_point(scaled[is_rare], radii[is_rare], p=np.inf, return_length=True)
    for own in np.flatnonzero(is_rare)[(nearby > 1) & (nearby <= _MOST_CANDIDATES)]:
        others = np.setdiff1d(tree.query_ball_point(scaled[own], radii[own], p=np.inf), own)
        for other in others[(np.abs(numbers[others] - numbers[own]) <= reach[own]).all(axis=1)]:
            yield int(alike[own]), int(alike[other])


def _beyond_chance(pairs: Array, expected: Array) -> Array:
    """The rarest matches, as far as they are many more than chance would give among subjects that are as rare."""
    pairs = pairs[np.argsort(expected[pairs[:, 0]], kind="stable")]
    pairs = pairs[np.sort(np.unique(np.sort(pairs, axis=1), axis=0, return_index=True)[1])]
    ordered, seen = np.sort(expected), np.arange(1, len(pairs) + 1)
    by_chance = ordered.cumsum()[np.searchsorted(ordered, expected[pairs[:, 0]], "right") - 1]
    is_clear = (poisson.sf(seen - 1, by_chance) < _SIGNIFICANCE) & (by_chance <= _MOST_BY_CHANCE * seen)
    return pairs[: seen[is_clear].max(initial=0)]
