"""The shipped cases against live R, which also shows that their recordings are current."""

import collections
import dataclasses

import numpy as np
import pandas as pd
import pytest

from pyfdagg import PACE, Curves
from pyfdagg.bridge.glm import RBayesGLMResults
from pyfdagg.bridge.messages import Request
from pyfdagg.bridge.session import run
from pyfdagg.classify.learners.base import Training
from pyfdagg.classify.learners.forest import tune_forest
from pyfdagg.datasets import make_scenario
from pyfdagg.parity import recordings
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.components.ports import PortComponent
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH, MISMATCH
from pyfdagg.rlang.values.from_python import from_python
from pyfdagg.rlang.values.value import Kind, RValue, strings
from pyfdagg.testing import compare

CASES = {case.name: case for case in stored_cases()}


def needs(case):
    of_fdapace = case.component in ("pace", "bands", "pipeline", "cohort") or isinstance(case.unit, PortComponent)
    return pytest.mark.r("arm", "MASS", "e1071", "randomForest", "gbm", "nlme", *(["fdapace"] if of_fdapace else []))


@pytest.mark.parametrize("name", [pytest.param(name, marks=needs(case)) for name, case in CASES.items()])
def test_case(name):
    result = CASES[name].compare(Reference("live"))
    assert result.verdict in (MATCH, KNOWN, BOTH_REFUSE), str(result)
    assert (result.source, result.recording) == ("live", "current"), result.contradiction


@pytest.mark.r("arm")
@pytest.mark.parametrize("rewrites", [False, True])
@pytest.mark.parametrize(("entry", "state"), [("params", "stale"), ("an entry that is not judged", "current")])
def test_a_recording_is_stale_only_if_the_judge_tells_it_from_the_live_answer(entry, state, rewrites, tmp_path):
    case = next(case for case in CASES.values() if case.component == "bayesglm")
    request = case.unit.request()
    answer = Reference("live").ask(request)
    altered = {**answer.exact.entries(), entry: from_python(answer.value["params"] * (1 + 1e-4))}
    exact = RValue(Kind.LIST, list(altered.values()), {"names": strings(altered)})
    recordings.write(recordings.path_for(request, tmp_path), request, dataclasses.replace(answer, exact=exact))
    result = case.compare(Reference("live", tmp_path, record=rewrites))
    assert (result.verdict, result.recording) == (MATCH, state)
    assert ("First stage to diverge" in result.contradiction) == (state == "stale")


@pytest.mark.r("randomForest")
def test_mtry_is_tuned_as_often_to_each_value_as_by_tunerf():
    x, codes = (CASES["rf, 2 classes"].inputs[name] for name in ("x", "codes"))
    theirs = run(Request.of("run_tune_forest", ["randomForest"], 1, repeats=300, x=x, codes=codes))
    ours = np.array([tune_forest(Training.of(x, codes), 10 * seed)["mtry"] for seed in range(300)])
    for mtry in (1, 2, 4):  # within four standard errors of a difference of shares
        assert abs(np.mean(ours == mtry) - np.mean(theirs == mtry)) < 4 * np.sqrt(0.5 / 300)


ON_A_LATTICE = {"kernel": "epan", "numBins": 12, "nRegGrid": 12, "methodBwCov": "GMeanAndGCV", "userBwMu": 3}


@pytest.mark.r("fdapace")
@pytest.mark.parametrize(("seed", "is_binned", "verdict"), [(8, True, MATCH), (0, False, KNOWN)])
def test_the_narrowest_bandwidth_of_a_search_on_a_lattice(seed, is_binned, verdict):
    options = ON_A_LATTICE | {"useBinnedCov": is_binned, "methodSelectK": 1}
    assert compare(PACE, make_scenario(1, 20, random_state=seed)[0], options=options).verdict == verdict


def test_a_window_with_all_its_pairs_on_the_edge_does_not_widen_the_bandwidth():
    fit = PACE.from_r_options(ON_A_LATTICE).fit(make_scenario(1, 20, random_state=8)[0])
    assert fit.bw_cov_ == pytest.approx(2.499212156)  # fdapace's


@pytest.mark.r("fdapace")
def test_missing_scores_do_not_match_a_refusal_of_predict():
    class GivesUp(PACE):
        def transform(self, X):
            return np.where(X.times.max() > 11, np.nan, super().transform(X))

    X, beyond = make_scenario(5, 25, random_state=0)[0], Curves.from_lists([[5, 12]], [[9, 8]])
    assert compare(PACE, X, new=beyond).verdict == MATCH
    result = compare(GivesUp, X, new=beyond)
    assert result.verdict == MISMATCH and "new_scores" in result.reason


def test_a_coefficient_that_arm_leaves_na_has_no_standard_error():
    found = collections.defaultdict(float, names=["a", "b", "c"], rows=[0], params=[1.0, np.nan, 3.0])
    fit = RBayesGLMResults(found | {"bse": [2.0, 3.0], "covariance": np.diag([4.0, 9.0])}, pd.DataFrame({"y": [1]}), [])
    assert np.array_equal(fit.bse, [2, np.nan, 3], equal_nan=True) and fit.cov_params().loc["c", "c"] == 9
