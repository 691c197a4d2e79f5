"""What all numerical code shares: the array type, the kernel decorator and the BLAS thread limit."""

import functools
import numbers
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, Generic, TypeVar

import numba
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
T = TypeVar("T")
EPS = float(np.finfo(float).eps)
EXACT_DOUBLES = 2**53  # every whole number up to this is a double


def kernel(function: Callable[..., Any] | None = None, inner: bool = False, **options: Any) -> Any:
    """Compile with numba, releasing the GIL and caching on disk.

    numba caches beside the source or, for a read-only install, in the user's cache folder. Where neither can be
    written, the kernel is compiled anew in each process. The cache is keyed on the kernel's own file, so a kernel
    calls only kernels of that file or of `numerics.kernels`.

    An `inner` kernel can be called only by other kernels. It needs no code to take Python's objects, and so compiles
    sooner. Each type of argument is compiled anew, and a literal number counts as a type of its own.
    Allocating an array compiles slowly too, so the kernels of a first fit are given theirs.
    """
    if function is None:
        return functools.partial(kernel, inner=inner, **options)
    options = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True, "no_cpython_wrapper": inner, **options}
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:
        return numba.njit(**options)(function)


# Lets loops vectorise while NaN and infinity keep their meaning.
FUSED = {"contract"}
REORDERED = {"contract", "reassoc"}


@functools.cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  (its BLAS must be loaded before the pools are listed)
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def single_threaded_blas() -> AbstractContextManager[Any]:
    """Small matrices gain nothing from BLAS threads, and their rounding would depend on the thread count."""
    return _thread_pools().limit(limits=1, user_api="blas")


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def require_count(name: str, value: Any, least: int = 1) -> int:
    """Return `value` as an int, or raise unless it is a whole number of at least `least`."""
    if not (is_number(value) and np.isfinite(value) and value == int(value) and value >= least):
        raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def require_positive(name: str, value: Any) -> float:
    """Return `value` as a float, or raise unless it is a finite number above zero."""
    if not (is_number(value) and np.isfinite(value) and value > 0):
        raise ValueError(f"{name} must be a positive number, not {value!r}.")
    return float(value)


def require_flag(name: str, value: Any) -> None:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} must be True or False, not {value!r}.")


def require_level(level: Any) -> None:
    if not (is_number(level) and 0 < level < 1):
        raise ValueError(f"level must be between 0 and 1, not {level!r}.")


def softmax(logits: Array) -> Array:
    """Normalise each row of log weights to probabilities."""
    weights = np.exp(logits - logits.max(axis=1, keepdims=True))
    return weights / weights.sum(axis=1, keepdims=True)


class lazy(Generic[T]):
    """`functools.cached_property` without the lock that, in Python 3.11, makes threads queue for all instances."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute, self.__doc__ = compute, compute.__doc__

    def __get__(self, instance: Any, owner: type | None = None) -> T:
        if instance is None:
            return self  # type: ignore[return-value]
        return vars(instance).setdefault(self._compute.__name__, self._compute(instance))
