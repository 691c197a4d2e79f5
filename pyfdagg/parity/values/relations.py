"""Simple relations that explain a difference: a factor, a sign, a transpose, another order, an index from 1."""

import math
from collections.abc import Callable, Collection, Iterator

import numpy as np

from ..._numeric import Array

_CLOSE = 1e-7  # a relation must hold to this share of each element
_MOST_LOST = 10  # degrees of freedom: the k in n - k
_TELLING_DECIMALS, _MOST_DECIMALS = 2, 8  # a single number may have fewer by nature
_FACTORS = {2.0: "2", 10.0: "10", 100.0: "100", 1000.0: "1000", math.sqrt(2): "sqrt(2)"}
_FACTORS |= {math.log(2): "log(2)", math.log(10): "log(10)", math.pi / 180: "pi/180"}
_FACTORS |= {1.4826: "1.4826, the constant of mad()"}
_FUNCTIONS: dict[str, Callable[[Array], Array]] = {
    "1 minus {theirs}'s": lambda x: 1 - x,
    "the square of {theirs}'s": np.square,
    "the square root of {theirs}'s": np.sqrt,
    "1 over {theirs}'s": lambda x: 1 / x,
    "the logarithm of {theirs}'s": np.log,
    "the exponential of {theirs}'s": np.exp,
}


def rearrangement(ours: Array, theirs: Array) -> str:
    """For arrays of any sort of element. Empty if they are not the same elements."""
    if ours.shape == theirs.shape and _same(ours, theirs):  # they differ by less than this can see
        return ""
    if ours.ndim == 2 and ours.shape == theirs.shape[::-1] and _same(ours.T, theirs):
        return "{ours}'s is the transpose of {theirs}'s."
    if ours.shape != theirs.shape:
        return ""
    for axis, what in enumerate(["elements"] if ours.ndim == 1 else ["rows", "columns"]):
        if _same(np.flip(ours, axis), theirs):
            return f"The {what} are the same, in reverse order."
        if _same(_sorted(ours, axis), _sorted(theirs, axis)):
            return f"The {what} are the same, in another order."
    if ours.ndim > 1 and (_same(ours.ravel(), theirs.T.ravel()) or _same(ours.T.ravel(), theirs.ravel())):
        return 'One was filled by rows and the other by columns: NumPy\'s order is "C", and R\'s is "F".'
    return ""


def arithmetic(ours: Array, theirs: Array, wrong: Array, sizes: Collection[int]) -> str:
    """A formula that takes their `wrong` elements to ours. `sizes` are those of the inputs, as candidates for n."""
    a, b = ours[wrong], theirs[wrong]
    if not (np.isfinite(a).all() and np.isfinite(b).all()):
        return ""
    lead = "{ours}'s" if wrong.all() else "Where they differ, {ours}'s"
    if _same(a, -b):
        whole_columns = (wrong | (np.abs(theirs) <= _CLOSE * np.abs(b).max())).all(axis=0)[wrong.any(axis=0)].all()
        advice = " If a sign is arbitrary, state Rules(up_to_sign=True)." if whole_columns and ours.size > 1 else ""
        return f"{lead} has the opposite sign.{advice}"
    if np.iscomplexobj(a) or np.iscomplexobj(b):
        return f"{lead} is the complex conjugate of {{theirs}}'s." if _same(a, np.conj(b)) else ""
    if (a == np.round(a)).all() and (a >= 0).all() and np.array_equal(a + 1, b):
        hint = " An index counts from 0 in Python, and from 1 in R." if np.array_equal(ours + 1, theirs) else ""
        return f"{lead} is {{theirs}}'s minus 1.{hint}"
    with np.errstate(all="ignore"):
        return next((f"{lead} is {relation}." for relation in _formulas(a, b, sizes)), "")


def _formulas(a: Array, b: Array, sizes: Collection[int]) -> Iterator[str]:
    """Any one number is some multiple of another, so for a single pair only a factor with a name counts."""
    largest, several = np.abs(b).argmax(), len(np.unique(b)) > 1
    ratio = a[largest] / b[largest]
    if np.isfinite(ratio) and ratio and _same(a, ratio * b) and abs(ratio - 1) > 10 * _CLOSE:
        name = next((name for value, name in _named_factors(sizes) if math.isclose(value, ratio, rel_tol=_CLOSE)), "")
        if name or several:
            yield f"{{theirs}}'s times {name or format(ratio, '.7g')}"
    for relation, function in _FUNCTIONS.items():
        if _same(a, function(b)) and (several or (a != np.round(a)).all()):
            yield relation
    shift = a[largest] - b[largest]
    if several and np.allclose(a - b, shift, rtol=_CLOSE, atol=0):
        yield f"{{theirs}}'s {'plus' if shift > 0 else 'minus'} {abs(shift):.7g}"
    for decimals in range(0 if several else _TELLING_DECIMALS, _MOST_DECIMALS + 1):
        if _has_decimals(a, decimals) and np.array_equal(a, np.round(b, decimals)):
            yield f"{{theirs}}'s rounded to {decimals} decimals"
        if _has_decimals(b, decimals) and np.array_equal(b, np.round(a, decimals)):
            yield f"unrounded, and {{theirs}}'s is rounded to {decimals} decimals"
    if np.array_equal(a.astype(np.float32), a) and np.allclose(a, b, rtol=1e-5, atol=0) and (a != np.round(a)).any():
        yield "in single precision (float32)"


def _has_decimals(values: Array, decimals: int) -> bool:
    """Whether the last of them is in use."""
    return not np.array_equal(values, np.round(values, decimals - 1))


def _named_factors(sizes: Collection[int]) -> Iterator[tuple[float, str]]:
    """The likeliest first."""
    ratios = [(n / (n - 1), "n/(n-1)", "(n-1)/n", n) for n in sizes if n > 2]
    fixed = list(_FACTORS.items())
    fixed += [(1 / value, f"1/{name}" if "/" not in name else "180/pi") for value, name in _FACTORS.items()]
    later = [(float(n), "n", "1/n", n) for n in sizes if n > 1]
    later += [
        (n / (n - k), f"n/(n-{k})", f"(n-{k})/n", n) for k in range(2, _MOST_LOST + 1) for n in sizes if n > 2 * k
    ]
    yield from _with_roots(ratios)
    yield from fixed
    yield from _with_roots(later)


def _with_roots(ratios: list[tuple[float, str, str, int]]) -> Iterator[tuple[float, str]]:
    for value, name, inverse, n in ratios:
        for factor, spelled in ((value, name), (1 / value, inverse)):
            yield factor, f"{spelled}, with n = {n}"
            yield math.sqrt(factor), f"sqrt({spelled}), with n = {n}"


def _same(a: Array, b: Array) -> bool:
    if a.dtype == object or b.dtype == object:
        return np.array_equal(a.astype(str), b.astype(str))
    rounding = _CLOSE**2 * np.abs(b[np.isfinite(b)]).max(initial=0.0)
    return np.allclose(a, b, rtol=_CLOSE, atol=rounding, equal_nan=True)


def _sorted(array: Array, axis: int) -> Array:
    """Its rows, or its columns, in a fixed order that rounding does not disturb."""
    lines = np.moveaxis(array, axis, 0).reshape(array.shape[axis], -1)
    with np.errstate(over="ignore"):
        keys = lines.astype(str) if array.dtype == object else lines.real.astype(np.float32)
    return lines[np.lexsort(keys.T[::-1])]
