"""Subjects with several markers, each seen at its own times, and with baseline covariates."""

import functools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._numeric import Array
from .._stored import Stored
from ..errors import DataWarning, about, listed, require_choice, unknown, warn
from .covariates import level_text, one_for_each, typed
from .curves import (
    Curve,
    Curves,
    are_counted,
    as_curves,
    as_floats,
    assembled,
    has_default_index,
    offsets_from,
    subjects_of,
)
from .foreign_tables import ForeignTable, FunctionalData, TableLike, as_frame

Names = str | Iterable[str]


class Cohort(Stored):
    """Markers and baseline covariates of the same subjects. Build it with `from_long` or `from_curves`.

    A subject may lack any marker or covariate. An index, a slice, a mask or an array of indices chooses subjects,
    and gives a `Cohort`.

    Attributes
    ----------
    ids : (n,) subject ids. Labels must be in this order.
    markers : the markers' names.
    covariates : a table with a row for each subject. Its columns are floats, or categories of text.

    Examples
    --------
    >>> rows = {"id": [1, 1, 2], "time": [0, 1, 0], "bili": [1.1, 1.4, 0.8], "albumin": [3.5, 3.4, None]}
    >>> X = Cohort.from_long(rows | {"sex": ["f", "f", "m"]}, values=["bili", "albumin"], covariates=["sex"])
    >>> X
    Cohort(2 subjects; markers bili, albumin; covariates sex)
    >>> X.has("albumin")
    array([ True, False])
    """

    _markers: dict[str, Curves]
    _covariates: dict[str, Any]

    def __init__(self, ids: Array, markers: Mapping[str, Curves], covariates: Mapping[str, Any]) -> None:
        """Wrap parts that are already valid. Each marker has a curve for every subject, which may be empty."""
        self.ids, self._markers, self._covariates = np.asarray(ids).view(), dict(markers), dict(covariates)
        self.ids.flags.writeable = False  # the markers hold the same ids
        if not self._markers:
            raise ValueError("A cohort needs at least one marker.")
        if twice := [name for name in self._covariates if name in self._markers]:
            raise ValueError(f"{twice[0]!r} is the name of both a marker and a covariate.")

    @classmethod
    def from_long(
        cls,
        frame: TableLike,
        id: str = "id",
        time: str = "time",
        values: Names = "value",
        covariates: Names = (),
        *,
        marker: str | None = None,
        markers: Names | None = None,
        repeats: str = "error",
    ) -> "Cohort":
        """Return the cohort in a table that has one row for each visit, or for each measurement.

        Subjects keep the order of their first rows.

        Parameters
        ----------
        frame : a table of pandas, polars or Arrow, or a dict of columns.
        id, time : the headings of the columns that hold the subject and the time. Dates become days since 1970.
        values : the heading of each marker's column.
        covariates : columns with one value for each subject, in any or all of its rows. Numbers count as numbers;
            text, True/False and categories as levels.
        marker : the column that names each row's marker, if they are stacked in one column of `values`.
        markers : those of the stacked markers to keep. One that no row has is kept too, with no observation.
        repeats : what to do if a subject has the same time twice for one marker: "error" refuses it, and "mean"
            averages the values.
        """
        frame, value_columns, covariate_columns = as_frame(frame), _names(values), _names(covariates)
        _require_columns(frame, [id, time, *value_columns, *covariate_columns, *([] if marker is None else [marker])])
        subject, ids = subjects_of(frame, id)
        times = as_floats(frame[time], f"The times in column {time!r}", dates=True, subjects=frame[id])
        everywhere = np.ones(len(frame), dtype=bool)
        if marker is not None:
            places = _stacked(frame, marker, markers, value_columns)
        elif markers is not None:
            raise ValueError("markers chooses among stacked markers; name their column with marker, or use values.")
        else:
            places = {str(column): (column, everywhere) for column in value_columns}

        found = {}
        for name, (column, rows) in places.items():
            with about(name):
                numbers = as_floats(frame[column][rows], f"The values in column {column!r}", subjects=frame[id][rows])
                found[name] = assembled(subject[rows], times[rows], numbers, ids, repeats, may_be_empty=True)
        baseline = {}
        for column in covariate_columns:
            contradiction = functools.partial(_contradiction, frame[column], frame[id])
            baseline[str(column)] = one_for_each(typed(frame[column], column), subject, len(ids), contradiction)
        return cls(ids, found, baseline)

    @classmethod
    def from_curves(
        cls,
        markers: Mapping[
            str, "Curves | Cohort | Sequence[Curve] | FunctionalData | pd.DataFrame | ForeignTable | ArrayLike"
        ],
        covariates: TableLike | None = None,
    ) -> "Cohort":
        """Return the cohort made from `markers`, a dict from each marker's name to its curves.

        The curves are matched by their ids, and subjects keep the order in which the markers first have them.
        `covariates` is a table with the ids as its index, or in a column "id". It must have a row for every subject.
        """
        if not isinstance(markers, Mapping) or not markers:
            raise ValueError('markers must be a dict of at least one marker, as in {"bili": curves}.')
        given = {}
        for name, curves in markers.items():
            with about(str(name)):
                given[str(name)] = as_curves(curves)
        ids = next(iter(given.values())).ids
        if any(curves.ids.tolist() != ids.tolist() for curves in given.values()):
            ids = _all_ids(given)
            given = {name: padded(curves, ids) for name, curves in given.items()}
        table = pd.DataFrame() if covariates is None else _rows_for(ids, as_frame(covariates))
        _require_columns(table, list(table.columns))
        return cls(ids, given, {str(name): typed(column, str(name)) for name, column in table.items()})

    @property
    def markers(self) -> tuple[str, ...]:
        """The names of the markers."""
        return tuple(self._markers)

    @property
    def covariates(self) -> pd.DataFrame:
        """A copy of the covariates, as a table with the subjects' ids as its index."""
        return pd.DataFrame(self._covariates, pd.Index(self.ids.tolist(), name="id"), copy=True)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the markers, and then of the covariates."""
        return (*self._markers, *self._covariates)

    @property
    def shape(self) -> tuple[int]:
        """``(n,)``; it tells scikit-learn to index with arrays."""
        return (len(self),)

    def has(self, name: str) -> Array:
        """Return, for each subject, whether it has any value of the marker or covariate called `name`."""
        require_choice("marker or covariate", name, self.names)
        return self._markers[name].counts > 0 if name in self._markers else ~pd.isna(self._covariates[name])

    def curves(self, name: str, *, everyone: bool = False) -> Curves:
        """Return the curves of the marker called `name`, for the subjects that have it.

        With `everyone`, the other subjects are included too, each with an empty curve.
        """
        require_choice("marker", name, self.markers)
        has = self.has(name)
        return self._markers[name] if everyone or has.all() else self._markers[name][has]

    def select(self, names: Names) -> "Cohort":
        """Return a cohort of the same subjects, with only the markers and covariates in `names`."""
        for name in (names := _names(names)):
            require_choice("marker or covariate", name, self.names)
        markers = {name: self._markers[name] for name in names if name in self._markers}
        return Cohort(self.ids, markers, {name: self._covariates[name] for name in names if name not in markers})

    def mapped(self, change: Callable[[Curves], Curves]) -> "Cohort":
        """Return a cohort in which the function `change` has been applied to each marker's curves.

        The function gets a curve for every subject, and some may be empty.
        """
        return Cohort(self.ids, {name: change(curves) for name, curves in self._markers.items()}, self._covariates)

    def to_lists(self) -> dict[str, Any]:
        """Return the cohort as R gets it: a dict of "markers" and "covariates".

        Each marker has "times" and "values", which are lists with an array for every subject.
        """
        markers = {name: dict(zip(("times", "values"), curves.to_lists())) for name, curves in self._markers.items()}
        return {"markers": markers, "covariates": {name: cells.copy() for name, cells in self._covariates.items()}}

    def to_long(self) -> pd.DataFrame:
        """Return a table with a row for each subject and time, and a column for each marker and covariate.

        A subject with no observation has one row, without a time.
        """
        if clashing := [name for name in self.names if name in ("id", "time")]:
            raise ValueError(f"The table has a column {clashing[0]!r} of its own, so no marker or covariate can.")
        places, columns = np.arange(len(self)), {}
        for name, curves in self._markers.items():
            visits = pd.MultiIndex.from_arrays([np.repeat(places, curves.counts), curves.times], names=["id", "time"])
            columns[name] = pd.Series(curves.values, visits)
        table = pd.concat(columns, axis=1).reset_index()
        if len(unseen := np.setdiff1d(places, table["id"])):
            table = pd.concat([table, pd.DataFrame({"id": unseen})])
        table = table.sort_values(["id", "time"], ignore_index=True)
        subject = table["id"].to_numpy(int)
        table["id"] = pd.Series(self.ids[subject], dtype=object).infer_objects()
        for name, cells in self._covariates.items():
            table[name] = cells[subject]
        return table

    def __len__(self) -> int:
        return len(self.ids)

    def __iter__(self) -> Iterator["Cohort"]:
        return (self[i] for i in range(len(self)))

    def __getitem__(self, key: Any) -> "Cohort":
        if isinstance(key, tuple) and len(key) == 2 and key[1] is Ellipsis:
            key = key[0]
        if isinstance(key, str) or (isinstance(key, list) and key and isinstance(key[0], str)):
            raise TypeError("An index chooses subjects by position. For markers, use curves(name) or select(names).")
        chosen = np.atleast_1d(np.arange(len(self))[key])
        markers = {name: curves[chosen] for name, curves in self._markers.items()}
        return Cohort(self.ids[chosen], markers, {name: cells[chosen] for name, cells in self._covariates.items()})

    def __repr__(self) -> str:
        covariates = f"; covariates {', '.join(self._covariates)}" if self._covariates else ""
        return f"Cohort({len(self)} subjects; markers {', '.join(self._markers)}{covariates})"

    def as_curves(self) -> Curves:
        """Return the cohort's only marker as `Curves`.

        This raises a ValueError if there is another marker or a covariate, or if a subject lacks the marker.
        """
        if not self.is_one_marker:
            raise ValueError(
                f"This takes the curves of one marker, which every subject has, and not a {self!r}. Choose one with "
                f"X.curves({self.markers[0]!r}), or find the components of all with CohortFPCA."
            )
        return self.curves(self.markers[0])

    @property
    def is_one_marker(self) -> bool:
        """Whether `as_curves` would lose nothing."""
        return len(self.names) == 1 and bool(self.has(self.markers[0]).all())


def as_cohort(data: Any, name: str = "value") -> Cohort:
    """Curves become a cohort of the one marker `name`."""
    if not isinstance(data, Cohort):
        curves = as_curves(data)
        return Cohort(curves.ids, {name: curves}, {})
    if not len(data):
        raise ValueError("There are no subjects.")
    return data


def padded(curves: Curves, ids: Array) -> Curves:
    """In the order of `ids`, with an empty curve for each that it lacks."""
    places = pd.Index(ids, dtype=object).get_indexer(pd.Index(curves.ids, dtype=object))
    ordered, counts = curves[np.argsort(places)], np.zeros(len(ids), dtype=np.int64)
    counts[places] = curves.counts
    return Curves(ordered.times, ordered.values, offsets_from(counts), ids)


def _names(given: Any) -> list[Any]:
    return [given] if isinstance(given, str) or not isinstance(given, Iterable) else list(given)


def _require_columns(frame: pd.DataFrame, columns: list[Any]) -> None:
    for column in columns:
        if column not in frame.columns:
            raise unknown("column", column, frame.columns)
        if (count := list(frame.columns).count(column)) > 1:
            raise ValueError(f"{count} columns are called {column!r}. Rename all but one.")
        if columns.count(column) > 1:
            raise ValueError(f"The column {column!r} is named twice, but can play only one role.")


def _stacked(frame: pd.DataFrame, marker: str, kept: Names | None, values: list[Any]) -> dict[str, tuple[Any, Array]]:
    """By marker: the column of its values, and a mask of its rows."""
    if len(values) != 1:
        raise ValueError(f"Stacked markers have one column of values, but {len(values)} were named.")
    codes, distinct = pd.factorize(frame[marker])
    if (nameless := (codes < 0) & frame[values[0]].notna().to_numpy()).any():
        raise ValueError(f"Row {frame.index[nameless.argmax()]} has a value but no marker in column {marker!r}.")
    texts = np.array([level_text(name) for name in distinct], dtype=object)
    names = texts if kept is None else map(level_text, _names(kept))
    return {name: (values[0], np.isin(codes, np.flatnonzero(texts == name))) for name in names}


def _contradiction(column: pd.Series, ids: pd.Series, row: int, earlier: int) -> ValueError:
    cells = column.iloc[[row, earlier]].tolist()
    return ValueError(
        f"Row {column.index[row]}, subject {ids.tolist()[row]!r}: the covariate {column.name!r} is {cells[0]!r}, but "
        f"{cells[1]!r} in row {column.index[earlier]}. A covariate has one value for each subject; what changes over "
        "time is a marker."
    )


def _all_ids(markers: dict[str, Curves]) -> Array:
    if all(curves.ids.tolist() == list(range(len(curves))) for curves in markers.values()):
        raise ValueError("The markers have different numbers of subjects, and ids that only count them. Give real ids.")
    own = {name: set(curves.ids) for name, curves in markers.items()}
    for name, curves in markers.items():
        if len(own[name]) < len(curves):
            twice = curves.ids[pd.Index(curves.ids, dtype=object).duplicated()][0]
            raise ValueError(f"Markers are matched by id, but {name!r} has the subject {twice!r} twice.")
        if all(own[name].isdisjoint(ids) for other, ids in own.items() if other != name):
            raise ValueError(
                f"No other marker has any subject of {name!r}, whose ids are {listed(curves.ids.tolist())}."
            )
    counted = [name for name, curves in markers.items() if are_counted(curves.ids)]
    if 0 < len(counted) < len(markers):
        warn(f"Markers are matched by id, but {counted[0]!r} was given none, so has the ids 0, 1, 2, ...", DataWarning)
    return pd.unique(np.concatenate([curves.ids for curves in markers.values()]))


def _rows_for(ids: Array, table: pd.DataFrame) -> pd.DataFrame:
    table = table.set_index("id") if "id" in table.columns else table
    if has_default_index(table) and ids.tolist() != list(table.index):
        raise ValueError('The covariates need the ids of their subjects, as the index or in a column "id".')
    if table.index.has_duplicates:
        raise ValueError(
            f"The covariates have the subject {table.index[table.index.duplicated()].tolist()[0]!r} twice."
        )
    places = table.index.astype(object).get_indexer(pd.Index(ids, dtype=object))
    if (places < 0).any():
        raise ValueError(f"The covariates have no row for the subjects {listed(ids[places < 0].tolist())}.")
    return table.iloc[places]
