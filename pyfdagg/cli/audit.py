"""The command that audits a study, and the models that it may be told to try."""

import importlib
import operator
import re
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from .arguments import Check, File, Jobs, Method, Reading, Resamples, ROptions, Scheduler, Seed, names_in, reads_a_table
from .methods import for_markers, methods_from
from .outputs import require_page, require_writable, write_page
from .study_options import Event, Followup, Horizon, Landmark, Outcome, given, is_a_number
from .terminal import progress, say

_IN_A_FILE_OF_R = re.compile(r"(.+\.[Rr])(?::([\w.]+))?")
_IN_A_MODULE = re.compile(r"([^\W\d][\w.]*):([^\W\d][\w.]*)")


@reads_a_table
def audit(
    file: File,
    reading: Reading,
    out: Annotated[Path | None, typer.Option(metavar="HTML", help="By default FILE's name with -audit.html.")] = None,
    classifiers: Annotated[
        list[str] | None,
        typer.Option(
            "--classifiers",
            "--classifier",
            metavar="NAMES",
            help="Of logit, lda, qda, naive_bayes, rf, gbm, likelihood, and linear for a number. Or your own: "
            "module:name for an estimator or a function in Python, and FILE.R or FILE.R:name for a function in R.",
        ),
    ] = None,
    groups: Annotated[
        str | None, typer.Option(metavar="COL", help="Sites or families, which stay on one side of every split.")
    ] = None,
    dates: Annotated[
        str | None, typer.Option(metavar="COL", help="Dates of entry, for a test on later subjects.")
    ] = None,
    followup: Followup = None,
    landmark: Landmark = None,
    horizon: Horizon = None,
    event: Event = None,
    outcome: Outcome = "auto",
    repetitions: Annotated[int, typer.Option(min=2, help="Random splits by subject.")] = 20,
    permutations: Annotated[int, typer.Option(min=0, help="Shuffles of the labels, as a control.")] = 19,
    resamples: Resamples = 100,
    method: Method = None,
    option: ROptions = None,
    check: Check = True,
    seed: Seed = 0,
    jobs: Jobs = -1,
    scheduler: Scheduler = None,
) -> None:
    """Find how well a study's outcome can be predicted, and what could mislead you. Writes one HTML page."""
    from ..assess.audit.audited import LEAST_IN_CLASS
    from ..assess.audit.page import audit_page
    from ..assess.audit.run import audit as run_audit

    out = out or Path(f"{file.stem}-audit.html")
    require_writable([out], [file])
    require_page(out)
    pace, models = methods_from(method, option), {name: _model_named(name) for name in names_in(classifiers) or ()}
    data = reading.read(file, labelled=True, **given(groups=groups, dates=dates, followup=followup))
    is_number = is_a_number(outcome, data, LEAST_IN_CLASS) and (outcome == "number" or not (followup or event))
    design = given(landmark=landmark, horizon=horizon, event=event, **data.per_subject)
    with progress("Splits") as report:
        result = run_audit(
            data.subjects,
            data.outcomes if is_number else data.labels,  # type: ignore[arg-type]
            models,
            outcome="number" if is_number else outcome,
            repetitions=repetitions,
            permutations=permutations,
            n_estimators=resamples,
            pace=for_markers(pace, data.layout.markers),
            check=check,
            n_jobs=jobs,
            scheduler=scheduler,
            random_state=seed,
            progress=report,
            **design,
        )
    write_page(audit_page(result, file.name, data.notes, data.cautions), out)
    print(result)
    say(f"Wrote {out}.")


def _model_named(name: str) -> Any:
    """Naming a module runs it. It may lie in the working directory."""
    from ..bridge.code import RFile

    if found := _IN_A_FILE_OF_R.fullmatch(name):
        return RFile(found[1], found[2] or "")
    if not (found := _IN_A_MODULE.fullmatch(name)):
        return name
    if (here := str(Path.cwd())) not in sys.path:
        sys.path.append(here)  # for good, since the workers must find the module too
    try:
        model = operator.attrgetter(found[2])(importlib.import_module(found[1].removesuffix(".py")))
        return model() if isinstance(model, type) else model
    except Exception as error:
        raise ValueError(f"Cannot use the model {name}: {type(error).__name__}: {error}") from None
