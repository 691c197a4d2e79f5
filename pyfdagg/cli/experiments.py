"""Commands that repeat an experiment."""

import dataclasses
from pathlib import Path
from typing import Annotated, Any

import typer

from .arguments import Check, File, Jobs, Method, Reading, Resamples, ROptions, Seed, reads_a_table
from .methods import for_markers, methods_from
from .outputs import require_page, require_writable, write_page
from .terminal import print_table, progress, say


def _names(given: list[str] | None) -> tuple[str, ...] | None:
    return tuple(name.strip() for text in given for name in text.split(",")) if given else None


Classifiers = Annotated[
    list[str] | None,
    typer.Option(
        "--classifiers", "--classifier", metavar="NAMES", help="Of logit, lda, qda, naive_bayes, rf, gbm, likelihood."
    ),
]


@reads_a_table
def audit(
    file: File,
    reading: Reading,
    out: Annotated[Path | None, typer.Option(metavar="HTML", help="By default FILE's name with -audit.html.")] = None,
    classifiers: Classifiers = None,
    repetitions: Annotated[int, typer.Option(min=2, help="Random splits by subject.")] = 20,
    permutations: Annotated[int, typer.Option(min=0, help="Splits with shuffled labels, as a control.")] = 19,
    resamples: Resamples = 100,
    method: Method = None,
    option: ROptions = None,
    check: Check = True,
    seed: Seed = 0,
    jobs: Jobs = -1,
) -> None:
    """Find how well your labelled curves can be classified, and what could mislead you. Writes one HTML page."""
    from ..assess.audit.page import audit_page
    from ..assess.audit.run import audit as run_audit

    out = out or Path(f"{file.stem}-audit.html")
    require_writable([out], [file])
    require_page(out)
    pace = methods_from(method, option)
    data = reading.read(file, labelled=True)
    subjects, labels = data
    sizes: dict[str, Any] = {"repetitions": repetitions, "permutations": permutations, "n_estimators": resamples}
    with progress("Splits") as report:
        result = run_audit(
            subjects,
            labels,
            _names(classifiers),
            pace=for_markers(pace, data.layout.markers),
            check=check,
            n_jobs=jobs,
            random_state=seed,
            progress=report,
            **sizes,
        )
    write_page(audit_page(result, file.name, data.notes, data.cautions), out)
    print(result)
    say(f"Wrote {out}.")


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
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")] = None,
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
        "benchmarks": _names(benchmarks),
        "classifiers": _names(classifiers),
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
