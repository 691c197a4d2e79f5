"""The shipped cases against live R, which also shows that their recordings are current."""

import numpy as np
import pytest

from pyfdagg import bridge
from pyfdagg.bridge.messages import Request
from pyfdagg.bridge.session import run
from pyfdagg.classifiers.base import Training
from pyfdagg.classifiers.forest import tune_forest
from pyfdagg.glm.design import Design
from pyfdagg.glm.expressions import evaluate, parse
from pyfdagg.glm.terms import expand
from pyfdagg.parity.cases import stored_cases
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH
from tests.support import assert_agrees

CASES = {case.name: case for case in stored_cases()}


def needs(case):
    of_fdapace = case.component in ("pace", "bands", "pipeline")
    return pytest.mark.r("arm", "MASS", "e1071", "randomForest", "gbm", "nlme", *["fdapace"] * of_fdapace)


@pytest.mark.parametrize("name", [pytest.param(name, marks=needs(case)) for name, case in CASES.items()])
def test_case(name):
    result = CASES[name].compare(Reference("live"))
    assert result.verdict in (MATCH, KNOWN, BOTH_REFUSE), str(result)
    assert (result.source, result.recording) == ("live", "current")


@pytest.mark.r("randomForest")
def test_mtry_is_tuned_as_often_to_each_value_as_by_tunerf():
    x, codes = (CASES["rf, 2 classes"].inputs[name] for name in ("x", "codes"))
    theirs = run(Request.of("run_tune_forest", ["randomForest"], 1, repeats=300, x=x, codes=codes))
    ours = np.array([tune_forest(Training.of(x, codes), 10 * seed)["mtry"] for seed in range(300)])
    for mtry in (1, 2, 4):  # within four standard errors of a difference of shares
        assert abs(np.mean(ours == mtry) - np.mean(theirs == mtry)) < 4 * np.sqrt(0.5 / 300)


@pytest.mark.r
@pytest.mark.parametrize(
    "right",
    [
        *(
            "a * b * g",
            "(a + g + dose)^2",
            "(a + b + w + flag)^3",
            "g:dose",
            "0 + a:g + dose",
            "g:dose - 1",
            "g/a",
            "a %in% g + b",
        ),
        *(
            "a * g - a",
            "factor(flag) + relevel(g, ref = 'y')",
            "I(a > 0) + I(g == 'x'):b",
            "log(w + 1) + I(-a^2/2) + scale(b)",
        ),
        *("poly(a, 3) * g", "poly(b, 2, raw = TRUE)", "a + a + b:a + a:b", "pmin(a, 0.5) + ordered(flag)", "1", "."),
    ],
)
def test_design_matrices_and_names_are_rs(right):
    data = CASES["bayesglm: logit"].inputs["data"][["y", "a", "b", "g", "dose", "flag", "w"]].astype({"g": "category"})
    code = (
        "function(f, d) { x <- model.matrix(terms(as.formula(f), data = d, keep.order = TRUE), d); list(x = x[, , "
        "drop = FALSE], names = as.list(colnames(x))) }"
    )
    theirs, terms = bridge.call(code, f"y ~ {right}", data), expand(parse(f"y ~ {right}"), data.columns)
    values = [evaluate(node, data, {}) for node in terms.variables]
    x, names = Design.learn(terms, values, {}, True).matrix(values, len(data))
    assert names == theirs["names"]
    assert_agrees("design", x, theirs["x"])
