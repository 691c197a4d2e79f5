"""Right answers that must pass, wrong ones that must fail, and what the failure says."""

import collections
import dataclasses
import datetime
import math

import numpy as np
import pandas as pd
import pytest

from pyfdagg import PACE
from pyfdagg.testing import RFile, Rules, assert_parity, compare

pytestmark = pytest.mark.r("bit64")
S, D = pd.Series, pd.DataFrame
DAY, NOON = datetime.date(2024, 2, 29), "2024-07-01 12:00"
Result = collections.namedtuple("Result", "statistic pvalue")
TABLE = "rbind(a = c(est = 1, se = 0.5), b = c(2, 0.25))"
X = np.array([1.0, 2, 4, 8, 9, 11])


@dataclasses.dataclass
class Fit:
    slope: float
    level: float


def judged(value, code, *args, **rules):
    return compare(lambda *_: value, *args, r=f"function(...) {{ {code} }}", rules=Rules(**rules))


def cases(rows):
    """Each row is Python's value, R's code, and perhaps more."""
    return pytest.mark.parametrize("row", rows, ids=[f"{k}: {row[1]}" for k, row in enumerate(rows)])


RIGHT = [
    (None, "NULL"),
    (None, "NA"),
    (np.nan, "NA_character_"),
    ([], "numeric(0)"),
    ({}, "list()"),
    (3, "sqrt(9 + 1e-15)"),
    (True, "1"),
    ([1.0, 1e-17], "1:0"),
    (math.gamma(19) + 1, "gamma(19)"),
    (2**53 + 1, 'bit64::as.integer64("9007199254740993")'),
    ([-1, None], "bit64::as.integer64(c(-1, NA))"),
    ([np.inf, -np.inf, np.nan], "c(Inf, -Inf, NA)"),
    (b"\x01", "as.raw(1)"),
    ([1, 2], "c(a = 1, b = 2)"),
    (S({"b": 2, "a": 1}), "c(a = 1, b = 2)"),
    (S([1, 3, 2], list("aba")), "c(a = 1, a = 2, b = 3)"),
    (S([2, 1], [100_000, 5]), "c(`5` = 1, `1e+05` = 2)"),
    (S({True: 2, False: 1}), "table(c(TRUE, TRUE, FALSE))"),
    (S({("y", "u"): 2, ("x", "u"): 1}), "c(x.u = 1, y.u = 2)"),
    (S([1, 3, 2, 4], pd.MultiIndex.from_product([list("ab"), list("uv")])), "rbind(a = c(u = 1, v = 3), b = c(2, 4))"),
    ({"b": 2, "a": 1}, "c(a = 1, b = 2)"),
    (S({"b": 2, "a": 1}), "list(a = 1, b = 2)"),
    (Result(1.0, 0.5), "list(statistic = 1, p.value = 0.5)"),
    (Result(1.0, 0.5), "c(t = 1, p = 0.5)"),
    (Result(1.0, 0.5), "list(pvalue = 0.5, statistic = 1)"),
    (Fit(2.0, 1.0), "c(level = 1, slope = 2)"),
    ((1.5, "a", [1, 2]), 'list(1.5, "a", 1:2)'),
    ([[1, 0.5], [2, 0.25]], TABLE),
    (np.array([[1, 0.5], [2, 0.25]]), f"as.data.frame({TABLE})"),
    (D({"se": [0.25, 0.5], "est": [2, 1]}, ["b", "a"]), TABLE),
    (D({"se": [0.25, 0.5], "est": [2, 1]}, ["b", "a"]), f"as.data.frame({TABLE})"),
    (D([[1, 0.5], [2, 0.25]]), TABLE),
    (D([[1, 0.5], [2, 0.25]]), f"as.data.frame({TABLE})"),
    ({"est": [1, 2], "se": [0.5, 0.25]}, TABLE),
    (D({"x": [3, 1]}, [2, 0]), "data.frame(x = c(1, 2, 3))[c(3, 1), , drop = FALSE]"),
    (D({"x": [1], "m.1": [2], "m.2": [3]}), "d <- data.frame(x = 1); d$m <- cbind(2, 3); d"),
    ({"x": 1, "m": np.array([[2, 3]])}, "d <- data.frame(x = 1); d$m <- cbind(2, 3); d"),
    ([[1, 3], [2, 4]], "data.frame(a = 1:2, b = 3:4)"),
    ([(1, "u"), (2, None), (3, "w")], 'data.frame(a = 1:3, b = c("u", NA, "w"))'),
    ([{"a": 1, "b": "u"}, {"b": "v", "a": 2}], 'data.frame(a = 1:2, b = c("u", "v"))'),
    ([1, "u"], 'data.frame(a = 1, b = "u")'),
    (Result([1, 2], [3, 4]), "data.frame(statistic = 1:2, pvalue = 3:4)"),
    (S([0, 0, 1]).value_counts(), "table(c(0, 0, 1))"),
    ([1, 99], "c(a = 1, seconds = 2)", {"ignore": '["seconds"]'}),
    (np.array([1, 2]), "t(1:2)"),
    (np.arange(8).reshape(2, 2, 2, order="F"), "array(0:7, c(2, 2, 2))"),
    (["a", None], 'factor(c("a", NA))'),
    (pd.Categorical(["a"], ["b", "a"], True), 'ordered("a", c("b", "a"))'),
    (pd.to_datetime([DAY, None]), 'as.Date(c("2024-02-29", NA))'),
    (pd.Timestamp(NOON), f'as.POSIXct("{NOON}", tz = "UTC")'),
    (pd.Timestamp(NOON, tz="Asia/Tokyo"), f'as.POSIXlt("{NOON}", tz = "Asia/Tokyo")'),
    (datetime.timedelta(minutes=90), 'as.difftime(1.5, units = "hours")'),
    (datetime.timedelta(seconds=0.1), ".POSIXct(1.7e9 + 0.1) - .POSIXct(1.7e9)"),
    ({"b": 2}, 'setClass("One", representation(b = "numeric")); new("One", b = 2)'),
    (1 + 1e-7, "1", {"rtol": 1e-6}),
    (1e-9, "0", {"atol": 1e-8}),
    (1001.0, "1000", {"rtol": 1e-2}),
    (math.factorial(25), "factorial(25)", {"rtol": 1e-12}),
    ({"n": 12, "x": 1}, "list(n = 10L, x = 1)", {"entries": {"n": Rules(atol=2)}}),
    (12, "10L", {"entries": {"": Rules(atol=2)}}),
    (D({"est": [1, 2], "se": [0.501, 0.25]}), TABLE, {"entries": {"se": Rules(rtol=0.01)}}),
    (D({"est": [1, 2]}), TABLE, {"ignore": ["se"]}),
    ([1, 99], "c(a = 1, seconds = 2)", {"ignore": "seconds"}),
    ({"fits": [1, {"a": 1, "b": 9}]}, "list(fits = list(1, c(a = 1, b = 2)))", {"ignore": ["$fits[[2]]$b"]}),
    (np.array([[-1, 0.5], [-2, 0.25]]), TABLE, {"up_to_sign": True}),
    ({"v": [-1, 2], "d": 1}, "list(v = c(1, -2), d = 1)", {"entries": {"v": Rules(up_to_sign=True)}}),
]


