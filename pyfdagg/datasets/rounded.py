"""Simulated curves that the shipped cases of several components share."""

import numpy as np

from .._numeric import Array
from ..data.curves import Curves
from .scenarios import make_scenario


def scenario(number: int, n: int, seed: int, origin: float = 0.0, unit: float = 1.0) -> tuple[Curves, Array]:
    """One of the paper's scenarios on another time scale, rounded so that its recordings stay small."""
    curves, labels = make_scenario(number, n, seed)
    times, values = curves.to_lists()
    rounded = Curves.from_lists([np.round(origin + unit * t, 6) for t in times], [np.round(y, 4) for y in values])
    return rounded, labels
