"""Observations sorted into a list for each subject, and otherwise left as they came."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._numeric import Array, require_flag
from .._stored import Stored
from .curves import Curves, as_floats, offsets_from, visit_order


@dataclass(frozen=True, eq=False)
class CurveLists(Stored):
    """What `fpca_inputs` returns. Every function that takes `Curves` takes it.

    Unlike `Curves`, it may hold times that are out of order or repeated, and values that are NaN.
    """

    ids: Array  # (n,)
    counts: Array  # (n,) how many observations each subject has
    times: Array  # subject after subject
    values: Array

    def to_lists(self) -> tuple[list[Array], list[Array]]:
        """Return a list of each subject's times and a list of its values, which are fdapace's `Lt` and `Ly`."""
        cuts = offsets_from(self.counts)[1:-1]
        return np.split(self.times, cuts), np.split(self.values, cuts)

    def as_curves(self, repeats: str = "error") -> Curves:
        """Return `Curves`, which are in time order and without NaN. `repeats` is as in `Curves.from_lists`."""
        if not (seen := np.add.reduceat(~np.isnan(self.values), offsets_from(self.counts)[:-1])).all():
            raise ValueError(f"Subject {self.ids[seen.argmin()]} has only missing values. Pass drop_missing=True.")
        return Curves.from_lists(*self.to_lists(), self.ids, repeats=repeats)


def fpca_inputs(
    ids: ArrayLike | None,
    times: ArrayLike,
    values: ArrayLike,
    *,
    drop_missing: bool = False,
    sort: bool = False,
    deduplicate: bool = False,
) -> CurveLists:
    """Return the observations of each subject, in the order of the subjects' first rows: fdapace's `MakeFPCAInputs`.

    Use it to follow an R script step by step. `Curves.from_long` and `Curves.from_wide` do the same work with fewer
    choices to make.

    Parameters
    ----------
    ids, times, values : an entry for each observation. If `ids` is None, `values` is a matrix with a row for each
        subject and a column for each of the `times`, and the subjects are numbered from 1.
    drop_missing : leave out the rows in which any of the three is missing. Otherwise a missing id or time is refused,
        and a missing value stays. As in R, nothing is dropped from a matrix.
    sort : put each subject's observations in time order.
    deduplicate : average the values of a subject at the same time. Such a subject is also sorted.

    Examples
    --------
    >>> fpca_inputs(["b", "a", "b"], [2, 1, 1], [0.2, 0.3, 0.1], sort=True).values
    array([0.1, 0.2, 0.3])
    """
    for name, flag in {"drop_missing": drop_missing, "sort": sort, "deduplicate": deduplicate}.items():
        require_flag(name, flag)
    all_times, all_values = as_floats(times, "The times", dates=True), as_floats(values, "The values")
    if not drop_missing and np.isnan(all_times).any():
        raise ValueError(f"The time at position {np.isnan(all_times).argmax()} is missing. Pass drop_missing=True.")
    if ids is None:
        names, subject, all_times, all_values = _of_matrix(all_times, all_values)
    else:
        names, subject, all_times, all_values = _of_rows(ids, all_times, all_values, drop_missing)
    order = visit_order(subject, all_times) if sort else np.argsort(subject, kind="stable")
    subject, all_times, all_values = subject[order], all_times[order], all_values[order]
    if deduplicate:
        subject, all_times, all_values = _averaged(subject, all_times, all_values)
    return CurveLists(names, np.bincount(subject), all_times, all_values)


def _of_matrix(times: Array, values: Array) -> tuple[Array, Array, Array, Array]:
    if values.ndim != 2 or times.shape != values.shape[1:] or not values.size:
        raise ValueError(
            f"Without ids, the values must be a matrix with a column for each time, but their shape is {values.shape} "
            f"and that of the times is {times.shape}."
        )
    rows = np.arange(len(values))
    return rows + 1, np.repeat(rows, len(times)), np.tile(times, len(rows)), values.ravel()


def _of_rows(ids: Any, times: Array, values: Array, drop_missing: bool) -> tuple[Array, Array, Array, Array]:
    ids, times, values = np.atleast_1d(np.asarray(ids, dtype=object), times, values)
    if ids.ndim != 1 or not ids.shape == times.shape == values.shape:
        raise ValueError(
            f"The ids, the times and the values must be flat and of one length, but their shapes are {ids.shape}, "
            f"{times.shape} and {values.shape}."
        )
    if drop_missing:
        kept = ~(pd.isna(ids) | np.isnan(times) | np.isnan(values))
        ids, times, values = ids[kept], times[kept], values[kept]
    if pd.isna(ids).any():
        raise ValueError(f"The id at position {pd.isna(ids).argmax()} is missing. Pass drop_missing=True.")
    if not len(ids):
        raise ValueError("There are no observations.")
    subject, names = pd.factorize(ids)
    return pd.Series(names, dtype=object).infer_objects().to_numpy(), subject, times, values


def _averaged(subject: Array, times: Array, values: Array) -> tuple[Array, Array, Array]:
    """The observations are in the order of their subjects. Those of a subject without a repeat keep their order."""
    by_time = visit_order(subject, times)
    is_repeat = np.r_[False, (np.diff(subject) == 0) & (np.diff(times[by_time]) == 0)]
    order = np.where(np.isin(subject, subject[is_repeat]), by_time, np.arange(len(times)))
    starts = np.flatnonzero(~is_repeat)
    means = np.add.reduceat(values[order], starts) / np.diff(starts, append=len(times))
    return subject[starts], times[order][starts], means
