"""What a formula means, without R. The expected names and numbers are those that R gives."""

import datetime
import decimal
import pickle
import warnings
import zoneinfo

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

from pyfdagg import bayesglm
from pyfdagg.errors import PyfdaggWarning
from pyfdagg.rlang.formula.columns import Columns
from pyfdagg.rlang.formula.evaluation import Evaluator
from pyfdagg.rlang.formula.syntax import parse, show
from pyfdagg.rlang.formula.vectors import as_text
from tests.rlang.grammar import table
from tests.support import assert_agrees

DATA = table(0)


def value_of(text):
    return as_text(Evaluator(Columns(pd.DataFrame({"k": [4, 6, 10]})))(parse(text)))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("factor(k) == 4", "TRUE FALSE FALSE"),
        ("ordered(k) > 6", "FALSE FALSE TRUE"),
        ('k > "6"', "FALSE FALSE FALSE"),
        ("as.numeric(relevel(factor(k), ref = 3))", "2 3 1"),
        ('as.numeric(relevel(factor(k), ref = "6"))', "2 1 3"),
        ("round(c(0.15, 0.25, 0.35, 2.675), 1)", "0.1 0.2 0.3 2.7"),
        ("-2^2 + -1:1", "-5 -4 -3"),
        ("c(-7 %% 3, -7 %/% 2, 1e5, 1e-4, 123456)", "2 -4 1e+05 1e-04 123456"),
        ("cut(k, 2)", "(3.99,7] (3.99,7] (7,10]"),
        ("cut(k, c(0, 4, 10))", "(0,4] (4,10] (4,10]"),
        ("cut(k, c(4, 10, 20), right = FALSE)", "[4,10) [4,10) [10,20)"),
        ("is.na(c(NA & FALSE, NA | FALSE, mean(c(k, NA))))", "FALSE TRUE TRUE"),
        ('as.Date("2024-02-27") + k', "2024-03-02 2024-03-04 2024-03-08"),
    ],
)
def test_values(text, expected):
    assert value_of(text) == expected.split()


def test_names_are_printed_as_r_prints_them():
    typed = "y~I(x/100000)+poly(x,2L)+I(g%in%c('a','b c'='\"'))+`if`:`a b`+I(x%%2==0)"
    printed = 'y ~ I(x/1e+05) + poly(x, 2) + I(g %in% c("a", `b c` = "\\"")) + `if`:`a b` + I(x%%2 == 0)'
    assert show(parse(typed)) == printed


@pytest.mark.parametrize(
    ("right", "message"),
    [
        ("poly(a, dgree = 2)", "Unknown argument 'dgree'. Did you mean 'degree'"),
        ("poly(a, 2, degree = 3)", "given twice"),
        ("I(a - mean(a, narm = TRUE))", "Unknown argument 'narm'"),
        ("I(a - max(a, na.rn = TRUE))", "Unknown argument 'na.rn'"),
        ("factor(k, l = 1:4)", "l may be levels or labels"),
        ("sqrt(b, 2)", "too many arguments"),
        ("cut(a)", "breaks is missing"),
        ("scale(a, center = 'yes')", "needs numbers"),
        ("ns(a, 2.5)", "one whole number"),
        ("relevel(factor(k), 7)", "position among 4 levels"),
        ("relevel(o, 2)", "no reference level"),
        ("log(f)", "given a factor"),
        ('I(f > "low")', "no order"),
        ("I(k == c(1, 2))", "use %in%"),
        ("I(a - mean(holed))", "na.rm = TRUE"),
        ("I(day * 2)", "no meaning between dates and numbers"),
        ("d$a", r"write x for d\$x"),
        ("a[1:5]", "choose rows with subset="),
        ("I(a<-1)", "assignment"),
        ("I(0 < a < 1)", "cannot be chained"),
        ("scales::rescale(a)", "is arm's"),
        ("s(a)", r"formula 's'\. Choose from"),
        ("month(day)", r"formula 'month'\. Choose from"),
        ("format(day, '%b')", "%b is not among the codes"),
        ("ave(a, f, FUN = rank)", "FUN may be mean"),
        ("facter(a)", "Did you mean 'factor'"),
        ("I(" * 60 + "a" + ")" * 60, "nested"),
    ],
)
def test_what_is_not_understood_is_an_error(right, message):
    with pytest.raises(ValueError, match=message):
        bayesglm(f"y ~ {right}", DATA)


