"""Making a finished comparison known: its doubts to the caller, and its verdict to pytest."""

from .. import _tally
from ..errors import ParityWarning, warn
from ..parity.rules import Rules, passing_verdicts
from ..parity.verdicts import BOTH_REFUSE, STALE, Comparison

_COUNTED_AS = {"live": _tally.LIVE, "recorded": _tally.RECORDED, "": _tally.UNANSWERED}


def announce(result: Comparison, rules: Rules) -> None:
    passes = result.verdict in passing_verdicts(rules)
    _count(result, passes)
    if passes and result.doubts:
        warn(f"{result.name}: {result.verdict}, with a doubt. {' '.join(result.doubts)}", ParityWarning)


def _count(result: Comparison, passes: bool) -> None:
    _tally.COUNTS[_COUNTED_AS.get(result.source, _tally.IN_HAND)] += 1
    _tally.COUNTS[_tally.CONTRADICTED] += result.recording == STALE
    _tally.COUNTS[_tally.REFUSED] += result.verdict == BOTH_REFUSE
    _tally.COUNTS[_tally.DOUBTED] += passes and bool(result.doubts)
    _tally.COUNTS[_tally.OMITTED] += len(result.omitted) if passes else 0
    if result.reference:
        _tally.COUNTS[_tally.AGAINST + result.reference] += 1
    if result.source == "live":
        _tally.LIVE_WITH.update(f"{name} {version}" for name, version in result.versions.items())
        _tally.LIVE_WITH.add(f"via {result.engine}")
