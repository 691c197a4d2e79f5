"""Fits saved in R, each against a native refit. R is not needed."""

import contextlib
import dataclasses
import sys
from collections.abc import Iterator

import numpy as np

from .._files import PathLike
from ..errors import FileFormatError, SizeLimitError
from ..io.formats import rds
from ..io.formats.source import read_bytes
from ..rlang.formula.releases import ERAS, Release, following
from ..rlang.formula.terms import MOST_TERMS
from ..rlang.values.value import Kind, RValue
from .cases import all_components
from .component import Component, GivenData, SavedFit
from .reference import Reference
from .trial import Trial
from .verdicts import KNOWN, MATCH, MISMATCH, Comparison
from .workspace import Search

_FRAMES_FOR_A_TERM = 2


def compare_saved(
    path: PathLike,
    seed: int | None = None,
    data: GivenData | None = None,
    source: str = "auto",
    passed_over: list[str] | None = None,
) -> list[Comparison]:
    """A comparison for each object in an .rds or .RData file, at any depth, that belongs to a component.

    `data` serves the fits that hold none of their own or, if every fit does, all of them. With the `source`
    "recorded", R is never started. The paths of the other objects are added to `passed_over`.
    """
    content = read_bytes(path)
    with room_to_recurse():
        objects = {name or str(path): value for name, value in rds.read_objects(content, path).items()}
        search = Search(lambda value: _component_of(value) is not None).through(objects)
        if passed_over is not None:
            passed_over += search.passed_over
        return _compare_objects(search.found, rds.written_by(content), path, seed, data, source)


@contextlib.contextmanager
def room_to_recurse() -> Iterator[None]:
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
        results.append(compare_fit(f"{name} ({unit.saved_class})", saved, Reference(source)))
    return results


def _component_of(value: RValue) -> type[Component] | None:
    classes = value.labels("class") if value.kind == Kind.LIST else []
    return next((unit for unit in all_components().values() if unit.saved_class in classes), None)


def compare_fit(name: str, saved: SavedFit, reference: Reference) -> Comparison:
    """An object that is not what its class promises is a mismatch."""
    if (unit := _component_of(saved.value)) is None:
        raise ValueError(f"{name} is of no class that pyfdagg compares.")

    def under(release: Release) -> Comparison:
        return Trial(name, unit.kind, reference).run(lambda trial: judge_fit(trial, saved), release)

    with following(saved.release) as emulation:
        result = under(saved.release)
    if result.verdict == MISMATCH and unit.has_formula and emulation.matters:
        # A workspace is often saved again by a newer R than the one that made its fits.
        as_older = (under(release) for release in ERAS if release < saved.release)
        result = next((other for other in as_older if other.verdict != MISMATCH), result)
    if result.verdict == MISMATCH and saved.data is not None:
        result.reason = f"{_whose_fault(result, unit, saved, saved.data.name, reference)} {result.reason}".strip()
    return result


def _whose_fault(result: Comparison, unit: type[Component], saved: SavedFit, table: str, reference: Reference) -> str:
    """Data from a file of their own may be other than those of the fit."""
    if saved.value.entries().get(unit.data_entry or "") is not None:
        own = compare_fit(result.name, dataclasses.replace(saved, data=None), reference)
        if own.verdict in (MATCH, KNOWN):
            return f"{table} is not the table that was fitted: the fit is right for the data that it holds."
        return "The fit does not follow from the data that it holds either." if own.verdict == MISMATCH else ""
    if any(one.verdict == MISMATCH and one.stage in unit.data_stages for one in result.checks):
        return f"{table} is not the table that was fitted: it has other subjects, times or responses."
    return f"Either {table} is not the table that was fitted, or the fit is wrong. Check its columns and rows first."


def judge_fit(trial: Trial, saved: SavedFit) -> Comparison:
    """Within a trial that is under way."""
    unit = _component_of(saved.value)
    assert unit is not None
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
