"""Recordings of R's answers: a gzipped JSON file for each call, named by a hash of it. See docs/formats.md."""

import base64
import binascii
import gzip
import hashlib
import json
import zlib
from pathlib import Path
from typing import Any

from .._files import atomic_write
from ..bridge.messages import Answer, Request
from ..errors import FileFormatError
from ..rlang.values.reading import unserialize
from ..rlang.values.value import RValue
from ..rlang.values.writing import serialize
from . import format1

FORMAT, VERSION = "pyfdagg-recording", 2
_HASH_LENGTH = 20
FILE_PATTERN = "*-" + "[0-9a-f]" * _HASH_LENGTH + ".json.gz"


def path_for(request: Request, folder: Path) -> Path:
    """Where a new recording goes. For the same call it must never change."""
    arguments = hashlib.sha256(serialize(request.arguments)).hexdigest()
    seed = float(request.plain_seed) if isinstance(request.plain_seed, int) else request.plain_seed
    call = json.dumps([VERSION, request.code.text, request.code.digests, request.own, seed, arguments])
    return _named(request, folder, hashlib.sha256(call.encode()).hexdigest())


def find(request: Request, folder: Path) -> Path | None:
    """The recording of the call, in the newest format that there is."""
    if (path := path_for(request, folder)).exists():
        return path
    if not any(folder.glob(_named(request, folder, "*").name)):  # the older hash is slow on large arguments
        return None
    digest = format1.digest(request)
    return path if digest is not None and (path := _named(request, folder, digest)).exists() else None


def write(path: Path, request: Request, answer: Answer) -> None:
    code = request.code
    files = [{"name": file.name, "sha256": digest} for (file, _), digest in zip(code.files, code.digests)]
    seed = request.plain_seed
    asked = {"function": code.text, "files": files, "own": request.own, "seed": seed, "packages": request.packages}
    said = {name: getattr(answer, name) for name in ("error", "warnings", "seconds", "versions", "engine")}
    path.parent.mkdir(parents=True, exist_ok=True)
    content = {
        "request": asked | {"arguments": _as_text(request.arguments)},
        "answer": said | {"value": _as_text(answer.exact)},
    }
    write_document(path, content)


def read(path: Path) -> Answer:
    document = read_document(path)
    try:
        said, is_bare = document["answer"], document["version"] == 1
        value = format1.decode(said["encoded"]) if is_bare else unserialize(base64.b64decode(said["value"]))
        details = said["error"], said["warnings"], said["seconds"], said["versions"]
        return Answer(value, *details, engine=said.get("engine", "rpy2"), source="recorded", is_bare=is_bare)
    except (LookupError, TypeError, ValueError, AttributeError, binascii.Error):
        raise FileFormatError(f"{path} holds no answer from R.") from None


def write_document(path: Path, content: dict[str, Any], version: int = VERSION) -> None:
    with atomic_write(path) as stream:
        stream.write(gzip.compress(json.dumps({"format": FORMAT, "version": version, **content}).encode(), mtime=0))


def read_document(path: Path) -> dict[str, Any]:
    try:
        document = json.loads(gzip.decompress(path.read_bytes()))
    except (gzip.BadGzipFile, EOFError, ValueError, zlib.error):
        raise FileFormatError(f"The recording {path} is damaged. Delete it and record again.") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise FileFormatError(f"{path} is not a pyfdagg recording.")
    if document.get("version") not in range(1, VERSION + 1):
        raise FileFormatError(f"{path} has format version {document.get('version')}; upgrade pyfdagg to read it.")
    return document


def _named(request: Request, folder: Path, digest: str) -> Path:
    label = request.code.text.removeprefix("run_") if request.own else "call"
    return folder / f"{label}-{digest[:_HASH_LENGTH]}.json.gz"


def _as_text(value: RValue | None) -> str:
    return base64.b64encode(serialize(value)).decode()
