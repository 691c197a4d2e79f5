"""Ragged curves as flat times, values and offsets. All validation of curves happens here, once."""

import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._numeric import Array
from .._stored import Stored
from ..errors import require_choice, unknown
from .foreign_tables import TableLike, as_frame, headings_of, is_foreign_table


class Counted(Stored, int):
    """The id of a subject that was given none: its place among the curves that it came with."""


def counted_ids(n: int) -> Array:
    return np.fromiter(map(Counted, range(n)), dtype=object, count=n)


def are_counted(ids: Array) -> bool:
    return all(isinstance(id, Counted) for id in ids)


@dataclass(frozen=True, eq=False)
class Curve(Stored):
    """One subject's observations, in time order."""

    id: Any
    times: Array
    values: Array


class Curves(Stored):
    """Curves observed at their own times. Build them with `from_lists`, `from_long` or `from_wide`.

    Each curve is sorted by time, and a NaN time or value counts as unobserved. An integer index gives a `Curve`;
    a slice, a mask or an array of indices gives `Curves`.

    Attributes
    ----------
    times, values : (n_observations,) read-only arrays, curve after curve.
    offsets : (n_curves + 1,) curve i is ``offsets[i]:offsets[i + 1]``.
    ids : (n_curves,) subject ids; 0, 1, 2, ... if none were given.

    Examples
    --------
    >>> X = Curves.from_lists([[2, 1], [5]], [[0.2, 0.1], [0.5]], ids=["a", "b"])
    >>> X
    Curves(2 curves, 3 observations, times 1 to 5)
    >>> X[0].values
    array([0.1, 0.2])
    """

    _may_repeat = False  # whether a subject can have the same time twice

    def __init__(self, times: Array, values: Array, offsets: Array, ids: Array) -> None:
        """Wrap arrays that are already valid; the `from_*` constructors check theirs."""
        self.times, self.values, self.offsets, self.ids = times, values, offsets, ids
        self._freeze()

    @classmethod
    def from_lists(
        cls,
        times: Iterable[ArrayLike],
        values: Iterable[ArrayLike],
        ids: Iterable[object] | None = None,
        *,
        repeats: str = "error",
    ) -> "Curves":
        """Return the curves made from one sequence of times and one of values for each subject.

        Parameters
        ----------
        times : a sequence for each subject, in any order. Dates become days since 1970.
        values : a sequence for each subject, as long as its times.
        ids : an id for each subject; by default 0, 1, 2, ...
        repeats : what to do if a subject has the same time twice: "error" refuses it, and "mean" averages the
            values. "keep" keeps both, and only the cross-covariances take such curves.
        """
        given_times, given_values = list(times), list(values)
        if len(given_times) != len(given_values):
            raise ValueError(f"There are times for {len(given_times)} subjects but values for {len(given_values)}.")
        names, all_times, all_values = _ids(ids, len(given_times)), [], []
        for i, name in enumerate(names):
            own_times = as_floats(given_times[i], f"The times of subject {name!r}", dates=True)
            own_values = as_floats(given_values[i], f"The values of subject {name!r}")
            if own_times.ndim != 1 or own_values.ndim != 1:
                raise ValueError(f"Subject {name!r} needs a flat sequence of times and one of values.")
            if len(own_times) != len(own_values):
                raise ValueError(f"Subject {name!r} has {len(own_times)} times but {len(own_values)} values.")
            all_times.append(own_times)
            all_values.append(own_values)
        subject = np.repeat(np.arange(len(names)), [len(t) for t in all_times])
        return assembled(
            subject, np.concatenate([[], *all_times]), np.concatenate([[], *all_values]), names, repeats, may_keep=True
        )

    @classmethod
    def from_long(
        cls, frame: TableLike, id: str = "id", time: str = "time", value: str = "value", *, repeats: str = "error"
    ) -> "Curves":
        """Return the curves in a table that has one row for each observation.

        Subjects keep the order of their first rows, and dates become days since 1970.

        Parameters
        ----------
        frame : a table of pandas, polars or Arrow, or a dict of columns.
        id, time, value : the headings of the columns that hold the subject, the time and the measurement.
        repeats : what to do if a subject has the same time twice: "error" refuses it, and "mean" averages the
            values. "keep" keeps both, and only the cross-covariances take such curves.
        """
        frame = as_frame(frame)
        if isinstance(value, list):
            raise ValueError("Curves have one column of values. For several, use Cohort.from_long.")
        for column in (id, time, value):
            if column not in frame.columns:
                raise unknown("column", column, frame.columns)
        subject, names = subjects_of(frame, id)
        times = as_floats(frame[time], f"The times in column {time!r}", dates=True, subjects=frame[id])
        values = as_floats(frame[value], f"The values in column {value!r}", subjects=frame[id])
        return assembled(subject, times, values, names, repeats, may_keep=True)

    @classmethod
    def from_wide(
        cls,
        matrix: TableLike | ArrayLike,
        times: ArrayLike | None = None,
        ids: Iterable[object] | str | None = None,
        *,
        repeats: str = "error",
    ) -> "Curves":
        """Return the curves in a matrix or table that has one row for each subject.

        Parameters
        ----------
        matrix : the values, with NaN where there is no observation.
        times : an entry for each column, or an array with the shape of `matrix`. The default is a table's headings,
            or else 0, 1, 2, ...
        ids : an id for each row, or the heading of the column that holds them. The default is a DataFrame's index,
            or else 0, 1, 2, ...
        repeats : what to do if a subject has the same time twice: "error" refuses it, and "mean" averages the
            values. "keep" keeps both, and only the cross-covariances take such curves.
        """
        if has_headings(matrix):
            matrix = as_frame(matrix)
            if isinstance(ids, str) and ids in matrix.columns:
                matrix, ids = matrix.set_index(ids), None
        if isinstance(matrix, pd.DataFrame):
            ids = matrix.index if ids is None and not has_default_index(matrix) else ids
            if times is None:
                times = as_floats(matrix.columns, "The column labels (for a long table use Curves.from_long)", True)
        values = as_floats(matrix, "The values")
        if values.ndim != 2:
            raise ValueError(f"A wide matrix has a row per subject and a column per time, not shape {values.shape}.")
        n, width = values.shape
        times = as_floats(np.arange(width) if times is None else times, "The times", dates=True)
        if times.shape not in ((width,), values.shape):
            raise ValueError(f"The matrix has shape {values.shape}, but the times have shape {times.shape}.")
        flat_times = np.broadcast_to(times, values.shape).ravel()
        return assembled(
            np.repeat(np.arange(n), width), flat_times, values.ravel(), _ids(ids, n), repeats, may_keep=True
        )

    @property
    def counts(self) -> Array:
        """The number of observations of each curve, with shape (n_curves,)."""
        return np.diff(self.offsets)

    @property
    def shape(self) -> tuple[int]:
        """``(n_curves,)``; it tells scikit-learn to index with arrays."""
        return (len(self),)

    def to_lists(self) -> tuple[list[Array], list[Array]]:
        """Return a list of each subject's times and a list of its values, which are fdapace's `Lt` and `Ly`."""
        return np.split(self.times, self.offsets[1:-1]), np.split(self.values, self.offsets[1:-1])

    def to_long(self) -> pd.DataFrame:
        """Return a table with a row for each observation, and the columns id, time and value."""
        return pd.DataFrame({"id": np.repeat(self.ids, self.counts), "time": self.times, "value": self.values})

    def __len__(self) -> int:
        return len(self.ids)

    def __iter__(self) -> Iterator[Curve]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, tuple) and len(key) == 2 and key[1] is Ellipsis:
            key = key[0]
        if isinstance(key, int | np.integer):
            i = range(len(self))[key]
            rows = slice(self.offsets[i], self.offsets[i + 1])
            return Curve(self.ids[i], self.times[rows], self.values[rows])
        chosen = np.arange(len(self))[key]
        counts = self.counts[chosen]
        offsets = offsets_from(counts)
        taken = np.repeat(self.offsets[chosen] - offsets[:-1], counts) + np.arange(offsets[-1])
        part = Curves(self.times[taken], self.values[taken], offsets, self.ids[chosen])
        if self._may_repeat:
            part._may_repeat = True
        return part

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._freeze()

    def _freeze(self) -> None:
        for array in (self.times, self.values, self.offsets, self.ids):
            array.flags.writeable = False

    def __repr__(self) -> str:
        span = f", times {self.times.min():g} to {self.times.max():g}" if len(self.times) else ""
        return f"Curves({len(self)} curves, {len(self.times)} observations{span})"


