"""The shipped cases on recordings, and proof that the comparison can fail."""

import dataclasses
import gzip
import json
import re
import shutil
from collections import Counter

import numpy as np
import pytest

from pyfdagg import PACE
from pyfdagg.classify.learners import forest, registry
from pyfdagg.errors import FileFormatError
from pyfdagg.fda.pace import covariance, fit
from pyfdagg.glm.results import BayesGLMResults
from pyfdagg.numerics import scores
from pyfdagg.parity.cases import INDEX, Case, catalogue, digests_of_r_code, recorded_with, stored_cases
from pyfdagg.parity.components.bayesglm.draws import differs_only_in_draws
from pyfdagg.parity.reference import SHIPPED, Reference
from pyfdagg.parity.rules import Rules
from pyfdagg.parity.suite import passed
from pyfdagg.parity.verdicts import (
    BOTH_REFUSE,
    KNOWN,
    MATCH,
    MISMATCH,
    NOT_RUN,
    OWN_CODE,
    PATCHED,
    UNCHANGED,
    UNJUDGED,
    Comparison,
)
from pyfdagg.report.outcome import Outcome
from pyfdagg.report.parity_json import as_document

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
        "tied eigenvalues",
        "singular covariances",
        "more components allowed than curves",
        "BIC on a trimmed range",
        "curves emptied by trimming",
    )
}
EXPECTED |= {
    f"bayesglm: {name}": KNOWN
    for name in (
        "missing values, an unused level",
        "rows of weight 0",
        "an offset, and a prior for each",
        "breaks from the data",
    )
}
EXPECTED |= dict.fromkeys(
    [
        "linear discriminants, tiny units",
        "qda, a class of four",
        "naive_bayes, a class of one",
        "gbm, 40 rows",
        "bagged: a rare class",
        "predict: single visits",
        "fitted, with bands: a fit with a fixed K",
        "Lwls1D: one point in a window",
        "Lwls2D: weights of 0",
        "ConvertSupport: Unix seconds",
        "GetCrCovYX: a search in days",
        "FClust: starts that lead elsewhere",
        "MakeGPFunctionalData: one component",
        "CreateBasis: Legendre of high degree",
    ],
    KNOWN,
)
EXPECTED["Lwls2D: a bandwidth too small"] = BOTH_REFUSE


def compare(name):
    return CASES[name].compare(Reference("recorded"))


@pytest.mark.parametrize("name", CASES)
def test_case(name):
    result = compare(name)
    verdict = MATCH if differs_only_in_draws(result) else result.verdict  # which LAPACK decides
    assert verdict == EXPECTED.get(name, MATCH), str(result)
    assert not result.doubts and (result.compared > 0) == bool(result.checks)
    assert result.source == "recorded" and "R" in result.versions


def test_every_case_is_recorded_and_every_recording_is_used():
    assert list(CASES) == [case.name for case in catalogue()]
    reference = Reference("recorded")
    for case in CASES.values():
        case.compare(reference)
    assert reference.used == set(SHIPPED.glob("*.json.gz")) - {SHIPPED / INDEX}


def test_the_recordings_were_made_with_the_r_code_as_it_is():
    """Without fdapace nothing else would notice a wrong edit. After a right one, run `make record`."""
    assert recorded_with() == digests_of_r_code()


def test_an_edit_of_the_r_code_changes_its_digest_and_a_change_of_line_ends_does_not(tmp_path):
    shutil.copytree(SHIPPED.parent, tmp_path / "code", ignore=shutil.ignore_patterns("recorded"))
    pace, ports = tmp_path / "code" / "pace.R", tmp_path / "code" / "ports.R"
    pace.write_bytes(pace.read_bytes().replace(b"\n", b"\r\n"))
    ports.write_text(ports.read_text().replace("anyNA", "is.null"))
    edited, right = digests_of_r_code(tmp_path / "code"), digests_of_r_code()
    assert [name for name in right if edited[name] != right[name]] == ["ports.R"]


def test_totals_keep_the_kinds_of_reference_apart():
    expected = {
        "PACE: dense": UNCHANGED,
        "PACE: calendar years": PATCHED,
        "Lwls1D: one point in a window": OWN_CODE,
        "Lwls2D: weights of 0": PATCHED,
        "qda, a class of four": OWN_CODE,
        "lda, 2 classes": UNCHANGED,
        next(name for name, case in CASES.items() if case.component == "cohort"): OWN_CODE,
    }
    outcome = Outcome([compare(name) for name in expected])
    assert [result.reference for result in outcome.results] == list(expected.values())
    assert "By reference: unchanged package, 2; patched package, 2; this project's own R code, 3." in outcome.headline
    rows = {tuple(row[:2]): row[2:] for row in outcome.overview()[1]}
    assert rows["PACE", UNCHANGED] == ["1", "0", "0"] and rows["PACE", PATCHED] == ["0", "1", "0"]
    assert as_document(outcome)["by_reference"][OWN_CODE][KNOWN] == 2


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


