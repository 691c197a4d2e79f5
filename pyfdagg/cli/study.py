"""The command that runs the paper's study."""

import dataclasses
from pathlib import Path
from typing import Annotated, Any

import typer

from .arguments import Jobs, Scheduler, Seed, names_in
from .terminal import print_table, progress, say

Classifiers = Annotated[
    list[str] | None,
    typer.Option(
        "--classifiers", "--classifier", metavar="NAMES", help="Of logit, lda, qda, naive_bayes, rf, gbm, likelihood."
    ),
]


def study(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Results are stored here, and a rerun resumes.")] = Path(
        "study_results"
    ),
    report: Annotated[Path | None, typer.Option(metavar="DIR", help="Where the report goes; by default --out.")] = None,
    quick: Annotated[
        bool, typer.Option("--quick", help="About a minute: 10 repetitions, 50 resamples, no bone data.")
    ] = False,
    benchmarks: Annotated[
        list[str] | None,
        typer.Option(
            "--benchmarks", "--benchmark", metavar="NAMES", help="Of scenario1 to scenario9, growth, bone, ecg, pbc."
        ),
    ] = None,
    classifiers: Classifiers = None,
    repetitions: Annotated[int | None, typer.Option(min=1, help="[default: 500]")] = None,
    resamples: Annotated[int | None, typer.Option(min=1, help="[default: 100]")] = None,
    draws: Annotated[
        int | None, typer.Option(min=0, help="Further sparsifications of growth and ECG.  [default: 10]")
    ] = None,
    new_times: Annotated[str, typer.Option(metavar="exact|fdapace", help="How new curves are scored.")] = "exact",
    control: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="A finished run with --new-times fdapace, to explain differences."),
    ] = None,
    seed: Seed = 0,
    jobs: Jobs = -1,
    scheduler: Scheduler = None,
    extend: Annotated[
        bool, typer.Option("--extend", help="Add benchmarks, classifiers or repetitions to a folder.")
    ] = False,
) -> None:
    """Run the paper's study, and write the reproduction report."""
    from ..assess.study.design import QUICK, Settings
    from ..assess.study.figures import method_name
    from ..assess.study.page import write_study_report
    from ..assess.study.results import Results
    from ..assess.study.runner import run_study

    given: dict[str, Any] = {
        "benchmarks": names_in(benchmarks),
        "classifiers": names_in(classifiers),
        "repetitions": repetitions,
    }
    given |= {"resamples": resamples, "draws": draws, "new_times": new_times, "seed": seed}
    settings = dataclasses.replace(QUICK if quick else Settings(), **{k: v for k, v in given.items() if v is not None})
    beside = None if control is None else Results.read(control)
    if beside is not None and beside.settings.new_times != "fdapace":
        raise ValueError(f"The control {control} was not run with --new-times fdapace.")
    with progress("Repetitions") as advance:
        run_study(settings, out, jobs, scheduler, extend, advance)
    results = Results.read(out)
    say(results.failure_note())
    errors = results.summary().pivot(index=["benchmark", "aggregation"], columns="classifier", values="error_pct")
    rows = [(b, method_name(a), *row.map("{:.2f}".format).replace("nan", "")) for (b, a), row in errors.iterrows()]
    write_study_report(results, report or out, beside)
    print_table(("benchmark", "error in %", *errors.columns), rows)
    say(f"Wrote study.html, study.md and study.csv to {report or out}.")
