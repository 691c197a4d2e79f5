"""The limits of large models: each comes before the work, and says what to do."""

import numpy as np
import pandas as pd
import pytest

from benchmarks.records import STATES, health_records
from pyfdagg import BaggedFPCClassifier, FPCClassifier, _memory, bayesglm, read_cohort
from pyfdagg.classify.learners import forest, registry
from pyfdagg.classify.learners.base import Training
from pyfdagg.errors import PyfdaggWarning, SizeLimitError


def test_a_forest_is_the_same_when_it_is_grown_in_parts(monkeypatch):
    rng = np.random.default_rng(0)
    data = Training.of(rng.normal(size=(90, 4)), rng.integers(3, size=90))
    whole, error = forest.fit_forest(data, 5, 23), forest.out_of_bag_error(data, 5, 23, 2)
    monkeypatch.setattr(forest, "_ROOM", 1000)
    np.testing.assert_equal(vars(forest.fit_forest(data, 5, 23).trees), vars(whole.trees))
    assert forest.out_of_bag_error(data, 5, 23, 2) == error


def test_bagged_forests_of_many_curves_get_fewer_trees(scenario, monkeypatch):
    with pytest.warns(PyfdaggWarning, match="With 20,000 curves, a forest gets 60 trees"):
        assert forest.settings_within_limit({}, 20_000, 100) == {"n_trees": 60}
    assert forest.settings_within_limit({}, 16_000, 100) == {} == forest.settings_within_limit({}, 1_000_000, 1)
    monkeypatch.setattr(forest, "MAX_NODES", 4000)
    monkeypatch.setattr(forest, "_MODEST_NODES", 1200)
    model = BaggedFPCClassifier("rf", n_estimators=4, tune=False, random_state=0).fit(*scenario[:2])
    assert model.classifier_params_ == {"n_trees": 15}


def test_too_large_a_forest_is_refused_before_it_is_tuned(scenario, monkeypatch):
    monkeypatch.setattr(registry, "tune_forest", lambda *_: pytest.fail("It was tuned."))
    with pytest.raises(SizeLimitError, match='Use classifier_params={"n_trees": 10000000} or another'):
        FPCClassifier("rf", classifier_params={"n_trees": 10**8}).fit(*scenario[:2])


def test_a_covariate_may_be_the_state(tmp_path):
    health_records(600).to_csv(tmp_path / "records.csv", index=False)
    X, y = read_cohort(tmp_path / "records.csv", values="value", covariates="state")
    assert X.covariates["state"].nunique() == STATES
    assert FPCClassifier(select=False).fit(X, y).score(X, y) > 0.65


def test_a_design_that_memory_cannot_hold_is_refused_before_it_is_built(monkeypatch):
    rows = np.arange(1_000_000)
    monkeypatch.setattr(_memory, "memory_limit", lambda: 16e9)
    with pytest.raises(SizeLimitError, match="1,000,000 rows and 1,000 coefficients.* 28.0 GB.* Merge rare levels"):
        bayesglm("y ~ g", pd.DataFrame({"y": rows % 2, "g": pd.Categorical(rows % 1000)}), family="binomial")
