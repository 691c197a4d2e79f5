"""The study's findings in words. Every figure in them is computed from the results at hand."""

import pandas as pd

from ..split import LEAKING
from . import findings
from .design import PAPER_BENCHMARKS
from .results import Results

ENOUGH = 100  # repetitions below which no conclusion is drawn


def with_margin(mean: float, margin: float, digits: int = 2, sign: str = "+") -> str:
    return "" if pd.isna(mean) else f"{mean:{sign}.{digits}f}" + ("" if pd.isna(margin) else f" ± {margin:.{digits}f}")


def headline(results: Results, cells: pd.DataFrame) -> str:
    if not len(cells) or results.settings.repetitions < ENOUGH:
        honest = (summary := results.summary())[summary["aggregation"] != LEAKING]
        best = honest.sort_values("error_pct").drop_duplicates("benchmark")
        each = [f"{row.error_pct:.1f}% on {row.benchmark} ({row.classifier})" for row in best.sort_index().itertuples()]
        return f"The lowest errors without test labels: {', '.join(each)}."
    plain = cells[cells["aggregation"] != LEAKING]
    near = int((plain["z"].abs() <= findings.FAR).sum())
    lead = f"{near} of the paper's {len(plain)} results for single and voting classifiers reproduce."
    if _needs_the_leak(findings.published_gain(results)):
        return f"{lead} Its gain from Bayesian aggregation appears only when the calibrator sees the test labels."
    return lead


def cautions(results: Results) -> list[str]:
    found, repetitions = [], results.settings.repetitions
    if repetitions < ENOUGH:
        found.append(f"With {repetitions} repetitions these figures are noisy, and no conclusion is drawn.")
    if len(results.failures):
        found.append(results.failure_note())
    return found


def _needs_the_leak(gains: pd.DataFrame) -> bool:
    misses = gains.sub(gains["published"], axis=0).abs().mean().drop("published")
    return misses.idxmin() == LEAKING and gains["bayesian_oob"].mean() < gains["published"].mean() / 2


def reproduction(results: Results, cells: pd.DataFrame) -> list[str]:
    def overall(metric: str, first: str, second: str) -> str:
        scale, digits = (100, 2) if metric == "error" else (1, 4)
        mean, margin = scale * findings.change(results, metric, first, second).loc["all"]
        return with_margin(mean, margin, digits)

    def near(table: pd.DataFrame) -> str:
        return f"{int((table['z'].abs() <= findings.FAR).sum())} of {len(table)}"

    gains, plain = findings.published_gain(results), cells[cells["aggregation"] != LEAKING]
    misses = gains.sub(gains["published"], axis=0).abs().mean()
    honest = results.against_published("bayesian_oob").query("aggregation == 'bayesian_oob'")
    lines = [
        f"Single and voting classifiers: {near(plain)} published cells are within three combined standard errors of "
        f"ours, and the mean absolute difference is {plain['difference'].abs().mean():.2f} points.",
        "Bagging (mean probability against a single classifier) changes the error by "
        f"{overall('error', 'mean', 'single')} points and the Brier score by {overall('brier', 'mean', 'single')}.",
        f"The published Bayesian rows gain {gains['published'].mean():.2f} points on OOB weighting, on average. Our "
        f"gain is {gains['bayesian_oob'].mean():.2f} when calibrating out of bag, "
        f"{gains['bayesian_train'].mean():.2f} on the training predictions, and {gains[LEAKING].mean():.2f} on the "
        "test labels, which leaks them.",
        f"Cell by cell, those three miss the published gain by {misses['bayesian_oob']:.2f}, "
        f"{misses['bayesian_train']:.2f} and {misses[LEAKING]:.2f} points on average. Of the Bayesian cells, "
        f"{near(honest)} are within three standard errors with out-of-bag calibration, and "
        f"{near(cells[cells['aggregation'] == LEAKING])} with the leak.",
        "Honest (out-of-bag) calibration of the mean probability changes the error by "
        f"{overall('error', 'bayesian_oob', 'mean')} points, the Brier score by "
        f"{overall('brier', 'bayesian_oob', 'mean')}, the log loss by {overall('log_loss', 'bayesian_oob', 'mean')} "
        f"and the calibration error by {overall('calibration_error', 'bayesian_oob', 'mean')}. The leak changes the "
        f"error by a further {overall('error', LEAKING, 'bayesian_oob')} points.",
    ]
    if results.settings.repetitions >= ENOUGH and _needs_the_leak(gains):
        lines.append(
            "So the published advantage of Bayesian aggregation appears here only when the calibrator sees the test "
            "labels. The paper does not say which labels it used, and we have not seen its code: this is evidence "
            "about the numbers alone."
        )
    return lines


def likelihood(standing: pd.DataFrame) -> list[str]:
    paper, lines = standing[standing.index.isin(PAPER_BENCHMARKS)], []
    contests = (
        ("error", "best", "error is below the best published cell (Bayesian rows included)", 2),
        ("error", "best_plain", "error is below the best published non-Bayesian cell", 2),
        ("brier", "rival_brier", "Brier score is below that of the best of our calibrated ensembles", 4),
    )
    for ours, theirs, claim, digits in contests:
        known = paper.dropna(subset=theirs)
        lost = known[known[ours] >= known[theirs]]
        misses = ", ".join(
            f"{name} ({row[ours]:.{digits}f} against {row[theirs]:.{digits}f})" for name, row in lost.iterrows()
        )
        lead = known[theirs] - known[ours]
        narrow = ", ".join(known.index[(lead > 0) & (lead < known["margin"])]) if ours == "error" else ""
        if len(known):
            line = f"The likelihood classifier's {claim} on {len(known) - len(lost)} of {len(known)} benchmarks."
            if misses:
                line += f" Misses: {misses}."
            if narrow:
                line += f" The lead is within Monte Carlo error on {narrow}."
            lines.append(line)
    for name, row in standing.dropna(subset="over_draws").iterrows():
        lines.append(
            f"On {name} its error depends on the sparsification: {row['error']:.2f}% on the study's, and "
            f"{row['over_draws']:.2f}% averaged over all of them, against the best published {row['best']:.2f}%."
        )
    if "pbc" in standing.index and pd.notna((row := standing.loc["pbc"])["lda"]):
        difference = with_margin(row["less_lda"], row["less_lda_margin"])
        lines.append(
            f"On the PBC data it errs {row['error']:.2f}% and bagged LDA {row['lda']:.2f}% (paired difference "
            f"{difference})."
        )
    return lines
