"""What was seen while a script ran, and the file that stores it. docs/formats.md describes that file."""

import dataclasses
import hashlib
import json
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from ..._files import PathLike, atomic_write
from ...errors import FileFormatError
from ...rlang.formula.releases import Release, release_named
from ...rlang.values.reading import unserialize
from ...rlang.values.value import RValue

FORMAT, VERSION = "pyfdagg-calls", 1
ENDING = ".calls"
_INDEX, _VALUES, _ANSWERS = "run.json", "values", "answers"
_MEMBER = re.compile(rf"{_INDEX}|{_VALUES}/[0-9a-f]+|{_ANSWERS}/[\w.-]+")
_DIGEST_LENGTH = 32
_QUICKEST = 1  # of zlib's levels; doubles hardly compress


@dataclass(frozen=True)
class Call:
    """A value is given by its digest, under which the run holds it."""

    function: str  # with its package, as in "fdapace::FPCA"
    place: str
    is_finished: bool = False  # only a call of a function that is judged is followed to its end
    formals: list[str] = field(default_factory=list)
    arguments: list[tuple[str, str]] = field(default_factory=list)  # those that were given; an unnamed one has ""
    result: str | None = None
    error: str | None = None
    warnings: list[str] = field(default_factory=list)
    random_state: str | None = None  # before the call, if it drew random numbers
    seconds: float | None = None

    @property
    def bare_name(self) -> str:
        return self.function.partition("::")[2]


@dataclass(frozen=True)
class File:
    name: str  # from the working directory, if it lies there
    role: str  # such as "R script" or "read by R"
    sha256: str
    size: int

    @classmethod
    def of(cls, path: Path, role: str) -> Self:
        with open(path, "rb") as stream:
            digest = hashlib.file_digest(stream, "sha256").hexdigest()
        whole, here = path.resolve(), Path.cwd().resolve()
        name = whole.relative_to(here) if whole.is_relative_to(here) else whole
        return cls(name.as_posix(), role, digest, path.stat().st_size)


@dataclass
class Run:
    """Its values stay in `folder` until they are asked for, so that a long run takes little memory."""

    folder: Path | zipfile.Path
    script: str = ""  # the digest of its text and its arguments
    date: str = ""
    watched: list[str] = field(default_factory=list)  # the functions whose arguments and results were kept
    asked: list[str] = field(default_factory=list)  # those among them that are judged by a user's port
    versions: dict[str, str] = field(default_factory=dict)
    files: list[File] = field(default_factory=list)
    calls: list[Call] = field(default_factory=list)
    further_calls: dict[str, int] = field(default_factory=dict)  # by function: those that were only counted
    objects: dict[str, str] | None = None  # at the script's end, if they were kept
    exact_objects: dict[str, str] | None = None  # the same, of a second run with exact interpolation
    faults: list[str] = field(default_factory=list)  # such as that the script stopped
    doubts: list[str] = field(default_factory=list)

    @property
    def answers(self) -> Path:
        """The folder for R's answers to further questions about the calls."""
        assert isinstance(self.folder, Path)
        return self.folder / _ANSWERS

    @property
    def release(self) -> Release:
        return release_named(self.versions.get("R", ""))

    def keep(self, serialised: bytes) -> str:
        assert isinstance(self.folder, Path)
        path = self.folder / _VALUES / _digest(serialised)
        if not path.exists():
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(serialised)
        return path.name

    def value(self, digest: str) -> RValue | None:
        return unserialize(self.serialised(digest))

    def serialised(self, digest: str) -> bytes:
        path = self.folder / _VALUES / digest
        if not (digest.isalnum() and path.exists() and _digest(content := path.read_bytes()) == digest):
            raise FileFormatError("The stored calls are damaged: a value is not as R gave it. Run the script again.")
        return content

    def write(self, path: PathLike) -> None:
        assert isinstance(self.folder, Path)
        facts = {name: part for name, part in vars(self).items() if name != "folder"}
        index = json.dumps({"format": FORMAT, "version": VERSION, **facts}, default=dataclasses.asdict)
        with atomic_write(path) as stream, zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, True, _QUICKEST) as store:
            store.writestr(_INDEX, index)
            for member in sorted(self.folder.glob("*/*")):
                store.write(member, member.relative_to(self.folder).as_posix())

    @classmethod
    def read(cls, path: PathLike, unpack_to: Path | None = None) -> Self:
        """Unless it is unpacked, its values can be read, and nothing can be added."""
        try:
            store = zipfile.ZipFile(path)
            index = json.loads(store.read(_INDEX))
            if index.pop("format") != FORMAT:
                raise KeyError(FORMAT)
            if (version := index.pop("version")) > VERSION:
                raise FileFormatError(f"{path} has format version {version}; upgrade pyfdagg to read it.")
            if unpack_to is not None:
                with store:
                    store.extractall(unpack_to, [name for name in store.namelist() if _MEMBER.fullmatch(name)])
            lists: dict[str, Any] = {
                "files": [File(**file) for file in index["files"]],
                "calls": [Call(**call) for call in index["calls"]],
            }
            return cls(unpack_to or zipfile.Path(store), **index | lists)
        except FileFormatError:
            raise
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, LookupError, TypeError, AttributeError):
            raise FileFormatError(f"{path} is damaged, or does not hold the calls of `pyfdagg verify`.") from None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:_DIGEST_LENGTH]
