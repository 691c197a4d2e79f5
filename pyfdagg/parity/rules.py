"""What a caller may say about how a comparison is judged."""

import dataclasses
import math
import numbers
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from .._stored import Stored
from .verdicts import BOTH_REFUSE, KNOWN, MATCH, UNJUDGED

_INHERITED = ("rtol", "atol", "up_to_sign", "same_order", "key", "up_to_relabelling")


@dataclass(frozen=True, kw_only=True, repr=False)
class Rules(Stored):
    """Rules for `assert_parity` and `compare_values`. The verdict repeats them.

    `allow_unjudged` and `refusal` serve any subject. The others are for a function of your own.

    An element may be off by ``atol + rtol * abs(R's)``. A part of the result is named by its path, as in "p.value",
    "coefficients$Std. Error" or "fits[[2]]$iter": entries of lists, columns, rows of a matrix, elements of a vector.

    Parameters
    ----------
    rtol : by default 1e-8.
    atol : by default the rounding of the largest element. With 0, each is judged at its own size alone.
    up_to_sign : each column, or a vector as a whole, may have the opposite sign.
    same_order : names must also stand in R's order, as they should after sorting.
    ignore : the parts that are not compared.
    entries : rules for single parts, which inherit what they leave unsaid. Only here does a tolerance apply to whole
        numbers; the path "" is the result itself.
    allow_unjudged : let a comparison pass although one of its stages could not be decided. A mismatch in any other
        stage still fails.
    refusal : both sides must refuse the input, with messages in which this regular expression is found, whatever
        their case. A pair has one for Python and one for R.
    rename : R's name for each of Python's that is spelled otherwise: of an entry, an element, a row or a column, at
        any depth, or a label in a `key` column.
    key : the columns, under R's names, by which the rows of a table are matched. Python may have them in its index.
    up_to_relabelling : a vector of labels, such as clusters, need only form the same groups as R's.
    """

    rtol: float | None = None
    atol: float | None = None
    up_to_sign: bool | None = None
    same_order: bool | None = None
    ignore: Sequence[str] = ()
    entries: Mapping[str, "Rules"] = field(default_factory=dict, hash=False)
    allow_unjudged: bool = False
    refusal: str | tuple[str, str] | None = None
    rename: Mapping[str, str] = field(default_factory=dict, hash=False)
    key: Sequence[str] | None = None
    up_to_relabelling: bool | None = None

    def __post_init__(self) -> None:
        for name in ("rtol", "atol"):
            value = getattr(self, name)
            is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
            if value is not None and not (is_number and 0 <= value < math.inf):
                raise ValueError(f"{name} must be a finite number that is not negative, not {value!r}.")
        if self.rtol is not None and self.rtol >= 1:
            raise ValueError(f"rtol must be below 1: with {self.rtol!r}, zero would match any number.")
        for name in ("up_to_sign", "same_order", "up_to_relabelling", "allow_unjudged"):
            value = getattr(self, name)
            if not isinstance(value, bool | np.bool_) and (value is not None or name == "allow_unjudged"):
                raise ValueError(f"{name} must be True or False, not {value!r}.")
        object.__setattr__(self, "ignore", (self.ignore,) if isinstance(self.ignore, str) else tuple(self.ignore))
        object.__setattr__(self, "entries", dict(self.entries))
        object.__setattr__(self, "rename", _checked_renaming(self.rename))
        object.__setattr__(self, "key", _checked_key(self.key))
        for pattern in self.refusal_patterns or ():
            _require_a_pattern(pattern)
        for path in (*self.ignore, *self.entries):
            if not isinstance(path, str):
                raise ValueError(f'A part is named by its path, as in "coefficients" or "[[2]]", not by {path!r}.')
        for path, rules in self.entries.items():
            if not isinstance(rules, Rules):
                raise ValueError(f"entries[{path!r}] must be a Rules, not {rules!r}.")
            if rules.ignore or rules.entries or rules.allow_unjudged or rules.refusal or rules.rename:
                raise ValueError(
                    f"The rules for {path!r} take only {', '.join(_INHERITED)}. Name a deeper part by its path."
                )

    def __repr__(self) -> str:
        default = Rules()
        stated = (f"{name}={value!r}" for name, value in vars(self).items() if value != getattr(default, name))
        return f"Rules({', '.join(stated)})"

    @property
    def judge_values(self) -> bool:
        """Whether these rules say anything about how values are compared."""
        said = (self.rtol is not None, self.atol is not None, self.up_to_sign, self.same_order)
        return any((*said, self.ignore, self.entries, self.rename, self.key, self.up_to_relabelling))

    @property
    def key_columns(self) -> set[str]:
        """The columns that serve as a key, here or in any part."""
        return {name for rules in (self, *self.entries.values()) for name in rules.key or ()}

    @property
    def refusal_patterns(self) -> tuple[str, str] | None:
        """Python's and R's."""
        if self.refusal is None:
            return None
        is_a_pair = isinstance(self.refusal, tuple | list) and len(self.refusal) == 2
        return tuple(self.refusal) if is_a_pair else (self.refusal, self.refusal)  # type: ignore[return-value]

    def overridden_by(self, inner: "Rules") -> "Rules":
        """Return these rules, with whatever `inner` states for a single part in their place."""
        stated = {name: getattr(inner, name) for name in _INHERITED if getattr(inner, name) is not None}
        return dataclasses.replace(self, **stated)


def _checked_renaming(rename: object) -> dict[str, str]:
    """A whole number stands for its text, as it does in an index."""
    if not isinstance(rename, Mapping) or not all(isinstance(n, str | int) for pair in rename.items() for n in pair):
        raise ValueError(f"rename is a dict from Python's names to R's, not {rename!r}.")
    return {str(ours): str(theirs) for ours, theirs in rename.items()}


def _checked_key(key: object) -> tuple[str, ...] | None:
    if key is None:
        return None
    names = [key] if isinstance(key, str) else key
    if not isinstance(names, list | tuple) or not names or not all(isinstance(name, str) for name in names):
        raise ValueError(f"key is the name of a column, or a list of them, not {key!r}.")
    return tuple(names)


def _require_a_pattern(pattern: object) -> None:
    if not isinstance(pattern, str) or not pattern.strip():
        raise ValueError(f"refusal is a part of the message, or a pair of Python's and R's; not {pattern!r}.")
    try:
        re.compile(pattern)
    except re.error as error:
        raise ValueError(f"refusal={pattern!r} is no regular expression: {error}.") from None


def passing_verdicts(rules: Rules, strict: bool = False) -> set[str]:
    verdicts = {MATCH} if strict else {MATCH, KNOWN, BOTH_REFUSE}
    if rules.refusal is not None:
        verdicts.add(BOTH_REFUSE)
    return verdicts | {UNJUDGED} if rules.allow_unjudged else verdicts
