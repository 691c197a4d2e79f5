"""What a file leaves open. Reading goes on with a guess, so that one error can name every flag that is needed."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..._stored import Stored
from ...errors import DataWarning, FileFormatError, PyfdaggWarning, warn

Flag = tuple[str, str]  # with its value


class Caution(Stored, str):
    """A note which says that the data look wrong, and not just how they were read."""


def tell(notes: list[str]) -> list[str]:
    """Warn of each note once, and return those."""
    for note in (distinct := list(dict.fromkeys(notes))):
        warn(note, DataWarning if isinstance(note, Caution) else PyfdaggWarning)
    return distinct


class MissingFlags(FileFormatError):
    """`flags` would settle it, if their values were guessed rightly."""

    def __init__(self, message: str, flags: Sequence[Flag] = ()) -> None:
        super().__init__(message)
        self.flags = list(flags)


@dataclass
class Doubts:
    sentences: list[str] = field(default_factory=list)
    flags: dict[tuple[str, str], str] = field(default_factory=dict)
    preface: str = ""
    closing: str = ""
    futile: str = ""  # why the guesses lead to no curves, if so

    def add(self, sentence: str, flag: str, guess: str, about: str = "") -> None:
        """A flag that can be repeated is advised once for each thing that it is `about`."""
        if (flag, about) not in self.flags:
            self.sentences.append(sentence)
            self.flags[flag, about] = guess


@contextlib.contextmanager
def gathering() -> Iterator[Doubts]:
    """Raises the doubts at the end, or in the place of an error that a wrong guess may have caused."""
    doubts = Doubts()
    try:
        yield doubts
    except ValueError:
        if not doubts.flags:
            raise
    if doubts.flags:
        message = " ".join(
            filter(None, [doubts.preface, *dict.fromkeys(doubts.sentences), doubts.closing, doubts.futile])
        )
        raise MissingFlags(
            message, [] if doubts.futile else [(flag, guess) for (flag, _), guess in doubts.flags.items()]
        )
