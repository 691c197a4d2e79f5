"""The terms of a formula, in the order written."""

from collections.abc import Iterable
from dataclasses import dataclass

from .expressions import Call, Expression, Name, names_in, show

Term = frozenset[int]  # positions in `Terms.variables`


@dataclass(frozen=True)
class Terms:
    variables: tuple[Expression, ...]  # in order of first appearance; the response is the first
    terms: tuple[Term, ...]
    intercept: bool

    @property
    def offsets(self) -> list[int]:
        return [i for i, variable in enumerate(self.variables) if _is_offset(variable)]


def expand(formula: Expression, columns: Iterable[str], keep_order: bool = True) -> Terms:
    """Multiply out ``*``, ``:``, ``^``, ``/``, ``%in%`` and ``-``. A dot stands for the other `columns`."""
    if not (isinstance(formula, Call) and formula.function == "~" and len(formula.arguments) == 2):
        raise ValueError(f"A formula has the form 'response ~ terms', unlike {show(formula)!r}.")
    response, right = formula.arguments
    variables: list[Expression] = [response]
    intercept = True

    def variable(node: Expression) -> Term:
        if node not in variables:
            variables.append(node)
        return frozenset([variables.index(node)])

    def walk(node: Expression, adding: bool) -> list[Term]:
        nonlocal intercept
        if not isinstance(node, Name | Call):
            if node not in (0, 1):
                raise ValueError(f"{show(node)} is not a term. For arithmetic use I(...).")
            intercept = bool(node) == adding
            return []
        if node == Name("."):
            return [variable(Name(column)) for column in columns if column not in names_in(response)]
        if isinstance(node, Name) or node.function not in ("(", "+", "-", "*", ":", "^", "/", "%in%"):
            if isinstance(node, Call) and node.function in ("|", "~"):
                raise ValueError(f"{show(node)} is not a fixed-effect term.")
            return [variable(node)]
        symbol, last = node.function, node.arguments[-1]
        left = walk(node.arguments[0], adding) if len(node.arguments) == 2 else []
        if symbol == "^":
            if not (isinstance(last, float) and last >= 1 and last == int(last)):
                raise ValueError(f"The power in {show(node)} must be a whole number. For arithmetic use I(...).")
            found = left
            for _ in range(min(int(last), len(left)) - 1):
                found = list(dict.fromkeys(a | b for a in left for b in found))
            return found
        others = walk(last, adding != (symbol == "-"))
        if symbol == "-":
            found = [term for term in left if term not in others]
        elif symbol == "/":
            found = left + [term.union(*left) for term in others]
        elif symbol == "%in%":
            found = [term.union(*others) for term in left]
        else:
            crossed = [a | b for a in left for b in others] if symbol in ":*" else []
            found = crossed if symbol == ":" else left + others + crossed
        return list(dict.fromkeys(found))

    terms = [t for t in walk(right, True) if t != {0} and not any(_is_offset(variables[i]) for i in t)]
    return Terms(tuple(variables), tuple(terms if keep_order else sorted(terms, key=len)), intercept)


def _is_offset(node: Expression) -> bool:
    return isinstance(node, Call) and node.function == "offset"
