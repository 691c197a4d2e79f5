"""Rerun the benchmarks and rewrite the tables in docs/performance.md:  make benchmarks

Run it on an idle machine. The page names the workloads of each table. With such names as arguments, only their tables
are rewritten.
"""

import os

# One thread each, for NumPy here and for R and fdars alike. This must precede the imports that load them.
os.environ.update(
    dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS"), "1")
)

import datetime
import platform
import re
import sys
import warnings
from importlib import metadata
from pathlib import Path

import commands
import files
import mixed
import ports
import scripts
import workloads

from pyfdagg import __version__
from pyfdagg.report.page import Table, markdown

WORKLOADS = [
    workloads.pace,
    workloads.real_data,
    workloads.bagging,
    workloads.classifiers,
    workloads.scale,
    workloads.likelihood,
    mixed.mixed,
    ports.ports,
    workloads.round_trip,
    files.reading,
    files.predicting,
    scripts.scripts,
    commands.start_up,
    commands.demo,
    commands.long_curves,
    commands.hospital,
    commands.long_files,
]


PAGE = Path(__file__).parents[1] / "docs" / "performance.md"
TABLE = re.compile(r"<!-- benchmarks: (.*) -->")


def machine():
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) if sys.platform == "linux" else []
    versions = {"Python": platform.python_version()}
    versions |= workloads.R.versions(["fdapace", "face", "arm", "randomForest", "gbm"])
    versions |= {d.name: d.version for d in metadata.distributions() if d.name in ("numpy", "numba", "pandas", "fdars")}
    software = ", ".join(f"{name} {version}" for name, version in versions.items())
    return f"The machine: {names[0] if names else platform.machine()}, {os.cpu_count()} cores; {software}."


def rewrite(opening, closing, text):
    """Replace what stands between two comments of the page."""
    before, _, rest = PAGE.read_text().partition(f"<!-- {opening} -->")
    after = rest.partition(f"<!-- /{closing} -->")[2]
    PAGE.write_text(f"{before}<!-- {opening} -->\n{text}\n<!-- /{closing} -->{after}")


def main():
    warnings.simplefilter("ignore")
    by_name, chosen = {workload.__name__: workload for workload in WORKLOADS}, set(sys.argv[1:])
    if unknown := chosen - by_name.keys():
        sys.exit(f"There is no workload {min(unknown)}. There are: {', '.join(by_name)}.")
    for names in TABLE.findall(PAGE.read_text()):
        if chosen and chosen.isdisjoint(names.split()):
            continue
        rows = [row for name in names.split() for row in by_name[name]()]
        print(*rows, sep="\n", flush=True)
        table = markdown(Table(("work", "pyfdagg", "beside", "result"), [row.cells() for row in rows]))
        measured = f"Measured with pyfdagg {__version__}, on {datetime.date.today()}."
        rewrite(f"benchmarks: {names}", "benchmarks", f"{table}\n\n{measured}")
        rewrite("machine", "machine", machine())


if __name__ == "__main__":
    main()