@cases(RIGHT)
def test_a_right_answer_matches(row):
    value, code, rules = (*row, {})[:3]
    result = judged(value, code, **rules)
    assert (result.verdict, result.uncompared) == ("match", []), str(result)


WRONG = [
    (None, "1", "Python gives None, and R 1"),
    (0, "NULL", "and R NULL"),
    (np.nan, "1", "Python NA, R 1"),
    (1e308, "Inf", "R Inf"),
    ("1", "1", 'Python gives text ("1"), and R numbers (1)'),
    ("NA", "NA_character_", 'Python "NA", R NA'),
    (1, "c(1, 1)", "one element, and R a vector of 2"),
    ([], "1", "a vector of 0"),
    ({1, 2}, "1:2", "R has nothing like a set"),
    ({"n": 1000, "p": 1e-8}, "c(n = 1000, p = 1e-10)", '["p"]: Python 1e-08, R 1e-10'),
    (D({"n": [1000], "p": [1e-28]}), "cbind(n = 1000, p = 1e-30)", "times 100"),
    ([1.0, 1e-17], "c(1, 0)", "state Rules(atol=1e-17)", {"atol": 0}),
    (1e9 + 1, "1e9", "Whole numbers are compared exactly"),
    (1001, "1000", "Whole numbers are compared exactly", {"rtol": 1e-2}),
    (1e9 + 0.5, "1000000000L", "Python 1000000000.5"),
    (2**53 + 1, "2^53", "Python 9007199254740993"),
    (2**53, 'bit64::as.integer64("9007199254740993")', "R 9007199254740993"),
    (10**400, "1", "Python 1000"),
    (1 + 2e-7, "1", "state Rules(rtol=1e-06)"),
    (1 + 1j, "1 - 1i", "complex conjugate"),
    (1.0, "1 + 1i", "R 1+1j"),
    (S({"slope": 1, "level": 2}), "c(level = 1, slope = 2)", '["level"]: Python 2, R 1'),
    (S({"Intercept": 1}), "c(`(Intercept)` = 1)", 'Only in Python: "Intercept"; Only in R: "(Intercept)"'),
    (S([1, 2], [2, 3]), "c(`1` = 1, `2` = 2)", "other names"),
    ([[1, 2], [3, 4]], "data.frame(a = 1:2, b = 3:4)", "$a[2]: Python 3, R 2"),
    ([{"z": 1, "b": 3}, {"z": 2, "b": 4}], "data.frame(a = 1:2, b = 3:4)", 'Only in Python: "z"'),
    ([{"a": 1}, {"b": 2}], "data.frame(a = 1:2)", "not alike"),
    (S([0, 0, 1, 2]).value_counts(), "table(c(1, 1, 2, 3))", "other names"),
    (S([5, 6]).groupby(np.array([0, 1])).sum(), "tapply(5:6, 1:2, sum)", "other names"),
    (S({"(1, 2]": 1}), "table(cut(2, 1:2))", "only in their spaces"),
    (D({"a": [2, 1], "b": ["v", "u"]}), 'data.frame(a = 1:2, b = c("u", "v"))', "rows are the same, in another order"),
    (S({1: 5, 2: 7}), "c(`2` = 5, `3` = 7)", "each less by 1"),
    (S([5, 6, 7], [0, 1, 2]), "c(`2` = 5, `0` = 6, `1` = 7)", "3 of 3"),
    (S({"1.10": 1, "1.2": 2}), "c(`1.1` = 1, `1.2` = 2)", "other names"),
    (S({"b": 2, "a": 1}), "c(a = 1, b = 2)", "another order", {"same_order": True}),
    ({"a": 1}, "c(a = 1, b = 2)", 'Only in R: "b"'),
    (S({"a": 1}), "list(a = 1, b = 2)", 'Only in R: "b"'),
    ({"pvalue": 1}, "list(p.value = 1)", 'R has no entry "pvalue"; it has "p.value"'),
    ({"a": 1}, "list(a = 1, a = 2)[2:1]", "$a: Python 1, R 2"),
    (Result(1.0, 0.5), "list(pvalue = 1, statistic = 0.5)", "$statistic"),
    (Result(1.0, 0.5), "c(pvalue = 1, statistic = 0.5)", '["statistic"]'),
    ([1, 2], "list(1, 2, 3)", "2 entries, and R 3"),
    (D({"est": [1, 2]}), f"as.data.frame({TABLE})", 'Only in R: "se"'),
    (D({"est": [1, 2], "se": [0.5, 0.25]}, ["b", "a"]), f"as.data.frame({TABLE})", '$est["a"]: Python 2, R 1'),
    (D({"est": [1, 2]}, ["b", "a"]), "list(est = c(a = 1, b = 2))", '$est["a"]'),
    (S([1, 2], ["b", "a"]), "data.frame(x = c(a = 1, b = 2))", '$x["a"]'),
    (D({"x": [1, 3]}, [0, 2]), "data.frame(x = c(1, 2, 3))[c(3, 1), , drop = FALSE]", "rows stand in another order"),
    (D({"x": [1]}), "data.frame(x = 1:2)", "a table of 1 × 1, and R a table of 2 × 1"),
    (D({"a": [1, 0.5], "b": [2, 0.25]}, ["est", "se"]), TABLE, "transpose"),
    (np.array([[1, 2], [0.5, 0.25]]), TABLE, "transpose"),
    (np.arange(6).reshape(3, 2), "matrix(0:5, 2)", "transpose"),
    (np.arange(6).reshape(2, 3), "matrix(0:5, 2)", "filled by rows"),
    (np.arange(4), "matrix(0:3, 2)", "a vector of 4, and R a matrix of 2 × 2"),
    ([1, 2, 3], "3:1", "reverse order"),
    (["b", "c", "a"], "letters[1:3]", "in another order"),
    (np.array([[0.5, 1], [0.25, 2]]), TABLE, "The columns are the same"),
    ([2, 0, 1], "c(3L, 1L, 2L)", "counts from 0 in Python"),
    (np.array([[-1, 0.5], [-2, 0.25]]), TABLE, "opposite sign. If a sign is arbitrary"),
    (np.array([[-1, 0.5], [2, 0.25]]), TABLE, "1 of 4", {"up_to_sign": True}),
    ([0.7, 1.4], "c(1, 2)", "R's times 0.7"),
    ([1.5, 4.5], "c(1, 4)", "R's plus 0.5"),
    (0.97, "0.03", "1 minus R's"),
    (0.333, "1 / 3", "rounded to 3 decimals"),
    ([0, 1], 'factor(c("a", "b"))', 'numbers (0), and R a factor ("a")'),
    (pd.Categorical(["a"], ["a", "b"], True), 'ordered("a", c("b", "a"))', "the levels differ"),
    (pd.Categorical(["a"]), 'ordered("a")', "only R's factor is ordered"),
    (DAY, 'as.Date("2024-03-01")', "Python 2024-02-29, R 2024-03-01", {"rtol": 0.1}),
    (19782, 'as.Date("2024-02-29")', "and R dates or times (2024-02-29)"),
    (pd.Timestamp(NOON + ":01"), f'as.POSIXct("{NOON}", tz = "UTC")', "12:00:01"),
    (pd.Timestamp("2024-07-01 03:00"), f'as.POSIXct("{NOON}", tz = "Asia/Tokyo")', "have no zone"),
    (datetime.timedelta(days=1), 'as.difftime(1, units = "hours")', "Python 86400 secs, R 1 hours"),
    (pd.Timedelta(2), 'as.difftime(1e-9, units = "secs")', "2e-09 secs"),
    (1, 'as.difftime(1, units = "hours")', "as.numeric()"),
    ({"b": 3}, 'setClass("One", representation(b = "numeric")); new("One", b = 2)', "@b: Python 3, R 2"),
    ({"a": 1.1, "b": 1.1}, "list(a = 1, b = 1)", "$b: Python 1.1", {"entries": {"a": Rules(rtol=0.2)}}),
    ({"a": -1}, "list(a = 1)", "opposite", {"up_to_sign": True, "entries": {"a": Rules(up_to_sign=False)}}),
]


