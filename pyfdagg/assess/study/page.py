"""The reproduction report: study.html, study.md and study.csv."""

import dataclasses
import json
from pathlib import Path
from typing import Any

import pandas as pd

from ..._files import PathLike, write_text
from ..._version import __version__
from ...report.page import Bullets, Details, Figures, Heading, Headline, Page, Table, Warnings
from ..split import LEAKING, LIKELIHOOD
from . import figures as study_figures
from . import findings
from . import text as study_text
from .design import DRAW_REPETITIONS, PAPER_BENCHMARKS
from .figures import method_name
from .results import CELL, Results, interval, published_k
from .text import with_margin

LEAK_IN_R = "leak_in_r.json"  # written by benchmarks/confirm_leak.py
_STEPS = {
    "bagging": ("mean", "single"),
    "honest calibration": ("bayesian_oob", "mean"),
    "calibration on training predictions": ("bayesian_train", "mean"),
    "the test-label LEAK": (LEAKING, "bayesian_oob"),
}


def write_study_report(results: Results, folder: PathLike, control: Results | None = None) -> None:
    """`control` is a run of the same study with new_times="fdapace", used to explain differences."""
    out, settings = Path(folder), results.settings
    if results.main.empty:
        raise ValueError(f"There is nothing to report. {results.failure_note()}")
    out.mkdir(parents=True, exist_ok=True)
    write_text(out / "study.csv", results.summary().to_csv(index=False, float_format="%.3f", lineterminator="\n"))
    cells = findings.cells(results, control)
    standing = findings.likelihood_standing(results) if LIKELIHOOD in set(results.main["classifier"]) else None
    lead = study_text.reproduction(results, cells) if len(cells) else []
    blocks: list[Any] = [
        Headline(study_text.headline(results, cells)),
        Warnings(study_text.cautions(results)),
        'A reproduction of Talafha, "Sparse Functional Data Classification via Bayesian Aggregation", '
        f"by pyfdagg {__version__}. "
        f"{settings.repetitions} repetitions, {settings.resamples} resamples, seed {settings.seed}, "
        f"new curves scored by the {settings.new_times} route. "
        f"{results.failure_note()} ± gives a 95% Monte Carlo interval; for real data it is "
        "conditional on the subjects at hand. docs/study.md has the protocol.",
        Heading("Findings"),
        Bullets(lead + ([] if standing is None else study_text.likelihood(standing))),
    ]
    if len(cells):
        gains = findings.published_gain(results)
        blocks += [Figures([study_figures.gain_figure(gains), study_figures.agreement_figure(cells)])]
    if len(results.facts):
        blocks += _paired(results) + _in_r(out / LEAK_IN_R)
    if standing is not None:
        blocks += _likelihood(standing)
    if len(cells):
        blocks += _published(results, cells, control) + _components(results) + _sparsification(results, cells)
    means = [(b, method_name(a), c, *(f"{v:.4f}" for v in row)) for (b, a, c), row in results.means().iterrows()]
    blocks += [
        Heading("Errors over repetitions"),
        Figures(study_figures.box_plots(results)),
        Figures(study_figures.error_traces(results)),
    ]
    blocks += [Heading("The data"), Figures(study_figures.data_figures(results))]
    page = Page("The paper's study, reproduced", blocks)
    page.write_markdown(out / "study.md", figures="study_figures")
    everything = Details(
        "Every metric of every method", [Table((*results.means().index.names, *results.means()), means)]
    )
    dataclasses.replace(page, blocks=[*blocks, everything]).write_html(out / "study.html")


