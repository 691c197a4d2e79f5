"""Continuing a fit from the choices that another one made where the input leaves them open.

Tied eigenvalues fix a subspace but not its axes, a mean of zero fixes no sign, and an ill-conditioned covariance is
known only roughly. Two right answers then differ in every later stage. So the covariance, noise variance and axes of an
answer are judged on their own, and its later stages against a native fit that continues from them.
"""

import copy
import dataclasses
from dataclasses import dataclass

import numpy as np

from ...._numeric import EPS, Array
from ....fda.pace.fit import Fit, Smoothed, complete
from ....numerics.eigen import components_of
from ....numerics.interpolation import interpolate_rows
from ....numerics.scores import Components, Scorer
from ...judge import Bound, check, is_like
from ...tolerances import SAFETY, TOLERANCES
from ...verdicts import MATCH, Check
from .answer import PACEAnswer

TIE = 1e-6  # eigenvalues this close, as a share of the first, are treated as one subspace


@dataclass(frozen=True)
class Followed:
    fit: Fit
    basis: Components  # on the work grid, with every kept component
    rho: float | None  # as searched for; the fit itself goes on with the answer's
    eigen_equation: Check  # whether the answer's axes are eigenvectors at all
    turn: Array  # (kept,) the angle through which rounding can turn each eigenvector out of its subspace
    own_turn: Array  # (kept,) the same within it, which only the reported eigenfunctions are spared
    turned: bool  # whether the answer's axes within a subspace are visibly other than the native ones


def follow(smoothed: Smoothed, answer: PACEAnswer, scorer: Scorer, covariance_error: float = 0.0) -> Followed:
    """Continue from `answer`, whose stages up to the noise variance must have passed.

    A user grid hides the covariance on the work grid, so there the native one is kept, and `covariance_error` says
    how far its entries may be from the answer's.
    """
    options, covariance = smoothed.options, dataclasses.replace(smoothed.covariance, sigma2=answer.sigma2)
    if not options.user_grid:
        covariance, covariance_error = dataclasses.replace(covariance, surface=answer.covariance), 0.0
    smoothed = dataclasses.replace(smoothed, covariance=covariance)
    surface, grid = covariance.surface, covariance.grid

    values, native = (part[..., ::-1] for part in np.linalg.eigh(surface))
    perturbation = SAFETY * EPS * np.abs(values).max() + len(grid) * covariance_error
    if _has_axes(answer) and isinstance(options.n_components, int):
        values = _with_noise_components(values, answer.eigenfunctions.shape[1], perturbation)
    vectors = _rotated(values, native, grid, answer) if _has_axes(answer) else native
    most = options.max_components
    basis = Components(grid, *components_of(values[::-1], vectors[:, ::-1], grid, smoothed.mean_on_grid, most))
    kept = len(basis.eigenvalues)

    steps = np.r_[np.inf, -np.diff(values), np.inf]
    gaps = np.minimum(steps[:-1], steps[1:])[:kept]
    turn, own_turn = (perturbation / np.maximum(gaps, least) for least in (TIE * values[0], perturbation))
    if _has_axes(answer):
        basis = _signed(basis, smoothed, answer, turn)
    equation = check(
        "eigen_equation",
        surface @ vectors[:, :kept],
        vectors[:, :kept] * values[:kept],
        "estimate",
        Bound(perturbation, "it inherits the covariance's error."),
        values[0],
    )
    turned = bool((np.abs((vectors * native).sum(axis=0))[:kept] < 1 - TIE).any())

    fit = _completed(smoothed, basis, scorer)
    searched = fit.rho
    if searched is not None and is_like(answer.rho, 0.0) and check("", answer.rho, searched, "score").verdict != MATCH:
        given = dataclasses.replace(options, rho=abs(np.asarray(answer.rho).item()))
        fit = _completed(dataclasses.replace(smoothed, options=given), basis, scorer)
    return Followed(fit, basis, searched, equation, turn, own_turn, turned)


