"""compare_values: the glue between a port's result and R's, and what a difference says."""

import types

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from sklearn.cluster import KMeans

from pyfdagg import bridge
from pyfdagg.errors import FileFormatError, ParityWarning, SizeLimitError
from pyfdagg.testing import Rules, compare_values

S, D = pd.Series, pd.DataFrame
VISITS = D({"id": ["b", "a", "a"], "visit": [1, 2, 1], "y": [0.3, 0.2, 0.1]})
R_VISITS = 'data.frame(id = factor(c("a", "a", "b")), visit = c(1L, 2L, 1L), y = 1:3 / 10)'
BY_VISIT = Rules(key=["id", "visit"])
GROUPS = Rules(up_to_relabelling=True)
MONTHS = pd.period_range("2024-01", periods=2, freq="M")
BAND = np.array([[2.0, 1, 0], [1, 2, 0], [0, 0, 3]])
R_BAND = "matrix(c(2, 1, 0, 1, 2, 0, 0, 0, 3), 3)"


class Test:
    __test__ = False

    def __init__(self, statistic):
        self.statistic, self.method, self.itself = statistic, print, self

    @property
    def p_value(self):
        return 0.5


def in_r(code, folder, write="saveRDS(x, path)", name="x.rds"):
    bridge.call(f"function(path) {{ x <- {{ {code} }}; {write}; NULL }}", str(folder / name))
    return folder / name


RIGHT = [
    (S({"Intercept": 1.0, "x": 2}), "c(x = 2, `(Intercept)` = 1)", Rules(rename={"Intercept": "(Intercept)"})),
    ({"t": D({"se": [1.5]}, ["u"])}, "list(t = cbind(sd = c(v = 1.5)))", Rules(rename={"se": "sd", "u": "v"})),
    (S([5.0, 6], [3, 4]), "c(a = 5, `4` = 6)", Rules(rename={3: "a"})),
    (VISITS, R_VISITS, BY_VISIT),
    (VISITS.to_dict("list"), R_VISITS, BY_VISIT),
    (VISITS.groupby(["id", "visit"]).y.mean(), R_VISITS, BY_VISIT),
    (VISITS.rename(columns={"id": "who"}).set_index("who"), R_VISITS, Rules(key=["id", "visit"], rename={"who": "id"})),
    ({"t": VISITS, "n": 3}, f"list(t = {R_VISITS}, n = 3)", Rules(entries={"t": BY_VISIT})),
    (D({"id": [2, 1], "y": [5.0, 4]}), "data.frame(id = factor(1:2), y = 4:5)", Rules(key="id")),
    (D({"term": ["c"], "y": [1]}), 'data.frame(term = "(c)", y = 1)', Rules(key="term", rename={"c": "(c)"})),
    ([2, 2, 0, 1, 0], "c(1L, 1L, 2L, 3L, 2L)", GROUPS),
    (["u", "u", "v", None], "factor(c(2, 2, 1, NA))", GROUPS),
    ({"k": [1, 1, 0], "size": 3}, "list(k = c(1, 1, 2), size = 3)", Rules(entries={"k": GROUPS})),
    (sparse.csr_array(BAND), R_BAND, Rules()),
    (sparse.csc_matrix(BAND), f"Matrix::Matrix({R_BAND}, sparse = TRUE)", Rules()),
    (BAND, f"Matrix::Matrix({R_BAND}, sparse = FALSE)", Rules()),
    (sparse.triu(BAND), f"Matrix::triu(Matrix::Matrix({R_BAND}, sparse = TRUE))", Rules()),
    (sparse.eye(2), "Matrix::Diagonal(2)", Rules()),
    ([[0, 5, 0], [7, 0, 0]], "Matrix::sparseMatrix(1:2, 2:1, x = c(5, 7), dims = 2:3)", Rules()),
    ([[0, 12]], 'Matrix::sparseMatrix(c(1, 1), c(2, 2), x = c(5, 7), repr = "T")', Rules()),
    (Test(2.0), "list(statistic = 2, p.value = 0.5)", Rules()),
    (types.SimpleNamespace(odds_ratio=2.0), "c(oddsRatio = 2)", Rules()),
    (MONTHS, 'as.Date(c("2024-01-01", "2024-02-01"))', Rules()),
    (MONTHS[0], '"2024-01"', Rules()),
    (D({"m": MONTHS[::-1], "y": [2, 1]}), 'data.frame(m = as.Date("2024-01-01") + c(0, 31), y = 1:2)', Rules(key="m")),
    (list(MONTHS), 'structure(2024 + 0:1 / 12, class = "yearmon")', Rules()),
]


