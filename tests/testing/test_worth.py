"""Passes that compare little or nothing: each must fail, or leave a doubt."""

import warnings

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from pyfdagg import PACE, Curves, bayesglm
from pyfdagg.errors import CallError, ParityWarning
from pyfdagg.testing import Rules, assert_parity, compare

pytestmark = pytest.mark.r
CLEAN, DOUBT, FAILS = "clean", "doubt", "fails"
S = pd.Series
TAILS = np.array([0.5, 3, 20])
MONTHLY = "ts(c(3, 1, 2), start = c(2020, 11), frequency = 12)"
QUARTERLY = "ts(c(3, 1, 2), start = 2020, frequency = 4)"
DAILY = 'structure(c(3, 1, 2), index = as.Date("2020-02-28") + 0:2, class = "zoo")'
SORTED = "sort(c(a = 3, b = 1, c = 4, d = 2))"


def outcome(subject, *args, **kwargs):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = assert_parity(subject, *args, **kwargs)
        except AssertionError:
            return FAILS
    warned = any(warning.category is ParityWarning for warning in caught)
    assert warned == bool(result.doubts)
    return DOUBT if warned else CLEAN


VALUES = [
    (DOUBT, None, "t.test(1:5)$pvalue"),
    (CLEAN, pd.Period("2020Q2"), 'structure(2020.25, class = "yearqtr")'),
    (FAILS, pd.Period("2020-04"), 'structure(2020.25, class = "yearqtr")'),
    (FAILS, pd.Period("2020Q1"), 'structure(2020, class = "yearmon")'),
    (FAILS, pd.Period("2020"), 'structure(2020, class = "yearmon")'),
    (CLEAN, {"f": np.sum, "a": 1}, "list(f = sum, a = 1)", Rules(ignore=["f"])),
    (CLEAN, {"f": lambda x: x, "a": 1}, "list(f = function(x) x, a = 1)", Rules(allow_unjudged=True)),
    (FAILS, {"f": lambda x: x, "a": 1}, "list(f = function(x) x, a = 1)"),
    (FAILS, {"f": lambda x: x, "a": 1}, "list(f = 2, a = 1)", Rules(allow_unjudged=True)),
    (CLEAN, {"x": {"a": 1, "b": 9}}, "list(x = c(a = 1, b = 2))", Rules(ignore=['x[["b"]]'])),
    (DOUBT, [np.nan] * 3, "rep(NA_real_, 3)"),
    (DOUBT, [], "numeric(0)"),
    (DOUBT, pd.DataFrame({"a": []}), "data.frame(a = numeric(0))"),
    (DOUBT, {"n": 2, "fit": {}}, "list(n = 2, fit = list(m = 1))"),
    (DOUBT, {"method": "t"}, 'list(method = "t", p = 0.5)'),
    (CLEAN, {"n": 2, "p": np.nan}, "list(n = 2, p = NA)"),
    (CLEAN, stats.norm.sf(TAILS), "pnorm(-c(0.5, 3, 20))"),
    (FAILS, 1 - stats.norm.cdf(TAILS), "pnorm(-c(0.5, 3, 20))"),
    (FAILS, 1 - stats.norm.cdf(TAILS), "pnorm(-c(0.5, 3, 20))", Rules(rtol=1e-6)),
    (CLEAN, 1 - stats.norm.cdf(TAILS), "pnorm(-c(0.5, 3, 20))", Rules(atol=1e-15)),
    (DOUBT, [0.5, 0.0], "c(0.5, 1e-19)"),
    (FAILS, [0.5, 0.0], "c(0.5, 1e-19)", Rules(atol=0)),
    (DOUBT, [0.0, 0.0], "c(0.01, 0.02)", Rules(atol=0.1)),
    (CLEAN, S([1.0, 2, 3], [7, 7, 9]), "c(`7` = 1, `7` = 2, `9` = 3)"),
    (FAILS, S([1.0, 2, 3], [7, 9, 9]), "c(`7` = 1, `7` = 2, `9` = 3)"),
    (CLEAN, pd.concat([pd.DataFrame({"a": [1.0, 2]})] * 2), "data.frame(a = c(1, 2, 1, 2))"),
    (CLEAN, S([3.0, 1, 2], [2001, 2002, 2003]), "ts(c(3, 1, 2), start = 2001)"),
    (FAILS, S([3.0, 1, 2], [2000, 2001, 2002]), "ts(c(3, 1, 2), start = 2001)"),
    (CLEAN, S([3.0, 1, 2]), "ts(c(3, 1, 2), start = 2001)"),
    (CLEAN, S([3.0, 1, 2], pd.period_range("2020-11", periods=3, freq="M")), MONTHLY),
    (CLEAN, S([3.0, 1, 2], pd.date_range("2020-11-01", periods=3, freq="MS")), MONTHLY),
    (FAILS, S([3.0, 1, 2], pd.date_range("2020-12-01", periods=3, freq="MS")), MONTHLY),
    (CLEAN, S([3.0, 1, 2], pd.period_range("2020Q1", periods=3, freq="Q")), QUARTERLY),
    (CLEAN, S([3.0, 1, 2], ["2020-1-5", "2020-5-1", "2020-9-30"]), QUARTERLY),
    (DOUBT, S([3.0, 1, 2], ["2020-01", "2020-04", "2020-07"]), QUARTERLY),
    (FAILS, S([3.0, 1, 2], pd.PeriodIndex(["2020-02", "2020-04", "2020-09"], freq="M")), QUARTERLY),
    (FAILS, S([3.0], [pd.Period("2020Q1")]), "ts(3, start = 2020, frequency = 12)"),
    (FAILS, S([3.0, 1], pd.PeriodIndex(["2020Q1", "2021Q3"], freq="Q")), "ts(c(3, 1), start = 2020)"),
    (FAILS, S([3.0, 1, 2], ["2020-2-1", "2020-2-2", "2020-3-9"]), DAILY),
    (CLEAN, S([3.0, 1, 2], pd.date_range("2020-02-28", periods=3)), DAILY),
    (FAILS, S([3.0, 1, 2], pd.date_range("2020-02-27", periods=3)), DAILY),
    (DOUBT, S({"a": 3, "b": 1, "c": 4, "d": 2}), SORTED),
    (CLEAN, S({"a": 3, "b": 1, "c": 4, "d": 2}), SORTED, Rules(same_order=False)),
    (CLEAN, pd.crosstab([0, 1], [0, 1], rownames=["a"], colnames=["b"]), "table(a = 0:1, b = 0:1)"),
    (DOUBT, pd.crosstab([0, 1], [0, 1], rownames=["b"], colnames=["a"]), "table(a = 0:1, b = 0:1)"),
    (DOUBT, pd.Categorical(["b", "a"]), 'factor(c("b", "a"), c("b", "a"))'),
]


