"""One running worker: R under rpy2 or under Rscript, to which requests go as files."""

import collections
import contextlib
import os
import queue
import secrets
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterable
from pathlib import Path
from typing import IO

from .._files import R_REFERENCE
from ..errors import RCrashError, RTimeoutError
from .installation import WITHOUT_PROFILES, Installation, environment

RPY2, RSCRIPT = "rpy2", "Rscript"
START_SECONDS = 60.0
_POLL_SECONDS = 0.2  # a process that R started may hold its output open after R has died
_KEPT_LINES, _SHOWN_CHARACTERS = 20, 400  # of R's output, to explain a crash


class Worker:
    """It is ready for a request once it has been made. After an error it must be stopped."""

    def __init__(self, engine: str, installation: Installation) -> None:
        self.engine = engine
        self._scratch = Path(tempfile.mkdtemp(prefix="pyfdagg-r-"))
        self._signal = secrets.token_hex(16)  # a line that no R code prints
        self._ready: queue.Queue[bool] = queue.Queue()
        self._output: collections.deque[bytes] = collections.deque(maxlen=_KEPT_LINES)
        libraries = "".join(f"{path}\n" for path in installation.libraries)
        (self._scratch / "libraries").write_text(libraries, encoding="utf-8")
        (no_profile := self._scratch / "profile").touch()  # rpy2 starts further Rs, and parses what they print
        settings = {"R_HOME": installation.home, "TMPDIR": str(self._scratch), "LANGUAGE": "en"}
        settings |= {"R_PROFILE": str(no_profile), "R_PROFILE_USER": str(no_profile)}
        if engine == RPY2:
            program = [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))]
        else:
            program = [installation.rscript, *WITHOUT_PROFILES, str(R_REFERENCE / "worker" / "rscript.R")]
        self._process = subprocess.Popen(
            [*program, str(R_REFERENCE), str(self._scratch), self._signal],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
            env=environment() | settings,
            start_new_session=True,
        )
        threading.Thread(target=self._listen, args=(self._process.stdout,), daemon=True).start()
        try:
            self._wait(START_SECONDS)
        except BaseException:
            self.stop()
            raise

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    def exchange(self, request: Iterable[bytes], seconds: float) -> bytes:
        asked, answered = self._scratch / "request", self._scratch / "answer"
        with open(asked, "wb") as stream:
            stream.writelines(request)
        self._output.clear()
        with contextlib.suppress(OSError):  # a death shows in the wait
            self._process.stdin.write(b"\n")  # type: ignore[union-attr]
        self._wait(seconds)
        answer = answered.read_bytes()
        for file in (asked, answered):  # overwriting them would make some file systems flush to disk
            file.unlink()
        return answer

    def stop(self) -> None:
        """Stop R, and whatever it started."""
        with contextlib.suppress(ProcessLookupError, PermissionError):
            if os.name == "posix":
                os.killpg(self._process.pid, signal.SIGKILL)
            else:
                self._process.kill()
        self._process.wait()
        self._process.stdin.close()  # type: ignore[union-attr]
        shutil.rmtree(self._scratch, ignore_errors=True)

    def _listen(self, stream: IO[bytes]) -> None:
        with stream, open(stream.fileno(), "rb", closefd=False) as lines:
            for line in lines:
                if line.strip() == self._signal.encode():
                    self._ready.put(True)
                else:
                    self._output.append(line)
        self._ready.put(False)

    def _wait(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while True:
            was_running = self.is_running
            with contextlib.suppress(queue.Empty):
                if self._ready.get(timeout=_POLL_SECONDS):
                    return
                was_running = False
            if not was_running:
                last = b"".join(list(self._output)).decode(errors="replace").strip()[-_SHOWN_CHARACTERS:]
                raise RCrashError("The R process died." + (f" Its last output: {last}" if last else ""))
            if time.monotonic() > deadline:
                raise RTimeoutError(f"R did not answer within {seconds:g} s and was stopped.")
