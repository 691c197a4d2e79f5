import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.base import clone
from sklearn.discriminant_analysis import QuadraticDiscriminantAnalysis
from sklearn.ensemble import ExtraTreesClassifier
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.svm import LinearSVC

from pyfdagg import PACE, BaggedFPCClassifier, Curves, FPCClassifier, bayesglm
from pyfdagg.classify.ensemble.aggregation import AGGREGATIONS, TrainingRecord
from pyfdagg.classify.learners.registry import CLASSIFIERS
from pyfdagg.datasets import load_growth
from pyfdagg.errors import PyfdaggWarning
from tests.support import assert_agrees


def bagged(*args, **params):
    return BaggedFPCClassifier(*args, **{"n_estimators": 12, "random_state": 0, **params})


@pytest.mark.parametrize("classifier", [*CLASSIFIERS, ExtraTreesClassifier(10), LinearSVC()], ids=str)
def test_one_seed_gives_one_good_result_at_any_n_jobs(scenario, classifier):
    X, y, new, truth = scenario
    first, second = (bagged(classifier, n_jobs=jobs).fit(X, y) for jobs in (None, 2))
    assert np.array_equal(first.predict_proba(new), pickle.loads(pickle.dumps(second)).predict_proba(new))
    assert first.score(new, truth) > 0.75


def test_members_are_refitted_on_their_resamples(scenario):
    X, y, new, _ = scenario
    model = bagged(aggregation="mean", n_estimators=3).fit(X, y)
    each = [FPCClassifier().fit(X[rows], y[rows]).predict_proba(new) for rows in model.resamples_]
    assert_agrees("mean", model.predict_proba(new), np.mean(each, axis=0))


def test_the_calibrator_is_bayesglm_on_out_of_bag_predictions(scenario):
    X, y, _, _ = scenario
    model = bagged().fit(X, y)
    expected = bayesglm("y ~ p", {"y": y, "p": model.oob_probabilities_[:, 1]}, "binomial").params
    assert_agrees("calibration", model.calibration_coef_[0], expected)


def test_vote_weights():
    def weights(*errors):
        return TrainingRecord(None, None, None, np.array(errors)).vote_weights().tolist()

    assert weights(0.5, 0.25, 0.0) == [2, 4, 4] and weights(0.0, 0.0) == [1, 1] and weights(0.5, np.nan) == [2, 2]


@pytest.mark.parametrize("names", [("no", "yes"), (False, True), (-3, 7), (0.5, 1.5), (1, "a")])
def test_any_label_type(scenario, names):
    X, y, new, _ = scenario
    labels = [names[k] for k in y]
    expected = [names[k] for k in bagged().fit(X, y).predict(new)]
    assert bagged().fit(X, labels).predict(new).tolist() == expected
    assert bagged().fit(X, pd.Series(labels, range(5, 85), dtype="category")).predict(new).tolist() == expected


@pytest.mark.parametrize("aggregation", AGGREGATIONS)
@pytest.mark.parametrize("classifier", ["logit", "qda", "rf", "gbm"])
def test_a_rare_middle_class_keeps_the_columns_aligned(scenario, classifier, aggregation):
    X, y, new, truth = scenario
    labels = np.r_[1, 2 * y[1:]]
    model = bagged(classifier, aggregation=aggregation, tune=False).fit(X, labels)
    found, lacking = model.predict_proba(new), sum(0 not in rows for rows in model.resamples_)
    assert model.resample_counts_["missing_class"] == lacking > 0
    assert model.resample_counts_["singular_covariance"] == (12 - lacking) * (classifier == "qda")
    assert np.allclose(found.sum(axis=1), 1) and found[:, 1].mean() < 0.1 and model.score(new, 2 * truth) > 0.7


def test_resamples_of_one_class_or_that_fail_are_counted(scenario):
    X, y, new, _ = scenario
    rows = np.array(
        [np.resize(np.flatnonzero(y == 1), 80), np.arange(80) // 2, np.r_[0, np.resize(np.flatnonzero(y != y[0]), 79)]]
    )
    with pytest.warns(PyfdaggWarning, match="1 of 3 resamples were left out"):
        model = bagged(QuadraticDiscriminantAnalysis()).fit(X, y, rows)
    assert (model.resample_counts_["missing_class"], model.resample_counts_["failed"]) == (1, 1)
    assert np.isfinite(model.predict_proba(new)).all()


def test_scikit_learn_tools(scenario):
    X, y, _, _ = scenario
    assert cross_val_score(make_pipeline(PACE(), LogisticRegression()), X, y, cv=3).mean() > 0.75
    grid = {"pace__fve": [0.3, 0.99], "classifier": ["lda", "qda"]}
    assert GridSearchCV(clone(bagged()), grid, cv=2, scoring="roc_auc").fit(X, y).best_params_["pace__fve"] == 0.99


def test_the_range_is_that_of_all_training_curves(scenario):
    X, y, _, _ = scenario
    model = bagged(pace=PACE(out_of_range="error")).fit(X, y)
    assert len(model.predict(X)) == 80
    with pytest.raises(ValueError, match="outside the training range"):
        model.predict(Curves.from_lists([[11]], [[0]]))


def test_dense_curves():
    X, y = load_growth()
    assert cross_val_score(bagged(), X, y, cv=3).mean() > 0.85


@pytest.mark.parametrize(
    ("params", "labels", "message"),
    [
        ({}, np.zeros(80), "only one class"),
        ({}, np.zeros(79), "80 subjects but 79 labels"),
        ({}, [None, *"ab" * 39, "a"], "position 0 is missing"),
        ({"classifier": "rf", "classifier_params": {"n_trees": 10**6}}, np.arange(80) % 2, "at most 10 resamples"),
        ({"n_estimators": 10**12}, np.arange(80) % 2, "GB of memory.* Use fewer resamples"),
        ({"n_estimators": 0}, np.arange(80) % 2, "n_estimators"),
        ({"aggregation": "bayesian_test_labels"}, np.arange(80) % 2, "Unknown aggregation"),
        ({"calibration": "test"}, np.arange(80) % 2, "Unknown calibration"),
    ],
)
def test_bad_input(scenario, params, labels, message):
    with pytest.raises(ValueError, match=message):
        bagged(**params).fit(scenario[0], labels)