@cases(WRONG)
def test_a_wrong_answer_is_a_mismatch_that_says_why(row):
    value, code, said, rules = (*row, {})[:4]
    result = judged(value, code, **rules)
    assert result.verdict == "mismatch" and said in result.reason, str(result)


def test_a_factor_of_the_sample_size_is_named():
    assert "times sqrt((n-1)/n), with n = 6" in compare(np.std, X, r="sd").reason
    assert (
        "times (n-1)/n, with n = 5"
        in compare(np.nanvar, np.r_[X[:5], np.nan], r="function(x) var(x, na.rm = TRUE)").reason
    )
    assert "times" not in compare(lambda x: 1.2345, X, r="sd").reason


def test_the_worst_difference_comes_first_with_its_path():
    ours = {"sigma": 1.001, "coefficients": D({"Estimate": [1.01, 2], "Std. Error": [0.5, 0.5]}, ["(Intercept)", "x"])}
    table = "rbind(`(Intercept)` = c(Estimate = 1, `Std. Error` = 0.5), x = c(2, 0.25))"
    result = judged(ours, f"list(sigma = 1, coefficients = {table})")
    assert result.reason.splitlines()[:3] == [
        "$coefficients: 2 of 4 elements differ, the worst first.",
        '  $coefficients["x", "Std. Error"]: Python 0.5, R 0.25',
        '  $coefficients["(Intercept)", "Estimate"]: Python 1.01, R 1',
    ]
    assert "$sigma: Python 1.001, R 1" in result.reason and result.worst.stage == "result$coefficients"


