"""What is timed. Each workload measures both sides in this run, warm, and returns its rows of the table."""

import statistics
import subprocess
import sys
import time
from dataclasses import dataclass

import numpy as np
import pandas as pd

import pyfdagg
from pyfdagg import PACE, BaggedFPCClassifier, Curves, LikelihoodClassifier
from pyfdagg.bridge import RSession, requests
from pyfdagg.classify.ensemble.calibration import fit_calibration
from pyfdagg.classify.learners.base import Training
from pyfdagg.classify.learners.registry import Learner
from pyfdagg.datasets import make_scenario
from pyfdagg.errors import RUnavailableError
from pyfdagg.numerics.curve_smoothing import _direct, local_linear
from pyfdagg.numerics.kernels import GAUSS
from pyfdagg.report.parity import duration

R = RSession(timeout=3600)
FPCA = "function(x, options) fdapace::FPCA(x$values, x$times, options)"


@dataclass
class Row:
    work: str
    ours: str
    theirs: str
    result: str
    target: str
    met: bool | None

    def cells(self):
        """For the manual, which gives figures only."""
        return [self.work, self.ours, self.theirs, self.result]

    def __str__(self):
        """For the terminal, with its target."""
        status = {True: "met", False: "MISSED", None: ""}[self.met]
        return " | ".join([*self.cells(), self.target, status])


def seconds(work, repeats):
    """The median of `repeats` runs, after one to warm up."""
    work()
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return statistics.median(times)


def alternating(first, second, repeats):
    """Medians for two jobs run in turn, so that a change in the machine's speed touches both alike."""
    times = [(seconds(first, 1), seconds(second, 1)) for _ in range(repeats)]
    return map(statistics.median, zip(*times))


def r_seconds(function, repeats, *args, warm=True):
    """The same, clocked inside R so that the bridge is not counted. None if a package is missing."""
    timer = f"""function(repeats, warm, ...) {{
      work <- {function}
      if (warm) work(...)
      once <- function(i) {{ started <- Sys.time(); work(...); as.numeric(Sys.time() - started, units = "secs") }}
      median(vapply(seq_len(repeats), once, 1))
    }}"""
    try:
        return R.call(f"function(...) suppressWarnings(({timer})(...))", repeats, warm, *args)
    except RUnavailableError:
        return None


def race(work, ours, theirs, rival, target):
    if theirs is None:
        return Row(work, duration(ours), f"{rival}: not installed", "not measured", "", None)
    goal = f"{target:,g}×" if target else ""
    ratio = f"{theirs / ours:,.{int(theirs < 100 * ours) + int(theirs < 2 * ours)}f}×"
    return Row(
        work, duration(ours), f"{rival}: {duration(theirs)}", ratio, goal, theirs >= target * ours if target else None
    )


def fdars_seconds(X):
    try:
        from fdars import pace_fpca
    except ImportError:
        return None
    times, values = X.to_lists()
    data = pace_fpca.irreg_fdata_from_lists([t / 10 for t in times], [np.array(y) for y in values])
    return seconds(lambda: pace_fpca.pace_fpca(data, ncomp=4, bandwidth=0.1, sigma2=0.25), 30)


def pace():
    X, more = make_scenario(1, 100, 0)[0], make_scenario(1, 300, 0)[0]
    ours = seconds(lambda: PACE().fit(X), 300)
    yield race("PACE fit, 100 curves", ours, r_seconds(FPCA, 7, X, {}), "fdapace", 400)
    yield race("PACE fit, 100 curves", ours, fdars_seconds(X), "fdars", 5)
    yield race(
        "PACE fit, 300 curves",
        seconds(lambda: PACE().fit(more), 100),
        r_seconds(FPCA, 3, more, {}, warm=False),
        "fdapace",
        2000,
    )
    gcv = {"methodBwMu": "GCV", "methodBwCov": "GCV"}
    searched = seconds(lambda: PACE.from_r_options(gcv).fit(X), 30)
    yield race("PACE fit with GCV bandwidths, 100 curves", searched, r_seconds(FPCA, 3, X, gcv), "fdapace", 200)
    yield floor(X, ours)


# Each is (package, data set, subject, time, value), asked of R. Their help pages credit who collected them.
REAL_DATA = [
    ("datasets", "ChickWeight", "Chick", "Time", "weight"),
    ("datasets", "Theoph", "Subject", "Time", "conc"),
    ("MASS", "Sitka", "tree", "Time", "size"),
    ("nlme", "BodyWeight", "Rat", "Time", "weight"),
    ("nlme", "Milk", "Cow", "Time", "protein"),
    ("nlme", "Oxboys", "Subject", "age", "height"),
    ("survival", "pbcseq", "id", "day", "bili"),
]


