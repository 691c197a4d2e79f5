"""Messages and progress go to standard error; results go to standard output."""

import contextlib
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, TypeVar

T = TypeVar("T")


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


@contextlib.contextmanager
def progress(title: str) -> Iterator[Callable[[int, int], None]]:
    """A function of (done, total) that draws a bar with the time left, or in a log prints a line now and then."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (title, BarColumn(), MofNCompleteColumn(), TimeRemainingColumn(), "left")
    live, printed = sys.stderr.isatty(), time.monotonic()
    with Progress(
        *columns, console=Console(stderr=True), disable=not live, transient=True, speed_estimate_period=300
    ) as bar:

        def report(done: int, total: int) -> None:
            nonlocal printed
            task = bar.task_ids[0] if bar.task_ids else bar.add_task(title, total=total, completed=done)
            bar.update(task, completed=done)
            if not live and time.monotonic() - printed > 15:
                printed = time.monotonic()
                say(f"{title}: {done} of {total}, about {(bar.tasks[0].time_remaining or 0) / 60:.1f} min left")

        yield report


def tracked(items: Sequence[T], title: str = "Comparing") -> Iterator[T]:
    with progress(title) as report:
        for done, item in enumerate(items):
            report(done, len(items))
            yield item


def require_writable(out: Path, *inputs: Path) -> None:
    """Fail before the work, not after it, and never write over an input."""
    if any(source.exists() and out.exists() and out.samefile(source) for source in inputs):
        raise ValueError(f"Writing {out} would replace an input. Choose another name.")
    if out.is_dir() or not out.resolve().parent.is_dir():
        raise ValueError(
            f"Cannot write {out}: " + ("it is a folder." if out.is_dir() else "its folder does not exist.")
        )
