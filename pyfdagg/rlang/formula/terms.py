"""The terms of a formula, in the order written."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..._stored import Stored
from ...errors import SizeLimitError
from .syntax import Call, Expression, Name, is_sum, names_in, show, summands

Term = frozenset[int]  # positions in `Terms.variables`
RESPONSE = frozenset([0])  # as a term it gets no column, but counts as present for the coding of others
MOST_TERMS = 5000
_OPERATORS = ("(", "+", "-", "*", ":", "^", "/", "%in%")


@dataclass(frozen=True)
class Terms(Stored):
    variables: tuple[Expression, ...]  # in order of first appearance; the response is the first
    terms: tuple[Term, ...]
    intercept: bool

    @property
    def offsets(self) -> list[int]:
        return [i for i, variable in enumerate(self.variables) if _is_offset(variable)]

    @property
    def predictors(self) -> list[int]:
        """The variables that stand in some term."""
        return sorted(set().union(*(term for term in self.terms if term != RESPONSE)))


def expand(formula: Expression, columns: Iterable[str], keep_order: bool = True) -> Terms:
    """Multiply out ``*``, ``:``, ``^``, ``/``, ``%in%`` and ``-``. A dot stands for the other `columns`."""
    if not (isinstance(formula, Call) and formula.function == "~" and len(formula.arguments) == 2):
        raise ValueError(f"A formula has the form 'response ~ terms', unlike {show(formula)!r}.")
    response, right = formula.arguments
    expansion = _Expansion(response, columns)
    found, variables = expansion.terms_of(right, adding=True), tuple(expansion.variables.values())
    terms = [term for term in found if not any(_is_offset(variables[i]) for i in term)]
    return Terms(variables, tuple(terms if keep_order else sorted(terms, key=len)), expansion.intercept)


class _Expansion:
    def __init__(self, response: Expression, columns: Iterable[str]) -> None:
        self.variables: dict[int, Expression] = {}
        self.intercept = True
        self._places: dict[str, int] = {}
        self._response, self._columns = response, list(columns)
        self._variable(response)

    def terms_of(self, node: Expression, adding: bool) -> list[Term]:
        """`adding` is False under a minus sign, where 1 removes the intercept."""
        if not isinstance(node, Name | Call):
            if node not in (0, 1):
                raise ValueError(f"{show(node)} is not a term. For arithmetic use I(...).")
            self.intercept = bool(node) == adding
            return []
        if node == Name("."):
            used = names_in(self._response)
            return [self._variable(Name(column)) for column in self._columns if column not in used]
        if node == Name("NULL"):
            return []
        if isinstance(node, Name) or node.function not in _OPERATORS:
            if isinstance(node, Call) and node.function in ("|", "~"):
                raise ValueError(f"{show(node)} is not a fixed-effect term. For a logical or, use I(...).")
            return [self._variable(node)]
        if is_sum(node):
            return self._sum(node, adding)
        if len(node.arguments) == 1:
            inner = self.terms_of(node.arguments[0], adding != (node.function == "-"))
            return [] if node.function == "-" else inner
        left = self.terms_of(node.arguments[0], adding)
        if node.function == "^":
            return _power(left, node)
        return _combined(node.function, left, self.terms_of(node.arguments[1], adding))

    def _sum(self, node: Expression, adding: bool) -> list[Term]:
        first, rest = summands(node)
        found = dict.fromkeys(self.terms_of(first, adding))
        for sign, part in rest:
            for term in self.terms_of(part, adding != (sign == "-")):
                if sign == "+":
                    found[term] = None
                else:
                    found.pop(term, None)
        return _limited(found)

    def _variable(self, node: Expression) -> Term:
        place = self._places.setdefault(show(node), len(self._places))
        self.variables.setdefault(place, node)
        return frozenset([place])


def _power(terms: list[Term], node: Call) -> list[Term]:
    power = node.arguments[1]
    if not (isinstance(power, float) and power >= 1 and power.is_integer()):
        raise ValueError(f"The power in {show(node)} must be a whole number. For arithmetic use I(...).")
    found = terms
    for _ in range(int(power) - 1):
        previous, found = found, _crossed(terms, found)
        if found == previous:
            break
    return found


def _combined(symbol: str, left: list[Term], right: list[Term]) -> list[Term]:
    if symbol == "/":
        return _limited(left + [term.union(*left) for term in right])
    if symbol == "%in%":
        return _limited(term.union(*right) for term in left)
    return _crossed(left, right) if symbol == ":" else _limited(left + right + _crossed(left, right))


def _crossed(left: list[Term], right: list[Term]) -> list[Term]:
    return _limited(a | b for a in left for b in right)


def _limited(terms: Iterable[Term]) -> list[Term]:
    """Each once."""
    found: dict[Term, None] = {}
    for term in terms:
        found[term] = None
        if len(found) > MOST_TERMS:
            raise SizeLimitError(f"The formula has more than {MOST_TERMS:,} terms. Leave out some interactions.")
    return list(found)


def _is_offset(node: Expression) -> bool:
    return isinstance(node, Call) and node.function == "offset"
