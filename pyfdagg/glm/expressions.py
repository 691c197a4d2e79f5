"""R expressions as they appear in formulas: parsed, printed and evaluated without running any code."""

import functools
import itertools
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import Array, require_count
from ..errors import unknown
from ..rvalues.value import level_name


@dataclass(frozen=True)
class Name:
    text: str


@dataclass(frozen=True)
class Call:
    """A function or an operator. `keywords` has an entry per argument, empty for a positional one."""

    function: str
    arguments: tuple[Any, ...]
    keywords: tuple[str, ...] = ()


Expression = Name | Call | float | str | bool

_TOKEN = re.compile(
    r"""\s*(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)L?|(?P<name>[\w.]+)|`(?P<quoted>[^`\\]+)`"""
    r"""|(?P<text>"[^"\\]*"|'[^'\\]*')|(?P<operator>%in%|\*\*|[<>=!]=|[-+*/:^~(),=<>&|!]))"""
)
_BINDING = {"~": 1, "|": 2, "&": 3, "+": 6, "-": 6, "*": 7, "/": 7, "%in%": 8, ":": 9, "^": 11}
_BINDING |= dict.fromkeys(("<", ">", "<=", ">=", "==", "!="), 5)
_PREFIX = {"!": 4, "-": 10, "+": 10}
_LITERALS = {"TRUE": True, "FALSE": False, "True": True, "False": False}
_ELEMENTWISE: dict[str, Callable[..., Any]] = {
    "+": lambda a, b=0: a + b,
    "-": lambda a, b=None: -a if b is None else a - b,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "log": lambda a, base=np.e: np.log(a) / np.log(base),
    "pmin": np.minimum,
    "pmax": np.maximum,
    "as.numeric": np.asarray,
    "cbind": lambda *columns: np.column_stack(np.broadcast_arrays(*columns)),
    **{
        name: getattr(np, name)
        for name in ["log2", "log10", "log1p", "exp", "expm1", "sqrt", "abs", "sin", "cos", "tan", "floor"]
    },
}
_LOGICAL: dict[str, Callable[..., Any]] = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "&": np.logical_and,
    "|": np.logical_or,
    "!": np.logical_not,
}
_FUNCTIONS = {*_ELEMENTWISE, "I", "offset", "factor", "as.factor", "ordered", "relevel", "scale", "poly", "mean", "sd"}


@functools.lru_cache(maxsize=256)
def parse(text: str) -> Expression:
    """Parse R syntax. patsy's spellings ``**``, ``C(x)``, ``Q("x")`` and ``np.log`` are taken too."""
    tokens: list[tuple[str, str]] = []
    position, text = 0, text.rstrip()
    while position < len(text):
        found = _TOKEN.match(text, position)
        if not found or not found.lastgroup:
            raise ValueError(f"Cannot read the formula {text!r} at {text[position:].strip()!r}.")
        token = found[found.lastgroup]
        tokens.append((found.lastgroup, "^" if token == "**" else token))
        position = found.end()
    tokens = [("end", "the end"), *reversed(tokens)]

    def take(symbol: str) -> bool:
        return tokens[-1] == ("operator", symbol) and bool(tokens.pop())

    def fail() -> ValueError:
        return ValueError(f"Cannot read the formula {text!r}: did not expect {tokens[-1][1]} there.")

    def arguments() -> tuple[tuple[Expression, ...], tuple[str, ...]]:
        values: list[Expression] = []
        keywords: list[str] = []
        while not take(")"):
            if values and not take(","):
                raise fail()
            keywords.append(tokens.pop()[1] if tokens[-1][0] == "name" and tokens[-2] == ("operator", "=") else "")
            take("=")
            values.append(expression(0))
        return tuple(values), tuple(keywords) if any(keywords) else ()

    def operand() -> Expression:
        kind, token = tokens[-1]
        if kind == "end" or (kind == "operator" and token not in ("(", *_PREFIX)):
            raise fail()
        tokens.pop()
        if kind == "operator":
            inner = expression(_PREFIX.get(token, 0))
            if token == "(" and not take(")"):
                raise fail()
            return Call(token, (inner,))
        if kind == "name" and take("("):
            values, keywords = arguments()
            if token == "Q" and len(values) == 1 and isinstance(values[0], str):
                return Name(values[0])
            function = "factor" if token == "C" else token.removeprefix("np.")
            if function not in _FUNCTIONS:
                raise unknown("function in a formula", token, sorted(filter(lambda f: f[0].isalpha(), _FUNCTIONS)))
            return Call(function, values, keywords)
        if kind == "name" and token in _LITERALS:
            return _LITERALS[token]
        return float(token) if kind == "number" else token[1:-1] if kind == "text" else Name(token)

    def expression(floor: int) -> Expression:
        left = operand()
        while tokens[-1][0] == "operator" and _BINDING.get(tokens[-1][1], 0) > floor:
            symbol = tokens.pop()[1]
            left = Call(symbol, (left, expression(_BINDING[symbol] - (symbol == "^"))))
        return left

    result = expression(0)
    if len(tokens) > 1:
        raise fail()
    return result