def _paired(results: Results) -> list[Any]:
    blocks: list[Any] = [
        Heading("Paired differences"),
        "Each step against the one before it, on the same splits, averaged over classifiers; below zero looks "
        "better. Bagging is the mean probability against a single classifier, calibration is against that mean, and "
        "the leak is against honest calibration.",
    ]
    for metric, title, scale, digits in (
        ("error", "error, points", 100, 2),
        ("brier", "Brier score", 1, 4),
        ("log_loss", "log loss", 1, 3),
    ):
        changes = [scale * findings.change(results, metric, *pair) for pair in _STEPS.values()]
        rows = [
            (name, *(with_margin(change.at[name, "mean"], change.at[name, "margin"], digits) for change in changes))
            for name in changes[0].index
        ]
        blocks.append(Table((title, *_STEPS), rows))
    return blocks


def _in_r(path: Path) -> list[Any]:
    if not path.exists():
        return []
    record = json.loads(path.read_text())
    table = pd.DataFrame(record["repetitions"])
    rows = [
        (int(row["repetition"]), *(f"{100 * v:.0f}" for v in row.iloc[1:5]), f"{row['largest_gap']:.0e}")
        for _, row in table.iterrows()
    ]
    sizes = [
        with_margin(*interval(100 * (table[f"{side}_leaking"] - table[f"{side}_honest"]))) for side in ("r", "python")
    ]
    return [
        Heading("The leak in the real R pipeline"),
        f"{record['benchmark']}, {record['classifier']}, {record['resamples']} resamples, by "
        f"benchmarks/confirm_leak.py with live, unchanged {record['versions']}. The leak changes the error by "
        f"{sizes[0]} points in R and by {sizes[1]} in Python.",
        Table(
            ("repetition", "R honest", "R LEAKING", "Python honest", "Python LEAKING", "largest gap in probability"),
            rows,
        ),
    ]


def _likelihood(standing: pd.DataFrame) -> list[Any]:
    def number(value: float, digits: int = 2) -> str:
        return with_margin(value, float("nan"), digits, "")

    rows = [
        (
            name,
            with_margin(row["error"], row["margin"], sign=""),
            *map(number, row[["best", "best_plain", "lda"]]),
            with_margin(row["floor"], 1.96 * row["floor_se"], 1, ""),
            *(number(value, 4) for value in row[["brier", "rival_brier"]]),
        )
        for name, row in standing.iterrows()
    ]
    header = (
        "likelihood",
        "best published",
        "best non-Bayesian",
        "our bagged LDA",
        "Bayes rule",
        "Brier",
        "best ensemble's Brier",
    )
    return [
        Heading("The likelihood classifier"),
        "Errors in percent, with one default configuration. The Bayes rule knows the true model, and is computed on "
        "20,000 simulated curves. The configuration was developed on seed 1; for the real data that means other "
        "splits of the same subjects, so those rows are somewhat optimistic.",
        Table(("benchmark", *header), rows),
    ]


def _published(results: Results, cells: pd.DataFrame, control: Results | None) -> list[Any]:
    far = cells[cells["cause"] != ""]
    counts = ", ".join(f"{cause}: {count}" for cause, count in far["cause"].value_counts().items())
    blocks: list[Any] = [
        Heading("Cells further than three standard errors"),
        f"{len(far)} of {len(cells)} cells"
        + (f" ({counts})." if counts else ".")
        + " The published Bayesian rows are set against the leaking calibration here.",
        Bullets(
            [
                f"{findings.SPARSIFICATION}: the published value is within three standard deviations of our results "
                "over other sparsifications. The paper's one draw cannot be repeated.",
                f"{findings.PREDICT}: the cell comes within three standard errors once new curves are scored as "
                "fdapace's predict() scores them, which interpolates the noise. "
                + ("No such control was run." if control is None else _control_note(results, control, cells)),
                f"{findings.TUNING}: not explained. The paper does not give its tuning grids, which may be the cause.",
                f"{findings.UNEXPLAINED}: not explained. Our protocol also scores the curves that leave a resample's "
                "time range, which the code that the paper follows drops.",
            ]
        ),
    ]
    rows: list[tuple[Any, ...]] = [
        (
            c.benchmark,
            method_name(c.aggregation),
            c.classifier,
            f"{c.error_pct:.2f}",
            f"{c.error_pct_published:.2f}",
            f"{c.z:+.1f}",
            c.cause,
        )
        for c in far.itertuples()
    ]
    if rows:
        blocks.append(
            Details(
                "The cells",
                [Table(("benchmark", "aggregation", "classifier", "ours", "published", "z", "cause"), rows)],
            )
        )
    blocks += [
        Heading("Every published cell"),
        "Our error in percent ± one standard error (the published value); ! marks a far cell.",
    ]
    known, summary = cells.set_index(CELL), results.summary()
    for benchmark, own in summary[summary["classifier"] != LIKELIHOOD].groupby("benchmark", observed=True):
        rows = []
        for aggregation, line in own.groupby("aggregation", observed=True):
            texts = []
            for c in line.itertuples():
                text = with_margin(c.error_pct, c.sd_pct / c.repetitions**0.5, sign="")
                if (key := (benchmark, aggregation, c.classifier)) in known.index:
                    text += f" ({known.loc[key, 'error_pct_published']:.2f})"
                    if known.loc[key, "cause"]:
                        text += " !"
                texts.append(text)
            rows.append((method_name(aggregation), *texts))
        blocks.append(Table((benchmark, *own["classifier"].unique()), rows))
    return blocks


