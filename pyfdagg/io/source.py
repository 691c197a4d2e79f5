"""A file's bytes, decompressed, within the size limit."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from pathlib import Path
from typing import Any

from .._files import PathLike
from ..errors import FileFormatError, SizeLimitError

MAX_BYTES = 200 * 2**20
_OPENERS: dict[bytes, Any] = {b"\x1f\x8b": gzip.open, b"BZh": bz2.open, b"\xfd7zXZ": lzma.open}


def read_bytes(path: PathLike) -> bytes:
    file = Path(path)
    if not file.exists():
        raise FileNotFoundError(f"There is no file {path}.")
    if file.is_dir():
        raise IsADirectoryError(f"{path} is a folder, not a file.")
    require_size(file.stat().st_size, path)
    with open(file, "rb") as stream:
        content = stream.read(MAX_BYTES + 1)
    for magic, opener in _OPENERS.items():
        if content.startswith(magic):
            try:
                content = opener(io.BytesIO(content)).read(MAX_BYTES + 1)
            except (OSError, EOFError, lzma.LZMAError, zlib.error):
                raise FileFormatError(f"{path} is truncated or damaged: it cannot be decompressed.") from None
            break
    require_size(len(content), path)
    if not content:
        raise FileFormatError(f"{path} is empty.")
    return content


def require_size(size: int, path: PathLike, limit: int = MAX_BYTES) -> None:
    if size > limit:
        raise SizeLimitError(f"{path} holds more than {limit // 2**20:,} MiB, which is the limit.")


def unpacked_size(archive: zipfile.ZipFile) -> int:
    return sum(entry.file_size for entry in archive.infolist())
