"""What fdapace's own bilinear interpolation does to its answer, and a model of it for when R is not at hand.

For each point, fdapace fits 1, s, t and st to the four corners of a cell, in uncentred coordinates. Two things go
wrong. Its solver leaves out a term whose pivot is below the rounding of the largest column, which is reproduced here.
And the terms that remain cancel, which is bounded.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...._numeric import EPS, Array
from ....numerics.extended_precision import Precise
from ....numerics.interpolation import interpolate_rows
from ....numerics.scores import Components, Residuals, Scores
from ...judge import distance
from ...tolerances import TOLERANCES
from .answer import PACEAnswer
from .stages import LATER_STAGES, aligning_signs
from .systems import CurveSystem, solve_all

INTERPOLATOR = "fdapace:::interp2lin"
_SCALARS = ("bw_cov", "sigma2", "n_components", "rho")
_TERMS = 4
_ROUNDINGS = 4.0  # of the largest term, that a solve and an evaluation can add up to


@dataclass(frozen=True)
class Difference:
    stage: str
    share: float  # of the largest element

    @property
    def text(self) -> str:
        stage = self.stage.replace("_", " ")
        verb = "differ" if stage.endswith("s") else "differs"
        size = "its size" if self.stage in _SCALARS else "the largest"
        return f"{stage} {verb} by {self.share:.1e} of {size}" if np.isfinite(self.share) else f"{stage} {verb}"


def first_difference(unchanged: PACEAnswer, exact: PACEAnswer) -> Difference | None:
    """The first stage at which two answers are further apart than its limit, as a share of the largest element."""
    signs = aligning_signs(unchanged, exact)
    for stage, kind in ({"bw_cov": "estimate", "covariance": "estimate", "sigma2": "estimate"} | LATER_STAGES).items():
        found, expected = getattr(unchanged, stage), getattr(exact, stage)
        if expected is None:
            continue
        if stage == "eigenfunctions" or stage.endswith("scores"):
            expected = expected * signs
        elif stage == "score_covariances":
            expected = expected * np.outer(signs, signs)
        if (share := distance(found, expected)) > TOLERANCES[kind].limit:
            return Difference(stage, share)
    return None


def interpolate_unchanged(
    knots: Array, table: Array, x: Array, table_error: Array | float = 0.0
) -> tuple[Array, Array]:
    """(m, m) twice: the symmetric `table` at `x` as fdapace interpolates it, and a bound on its rounding."""
    x = np.clip(x, knots[0], knots[-1])
    upper = np.searchsorted(knots, x)
    ends = np.stack([np.maximum(upper - 1, 0), upper])  # at the first knot, the cell has no width
    first, second = np.indices((len(x), len(x))).reshape(2, -1)
    rows, columns = ends[[0, 0, 1, 1]].take(first, axis=1), ends[[0, 1, 0, 1]].take(second, axis=1)
    corners = table[rows, columns]
    values, error = _fit_cells(_terms(knots[rows], knots[columns]), corners, _terms(x[first], x[second]))
    error += np.broadcast_to(table_error, table.shape)[rows, columns].max(axis=0)
    values, error = values.reshape(len(x), len(x)), error.reshape(len(x), len(x))
    return (values + values.T) / 2, (error + error.T) / 2


def _terms(s: Array, t: Array) -> Array:
    """The products are rounded as fdapace's are; what follows is done with more digits."""
    return np.stack([np.ones(s.shape), s, t, s * t])


def _fit_cells(design: Array, corners: Array, targets: Array) -> tuple[Array, Array]:
    """Least squares of (4, N) `corners`, largest term first, evaluated at (4, N) `targets`.

    `design` is (terms, corners, N). The cells come last, since NumPy is quickest along the last axis.
    """
    count = design.shape[-1]
    cells, norms = np.arange(count), np.sqrt((design**2).sum(axis=1))
    work, rest = Precise.of(design), Precise.of(corners)
    recipes = Precise.of(np.repeat(np.eye(_TERMS)[:, :, None], count, axis=2))  # each term, from the original ones
    coefficients = Precise.of(np.zeros(targets.shape))
    active, doubtful, unused = np.ones(count, bool), np.zeros(count, bool), np.ones(targets.shape, bool)
    for step in range(_TERMS):
        lengths = np.sqrt((work.rounded**2).sum(axis=1)) * unused
        best = lengths.argmax(axis=0)
        of_best = best, np.arange(_TERMS)[:, None], cells
        pivot, column, recipe = lengths[best, cells], work[of_best], recipes[of_best]
        threshold = EPS * norms.max(axis=0) * np.sqrt(1 - step / _TERMS)
        # Where the solver's own rounding decides whether the term stays, the result may be anywhere in the cell.
        slack = _ROUNDINGS * EPS * norms[best, cells]
        doubtful |= active & (pivot > slack) & (np.abs(pivot - threshold) < slack)
        active &= pivot >= threshold
        squared_pivot = (column * column).sum(axis=0) + ~active  # never 0, so that it can divide
        direction = column * (Precise.of(active) / squared_pivot)
        share = (direction * rest).sum(axis=0)
        coefficients += share * recipe
        unused[best, cells] = False
        if unused.any():
            overlap = (direction * work).sum(axis=1)[:, None]
            rest, work, recipes = rest - share * column, work - overlap * column, recipes - overlap * recipe
    cancelling = (np.abs(coefficients.rounded) * np.abs(design).max(axis=1)).sum(axis=0)
    error = _ROUNDINGS * EPS * cancelling + doubtful * np.ptp(corners, axis=0)
    return (coefficients * targets).sum(axis=0).rounded, error


@dataclass
class UnchangedScorer:
    """Conditional scores as FPCA computes them: from the grid to the observed times, and from those to each curve.

    One scorer serves one set of components. It has the work grid and the observed times to the last digit.
    """

    grid: Array
    observed: Array
    _parts: dict[bytes, tuple[Array, ...]] = field(default_factory=dict)

    def __call__(
        self, curves: Residuals, basis: Components, count: int, rank: int, noise: float, covariances: bool
    ) -> Scores:
        solved = solve_all(self.systems(curves, basis, noise), basis.eigenvalues[:count])
        return Scores(solved.scores, solved.covariances)

    def systems(self, curves: Residuals, basis: Components, noise: float) -> Iterator[CurveSystem]:
        surface, places = basis.loadings @ basis.loadings.T, np.unique(curves.times, return_inverse=True)[1]
        for rows in map(slice, curves.offsets[:-1], curves.offsets[1:]):
            times = curves.times[rows]
            if times.tobytes() not in self._parts:
                self._parts[times.tobytes()] = _curve_parts(self.grid, surface, self.observed, places[rows])
            signal, signal_error, unit_noise, noise_error = self._parts[times.tobytes()]
            loadings = interpolate_rows(basis.knots, basis.loadings, times)
            error = signal_error + noise * noise_error
            yield CurveSystem(signal + noise * unit_noise, loadings, curves.values[rows], error)


def _curve_parts(grid: Array, surface: Array, observed: Array, places: Array) -> tuple[Array, ...]:
    """A curve's covariance without noise and that of unit noise, each with its bound."""
    if not len(places):
        return (np.zeros((0, 0)),) * 4
    times = observed[places]
    near = observed[np.union1d(np.maximum(places - 1, 0), places)]
    table, table_error = interpolate_unchanged(grid, surface, near)
    return *interpolate_unchanged(near, table, times, table_error), *interpolate_unchanged(
        near, np.eye(len(near)), times
    )
