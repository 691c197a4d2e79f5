"""What it costs to watch an R script, and the memory that verifying many calls takes."""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from workloads import R, Row, duration

from pyfdagg.bridge.installation import environment, find_installation
from pyfdagg.bridge.scripts.watching import Script, Watcher
from pyfdagg.parity.scripts.calls.catalogue import JUDGED

REPEATS, MOST_ADDED = 5, 0.1
SPARSE_FITS = """
library(fdapace)
set.seed(1)
for (i in 1:5) {
  d <- Sparsify(Wiener(100, seq(0, 1, 0.01)), seq(0, 1, 0.01), 4:8)
  fit <- FPCA(d$Ly, d$Lt)
  completed <- fitted(fit)
  scores <- predict(fit, d$Ly[1:10], d$Lt[1:10])
}"""
DENSE_FITS = """
library(fdapace)
set.seed(1)
for (i in 1:1000) {
  d <- MakeFPCAInputs(tVec = seq(0, 1, 0.05), yVec = Wiener(20, seq(0, 1, 0.05)) + rnorm(20 * 21, sd = 0.1))
  fit <- FPCA(d$Ly, d$Lt)
}"""
REGRESSIONS = """
library(arm)
set.seed(1)
for (i in 1:1000) {
  d <- data.frame(x = rnorm(200), z = rnorm(200))
  d$y <- rbinom(200, 1, plogis(d$x))
  model <- bayesglm(y ~ x + z, binomial, d)
}"""
# The peaks of the command and of its R, in kilobytes. R's is an upper bound: a child starts with its parent's peak.
PEAKS = """
import resource
from pyfdagg.cli.main import run
status = run(["verify", "script.R"])
own = [line for line in open("/proc/self/status") if "VmHWM" in line][0].split()[1]
print(status, own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def timed(work):
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def watching(name, path):
    installation = find_installation()
    watcher = Watcher(installation, list(JUDGED))

    def plain():
        subprocess.run([installation.rscript, path], check=True, capture_output=True, env=environment())

    def watched():
        with tempfile.TemporaryDirectory() as folder:
            assert not watcher.run(Script(path), Path(folder), keeps_objects=False).faults

    pairs = [(timed(watched), timed(plain)) for _ in range(REPEATS)]
    ours, theirs = map(statistics.median, zip(*pairs))
    low, *_, high = shares = sorted(a / b - 1 for a, b in pairs)
    added = statistics.median(shares)
    result, beside = f"{added:+.0%}, from {low:+.0%} to {high:+.0%}", f"Rscript alone: {duration(theirs)}"
    return Row(f"watching {name}", duration(ours), beside, result, f"under {MOST_ADDED:.0%}", added < MOST_ADDED)


def memory(name, path):
    started = time.perf_counter()
    said = subprocess.run([sys.executable, "-c", PEAKS], cwd=path.parent, check=True, capture_output=True, text=True)
    status, own, of_r = map(int, said.stdout.splitlines()[-1].split())
    assert status == 0, said.stdout[-2000:]
    own, of_r, taken = own * 1024 / 1e9, of_r * 1024 / 1e9, time.perf_counter() - started
    result = f"{own:.2f} GB, and at most {of_r:.2f} GB in R"
    return Row(f"pyfdagg verify, {name}", duration(taken), "", result, "under 1 GB", own + of_r < 1)


def scripts():
    workloads = (
        ("5 sparse FPCA fits, with fitted and predict", "fdapace", SPARSE_FITS, [watching]),
        ("1,000 FPCA fits of 20 dense curves", "fdapace", DENSE_FITS, [watching, memory]),
        ("1,000 bayesglm fits of 200 rows", "arm", REGRESSIONS, [watching, memory]),
    )
    for name, package, text, measures in workloads:
        if package not in R.versions([package]):
            yield Row(f"watching {name}", "", f"{package}: not installed", "not measured", "", None)
            continue
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "script.R")).write_text(text)
            yield from (measure(name, path) for measure in measures)
