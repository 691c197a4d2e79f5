"""Families of functions on the interval from 0 to 1."""

import numpy as np
from numpy.typing import ArrayLike

from ..._numeric import Array, require_count
from ...errors import require_choice
from ..smoothers import inputs

BASES = ("cos", "sin", "fourier", "legendre01", "poly")
USUAL_POINTS = 50


def create_basis(n_functions: int, times: ArrayLike | None = None, kind: str = "cos") -> Array:
    """Return a matrix with a row for each time and a column for each function: fdapace's `CreateBasis`.

    Parameters
    ----------
    n_functions : how many functions, from the first on.
    times : by default 50 evenly spaced times from 0 to 1.
    kind : "cos", "sin", "fourier" or "legendre01", which are orthonormal from 0 to 1, or "poly" for the powers of
        time from 0 on.

    Examples
    --------
    >>> create_basis(3, [0, 0.5], "poly")
    array([[1.  , 0.  , 0.  ],
           [1.  , 0.5 , 0.25]])
    """
    require_choice("kind", kind, BASES)
    return basis_at(grid_or_usual(times), require_count("n_functions", n_functions), kind)


def grid_or_usual(times: ArrayLike | None) -> Array:
    return np.linspace(0, 1, USUAL_POINTS) if times is None else inputs.times("times", times)


def basis_at(times: Array, count: int, kind: str) -> Array:
    orders = np.arange(count)
    if kind == "poly":
        return times[:, None] ** orders
    if kind == "legendre01":
        return np.polynomial.legendre.legvander(2 * times - 1, count - 1) * np.sqrt(2 * orders + 1)
    sines = np.sqrt(2) * np.sin(np.outer(times, (orders + 1) * np.pi))
    cosines = np.where(orders, np.sqrt(2), 1.0) * np.cos(np.outer(times, orders * np.pi))
    return {"sin": sines, "cos": cosines, "fourier": np.where(orders % 2, sines, cosines)}[kind]
