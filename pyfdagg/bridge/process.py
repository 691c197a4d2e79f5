"""One running worker: R under rpy2 or under Rscript, to which requests go as files."""

import secrets
import sys
from collections.abc import Iterable
from pathlib import Path

from .._files import R_REFERENCE, naming
from ..errors import RCrashError, RTimeoutError
from .child import Child
from .installation import WITHOUT_PROFILES, Installation, environment

RPY2, RSCRIPT = "rpy2", "Rscript"
START_SECONDS = 60.0


class Worker:
    """It is ready for a request once it has been made. After an error it must be stopped."""

    def __init__(self, engine: str, installation: Installation) -> None:
        self.engine, self._child = engine, Child()
        try:
            self._start(installation)
        except BaseException:
            self.stop()
            raise

    @property
    def is_running(self) -> bool:
        return self._child.is_running

    def exchange(self, request: Iterable[bytes], seconds: float) -> bytes:
        unfinished, asked, answered = (self._child.scratch / name for name in ("unfinished", "request", "answer"))
        with naming(unfinished), open(unfinished, "wb") as stream:
            stream.writelines(request)
        unfinished.rename(asked)  # R takes it, and removes it, as soon as it is there
        self._wait(seconds)
        answer = answered.read_bytes()
        answered.unlink()  # overwriting it would make some file systems flush to disk
        return answer

    def stop(self) -> None:
        """Stop R, and whatever it started."""
        self._child.stop()

    def _start(self, installation: Installation) -> None:
        scratch, signal = self._child.scratch, secrets.token_hex(16)  # a line that no R code prints
        libraries = "".join(f"{path}\n" for path in installation.libraries)
        (scratch / "libraries").write_text(libraries, encoding="utf-8")
        (no_profile := scratch / "profile").touch()  # rpy2 starts further Rs, and parses what they print
        settings = {"R_HOME": installation.home, "LANGUAGE": "en"}
        settings |= {"R_PROFILE": str(no_profile), "R_PROFILE_USER": str(no_profile)}
        if self.engine == RPY2:
            program = [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))]
        else:
            program = [installation.rscript, *WITHOUT_PROFILES, str(R_REFERENCE / "worker" / "rscript.R")]
        self._child.start([*program, str(R_REFERENCE), str(scratch), signal], environment() | settings, signal)
        self._wait(START_SECONDS)

    def _wait(self, seconds: float) -> None:
        try:
            is_ready = self._child.wait(seconds)
        except TimeoutError:
            raise RTimeoutError(f"R did not answer within {seconds:g} s and was stopped.") from None
        if not is_ready:
            last = self._child.last_words()
            raise RCrashError("The R process died." + (f" Its last output: {last}" if last else ""))
