"""Commands that compare with R."""

import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .arguments import Reading, ROptions, Seed, reads_a_table
from .methods import for_markers, methods_from, options_for_r, require_options_of_r
from .outputs import require_writable
from .terminal import print_item, print_table, say, tracked

if TYPE_CHECKING:
    import pandas as pd

    from ..data.curves import Curves
    from ..parity.component import GivenData
    from ..parity.verdicts import Comparison
    from ..report.outcome import Outcome

_WIDTH = 100  # of the demo's lines
_MANY_FOR_R = 200  # curves
_MOST_ROWS, _COLUMNS = 30, 5  # of the evidence that the terminal shows

Junit = Annotated[Path | None, typer.Option(metavar="XML", help="Also write JUnit XML here.")]
AllowUnjudged = Annotated[
    bool, typer.Option("--allow-unjudged", help="Do not fail on a comparison with a stage that cannot be decided.")
]


def _print_outcome(outcome: "Outcome") -> None:
    """The counts by component, then the reason for each verdict that is no match, the most urgent first."""
    from ..parity.verdicts import BOTH_REFUSE, KNOWN

    print(outcome.headline + "\n")
    print_table(*outcome.overview())
    titled = {"Needs attention": outcome.attention, "Matches with a remark": outcome.remarks}
    for title, verdict in (("Known differences", KNOWN), ("Refused by both", BOTH_REFUSE)):
        titled[title] = [result for result in outcome.results if result.verdict == verdict]
    for title, results in titled.items():
        if results:
            print(f"\n{title}")
        for result in results:
            verdict = f" ({result.verdict})" if results is titled["Needs attention"] else ""
            print_item(f"{result.name}{verdict}. {result.reason}")
    for title, lines in outcome.reservations.items():
        print(f"\n{title}")
        for line in lines:
            print_item(line)
    if sources := outcome.sources():
        print("", *sources, sep="\n")


def _print_comparisons(outcome: "Outcome", stages: bool) -> None:
    """A row for each, or all its stages. Those of a mismatch are always shown."""
    from ..parity.verdicts import MISMATCH, UNJUDGED
    from ..report.parity import HEADER, row

    ordered = [result for results in outcome.groups.values() for result in results]
    print()
    print_table(HEADER, [row(result) for result in ordered])
    for result in ordered:
        if result.checks and (stages or result.verdict in (MISMATCH, UNJUDGED)):
            print(f"\n{result}")


def _print_evidence(outcome: "Outcome") -> None:
    """A row for each comparison, the most urgent first, and then all that needs a second look."""
    from ..parity.verdicts import BY_URGENCY, KNOWN
    from ..report.parity import HEADER, row

    assert outcome.evidence is not None
    ordered = sorted(outcome.results, key=lambda result: BY_URGENCY.index(result.verdict))
    if ordered:
        print_table(HEADER[:_COLUMNS], [row(result)[:_COLUMNS] for result in ordered[:_MOST_ROWS]])
    if len(ordered) > _MOST_ROWS:
        print(f"and {len(ordered) - _MOST_ROWS:,} more")
    attention = [f"{result.name} ({result.verdict}). {result.reason}" for result in outcome.attention]
    sections = {
        "Known differences": [f"{result.name}. {result.reason}" for result in ordered if result.verdict == KNOWN],
        **{title: lines for title, lines in outcome.reservations.items() if title != "Not compared"},
        "Notes": outcome.evidence.notes,
        "Needs attention": [*outcome.evidence.faults, *attention],
    }
    for title, lines in sections.items():
        if lines:
            print(f"\n{title}")
        for line in lines[:_MOST_ROWS]:
            print_item(line)
        if len(lines) > _MOST_ROWS:
            print_item(f"And {len(lines) - _MOST_ROWS:,} more, which the page has.")


def require_places(out: Path | None, junit: Path | None, inputs: list[Path | None]) -> None:
    """The folder's own parity.xml is the JUnit report, and so may be named as that."""
    if out:
        out.mkdir(parents=True, exist_ok=True)
    require_writable([junit], inputs)
    require_writable([junit, *(out / f"parity.{ending}" for ending in ("html", "md", "json") if out)])


