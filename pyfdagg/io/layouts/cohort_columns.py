"""Which markers and covariates to read from a file: those that the user names, or those of a model."""

import dataclasses
from dataclasses import dataclass
from typing import Self

from ...errors import FileFormatError, unknown
from ..table.columns import Column, Table
from ..table.headings import key, named
from ..table.notes import MissingFlags
from .choices import Choices
from .file_layout import FileLayout


@dataclass(frozen=True)
class Wanted:
    values: tuple[str, ...]  # the markers' columns, or the one in which they are stacked; none to find it unasked
    marker: str | None  # the column that names the stacked markers
    covariates: tuple[str, ...]
    categorical: tuple[str, ...]
    log_of: tuple[str, ...]
    known: tuple[str, ...] = ()  # a model's markers
    is_cohort: bool = True  # otherwise one column is wanted as plain curves, and no message names a marker
    per_subject: dict[str, str] = dataclasses.field(default_factory=dict)  # the columns of groups, dates and followup

    @classmethod
    def curves(cls, value: str | None) -> Self:
        return cls(() if value is None else (value,), None, (), (), (), is_cohort=False)

    def beside(self, **columns: str | None) -> Self:
        return dataclasses.replace(self, per_subject={role: name for role, name in columns.items() if name is not None})

    def settled(self, table: Table, like: FileLayout) -> Self:
        """With the table's own headings or, given a model, with the model's names."""
        if not self.is_cohort:
            return self
        covariates = (*self.covariates, *(name for name in self.categorical if named(self.covariates, name) is None))
        own = dataclasses.replace(
            self, covariates=tuple(column_for(table, name, "covariate").heading for name in covariates)
        )
        if self.marker is not None:
            own = dataclasses.replace(own, marker=column_for(table, self.marker, "marker").heading)
        own = own._as_fitted(table, like) if like.markers else own
        if own.marker is not None and len(own.values) > 1:
            raise ValueError(
                f"With --marker the values are stacked in one column, but --value names {len(own.values)}."
            )
        names = [*own.values, *own.covariates, *filter(None, [own.marker])]
        columns = [key(name) if (j := named(table.headings, name)) is None else j for name in names]
        for name, column in zip(names, columns):
            if columns.count(column) > 1:
                raise FileFormatError(f"The column {name!r} cannot play two roles.")
        return own

    def _as_fitted(self, table: Table, like: FileLayout) -> Self:
        known, covariates = like.markers, like.covariates
        marker = self.marker
        if marker is None and like.marker and named(table.headings, like.marker) is not None:
            marker = like.marker
        if marker is None and not self.values:
            _require_unstacked(table, known)
        own_values = self.values if marker or len(known) == 1 else ()
        _require_among(self.values if not own_values else (), known, "marker of the model")
        _require_among(self.covariates, covariates, "covariate of the model")
        _require_among(self.categorical, like.categorical, "categorical covariate of the model")
        for name in covariates:
            column_for(table, name, "covariate")
        values = own_values or (() if marker else known)
        log_of = (*self.log_of, *like.logged)
        return type(self)(values, marker, covariates, like.categorical, log_of, known, per_subject=self.per_subject)

    def reserved(self, value: str | None) -> tuple[str, ...]:
        """The columns that can be no id, time or label while `value` is read."""
        return (*(name for name in self.values if name != value), *self.covariates, *filter(None, [self.marker]))


def column_for(table: Table, name: str, role: str) -> Column:
    if (place := named(table.headings, name)) is None:
        raise FileFormatError(f"There is no {role} column {name!r}. {table.listing()}")
    return table.usable(place)


def _require_unstacked(table: Table, markers: tuple[str, ...]) -> None:
    if any(key(heading).startswith(key(name)) for heading in table.headings for name in markers):
        return
    for column in table.columns:
        if column.numbers is None and not set(markers).isdisjoint(column.coded.texts):
            told = f"The model's markers are stacked in the column {column.heading!r}; say so with --marker."
            raise MissingFlags(told, [("--marker", column.heading)])


def codes_about(name: str, choices: Choices, names: tuple[str, ...]) -> dict[str, str]:
    """For one of the markers and covariates `names`: its codes for a missing cell, each with the way it was given.

    One that was given for this name alone becomes "value=CODE", and one for another name is left out.
    """
    found = {}
    for given in choices.codes:
        target, _, code = given.partition("=")
        if not code or (place := named(names, target)) is None:
            found[given] = given
        elif names[place] == name:
            found[f"value={code}"] = given
    return found


def _require_among(given: tuple[str, ...], known: tuple[str, ...], what: str) -> None:
    for name in given:
        if named(known, name) is None:
            raise unknown(what, name, known)
