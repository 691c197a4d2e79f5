"""R's values as bare numbers, text, arrays and dicts: without names on vectors, and without classes but a few."""

from typing import Any

import numpy as np
import pandas as pd

from .times import as_posixct
from .to_python import elements, factor, flat_columns
from .value import Kind, RValue


def plain(value: RValue | None) -> Any:
    """A vector of length one becomes a scalar, NA becomes NaN or None, and code becomes a note of its type."""
    if value is None:
        return None
    if value.is_code or value.kind == Kind.S4:
        return f"<R {value.code_type if value.is_code else 'S4'}>"
    if value.kind == Kind.RAW:
        return value.data.tobytes()
    if value.is_frame:
        return _frame(value)
    if value.kind == Kind.LIST:
        items, names = [plain(item) for item in value.data], value.labels("names")
        return dict(zip(names, items)) if "names" in value.attributes and len(set(names)) == len(items) else items
    flat = _flat(value)
    if isinstance(flat, pd.Categorical):
        return flat
    if len(value.shape) > 1:
        return flat.reshape(value.shape, order="F")
    return flat.tolist()[0] if len(flat) == 1 else flat


def _flat(value: RValue) -> Any:
    if value.kind == Kind.INTEGER and "levels" in value.attributes:
        return factor(value, na_level=None)
    bare = value if value.inherits("integer64") else RValue(value.kind, value.data)
    flat = elements(bare, "the result")
    if isinstance(flat, np.ndarray):
        return flat
    if value.kind == Kind.INTEGER:
        return flat.to_numpy(float, na_value=np.nan)
    return flat.to_numpy(object, na_value=None)


def _column(value: RValue) -> Any:
    if value.inherits("POSIXlt"):
        return _flat(as_posixct(value))
    if value.is_code or value.kind == Kind.S4:
        return plain(value)
    return [plain(item) for item in value.data] if value.kind == Kind.LIST else _flat(value)


def _frame(value: RValue) -> pd.DataFrame:
    named = list(flat_columns(value))
    table = pd.DataFrame({place: _column(column) for place, (_, column) in enumerate(named)})
    table.columns = [name for name, _ in named]
    return table
