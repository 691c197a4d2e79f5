"""Normal laws that are given by their precision. At these sizes, SciPy's wrappers cost several times the work."""

import numpy as np
from scipy.linalg import lapack

from ..._numeric import Array


def solve(precision: Array, right: Array) -> tuple[Array, float]:
    """The solution, and the matrix's log determinant."""
    root = _cholesky(precision)
    return lapack.dpotrs(root, right, lower=True)[0], 2 * np.log(root.diagonal()).sum()


def draw_normal(precision: Array, pull: Array, rng: np.random.Generator) -> Array:
    """A draw with this precision, and mean inv(precision) @ pull."""
    root = _cholesky(precision)
    white = lapack.dtrtrs(root, pull, lower=True)[0] + rng.standard_normal(len(pull))
    return lapack.dtrtrs(root, white, lower=True, trans=1)[0]


def _cholesky(precision: Array) -> Array:
    root, failed = lapack.dpotrf(precision.T, lower=True, clean=False)
    if failed:
        raise ValueError("The likelihood model is numerically singular for these curves. Check them for gross errors.")
    return root
