"""The parity report, for people."""

import functools
import json
from pathlib import Path
from typing import Any

from .._files import PathLike, write_text
from ..parity.tolerances import SAFETY, TOLERANCES, UNJUDGED
from ..parity.verdicts import MATCH, MISMATCH, Comparison, Overlay
from .page import Bullets, Details, Figures, Heading, Page, Picture, Table
from .parity_json import as_document, as_junit, tally
from .style import axes, colour, legend

HEADER = ("comparison", "verdict", "error", "tolerance", "source", "Python", "R")


def duration(seconds: float | None) -> str:
    if seconds is None:
        return ""
    return f"{seconds:.1f} s" if seconds >= 1 else f"{seconds * 1e3:.{int(seconds < 0.1) + int(seconds < 0.001)}f} ms"


def row(result: Comparison) -> list[str]:
    worst = result.worst
    numbers = ["", ""] if worst is None else [f"{worst.error:.0e}", f"{worst.tolerance:.0e}"]
    source = result.source.split(" ")[0]
    return [result.name, result.verdict, *numbers, source, duration(result.python_seconds), duration(result.r_seconds)]


def summary(results: list[Comparison]) -> list[str]:
    """The verdicts, and where R's answers came from."""
    counts = ", ".join(
        f"{count} {verdict}" for verdict, count in tally(results).items() if count or verdict == MISMATCH
    )
    lines = [f"{len(results)} comparisons: {counts}."]
    for source, lead in (("live", "Live R"), ("recorded", "Recordings of R, with the timings of their day")):
        versions = {k: v for result in results if result.source == source for k, v in result.versions.items()}
        if versions:
            count = sum(result.source == source for result in results)
            lines.append(f"{lead} ({count}): {', '.join(f'{k} {v}' for k, v in versions.items())}.")
    if stale := [result.name for result in results if result.recording == "stale"]:
        lines.append(
            f"Live R no longer gives the recorded answer for: {'; '.join(stale)}. `pyfdagg record` refreshes them."
        )
    elif current := sum(result.recording == "current" for result in results):
        lines.append(f"The {current} recordings checked against live R are current.")
    return lines


def write_parity_report(results: list[Comparison], folder: PathLike, drifted: list[str] | None = None) -> None:
    """parity.json, parity.xml (JUnit), parity.md and parity.html."""
    out, document = Path(folder), as_document(results)
    out.mkdir(parents=True, exist_ok=True)
    lead: list[Any] = [
        Bullets(
            [*summary(results), f"pyfdagg {document['pyfdagg']}, Python {document['python']}, {document['date']}."]
        ),
        "The error is that of the stage nearest its tolerance. fdapace is compared with its interpolation made exact; "
        "where the unchanged package then differs, the verdict is a known difference.",
    ]
    if drifted is not None:
        lead += [Heading("Since the baseline"), Bullets(drifted or ["Nothing drifted."])]
    lead += [Heading("Verdicts"), Table(HEADER, [row(result) for result in results])]
    if notes := [f"{r.name} ({r.verdict}). {r.reason}" for r in results if r.verdict != MATCH]:
        lead += [Heading("Causes"), Bullets(notes)]
    tolerances = [
        Heading("Tolerances"),
        "An error is max|Python − R| / max|R| over a whole array, unless stated. An ill-conditioned quantity is "
        f"allowed its first-order error bound, with {SAFETY:g} units of rounding; an error above {UNJUDGED:g} is "
        "never a match.",
        Table(("kind", "limit", "reason"), [(name, f"{t.limit:g}", t.reason) for name, t in TOLERANCES.items()]),
    ]
    page = Page(
        "Parity with R", [*lead, Heading("Stage by stage"), *map(_details, results, range(len(results))), *tolerances]
    )
    write_text(out / "parity.json", json.dumps(document | {"drift": drifted}, indent=1) + "\n")
    write_text(out / "parity.xml", as_junit(results))
    Page(page.title, lead + tolerances).write_markdown(out / "parity.md")
    page.write_html(out / "parity.html")


def _details(result: Comparison, position: int) -> Details:
    rows = [(c.stage, f"{c.error:.1e}", f"{c.tolerance:.1e}", c.verdict, c.note) for c in result.checks]
    pictures = [
        Picture.drawn(o.title, functools.partial(_draw, o), nrows=2, sharex=True, height_ratios=[2, 1])
        for o in result.overlays
    ]
    blocks: list[Any] = [f"{result.reason} R's answer: {result.provenance or 'none'}.", Figures(pictures)]
    blocks += [Table(("stage", "error", "tolerance", "verdict", "note"), rows)] * bool(rows)
    return Details(f"{result.name}: {result.verdict}", blocks, open=position == 0 or result.verdict == MISMATCH)


def _draw(overlay: Overlay, panels: Any) -> None:
    top, bottom = axes(panels[0]), axes(panels[1], ylabel="Python − R")
    for k in range(overlay.r.shape[1]):
        (theirs,) = top.plot(overlay.x, overlay.r[:, k], color="0.75", lw=5)
        (ours,) = top.plot(overlay.x, overlay.python[:, k], color=colour(k), lw=1.3)
        bottom.plot(overlay.x, overlay.python[:, k] - overlay.r[:, k], color=colour(k), lw=1)
        if k == 0:
            legend(top, [ours, theirs], ["Python", "R"])
