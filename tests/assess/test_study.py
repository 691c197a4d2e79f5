import dataclasses
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

from pyfdagg import PACE, BaggedFPCClassifier, FPCClassifier, LikelihoodClassifier
from pyfdagg.assess.metrics import measure
from pyfdagg.assess.split import ALL_CLASSIFIERS, LEAKING, run_split
from pyfdagg.assess.study import design
from pyfdagg.assess.study.design import Settings, Task
from pyfdagg.assess.study.results import Results, published_errors
from pyfdagg.assess.study.runner import run_study
from pyfdagg.errors import FileFormatError

SMALL = Settings(("scenario5", "growth"), ("lda", "rf"), repetitions=20, resamples=10, draws=0)
COMMAND = [sys.executable, "-m", "pyfdagg", "study", "--benchmarks=scenario5,growth", "--classifiers=lda,rf"]
COMMAND += ["--repetitions=20", "--resamples=10", "--draws=0"]
TINY = dataclasses.replace(SMALL, repetitions=2)


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    run_study(SMALL, folder := tmp_path_factory.mktemp("study"), n_jobs=1)
    return Results.read(folder)


def split(X, codes, classifiers=ALL_CLASSIFIERS):
    return run_split(
        X, codes, np.arange(60), np.arange(60, 80), classifiers, 6, 3, PACE(new_times="exact")
    ).probabilities


def test_no_prediction_but_the_leak_depends_on_test_labels(scenario):
    X, y, _, _ = scenario
    true, flipped = split(X, y), split(X, np.r_[y[:60], 1 - y[60:]])
    assert len(true) == 6 * 7 + 1
    for method in true:
        assert np.array_equal(true[method], flipped[method]) == (method[1] != LEAKING), method


@pytest.mark.parametrize(
    "model", [FPCClassifier(), BaggedFPCClassifier(n_estimators=6), LikelihoodClassifier(n_sweeps=15)], ids=str
)
def test_a_prediction_depends_on_its_own_curve_alone(scenario, model):
    """Not on labels given to `score`, nor on the other curves of the batch."""
    X, y, new, truth = scenario
    before = model.fit(X, y).predict_proba(new)
    model.score(new, 1 - truth)
    assert np.array_equal(model.predict_proba(new), before)
    assert np.allclose(model.predict_proba(new[[7]]), before[7], rtol=0, atol=1e-12)


@pytest.mark.parametrize("name", ["qda", "rf", "gbm"])
def test_the_study_measures_the_estimators_themselves(scenario, name):
    X, y, _, _ = scenario
    models = {"single": FPCClassifier(name, random_state=3)}
    for aggregation, params in {
        "oob_weight": {"aggregation": "oob_weight"},
        "bayesian_oob": {},
        "bayesian_train": {"calibration": "train"},
    }.items():
        models[aggregation] = BaggedFPCClassifier(name, n_estimators=6, random_state=3, **params)
    found = split(X, y, [name])
    for aggregation, model in models.items():
        assert np.allclose(
            found[name, aggregation], model.fit(X[:60], y[:60]).predict_proba(X[60:]), rtol=0, atol=1e-12
        )


def test_metrics():
    y, p = np.array([0, 0, 1, 1, 1]), np.array([0.12, 0.64, 0.64, 0.38, 0.91])
    expected = {"error": 0.4, "brier": metrics.brier_score_loss(y, p), "log_loss": metrics.log_loss(y, p)}
    expected |= {"calibration_error": (0.12 + 0.28 + 0.62 + 0.09) / 5, "auc": metrics.roc_auc_score(y, p)}
    assert measure(np.c_[1 - p, p], y) == pytest.approx(expected)


def test_split_sizes_and_the_published_table():
    sizes = {
        name: [len(part) for part in Task.of((name, 0, 0), (), SMALL).split()[2:4]]
        for name in ("scenario1", "growth", "ecg")
    }
    assert sizes == {"scenario1": [100, 100], "growth": [62, 31], "ecg": [133, 67]} and len(published_errors()) == 288


