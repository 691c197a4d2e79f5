"""What a Python object cannot say of the R value that it was made from: its class, storage type and attributes.

The R value stays attached to that very object, so that R can be given it back. Copies and slices are Python's own.
"""

import datetime
import weakref
from dataclasses import dataclass, field
from typing import Any

from ..._stored import Stored
from .value import RValue

# In a pandas object's `attrs`, which outlive slicing: for each column, "Date", "integer" or the unit of a difftime.
COLUMN_TYPES = "r_types"


@dataclass(frozen=True)
class RCode(Stored):
    """An R function, formula, call or environment. Python cannot run it, but can hand it back to R.

    Attributes
    ----------
    type : which kind of R object it is.
    text : its code, for reading.
    value : the object in the form in which R is given it back.
    """

    type: str
    text: str = ""
    value: RValue | None = field(default=None, repr=False, compare=False)


# Python's own types take neither attributes nor weak references.
class _Int(Stored, int): ...


class _Float(Stored, float): ...


class _Complex(Stored, complex): ...


class _Text(Stored, str): ...


class _Bytes(Stored, bytes): ...


class _List(Stored, list[Any]): ...


class _Dict(Stored, dict[str, Any]): ...


class _Date(Stored, datetime.date):
    def __repr__(self) -> str:
        return repr(datetime.date(self.year, self.month, self.day))


_SUBCLASSES = {int: _Int, float: _Float, complex: _Complex, str: _Text, bytes: _Bytes, list: _List, dict: _Dict}
_CARRIERS = (*_SUBCLASSES.values(), _Date)
_BY_IDENTITY: dict[int, RValue] = {}


def remember(made: Any, origin: RValue) -> Any:
    """`made`, or an equal object of a subclass, from which `origin_of` finds `origin`."""
    if type(made) is datetime.date:
        made = _Date(made.year, made.month, made.day)
    elif type(made) in _SUBCLASSES:
        made = _SUBCLASSES[type(made)](made)
    if isinstance(made, _CARRIERS):
        vars(made)["origin"] = origin
    else:
        _BY_IDENTITY[id(made)] = origin
        weakref.finalize(made, _BY_IDENTITY.pop, id(made), None)
    return made


def origin_of(value: Any) -> RValue | None:
    return vars(value).get("origin") if isinstance(value, _CARRIERS) else _BY_IDENTITY.get(id(value))
