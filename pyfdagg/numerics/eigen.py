"""Eigenvalues and eigenfunctions of the gridded covariance."""

import numpy as np

from .._numeric import Array
from .interpolation import interpolate_rows, trapezoid_weights
from .residual_pairs import Pairs


def decompose(surface: Array, grid: Array, mean: Array, most: int) -> tuple[Array, Array]:
    """The (L,) leading non-negative eigenvalues and their (G, L) eigenfunctions.

    Eigenfunctions have unit trapezoid norm, and a non-negative dot product with the mean.
    """
    if not np.isfinite(surface).all():
        raise ValueError("The covariance overflowed. Rescale the values.")
    return components_of(*np.linalg.eigh(surface), grid, mean, most)


def components_of(values: Array, vectors: Array, grid: Array, mean: Array, most: int) -> tuple[Array, Array]:
    """`decompose`, from the rising eigenvalues and the eigenvectors of the gridded covariance."""
    if not values[-1] > 0:
        raise ValueError("The estimated covariance has no positive eigenvalue: the curves show no variation to model.")
    kept = min(int((values >= 0).sum()), most)
    values, vectors = values[: -kept - 1 : -1], vectors[:, : -kept - 1 : -1]
    scale = np.where(mean @ vectors >= 0, 1.0, -1.0) / np.sqrt(trapezoid_weights(grid) @ vectors**2)
    return values * ((grid[-1] - grid[0]) / (len(grid) - 1)), np.ascontiguousarray(vectors * scale)


def explained(eigenvalues: Array) -> Array:
    """Cumulative shares of the kept variance; the last is exactly one."""
    running = eigenvalues.cumsum()
    return running / running[-1]


def count_for(eigenvalues: Array, share: float | None) -> int:
    """The fewest components that explain `share`; all of them for None."""
    return len(eigenvalues) if share is None else int((explained(eigenvalues) >= share).argmax()) + 1


def regress_eigenvalues(pairs: Pairs, grid: Array, functions: Array, slack: float) -> Array:
    """Eigenvalues by least squares of the raw covariances on products of eigenfunctions."""
    pairs = pairs[(np.minimum(pairs.s, pairs.t) > grid[0] - slack) & (np.maximum(pairs.s, pairs.t) < grid[-1] + slack)]
    design = interpolate_rows(grid, functions, pairs.s) * interpolate_rows(grid, functions, pairs.t)
    root = np.sqrt(pairs.weight)
    return np.linalg.lstsq(design * root[:, None], pairs.product * root)[0]
