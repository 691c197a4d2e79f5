import io
import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

import pyfdagg
from pyfdagg.classify.learners import registry
from pyfdagg.cli.methods import r_options

DATA = Path(__file__).parents[1] / "data"
VISITS = DATA / "visits.csv"


def table(text):
    return pd.read_csv(io.StringIO(text), dtype={"id": str}, keep_default_na=False, float_precision="round_trip")


def test_fit_and_predict_equal_the_python_calls_on_any_variant(cli):
    status, out, err = cli("fit", DATA / "visits_write_csv2.csv", "--seed", 4, "--resamples", 9, "--out", "m")
    assert (status, out) == (0, "") and "time = 'time'" in err
    X, y = pyfdagg.read_curves(VISITS)
    model = pyfdagg.BaggedFPCClassifier(n_estimators=9, random_state=4).fit(X, y)
    found = table(cli("predict", "m", DATA / "visits.rds")[1])
    assert list(found) == ["id", "predicted", "prob_case", "prob_contrôle"] and found["id"].tolist() == X.ids.tolist()
    assert (
        np.array_equal(found.iloc[:, 2:], model.predict_proba(X))
        and found["predicted"].tolist() == model.predict(X).tolist()
    )


@pytest.mark.parametrize(
    "choice", [("--classifier", "likelihood"), ("--aggregation", "single", "--option", "FVEthreshold=0.9")]
)
def test_the_model_remembers_its_columns(cli, choice):
    Path("odd.csv").write_text(
        VISITS.read_text(encoding="utf-8").replace("id,time,value,label", "a,b,c,d"), encoding="utf-8"
    )
    assert cli("fit", "odd.csv", "--id", "a", "--time", "b", "--value", "c", *choice, "--out", "m")[0] == 0
    Path("one.csv").write_text("c,b,a\n3.5,4,new\n")
    assert table(cli("predict", "m", "one.csv")[1])["id"].tolist() == ["new"]


def test_fpca(cli):
    status, out, _ = cli("fpca", VISITS, "--option", "methodSelectK=2")
    expected = pyfdagg.PACE(n_components=2).fit(pyfdagg.read_curves(VISITS).curves).scores_
    assert status == 0 and np.array_equal(table(out)[["fpc1", "fpc2"]], expected) and Path("visits-fpca.html").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("fpca", "absent.csv"), "no file absent.csv"),
        (("fpca", VISITS, "--value", "weight"), "The columns are: 'id', 'time'"),
        (("fpca", VISITS, "--option", "kernal=epan"), "Did you mean 'kernel'"),
        (("fpca", "few.csv"), "there are 2"),
        (("fpca", "few.csv", "--out", "few.csv"), "would replace an input"),
        (("fit", VISITS), "--out"),
        (("fit", VISITS, "--out", "nowhere/m"), "folder does not exist"),
        (("fit", VISITS, "--out", "m", "--classifier", "ldaa"), "Did you mean 'lda'"),
        (("predict", VISITS, VISITS), "not a pyfdagg model"),
        (("predict", "absent", VISITS), "absent: No such file"),
        (("compare", VISITS), "not a file from R"),
        (("parity", "--source", "lived"), "Did you mean 'live'"),
        (("parity", "--baseline", VISITS), "not the parity.json"),
        (("study", "--benchmarks", "scenario10"), "Unknown benchmark"),
    ],
)
def test_a_user_error_is_one_line(cli, arguments, message):
    Path("few.csv").write_text("id,time,value\na,1,2\nb,2,3\n")
    status, out, err = cli(*arguments)
    assert (status, out) == (2, "") and err.splitlines()[-1].startswith("Error: ") and message in err.splitlines()[-1]
    assert err.count("\n") <= 2


def test_parity_reports_drift_and_fails_on_a_mismatch(cli, monkeypatch):
    recorded = ("parity", "--source", "recorded", "--only", "lda,")
    status, out, _ = cli(*recorded, "--out", "old")
    assert (
        status == 0
        and "2 match, 0 mismatch" in out
        and {p.suffix for p in Path("old").iterdir()} == {".json", ".md", ".html", ".xml"}
    )
    assert "Nothing drifted" in cli(*recorded, "--baseline", "old/parity.json")[1]
    report = json.loads(Path("old/parity.json").read_text())
    report["comparisons"][0]["versions"]["MASS"] = "1.0"
    Path("old/parity.json").write_text(json.dumps(report))
    monkeypatch.setitem(registry._PLAIN, "lda", registry._PLAIN["qda"])
    status, out, _ = cli(*recorded, "--baseline", "old/parity.json", "--junit", "ci.xml")
    assert status == 1 and "was match, now mismatch" in out and "MASS went from 1.0" in out
    assert len(ElementTree.parse("ci.xml").findall(".//failure")) == 2


def test_parity_on_own_data_fails_if_nothing_can_be_compared(cli):
    status, out, _ = cli("parity", "--data", VISITS, "--source", "recorded")
    assert status == 1 and "6 not run" in out


@pytest.mark.r("arm", "MASS", "e1071")
def test_parity_on_own_data(cli):
    status, out, _ = cli("parity", "--data", VISITS, "--option", "userBwCov=2")
    # The direction of an axis of sim's draws depends on the machine's LAPACK.
    assert status == 0 and re.search(r"bayesglm on the scores: (match|known difference\. draws)", out)


def test_compare_demo_and_doctor(cli):
    assert cli("compare", DATA / "fpca.rds")[0] == 0
    status, out, _ = cli("demo")
    assert status == 0 and len(out.splitlines()) <= 45 and "4. Audit a study" in out and "sd(x): mismatch" in out
    assert "fdapace" in cli("doctor")[1]


@pytest.mark.parametrize(("benchmark", "classifier"), [("pbc", "lda"), ("scenario5", "likelihood"), ("ecg", "qda")])
def test_any_subset_of_the_study_gets_a_report(cli, benchmark, classifier):
    subset = ("--benchmarks", benchmark, "--classifiers", classifier)
    status, out, err = cli("study", *subset, "--repetitions", 1, "--resamples", 3, "--draws", 0, "--jobs", 1)
    assert status == 0 and benchmark in out and "0 of 1 repetitions failed" in err
    assert set(pd.read_csv("study_results/study.csv")["classifier"]) == {classifier}


def test_options_are_written_as_in_r():
    given = ["a=TRUE", "b=c(0.1, .9)", "c=GCV", 'd="AIC"', "e=3L", '{"f": false}']
    assert r_options(given) == {"a": True, "b": [0.1, 0.9], "c": "GCV", "d": "AIC", "e": 3, "f": False}


def test_help_imports_nothing_heavy():
    code = (
        "import sys; from pyfdagg.cli.main import run; run(['--help']); print({'numpy', 'pandas'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).endswith("set()\n")


@pytest.mark.r
def test_ctrl_c_leaves_no_r_process_and_no_file(tmp_path):
    import psutil

    command = [sys.executable, "-m", "pyfdagg", "parity", "--source=live", f"--out={tmp_path}"]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        while not (workers := psutil.Process(process.pid).children()):
            time.sleep(0.05)
        time.sleep(2)
        os.kill(process.pid, signal.SIGINT)
        err = process.communicate()[1]
    assert process.returncode == 130 and "Traceback" not in err
    assert not any(worker.is_running() for worker in workers) and not list(tmp_path.iterdir())


@pytest.mark.parametrize("arguments", [["fit"], ["fit", "visits.csv"], ["predict", "model"], ["example"]])
def test_a_missing_argument_is_named(cli, arguments):
    status, _, err = cli(*arguments)
    assert status == 2 and err.startswith("Error: Missing")
