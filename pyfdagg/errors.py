"""The errors and warnings that callers may want to catch."""

import contextlib
import contextvars
import difflib
import inspect
import os
import warnings
from collections.abc import Iterable, Iterator, Sequence

# The share of their letters that two names must have in common, in order. One slip costs a short name more.
_NEAR, _NEAR_BY_LENGTH = 0.75, {1: 1.0, 2: 0.66, 3: 0.66, 4: 0.66}
_TOPIC = contextvars.ContextVar("topic", default="")  # what `about` puts before a warning


class BandwidthError(ValueError):
    """A smoothing window holds too few observations. `bandwidth` is the covariance bandwidth at fault, if any."""

    def __init__(self, message: str, bandwidth: float | None = None) -> None:
        super().__init__(message)
        self.bandwidth = bandwidth


class CallError(ValueError):
    """The call names an option, a column or a method that does not exist, or its formula cannot be read."""


class SizeLimitError(ValueError):
    """The input is past a limit stated in docs/limits.md."""


class NotPortedError(ValueError):
    """R's function takes this option, and ours does not."""


class FileFormatError(ValueError):
    """A file is damaged, foreign, ambiguous or newer than this release."""


class RError(RuntimeError):
    """R signalled an error."""


class RUnavailableError(RuntimeError):
    """R or an R package is missing, and no recording answers the call."""


class RCrashError(RuntimeError):
    """The R process died."""


class RTimeoutError(TimeoutError):
    """R did not answer within the time limit."""


class PyfdaggWarning(UserWarning):
    """Base of this package's warnings."""


class NoiseFloorWarning(PyfdaggWarning):
    """The estimated noise variance was negative and was replaced by 1e-6."""


class FitWarning(PyfdaggWarning):
    """A fit shows signs that it cannot be right, or the design cannot fix it."""


class DataWarning(PyfdaggWarning):
    """Some data look wrong, or unlike those that a model was fitted to."""


class OutlierWarning(DataWarning):
    """Some values or times lie so far from all others that they look like codes or slips."""


class ConvergenceWarning(PyfdaggWarning):
    """An iterative fit stopped before it converged."""


class RWarning(PyfdaggWarning):
    """R signalled a warning."""


class ParityWarning(PyfdaggWarning):
    """A comparison with R passed, but leaves a doubt."""


class StaleRecordingWarning(PyfdaggWarning):
    """Live R gave another answer than the recording of the same call."""


def warn(message: str, category: type[Warning] = PyfdaggWarning) -> None:
    """Warn at the line that called this package, however deep in it the cause was found."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame, level = frame.f_back, level + 1
    warnings.warn(_TOPIC.get() + message, category, stacklevel=level)


@contextlib.contextmanager
def about(marker: str | None) -> Iterator[None]:
    """Begin the warnings and the ValueErrors of the block with the marker that they are about, if one is named."""
    topic = "" if marker is None else f"{marker}: "
    token = _TOPIC.set(topic or _TOPIC.get())
    try:
        yield
    except ValueError as error:
        if error.args and isinstance(error.args[0], str):
            error.args = (topic + error.args[0].removeprefix(topic), *error.args[1:])
        raise
    finally:
        _TOPIC.reset(token)


def listed(items: Sequence[object], most: int = 5) -> str:
    """For a message: the first of them, and how many more there are."""
    shown = ", ".join(map(repr, items[:most]))
    return f"{shown} and {len(items) - most:,} more" if len(items) > most else shown


def unknown(what: str, given: object, known: Iterable[object], *, in_data: bool = False) -> ValueError:
    """Build the error for a name outside a fixed set, suggesting one that is near.

    It is a `CallError`, unless the name stands `in_data`, or is a number.
    """
    choices = list(dict.fromkeys(map(str, known)))
    names = {name.lower(): name for name in choices}
    cutoff = _NEAR_BY_LENGTH.get(len(str(given)), _NEAR)
    close = difflib.get_close_matches(str(given).lower(), names, n=1, cutoff=cutoff)
    hint = f" Did you mean {names[close[0]]!r}?" if close else ""
    kind = CallError if isinstance(given, str) and not in_data else ValueError
    return kind(f"Unknown {what} {given!r}.{hint} Choose from: {', '.join(choices)}.")


def require_choice(what: str, given: object, known: Iterable[object]) -> None:
    """Raise `unknown` unless `given` is one of `known`."""
    choices = list(known)
    if not isinstance(given, str | int | None) or given not in choices:
        raise unknown(what, given, choices)
