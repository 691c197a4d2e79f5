"""Which object of the Python script belongs to which of the R script."""

import dataclasses
import re
import types
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...._stored import Stored
from ....errors import unknown
from ....rlang.values.value import Kind, RValue, level_name
from ...values.result import respelled
from ...workspace import entry_path
from ..plan import Plan

_FITS = ("FPCA", "lm")  # classes; glm and bayesglm extend the second
_STEP = re.compile(r"[$@]`([^`]+)`|[$@]([\w.]+)|\[\[(\d+)\]\]")


@dataclass(frozen=True)
class Pair:
    r_name: str
    python_name: str
    r: RValue | None
    python: Any

    @property
    def name(self) -> str:
        return self.r_name if self.r_name == self.python_name else f"{self.r_name} (Python's {self.python_name})"

    def unequal_lengths(self) -> str:
        """Why two lists of fits or records could not be paired by place; empty if that is not the case."""
        if not (isinstance(self.python, list | tuple) and self.r is not None and _holds_records(self.r)):
            return ""
        ours, theirs = len(self.python), len(self.r.data)
        return "" if ours == theirs else f"The lengths differ: {ours} in Python, and {theirs} in R."


@dataclass
class Matching:
    plan: Plan
    pairs: list[Pair] = field(default_factory=list)
    only_in_r: list[str] = field(default_factory=list)
    only_in_python: list[str] = field(default_factory=list)
    not_paired: list[str] = field(default_factory=list)  # each with the reason
    skipped: list[str] = field(default_factory=list)

    def through(
        self, r: Mapping[str, Any], python: Mapping[str, Any], variables: dict[str, Any], loops: Collection[str]
    ) -> "Matching":
        """`python` has the objects among the script's `variables`, and `loops` names those that count its loops."""
        for path, expression in self.plan.pairs.items():
            self._visit(Pair(path, expression, at_path(r, path), _evaluated(expression, variables)))
        free = {name: value for name, value in python.items() if name not in self.plan.pairs.values()}
        partners = partners_of([name for name in r if name not in self.plan.pairs], list(free))
        places = {name: place for place, name in enumerate(free)}  # so that a cause comes before what follows from it
        for name, own in sorted(partners.items(), key=lambda pair: places.get(pair[1] or "", 0)):
            if own is None:
                self._alone(name, self.only_in_r)
            elif own in loops:
                self.not_paired.append(f"{name}, the variable of a loop")
            else:
                self._visit(Pair(name, own, r[name], free[own]))
        self.only_in_python += [name for name in free if name not in partners.values()]
        return self

    def _alone(self, name: str, among: list[str]) -> None:
        (self.skipped if name in self.plan.skip else among).append(name)

    def _visit(self, pair: Pair) -> None:
        if pair.r_name in self.plan.skip or pair.python_name in self.plan.skip:
            self.skipped.append(pair.r_name if pair.r_name in self.plan.skip else pair.python_name)
        elif pair.r is not None and pair.r.is_code:
            self.not_paired.append(f"{pair.r_name}, which is R code")
        elif pair.r_name in self.plan.rules or not (self._by_name(pair) or self._by_place(pair)):
            self.pairs.append(pair)

    def _by_name(self, pair: Pair) -> bool:
        """Pair the entries of a list with those of a dict, if any have one name."""
        own = _entries_of(pair.python)
        if own is None or not _is_a_list(pair.r) or pair.r is None or pair.r.inherits("FPCA"):
            return False
        theirs = pair.r.entries()
        partners = partners_of(list(theirs), list(own))
        if len(theirs) != len(pair.r.data) or not all(theirs) or not any(partners.values()):
            return False
        for name, key in partners.items():
            path = entry_path(pair.r_name, name)
            if path in self.plan.pairs:
                continue
            if key is None:
                self._alone(path, self.only_in_r)
            else:
                self._visit(Pair(path, f"{pair.python_name}[{key!r}]", theirs[name], own[key]))
        self.only_in_python += [f"{pair.python_name}[{key!r}]" for key in own if key not in partners.values()]
        return True

    def _by_place(self, pair: Pair) -> bool:
        """Pair the items of two lists of one length, if they are more than numbers."""
        if pair.r is None or not _is_a_list(pair.r) or pair.r.labels("class") or not _holds_records(pair.r):
            return False
        is_unnamed = isinstance(pair.python, dict) and not pair.r.labels("names")
        if not (isinstance(pair.python, list | tuple) or is_unnamed) or len(pair.python) != len(pair.r.data):
            return False
        keys = list(pair.python) if is_unnamed else range(len(pair.python))
        for place, (key, item) in enumerate(zip(keys, pair.r.data), 1):
            self._visit(Pair(f"{pair.r_name}[[{place}]]", f"{pair.python_name}[{key!r}]", item, pair.python[key]))
        return True


