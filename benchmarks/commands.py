"""Whole processes, as a user waits for them: a small study, long curves, and a hospital's records."""

import functools
import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import records
from workloads import Row, alternating, duration

from pyfdagg import PACE, Curves, concurrent_regression, cross_covariance

PYFDAGG = (sys.executable, "-m", "pyfdagg")
EARLIER_RELEASE = "225b841"
MOST_GB, MOST_GROWTH = 4, 12
WRITE_MILK = (
    'with(nlme::Milk, write.csv(data.frame(id = Cow, time = Time, value = protein), "milk.csv", row.names = FALSE))'
)
IN_R = """
library(fdapace)
milk <- read.csv("milk.csv")
curves <- MakeFPCAInputs(milk$id, milk$time, milk$value)
fit <- FPCA(curves$Ly, curves$Lt)
write.csv(data.frame(id = unlist(curves$Lid), fit$xiEst), "scores.csv", row.names = FALSE)
"""
IN_PYTHON = """
import numpy, pyfdagg
numpy.savetxt("scores.csv", pyfdagg.PACE().fit(pyfdagg.read_curves("milk.csv").curves).scores_, delimiter=",")
"""
READ = "import sys, pyfdagg; pyfdagg.read_curves(sys.argv[1], where=sys.argv[2:])"
# A process starts with its parent's peak memory, so each is started by a small one that reports on it.
MEASURE = """
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - started, used.ru_utime + used.ru_stime, used.ru_maxrss * 1024 / 1e9)
"""


@dataclass(frozen=True)
class Run:
    seconds: float
    processor_seconds: float
    gigabytes: float  # of its largest process

    @classmethod
    def of(cls, folder, *command, **environment):
        measured = [sys.executable, "-S", "-c", MEASURE, *map(str, command)]
        printed = subprocess.check_output(measured, cwd=folder, env=os.environ | environment)
        return cls(*map(float, printed.split()))


def first_run(folder, *command, **environment):
    with tempfile.TemporaryDirectory() as cache:
        return Run.of(folder, *command, NUMBA_CACHE_DIR=cache, **environment)


def compared(work, beside, pairs, most=None):
    """From pairs of our run and the other's."""
    ratios = [ours.seconds / theirs.seconds for ours, theirs in pairs]
    ours, theirs = (statistics.median(run.seconds for run in side) for side in zip(*pairs))
    busy = statistics.median(run.processor_seconds for run, _ in pairs)
    ratio = statistics.median(ratios)
    result = f"{ratio:.2f}× the time, from {min(ratios):.2f} to {max(ratios):.2f}; {duration(busy)} of processor time"
    target = ("", None) if most is None else (f"at most {most:g}×", ratio <= most)
    return Row(work, duration(ours), f"{beside}: {duration(theirs)}", result, *target)


def start_up():
    with tempfile.TemporaryDirectory() as folder:
        taken = statistics.median(Run.of(folder, *PYFDAGG, "--help").seconds for _ in range(7))
        yield Row("pyfdagg --help", duration(taken), "", "", "under 0.5 s", taken < 0.5)
        Run.of(folder, "Rscript", "-e", WRITE_MILK)
        in_r = functools.partial(Run.of, folder, "Rscript", "-e", IN_R.strip().replace("\n", "; "))
        command, script = (*PYFDAGG, "fpca", "milk.csv", "--out", "scores.csv"), (sys.executable, "-c", IN_PYTHON)
        for work, words, targets in (
            ("pyfdagg fpca on nlme::Milk, with its page and fit check", command, (1, 3)),
            ("a Python script that reads nlme::Milk, fits, and writes the scores", script, (None, None)),
        ):
            Run.of(folder, *words)
            yield compared(work, "the R script", [(Run.of(folder, *words), in_r()) for _ in range(11)], targets[0])
            first_runs = [(first_run(folder, *words), in_r()) for _ in range(5)]
            yield compared(f"{work}: first run", "the R script", first_runs, targets[1])


def demo():
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as old:
        archive = subprocess.check_output(["git", "archive", EARLIER_RELEASE], cwd=Path(__file__).parents[1])
        subprocess.run(["tar", "-x", "-C", old], input=archive, check=True)
        first, later = [], []
        for _ in range(2):
            with tempfile.TemporaryDirectory() as cache:
                run = functools.partial(Run.of, folder, *PYFDAGG, "demo", NUMBA_CACHE_DIR=cache)
                first.append((run(), run(PYTHONPATH=old)))
                later.append((run(), run(PYTHONPATH=old)))
    yield compared("pyfdagg demo: first run", f"release {EARLIER_RELEASE}", first, 0.5)
    yield compared("pyfdagg demo", f"release {EARLIER_RELEASE}", later, 0.5)


