"""Commands that take a user's file to a result."""

import dataclasses
import warnings
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import OutlierWarning, require_choice
from .arguments import Check, File, Jobs, Method, Reading, Resamples, ROptions, Seed, components_from, reads_a_table
from .outputs import emit, model_note, require_page, require_tables, require_writable, write_page
from .terminal import say


def _table(help: str) -> Any:
    return typer.Option(metavar="TABLE", help=help)


Out = Annotated[Path | None, _table("Write the table here, not to standard output: .csv, .tsv, .xlsx, .parquet, ...")]
FittedCurves = Annotated[Path | None, _table("Write each subject's fitted curve, with its band.")]
Level = Annotated[float | None, typer.Option(help="Of the bands in --curves.  [default: 0.95]")]
Band = Annotated[str | None, typer.Option(metavar="pointwise|simultaneous", help="The kind of band in --curves.")]


def _band_options(curves: Path | None, level: float | None, band: str | None) -> dict[str, Any]:
    given = {name: value for name, value in (("level", level), ("band", band)) if value is not None}
    if given and curves is None:
        raise ValueError("--level and --band describe the fitted curves; ask for those with --curves.")
    return given


@reads_a_table
def fpca(
    file: File,
    reading: Reading,
    out: Out = None,
    page: Annotated[
        Path | None, typer.Option(metavar="HTML", help="The page of plots; by default FILE's name with -fpca.html.")
    ] = None,
    curves: FittedCurves = None,
    functions: Annotated[Path | None, _table("Write the mean and the eigenfunctions.")] = None,
    eigenvalues: Annotated[Path | None, _table("Write the eigenvalues, and the variance that they explain.")] = None,
    model: Annotated[
        Path | None, typer.Option("--model", metavar="MODEL", help="Save the fit, to score new subjects with predict.")
    ] = None,
    level: Level = None,
    band: Band = None,
    method: Method = "pace",
    option: ROptions = None,
    check: Check = True,
    seed: Seed = 0,
) -> None:
    """Principal components: a table of scores, a page of plots, and a check of the fit."""
    from ..fitcheck.check import check_or_reason
    from ..io.enough import require_subjects
    from ..io.models import save
    from ..report import tables
    from ..report.fpca import explained, fpca_page

    page = page or (Path() if out is None else out.parent) / f"{file.stem}-fpca.html"
    require_writable((out, page, curves, functions, eigenvalues, model), [file])
    require_tables(out, curves, functions, eigenvalues)
    require_page(page)
    pace, bands = components_from(method, option, seed), _band_options(curves, level, band)
    data = reading.read(file, labelled=None)
    require_subjects(data.curves)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        warnings.simplefilter("ignore", OutlierWarning)  # it is among the data's notes
        pace.fit(data.curves)
    for warning in caught:
        say(f"Note: {warning.message}")
    checked = check_or_reason(pace, data.curves, seed) if check else None
    report = fpca_page(file.name, data, pace, [str(warning.message) for warning in caught], checked)
    if curves:  # integrated scores have no bands, so those curves are scored again, by conditional expectation
        fitted = pace.reconstruct(data.curves if pace.score_covariances_ is None else None, **bands)
        emit(tables.curves_table(data.curves.ids, fitted), curves)
    for path, table in ((functions, tables.functions_table), (eigenvalues, tables.eigenvalues_table)):
        if path:
            emit(table(pace), path)
    if model:
        pace.columns_ = data.columns
        save(pace, model)
        say(f"Saved the fit to {model}.{model_note(model)}")
    write_page(report, page)
    emit(tables.scores_table(pace, data.curves.ids, pace.scores_), out)
    say(f"{explained(pace)} Plots: {page}")
    if checked is not None:
        say(f"Fit check: {checked}")


