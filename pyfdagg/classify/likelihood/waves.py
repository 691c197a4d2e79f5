"""The classifier's basis: cubic splines, combined into waves and ordered from smooth to rough."""

import numpy as np

from ...data.curves import Curves
from ...numerics.spline_basis import Basis

SIZE = 16
_DEGREE = 3
_LINE_END = 1.7  # near the root of 3, so that the line has about unit size, like the other waves
# The pooled mean is only a centre. A light ridge, growing with a wave's speed, keeps it calm in gaps.
_ROUGHNESS = np.diag(1e-4 * np.arange(SIZE) ** 4 + 1e-6)
_LEAST_SCALE = 1e-6  # of the values' standard deviation


def wave_basis(curves: Curves) -> Basis:
    """Its functions are 1, a line, and then ever faster waves."""
    distinct = np.unique(curves.times)
    if len(distinct) < 2 or np.ptp(curves.values) == 0:
        raise ValueError("The curves need at least two distinct times, and values that vary.")
    count = SIZE - _DEGREE + 1
    even, following = np.linspace(distinct[0], distinct[-1], count), np.quantile(distinct, np.linspace(0, 1, count))
    inner = (following + even) / 2
    knots = np.r_[[inner[0]] * _DEGREE, inner, [inner[-1]] * _DEGREE]

    bends = np.diff(np.eye(SIZE), 2, axis=0)
    waves = np.linalg.eigh(bends.T @ bends)[1] * np.sqrt(SIZE)
    waves[:, 0], waves[:, 1] = 1.0, np.linspace(-_LINE_END, _LINE_END, SIZE)
    waves = waves * np.sign(waves[-1])

    design, level = Basis(knots, waves, np.zeros(SIZE), 1.0).design(curves.times), curves.values.mean()
    centre = np.linalg.solve(design.T @ design + _ROUGHNESS, design.T @ (curves.values - level))
    centre[0] += level
    scale = max((curves.values - design @ centre).std(), _LEAST_SCALE * curves.values.std())
    return Basis(knots, waves, centre, float(scale))
