"""The commands, on several markers and covariates."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pyfdagg
from pyfdagg.datasets import load_pbc_cohort
from tests.support import assert_agrees

FLAGS = ("--value", "log_bilirubin", "--value", "log_cholesterol", "--covariate", "age", "--covariate", "sex")
X, Y = load_pbc_cohort()
X = X.select(FLAGS[1::2])


@pytest.fixture(autouse=True)
def files(cli):
    cli("example", "pbc-cohort", "--out", "pbc.csv")
    table = pd.read_csv("pbc.csv", dtype=str)
    table.melt(["id", "time", "age", "sex", "label"], X.markers, "test").to_csv("stacked.csv", index=False)


def test_fit_and_predict_in_either_layout(cli):
    settings = ("--option", "n_grid=21", "--option", "LOG_BILIRUBIN:fve=0.9", "--method", "log_cholesterol:mixed")
    status, _, told = cli("fit", "pbc.csv", *FLAGS, *settings, "--resamples", 4, "--out", "model")
    assert status == 0 and "log_cholesterol (5 subjects lack it)" in told and "sex (levels 'f', 'm')" in told
    paces = {"log_bilirubin": pyfdagg.PACE(n_grid=21, fve=0.9, new_times="exact"), "*": pyfdagg.MixedFPCA()}
    model = pyfdagg.BaggedFPCClassifier(n_estimators=4, pace=paces, random_state=0).fit(X, Y)
    pyfdagg.save(model, "from_python")
    for arguments in (("model", "pbc.csv"), ("model", "stacked.csv", "--marker", "test"), ("from_python", "pbc.csv")):
        assert cli("predict", *arguments, "--out", "found.csv", "--implausible")[0] == 0
        assert_agrees("probabilities", pd.read_csv("found.csv")["prob_died"], model.predict_proba(X)[:, 1])


def test_components_are_those_of_each_marker_alone(cli):
    tables = ("--out", "s.csv", "--functions", "f.csv", "--eigenvalues", "e.csv", "--curves", "c.csv")
    assert (
        cli("fpca", "stacked.csv", "--marker", "test", "--covariate", "sex", *tables, "--model", "m", "--no-check")[0]
        == 0
    )
    assert cli("predict", "m", "stacked.csv", "--out", "new.csv", "--curves", "c.csv")[0] == 0
    scores, has = pd.read_csv("s.csv"), X.has("log_cholesterol")
    alone = pyfdagg.PACE(new_times="exact").fit(X.curves("log_cholesterol"))
    assert_agrees("scores", scores.filter(like="log_cholesterol")[has], alone.scores_)
    new = pd.read_csv("new.csv").filter(like="log_cholesterol")
    assert_agrees("scores", new[has], alone.transform(X.curves("log_cholesterol")))
    assert np.isnan(new[~has]).all(axis=None) and scores["sex"].tolist() == X.covariates["sex"].tolist()
    assert all(tuple(pd.read_csv(f"{name}.csv")["marker"].unique()) == X.markers for name in "fec")
    assert "Components of log_cholesterol" in Path("stacked-fpca.html").read_text()


def test_the_audit_tells_what_each_adds(cli):
    sizes = ("--classifiers", "lda", "--repetitions", 3, "--permutations", 0, "--resamples", 4, "--jobs", 1)
    status, printed, _ = cli("audit", "pbc.csv", *FLAGS, *sizes)
    assert status == 0 and "adds to the AUC" in printed and "The visit times alone" in printed
    assert "--method log_bilirubin:mixed" in printed
    assert "What each marker and covariate adds" in Path("pbc-audit.html").read_text()


@pytest.mark.r("fdapace", "arm", "MASS", "e1071")
def test_parity_on_a_file(cli):
    arguments = (*FLAGS, "--where", "id<70", "--option", "nRegGrid=21", "--option", "log_cholesterol:maxK=2")
    status, printed, _ = cli("parity", "--data", "pbc.csv", *arguments)
    assert status == 0 and "PACE: log_cholesterol" in printed and "qda inclusion" in printed


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("fit", "pbc.csv", *FLAGS, "--out", "m", "--option", "bili:fve=0.9"), "Unknown marker in --option"),
        (("fpca", "pbc.csv", "--value", "albumin", "--method", "albumin:mixed"), "needs a cohort"),
        (("parity", "--data", "pbc.csv", *FLAGS, "--option", "log_bilirubin:new_times=exact"), "no option like"),
        (("predict", Path(__file__).parents[1] / "data/models_v3/lda.pyfdagg", "pbc.csv", *FLAGS), "one column of"),
        (
            ("predict", Path(__file__).parents[1] / "data/models_v4/qda.pyfdagg", "pbc.csv", *FLAGS),
            "marker of the model",
        ),
    ],
)
def test_flags_that_cannot_apply_are_errors(cli, arguments, message):
    status, _, told = cli(*arguments)
    assert status == 2 and message in told


def test_a_flag_that_replaces_itself_is_noted(cli):
    status, _, told = cli("example", "pbc", "--out", "a.csv", "--out=b.csv")
    assert status == 0 and "--out takes one value, but is given 2 times" in told and not Path("a.csv").exists()
