"""The order of text. R sorts by its locale, and pyfdagg by code point, as R does in the C locale."""

import unicodedata
from typing import Any

from ...errors import warn

_SHOWN = 6  # levels, in a warning


def by_dictionary(text: str) -> Any:
    """A key for the order of most locales: punctuation, digits, then letters; accents and capitals only break ties."""
    letters = unicodedata.normalize("NFD", text.casefold())
    bare = [(char.isalnum(), char) for char in letters if not unicodedata.combining(char)]
    return bare, letters, text.swapcase()


class Watching:
    """Sorts by code point, and notes what it sorted."""

    def __init__(self) -> None:
        self._seen: set[str] = set()

    def __call__(self, text: str) -> str:
        self._seen.add(text)
        return text

    def orders(self) -> list[str]:
        """Ours and that of most locales, from where they part, of the text sorted since the last call; or none."""
        ours, usual, self._seen = sorted(self._seen), sorted(self._seen, key=by_dictionary), set()
        parting = [k for k, (a, b) in enumerate(zip(ours, usual)) if a != b]
        return [", ".join(map(repr, order[k : k + _SHOWN])) for k in parting[:1] for order in (ours, usual)]

    def warn_if_locales_differ(self, name: str) -> None:
        if orders := self.orders():
            warn(
                f"The text of {name} is sorted by code point ({orders[0]}), where R in most locales has another "
                f"order ({orders[1]}). Make it a categorical to choose the order."
            )
