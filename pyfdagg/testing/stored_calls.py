"""The data of a call that `pyfdagg verify` watched, for the Python in its report."""

import warnings
from typing import Any

from .._files import PathLike
from ..bridge.scripts.run import Run
from ..parity.reference import Reference
from ..parity.saved import room_to_recurse
from ..parity.scripts.calls.catalogue import JUDGED
from ..parity.scripts.calls.own import inputs_of
from ..parity.scripts.calls.watched import Calls, Watched
from ..rlang.random import RState, r_stream


def stored_call(path: PathLike, number: int) -> dict[str, Any]:
    """Return the data that R passed to a call, as Python's values, under the names that the report's code uses.

    `path` is the file of calls that `pyfdagg verify` wrote, and `number` the call's, counted from 1. Nothing in the
    file is run, and R is not needed.
    """
    run = Run.read(path)
    if isinstance(number, bool) or number not in range(1, len(run.calls) + 1):
        raise ValueError(f"{path} holds the calls 1 to {len(run.calls)}, and no call {number!r}.")
    watched = Watched(Calls(run, Reference("recorded")), number)
    function = watched.call.function
    if not watched.call.is_finished:
        raise ValueError(f"Call {number}, of {function}, was not judged, so its arguments were not kept.")
    with warnings.catch_warnings(), room_to_recurse():
        warnings.simplefilter("ignore")
        inputs = inputs_of(watched) if function in run.asked else JUDGED[function](watched).snippet.inputs
    return {name: r_stream(value) if isinstance(value, RState) else value for name, value in inputs.items()}
