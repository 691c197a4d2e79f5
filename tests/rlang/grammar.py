"""Formulas from the whole grammar, over a table with columns of every type."""

import datetime
import decimal
import functools
import re

import numpy as np
import pandas as pd
from hypothesis import strategies as st

from pyfdagg import bridge

ROWS, TABLES, DEEPEST = 20, 3, 2
# Each sort of expression: its simplest forms, and those with parts. <sort> stands for a part.
SIMPLE = {
    "number": ["a", "b", "k", "holed", "money", "`my col`", "round_numbers", "T * a"],
    "complete": ["a", "b", "money", "`my col`", "log(b)", "a + k", "as.numeric(day)"],
    "constant": ["2", "0.5", "3L", "1e5", "0.0001", "pi", "10", "-1", "1/3", "1234.5678"],
    "truth": ["flag", "maybe", "a > 0", "k == 2", "is.na(holed)"],
    "factor": ["f", "o", "factor(k)", "as.factor(word)", "factor(round_numbers)", "coded"],
    "unordered": ["f", "factor(k)", "factor(word)", "as.factor(flag)", "factor(o, ordered = FALSE)"],
    "ordered": ["o", "ordered(k)", "as.ordered(word)", "factor(o)"],
    "text": ["word", "mixed", "as.character(k)"],
    "date": ["day", "as.Date(moment)", "day + k"],
    "duration": ["span", "day - min(day)", "moment - min(moment)", 'day - as.Date("2020-03-01")'],
    "matrix": ["poly(a, 2)", "cbind(a, b)"],
    "variable": ["a", "b", "k", "f", "o", "word", "mixed", "flag", "maybe", "day", "moment", "span", "money", "coded"],
    "compare": ["<", ">", "<=", ">=", "==", "!="],
    "logical": ["TRUE", "FALSE", "T", "F"],
    "summary": ["mean", "sd", "median", "min", "max"],
    "stats": ["", "", "stats::"],
    "splines": ["", "splines::"],
    "small": ["2", "3"],
    "contrast": ["sum", "helmert", "poly", "SAS", "treatment", "contr.sum", "contr.SAS", "contr.treatment"]
    + ['"contr.helmert"', "contr.poly"],
    "terms": ["<variable>"],
}
COMPOUND = {
    "number": [
        *["<number> + <number>", "<number> - <constant>", "<number> * <truth>", "(<number>)/<constant>"],
        *["(<number>)^2", "-<number>", "2^a", "k^-1", "k%%<small>", "a %% 0.25", "b %/% 7", "-k %% 3"],
        *["log(abs(<number>) + 1)", "log(b, <small>)", "log(b, base = 10)", "log(base = 2, b)", "log10(b)", "log2(b)"],
        *["sqrt(b)", "exp(a)", "log1p(k)", "expm1(a)", "sin(2 * pi * a)", "cos(k)", "tan(a)", "atan(<number>)"],
        *[
            "tanh(a)",
            "asin(sqrt(k/5))",
            "acos(k/5)",
            "sinh(a)",
            "cosh(a)",
            "qlogis(k/6)",
            "invlogit(a)",
            "plogis(a)",
            "arm::logit(k/5)",
            "sqrt(a)",
        ],
        *["round(a)", "round(b, 1)", "round(b, -1)", "round(money, digits = 1)", "floor(a)", "ceiling(b)", "trunc(a)"],
        *["sign(a)", "pmin(<number>, <constant>)", "pmax(<number>, <number>, na.rm = <logical>)"],
        *["ifelse(<truth>, <number>, <constant>)", "ifelse(<truth>, no = <number>, yes = NA)", "ifelse(flag, f, k)"],
        *["as.numeric(<factor>)", "as.integer(<factor>)", "unclass(<factor>)", "as.numeric(<truth>)", "as.integer(b)"],
        *["as.numeric(<date>)", "as.numeric(<duration>)", 'as.numeric(<duration>, units = "weeks")', "unclass(day)"],
        *["as.numeric(as.character(coded))", "as.double(moment)"],
        *["<number> - <summary>(<number>, na.rm = TRUE)", "a/<summary>(b)", "a - mean(a, trim = 0.2)", "b/sum(b)"],
        *["a - mean(a, 0.1)", "a/sd(holed, TRUE)", "a - max(a, b)", "cut(a, 3, labels = FALSE)"],
        *["rescale(<variable>)", "arm::rescale(<number>)", 'rescale(flag, "full")', 'rescale(flag, binary = "0/1")'],
        *["scale(<number>)", "scale(<number>, scale = <logical>)", "scale(<number>, center = <logical>)"],
        *["scale(<number>, <constant>, 2)", "scale(day)", "c(scale(a))", "ifelse(k %in% rep(1:2, 2), a, 0)"],
        *[
            "a - ave(a, <factor>)",
            "ave(<number>, k, maybe, FUN = <summary>)",
            "ave(b)",
            "a * (k %in% seq(1, 4, 2))",
            "ave(a, f, FUN = length)",
        ],
    ],
    "truth": [
        *["<number> <compare> <constant>", "k <compare> median(k)", "!<truth>", "(<truth>) & (<truth>)"],
        *["<truth> | <truth>", "is.na(<variable>)", "is.na(<number>)", "as.logical(k - 1)", "flag == <logical>"],
        *["k %in% c(1, 3)", "k %in% 2:4", 'word %in% c("b", "z")', 'f %in% c("mid", NA)', "holed %in% c(NA, 1)"],
        *["factor(k) %in% 1:2", "!(coded %in% c(10, 30))", "factor(k) == 2", "coded != 20", 'f == "low"', "f == word"],
        *['o <compare> "mid"', '"mid" <compare> o', "ordered(k) <compare> 3", "ordered(k * 5) <compare> 10"],
        *['word <compare> "b"', "mixed <compare> word", 'k == "2"', 'k * 5 <compare> "2"', 'flag == "TRUE"'],
        *['day <compare> "2020-03-01"', '<date> <compare> as.Date("2020-03-01")', "<duration> <compare> 30"],
        *[
            "day %in% as.character(min(day))",
            "day %in% as.numeric(min(day))",
            "factor(day) %in% max(day)",
            "k %notin% 2:3",
        ],
        *["span <compare> day - min(day)", "moment <compare> median(moment)", "<ordered> == <ordered>"],
    ],
    "factor": [
        *["<unordered>", "<ordered>", "factor(<variable>)", "as.factor(<variable>)", "factor(<truth>)"],
        *["addNA(<factor>)", "addNA(<variable>, ifany = <logical>)", "droplevels(<factor>)", "factor(round(a))"],
        *["reorder(<factor>, <complete>)", "reorder(word, holed, <summary>)", "reorder(f, holed, na.rm = TRUE)"],
        'reorder(k, X = b, FUN = "sum", order = <logical>, decreasing = <logical>)',
        *["C(<factor>, <contrast>)", "stats::C(<factor>, <contrast>, 1)", "C(<unordered>, base = 2)"],
        *[
            "C(o, contr.treatment(3, base = 3))",
            "C(o, c(1, 0, -1))",
            "C(o, contr.helmert(3))",
            "C(o, contr.sum(3))",
            "C(o, contr.poly(3), 1)",
            "C(o, contr.SAS(3), 1)",
            "C(o, cbind(up = c(-1, 0, 1)), how.many = 1)",
        ],
        *["C(o, cbind(p = c(1, -1, 0), q = c(1, 1, -2)))", "C(<factor>, treatment, base = 2)"],
        *[
            "C(<text>, <contrast>)",
            "C(k, base = 3)",
            "factor(min(moment) - as.numeric(min(moment)) %% 86400 + 21600.25 * (k - 1))",
        ],
    ],
    "unordered": [
        *["relevel(<unordered>, 2)", 'relevel(f, ref = "mid")', "<stats>relevel(factor(k), ref = <small>)"],
        *['relevel(factor(k), "3")', "factor(k, levels = c(3, 1, 2))", "factor(k, 4:1)", "factor(k, exclude = 2)"],
        *['factor(k, 1:4, c("w", "x", "x", "y"))', 'factor(word, labels = "L")', "factor(mixed, exclude = NULL)"],
        *['factor(word, lev = c("c", "a"), lab = c(1e5, 2))', 'factor(flag, c(TRUE, FALSE), c("yes", "no"))'],
        *['factor(maybe, c(NA, TRUE, FALSE), c("?", "y", "n"), exclude = NULL)', "factor(<text>)"],
        *["cut(<complete>, <small>)", "cut(holed, 3, right = <logical>)", "cut(a, c(-Inf, 0, 0.5, Inf))"],
        *["cut(k, 1:4, include.lowest = <logical>, right = <logical>)", "cut(b, c(0, 1000, Inf, 100), dig.lab = 5)"],
        *['cut(k, c(0, 2, 5), c("few", "many"))', "cut(b, quantile(b), include.lowest = TRUE)", "cut(b, 2, dig = 1)"],
        *["cut(a, seq(-3, 3, by = 1.5))", "cut(a, breaks = quantile(a, seq(0, 1, length.out = 4)))"],
        *["interaction(<factor>, <truth>)", "interaction(word, f, drop = <logical>, lex.order = <logical>)"],
        *['interaction(flag, o, maybe, sep = "_")', "I(f:o)"],
    ],
    "ordered": [
        *["ordered(<variable>)", 'ordered(word, c("c", "a", "b"))', "factor(k, ordered = TRUE)", "as.ordered(f)"],
        *["cut(a, 3, ordered_result = TRUE)", 'ordered(k, labels = c("a", "b", "c", "d"))'],
    ],
    "text": [
        *['ifelse(<truth>, "yes", "no")', "ifelse(<truth>, <text>, <constant>)", 'ifelse(<truth>, "a\\"b", NA)'],
        *["as.character(<factor>)", "as.character(round_numbers)", "ifelse(flag, maybe, 'x')"],
        *["paste(<text>, k)", "paste0(<factor>, <truth>)", 'paste("at", round_numbers, sep = "_")', "quarters(<date>)"],
        *['format(<date>, "%Y-%m")', 'format(moment, format = "%u")', "quarters(moment)"],
    ],
    "date": [
        "as.Date(k)",
        'as.Date(k, origin = "2020-02-28")',
        "<date> - 3",
        "pmin(day, median(day))",
        "day - (day - min(day))/2",
    ],
    "duration": [
        *[
            "(<duration>) * 2",
            "abs(<duration>)",
            "round((<duration>)/7)",
            "span + (day - min(day))",
            "-span",
            "3 - span",
        ],
        *['difftime(moment, day, units = "days")', "difftime(moment, day)", "moment + span - moment"],
    ],
    "matrix": [
        *["<stats>poly(<complete>, <small>)", "poly(<number>, <small>, raw = T)", "poly(day, degree = 2)", "poly(a)"],
        *["poly(a, b, degree = <small>)", "poly(a, b, k, raw = TRUE)", "polym(a, k, degree = 2, raw = <logical>)"],
        *["poly(cbind(a, b), 2)", "<splines>ns(<complete>, <small>)", "ns(holed, df = 4, intercept = <logical>)"],
        *["ns(a, knots = c(0.2, -0.3))", "ns(a, 3, Boundary.knots = c(-1, 1))", "ns(day, 1)", "ns(b, kn = median(b))"],
        *["<splines>bs(<complete>, 5)", "bs(holed)", "bs(a, knots = 0, degree = 1)", "bs(k, df = 4, degree = <small>)"],
        *["bs(a, 6, intercept = <logical>, Boundary.knots = c(-1, 1))", "bs(a, Boundary.knots = range(a) + c(-1, 1))"],
        *[
            "ns(pmax(a, 0), 4)",
            "ns(pmin(a, 0), <small>)",
            "bs(pmax(a, 0.3), 6)",
            "bs(k, 9)",
            "ns(k, 6)",
            "bs(pmin(a, -1), 4)",
        ],
        *["cbind(<number>, z = <number>)", "cbind(a + 1, b^2)", "cbind(f, flag, 1)", "cbind(<matrix>, k)"],
        *["scale(cbind(a, b))", "I(<matrix> * <number>)", "abs(<matrix>)"],
    ],
    "variable": [
        "I(<number>)",
        "I(<truth>)",
        "(a > 0)",
        "is.na(holed)",
        "I(<text>)",
        "I(<date>)",
        "I(<duration>)",
        "<matrix>",
    ]
    + ["<factor>", "<factor>", "I(<factor>)", "log(b)", "scale(<number>)"],
    "terms": [
        *["<terms> + <terms>", "<terms> + <terms>", "<variable>:<variable>", "<variable> * <variable>", "<terms> - 1"],
        *["0 + <terms>", "-1 + <terms>", "<variable>/<variable>", "<variable> %in% <variable>", "(<terms>) * flag"],
        *["(<terms> + a + f)^2", "(a + k + flag + word)^3", "<terms> + f * a - a", "(<terms>):(a + o)", "(a + f)/k"],
        *["<terms> + offset(<number>)", ". - mixed - <variable>", "(<terms>) - 0", "<terms> + y", "f:a + a:flag:f"],
    ],
}
_PART = re.compile(r"<([a-z]+)>")


