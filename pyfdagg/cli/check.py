"""Commands that compare with R."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .arguments import Reading, ROptions, Seed, r_options, reads_a_table
from .terminal import print_table, require_writable, say, tracked

if TYPE_CHECKING:
    from ..parity.verdicts import Comparison

Junit = Annotated[Path | None, typer.Option(metavar="XML", help="Also write JUnit XML here.")]


def _print(results: list["Comparison"], stages: bool = False, causes: bool = True) -> None:
    from ..parity.verdicts import MATCH, MISMATCH
    from ..report.parity import HEADER, row, summary

    print_table(HEADER, [row(result) for result in results])
    print()
    for result in results:
        if stages or result.verdict == MISMATCH:
            print(result)
        elif causes and result.verdict != MATCH:
            print(f"{result.name}: {result.reason}")
    print("\n" * (stages or causes) + "\n".join(summary(results)))


def _finish(
    results: list["Comparison"], out: Path | None, junit: Path | None, drifted: list[str] | None = None
) -> None:
    from .._files import write_text
    from ..parity.suite import passed
    from ..report.parity import write_parity_report
    from ..report.parity_json import as_junit

    if junit:
        write_text(junit, as_junit(results))
    if out:
        write_parity_report(results, out, drifted)
        say(f"Wrote parity.html, .md, .json and .xml to {out}.")
    raise typer.Exit(0 if passed(results) else 1)


def demo() -> None:
    """Classify the growth data, then show every component beside recordings of R."""
    from ..parity.suite import run_suite
    from ..study.demo import growth_demo

    say("The first run compiles the numerical kernels; later ones start at once.")
    description, rows = growth_demo()
    print(description + "\n")
    print_table(("classifier", "test error"), rows)
    print("\nParity with R\n")
    results = run_suite("recorded", tracked)
    _print(results, causes=False)
    print("`pyfdagg parity` gives the cause of each known difference, and uses live R where it can.")
    _finish(results, None, None)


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
) -> None:
    """Compare every component with R. Exits with 1 on a mismatch, or if nothing could be compared."""
    from ..parity.suite import run_on_data, run_suite
    from ..report.parity_json import drift, read_baseline

    if data is None and (option or reading != Reading()):
        raise ValueError("--option and the column options describe a file; give it with --data.")
    earlier = None if baseline is None else read_baseline(baseline)
    out.mkdir(parents=True, exist_ok=True)
    if junit:
        require_writable(junit, *filter(None, (data, baseline)))
    if data is None:
        results = run_suite(source, tracked, only)
    else:
        curves, labels = reading.read(data, labelled=None)
        if len(curves) > 200:
            say(
                f"Note: fdapace's time grows with the cube of the data; {len(curves):,} curves may take it minutes "
                "or more."
            )
        results = run_on_data(curves, labels, r_options(option), seed, source, tracked)
    _print(results, stages=data is not None)
    drifted = (
        None if earlier is None else drift({k: v for k, v in earlier.items() if only.lower() in k.lower()}, results)
    )
    if drifted is not None:
        print("\nSince the baseline:", *(drifted or ["Nothing drifted."]), sep="\n  ")
    _finish(results, out, junit, drifted)


def compare(
    file: Annotated[Path, typer.Argument(metavar="FIT.rds", help="An FPCA or bayesglm object saved in R.")],
    seed: Annotated[int | None, typer.Option(help="The set.seed() before a cross-validated FPCA.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Also write reports to this folder.")] = None,
    junit: Junit = None,
) -> None:
    """Refit a model saved in R, and compare. R is not needed, and nothing in the file is run."""
    from ..parity.saved import compare_saved

    if junit:
        require_writable(junit, file)
    results = compare_saved(file, seed)
    _print(results, stages=True)
    _finish(results, out, junit)


def doctor() -> None:
    """Say which of R, rpy2 and the R packages work, and how to mend each. None is needed for native work."""
    from ..bridge.doctor import diagnose

    findings = diagnose()
    print_table(("part", "state", "detail"), [(f.part, "ok" if f.works else "MISSING", f.detail) for f in findings])
    if broken := [finding for finding in findings if not finding.works]:
        print("\nTo mend, in this order:", *(f"{finding.part}: {finding.remedy}" for finding in broken), sep="\n  ")


def record(
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="By default, the package's own recordings.")] = None,
) -> None:
    """Refresh the shipped recordings from live R. Needs every R package."""
    from ..parity.reference import SHIPPED
    from ..parity.suite import refresh

    results = refresh(out or SHIPPED, tracked)
    _print(results)
    _finish(results, None, None)
