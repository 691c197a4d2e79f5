import pickle

import numpy as np
import pandas as pd
import pytest

from pyfdagg import PACE, Cohort, Curves, check_fit
from pyfdagg.datasets import load_pbc, load_pbc_cohort
from pyfdagg.errors import DataWarning

NAN = np.nan
VISITS = pd.DataFrame(
    {
        "id": ["b", "b", "a", "b", "a", "c"],
        "time": [1, 0, 0, 2, 3, 0],
        "bili": [1.5, 1.0, 0.5, NAN, 0.7, NAN],
        "albumin": [NAN, 3.0, NAN, 3.2, NAN, NAN],
        "age": [NAN, 61, 40, 61, 40, NAN],
        "sex": ["m", "m", "f", None, "f", "f"],
    },
    index=range(10, 16),
)


def cohort(frame=VISITS, **changes):
    return Cohort.from_long(frame, **{"values": ["bili", "albumin"], "covariates": ["age", "sex"]} | changes)


def test_markers_keep_their_own_times_and_subjects():
    X = cohort()
    assert (X.ids.tolist(), X.markers, len(X)) == (["b", "a", "c"], ("bili", "albumin"), 3)
    assert X.curves("bili").to_long().values.tolist() == [["b", 0, 1], ["b", 1, 1.5], ["a", 0, 0.5], ["a", 3, 0.7]]
    assert X.curves("albumin").to_long().values.tolist() == [["b", 0, 3], ["b", 2, 3.2]]
    assert [X.has(name).tolist() for name in ("albumin", "age")] == [[True, False, False], [True, True, False]]
    assert X.covariates["age"].tolist()[:2] == [61, 40] and X.covariates["sex"].tolist() == ["m", "f", "f"]


@pytest.mark.parametrize("key", [[1, 1, 0], slice(1, None), np.array([False, True, True]), -1, (np.array([2]), ...)])
def test_an_index_chooses_subjects(key):
    X, places = cohort(), np.atleast_1d(np.arange(3)[key])
    part = pickle.loads(pickle.dumps(X[key]))
    assert part.ids.tolist() == X.ids[places].tolist() and (part.has("bili") == X.has("bili")[places]).all()
    pd.testing.assert_frame_equal(part.covariates, X.covariates.iloc[places])


def test_every_layout_gives_one_cohort():
    X = cohort()
    stacked = VISITS.melt(["id", "time", "age", "sex"], var_name="test")
    by_curves = Cohort.from_curves({name: X.curves(name) for name in X.markers}, X.covariates[::-1])
    for other in (cohort(stacked, values="value", marker="test"), cohort(X.to_long()), cohort(VISITS.to_dict("list"))):
        pd.testing.assert_frame_equal(other.to_long(), X.to_long())
    pd.testing.assert_frame_equal(by_curves.to_long(), X[:2].to_long())
    chosen = cohort(stacked, values="value", marker="test", markers=["albumin", "ast"])
    assert chosen.markers == ("albumin", "ast") and not chosen.has("ast").any()


def test_kinds_of_covariates():
    columns = {"yes": [True, False, None], "arm": pd.Categorical([2.0, 1.0, NAN]), "dose": pd.array([1, None, 3])}
    frame = pd.DataFrame({"id": [1, 2, 3], "time": 0, "value": 1, "drug": ["none", "", "NA"], **columns})
    found = Cohort.from_long(frame, covariates=["drug", *columns]).covariates
    assert [list(found[name].cat.categories) for name in found.columns[:3]] == [["none"], ["False", "True"], ["1", "2"]]
    assert found["dose"].dtype == float and found.isna().sum().tolist() == [2, 1, 1, 1]