def real_data():
    """fdapace's cost follows the distinct times, and in real studies times repeat."""
    fetch = """function(package, name, id, time, value) {
      d <- getExportedValue(package, name)
      data.frame(id = as.character(d[[id]]), time = as.numeric(d[[time]]), value = as.numeric(d[[value]]))
    }"""
    for package, name, *columns in REAL_DATA:
        X = Curves.from_long(R.call(fetch, package, name, *columns))
        work = f"PACE fit, {package}::{name}: {len(X)} curves at {len(np.unique(X.times)):,} distinct times"
        yield race(work, seconds(lambda X=X: PACE().fit(X), 100), r_seconds(FPCA, 5, X, {}), "fdapace", None)


def floor(X, ours):
    """The work that this algorithm cannot avoid, at the rates that this machine's libraries reach."""
    n, size, points = len(X), 51, len(X.times)
    covariance, big, exponents = (
        PACE().fit(X).covariance_,
        np.ones((600, 600)),
        -np.random.default_rng(0).random(points * 78),
    )
    rate = 2 * 600**3 / seconds(lambda: big @ big, 9)
    # Six moment products; 18 multiply-adds an observation at each of 51 + 27 grid points; the mean's two transforms.
    flops = 2 * (6 * size * size * n + 18 * points * 78 + 2 * 24 * 24 * 21 * 16 + 7 * 24 * points)
    parts = [seconds(lambda: np.linalg.eigh(covariance), 200), seconds(lambda: np.exp(exponents), 200), flops / rate]
    detail = "eigenvectors {}, exponentials {}, arithmetic {}".format(*(duration(part) for part in parts))
    return Row(
        "the floor of that first fit",
        duration(sum(parts)),
        detail,
        f"we take {ours / sum(parts):.1f}× the floor",
        "",
        None,
    )


def bagging():
    X, y = make_scenario(1, 200, 0)
    model = BaggedFPCClassifier("lda", random_state=0)
    ours = seconds(lambda: model.fit(X[:100], y[:100]).predict_proba(X[100:]), 15)
    try:
        theirs = R.ask(
            requests.pipeline(X[:100], y[:100], model.resamples_, {"lda": {}}, {}, "exact", False, new=X[100:])
        ).seconds
    except RUnavailableError:
        theirs = None
    yield race("bagged LDA, 100 resamples, 100 + 100 curves", ours, theirs, "R pipeline", 500)
    X, y = make_scenario(1, 2000, 0)
    serial, parallel = (BaggedFPCClassifier(n_jobs=jobs, random_state=0) for jobs in (1, 2))
    one, two = alternating(lambda: serial.fit(X, y), lambda: parallel.fit(X, y), 11)
    yield race("bagging on two cores, 2,000 curves", two, one, "one core", 1.7)


def classifiers():
    X, y = make_scenario(1, 200, 0)
    fitted = PACE(n_components=4, new_times="exact").fit(X[:100])
    x, new, y = fitted.scores_, fitted.transform(X[100:]), y[:100]

    def ours(name):
        return seconds(lambda: Learner.checked(name).fit(Training.of(x, y), 0).probabilities(new), 200)

    forest = 'function(x, y, new) predict(randomForest::randomForest(x, y), new, type = "prob")'
    yield race(
        "500-tree forest, fit and predict, 100 × 4",
        ours("rf"),
        r_seconds(forest, 50, x, pd.Categorical(y), new),
        "randomForest",
        3,
    )
    boosted = (
        "function(x, y, new) predict(gbm::gbm.fit(x, y, shrinkage = 0.1, keep.data = FALSE, verbose = FALSE), new, 100)"
    )
    yield race(
        "100 boosted trees, fit and predict",
        ours("gbm"),
        r_seconds(boosted, 200, pd.DataFrame(x), y, pd.DataFrame(new)),
        "gbm.fit",
        1.5,
    )
    p = Learner.checked("lda").fit(Training.of(x, y), 0).probabilities(x)
    table = pd.DataFrame({"y": y, "p": p[:, 1]})
    theirs = r_seconds("function(d) arm::bayesglm(y ~ p, binomial, d)", 200, table)
    yield race(
        "calibration fit, as the ensemble runs it",
        seconds(lambda: fit_calibration(p, y, monotone=True), 500),
        theirs,
        "arm::bayesglm",
        10,
    )
    formula = seconds(lambda: pyfdagg.bayesglm("y ~ p", table, "binomial"), 200)
    yield race("the same through a formula", formula, theirs, "arm::bayesglm", None)


def peak_gigabytes(code):
    """Of a fresh process. VmHWM, unlike getrusage, does not inherit this process's peak."""
    report = "print([line for line in open('/proc/self/status') if 'VmHWM' in line][0].split()[1])"
    setup = "import numpy as np; from pyfdagg import PACE, Curves; from pyfdagg.datasets import make_scenario"
    return (
        int(subprocess.check_output([sys.executable, "-W", "ignore", "-c", f"{setup}; {code}; {report}"])) * 1024 / 1e9
    )


