"""Tasks that a second core starts on, while a command goes on with its own work."""

import contextlib
import mmap
import multiprocessing
import os
import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from .._progress import Report

T = TypeVar("T")
_OPEN, _TAKEN = 0, 1


@contextlib.contextmanager
def meanwhile(tasks: Sequence[Callable[[], T]]) -> Iterator[Callable[[Report], list[T]]]:
    """A copy of this process does the tasks from the first on. The function that is yielded gives all their results.

    It does those that are still open, from the last on, and any that the copy failed at. So a task must do nothing
    but return its result, and its errors are raised as if there were no second process.
    """
    states = mmap.mmap(-1, len(tasks) + 1)  # shared with the copy. If both take a task, it is merely done twice.
    ours, theirs = multiprocessing.Pipe(duplex=False)
    with theirs:
        copy = _forked(_send_results, tasks, states, ours, theirs) if tasks else None

    def results(report: Report) -> list[T]:
        found: dict[int, T] = {}
        for k in reversed(range(len(tasks))):
            if states[k] == _OPEN:
                report(states[:].count(_TAKEN), len(tasks))
                states[k] = _TAKEN
                found[k] = tasks[k]()
        if len(found) < len(tasks):
            with contextlib.suppress(EOFError, OSError):
                found |= ours.recv()
        return [found[k] if k in found else task() for k, task in enumerate(tasks)]

    try:
        yield results
    finally:
        if copy is not None:
            copy.kill()
            copy.join()
        ours.close()


def _forked(target: Callable[..., None], *arguments: Any) -> Any:
    """The running process, or None.

    A new one would spend longer on imports than it saves, and a fork is safe only on Linux and with one thread.
    """
    if sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2 or threading.active_count() > 1:
        return None
    copy = multiprocessing.get_context("fork").Process(target=target, args=arguments, daemon=True)
    with contextlib.suppress(OSError), warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # of BLAS's and Arrow's threads, which expect a fork
        copy.start()
        return copy
    return None


def _send_results(tasks: Sequence[Callable[[], Any]], states: mmap.mmap, unused: Connection, pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the first process reports it, and ends this one
    unused.close()  # so that sending fails, and does not wait for ever, if the first process is gone
    found = {}
    with contextlib.suppress(BaseException):
        for k, task in enumerate(tasks):
            if states[k] == _OPEN:
                states[k] = _TAKEN
                found[k] = task()
        pipe.send(found)