def finish(outcome: "Outcome", out: Path | None = None, junit: Path | None = None, stages: bool = False) -> None:
    from .._files import write_text
    from ..report.parity import write_parity_report
    from ..report.parity_json import as_junit

    if junit:
        write_text(junit, as_junit(outcome))
    if out:
        write_parity_report(outcome, out)
    if outcome.evidence is None:
        _print_outcome(outcome)
        _print_comparisons(outcome, stages)
    else:
        _print_evidence(outcome)
    if outcome.drifted is not None:
        print("\nSince the baseline:", *(outcome.drifted or ["Nothing drifted."]), sep="\n  ")
    print(f"\n{outcome.headline}", flush=True)  # again, since the first lines may have scrolled away
    if out:
        say(f"Wrote parity.html, .md, .json and .xml to {out}.")
    raise typer.Exit(0 if outcome.passed else 1)


def demo() -> None:
    """Show each of pyfdagg's four jobs once. It needs no R, and writes no file."""
    from .demo import JOBS, run_demo

    say("The first run compiles the numerical kernels; later ones start at once.")
    shown = run_demo()
    for number, (title, (_, lines)) in enumerate(shown.items(), 1):
        print(f"{number}. {title}: {JOBS[title][0]}")
        print(*(textwrap.fill(line, _WIDTH, initial_indent="   ", subsequent_indent="   ") for line in lines), sep="\n")
        print()
    print("R's answers here are recordings. The manual starts at docs/index.md.")
    print("`pyfdagg parity` compares every component with R, and writes a page with all known differences.")
    raise typer.Exit(0 if all(is_sound for is_sound, _ in shown.values()) else 1)


@reads_a_table
def parity(
    reading: Reading,
    source: Annotated[str, typer.Option(metavar="auto|live|recorded", help="Where R's answers come from.")] = "auto",
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder for the reports.")] = Path("parity_report"),
    only: Annotated[str, typer.Option(metavar="TEXT", help="Run only the comparisons whose name holds this.")] = "",
    baseline: Annotated[
        Path | None, typer.Option(metavar="JSON", help="An earlier parity.json: show what drifted.")
    ] = None,
    junit: Junit = None,
    data: Annotated[Path | None, typer.Option(metavar="FILE", help="Compare on your own curves.")] = None,
    option: ROptions = None,
    seed: Seed = 0,
    allow_unjudged: AllowUnjudged = False,
) -> None:
    """Compare every component with R. Exits with 1 on a mismatch or an unjudged stage, or if nothing was compared."""
    from ..parity.rules import Rules
    from ..parity.suite import run_suite
    from ..report.outcome import Outcome
    from ..report.parity_json import drift, read_baseline

    if data is None and (option or reading != Reading()):
        raise ValueError("--option and the column options describe a file; give it with --data.")
    earlier = None if baseline is None else read_baseline(baseline)
    require_places(out, junit, [data, baseline])
    results = run_suite(source, tracked, only) if data is None else _run_on_file(data, reading, option, seed, source)
    drifted = (
        None if earlier is None else drift({k: v for k, v in earlier.items() if only.lower() in k.lower()}, results)
    )
    outcome = Outcome(results, Rules(allow_unjudged=allow_unjudged), "" if data is None else data.name, drifted)
    finish(outcome, out, junit, stages=data is not None)