def _control_note(results: Results, control: Results, cells: pd.DataFrame) -> str:
    tested = cells[cells["control_z"].notna() & cells["benchmark"].str.startswith("scenario")]
    scope = "every cell" if control.settings.resamples == results.settings.resamples else "the single classifiers only"
    return (
        f"The control covers {scope}. Of its {len(tested)} simulated cells, "
        f"{(tested['z'].abs() > findings.FAR).sum()} are far by the published formula and "
        f"{(tested['control_z'].abs() > findings.FAR).sum()} by predict()."
    )


def _components(results: Results) -> list[Any]:
    rows, published = [], published_k()
    facts = results.facts[(results.facts["draw"] == 0) & results.facts["benchmark"].isin(PAPER_BENCHMARKS)]
    for name, own in facts.groupby("benchmark", observed=True):
        theirs = [
            f"{low:.0f} to {high:.0f}" + ("" if pd.isna(mean) else f", mean {mean:.2f}")
            for low, high, mean in published.loc[name].to_numpy().reshape(2, 3)
        ]
        single = f"{own['k_single'].min()} to {own['k_single'].max()}, mean {own['k_single'].mean():.2f}"
        bagged = f"{own['k_min'].min()} to {own['k_max'].max()}, mean {own['k_mean'].mean():.2f}"
        rows.append((name, single, theirs[0], bagged, theirs[1], f"{own['floored_share'].mean():.0%}"))
    header = ("benchmark", "single", "published", "bagged", "published", "resamples with floored noise")
    return [Heading("The number of components, K"), Table(header, rows)]


def _sparsification(results: Results, cells: pd.DataFrame) -> list[Any]:
    draws = results.by_draw()
    if draws.empty:
        return []
    theirs, rows = cells.set_index(CELL)["error_pct_published"], []
    for key, errors in draws.iterrows():
        if key[1] == "oob_weight" or key[2] == LIKELIHOOD:
            spread = (
                f"{errors[0]:.2f}",
                f"{errors.mean():.2f}",
                f"{errors.std():.2f}",
                f"{errors.min():.2f} to {errors.max():.2f}",
            )
            rows.append((key[0], key[2], *spread, f"{theirs[key]:.2f}" if key in theirs.index else ""))
    return [
        Heading("How much the one-off sparsification moves the result"),
        f"Growth and ECG are thinned once and then split many times. Here they are thinned {draws.shape[1]} times, "
        f"each with the same first {min(DRAW_REPETITIONS, results.settings.repetitions)} splits. Errors in percent, "
        "with OOB weighting for the bagged classifiers.",
        Table(("benchmark", "classifier", "the study's draw", "mean", "s.d.", "range", "published"), rows),
    ]