def subjects_of(frame: pd.DataFrame, id: str) -> tuple[Array, Array]:
    """Each row's place among the ids, and those ids in the order of their first rows."""
    subject, found = pd.factorize(frame[id])
    if (subject < 0).any():
        raise ValueError(f"Row {frame.index[np.argmin(subject)]} has no subject id in column {id!r}.")
    return subject, _ids(found, len(found))


def offsets_from(counts: Array) -> Array:
    offsets = np.zeros(len(counts) + 1, dtype=np.int64)
    np.cumsum(counts, out=offsets[1:])
    return offsets


def has_headings(data: Any) -> bool:
    """Whether it is a table. One that polars made from a matrix, and headed column_0, column_1, ..., is a matrix."""
    if isinstance(data, pd.DataFrame) or not is_foreign_table(data):
        return isinstance(data, pd.DataFrame)
    return any(name != f"column_{j}" for j, name in enumerate(headings_of(data)))


def has_default_index(table: pd.DataFrame) -> bool:
    return table.index.name is None and table.index.equals(pd.RangeIndex(len(table)))


def as_curves(data: Any, may_repeat: bool = False) -> Curves:
    """Accept `Curves`, a list of `Curve`, scikit-fda's FDataIrregular or FDataGrid, or a wide matrix."""
    if hasattr(data, "as_curves"):  # such as a Cohort, which refuses unless it is one marker
        data = data.as_curves()
    if isinstance(data, Curves):
        if not len(data):
            raise ValueError("There are no curves.")
        if data._may_repeat and not may_repeat:
            return Curves.from_lists(*data.to_lists(), data.ids)  # which refuses the first repeat
        return data
    if hasattr(data, "dim_codomain"):
        return _from_scikit_fda(data)
    if isinstance(data, Sequence) and len(data) and isinstance(data[0], Curve):
        return Curves.from_lists([c.times for c in data], [c.values for c in data], [c.id for c in data])
    return Curves.from_wide(data)


