"""R in a worker process: a crash or a hang there is an exception here."""

import atexit
import contextlib
import functools
import json
import os
import queue
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Self

from .._files import R_REFERENCE
from ..errors import RCrashError, RError, RTimeoutError, RUnavailableError, RWarning
from .codec import decode, encode

_START_SECONDS = 60.0


@dataclass(frozen=True)
class Request:
    """A call of a function in r_reference/ or, unless `own`, of any R function."""

    function: str
    arguments: Any  # encoded
    packages: tuple[str, ...] = ()
    seed: int | None = None
    own: bool = True

    @classmethod
    def of(cls, function: str, packages: Iterable[str], seed: int | None = None, /, **arguments: Any) -> "Request":
        return cls(function, encode(arguments), tuple(packages), seed)

    @classmethod
    def foreign(cls, function: str, args: Iterable[Any], kwargs: dict[str, Any], seed: int | None = None) -> "Request":
        named = [*(("", value) for value in args), *kwargs.items()]
        arguments = {"type": "list", "values": [encode(v) for _, v in named], "names": [name for name, _ in named]}
        return cls(function, arguments, tuple(dict.fromkeys(re.findall(r"([A-Za-z][\w.]*)::", function))), seed, False)


@dataclass(frozen=True)
class Answer:
    """What R said, and where that came from."""

    encoded: Any
    error: str | None
    warnings: list[str]
    seconds: float
    versions: dict[str, str]
    source: str = "live"

    @property
    def value(self) -> Any:
        return decode(self.encoded)

    def result(self) -> Any:
        """The value, with R's warnings and error raised as Python's."""
        for message in self.warnings:
            warnings.warn(message.strip(), RWarning, stacklevel=3)
        if self.error is not None:
            raise RError(self.error.strip())
        return self.value


class RSession:
    """A worker that starts on first use and again after a crash. `timeout` is in seconds, for each call."""

    _process: subprocess.Popen[str] | None
    _owner: int

    def __init__(self, timeout: float = 600.0) -> None:
        self.timeout = timeout
        self._forget()

    def call(self, function: str, /, *args: Any, **kwargs: Any) -> Any:
        """Call an R function, named as in ``"stats::median"`` or written out as ``"function(x) x + 1"``."""
        return self.ask(Request.foreign(function, args, kwargs)).result()

    def ask(self, request: Request) -> Answer:
        versions = self.versions(request.packages)
        for package in request.packages:
            if package not in versions:
                raise RUnavailableError(
                    f"The R package {package} is not installed; `pyfdagg doctor` says how to get it."
                )
        reply = self._exchange(request)
        fields = dict(zip(reply["names"], reply["values"]))
        messages, seconds = decode(fields["warnings"]), decode(fields["seconds"])
        return Answer(fields.get("value"), decode(fields.get("error")), messages, seconds, versions)

    def versions(self, packages: Iterable[str] = ()) -> dict[str, str]:
        """The versions of R and of those `packages` that load."""
        wanted = tuple(packages)
        if wanted not in self._versions:
            request = Request.of("versions", (), packages=list(wanted))
            self._versions[wanted] = decode(self._exchange(request, _START_SECONDS))["value"]
        return self._versions[wanted]

    def close(self) -> None:
        """Stop R, and whatever it started."""
        if self._process is not None and self._owner == os.getpid():
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL) if os.name == "posix" else self._process.kill()
            self._process.wait()
            with contextlib.suppress(OSError):
                self._process.stdin.close()  # type: ignore[union-attr]
            shutil.rmtree(self._scratch, ignore_errors=True)
            atexit.unregister(self.close)
        self._process = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _forget(self) -> None:
        self._process = None
        self._owner, self._lock = os.getpid(), threading.Lock()
        self._versions: dict[tuple[str, ...], dict[str, str]] = {}
        self._unavailable: str | None = None

    def _exchange(self, request: Request, least: float = 0.0) -> Any:
        if self._owner != os.getpid():  # a forked child must not speak to its parent's worker
            self._forget()
        line = json.dumps([encode(request.function), encode(request.own), request.arguments, encode(request.seed)])
        with self._lock:
            try:
                if self._process is None or self._process.poll() is not None:
                    self._start()
                with contextlib.suppress(BrokenPipeError):  # the death shows in the reply
                    print(line, file=self._process.stdin, flush=True)  # type: ignore[union-attr]
                reply = self._receive(max(self.timeout, least))
            except BaseException:
                self.close()
                raise
        if "failure" in reply:
            raise RError(reply["failure"])
        return reply["answer"]

    def _start(self) -> None:
        self.close()
        if self._unavailable is None and not (shutil.which("R") or os.environ.get("R_HOME")):
            self._unavailable = "R is not installed"
        if self._unavailable is None:
            self._scratch = Path(tempfile.mkdtemp(prefix="pyfdagg-r-"))
            with open(self._scratch / "log", "wb") as log:
                self._process = subprocess.Popen(
                    [sys.executable, "-P", str(Path(__file__).with_name("worker.py")), str(R_REFERENCE)],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=log,
                    text=True,
                    env={**os.environ, "TMPDIR": str(self._scratch)},
                    start_new_session=True,
                )
            atexit.register(self.close)
            self._replies: queue.Queue[str] = queue.Queue()
            threading.Thread(target=_relay, args=(self._process.stdout, self._replies), daemon=True).start()
            try:
                failure = self._receive(_START_SECONDS).get("failure")
            except RCrashError as error:
                failure = str(error)
            self._unavailable = failure and f"rpy2 cannot start R ({failure})"
        if self._unavailable:
            raise RUnavailableError(f"{self._unavailable}; `pyfdagg doctor` says how to mend that.")

    def _receive(self, seconds: float) -> Any:
        try:
            line = self._replies.get(timeout=seconds)
        except queue.Empty:
            raise RTimeoutError(f"R did not answer within {seconds:g} s and was stopped.") from None
        if not line.endswith("\n"):
            last = (self._scratch / "log").read_bytes()[-400:].decode(errors="replace").strip()
            raise RCrashError("The R process died." + (f" Its last output: {last}" if last else ""))
        return json.loads(line)


def _relay(stream: IO[str], replies: queue.Queue[str]) -> None:
    with stream:
        for line in stream:
            replies.put(line)
    replies.put("")


@functools.cache
def default_session() -> RSession:
    """The session that the bridge's estimators share. Its limit is PYFDAGG_R_TIMEOUT seconds, by default 600."""
    return RSession(float(os.environ.get("PYFDAGG_R_TIMEOUT", 600)))


def call(function: str, /, *args: Any, **kwargs: Any) -> Any:
    """`RSession.call` on the default session."""
    return default_session().call(function, *args, **kwargs)


def run(request: Request) -> Any:
    return default_session().ask(request).result()
