"""The calls whose recordings are kept in function_recordings_v1/ and recordings_v2/. Neither is ever regenerated."""

import datetime
from pathlib import Path

import numpy as np
import pandas as pd

X = np.array([1.0, 2, 4, 8])
TABLE = pd.DataFrame({"x": X, "y": [2, 3, 5, None], "g": pd.Categorical(list("abab"))}, [3, 5, 6, 9])


def refuse(*args):
    raise ValueError("no")


# Each is a Python function, its arguments, and R's code.
CALLS_OF_FORMAT_1 = {
    "a vector with names": (lambda x: [1, 8], [X], "function(x) c(lo = min(x), hi = max(x))"),
    "a matrix": (lambda m: m.T @ m, [np.arange(6).reshape(3, 2)], "crossprod"),
    "a frame": (lambda d: d.dropna(), [TABLE], "function(d) data.frame(na.omit(d), row.names = NULL)"),
    "an index": (lambda d: d.y.dropna() - 10 / 3, [TABLE], "function(d) resid(lm(y ~ 1, d))"),
    "a list with code": (lambda d: {"coefficients": [1, 1], "rank": 2}, [TABLE], "function(d) lm(y ~ x, d)"),
    "a table": (lambda g: g.value_counts(), [TABLE.g], "table"),
    "None among numbers": (lambda v: 3, [[1, None, 3]], "length"),
    "text and truth": (lambda d: ["A", "B"], [{"text": ["a", "b"], "upper": True}], "function(d) toupper(d$text)"),
    "a duration": (lambda: 2, [], 'function() as.difftime(2, units = "hours")'),
    "a date": (lambda: 2, [], 'function() as.Date("1970-01-03")'),
    "a refusal": (refuse, [X], 'function(x) stop("no")'),
}
CALLS_OF_FORMAT_2 = {
    "names": (lambda s: s * 2, [pd.Series({"a": 1.0, "é": np.nan})], "function(s) rev(s) * 2"),
    "a frame": (lambda d: d[d.x > 1], [TABLE], "function(d) d[d$x > 1, ]"),
    "dates": (lambda a, b: b - a, [datetime.date(2024, 2, 1), datetime.date(2024, 3, 1)], "function(a, b) b - a"),
    "a file": (lambda x: x[1:] / x[:-1], [X], Path(__file__).with_name("ratios.R")),
}
