"""The command that fits a model to a user's file, and the one that writes a file to try it on."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import require_choice
from .arguments import File, Jobs, Method, Out, Reading, Resamples, ROptions, Scheduler, Seed, reads_a_table
from .methods import chosen, for_markers, methods_from
from .outputs import emit, model_note, require_page, require_writable
from .regress import regress
from .study_options import Event, Followup, Horizon, Landmark, Outcome, given, is_a_number
from .terminal import say, stage
from .verify import write_analysis

_OF_CLASSIFIERS = ("classifier", "aggregation", "calibration", "monotone", "resamples", "select", "scheduler")  # flags
_OF_EVENTS = ("followup", "landmark", "horizon", "event")
_OF_REGRESSION = ("permutations", "page")


@reads_a_table
def fit(
    context: typer.Context,
    file: File,
    reading: Reading,
    out: Annotated[Path | None, typer.Option(metavar="MODEL", help="Where to save the model.  [required]")] = None,
    classifier: Annotated[str, typer.Option(help="logit, lda, qda, naive_bayes, rf, gbm or likelihood.")] = "lda",
    aggregation: Annotated[
        str, typer.Option(help="bayesian, mean, majority, oob_weight, or single for no bagging.")
    ] = "bayesian",
    calibration: Annotated[str, typer.Option(help="Calibrate on oob or train predictions.")] = "oob",
    monotone: Annotated[
        bool,
        typer.Option(
            "--monotone/--no-monotone", help="Keep the calibration from reversing a ranking, as the paper's may."
        ),
    ] = True,
    resamples: Resamples = 100,
    method: Method = None,
    option: ROptions = None,
    select: Annotated[
        bool, typer.Option("--select/--no-select", help="Use only the markers and covariates that help.")
    ] = True,
    seed: Seed = 0,
    jobs: Jobs = 1,
    scheduler: Scheduler = None,
    followup: Followup = None,
    landmark: Landmark = None,
    horizon: Horizon = None,
    event: Event = None,
    outcome: Outcome = "auto",
    permutations: Annotated[int, typer.Option(min=0, help="For a number: permutations to test R² by.")] = 0,
    page: Annotated[Path | None, typer.Option(metavar="HTML", help="For a number: plot the coefficients.")] = None,
) -> None:
    """Fit a classifier to labelled curves, or a regression to a numeric outcome, and save it."""
    from ..assess.split import ALL_CLASSIFIERS, LIKELIHOOD
    from ..classify.ensemble.aggregation import AGGREGATIONS
    from ..classify.ensemble.estimators import BaggedFPCClassifier, FPCClassifier
    from ..classify.likelihood.estimator import LikelihoodClassifier
    from ..fda.regression.estimators import FPCRegressor

    require_choice("classifier", classifier, ALL_CLASSIFIERS)
    require_choice("aggregation", aggregation, (*AGGREGATIONS, "single"))
    require_choice("outcome", outcome, ("auto", "classes", "number"))
    if out is None:
        raise _without_out(file, reading)
    require_writable([out, page], [file])
    if page:
        require_page(page)
    shared: dict[str, Any] = {"pace": methods_from(method, option), "select": select, "random_state": seed}
    if scheduler and (classifier == LIKELIHOOD or aggregation == "single"):
        raise ValueError("--scheduler shares out the resamples of bagging, and this classifier is not bagged.")
    model: Any
    if classifier == LIKELIHOOD:
        if option or set(method or ()) - {"pace"}:
            raise ValueError("The likelihood classifier has a model of its own, so it takes no --option or --method.")
        if not select:
            raise ValueError("The likelihood classifier always selects, so it takes no --no-select.")
        model = LikelihoodClassifier()
    elif aggregation == "single":
        model = FPCClassifier(classifier, **shared)
    else:
        bagging: dict[str, Any] = {
            "n_estimators": resamples,
            "aggregation": aggregation,
            "calibration": calibration,
            "monotone": monotone,
            "n_jobs": jobs,
        }
        model = BaggedFPCClassifier(classifier, **shared, **bagging)
    data = reading.read(file, labelled=True, **given(followup=followup))
    if _is_regression(outcome, data, context):
        pace = for_markers(shared["pace"], data.layout.markers)
        regress(FPCRegressor(pace, n_permutations=permutations, random_state=seed), data, file, out, page, seed)
        return
    design = data.per_subject | given(landmark=landmark, horizon=horizon, event=event)
    subjects = _training_subjects(data, design)
    if classifier != LIKELIHOOD:
        model.pace = chosen(for_markers(model.pace, data.layout.markers), subjects)
    _classify(model, classifier, data, design, out, scheduler)


def _training_subjects(data: Any, design: dict[str, Any]) -> Any:
    """Those that the model will see, once they are known to be enough."""
    from ..assess.sample_size import require_subjects
    from ..data.follow_up import Risk, Window

    subjects, labels = data
    if design:
        window = Window.checked(design.get("followup"), design.get("landmark"), design.get("horizon"))
        subjects, labels, _ = Risk.training(subjects, labels, design.get("followup"), window, design.get("event"))
    require_subjects(subjects, labels)
    return subjects


def _is_regression(outcome: str, data: Any, context: typer.Context) -> bool:
    """A flag of the other kind of model is an error."""
    from ..io.layouts.outcomes import LEAST_IN_CLASS, are_many_numbers

    column = data.layout.label
    is_number = is_a_number(outcome, data, LEAST_IN_CLASS)
    for name in (*_OF_CLASSIFIERS, *_OF_EVENTS) if is_number else _OF_REGRESSION:
        if getattr(context.get_parameter_source(name), "name", "") == "COMMANDLINE":
            taken, other = ("a number", "classes") if is_number else ("classes", "a number")
            raise ValueError(f"--{name} is for {other}, but {column!r} is taken as {taken}. --outcome decides which.")
    if outcome == "auto" and not is_number and are_many_numbers(data.labels):
        say(f"Note: Each number in {column!r} counts as a class. To regress on them, give --outcome number.")
    return is_number


def _classify(model: Any, classifier: str, data: Any, design: dict[str, Any], out: Path, scheduler: str | None) -> None:
    from ..classify.ensemble.estimators import BaggedFPCClassifier
    from ..io.models.archive import save

    with stage("Fitting"):
        model.fit(*data, **design, **given(scheduler=scheduler))
    model.columns_ = data.layout
    with stage("Saving"):
        save(model, out)
    if len(shares := getattr(model, "inclusion_", {})) > 1:
        say(f"Share of the model that uses each: {', '.join(f'{name} {share:.0%}' for name, share in shares.items())}.")
    if design:
        risk = model.risk_
        say(f"{risk.account} The probability of {risk.event} is the risk by {risk.horizon:g}.")
    elif isinstance(model, BaggedFPCClassifier):
        say(f"Out-of-bag error: {model.oob_error_:.1%}. `pyfdagg audit` gives a fuller account.")
    say(f"Saved the {classifier} classifier of {', '.join(map(str, model.classes_))} to {out}.{model_note(out)}")


def _without_out(file: Path, reading: Reading) -> ValueError:
    """The error for that flag, which names any that the file needs too."""
    from ..io.table.notes import MissingFlags

    message, flags = "Missing option --out, which says where to save the model.", [("--out", f"{file.stem}.model")]
    try:
        reading.read_quietly(file, labelled=True)
    except MissingFlags as error:
        message, flags = f"{message} {error}", flags + error.flags
    except (ValueError, OSError):
        pass  # any other fault of the file is told once the flag is given
    return MissingFlags(message, flags)


def example(
    name: Annotated[str, typer.Argument(metavar="pbc|pbc-cohort|pbc-followup|growth|ecg|analysis")], out: Out = None
) -> None:
    """Write a bundled data set as a table, to try the other commands on. `analysis` is a pair of scripts to verify."""
    from ..datasets import load_ecg, load_growth, load_pbc, load_pbc_cohort, load_pbc_followup

    loaders: dict[str, Any] = {"pbc": load_pbc, "pbc-cohort": load_pbc_cohort, "growth": load_growth, "ecg": load_ecg}
    loaders["pbc-followup"] = load_pbc_followup
    require_choice("data set", name, [*loaders, "analysis"])
    if name == "analysis":
        write_analysis(out or Path())
        return
    subjects, *outcomes = loaders[name]()
    table = subjects.to_long()
    for heading, column in zip(("label", "followup"), outcomes):
        table[heading] = table["id"].map(dict(zip(subjects.ids, column.tolist())))
    emit(table, out)
