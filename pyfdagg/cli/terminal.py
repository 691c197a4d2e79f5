"""Messages and progress go to standard error; results go to standard output."""

import contextlib
import math
import shutil
import sys
import textwrap
import threading
import time
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

from .._progress import Report, listening

T = TypeVar("T")
STANDARD_OUTPUT = "standard output"  # its name in an error
_QUIET_SECONDS = 15  # between two lines of progress
_UNSEEN_SECONDS, _REDRAW_SECONDS = 1.0, 0.2  # before a bar appears, and between its changes


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def print_table(header: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Plain aligned columns, which survive a pipe and a narrow window."""
    lines = [list(map(str, row)) for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    for cells in (lines[0], ["-" * width for width in widths], *lines[1:]):
        print("  ".join(map(str.ljust, cells, widths)).rstrip())


def print_item(text: str) -> None:
    """One item of a list: wrapped in a window, and on one line in a pipe."""
    width = shutil.get_terminal_size().columns if sys.stdout.isatty() else sys.maxsize
    print(textwrap.fill(text, width, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False))


class Countdown:
    """The time left. Steps differ in length, so it goes by the slower of the whole pace and the latest."""

    def __init__(self) -> None:
        self._marks: list[tuple[float, int]] = []

    def left(self, done: int, total: int, now: float) -> str:
        self._marks.append((now, done))
        if done == (first := self._marks[0])[1]:
            return "time left not known yet"
        recent = next((m for m in reversed(self._marks) if now - m[0] >= _QUIET_SECONDS and m[1] < done), first)
        seconds = (total - done) * max((now - then) / (done - count) for then, count in (first, recent))
        return f"about {seconds / 60:.0f} min left" if seconds >= 90 else f"about {math.ceil(seconds / 5) * 5} s left"


class _Meter:
    """Shows from a thread of its own that the work goes on, so that one long step is not silent either."""

    def __init__(self, title: str) -> None:
        self._title, self._started, self._countdown = title, time.monotonic(), Countdown()
        self._latest: tuple[int, int, str] | None = None  # the steps done, their total, and the time left
        self.ended = threading.Event()

    def report(self, done: int, total: int) -> None:
        self._latest = (done, total, self._countdown.left(done, total, time.monotonic())) if done < total else None

    def show(self) -> None:
        with contextlib.suppress(OSError):  # the command itself will meet the fault, and report it
            if not sys.stderr.isatty():
                while not self.ended.wait(_QUIET_SECONDS):
                    say(f"{self._title}: {self._status()}")
            elif not self.ended.wait(_UNSEEN_SECONDS):
                self._draw_bar()

    def _status(self) -> str:
        if (latest := self._latest) is None:
            return f"{time.monotonic() - self._started:.0f} s so far"
        return "{} of {}, {}".format(*latest)

    def _draw_bar(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress

        columns, console = (self._title, BarColumn(), "{task.description}"), Console(stderr=True)
        with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(self._status(), total=None)
            while not self.ended.wait(_REDRAW_SECONDS):
                done, total, _ = self._latest or (None, None, "")
                bar.update(task, completed=done, total=total, description=self._status())


@contextlib.contextmanager
def progress(title: str) -> Iterator[Report]:
    """A function of (done, total) for a bar with the time left, or in a log a line now and then.

    Until it is called, they show the time so far.
    """
    meter = _Meter(title)
    thread = threading.Thread(target=meter.show, daemon=True)
    thread.start()
    try:
        yield meter.report
    finally:
        meter.ended.set()
        thread.join()


@contextlib.contextmanager
def stage(title: str) -> Iterator[None]:
    """`progress`, of whatever steps the library counts within it."""
    with progress(title) as report, listening(report):
        yield


def tracked(items: Sequence[T], title: str = "Comparing") -> Iterator[T]:
    with progress(title) as report:
        for done, item in enumerate(items):
            report(done, len(items))
            yield item
