"""What the user says about a file, together with what a model remembers of the file that it was fitted to."""

import dataclasses
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ...errors import require_choice
from ..table.columns import as_text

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
    like: dict[str, Any]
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
        low = self.like.get("min_time") if min_time is None else min_time
        high = self.like.get("max_time") if max_time is None else max_time
        return dataclasses.replace(self, missing=texts_of(missing), where=texts_of(where), bounds=(low, high))

    @property
    def known(self) -> dict[str, str]:
        """The headings that the model's file had."""
        return {role: self.like[role] for role in ("id", "time", "value") if self.like.get(role)}

    @property
    def names(self) -> list[str]:
        return [name for name in (*self.asked.values(), *self.known.values()) if name]

    @property
    def since_first_visit(self) -> bool:
        return self.from_first_visit or bool(self.like.get("since_first_visit"))

    @property
    def log(self) -> bool:
        return self.logged or bool(self.like.get("log"))

    @property
    def codes(self) -> list[str]:
        return list(dict.fromkeys([*self.missing, *self.like.get("missing", ())]))

    def remembered(self, window: Window) -> dict[str, Any]:
        """For a model's `columns`. Of the later kinds of choice, only those that were made."""
        made = {"log": self.log or None, "missing": self.codes or None, "min_time": window[0], "max_time": window[1]}
        return {"since_first_visit": self.since_first_visit} | {k: v for k, v in made.items() if v is not None}


def texts_of(given: Any) -> tuple[str, ...]:
    is_one = isinstance(given, str) or not isinstance(given, Iterable)
    return () if given is None else tuple(map(as_text, [given] if is_one else given))
