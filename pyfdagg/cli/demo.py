"""What `pyfdagg demo` shows: each of the four jobs once, on bundled data and on recordings of R."""

import contextlib
import functools
import io
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from .._files import R_REFERENCE
from .second_process import meanwhile
from .terminal import progress

Shown = tuple[bool, list[str]]  # whether all went as it should, and the lines to print
RECORDINGS = R_REFERENCE / "example" / "recordings"
_NUMBERS = np.array([2.0, 4, 4, 4, 5, 5, 7, 9])
_QUICK_AUDIT: dict[str, Any] = {
    "repetitions": 10,
    "permutations": 0,
    "n_estimators": 10,
    "check": False,
    "random_state": 0,
}


def verify_an_analysis() -> Shown:
    from ..parity.scripts import session
    from ..parity.scripts.plan import Plan
    from ..parity.verdicts import MATCH
    from .verify import write_analysis

    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        with contextlib.redirect_stderr(io.StringIO()):
            write_analysis(Path())
        task = session.Task(Path("analysis.R"), Path("analysis.py"), Path("out"), Plan(), (), (), "recorded", True)
        task.out.mkdir()
        found = session.verify(task, iter, lambda message: None)
    worst = max(check.error for result in found.results for check in result.checks)
    matches = [result.name.partition(" (")[0] for result in found.results if result.verdict == MATCH]
    return len(matches) == len(found.results) and not found.evidence.faults, [
        "An R script fits fdapace and bayesglm to liver patients, and a Python script is its port.",
        f"{len(matches)} of its {len(found.results)} calls and objects match, to {worst:.0e} at worst:",
        f"{', '.join(matches)}.",
        *found.evidence.faults,
    ]


def check_a_port(source: str = "recorded") -> Shown:
    """With the `source` "live", it makes its recording."""
    from ..testing import compare

    def ported(freedom: int) -> tuple[str, str]:
        result = compare(lambda x: np.std(x, ddof=freedom), _NUMBERS, r="sd", recording=RECORDINGS, source=source)
        return result.verdict, ". ".join(line.strip() for line in result.reason.splitlines())

    (wrong, why), (right, _) = ported(0), ported(1)
    lines = [f"np.std(x) against R's sd(x): {wrong}.", why, f"np.std(x, ddof=1) against R's sd(x): {right}."]
    return (wrong, right) == ("mismatch", "match"), lines


def analyse_curves() -> Shown:
    from ..datasets import load_growth, sparsify
    from ..fda.pace.estimator import PACE
    from ..fda.regression.estimators import FPCRegressor

    heights = load_growth()[0]
    sparse = sparsify(heights, (4, 8), 0)
    fit = PACE(bw_mean=1, bw_cov=2).fit(sparse)
    last = np.array([curve.values[-1] for curve in heights])
    explained = FPCRegressor(fit).fit(sparse, last).r2_
    return True, [
        f"From 4 to 8 heights of each of {len(sparse)} children, PACE finds {fit.n_components_} principal components.",
        f"The first holds {fit.cumulative_fve_[0]:.0%} of the variance.",
        f"Regressed on these curves, the height at 18 has an R² of {explained:.2f}.",
    ]


def audit_a_study() -> Shown:
    from ..assess.audit.run import audit
    from ..datasets import load_pbc_followup

    cohort, died, years = load_pbc_followup()
    found = audit(cohort.curves("log_bilirubin"), died, ["lda"], followup=years, landmark=3, horizon=8, **_QUICK_AUDIT)
    return True, ["Do three years of bilirubin predict death by year eight?", found.findings()[0]]


# By title: the command or call that does the job, and its demonstration.
JOBS: dict[str, tuple[str, Callable[[], Shown]]] = {
    "Verify an R analysis": ("pyfdagg verify analysis.R analysis.py", verify_an_analysis),
    "Test a port": ('assert_parity(your_function, x, r="sd")', check_a_port),
    "Analyse curves": ("pyfdagg fpca visits.csv", analyse_curves),
    "Audit a study": ("pyfdagg audit visits.csv", audit_a_study),
}


def _quietly(title: str) -> Shown:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return JOBS[title][1]()


def run_demo() -> dict[str, Shown]:
    """On two cores."""
    with meanwhile([functools.partial(_quietly, title) for title in JOBS]) as results, progress("Working") as report:
        return dict(zip(JOBS, results(report)))
