"""Hypothesis strategies for vectors, factors and data frames, rich in the values on which ports go wrong.

They shrink towards short inputs of small whole numbers, and away from missing values.
"""

import datetime
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from hypothesis import strategies as st

from ..bridge.values import integers
from ..errors import require_choice
from ..rlang.values.origins import COLUMN_TYPES, remember
from ..rlang.values.to_python import objects
from ..rlang.values.value import NA_DOUBLE, strings

_LARGEST_INTEGER = 2**31 - 1
_AWKWARD_DOUBLES = (0.5, 1.5, 2.5, -0.5, -0.0, 0.1 + 0.2, 1e5, 2.0**31, 1e-10, 1e15)
_EXTREME_DOUBLES = (np.inf, -np.inf, sys.float_info.max, sys.float_info.min, 5e-324, 2.0**53)
_AWKWARD_TEXT = ("a", "b", "B", "", " ", "NA", "TRUE", "1", "10", "2", "1e5", "a b", "é", "ß", "日本", "'", "\\", "\n")
_AWKWARD_DATES = tuple(map(datetime.date.fromisoformat, ("1970-01-01", "1969-12-31", "2000-02-29", "2020-12-31")))
_COLUMN_NAMES = ("x", "y", "z", "X", "a b", "1st", "if", "é", "x.1")
_ORDINARY = 1e6  # the largest size of a double that is drawn at random
_ONE_IN = 5  # an element is missing about this rarely
_ELEMENTS: dict[str, st.SearchStrategy[Any]] = {
    "double": st.one_of(
        st.integers(-5, 5).map(float),
        st.sampled_from(_AWKWARD_DOUBLES),
        st.floats(-_ORDINARY, _ORDINARY, allow_subnormal=False).map(lambda x: round(x, 6)),
    ),
    "integer": st.integers(-5, 5) | st.sampled_from((100_000, _LARGEST_INTEGER, -_LARGEST_INTEGER)),
    "logical": st.booleans(),
    "character": st.sampled_from(_AWKWARD_TEXT) | st.text(st.characters(codec="utf-8", min_codepoint=1), max_size=5),
    "date": st.sampled_from(_AWKWARD_DATES) | st.dates(datetime.date(1900, 1, 1), datetime.date(2100, 1, 1)),
}
KINDS = (*_ELEMENTS, "factor")


def vectors(
    kind: str = "double", min_size: int = 0, max_size: int = 20, missing: bool = True, extremes: bool = False
) -> st.SearchStrategy[Any]:
    """Arrays that reach R as vectors of one `kind`: "double", "integer", "logical", "character", "date" or "factor".

    With `missing`, some elements are NA. Integers and truth values that have one are pandas' nullable arrays. With
    `extremes`, doubles may also be NaN, infinite, or the largest and smallest that there are.
    """
    require_choice("kind", kind, KINDS)
    if kind == "factor":
        return factors(min_size, max_size, missing)
    element = _ELEMENTS[kind]
    if extremes and kind == "double":
        element |= st.sampled_from((*_EXTREME_DOUBLES, np.nan))
    items = st.lists(_perhaps_missing(element, missing), min_size=min_size, max_size=max_size)
    return items.map(lambda drawn: _as_vector(drawn, kind))


@st.composite
def factors(
    draw: st.DrawFn, min_size: int = 0, max_size: int = 20, missing: bool = True, ordered: bool | None = None
) -> pd.Categorical:
    """Factors whose levels need not be sorted, nor all be used. By default some are ordered."""
    levels = draw(st.lists(st.sampled_from(_AWKWARD_TEXT), min_size=1, max_size=5, unique=True))
    items = draw(st.lists(_perhaps_missing(st.sampled_from(levels), missing), min_size=min_size, max_size=max_size))
    return pd.Categorical(items, levels, draw(st.booleans()) if ordered is None else ordered)


@st.composite
def data_frames(
    draw: st.DrawFn,
    columns: Mapping[str, str] | Sequence[str] | None = None,
    min_rows: int = 0,
    max_rows: int = 10,
    missing: bool = True,
    extremes: bool = False,
) -> pd.DataFrame:
    """`columns` gives each column's kind, as for `vectors`, or just the names of columns of doubles.

    By default the kinds are drawn too, with names that R's `make.names` would change.
    """
    if columns is None:
        columns = draw(st.dictionaries(st.sampled_from(_COLUMN_NAMES), st.sampled_from(KINDS), min_size=1, max_size=4))
    if isinstance(columns, str):
        raise ValueError(f"columns is a list of names, or a dict from names to kinds, not the text {columns!r}.")
    kinds = dict(columns) if isinstance(columns, Mapping) else dict.fromkeys(columns, "double")
    rows = draw(st.integers(min_rows, max_rows))
    drawn = {name: draw(vectors(kind, rows, rows, missing, extremes)) for name, kind in kinds.items()}
    texts = {name: "string" for name, kind in kinds.items() if kind == "character"}  # even if empty, or all missing
    frame = pd.DataFrame(drawn, pd.RangeIndex(rows)).astype(texts)
    marks = {"integer": "integer", "date": "Date"}
    frame.attrs[COLUMN_TYPES] = {name: marks[kind] for name, kind in kinds.items() if kind in marks}
    return frame


def _perhaps_missing(element: st.SearchStrategy[Any], missing: bool) -> st.SearchStrategy[Any]:
    if not missing:
        return element
    return st.tuples(st.integers(1, _ONE_IN), element).map(lambda drawn: None if drawn[0] == _ONE_IN else drawn[1])


def _as_vector(items: list[Any], kind: str) -> Any:
    if kind == "double":
        return np.array([NA_DOUBLE if item is None else item for item in items], dtype=float)
    if kind == "integer":
        return integers(np.array(items, dtype=float))
    if kind == "logical":
        return pd.array(items, dtype="boolean") if None in items else np.array(items, dtype=bool)
    if kind == "date":
        return np.array(items, dtype="M8[D]")
    return remember(objects(items), strings(items))  # text, even if it is empty or all missing
