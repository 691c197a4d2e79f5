"""From two values in hand to the verdict on them."""

from collections.abc import Collection, Sequence

from ...rlang.values.from_python import Unconvertible
from ...rlang.values.value import RValue
from ..rules import Rules
from ..tolerances import FUNCTIONS, Tolerance
from ..verdicts import MATCH, MISMATCH, UNJUDGED, Comparison, worst_of
from .places import require_known_parts
from .renaming import renamed
from .result import as_r_value
from .walk import Differences

MOST_TOLD = 10  # differences in one message, and remarks too


def judge_values(
    result: Comparison,
    python: object,
    r: RValue | None,
    rules: Rules,
    *,
    sizes: Collection[int] = (),
    bare: bool = False,
    default_index: bool = False,
    tolerance: Tolerance = FUNCTIONS,
    remarks: Sequence[str] = (),
) -> Comparison:
    """Conclude `result`. The `remarks` end its reason, and `Differences` describes the other keywords."""
    try:
        value = renamed(as_r_value(python, rules), rules)
    except Unconvertible as error:
        return result.end(MISMATCH, f"Cannot compare {error.path}: {error.cause}.")
    require_known_parts(rules, value, r)
    found = Differences(value, r, rules, sizes, bare, default_index, tolerance=tolerance)
    result.checks, result.beside = found.checks, found.beside
    result.uncompared, result.omitted = [*found.uncompared, *found.surplus], list(found.uncompared)
    verdict = worst_of(found.checks).verdict if found.checks else UNJUDGED
    lines = _shortened([check.note for check in found.checks if check.verdict != MATCH], "differences")
    if not found.checks:
        lines.append("Nothing was left to compare.")
    if found.uncompared:
        lines.append(f"Not compared, since Python's result does not have them: {', '.join(found.uncompared)}.")
    if rules.judge_values:
        lines.append(f"Judged by {rules!r}.")
    result.doubts = _shortened(found.doubts, "doubts") if verdict != MISMATCH else []
    lines += _shortened([*found.doubts, *found.remarks], "remarks")
    return result.end(verdict, "\n".join([*lines, *remarks]))


def _shortened(lines: list[str], what: str) -> list[str]:
    more = [f"And {len(lines) - MOST_TOLD:,} more {what}."] if len(lines) > MOST_TOLD else []
    return [*lines[:MOST_TOLD], *more]
