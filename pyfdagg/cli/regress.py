"""What `pyfdagg fit` does for a numeric outcome."""

from pathlib import Path
from typing import TYPE_CHECKING

from .fpca import fit_and_tell
from .methods import tell_choices
from .outputs import model_note, write_page
from .terminal import say, stage

if TYPE_CHECKING:
    from .._numeric import Array
    from ..fda.regression.estimators import FPCRegressor
    from ..io.layouts.reader import FileData


def regress(model: "FPCRegressor", data: "FileData", file: Path, out: Path, page: Path | None, seed: int) -> None:
    from ..assess.regression import held_out_predictions, summary_of
    from ..assess.sample_size import require_subjects
    from ..data.cohort import as_cohort
    from ..io.models.archive import save

    (subjects, _), y = data, data.outcomes
    require_subjects(subjects)
    if y.min() == y.max():
        raise ValueError(f"The outcome is {y[0]:g} for every subject, so there is nothing to predict.")
    cautions = fit_and_tell(model, subjects, y)
    tell_choices(model.pace, model.pace_, as_cohort(subjects))
    model.columns_ = data.layout
    save(model, out)
    say(f"Saved the regression of {data.layout.label} to {out}.{model_note(out)}")
    held_out: Array | str
    try:
        with stage("Predicting held-out subjects"):
            held_out = held_out_predictions(model, subjects, y, seed)
    except ValueError as error:
        held_out = str(error)
    summary = summary_of(model, y, held_out)
    say(" ".join(summary))
    if page:
        from ..report.regression import regression_page

        write_page(regression_page(file.name, data, model, held_out, summary, cautions), page)
        say(f"Plots: {page}")
