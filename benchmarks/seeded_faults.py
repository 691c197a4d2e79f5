"""Show the suite's power: plant one plausible fault at a time in a copy, and run the tests without R.  make faults

It writes parity_reports/seeded_faults.md, and fails if a fault goes unnoticed.
"""

import datetime
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.faults import AREAS
from pyfdagg import __version__
from pyfdagg.report.page import Heading, Page, Table

ROOT = Path(__file__).parents[1]


def first_failure(copy, tests, uses_r):
    environment = {name: value for name, value in os.environ.items() if name != "CI"} | {"PYTHONPATH": str(copy)}
    if not uses_r:
        environment = {name: value for name, value in environment.items() if name != "R_HOME"} | {"PATH": ""}
    command = [sys.executable, "-m", "pytest", "-x", "-q", "--tb=no", "--hypothesis-profile=first-failure", *tests]
    done = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True)
    if ("nothing (no R)" in done.stdout) == uses_r or done.returncode not in (0, 1):
        raise RuntimeError(done.stdout + done.stderr)
    found = re.search(r"^FAILED \S+?::(.*?)(?: - |$)", done.stdout, re.MULTILINE)
    return found[1] if found else ""


def planted(file, right, wrong):
    source = (ROOT / "pyfdagg" / file).read_text()
    if source.count(right) != 1:
        raise RuntimeError(f"{file} no longer holds {right!r} exactly once.")
    return source.replace(right, wrong)


def rewrite(copy, file, source):
    (copy / "pyfdagg" / file).write_text(source)
    if file == "numerics/kernels.py":  # other files' cached kernels have its code compiled in
        shutil.rmtree(copy / "pyfdagg" / "numerics" / "__pycache__")


def rows_of(area, copy):
    if failure := first_failure(copy, sum(area.suites.values(), []), area.uses_r):
        raise RuntimeError(f"{failure} fails without any fault.")
    for description, file, right, wrong in area.faults:
        rewrite(copy, file, planted(file, right, wrong))
        row = (description, *(first_failure(copy, tests, area.uses_r) for tests in area.suites.values()))
        print(row, flush=True)
        rewrite(copy, file, (ROOT / "pyfdagg" / file).read_text())
        yield row


def main():
    blocks, rows = [], []
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in ("pyfdagg", "r_reference", "tests"):
            shutil.copytree(ROOT / name, copy / name)
        shutil.copy(ROOT / "pyproject.toml", copy)
        for title, area in AREAS.items():
            rows += (own := list(rows_of(area, copy)))
            blocks += [Heading(title), Table(("fault", *(f"by {name}" for name in area.suites)), own)]
    caught = sum(any(row[1:]) for row in rows)
    summary = (
        f"{caught} of {len(rows)} faults that were planted in the source, one at a time, were caught. Only the "
        "judge's tests had R. A cell names the first test to fail."
    )
    lead = f"pyfdagg {__version__}, on {datetime.date.today()}, by make faults."
    Page("Seeded faults", [lead, summary, *blocks]).write_markdown(ROOT / "parity_reports" / "seeded_faults.md")
    return caught < len(rows)


if __name__ == "__main__":
    sys.exit(main())