@pytest.mark.r
@pytest.mark.parametrize(("value", "code", "rules"), RIGHT, ids=[row[1] for row in RIGHT])
def test_a_right_answer_matches(value, code, rules, tmp_path):
    result = compare_values(value, in_r(code, tmp_path), rules=rules)
    assert (result.verdict, result.doubts, result.omitted) == ("match", [], []), str(result)


WRONG = [
    (S({"a": 1.0, "b": 2}), "c(a = 1, b = 2)", Rules(rename={"a": "b", "b": "a"}), '["a"]: Python 2, R 1'),
    (VISITS.assign(y=[0.3, 0.1, 0.2]), R_VISITS, BY_VISIT, '$y["id=a, visit=1"]: Python 0.2, R 0.1'),
    (VISITS[:2], R_VISITS, BY_VISIT, 'Only in R: "id=a, visit=1"'),
    (VISITS, R_VISITS, Rules(key="id"), 'more than one with "id=a"'),
    (VISITS, R_VISITS, Rules(key=["id", "visit"], same_order=True), "another order"),
    (VISITS[["y"]], R_VISITS, BY_VISIT, 'lacks the key "id", "visit"'),
    (VISITS[:2], R_VISITS, Rules(), 'Only in R: "id=a, visit=1"'),
    (D({"y": [1.0]}, ["a"]), "data.frame(y = c(a = 1, b = 2))", Rules(), 'Only in R: "b"'),
    ([1.5, 3.5], "c(a = 1.5, b = 2.5, c = 3.5)", Rules(), 'Only in R: "b"'),
    (np.array([[1, 4], [9, 9], [2, 5]]), "cbind(1:2, 4:5)", Rules(), 'Only in Python: "row 2"'),
    ([0, 0, 1, 1], "c(a = 1, b = 1, c = 1, d = 2)", GROUPS, "groups differ"),
    ([0, 0, 1, 2], "c(1, 1, 2, 2)", GROUPS, "Python has 3 groups, and R 2"),
    ([0, 0, 0, 0], "c(1, 1, 2, 2)", GROUPS, "Python has 1 groups, and R 2"),
    ([0, 0, None], "c(1, 1, 2)", GROUPS, '"element 3"'),
    ([0.5, 0.5], "c(1.5, 1.5)", GROUPS, "vector of labels"),
    (sparse.triu(BAND), f"Matrix::Matrix({R_BAND}, sparse = TRUE)", Rules(), "[2, 1]: Python 0, R 1"),
    (Test(3.0), "list(statistic = 2, p.value = 0.5)", Rules(), "$statistic: Python 3, R 2"),
    (Test(3.0), "list(t = 2)", Rules(), "none of R's names"),
    (Test(2.0), 'list(statistic = 2, method = "t")', Rules(), "$method"),
    (MONTHS, 'as.Date(c("2024-01-01", "2024-03-01"))', Rules(), "Python 2024-02-01, R 2024-03-01"),
]


@pytest.mark.r
@pytest.mark.parametrize(("value", "code", "rules", "said"), WRONG, ids=[row[3] for row in WRONG])
def test_a_wrong_answer_is_a_mismatch_that_says_where(value, code, rules, said, tmp_path):
    result = compare_values(value, in_r(code, tmp_path), rules=rules)
    assert result.verdict == "mismatch" and said in result.reason, str(result)


