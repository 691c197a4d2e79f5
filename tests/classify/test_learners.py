import numpy as np
import pytest

from pyfdagg.classify.learners.base import Training
from pyfdagg.classify.learners.boosting import tune_boosting
from pyfdagg.classify.learners.forest import fit_forest, tune_forest
from pyfdagg.classify.learners.registry import CLASSIFIERS, Learner

RNG = np.random.default_rng(0)
CODES = np.arange(60) % 2
X = RNG.normal(size=(60, 3)) + 4 * CODES[:, None]
AWKWARD = {
    "a constant score": (np.c_[X, np.ones(60)], CODES),
    "collinear scores": (np.c_[X, 2 * X[:, 0]], CODES),
    "a class of one": (X, np.r_[CODES[:-1], 2]),
    "no spread within classes": (np.c_[CODES * 1.0], CODES),
    "tiny scores": (X * 1e-9, CODES),
}


@pytest.mark.parametrize("name", CLASSIFIERS)
@pytest.mark.parametrize("problem", AWKWARD)
def test_awkward_scores_are_still_classified(name, problem):
    x, codes = AWKWARD[problem]
    data = Training.of(x, codes)
    found = Learner.checked(name).tuned(data, 0).fit(data, 0).probabilities(x)
    assert np.allclose(found.sum(axis=1), 1) and np.mean(found.argmax(axis=1) == codes) > 0.9


@pytest.mark.parametrize("name", CLASSIFIERS)
def test_identical_rows_give_the_class_shares(name):
    codes = np.r_[np.zeros(30, int), np.ones(10, int)]
    found = Learner.checked(name).fit(Training.of(np.ones((40, 2)), codes), 0).probabilities(np.ones((1, 2)))
    assert found[0, 0] > 0.6


def test_a_forest_splits_between_neighbouring_floats():
    x = np.c_[np.where(CODES, np.nextafter(1.0, 2), 1.0)]
    assert np.array_equal(fit_forest(Training.of(x, CODES), 0).probabilities(x)[:, 1], CODES)


def test_tuning_follows_the_problem():
    x = RNG.normal(size=(300, 9))
    assert tune_forest(Training.of(x, (x[:, 0] + x[:, 1] > 0) * 1), 0)["mtry"] >= 3
    assert tune_boosting(Training.of(x[:, :2], (x[:, 0] * x[:, 1] > 0) * 1), 0)["depth"] > 1
    noise = tune_boosting(Training.of(x, np.arange(300) % 2), 0, node_size=7)
    assert (noise["n_trees"], noise["shrinkage"], noise["node_size"]) == (50, 0.05, 7)


def test_unknown_names_are_errors():
    with pytest.raises(ValueError, match="Did you mean 'naive_bayes'"):
        Learner.checked("naivebayes")
    with pytest.raises(ValueError, match="Did you mean 'n_trees'"):
        Learner.checked("rf", {"ntree": 5})
