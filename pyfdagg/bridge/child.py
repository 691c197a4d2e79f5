"""A program with a scratch folder, neither of which outlives this process."""

import collections
import contextlib
import os
import queue
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import IO, Self

from . import keeper

_POLL_SECONDS = 0.01
_LAST_WORDS_SECONDS = 0.2  # a process that the program started may hold its output open after it has ended
_KEPT_LINES, _SHOWN_CHARACTERS = 20, 800  # of the output, to explain a crash


class Child:
    """Files can be put in `scratch` before `start`. The program's standard input is empty."""

    def __init__(self) -> None:
        self.scratch = Path(tempfile.mkdtemp(prefix="pyfdagg-r-"))
        self._keeper: subprocess.Popen[bytes] | None = None
        self._signals: queue.Queue[None] = queue.Queue()
        self._output: collections.deque[bytes] = collections.deque(maxlen=_KEPT_LINES)

    def start(
        self,
        command: Sequence[str],
        environment: Mapping[str, str],
        signal: str | None = None,
        log: IO[bytes] | None = None,
    ) -> None:
        """`signal` is the line of output that `wait` waits for. `log` gets all the other output."""
        self._keeper = subprocess.Popen(
            [sys.executable, "-I", "-S", keeper.__file__, str(os.getpid()), str(self.scratch), *command],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
            env={**environment, "TMPDIR": str(self.scratch)},
            start_new_session=True,  # so that what ends the terminal's processes spares it
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),  # the same, on Windows
        )
        self._listener = threading.Thread(target=self._listen, args=(self._keeper.stdout, signal, log), daemon=True)
        self._listener.start()

    @property
    def is_running(self) -> bool:
        return self._keeper is not None and self._keeper.poll() is None and not (self.scratch / keeper.ENDED).exists()

    @property
    def status(self) -> int | None:
        """The program's exit status, once it has ended by itself."""
        ended = self.scratch / keeper.ENDED
        return int(ended.read_text()) if ended.exists() else None

    def wait(self, seconds: float) -> bool:
        """Whether the signal came before the program ended. If neither happens in time, raises `TimeoutError`."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            was_running = self.is_running
            with contextlib.suppress(queue.Empty):
                self._signals.get(timeout=_POLL_SECONDS)
                return True
            if not was_running:
                return False
        raise TimeoutError

    def last_words(self) -> str:
        """The end of what it printed since its last signal. This stops it."""
        self.stop()
        self._listener.join(_LAST_WORDS_SECONDS)
        return b"".join(list(self._output)).decode(errors="replace").strip()[-_SHOWN_CHARACTERS:]

    def stop(self) -> None:
        """Stop the program and whatever it started, and remove the folder."""
        if self._keeper is not None and (orders := self._keeper.stdin) is not None and not orders.closed:
            with contextlib.suppress(OSError), orders:
                orders.write(b"\n")
            self._keeper.wait()
        shutil.rmtree(self.scratch, ignore_errors=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def _listen(self, stream: IO[bytes], signal: str | None, log: IO[bytes] | None) -> None:
        with stream, open(stream.fileno(), "rb", closefd=False) as lines:
            for line in lines:
                if signal is not None and line.strip() == signal.encode():
                    self._output.clear()
                    self._signals.put(None)
                else:
                    self._output.append(line)
                    if log is not None and not log.closed:
                        log.write(line)
