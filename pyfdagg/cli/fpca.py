"""The command that finds principal components, and the tables of them that `predict` shares."""

import functools
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from ..errors import OutlierWarning
from .arguments import Check, File, Method, Out, Reading, ROptions, Seed, reads_a_table, table_option
from .methods import chosen, for_markers, methods_from
from .outputs import emit, model_note, require_page, require_tables, require_writable, write_page
from .second_process import meanwhile
from .terminal import progress, say, stage

if TYPE_CHECKING:
    import pandas as pd

    from .._numeric import Array
    from ..data.curves import Curves
    from ..fda.fitcheck.check import ReportCheck
    from ..fda.markers.settings import Methods

FittedCurves = Annotated[Path | None, table_option("Write each subject's fitted curve, with its band.")]
Level = Annotated[float | None, typer.Option(help="Of the bands in --curves.  [default: 0.95]")]
Band = Annotated[str | None, typer.Option(metavar="pointwise|simultaneous", help="The kind of band in --curves.")]


def band_options(curves: Path | None, level: float | None, band: str | None) -> dict[str, Any]:
    given = {name: value for name, value in (("level", level), ("band", band)) if value is not None}
    if given and curves is None:
        raise ValueError("--level and --band describe the fitted curves; ask for those with --curves.")
    return given


def each_marker(fitted: Any, subjects: Any) -> "dict[str | None, tuple[Any, Curves]]":
    """Each marker's estimator and curves, if it has any. Plain curves have None for their name."""
    from ..fda.markers.transformer import CohortFPCA

    if not isinstance(fitted, CohortFPCA):
        return {None: (fitted, subjects)}
    return {name: (pace, subjects.curves(name)) for name, pace in fitted.pace_.items() if subjects.has(name).any()}


def scores_of(fitted: Any, subjects: Any, new_scores: "Array | None" = None) -> "pd.DataFrame":
    """The table of the training scores, or of those that `transform` gave."""
    from ..fda.markers.transformer import CohortFPCA
    from ..report import tables

    if not isinstance(fitted, CohortFPCA):
        return tables.scores_table(fitted, subjects.ids, fitted.scores_ if new_scores is None else new_scores)
    scores, start = {}, 0
    for name, pace in fitted.pace_.items():
        end = start + pace.n_components_
        scores[name] = pace.scores_ if new_scores is None else new_scores[subjects.has(name), start:end]
        start = end
    return tables.cohort_scores_table(subjects, scores)


def stacked(markers: "dict[str | None, tuple[Any, Curves]]", table_of: "Callable[..., pd.DataFrame]") -> "pd.DataFrame":
    """Each marker's table, from its estimator and curves. Named ones are told apart by a first column, "marker"."""
    import pandas as pd

    tables = {name: table_of(*own) for name, own in markers.items()}
    return tables[None] if None in tables else pd.concat(tables, names=["marker"]).reset_index(level=0)


@reads_a_table
def fpca(
    file: File,
    reading: Reading,
    out: Out = None,
    page: Annotated[
        Path | None, typer.Option(metavar="HTML", help="The page of plots; by default FILE's name with -fpca.html.")
    ] = None,
    curves: FittedCurves = None,
    functions: Annotated[Path | None, table_option("Write the mean and the eigenfunctions.")] = None,
    eigenvalues: Annotated[Path | None, table_option("Write the eigenvalues, and the variance they explain.")] = None,
    model: Annotated[
        Path | None, typer.Option("--model", metavar="MODEL", help="Save the fit, to score new subjects with predict.")
    ] = None,
    level: Level = None,
    band: Band = None,
    method: Method = None,
    option: ROptions = None,
    check: Check = True,
    seed: Seed = 0,
) -> None:
    """Principal components: a table of scores, a page of plots, and a check of the fit."""
    from ..assess.sample_size import require_subjects
    from ..fda.markers.transformer import CohortFPCA
    from ..io.models.archive import save
    from ..report import tables

    page = page or (Path() if out is None else out.parent) / f"{file.stem}-fpca.html"
    require_writable((out, page, curves, functions, eigenvalues, model), [file])
    require_tables(out, curves, functions, eigenvalues)
    require_page(page)
    methods, bands = methods_from(method, option, seed), band_options(curves, level, band)
    data = reading.read(file, labelled=None)
    subjects, _ = data
    require_subjects(subjects)
    methods = chosen(for_markers(methods, data.layout.markers), subjects)
    fitted: Any = CohortFPCA(methods) if data.layout.markers else methods
    planned = _planned_checks(methods, subjects, bool(data.layout.markers), seed) if check else {}
    with meanwhile([task for one in planned.values() for task in one.tasks]) as outcomes_of_checks:
        cautions = fit_and_tell(fitted, subjects)
        markers = each_marker(fitted, subjects)
        emit(scores_of(fitted, subjects), out)
        if functions:
            emit(stacked(markers, lambda pace, _: tables.functions_table(pace)), functions)
        if eigenvalues:
            emit(stacked(markers, lambda pace, _: tables.eigenvalues_table(pace)), eigenvalues)
        if model:
            fitted.columns_ = data.layout
            save(fitted, model)
            say(f"Saved the fit to {model}.{model_note(model)}")
        if curves:
            with stage("Writing the curves"):
                emit(stacked(markers, functools.partial(_fitted_curves, **bands)), curves)
        with stage("Drawing the page"):
            from ..report.fpca import explained, fpca_page, pictures_of  # matplotlib loads while the check runs

            pictures = pictures_of(data, markers)
        with progress("Checking the fit") as report:
            outcomes = iter(outcomes_of_checks(report))
        checks = {name: one.result(outcomes) for name, one in planned.items()}
        write_page(fpca_page(file.name, data, markers, pictures, cautions, checks), page)
    say(" ".join([*(f"{_lead(name)}{explained(pace)}" for name, (pace, _) in markers.items()), f"Plots: {page}"]))
    for name, found in checks.items():
        say(f"{_lead(name)}Fit check: {found}")


def _planned_checks(methods: "Methods", subjects: Any, by_marker: bool, seed: int) -> "dict[str | None, ReportCheck]":
    """Only the settings count, so they need not wait for the fit."""
    from ..fda.fitcheck.check import ReportCheck
    from ..fda.markers.settings import for_each, unfitted

    if not by_marker:
        return {None: ReportCheck(unfitted(methods), subjects, seed)}
    each = for_each(methods, subjects.markers)
    return {name: ReportCheck(own, subjects.curves(name), seed, name) for name, own in each.items()}


def _fitted_curves(pace: Any, own: "Curves", **bands: Any) -> "pd.DataFrame":
    """Integrated scores have no bands, so those curves are scored again, by conditional expectation."""
    from ..report.tables import curves_table

    return curves_table(own.ids, pace.reconstruct(own if pace.score_covariances_ is None else None, **bands))


def fit_and_tell(estimator: Any, subjects: Any, y: Any = None) -> list[str]:
    """Fit it, and tell and return its warnings."""
    with stage("Fitting"), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        warnings.filterwarnings("ignore", "(?!The outcome)", OutlierWarning)  # the others are among the data's notes
        estimator.fit(subjects, y)
    for warning in caught:
        say(f"Note: {warning.message}")
    return [str(warning.message) for warning in caught]


def _lead(marker: str | None) -> str:
    return "" if marker is None else f"{marker}: "