def _run_on_file(file: Path, reading: Reading, option: list[str] | None, seed: int, source: str) -> "list[Comparison]":
    from ..fda.markers.settings import for_each, in_r
    from ..fda.pace.estimator import PACE
    from ..io.layouts.outcomes import is_measured
    from ..parity.suite import run_on_cohort, run_on_data, run_regression

    data = reading.read(file, labelled=None)
    subjects, labels = data
    if (count := len(subjects)) > _MANY_FOR_R:
        say(f"Note: fdapace's time grows with the cube of the data; {count:,} curves may take it minutes or more.")
    is_regression = labels is not None and is_measured(labels)
    if not data.layout.markers:
        if is_regression:
            paces = {"value": PACE.from_r_options(options_for_r(option))}
            return run_regression(subjects, data.outcomes, paces, seed, source, tracked)
        return run_on_data(subjects, labels, options_for_r(option), seed, source, tracked)
    require_options_of_r(option)
    each = for_each(for_markers(methods_from(None, option), subjects.markers), subjects.markers)
    options = {name: in_r(pace).to_r_options() for name, pace in each.items()}
    if is_regression:
        paces = {name: PACE.from_r_options(own) for name, own in options.items()}
        return run_regression(subjects, data.outcomes, paces, seed, source, tracked)
    return run_on_cohort(subjects, labels, options, seed, source, tracked)


@reads_a_table
def compare(
    file: Annotated[
        Path,
        typer.Argument(
            metavar="FIT.rds", help="An FPCA or bayesglm object saved in R, or a workspace that holds some."
        ),
    ],
    reading: Reading,
    data: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The data of a fit made with lean = TRUE or model = FALSE.")
    ] = None,
    seed: Annotated[int | None, typer.Option(help="The set.seed() before a cross-validated FPCA.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Also write reports to this folder.")] = None,
    junit: Junit = None,
    allow_unjudged: AllowUnjudged = False,
) -> None:
    """Refit each model in a file of R's, and compare. R is not needed, and nothing in the file is run."""
    from ..parity.rules import Rules
    from ..parity.saved import compare_saved
    from ..report.outcome import Outcome

    if data is None and reading != Reading():
        raise ValueError("The column options describe a file of data; give it with --data.")
    require_places(out, junit, [file, data])
    others: list[str] = []
    results = compare_saved(file, seed, None if data is None else _given_data(data, reading), passed_over=others)
    outcome = Outcome(results, Rules(allow_unjudged=allow_unjudged), file.name, passed_over=others)
    finish(outcome, out, junit, stages=len(results) == 1)


def _given_data(file: Path, reading: Reading) -> "GivenData":
    from ..io.formats.plain_frame import read_table
    from ..parity.component import GivenData

    def curves() -> "Curves":
        if reading.names_a_cohort:
            raise ValueError("An FPCA is of one marker, so give one --value, and no --marker or covariate.")
        found: Any = reading.read(file, labelled=False)
        places = {subject: place for place, subject in enumerate(found.curves.ids)}
        return found.curves[[places[subject] for subject in found.file_order]]

    def table() -> "pd.DataFrame":
        if reading != Reading(sheet=reading.sheet, encoding=reading.encoding, decimal=reading.decimal):
            raise ValueError(
                "A formula names its own columns: for bayesglm only --sheet, --encoding and --decimal apply."
            )
        notes: list[str] = []
        found = read_table(file, reading.sheet, reading.encoding, reading.decimal, notes)
        for note in notes:
            say(f"Note: {note}")
        return found

    return GivenData(file.name, curves, table)


def doctor(
    packages: Annotated[
        list[str] | None, typer.Argument(metavar="[PACKAGE]...", help="Further R packages to look for.")
    ] = None,
) -> None:
    """Say which of R, rpy2 and the R packages work, and how to mend each. None is needed for native work."""
    from ..bridge.doctor import diagnose

    findings = diagnose(packages or ())
    rows = [(f.part, "ok" if f.works else "not used" if f.optional else "MISSING", f.detail) for f in findings]
    print_table(("part", "state", "detail"), rows)
    if broken := [finding for finding in findings if not finding.works]:
        print("\nTo mend, in this order:", *(f"{finding.part}: {finding.remedy}" for finding in broken), sep="\n  ")


def record(
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="By default, the package's own recordings.")] = None,
) -> None:
    """Refresh the shipped recordings from live R. Needs every R package."""
    from ..parity.reference import SHIPPED
    from ..parity.suite import refresh
    from ..report.outcome import Outcome

    finish(Outcome(refresh(out or SHIPPED, tracked)))
