"""Fits saved in R, each against a native refit. R is not needed."""

import contextlib
import sys
from collections.abc import Iterator

import numpy as np

from .._files import PathLike
from ..errors import FileFormatError, SizeLimitError
from ..io.formats import rds
from ..io.formats.source import read_bytes
from ..rlang.formula.releases import ERAS, Release
from ..rlang.formula.terms import MOST_TERMS
from ..rlang.values.value import Kind, RValue
from .cases import all_components
from .component import Component, GivenData, SavedFit
from .reference import Reference
from .trial import Trial
from .verdicts import MISMATCH, Comparison

_FRAMES_FOR_A_TERM = 2


def compare_saved(
    path: PathLike, seed: int | None = None, data: GivenData | None = None, source: str = "auto"
) -> list[Comparison]:
    """A comparison for each object in an .rds or .RData file that belongs to a component.

    `data` serves the fits that hold none of their own or, if every fit does, all of them. With the `source`
    "recorded", R is never started.
    """
    content = read_bytes(path)
    with _room_to_recurse():
        objects = rds.read_objects(content, path)
        return _compare_objects(objects, rds.written_by(content), path, seed, data, source)


@contextlib.contextmanager
def _room_to_recurse() -> Iterator[None]:
    """R stores a formula of a thousand terms as calls nested a thousand deep."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(before + _FRAMES_FOR_A_TERM * MOST_TERMS)
    try:
        yield
    finally:
        sys.setrecursionlimit(before)


def _compare_objects(
    objects: dict[str, RValue], release: Release, path: PathLike, seed: int | None, data: GivenData | None, source: str
) -> list[Comparison]:
    fits = {name: (value, unit) for name, value in objects.items() if (unit := _component_of(value))}
    if not fits:
        classes = [unit.saved_class for unit in all_components().values() if unit.saved_class]
        raise FileFormatError(f"{path} holds no {' or '.join(classes)} object.")
    bare = {name for name, (value, unit) in fits.items() if value.entries().get(unit.data_entry or "") is None}
    results = []
    for name, (value, unit) in fits.items():
        saved = SavedFit(value, seed, data if name in bare or not bare else None, release)
        results.append(compare_fit(f"{name or path} ({unit.saved_class})", saved, Reference(source)))
    return results


def _component_of(value: RValue) -> type[Component] | None:
    classes = value.labels("class") if value.kind == Kind.LIST else []
    return next((unit for unit in all_components().values() if unit.saved_class in classes), None)


def compare_fit(name: str, saved: SavedFit, reference: Reference) -> Comparison:
    """An object that is not what its class promises is a mismatch."""
    if (unit := _component_of(saved.value)) is None:
        raise ValueError(f"{name} is of no class that pyfdagg compares.")

    def under(release: Release) -> Comparison:
        return Trial(name, unit.kind, reference).run(lambda trial: _refitted(trial, unit, saved), release)

    result = under(saved.release)
    if result.verdict != MISMATCH or not unit.has_formula:
        return result
    # A workspace is often saved again by a newer R than the one that made its fits.
    as_older = (under(release) for release in ERAS if release < saved.release)
    return next((other for other in as_older if other.verdict != MISMATCH), result)


def _refitted(trial: Trial, unit: type[Component], saved: SavedFit) -> Comparison:
    trial.result.source = "saved in R (versions not stored)"
    try:
        with np.errstate(all="ignore"):  # any entry may hold anything
            return unit.compare_saved(trial, saved)
    except (FileFormatError, SizeLimitError):
        raise
    except KeyError as error:
        return trial.result.end(MISMATCH, f"The object lacks its entry {error}.")
    except (ValueError, TypeError, AttributeError, IndexError, ArithmeticError) as error:
        return trial.result.end(MISMATCH, f"The object cannot be refitted from what it holds: {error}")