def test_what_a_dict_leaves_out_is_listed_and_fails_when_strict():
    call = {"r": "function() list(a = 1, b = list(c = 2, d = 3), f = sum)"}
    ours = {"a": 1, "b": {"c": 2}}
    result = assert_parity(lambda: ours, **call)
    assert set(result.uncompared) == {"$b$d", "$f"}
    assert "$b$d" in str(result)
    with pytest.raises(AssertionError, match="went uncompared"):
        assert_parity(lambda: ours, strict=True, **call)
    assert_parity(lambda: ours, strict=True, rules=Rules(ignore=["f", "b$d"]), **call)
    assert judged(["a"], 'ordered("a")').uncompared == ["levels(the result)"]


@cases([({}, "list(a = 1)"), ({"a": 2}, "list(a = 1)", {"ignore": ["a"]}), ("y ~ x", "y ~ x")])
def test_comparing_nothing_is_no_match(row):
    value, code, rules = (*row, {})[:3]
    assert judged(value, code, **rules).verdict == "unjudged"


def test_a_match_says_what_it_let_pass():
    assert (
        "Rules(rtol=0.001, entries={'a': Rules(atol=1)})"
        in judged({"a": 1}, "c(a = 1)", rtol=1e-3, entries={"a": Rules(atol=1)}).reason
    )
    assert "rounding of the largest" in judged([1, 1e-18], "c(1, 1e-20)").reason
    assert "reversed in 1 of 2 columns" in judged(np.array([[-1, 0.5], [-2, 0.25]]), TABLE, up_to_sign=True).reason
    assert "aligned by name" in judged({"b": 2, "a": 1}, "c(a = 1, b = 2)").reason
    assert '"conf.level" went uncompared' in judged(1, "structure(1, conf.level = 0.9)").reason
    assert "by position" in judged(S({"b": 1, "a": 2}), "c(1, 2)").reason
    assert "None was taken for NA" in judged(None, "NA").reason
    assert "R warned: careful" in judged(1, 'warning("careful"); 1').reason