def _from_scikit_fda(data: Any) -> Curves:
    if data.dim_domain != 1 or data.dim_codomain != 1:
        raise ValueError("Only curves with one time axis and one value are supported.")
    ids = None if None in data.sample_names else data.sample_names
    if hasattr(data, "start_indices"):
        cuts = data.start_indices[1:]
        return Curves.from_lists(np.split(data.points[:, 0], cuts), np.split(data.values[:, 0], cuts), ids)
    grid = data if hasattr(data, "data_matrix") else data.to_grid()
    return Curves.from_wide(grid.data_matrix[:, :, 0], grid.grid_points[0], ids)


def _ids(ids: Any, n: int) -> Array:
    if ids is None:
        return counted_ids(n)
    given = ids.tolist() if hasattr(ids, "tolist") else list(ids)
    if len(given) != n:
        raise ValueError(f"There are {n} subjects but {len(given)} ids.")
    return np.fromiter(given, dtype=object, count=n)


def as_floats(data: Any, what: str, dates: bool = False, subjects: Any = None) -> Array:
    try:
        array = np.ma.filled(data.astype(float), np.nan) if np.ma.isMaskedArray(data) else np.asarray(data)
    except ValueError:
        raise ValueError(f"{what} have rows of unequal length; use Curves.from_lists for ragged data.") from None
    if array.dtype.kind in "fiub":
        return array.astype(float)
    flat = array.ravel()
    kind = pd.api.types.infer_dtype(flat)
    if dates and kind in ("datetime64", "datetime", "date", "timedelta64", "timedelta"):
        spans = pd.to_timedelta(flat) if "delta" in kind else pd.to_datetime(flat, utc=True) - pd.Timestamp(0, tz="UTC")
        return np.asarray(spans / pd.Timedelta(days=1), dtype=float).reshape(array.shape)
    if array.dtype.kind in "cMm":
        raise ValueError(f"{what} must be real numbers, not {array.dtype}.")
    numbers = np.full(len(flat), np.nan)
    for i in np.flatnonzero(~pd.isna(flat)):
        try:
            numbers[i] = float(flat[i])
        except (TypeError, ValueError):
            whose = "" if subjects is None else f" (subject {subjects.tolist()[i]!r})"
            raise ValueError(f"{what} must be numbers, but one is {str(flat[i])!r}{whose}.") from None
    return numbers.reshape(array.shape)


