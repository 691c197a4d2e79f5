"""A stored run of fdapace stands for R: its calls, its objects, and mistaken ports of it."""

import hashlib
import zipfile
from pathlib import Path

import numpy as np
import pytest

from pyfdagg import PACE
from pyfdagg.bridge.scripts.run import Run
from pyfdagg.cli.main import run
from pyfdagg.errors import FileFormatError
from pyfdagg.rlang.values.plain import plain
from pyfdagg.rlang.values.writing import serialize
from pyfdagg.testing import stored_call
from tests.support import without_r

RECORDED = ("years.R", "years.py", "--source=recorded")
KNOWN = "known difference"


def test_the_bundled_scripts_verify_without_r(verify, monkeypatch):
    without_r(monkeypatch)
    assert run(["example", "analysis"]) == 0
    report = verify("analysis.R", "analysis.py")
    assert report.status == 0 and set(report.verdicts().values()) == {"match"} and len(report.comparisons) == 13
    assert "R is not installed" in report.said and report["FPCA"]["source"] == "recorded"
    Path("analysis.py").write_text("mine = 1")
    assert run(["example", "analysis"]) == 2 and Path("analysis.py").read_text() == "mine = 1"


def test_the_evidence_of_a_right_port(verify, years):
    report = verify(*RECORDED)
    verdicts, page = report.verdicts(), (report.folder / "parity.md").read_text()
    assert report.status == 0 and len(report.comparisons) == 25
    assert {verdicts[name] for name in ("FPCA", "predict", "FLM", "fit", "early", "people", "line")} == {KNOWN}
    assert {verdicts[name] for name in ("SelectK", "GetMeanCurve", "count", "level", "visits")} == {"match"}
    assert report["line"]["reference"] == "patched package"
    for name in ("years.R", "years.py", "years.csv"):
        assert hashlib.sha256(Path(name).read_bytes()).hexdigest() in page
    largest = max(check["error"] for each in report.comparisons for check in each["checks"])
    assert f"The largest error is {largest:.1e}" in page.splitlines()[2]
    assert "Ly = <25 vectors with 192 values>" in report["FPCA (call 1,"]["inputs"]
    assert "userBwCov = 3" in report["FPCA (call 1,"]["inputs"]
    assert {"xiEst", "lambda", "smoothedCov"} <= {row["name"] for row in report["fit"]["beside"]}
    assert "Only in R: bands, Lt, Ly, slopes" in page and "plot.FPCA, a plot: once, at years.R:9" in page
    assert "R's objects without a partner, which were not checked: 4." in page.splitlines()[2]
    assert "fdapace 0.6.0" in page and "statsmodels" in page


def test_the_python_of_every_call_runs_as_it_is_printed(verify, years):
    results = {}
    for each in verify("years.R", "--source=recorded").comparisons:
        exec(each["code"], variables := {})
        results[each["name"].split(",")[0]] = variables["result"]
    exec(years, port := {})
    assert len(results) == 11 and isinstance(results["FPCA (call 1"], PACE)
    np.testing.assert_array_equal(results["FPCA (call 1"].scores_, port["fit"].scores_)
    np.testing.assert_array_equal(results["predict (call 5"].scores, port["early"].scores)
    np.testing.assert_array_equal(results["FLM (call 11"].coef_, port["flm"].coef_)
    for number, said in ((2, "not judged"), (99, "no call 99")):
        with pytest.raises(ValueError, match=said):
            stored_call("years.calls", number)


@pytest.mark.parametrize(
    ("old", "new", "name", "cause"),
    [
        (
            "PACE(bw_cov=3, n_grid=11, max_components=3",
            "PACE(bw_cov=3.7, n_grid=11, max_components=3",
            "fit",
            "bw_cov is 3.7, and R's userBwCov is 3.",
        ),
        ('bw_mean="cv"', 'bw_mean="cv", kernel="gausvar"', "fit", "kernel is 'gausvar', and R's kernel is 'gauss'."),
        ("from_long(visits)", "from_long(visits[1:])", "fit", "The data differ: curve 1 has"),
        ("from_long(visits)", "from_long(visits.round({'value': 2}))", "fit", "The data differ: value 1 of curve 1"),
        ("stream).fit(X)", "stream).fit(X[1:])", "fit", "Python's fit has 24 curves, and R's 25"),
        ("in (2, 4)", "in (4, 2)", "fits[[2]]", "bw_cov is 2, and R's userBwCov is 4."),
        ("fit.fitted_curves()", "fit.fitted_curves(n_components=1)", "completed", "differ"),
        ("X[:3]", "X[1:4]", "early", "scores"),
        ("scores_[:, 0]", "scores_[:, 0] * 1.0001", "people", "$first"),
        ("y ~ first", "y ~ first - 1", "line", "Only in R: '(Intercept)'"),
        (".abs().mean()", ".abs().median()", "summaries$mean.score", "Python"),
        ("FPCRegressor(PACE(bw_cov=3", "FPCRegressor(PACE(bw_cov=4", "flm", "bw_cov is 4, and R's userBwCov is 3."),
        ("mean_curve(X, PACE(bw_mean=2))", "mean_curve(X, PACE(bw_mean=2.01))", "level", "mean"),
    ],
)
def test_a_mistake_is_a_mismatch_that_names_its_cause(verify, years, old, new, name, cause):
    assert old in years
    report = verify(*RECORDED, years_py=years.replace(old, new))
    assert report.status == 1 and report[name]["verdict"] == "mismatch" and cause in report[name]["reason"]