def _with_noise_components(values: Array, count: int, rounding: float) -> Array:
    """Beyond the covariance's rank, rounding decides whether an eigenvalue adds to the variance, and so is kept.

    Those among the `count` that an answer reports are made just large enough to add to it.
    """
    least = 2 * EPS * np.abs(values).sum()
    is_noise = (np.arange(len(values)) < count) & (-rounding < values) & (values < least)
    return np.where(is_noise, least, values)


def _completed(smoothed: Smoothed, basis: Components, scorer: Scorer) -> Fit:
    """Each continuation draws from the random stream as the first half left it."""
    fresh = dataclasses.replace(smoothed, stream=lambda: copy.deepcopy(smoothed.stream()))
    return complete(fresh, basis, scorer, True)


def _has_axes(answer: PACEAnswer) -> bool:
    functions = np.asarray(answer.eigenfunctions)
    fits_the_grid = functions.ndim == 2 and functions.shape[1] <= len(functions) == len(answer.grid)
    return fits_the_grid and is_like(functions, functions)


def _runs(linked: Array) -> list[Array]:
    """The groups of two or more positions, where `linked[k]` joins k to k + 1."""
    groups = np.split(np.arange(len(linked) + 1), np.flatnonzero(~linked) + 1)
    return [group for group in groups if len(group) > 1]


def _rotated(values: Array, native: Array, grid: Array, answer: PACEAnswer) -> Array:
    """(G, G) orthonormal vectors: within each subspace of tied eigenvalues, those nearest to the answer's."""
    vectors, count, gaps = native.copy(), answer.eigenfunctions.shape[1], -np.diff(values)
    for group in _runs(gaps <= TIE * values[0]):
        if len(reported := group[group < count]):
            shown = interpolate_rows(grid, vectors[:, group], answer.grid)
            rotation = np.linalg.qr(np.linalg.lstsq(shown, answer.eigenfunctions[:, reported])[0], "complete")[0]
            rest = rotation[:, len(reported) :]
            rotation[:, len(reported) :] = rest @ _falling_axes(rest.T * values[group] @ rest)
            vectors[:, group] = vectors[:, group] @ rotation
    # The axes past the reported ones still matter, since each is scaled by its own trapezoid norm. The fitted
    # covariance reveals them.
    unreported = np.arange(len(gaps)) >= count
    if is_like(answer.fitted_covariance, answer.covariance):
        for group in _runs(unreported & (gaps <= TIE * values[:-1]) & (values[:-1] > TIE * values[0])):
            inverse = np.linalg.pinv(interpolate_rows(grid, vectors[:, group], answer.grid))
            vectors[:, group] = vectors[:, group] @ _falling_axes(inverse @ answer.fitted_covariance @ inverse.T)
    return vectors


def _falling_axes(matrix: Array) -> Array:
    return np.linalg.eigh(matrix)[1][:, ::-1]


def _signed(basis: Components, smoothed: Smoothed, answer: PACEAnswer, turn: Array) -> Components:
    """The answer's signs, for the eigenfunctions that are orthogonal to the mean to within rounding."""
    count = min(len(basis.eigenvalues), answer.eigenfunctions.shape[1])
    functions, mean = basis.functions[:, :count], smoothed.mean_on_grid
    mean_error = TOLERANCES["estimate"].floor * np.abs(smoothed.sample.values).max()
    turning = turn[:count] * np.linalg.norm(mean) * np.linalg.norm(functions, axis=0)
    is_open = np.abs(mean @ functions) <= mean_error * np.abs(functions).sum(axis=0) + turning
    overlap = (interpolate_rows(basis.knots, functions, answer.grid) * answer.eigenfunctions[:, :count]).sum(axis=0)
    signs = np.ones(len(basis.eigenvalues))
    signs[:count][is_open & (overlap < 0)] = -1.0
    return dataclasses.replace(basis, functions=basis.functions * signs)
