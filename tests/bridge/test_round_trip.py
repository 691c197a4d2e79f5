"""Generated values go through live R and back. R's `identical` is the judge."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyfdagg.bridge import evaluate
from pyfdagg.rlang.values.from_python import from_python
from pyfdagg.rlang.values.reading import unserialize
from pyfdagg.rlang.values.to_python import to_python
from pyfdagg.rlang.values.writing import serialize
from pyfdagg.testing import strategies
from pyfdagg.testing.r_strategies import KINDS

TEXT = st.sampled_from(['"a"', '"b"', '""', '"NA"', '"<NA>"', '"\\u00e9\\u65e5"', '"a\\nb"', '"0"'])
DOUBLES = st.sampled_from(["NaN", "Inf", "-Inf", "5e-324", "2^53 + 2"]) | st.floats(-1e9, 1e9).map(float.hex)
DAYS = st.integers(-40_000, 40_000).map(str) | st.just("0.5")
ZONES = ['"UTC"', '"America/New_York"', '"Asia/Kolkata"', '""', "NULL"]
# R code for a vector with {} for its elements, and the strategy for those.
VECTORS = [
    ("as.logical({})", st.sampled_from(["TRUE", "FALSE"])),
    ("as.integer({})", st.integers(-(2**31) + 1, 2**31 - 1).map(str)),
    ("as.double({})", DOUBLES),
    ("as.complex({})", st.sampled_from(["1i", "-2.5", "Inf + 3i"])),
    ("as.character({})", TEXT),
    ('iconv(as.character({}), "UTF-8", "latin1")', TEXT),
    ("suppressWarnings(as.raw({}))", st.integers(0, 255).map(str)),
    ("factor(as.character({}))", TEXT),
    ("addNA(factor(as.character({})))", TEXT),
    ('ordered(as.character({}), c("b", "unused", "a"))', TEXT),
    (".Date(as.double({}))", DAYS),
    (".Date(as.integer({}))", DAYS),
    *((f".POSIXct(as.double({{}}), {zone})", st.floats(-2e9, 2e9).map(float.hex)) for zone in ZONES),
    *((f'.difftime(as.double({{}}), "{unit}")', DAYS) for unit in ("secs", "mins", "hours", "days", "weeks")),
    ("bit64::as.integer64(as.character({}))", st.integers(-(2**63) + 1, 2**63 - 1).map('"{}"'.format)),
]
S4 = 'setClass("Pair", representation(first = "ANY", second = "ANY"))'


def combined(element, size):
    return st.lists(element | st.just("NA"), min_size=size, max_size=size).map(lambda items: f"c({', '.join(items)})")


def vector(size):
    return st.one_of([combined(element, size).map(code.format) for code, element in VECTORS])


def names(size):
    return combined(TEXT, size).map("as.character({})".format)


@st.composite
def array(draw):
    shape = draw(st.lists(st.integers(0, 3), min_size=1, max_size=3))
    code = draw(vector(int(np.prod(shape))))
    form = draw(st.sampled_from(["plain", "names", "dim", "dimnames", "attribute"]))
    if form == "names":
        return f"setNames({code}, {draw(names(int(np.prod(shape))))})"
    if form == "attribute":
        return f"structure({code}, extra = {draw(vector(1))})"
    axes = ", ".join(f"axis{k} = {draw(names(size) | st.just('NULL'))}" for k, size in enumerate(shape))
    shaped = f'`attr<-`({code}, "dim", c({", ".join(map(str, shape))}))'
    return {"plain": code, "dim": shaped, "dimnames": f'`attr<-`({shaped}, "dimnames", list({axes}))'}[form]


@st.composite
def table(draw):
    rows = draw(st.integers(0, 3))
    column = st.one_of(
        vector(rows),
        vector(2 * rows).map(lambda code: f'`attr<-`({code}, "dim", c({rows}, 2))'),
        st.lists(array(), min_size=rows, max_size=rows).map(lambda cells: f"list({', '.join(cells)})"),
        vector(rows).map("list2DF(list(inner = {}))".format),
    )
    columns = draw(st.lists(column, max_size=3))
    row_names = draw(st.sampled_from([".set_row_names({})", "letters[seq_len({})]", "seq_len({})", "7L * seq_len({})"]))
    attributes = f'names = {draw(names(len(columns)))}, row.names = {row_names.format(rows)}, class = "data.frame"'
    return f"structure(list({', '.join(columns)}), {attributes})"


def containers(inner):
    items = st.lists(inner, max_size=3)
    return st.one_of(
        items.map(lambda parts: f"list({', '.join(parts)})"),
        items.flatmap(lambda parts: names(len(parts)).map(lambda n: f"setNames(list({', '.join(parts)}), {n})")),
        inner.map('structure(list(a = {}), class = "mine")'.format),
        inner.map("matrix(list({}, 1), 1)".format),
        st.tuples(inner, inner).map(lambda pair: f'new("Pair", first = {pair[0]}, second = {pair[1]})'),
    )


CODE = st.sampled_from(["NULL", "quote(x)", "quote(f(1))", "sum", "stats::sd", "globalenv()"])
R_VALUES = st.recursive(array() | table() | vector(1) | CODE, containers, max_leaves=4)


@pytest.mark.r("bit64")
@settings(max_examples=200)
@given(R_VALUES)
def test_from_r_and_back(code):
    evaluate(f'function() {{ if (!isClass("Pair")) {S4}; NULL }}')
    value = evaluate(f"function() {code}")
    assert evaluate(f"function(x) identical(x, {code})", value)


R_CLASSES = {"double": "numeric", "date": "Date"}


@pytest.mark.r
@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
def test_a_generated_vector_reaches_r_as_its_kind_and_comes_back(kind, data):
    vector = data.draw(strategies.vectors(kind, extremes=True))
    seen = evaluate(
        "function(x, class) list(is = inherits(x, class), na = sum(is.na(x)))", vector, R_CLASSES.get(kind, kind)
    )
    assert seen == {"is": True, "na": pd.isna(vector).sum()}
    assert evaluate("identical", evaluate("identity", vector), vector)


@pytest.mark.r
@settings(max_examples=150)
@given(strategies.data_frames(extremes=True))
def test_a_generated_frame_comes_back(frame):
    back = evaluate("identity", frame)
    assert evaluate("identical", back, frame)
    assert list(back.columns) == list(frame.columns) and len(back) == len(frame)
    for name in frame:
        assert back[name].isna().equals(frame[name].isna())
        assert back[name].dropna().tolist() == frame[name].dropna().tolist()


@settings(max_examples=100)
@given(strategies.data_frames(extremes=True))
def test_the_format_reads_what_it_writes(frame):
    content = serialize(from_python(frame))
    assert serialize(from_python(to_python(unserialize(content)))) == content
