"""The reports of the long profile, in parity_reports/."""

import datetime
import re
from pathlib import Path

import pandas as pd

from pyfdagg import __version__
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH, MISMATCH, NOT_RUN, UNJUDGED, VERDICTS
from pyfdagg.report.page import Heading, Page, Table
from tests.parity.properties.corruption import KINDS, MATERIAL, PASSING

FOLDER, MAIN = Path(__file__).parents[1] / "parity_reports", "properties"
TITLES = {
    MAIN: "Generated inputs against R",
    "properties_of_ports": "Generated inputs against fdapace's other functions",
    "properties_of_cohorts": "Generated cohorts against R",
}
MOST_UNJUDGED = 0.01
LEAST_CORRUPTIONS = 10_000
RANDOM = ("rf", "gbm, subsampled")


def write(records, name):
    """Returns 1 if a target is missed, and otherwise 0."""
    runs = pd.DataFrame([record for record in records if record["group"] != "shipped"])
    saved = pd.DataFrame([r["saved"] | {"group": r["group"]} for r in records if r.get("saved")])
    tried = [{"what": f"our {r['component']}", **one} for r in records for one in r["corruptions"]]
    tried += [{"what": f"saved {fit.component}", **one} for fit in saved.itertuples() for one in fit.corruptions]
    tried = pd.DataFrame(tried)
    versions = ", ".join(f"{k} {v}" for k, v in {k: v for each in runs["versions"] for k, v in each.items()}.items())
    scope = (
        "Every number was compared where each stage was judged: in a match, and in a known difference with its cause "
        "set aside."
    )
    if name == MAIN:
        scope += " Forests and subsampled boosting are compared as distributions over seeds, not number by number."
    blocks = [
        f"pyfdagg {__version__} on generated inputs, against live {versions}, on {datetime.date.today()}, by "
        f"make properties. No two inputs of a kind have the same data.{_sizes(runs['curves'].dropna())}",
        _verdicts(runs),
        scope,
        f"{runs['doubts'].map(bool).sum():,} of the {len(runs):,} comparisons passed with a doubt.",
        _unchanged(runs),
        Heading("Corruptions"),
        *_corruptions(tried),
        *_saved_fits(saved),
        Heading("Errors of the checks that matched"),
        "As shares of the largest element. Stages that are compared exactly are left out.",
        _errors(runs),
        Heading("Verdicts other than a match, by first cause"),
        _causes(runs, (MISMATCH, UNJUDGED, KNOWN)),
    ]
    Page(TITLES[name], blocks).write_markdown(FOLDER / f"{name}.md")
    too_many = (runs["verdict"] == UNJUDGED).groupby(runs["group"]).mean().max() >= MOST_UNJUDGED
    escaped = tried["verdict"].isin(PASSING).any() or (name == MAIN and len(tried) < LEAST_CORRUPTIONS)
    return int(runs["verdict"].isin([MISMATCH, NOT_RUN]).any() or too_many or escaped)


def _sizes(curves):
    if not len(curves):
        return ""
    return (
        f" Those of PACE have {curves.min():.0f} to {curves.max():.0f} curves, {curves.median():.0f} at the median, "
        f"and {(curves > 100).sum()} have over 100."
    )


def _saved_fits(saved):
    if not len(saved):
        return []
    return [
        Heading("Saved fits"),
        "For some of the inputs, the object that the unchanged package makes was given to `pyfdagg compare` without R. "
        "It holds R's own numerical failures, so not every one should pass.",
        _verdicts(saved),
        _causes(saved, (MISMATCH, UNJUDGED)),
    ]


def _verdicts(runs):
    rows = []
    groups = pd.Categorical(runs["group"], runs["group"].unique())
    for (group, reference), own in runs.groupby([groups, "reference"], observed=True):
        whole = (own["verdict"].isin([MATCH, KNOWN]) & own["checks"].map(bool)).sum()
        counts = [(own["verdict"] == verdict).sum() for verdict in VERDICTS]
        rows.append((group, reference or "none", len(own), *counts, "as distributions" if group in RANDOM else whole))
    return Table(("component", "reference", "inputs", *VERDICTS, "every number compared"), rows)


def _unchanged(runs):
    parts = []
    for group in filter(set(runs["group"]).__contains__, ("PACE", "pipeline", "cohort")):
        own = runs[(runs["group"] == group) & runs["verdict"].isin([MATCH, KNOWN]) & runs["checks"].map(bool)]
        differs = own["reason"].str.contains("nchanged fdapace")
        far = (own["stock_error"] > 0.01) | (differs & own["stock_error"].isna())
        parts.append(f"for {differs.sum()} of the {len(own)} compared {group} inputs, and by over 1% for {far.sum()}")
    if not parts:
        return "fdapace ran unchanged first. A known difference has the cause that was then set aside, as listed below."
    return (
        f"fdapace ran with its interpolation made exact. The unchanged package gives other numbers {'; '.join(parts)}."
    )


def _corruptions(tried):
    rows = [
        (what, own["stage"].nunique(), len(own), *((own["verdict"] == v).sum() for v in (MISMATCH, UNJUDGED)))
        + (own["verdict"].isin((MATCH, KNOWN, BOTH_REFUSE)).sum(),)
        for what, own in tried.groupby("what")
    ]
    return [
        f"One stage of a right answer, or one field of a saved fit, was corrupted {len(tried):,} times, on generated "
        f"and shipped inputs, and {tried['verdict'].isin(PASSING).sum()} of these passed. The kinds were: "
        f"{', '.join(KINDS)}. One element is negated or moved by 1%. A change counts once it moves an element by "
        f"{MATERIAL:g} of the largest.",
        Table(("corrupted", "stages", "corruptions", MISMATCH, UNJUDGED, "passed"), rows),
    ]


def _errors(runs):
    checks = pd.DataFrame([{"group": run.group, **check} for run in runs.itertuples() for check in run.checks])
    rows = []
    for (group, stage), own in checks[checks["verdict"] == MATCH].groupby(["group", "stage"], sort=False):
        if own["error"].max() > 0:
            quantiles = (f"{own['error'].quantile(q):.0e}" for q in (0.5, 0.9, 0.99, 1))
            rows.append((group, stage, len(own), *quantiles, (own["note"] != "").sum()))
    return Table(("component", "stage", "checks", "median", "90%", "99%", "largest", "needed their bound"), rows)


def _causes(runs, verdicts):
    def first_cause(reason):
        sentence = re.split(r"(?<=[a-z\d)])\.\s|; | \(|, so the checks", reason)[0].rstrip(".")
        sentence = re.sub(r"^(Cannot judge \w+), [\w, ]+:", r"\1 and later stages:", sentence)
        return re.sub(r"-?\b\d[\d.e+-]*\d|\binf\b", "…", sentence)

    own = runs[runs["verdict"].isin(verdicts)]
    counts = own["reason"].map(first_cause).groupby([own["group"], own["verdict"]], sort=False).value_counts()
    return Table(("component", "verdict", "cause", "inputs"), [(*key, count) for key, count in counts.items()])
