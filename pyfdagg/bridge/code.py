"""The R code that a caller names: text, or files. It is read here only for the files and packages that it mentions."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from .._files import PathLike

_STRING = r""" "(?:[^"\\]|\\.)*" | '(?:[^'\\]|\\.)*' """
_STRING_OR_COMMENT = re.compile(rf"({_STRING} | `[^`]*`) | \#[^\n]*", re.VERBOSE | re.DOTALL)
_PACKAGE = r"[A-Za-z][A-Za-z0-9.]*"
_QUALIFIED = re.compile(rf"(?<![\w.])({_PACKAGE})::")
_ATTACHED = re.compile(rf"""\b(?:library|require|requireNamespace|loadNamespace)\(\s*["']?({_PACKAGE})""")
_SOURCED = re.compile(r"""\bsource\(\s*(?:file\s*=\s*)?["']([^"'\n]+)["']""")


class RFile:
    """An R function from a file, to be given wherever R code is.

    Parameters
    ----------
    path : a file of R code in UTF-8, or several, which are run in order before each call.
    function : its name, or any R code that gives it. By default it is the value of the file's last expression.
    """

    def __init__(self, path: PathLike | Iterable[PathLike], function: str = "") -> None:
        paths = [path] if isinstance(path, str | os.PathLike) else list(path)
        if not paths or not isinstance(function, str):
            raise TypeError("RFile takes a path or a list of paths, and then the name of a function.")
        self.paths, self.function = tuple(Path(each).absolute() for each in paths), function

    def __repr__(self) -> str:
        return f"RFile({[str(path) for path in self.paths]!r}, {self.function!r})"


RFunction = str | RFile | os.PathLike[str]


@dataclass(frozen=True)
class Code:
    """A function's code, as it was when it was read."""

    text: str
    sourced: tuple[Path, ...] = ()  # the files to run first
    files: tuple[tuple[Path, str], ...] = ()  # those, and all that the code sources by name, with their content

    @classmethod
    def of(cls, function: RFunction) -> Self:
        if isinstance(function, os.PathLike):
            function = RFile(function)
        if not isinstance(function, str | RFile):
            raise TypeError(f"An R function is given as text or as an RFile, not as {function!r}.")
        text, sourced = (function, ()) if isinstance(function, str) else (function.function, function.paths)
        files: dict[Path, str] = {}
        waiting = [*sourced, *_sourced_by(text, Path())]
        while waiting:
            path = waiting.pop(0).resolve()
            if path not in files:
                files[path] = _read(path, strictly=bool(sourced))
                waiting += _sourced_by(files[path], path.parent)
        return cls(text, sourced, tuple(files.items()))

    @property
    def name(self) -> str:
        files = ", ".join(path.name for path in self.sourced)
        return f"{self.text} in {files}" if self.text and files else self.text or files

    @property
    def digests(self) -> list[str]:
        """Of each file's content, wherever it lies and whichever line endings it has."""
        return [hashlib.sha256(content.encode(errors="surrogateescape")).hexdigest() for _, content in self.files]

    @property
    def needed(self) -> tuple[str, ...]:
        """The packages without which the call is not tried. A file may name others in functions that are not used."""
        return tuple(dict.fromkeys(_QUALIFIED.findall(_STRING_OR_COMMENT.sub(" ", self.text))))

    @property
    def mentioned(self) -> list[str]:
        """The packages whose versions belong to the answer, if the call loads them."""
        texts = [_without_comments(text) for text in (self.text, *(content for _, content in self.files))]
        return sorted({name for text in texts for pattern in (_QUALIFIED, _ATTACHED) for name in pattern.findall(text)})


def _without_comments(text: str) -> str:
    return _STRING_OR_COMMENT.sub(lambda found: found[1] or "", text)


def _sourced_by(text: str, folder: Path) -> Iterator[Path]:
    """A relative path may start at the file that names it, or at the working directory."""
    for name in _SOURCED.findall(_without_comments(text)):
        yield from filter(os.path.isfile, (folder / os.path.expanduser(name), Path(name)))


def _read(path: Path, strictly: bool) -> str:
    if not path.is_file():
        raise FileNotFoundError(f"There is no file of R code {path}.")
    try:
        return path.read_text(encoding="utf-8-sig", errors="strict" if strictly else "surrogateescape")
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        raise ValueError(f"Line {line} of {path} is not UTF-8. Save the file in that encoding.") from None
