"""A file's bytes, decompressed, within the size limit."""

import bz2
import gzip
import importlib
import io
import lzma
import sys
import zipfile
import zlib
from pathlib import Path
from typing import Any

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


def read_bytes(path: PathLike) -> bytes:
    file = Path(path)
    if not file.exists():
        raise FileNotFoundError(f"There is no file {path}.")
    if file.is_dir():
        raise IsADirectoryError(f"{path} is a folder, not a file.")
    require_size(size := file.stat().st_size, path)
    with open(file, "rb") as stream:
        content = stream.read(-1 if size and file.is_file() else MAX_BYTES + 1)  # a pipe tells no size
    for magic, opener in _OPENERS.items():
        if content.startswith(magic):
            try:
                content = opener(io.BytesIO(content)).read(MAX_BYTES + 1)
            except (OSError, EOFError, lzma.LZMAError, zlib.error, zstd.ZstdError):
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


def optional(module: str, extra: str, path: PathLike) -> Any:
    """A module that only some formats need."""
    try:
        return importlib.import_module(module)
    except ImportError:
        package = module.split(".")[0]
        raise FileFormatError(f'{path} needs {package}: `pip install {package}` (the extra "{extra}").') from None
