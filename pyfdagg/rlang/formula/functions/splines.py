"""B-splines and natural cubic splines, with the columns of R's package splines."""

import math
from dataclasses import dataclass

import numpy as np

from ...._numeric import Array
from ....errors import warn
from ...values.value import RValue
from .. import vectors as v
from ..declarations import Learned, declare, one
from ..releases import KNOTS_ON_THE_BOUNDARY
from .bases import MOST_COLUMNS
from .summaries import quantiles_of

_CUBIC = 3
_HIGHEST_DEGREE = 20
_STEP_INSIDE = 1 / 8  # of the gap to the next knot, by which a knot is moved off the boundary


def basis_at(x: Array, knots: Array, degree: int, derivative: int = 0) -> Array:
    """(n, len(knots) - degree - 1), by the recursion of Cox and de Boor. The outermost pieces go on past the ends."""
    pieces = np.flatnonzero(np.diff(knots) > 0)
    piece = pieces[np.clip(np.searchsorted(knots[pieces], x, "right") - 1, 0, len(pieces) - 1)]
    values = (piece[:, None] == np.arange(len(knots) - 1)).astype(float)
    for order in range(1, degree + 1):
        spans = knots[order:] - knots[:-order]
        scaled = values / np.where(spans > 0, spans, np.inf)
        if order > degree - derivative:
            values = order * (scaled[:, :-1] - scaled[:, 1:])
        else:
            rising, falling = x[:, None] - knots[: -order - 1], knots[order + 1 :] - x[:, None]
            values = rising * scaled[:, :-1] + falling * scaled[:, 1:]
    return values


@dataclass(frozen=True, eq=False)
class Spline(Learned):
    knots: Array  # with each boundary knot degree + 1 times
    degree: int
    intercept: bool
    natural: Array | None = None  # the combinations of the columns that do not bend at the boundary

    def __call__(self, *values: RValue) -> RValue:
        x, ends = v.as_numbers(values[0], v.TIMES), self.knots[[0, -1]]
        inside = np.clip(x, *ends)
        if self.natural is None:
            if ((x < ends[0]) | (x > ends[1])).any():
                warn("Some values lie beyond the boundary knots of bs, where its polynomials soon grow large.")
            return _numbered(self.columns(x))
        straight_on = (x - inside)[:, None] * self.columns(inside, 1)
        return _numbered((self.columns(inside) + straight_on) @ self.natural)

    def columns(self, x: Array, derivative: int = 0) -> Array:
        return basis_at(x, self.knots, self.degree, derivative)[:, 0 if self.intercept else 1 :]


def _numbered(columns: Array) -> RValue:
    return v.matrix(columns, v.numbered(columns.shape[1]))


@declare("splines")
def bs(
    x: RValue,
    df: RValue = v.NULL,
    knots: RValue = v.NULL,
    degree: int = _CUBIC,
    intercept: bool = False,
    boundary_knots: RValue | None = None,
) -> Learned:
    if not 1 <= degree <= _HIGHEST_DEGREE:
        raise ValueError(f"its degree must be between 1 and {_HIGHEST_DEGREE}")
    ends, inner = _knots(x, df, knots, boundary_knots, degree + intercept)
    if knots is v.NULL:
        inner = _moved_inside(inner, ends, may_stay=True)
    return Spline(np.sort(np.r_[np.repeat(ends, degree + 1), inner]), degree, intercept)


@declare("splines")
def ns(
    x: RValue,
    df: RValue = v.NULL,
    knots: RValue = v.NULL,
    intercept: bool = False,
    boundary_knots: RValue | None = None,
) -> Learned:
    ends, inner = _knots(x, df, knots, boundary_knots, 1 + intercept)
    if knots is v.NULL:
        inner = _moved_inside(inner, ends, may_stay=False)
    if ends[1] in inner:
        raise ValueError("a knot lies on the upper boundary; lower df, or give knots inside it")
    plain = Spline(np.sort(np.r_[np.repeat(ends, _CUBIC + 1), inner]), _CUBIC, intercept)
    bends = plain.columns(plain.knots[[0, -1]], derivative=2)
    return Spline(plain.knots, _CUBIC, intercept, np.linalg.qr(bends.T, "complete")[0][:, len(bends) :])


def _knots(x: RValue, df: RValue, knots: RValue, boundary: RValue | None, least_df: int) -> tuple[Array, Array]:
    """The two on the boundary, and the inner ones. `least_df` is the number of columns without any inner knot."""
    known = v.as_numbers(x, v.TIMES)[~v.is_missing(x)]
    if not len(known) or np.isinf(known).any():
        raise ValueError("it needs finite values")
    ends = np.array([known.min(), known.max()]) if boundary is None else np.sort(v.as_numbers(boundary, v.TIMES))
    if len(ends) != 2 or not math.isfinite(ends.sum()) or ends[0] == ends[1]:
        raise ValueError("it needs two different boundary knots, which by default are the range of the values")
    inner = v.as_numbers(knots, v.TIMES)
    if knots is v.NULL and df is not v.NULL:
        within = known[(known >= ends[0]) & (known <= ends[1])]
        if (count := one(int, df, "df") - least_df) < 0:
            warn(f"The df of a spline was too small, and was raised to {least_df}.")
        if count > MOST_COLUMNS or (count > 0 and not len(within)):
            raise ValueError(f"df must be at most {MOST_COLUMNS:,}, with values between the boundary knots")
        inner = quantiles_of(within, np.linspace(0, 1, count + 2)[1:-1]) if count > 0 else inner
    if not ((inner >= ends[0]) & (inner <= ends[1])).all() or len(inner) > MOST_COLUMNS:
        raise ValueError(f"its knots must lie between the boundary knots, {ends[0]:g} and {ends[1]:g}")
    return ends, inner


def _moved_inside(inner: Array, ends: Array, may_stay: bool) -> Array:
    """Knots at quantiles fall on the boundary if many values lie there. With `may_stay`, all of them may."""
    if not np.isin(inner, ends).any() or KNOTS_ON_THE_BOUNDARY.applies():
        return inner
    for end in ends:
        on_it = inner == end
        if not on_it.any():
            continue
        if on_it.all():
            problem = f"all its inner knots lie on the boundary, at {end:g}, since most values do"
            if not may_stay:
                raise ValueError(f"{problem}; give the knots")
            warn(f"A spline has columns that say nothing: {problem}.")
            continue
        gaps = inner[~on_it] - end
        moved = end + _STEP_INSIDE * gaps[np.abs(gaps).argmin()]
        warn(f"Many values lie on a spline's boundary, at {end:g}. As in R, the knots there were moved to {moved:g}.")
        inner = np.where(on_it, moved, inner)
    return inner
