"""Where R's answers come from: a live session, or a folder of recordings.

A recording is one gzipped JSON file, named by a hash of the call. It holds the call with its inputs, R's answer, and
the versions that gave it. Only `Reference.ask` writes one, and only from a live answer.
"""

import dataclasses
import gzip
import hashlib
import json
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from .._files import R_REFERENCE, PathLike, atomic_write
from ..bridge.session import Answer, Request, RSession, default_session
from ..errors import FileFormatError, RUnavailableError, require_choice
from .judge import check
from .verdicts import MATCH

SHIPPED = R_REFERENCE / "recorded"
SOURCES = ("auto", "live", "recorded")
_NOT_COMPARED = ("draws",)  # between a recording and live R: the signs of posterior draws are LAPACK's choice
_ADDED = ("oob",)  # entries of R's answers that a sound recording may lack
FORMAT, VERSION = "pyfdagg-recording", 1


class Reference:
    """`source` "auto" asks R where it has the packages, and otherwise the recordings in `folder`.

    With `record`, live answers are stored: always if `source` is "live", and otherwise when they are new.
    """

    def __init__(
        self, source: str = "auto", folder: PathLike = SHIPPED, record: bool = False, session: RSession | None = None
    ) -> None:
        require_choice("source", source, SOURCES)
        self.source, self.folder, self.record = source, Path(folder), record
        self.session = session or default_session()
        self.used: set[Path] = set()

    def ask(self, request: Request) -> Answer:
        path, lacking = self._path(request), "Recordings were asked for."
        self.used.add(path)
        if self.source != "recorded":
            try:
                answer = self.session.ask(request)
            except RUnavailableError as error:
                if self.source == "live":
                    raise
                lacking = str(error)
            else:
                if self.record and (self.source == "live" or not path.exists()):
                    self.folder.mkdir(parents=True, exist_ok=True)
                    write_document(path, {"request": dataclasses.asdict(request), "answer": dataclasses.asdict(answer)})
                return answer
        if not path.exists():
            raise RUnavailableError(f"No recording holds these inputs. {lacking}")
        return self._read(path)

    def freshness(self, request: Request, live: Answer) -> str:
        """Whether the recording of `request` is "current", "stale" or "absent"."""
        if not self._path(request).exists():
            return "absent"
        stored = self._read(self._path(request))
        same = (stored.error is None) == (live.error is None) and _alike(stored.value, live.value)
        return "current" if same else "stale"

    def _path(self, request: Request) -> Path:
        call = json.dumps([request.function, request.own, request.seed, request.arguments], sort_keys=True)
        label = request.function.removeprefix("run_") if request.own else "call"
        return self.folder / f"{label}-{hashlib.sha256(call.encode()).hexdigest()[:20]}.json.gz"

    def _read(self, path: Path) -> Answer:
        try:
            return Answer(**read_document(path)["answer"] | {"source": "recorded"})
        except (KeyError, TypeError):
            raise FileFormatError(f"{path} holds no answer from R.") from None


def _alike(a: Any, b: Any) -> bool:
    if isinstance(a, dict) and isinstance(b, dict):
        added = {key for key in _ADDED if key in b and key not in a}
        return a.keys() == b.keys() - added and all(_alike(a[key], b[key]) for key in a if key not in _NOT_COMPARED)
    return np.shape(a) == np.shape(b) and check("", a, b, "recording").verdict == MATCH


def write_document(path: Path, content: dict[str, Any]) -> None:
    with atomic_write(path) as stream:
        stream.write(gzip.compress(json.dumps({"format": FORMAT, "version": VERSION, **content}).encode(), mtime=0))


def read_document(path: Path) -> dict[str, Any]:
    try:
        document = json.loads(gzip.decompress(path.read_bytes()))
    except (gzip.BadGzipFile, EOFError, ValueError, zlib.error):
        raise FileFormatError(f"The recording {path} is damaged. Delete it and record again.") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise FileFormatError(f"{path} is not a pyfdagg recording.")
    if document.get("version") != VERSION:
        raise FileFormatError(f"{path} has format version {document.get('version')}; upgrade pyfdagg to read it.")
    return document