def three_commands(folder, file):
    yield "fpca", Run.of(folder, *PYFDAGG, "fpca", file, "--out", "scores.csv")
    yield "fit", Run.of(folder, *PYFDAGG, "fit", file, "--out", "model")
    yield "predict", Run.of(folder, *PYFDAGG, "predict", "model", file, "--out", "classes.csv")


def warm_up(folder):
    records.health_records(300).to_csv(Path(folder, "few.csv"), index=False)
    list(three_commands(folder, "few.csv"))


def long_curves():
    rng = np.random.default_rng(0)
    pace = PACE(new_times="exact").fit(Curves.from_long(records.health_records(1000), time="day"))

    def scoring(points):
        times = np.sort(rng.uniform(pace.grid_[0], pace.grid_[-1], (100, points)))
        return functools.partial(pace.transform, Curves.from_lists(times, rng.normal(120, 10, times.shape)))

    for points in (100, 1000, 10_000):
        longer, shorter = alternating(scoring(points), scoring(points // 10), 7)
        work, beside = (
            f"conditional scores, 100 curves of {points:,} points",
            f"a tenth of the points: {duration(shorter)}",
        )
        ratio = longer / shorter
        yield Row(work, duration(longer), beside, f"{ratio:.1f}× the time", "at most 12×", ratio <= MOST_GROWTH)
    with tempfile.TemporaryDirectory() as folder:
        warm_up(folder)
        records.weeks_of_minutes(30).to_csv(Path(folder, "week.csv"), index=False)
        for name, run in three_commands(folder, "week.csv"):
            work = f"pyfdagg {name}, 30 curves of 10,080 points"
            yield Row(work, duration(run.seconds), "", f"{run.gigabytes:.2f} GB", "", None)


def hospital():
    tables = {n: records.health_records(n) for n in (10_000, 100_000)}
    with tempfile.TemporaryDirectory() as folder:
        warm_up(folder)
        for n, table in tables.items():
            table.to_csv(Path(folder, f"{n}.csv"), index=False)
        reading = Run.of(folder, sys.executable, "-c", READ, "100000.csv")
        for (name, few), (_, many) in zip(three_commands(folder, "10000.csv"), three_commands(folder, "100000.csv")):
            beside = f"10,000 patients: {duration(few.seconds)}; reading the file alone: {duration(reading.seconds)}"
            ratio = many.seconds / few.seconds
            result, is_met = (
                f"{ratio:.1f}× the time; {many.gigabytes:.2f} GB",
                ratio <= MOST_GROWTH and many.gigabytes < MOST_GB,
            )
            work = f"pyfdagg {name}, 100,000 patients"
            yield Row(work, duration(many.seconds), beside, result, "at most 12×, under 4 GB", is_met)
    table = tables[100_000]
    X, Y = (Curves.from_long(own, time="day") for own in (table, table.assign(value=np.log(table["value"]))))
    pairs = f"{(X.counts**2).sum() / 1e6:.0f} million pairs of visits"
    for name, work in (
        ("concurrent_regression", lambda: concurrent_regression(X, Y)),
        ("cross_covariance with given bandwidths", lambda: cross_covariance(X, Y, 300)),
        ("cross_covariance with a search", lambda: cross_covariance(X, Y)),
    ):
        started = time.perf_counter()
        work()
        yield Row(f"{name}, 100,000 patients", duration(time.perf_counter() - started), "", pairs, "", None)


def long_files():
    import pyarrow.csv
    import pyarrow.parquet

    with tempfile.TemporaryDirectory() as folder:
        table = pyarrow.Table.from_pandas(records.laboratory(20_000_000), preserve_index=False)
        pyarrow.parquet.write_table(table, Path(folder, "Parquet"))
        pyarrow.csv.write_csv(table, str(Path(folder, "CSV")))
        del table
        for name in ("Parquet", "CSV"):
            for told, where in (("", ()), (", of which a third are kept", ("test=sbp",))):
                run = Run.of(folder, sys.executable, "-c", READ, name, *where)
                work = f"read_curves, 20,000,000 rows of {name}{told}"
                yield Row(
                    work, duration(run.seconds), "", f"{run.gigabytes:.2f} GB", "under 4 GB", run.gigabytes < MOST_GB
                )
