"""Writing files whole or not at all, and finding the R side of the package."""

import os
import secrets
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, BinaryIO

PathLike = str | os.PathLike[str]

_OWNER_ONLY = 0o600
_PARTIAL_STEM = 50  # characters of a file's name, so that its unfinished copy's is not too long where its own is not
_LOCKED_BYTE = 2**31 - 2  # far past the content, since Windows lets no other process read a byte that is locked
_PACKAGE = Path(__file__).parent
# Inside the package in a wheel; beside it in a checkout.
R_REFERENCE = _PACKAGE / "r_reference" if (_PACKAGE / "r_reference").is_dir() else _PACKAGE.parent / "r_reference"


@contextmanager
def atomic_write(path: PathLike) -> Iterator[BinaryIO]:
    """A stream whose content replaces `path` only once it is complete and on disk. A file keeps its permissions."""
    target = Path(path).resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"Cannot write {path}: the folder {target.parent} does not exist.")
    if target.is_dir():
        raise IsADirectoryError(f"Cannot write {path}: it is a folder.")
    if Path(path).exists() and not Path(path).is_file():  # a pipe or a device must not be replaced
        with naming(path), open(path, "wb") as stream:
            yield stream
        return
    partial = target.with_name(f".{target.name[:_PARTIAL_STEM]}.{secrets.token_hex(4)}.partial")
    with naming(path, in_place_of=partial):
        try:
            with open(partial, "wb", opener=_private if target.exists() else None) as stream:
                _take_permissions(partial, target)
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            os.replace(partial, target)
        finally:
            with suppress(OSError):
                partial.unlink()


@contextmanager
def naming(path: PathLike, in_place_of: Path | None = None) -> Iterator[None]:
    """Puts `path` into an error of the system that names no file, as that of a full disk does not."""
    try:
        yield
    except OSError as error:
        if error.errno is None or error.filename not in (None, str(in_place_of), in_place_of):
            raise
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def _private(path: str, flags: int) -> int:
    return os.open(path, flags, _OWNER_ONLY)


def _take_permissions(new: Path, old: Path) -> None:
    """If the old file's group cannot be kept, the new one's gets none of its rights."""
    if not old.exists():
        return
    status = old.stat()
    mode = stat.S_IMODE(status.st_mode)
    if sys.platform != "win32":
        with suppress(OSError):
            os.chown(new, -1, status.st_gid)
            os.chown(new, status.st_uid, -1)  # which only root may
        if new.stat().st_gid != status.st_gid:
            mode &= ~stat.S_IRWXG
    with suppress(OSError):  # some file systems have no permissions
        new.chmod(mode)


def write_text(path: PathLike, text: str) -> None:
    with atomic_write(path) as stream:
        stream.write(text.encode())


def try_lock(stream: IO[bytes]) -> bool:
    """Claim an open file until it is closed. False if another process has done so."""
    try:
        if sys.platform == "win32":
            import msvcrt

            stream.seek(_LOCKED_BYTE)
            msvcrt.locking(stream.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True
