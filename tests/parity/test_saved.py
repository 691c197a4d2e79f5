"""`pyfdagg compare` on fits saved by the scripts in tests/data."""

import gzip
import re
from pathlib import Path

import numpy as np
import pytest

from pyfdagg.errors import FileFormatError
from pyfdagg.io.formats import rds
from pyfdagg.io.formats.source import read_bytes
from pyfdagg.parity.component import SavedFit
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.saved import compare_fit, compare_saved
from pyfdagg.parity.verdicts import KNOWN, MATCH, MISMATCH, NOT_RUN, UNJUDGED

DATA = Path(__file__).parents[1] / "data"


def test_every_fit_of_a_workspace():
    verdicts = {result.name.split()[0]: result.verdict for result in compare_saved(DATA / "fits.RData")}
    assert verdicts.pop("years") == KNOWN and verdicts.pop("lean") == NOT_RUN
    assert verdicts == dict.fromkeys(["dense", "folds", "binned", "gaussian", "trials", "counts", "hidden"], MATCH)


def hard_fits(source):
    return {result.name.split()[0]: result for result in compare_saved(DATA / "hard_fits.RData", source=source)}


HARD = dict.fromkeys(["days", "centred", "threshold", "collinear", "frameless", "spelled"], MATCH)
HARD |= dict.fromkeys(["seconds", "years_rho", "months"], KNOWN) | dict.fromkeys(["unnamed", "stripped"], NOT_RUN)


@pytest.mark.parametrize(
    ("source", "how"),
    [("recorded", "reproduced without R"), pytest.param("auto", "running it again", marks=pytest.mark.r("fdapace"))],
)
def test_ill_conditioned_fits(source, how):
    results = hard_fits(source)
    assert results.pop("tied").verdict in (MATCH, KNOWN)  # this LAPACK may happen to choose R's axes
    assert {name: result.verdict for name, result in results.items()} == HARD
    assert how in results["seconds"].reason and "up to 118% of the largest score away" in results["seconds"].reason


def test_a_bin_at_the_end_of_a_cut_grid_is_kept():
    (result,) = compare_saved(DATA / "cut_bins.rds", source="recorded")
    assert result.verdict == MATCH


SCRIPTS = {
    **dict.fromkeys(["unused", "unframed", "theta"], (MATCH, "^$")),
    **dict.fromkeys(["started", "started_gamma", "started_gaussian"], (MATCH, "the last step and the optimum")),
    "loose": (MATCH, "coding of g is taken from the QR factor"),
    "own_contrasts": (MATCH, "coding of h is taken from the QR factor"),
    "cased": (MATCH, "by its locale"),
    "dollar": (MATCH, "no raw data"),
    "trends": (KNOWN, "contr.poly loses its accuracy"),
    "stopped": (UNJUDGED, "depends on its start"),
    "quasi": (NOT_RUN, "family 'quasi'"),
    "masked": (MISMATCH, r"would port rescale\(a\) otherwise"),
}


def test_fits_with_the_features_of_real_scripts():
    results = {result.name.split()[0]: result for result in compare_saved(DATA / "script_fits.RData")}
    assert {name: result.verdict for name, result in results.items()} == {k: v[0] for k, v in SCRIPTS.items()}
    assert [name for name, result in results.items() if not re.search(SCRIPTS[name][1], result.reason)] == []


def test_scores_that_are_rounding_noise_are_unjudged_without_r():
    (result,) = compare_saved(DATA / "unbounded.rds", source="recorded")
    assert result.verdict == UNJUDGED and result.reason.startswith("Cannot judge scores")
    assert "away from the right ones" in result.reason


def test_folds_are_checked_given_the_seed():
    unseeded, seeded = (
        next(r for r in compare_saved(DATA / "fits.RData", s) if r.name.startswith("folds")) for s in (None, 5)
    )
    assert "--seed" in unseeded.reason and (seeded.verdict, seeded.reason) == (MATCH, "")


@pytest.mark.parametrize(
    ("file", "part", "stage"),
    [
        ("fpca.rds", "lambda", "eigenvalues"),
        ("fpca.rds", "xiEst", "scores"),
        ("bayesglm.rds", "coefficients", "params"),
    ],
)
def test_an_altered_fit_is_a_mismatch(tmp_path, file, part, stage):
    assert compare_saved(DATA / file)[0].verdict == MATCH
    content = gzip.decompress((DATA / file).read_bytes())
    numbers = rds.read_objects(content, file)[""].entries()[part].data
    (tmp_path / file).write_bytes(
        content.replace(numbers.astype(">f8").tobytes(), (numbers * 1.001).astype(">f8").tobytes())
    )
    (result,) = compare_saved(tmp_path / file)
    assert (result.verdict, result.worst.stage) == (MISMATCH, stage)


def test_code_in_the_file_is_not_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # the formula of `hidden` calls a function that writes a file
    assert any(result.name.startswith("hidden") for result in compare_saved(DATA / "fits.RData"))
    assert not list(tmp_path.iterdir())


def test_truncated_and_foreign_files(tmp_path):
    content = gzip.decompress((DATA / "bayesglm.rds").read_bytes())
    for size in np.linspace(4, len(content) - 1, 12).astype(int):
        (tmp_path / "cut.rds").write_bytes(content[:size])
        with pytest.raises(FileFormatError, match="truncated"):
            compare_saved(tmp_path / "cut.rds")
    with pytest.raises(FileFormatError, match="no FPCA or bayesglm"):
        compare_saved(DATA / "visits.rds")
    with pytest.raises(FileFormatError, match="not a file from R"):
        compare_saved(DATA / "visits.csv")


@pytest.mark.parametrize("entry", ["coefficients", "fitted.values", "weights", "y", "effects", "xlevels"])
def test_reversed_names_are_a_mismatch(entry):
    fit = rds.read_objects(gzip.decompress((DATA / "bayesglm.rds").read_bytes()), "")[""]
    part = fit.entries()[entry]
    (part.data[0] if entry == "xlevels" else part.attributes["names"]).data.reverse()
    assert compare_fit("fit", SavedFit(fit), Reference("recorded")).verdict == MISMATCH


def test_the_weights_are_checked_on_the_raw_data():
    fit = rds.read_objects(read_bytes(DATA / "script_fits.RData"), "")["started_gaussian"]
    fit.entries()["data"].entries()["k"].data[2] += 1
    result = compare_fit("fit", SavedFit(fit), Reference("recorded"))
    assert result.verdict == MISMATCH and "weights" in result.reason
