"""Where a command's results go. Every place is checked before the work, not after it."""

import itertools
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from .._files import naming
from .streams import PIPE_WAS_CLOSED
from .terminal import STANDARD_OUTPUT

if TYPE_CHECKING:
    import pandas as pd

    from ..report.page import Page

_PAGES = ("html", "htm", "md")


def require_writable(outputs: Iterable[Path | None], inputs: Iterable[Path | None] = ()) -> None:
    """No output may replace an input, or another output."""
    given, sources = list(filter(None, outputs)), list(filter(None, inputs))
    for out in given:
        if any(_are_one_file(out, source) for source in sources if source.exists()):
            raise ValueError(f"Writing {out} would replace an input. Choose another name.")
        if out.is_dir() or not out.resolve().parent.is_dir():
            why = "it is a folder" if out.is_dir() else "its folder does not exist"
            raise ValueError(f"Cannot write {out}: {why}.")
    for one, other in itertools.combinations(given, 2):
        if _are_one_file(one, other):
            raise ValueError(f"Two outputs would both be written to {one}. Give each a name of its own.")


def _are_one_file(one: Path, other: Path) -> bool:
    """A device, such as /dev/null, takes any number of outputs."""
    if one.exists() and other.exists():
        return one.samefile(other) and one.is_file()
    return one.resolve() == other.resolve()


def require_tables(*paths: Path | None) -> None:
    from ..io.output import writer_for

    for path in filter(None, paths):
        writer_for(path)


def require_page(path: Path) -> None:
    from ..io.output import ending_of, names_a_format

    if names_a_format(path) and ending_of(path) not in _PAGES:
        raise ValueError(f"Cannot write {path}: a page's ending may be .html or .md.")


def model_note(path: Path) -> str:
    """Empty unless the name promises another format."""
    from ..io.output import names_a_format

    return " Despite its ending, it is a pyfdagg model, which only pyfdagg reads." if names_a_format(path) else ""


def emit(table: "pd.DataFrame", out: Path | None) -> None:
    from ..io.output import to_csv, write_table

    if out is None:
        with naming(STANDARD_OUTPUT):
            sys.stdout.write(to_csv(table))
            sys.stdout.flush()
        return
    try:
        write_table(table, out)
    except BrokenPipeError:  # as /dev/stdout may be
        PIPE_WAS_CLOSED.set()


def write_page(page: "Page", path: Path) -> None:
    if path.suffix.lower() == ".md":
        page.write_markdown(path, figures=f"{path.stem}_figures")
    else:
        page.write_html(path)
