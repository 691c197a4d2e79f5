"""The names of coefficients, which patsy and R spell differently."""

import re
from collections.abc import Mapping, Sequence

from ...values.result import respelled

INTERCEPT = "(Intercept)"
_INTERCEPTS = ("Intercept", "const")  # of a formula, and of add_constant
_LEVEL = re.compile(r"(?:C\((\w+)[^\[]*\)|(\w+))\[(?:T\.)?(.*?)(?:\.0)?\]")
_AS_A_FACTOR = re.compile(r"(?:as\.)?factor\(([\w.]+)\)")
_QUOTED = re.compile(r"""Q\(["'](.*?)["']\)""")
_MADE_UP = re.compile(r"x\d+|const|\d+")  # by statsmodels, for the columns of an array


def r_names_for(ours: Sequence[str], theirs: Sequence[str], stated: Mapping[str, str]) -> dict[str, str]:
    """R's name for each of ours that has one, such as "gb" for "C(g)[T.b]". Those `stated` come first."""
    by_spelling = {_spelling(name): name for name in theirs}
    found = {name: stated.get(name) or (name if name in theirs else by_spelling.get(_spelling(name))) for name in ours}
    known = {name: own for name, own in found.items() if own is not None and own in theirs}
    return known if len(set(known.values())) == len(known) else {n: own for n, own in known.items() if n == own}


def are_made_up(names: Sequence[str]) -> bool:
    return all(_MADE_UP.fullmatch(name) for name in names)


def _spelling(name: str) -> tuple[str, ...]:
    """The same for both languages, and for either order of an interaction."""
    if name in _INTERCEPTS:
        return (INTERCEPT,)
    name = _LEVEL.sub(lambda found: f"{found[1] or found[2]}{found[3]}", _QUOTED.sub(r"\1", name))
    name = _AS_A_FACTOR.sub(r"\1", name).replace("np.", "").replace("**", "^").replace("`", "")
    name = re.sub(r"(True|False)\b", lambda found: found[1].upper(), name)
    return (INTERCEPT,) if name == INTERCEPT else tuple(sorted(map(_bare, name.split(":"))))


def _bare(part: str) -> str:
    return respelled(part).replace("_", "").lower()
