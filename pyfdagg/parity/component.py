"""What a compared component is: one typed unit. Each module of `components` holds one."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self, TypeVar

import pandas as pd

from ..bridge.code import RFunction
from ..bridge.messages import Request
from ..data.curves import Curves
from ..errors import FileFormatError
from ..rlang.formula.releases import NEWEST, Release
from ..rlang.random import Start
from ..rlang.values.value import RValue
from .rules import Rules
from .trial import Trial
from .verdicts import Comparison, Findings

T = TypeVar("T")


@dataclass(frozen=True)
class UserCall:
    """What was given to `assert_parity`."""

    subject: object
    args: Sequence[Any]
    kwargs: Mapping[str, Any]
    r: RFunction | None
    seed: int | None
    rules: Rules = Rules()


@dataclass(frozen=True)
class GivenData:
    """The data of a saved fit, from a file of their own. Each component reads them in its own way."""

    name: str
    read_curves: Callable[[], Curves]  # in the order of the file
    read_table: Callable[[], pd.DataFrame]

    def curves(self) -> Curves:
        return _or_file_error(self.read_curves)

    def table(self) -> pd.DataFrame:
        return _or_file_error(self.read_table)


def _or_file_error(read: Callable[[], T]) -> T:
    """A fault in reading the data must reach the user as an error, not as a verdict on the fit."""
    try:
        return read()
    except ValueError as error:
        raise FileFormatError(str(error)) from None


@dataclass(frozen=True)
class SavedFit:
    """An object from an R file, with what the user said about it."""

    value: RValue
    seed: Start | None = None
    data: GivenData | None = None
    release: Release = NEWEST  # of the R that wrote the file; the fit may be older
    is_run_again: bool = True  # whether R is asked to confirm a known difference that was reproduced without it


class Component(ABC):
    """A subclass is a frozen dataclass whose fields are the inputs of one comparison."""

    kind: ClassVar[str]  # its name in reports and in stored cases
    title: ClassVar[str]
    position: ClassVar[int]  # among the components, in reports
    saved_class: ClassVar[str | None] = None  # the R class of the objects that `compare_saved` takes
    data_entry: ClassVar[str | None] = None  # the entry in which such an object holds its data
    data_stages: ClassVar[tuple[str, ...]] = ()  # those of such an object that depend on its data alone
    has_formula: ClassVar[bool] = False  # whether such an object depends on the release of R that made it
    takes_rules: ClassVar[bool] = False  # whether a caller may state its tolerances

    @abstractmethod
    def request(self) -> Request:
        """The main call of R. Recordings are found by it, so for the same inputs it must never change."""

    @abstractmethod
    def compare(self, trial: Trial) -> Comparison:
        """Run both sides, and judge every stage."""

    def members(self, judged: Collection[str]) -> Findings:
        """Once the stages `judged` agree: check or list what else the subject offers."""
        return Findings([])

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        """The named cases of `pyfdagg parity`."""
        return iter(())

    @classmethod
    def from_call(cls, call: UserCall) -> "tuple[str, Component] | None":
        """A name and a case for a user's call, if its subject belongs to this component."""
        return None

    @classmethod
    def compare_saved(cls, trial: Trial, saved: SavedFit) -> Comparison:
        """Judge an object of `saved_class` against a native refit."""
        raise TypeError(f"{cls.title} has no saved form.")
