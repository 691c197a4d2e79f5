"""What fdapace's own bilinear interpolation does to its answer, and a model of it for when R is not at hand.

For each point, fdapace fits 1, s, t and st to the four corners of a cell, in uncentred coordinates. Two things go
wrong. Its solver leaves out a term whose pivot is below the rounding of the largest column, which is reproduced here.
And the terms that remain cancel, which is bounded.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ...._numeric import EPS, Array
from ....pace.interpolation import interpolate_rows
from ....pace.scores import Components, Residuals, Scores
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
    ends = np.stack([np.maximum(upper - 1, 0), upper], axis=1)  # at the first knot, the cell has no width
    first, second = np.indices((len(x), len(x))).reshape(2, -1)
    rows, columns = ends[first][:, [0, 0, 1, 1]], ends[second][:, [0, 1, 0, 1]]
    corners = table[rows, columns]
    values, error = _fit_cells(_terms(knots[rows], knots[columns]), corners, _terms(x[first], x[second]))
    error += np.broadcast_to(table_error, table.shape)[rows, columns].max(axis=1)
    values, error = values.reshape(len(x), len(x)), error.reshape(len(x), len(x))
    return (values + values.T) / 2, (error + error.T) / 2


def breaks_down(observed: Array, times: Array) -> Array:
    """For each of `times`, among the `observed` ones, whether fdapace can lose 1% of the noise variance there."""
    upper = np.clip(np.searchsorted(observed, times), 1, len(observed) - 1)
    width, size = observed[upper] - observed[upper - 1], np.maximum(np.abs(times), 1.0)
    rounding = EPS * (size / width) ** 2
    return (rounding > 0.01) | (rounding * size**2 > 1)  # by cancellation, or by a term left out


def _terms(s: Array, t: Array) -> Array:
    """The products are rounded as fdapace's are; what follows is done with more digits, where the machine has them."""
    return np.stack([np.ones(s.shape), s, t, s * t], axis=-1).astype(np.longdouble)


def _fit_cells(design: Array, corners: Array, targets: Array) -> tuple[Array, Array]:
    """Least squares of (N, 4) `corners` on an (N, 4, 4) design, largest column first, evaluated at (N, 4) `targets`."""
    cells = np.arange(len(design))
    norms = np.sqrt((design**2).sum(axis=1))
    work, rest = design.copy(), corners.astype(np.longdouble)
    recipes = np.tile(np.eye(_TERMS, dtype=np.longdouble), (len(design), 1, 1))  # each column, from the original ones
    coefficients = np.zeros(targets.shape, np.longdouble)
    active, doubtful = np.ones(len(design), bool), np.zeros(len(design), bool)
    for step in range(_TERMS):
        lengths = np.sqrt((work**2).sum(axis=1))
        best = lengths.argmax(axis=1)
        pivot, column, recipe = lengths[cells, best], work[cells, :, best], recipes[cells, :, best]
        threshold = EPS * norms.max(axis=1) * np.sqrt(1 - step / _TERMS)
        # Where the solver's own rounding decides whether the term stays, the result may be anywhere in the cell.
        slack = _ROUNDINGS * EPS * norms[cells, best]
        doubtful |= active & (pivot > slack) & (np.abs(pivot - threshold) < slack)
        active &= pivot >= threshold
        direction = column * (active / np.where(active, pivot, 1) ** 2)[:, None]
        share, overlap = (direction * rest).sum(axis=1), (direction[:, :, None] * work).sum(axis=1)
        coefficients += share[:, None] * recipe
        rest -= share[:, None] * column
        work -= column[:, :, None] * overlap[:, None, :]
        recipes -= recipe[:, :, None] * overlap[:, None, :]
        work[cells, :, best] = 0
    cancelling = (np.abs(coefficients) * np.abs(design).max(axis=1)).sum(axis=1)
    error = _ROUNDINGS * EPS * cancelling + doubtful * np.ptp(corners, axis=1)
    return (coefficients * targets).sum(axis=1).astype(float), error.astype(float)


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
