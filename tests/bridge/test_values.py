"""What R's values are in Python, and the reverse. R's `identical` is the judge."""

import datetime
import decimal
import json
import pickle

import numpy as np
import pandas as pd
import pytest

from pyfdagg import bridge
from pyfdagg.bridge import attributes, call, evaluate, integers
from pyfdagg.errors import PyfdaggWarning
from pyfdagg.rlang.values.reading import unserialize

pytestmark = pytest.mark.r("bit64")
DAY = datetime.date(2024, 2, 29)
S4_CLASSES = 'setClass("Fit", representation(b = "numeric", note = "ANY")); setClass("Dose", contains = "numeric")'


def in_r(code, function=evaluate):
    return function(f"function() {{ {code} }}")


def is_identical(value, code):
    return evaluate(f"function(x) identical(x, {{ {code} }}, attrib.as.set = TRUE)", value)


def frame(columns, index=None, **types):
    table = pd.DataFrame(columns, index)
    table.attrs["r_types"] = types
    return table


SENT = [
    ([1, None, 3], "c(1, NA, 3)"),
    (["a", None], 'c("a", NA)'),
    ([True, None], "c(TRUE, NA)"),
    ([1, "a", None], 'list(1, "a", NULL)'),
    ([None], "list(NULL)"),
    (np.array([1, 2], dtype=np.int32), "c(1, 2)"),
    (np.array([np.nan]), "NaN"),
    (pd.Series([np.nan]), "NA_real_"),
    (pd.NA, "NA"),
    (np.ma.array([[1.0, 2], [3, 4]], mask=[[0, 1], [0, 0]]), "matrix(c(1, 3, NA, 4), 2)"),
    (integers(3), "3L"),
    (integers([3]), "3L"),
    (integers([]), "integer(0)"),
    (integers([1, None]), "c(1L, NA)"),
    (integers(np.eye(2)), "matrix(c(1L, 0L, 0L, 1L), 2)"),
    (integers(pd.Series({"a": 1, "b": 2}))[1:], "c(b = 2L)"),
    (integers(pd.DataFrame({"n": [1, 2], "x": [0.5, 1]}))[:1], "data.frame(n = 1L, x = 0.5)"),
    (2**53 + 1, 'bit64::as.integer64("9007199254740993")'),
    ([-(2**53) - 1, None], 'bit64::as.integer64(c("-9007199254740993", NA))'),
    (np.array([2**60 + 1], dtype=np.uint64), 'bit64::as.integer64("1152921504606846977")'),
    (2**70, "2^70"),
    (decimal.Decimal("0.25"), "0.25"),
    ([1j, 2], "c(1i, 2)"),
    (b"\x00\xff", "as.raw(c(0, 255))"),
    (pd.Series({"b": 1.0, "a": 2.0}), "c(b = 1, a = 2)"),
    (pd.Series([1.0, 2.0], [10, 20]), "c(`10` = 1, `20` = 2)"),
    (pd.Series([1.0], pd.MultiIndex.from_tuples([("a", 2)])), "c(a.2 = 1)"),
    (pd.Series([], dtype="string"), "character(0)"),
    (pd.array([1, None], dtype="Int64"), "c(1, NA)"),
    (pd.Categorical(["b", None], ["b", "a"], True), 'ordered(c("b", NA), c("b", "a"))'),
    (DAY, 'as.Date("2024-02-29")'),
    ([DAY, None], 'as.Date(c("2024-02-29", NA))'),
    (np.array(["2024-02"], dtype="M8[M]"), 'as.Date("2024-02-01")'),
    (datetime.datetime(2024, 2, 29, 12, 0, 0, 500_000), 'as.POSIXct("2024-02-29 12:00:00.5", tz = "UTC")'),
    (pd.Timestamp("2024-07-01 12:00", tz="Europe/Oslo"), 'as.POSIXct("2024-07-01 12:00", tz = "Europe/Oslo")'),
    (pd.Timestamp("2024-07-01 12:00+05:30"), 'as.POSIXct("2024-07-01 12:00", tz = "<+0530>-5:30")'),
    (datetime.timedelta(hours=1), 'as.difftime(3600, units = "secs")'),
    (np.array([2, "NaT"], dtype="m8[h]"), 'as.difftime(c(2, NA), units = "hours")'),
    (pd.DataFrame([[1, 2]], ["r"], ["a", "a"]), 'data.frame(a = 1, a = 2, row.names = "r", check.names = FALSE)'),
    (pd.DataFrame({"a": [1, 2]}, [7, 3]), "data.frame(a = c(1, 2), row.names = c(7L, 3L))"),
    (pd.DataFrame(index=range(2)), "data.frame(a = 1:2)[0]"),
    (pd.DataFrame({"a": [[1, 2], "b"]}), 'd <- data.frame(a = 1:2); d$a <- list(c(1, 2), "b"); d'),
    (frame({"d": pd.to_datetime([DAY])}, d="Date"), 'data.frame(d = as.Date("2024-02-29"))'),
    (frame({"n": [0.5]}, n="integer"), "data.frame(n = 0.5)"),
]