def test_subjects_in_another_order_are_matched_by_their_curves(verify, years):
    port = years.replace("max_components=2).fit(X) for", "max_components=2).fit(turned) for")
    report = verify(*RECORDED, years_py=port.replace("stream = ", "turned = X[::-1]\nstream = "))
    assert report["fits[[1]]"]["verdict"] == KNOWN and "another order" in report["fits[[1]]"]["reason"]
    assert report["people"]["verdict"] == "mismatch"


@pytest.mark.parametrize(
    ("number", "entry"),
    [(1, "lambda"), (1, "xiEst"), (3, None), (4, "cvgUpper"), (5, "scores"), (6, "criterion"), (7, "phiDer"), (8, None)]
    + [(11, "R2"), (11, "yHat"), (12, "mu")],
)
def test_a_result_that_is_slightly_wrong_never_passes(verify, years, tmp_path, number, entry):
    (folder := tmp_path / "unpacked").mkdir()
    stored = Run.read("years.calls", folder)
    value = stored.value(stored.calls[number - 1].result)
    part = value if entry is None else value.entries()[entry]
    before = plain(part)
    part.data[np.abs(part.data).argmax()] *= 1.001
    assert not np.array_equal(before, plain(part))
    vars(stored.calls[number - 1])["result"] = stored.keep(serialize(value))
    stored.write("years.calls")
    report = verify("years.R", "--source=recorded")
    (changed,) = [each for each in report.comparisons if f"(call {number}," in each["name"]]
    assert report.status == 1 and changed["verdict"] == "mismatch"


@pytest.mark.parametrize(("name", "said"), [("years.R", "another version of the script"), ("years.csv", "years.csv")])
def test_a_stored_run_does_not_stand_for_changed_files(verify, years, name, said):
    Path(name).write_text(Path(name).read_text() + "\n\n")
    report = verify(*RECORDED)
    assert report.status == 2 and said in report.said


def test_a_damaged_store_is_refused(verify, years):
    with zipfile.ZipFile("years.calls") as whole, zipfile.ZipFile("cut.calls", "w") as cut:
        for name in whole.namelist():
            cut.writestr(name, whole.read(name)[:-1] if name.startswith("values") else whole.read(name))
    with pytest.raises(FileFormatError, match="damaged"):
        stored_call("cut.calls", 1)
    Path("cut.calls").replace("years.calls")
    assert verify(*RECORDED).status == 2
    Path("years.calls").write_bytes(b"nothing")
    assert "is damaged" in verify(*RECORDED).said


def test_pairs_rules_and_skips_from_a_file(verify, years):
    port = years + "\nother = {'f': fit.fitted_curves()}\ncompleted = 0\nnoise = noise + 1e-6\n"
    plan = 'skip = ["line", "SelectK"]\n[pairs]\ncompleted = "other[\'f\']"\n[rules.noise]\natol = 1e-5\n'
    report = verify(*RECORDED, "--rules=plan.toml", "--skip=nothing", years_py=port, plan_toml=plan)
    assert report.status == 0 and report["completed"]["verdict"] == KNOWN and "atol=1e-05" in report["noise"]["reason"]
    assert "Skipped on request: SelectK, line." in report.said and "Nothing has the name of nothing" in report.said
    assert verify(*RECORDED).status == 1


@pytest.mark.parametrize(
    ("plan", "status", "said"),
    [
        ("[rules.odds.ratio]\nrtol = 0.1", 2, '[rules."odds.ratio"]'),
        ("[rules.noise]\nrtoll = 0.1", 2, "Did you mean 'rtol'"),
        ("pair = 1", 2, "Unknown section"),
        ("[rules.absent]\nrtol = 0.1", 1, "apply to no pair"),
        ("[rules.fit]\nrtol = 0.1", 1, "fixed tolerances"),
        ('[pairs]\nabsent = "fit"', 1, "Unknown R object"),
        ('[pairs]\nfit = "absent"', 1, "cannot evaluate"),
    ],
)
def test_a_mistaken_plan_is_no_pass(verify, years, plan, status, said):
    report = verify(*RECORDED, "--rules=plan.toml", plan_toml=plan)
    assert report.status == status and said in report.said


@pytest.mark.parametrize(
    ("ending", "said"),
    [
        ("1 / 0", "line 22: ZeroDivisionError"),
        ("raise SystemExit(3)", "exits with 3"),
        ("globals().clear()", "No object"),
    ],
)
def test_a_python_script_that_stops_or_shares_nothing_is_no_pass(verify, years, ending, said):
    report = verify(*RECORDED, years_py=years + ending)
    assert report.status == 1 and said in report.said and "<failure" in (report.folder / "parity.xml").read_text()
