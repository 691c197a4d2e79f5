"""What a report tells of a whole analysis, besides its comparisons."""

from dataclasses import dataclass, field

from ..bridge.scripts.run import File
from .verdicts import Comparison

CALLS, OBJECTS = "calls", "objects"  # as components, in reports


@dataclass
class Evidence:
    files: list[File] = field(default_factory=list)
    versions: dict[str, str] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)  # each fails the whole
    doubts: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)
    not_checked: dict[str, list[str]] = field(default_factory=dict)  # under headings
    skipped: list[str] = field(default_factory=list)  # the names that were left out on request
    notes: list[str] = field(default_factory=list)  # on how the evidence was made
    unpaired: list[str] = field(default_factory=list)  # R's objects that have no partner in Python


@dataclass(frozen=True)
class Filed:
    """A comparison that a test made, with the files that it rests on."""

    result: Comparison
    files: list[File]
    allows_unjudged: bool