@pytest.mark.parametrize("row", VALUES, ids=[f"{k}: {row[2]}" for k, row in enumerate(VALUES)])
def test_values(row):
    expected, value, code, *rules = row
    assert outcome(lambda: value, r=f"function() {code}", rules=rules[0] if rules else Rules()) == expected


def test_a_lost_tail_is_named_and_no_tolerance_is_advised():
    reason = compare(lambda z: 1 - stats.norm.cdf(z), TAILS, r="function(z) pnorm(-z)").reason
    assert "survival function" in reason and "atol" not in reason


def test_a_table_whose_labels_go_uncompared_says_so():
    assert "labels of R's table went uncompared" in compare(lambda x: S([2, 1]), [5, 5, 7], r="table").reason
    assert not compare(lambda x: S(x).value_counts(), [5, 5, 7], r="table").reason


@pytest.mark.r("arm")
def test_a_subset_that_arm_was_spared_is_told():
    result = compare(bayesglm, "y ~ x", {"x": [1.0, 2, 4, 8, 9], "y": [0, 1, 0, 3, 2]}, subset="x > 1")
    assert result.verdict == "match" and "only the rows of the subset" in result.reason


def test_a_pass_says_how_many_values_it_compared():
    result = compare(lambda: {"a": [1, np.nan, 3], "b": 2}, r="function() list(a = c(1, NA, 3), b = 2, c = 4)")
    assert (result.compared, result.uncompared, result.reference) == (3, ["$c"], "the R function given")
    assert "Values compared: 3." in str(result)


def test_refusals():
    singular, short = np.ones((2, 2)), lambda x: x[:-1].T @ x
    assert outcome(np.linalg.inv, singular, r="solve") == CLEAN
    assert outcome(short, singular, r="solve") == DOUBT
    assert outcome(np.linalg.inv, singular, r="solve", rules=Rules(refusal="singular"), strict=True) == CLEAN
    assert outcome(short, singular, r="solve", rules=Rules(refusal="singular")) == FAILS
    assert outcome(short, singular, r="solve", rules=Rules(refusal=("core dim", "singular"))) == CLEAN
    assert outcome(np.linalg.inv, np.eye(2), r="solve", rules=Rules(refusal="singular")) == FAILS
    with pytest.raises(ValueError, match="no regular expression"):
        Rules(refusal="(")


@pytest.mark.r("arm")
@pytest.mark.parametrize("call", [("y ~ xx", "binomial"), ("y ~ x", "binomail"), ("y ~ x +", "binomial")])
def test_a_mistaken_call_is_no_refusal(call):
    formula, family = call
    try:
        result = compare(bayesglm, formula, {"x": [1.0, 2, 4, 8], "y": [0, 1, 0, 1]}, family=family)
    except CallError as error:
        assert "Did you mean" in str(error) or "Cannot read" in str(error)
    else:
        assert result.verdict == "mismatch" and "The call is mistaken" in result.reason


def test_a_misspelt_method_of_a_users_function_is_no_refusal():
    def correlation(x, method):
        return pd.Series(x).corr(pd.Series(x), method=method)

    assert outcome(correlation, TAILS, "spearmen", r="function(x, method) cor(x, x, method = method)") == FAILS


@pytest.mark.r("fdapace")
@pytest.mark.parametrize("seed", [0, 3, 12])
def test_components_beyond_the_rank_are_no_mismatch(seed):
    rng, times = np.random.default_rng(seed), np.linspace(0, 1, 15)
    waves = rng.normal(size=(20, 1)) * np.sin(np.pi * times) + rng.normal(size=(20, 1)) * np.cos(np.pi * times)
    curves = Curves.from_lists([times] * 20, list(1 + times + waves))
    result = compare(PACE(n_components=3, error=False, max_components=5), curves)
    assert result.verdict in ("known difference", "unjudged", "both refuse")  # rounding decides if a third exists
    if result.checks:
        assert "has rank 2" in result.reason and "not to be trusted" in result.cautions[0]
