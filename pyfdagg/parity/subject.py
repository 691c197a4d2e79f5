"""Running the very estimator that a user gave, and leaving it as it was."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")


@contextmanager
def borrowed(estimator: T, **parameters: object) -> Iterator[T]:
    """The estimator itself, with `parameters` set. Afterwards it has its own attributes again, fitted or not."""
    before = dict(vars(estimator))
    try:
        for name, value in parameters.items():
            setattr(estimator, name, value)
        yield estimator
    finally:
        vars(estimator).clear()
        vars(estimator).update(before)
