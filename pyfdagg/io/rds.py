"""The files of R's saveRDS() and save(). Nothing in them is ever run."""

from typing import Any

import pandas as pd

from .._files import PathLike
from ..errors import FileFormatError
from ..rvalues.format import PORTABLE
from ..rvalues.plain import plain
from ..rvalues.reading import unserialize
from ..rvalues.to_python import elements, factor
from ..rvalues.value import Kind, RValue

_WORKSPACES = (b"RDX2\n", b"RDX3\n", b"RDA2\n", b"RDA3\n")
_DTYPES = {Kind.LOGICAL: "boolean", Kind.INTEGER: float, Kind.DOUBLE: float}


def is_r_file(content: bytes) -> bool:
    return content.startswith((*_WORKSPACES, b"X\n\0", b"A\n2\n", b"A\n3\n"))


def read_objects(content: bytes, path: PathLike) -> dict[str, RValue]:
    """The objects of an .RData file by name, or the one of an .rds file under the name ""."""
    if not is_r_file(content):
        raise FileFormatError(f"{path} is not a file from R's saveRDS() or save().")
    workspace = content.startswith(_WORKSPACES)
    start = len(_WORKSPACES[0]) if workspace else 0
    if not content.startswith(PORTABLE, start):
        raise FileFormatError(f"{path} was saved with ascii = TRUE; save it again without that.")
    try:
        top = unserialize(content, start, errors="replace")
        found = {} if top is None else top.entries() if workspace else {"": top}
    except (ValueError, TypeError, AttributeError):
        raise FileFormatError(f"{path} is truncated or damaged: it cannot be read as an R object.") from None
    return {name: value for name, value in found.items() if value is not None}


def column(value: RValue, name: str) -> Any:
    """A data frame's column: a Series, or an array for a matrix. R's integers become floats."""
    if value.inherits("factor"):
        return pd.Series(factor(value, na_level=None))
    if value.inherits("Date") or value.inherits("POSIXct"):
        moments = pd.Series(elements(value, f"the column {name!r}"))
        return moments if moments.dt.tz is None else moments.dt.tz_convert(None)
    if value.inherits("integer64"):
        return pd.Series(elements(value, name)).astype(object)
    if len(value.labels("dim")) > 1:
        return value.data.reshape(value.shape, order="F") if value.kind == Kind.INTEGER else plain(value)
    return pd.Series(value.data, dtype=_DTYPES.get(value.kind, object))
