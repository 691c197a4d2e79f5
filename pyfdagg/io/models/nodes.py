"""Estimators as a tree of JSON nodes, with the arrays' bytes beside it. docs/formats.md lists the nodes."""

import math
from dataclasses import dataclass, field
from typing import Any, Protocol, runtime_checkable

import numpy as np
import pandas as pd

from ..._stored import built, class_named, mistyped_fields, stored_fields, stored_name
from ..._stored_names import ESTIMATORS, PARTS, STATES
from ...rlang.random import RRandom
from ..layouts.file_layout import FileLayout
from .contents import Contents
from .migrations import FIRST_WITH_STATES, PUT_TOGETHER, from_attributes

_IN_FILES = STATES | PARTS
# scikit-learn keeps what `set_output` was given under this name, and has no public way to ask for it.
_OUTPUT = "_sklearn_output_config"


@runtime_checkable
class SelfChecking(Protocol):
    def check(self) -> None:
        """Raise a `ValueError` if it lacks what its kernels take for granted."""


def encode(value: Any, arrays: bytearray) -> Any:
    """The node for a value. Its arrays are added to `arrays`."""
    if isinstance(value, np.generic):
        value = value.item()
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, np.random.Generator | np.random.RandomState | RRandom):
        return None  # a spent stream plays no part in predictions
    if isinstance(value, pd.Series | pd.Index | pd.DataFrame):
        value = value.to_numpy()
    if isinstance(value, np.ndarray) and value.dtype.kind in "OT":
        return {"objects": [encode(item, arrays) for item in value.tolist()]}
    if isinstance(value, np.ndarray):
        order = "F" if np.isfortran(value) else "C"  # the layout can change how BLAS rounds
        stored = value.astype(value.dtype.newbyteorder("<"))
        entry = {"array": stored.dtype.str, "shape": value.shape, "order": order, "offset": len(arrays)}
        arrays += stored.tobytes(order)  # type: ignore[arg-type]
        return entry
    if isinstance(value, list | tuple):
        return {"tuple" if isinstance(value, tuple) else "list": [encode(item, arrays) for item in value]}
    if isinstance(value, dict):
        return {"dict": {name: encode(item, arrays) for name, item in value.items()}}
    if (name := stored_name(type(value))) in ESTIMATORS:
        fields = _fields_of_an_estimator(value)
    elif name in _IN_FILES:
        fields = {stored: getattr(value, attribute) for attribute, stored in stored_fields(value.__class__).items()}
    else:
        held = value.estimator if name == "foreign_classifier" else value
        raise TypeError(
            f"This model holds a {type(held).__name__}, which has no pickle-free form. "
            "Use a classifier of this package, with text or numbers as labels, or pickle the model."
        )
    return {"object": name, "fields": {key: encode(item, arrays) for key, item in fields.items()}}


def _fields_of_an_estimator(estimator: Any) -> dict[str, Any]:
    contents = Contents.of(estimator)
    return {
        "parameters": estimator.get_params(deep=False),
        "state": contents.state,
        "file": contents.file or None,
        "output": contents.attributes.get(_OUTPUT, {}).get("transform"),
    }


@dataclass(frozen=True)
class Decoder:
    """Raises a `ValueError`, a `TypeError` or a `LookupError` if the tree is not sound."""

    arrays: bytes
    version: int
    makes_estimators: bool  # otherwise each is left as its `Contents`, and scikit-learn is not imported
    odd_attributes: list[str] = field(default_factory=list)  # public ones of another type, which a user may have set

    def __call__(self, node: Any) -> Any:
        if not isinstance(node, dict):
            return node
        if "array" in node:
            count = math.prod(map(int, node["shape"]))
            flat = np.frombuffer(self.arrays, np.dtype(node["array"]), count, node["offset"])
            return flat.reshape(node["shape"], order=node["order"]).copy(order=node["order"])
        if "dict" in node:
            return self._entries(node["dict"])
        if "object" in node:
            return self._object(node["object"], self._entries(node["fields"]))
        ((kind, items),) = node.items()
        found = list(map(self, items))
        return {"list": found, "tuple": tuple(found), "objects": np.fromiter(found, object, len(found))}[kind]

    def _entries(self, nodes: Any) -> dict[str, Any]:
        if not isinstance(nodes, dict):
            raise ValueError("Some entries have no names.")
        return {name: self(node) for name, node in nodes.items()}

    def _object(self, name: str, fields: dict[str, Any]) -> Any:
        if name in _IN_FILES:
            self._require_sound(part := built(name, fields))
            return part
        if name not in ESTIMATORS:
            raise ValueError(f"No part of a model is called {name!r}.")
        contents = self._contents(name, fields)
        if not self.makes_estimators:
            return contents
        estimator = class_named(name)()  # with the defaults of parameters that are newer than the file
        estimator.__setstate__(contents.for_pickle())
        return estimator

    def _contents(self, name: str, fields: dict[str, Any]) -> Contents:
        if self.version >= FIRST_WITH_STATES:
            output = {} if fields["output"] is None else {_OUTPUT: {"transform": fields["output"]}}
            contents = Contents(fields["parameters"] | output, fields["state"], fields["file"] or FileLayout())
        else:
            contents = from_attributes(name, fields)
        if contents.state is not None and stored_name(type(contents.state)) != ESTIMATORS[name].state:
            raise ValueError(f"A {name} holds the state of another estimator.")
        if not isinstance(contents.file, FileLayout):
            raise ValueError("What it remembers of its file has the wrong type.")
        if self.version < FIRST_WITH_STATES and contents.state is not None:
            self._require_sound(contents.state, with_its_parts=True)
        return contents

    def _require_sound(self, part: Any, with_its_parts: bool = False) -> None:
        """The kernels check neither types nor bounds. `with_its_parts` is for what a migration has put together."""
        for name in mistyped_fields(part):
            if not name.endswith("_"):
                raise ValueError(f"The entry {name} has the wrong type.")
            self.odd_attributes.append(name)
        if isinstance(part, SelfChecking):
            part.check()
        for own in vars(part).values() if with_its_parts else ():
            if stored_name(type(own)) in PUT_TOGETHER:
                self._require_sound(own, with_its_parts)