@pytest.mark.parametrize(
    ("right", "data", "message"),
    [
        ('I(f == "Low") + a', DATA, "'Low' is no level"),
        ("x", DATA.assign(x=list("aB") * 10), "sorted by code point"),
        (
            "as.numeric(x)",
            pl.DataFrame({"y": DATA["y"], "x": pl.Series(list("ab") * 10, dtype=pl.Categorical)}),
            "Enum",
        ),
        ("x", DATA.assign(x=pd.to_datetime(DATA["day"])), "counts in seconds"),
        ("x", DATA.assign(x=pd.to_timedelta(DATA["k"], unit="D")), "counts in seconds"),
        ("x", DATA.assign(x=[1, 2, 3, "n/a"] * 5), "int, str, and is taken as a factor"),
    ],
)
def test_a_choice_that_may_surprise_is_a_warning(right, data, message):
    with pytest.warns(PyfdaggWarning, match=message):
        bayesglm(f"y ~ {right}", data)


def test_decimals_dates_and_durations_are_numbers():
    days = [(day - datetime.date(1970, 1, 1)).days for day in DATA["day"]]
    plain = DATA.assign(money=DATA["money"].map(float), day=days, span=DATA["span"] / pd.Timedelta(hours=1))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert bayesglm("y ~ money + day + span", DATA).params.equals(bayesglm("y ~ money + day + span", plain).params)


COLUMNS = {
    "y": DATA["y"].tolist(),
    "count": [None, *DATA["k"].tolist()[1:]],
    "day": DATA["day"].tolist(),
    "money": [decimal.Decimal(price) for price in DATA["money"]],
    "word": DATA["word"].tolist(),
    "maybe": DATA["maybe"].to_numpy(object, na_value=None).tolist(),
    "moment": [moment.to_pydatetime().astimezone(zoneinfo.ZoneInfo("Asia/Tokyo")) for moment in DATA["moment"]],
}


@pytest.mark.parametrize(
    "convert",
    [pl.DataFrame, pl.LazyFrame, pa.table, lambda columns: pa.table(columns).to_pandas(types_mapper=pd.ArrowDtype)],
    ids=["polars", "lazy polars", "Arrow", "pandas on Arrow"],
)
def test_other_libraries_tables(convert):
    expected, fit = bayesglm("y ~ .", pd.DataFrame(COLUMNS)), bayesglm("y ~ .", convert(COLUMNS))
    assert fit.params.equals(expected.params) and len(fit.params) == 8
    assert fit.predict(convert(COLUMNS)).equals(expected.predict(pd.DataFrame(COLUMNS)))


def test_other_libraries_keep_an_order_of_levels():
    enum = pl.DataFrame({"y": COLUMNS["y"], "word": pl.Series(COLUMNS["word"], dtype=pl.Enum(["c", "a", "b"]))})
    assert list(bayesglm("y ~ word", enum).params.index[1:]) == ["worda", "wordb"]
    arrow = pa.Table.from_pandas(DATA[["y", "f", "o"]])
    for data in (arrow, arrow.to_pandas(types_mapper=pd.ArrowDtype)):
        assert list(bayesglm("y ~ f + o", data).params.index[1:]) == ["fmid", "fhigh", "o.L", "o.Q"]


def test_new_rows_get_the_levels_and_units_of_the_fit():
    fit = bayesglm('y ~ as.numeric(f) + I(o > "low") + cut(a, 3) + ns(b, 2) + day + span + coded', DATA)
    fit, rows = pickle.loads(pickle.dumps(fit)), fit.fittedvalues.index[:2]
    new = DATA.loc[rows].astype({"f": str, "o": str, "coded": float, "day": "datetime64[s]"})
    new.attrs = {}
    assert_agrees("fit", fit.predict(new), fit.fittedvalues[rows])
    with pytest.raises(ValueError, match="Unknown level 'new'"):
        fit.predict(new.assign(f="new"))
    with pytest.raises(ValueError, match="held dates in the fit, but holds numbers"):
        fit.predict(new.assign(day=3))


