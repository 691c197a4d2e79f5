"""A numeric outcome."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import pyfdagg
from pyfdagg.datasets import make_scenario

X = make_scenario(5, 60, 0)[0]
OUTCOME = np.round([1000 + 300 * curve.values.mean() for curve in X], 2)


def write(outcome=OUTCOME, **options):
    table = X.to_long().assign(cost=np.repeat(outcome, X.counts), arm=np.repeat(np.resize(["a", "b"], 60), X.counts))
    table.to_csv("data.csv", index=False, **options)


@pytest.mark.parametrize("options", [{}, {"sep": ";", "decimal": ","}], ids=["points", "commas"])
@pytest.mark.parametrize("flags", [(), ("--covariate", "arm")], ids=["curves", "cohort"])
def test_fit_and_predict_equal_the_python_calls(cli, options, flags):
    write(**options)
    status, _, told = cli("fit", "data.csv", "--label", "cost", *flags, "--out", "m", "--page", "p.html")
    assert status == 0 and "On held-out subjects" in told and "Regression of cost" in Path("p.html").read_text()
    subjects = pyfdagg.Cohort.from_curves({"value": X}, {"arm": np.resize(["a", "b"], 60)}) if flags else X
    expected = pyfdagg.FPCRegressor(pyfdagg.PACE(new_times="exact")).fit(subjects, OUTCOME).predict(subjects)
    found = pd.read_csv(io.StringIO(cli("predict", "m", "data.csv")[1]))
    assert list(found) == ["id", "predicted"] and np.allclose(found["predicted"], expected, rtol=1e-9)


def test_numbers_that_can_be_classes_stay_classes_unless_told(cli):
    write(np.arange(60) % 12)
    fit = ("fit", "data.csv", "--label", "cost", "--out", "m")
    status, _, told = cli(*fit, "--aggregation", "single")
    assert status == 0 and "--outcome number" in told and len(pyfdagg.load("m").classes_) == 12
    assert cli(*fit, "--outcome", "number")[0] == 0 and isinstance(pyfdagg.load("m"), pyfdagg.FPCRegressor)


@pytest.mark.parametrize(
    ("outcome", "arguments", "message"),
    [
        (OUTCOME, ("fit", "--classifier", "lda"), "--classifier is for classes"),
        (OUTCOME, ("fit", "--outcome", "classes"), "each of the 60 classes"),
        (np.arange(60) % 2, ("fit", "--permutations", "9"), "--permutations is for a number"),
        (np.r_[2, np.arange(59) % 2], ("fit",), "--outcome number"),
        (np.r_[["<5"], OUTCOME[1:]], ("fit",), "subject '0' is '<5'"),
        (np.ones(60), ("fit", "--outcome", "number"), "nothing to predict"),
        (OUTCOME, ("audit", "--outcome", "classes"), "with --outcome number"),
    ],
)
def test_errors(cli, outcome, arguments, message):
    write(outcome)
    status, _, told = cli(arguments[0], "data.csv", "--label", "cost", "--out", "m", *arguments[1:])
    assert status == 2 and message in told


def test_an_outcome_whose_decimal_mark_is_open_is_not_guessed(tmp_path):
    rows = [f'{k};{time};{k * time};"1,{k + 100}"' for k in range(12) for time in (1, 2)]
    (path := tmp_path / "data.csv").write_text("\n".join(["id;time;value;label", *rows]))
    with pytest.raises(ValueError, match="--decimal"):
        _ = pyfdagg.read_curves(path).outcomes
    assert pyfdagg.read_curves(path, decimal=".").outcomes[0] == 1100


@pytest.mark.parametrize(("plain", "guess"), [(900, "."), (2, ",")])
def test_the_suggested_mark_is_the_one_that_suits_the_other_cells(cli, plain, guess):
    write(np.array([f"1,{k + 100}" if k % 2 else str(plain + k % 3) for k in range(60)]))
    table = pd.read_csv("data.csv", dtype=str).astype({"time": float, "value": float})
    table.assign(time=table["time"].rank().astype(int), value=table["value"].astype(int)).to_csv(
        "data.csv", index=False
    )
    status, _, told = cli("fit", "data.csv", "--label", "cost", "--out", "m")
    assert status == 2 and told.strip().endswith(f"--decimal {guess}")


@pytest.mark.r("fdapace")
def test_parity_on_the_file_compares_flm(cli):
    write()
    status, out, _ = cli("parity", "--data", "data.csv", "--label", "cost", "--option", "nRegGrid=15")
    assert status == 0 and "FLM" in out and "lda" not in out
