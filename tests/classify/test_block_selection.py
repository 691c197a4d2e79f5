"""The choice among markers and covariates, on plain matrices."""

import numpy as np
import pytest
from sklearn.naive_bayes import CategoricalNB

from pyfdagg.classify.block_selection import Block, choose
from pyfdagg.classify.learners.base import Training
from pyfdagg.classify.learners.registry import Learner

N = 300
CODES = np.arange(N) % 2
MARKERS = [Block(f"m{k}", np.arange(3 * k, 3 * k + 3), is_marker=True) for k in range(8)]


@pytest.fixture
def noise():
    """Exactly without any difference between the classes."""
    return np.repeat(np.random.default_rng(0).normal(size=(N // 2, 24)), 2, axis=0)


def test_the_best_marker_is_whole_and_the_next_brings_its_first_components(noise):
    noise[:, [3, 10]] += np.outer(CODES, [2, 1])
    assert choose(noise, CODES, MARKERS, spreads=False).tolist() == [3, 4, 5, 9, 10]


def test_something_is_always_chosen(noise):
    assert choose(noise, CODES, MARKERS, spreads=False).tolist() == [0, 1, 2]


def test_a_marker_that_helps_only_beside_another_is_taken(noise):
    noise[:, 0] = 0.3 * noise[:, 0] + noise[:, 6] + CODES
    assert set(choose(noise, CODES, MARKERS, spreads=False) // 3) == {0, 2}


def test_spreads_count_only_where_a_classifier_can_use_them(noise):
    noise[:, 0] += 2 * CODES
    noise[:, 6] -= noise[:, 6].mean()
    noise[:, 6] *= 1 + CODES
    assert [6 in choose(noise, CODES, MARKERS, spreads) for spreads in (False, True)] == [False, True]


def test_a_covariate_never_displaces_the_best_marker(noise):
    noise[:, [3, 23]] += np.outer(CODES, [0.1, 2])
    blocks = [*MARKERS[:7], Block("age", np.array([23]), is_marker=False)]
    assert choose(noise, CODES, blocks, spreads=False).tolist() == [3, 4, 5, 23]


def test_few_subjects_get_few_columns(noise):
    assert len(choose(noise[:30] + 3 * CODES[:30, None], CODES[:30], MARKERS, spreads=False)) in (4, 5, 6)


def test_levels_count_by_their_smoothed_frequencies():
    levels = np.where(CODES, np.arange(N) % 3, np.arange(N) // 2 % 2)  # one class lacks a level
    columns = np.eye(3)[levels][:, 1:]
    for name in ("qda", "naive_bayes"):
        model = Learner.checked(name).fit(Training.of(columns, CODES), 0, [np.arange(2)])
        expected = CategoricalNB(alpha=1).fit(levels[:, None], CODES).predict_proba(levels[:, None])
        np.testing.assert_allclose(model.probabilities(columns), expected, rtol=1e-12)
