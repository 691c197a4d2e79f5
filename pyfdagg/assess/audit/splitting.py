"""How an audit parts its subjects into training and test subjects, and how it shuffles their outcomes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..held_out import HeldOut
from ..split import Split
from .audited import PARTS, Audited, Target

_MOST_TRIES = 200  # to draw a split that has every class on both sides
_FEW_GROUPS = 5
_TOO_FEW_GROUPS = "So few cannot show how much groups differ, and a new one may lie outside the intervals."
_ONE_SIDED = (
    "No split that keeps {what} together has every class among both its training and its test subjects. A class must "
    "occur in at least two of them."
)


@dataclass(frozen=True)
class RandomSplits:
    """Each holds out a third of the units, and where they are enough, a third of those of each class."""

    units: Array
    description: str

    def repeated(self, target: Target, count: int, rng: np.random.Generator) -> list[Split]:
        def held_out() -> Array:
            strata = self._shuffled_strata(target, rng)
            return np.isin(self.units, np.concatenate([own[: max(round(len(own) / PARTS), 1)] for own in strata]))

        return [_split(target, _first_usable(target, held_out), rng) for _ in range(count)]

    def folds(self, target: Target, rng: np.random.Generator) -> list[Split]:
        """One cross-validation. A fold that leaves a class on one side is left out."""
        order = np.concatenate(self._shuffled_strata(target, rng))
        each = [np.isin(self.units, order[fold::PARTS]) for fold in range(PARTS)]
        return [_split(target, held, rng) for held in each if _is_usable(target, held)]

    def shuffled(self, rng: np.random.Generator) -> Array:
        return exchange(self.units, np.zeros(len(self.units), int), rng)

    def _shuffled_strata(self, target: Target, rng: np.random.Generator) -> list[Array]:
        """The units, by their commonest class."""
        everyone = np.arange(self.units.max() + 1)
        strata = [everyone]
        if not target.is_numeric:
            counts = np.zeros((len(everyone), len(target.classes)))
            np.add.at(counts, (self.units, target.truth), 1)
            by_class = [own for k in range(len(target.classes)) if len(own := everyone[counts.argmax(axis=1) == k])]
            strata = by_class if min(map(len, by_class)) >= PARTS else strata
        return [rng.permutation(own) for own in strata]


@dataclass(frozen=True)
class LaterSubjects:
    """One split, which tests on the latest third. It has the methods of `RandomSplits`."""

    units: Array
    is_earlier: Array
    is_tested: Array
    description: str

    @classmethod
    def of(cls, audited: Audited) -> "LaterSubjects":
        dates, units = audited.dates, audited.units
        assert dates is not None
        start = dates.start
        is_earlier, remark = dates.days < start, ""
        is_tested = ~np.isin(units, units[is_earlier])
        if audited.has_groups and 2 * is_tested.sum() < np.sum(~is_earlier):
            is_tested = ~np.isin(audited.copies, audited.copies[is_earlier])
            remark = " Most groups have subjects on both sides of that date, so this is no test on new groups."
        elif dropped := np.sum(~is_earlier & ~is_tested):
            remark = f" Another {dropped:,} later subjects belong with earlier ones, and are left out."
        if not _has_every_class(audited.target, is_earlier, is_tested):
            raise ValueError(f"Some class has no subject before {dates.text(start)}, or no new one from then on.")
        description = (
            f"The models were trained on the {is_earlier.sum():,} subjects before {dates.text(start)}, and tested on "
            f"{is_tested.sum():,} from then on.{remark}"
        )
        return cls(units, is_earlier, is_tested, description)

    def repeated(self, target: Target, count: int, rng: np.random.Generator) -> list[Split]:
        return self.folds(target, rng)

    def folds(self, target: Target, rng: np.random.Generator) -> list[Split]:
        train, test = np.flatnonzero(self.is_earlier), np.flatnonzero(self.is_tested)
        return [Split(target.truth, train, test, int(rng.integers(2**31)), target.weights)]

    def shuffled(self, rng: np.random.Generator) -> Array:
        sides = self.is_earlier + 2 * self.is_tested
        return exchange(pd.factorize(self.units * 3 + sides)[0], sides, rng)


Design = RandomSplits | LaterSubjects


def plain_design(audited: Audited) -> RandomSplits:
    of_whom = "the subjects" if audited.target.is_numeric else "each class's subjects"
    return RandomSplits(audited.same, f"Each split holds out a third of {of_whom}.")


def honest_design(audited: Audited) -> Design | None:
    """None if the plain one is honest."""
    if audited.dates is not None:
        return LaterSubjects.of(audited)
    if audited.has_groups:
        told = f"Each split holds out a third of the {(count := audited.units.max() + 1):,} groups."
        return RandomSplits(audited.units, told if count > _FEW_GROUPS else f"{told} {_TOO_FEW_GROUPS}")
    if audited.copies.max() < audited.same.max():
        return RandomSplits(audited.units, "Each split holds out a third of the subjects, with their duplicates.")
    return None


def exchange(units: Array, sides: Array, rng: np.random.Generator) -> Array:
    """Whose outcome each subject gets. Units of one size and side swap theirs whole, and each shuffles its own.

    So outcomes stay as alike within the units as they were, which a test must allow for.
    """
    sizes, firsts = np.bincount(units), np.unique(units, return_index=True)[1]
    takers = np.lexsort([units, sizes[units], sides])
    givers = np.lexsort(
        [rng.random(len(units)), rng.permutation(len(sizes))[units], sizes[units], sides[firsts][units]]
    )
    return givers[np.argsort(takers)]


def held_out_in(splits: Sequence[Split], units: Array) -> HeldOut:
    subjects = np.concatenate([split.test for split in splits])
    return HeldOut(
        splits=np.repeat(np.arange(len(splits)), [len(split.test) for split in splits]),
        subjects=subjects,
        units=units[subjects],
        truth=np.concatenate([split.truth[split.test] for split in splits]),
        weights=np.concatenate([split.weights[split.test] for split in splits]),
        overlap=len(subjects) / sum(len(split.train) for split in splits),
        is_crossed=len(splits) > 1,
    )


def _split(target: Target, is_held: Array, rng: np.random.Generator) -> Split:
    return Split(
        target.truth, np.flatnonzero(~is_held), np.flatnonzero(is_held), int(rng.integers(2**31)), target.weights
    )


def _first_usable(target: Target, held_out: Callable[[], Array]) -> Array:
    for _ in range(_MOST_TRIES):
        if _is_usable(target, is_held := held_out()):
            return is_held
    raise ValueError(_ONE_SIDED.format(what="the groups and duplicates"))


def _is_usable(target: Target, is_held: Array) -> bool:
    return _has_every_class(target, ~is_held, is_held)


def _has_every_class(target: Target, *sides: Array) -> bool:
    """A numeric outcome must vary."""
    return all(len(np.unique(target.truth[side])) >= max(len(target.classes), 2) for side in sides)
