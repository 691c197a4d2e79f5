"""The parity report, for people."""

import functools
import json
import math
from pathlib import Path
from typing import Any

from .._files import PathLike, write_text
from ..parity.tolerances import CEILING, SAFETY, TOLERANCES
from ..parity.verdicts import KNOWN, MATCH, MISMATCH, UNJUDGED, Comparison, Overlay
from .evidence import values_and_code, what_was_run
from .outcome import Outcome
from .page import Bullets, Details, Figures, Heading, Headline, Page, Picture, Table, Warnings
from .parity_json import as_document, as_junit
from .style import axes, colour, legend

HEADER = ("comparison", "verdict", "error", "tolerance", "values", "source", "Python", "R")
_MOST_DRAWN, _MOST_OPEN = 3, 20  # comparisons of a whole analysis that have pictures, and that are shown unfolded
_HOW_TO_READ = (
    "A match agrees in every element of every stage. A known difference has a cause that was shown on that very input, "
    "and our numbers were checked with the cause set aside. An unjudged comparison has a stage that could not be "
    "decided. The error is the largest of any stage, as a share of that stage's largest element, once any known "
    "cause is set aside."
)


def duration(seconds: float | None) -> str:
    if seconds is None:
        return ""
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1e3:.{int(seconds < 0.1) + int(seconds < 0.001)}f} ms"


def row(result: Comparison) -> list[str]:
    worst = result.largest if result.verdict in (MATCH, KNOWN) else result.worst
    measured = worst is not None and math.isfinite(worst.error)
    numbers = [f"{worst.error:.0e}", f"{worst.tolerance:.0e}"] if worst and measured else ["", ""]
    source = result.source.split(" ")[0]
    times = duration(result.python_seconds), duration(result.r_seconds)
    return [result.name, result.verdict, *numbers, f"{result.compared:,}", source, *times]


def write_parity_report(outcome: Outcome, folder: PathLike) -> None:
    """parity.json, parity.xml (JUnit), parity.md and parity.html."""
    out, document = Path(folder), as_document(outcome)
    out.mkdir(parents=True, exist_ok=True)
    title = f"Parity with R: {outcome.about}" if outcome.about else "Parity with R"
    written = f"pyfdagg {document['pyfdagg']}, Python {document['python']}, {document['date']}."
    lead = [*_opening(outcome), *([] if outcome.evidence is None else what_was_run(outcome.evidence))]
    lead += [Heading("How it was compared"), Bullets([*outcome.sources(), written]), _HOW_TO_READ]
    for component, results in outcome.groups.items():
        lead += [Heading(component), *_verdicts(results)]
    ordered = [result for results in outcome.groups.values() for result in results]
    drawn = [result.name for result in ordered if result.overlays][: None if outcome.evidence is None else _MOST_DRAWN]
    is_short = outcome.evidence is not None and len(ordered) <= _MOST_OPEN
    details = [_details(one, is_short or place == 0, one.name in drawn) for place, one in enumerate(ordered)]
    filed = [] if outcome.evidence is None else [Heading("Stage by stage"), *details]
    write_text(out / "parity.json", json.dumps(document, indent=1) + "\n")
    write_text(out / "parity.xml", as_junit(outcome))
    Page(title, [*lead, *filed, *_tolerances()]).write_markdown(out / "parity.md")
    Page(title, [*lead, Heading("Stage by stage"), *details, *_tolerances()]).write_html(out / "parity.html")


def _opening(outcome: Outcome) -> list[Any]:
    blocks: list[Any] = [Headline(outcome.headline), Table(*outcome.overview(), stacks=True)]
    notes = [f"{result.name} ({result.verdict}). {result.reason}" for result in outcome.attention]
    if notes := [*(outcome.evidence.faults if outcome.evidence else ()), *notes]:
        blocks += [Heading("Needs attention"), Warnings(notes)]
    for title, lines in outcome.reservations.items():
        blocks += [Heading(title), Bullets(lines)]
    if outcome.remarks:
        blocks += [Heading("Matches with a remark"), Bullets([f"{one.name}. {one.reason}" for one in outcome.remarks])]
    if outcome.drifted is not None:
        blocks += [Heading("Since the baseline"), Bullets(outcome.drifted or ["Nothing drifted."])]
    return blocks


def _verdicts(results: list[Comparison]) -> list[Table]:
    """Those that are no match, each with its reason; then the matches, with their numbers."""
    others = [(result.name, result.verdict, result.reason) for result in results if result.verdict != MATCH]
    matches = [row(result) for result in results if result.verdict == MATCH]
    tables = [Table(("comparison", "verdict", "why"), others, stacks=True), Table(HEADER, matches, stacks=True)]
    return [table for table in tables if table.rows]


def _tolerances() -> list[Any]:
    rows = [(name, f"{t.limit:g}", f"{t.floor:g}" if t.floor else "", t.reason) for name, t in TOLERANCES.items()]
    return [
        Heading("Tolerances"),
        "An element may be off by the limit times its own size, or by the floor times the size of the largest. Errors "
        "and tolerances are shown as shares of the largest. An ill-conditioned quantity is also allowed its "
        f"first-order error bound, with {SAFETY:g} units of rounding; where that takes more than {CEILING:g} of an "
        "element, the stage is unjudged.",
        Table(("kind", "limit", "floor", "reason"), rows, stacks=True),
    ]


def _details(result: Comparison, is_open: bool, is_drawn: bool) -> Details:
    rows = [(c.stage, f"{c.error:.1e}", f"{c.tolerance:.1e}", c.verdict, c.note) for c in result.checks]
    pictures = [
        Picture.drawn(o.title, functools.partial(_draw, o), nrows=2, sharex=True, height_ratios=[2, 1])
        for o in result.overlays
        if is_drawn
    ]
    blocks: list[Any] = [
        f"{result.reason} R's answer: {result.origin}.",
        *result.worth,
        *values_and_code(result),
        Figures(pictures),
    ]
    if rows:
        blocks.append(Table(("stage", "error", "tolerance", "verdict", "note"), rows, stacks=True))
    return Details(f"{result.name}: {result.verdict}", blocks, open=is_open or result.verdict in (MISMATCH, UNJUDGED))


def _draw(overlay: Overlay, panels: Any) -> None:
    top, bottom = axes(panels[0]), axes(panels[1], ylabel="Python − R")
    for k in range(overlay.r.shape[1]):
        (theirs,) = top.plot(overlay.x, overlay.r[:, k], color="0.75", lw=5)
        (ours,) = top.plot(overlay.x, overlay.python[:, k], color=colour(k), lw=1.3)
        bottom.plot(overlay.x, overlay.python[:, k] - overlay.r[:, k], color=colour(k), lw=1)
        if k == 0:
            legend(top, [ours, theirs], ["Python", "R"])