def show(node: Expression) -> str:
    """The expression as R prints it."""
    if isinstance(node, Name):
        plain = re.fullmatch(r"(?:[^\W\d_]|\.(?!\d))[\w.]*", node.text)
        return node.text if plain else "`" + re.sub(r"([`\\])", r"\\\1", node.text) + "`"
    if isinstance(node, bool):
        return str(node).upper()
    if isinstance(node, str):
        return '"' + node.replace('"', '\\"') + '"'
    if not isinstance(node, Call):
        return f"{node:.15g}"
    parts = [show(argument) for argument in node.arguments]
    if len(parts) == 2 and node.function in _BINDING:
        return (node.function if node.function in "^:/" else f" {node.function} ").join(parts)
    if node.function in _PREFIX:
        return node.function + parts[0]
    named = [f"{key} = {part}" if key else part for key, part in zip(node.keywords or [""] * len(parts), parts)]
    return f"{node.function.strip('(')}({', '.join(named)})"


def names_in(node: Expression) -> list[str]:
    if isinstance(node, Call):
        return [name for argument in node.arguments for name in names_in(argument)]
    return [node.text] if isinstance(node, Name) else []


def evaluate(node: Expression, data: pd.DataFrame, learned: dict[Expression, Any]) -> Any:
    """A float array, or a Series of categories, text or truth values.

    `learned` keeps what `scale` and `poly` took from the training data, for use on new data.
    """
    if isinstance(node, Name):
        if node.text not in data.columns:
            raise unknown("column", node.text, data.columns)
        column = data[node.text]
        if isinstance(column, pd.DataFrame):
            raise ValueError(f"The data has more than one column called {node.text!r}.")
        if isinstance(column.dtype, np.dtype) and column.dtype.kind in "fiu":
            return column.values.astype(float)
        column = column.infer_objects()
        if column.dtype.kind in "Mm":
            raise ValueError(f"Column {node.text!r} holds dates; convert them to numbers first.")
        return column.to_numpy(float, na_value=np.nan) if column.dtype.kind in "fiu" else column.reset_index(drop=True)
    if not isinstance(node, Call):
        return node
    values = [evaluate(argument, data, learned) for argument in node.arguments]
    keys = node.keywords or [""] * len(values)
    if node.function == "cbind":
        keys = [""] * len(values)
    positional = [value for key, value in zip(keys, values) if not key]
    named = {key: value for key, value in zip(keys, values) if key}
    try:
        with np.errstate(all="ignore"):
            return _apply(node, positional, named, learned)
    except (TypeError, IndexError, KeyError, ValueError) as error:
        raise ValueError(f"Cannot evaluate {show(node)} in the formula: {error}") from None


def _apply(node: Call, values: list[Any], named: dict[str, Any], learned: dict[Expression, Any]) -> Any:
    function = node.function
    if function in _ELEMENTWISE:
        return _ELEMENTWISE[function](*map(as_numbers, values), **named)
    if function == "poly":
        x, degree = as_numbers(values[0]), require_count("degree", named.get("degree", [*values, 1][1]))
        if named.get("raw"):
            return x[:, None] ** np.arange(1, degree + 1)
        if node not in learned:
            learned[node] = polynomial_recurrence(x, degree)
        return orthogonal_polynomials(x, learned[node])
    if function == "relevel":
        column, first = _factor(values[0], False), level_name(named["ref"] if named else values[1])
        return column.cat.reorder_categories([first, *column.cat.categories.drop(first)])
    if named or (len(values) != 1 and function not in _LOGICAL):
        raise ValueError("it takes one plain argument")
    if function in _LOGICAL:
        missing = functools.reduce(np.logical_or, map(pd.isna, values))
        plain = [v.astype(object).where(v.notna(), False) if isinstance(v, pd.Series) else v for v in values]
        return pd.Series(np.asarray(_LOGICAL[function](*plain), dtype=bool), dtype="boolean").mask(missing)
    if function in ("factor", "as.factor", "ordered"):
        return _factor(values[0], function == "ordered")
    if function in ("scale", "mean", "sd"):
        x = as_numbers(values[0])
        moments = np.nanmean(x), np.nanstd(x, ddof=1)
        if function == "scale":
            centre, spread = learned.setdefault(node, moments)
            return (x - centre) / spread
        return moments[function == "sd"]
    if function not in ("I", "(", "offset"):
        raise ValueError(f"{function} has no meaning there")
    return values[0]


def as_numbers(value: Any) -> Array:
    if isinstance(value, pd.Series):
        if isinstance(value.dtype, pd.CategoricalDtype):
            raise ValueError("a factor is not a number")
        return value.to_numpy(float, na_value=np.nan)
    return np.asarray(value, dtype=float)


def _factor(value: Any, ordered: bool) -> pd.Series:
    column = pd.Series(value).astype("category").cat.remove_unused_categories().cat.rename_categories(level_name)
    return column.cat.as_ordered() if ordered else column


def polynomial_recurrence(x: Array, degree: int) -> Array:
    """(degree + 1, 2): the shifts and norms of the three-term recurrence that is orthonormal over `x`."""
    if not np.isfinite(x).all() or len(np.unique(x)) <= degree:
        raise ValueError("poly needs complete data with more distinct values than its degree")
    steps, before, current, norm = [], np.zeros(len(x)), np.full(len(x), len(x) ** -0.5), np.sqrt(len(x))
    for _ in range(degree):
        shift = x @ current**2
        following = (x - shift) * current - norm * before
        steps.append((shift, norm))
        norm = np.linalg.norm(following)
        before, current = current, following / norm
    return np.array([*steps, (0.0, norm)])


def orthogonal_polynomials(x: Array, recurrence: Array) -> Array:
    columns = [np.zeros(len(x)), np.full(len(x), 1 / recurrence[0, 1])]
    for (shift, norm), (_, following) in itertools.pairwise(recurrence):
        columns.append(((x - shift) * columns[-1] - norm * columns[-2]) / following)
    return np.column_stack(columns[2:])
