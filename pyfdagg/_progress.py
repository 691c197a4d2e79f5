"""How a long loop deep in the library tells a command how far it is. Unless somebody listens, it is silent."""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Report = Callable[[int, int], None]  # of the steps done, and their total

_LISTENER: ContextVar[Report | None] = ContextVar("listener", default=None)


@contextlib.contextmanager
def listening(report: Report) -> Iterator[None]:
    token = _LISTENER.set(report)
    try:
        yield
    finally:
        _LISTENER.reset(token)


def counted(results: Iterable[T], total: int) -> Iterator[T]:
    """The same results, each of which is reported as one step."""
    report = _LISTENER.get() or (lambda done, total: None)
    report(0, total)
    for done, result in enumerate(results, 1):
        report(done, total)
        yield result
