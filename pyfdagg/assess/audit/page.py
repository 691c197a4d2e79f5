"""The audit's page. It leads with what the user should know."""

import functools
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ...report.fitcheck import fit_check_blocks
from ...report.page import Bullets, Details, Figures, Heading, Headline, Page, Picture, Table, Warnings
from ...report.plots import plot_reliability
from ...report.style import axes, colour, legend, plain
from ..intervals import Interval
from ..split import CALIBRATED, LEAKING, SINGLE
from ..validation.page import validation_blocks
from .conclusions import conclusions, form_of, label_of, parted_flags, ranked
from .contributions import MOST_RESAMPLES, rows_of
from .result import AuditResult, Method, Scale

_AGGREGATIONS = (
    "single is not bagged. majority counts the resamples' votes, oob_weight weighs them by their out-of-bag error, and "
    "mean averages their probabilities. bayesian_oob calibrates that mean on out-of-bag predictions, and "
    "bayesian_train on in-sample ones. Here the error is a share, and calibration_error is the mean gap between a "
    "probability and how often it comes true."
)


_TITLES = {
    "error": "error",
    "brier": "Brier score",
    "log_loss": "log loss",
    "auc": "AUC",
    "r2": "R²",
    "rmse": "RMSE",
    "mae": "MAE",
}


def audit_page(audit: AuditResult, name: str, notes: Sequence[str] = (), cautions: Sequence[str] = ()) -> Page:
    """`notes` tell how the file was read, and `cautions` are those of them that are warnings."""
    (headline, *rest), (threats, remarks) = conclusions(audit), parted_flags(audit)
    blocks: list[Any] = [
        Headline(headline),
        Warnings([*threats, *cautions]),
        Heading("What you should know"),
        Bullets([*rest, *(note for note in notes if note not in cautions)]),
        *_models(audit),
        *_validation(audit),
        *_contributions(audit),
        *_pairs(audit),
        *_steps(audit),
        *([Heading("Remarks on the components"), Bullets(remarks)] if remarks else []),
        *fit_check_blocks(audit.fit_check),
        *(block for marker, check in audit.marker_checks.items() for block in fit_check_blocks(check, marker)),
        *_reliability(audit),
    ]
    if audit.duplicates:
        blocks.append(
            Details("Every set of duplicates", [Bullets([" = ".join(map(str, own)) for own in audit.duplicates])])
        )
    return Page(f"Audit of {name}", blocks)


def _models(audit: AuditResult) -> list[Any]:
    scale, metrics = Scale.of(audit.classes), [name for name in _TITLES if name in audit.summary]
    methods = [*ranked(audit), *audit.baseline_predictions]
    rows = [(label_of(own), *(audit.interval(name, own).text(form_of(name)) for name in metrics)) for own in methods]
    figures = {label_of(own): audit.interval(scale.headline, own) for own in methods}
    if audit.plain_split is not None:
        figures[f"{audit.recommended[0]}, plain split"] = audit.plain_split
    size = (4.4, max(2.4, 1 + 0.28 * len(figures)))
    pictures = [
        Picture.drawn(
            f"{scale.name}, with 95% intervals", lambda ax: _ranges(figures, scale.name, scale.chance, ax), size
        )
    ]
    if audit.control_figures is not None and len(audit.shuffled):
        pictures.append(
            Picture.drawn("The control: one cross-validation for each shuffle", lambda ax: _control(audit, ax))
        )
    return [
        Heading("Models and baselines"),
        f"{_sizes(audit)} {audit.design} Each figure is on test subjects, with its 95% interval. A baseline is a "
        "regression on any covariates and on each marker's last value, or its mean and slope.",
        Table(("", *map(_TITLES.__getitem__, metrics)), rows),
        Figures(pictures),
    ]


def _sizes(audit: AuditResult) -> str:
    told = f"There are {audit.counts.sum():,} subjects with a known outcome"
    each = ", ".join(f"{count:,} in the class {label}" for label, count in zip(audit.classes, audit.counts))
    return f"{told}: {each}." if each else f"{told}."


def _validation(audit: AuditResult) -> list[Any]:
    if audit.validation is None:
        return []
    blocks = validation_blocks(audit.validation, without=("AUC", "Brier score"))
    return [Heading(f"Calibration and net benefit of {audit.recommended[0]}"), *blocks]


def _change(audit: AuditResult, metric: str, method: Method, less: Method) -> str:
    mean, margin = audit.estimate(metric, method, less)
    return f"{100 * mean:+.1f} ± {100 * margin:.1f}" if metric == "error" else f"{mean:+.3f} ± {margin:.3f}"