@pytest.mark.parametrize(
    ("frame", "changes", "message"),
    [
        (VISITS.assign(age=[60, 60, 40, 61, 40, 1]), {}, r"Row 13, subject 'b': .*'age' is 61, but 60 in row 10"),
        (VISITS.assign(sex=list("mmfmmf")), {}, r"Row 14, subject 'a': .*'sex' is 'm', but 'f' in row 12"),
        (VISITS.assign(age=[60, 60, "old", 60, "old", 1]), {}, "Row 12: the covariate 'age' has 'old' among numbers"),
        (VISITS.assign(age=["60", "60", "4", "60", "4", "?"]), {}, r"numbers as text, and '\?' in row 15"),
        (VISITS.assign(age=np.inf), {}, "Row 10: the covariate 'age' is infinite"),
        (VISITS.assign(age=pd.Timestamp(0)), {}, "must hold numbers, text or True/False"),
        (VISITS.assign(time=0), {}, "bili: Subject 'b' has time 0 more than once"),
        (VISITS, {"values": ["bili", "albumen"]}, "Did you mean 'albumin'"),
        (VISITS, {"covariates": ["bili"]}, "named twice"),
        (VISITS, {"values": []}, "at least one marker"),
        (VISITS, {"marker": "sex", "covariates": []}, "one column of values"),
        (VISITS, {"marker": "sex", "values": "albumin", "covariates": []}, "Row 13 has a value but no marker"),
        (VISITS, {"markers": ["bili"]}, "name their column"),
    ],
)
def test_bad_tables_are_refused(frame, changes, message):
    with pytest.raises(ValueError, match=message):
        cohort(frame, **changes)


def test_a_marker_without_ids_is_not_matched_to_real_ones_in_silence():
    lists = [[0]] * 3, [[1]] * 3
    with pytest.warns(DataWarning, match="'b' was given none"):
        Cohort.from_curves({"a": Curves.from_lists(*lists, [1, 2, 3]), "b": Curves.from_lists(*lists)})


def test_curves_are_matched_only_by_sure_ids():
    def curves(*ids):
        return Curves.from_lists([[0]] * len(ids), [[1]] * len(ids), ids)

    for markers, covariates, message in [
        ({"a": curves(1, 2), "b": curves("1", "2")}, None, "No other marker has any subject"),
        ({"a": curves(0, 1, 2), "b": curves(0, 1)}, None, "ids that only count them"),
        ({"a": curves(1, 1), "b": curves(1, 2)}, None, "twice"),
        ({"a": curves(1, 2)}, pd.DataFrame({"age": [5, 6, 7]}), "need the ids"),
        ({"a": curves(1, 2)}, {"id": [1], "age": [5]}, "no row for the subjects 2"),
    ]:
        with pytest.raises(ValueError, match=message):
            Cohort.from_curves(markers, covariates)


def test_what_takes_curves_takes_no_more():
    X = load_pbc_cohort()[0]
    for refusing in (PACE().fit, lambda data: check_fit(PACE(), data)):
        with pytest.raises(ValueError, match="CohortFPCA"):
            refusing(X)
    assert np.array_equal(PACE().fit(X.select("log_bilirubin")).scores_, PACE().fit(load_pbc()[0]).scores_)
    with pytest.raises(TypeError, match="by position"):
        X["albumin"]


def test_the_pbc_cohort_is_the_published_one():
    (X, y), everyone = load_pbc_cohort(), load_pbc_cohort(None)[0]
    assert np.array_equal(y, load_pbc()[1]) and len(X.markers) == 7
    counts = [len(everyone.curves(name).times) for name in ("albumin", "platelets", "log_alk_phos", "log_cholesterol")]
    assert counts == [1945, 1872, 1885, 1124]
    assert everyone.covariates["sex"].value_counts().to_dict() == {"f": 276, "m": 36}
    assert everyone.covariates["age"].mean() == pytest.approx(50.02, abs=0.01)


def test_the_ids_cannot_be_changed_apart_from_the_markers():
    curves = Curves.from_lists([[0, 1]], [[1, 2]])
    with pytest.raises(ValueError, match="read-only"):
        Cohort(curves.ids.copy(), {"a": curves}, {}).ids[0] = "other"
