"""R in a worker process: a crash or a hang there is an exception here."""

import atexit
import contextlib
import functools
import importlib.util
import os
import threading
from collections.abc import Iterable
from typing import Any, Self

from ..errors import RCrashError, RError, RTimeoutError, RUnavailableError, require_choice
from ..rlang.values.format import NATIVE
from ..rlang.values.from_python import Labels
from ..rlang.values.reading import unserialize
from ..rlang.values.to_python import to_python
from ..rlang.values.writing import pieces
from .code import RFunction
from .installation import find_installation
from .messages import Answer, Request
from .process import RPY2, RSCRIPT, START_SECONDS, Worker

_ENGINES = ("auto", RPY2, RSCRIPT)


class RSession:
    """A worker that starts on first use and again after a crash.

    Parameters
    ----------
    timeout : in seconds, for each call.
    engine : "rpy2", "Rscript", or "auto" for rpy2 where it can start R and Rscript elsewhere. By default it is
        PYFDAGG_R_ENGINE, else "auto".
    """

    _worker: Worker | None
    _owner: int
    _versions: dict[tuple[str, ...], dict[str, str]]

    def __init__(self, timeout: float = 600.0, engine: str | None = None) -> None:
        self.timeout, self.engine = timeout, engine or os.environ.get("PYFDAGG_R_ENGINE") or "auto"
        require_choice("R engine", self.engine, _ENGINES)
        self._forget()

    def call(self, function: RFunction, /, *args: Any, **kwargs: Any) -> Any:
        """Call an R function, and return its result as bare numbers, arrays and dicts.

        `function` is named as in ``"stats::median"``, written out as ``"function(x) x + 1"``, or an `RFile`. `args`
        and `kwargs` are converted to R's values, and become its unnamed and named arguments. To keep the result's
        names, dates and classes, use `evaluate`.
        """
        return self.ask(Request.foreign(function, args, kwargs, labels=Labels.TEXT)).result()

    def evaluate(self, function: RFunction, /, *args: Any, **kwargs: Any) -> Any:
        """Call an R function, and return its result with its names, dates and classes, so that R can be given it back.

        `function`, `args` and `kwargs` are as in `call`.
        """
        answer = self.ask(Request.foreign(function, args, kwargs), keep_code=True)
        answer.raise_conditions()
        return to_python(answer.exact)

    def ask(self, request: Request, keep_code: bool = False) -> Answer:
        """Send a prepared `request` to R, and return its `Answer`, which holds any error or warning without raising it.

        `call` and `evaluate` are built on this. With `keep_code`, R code in the result can be handed back to R.
        """
        versions = self.versions(request.packages)
        for package in request.packages:
            if package not in versions:
                purpose = ", which whole numbers past 2**53 need," if package == "bit64" else ""
                raise RUnavailableError(
                    f"The R package {package}{purpose} is not installed; `pyfdagg doctor {package}` says how to get it."
                )
        return self._exchange(request, versions, self.timeout, keep_code)

    def versions(self, packages: Iterable[str] = ()) -> dict[str, str]:
        """Return the versions of R and of those `packages` that load, by name."""
        wanted = tuple(dict.fromkeys(packages))
        if (known := self._versions.get(wanted)) is None or not self._is_running:  # a new worker must load them again
            request = Request.of("versions", (), packages=list(wanted))
            known = self._versions[wanted] = self._exchange(request, {}, max(self.timeout, START_SECONDS)).result()
        return known

    def close(self) -> None:
        """Stop R, and whatever it started."""
        if self._worker is not None and self._owner == os.getpid():
            self._worker.stop()
            atexit.unregister(self.close)
        self._worker, self._versions = None, {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def _is_running(self) -> bool:
        return self._worker is not None and self._owner == os.getpid() and self._worker.is_running

    def _forget(self) -> None:
        self._worker = None
        self._owner, self._lock = os.getpid(), threading.Lock()
        self._versions = {}
        self._unavailable: str | None = None
        self._directory: str | None = None

    def _exchange(self, request: Request, versions: dict[str, str], seconds: float, keep_code: bool = False) -> Answer:
        if self._owner != os.getpid():  # a forked child must not speak to its parent's worker
            self._forget()
        with self._lock:
            worker = self._worker if self._worker is not None and self._is_running else self._start()
            message = pieces(request.for_worker(self._new_directory(), keep_code), NATIVE)
            try:
                content = worker.exchange(message, seconds)
            except BaseException:
                self.close()
                raise
        try:
            reply = unserialize(content)
        except ValueError as error:
            raise RError(f"R's answer cannot be read: it is {error}.") from None
        assert reply is not None
        return Answer.from_worker(reply, versions, worker.engine)

    def _new_directory(self) -> str | None:
        """Python's working directory, if it has changed since R was last told."""
        before = self._directory
        with contextlib.suppress(FileNotFoundError):
            self._directory = os.getcwd()
        return None if self._directory == before else self._directory

    def _start(self) -> Worker:
        self.close()
        if self._unavailable is None:
            try:
                self._worker = self._first_that_starts()
            except RUnavailableError as error:
                self._unavailable = str(error)
            else:
                atexit.register(self.close)
                return self._worker
        raise RUnavailableError(f"{self._unavailable}; `pyfdagg doctor` says how to mend that.")

    def _first_that_starts(self) -> Worker:
        installation = find_installation()
        usable = [RPY2, RSCRIPT] if importlib.util.find_spec("rpy2") else [RSCRIPT]
        for engine in usable if self.engine == "auto" else [self.engine]:
            try:
                return Worker(engine, installation)
            except (RCrashError, RTimeoutError) as error:
                failure = f"{engine} cannot start R ({str(error).split('Its last output: ')[-1]})"
        raise RUnavailableError(failure)


@functools.cache
def default_session() -> RSession:
    """Return the session that the bridge's estimators share. Its limit is PYFDAGG_R_TIMEOUT seconds, by default 600."""
    return RSession(float(os.environ.get("PYFDAGG_R_TIMEOUT", 600)))


def call(function: RFunction, /, *args: Any, **kwargs: Any) -> Any:
    """Call the R `function` with `args` and `kwargs`, and return its result as bare numbers, arrays and dicts.

    This is `RSession.call` on the default session.
    """
    return default_session().call(function, *args, **kwargs)


def evaluate(function: RFunction, /, *args: Any, **kwargs: Any) -> Any:
    """Call the R `function` with `args` and `kwargs`, and return its result with its names, dates and classes.

    This is `RSession.evaluate` on the default session.
    """
    return default_session().evaluate(function, *args, **kwargs)


def run(request: Request) -> Any:
    return default_session().ask(request).result()
