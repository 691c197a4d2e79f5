"""A file's bytes, decompressed, within the size limit."""

import bz2
import contextlib
import gzip
import importlib
import io
import lzma
import sys
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from ..._files import PathLike
from ...errors import FileFormatError, SizeLimitError

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

MAX_BYTES = 200 * 2**20
_OPENERS: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
    b"\x28\xb5\x2f\xfd": zstd.open,
}


class TooLarge(SizeLimitError):
    """To be held whole. Some formats can still be read a part at a time."""


def read_bytes(path: PathLike) -> bytes:
    file = Path(path)
    if not file.exists():
        raise FileNotFoundError(f"There is no file {path}.")
    if file.is_dir():
        raise IsADirectoryError(f"{path} is a folder, not a file.")
    _require_room(size := file.stat().st_size, path)
    with open(file, "rb") as stream:
        content = stream.read(-1 if size and file.is_file() else MAX_BYTES + 1)  # a pipe tells no size
    with _decompressed(io.BytesIO(content), path) as stream:
        content = stream.read(MAX_BYTES + 1)
    _require_room(len(content), path)
    if not content:
        raise FileFormatError(f"{path} is empty.")
    return content


@contextlib.contextmanager
def streamed(path: PathLike) -> Iterator[IO[bytes]]:
    with open(path, "rb") as file, _decompressed(file, path) as stream:
        yield stream


@contextlib.contextmanager
def _decompressed(stream: IO[bytes], path: PathLike) -> Iterator[IO[bytes]]:
    start = stream.read(max(map(len, _OPENERS)))
    stream.seek(0)
    if (opener := next((own for magic, own in _OPENERS.items() if start.startswith(magic)), None)) is None:
        yield stream
        return
    try:
        yield opener(stream)
    except (OSError, EOFError, lzma.LZMAError, zlib.error, zstd.ZstdError):
        raise FileFormatError(f"{path} is truncated or damaged: it cannot be decompressed.") from None


def _require_room(size: int, path: PathLike) -> None:
    if size > MAX_BYTES:
        raise TooLarge(
            f"{path} holds more than {MAX_BYTES // 2**20:,} MiB, which is the limit for such a file. Only a table "
            "in a file of Parquet or CSV may be larger, so save it as one, or save only the part that you need."
        )


def require_size(size: int, path: PathLike, limit: int = MAX_BYTES) -> None:
    if size > limit:
        raise SizeLimitError(f"{path} holds more than {limit // 2**20:,} MiB, which is the limit.")


def unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(entry.file_size for entry in archive.infolist())


def optional(module: str, extra: str, path: PathLike) -> Any:
    """A module that only some formats need."""
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.split(".")[0]
        raise FileFormatError(f'{path} needs {package}: `pip install {package}` (the extra "{extra}").') from None