@pytest.mark.parametrize(("value", "code"), SENT, ids=[code for _, code in SENT])
def test_what_r_is_given(value, code):
    assert is_identical(value, code)


RETURNED = {
    "c(a = 1, b = 2)": pd.Series({"a": 1.0, "b": 2.0}),
    "cbind(u = 1:2, v = 3:4)": pd.DataFrame({"u": [1, 2], "v": [3, 4]}),
    "matrix(1:4 + 0, 2)": np.array([[1.0, 3], [2, 4]]),
    "c(1L, NA)": pd.array([1, None], dtype="Int64"),
    "c(TRUE, NA)": pd.array([True, None], dtype="boolean"),
    'c("a", NA)': np.array(["a", None], dtype=object),
    "c(1i, 2)": np.array([1j, 2]),
    "as.raw(7)": b"\x07",
    "5L": 5,
    'addNA(factor(c("a", NA)))': pd.Categorical(["a", "<NA>"], ["a", "<NA>"]),
    'ordered(c("lo", NA), c("lo", "hi"))': pd.Categorical(["lo", None], ["lo", "hi"], True),
    'as.Date("2024-02-29")': DAY,
    'as.Date(c("2024-02-29", NA))': np.array([DAY, None], dtype="M8[D]"),
    'as.POSIXct("2024-07-01 12:00", tz = "Asia/Tokyo")': pd.Timestamp("2024-07-01 12:00", tz="Asia/Tokyo"),
    'strptime("2024-07-01 12", "%F %H", "Europe/Oslo")': pd.Timestamp("2024-07-01 12:00", tz="Europe/Oslo"),
    'as.difftime(1.5, units = "hours")': pd.Timedelta(minutes=90),
    'as.difftime(1e-9, units = "secs")': pd.Timedelta(1),
    'bit64::as.integer64("-9007199254740993")': -(2**53) - 1,
    'bit64::as.integer64(c("9007199254740993", NA))': pd.array([2**53 + 1, None], dtype="Int64"),
    'table(g = c("a", "b", "a"))': pd.Series([2, 1], pd.Index(["a", "b"], name="g")),
    'array(1:2, c(1, 1, 2), list(u = "a", v = "b", w = c("c", "d")))': pd.Series(
        [1, 2], pd.MultiIndex.from_product([["a"], ["b"], ["c", "d"]], names=list("uvw"))
    ),
    "list(a = 1, a = 2)": pd.Series([1.0, 2.0], ["a", "a"], dtype=object),
    "list(1, NULL)": [1.0, None],
    "data.frame(a = 1, a = 2, check.names = FALSE)": pd.DataFrame([[1.0, 2.0]], columns=["a", "a"]),
    'data.frame(x = c(1, 2), row.names = c("u", "v"))': pd.DataFrame({"x": [1.0, 2.0]}, ["u", "v"]),
    "data.frame(x = c(1, 2, 3))[c(3, 1), , drop = FALSE]": pd.DataFrame({"x": [3.0, 1.0]}, [3, 1]),
    "d <- data.frame(x = 1); d$m <- cbind(a = 2, b = 3); d": pd.DataFrame({"x": [1.0], "m.a": [2.0], "m.b": [3.0]}),
    f'{S4_CLASSES}; new("Fit", b = 2)': {"b": 2.0, "note": None},
    f'{S4_CLASSES}; new("Dose", c(1, 2))': np.array([1.0, 2.0]),
}


