"""The errors and warnings that callers may want to catch."""

import difflib
from collections.abc import Iterable


class BandwidthError(ValueError):
    """A smoothing window holds too few observations. `bandwidth` is the covariance bandwidth at fault, if any."""

    def __init__(self, message: str, bandwidth: float | None = None) -> None:
        super().__init__(message)
        self.bandwidth = bandwidth


class SizeLimitError(ValueError):
    """The input is past a limit stated in docs/limits.md."""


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


class ConvergenceWarning(PyfdaggWarning):
    """An iterative fit stopped before it converged."""


class RWarning(PyfdaggWarning):
    """R signalled a warning."""


class StaleRecordingWarning(PyfdaggWarning):
    """Live R gave another answer than the recording of the same call."""


def unknown(what: str, given: object, known: Iterable[object]) -> ValueError:
    """Build the error for a name outside a fixed set, suggesting the nearest."""
    names = {str(name).lower(): str(name) for name in known}
    close = difflib.get_close_matches(str(given).lower(), names, n=1, cutoff=0.5)
    hint = f" Did you mean {names[close[0]]!r}?" if close else ""
    return ValueError(f"Unknown {what} {given!r}.{hint} Choose from: {', '.join(names.values())}.")


def require_choice(what: str, given: object, known: Iterable[object]) -> None:
    """Raise `unknown` unless `given` is one of `known`."""
    choices = list(known)
    if not isinstance(given, str | int | None) or given not in choices:
        raise unknown(what, given, choices)
