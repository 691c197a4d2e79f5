"""The shipped cases on recordings, and proof that the comparison can fail."""

import dataclasses
import gzip
import json
import shutil

import numpy as np
import pytest

from pyfdagg.classifiers import forest, registry
from pyfdagg.errors import FileFormatError
from pyfdagg.pace import covariance, fit
from pyfdagg.parity.cases import INDEX, stored_cases
from pyfdagg.parity.catalogue import catalogue
from pyfdagg.parity.reference import SHIPPED, Reference
from pyfdagg.parity.suite import passed
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH, MISMATCH, NOT_RUN, Comparison, check

CASES = {case.name: case for case in stored_cases()}
EXPECTED = dict.fromkeys(
    ["PACE: bandwidth too small", "PACE: too many components", "bayesglm: wrong prior length"], BOTH_REFUSE
)
EXPECTED |= {
    f"PACE: {name}": KNOWN
    for name in (
        "defaults",
        "times in days",
        "calendar years",
        "Unix seconds",
        "regressed eigenvalues",
        "binned",
        "dense, BIC, no noise",
    )
}


def compare(name):
    return CASES[name].compare(Reference("recorded"))


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    result = compare(name)
    assert result.verdict == EXPECTED.get(name, MATCH), str(result)
    assert result.source == "recorded" and "R" in result.versions


def test_every_case_is_recorded_and_every_recording_is_used():
    assert list(CASES) == [case.name for case in catalogue()]
    reference = Reference("recorded")
    for case in CASES.values():
        case.compare(reference)
    assert reference.used == set(SHIPPED.glob("*.json.gz")) - {SHIPPED / INDEX}


def test_a_wrong_noise_variance_is_a_mismatch_at_that_stage(monkeypatch):
    right = covariance.smoothed_noise
    monkeypatch.setattr(covariance, "smoothed_noise", lambda *a: (right(*a)[0] * (1 + 1e-6), right(*a)[1]))
    result = compare("PACE: calendar years")
    assert (result.verdict, result.worst.stage) == (MISMATCH, "sigma2")
    assert not passed([result])


def test_wrong_scores_do_not_hide_behind_the_known_difference(monkeypatch):
    right = fit.conditional_scores
    monkeypatch.setattr(fit, "conditional_scores", lambda c, b, count, rank, *rest: right(c, b, count, count, *rest))
    result = compare("PACE: calendar years")
    assert (result.verdict, result.worst.stage) == (MISMATCH, "scores")


def test_a_wrong_classifier_is_a_mismatch(monkeypatch):
    right = registry._PLAIN["lda"]
    monkeypatch.setitem(
        registry._PLAIN, "lda", lambda data: dataclasses.replace(m := right(data), whiteners=m.whiteners * 1.001)
    )
    assert compare("lda, 2 classes").verdict == compare("bagged: scenario 1").verdict == MISMATCH


@pytest.mark.parametrize("mtry", [1, 3, 4])
def test_the_equivalence_test_rejects_a_wrong_mtry(monkeypatch, mtry):
    monkeypatch.setitem(registry._RANDOM, "rf", lambda data, seed: forest.fit_forest(data, seed, mtry=mtry))
    assert compare("rf, 2 classes").verdict == MISMATCH


def test_the_equivalence_test_rejects_too_few_trees(monkeypatch):
    monkeypatch.setitem(registry._RANDOM, "rf", lambda data, seed: forest.fit_forest(data, seed, n_trees=250))
    assert compare("rf, 2 classes").worst.stage == "spread"


def test_a_run_that_compared_nothing_fails(tmp_path):
    result = CASES["lda, 2 classes"].compare(Reference("recorded", tmp_path))
    assert result.verdict == NOT_RUN and "No recording" in result.reason
    assert not passed([result]) and not passed([]) and passed([result, Comparison("a", "b", MATCH)])


@pytest.mark.parametrize("ours", [[1.0, np.nan], [1.0, np.inf], [1.0], [1.0, 2.0000001]])
def test_a_check_sees_every_element(ours):
    assert check("x", ours, [1.0, 2.0], "estimate").verdict == MISMATCH


def test_a_large_error_within_its_bound_is_not_a_match():
    assert check("x", 1.1, 1.0, "estimate", bound=1.0).verdict == KNOWN
    assert check("x", 1 + 1e-6, 1.0, "estimate", bound=1e-5).verdict == MATCH


def test_damaged_and_newer_recordings_are_refused(tmp_path):
    shutil.copy(SHIPPED / INDEX, tmp_path)
    (tmp_path / INDEX).write_bytes((SHIPPED / INDEX).read_bytes()[:999])
    with pytest.raises(FileFormatError, match="damaged"):
        stored_cases(tmp_path)
    (tmp_path / INDEX).write_bytes(gzip.compress(json.dumps({"format": "pyfdagg-recording", "version": 2}).encode()))
    with pytest.raises(FileFormatError, match="version 2"):
        stored_cases(tmp_path)
