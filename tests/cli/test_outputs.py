"""What the commands write, what they advise, and how they end."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pyfdagg
from pyfdagg import bridge
from pyfdagg.cli.terminal import Countdown
from pyfdagg.io.formats.plain_frame import read_table

DATA = Path(__file__).parents[1] / "data"
VISITS = DATA / "visits.csv"
X, Y = pyfdagg.read_curves(VISITS)
TABLE = X.to_long().assign(label=Y.repeat(X.counts))


def written(name):
    return read_table(name, None, None, None, [])


def test_every_result_of_fpca_is_a_table_and_its_model_scores_new_subjects(cli):
    names = {"out": "s.csv", "curves": "c.csv", "functions": "f.csv", "eigenvalues": "e.csv", "model": "m"}
    assert cli("fpca", VISITS, "--level", 0.8, *(f"--{flag}={name}" for flag, name in names.items()))[:2] == (0, "")
    pace = pyfdagg.PACE(new_times="exact").fit(X)
    bands, curves = pace.reconstruct(level=0.8), written("c.csv")
    assert np.array_equal(
        curves[["fitted", "lower", "upper"]].T, np.reshape([bands.fitted, bands.lower, bands.upper], (3, -1))
    )
    assert np.array_equal(curves["time"], np.tile(pace.grid_, len(X))) and list(curves)[:2] == ["id", "time"]
    assert np.array_equal(written("f.csv"), np.c_[pace.grid_, pace.mean_, pace.eigenfunctions_])
    assert np.array_equal(written("e.csv")[["eigenvalue", "cumulative"]].T, [pace.eigenvalues_, pace.cumulative_fve_])
    assert cli("predict", "m", VISITS, "--out", "new.csv", "--curves", "c.csv", "--band", "simultaneous")[0] == 0
    assert np.array_equal(written("new.csv").iloc[:, 1:], pace.transform(X))
    assert np.array_equal(written("c.csv")["upper"], pace.reconstruct(X, band="simultaneous").upper.ravel())


def test_dense_curves_get_bands_too(cli):
    cli("example", "ecg", "--out", "ecg.parquet")
    assert cli("fpca", "ecg.parquet", "--max-time", 20, "--curves", "c.csv", "--page", "p.md")[0] == 0
    assert (written("c.csv").eval("upper - lower") >= 0).all() and Path("p.md").read_text().startswith("# Functional")


@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("p.xlsx", lambda name: pd.read_excel(name, dtype={"id": str}, keep_default_na=False)),
        ("p.parquet", pd.read_parquet),
        ("p.TSV.gz", lambda name: pd.read_csv(name, sep="\t", dtype={"id": str}, keep_default_na=False)),
        ("p.json", lambda name: pd.read_json(name, dtype={"id": str})),
        pytest.param("p.rds", lambda name: bridge.evaluate("readRDS", str(Path(name).resolve())), marks=pytest.mark.r),
    ],
)
def test_an_ending_is_honoured_and_signs_stay_as_they_are(cli, name, load):
    TABLE.assign(label=np.where(TABLE["label"] == "case", "+", "-")).to_csv("v.csv", index=False)
    cli("fit", "v.csv", "--out", "m", "--aggregation", "single")
    assert cli("predict", "m", "v.csv", "--out", name)[0] == 0
    table = load(name)
    assert list(table) == ["id", "predicted", "prob_+", "prob_-"] and table["id"].tolist() == X.ids.tolist()
    assert table["predicted"].tolist() == pyfdagg.load("m").predict(X).tolist()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("fpca", VISITS, "--out", "s.xls"), "ending may be .csv"),
        (("fpca", VISITS, "--page", "p.pdf"), "ending may be .html"),
        (("audit", VISITS, "--out", "a.csv"), "ending may be .html"),
        (("fpca", VISITS, "--out", "a", "--page", "./a"), "Two outputs"),
        (("fpca", VISITS, "--model", "visits-fpca.html"), "Two outputs"),
        (("parity", "--out", "r", "--junit", "r/parity.json"), "Two outputs"),
        (("fpca", VISITS, "--level", "0.9"), "--curves"),
        (("fpca", VISITS, "--option", "bw_cov=2", "--option", "userBwCov=3"), "twice"),
        (("predict", DATA / "models_v1" / "lda.pyfdagg", VISITS, "--curves", "c.csv"), "holds a classifier"),
        (("predict", DATA / "models_v1" / "bayesglm.pyfdagg", VISITS), "does not classify curves"),
    ],
)
def test_nothing_is_written_after_such_an_error(cli, arguments, message):
    status, _, err = cli(*arguments)
    assert status == 2 and message in err and not [path for path in Path().rglob("*") if path.is_file()]


def pasted(cli, *arguments):
    """The outcome of the command, or else of the one that its error gives."""
    status, out, err = cli(*arguments)
    return (status, out, err) if status == 0 else cli(*shlex.split(err.rpartition("run: ")[2])[1:])


def test_an_error_gives_the_command_to_paste(cli):
    TABLE.set_axis(["who", "when (d)", "how much", "kind"], axis=1).assign(other=X.values**2).to_csv(
        "my v.csv", index=False
    )
    status, _, err = pasted(cli, "fit", "my v.csv", "--resamples", 3)
    assert (
        status == 0 and "time = 'when (d)', value = 'how much', label = 'kind'" in err and Path("my v.model").exists()
    )


@pytest.mark.r("nlme", "survival", "arm")  # arm brings lme4
@pytest.mark.parametrize("name", ["ChickWeight", "nlme::Orthodont", "lme4::sleepstudy", "survival::pbcseq"])
def test_rs_data_sets_reach_a_result_in_two_commands(cli, name):
    with bridge.RSession() as session:  # of its own, since nlme, once loaded, has methods for some of them
        session.call(f"function() {{ write.csv({name}, 'd.csv'); saveRDS({name}, 'd.rds') }}")
    (status, out, _), from_rds = pasted(cli, "fpca", "d.csv"), pasted(cli, "fpca", "d.rds")
    assert status == from_rds[0] == 0 and len(out.splitlines()) - 1 == {"C": 50, "n": 27, "l": 18, "s": 312}[name[0]]


def test_advice_works_as_typed(cli):
    status, _, err = cli("fpca", VISITS, "--option", "kernel=epan", "--option", "bw_cov=0.1", "--option", "bw_mean=3")
    advice = re.search(r"(\S+) would work", err)[1]
    assert (
        status == 2
        and cli("fpca", VISITS, "--option", "kernel=epan", "--option", advice, "--option", "bw_mean=3")[0] == 0
    )
    assert cli("fpca", VISITS, "--option", 'binning="off"', "--option", "sigma2=1", "--model", "m")[0] == 0
    assert (pyfdagg.load("m").binning, pyfdagg.load("m").sigma2_) == ("off", 1)


def test_predict_reads_as_fit_did_and_warns_of_another_unit(cli):
    table = TABLE.assign(value=np.exp(TABLE["value"] / 10))
    table.to_csv("v.csv", index=False)
    table.assign(value=100 * table["value"]).to_csv("other.csv", index=False)
    assert cli("fit", "v.csv", "--log", "--max-time", 9, "--out", "m", "--resamples", 3)[0] == 0
    status, out, err = cli("predict", "m", "v.csv", "--implausible")
    assert status == 0 and "resemble" not in err and "logarithms" in err and "to 9" in err and "True" not in out
    status, out, err = cli("predict", "m", "other.csv", "--implausible")
    assert status == 0 and "Before the logarithm, they are about 100 times" in err and "False" not in out
    assert "keeps no summary" in cli("predict", DATA / "models_v1" / "lda.pyfdagg", VISITS)[2]


def test_far_values_are_named_once_and_stand_out_on_the_page(cli):
    TABLE.assign(value=np.r_[-999, X.values[1:]]).to_csv("v.csv", index=False)
    assert cli("fpca", "v.csv")[2].count("far from all others") == 1
    assert re.search(r'class="warning"><strong>Warning:</strong> 1 value is far', Path("v-fpca.html").read_text())


@pytest.mark.parametrize("name", ["lda", "rf", "single", "likelihood"])
def test_predict_needs_no_scikit_learn(name):
    code = "import sys; from pyfdagg.cli.main import run; print(run(sys.argv[1:]), 'sklearn' in sys.modules)"
    model = DATA / "models_v1" / f"{name}.pyfdagg"
    lines = subprocess.check_output([sys.executable, "-c", code, "predict", model, VISITS], text=True).splitlines()
    assert lines[-1] == "0 False" and float(lines[1].split(",")[2]) == pyfdagg.load(model).predict_proba(X)[0, 0]


@pytest.mark.parametrize(
    "arguments", [["example", "ecg"], ["--help"], ["compare", DATA / "bayesglm.rds", "--junit", "j"]]
)
def test_a_closed_pipe_is_no_mismatch(arguments, tmp_path):
    closed, end = os.pipe()
    os.close(closed)
    command = [sys.executable, "-m", "pyfdagg", *arguments]
    done = subprocess.run(command, stdout=end, stderr=subprocess.PIPE, cwd=tmp_path, text=True)
    os.close(end)
    assert (done.returncode, done.stderr) == (141, "") and (tmp_path / "j").exists() == ("j" in arguments)


def test_a_program_that_calls_run_is_told_of_a_closed_pipe(cli, monkeypatch):
    def closed(*_):
        raise BrokenPipeError

    monkeypatch.setattr("pyfdagg.io.output.write_table", closed)
    assert cli("fpca", VISITS, "--no-check", "--out", "scores.csv")[0] == 141
    assert cli("--version")[0] == 0


def test_a_fault_of_ours_is_no_mismatch():
    code = "import pyfdagg.cli.main as m, pyfdagg.datasets as d; d.load_pbc = lambda: 1 / 0; m.main()"
    done = subprocess.run([sys.executable, "-c", code, "example", "pbc"], capture_output=True, text=True)
    assert done.returncode == 2 and "ZeroDivisionError" in done.stderr


def test_the_time_left_follows_the_slower_pace():
    countdown = Countdown()
    assert countdown.left(40, 200, now=0) == "time left not known yet"
    assert [countdown.left(40 + done, 200, now=done / 10) for done in range(1, 101)][-1] == "about 10 s left"
    assert countdown.left(141, 200, now=30) == "about 20 min left"


def test_the_fit_check_is_printed_and_its_flags_carry_through_to_fit(cli):
    cli("example", "pbc", "--out", "pbc.csv")
    flags = shlex.split(re.search(r"Use (.*) instead", cli("fpca", "pbc.csv", "--out", "s.csv")[2])[1])
    assert "Do the components fit?" in Path("pbc-fpca.html").read_text()
    told = cli("fpca", "pbc.csv", "--out", "s.csv", "--model", "m", "--no-check", *flags)[2]
    assert "Fit check" not in told and cli("predict", "m", "pbc.csv", "--out", "new.csv")[0] == 0
    assert np.allclose(written("new.csv"), written("s.csv"))
    assert cli("fit", "pbc.csv", "--out", "c", "--resamples", 3, "--option", "n_basis=6", *flags)[0] == 0
    assert pyfdagg.load("c").pace.n_basis == 6 and cli("predict", "c", "pbc.csv")[0] == 0


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--method mixed --option userBwMu=1", "option of --method mixed"),
        ("--option n_basis=5", "belongs to --method mixed"),
        ("--method mixed --classifier likelihood", "takes no --option or --method"),
    ],
)
def test_an_option_of_another_method_is_refused(cli, flags, message):
    status, _, told = cli("fit", VISITS, "--out", "m", *flags.split())
    assert status == 2 and message in told
