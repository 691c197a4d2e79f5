"""The columns of a table as R's vectors, and those of new rows as the training rows had them."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from ...data.foreign_tables import LEVELS_SORTED
from ...errors import unknown, warn
from ..values.from_python import Converter, Labels, Unconvertible
from ..values.origins import COLUMN_TYPES
from ..values.times import SECONDS
from ..values.value import NA_INTEGER, NA_INTEGER64, Kind, RValue, level_name, strings, tidy_nans
from . import vectors as v
from .functions import dates
from .functions.factors import TRAINED_LEVELS

_MOMENTS = {v.DATES, v.INSTANTS}


class Columns(Mapping[str, RValue]):
    """Those of a DataFrame, each converted when it is first used. With `quiet`, no choice is warned of."""

    def __init__(self, frame: pd.DataFrame, quiet: bool = False) -> None:
        self._frame, self._quiet = frame, quiet
        self._labels = {str(label): label for label in frame.columns}
        self._converted: dict[str, RValue] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._labels)

    def __len__(self) -> int:
        return len(self._labels)

    def __contains__(self, name: object) -> bool:
        return name in self._labels

    def __getitem__(self, name: str) -> RValue:
        if name not in self._converted:
            column = self._frame[self._labels[name]]
            if isinstance(column, pd.DataFrame):
                raise ValueError(f"The data has more than one column called {name!r}.")
            self._converted[name] = self._convert(column, name)
        return self._converted[name]

    def _convert(self, column: pd.Series, name: str) -> RValue:
        if column.dtype.kind in "fiu":
            numbers = column.to_numpy(float, na_value=np.nan)
            is_integer = column.dtype.kind != "f" and not (np.abs(numbers) >= -NA_INTEGER).any()
            return RValue(Kind.INTEGER if is_integer else Kind.DOUBLE, numbers)
        stated = self._frame.attrs.get(COLUMN_TYPES, {}).get(name, "")
        try:
            value = _InDoubles(Labels.NONE).column(column, name, stated)
        except (ValueError, OverflowError, Unconvertible) as error:
            if column.dtype.kind not in "O" or pd.api.types.infer_dtype(column) in ("string", "datetime"):
                raise ValueError(f"Cannot use the column {name!r}: {error}.") from None
            return _as_categories(column, name)
        if value.kind == Kind.LIST:
            return _as_categories(column, name)
        if not (stated or self._quiet):
            _warn_of_whole_days(value, name)
        if name in self._frame.attrs.get(LEVELS_SORTED, ()) and not self._quiet:
            warn(
                f"The column {name!r} is a Categorical, which has no order: its levels are sorted. Cast it to an Enum."
            )
        return usable(value, name)


class _InDoubles(Converter):
    """A design holds doubles, so what is finer than they are cannot matter."""

    def instants(self, instants: pd.DatetimeIndex) -> RValue:
        return super().instants(instants.as_unit("us"))


def usable(value: RValue, name: str) -> RValue:
    """A column of R's, if a formula can compute with it."""
    if value.inherits("integer64"):
        whole = value.data.view(np.int64)
        return v.doubles(np.where(whole == NA_INTEGER64, np.nan, whole))
    if not v.sort_of(value):
        raise ValueError(f"The column {name!r} is of R's type {value.kind.name.lower()}, which a formula cannot use.")
    attributes = {key: part for key, part in value.attributes.items() if key not in ("names", *v.SHAPE)}
    plain = RValue(value.kind, tidy_nans(value.data) if value.kind == Kind.DOUBLE else value.data, attributes)
    return v.shaped_like(plain, value) if len(value.shape) > 1 else plain


def _as_categories(column: pd.Series, name: str) -> RValue:
    types = ", ".join(sorted({type(item).__name__ for item in column.dropna()}))
    try:
        categories = pd.Categorical(column)
    except TypeError:
        raise ValueError(f"The column {name!r} holds values of the type {types}, which a formula cannot use.") from None
    warn(f"The column {name!r} holds values of the type {types}, and is taken as a factor. Convert it to choose.")
    return v.factor(*v.merged(categories.codes, [level_name(level) for level in categories.categories]))


def _warn_of_whole_days(value: RValue, name: str) -> None:
    """pandas has no type for days, so a column that R would count in days looks like one that it counts in seconds."""
    sort = v.sort_of(value)
    if sort in (v.INSTANTS, v.DURATIONS) and dates.unit_of(value) == "secs":
        known = value.data[~np.isnan(value.data)]
        if known.any() and not (known % SECONDS["days"]).any():
            what, days = ("POSIXct", ".dt.date") if sort == v.INSTANTS else ("a difftime", ".dt.days")
            warn(f"The column {name!r} holds whole days, but counts in seconds, as {what}. For days, pass its {days}.")


def as_in_training(value: RValue, trained: RValue, name: str) -> RValue:
    """A column of new rows, with the levels or the unit of the same column in the fit."""
    sort, wanted = v.sort_of(value), v.sort_of(trained)
    if wanted == v.FACTOR:
        return _with_levels(value, trained, name)
    if wanted == v.TEXT:
        return strings(v.as_text(value))
    if v.is_missing(value).all():
        return RValue(trained.kind, np.full(len(value.data), np.nan), trained.attributes)
    if wanted in v.TIMES and (sort == wanted or {sort, wanted} == _MOMENTS):
        return dates.with_numbers(dates.counted_in(dates.unit_of(trained), value), trained)
    if {sort, wanted} <= {v.NUMBERS, v.TRUTHS}:
        is_whole = trained.kind == Kind.INTEGER and not np.nan_to_num(value.data % 1).any()
        is_truth = trained.kind == Kind.LOGICAL and np.isin(np.nan_to_num(value.data), (0, 1)).all()
        return RValue(trained.kind if is_whole or is_truth else Kind.DOUBLE, value.data, value.attributes)
    raise ValueError(f"The column {name!r} held {wanted} in the fit, but holds {sort} here.")


def _with_levels(value: RValue, trained: RValue, name: str) -> RValue:
    """A level that the fit did not have is added, and is an error only where it needs a coefficient or a place."""
    levels, (places, labels) = trained.labels("levels"), v.distinct(value)
    if value.kind == Kind.DOUBLE and v.sort_of(value) == v.NUMBERS:  # categories are spelled as Python's numbers
        labels = [label if label in (None, *levels) else level_name(float(label or "")) for label in labels]
    new = [label for label in labels if label is not None and label not in levels]
    if new and trained.inherits("ordered"):
        raise unknown(f"level of {name}", new[0], levels, in_data=True)
    found = v.factor(v.positions(labels, [*levels, *new])[places], [*levels, *new], trained.inherits("ordered"))
    return found.with_attributes({TRAINED_LEVELS: strings(levels)}) if new else found
