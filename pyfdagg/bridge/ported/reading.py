"""Reading the arguments or the result of a call that R made, by the names that a port declares."""

import re
from collections.abc import Mapping
from typing import Any, Self

import numpy as np

from ...data.curves import Curves
from ...errors import require_choice
from ...rlang.values.plain import plain
from ...rlang.values.value import Kind, RValue

_COLUMN = re.compile(r"(.+)\[, (\d)\]")


class RList:
    """It remembers what was read, so that nothing is ignored in silence.

    A path is spelled as in R: "bw", "derOptns$p" or "xin[, 1]". `function` is the one that was called.
    """

    def __init__(self, entries: Mapping[str, RValue | None], function: str = "") -> None:
        self.entries, self.function = dict(entries), function
        self._read: set[str] = set()

    @classmethod
    def of(cls, value: RValue | None) -> Self:
        """Anything but a list has the one entry ""."""
        return cls(value.entries() if value is not None and value.kind == Kind.LIST else {"": value})

    def exact(self, path: str) -> RValue | None:
        self._read.add(path)
        first, *rest = path.split("$")
        found = self.entries.get(first)
        for step in rest:
            found = found.entries().get(step) if found is not None and found.kind == Kind.LIST else None
        return found

    def get(self, path: str, default: Any = None) -> Any:
        """As bare numbers, arrays and dicts. A NULL counts as absent, as it does throughout fdapace."""
        if column := _COLUMN.fullmatch(path):
            table = self.get(column[1])
            return default if table is None else np.asarray(table)[:, int(column[2]) - 1]
        return default if (found := self.exact(path)) is None else plain(found)

    def vector(self, path: str) -> Any:
        return None if (found := self.get(path)) is None else np.atleast_1d(found)

    def choice(self, path: str, meanings: Mapping[str, str], default: str) -> str:
        require_choice(path, given := self.get(path, default), meanings)
        return meanings[given]

    def curves(self, values: str, times: str) -> Curves:
        return curves_of(self.exact(values), self.exact(times))

    def without_effect(self, *paths: str) -> None:
        self._read.update(paths)

    def unread(self) -> list[str]:
        """The entries, or those within a list of which others were read."""
        found = []
        for name, value in self.entries.items():
            if value is None or name in self._read:
                continue
            if value.kind == Kind.LIST and any(path.startswith(f"{name}$") for path in self._read):
                inner = [f"{name}${key}" for key, part in value.entries().items() if part is not None]
                found += [path for path in inner if path not in self._read]
            else:
                found.append(name)
        return found


def curves_of(values: RValue | None, times: RValue | None, repeats: str = "error") -> Curves:
    """From fdapace's Ly and Lt, or from a matrix without times."""
    if values is not None and times is None and len(values.shape) == 2:
        return Curves.from_wide(np.asarray(plain(values)))
    if values is None or times is None or not values.kind == times.kind == Kind.LIST:
        raise ValueError("The values and the times of curves must each be a list, with a vector for each subject.")
    own_times, own_values = ([np.ravel(plain(each)) for each in side.data] for side in (times, values))
    return Curves.from_lists(own_times, own_values, repeats=repeats)


def flat_curves(result: RList, values: str = "Ly", as_given: bool = False) -> dict[str, Any]:
    """The stages of the curves in a result. Unless `as_given`, they are as in `Curves`: in order, and without NA."""
    lists = result.exact("Lt"), result.exact(values)
    if lists[0] is None or lists[1] is None:
        raise ValueError(f"R's result has no Lt and {values}.")
    all_times, all_values = ([np.ravel(plain(each)) for each in side.data] for side in lists if side is not None)
    if not as_given:
        orders = [np.argsort(own, kind="stable") for own in all_times]
        kept = [order[~np.isnan(own[order])] for order, own in zip(orders, all_values)]
        all_times, all_values = ([own[rows] for own, rows in zip(side, kept)] for side in (all_times, all_values))
    counts = np.array(list(map(len, all_times)))
    return {"counts": counts, "times": np.concatenate(all_times), "values": np.concatenate(all_values)}


def curves_in(variable: RValue) -> Curves:
    """From a list with the entries Ly and Lt."""
    return RList.of(variable).curves("Ly", "Lt")


def options_of(optns: RValue | None) -> dict[str, Any]:
    """FPCA's options as plain values, without those that are NULL."""
    if optns is not None and optns.kind != Kind.LIST and not optns.labels("names"):
        raise ValueError("The options must be a list with names.")
    found = {} if optns is None or not len(optns.data) else plain(optns)
    if isinstance(found, np.ndarray | float | str | bool) and optns is not None:  # as from c(userBwCov = 2)
        found = dict(zip(optns.labels("names"), np.atleast_1d(found).tolist()))
    if not isinstance(found, dict):
        raise ValueError("Each option needs a name of its own.")
    return {name: value for name, value in found.items() if value is not None}
