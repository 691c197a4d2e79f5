"""Student-t priors on the coefficients, and arm's scaling of them."""

import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._numeric import Array
from .._stored import Stored
from ..errors import PyfdaggWarning
from .families import Family


@dataclass(frozen=True)
class Prior(Stored):
    """The prior arguments of `bayesglm`."""

    prior_mean: Any = 0.0
    prior_scale: Any = None
    prior_df: Any = 1.0
    prior_mean_for_intercept: float = 0.0
    prior_scale_for_intercept: float | None = None
    prior_df_for_intercept: float = 1.0
    min_prior_scale: float = 1e-12
    scaled: bool = True

    def table(self, columns: Array, y: Array, family: Family, intercept: bool) -> Array:
        """(4, p): each coefficient's prior mean, scale, degrees of freedom and first standard deviation."""
        table = np.empty((4, len(columns)))
        for row, (name, slope, constant) in enumerate(
            (("mean", 0, 0), ("scale", *default_scales(family.link)), ("df", 1, 1))
        ):
            table[row, int(intercept) :] = self._entries(f"prior_{name}", slope, len(columns) - intercept, intercept)
            if intercept:
                table[row, :1] = self._entries(f"prior_{name}_for_intercept", constant, 1, False)
        if not (np.isfinite(table[0]).all() and (table[1] > 0).all() and (table[2] >= 0).all()):
            raise ValueError("Prior means must be finite, scales positive and degrees of freedom not negative.")
        table[3] = table[1]
        if self.scaled:
            if family.name == "gaussian":
                table[1] *= 2 * y.std(ddof=1)
            table[3] = table[1] / spreads(columns)
            if (table[3] < self.min_prior_scale).any():
                message = f"The prior scale of coefficient {table[3].argmin() + 1} was raised to min_prior_scale."
                warnings.warn(message, PyfdaggWarning, stacklevel=4)
                table[3] = np.maximum(table[3], self.min_prior_scale)
            if family.name != "gaussian":  # for the Gaussian family, arm divides by the spreads in the first step only
                table[1] = table[3]
        return table

    def _entries(self, name: str, default: float, count: int, intercept: bool) -> Array:
        given = getattr(self, name)
        try:
            values = np.asarray(default if given is None else given, dtype=float).ravel()
        except (TypeError, ValueError):
            raise ValueError(f"{name} must be numeric, not {given!r}.") from None
        if len(values) not in (1, count):
            note = (
                f"The intercept does not count: it has {name}_for_intercept." if intercept else "No intercept counts."
            )
            raise ValueError(f"{name} has {len(values)} entries; expected 1, or {count} (one per coefficient). {note}")
        return values


def default_scales(link: str) -> tuple[float, float]:
    """arm's prior scales for a slope and for the intercept."""
    wider = 1.6 if link == "probit" else 1.0
    return 2.5 * wider, 10 * wider


def spreads(columns: Array) -> Array:
    """1 for a constant column, the range of a two-valued one, and twice the standard deviation of any other."""
    low, high = columns.min(axis=1), columns.max(axis=1)
    result = np.where(high > low, high - low, 1.0)
    for j in np.flatnonzero(((columns > low[:, None]) & (columns < high[:, None])).any(axis=1)):
        centred = columns[j] - columns[j].sum() / len(columns[j])
        result[j] = 2 * np.sqrt(centred @ centred / (len(centred) - 1))
    return result
