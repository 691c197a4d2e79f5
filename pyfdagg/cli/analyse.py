"""Commands that take a user's file to a result."""

import dataclasses
import sys
import warnings
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import require_choice
from .arguments import File, Jobs, Reading, Resamples, ROptions, Seed, r_options, reads_a_table
from .terminal import require_writable, say

Table = Annotated[Path | None, typer.Option(metavar="CSV", help="Write the table here, not to standard output.")]


def _emit(columns: dict[str, Any], out: Path | None) -> None:
    import pandas as pd

    from .._files import write_text
    from ..io.output import to_csv

    text = to_csv(pd.DataFrame(columns))
    sys.stdout.write(text) if out is None else write_text(out, text)


@reads_a_table
def fpca(
    file: File,
    reading: Reading,
    out: Table = None,
    page: Annotated[
        Path | None, typer.Option(metavar="HTML", help="The page of plots; by default FILE's name with -fpca.html.")
    ] = None,
    option: ROptions = None,
    seed: Seed = 0,
) -> None:
    """Principal components: scores as CSV, and a page of plots."""
    from ..io.reader import require_subjects
    from ..pace.estimator import PACE
    from ..report.fpca import fpca_page

    page = page or (Path() if out is None else out.parent) / f"{file.stem}-fpca.html"
    for target in filter(None, (out, page)):
        require_writable(target, file)
    pace = PACE.from_r_options(r_options(option), seed, new_times="exact")
    data = reading.read(file, labelled=None)
    require_subjects(data.curves)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        pace.fit(data.curves)
    for warning in caught:
        say(f"Note: {warning.message}")
    report = fpca_page(file.name, data, pace, [*(str(warning.message) for warning in caught), *data.notes])
    _emit({"id": data.curves.ids, **dict(zip(pace.get_feature_names_out(), pace.scores_.T))}, out)
    report.write_html(page)
    say(f"{pace.n_components_} components explain {pace.cumulative_fve_[-1]:.1%} of the variance. Plots: {page}")


@reads_a_table
def fit(
    file: File,
    reading: Reading,
    out: Annotated[Path, typer.Option(metavar="MODEL", help="Where to save the model.")],
    classifier: Annotated[str, typer.Option(help="logit, lda, qda, naive_bayes, rf, gbm or likelihood.")] = "lda",
    aggregation: Annotated[
        str, typer.Option(help="bayesian, mean, majority, oob_weight, or single for no bagging.")
    ] = "bayesian",
    calibration: Annotated[str, typer.Option(help="Calibrate on oob or train predictions.")] = "oob",
    resamples: Resamples = 100,
    option: ROptions = None,
    seed: Seed = 0,
    jobs: Jobs = 1,
) -> None:
    """Fit a classifier to labelled curves, and save it."""
    from ..ensemble.aggregation import AGGREGATIONS
    from ..ensemble.estimators import BaggedFPCClassifier, FPCClassifier
    from ..io.models import save
    from ..io.reader import require_subjects
    from ..likelihood.estimator import LikelihoodClassifier
    from ..pace.estimator import PACE
    from ..study.split import ALL_CLASSIFIERS, LIKELIHOOD

    require_choice("classifier", classifier, ALL_CLASSIFIERS)
    require_choice("aggregation", aggregation, (*AGGREGATIONS, "single"))
    require_writable(out, file)
    shared: dict[str, Any] = {"pace": PACE.from_r_options(r_options(option), new_times="exact"), "random_state": seed}
    model: Any
    if classifier == LIKELIHOOD:
        if option:
            raise ValueError("The likelihood classifier does not use PACE, so it takes no --option.")
        model = LikelihoodClassifier()
    elif aggregation == "single":
        model = FPCClassifier(classifier, **shared)
    else:
        bagging: dict[str, Any] = {
            "n_estimators": resamples,
            "aggregation": aggregation,
            "calibration": calibration,
            "n_jobs": jobs,
        }
        model = BaggedFPCClassifier(classifier, **shared, **bagging)
    data = reading.read(file, labelled=True)
    require_subjects(data.curves, data.labels)
    model.fit(data.curves, data.labels)
    model.columns_ = data.columns
    save(model, out)
    if hasattr(model, "oob_error_"):
        say(f"Out-of-bag error: {model.oob_error_:.1%}. `pyfdagg audit` gives a fuller account.")
    say(f"Saved the {classifier} classifier of {', '.join(model.classes_)} to {out}.")


@reads_a_table
def predict(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="A file from `pyfdagg fit`.")],
    file: File,
    reading: Reading,
    out: Table = None,
) -> None:
    """Classify curves: CSV with the id, the predicted label and a probability per class."""
    from .._estimator import CurveInputMixin
    from ..io.models import load

    if out:
        require_writable(out, file, model)
    fitted = load(model)
    if not (isinstance(fitted, CurveInputMixin) and hasattr(fitted, "classes_")):
        raise ValueError(f"{model} holds a {type(fitted).__name__}, which does not classify curves.")
    curves = (
        dataclasses.replace(reading, label=None)
        .read(file, labelled=False, like=getattr(fitted, "columns_", None))
        .curves
    )
    found = fitted.predict_proba(curves)  # type: ignore[attr-defined]
    each = {f"prob_{label}": column for label, column in zip(fitted.classes_, found.T)}
    _emit({"id": curves.ids, "predicted": fitted.classes_[found.argmax(axis=1)], **each}, out)


def example(name: Annotated[str, typer.Argument(metavar="pbc|growth|ecg")], out: Table = None) -> None:
    """Write a bundled data set as CSV, to try the other commands on."""
    from ..datasets import load_ecg, load_growth, load_pbc

    loaders: dict[str, Any] = {"pbc": load_pbc, "growth": load_growth, "ecg": load_ecg}
    require_choice("data set", name, loaders)
    curves, labels = loaders[name]()
    _emit(dict(curves.to_long().assign(label=labels.repeat(curves.counts))), out)
