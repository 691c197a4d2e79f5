"""Reading a long file, and starting `pyfdagg predict`."""

import functools
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from workloads import Row, alternating, duration

from pyfdagg import read_curves

ROWS, VISITS = 1_000_000, 8
# The same work, through the estimator's own class, which imports scikit-learn.
THROUGH_THE_ESTIMATOR = """
import sys, pandas, pyfdagg, pyfdagg.cli.main
model = pyfdagg.load(sys.argv[1])
X = pyfdagg.read_curves(sys.argv[2], labelled=False, like=model.columns_).curves
pandas.DataFrame(model.predict_proba(X), X.ids).to_csv(sys.stdout)
"""


def tables():
    rng, subject = np.random.default_rng(0), np.arange(ROWS) // VISITS
    times = (rng.uniform(0.1, 1, (ROWS // VISITS, VISITS)).cumsum(axis=1)).ravel()
    labels = np.array(["case", "control"])[subject % 2]
    table = pd.DataFrame({"id": subject, "time": times, "value": rng.normal(70, 5, ROWS), "label": labels})
    yield "rounded", table.round(3)
    yield "all digits, text ids", table.assign(id=table["id"].map("P{:06}".format))
    yield "rounded, rows shuffled", table.round(3).sample(frac=1, random_state=0)


def on_one_thread(path):
    """From 3.1 on, pandas reads a path on all cores, and a stream on one."""
    with open(path, "rb") as stream:
        return pd.read_csv(stream)


def reading():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "long.csv")
        for name, table in tables():
            table.to_csv(path, index=False)
            for how, read in (("as a stream", on_one_thread), ("by its path", pd.read_csv)):
                ours, theirs = alternating(lambda: read_curves(path), functools.partial(read, path), 7)
                work, ratio = f"read_curves, a million rows of CSV: {name}", ours / theirs
                beside = f"pandas.read_csv {how}: {duration(theirs)}"
                yield Row(work, duration(ours), beside, f"{ratio:.1f}× the time", "at most 5×", ratio <= 5)


def predicting():
    def run(*arguments):
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    with tempfile.TemporaryDirectory() as folder:
        data, model = str(Path(folder, "pbc.csv")), str(Path(folder, "pbc.model"))
        run("-m", "pyfdagg", "example", "pbc", "--out", data)
        run("-m", "pyfdagg", "fit", data, "--out", model)
        ours, whole = alternating(
            lambda: run("-m", "pyfdagg", "predict", model, data),
            lambda: run("-c", THROUGH_THE_ESTIMATOR, model, data),
            7,
        )
    beside, share = f"a script that imports the estimator: {duration(whole)}", ours / whole
    yield Row("pyfdagg predict, 245 subjects", duration(ours), beside, f"{share:.2f} of the time", "", None)
