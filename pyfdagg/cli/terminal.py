"""Messages and progress go to standard error; results go to standard output."""

import contextlib
import math
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

T = TypeVar("T")
STANDARD_OUTPUT = "standard output"  # its name in an error
_QUIET_SECONDS = 15  # between two lines of progress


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


@contextlib.contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """A function of (done, total) that draws a bar with the time left, or in a log prints a line now and then."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress

    columns = (title, BarColumn(), MofNCompleteColumn(), "{task.description}")
    live, printed, countdown = sys.stderr.isatty(), time.monotonic(), Countdown()
    with Progress(*columns, console=Console(stderr=True), disable=not live, transient=True) as bar:

        def report(done: int, total: int) -> None:
            nonlocal printed
            left = countdown.left(done, total, now := time.monotonic())
            task = bar.task_ids[0] if bar.task_ids else bar.add_task(left, total=total)
            bar.update(task, completed=done, description=left)
            if not live and now - printed > _QUIET_SECONDS and done < total:
                printed = now
                say(f"{title}: {done} of {total}, {left}")

        yield report


def tracked(items: Sequence[T], title: str = "Comparing") -> Iterator[T]:
    with progress(title) as report:
        for done, item in enumerate(items):
            report(done, len(items))
            yield item
