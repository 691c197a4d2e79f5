"""Commands that fit a model to a user's file, and apply it to another."""

import dataclasses
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import require_choice
from .arguments import File, Jobs, Method, Out, Reading, Resamples, ROptions, Seed, markers_of, reads_a_table
from .components import Band, FittedCurves, Level, band_options, each_marker, stacked
from .methods import for_markers, methods_from
from .outputs import emit, model_note, require_tables, require_writable
from .terminal import say

if TYPE_CHECKING:
    import pandas as pd

    from .._numeric import Array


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
    method: Method = None,
    option: ROptions = None,
    select: Annotated[
        bool, typer.Option("--select/--no-select", help="Use only the markers and covariates that help.")
    ] = True,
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
    shared: dict[str, Any] = {"pace": methods_from(method, option), "select": select, "random_state": seed}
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
            "n_jobs": jobs,
        }
        model = BaggedFPCClassifier(classifier, **shared, **bagging)
    data = reading.read(file, labelled=True)
    require_subjects(*data)
    if classifier != LIKELIHOOD:
        model.pace = for_markers(model.pace, markers_of(data))
    model.fit(*data)
    model.columns_ = data.columns
    save(model, out)
    if len(shares := getattr(model, "inclusion_", {})) > 1:
        say(f"Share of the model that uses each: {', '.join(f'{name} {share:.0%}' for name, share in shares.items())}.")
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
    bands, classifies = band_options(curves, level, band), hasattr(fitted, "classes_")
    if not issubclass(type(fitted), Screened):
        raise ValueError(f"{model} holds a {type(fitted).__name__}, which does not classify curves.")
    if curves and classifies:
        raise ValueError(f"{model} holds a classifier. --curves needs a model from `pyfdagg fpca --model`.")
    like = getattr(fitted, "columns_", None) or fitted.names_to_read
    if reading.names_a_cohort and "markers" not in (like or {}):
        raise ValueError(f"{model} was fitted to one column of values, with no other marker and no covariate.")
    new, _ = dataclasses.replace(reading, label=None).read(file, labelled=False, like=like)
    if not fitted.has_training_summary:
        say("Note: The model keeps no summary of its training data, so units are not checked. Fit it again for that.")
    found = np.asarray(fitted.predict_proba(new) if classifies else fitted.transform(new))
    if len(failed := new.ids[~np.isfinite(found).all(axis=1)]):
        raise ValueError(f"There is no finite result for subject {failed[0]!r}: check its values, and the model.")
    if classifies:
        each = {f"prob_{label}": column for label, column in zip(fitted.classes_, found.T)}
        table = pd.DataFrame({"id": new.ids, "predicted": fitted.classes_[found.argmax(axis=1)], **each})
    else:
        table = _scores_table(fitted, new, found)
    if implausible:
        table["implausible"] = fitted.implausible(new)
    if curves:
        markers = each_marker(fitted, new)
        emit(stacked(markers, lambda pace, own: tables.curves_table(own.ids, pace.reconstruct(own, **bands))), curves)
    emit(table, out)


def _scores_table(fitted: Any, new: Any, found: "Array") -> "pd.DataFrame":
    from ..report import tables

    if any(pace.score_covariances_ is None for pace, _ in each_marker(fitted, new).values()):
        say("Note: The training scores were integrals. These are conditional expectations, and differ a little.")
    if not hasattr(fitted, "pace_"):
        return tables.scores_table(fitted, new.ids, found)
    scores, start = {}, 0
    for name, pace in fitted.pace_.items():
        scores[name] = found[new.has(name), start : start + pace.n_components_]
        start += pace.n_components_
    return tables.cohort_scores_table(new, scores)


def example(name: Annotated[str, typer.Argument(metavar="pbc|pbc-cohort|growth|ecg")], out: Out = None) -> None:
    """Write a bundled data set as a table, to try the other commands on."""
    from ..datasets import load_ecg, load_growth, load_pbc, load_pbc_cohort

    loaders: dict[str, Any] = {"pbc": load_pbc, "pbc-cohort": load_pbc_cohort, "growth": load_growth, "ecg": load_ecg}
    require_choice("data set", name, loaders)
    subjects, labels = loaders[name]()
    table = subjects.to_long()
    emit(table.assign(label=table["id"].map(dict(zip(subjects.ids, labels.tolist())))), out)