@pytest.mark.parametrize(("code", "expected"), RETURNED.items(), ids=list(RETURNED))
def test_what_python_is_given_and_that_it_goes_back(code, expected):
    found = in_r(code)
    assert isinstance(found, type(expected))
    if isinstance(expected, pd.DataFrame):
        pd.testing.assert_frame_equal(found, expected)
    elif isinstance(expected, pd.Series | pd.api.extensions.ExtensionArray):
        pd.testing.assert_series_equal(pd.Series(found), pd.Series(expected))
    else:
        np.testing.assert_equal(found, expected)
        assert str(getattr(found, "tz", "")) == str(getattr(expected, "tz", ""))
    assert is_identical(found, code)


@pytest.mark.parametrize(
    "code", ["NA", "NA_integer_", "NA_real_", "NaN", "NA_character_", "as.Date(NA)", "NA_complex_"]
)
def test_each_na_is_missing_and_keeps_its_type(code):
    assert pd.isna(in_r(code)) and is_identical(in_r(code), code)


def test_all_of_rs_data_sets_go_there_and_back():
    """In an R of its own, since packages that other tests load bring methods that `all.equal` trips over."""
    with bridge.RSession() as session:
        names = session.evaluate('function() ls("package:datasets")')
        assert len(names) > 100
        for name in names:
            value = in_r(name, session.evaluate)
            judge = "all.equal" if "formula" in attributes(value) else "identical"  # a formula's environment is a copy
            assert session.evaluate(f"function(x) {judge}(x, {name})", value) is True, name


def test_a_model_goes_back_with_its_code():
    fit = evaluate("function(d) glm(am ~ wt, binomial, d)", in_r("mtcars"))
    assert isinstance(fit["terms"], bridge.RCode) and fit["terms"].text == "am ~ wt"
    assert list(attributes(fit)["class"]) == ["glm", "lm"]
    expected = in_r('predict(glm(am ~ wt, binomial, mtcars), data.frame(wt = 3), "response")')
    assert evaluate("predict", fit, pd.DataFrame({"wt": [3]}), "response").equals(expected)
    assert evaluate("deparse", in_r("quote(stop(1))")) == "stop(1)"


def test_attributes_can_be_seen():
    scaled = evaluate("scale", np.array([[1.0], [3.0]]))
    assert attributes(scaled)["scaled:center"] == 2
    assert attributes(in_r('as.difftime(2, units = "weeks")'))["units"] == "weeks"


def test_a_changed_value_is_sent_as_it_is_now():
    counts = in_r("1:3")
    counts[0] = 2**40
    assert is_identical(counts, "c(2^40, 2, 3)")
    fit = in_r('structure(list(a = 1), class = "mine")')
    fit["a"] = 2
    assert is_identical(fit, 'structure(list(a = 2), class = "mine")')


def test_the_types_of_columns_outlive_a_filter():
    code = 'data.frame(n = 1:2, d = as.Date("2024-01-01"), h = as.difftime(c(1, 2), units = "hours"))'
    table = in_r(code)
    assert is_identical(table[table.n == 1].reset_index(drop=True), f"d <- {code}[1, ]; rownames(d) <- NULL; d")
    assert json.loads(json.dumps(table.attrs)) == pickle.loads(pickle.dumps(table)).attrs


