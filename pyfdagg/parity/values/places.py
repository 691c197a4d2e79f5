"""Where in a result a comparison stands, and the caller's rules there."""

import dataclasses
import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from ...rlang.values.value import Kind, RValue
from ..rules import Rules
from .names import listed

_SYNTACTIC = re.compile(r"[^\W\d_][\w.]*|\.[^\W\d][\w.]*")
_ELEMENT = re.compile(r'\[\[?"([^"]*)"\]\]?')  # as in x["a"] or x[["a"]]
_MOST_OFFERED = 20  # of the parts, to a rule that names none of them


@dataclass(frozen=True)
class Place:
    path: str  # as R would reach it
    key: str  # as rules name it
    rules: Rules
    loosened: bool = False  # a tolerance was stated for this very part, so it holds for whole numbers too

    @classmethod
    def top(cls, rules: Rules) -> Self:
        entries = {_as_key(path): inner for path, inner in rules.entries.items()}
        by_key = dataclasses.replace(rules, entries=entries, ignore=tuple(map(_as_key, rules.ignore)))
        return cls("", "", by_key)._at("", "")

    def entry(self, name: str | None, position: int, operator: str = "$") -> Self:
        if not name:
            return self._at(f"{self.path}[[{position + 1}]]", _joined(self.key, name, position))
        spelled = name if _SYNTACTIC.fullmatch(name) else f"`{name}`"
        return self._at(f"{self.path}{operator}{spelled}", _joined(self.key, name, position))

    @property
    def is_ignored(self) -> bool:
        return self.key in self.rules.ignore

    @property
    def has_rules_within(self) -> bool:
        return any(key.startswith(self.key) and key != self.key for key in (*self.rules.ignore, *self.rules.entries))

    def _at(self, path: str, key: str) -> Self:
        if (inner := self.rules.entries.get(key)) is None:
            return type(self)(path, key, self.rules, self.loosened)
        loosened = self.loosened or inner.rtol is not None or inner.atol is not None
        return type(self)(path, key, self.rules.overridden_by(inner), loosened)


def require_known_parts(rules: Rules, *results: RValue | None) -> None:
    """A rule for a part that neither side has is a slip, and must not pass for a rule that was applied.

    R's result comes last.
    """
    named = [*rules.ignore, *rules.entries]
    known = {key for result in results for key in _keys(result, "")} if named else set()
    for path in named:
        if _as_key(path) and _as_key(path) not in known:
            near = difflib.get_close_matches(_as_key(path), known, n=1)
            near = near or sorted(key for key in known if key.endswith(f"${_as_key(path)}"))
            hint = f" Did you mean {near[0]!r}?" if near else f" They have: {listed(sorted(known), _MOST_OFFERED)}."
            raise ValueError(f"The rules name {path!r}, but neither result has such a part.{hint}")
    for key in filter(None, (each.key for each in (rules, *rules.entries.values()))):
        if not any(set(key) <= set(table.labels("names")) for table in _tables(results[-1])):
            raise ValueError(f"The rules match rows by {listed(key)}, but R's result has no table with those columns.")


def _tables(value: RValue | None) -> Iterator[RValue]:
    if value is None or value.is_code:
        return
    if value.is_frame:
        yield value
    elif value.kind in (Kind.LIST, Kind.S4):
        for item in value.slots.values() if value.kind == Kind.S4 else value.data:
            yield from _tables(item)


def _as_key(path: str) -> str:
    return _ELEMENT.sub(r"$\1", path).replace("`", "").removeprefix("$").removeprefix("@")


def _joined(key: str, name: str | None, position: int) -> str:
    return f"{key}[[{position + 1}]]" if not name else f"{key}${name}" if key else name


def _keys(value: RValue | None, key: str) -> Iterator[str]:
    if value is None or value.is_code:
        return
    if value.kind not in (Kind.LIST, Kind.S4):
        yield from (_joined(key, name, 0) for names in value.axes for name in names or () if isinstance(name, str))
        return
    names = list(value.slots) if value.kind == Kind.S4 else value.labels("names") or [None] * len(value.data)
    for position, (name, item) in enumerate(zip(names, value.slots.values() if value.kind == Kind.S4 else value.data)):
        yield (inner := _joined(key, name if isinstance(name, str) else None, position))
        yield from _keys(item, inner)
