"""The JSON trees in which recordings of format 1 hold R's values.

A node is null or ``{"type", "values"}``, with the attributes names, dim, levels and class, and no others. Such a
recording is named by a hash of its arguments as `encode` gives them, so `encode` must never change.
"""

import hashlib
import json
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..bridge.messages import Request
from ..data.cohort import Cohort
from ..data.curves import Curves
from ..rlang.values.origins import COLUMN_TYPES, origin_of
from ..rlang.values.value import Kind, RValue, code, integers, level_name, strings

_KINDS = {"double": Kind.DOUBLE, "integer": Kind.INTEGER, "logical": Kind.LOGICAL}
_ATTRIBUTES = ("names", "dim", "levels", "class")
_UNRECORDED = re.compile(r"<R (\w+)>")  # what stands for code, complex numbers and S4 objects


def digest(request: Request) -> str | None:
    """The hash of the call; None if format 1 could not hold it."""
    if request.code.sourced:
        return None
    try:
        values = [encode(value) for _, value in request.given]
        arguments = {"type": "list", "values": values, "names": [name for name, _ in request.given]}
        call = json.dumps([request.code.text, request.own, request.seed, arguments], sort_keys=True)
    except (TypeError, ValueError, OverflowError):
        return None
    return hashlib.sha256(call.encode()).hexdigest()


def encode(value: Any) -> Any:
    """A dict is a named list; a flat list of scalars, or an array, is a vector; any other list is a list."""
    if value is None:
        return None
    if origin_of(value) is not None or (isinstance(value, pd.Series | pd.DataFrame) and COLUMN_TYPES in value.attrs):
        raise TypeError("Format 1 has no room for what R said of this value.")
    if isinstance(value, bytes):
        return {"type": "raw", "values": value.hex()}
    if isinstance(value, Cohort):
        return encode(value.to_lists())
    if isinstance(value, Curves):
        return encode(dict(zip(("times", "values"), value.to_lists())))
    if isinstance(value, pd.DataFrame):
        return encode({str(name): column for name, column in value.items()}) | {"class": ["data.frame"]}
    if isinstance(value, Mapping):
        return {"type": "list", "values": [encode(item) for item in value.values()], "names": list(map(str, value))}
    if isinstance(value, list | tuple) and not (value and all(map(np.isscalar, value))):
        return {"type": "list", "values": [encode(item) for item in value]}
    if isinstance(getattr(value, "dtype", None), pd.CategoricalDtype):
        factor = pd.Categorical(value)
        return {
            "type": "integer",
            "values": [None if place < 0 else place + 1 for place in factor.codes.tolist()],
            "levels": [level_name(level) for level in factor.categories],
            "class": ["ordered", "factor"] if factor.ordered else ["factor"],
        }
    array = np.asarray(value, dtype=object if isinstance(value, pd.Series | list | tuple) else None)
    flat = array.ravel(order="F")
    shape = {"dim": list(array.shape)} if array.ndim > 1 else {}
    if flat.dtype.kind in "fiu":
        return {"type": "double", "values": flat.astype(float).tolist()} | shape
    kinds: dict[str, tuple[str, Any]] = {"boolean": ("logical", bool), "string": ("character", str)}
    kinds |= dict.fromkeys(("floating", "integer", "mixed-integer-float", "empty"), ("double", float))
    kind = pd.api.types.infer_dtype(flat)
    if kind not in kinds:
        raise TypeError(f"Format 1 has no {type(value).__name__} values of kind {kind!r}.")
    name, plain = kinds[kind]
    return {"type": name, "values": [None if pd.isna(item) else plain(item) for item in flat]} | shape


def decode(node: Any) -> RValue | None:
    if node is None:
        return None
    kind, values = node["type"], node["values"]
    attributes = {name: (integers if name == "dim" else strings)(node[name]) for name in _ATTRIBUTES if name in node}
    if kind == "list":
        value = RValue(Kind.LIST, list(map(decode, values)), attributes)
        if value.is_frame:
            rows = value.data[0].shape[0] if values else 0
            value.attributes["row.names"] = integers([np.nan, -rows])
        return value
    if kind == "raw":
        return RValue(Kind.RAW, np.frombuffer(bytes.fromhex(values), np.uint8), attributes)
    if kind != "character":
        return RValue(_KINDS[kind], np.array(values, dtype=float), attributes)
    unrecorded = len(values) == 1 and _UNRECORDED.fullmatch(values[0] or "")
    return code(unrecorded[1]) if unrecorded else RValue(Kind.STRINGS, values, attributes)


def as_recorded(value: RValue | None) -> RValue | None:
    """What format 1 would have kept of a value."""
    if value is None or value.is_code:
        return value
    if value.kind in (Kind.S4, Kind.COMPLEX):
        return code("S4" if value.kind == Kind.S4 else "complex")
    attributes = {name: part for name, part in value.attributes.items() if name in _ATTRIBUTES}
    if value.is_frame:
        attributes["row.names"] = integers([np.nan, -value.row_count])
    return RValue(value.kind, list(map(as_recorded, value.data)) if value.kind == Kind.LIST else value.data, attributes)
