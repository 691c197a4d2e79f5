"""The `pyfdagg` program: its commands, and how it ends on an error or an interrupt."""

import contextlib
import gc
import signal
import sys
import traceback
import warnings
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from .._files import naming
from .._shell import command
from .._version import __version__
from ..errors import OutlierWarning, PyfdaggWarning, RCrashError, RError, RUnavailableError
from . import audit, cluster, comparisons, fit, fpca, predict, streams, study, validate, verify
from .terminal import STANDARD_OUTPUT, say

ERROR, INTERRUPTED, CLOSED_PIPE = 2, 130, 141  # the last two as a shell gives them for SIGINT and SIGPIPE
# Imports make about a million objects that live to the end. Looking through them again and again slows the start.
_OBJECTS_BETWEEN_COLLECTIONS = 1_500_000

app = typer.Typer(
    help="Sparse functional PCA, bayesglm and their bagged classifier, each checked against its R original.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class _Command(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Say so where a flag's second value replaces its first."""
        flags = [word.partition("=")[0] for word in args]
        for parameter in self.params:
            count = sum(map(flags.count, parameter.opts))
            if count > 1 and not (parameter.multiple or getattr(parameter, "is_flag", True)):
                say(f"Note: {parameter.opts[0]} takes one value, but is given {count} times. The last counts.")
        return super().parse_args(ctx, args)


_COMMANDS: list[Any] = [
    comparisons.demo,
    verify.verify,
    fit.example,
    fpca.fpca,
    cluster.cluster,
    fit.fit,
    predict.predict,
    validate.validate,
    audit.audit,
]
_COMMANDS += [comparisons.parity, comparisons.compare, comparisons.doctor, comparisons.record, study.study]
for _function in _COMMANDS:
    app.command(cls=_Command)(_function)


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
    """Run a command and return its exit status, of which 1 is only for a failed comparison."""
    streams.PIPE_WAS_CLOSED.clear()
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _show_warning
            if not sys.warnoptions:
                warnings.simplefilter("default", PyfdaggWarning)
            warnings.simplefilter("ignore", OutlierWarning)  # the reader has named them, with their rows
            status = app(arguments, prog_name="pyfdagg", standalone_mode=False) or 0
        with naming(STANDARD_OUTPUT):
            sys.stdout.flush()
        return CLOSED_PIPE if streams.PIPE_WAS_CLOSED.is_set() and status != INTERRUPTED else status
    except (KeyboardInterrupt, typer.Abort):
        return INTERRUPTED
    except (BrokenPipeError, SystemExit) as error:
        if isinstance(error, SystemExit) and not isinstance(error.__context__, BrokenPipeError):  # as typer ends on one
            raise
        return CLOSED_PIPE
    except (ValueError, OSError, MemoryError, RError, RCrashError, RUnavailableError) as error:
        text = f"{error.filename}: {error.strerror}." if isinstance(error, OSError) and error.filename else str(error)
        advice = _completed(sys.argv[1:] if arguments is None else arguments, getattr(error, "flags", []))
        say(f"Error: {' '.join(text.split()) or 'Out of memory.'}{advice}")
    except Exception as error:
        if not hasattr(error, "format_message"):  # the parser's own errors; their class is not public
            raise
        text = error.format_message()
        say(text if text.startswith("Usage") else f"Error: {' '.join(text.split())} See --help.")
    return ERROR


def _completed(arguments: list[str], flags: list[tuple[str, str]]) -> str:
    """The command with the flags that it lacks."""
    if not flags:
        return ""
    words = ["pyfdagg", *arguments, *(word for flag in flags for word in flag)]
    return f" If {'these guesses are' if len(flags) > 1 else 'this guess is'} right, run: {command(*words)}"


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if sys.platform != "win32" and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # as it is under nohup
        signal.signal(signal.SIGHUP, signal.default_int_handler)
    streams.take_over()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        status = run()
    except Exception:  # Python would end with 1, which means a mismatch
        with contextlib.suppress(OSError):
            traceback.print_exc()
        status = ERROR
    if status == INTERRUPTED:
        say("Interrupted.")
    streams.flush_or_drop()
    gc.freeze()
    sys.exit(status)
