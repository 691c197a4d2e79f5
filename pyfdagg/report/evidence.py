"""The parts of a parity report that let a reviewer file it: what was run, on what, and what was left out."""

import platform
from importlib import metadata
from typing import Any

from .._version import __version__
from ..parity.evidence import Evidence
from ..parity.verdicts import Comparison
from .page import Bullets, Code, Heading, Table

_BENEATH = ("numpy", "scipy", "pandas")


def what_was_run(evidence: Evidence) -> list[Any]:
    files = [(file.name, file.role, f"{file.size:,}", file.sha256) for file in evidence.files]
    versions = ", ".join(f"{name} {version}" for name, version in all_versions(evidence).items())
    return [
        Heading("What was run"),
        Table(("file", "role", "bytes", "SHA-256"), files, stacks=True),
        Bullets([*evidence.notes, f"Versions: {versions}.", f"Platform: {platform.platform()}."]),
    ]


def all_versions(evidence: Evidence) -> dict[str, str]:
    ours = {"Python": platform.python_version(), "pyfdagg": __version__}
    return evidence.versions | ours | {name: metadata.version(name) for name in _BENEATH}


def values_and_code(result: Comparison) -> list[Any]:
    """The inputs of one comparison, its values side by side, and the Python that gives them."""
    blocks: list[Any] = [f"Arguments: {result.inputs}"] if result.inputs else []
    if result.beside:
        rows = [(row.name, row.size, row.r, row.python, _share(row.error)) for row in result.beside]
        blocks.append(Table(("R's name", "size", "R", "Python", "largest difference"), rows, stacks=True))
    if result.code:
        blocks += ["The same in Python:", Code(result.code)]
    return blocks


def _share(error: float) -> str:
    return "none" if not error else f"{error:.1e}" if error < float("inf") else "they do not line up"
