"""Evaluating the expressions of a formula on training rows, and again on new ones."""

import contextlib
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..._stored import Stored
from ...errors import unknown, warn
from ..values.value import Kind, RValue, strings
from . import releases
from . import vectors as v
from .columns import as_in_training
from .declarations import BY_ROW, CALL, COLLATION, Function, Learned, Unsupported, look_up
from .functions.contrasts import CONTRASTS, SHORT_NAMES, contrast_function
from .functions.factors import Collation
from .functions.groups import SUMMARIES
from .syntax import Call, Expression, Name, nodes_in, show

CONSTANTS = {
    "T": v.truths(True),
    "F": v.truths(False),
    "pi": v.doubles(math.pi),
    "Inf": v.doubles(np.inf),
    "NULL": v.NULL,
    "NA": v.truths(np.nan),
    "NA_integer_": RValue(Kind.INTEGER, np.array([np.nan])),
    "NA_character_": strings([None]),
    **dict.fromkeys(("NaN", "NA_real_"), v.doubles(np.nan)),
}


@dataclass
class Memory(Stored):
    """What the training rows leave for new ones."""

    columns: dict[str, RValue] = field(default_factory=dict)  # without their rows, for their types and levels
    learned: dict[str, Learned] = field(default_factory=dict)  # by the text of the call
    release: releases.Release = field(default_factory=releases.in_force)  # whose rules new rows follow too

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle that names no release is from a pyfdagg that followed R 4.2."""
        super().__setstate__({"release": releases.R_4_2, **state})


class Evaluator:
    """Of training rows, unless it is given the `memory` of those. `collation` sorts text; by default by code point."""

    def __init__(self, columns: Mapping[str, RValue], memory: Memory | None = None, collation: Collation = str) -> None:
        self._columns, self._collation, self._is_training = columns, collation, memory is None
        self.memory = memory or Memory()

    def __call__(self, node: Expression) -> RValue:
        if isinstance(node, Name):
            return self._named(node.text)
        if isinstance(node, Call):
            return self._call(node)
        return (
            strings([node]) if isinstance(node, str) else v.truths(node) if isinstance(node, bool) else v.doubles(node)
        )

    def rows(self, node: Expression, count: int) -> RValue:
        """The value of a variable, which must have `count` rows."""
        try:
            value = self(node)
        except RecursionError:
            raise ValueError("An expression in the formula has too many parts; compute it as a column.") from None
        if value.shape[0] != count:
            raise ValueError(f"{show(node)} does not give a value for each row.")
        return value

    def _named(self, name: str) -> RValue:
        is_column = name in (self._columns if self._is_training else self.memory.columns)
        if name in CONSTANTS and not is_column:
            return CONSTANTS[name]
        if name not in self._columns:
            raise unknown("column", name, self._columns)
        value = self._columns[name]
        if not self._is_training:
            return as_in_training(value, self.memory.columns.get(name, value), name)
        self.memory.columns[name] = v.taken(value, np.arange(0)) if value.attributes else RValue(value.kind, [])
        return value

    def _call(self, call: Call) -> RValue:
        function = look_up(call.function)
        known = None if self._is_training else self.memory.learned.get(show(call))
        with _blaming(call):
            arguments = function.match(call)
        named: dict[str, Any] = {name: self(arguments.named[name]) for name in BY_ROW if name in arguments.named}
        dots = list(map(self, arguments.dots))
        by_row = [*named.values(), *dots]
        if known is not None and not known.anew:
            with _blaming(call), np.errstate(all="ignore"):
                return known(*by_row)
        earlier = set(self.memory.learned)
        named |= {k: self._argument(function, k, node) for k, node in arguments.named.items() if k not in BY_ROW}
        named |= {k: it for k, it in {CALL: call, COLLATION: self._collation}.items() if k in function.parameters}
        with _blaming(call), np.errstate(all="ignore"):
            if not isinstance(result := function.apply(named, dots), Learned):
                return result
            if not result.anew:  # then its other arguments, such as quantiles for its breaks, are not evaluated again
                self.memory.learned = {text: it for text, it in self.memory.learned.items() if text in earlier}
            self._remember(call, result)
            return result(*by_row)

    def _argument(self, function: Function, name: str, node: Expression) -> RValue:
        if (function.name, name) == ("C", "contr") and isinstance(node, Name):
            if node.text in SHORT_NAMES:
                return strings([SHORT_NAMES[node.text]])
            if (bare := node.text.removeprefix("stats::")) in CONTRASTS:
                return contrast_function(bare)
        if name == "fun":
            given = node.text if isinstance(node, Name) else node
            if given not in SUMMARIES:
                raise Unsupported(f"FUN may be {', '.join(SUMMARIES)}, and not {show(node)}.")
            return strings([str(given)])
        return self(node)

    def _remember(self, call: Call, learned: Learned) -> None:
        if self._is_training:
            self.memory.learned[show(call)] = learned
        elif learned != self.memory.learned.get(show(call), learned):
            warn(
                f"As in R, {show(call)} is computed anew from the new rows, where it comes out otherwise than in the "
                "fit. scale() keeps the centre and the spread of the training rows."
            )


@contextlib.contextmanager
def _blaming(call: Call) -> Iterator[None]:
    """Names the call in an error that arises within."""
    try:
        yield
    except ValueError as error:
        message = f"Cannot evaluate {show(call)} in the formula: {str(error).rstrip('.')}."
        raise (Unsupported if isinstance(error, Unsupported) else ValueError)(message) from None


def require_known_functions(node: Expression) -> None:
    """Before an expression is given to R, which would run any function."""
    for part in nodes_in(node):
        if isinstance(part, Call) and part.function != "~":
            look_up(part.function)