def test_new_rows_that_give_other_columns_are_an_error():
    with pytest.raises(ValueError, match="3 columns for these rows, and 20 in the fit"):
        bayesglm("y ~ contr.sum(b)", DATA).predict(DATA[:3])


def test_a_summary_is_taken_from_the_new_rows_as_in_r_and_says_so():
    fit = bayesglm("y ~ I(a - mean(a))", DATA)
    with pytest.warns(PyfdaggWarning, match=r"mean\(a\) is computed anew"):
        assert fit.predict(DATA[:1]).item() == fit.params.iloc[0]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert_agrees("fit", fit.predict(DATA), fit.fittedvalues)


@pytest.mark.parametrize("name", ["weights", "offset", "etastart", "subset"])
def test_a_series_goes_by_its_index(name):
    shuffled, given = DATA.sample(frac=1, random_state=0), DATA["k"] > 1 if name == "subset" else DATA["my col"]
    by_position = bayesglm("k ~ a", shuffled, "poisson", maxit=1, **{name: given[shuffled.index].to_numpy()})
    assert bayesglm("k ~ a", shuffled, "poisson", maxit=1, **{name: given}).params.equals(by_position.params)
    with pytest.raises(ValueError, match="does not match"):
        bayesglm("k ~ a", shuffled, "poisson", **{name: given.set_axis(given.index + 1)})


@pytest.mark.parametrize("convert", [dict, pl.DataFrame, pa.table])
def test_a_series_goes_by_position_where_the_rows_have_no_labels(convert):
    rows = DATA[["y", "a", "b"]].sort_values("a")
    with pytest.warns(PyfdaggWarning, match="used by position"):
        fit = bayesglm("y ~ a", convert(rows.to_dict("list")), weights=rows["b"])
    assert fit.params.equals(bayesglm("y ~ a", rows, weights="b").params)


def test_a_negative_position_is_numpys_and_says_so():
    with pytest.warns(PyfdaggWarning, match="counts from the end"):
        assert list(bayesglm("y ~ a", DATA, subset=[-3, -2, -1]).fittedvalues.index) == list(DATA.index[-3:])


def test_a_family_that_we_lack_is_named_before_its_arguments():
    with pytest.raises(ValueError, match="Unknown family 'quasi'"):
        bayesglm("k ~ a", DATA, 'quasi(link = "log", variance = "mu")')


def test_arguments_by_row_may_be_expressions():
    fit = bayesglm("y ~ a", DATA, weights="1/b^2", offset="log(b)", subset="holed > 2 & word != 'c'")
    rows = DATA[(DATA["holed"] > 2) & (DATA["word"] != "c")]
    assert_agrees("params", fit.params, bayesglm("y ~ a + offset(log(b))", rows, weights=1 / rows["b"] ** 2).params)
    assert_agrees("fit", fit.predict(rows), fit.fittedvalues)


def test_labels_that_a_position_would_ignore_are_an_error():
    with pytest.raises(ValueError, match="not in the coefficients' order"):
        bayesglm("y ~ a + b", DATA, prior_scale=pd.Series({"b": 1, "a": 2}))
    with pytest.raises(ValueError, match="more than once"):
        bayesglm("y ~ a", DATA, subset=[0, 1, 2, 2, 3])


def test_a_formula_may_have_very_many_terms():
    wide = pd.DataFrame(np.random.default_rng(0).normal(size=(3, 1201))).add_prefix("x")
    assert len(bayesglm("x0 ~ " + " + ".join(wide.columns[1:]), wide, maxit=1).params) == 1201


def test_every_dot_stands_for_all_other_columns():
    data = {"y": [1.0, 3, 2, 5, 4], "a": [1, 2, 3, 4, 6], "b": [0, 1, 1, 0, 2]}
    assert list(bayesglm("y ~ . - a + .", data).params.index) == ["(Intercept)", "b", "a"]
    assert list(bayesglm("y ~ . + .:.", data).params.index) == ["(Intercept)", "a", "b", "a:b"]
