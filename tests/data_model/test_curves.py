import pickle
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from sklearn.model_selection import train_test_split

from pyfdagg import Curves
from pyfdagg.data.curves import as_curves


def lists(X):
    return [[part.tolist() for part in side] for side in X.to_lists()]


def test_the_three_constructors_agree():
    expected = [[[1, 3], [2]], [[10, 30], [20]]]
    assert lists(Curves.from_lists([[3, 1, 2], [2, np.nan]], [[30, 10, None], [20, 5]])) == expected
    assert lists(Curves.from_wide([[10, np.nan, 30], [np.nan, 20, np.nan]], [1, 2, 3])) == expected
    assert lists(Curves.from_wide([[30, 10], [20, np.nan]], [[3, 1], [2, np.nan]])) == expected
    table = pd.DataFrame({"who": ["b", "a", "b", "a"], "t": [3, 2, 1, 9], "y": pd.array([30, 20, 10, None], "Int64")})
    X = Curves.from_long(table, id="who", time="t", value="y")
    assert lists(X) == expected and X.ids.tolist() == ["b", "a"]


@pytest.mark.parametrize(
    ("times", "values", "cause"),
    [
        ([1, 2], [1, np.inf], "infinite value"),
        ([1, -np.inf], [1, 2], "infinite time"),
        ([], [], "empty"),
        ([1], [np.nan], "empty"),
        ([1, 2], [1], "2 times but 1 values"),
        ([1, 1], [1, 2], 'repeats="mean"'),
        ([1, 2], [1, "<0.1"], "<0.1"),
        (1, 2, "flat sequence"),
    ],
)
def test_errors_name_the_subject(times, values, cause):
    with pytest.raises(ValueError, match="'bad'") as caught:
        Curves.from_lists([[0], times], [[0], values], ids=["good", "bad"])
    assert cause in str(caught.value)


def test_repeats_can_be_averaged():
    assert lists(Curves.from_lists([[1, 2, 1], [2]], [[1, 5, 2], [7]], repeats="mean")) == [
        [[1, 2], [2]],
        [[1.5, 5], [7]],
    ]


def test_dates_become_days():
    table = pd.DataFrame({"id": 1, "time": pd.to_datetime(["1970-01-03", "1970-01-01"]), "value": [2, 1]})
    assert Curves.from_long(table).times.tolist() == [0, 2]


def test_indexing_splitting_and_pickling():
    X = Curves.from_lists([[1], [1, 2], [1, 2, 3]], [[4], [5, 6], [7, 8, 9]], ids=list("abc"))
    assert lists(X[[2, 0, 0]])[1] == [[7, 8, 9], [4], [4]]
    assert X[np.array([False, True, False])].ids.tolist() == ["b"] and X[-1].id == "c" and len(X[:0]) == 0
    assert lists(as_curves(list(X))) == lists(pickle.loads(pickle.dumps(X))) == lists(X)
    assert [len(part) for part in train_test_split(X, test_size=1)] == [2, 1]


def test_a_long_table_is_not_taken_for_a_wide_one():
    with pytest.raises(ValueError, match="from_long"):
        as_curves(pd.DataFrame({"id": [1], "time": [2], "value": [3]}))


def test_scikit_fda_objects_are_taken_by_their_attributes():
    common = {"dim_domain": 1, "dim_codomain": 1, "sample_names": (None, None)}
    ragged = SimpleNamespace(**common, start_indices=np.array([0, 2]), points=np.c_[[1, 2, 1]], values=np.c_[[4, 5, 6]])
    grid = SimpleNamespace(
        **common, grid_points=(np.array([1, 2]),), data_matrix=np.array([[[4], [5]], [[6], [np.nan]]])
    )
    assert lists(as_curves(ragged)) == lists(as_curves(grid)) == [[[1, 2], [1]], [[4, 5], [6]]]
