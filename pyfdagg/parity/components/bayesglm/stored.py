"""A bayesglm fit as a file holds it. Nothing in the file is run."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...._numeric import Array
from ....glm.families import NEGATIVE_BINOMIAL, Family
from ....rlang.formula.declarations import Unsupported
from ....rlang.formula.syntax import Call, Expression, Name, show
from ....rlang.formula.terms import Terms, expand
from ....rlang.values.plain import plain
from ....rlang.values.value import Kind, RValue

_TRUTH: dict[Expression, bool] = {Name("T"): True, Name("F"): False, True: True, False: False}
_CONSTANTS: dict[Kind, Any] = {Kind.LOGICAL: bool, Kind.INTEGER: float, Kind.DOUBLE: float, Kind.STRINGS: str}


@dataclass(frozen=True)
class StoredModel:
    """What the fits of lm, glm and bayesglm have in common."""

    parts: dict[str, RValue]
    values: dict[str, Any]  # the same, as plain values

    @property
    def triangular_factor(self) -> Array | None:
        """The one from which R takes standard errors, if it can be inverted."""
        packed = np.asarray((self.values.get("qr") or {}).get("qr"))
        if np.ndim(packed) != 2 or packed.shape[0] < packed.shape[1]:
            return None
        factor = np.triu(packed[: packed.shape[1]])
        return factor if np.isfinite(factor).all() and factor.diagonal().all() else None

    def times_q(self, matrix: Array) -> Array:
        """Q @ matrix, where Q is the product of the reflections that LINPACK keeps below the diagonal."""
        packed, scales, result = (
            self.values["qr"]["qr"],
            np.atleast_1d(self.values["qr"]["qraux"]),
            matrix.astype(float),
        )
        for j in reversed(range(min(len(scales), len(packed) - 1))):
            if scales[j]:
                mirror = np.r_[scales[j], packed[j + 1 :, j]]
                result[j:] -= np.outer(mirror, mirror @ result[j:]) / scales[j]
        return result

    def weighted_design(self) -> Array:
        """That of the last step, from its QR factors: the rows that have a weight, and then those of the priors."""
        if (factor := self.triangular_factor) is None:
            raise ValueError("its QR factor is missing or singular")
        below = np.zeros((len(self.values["qr"]["qr"]) - len(factor), len(factor)))
        return self.times_q(np.vstack([factor, below]))


@dataclass(frozen=True)
class StoredGLM(StoredModel):
    call: dict[str, Expression]
    terms: Terms

    @classmethod
    def of(cls, saved: RValue) -> Self:
        parts, values = saved.entries(), plain(saved)
        call = {name: expression(value) for name, value in parts["call"].entries().items()}
        return cls(parts, values, call, expand(expression(parts["terms"]), [], values["keep.order"]))

    def flag(self, name: str) -> bool | None:
        """An argument that is TRUE by default; None if the call gives it by a variable that the file does not hold."""
        return _TRUTH.get(self.call.get(name, True))

    def column_names(self, factor: str) -> list[str] | None:
        """Those of the matrix "R", or of the one inside "qr"; None if it has none."""
        matrix = self.parts.get(factor)
        if matrix is not None and factor == "qr":
            matrix = matrix.entries().get("qr")
        columns = None if matrix is None else (matrix.labels("dimnames") or [None])[-1]
        return None if columns is None else columns.data

    def of_variable(self, entry: str, place: int) -> RValue | None:
        """What a list by variable, such as "xlevels", holds for the variable at this place in the formula."""
        table, name = self.parts.get(entry), self._classes.labels("names")[place]
        return None if table is None else table.entries().get(name)

    def is_ordered(self, place: int) -> bool:
        return self._classes.data[place] == "ordered"

    @property
    def _classes(self) -> RValue:
        return self.parts["terms"].attributes["dataClasses"]

    @property
    def family(self) -> Family:
        return family_in(self.parts["family"])


def family_in(stored: RValue) -> Family:
    """That of one of R's family objects."""
    entries, theta = stored.entries(), None
    name, link = plain(entries["family"]), plain(entries["link"])
    if name.startswith("Negative Binomial("):  # its name has theta rounded, and its functions have it whole
        scope = entries["variance"].attributes.get(".Environment")
        held = (scope.data or {}).get(".Theta") if scope is not None else None
        name, theta = NEGATIVE_BINOMIAL, plain(held)
    try:
        return Family.named(name, link, theta)
    except ValueError as error:
        raise Unsupported(str(error)) from None


def expression(node: RValue | None) -> Expression:
    if node is None:
        return Name("NULL")
    if node.kind == Kind.SYMBOL:
        return Name(node.data)
    if node.kind in _CONSTANTS and "class" not in node.attributes:
        items = [Name("NA") if item is None or item != item else _CONSTANTS[node.kind](item) for item in node.data]
        return items[0] if len(items) == 1 else Call("c", tuple(items))
    if node.kind != Kind.CALL:
        return Name(f"<{node.kind.name.lower()}>")
    head, *arguments = [expression(part) for part in node.data]
    name = head.text if isinstance(head, Name) else "::".join(map(show, getattr(head, "arguments", ())))
    keywords = tuple(node.tags[1:])
    return Call(name, tuple(arguments), keywords if any(keywords) else ())
