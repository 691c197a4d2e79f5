"""The rule `rename`: giving Python's names the spelling of R's."""

from collections.abc import Mapping

from ...rlang.values.value import Kind, RValue, level_name, strings
from ..rules import Rules
from .names import listed


def renamed(value: RValue | None, rules: Rules) -> RValue | None:
    """A name that the result does not have is a slip, and must not pass for a rule that was applied."""
    if not rules.rename:
        return value
    renamer = _Renamer(rules.rename, rules.key_columns)
    found = renamer.value(value)
    if unused := [name for name in rules.rename if name not in renamer.used]:
        raise ValueError(
            f"The rules rename {listed(unused)}, but Python's result has no such name. rename gives R's name for "
            "each of Python's."
        )
    return found


class _Renamer:
    """It renames entries, elements, rows and columns at any depth, and the labels in a table's key columns."""

    def __init__(self, names: Mapping[str, str], keys: set[str]) -> None:
        self.names, self.keys = names, keys
        self.used: set[str] = set()

    def value(self, value: RValue | None) -> RValue | None:
        if value is None or value.is_code:
            return value
        attributes = dict(value.attributes)
        if "names" in attributes:
            attributes["names"] = self._labels(attributes["names"])
        if value.is_frame and value.row_names and value.labels("row.names")[0] == value.row_names[0]:
            attributes["row.names"] = self._labels(attributes["row.names"])
        if (axes := attributes.get("dimnames")) is not None:
            each = [None if axis is None else self._labels(axis) for axis in axes.data]
            attributes["dimnames"] = RValue(Kind.LIST, each, axes.attributes)
        found = RValue(value.kind, value.data, attributes, value.tags, value.s4)
        if value.kind == Kind.LIST:
            headings = found.labels("names") or [None] * len(value.data)
            found.data = [
                self._key(item) if value.is_frame and heading in self.keys else self.value(item)
                for heading, item in zip(headings, value.data)
            ]
        return found

    def _key(self, column: RValue) -> RValue:
        if column.inherits("factor"):
            return column.with_attributes({"levels": self._labels(column.attributes["levels"])})
        return self._labels(column) if column.kind == Kind.STRINGS else column

    def _labels(self, labels: RValue) -> RValue:
        texts = [None if label is None else level_name(label) for label in labels.data]
        if not (known := self.names.keys() & texts):
            return labels
        self.used |= known
        return strings(None if text is None else self.names.get(text, text) for text in texts)
