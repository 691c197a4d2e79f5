"""R code from files, and what a recording answers for."""

import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from pyfdagg import PACE, BaggedFPCClassifier, bridge
from pyfdagg.errors import FileFormatError, RError, StaleRecordingWarning
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.reference import Reference
from pyfdagg.testing import RFile, Rules, assert_parity, compare
from tests.data.recorded_calls import CALLS_OF_FORMAT_1, CALLS_OF_FORMAT_2

DATA = Path(__file__).parents[1] / "data"
live = pytest.mark.r


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "code").mkdir()
    (tmp_path / "code" / "main.R").write_text('source("helper.R")\nscaled <- function(x) x * unit()\n')
    (tmp_path / "code" / "helper.R").write_text("unit <- function() 2 # é\n", encoding="utf-8")
    return tmp_path


def doubled(folder, source, r=None):
    r = r or RFile(folder / "code" / "main.R", "scaled")
    return compare(lambda x: 2 * x, 3, r=r, recording=folder / "answers", source=source)


@live
@pytest.mark.parametrize("name", ["main.R", "helper.R"])
def test_an_edit_is_noticed_without_r(folder, name):
    assert [doubled(folder, source).verdict for source in ("auto", "recorded")] == ["match", "match"]
    with open(folder / "code" / name, "a") as file:
        file.write("unit <- function() 3\n")
    result = doubled(folder, "recorded")
    assert result.verdict == "not run" and "this version of the R code" in result.reason
    assert doubled(folder, "auto").verdict == "mismatch"


@live
def test_a_file_that_the_code_sources_counts_too(folder, monkeypatch):
    monkeypatch.chdir(folder)
    code = 'function(x) { source("code/helper.R", local = TRUE); x * unit() }'
    assert [doubled(folder, source, code).verdict for source in ("auto", "recorded")] == ["match", "match"]
    (folder / "code" / "helper.R").write_text("unit <- function() 3\n")
    assert doubled(folder, "recorded", code).verdict == "not run"


@live
def test_another_folder_and_windows_line_endings_are_no_edit(folder, tmp_path_factory):
    doubled(folder, "auto")
    moved = Path(shutil.copytree(folder, tmp_path_factory.mktemp("moved") / "project"))
    for file in (moved / "code").iterdir():
        file.write_bytes(b"\xef\xbb\xbf" + file.read_bytes().replace(b"\n", b"\r\n"))
    assert [doubled(moved, source).verdict for source in ("recorded", "live")] == ["match", "match"]


@live
def test_a_file_that_cannot_be_tracked_or_run_is_an_error(folder):
    main = folder / "code" / "main.R"
    main.write_text('source(paste0("helper", ".R"))\nfunction(x) x * unit()\n')
    assert "list it in RFile" in doubled(folder, "auto", main).reason
    assert not (folder / "answers").exists()
    assert doubled(folder, "auto", RFile([folder / "code" / "helper.R", main])).verdict == "match"
    main.write_text("scaled <- function(x) {\n")
    assert "main.R:2:0" in doubled(folder, "auto").reason
    main.write_bytes(b"# ok\n# \xe9\n")
    with pytest.raises(ValueError, match="Line 2 of .*main.R is not UTF-8"):
        doubled(folder, "auto")
    with pytest.raises(FileNotFoundError, match="absent.R"):
        doubled(folder, "auto", RFile(folder / "absent.R", "f"))


@live("MASS")
def test_a_file_leaves_nothing_behind_and_its_packages_are_named(tmp_path):
    (tmp_path / "f.R").write_text(
        "library(MASS)\noptions(digits = 3)\nf <- function() ginv(2)\ng <- function() absent::g()"
    )
    assert "MASS" in assert_parity(lambda: 0.5, r=RFile(tmp_path / "f.R", "f")).versions
    assert bridge.call("getOption", "digits") == 7
    with pytest.raises(RError, match="not found"):
        bridge.call("ginv", 2)


@live
def test_inputs_that_differ_only_in_names_or_type_have_recordings_of_their_own(tmp_path):
    inputs = [[1, 2], pd.Series({"a": 1, "b": 2}), pd.Series({"b": 1, "a": 2}), bridge.integers([1, 2])]
    for value in inputs:
        assert_parity(len, value, r="length", recording=tmp_path)
    assert len(list(tmp_path.iterdir())) == len(inputs)


@pytest.fixture
def drifting(tmp_path):
    """A comparison whose R side gives whatever was last set, and which has been recorded."""

    def run(code, ours=(1000, 1e-9), **settings):
        bridge.call(f"function() assign('drifting', function() {code}, globalenv())")
        return assert_parity(lambda: ours, r="function() drifting()", recording=tmp_path, **settings)

    assert run("c(1000, 1e-9)").recording == "absent"
    return run


