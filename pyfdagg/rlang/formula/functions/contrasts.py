"""The matrices that stand for a factor's levels, and `C`, which attaches one to a factor."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...._numeric import Array
from ....errors import unknown
from ...values.value import Kind, RValue, strings
from .. import vectors as v
from ..declarations import Learned, Unsupported, declare
from ..releases import CONTRASTS_OF_FACTORS_ONLY, NUMBERED_CONTRASTS
from ..syntax import Call
from .bases import MOST_COLUMNS
from .factors import Collation, Levels, levels_in

CONTRASTS = ("contr.treatment", "contr.sum", "contr.helmert", "contr.poly", "contr.SAS")
# arm's, for drop.baseline = FALSE. They keep a column for every level.
ALL_LEVELS, ALL_DEGREES = "contr.bayes.unordered", "contr.bayes.ordered"
# Within C(), R takes these bare names for text, and the others for functions.
SHORT_NAMES = {name.removeprefix("contr."): name for name in CONTRASTS}
_TRENDS = (".L", ".Q", ".C")
_DECIMALS = 14  # entries that are equal must be so exactly, since a two-valued column has its own prior scale


def named_contrasts(name: str, levels: Sequence[v.Label], base: int | None = None) -> RValue:
    """A (levels, columns) matrix, whose column names, if it has any, end the coefficients' names."""
    count = len(levels)
    if name not in (*CONTRASTS, ALL_LEVELS, ALL_DEGREES):
        raise Unsupported(str(unknown("contrast", name, CONTRASTS)))
    if not 2 <= count <= MOST_COLUMNS:
        raise ValueError(f"contrasts need 2 to {MOST_COLUMNS:,} levels, and it has {count:,}")
    if base is not None and (name != "contr.treatment" or not 1 <= base <= count):
        raise ValueError(f"base is for contr.treatment, where it is a position among the {count} levels")
    if name in ("contr.treatment", "contr.SAS", ALL_LEVELS):
        dropped = {"contr.treatment": base or 1, "contr.SAS": count}.get(name)
        kept = [k for k in range(count) if k + 1 != dropped]
        return v.matrix(np.eye(count)[:, kept], [levels[k] for k in kept])
    if name == "contr.sum":
        return v.matrix(np.vstack([np.eye(count - 1), -np.ones(count - 1)]))
    if name == "contr.helmert":
        return v.matrix((np.diag(np.arange(count)) - np.triu(np.ones((count, count)), 1))[:, 1:])
    trends, names = _trends(count), [*_TRENDS, *(f"^{k}" for k in range(len(_TRENDS) + 1, count))][: count - 1]
    if name == ALL_DEGREES:
        return v.matrix(np.c_[np.full(count, count**-0.5), trends], ["^0", *names])
    return v.matrix(trends, names)


def _trends(count: int) -> Array:
    """Orthonormal polynomials over the levels. A recurrence drifts at high degrees, so each is projected, twice."""
    steps = np.arange(count) - (count - 1) / 2
    basis = np.full((count, count), count**-0.5)
    for degree in range(1, count):
        column, earlier = steps * basis[:, degree - 1], basis[:, :degree]
        for _ in range(2):
            column = column - earlier @ (earlier.T @ column)
        basis[:, degree] = column / np.linalg.norm(column)
    return basis[:, 1:].round(_DECIMALS)


@declare("stats", *CONTRASTS)
def contrasts(n: RValue, base: int | None = None, *, call: Call) -> RValue:
    is_count = len(n.data) == 1 and v.sort_of(n) == v.NUMBERS and 0 <= n.data[0] <= MOST_COLUMNS
    levels = v.numbered(int(n.data[0])) if is_count else v.as_text(n)
    return named_contrasts(call.bare_name, levels, base)


def contrast_function(name: str) -> RValue:
    """What a name such as contr.sum is as an argument of `C`."""
    return RValue(Kind.CLOSURE, name)


@dataclass(frozen=True, eq=False)
class ContrastedLevels(Learned):
    """`C` of something that it must first make a factor."""

    levels: Levels
    contrasts: RValue

    def __call__(self, *values: RValue) -> RValue:
        return self.levels(*values).with_attributes({"contrasts": self.contrasts})


@declare("stats", "C")
def with_contrasts(
    object: RValue,
    contr: RValue | None = None,
    how_many: int | None = None,
    *,
    base: int | None = None,
    collation: Collation,
) -> RValue | Learned:
    is_factor = v.sort_of(object) == v.FACTOR
    if not is_factor and CONTRASTS_OF_FACTORS_ONLY.applies():
        raise ValueError(f"it needs a factor, and was given {v.sort_of(object)}; use factor()")
    levels = tuple(levels_in(object, collation))
    contr = contr or strings(["contr.poly" if object.inherits("ordered") else "contr.treatment"])
    chosen = _chosen(contr, levels, how_many, base)
    if is_factor:
        return object.with_attributes({"contrasts": chosen})
    return ContrastedLevels(Levels(levels, levels, ordered=False), chosen)


def _chosen(contr: RValue, levels: Sequence[v.Label], how_many: int | None, base: int | None) -> RValue:
    """The name of a contrast function, if nothing more is asked for, and otherwise a matrix."""
    count = len(levels)
    if contr.kind == Kind.STRINGS and len(contr.data) == 1:
        if how_many is None and base is None:
            return contr
        contr = contrast_function(contr.data[0])
    if contr.kind == Kind.CLOSURE:
        by_level, by_number = (named_contrasts(contr.data, names, base) for names in (levels, v.numbered(count)))
        differ = v.column_names(by_level) != v.column_names(by_number)
        contr = by_number if differ and NUMBERED_CONTRASTS.applies() else by_level
    elif base is not None:
        raise ValueError("base is for contr.treatment")
    return _completed(contr, count, count - 1 if how_many is None else how_many)


def _completed(given: RValue, count: int, width: int) -> RValue:
    """Cut to `width` columns or, if it has fewer, filled up with columns that are orthogonal to it."""
    table, names = v.as_table(given), v.column_names(given)
    if len(table) != count or width < 1 or not np.isfinite(table).all():
        raise ValueError(f"its contrasts need a column, and a row of numbers for each of its {count} levels")
    if table.shape[1] >= width:
        return v.matrix(table[:, :width], names and names[:width])
    known = np.c_[np.ones(count), table]
    if np.linalg.matrix_rank(known) < known.shape[1]:
        raise ValueError("its contrasts are not independent of each other and of a constant")
    rest = np.linalg.qr(known, "complete")[0][:, known.shape[1] :]
    return v.matrix(np.c_[table, rest], names and [*names, *[""] * rest.shape[1]])
