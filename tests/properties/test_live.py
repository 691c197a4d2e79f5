"""Generated inputs against live R. With PYFDAGG_ERROR_LOG set, every comparison is appended to that file."""

import json
import os

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyfdagg.parity.cases import Case
from pyfdagg.parity.reference import Reference
from pyfdagg.parity.verdicts import BOTH_REFUSE, KNOWN, MATCH
from pyfdagg.report.parity_json import as_record
from pyfdagg.testing import strategies


def examples(factor):
    return settings(max_examples=int(settings().max_examples * factor))


def holds(component, **inputs):
    result = Case(inputs.get("classifier", component), component, inputs).compare(Reference("live"))
    if log := os.environ.get("PYFDAGG_ERROR_LOG"):
        with open(log, "a") as stream:
            stream.write(json.dumps(as_record(result)) + "\n")
    assert result.verdict in (MATCH, KNOWN, BOTH_REFUSE), str(result)


@pytest.mark.r("fdapace")
@given(strategies.pace_problems())
def test_pace(problem):
    holds("pace", **vars(problem), stock=False)


@pytest.mark.r("arm")
@examples(5)
@given(strategies.glm_problems())
def test_bayesglm(problem):
    holds("bayesglm", **vars(problem), new=problem.data.iloc[:6])


@pytest.mark.r("MASS", "e1071")
@pytest.mark.parametrize("name", ["logit", "lda", "qda", "naive_bayes"])
@given(problem=strategies.score_problems())
def test_classifier(name, problem):
    holds("classifier", classifier=name, **vars(problem))


@pytest.mark.r("gbm")
@given(strategies.score_problems(), st.integers(1, 4), st.integers(1, 10), st.sampled_from([0.01, 0.1]))
def test_boosting_without_subsampling(problem, depth, node_size, shrinkage):
    chosen = {"subsample": 1, "n_trees": 30, "depth": depth, "node_size": node_size, "shrinkage": shrinkage}
    holds("classifier", classifier="gbm", **vars(problem), settings=chosen)


@pytest.mark.r("fdapace", "arm", "MASS", "e1071")
@examples(0.1)
@given(
    strategies.labelled_curves(min_size=40, max_size=55),
    st.sampled_from(["logit", "lda", "qda", "naive_bayes"]),
    st.integers(0, 999),
)
def test_pipeline(data, name, seed):
    X, y = data
    n = len(X) - 6
    inputs = {"curves": X[:n], "codes": y[:n], "new": X[n:], "learners": {name: {}}, "options": {"nRegGrid": 21}}
    holds("pipeline", **inputs, resamples=np.random.default_rng(seed).integers(n, size=(4, n)), stock=False)


@pytest.mark.r
@given(st.integers(-(2**31) + 1, 2**31 - 1), st.sampled_from([1, 2, 7, 64, 65, 1000, 70000]), st.integers(1, 50))
def test_random_stream(seed, n, size):
    holds("random", seed=seed, n=min(n, 1000) if seed % 8 else n, size=size)
