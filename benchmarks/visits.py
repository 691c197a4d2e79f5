"""How well MixedFPCA and PACE fit, beside lme4 and face. It rewrites parity_reports/visits.md:  make visits"""

import datetime
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import known_truth, rivals, studies
from pyfdagg import PACE, Curves, MixedFPCA, __version__
from pyfdagg.report.page import Heading, Page, Table

SPLITS, SHARE_HELD = 10, 0.6
METHODS = {
    "MixedFPCA": MixedFPCA(),
    "PACE": PACE(),
    "PACE, GCV": PACE(bw_mean="gcv", bw_cov="gcv", estimation="smooth", new_times="exact"),
}
RIVALS = ("lme4", "face")
GROUPS = {"main": studies.MAIN, "further": studies.FURTHER, "unseen": studies.UNSEEN}


def split(curves, seed):
    """Tables of the visits that are seen, and of those held out: one each from a random share of the subjects."""
    rng, table = np.random.default_rng(seed), curves.to_long()
    picked = curves.offsets[:-1] + rng.integers(curves.counts)
    held = table.index.isin(picked[(curves.counts > 1) & (rng.random(len(curves)) < SHARE_HELD)])
    return table[~held], table[held]


def predicted(estimator, seen, held):
    """The fitted values and whether their intervals cover; NaN if the method refuses."""
    curves = Curves.from_long(seen)
    try:
        table = estimator.fit(curves).predict_visits(curves, {name: rows["time"] for name, rows in held.groupby("id")})
    except ValueError:
        return np.nan, np.nan
    table = table.set_index("id").loc[held["id"]].set_axis(held.index)
    return table["fitted"], held["value"].between(table["lower"], table["upper"]).astype(float)


def held_out(study, methods=METHODS):
    """A row for each held-out visit of each split, with every method's squared error and coverage."""
    curves, found = study.curves(), []
    for seed in range(SPLITS):
        seen, held = split(curves, seed)
        columns = {rival: (rivals.predictions(rival, seen, held) - held["value"]) ** 2 for rival in RIVALS}
        for name, estimator in methods.items():
            fitted, columns[f"{name} covers"] = predicted(estimator, seen, held)
            columns[name] = (fitted - held["value"]) ** 2
        found.append(pd.DataFrame(columns))
    return pd.concat(found, ignore_index=True)


def scored(visits, name):
    """The method's error over each rival's, on the visits that both predict, and its coverage."""
    pairs = {rival: visits[[name, rival]].dropna().mean() for rival in RIVALS}
    ratios = {rival: np.sqrt(pair[name] / pair[rival]) for rival, pair in pairs.items()}
    return ratios | {"coverage": visits[f"{name} covers"].mean()}


def summary_row(group, name, scores):
    def ratio(column):
        return f"{np.exp(np.log(column).mean()):.2f} ({column.min():.2f} to {column.max():.2f})"

    covered = scores["coverage"]
    coverage = f"{covered.mean():.1%} ({covered.min():.0%} to {covered.max():.0%})"
    return group, name, *(ratio(scores[rival]) for rival in RIVALS), coverage


def study_row(study, visits):
    ours, pace = (scored(visits, name) for name in ("MixedFPCA", "PACE"))
    cells = [
        f"{found[key]:.0%}" if key == "coverage" else f"{found[key]:.2f}" for found in (ours, pace) for key in ours
    ]
    failed = [f"{name} {share:.0%}" for name in (*METHODS, *RIVALS) if (share := visits[name].isna().mean())]
    return study.name, study.table, *(cell.replace("nan%", "").replace("nan", "") for cell in cells), ", ".join(failed)


def visits_blocks():
    summary, details = [], []
    for group, members in GROUPS.items():
        found = {study: held_out(study) for study in members}
        for name in METHODS:
            scores = pd.DataFrame([scored(visits, name) for visits in found.values()])
            summary.append(summary_row(f"{len(members)} {group}", name, scores))
        header = ("study", "from", "MixedFPCA / lme4", "/ face", "covers", "PACE / lme4", "/ face", "covers", "refused")
        details += [Heading(f"The {group} studies"), Table(header, [study_row(*pair) for pair in found.items()])]
    return [
        f"Each of {SPLITS} splits of a real study holds out one visit from {SHARE_HELD:.0%} of its subjects. Every "
        "method is fitted to all other visits, and predicts these. Errors are root mean squares, as ratios to "
        "those of lme4, with a natural spline for the mean and a random intercept and slope, and of face.sparse. "
        "A summary gives the geometric mean, or for coverage the mean, and the range over the studies. The main and "
        "further studies shaped MixedFPCA's model and constants; the unseen ones did not. Where a method refuses a "
        "split, its figures are from the others.",
        Table(("studies", "method", "error / lme4's", "error / face's", "95% intervals cover"), summary),
        *details,
    ]


def main():
    warnings.simplefilter("ignore")
    versions = ", ".join(f"{name} {version}" for name, version in rivals.R.versions(RIVALS).items())
    blocks = [f"pyfdagg {__version__}, on {datetime.date.today()}, by make visits, with {versions}.", *visits_blocks()]
    blocks += [*known_truth.component_blocks(), *known_truth.classifier_blocks()]
    Page("How well the components fit", blocks).write_markdown(Path(__file__).parents[1] / "parity_reports/visits.md")


if __name__ == "__main__":
    main()