def partners_of(in_r: list[str], in_python: list[str]) -> dict[str, str | None]:
    """For each of R's names the same one or, if just one on each side has that spelling, odds_ratio for odds.ratio."""

    def by_spelling(names: list[str], taken: set[str]) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for name in names:
            if name not in taken:
                found.setdefault(_spelling(name), []).append(name)
        return found

    same = set(in_r) & set(in_python)
    theirs, ours = by_spelling(in_r, same), by_spelling(in_python, same)
    alike = {names[0]: ours[key][0] for key, names in theirs.items() if len(names) == len(ours.get(key, ())) == 1}
    return {name: name if name in same else alike.get(name) for name in in_r}


def _spelling(name: str) -> str:
    """A name of one word keeps its case, since X and x are seldom one thing."""
    spelled = respelled(name or "")
    return spelled.lower() if "_" in spelled else spelled


def at_path(objects: Mapping[str, Any], path: str) -> RValue | None:
    """The object that R would reach by a path such as fits[[2]]$lambda."""
    name = path if path in objects else re.split(r"[$@\[]", path)[0]
    if name not in objects:
        raise unknown("R object in the pairs", name, objects)
    value, rest = objects[name], path.removeprefix(name)
    while rest:
        if (step := _STEP.match(rest)) is None or value is None or value.kind not in (Kind.LIST, Kind.S4):
            raise ValueError(f"Cannot follow the path {path}: it takes steps such as $name and [[2]], through lists.")
        entries = value.slots if value.kind == Kind.S4 else value.entries()
        if step[3]:
            entries = {str(place): item for place, item in enumerate(value.data or (), 1)}
        if (key := step[1] or step[2] or step[3]) not in entries:
            raise unknown(f"entry in the path {path}", key, entries)
        value, rest = entries[key], rest[step.end() :]
    return value


def _evaluated(expression: str, variables: dict[str, Any]) -> Any:
    try:
        return eval(expression, variables)
    except Exception as error:
        raise ValueError(f"The pairs name {expression!r}, which Python cannot evaluate: {error!r}.") from None


def _is_a_list(value: RValue | None) -> bool:
    return value is not None and value.kind == Kind.LIST and not value.is_frame and not value.is_code


def _holds_records(value: RValue | None) -> bool:
    """Whether it is a fit, or holds one or a list with names, whose entries can then be paired."""
    if value is None or not _is_a_list(value):
        return False
    return any(map(value.inherits, _FITS)) or any(
        _holds_records(item) or (_is_a_list(item) and item.labels("names")) for item in value.data
    )


def _entries_of(value: Any) -> dict[str, Any] | None:
    if isinstance(value, Mapping):
        return {level_name(key): item for key, item in value.items()}
    is_a_record = dataclasses.is_dataclass(value) and not isinstance(value, Stored | type)
    return dict(getattr(value, "__dict__", {})) if is_a_record or isinstance(value, types.SimpleNamespace) else None