def wait_for_lines(folder, count):
    deadline, results = time.monotonic() + 120, folder / "results.jsonl"
    while not (results.exists() and results.read_bytes().count(b"\n") >= count):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_after_kill_9_a_rerun_resumes_to_the_same_results(tmp_path, reference):
    with subprocess.Popen([*COMMAND, f"--out={tmp_path}", "--jobs=2"], start_new_session=True) as process:
        wait_for_lines(tmp_path, 3)
        os.killpg(process.pid, signal.SIGKILL)
    stored = (tmp_path / "results.jsonl").read_bytes()
    assert stored.count(b"\n") < 40
    (tmp_path / "results.jsonl").write_bytes(stored + b'{"benchmark": "gro')
    run_study(SMALL, tmp_path, n_jobs=1)
    assert (tmp_path / "results.jsonl").read_bytes().startswith(stored)
    pd.testing.assert_frame_equal(Results.read(tmp_path).rows, reference.rows, check_exact=True)


def test_a_cluster_that_loses_a_worker_gives_the_same_results(tmp_path, reference):
    from distributed import LocalCluster

    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None, local_directory=tmp_path) as cluster:
        join = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address, "--host=127.0.0.1"]
        workers = [
            subprocess.Popen([*join, "--nthreads=1", "--no-nanny", "--no-dashboard", "--dashboard-address=127.0.0.1:0"])
            for _ in range(2)
        ]
        try:
            cluster.wait_for_workers(2, timeout=120)

            def kill_one(done, total):
                if done == 6:
                    workers[0].kill()

            run_study(SMALL, tmp_path / "out", scheduler=cluster.scheduler_address, progress=kill_one)
            assert workers[0].wait(10) == -signal.SIGKILL
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()
    pd.testing.assert_frame_equal(Results.read(tmp_path / "out").rows, reference.rows, check_exact=True)


def test_a_lost_scheduler_is_an_error_that_says_so(tmp_path):
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path}
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, protocol="tcp", **options) as cluster:

        def lose(done, total):
            if done == 1:
                cluster.close()

        with pytest.raises(ConnectionError, match="was lost.*the same command goes on"):
            run_study(SMALL, tmp_path / "out", scheduler=cluster.scheduler_address, progress=lose)
    assert len(Results.read(tmp_path / "out").rows)


def test_other_settings_are_refused_unless_they_extend(tmp_path, reference):
    run_study(dataclasses.replace(TINY, classifiers=("rf",)), tmp_path, n_jobs=1)
    with pytest.raises(ValueError, match="other settings: .*seed 0, not 1"):
        run_study(dataclasses.replace(TINY, seed=1), tmp_path, extend=True)
    with pytest.raises(ValueError, match="--extend"):
        run_study(TINY, tmp_path)
    run_study(TINY, tmp_path, n_jobs=1, extend=True)
    expected = reference.rows.query("repetition < 2").reset_index(drop=True)
    pd.testing.assert_frame_equal(Results.read(tmp_path).rows, expected, check_exact=True)


def test_failures_are_stored_and_not_redrawn(tmp_path, monkeypatch):
    def fail(*_):
        raise ValueError("no luck")

    monkeypatch.setattr(design, "run_split", fail)
    run_study(TINY, tmp_path, n_jobs=1)
    monkeypatch.undo()
    run_study(TINY, tmp_path, n_jobs=1)
    note = Results.read(tmp_path).failure_note()
    assert note.startswith("4 of 4 repetitions failed") and "no luck" in note


def test_a_folder_of_format_1_opens_and_a_newer_one_is_refused(tmp_path):
    released = Path(__file__).parents[1] / "data" / "study_v1"
    assert Results.read(released).summary()["repetitions"].tolist() == [2] * 7
    (tmp_path / "settings.json").write_text(
        (released / "settings.json").read_text().replace('"version": 1', '"version": 2')
    )
    with pytest.raises(FileFormatError, match="version 2"):
        Results.read(tmp_path)


def test_paired_differences_and_z(reference):
    errors = reference.main.query("benchmark == 'scenario5' and classifier == 'lda'").groupby(
        "aggregation", observed=True
    )["error"]
    paired = reference.paired("error", "mean", "single").loc["scenario5", "lda"]
    assert paired.mean() == pytest.approx(errors.mean()["mean"] - errors.mean()["single"])
    cell = reference.against_published().iloc[0]
    expected = (100 * errors.mean()["single"] - 10.76) / np.sqrt(1e4 * errors.var()["single"] / 20 + 3.47**2 / 500)
    assert (cell["aggregation"], cell["classifier"], cell["z"]) == ("single", "lda", pytest.approx(expected))
