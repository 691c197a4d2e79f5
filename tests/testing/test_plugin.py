"""The pytest plug-in and the strategies, as a user's suite meets them."""

import hashlib
import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import find, settings

from pyfdagg.testing import compare
from pyfdagg.testing.strategies import data_frames, factors, vectors
from tests.support import broken_r

pytestmark = pytest.mark.r
SUITE = """
import os, pytest

@pytest.mark.parametrize("x", [4, 9])
def test_root(r_parity, x):
    code = "function(x) sqrt(x) + as.numeric(Sys.getenv('SHIFT'))"
    r_parity(lambda x: x**0.5 + float(os.environ["SHIFT"]), x, r=code)
"""
WEAK_SUITE = """
def test_nothing(r_parity):
    r_parity(lambda: None, r="function() NULL")

def test_a_part(r_parity):
    r_parity(lambda: {"a": 1}, r="function() list(a = 1, b = 2, c = 3)")
"""


def runner(folder, suite):
    (folder / "tests").mkdir()
    (folder / "tests" / "test_port.py").write_text(suite)

    def closing_line(*flags, status=0, **variables):
        environment = {k: v for k, v in os.environ.items() if not k.startswith(("PYTEST", "R_HOME"))}
        command = [sys.executable, "-m", "pytest", *flags]
        done = subprocess.run(command, cwd=folder, env=environment | {"SHIFT": "0"} | variables, capture_output=True)
        assert done.returncode == status, done.stdout.decode()
        return next(line for line in done.stdout.decode().splitlines() if line.startswith("Comparisons with R"))

    return closing_line


def test_the_closing_line_counts_doubts_and_a_flag_fails_on_them(tmp_path):
    closing_line = runner(tmp_path, WEAK_SUITE)
    assert closing_line().endswith("Passes with a doubt: 1. Parts of R's results that went uncompared: 2.")
    for test in ("test_nothing", "test_a_part"):
        closing_line("--r-fail-on-doubt", "-k", test, status=1)


def test_the_fixture_the_flag_and_the_closing_line(tmp_path):
    closing_line = runner(tmp_path, SUITE)
    assert closing_line("--r-source=recorded", status=1).endswith("0 live, 0 from recordings, 2 not run.")
    assert closing_line("-n2").startswith("Comparisons with R: 2 live (R 4.")
    assert len(list((tmp_path / "tests" / "r_recordings" / "test_port").iterdir())) == 2
    assert closing_line(R_HOME=broken_r(tmp_path)).endswith("0 live, 2 from recordings.")
    assert closing_line(SHIFT="1").endswith("Live R contradicted the recording of 2.")


def test_the_plug_in_imports_nothing_heavy():
    code = "import sys, pyfdagg._pytest_plugin; print({'numpy', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def counterexample(strategy, port, code):
    return find(strategy, lambda x: compare(port, x, r=code).verdict == "mismatch", settings=settings(max_examples=300))


def test_the_strategies_find_and_shrink_what_ports_get_wrong():
    assert np.isnan(counterexample(vectors(), np.nansum, "sum")).tolist() == [True]
    assert counterexample(vectors(missing=False), lambda x: np.floor(x + 0.5), "round").tolist() == [0.5]
    unused = counterexample(factors(missing=False), lambda f: len(set(f)), "nlevels")
    assert (len(unused), len(unused.categories)) == (0, 1)
    assert counterexample(data_frames(), lambda d: list(d), "function(d) names(data.frame(d))").shape == (0, 1)


EVIDENCE_SUITE = """
from pyfdagg.testing import compare_values

def test_a_function(r_parity):
    r_parity(lambda x: {"total": sum(x)}, [1.5, 2], r="function(x) list(total = sum(x))")

def test_a_file():
    assert compare_values([2.5], "values.csv").verdict == "match"
"""


def test_an_option_writes_the_evidence_of_every_worker(tmp_path):
    (tmp_path / "values.csv").write_text('"x"\n2.5\n')
    runner(tmp_path, EVIDENCE_SUITE)("-n2", "--r-evidence=filed")
    page = (tmp_path / "filed" / "parity.md").read_text()
    assert "**Passed. 2 comparisons" in page and "| total | 1 | 3.5 | 3.5 | none |" in page and "c(1.5, 2)" in page
    for name in ("values.csv", "tests/test_port.py"):
        assert hashlib.sha256((tmp_path / name).read_bytes()).hexdigest() in page