def refuse(*args, **kwargs):
    raise ValueError("no")


@pytest.mark.parametrize(
    "code",
    [
        "function(x) sd(x",
        "no_such_function",
        "stats::no_such_function",
        "pi",
        "function() 1",
        "function(x, y) x + y",
        "function(x) sdd(x)",
        "function(x) x + undefined",
        "function(x) sd(x, nonsense = 1)",
        "function(x) sqrt(x, 2)",
        "function(x) sapply(x, nonsense)",
        "function(x) sd$x",
        'function(x) readLines("no such file")',
        "function(x) { f <- function() f(); f() }",
        '{ stop("in the set-up"); sd }',
    ],
)
def test_code_that_cannot_run_is_no_refusal_and_is_not_recorded(code, tmp_path):
    result = compare(refuse, X, r=code, recording=tmp_path)
    assert result.verdict == "mismatch" and "not because of its input" in result.reason
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("code", ["absent::f", "function(x) { library(absent); 1 }"])
def test_a_missing_package_is_not_run(code, tmp_path):
    assert compare(refuse, X, r=code, recording=tmp_path).verdict == "not run" and not list(tmp_path.iterdir())


def test_a_refusal_of_the_input_is_one():
    assert compare(refuse, X, r='function(x) stop("the level was not found")').verdict == "both refuse"
    assert compare(refuse, X, r="function(x) stop()").verdict == "both refuse"
    assert compare(lambda x: None, X, r="function(x) stop()").verdict == "mismatch"
    assert compare(lambda: "a::b", r='function() "a::b" # or c::d').verdict == "match"


def test_a_rule_for_a_part_that_is_not_there_is_an_error():
    with pytest.raises(ValueError, match="Did you mean 'p.value'"):
        judged({"p.value": 1}, "list(p.value = 1)", ignore=["pvalue"])
    with pytest.raises(ValueError, match="fixed tolerances"):
        compare(PACE(), [[1.0]], rules=Rules(rtol=0.1))


@pytest.mark.parametrize(
    "rules",
    [
        {"rtol": -1},
        {"rtol": 1},
        {"atol": np.inf},
        {"atol": np.nan},
        {"rtol": "1e-6"},
        {"up_to_sign": "yes"},
        {"ignore": [2]},
        {"entries": {"a": 1e-6}},
        {"entries": {"a": Rules(ignore=["b"])}},
    ],
    ids=str,
)
def test_rules_that_make_no_sense_are_refused(rules):
    with pytest.raises(ValueError):
        Rules(**rules)


def test_the_rows_of_an_argument_are_known_by_their_numbers():
    data = D({"y": [1.0, np.nan, 4.0]})
    result = compare(lambda d: d.y.dropna() - d.y.mean(), data, r="function(d) resid(lm(y ~ 1, d))")
    assert result.verdict == "match"
    assert "taken for row numbers" in result.reason


def test_other_levels_of_an_unordered_factor_fail_only_if_strict():
    factor = pd.Categorical(["a"], ["a", "b"])
    assert assert_parity(lambda x: x, factor, r="droplevels").uncompared == ["levels(the result)"]
    with pytest.raises(AssertionError, match="the levels differ"):
        assert_parity(lambda x: x, factor, r="droplevels", strict=True)


def test_a_file_must_define_the_function_that_it_is_said_to(tmp_path):
    (tmp_path / "port.R").write_text("centre <- function(x) median(x)\n")
    assert compare(np.median, X, r=RFile(tmp_path / "port.R", "centre")).verdict == "match"
    result = compare(np.median, X, r=RFile(tmp_path / "port.R", "median"))
    assert result.verdict == "mismatch" and "defines no median" in result.reason
