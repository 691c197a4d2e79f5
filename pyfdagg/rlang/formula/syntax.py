"""R expressions as they appear in formulas: parsed, and printed as R prints them."""

import functools
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ..._stored import Stored
from ...errors import CallError
from ..values.spelling import in_quotes, number_text


@dataclass(frozen=True)
class Name(Stored):
    text: str


@dataclass(frozen=True)
class Call(Stored):
    """A function or an operator. `keywords` is empty, or has an entry per argument with "" for a positional one."""

    function: str
    arguments: tuple["Expression", ...]
    keywords: tuple[str, ...] = ()

    @property
    def bare_name(self) -> str:
        """The function's, without its package."""
        return self.function.replace(":::", "::").rpartition("::")[2]

    @property
    def named(self) -> list[tuple[str, "Expression"]]:
        return list(zip(self.keywords or [""] * len(self.arguments), self.arguments))


Expression = Name | Call | float | str | bool

_TOKEN = re.compile(
    r"""(?P<skipped>\s+|\#[^\n]*)
    |(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)L?
    |(?P<name>[\w.]+(?::::?[\w.]+)?)
    |`(?P<quoted>(?:[^`\\]|\\.)+)`
    |(?P<text>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')
    |(?P<operator>%(?:not)?in%|%/?%|\*\*|<-|&&|\|\||[<>=!]=|[-+*/:^~(),=<>&|!])""",
    re.VERBOSE | re.DOTALL,
)
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)", re.DOTALL)
_ESCAPED = {"n": "\n", "t": "\t", "r": "\r", **{char: char for char in "\\\"'`"}}
COMPARISONS = ("<", ">", "<=", ">=", "==", "!=")
_SPECIALS = ("%in%", "%notin%", "%%", "%/%")
# R's operators, from the one that binds least to the one that binds most. "u" marks a unary one.
_RANKS = (["~"], ["|"], ["&"], ["u!"], COMPARISONS, "+-", "*/", _SPECIALS, [":"], ["u-", "u+"], ["^"])
_BINDING = {symbol: rank for rank, symbols in enumerate(_RANKS, 1) for symbol in symbols}
_UNSPACED = ("^", ":", "/", "%%", "%/%")
_LITERALS = {"TRUE": True, "FALSE": False, "True": True, "False": False}
_SYNTACTIC = re.compile(r"(?:[^\W\d_]|\.(?!\d))[\w.]*")
_RESERVED = {"if", "else", "repeat", "while", "function", "for", "in", "next", "break", "TRUE", "FALSE"}
_DEEPEST = 50  # levels of nesting; a long sum is one level
_REWRITES = {
    "$": "Columns come from data: write x for d$x.",
    "[": 'Write x for d[["x"]] or d[, "x"], and choose rows with subset=. Make any other selection a column of data.',
    "@": "Make the slot a column of data, and write its name.",
    "<-": "That is an assignment. To compare with a negative number, put a space after the <.",
    "&&": "Write & to combine rows.",
    "||": "Write | to combine rows.",
}


@functools.lru_cache(maxsize=256)
def parse(text: str) -> Expression:
    """Parse R syntax. patsy's spellings ``**``, ``C(x)``, ``Q("x")`` and ``np.log`` are taken too."""
    parser = _Parser(text)
    tree = parser.expression(0)
    parser.expect("the end")
    return tree