def assembled(
    subject: Array,
    times: Array,
    values: Array,
    ids: Array,
    repeats: str,
    may_be_empty: bool = False,
    may_keep: bool = False,
) -> Curves:
    """From observations in any order. `subject` holds the place of each among `ids`."""
    require_choice("repeats", repeats, ("error", "mean", "keep") if may_keep else ("error", "mean"))
    if not len(ids):
        raise ValueError("There are no curves.")
    for what, array in (("time", times), ("value", values)):
        if np.isinf(array).any():
            raise ValueError(f"Subject {ids[subject[np.isinf(array).argmax()]]!r} has an infinite {what}.")
    observed = np.flatnonzero(~(np.isnan(times) | np.isnan(values)))
    order = observed[visit_order(subject[observed], times[observed])]
    subject, times, values = subject[order], times[order], values[order]
    again = (np.diff(subject) == 0) & (np.diff(times) == 0)
    if again.any() and repeats != "keep":
        if repeats == "error":
            i = again.argmax()
            raise ValueError(
                f"Subject {ids[subject[i]]!r} has time {times[i]:.15g} more than once. "
                'Pass repeats="mean" to average repeated times.'
            )
        starts = np.flatnonzero(np.r_[True, ~again])
        values = np.add.reduceat(values, starts) / np.diff(starts, append=len(values))
        subject, times = subject[starts], times[starts]
    counts = np.bincount(subject, minlength=len(ids))
    if not (may_be_empty or counts.all()):
        raise ValueError(f"Subject {ids[counts.argmin()]!r} has no observations: the curve is empty.")
    curves = Curves(times, values, offsets_from(counts), ids)
    if again.any() and repeats == "keep":
        curves._may_repeat = True
    return curves


def visit_order(subject: Array, times: Array) -> Array:
    """A stable order by subject and time. It is quick where each subject's times are in order already."""
    order = _stable_order(subject)
    if not ((np.diff(times[order]) < 0) & (np.diff(subject[order]) == 0)).any():
        return order
    ranks, distinct = pd.factorize(times, sort=True)
    return _stable_order(subject * len(distinct) + ranks)


def _stable_order(keys: Array) -> Array:
    """Of whole numbers from 0. With each one's place packed into it, NumPy's far quicker unstable sort will do."""
    bits = len(keys).bit_length()
    if not (np.diff(keys) < 0).any() or int(keys.max()) >= 2 ** (63 - bits):
        return np.argsort(keys, kind="stable")
    return np.sort(keys.astype(np.int64) << bits | np.arange(len(keys))) & (2**bits - 1)


def checksum(curves: Curves, weights: Array | None = None) -> int:
    """A fit keeps no data. This tells whether those that it is handed later are its own."""
    parts = [curves.times, curves.values, curves.offsets]
    if weights is not None and (weights != 1).any():
        parts.append(weights)
    total = 0
    for part in parts:
        total = zlib.crc32(np.asarray(part, dtype="<f8").tobytes(), total)
    return total
