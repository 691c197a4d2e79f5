"""Judging two arrays that stand side by side, element by element."""

import sys
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..._numeric import EPS, EXACT_DOUBLES, Array
from ..tolerances import COUNTS_BELOW, FUNCTIONS, LEAST_ROUNDING, Tolerance
from .cells import NUMBERS, TEXT, Cells
from .places import Place

_HALF_MICROSECOND, _HALF_NANOSECOND = 5e-7, 5e-10


@dataclass(frozen=True)
class Limits:
    """The caller's rules, for each element. A tolerance that was not stated is NaN."""

    rtol: Array
    atol: Array
    up_to_sign: Array
    loosened: Array

    @classmethod
    def of(cls, cells: Cells, place: Place) -> Self:
        """Where a row and a column both have a rule, the column's counts."""
        shape = cells.values.shape
        limits = cls(np.empty(shape), np.empty(shape), np.empty(shape, bool), np.empty(shape, bool))
        limits._fill((...,), place)
        for axis, names in enumerate(cells.names):
            for position, name in enumerate(names.labels if names and place.has_rules_within else ()):
                if (inner := place.entry(name, position)).key in place.rules.entries:
                    limits._fill((*[slice(None)] * axis, position), inner)
        return limits

    def _fill(self, where: tuple[object, ...], place: Place) -> None:
        rules = place.rules
        stated = (np.nan if tolerance is None else tolerance for tolerance in (rules.rtol, rules.atol))
        for array, value in zip(vars(self).values(), (*stated, bool(rules.up_to_sign), place.loosened)):
            array[where] = value


@dataclass(frozen=True)
class Judged:
    """Each array has the shape of the values."""

    ours: Cells  # with the signs that were aligned
    wrong: Array
    gaps: Array  # infinite between what is no number, or is missing on one side
    shares: Array  # of R's element
    allowed: Array
    rounded: Array  # right only as the rounding of the largest
    whole: Array  # compared exactly, as whole numbers
    mirrored: int = 0  # columns


def judge(ours: Cells, theirs: Cells, place: Place, tolerance: Tolerance = FUNCTIONS) -> Judged:
    one_missing, both = ours.missing != theirs.missing, ~(ours.missing | theirs.missing)
    none, zeros = np.zeros(both.shape, bool), np.zeros(both.shape)
    if not both.any() or theirs.sort == TEXT:
        wrong = one_missing | (both & (ours.values.astype(object) != theirs.values.astype(object)))
        gaps = np.where(wrong, np.inf, 0.0)
        return Judged(ours, wrong, gaps, gaps, zeros, none, none)
    if theirs.sort == NUMBERS:
        return _numbers(ours, theirs, Limits.of(theirs, place), tolerance)
    a, b = ours.values, theirs.values
    # A POSIXct of today holds a quarter of a microsecond, and the difference of two is no finer.
    with np.errstate(invalid="ignore"):
        in_microseconds = (np.abs(a - np.round(a, 6)) < _HALF_NANOSECOND + EPS * np.abs(a)) & (a != 0)
        allowed = np.where(in_microseconds, _HALF_MICROSECOND, _HALF_NANOSECOND)
        allowed = np.maximum(allowed, 2 * EPS * np.where(np.isfinite(b), np.abs(b), 0.0))
    gaps = _gaps(a, b, ours, theirs)
    return Judged(ours, gaps > allowed, gaps, gaps, allowed, none, none)


def as_floats(cells: Cells) -> Array:
    if cells.values.dtype != object:
        return cells.values
    largest = sys.float_info.max  # which Python's whole numbers may exceed
    flat = [n if n != n else max(-largest, min(n, largest)) for n in cells.values.flat]
    return np.array(flat, dtype=float).reshape(cells.values.shape)


def _numbers(ours: Cells, theirs: Cells, limits: Limits, tolerance: Tolerance) -> Judged:
    mirrored = 0
    if limits.up_to_sign.any():
        ours, mirrored = _with_aligned_signs(ours, theirs, limits.up_to_sign)
    a, b = as_floats(ours), as_floats(theirs)
    gaps, sizes = _gaps(a, b, ours, theirs), np.where(np.isfinite(b), np.abs(b), 0.0)
    is_table = b.ndim == 2 and theirs.names[1] is not None  # whose columns each have a unit of their own
    largest = sizes.max(axis=0 if is_table else None)
    could_be_rounding = (sizes == 0) | (sizes >= LEAST_ROUNDING * largest)
    rounding = np.where(could_be_rounding, tolerance.floor * largest, 0.0)
    own = np.nan_to_num(limits.atol) + np.where(np.isnan(limits.rtol), tolerance.limit, limits.rtol) * sizes
    allowed = np.where(np.isnan(limits.atol), np.maximum(own, rounding), own)

    stated = ~(np.isnan(limits.rtol) & np.isnan(limits.atol))
    if theirs.is_whole:
        counts = np.ones(b.shape, bool)
    elif ours.is_whole:  # past 2**53 R's double is itself rounded
        counts = ~stated | (sizes <= EXACT_DOUBLES)
    else:
        counts = ~stated & (sizes < COUNTS_BELOW)
    counts &= ~limits.loosened & ~(ours.missing | theirs.missing)
    whole = counts & (a == np.round(a)) & (b == np.round(b)) & np.isfinite(gaps)
    if ours.is_whole or theirs.is_whole:
        allowed = np.where(counts, np.minimum(allowed, 0.25), allowed)
    allowed = np.where(whole, 0.0, allowed)
    wrong = np.where(whole, ours.values != theirs.values, gaps > allowed)
    with np.errstate(all="ignore"):
        shares = np.where(gaps > 0, gaps / sizes, 0.0)
    return Judged(ours, wrong, gaps, shares, allowed, ~wrong & (gaps > own), whole, mirrored)


def _gaps(a: Array, b: Array, ours: Cells, theirs: Cells) -> Array:
    """A missing or infinite value is infinitely far from anything but its like."""
    with np.errstate(all="ignore"):
        gaps = np.nan_to_num(np.abs(a - b), nan=np.inf, posinf=np.inf)
    return np.where((a == b) | (ours.missing & theirs.missing), 0.0, gaps)


def _with_aligned_signs(ours: Cells, theirs: Cells, free: Array) -> tuple[Cells, int]:
    """A column's sign is the one that fits R's largest element in it."""
    a, b = (np.where(free & np.isfinite(x), x, 0.0) for x in (as_floats(ours), as_floats(theirs)))
    lead = np.abs(b).argmax(axis=0, keepdims=True)
    ours_there, theirs_there = (np.take_along_axis(x, lead, axis=0) for x in (a, b))
    opposed = np.abs(ours_there + theirs_there) < np.abs(ours_there - theirs_there)
    values = np.where(opposed & free, -ours.values, ours.values)
    return Cells(ours.sort, values, ours.missing, ours.names, ours.source), int(opposed.sum())
