"""Rerun the benchmarks and rewrite the table in docs/performance.md:  make benchmarks

Run it on an idle machine. Names of workloads as arguments run only those, and rewrite only their rows.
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


def machine():
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) if sys.platform == "linux" else []
    versions = {"pyfdagg": __version__, "Python": platform.python_version()} | workloads.R.versions(
        ["fdapace", "face", "arm", "randomForest", "gbm"]
    )
    versions |= {d.name: d.version for d in metadata.distributions() if d.name in ("numpy", "numba", "pandas", "fdars")}
    software = ", ".join(f"{name} {version}" for name, version in versions.items())
    return (
        f"Measured on {datetime.date.today()}: {names[0] if names else platform.machine()}, {os.cpu_count()} cores; "
        f"{software}."
    )


def merged(table, rows):
    """The rows of a table in Markdown, with `rows` in the place of those that measure the same work."""
    old = [[cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines() if line.startswith("|")][2:]
    again = {row[0] for row in rows}
    place = next((k for k, row in enumerate(old) if row[0] in again), len(old))
    return [*old[:place], *rows, *(row for row in old[place:] if row[0] not in again)]


def main():
    warnings.simplefilter("ignore")
    by_name = {workload.__name__: workload for workload in WORKLOADS}
    page, chosen = Path(__file__).parents[1] / "docs" / "performance.md", sys.argv[1:]
    for workload in [by_name[name] for name in chosen or by_name]:
        measured = list(workload())
        print(*measured, sep="\n", flush=True)
        rows = [row.cells() for row in measured]
        before, old, after = re.split(r"<!-- /?benchmarks -->", page.read_text())
        table = markdown(Table(("work", "pyfdagg", "beside", "result"), merged(old, rows)))
        page.write_text(f"{before}<!-- benchmarks -->\n{table}\n\n{machine()}\n<!-- /benchmarks -->{after}")


if __name__ == "__main__":
    main()
