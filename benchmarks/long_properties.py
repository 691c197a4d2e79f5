"""Run the long Hypothesis profile against live R, and write the distribution of errors:  make properties

It writes parity_reports/properties.md. Given the path of an earlier run's log, it only writes the report.
"""

import datetime
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd

from pyfdagg.parity.verdicts import KNOWN, MATCH, MISMATCH, NOT_RUN, VERDICTS
from pyfdagg.report.page import Heading, Page, Table

ROOT = Path(__file__).parents[1]


def report(log):
    runs = pd.DataFrame(map(json.loads, Path(log).read_text().splitlines()))
    versions = ", ".join(f"{k} {v}" for k, v in {k: v for each in runs["versions"] for k, v in each.items()}.items())
    counts = pd.crosstab(runs["name"], runs["verdict"]).reindex(columns=VERDICTS, fill_value=0)
    checks = pd.DataFrame([{"name": run.name, **check} for run in runs.itertuples() for check in run.checks])
    rows = []
    for (name, stage), own in checks.groupby(["name", "stage"], sort=False):
        errors = own.loc[own["verdict"] == MATCH, "error"]
        if errors.max() > 0:
            quantiles = (f"{errors.quantile(q):.0e}" for q in (0.5, 0.9, 0.99, 1))
            widened = (own["verdict"] == MATCH) & (own["note"] != "")
            rows.append((name, stage, len(own), *quantiles, widened.sum(), (own["verdict"] == KNOWN).sum()))
    known = runs[runs["verdict"] == KNOWN]
    causes = known["reason"].map(
        lambda text: re.sub(r"-?\d[\d.e+-]*\d|\binf\b", "…", re.split(r"(?<=[a-z\d])\.\s|; | R: ", text)[0].rstrip("."))
    )
    header = (
        "component",
        "stage",
        "checks",
        "median",
        "90%",
        "99%",
        "largest",
        "needed their conditioning bound",
        "known differences",
    )
    blocks = [
        f"Generated inputs against live {versions}, on {datetime.date.today()}, by benchmarks/long_properties.py. "
        "fdapace ran with exact interpolation.",
        Table(("component", "examples", *VERDICTS), [(name, row.sum(), *row) for name, row in counts.iterrows()]),
        Heading("Errors of the checks that matched"),
        "Stages that are compared exactly are left out. An error above its kind's limit matches only within the "
        "bound that its conditioning gives.",
        Table(header, rows),
        Heading("Known differences, by first cause"),
        Table(
            ("component", "cause", "examples"),
            [(*key, n) for key, n in causes.groupby(known["name"]).value_counts().items()],
        ),
    ]
    Page("Property-based comparison with R", blocks).write_markdown(ROOT / "parity_reports" / "properties.md")
    return int(counts[[MISMATCH, NOT_RUN]].to_numpy().any())


def main():
    if sys.argv[1:]:
        return report(sys.argv[1])
    log = Path(tempfile.mkdtemp()) / "comparisons.jsonl"
    print(f"Logging to {log}", flush=True)
    command = [sys.executable, "-m", "pytest", "-q", "tests/properties/test_live.py", "--hypothesis-profile=long"]
    status = subprocess.run(command, cwd=ROOT, env=os.environ | {"PYFDAGG_ERROR_LOG": str(log)}).returncode
    return report(log) or status


if __name__ == "__main__":
    sys.exit(main())
