"""Finding objects in an R file, however deep it keeps them."""

import collections
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from ..rlang.values.value import Kind, RValue

_SYNTACTIC = re.compile(r"(?!\.\d)[^\W\d_][\w.]*|\.[\w.]*")
_HOLDS_ITEMS = (Kind.LIST, Kind.PAIRS)
# A function or a formula keeps the variables of the call that made it, which are no results.
_SCOPE = ".Environment"


@dataclass
class Search:
    """The objects that `is_wanted` picks, by the paths that R would reach them by."""

    is_wanted: Callable[[RValue], bool]
    found: dict[str, RValue] = field(default_factory=dict)
    passed_over: list[str] = field(default_factory=list)  # the largest parts that hold none
    _seen: set[int] = field(default_factory=set)  # environments can hold themselves

    def through(self, objects: Mapping[str, RValue]) -> "Search":
        for name, value in objects.items():
            if not self._visit(name, value, within_a_find=False):
                self.passed_over.append(name)
        return self

    def _visit(self, path: str, value: RValue | None, within_a_find: bool) -> bool:
        """Whether it is, or holds, a wanted object."""
        if value is None or id(value) in self._seen:
            return False
        if value.kind == Kind.ENVIRONMENT:
            if within_a_find:  # as the `data` of a model that was fitted inside a function
                return False
            self._seen.add(id(value))
        if is_wanted := self.is_wanted(value):
            self.found[path] = value
        holds_one, others = False, []
        for inner, part, is_content in _parts(path, value):
            if self._visit(inner, part, within_a_find or is_wanted):
                holds_one = True
            elif is_content and part is not None:
                others.append(inner)
        if holds_one and not (is_wanted or within_a_find):
            self.passed_over += others
        return is_wanted or holds_one


def _parts(path: str, value: RValue) -> Iterator[tuple[str, RValue | None, bool]]:
    """Each with its path, and whether it is content, as an attribute is not."""
    if value.kind == Kind.ENVIRONMENT:
        for name, item in sorted((value.data or {}).items()):
            yield entry_path(path, name), item, True
    elif value.kind == Kind.PROMISE and value.data:
        yield path, value.data[0], True
    elif value.kind in _HOLDS_ITEMS:
        names = value.tags or value.labels("names")
        counts = collections.Counter(names)
        for place, item in enumerate(value.data):
            name = names[place] if place < len(names) else None
            is_its_own = isinstance(name, str) and name and counts[name] == 1
            yield entry_path(path, name) if is_its_own else f"{path}[[{place + 1}]]", item, True
    for name, item in value.attributes.items():
        if value.kind == Kind.S4:
            yield f"{path}@{name}", item, name != "class"
        elif name != _SCOPE:
            yield f'attr({path}, "{name}")', item, False


def entry_path(path: str, name: str | None) -> str:
    return f"{path}${name}" if _SYNTACTIC.fullmatch(name or "") else f"{path}$`{name}`"
