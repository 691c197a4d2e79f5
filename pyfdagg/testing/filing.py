"""Keeping the comparisons of a pytest run, for its evidence."""

import dataclasses
import hashlib
import os
from collections.abc import Callable, Iterable
from pathlib import Path

from .. import _tally
from ..bridge.messages import Request
from ..bridge.scripts.run import File
from ..parity.describing import describe_arguments
from ..parity.evidence import Filed
from ..parity.rules import Rules
from ..parity.verdicts import Comparison
from ..rlang.values.writing import serialize


def file_away(
    result: Comparison, rules: Rules, request: Callable[[], Request] | None = None, read: Iterable[Path] = ()
) -> None:
    """If pytest was asked for evidence. `request` gives the call of R, and `read` has the files of R's values."""
    if not os.environ.get(_tally.EVIDENCE):
        return
    test, inputs = os.environ.get("PYTEST_CURRENT_TEST", "").rpartition(" ")[0], ""
    files = [File.of(path, "R's values") for path in read]
    if request is not None:
        asked = request()
        digest = hashlib.sha256(serialize(asked.arguments)).hexdigest()
        arguments = describe_arguments(zip(asked.arguments.labels("names"), asked.arguments.data))
        inputs = f"{arguments}. Their SHA-256: {digest}"
        files += [File.of(path, "R code") for path, _ in asked.code.files]
    named = dataclasses.replace(result, name=f"{result.name} ({test})" if test else result.name, inputs=inputs)
    _tally.FILED.append(Filed(named, files, rules.allow_unjudged))
