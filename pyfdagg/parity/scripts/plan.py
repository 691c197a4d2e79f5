"""The file in which a user states pairs, rules, and what is left out."""

import dataclasses
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Self

from ...errors import FileFormatError, require_choice
from ..rules import Rules

_RULES = [each.name for each in dataclasses.fields(Rules) if each.name != "allow_unjudged"]


@dataclass(frozen=True)
class Plan:
    skip: Sequence[str] = ()  # names of functions, and of R's objects
    pairs: Mapping[str, str] = field(default_factory=dict)  # a Python expression for each of R's objects
    rules: Mapping[str, Rules] = field(default_factory=dict)  # by R's object, or by watched function

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            stated = tomllib.loads(path.read_text(encoding="utf-8-sig"))
            for name in stated:
                require_choice("section", name, ("skip", "pairs", "rules"))
            skip, pairs = stated.get("skip", []), _table("pairs", stated.get("pairs", {}))
            if not isinstance(skip, list) or not all(isinstance(name, str) for name in [*skip, *pairs.values()]):
                raise ValueError(
                    'skip is a list of names, and a pair is "R\'s name" = "Python\'s". A name with a dot needs quotes.'
                )
            rules = {name: _rules(name, own) for name, own in _table("rules", stated.get("rules", {})).items()}
        except ValueError as error:
            raise FileFormatError(f"{path}: {error}") from None
        return cls(skip, pairs, rules)


def _table(name: str, stated: Any) -> dict[str, Any]:
    if not isinstance(stated, dict):
        raise ValueError(f"{name} must be a table, as under the heading [{name}].")
    return stated


def _rules(name: str, stated: Any) -> Rules:
    for rule, value in _table(f'rules."{name}"', stated).items():
        if rule not in _RULES and isinstance(value, dict):
            raise ValueError(f'A name with a dot needs quotes, as in [rules."{name}.{rule}"].')
        require_choice("rule", rule, _RULES)
    entries = {path: _rules(path, own) for path, own in _table("entries", stated.get("entries", {})).items()}
    try:
        return Rules(**stated | {"entries": entries})
    except TypeError as error:
        raise ValueError(f"The rules for {name} cannot be used: {error}.") from None