@pytest.mark.parametrize(
    "name", ["linear discriminants, tiny units", "qda, a class of four", "naive_bayes, a class of one", "gbm, 40 rows"]
)
def test_swapped_classes_fail_where_r_refuses(monkeypatch, name):
    right = registry.Learner.fit

    def swapped(learner, data, seed):
        return right(learner, dataclasses.replace(data, codes=np.array([1, 0, 2])[data.codes]), seed)

    monkeypatch.setattr(registry.Learner, "fit", swapped)
    assert compare(name).verdict == MISMATCH


def test_a_refusal_of_rs_is_unjudged_when_no_recording_sets_it_aside(tmp_path):
    case = CASES["qda, a class of four"]
    first = Reference("recorded")
    first.ask(case.unit.request())
    shutil.copy(*first.used, tmp_path)
    result = case.compare(Reference("recorded", tmp_path))
    assert result.verdict == UNJUDGED and "record again" in result.reason
    assert not passed([result]) and passed([result], Rules(allow_unjudged=True))


@pytest.mark.parametrize("mirror", [[-1, -1, -1, -1], [1, 1, -1, 1]])
def test_mirrored_draws_are_a_mismatch(monkeypatch, mirror):
    right = BayesGLMResults.sim

    def mirrored(fit, *args):
        draws, axes = right(fit, *args), np.linalg.eigh(fit.cov_params())[1]
        steps = (draws.coef - fit.params).to_numpy() @ (axes * mirror) @ axes.T
        return dataclasses.replace(draws, coef=draws.coef * 0 + fit.params + steps)

    monkeypatch.setattr(BayesGLMResults, "sim", mirrored)
    result = compare("bayesglm: logit")
    assert (result.verdict, result.worst.stage) == (MISMATCH, "draws")


def test_a_fault_in_the_shared_code_is_seen_through_tied_eigenvalues(monkeypatch):
    right = scores._solve_all

    def scaled(*args):
        found, singular = right(*args)
        return dataclasses.replace(found, values=found.values * 1.001), singular

    monkeypatch.setattr(scores, "_solve_all", scaled)
    result = compare("PACE: tied eigenvalues")
    assert (result.verdict, result.worst.stage) == (MISMATCH, "scores")


def test_signs_that_rounding_decides_are_aligned_and_said_so():
    class Flipped(PACE):
        def fit(self, X):
            super().fit(X)
            self.eigenfunctions_, self.scores_ = -self.eigenfunctions_, -self.scores_
            model = self._fitted.model
            basis = dataclasses.replace(model.basis, functions=-model.basis.functions)
            return self._adopt(dataclasses.replace(self._fitted, model=dataclasses.replace(model, basis=basis)))

    def with_subject(name, subject):
        return Case(name, dataclasses.replace(CASES[name].unit, subject=subject)).compare(Reference("recorded"))

    both = [with_subject("PACE: centred curves", subject) for subject in (PACE(), Flipped())]
    assert [result.verdict for result in both] == [MATCH, MATCH]
    assert any("Signs were aligned" in result.reason for result in both)
    assert with_subject("PACE: dense", Flipped()).worst.stage == "eigenfunctions"


def test_the_provenance_names_the_replaced_helpers():
    assert "replaced: fdapace:::interp2lin, fdapace:::GetLogLik" in compare("PACE: BIC on a trimmed range").provenance
    assert "replaced" not in compare("bayesglm: logit").provenance


def test_damaged_and_newer_recordings_are_refused(tmp_path):
    shutil.copy(SHIPPED / INDEX, tmp_path)
    (tmp_path / INDEX).write_bytes((SHIPPED / INDEX).read_bytes()[:999])
    with pytest.raises(FileFormatError, match="damaged"):
        stored_cases(tmp_path)
    (tmp_path / INDEX).write_bytes(gzip.compress(json.dumps({"format": "pyfdagg-recording", "version": 3}).encode()))
    with pytest.raises(FileFormatError, match="version 3"):
        stored_cases(tmp_path)


def test_no_two_files_of_r_define_the_same_name():
    """They are read into one environment, where the later one would win in silence."""
    texts = [path.read_text() for path in SHIPPED.parent.glob("*.R")]
    names = Counter(name for text in texts for name in re.findall(r"^([\w.]+) <- ", text, re.MULTILINE))
    assert names and [name for name, count in names.items() if count > 1] == []
