"""What a Python type cannot say: that numbers are R's integers, and which attributes R gave a value."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..rlang.values.from_python import from_python
from ..rlang.values.origins import COLUMN_TYPES, remember
from ..rlang.values.to_python import elements, to_python
from ..rlang.values.value import NA_INTEGER, Kind, RValue


def integers(values: ArrayLike | pd.DataFrame) -> Any:
    """Return the whole numbers in `values`, marked so that R gets integers and not doubles.

    A number gives an int, a list or an array gives an array, and a Series a Series. Of a DataFrame, every column with
    an integer dtype is marked.
    """
    if isinstance(values, pd.DataFrame):
        whole = [(str(name), column) for name, column in values.items() if column.dtype.kind in "iu"]
        for name, column in whole:
            _as_integers(from_python(column), f"The column {name!r}")
        marked = values.copy()
        marked.attrs[COLUMN_TYPES] = {**values.attrs.get(COLUMN_TYPES, {}), **{name: "integer" for name, _ in whole}}
        return marked
    empty = isinstance(values, list | tuple) and not values
    whole_numbers = _as_integers(from_python(np.zeros(0) if empty else values), "The value")
    if isinstance(values, pd.Series):
        series = values.astype("Int64" if values.isna().any() else "int64")
        series.attrs[COLUMN_TYPES] = {"" if values.name is None else str(values.name): "integer"}
        return series
    if np.ndim(values) == 1 and len(whole_numbers.data) == 1:
        return remember(elements(whole_numbers, "the value"), whole_numbers)
    return to_python(whole_numbers)


def attributes(value: object) -> dict[str, Any]:
    """Return R's attributes of a `value` from `evaluate`, such as its class, its unit or what `scale` subtracted."""
    exact = from_python(value)
    if exact is None or exact.is_code:
        return {}
    found = {name: to_python(part, f"the attribute {name}") for name, part in exact.attributes.items()}
    if exact.is_frame:  # R stores 1:n in a short form
        found["row.names"] = np.array(exact.row_names or range(1, exact.row_count + 1))
    return found


def _as_integers(value: RValue | None, what: str) -> RValue:
    if value is None or value.kind not in (Kind.DOUBLE, Kind.INTEGER) or "class" in value.attributes:
        raise ValueError(f"{what} cannot be R's integers: it must hold plain numbers of less than 2**31.")
    known = value.data[~np.isnan(value.data)]
    if len(unfit := known[(np.abs(known) >= -NA_INTEGER) | (known != np.round(known))]):
        raise ValueError(f"{what} cannot be R's integers: {unfit[0]:.17g} is no whole number of less than 2**31.")
    return RValue(Kind.INTEGER, value.data, value.attributes)
