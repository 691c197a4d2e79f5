"""What a model remembers of the file that it was fitted to, so that a later file is read in the same way."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from ..._stored import Stored, mistyped_fields

ROLES = ("id", "time", "value", "label")
_OF_COHORTS = ("durations", "markers", "marker", "covariates", "categorical", "logged", "marker_durations")


@dataclass(frozen=True)
class FileLayout(Stored):
    """Users see it as the dict `columns`. An empty one, which is false, stands for no earlier file."""

    id: str | None = None  # the heading of each role
    time: str | None = None
    value: str | None = None
    label: str | None = None
    wide: bool | None = None
    dates: bool | None = None  # whether the times were dates; None if that is not known
    clock: bool = False
    visit_unit: str | None = None  # in which the names of visits were counted
    durations: tuple[str, ...] = ()  # the roles whose cells were durations, and became days
    since_first_visit: bool | None = None
    log: bool = False
    missing: tuple[str, ...] = ()
    min_time: float | str | None = None
    max_time: float | str | None = None
    markers: tuple[str, ...] = ()  # none for plain curves
    marker: str | None = None  # the column in which they were stacked
    covariates: tuple[str, ...] = ()
    categorical: tuple[str, ...] = ()
    logged: tuple[str, ...] = ()  # the markers that are logarithms
    marker_durations: tuple[str, ...] = ()
    where: tuple[str, ...] = ()  # the conditions that chose among a subject's rows
    others: dict[str, Any] = field(default_factory=dict)  # entries that a user added to the dict
    followup: str | None = None  # the heading of that column

    @classmethod
    def of(cls, columns: "Mapping[str, Any] | FileLayout | None") -> "FileLayout":
        """From the dict `columns`, whose entries are checked."""
        if isinstance(columns, FileLayout):
            return columns
        if not isinstance(columns, Mapping | None):
            raise ValueError(f"The columns of an earlier file are a dict, and not {columns!r}.")
        others = {name: value for name, value in (columns or {}).items() if name not in _ENTRIES}
        given = {name: value for name, value in (columns or {}).items() if name in _ENTRIES and value is not None}
        layout = cls(**{name: _frozen(value) for name, value in given.items()}, others=others)
        if wrong := mistyped_fields(layout):
            raise ValueError(f"Among the columns of an earlier file, {wrong[0]!r} cannot be {given[wrong[0]]!r}.")
        return layout

    def as_dict(self) -> dict[str, Any]:
        """With the entries that say something, and for a cohort all of its own."""
        shown = [name for name, default in _ENTRIES.items() if getattr(self, name) != default]
        names = dict.fromkeys([*shown, *(_OF_COHORTS if self.markers else ())])
        values = (getattr(self, name) for name in names)
        return {name: list(own) if isinstance(own, tuple) else own for name, own in zip(names, values)} | self.others

    def changed(self, **entries: object) -> Self:
        """A copy with these `entries`."""
        return dataclasses.replace(self, **{name: _frozen(value) for name, value in entries.items()})

    @property
    def headings(self) -> dict[str, str]:
        """By role, for those that a column has."""
        return {role: getattr(self, role) for role in ROLES if getattr(self, role) is not None}

    def __bool__(self) -> bool:
        return self != FileLayout()


_ENTRIES = {entry.name: entry.default for entry in dataclasses.fields(FileLayout) if entry.name != "others"}


def _frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value
