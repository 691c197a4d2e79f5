"""Samples of Gaussian processes on the interval from 0 to 1."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy
from numpy.typing import ArrayLike

from ..._numeric import Array, require_count, require_positive
from ..._stored import Stored
from ..._types import RSeed
from ...data.curves import Curves, as_floats
from ...errors import require_choice
from ...numerics.grids import tabulated
from ...rlang.random import RRandom, r_stream
from ..smoothers import inputs
from .bases import BASES, basis_at, grid_or_usual
from .visits import counts_to_draw, sample_visits

_LEAST_DENSE = 20  # points, as in fdapace
_USUAL_COMPONENTS = 2
_USUAL_COUNTS = range(2, 10)
_WHOLE_CURVE = np.linspace(0, 1, 51)  # the times at which a curve with a given covariance is also drawn
_NEGATIVE = 1e-6  # an eigenvalue that is further below 0, as a share of the largest, is no rounding

OfTimes = Callable[[Array], ArrayLike]


@dataclass(frozen=True, eq=False)
class DenseSample(Stored):
    """What `make_dense_gp` returns. Every function that takes `Curves` takes it, with its noise."""

    grid: Array  # (M,)
    noiseless: Array  # (n, M)
    functions: Array  # (M, K)
    scores: Array  # (n, K)
    noisy: Array | None = None  # (n, M), if there is noise

    def as_curves(self) -> Curves:
        """Return the observed curves."""
        return Curves.from_wide(self.noiseless if self.noisy is None else self.noisy, self.grid)


@dataclass(frozen=True, eq=False)
class SparseSample(Stored):
    """What `make_sparse_gp` returns. Every function that takes `Curves` takes it, with its noise."""

    curves: Curves
    noiseless: Curves
    scores: Array | None = None  # (n, K), unless a covariance was given
    whole_curves: Array | None = None  # (n, 51) on an even grid, if one was

    def as_curves(self) -> Curves:
        """Return the observed curves."""
        return self.curves


def wiener(
    n: int = 1,
    times: ArrayLike | None = None,
    n_points: int | ArrayLike | None = None,
    *,
    n_components: int = 50,
    random_state: RSeed = None,
) -> Array | Curves:
    """Return `n` Brownian motions, as a matrix with a column for each time: fdapace's `Wiener`.

    Parameters
    ----------
    times : from 0 to 1; by default 50 that are evenly spaced.
    n_points : if it is given, the result is `Curves` with that many observations each, as from `sample_visits`.
    n_components : how many terms of the Karhunen–Loève expansion are summed.
    random_state : the seed of R's `set.seed`, or an `RRandom` to go on with one stream over several calls.

    Examples
    --------
    >>> wiener(20, random_state=1).shape
    (20, 50)
    """
    n, count = require_count("n", n), require_count("n_components", n_components)
    grid, stream = grid_or_usual(times), r_stream(random_state)
    frequencies = (np.arange(count) + 0.5) * np.pi
    functions = np.sqrt(2) * np.sin(np.outer(frequencies, grid)) / frequencies[:, None]
    paths = stream.rnorm(n * count).reshape(n, count) @ functions
    return paths if n_points is None else sample_visits(paths, grid, n_points, random_state=stream)


def make_dense_gp(
    n: int,
    n_grid: int = 100,
    *,
    mean: ArrayLike | None = None,
    n_components: int | None = None,
    eigenvalues: ArrayLike | None = None,
    sigma: float = 0.0,
    basis: str = "cos",
    random_state: RSeed = None,
) -> DenseSample:
    """Return `n` curves of a Gaussian process on an even grid: fdapace's `MakeGPFunctionalData`.

    As in R, each component's scores are scaled to a sample mean of 0 and a sample variance of its eigenvalue.

    Parameters
    ----------
    n_grid : the number of times, which is at least 20.
    mean : a value for each of those times; by default 0.
    n_components, eigenvalues : by default two components, and a variance of 1 for each.
    sigma : the standard deviation of the noise.
    basis : the eigenfunctions, as `kind` in `create_basis`.
    random_state : the seed of R's `set.seed`, or an `RRandom` to go on with one stream over several calls.

    Examples
    --------
    >>> make_dense_gp(30, 20, eigenvalues=[4, 1], random_state=1).scores.var(axis=0, ddof=1)
    array([4., 1.])
    """
    n, grid = require_count("n", n, 2), np.linspace(0, 1, require_count("n_grid", n_grid, _LEAST_DENSE))
    levels = np.zeros(len(grid)) if mean is None else inputs.times("mean", mean)
    if len(levels) != len(grid):
        raise ValueError(f"mean needs a value for each of the {len(grid)} times, but has {len(levels)}.")
    require_choice("basis", basis, BASES)
    variances, sigma, stream = _variances(n_components, eigenvalues), _deviation(sigma), r_stream(random_state)
    scores, functions = _scores(n, variances, stream), basis_at(grid, len(variances), basis)
    values = levels + scores @ functions.T
    noisy = values + sigma * stream.rnorm(values.size).reshape(values.shape, order="F") if sigma else None
    return DenseSample(grid, values, functions, scores, noisy)


def make_sparse_gp(
    n: int,
    n_points: int | ArrayLike = _USUAL_COUNTS,
    *,
    design: Callable[[RRandom, int], ArrayLike] | None = None,
    mean: OfTimes | tuple[ArrayLike, ArrayLike] | None = None,
    n_components: int | None = None,
    eigenvalues: ArrayLike | None = None,
    sigma: float = 0.0,
    basis: str | None = None,
    covariance: OfTimes | None = None,
    random_state: RSeed = None,
) -> SparseSample:
    """Return `n` curves of a Gaussian process, each at a few random times: fdapace's `MakeSparseGP`.

    Parameters
    ----------
    n_points : how many observations a curve has, or all the counts from which that is drawn.
    design : a function of the `RRandom` and a count, which draws that many times. By default they are uniform.
    mean : a function of the times, or a pair (times, values) to interpolate; by default 0.
    n_components, eigenvalues, sigma, basis : as in `make_dense_gp`.
    covariance : a function that gives the matrix for some times, in place of components. Its eigenvectors turn random
        numbers into a curve, and their signs depend on the linear algebra library. The curves therefore have the
        distribution of R's, but need not have its numbers.
    random_state : the seed of R's `set.seed`, or an `RRandom` to go on with one stream over several calls.

    Examples
    --------
    >>> make_sparse_gp(5, range(2, 5), sigma=0.1, random_state=1).curves.counts
    array([2, 4, 2, 3, 2])
    """
    n, sigma, mean_at = require_count("n", n, 2), _deviation(sigma), _as_function(mean)
    if covariance is not None and any(given is not None for given in (n_components, eigenvalues, basis)):
        raise ValueError("Give either a covariance, or n_components, eigenvalues and basis.")
    for name, function in {"design": design, "covariance": covariance}.items():
        if function is not None and not callable(function):
            raise ValueError(f"{name} must be a function or None, not {function!r}.")
    require_choice("basis", basis := "cos" if basis is None else basis, BASES)
    variances, choices, stream = _variances(n_components, eigenvalues), counts_to_draw(n_points), r_stream(random_state)
    counts = choices[stream.sample(len(choices), n, replace=True)]
    scores = _scores(n, variances, stream) if covariance is None else None
    times, values, whole = [], [], []
    for i, count in enumerate(counts):
        own = np.sort(_answer("design", (design or RRandom.runif)(stream, count), (count,)))
        if scores is not None:
            values.append(mean_at(own) + basis_at(own, len(variances), basis) @ scores[i])
        elif covariance is not None:
            both = np.r_[own, _WHOLE_CURVE]
            path = mean_at(both) + _normal_with(_answer("covariance", covariance(both), (len(both),) * 2), stream)
            values.append(path[:count])
            whole.append(path[count:])
        times.append(own)
    noisy = [own + sigma * stream.rnorm(len(own)) for own in values] if sigma else values
    observed, noiseless = (Curves.from_lists(times, each, repeats="keep") for each in (noisy, values))
    return SparseSample(observed, noiseless, scores, np.array(whole) if whole else None)


def _variances(n_components: int | None, eigenvalues: ArrayLike | None) -> Array:
    count = None if n_components is None else require_count("n_components", n_components)
    if eigenvalues is None:
        return np.ones(count or _USUAL_COMPONENTS)
    variances = inputs.times("eigenvalues", eigenvalues)
    if count not in (None, len(variances)):
        raise ValueError(f"n_components={count}, but there are {len(variances)} eigenvalues.")
    if (variances < 0).any():
        raise ValueError(f"An eigenvalue is a variance, and cannot be {variances.min():g}.")
    return variances


def _deviation(sigma: Any) -> float:
    return 0.0 if np.ndim(sigma) == 0 and sigma == 0 else require_positive("sigma", sigma)


def _scores(n: int, variances: Array, stream: RRandom) -> Array:
    draws = stream.rnorm(n * len(variances)).reshape(-1, n).T
    return (draws - draws.mean(axis=0)) / draws.std(axis=0, ddof=1) * np.sqrt(variances)


def _as_function(mean: Any) -> Callable[[Array], Array]:
    if mean is None:
        return np.zeros_like
    if callable(mean):
        return lambda times: _answer("mean", mean(times), times.shape, may_be_one=True)
    table: Any = tabulated("mean", mean, 1)

    def interpolated(times: Array) -> Array:
        if times.min() < table[0][0] or times.max() > table[0][-1]:
            raise ValueError(f"mean is given from {table[0][0]:g} to {table[0][-1]:g}, and a time lies outside.")
        return np.interp(times, *table)

    return interpolated


def _answer(name: str, given: Any, shape: tuple[int, ...], may_be_one: bool = False) -> Array:
    """What the user's function `name` gave, checked."""
    numbers = as_floats(given, f"The results of {name}")
    if numbers.shape != shape and not (may_be_one and numbers.ndim == 0):
        raise ValueError(f"{name} must give an array of the shape {tuple(map(int, shape))}, not {numbers.shape}.")
    if not np.isfinite(numbers).all():
        raise ValueError(f"{name} gave a number that is missing or infinite.")
    return numbers


def _normal_with(covariance: Array, stream: RRandom) -> Array:
    """By the eigenvectors from the largest down, as MASS::mvrnorm draws it."""
    variances, directions = scipy.linalg.eigh(covariance, driver="evr")
    if not np.allclose(covariance, covariance.T) or variances[0] < -_NEGATIVE * abs(variances[-1]):
        raise ValueError("covariance gave a matrix that is not symmetric and positive semidefinite.")
    return directions[:, ::-1] @ (np.sqrt(np.maximum(variances[::-1], 0)) * stream.rnorm(len(variances)))
