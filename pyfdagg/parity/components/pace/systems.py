"""Each curve's linear system, written out plainly: its conditioning, and the scores that the documented rules give.

Nothing here calls the estimator's scoring code, so it can stand in where fdapace has no usable answer.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import scipy.linalg

from ...._numeric import EPS, Array
from ....fda.pace.model import Model
from ....numerics.interpolation import interpolate_rows
from ....numerics.long_curves import SINGULAR_CONDITION, SINGULAR_PIVOT
from ....numerics.sample import Sample
from ....numerics.scores import NEGLIGIBLE_VARIANCE, Components, Residuals
from ...judge import Bound
from ...tolerances import SAFETY


@dataclass(frozen=True)
class CurveSystem:
    """Scores are sqrt(eigenvalues) * (loadings.T @ inv(covariance) @ residuals)."""

    covariance: Array  # (m, m)
    loadings: Array  # (m, L) the eigenfunctions at the curve's times, times the roots of their eigenvalues
    residuals: Array  # (m,)
    error: Array | float = 0.0  # of the covariance's entries, beyond rounding

    def is_singular(self, noise: float) -> bool:
        """By the estimator's two documented thresholds."""
        try:
            factor = np.linalg.cholesky(self.covariance)
        except np.linalg.LinAlgError:
            return True
        if (factor.diagonal() ** 2 <= SINGULAR_PIVOT * self.covariance.diagonal()).any():
            return True
        trace = self.covariance.trace()
        return bool(
            noise * SINGULAR_CONDITION < trace and trace * (np.linalg.inv(factor) ** 2).sum() > SINGULAR_CONDITION
        )


@dataclass(frozen=True)
class Solved:
    """The scores of n curves, and the first-order bounds on their errors."""

    scores: Array  # (n, K)
    covariances: Array  # (n, K, K)
    score_bound: Bound
    covariance_bound: Bound
    singular: Array  # (n,) where the scores are the limit of the formula


def formula_systems(curves: Residuals, basis: Components, rank: int, noise: float) -> Iterator[CurveSystem]:
    for rows in map(slice, curves.offsets[:-1], curves.offsets[1:]):
        at = interpolate_rows(basis.knots, basis.loadings, curves.times[rows])
        yield CurveSystem(at[:, :rank] @ at[:, :rank].T + noise * np.eye(len(at)), at, curves.values[rows])


def has_singular_curve(curves: Residuals, basis: Components, noise: float) -> bool:
    return any(system.is_singular(noise) for system in formula_systems(curves, basis, len(basis.eigenvalues), noise))


def new_curve_systems(model: Model, new: Sample) -> tuple[list[CurveSystem], list[CurveSystem]]:
    """The systems of the published formula, and those of `transform`."""
    basis, knots = model.basis, model.training_times
    centred = Residuals(new.times, new.values - np.interp(new.times, basis.knots, model.mean), new.offsets)
    by_formula = list(formula_systems(centred, basis, model.rank, model.noise))
    if knots is None:
        return by_formula, by_formula
    used = []
    for rows, formula in zip(map(slice, new.offsets[:-1], new.offsets[1:]), by_formula):
        times = new.times[rows]
        upper = np.clip(np.searchsorted(knots, times), 1, len(knots) - 1)
        near = knots[np.union1d(upper - 1, upper)]
        mix = interpolate_rows(near, np.eye(len(near)), times)
        at = mix @ interpolate_rows(basis.knots, basis.loadings, near)
        covariance = at[:, : model.rank] @ at[:, : model.rank].T + model.noise * mix @ mix.T
        system = CurveSystem(covariance, at, new.values[rows] - mix @ np.interp(near, basis.knots, model.mean))
        inside = knots[0] <= times[0] and times[-1] <= knots[-1]
        solvable = inside and np.linalg.matrix_rank(mix) == len(times) and not system.is_singular(model.noise)
        used.append(system if solvable else formula)
    return by_formula, used


