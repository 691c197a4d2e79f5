"""The curves of the ports' shipped cases. They are small, and so are their recordings."""

import numpy as np

from ..._numeric import Array
from ...data.curves import Curves
from ...datasets import load_growth
from ...datasets.rounded import scenario

COARSE = {"nRegGrid": 15}
TRAINING = 30  # of the simulated curves; the other four are new


def sparse(number: int = 5, unit: float = 1.0) -> Curves:
    """Simulated, with times to one decimal of the `unit`."""
    times, values = scenario(number, TRAINING + 4, 11)[0].to_lists()
    return Curves.from_lists([unit * np.round(own, 1) for own in times], values, repeats="mean")


def outcomes(X: Curves) -> Array:
    return np.round([curve.values.mean() + np.sin(k) for k, curve in enumerate(X)], 3)


def response(X: Curves) -> Curves:
    """At every other visit."""
    times = [curve.times[::2] for curve in X]
    span = np.ptp(X.times)
    shapes = [size * np.cos(2 * own / span) + np.sin(97 * own / span) / 4 for size, own in zip(outcomes(X), times)]
    return Curves.from_lists(times, [np.round(values, 3) for values in shapes])


def heights() -> Curves:
    """Of 20 children, at every third age."""
    times, values = load_growth()[0][::4][:20].to_lists()
    return Curves.from_lists([own[::3] for own in times], [own[::3] for own in values])
