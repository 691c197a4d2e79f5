"""The columns of a table that have a role so far, and the settling of one more."""

from functools import cached_property

import numpy as np

from ..._numeric import Array
from ...errors import FileFormatError
from ..table.columns import Table
from ..table.headings import named, obvious
from ..table.notes import Doubts
from . import column_traits as s
from .choices import Choices
from .standards import standard_of

FEWEST_SUBJECTS = 3  # for a column without a usual name to be taken for the id
_SHOWN = 12


class Roles:
    def __init__(self, table: Table, choices: Choices, doubts: Doubts, notes: list[str]) -> None:
        self.table, self.choices, self.doubts, self.notes = table, choices, doubts, notes
        self.columns, self.headings = table.columns, table.headings
        self.standard = standard_of(self.headings)
        self.found: dict[str, int] = {}
        self.open_runs: set[str] = set()  # those whose headings could have been read otherwise
        for role, name in choices.asked.items():
            name = name or choices.known.get(role)
            if name and (j := named(self.headings, name)) is not None:
                if j in self.found.values():
                    raise FileFormatError(f"The column {self.headings[j]!r} cannot play two roles.")
                self.found[role] = j
        places = [named(self.headings, name) for name in choices.reserved]
        self.reserved = {j for j in places if j is not None}
        if twice := self.reserved & set(self.found.values()):
            raise FileFormatError(f"The column {self.headings[min(twice)]!r} cannot play two roles.")

    @property
    def free(self) -> list[int]:
        taken = set(self.found.values()) | self.reserved
        return [j for j, heading in enumerate(self.headings) if heading and j not in taken]

    def settle_label(self) -> None:
        usual = self.given("label")
        if len(usual) > 1:
            usual = [j for j in usual if self.is_constant(j)] or usual
        if self.choices.labelled or self.choices.asked["label"]:
            possible = usual or [j for j in self.free if self.is_constant(j)] or self.free
            self.settle("label", sorted(possible, key=lambda j: not s.looks_like_classes(self.columns[j])))
        elif len(usual) == 1 and self.choices.labelled is None and not self.columns[usual[0]].problem:
            self.found["label"] = usual[0]

    def settle(self, role: str, sure: list[int], possible: list[int] | None = None) -> None:
        """One that is `sure` is taken. Otherwise the first of them, or of the `possible`, is a guess."""
        if role in self.found:
            return
        # Another measurement must not pass for the model's.
        if name := self.choices.asked[role] or (role != "id" and self.choices.known.get(role)):
            raise FileFormatError(f"There is no {role} column {name!r}. {self.table.listing()}")
        candidates = sure or possible or []
        if len(sure) != 1:
            choice = " or ".join(repr(self.headings[j]) for j in candidates[:_SHOWN])
            doubt = f"The {role} column could be {choice}" if candidates else f"No column is obviously the {role}"
            self.doubt(f"{doubt}; name it with --{role}.", role, self.headings[candidates[0]] if candidates else "COL")
        if candidates:
            self.found[role] = candidates[0]

    def settle_by_standard(self, role: str, place: int) -> None:
        self.settle(role, [place])
        if role == "time":  # of which a table has several
            told = f"{self.headings[place]!r} was taken for the time, as in {self.standard.name}'s tables"
            self.notes.append(f"{told}; --time names another column.")

    def doubt(self, sentence: str, role: str, guess: str) -> None:
        self.doubts.add(sentence, f"--{role}", guess)
        self.doubts.closing = self.table.listing()

    def given(self, role: str) -> list[int]:
        """The column that has the role already, or those whose names suggest it."""
        if role in self.found:
            return [self.found[role]]
        usual = obvious(self.headings, role, self.free)
        return self._likeliest_ids(usual) if role == "id" else usual

    def by_standard(self, role: str) -> list[int]:
        """The columns that the table's standard has for the role, the best first."""
        return [j for j in self.standard.places(self.headings, role) if j in self.free and not self.columns[j].problem]

    def _likeliest_ids(self, usual: list[int]) -> list[int]:
        """A study's own number may have a usual name too, and so may that of a sample, which no two rows share."""
        if len(usual) != 1 and (standard := self.by_standard("id")):
            return standard
        counts = {j: len(self.columns[j].coded.texts) for j in usual}
        several = [j for j in usual if counts[j] > 1] or usual
        return sorted(several, key=lambda j: counts[j] == len(self.table.rows))

    @cached_property
    def subjects(self) -> Array:
        return self.columns[self.found["id"]].coded.codes if "id" in self.found else np.arange(len(self.table.rows))

    def is_constant(self, j: int) -> bool:
        return not self.columns[j].problem and not s.varies_within(self.columns[j], self.subjects)