@reads_a_table
def fit(
    file: File,
    reading: Reading,
    out: Annotated[Path | None, typer.Option(metavar="MODEL", help="Where to save the model.  [required]")] = None,
    classifier: Annotated[str, typer.Option(help="logit, lda, qda, naive_bayes, rf, gbm or likelihood.")] = "lda",
    aggregation: Annotated[
        str, typer.Option(help="bayesian, mean, majority, oob_weight, or single for no bagging.")
    ] = "bayesian",
    calibration: Annotated[str, typer.Option(help="Calibrate on oob or train predictions.")] = "oob",
    resamples: Resamples = 100,
    method: Method = "pace",
    option: ROptions = None,
    seed: Seed = 0,
    jobs: Jobs = 1,
) -> None:
    """Fit a classifier to labelled curves, and save it."""
    from ..ensemble.aggregation import AGGREGATIONS
    from ..ensemble.estimators import BaggedFPCClassifier, FPCClassifier
    from ..io.enough import require_subjects
    from ..io.models import save
    from ..likelihood.estimator import LikelihoodClassifier
    from ..study.split import ALL_CLASSIFIERS, LIKELIHOOD

    require_choice("classifier", classifier, ALL_CLASSIFIERS)
    require_choice("aggregation", aggregation, (*AGGREGATIONS, "single"))
    if out is None:
        raise _without_out(file, reading)
    require_writable([out], [file])
    shared: dict[str, Any] = {"pace": components_from(method, option), "random_state": seed}
    model: Any
    if classifier == LIKELIHOOD:
        if option or method != "pace":
            raise ValueError("The likelihood classifier has a model of its own, so it takes no --option or --method.")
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
    say(f"Saved the {classifier} classifier of {', '.join(model.classes_)} to {out}.{model_note(out)}")


def _without_out(file: Path, reading: Reading) -> ValueError:
    """The error for that flag, which names any that the file needs too."""
    from ..io.doubts import MissingFlags

    message, flags = "Missing option --out, which says where to save the model.", [("--out", f"{file.stem}.model")]
    try:
        reading.read_quietly(file, labelled=True)
    except MissingFlags as error:
        message, flags = f"{message} {error}", flags + error.flags
    except (ValueError, OSError):
        pass  # any other fault of the file is told once the flag is given
    return MissingFlags(message, flags)


@reads_a_table
def predict(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="A file from `pyfdagg fit` or `pyfdagg fpca`.")],
    file: File,
    reading: Reading,
    out: Out = None,
    implausible: Annotated[
        bool, typer.Option("--implausible", help="Add a column that marks subjects unlike all training ones.")
    ] = False,
    curves: FittedCurves = None,
    level: Level = None,
    band: Band = None,
) -> None:
    """Classify curves, with a probability for each class; or score them with a model from fpca."""
    import numpy as np
    import pandas as pd

    from ..io.models import load_to_predict
    from ..report import tables
    from ..screening.screened import Screened

    require_writable((out, curves), (file, model))
    require_tables(out, curves)
    fitted: Any = load_to_predict(model)
    bands, classifies = _band_options(curves, level, band), hasattr(fitted, "classes_")
    if not issubclass(type(fitted), Screened):
        raise ValueError(f"{model} holds a {type(fitted).__name__}, which does not classify curves.")
    if curves and classifies:
        raise ValueError(f"{model} holds a classifier. --curves needs a model from `pyfdagg fpca --model`.")
    like = getattr(fitted, "columns_", None)
    new = dataclasses.replace(reading, label=None).read(file, labelled=False, like=like).curves
    if not fitted.has_training_summary:
        say("Note: The model keeps no summary of its training data, so units are not checked. Fit it again for that.")
    found = np.asarray(fitted.predict_proba(new) if classifies else fitted.transform(new))
    if len(failed := new.ids[~np.isfinite(found).all(axis=1)]):
        raise ValueError(f"There is no finite result for subject {failed[0]!r}: check its values, and the model.")
    if classifies:
        each = {f"prob_{label}": column for label, column in zip(fitted.classes_, found.T)}
        table = pd.DataFrame({"id": new.ids, "predicted": fitted.classes_[found.argmax(axis=1)], **each})
    else:
        table = tables.scores_table(fitted, new.ids, found)
        if fitted.score_covariances_ is None:
            say("Note: The training scores were integrals. These are conditional expectations, and differ a little.")
    if implausible:
        table["implausible"] = fitted.implausible(new)
    if curves:
        emit(tables.curves_table(new.ids, fitted.reconstruct(new, **bands)), curves)
    emit(table, out)


def example(name: Annotated[str, typer.Argument(metavar="pbc|growth|ecg")], out: Out = None) -> None:
    """Write a bundled data set as a table, to try the other commands on."""
    from ..datasets import load_ecg, load_growth, load_pbc

    loaders: dict[str, Any] = {"pbc": load_pbc, "growth": load_growth, "ecg": load_ecg}
    require_choice("data set", name, loaders)
    curves, labels = loaders[name]()
    emit(curves.to_long().assign(label=labels.repeat(curves.counts)), out)
