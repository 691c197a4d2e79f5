"""B-splines whose knots follow the visits, and the grid on which their functions are shown."""

import dataclasses

import numpy as np

from ..._numeric import Array
from ...numerics.sample import Sample
from ...numerics.spline_basis import Basis

_DEGREE = 3
FEWEST, MOST = 16, 40  # splines, by default
_SPARE = 10  # long curves get this many splines, and one more for every second point
_CENTRE_ROUGHNESS = 0.001  # the pooled mean is only a centre; this keeps it calm in gaps
_GRID, _GRID_PER_SPLINE = 51, 3
_BLOCK = 50_000  # observations


def spline_count(sample: Sample) -> int:
    """The default. Never more than the distinct times, which can fix no more."""
    length = sample.observation_weights.sum() / sample.size
    return min(len(sample.distinct), int(np.clip(_SPARE + length // 2, FEWEST, MOST)))


def basis_for(sample: Sample, size: int) -> Basis:
    """Under four splines have a lower degree: two make a line, and three a parabola."""
    anchors = distinct = sample.distinct
    if size < len(distinct):
        even = np.linspace(distinct[0], distinct[-1], size)
        anchors = (even + np.quantile(distinct, np.linspace(0, 1, size))) / 2
    # With running means of the anchors as knots, values at the anchors determine a spline.
    degree = min(_DEGREE, size - 1)
    inner = _running_means(anchors, degree)[1:-1]
    knots = np.r_[[distinct[0]] * (degree + 1), inner, [distinct[-1]] * (degree + 1)]
    return _centred(Basis(knots, np.eye(size), np.zeros(size), 1.0), sample)


def _centred(basis: Basis, sample: Sample) -> Basis:
    level = np.average(sample.values, weights=sample.observation_weights)
    weights, means = sample.time_weights, sample.time_means(sample.values - level)
    bends = np.diff(np.eye(basis.size), 2, axis=0)
    roughness = _CENTRE_ROUGHNESS * bends.T @ bends
    gram, cross = roughness.copy(), np.zeros(basis.size)
    blocks = [slice(start, start + _BLOCK) for start in range(0, len(means), _BLOCK)]
    for rows in blocks:
        design = basis.design(sample.distinct[rows])
        gram += (design.T * weights[rows]) @ design
        cross += design.T @ (weights[rows] * means[rows])
    # A second pass takes back the first one's bias, which might exceed the differences between curves.
    centre = level + np.linalg.solve(gram, cross + roughness @ np.linalg.solve(gram, cross))
    pooled = np.concatenate([basis.design(sample.distinct[rows]) @ centre for rows in blocks])
    residuals = sample.values - pooled[sample.where]
    largest = np.abs(residuals).max() or 1.0  # squares of the values themselves might overflow
    scale = largest * np.sqrt(np.average((residuals / largest) ** 2, weights=sample.observation_weights))
    return dataclasses.replace(basis, centre=centre, scale=float(scale))


def _running_means(values: Array, width: int) -> Array:
    return np.convolve(values, np.ones(width), "valid") / width


def positions(basis: Basis) -> Array:
    """(p,) where each spline sits, from 0 to 1. As coefficients, they make a straight line."""
    return _running_means((basis.knots[1:-1] - basis.knots[0]) / np.ptp(basis.knots), basis.degree)


def progress(basis: Basis) -> Array:
    """(p,) the same on a clock that runs faster where visits crowd, as studies plan them where curves change fast."""
    return (positions(basis) + np.linspace(0, 1, basis.size)) / 2


def grid_for(basis: Basis, size: int | None) -> Array:
    """Even times, unless a spline is narrower than their step. They then follow the splines."""
    size = size or max(_GRID, _GRID_PER_SPLINE * basis.size + 1)
    if size < basis.size:
        raise ValueError(f"n_grid={size} cannot show {basis.size} splines. It must be at least n_basis.")
    places, even = positions(basis), np.linspace(0, 1, size)
    if np.diff(places).min() >= even[1]:
        return np.linspace(basis.knots[0], basis.knots[-1], size)
    shares = np.interp(even, np.linspace(0, 1, basis.size), places)
    return np.r_[basis.knots[0] + np.ptp(basis.knots) * shares[:-1], basis.knots[-1]]
