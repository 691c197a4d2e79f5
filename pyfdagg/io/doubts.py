"""What a file leaves open. Reading goes on with a guess, so that one error can name every flag that is needed."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..errors import DataWarning, FileFormatError, PyfdaggWarning, warn

Flag = tuple[str, str]  # with its value


class Caution(str):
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
    flags: dict[str, str] = field(default_factory=dict)
    closing: str = ""

    def add(self, sentence: str, flag: str, guess: str) -> None:
        if flag not in self.flags:
            self.sentences.append(sentence)
            self.flags[flag] = guess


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
        raise MissingFlags(" ".join([*doubts.sentences, doubts.closing]).strip(), list(doubts.flags.items()))
