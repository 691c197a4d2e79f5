"""How a model turns a covariate into columns of numbers, and what it finds odd in one."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ..._numeric import Array
from ..._stored import Stored
from ...errors import DataWarning, OutlierWarning, SizeLimitError, listed, warn
from .drift import beyond
from .outliers import describe, far_out
from .summary import MARGIN, Usual

MAX_LEVELS = 500
_LISTED_LEVELS = 60
# Ages are often exactly midway between others, where a tree cuts. Unrounded, their unit would decide the side.
_DIGITS = 11
_LEAST_SHIFT = 1.0  # in standard deviations
_LEAST_FACTOR = 1.5  # of a change of unit


@dataclass(frozen=True)
class NumberCoding(Stored):
    """One column, in standard deviations from the training mean. A missing number counts as that mean."""

    name: str
    mean: float
    deviation: float
    low: float  # the least and the most in training
    high: float
    usual: Usual

    @classmethod
    def of(cls, cells: pd.Series) -> "NumberCoding":
        known = cells.dropna()
        numbers = known.to_numpy()
        if (far := far_out(numbers)).any():
            shown = [f"{number:.15g}" for number in numbers[far]]
            told = describe("value", shown, "subject", known.index[far].tolist(), numbers[~far])
            warn(f"{cells.name}: {told} If they stand for missing ones, make them NaN.", OutlierWarning)
        low, high = float(numbers.min()), float(numbers.max())
        mean, deviation = (float(numbers.mean()), float(numbers.std())) if low < high else (low, np.inf)
        return cls(str(cells.name), mean, deviation, low, high, Usual.of(numbers))

    @property
    def column_names(self) -> list[str]:
        return [self.name]

    def columns(self, cells: pd.Series) -> Array:
        return np.nan_to_num((self._numbers(cells)[:, None] - self.mean) / self.deviation).round(_DIGITS)

    def in_own_unit(self, cells: pd.Series) -> Array:
        return np.nan_to_num(self._numbers(cells)[:, None], nan=self.mean)

    def implausible(self, cells: pd.Series) -> Array:
        numbers, margin = self._numbers(cells), MARGIN * (self.high - self.low)
        return (numbers < self.low - margin) | (numbers > self.high + margin)

    def difference(self, cells: pd.Series) -> str:
        """How new values differ from the training ones; empty if they do not."""
        numbers, trained = self._numbers(cells), f"in training it ran from {self.low:.6g} to {self.high:.6g}"
        known = numbers[~np.isnan(numbers)]
        least = min(_LEAST_SHIFT * self.deviation, abs(self.usual.median) * (1 - 1 / _LEAST_FACTOR))
        count, side = beyond(self.usual, known, least)
        if count:
            return (
                f"The covariate {self.name!r} is unusually {'high' if side > 0 else 'low'} in {count:,} of "
                f"{len(known):,} subjects. It runs from {known.min():.6g} to {known.max():.6g}; {trained}. Is it in "
                "another unit?"
            )
        if len(ids := cells.index[self.implausible(cells)].tolist()):
            return f"The covariate {self.name!r} is implausible for the subjects {listed(ids)}: {trained}."
        return ""

    def _numbers(self, cells: pd.Series) -> Array:
        if isinstance(cells.dtype, pd.CategoricalDtype) and cells.notna().any():
            levels = listed(cells.dropna().unique().tolist())
            raise ValueError(f"The covariate {self.name!r} has the levels {levels}, but was a number in training.")
        return cells.to_numpy(float) if cells.notna().any() else np.full(len(cells), np.nan)


@dataclass(frozen=True)
class LevelCoding(Stored):
    """A column of 0 or 1 for each level but the first. A missing level counts as the training shares."""

    name: str
    levels: list[str]  # that some training subject had
    shares: Array
    unseen: list[str]  # the other categories of the training column

    @classmethod
    def of(cls, cells: pd.Series) -> "LevelCoding":
        counts = cells.value_counts(sort=False)
        seen = counts[counts > 0]
        if len(seen) > MAX_LEVELS:
            raise SizeLimitError(
                f"The covariate {cells.name!r} has {len(seen):,} levels, such as {listed(seen.index.tolist())}; the "
                f"limit is {MAX_LEVELS}. Merge its rare levels, or leave it out."
            )
        shares = seen.to_numpy(float) / seen.sum()
        return cls(str(cells.name), seen.index.tolist(), shares, counts.index[counts == 0].tolist())

    def check(self) -> None:
        if self.shares.shape != (len(self.levels),):
            raise ValueError("The levels and their shares are inconsistent.")

    @property
    def column_names(self) -> list[str]:
        return [f"{self.name}_{level}" for level in self.levels[1:]]

    def columns(self, cells: pd.Series) -> Array:
        rows = np.vstack([np.eye(len(self.levels)), self.shares])
        return rows[self._places(cells), 1:]

    in_own_unit = columns

    def implausible(self, cells: pd.Series) -> Array:
        return (self._places(cells) < 0) & cells.notna().to_numpy()

    def difference(self, cells: pd.Series) -> str:
        if not (is_unseen := self.implausible(cells)).any():
            return ""
        return (
            f"No training subject had {self.name} {listed(cells[is_unseen].unique().tolist())}, so it counts as "
            f"missing for the subjects {listed(cells.index[is_unseen].tolist())}."
        )

    def _places(self, cells: pd.Series) -> Array:
        """(n,) among `levels`, or -1."""
        if not isinstance(cells.dtype, pd.CategoricalDtype) and cells.notna().any():
            raise ValueError(
                f"The covariate {self.name!r} holds numbers, but had the levels {listed(self.levels)} in training. "
                'Make the column a category with astype("category").'
            )
        if (foreign := cells.notna() & ~cells.isin(self.levels + self.unseen)).any():
            subject, level = next(iter(cells[foreign].items()))
            raise ValueError(
                f"Subject {subject!r} has {self.name} {level!r}, a level that the model does not know. It knows "
                f"{listed(self.levels, _LISTED_LEVELS)}. Correct it, or make it missing."
            )
        return pd.Index(self.levels, dtype=object).get_indexer(cells.astype(object))


Coding = NumberCoding | LevelCoding


def coding_of(cells: pd.Series) -> Coding:
    """From the training subjects' values, indexed by their ids."""
    if cells.nunique() == 1:
        warn(f"The covariate {cells.name!r} is the same for all training subjects, and tells nothing.", DataWarning)
    return LevelCoding.of(cells) if isinstance(cells.dtype, pd.CategoricalDtype) else NumberCoding.of(cells)
