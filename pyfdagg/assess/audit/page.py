"""The audit's page. It leads with what the user should know."""

import functools
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...report.fitcheck import fit_check_blocks
from ...report.page import Bullets, Details, Figures, Heading, Headline, Page, Picture, Table, Warnings
from ...report.plots import plot_reliability
from ...report.style import axes, colour, legend, plain
from ..split import LEAKING, LIKELIHOOD
from .contributions import MOST_RESAMPLES, rows_of
from .result import AuditResult, Method

_AGGREGATIONS = (
    "single is not bagged. majority counts the resamples' votes, oob_weight weighs them by their out-of-bag error, and "
    "mean averages their probabilities. bayesian_oob calibrates that mean on out-of-bag predictions, and "
    "bayesian_train on in-sample ones. Here the error is a share, and calibration_error is the mean gap between a "
    "probability and how often it comes true."
)


def audit_page(audit: AuditResult, name: str, notes: Sequence[str] = (), cautions: Sequence[str] = ()) -> Page:
    """`notes` tell how the file was read, and `cautions` are those of them that are warnings."""
    methods = sorted(audit.defaults, key=lambda method: audit.summary.loc[method, "brier"])
    bagged = [method[0] for method in methods if method[0] != LIKELIHOOD]

    def cell(metric: str, method: Method, less: Method | None = None) -> str:
        mean, margin = audit.estimate(metric, method, less)
        sign = "" if less is None else "+"
        return (
            f"{100 * mean:{sign}.1f} ± {100 * margin:.1f}" if metric == "error" else f"{mean:{sign}.3f} ± {margin:.3f}"
        )

    def steps(classifier: str) -> list[str]:
        single, mean, honest, leak = ((classifier, a) for a in ("single", "mean", "bayesian_oob", LEAKING))
        changes = [("error", mean, single), ("error", honest, mean), ("brier", honest, mean), ("error", leak, honest)]
        return [classifier, *(cell(*change) for change in changes)]

    sizes = ", ".join(f"{count} {label}" for label, count in zip(audit.classes, audit.counts))
    headline, *conclusions = audit.conclusions()
    caption = "Error on each split; the dashed line is that of the largest class"
    pictures = [Picture.drawn(caption, lambda ax: _errors(audit, methods, ax))]
    if len(audit.shuffled):
        caption = "The control: AUC on each split with shuffled labels"
        pictures.append(Picture.drawn(caption, lambda ax: _control(audit, ax)))
    blocks: list[Any] = [
        Headline(headline),
        Warnings([*cautions, *audit.flags.values()]),
        Heading("What you should know"),
        Bullets([*conclusions, *(note for note in notes if note not in cautions)]),
        Heading("Classifiers"),
        f"{sizes}. Each of {audit.results['split'].nunique()} splits holds out a third of each class's subjects. "
        "Every figure in the tables is an average over the splits, with a 95% interval that is widened because the "
        "splits share subjects. All but likelihood are bagged, and calibrated out of bag.",
        Table(
            ("classifier", "error (%)", "Brier score", "log loss", "AUC"),
            [(m[0], *(cell(metric, m) for metric in ("error", "brier", "log_loss", "auc"))) for m in methods],
        ),
        Figures(pictures),
    ]
    blocks += _contributions(audit)
    if len(methods) > 1:
        rows = [(a[0], *("" if a == b else cell("error", a, b) for b in methods)) for a in methods]
        blocks += [Heading("In pairs"), "The row's error less the column's, in points, averaged over the same splits."]
        blocks.append(Table(("", *(m[0] for m in methods)), rows))
    if bagged:
        header = ("classifier", "bagging: error", "calibration: error", "calibration: Brier", "a LEAK, not used: error")
        blocks += [
            Heading("What each step adds"),
            "Average changes on the same splits; below zero looks better. The last column is no step of ours. It "
            "shows how far the error would seem to fall if the calibrator saw the test labels, a mistake that is easy "
            "to make and hard to see.",
        ]
        blocks.append(Table(header, [steps(classifier) for classifier in bagged]))
    truth = audit.classes[audit.held_out]
    diagrams = [
        Picture.drawn(
            m[0], functools.partial(plot_reliability, truth, audit.probabilities[m], classes=audit.classes), (3.8, 3.5)
        )
        for m in methods
    ]
    everything = [(*method, *(f"{value:.3f}" for value in row)) for method, row in audit.summary.iterrows()]
    blocks += [
        *fit_check_blocks(audit.fit_check),
        *(block for marker, check in audit.marker_checks.items() for block in fit_check_blocks(check, marker)),
        Heading("Reliability"),
        "Held-out predictions of all splits. Probabilities that can be trusted lie on the diagonal.",
    ]
    blocks += [
        Figures(diagrams),
        Details(
            "Every honest method, averaged over the splits",
            [_AGGREGATIONS, Table(("classifier", "aggregation", *audit.summary), everything)],
        ),
    ]
    return Page(f"Audit of {name}", blocks)


def _contributions(audit: AuditResult) -> list[Any]:
    if (table := audit.contributions) is None:
        return []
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
                    "Beside all the others", lambda ax: _ranges(table, "auc_added", "AUC added", 0, ax), size
                ),
                Picture.drawn("Alone", lambda ax: _ranges(table, "auc_alone", "AUC", 0.5, ax), size),
            ]
        ),
    ]


def _ranges(table: pd.DataFrame, figure: str, label: str, nothing: float, ax: Any) -> None:
    places = np.arange(len(table))[::-1]
    axes(ax, label).errorbar(table[figure], places, xerr=table[f"{figure}_margin"], fmt="o", color=colour(0))
    ax.set_yticks(places, [plain(name) for name in table.index])
    ax.axvline(nothing, color="0.4", ls="--", lw=1)


def _errors(audit: AuditResult, methods: list[Method], ax: Any) -> None:
    table = (
        100 * audit.results.pivot(index="split", columns=["classifier", "aggregation"], values="error")[methods[::-1]]
    )
    names = [method[0] for method in methods[::-1]]
    axes(ax, "error (%)").boxplot(table, orientation="horizontal", tick_labels=names, medianprops={"color": colour(1)})
    ax.axvline(100 * audit.baseline_error, color="0.4", ls="--", lw=1)


def _control(audit: AuditResult, ax: Any) -> None:
    bars = axes(ax, "AUC", "splits").hist(audit.shuffled["auc"], np.linspace(0, 1, 26), color=colour(0))[2]
    true = ax.axvline(audit.estimate("auc", audit.recommended)[0], color=colour(1), ls="--")
    legend(ax, [bars[0], true], ["shuffled labels", f"true labels, mean ({audit.recommended[0]})"])
    ax.yaxis.get_major_locator().set_params(integer=True)
