"""The command that applies a saved model to a file."""

import dataclasses
import functools
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .arguments import File, Out, Reading, reads_a_table
from .cluster import clusters_table
from .fpca import Band, FittedCurves, Level, band_options, each_marker, scores_of, stacked
from .outputs import emit, require_tables, require_writable
from .terminal import say, stage

if TYPE_CHECKING:
    import pandas as pd

    from .._numeric import Array
    from ..data.cohort import Cohort
    from ..data.curves import Curves
    from ..io.layouts.file_layout import FileLayout
    from ..io.models.contents import Contents

_REFUSALS = {
    "BayesGLMClassifier": "holds a BayesGLMClassifier, which does not classify curves.",
    "FPCCurveRegressor": "predicts whole curves. Use it from Python: pyfdagg.load(...).predict(X).",
}


@reads_a_table
def predict(
    model: Annotated[Path, typer.Argument(metavar="MODEL", help="A file from fit, cluster or fpca.")],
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
    """Classify curves or predict their outcome, with a model from fit; or cluster or score them, as its command did."""
    from ..io.models.archive import CLASSIFIERS_OF_CURVES, ModelFile
    from ..io.models.contents import Contents

    require_writable((out, curves), (file, model))
    require_tables(out, curves)
    with stage("Loading the model"):
        saved = ModelFile.read(model)
        classifies = saved.kind in CLASSIFIERS_OF_CURVES
        fitted = saved.classifier() if classifies else saved.estimator()
    contents, bands = Contents.of(fitted), band_options(curves, level, band)
    if saved.kind in _REFUSALS:
        raise ValueError(f"{model} {_REFUSALS[saved.kind]}")
    kind, table_of = ("classifier", _classes) if classifies else _TABLES.get(saved.kind, ("", _scores))
    if curves and kind:
        raise ValueError(f"{model} holds a {kind}. --curves needs a model from `pyfdagg fpca --model`.")
    like = layout_for(contents, model, reading)
    new = dataclasses.replace(reading, label=None).read(file, labelled=False, like=like).subjects
    with stage("Predicting"):
        table = table_of(fitted, new)
    if implausible:
        table["implausible"] = contents.state.intake.implausible(new)
    emit(table, out)
    if curves:
        with stage("Writing the curves"):
            emit(stacked(each_marker(fitted, new), functools.partial(_new_curves, **bands)), curves)


def _new_curves(pace: Any, own: "Curves", **bands: Any) -> "pd.DataFrame":
    from ..report.tables import curves_table

    return curves_table(own.ids, pace.reconstruct(own, **bands))


def layout_for(contents: "Contents", model: Path, reading: Reading) -> "FileLayout":
    """How a file for this model is to be read."""
    from ..io.layouts.file_layout import FileLayout

    intake = contents.state.intake
    like = contents.file or FileLayout.of(intake.names_to_read())
    if reading.names_a_cohort and not like.markers:
        raise ValueError(f"{model} was fitted to one column of values, with no other marker and no covariate.")
    if not intake.has_summary:
        say("Note: The model keeps no summary of its training data, so units are not checked. Fit it again for that.")
    return like


def _classes(classifier: "Contents", new: "Curves | Cohort") -> "pd.DataFrame":
    import pandas as pd

    classes = classifier.state.classes_
    found = _finite(classifier.state.predictions(new, classifier.attributes, classifier.file), new)
    each = {f"prob_{label}": column for label, column in zip(classes, found.T)}
    return pd.DataFrame({"id": new.ids, "predicted": classes[found.argmax(axis=1)], **each})


def _outcomes(regressor: Any, new: "Curves | Cohort") -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame({"id": new.ids, "predicted": _finite(regressor.predict(new), new)[:, 0]})


def _clusters(clusterer: Any, new: "Curves | Cohort") -> "pd.DataFrame":
    if not hasattr(clusterer, "weights_"):
        return clusters_table(new.ids, clusterer.predict(new), None)
    shares = _finite(clusterer.probabilities(new), new)
    return clusters_table(new.ids, shares.argmax(axis=1), shares)


# By estimator, if it is no classifier and no transformer: what it is called, and its table.
_TABLES = {"FPCRegressor": ("regression", _outcomes), "FPCClusterer": ("clustering", _clusters)}


def _scores(transformer: Any, new: "Curves | Cohort") -> "pd.DataFrame":
    found, markers = _finite(transformer.transform(new), new), each_marker(transformer, new)
    if any(pace.score_covariances_ is None for pace, _ in markers.values()):
        say("Note: The training scores were integrals. These are conditional expectations, and differ a little.")
    return scores_of(transformer, new, found)


def _finite(results: Any, new: "Curves | Cohort") -> "Array":
    """As a matrix, with a row for each subject."""
    import numpy as np

    found = np.reshape(np.asarray(results), (len(new), -1))
    if len(failed := new.ids[~np.isfinite(found).all(axis=1)]):
        raise ValueError(f"There is no finite result for subject {failed[0]!r}: check its values, and the model.")
    return found
