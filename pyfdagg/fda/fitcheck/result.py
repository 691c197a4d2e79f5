"""What the fit check found, and what it recommends."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from ..._stored import Stored
from .methods import SLOPE, YOURS, Estimator, flags_of

# A method is clearly worse than the best at the first ratio of errors, and at the second if chance cannot explain it.
_FAR_WORSE, _WORSE, _STANDARD_ERRORS = 1.25, 1.05, 2.0
_COVERAGE_SHORTFALL = 0.05  # intervals may cover this much less than they claim


@dataclass(frozen=True, repr=False)
class FitCheck(Stored):
    """What `check_fit` found. Printing it gives the table and the recommendation.

    Attributes
    ----------
    visits : a row per method and hidden visit: method, id, time, value, fitted, lower, upper.
    estimators : by method, unfitted; None for the random slope.
    failures : by method, why it could not be checked.
    notes : how the curves were sampled or thinned, if they were.
    marker : of a cohort, the one that was checked, which `flags` then names.
    """

    level: float
    visits: pd.DataFrame
    estimators: dict[str, Estimator | None]
    failures: dict[str, str]
    notes: list[str]
    marker: str | None = None

    @cached_property
    def table(self) -> pd.DataFrame:
        """By method: the root mean square `error`, and the intervals' `coverage` and mean `width`; or NaN."""
        visits = self.visits
        each = {
            "error": (visits["fitted"] - visits["value"]) ** 2,
            "coverage": visits["value"].between(visits["lower"], visits["upper"]).astype(float),
            "width": visits["upper"] - visits["lower"],
        }
        means = pd.DataFrame(each).groupby(visits["method"]).mean().reindex(list(self.estimators))
        return means.assign(error=np.sqrt(means["error"])).rename_axis("method")

    @cached_property
    def choice(self) -> str:
        """The recommended method: yours, unless it is clearly worse than another or its intervals fall short."""
        ranked = self._ranked
        sound = [name for name in ranked if self._covers(name) and not self._is_worse(name, ranked[0])]
        return YOURS if YOURS in sound else (sound or ranked)[0]

    @property
    def recommended(self) -> Estimator:
        """The estimator of the recommended method, unfitted."""
        estimator = self.estimators[self.choice]
        assert estimator is not None
        return estimator

    @property
    def flags(self) -> str:
        """The flags that give the recommended method on the command line."""
        return flags_of(self.recommended, self.marker)

    @property
    def passed(self) -> bool:
        """Whether your settings are the ones to use, and their intervals hold."""
        return self.choice == YOURS and self._covers(YOURS)

    @property
    def recommendation(self) -> str:
        """A few sentences that say which settings to use, and why."""
        error, coverage, _ = self.table.loc[self.choice]
        found = f"on held-out visits the error is {error:.3g}, and {self.level * 100:g}% intervals cover {coverage:.0%}"
        if self.choice == YOURS:
            flags = f" ({self.flags})" if self.flags else ""
            sentences = [f"Keep your settings{flags}: {found}. No alternative is clearly better."]
        else:
            python = " ".join(repr(self.recommended).split())
            sentences = [self._fault(), f"Use {self.flags} instead (in Python, {python}): {found}."]
        if not self._covers(self.choice):
            sentences.append("Those intervals are too narrow, so do not rely on them.")
            if holding := [name for name in self._ranked if self._covers(name)]:
                sentences.append(f"Those of {holding[0]} hold, at a larger error.")
        if SLOPE not in self.failures and self._is_worse(self.choice, SLOPE):
            sentences.append("A plain random-slope mixed model predicts better still.")
        return " ".join(sentences)

    @property
    def description(self) -> str:
        """What was done, for a reader of the table."""
        one = self.visits[self.visits["method"] == self.choice]
        done = (
            f"{len(one):,} visits of {one['id'].nunique():,} subjects were hidden, one at a time, and each was "
            "predicted from the subject's other visits by a fit to other subjects. The error is a root mean square."
        )
        failed = [f"The check of {name} failed: {why}" for name, why in self.failures.items() if name != YOURS]
        return " ".join([done, *self.notes, *failed])

    def rows(self) -> list[tuple[str, ...]]:
        """Return `table` as rows of text, with its header first."""
        rows: list[tuple[str, ...]] = [
            ("method", "error", f"coverage of {self.level * 100:g}% intervals", "mean width")
        ]
        for name, error, coverage, width in self.table.itertuples():
            cells = ("failed", "", "") if name in self.failures else (f"{error:.4g}", f"{coverage:.0%}", f"{width:.4g}")
            rows.append((name, *cells))
        return rows

    def __repr__(self) -> str:
        return "\n".join([self.description, aligned(self.rows()), self.recommendation])

    @property
    def _ranked(self) -> list[str]:
        """The methods that can be recommended, by their error."""
        return list(self.table["error"].drop(SLOPE).dropna().sort_values(kind="stable").index)

    def _covers(self, name: str) -> bool:
        return bool(self.table.loc[name, "coverage"] >= self.level - _COVERAGE_SHORTFALL)

    def _is_worse(self, name: str, other: str) -> bool:
        ours, theirs = self.table.loc[[name, other], "error"]
        gaps = self._squares_by_subject(name) - self._squares_by_subject(other)
        is_clear = gaps.mean() > _STANDARD_ERRORS * gaps.sem()
        return bool(ours > (_WORSE if is_clear else _FAR_WORSE) * theirs)

    def _squares_by_subject(self, name: str) -> pd.Series:
        one = self.visits[self.visits["method"] == name]
        return ((one["fitted"] - one["value"]) ** 2).groupby(pd.factorize(one["id"])[0]).sum()

    def _fault(self) -> str:
        if YOURS in self.failures:
            return f"Your settings could not be checked, as a fit to most subjects failed: {self.failures[YOURS]}"
        error, coverage, _ = self.table.loc[YOURS]
        faults = []
        if self._is_worse(YOURS, self._ranked[0]) or self._covers(YOURS):
            faults.append(f"their error is {error / self.table.loc[self._ranked[0], 'error']:,.2f} times the best")
        if not self._covers(YOURS):
            faults.append(f"their {self.level * 100:g}% intervals cover only {coverage:.0%} of visits")
        return f"Your settings do not fit these curves well: {', and '.join(faults)}."


def aligned(rows: list[tuple[str, ...]]) -> str:
    """A table as text: the names on the left, and the figures right-aligned."""
    first, *widths = (max(map(len, column)) for column in zip(*rows))
    return "\n".join("  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in rows)
