"""Python values as JSON trees that mirror R's vectors, and back.

A node is null or ``{"type", "values"}`` with R's optional attributes names, dim, levels and class. Python's numbers
always become doubles: R's integers overflow at 2**31, and fdapace rejects them as bandwidths.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ..curves import Curves
from ..glm.expressions import level_name


def encode(value: Any) -> Any:
    """A dict is a named list; a flat list of scalars, or an array, is a vector; any other list is a list."""
    if value is None:
        return None
    if isinstance(value, bytes):
        return {"type": "raw", "values": value.hex()}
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
            "values": [None if code < 0 else code + 1 for code in factor.codes.tolist()],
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
        raise TypeError(f"Cannot pass {type(value).__name__} values of kind {kind!r} to R.")
    name, plain = kinds[kind]
    return {"type": name, "values": [None if pd.isna(item) else plain(item) for item in flat]} | shape


def decode(node: Any, unwrap: bool = True) -> Any:
    """The reverse. A vector of length one becomes a scalar, and NA becomes NaN or None."""
    if node is None:
        return None
    kind, values, classes = node["type"], node["values"], node.get("class", ())
    if kind == "raw":
        return bytes.fromhex(values)
    if kind == "list":
        items = [decode(item, "data.frame" not in classes) for item in values]
        names = node.get("names")
        if "data.frame" in classes:
            return pd.DataFrame(dict(zip(names, items)))
        return dict(zip(names, items)) if names is not None and len(set(names)) == len(items) else items
    if "levels" in node:
        return pd.Categorical.from_codes([(code or 0) - 1 for code in values], node["levels"], "ordered" in classes)
    complete = None not in values
    dtypes = {"double": float, "integer": int if complete else float, "logical": bool if complete else object}
    array = np.array(values, dtype=dtypes.get(kind, object))
    if len(node.get("dim", ())) > 1:
        return array.reshape(node["dim"], order="F")
    return array.tolist()[0] if unwrap and len(array) == 1 else array