def solve_all(
    systems: Iterable[CurveSystem],
    eigenvalues: Array,
    limit: tuple[int, float] | None = None,
    errors: tuple[float, float] = (0.0, 0.0),
) -> Solved:
    """The scores of the components with these `eigenvalues`.

    With `limit`, a rank and a noise variance, a singular system gets the limit of the formula. `errors` are those
    of every covariance's entries and of the residuals.
    """
    count, roots = len(eigenvalues), np.sqrt(eigenvalues)
    scores, covariances, score_bounds, covariance_bounds, singular, conditions = [], [], [], [], [], [1.0]
    for system in systems:
        is_singular = limit is not None and system.is_singular(limit[1])
        if limit is not None and is_singular:
            gain, bounds = _limit(system, roots, *limit)
        else:
            gain, bounds, condition = _gain_and_bounds(system, roots, *errors)
            conditions.append(condition)
        scores.append(gain @ system.residuals)
        covariances.append(np.diag(eigenvalues) - gain @ system.loadings[:, :count] * roots)
        score_bounds.append(bounds[0])
        covariance_bounds.append(bounds[1])
        singular.append(is_singular)
    why = f"a curve's covariance has condition number {max(conditions):.1e}."
    bounded = Bound(np.array(score_bounds), why), Bound(np.array(covariance_bounds), why)
    return Solved(np.array(scores), np.array(covariances), *bounded, np.array(singular))


def _gain_and_bounds(
    system: CurveSystem, roots: Array, entry_error: float, residual_error: float
) -> tuple[Array, tuple[Array, Array], float]:
    """Scores are G r, with G = cov(score, curve) inv(S). An error E in S moves them by G E inv(S) r."""
    count = len(roots)
    values, vectors = np.linalg.eigh(system.covariance)
    sizes = np.abs(values)
    if not len(values) or not sizes.min() > 0:
        unknown = np.inf if len(values) else 0.0
        return np.zeros((count, len(values))), (np.full(count, unknown), np.full((count, count), unknown)), 1 + unknown
    inverse = (vectors / values) @ vectors.T
    try:  # a product with the inverse would lose more digits than the bound allows for
        gain = np.linalg.solve(system.covariance, system.loadings[:, :count] * roots).T
    except np.linalg.LinAlgError:
        gain = (system.loadings[:, :count] * roots).T @ inverse
    error = np.broadcast_to(system.error + entry_error + SAFETY * EPS * sizes.max(), inverse.shape)
    feedback = (np.abs(inverse) @ error).sum(axis=1).max()  # the terms of higher order form a geometric series
    with np.errstate(invalid="ignore"):
        moved = np.abs(gain) @ error * (1 / (1 - feedback) if feedback < 1 else np.inf)
        score_bound = moved @ np.abs(inverse @ system.residuals) + np.abs(gain).sum(axis=1) * residual_error
        return gain, (score_bound, moved @ np.abs(gain).T), float(sizes.max() / sizes.min())


def _limit(system: CurveSystem, roots: Array, rank: int, noise: float) -> tuple[Array, tuple[Array, Array]]:
    """Ridge regression on the loadings, within the directions in which the curve can vary at all; and its bounds."""
    count = len(roots)
    loadings = system.loadings[:, : max(rank, count)]
    top = np.linalg.norm(loadings, 2)
    cutoff = EPS * len(loadings) if noise > NEGLIGIBLE_VARIANCE * top**2 else np.sqrt(NEGLIGIBLE_VARIANCE)
    seen = scipy.linalg.orth(loadings, cutoff)
    inverse = np.linalg.pinv(np.hstack([seen.T @ loadings, np.sqrt(noise) * np.eye(seen.shape[1])]), rcond=0)
    gain = roots[:, None] * (inverse @ seen.T)[:count]
    # Least squares with a residual loses the square of its condition number.
    loss = SAFETY * EPS * top * np.linalg.norm(inverse, 2) ** 2 * roots
    return gain, (loss * np.linalg.norm(system.residuals), top * np.outer(loss, roots))
