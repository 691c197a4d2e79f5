"""The shipped cases against live R, which also shows that their recordings are current."""

import dataclasses

import numpy as np
import pytest

from pyfdagg.bridge.messages import Request
from pyfdagg.bridge.session import run
from pyfdagg.classify.learners.base import Training
from pyfdagg.classify.learners.forest import tune_forest
from pyfdagg.parity import recordings
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.components.ports import PortComponent
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH
from pyfdagg.rlang.values.from_python import from_python
from pyfdagg.rlang.values.value import Kind, RValue, strings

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
