"""Comparing two values that are already in hand."""

import os
from collections.abc import Mapping
from pathlib import Path

from .._files import PathLike
from ..errors import FileFormatError, unknown
from ..io.formats import rds
from ..io.formats.r_csv import read_frame
from ..io.formats.source import read_bytes
from ..parity.components.function import FunctionComponent
from ..parity.rules import Rules
from ..parity.values.verdict import judge_values
from ..parity.verdicts import Comparison
from ..rlang.values.from_python import from_python
from ..rlang.values.value import RValue, named_list
from .announcing import announce
from .filing import file_away

_ENDINGS = {".rds", ".rdata", ".rda", ".csv", ".tsv", ".txt"}


def compare_values(
    python_value: object, r_value: object, *, rules: Rules = Rules(), name: str | None = None
) -> Comparison:
    """Compare a Python value with R's, and return the `Comparison` whatever its verdict. R is not needed.

    Parameters
    ----------
    python_value : numbers, text, arrays, tables, lists and dicts of them, or an object that has them as attributes.
    r_value : the path of an .rds or .RData file, or of a CSV file that R wrote; or a value, such as one from
        `bridge.evaluate`. Nothing in a file is run.
    rules : how the two are set side by side and judged.
    name : the object to take from an .RData file. Without it, a dict is compared with all the file's objects, and
        anything else with its only one.

    A pass that may hide a wrong answer issues a `ParityWarning`, which says why.

    Examples
    --------
    >>> compare_values({"slope": 0.5}, {"wt": 0.5}, rules=Rules(rename={"slope": "wt"})).verdict
    'match'
    """
    if not isinstance(rules, Rules):
        raise TypeError(f"rules must be a Rules, not {rules!r}.")
    if rules.refusal is not None:
        raise ValueError("A value in hand refuses nothing, so the rule refusal is for assert_parity.")
    if (path := _as_path(r_value)) is not None:
        theirs, source = _read(path, name, python_value), f"the file {path.name}"
    elif name is not None:
        raise ValueError("name picks an object of an .RData file, and R's value is no file.")
    else:
        theirs, source = from_python(r_value, "R's value"), "a value in hand"
    result = Comparison(name or (path.name if path else "values"), FunctionComponent.kind, source=source)
    judge_values(result, python_value, theirs, rules, default_index=True)
    file_away(result, rules, read=[path] if path else [])
    announce(result, rules)
    return result


def _as_path(value: object) -> Path | None:
    """Text is a path only if it ends as these files do."""
    if isinstance(value, os.PathLike):
        return Path(value)
    if isinstance(value, str) and _ENDINGS & {ending.lower() for ending in Path(value or "_").suffixes}:
        return Path(value)
    return None


def _read(path: PathLike, name: str | None, python_value: object) -> RValue | None:
    content = read_bytes(path)
    if not rds.is_r_file(content) and Path(path).suffix.lower() not in (".rds", ".rdata", ".rda"):
        objects = {"": read_frame(content, path)}
    else:
        objects = rds.read_objects(content, path)
    if set(objects) <= {""}:
        if name is not None:
            raise ValueError(f"name picks an object of an .RData file, and {path} holds one value without a name.")
        return objects.get("")
    objects = {key: value for key, value in objects.items() if key == name or not key.startswith(".")}
    if name is not None:
        if name not in objects:
            raise unknown(f"object of {path}", name, objects)
        return objects[name]
    if isinstance(python_value, Mapping) and (len(objects) > 1 or objects.keys() == python_value.keys()):
        return named_list(objects)
    if len(objects) != 1:
        raise FileFormatError(f"{path} holds the objects {', '.join(objects)}. Pick one with name=.")
    return next(iter(objects.values()))