class _Parser:
    def __init__(self, text: str) -> None:
        self._text, self._depth = text, 0
        self._tokens = [("operator", "the end"), *reversed(list(self._read()))]  # the next one is the last

    def expression(self, floor: int) -> Expression:
        """Up to the first operator that binds no more than `floor`."""
        outer, previous = self._depth, ""
        self._descend()
        left = self._operand()
        while self._tokens[-1][0] == "operator" and _BINDING.get(self._tokens[-1][1], 0) > floor:
            symbol = self._tokens.pop()[1]
            if symbol in COMPARISONS and previous in COMPARISONS:
                raise self._error("comparisons cannot be chained. Join them with &.")
            if symbol not in ("+", "-"):
                self._descend()
            left, previous = Call(symbol, (left, self.expression(_BINDING[symbol] - (symbol == "^")))), symbol
        self._depth = outer
        return left

    def expect(self, symbol: str) -> None:
        if not self._take(symbol):
            raise self._unexpected()

    def _operand(self) -> Expression:
        kind, token = self._tokens[-1]
        if self._take("("):
            inner = self.expression(0)
            self.expect(")")
            return Call("(", (inner,))
        if kind == "operator" and f"u{token}" not in _BINDING:
            raise self._unexpected()
        self._tokens.pop()
        if kind == "operator":
            return Call(token, (self.expression(_BINDING[f"u{token}"]),))
        if kind == "name" and self._take("("):
            return self._call(token)
        if kind == "name" and token in _LITERALS:
            return _LITERALS[token]
        return float(token) if kind == "number" else token if kind == "text" else Name(token)

    def _call(self, function: str) -> Expression:
        values: list[Expression] = []
        keywords: list[str] = []
        while not self._take(")"):
            if values:
                self.expect(",")
            is_named = self._tokens[-1][0] in ("name", "quoted", "text") and self._tokens[-2] == ("operator", "=")
            keywords.append(self._tokens.pop()[1] if is_named else "")
            if is_named:
                self.expect("=")
            values.append(self.expression(0))
        if len(values) == 1 and not any(keywords):
            if function == "Q" and isinstance(values[0], str):
                return Name(values[0])
            function = "factor" if function == "C" else function
        return Call(function.removeprefix("np."), tuple(values), tuple(keywords) if any(keywords) else ())

    def _read(self) -> Iterator[tuple[str, str]]:
        position = 0
        while position < len(self._text):
            found, rest = _TOKEN.match(self._text, position), self._text[position:]
            if (symbol := found[0] if found else rest[0]) in _REWRITES:
                raise self._error(f"it has {symbol} in it. {_REWRITES[symbol]}")
            if not found or not found.lastgroup:
                raise self._error(f"did not expect {rest.strip()!r} there.")
            kind, token, position = found.lastgroup, found[found.lastgroup], found.end()
            if kind in ("text", "quoted"):
                yield kind, _ESCAPE.sub(self._unescaped, token[1:-1] if kind == "text" else token)
            elif kind != "skipped":
                yield kind, "^" if token == "**" else token

    def _unescaped(self, found: re.Match[str]) -> str:
        if len(found[1]) > 1:
            return chr(int(found[1][1:], 16))
        if found[1] not in _ESCAPED:
            raise self._error(f"{found[0]} is not an escape that it knows.")
        return _ESCAPED[found[1]]

    def _take(self, symbol: str) -> bool:
        return self._tokens[-1] == ("operator", symbol) and bool(self._tokens.pop())

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise self._error(f"it is nested more than {_DEEPEST} deep.")

    def _unexpected(self) -> ValueError:
        return self._error(f"did not expect {self._tokens[-1][1]} there.")

    def _error(self, why: str) -> ValueError:
        return CallError(f"Cannot read the formula {self._text!r}: {why}")


def show(node: Expression, spell: Callable[[float], str] = number_text) -> str:
    """The expression as R prints it, unless its numbers are to be spelled in another way."""
    if isinstance(node, Name):
        return _backticked(node.text)
    if isinstance(node, bool):
        return str(node).upper()
    if isinstance(node, str):
        return in_quotes(node)
    if not isinstance(node, Call):
        return spell(node)
    if is_sum(node):
        first, rest = summands(node)
        return show(first, spell) + "".join(f" {sign} {show(part, spell)}" for sign, part in rest)
    parts = [show(argument, spell) for argument in node.arguments]
    if len(parts) == 2 and node.function in _BINDING:
        return (node.function if node.function in _UNSPACED else f" {node.function} ").join(parts)
    if len(parts) == 1 and f"u{node.function}" in _BINDING:
        return node.function + parts[0]
    if node.function in ("$", "@"):  # these and the brackets come only from a saved fit
        return node.function.join(parts)
    named = [f"{_backticked(key)} = {part}" if key else part for (key, _), part in zip(node.named, parts)]
    if node.function in ("[", "[[") and parts:
        return f"{parts[0]}{node.function}{', '.join(named[1:])}{']' * len(node.function)}"
    return f"{node.function.strip('(')}({', '.join(named)})"


def is_sum(node: Expression) -> bool:
    return isinstance(node, Call) and node.function in ("+", "-") and len(node.arguments) == 2


def summands(node: Expression) -> tuple[Expression, list[tuple[str, Expression]]]:
    """The first part of a sum, and each further one with its sign. There may be too many to recurse over."""
    rest = []
    while isinstance(node, Call) and is_sum(node):
        rest.append((node.function, node.arguments[1]))
        node = node.arguments[0]
    return node, rest[::-1]


def nodes_in(node: Expression) -> Iterator[Expression]:
    """The expression and all its parts, from left to right."""
    waiting = [node]
    while waiting:
        yield (part := waiting.pop())
        if isinstance(part, Call):
            waiting += reversed(part.arguments)


def names_in(node: Expression) -> list[str]:
    return [part.text for part in nodes_in(node) if isinstance(part, Name)]


def _backticked(name: str) -> str:
    return name if not name or (_SYNTACTIC.fullmatch(name) and name not in _RESERVED) else in_quotes(name, "`")
