"""Standard output and error, made so that no write is lost in silence and a closed pipe stops no work."""

import io
import os
import sys
import threading
from typing import Any, TextIO

PIPE_WAS_CLOSED = threading.Event()


class _Outlet(io.FileIO):
    """A reader that takes only the first lines, as `head` does, must not cost the files that are written later."""

    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            PIPE_WAS_CLOSED.set()
            return len(data)


def take_over() -> None:
    sys.stdout, sys.stderr = _own(sys.stdout), _own(sys.stderr)


def _own(stream: Any) -> TextIO:
    """It is always buffered: under PYTHONUNBUFFERED, Python drops the rest of a write that a full disk cuts short."""
    if stream is None:  # the caller closed it
        return io.StringIO()
    is_original = stream in (sys.__stdout__, sys.__stderr__)
    if stream.isatty() or not is_original:
        stream.reconfigure(encoding="utf-8")
        return stream
    outlet = _Outlet(stream.fileno(), "w", closefd=False)
    return io.TextIOWrapper(io.BufferedWriter(outlet), "utf-8", stream.errors, line_buffering=True)


def flush_or_drop() -> None:
    """Or else Python's last flush would fail too, and would replace our exit status with its own."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
