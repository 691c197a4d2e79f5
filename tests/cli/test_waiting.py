"""What the commands do while a user waits: progress, early outputs, a second process, and a cluster."""

import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

from pyfdagg import _progress
from pyfdagg.cli import terminal
from pyfdagg.report import fpca as page

VISITS = Path(__file__).parents[1] / "data" / "visits.csv"
TWO_PROCESSES = """
import os, sys, time
from pyfdagg.cli.second_process import meanwhile
first = os.getpid()

def task():
    if os.getpid() != first and sys.argv[1] == "dies":
        os._exit(1)
    return os.getpid() == first

with meanwhile([task] * 3) as results:
    time.sleep(0.5)
    print(results(lambda done, total: None))
"""


def python(*arguments, **options):
    return subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **options)


def test_a_long_step_tells_that_it_goes_on_and_then_how_far_it_is(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "_QUIET_SECONDS", 0.01)

    def wait_for(words):
        while words not in capsys.readouterr().err:
            time.sleep(0.02)

    with terminal.stage("Fitting"):
        wait_for("s so far")
        steps = _progress.counted("abc", 3)
        assert next(steps) == "a"
        wait_for("Fitting: 1 of 3, about")


def test_fit_and_predict_count_their_resamples(cli, monkeypatch):
    reports = []
    monkeypatch.setattr(terminal._Meter, "report", lambda self, *steps: reports.append(steps))
    for command in (("fit", VISITS, "--out", "model", "--resamples", 4), ("predict", "model", VISITS)):
        reports.clear()
        assert cli(*command)[0] == 0 and reports[-5:] == [(done, 4) for done in range(5)]


def test_the_tables_are_written_before_the_page_is_drawn(cli, monkeypatch, tmp_path):
    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(page, "pictures_of", interrupted)
    assert cli("fpca", VISITS, "--out", "scores.csv", "--eigenvalues", "values.csv", "--model", "model")[0] == 130
    assert sorted(os.listdir(tmp_path)) == ["model", "scores.csv", "values.csv"]


@pytest.mark.parametrize("streams", [["stdout"], ["stderr"], ["stdout", "stderr"]])
def test_a_closed_pipe_does_not_cost_the_page(tmp_path, streams):
    closed, end = os.pipe()
    os.close(closed)
    command = [sys.executable, "-m", "pyfdagg", "fpca", VISITS, "--no-check"]
    assert subprocess.run(command, cwd=tmp_path, **dict.fromkeys(streams, end)).returncode == 141
    assert (tmp_path / "visits-fpca.html").exists()


@pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="It needs Linux and two cores.")
def test_the_second_process_does_the_tasks_and_the_first_makes_up_for_its_death():
    assert python("-c", TWO_PROCESSES, "lives").stdout.startswith("[False, ")
    assert python("-c", TWO_PROCESSES, "dies").stdout == "[True, True, True]\n"


def test_a_second_process_changes_nothing_and_the_slow_import_is_spared(cli, tmp_path):
    program = "import sys; from pyfdagg.cli.main import run; run(); assert 'scipy.stats' not in sys.modules"
    still_there = "; import sklearn.linear_model, scipy.stats; scipy.stats.norm.cdf(0)"
    done = python("-c", program + still_there, "fpca", VISITS, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == cli("fpca", VISITS)


def test_a_cluster_gives_the_same_numbers(cli, tmp_path):
    from distributed import LocalCluster

    def results(*flags):
        assert cli("fit", VISITS, "--out", "model", "--resamples", 6, *flags)[0] == 0
        quick = ("--repetitions", 2, "--permutations", 1, "--resamples", 3, "--no-check", "--jobs", 1)
        return cli("predict", "model", VISITS)[:2], cli("audit", VISITS, "--classifiers", "lda", *quick, *flags)[:2]

    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path / "dask"}
    with LocalCluster(n_workers=1, threads_per_worker=1, **options) as cluster:
        assert results("--scheduler", cluster.scheduler_address) == results()
        assert "unpack_and_run" in cluster.scheduler.task_prefixes
    status, _, error = cli("fit", VISITS, "--out", "model", "--aggregation", "single", "--scheduler", "anywhere")
    assert status == 2 and "not bagged" in error