@st.composite
def expressions(draw, sort, depth):
    """The terms of a formula may have any variable in them, however deep they are themselves."""
    compound = COMPOUND.get(sort, []) if depth else []
    form = draw(st.sampled_from(compound if compound and draw(st.integers(0, 3)) else SIMPLE[sort]))

    def part(found):
        inner = DEEPEST + 1 if (sort, found[1]) == ("terms", "variable") else max(0, depth - 1)
        return draw(expressions(found[1], inner))

    return _PART.sub(part, form)


def cases():
    """A formula, the number of its table, and whether its terms keep their order."""
    formulas = expressions("terms", DEEPEST).map("y ~ {}".format)
    return st.tuples(formulas, st.integers(0, TABLES - 1), st.booleans())


@functools.cache
def table(number):
    rng = np.random.default_rng(number)

    def spread(values):
        return [values[place] for place in rng.permutation(np.arange(ROWS) % len(values))]

    start = pd.Timestamp("2020-01-01", tz="UTC")
    columns = {
        "y": rng.normal(size=ROWS).round(3),
        "a": rng.normal(size=ROWS).round(2),
        "b": rng.lognormal(5, 1.5, ROWS).round(2),
        "k": spread([1, 2, 3, 4]),
        "holed": np.where(spread([True, *[False] * 6]), np.nan, rng.uniform(0, 9, ROWS).round(1)),
        "money": [decimal.Decimal(int(cents)).scaleb(-2) for cents in 5 * rng.integers(1, 200, ROWS)],
        "my col": rng.uniform(size=ROWS).round(4),
        "round_numbers": spread([1e5, 0.0001, 120000.0]),
        "flag": spread([True, False]),
        "maybe": pd.array(spread([True, False, True, False, None]), "boolean"),
        "word": spread(["b", "a", "c"]),
        "mixed": spread(["b", "B", "é 1", "b", "B", None]),
        "f": pd.Categorical(
            spread(["low", "mid", "high"]), ["low", *(["unused"] if number == 1 else []), "mid", "high"]
        ),
        "o": pd.Categorical(spread(["low", "mid", "high"]), ["low", "mid", "high"], ordered=True),
        "coded": pd.Categorical(spread([10, 20, 30, 10, 20, 30, None]), [30, 10, 20]),
        "day": [datetime.date(2020, 1, 1) + datetime.timedelta(int(days)) for days in rng.integers(0, 120, ROWS)],
        "moment": start + pd.to_timedelta(rng.integers(0, 10**7, ROWS), unit="s"),
        "span": pd.to_timedelta(rng.integers(1, 99, ROWS), unit="h"),
    }
    found = bridge.integers(pd.DataFrame(columns))
    found.attrs["r_types"]["span"] = "hours"
    return found
