"""How `compare`, `parity` and `demo` report, and what they take."""

import json
from pathlib import Path
from xml.etree import ElementTree

import pandas as pd
import pytest

from pyfdagg.classify.learners import registry
from pyfdagg.parity import saved
from pyfdagg.parity.reference import Reference

DATA = Path(__file__).parents[1] / "data"
HARD = DATA / "hard_fits.RData"


@pytest.fixture(autouse=True)
def without_r(monkeypatch):
    monkeypatch.setattr(saved, "Reference", lambda source: Reference("recorded"))


@pytest.fixture
def only(monkeypatch):
    """Lets `compare` see one object of a workspace."""

    def choose(name):
        right = saved.rds.read_objects
        monkeypatch.setattr(saved.rds, "read_objects", lambda *given: {name: right(*given)[name]})

    return choose


@pytest.mark.parametrize(("flags", "status", "tag"), [([], 1, "failure"), (["--allow-unjudged"], 0, "skipped")])
def test_unjudged_is_in_every_format_and_fails_unless_allowed(cli, flags, status, tag):
    found, out, _ = cli("compare", DATA / "unbounded.rds", "--out", "out", *flags)
    assert found == status and "1 unjudged" in out.splitlines()[0] and "Cannot judge scores" in out
    report = json.loads(Path("out/parity.json").read_text())
    assert (report["verdicts"]["unjudged"], report["passed"], report["input"]) == (1, not status, "unbounded.rds")
    assert "Cannot judge" in ElementTree.parse("out/parity.xml").find(f".//{tag}").get("message")
    for page in ("parity.md", "parity.html"):
        text = Path("out", page).read_text(encoding="utf-8")
        assert "Parity with R: unbounded.rds" in text and text.index("Needs attention") < text.index("Cannot judge")


def test_what_needs_attention_comes_first(cli, monkeypatch):
    monkeypatch.setitem(registry._PLAIN, "naive_bayes", registry._PLAIN["qda"])
    status, out, _ = cli("parity", "--source=recorded", "--only=bayes", "--out=out")
    page = Path("out/parity.md").read_text(encoding="utf-8")
    assert status == 1 and out.startswith("FAILED.") and page.splitlines()[2].startswith("**FAILED.")
    assert page.index("| Classifiers |") < page.index("| bayesglm |") < page.index("naive_bayes, 2 classes (mismatch)")
    assert "| bayesglm: rows of weight 0 | known difference | arm's dispersion mixes up rows" in page


def test_a_released_report_serves_as_a_baseline(cli):
    baseline = DATA / "parity_report_v1" / "parity.json"
    status, out, _ = cli("parity", "--source=recorded", "--only=without subsampling", "--baseline", baseline)
    assert status == 0 and "Nothing drifted" in out


@pytest.mark.parametrize(("file", "name"), [("fits.RData", "lean"), ("hard_fits.RData", "unnamed")])
def test_a_lean_fit_takes_its_data_from_a_file(cli, only, file, name):
    only(name)
    visits = pd.read_csv(DATA / "visits.csv", dtype={"id": str}, keep_default_na=False)
    visits.sample(frac=1, random_state=0).to_csv("shuffled.csv", index=False)
    visits.assign(value=visits["value"].mask(visits.index == 7, 0.0)).to_csv("other.csv", index=False)
    assert cli("compare", DATA / file)[0] == 1
    status, out, _ = cli("compare", DATA / file, "--data", "shuffled.csv")
    assert status == 0 and "The data are those of shuffled.csv" in out
    assert "First stage to diverge: mean" in cli("compare", DATA / file, "--data", "other.csv")[1]


def test_a_fit_without_its_model_frame_takes_its_data_from_a_file(cli, only):
    only("stripped")
    table = pd.read_csv(DATA / "hard_fits.csv", float_precision="round_trip")
    table.to_csv("comma.csv", sep=";", decimal=",", index=False)
    table.assign(w=table["w"] + 0.01).to_csv("other.csv", index=False)
    table.drop(columns="w").to_csv("short.csv", index=False)
    for file, verdict in (("comma.csv", "match"), ("other.csv", "mismatch"), ("short.csv", "not run")):
        assert f"1 {verdict}" in cli("compare", HARD, "--data", file)[1].splitlines()[0]


def test_a_fault_in_the_data_file_is_an_error(cli, only):
    only("stripped")
    assert "only --sheet" in cli("compare", HARD, "--data", DATA / "hard_fits.csv", "--id", "g")[2]
    assert cli("compare", HARD, "--data", "absent.csv")[0] == 2
    assert "give it with --data" in cli("compare", HARD, "--id", "g")[2]


def test_what_a_match_took_on_trust_is_said(cli):
    remarks = cli("compare", DATA / "script_fits.RData")[1].split("Matches with a remark")[1].split("\n\n")[0]
    assert "dollar" in remarks and "holds no raw data" in remarks