def scale():
    small, large = (make_scenario(1, n, 0)[0] for n in (10_000, 100_000))
    before, after = alternating(lambda: PACE().fit(small), lambda: PACE().fit(large), 11)
    yield Row(
        "PACE fit, 100,000 curves",
        duration(after),
        f"10,000 curves: {duration(before)}",
        f"{after / before:.1f}× the time",
        "at most 12×",
        after <= 12 * before,
    )
    peak = peak_gigabytes("PACE().fit(make_scenario(1, 100_000, 0)[0])")
    yield Row("its peak memory, whole process", f"{peak:.2f} GB", "", "", "under 1 GB", peak < 1)
    error = accuracy(large)
    yield Row("its mean and covariance against direct sums", f"{error:.0e}", "", "", "at most 1e-9", error <= 1e-9)
    dense = "Curves.from_wide(np.random.default_rng(0).normal(size=(200, 1000)).cumsum(axis=1))"
    wide = Curves.from_wide(np.random.default_rng(0).normal(size=(200, 1000)).cumsum(axis=1))
    for estimation in ("cross_sectional", "smooth"):
        taken = seconds(lambda estimation=estimation: PACE(binning="off", estimation=estimation).fit(wide), 1)
        peak = peak_gigabytes(f"PACE(binning='off', estimation={estimation!r}).fit({dense})")
        yield Row(
            f"200 dense curves of 1,000 points, unbinned, {estimation}", duration(taken), "", f"{peak:.2f} GB", "", None
        )


def accuracy(X):
    """The fast routes against sums over every observation and every pair, at a sample of points."""
    model, order = PACE().fit(X), np.argsort(X.times)
    x, y, ones = X.times[order], X.values[order], np.ones(len(order))
    fast = local_linear(x, y, ones, x, model.bw_mean_, GAUSS)
    at = np.linspace(0, len(x) - 1, 60).astype(int)
    direct = _direct(x, y, ones, x[at], np.zeros(60, int), np.full(60, len(x)), model.bw_mean_, GAUSS)
    errors = [np.abs(fast[at] - direct).max() / np.abs(direct).max()]
    residuals, subject = X.values - np.interp(X.times, x, fast), np.repeat(np.arange(len(X)), X.counts)
    first = np.concatenate([np.flatnonzero(subject[lag:] == subject[:-lag]) for lag in range(1, 10)])
    second = np.concatenate([np.flatnonzero(subject[lag:] == subject[:-lag]) + lag for lag in range(1, 10)])
    first, second = np.r_[first, second], np.r_[second, first]
    for a, b in ((0, 0), (0, 50), (25, 25), (10, 37), (50, 50)):
        u, v = ((X.times[rows] - model.grid_[g]) / model.bw_cov_ for rows, g in ((first, a), (second, b)))
        root = np.exp(-(u * u + v * v) / 4)
        plane = np.linalg.lstsq(np.c_[root, root * u, root * v], root * residuals[first] * residuals[second])[0]
        errors.append(abs(plane[0] - model.covariance_[a, b]) / np.abs(model.covariance_).max())
    return max(errors)


def likelihood():
    times = {}
    for n, repeats in ((100, 7), (1000, 3), (10_000, 1)):
        X, y = make_scenario(1, n, 0)
        times[n] = seconds(lambda X=X, y=y: LikelihoodClassifier().fit(X, y), repeats)
    yield Row("likelihood classifier, 100 curves", duration(times[100]), "", "", "under 1 s", times[100] < 1)
    growth = times[10_000] / times[1000]
    yield Row(
        "the same, 10,000 curves",
        duration(times[10_000]),
        f"1,000 curves: {duration(times[1000])}",
        f"{growth:.1f}× the time",
        "at most 12×",
        growth <= 12,
    )


IN_RPY2 = """
import statistics, time, numpy as np, rpy2.rinterface as ri
ri.initr()
x, identity = np.random.default_rng(0).normal(size=10**6), ri.baseenv["identity"]
def once():
    started = time.perf_counter()
    np.array(identity(ri.FloatSexpVector.from_memoryview(memoryview(x))).memoryview())
    return time.perf_counter() - started
print(statistics.median(once() for _ in range(31)))
"""


def round_trip():
    """Beside rpy2's fastest route: R in the same process, and a copy of memory each way."""
    done = subprocess.run([sys.executable, "-c", IN_RPY2], capture_output=True, text=True)
    if done.returncode:
        yield Row("a million doubles to R and back", "", "rpy2: not installed", "not measured", "", None)
        return
    x, theirs = np.random.default_rng(0).normal(size=10**6), float(done.stdout.split()[-1])
    for engine in ("rpy2", "Rscript"):
        with RSession(engine=engine) as session:
            ours = seconds(lambda: session.evaluate("identity", x), 31)
        work, ratio = f"a million doubles to R and back, worker under {engine}", ours / theirs
        yield Row(
            work,
            duration(ours),
            f"rpy2 itself: {duration(theirs)}",
            f"{ratio:.1f}× the time",
            "at most 20×",
            ratio <= 20,
        )
