"""What the user says about a file, together with what a model remembers of the file that it was fitted to."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ...errors import require_choice
from ..table.columns import as_text
from .file_layout import FileLayout

Bound = float | str | None
Window = tuple[float | None, float | None]


@dataclass(frozen=True)
class Choices:
    asked: dict[str, str | None]  # the column for each role
    labelled: bool | None
    from_first_visit: bool
    repeats: str
    date_order: str | None
    decimal: str | None
    like: FileLayout
    logged: bool
    missing: tuple[str, ...] = ()
    where: tuple[str, ...] = ()
    bounds: tuple[Bound, Bound] = (None, None)
    reserved: tuple[str, ...] = ()  # the columns of a cohort's covariates and other markers
    is_one_of_several: bool = False  # markers of a cohort

    def __post_init__(self) -> None:
        require_choice("date_order", self.date_order, (None, "dmy", "mdy"))
        require_choice("decimal", self.decimal, (None, ".", ","))
        require_choice("repeats", self.repeats, ("error", "mean"))
        if not isinstance(self.logged, bool):
            raise ValueError(f"log must be True or False, not {self.logged!r}.")

    def with_selection(self, missing: Any, where: Any, min_time: Bound, max_time: Bound) -> "Choices":
        low = self.like.min_time if min_time is None else min_time
        high = self.like.max_time if max_time is None else max_time
        return dataclasses.replace(self, missing=texts_of(missing), where=texts_of(where), bounds=(low, high))

    @property
    def known(self) -> dict[str, str]:
        """The headings that the model's file had."""
        return {role: heading for role, heading in self.like.headings.items() if heading and role != "label"}

    @property
    def names(self) -> list[str]:
        return [name for name in (*self.asked.values(), *self.known.values()) if name]

    @property
    def since_first_visit(self) -> bool:
        return self.from_first_visit or bool(self.like.since_first_visit)

    @property
    def log(self) -> bool:
        return self.logged or self.like.log

    @property
    def codes(self) -> list[str]:
        return list(dict.fromkeys([*self.missing, *self.like.missing]))


def texts_of(given: Any) -> tuple[str, ...]:
    is_one = isinstance(given, str) or not isinstance(given, Iterable)
    return () if given is None else tuple(map(as_text, [given] if is_one else given))