def _pairs(audit: AuditResult) -> list[Any]:
    if len(methods := ranked(audit)) < 2:
        return []
    metric, what = (
        ("error", "error less the column's, in points") if len(audit.classes) else ("r2", "R² less the column's")
    )
    rows = [(a[0], *("" if a == b else _change(audit, metric, a, b) for b in methods)) for a in methods]
    return [
        Heading("In pairs"),
        f"The row's {what}, on the same splits.",
        Table(("", *(own[0] for own in methods)), rows),
    ]


def _steps(audit: AuditResult) -> list[Any]:
    rows = []
    for name in (name for name, how in ranked(audit) if how == CALIBRATED):
        single, mean, honest, leak = ((name, how) for how in (SINGLE, "mean", CALIBRATED, LEAKING))
        changes = [("error", mean, single), ("error", honest, mean), ("brier", honest, mean), ("error", leak, honest)]
        rows.append([name, *(_change(audit, *change) for change in changes)])
    if not rows:
        return []
    header = ("classifier", "bagging: error", "calibration: error", "calibration: Brier", "a LEAK, not used: error")
    everything = [(*method, *(f"{value:.3f}" for value in row)) for method, row in audit.summary.iterrows()]
    return [
        Heading("What bagging and calibration add"),
        "Average changes on the same splits; below zero looks better. The last column is no step of ours. It shows how "
        "far the error would seem to fall if the calibrator saw the test labels, a mistake that is easy to make and "
        "hard to see.",
        Table(header, rows),
        Details(
            "Every honest method, averaged over the splits",
            [_AGGREGATIONS, Table(("classifier", "aggregation", *audit.summary), everything)],
        ),
    ]


def _reliability(audit: AuditResult) -> list[Any]:
    """Not where subjects are weighted, since these diagrams count each alike."""
    if not len(audit.classes) or (audit.tested is not None and np.ptp(audit.tested.weights)):
        return []
    truth = audit.classes[audit.held_out]
    drawings = {
        own[0]: functools.partial(plot_reliability, truth, audit.probabilities[own], classes=audit.classes)
        for own in ranked(audit)
    }
    told = "Held-out predictions of all splits. Probabilities that can be trusted lie on the diagonal."
    return [
        Details(
            "The reliability of each model",
            [told, Figures([Picture.drawn(*each, (3.8, 3.5)) for each in drawings.items()])],
        )
    ]


def _contributions(audit: AuditResult) -> list[Any]:
    if (table := audit.contributions) is None:
        return []

    def each(figure: str, least: float) -> dict[str, Interval]:
        both = zip(table.index, table[figure], table[f"{figure}_margin"])
        return {name: Interval(own, max(own - margin, least), min(own + margin, 1)) for name, own, margin in both}

    header, *rows = rows_of(table)
    size = (4.4, max(2.4, 1 + 0.28 * len(table)))
    return [
        Heading("What each marker and covariate adds"),
        f"On the same held-out subjects, by bagged {audit.contributions_by} with at most {MOST_RESAMPLES} resamples. "
        "What one adds is the figure with all of them, less the figure without it; a lower Brier score is better. Two "
        "that say the same thing each add little, so look also at each one alone.",
        Table(header, rows),
        Figures(
            [
                Picture.drawn(
                    "Beside all the others", lambda ax: _ranges(each("auc_added", -1), "AUC added", 0, ax), size
                ),
                Picture.drawn("Alone", lambda ax: _ranges(each("auc_alone", 0), "AUC", 0.5, ax), size),
            ]
        ),
    ]


def _ranges(figures: Mapping[str, Interval], label: str, nothing: float, ax: Any) -> None:
    places, (estimates, lows, highs) = np.arange(len(figures))[::-1], zip(*figures.values())
    axes(ax, label).hlines(places, lows, highs, color=colour(0))
    ax.plot(estimates, places, "o", color=colour(0))
    ax.set_yticks(places, [plain(name) for name in figures])
    ax.set_ylim(-0.5, len(places) - 0.5)
    ax.axvline(nothing, color="0.4", ls="--", lw=1)


def _control(audit: AuditResult, ax: Any) -> None:
    assert audit.control_figures is not None
    true, *shuffled = audit.control_figures
    bars = axes(ax, f"best {Scale.of(audit.classes).name}", "shuffles").hist(shuffled, color=colour(0))[2]
    legend(ax, [bars[0], ax.axvline(true, color=colour(1), ls="--")], ["shuffled outcomes", "true outcomes"])
    ax.yaxis.get_major_locator().set_params(integer=True)