@live
@pytest.mark.filterwarnings("error::pyfdagg.errors.StaleRecordingWarning")
def test_a_contradiction_is_told_until_it_is_recorded_anew(drifting):
    assert drifting("c(1000, 1e-9)").recording == "current"
    for source in ("auto", "auto", "live"):
        with pytest.warns(StaleRecordingWarning, match=r"(?s)contradicts.*\[2\]: the recording 1e-09, live R 1e-07"):
            result = drifting("c(1000, 1e-7)", (1000, 1e-7), source=source)
        assert (result.verdict, result.recording) == ("match", "stale") and "contradicts" in str(result)
    assert drifting("c(1000, 1e-7)", (1000, 1e-7)).recording == "current"


@live
def test_a_contradiction_fails_when_strict_and_is_judged_by_the_callers_rules(drifting):
    with pytest.raises(AssertionError, match="contradicts the recording"):
        drifting("c(1000.01, 1e-9)", (1000.01, 1e-9), strict=True)
    assert drifting("c(1000.01, 1e-9)", rules=Rules(rtol=1e-3), strict=True).recording == "current"
    with pytest.warns(StaleRecordingWarning, match="live R refuses"), pytest.raises(AssertionError):
        drifting("stop('no')")


@live
def test_a_damaged_recording_is_named_and_can_be_replaced(drifting, tmp_path):
    next(tmp_path.iterdir()).write_bytes(b"\x1f\x8b")
    with pytest.raises(FileFormatError, match="damaged"):
        drifting("c(1000, 1e-9)")
    assert [drifting("c(1000, 1e-9)", source=source).source for source in ("live", "recorded")] == ["live", "recorded"]


@pytest.mark.parametrize("name", CALLS_OF_FORMAT_1)
def test_recordings_of_format_1_answer_their_calls(name):
    function, arguments, code = CALLS_OF_FORMAT_1[name]
    result = assert_parity(function, *arguments, r=code, recording=DATA / "function_recordings_v1", source="recorded")
    assert result.verdict == "both refuse" or "format 1" in result.reason


@live
@pytest.mark.parametrize("name", CALLS_OF_FORMAT_1)
def test_live_r_agrees_with_format_1_and_leaves_it_as_it_is(name, tmp_path):
    function, arguments, code = CALLS_OF_FORMAT_1[name]
    folder = shutil.copytree(DATA / "function_recordings_v1", tmp_path / "copy")
    before = set(folder.iterdir())
    result = compare(function, *arguments, r=code, recording=folder)
    assert set(folder.iterdir()) == before
    if name == "a list with code":  # its line fits exactly, so what is left over is the rounding of R's BLAS
        assert result.recording == "current" or re.match(r"\W*(residuals|effects)", result.contradiction)
    else:
        assert result.recording == "current"


def test_format_1_excuses_no_wrong_answer():
    replay = {"recording": DATA / "function_recordings_v1", "source": "recorded"}
    _, arguments, code = CALLS_OF_FORMAT_1["a duration"]
    assert compare(lambda: pd.Timedelta(days=2), r=code, **replay).verdict == "unjudged"
    assert compare(lambda: 1 / 0, r="function( 1", **replay).verdict == "mismatch"
    _, arguments, code = CALLS_OF_FORMAT_1["a vector with names"]
    assert compare(lambda x: pd.Series({"hi": 1, "lo": 8}), *arguments, r=code, **replay).verdict == "mismatch"
    assert compare(np.ptp, bridge.integers(arguments[0]), r=code, **replay).verdict == "not run"


@pytest.mark.parametrize("name", CALLS_OF_FORMAT_2)
def test_recordings_of_format_2_answer_their_calls(name):
    function, arguments, code = CALLS_OF_FORMAT_2[name]
    assert_parity(function, *arguments, r=code, recording=DATA / "recordings_v2", source="recorded", strict=True)


def test_a_recording_of_the_papers_calibration_still_answers(monkeypatch):
    def without_the_monotone_rule(answer):
        names = answer.exact.entries()["probabilities"].entries()["lda"].attributes["names"].data
        names[:] = [name.replace("monotone", "unknown") for name in names]
        return answer

    (unit,) = (case.unit for case in stored_cases() if case.name == "bagged: no signal")
    model = BaggedFPCClassifier(n_estimators=4, pace=PACE(n_grid=21, new_times="exact"), random_state=0)
    inputs = {"X": unit.curves, "y": unit.codes, "new": unit.new, "source": "recorded"}
    assert "lda monotone_oob" in [check.stage for check in assert_parity(model, **inputs).checks]
    ask = Reference.ask
    monkeypatch.setattr(Reference, "ask", lambda *arguments: without_the_monotone_rule(ask(*arguments)))
    assert "judged with monotone=False" in assert_parity(model, **inputs).reason
