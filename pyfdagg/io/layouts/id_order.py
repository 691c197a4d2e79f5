"""Ids and labels: their order, and those that look alike."""

import re
import unicodedata

import numpy as np

from ..._numeric import EXACT_DOUBLES, Array
from ..table.notes import Caution

_DIGITS = re.compile(r"[0-9]+")
_WIDTH = 30  # to which numbers are padded, to sort as text
_WHOLE = re.compile(r"([-+]?[0-9]+)[.,]0*")


def natural_key(name: str) -> tuple[str, str]:
    """Sorts s2 before s10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(_WIDTH), name), name


def natural_order(names: Array) -> Array:
    """Their places, sorted by `natural_key`."""
    texts = names.tolist()
    if (numbers := _serial_numbers(texts)) is not None:
        return np.argsort(numbers, kind="stable")
    keys = list(map(natural_key, texts))
    return np.array(sorted(range(len(keys)), key=keys.__getitem__), dtype=np.int64)


def _serial_numbers(texts: list[str]) -> Array | None:
    """If all are one prefix and different numbers, which is usual and is quick to sort."""
    prefix, joined = _DIGITS.split(texts[0])[0], "\n" + "\n".join(texts)
    digits = joined.replace(f"\n{prefix}", "\n")
    if joined.count(f"\n{prefix}") != len(texts) or not digits.encode().replace(b"\n", b"").isdigit():
        return None
    numbers = np.sort(found := np.fromiter(map(float, digits.split()), float))
    return found if len(found) == len(texts) and numbers[-1] < EXACT_DOUBLES and np.diff(numbers).all() else None


def without_zero_fraction(name: str) -> str:
    """1.0 as 1."""
    return whole[1] if (whole := _WHOLE.fullmatch(name)) else name


def note_lookalikes(what: str, names: Array, notes: list[str]) -> None:
    texts = names.tolist()
    joined = "".join(texts)
    if joined.isascii() and "." not in joined and "," not in joined and joined in (joined.lower(), joined.upper()):
        return
    seen: dict[str, str] = {}
    for name in texts:
        look = without_zero_fraction(unicodedata.normalize("NFKC", name)).casefold().rstrip(".")
        if (other := seen.setdefault(look, name)) != name:
            notes.append(Caution(f"The {what} {other!r} and {name!r} look alike, but count as different."))
            return