@pytest.mark.r
@pytest.mark.parametrize("write", ["write.csv", "write.csv2", "write.table"])
@pytest.mark.parametrize("row_names", ["TRUE", "FALSE"])
def test_a_table_that_r_wrote_keeps_its_types(write, row_names, tmp_path):
    code = """data.frame(id = c("007", "a, b;\\n", NA), x = c(pi, NA, -1e-20), n = c(1L, NA, 3L),
        ok = c(TRUE, NA, FALSE), text = c("NA", "", "x"), day = as.Date("2024-02-28") + 0:2)"""
    path = in_r(code, tmp_path, f"{write}(x, path, row.names = {row_names})", "x.csv")
    columns = {"id": ["007", "a, b;\n", None], "x": [np.pi, None, -1e-20], "n": [1, None, 3], "ok": [True, None, False]}
    table = D(columns | {"text": ["NA", "", "x"], "day": pd.date_range("2024-02-28", periods=3)})
    assert compare_values(table, path).verdict == "match"
    for column, wrong in (("id", ["7", "a, b;\n", None]), ("text", [None, "", "x"]), ("day", table.day[::-1].values)):
        assert compare_values(table.assign(**{column: wrong}), str(path)).verdict == "mismatch"


@pytest.mark.r
@pytest.mark.parametrize(
    ("value", "code"),
    [(S({"b": 2.5, "a": 1}), "c(a = 1, b = 2.5)"), ([1.5, 2], "c(1.5, 2)"), (BAND, R_BAND), (D(BAND), R_BAND)],
)
def test_a_vector_or_a_matrix_from_a_csv_file(value, code, tmp_path):
    assert compare_values(value, in_r(code, tmp_path, "write.csv(x, path)", "x.csv")).verdict == "match"


@pytest.mark.r
def test_a_workspace_gives_one_object_or_all(tmp_path):
    path = in_r("1.5", tmp_path, "y <- 2.5; save(x, y, file = path)", "both.RData")
    assert compare_values(2.5, path, name="y").verdict == "match"
    assert compare_values({"x": 1.5}, path).omitted == ["$y"]
    with pytest.raises(FileFormatError, match="x, y. Pick one with name="):
        compare_values(2.5, path)
    with pytest.raises(ValueError, match="Unknown object"):
        compare_values(2.5, path, name="z")


def test_an_estimator_is_compared_by_its_attributes_and_lists_the_others():
    means = KMeans(2, random_state=0).fit([[0], [1], [10]])
    rules = Rules(rename={"labels_": "cluster"}, entries={"cluster": GROUPS})
    result = compare_values(means, {"cluster": [2, 2, 1], "inertia": 0.5}, rules=rules)
    assert result.verdict == "match" and result.compared == 4 and "Python's n_iter_" in result.uncompared


def test_labels_that_are_all_distinct_leave_a_doubt():
    with pytest.warns(ParityWarning, match="group of its own"):
        compare_values([5, 6], [1, 2], rules=GROUPS)


@pytest.mark.parametrize(
    ("rules", "said"),
    [(Rules(rename={"z": "a"}), "no such name"), (Rules(key="id"), "no table"), (GROUPS, "has several parts")],
)
def test_a_rule_that_applies_to_nothing_is_an_error(rules, said):
    with pytest.raises(ValueError, match=said):
        compare_values({"a": 1, "b": 2}, {"a": 1, "b": 2}, rules=rules)


def test_a_tolerance_is_advised_only_for_rounding():
    x, signs = np.sqrt(np.arange(2.0, 22)), np.cos(np.arange(20))
    assert "Rules(rtol" in compare_values(x * (1 + 1e-7 * signs), x).reason
    for wrong in (x * (1 + 1e-4 * signs), x * (1 + 1e-7 * (2 + signs)), np.r_[x[:-1], x[-1] + 1e-3]):
        assert "Rules(" not in compare_values(wrong, x).reason
    assert "Rules(" not in compare_values([0.5, 3e-11], [0.5, 1e-11]).reason


def test_damaged_and_oversized_input_is_refused(tmp_path):
    for text, said in (('"a","b"\n1,2\n3\n', "Row 3"), ('"a"\n"x"y\n', "Line 2")):
        (tmp_path / "x.csv").write_text(text)
        with pytest.raises(FileFormatError, match=said):
            compare_values([1], tmp_path / "x.csv")
    with pytest.raises(FileNotFoundError):
        compare_values([1], "absent.rds")
    with pytest.raises(SizeLimitError, match="triplets"):
        compare_values(sparse.eye(10**5), [1])