@pytest.mark.parametrize(
    ("value", "message"),
    [
        ({"a": [1, {2}]}, r"argument 1\['a'\]\[1\] to R: R has nothing like a set"),
        (pd.DataFrame({"p": pd.period_range("2020", periods=1)}), r"argument 1\['p'\].*Period"),
        (len, "builtin_function"),
        ("a\0b", "NUL"),
        ("\ud800", "surrogate"),
        (2**70 + 1, "neither a double nor an integer64"),
        ([2**53 + 1, 0.5], "would be rounded"),
        (pd.Timestamp(1), "nanoseconds"),
        (np.timedelta64(1, "M"), "no fixed length"),
        ([pd.Timestamp(0, tz="UTC"), pd.Timestamp(0, tz="Asia/Tokyo")], "several zones"),
        (pd.Categorical([1, "1"]), "both '1' as text"),
        (np.zeros(1, dtype=[("a", int)]), "dtype"),
    ],
    ids=lambda part: part if isinstance(part, str) and part.isprintable() else "",
)
def test_what_cannot_go_to_r_is_named(value, message):
    with pytest.raises(TypeError, match=message):
        evaluate("identity", value)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("list(last = .Date(Inf))", r"the result\$last from R: it holds a date that is infinite"),
        ('.POSIXct(0, "Mars/Olympus")', "'Mars/Olympus' is unknown"),
    ],
)
def test_what_cannot_come_from_r_is_named(code, message):
    with pytest.raises(ValueError, match=message):
        in_r(code)


@pytest.mark.parametrize("value", [0.5, 2**31, "a", [DAY], pd.DataFrame({"n": [2**31]})], ids=str)
def test_what_cannot_be_integers(value):
    with pytest.raises(ValueError, match="cannot be R's integers"):
        integers(value)


def test_an_index_that_r_cannot_hold_is_left_out_with_a_warning():
    with pytest.warns(PyfdaggWarning, match="index of argument 1 is left out"):
        assert evaluate("nrow", pd.DataFrame({"x": [1, 2]}, ["a", "a"])) == 2


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("c(a = 1, b = 2)", np.array([1.0, 2.0])),
        ("cbind(a = 1:2)", np.array([[1], [2]])),
        ("c(TRUE, NA)", np.array([True, None], dtype=object)),
        ("NA_integer_", float("nan")),
        ('as.Date("1970-01-03")', 2.0),
        ("list(a = 1, a = 2)", [1.0, 2.0]),
        ("list(f = sum, s = quote(x))", {"f": "<R builtin>", "s": "<R symbol>"}),
        ('bit64::as.integer64("20000000000")', 20_000_000_000),
        ("1i", 1j),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_call_gives_bare_values(code, expected):
    found = in_r(code, call)
    assert type(found) is type(expected) and getattr(found, "dtype", None) == getattr(expected, "dtype", None)
    np.testing.assert_equal(found, expected)


def test_call_sends_no_numbers_as_names_and_loses_no_column():
    assert call("function(x) lapply(x, sqrt)", pd.Series([4.0, 9.0], [3, 7])) == [2, 3]
    assert call("identity", pd.DataFrame([[1, 2]], columns=["a", "a"])).to_numpy().tolist() == [[1, 2]]


@pytest.mark.parametrize("numbers", [[], [np.nan], [1], [1, np.nan]], ids=str)
def test_marked_integers_of_any_length_stay_integers(numbers):
    assert bridge.evaluate("typeof", bridge.integers(np.array(numbers))) == "integer"


def test_a_matrix_of_lists_goes_back_though_its_numbers_share_no_vector():
    code = 'matrix(list(bit64::as.integer64("9007199254740993"), 1), 1)'
    assert bridge.evaluate(f"function(x) identical(x, {code})", bridge.evaluate(f"function() {code}"))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("scipen = 0", ["1e+05", "1e-04", "2.5", None]),
        ("scipen = 999", ["100000", "0.0001", "2.5", None]),
        ("scipen = -3", ["1e+05", "1e-04", "2.5", None]),
    ],
)
def test_text_that_r_converts_lazily_follows_the_options_of_its_time(options, expected):
    code = f"""function() {{
      before <- options({options}); ids <- as.character(c(1e5, 1e-4, 2.5, NA)); options(before)
      serialize(ids, NULL, version = 3)
    }}"""
    content = bytes(bridge.call(code))
    assert b"deferred_string" in content and unserialize(content).data == expected
