"""The `pyfdagg` program: its commands, and how it ends on an error or an interrupt."""

import signal
import sys
import warnings
from typing import Annotated, Any

import typer

from .._version import __version__
from ..errors import RCrashError, RError, RUnavailableError
from . import analyse, check, experiments
from .terminal import say

app = typer.Typer(
    help="Sparse functional PCA, bayesglm and their bagged classifier, each checked against its R original.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
_COMMANDS: list[Any] = [check.demo, analyse.example, analyse.fpca, analyse.fit, analyse.predict, experiments.audit]
_COMMANDS += [check.parity, check.compare, check.doctor, check.record, experiments.study]
for command in _COMMANDS:
    app.command()(command)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"pyfdagg {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Nothing to do before a command."""


def _show_warning(message: Any, *_: Any, **__: Any) -> None:
    say(f"Note: {message}")


def run(arguments: list[str] | None = None) -> int:
    """Run a command and return its exit status: 0, 1 for a failed comparison, 2 for an error, 130 for an interrupt."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            return app(arguments, prog_name="pyfdagg", standalone_mode=False) or 0
    except (KeyboardInterrupt, typer.Abort):
        return 130
    except (ValueError, OSError, MemoryError, RError, RCrashError, RUnavailableError) as error:
        text = f"{error.filename}: {error.strerror}." if isinstance(error, OSError) and error.filename else str(error)
        say(f"Error: {' '.join(text.split()) or 'Out of memory.'}")
    except Exception as error:
        if not hasattr(error, "format_message"):  # the parser's own errors; their class is not public
            raise
        text = error.format_message()
        say(text if text.startswith("Usage") else f"Error: {' '.join(text.split())} See --help.")
    return 2


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8")  # type: ignore[union-attr]
    status = run()
    if status == 130:
        say("Interrupted.")
    sys.exit(status)
