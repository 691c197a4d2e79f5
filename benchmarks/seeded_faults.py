"""Show the suite's power: plant one plausible fault at a time in a copy, and run the tests without R.  make faults

It writes parity_reports/seeded_faults.md, and fails if a fault goes unnoticed.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from pyfdagg.report.page import Page, Table

ROOT = Path(__file__).parents[1]
SUITES = {
    "recordings": ["tests/parity/test_recorded.py::test_case"],
    "generated inputs": [
        "tests/parity/properties/test_transformed.py",
        "tests/parity/properties/test_invariants.py",
        "tests/fda/test_oracle.py",
    ],
}
FAULTS = [
    (
        "n for n - 1 in the dense covariance",
        "fda/pace/covariance.py",
        "products / (sample.size - 1)",
        "products / sample.size",
    ),
    ("a wrong kernel constant in GCV", "fda/pace/bandwidth.py", '"gauss": 0.398942280401433', '"gauss": 1.0'),
    ("a wrong quartic kernel", "numerics/kernels.py", "(1 - square) ** 2", "1 - square**2"),
    ("K components in place of all", "fda/pace/fit.py", "curves, basis, count, kept,", "curves, basis, count, count,"),
    ("squares left among the products", "numerics/plane_moments.py", "if raw.diagonal:", "if True:"),
    ("natural spline ends", "numerics/interpolation.py", "-first * (x[1] - x[0]), 1.0", "0.0, 0.0"),
    ("eigenvalues scaled by range / G", "numerics/eigen.py", "(len(grid) - 1)", "len(grid)"),
    ("no sign rule", "numerics/eigen.py", "mean @ vectors >= 0", "vectors[0] >= 0"),
    (
        "the noise averaged over the whole range",
        "fda/pace/covariance.py",
        "options.rotation_cut[1] - options.rotation_cut[0]",
        "1",
    ),
    (
        "weights ignored in the mean",
        "numerics/sample.py",
        "self.observation_weights * values, len(self.distinct)) / self.time_weights",
        "values, len(self.distinct)) / np.bincount(self.where)",
    ),
    ("folds not stratified", "fda/pace/folds.py", "n >= 5 * n_folds", "False"),
    ("one standard deviation for two in prior scales", "glm/priors.py", "result[j] = 2 * ", "result[j] = "),
    ("probit priors not widened", "glm/priors.py", "wider = 1.6", "wider = 1.0"),
    ("the intercept's prior at zero, not at the means", "glm/fit.py", "if intercept and prior.scaled:", "if False:"),
    (
        "LDA pooled over n, not n - classes",
        "classify/learners/discriminant.py",
        "counts.sum() - len(counts)",
        "counts.sum()",
    ),
    ("biased variances in naive Bayes", "classify/learners/naive_bayes.py", "counts - 1, 1", "counts, 1"),
    (
        "in-bag curves taken for out-of-bag",
        "classify/ensemble/bootstrap.py",
        "~draw.drawn",
        "draw.drawn",
    ),
]


def first_failure(copy, tests):
    environment = {name: value for name, value in os.environ.items() if name not in ("CI", "R_HOME")}
    environment |= {"PATH": "", "PYTHONPATH": str(copy)}  # with no R on the path, there is no fdapace
    command = [sys.executable, "-m", "pytest", "-x", "-q", "--tb=no", "--hypothesis-profile=first-failure", *tests]
    done = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True)
    if "nothing (no R)" not in done.stdout or done.returncode not in (0, 1):
        raise RuntimeError(done.stdout + done.stderr)
    found = re.search(r"^FAILED \S+?::(.*?)(?: - |$)", done.stdout, re.MULTILINE)
    return found[1] if found else ""


def main():
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in ("pyfdagg", "r_reference", "tests"):
            shutil.copytree(ROOT / name, copy / name)
        shutil.copy(ROOT / "pyproject.toml", copy)
        if failure := first_failure(copy, sum(SUITES.values(), [])):
            raise RuntimeError(f"{failure} fails without any fault.")
        for description, file, right, wrong in FAULTS:
            source = (ROOT / "pyfdagg" / file).read_text()
            if source.count(right) != 1:
                raise RuntimeError(f"{file} no longer holds {right!r} exactly once.")
            (copy / "pyfdagg" / file).write_text(source.replace(right, wrong))
            if file == "numerics/kernels.py":  # other files' cached kernels have its code compiled in
                shutil.rmtree(copy / "pyfdagg" / "numerics" / "__pycache__")
            rows.append((description, *(first_failure(copy, tests) for tests in SUITES.values())))
            print(rows[-1], flush=True)
            shutil.copytree(ROOT / "pyfdagg", copy / "pyfdagg", dirs_exist_ok=True)
    caught = sum(any(row[1:]) for row in rows)
    summary = (
        f"{caught} of {len(rows)} planted faults were caught with no R installed. A cell names the first test to fail."
    )
    page = Page("Seeded faults", [summary, Table(("fault", *(f"by {name}" for name in SUITES)), rows)])
    page.write_markdown(ROOT / "parity_reports" / "seeded_faults.md")
    return caught < len(rows)


if __name__ == "__main__":
    sys.exit(main())
