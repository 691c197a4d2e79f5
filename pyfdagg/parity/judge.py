"""The judge: from a value on trial and the value expected of it, to a verdict. It knows no component."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from .._numeric import Array
from .tolerances import CEILING, CEILING_FLOOR, TOLERANCES
from .verdicts import MATCH, MISMATCH, UNJUDGED, Check

_NUMERIC = "fiub"


@dataclass(frozen=True)
class Bound:
    """How far rounding can move each element on this input, and why. It never comes from the value on trial."""

    size: Array | float = 0.0
    why: str = ""


def check(
    stage: str, found: object, expected: object, kind: str, bound: Bound = Bound(), scale: Array | float | None = None
) -> Check:
    """Compare every element of `found` with `expected`, under the tolerance `kind`. None stands for an absent value.

    An element is judged at its own size, down to the rounding of `scale`, which is by default the largest expected
    element. One that is further off matches only within `bound`, and is unjudged if that takes more than the ceiling.
    """
    if fault := _misfit(found, expected):
        return Check(stage, np.inf, TOLERANCES[kind].limit, MISMATCH, fault)
    b = _array(expected)
    judged = _judged(stage, _array(found).reshape(b.shape), b, kind, bound, scale)
    return replace(judged, count=int(np.sum(~pd.isna(b))))


def _array(value: object) -> Array:
    """NumPy is slow to find out that a pandas object is no array of its own."""
    return value.to_numpy() if isinstance(value, pd.Series | pd.DataFrame) else np.asarray(value)


def _judged(stage: str, a: Array, b: Array, kind: str, bound: Bound, scale: Array | float | None) -> Check:
    tolerance = TOLERANCES[kind]
    if kind == "exact" or a.dtype.kind not in _NUMERIC or b.dtype.kind not in _NUMERIC:
        return _check_exactly(stage, a, b)
    if not b.size:
        return Check(stage, 0.0, tolerance.limit, MATCH)

    a, b = a.astype(float), b.astype(float)
    own = np.where(np.isfinite(b), np.abs(b), 0.0)
    sizes = own.max() if scale is None else np.nan_to_num(scale, nan=0.0, posinf=0.0)
    gaps = _gaps(a, b)
    plain = np.maximum(tolerance.limit * own, tolerance.floor * sizes)
    widened = plain + np.nan_to_num(bound.size, nan=np.inf, posinf=np.inf)
    allowed = np.minimum(widened, CEILING * np.maximum(own, CEILING_FLOOR * sizes))
    unit = max(own.max(), np.max(sizes)) or 1.0

    def verdict_at(marked: Array, verdict: str, note: str) -> Check:
        at = np.argmax(np.where(marked, gaps, -1.0))
        return Check(stage, float(gaps.flat[at] / unit), float(allowed.flat[at] / unit), verdict, note)

    if (wrong := np.isinf(gaps) | (gaps > widened)).any():
        return verdict_at(wrong, MISMATCH, _difference(a, b, wrong, np.argmax(np.where(wrong, gaps, -1.0))))
    if (undecided := gaps > allowed).any():
        return verdict_at(undecided, UNJUDGED, bound.why)
    if not gaps.any():
        return Check(stage, 0.0, tolerance.limit, MATCH)
    return verdict_at(gaps > 0, MATCH, bound.why if (gaps > plain).any() else "")


def check_statistic(stage: str, value: float) -> Check:
    """A measure of difference that has its own row in the table of tolerances."""
    limit = TOLERANCES[stage].limit
    verdict = MATCH if value <= limit else MISMATCH
    return Check(stage, float(np.nan_to_num(value, nan=np.inf)), limit, verdict, count=1)


def undecided(stage: str, why: str) -> Check:
    """A stage for which there is nothing independent to compare with."""
    return Check(stage, np.inf, 0.0, UNJUDGED, why)


def distance(found: object, expected: object) -> float:
    """The largest difference as a share of the largest expected element; infinite if the two do not line up."""
    if _misfit(found, expected):
        return np.inf
    b = np.asarray(_array(expected), dtype=float)
    largest = np.abs(b[np.isfinite(b)]).max(initial=0.0) or 1.0
    return float(_gaps(np.asarray(_array(found), dtype=float).reshape(b.shape), b).max(initial=0.0) / largest)


def is_like(found: object, expected: object) -> bool:
    """Whether `found` holds finite numbers in the shape of `expected`, so that it is safe to compute with."""
    array = np.asarray(found)
    return array.dtype.kind in _NUMERIC and array.shape == np.shape(np.asarray(expected)) and np.isfinite(array).all()


def _misfit(found: object, expected: object) -> str:
    """Why two values cannot be compared element by element; empty if they can."""
    if found is None or expected is None:
        return "" if found is expected else "it is missing" if found is None else "there should be none"
    a, b = _array(found), _array(expected)
    if a.shape != b.shape and not a.size == b.size == 1:
        return f"its shape is {a.shape}, and should be {b.shape}"
    if isinstance(found, pd.Series | pd.DataFrame) and isinstance(expected, pd.Series | pd.DataFrame):
        for ours, theirs in zip(found.axes, expected.axes):
            if ours.dtype == theirs.dtype and ours.equals(theirs):
                continue
            if (names := _check_exactly("", ours.to_numpy(object), theirs.to_numpy(object))).verdict != MATCH:
                return f"among its names, {names.note}"
    return ""


def _gaps(a: Array, b: Array) -> Array:
    """Absolute differences. A missing or infinite value is infinitely far from anything but its like."""
    with np.errstate(all="ignore"):
        gaps = np.abs(a - b)
    return np.where((a == b) | (np.isnan(a) & np.isnan(b)), 0.0, np.where(np.isnan(gaps), np.inf, gaps))


def _check_exactly(stage: str, a: Array, b: Array) -> Check:
    def differ(x: object, y: object) -> bool:
        missing = pd.isna(x), pd.isna(y)
        return not all(missing) if any(missing) else bool(x != y)

    wrong = np.array([differ(x, y) for x, y in zip(a.ravel().tolist(), b.ravel().tolist())], dtype=bool)
    if not wrong.any():
        return Check(stage, 0.0, 0.0, MATCH)
    return Check(stage, np.inf, 0.0, MISMATCH, _difference(a, b, wrong, wrong.argmax()))


def _difference(a: Array, b: Array, wrong: Array, at: int | np.intp) -> str:
    """The element at the flat position `at`, counted from 1 as in R, with both its values."""
    found, expected = (f"{x:.10g}" if isinstance(x, float) else repr(x) for x in (a.item(at), b.item(at)))
    if b.size == 1:
        return f"it is {found}, and should be {expected}"
    place = ", ".join(str(index + 1) for index in np.unravel_index(at, b.shape))
    return f"[{place}] is {found}, and should be {expected}; {wrong.sum():,} of {b.size:,} differ"
