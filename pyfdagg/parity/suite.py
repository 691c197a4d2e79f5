"""Running the shipped comparisons, and refreshing their recordings."""

from collections.abc import Callable, Iterable
from pathlib import Path

from ..bridge.doctor import PACKAGES
from ..errors import RUnavailableError
from .cases import INDEX, Case, store_cases, stored_cases
from .catalogue import catalogue
from .reference import SHIPPED, Reference
from .verdicts import MISMATCH, NOT_RUN, Comparison

Progress = Callable[[list[Case]], Iterable[Case]]


def run_suite(source: str = "auto", progress: Progress = iter) -> list[Comparison]:
    reference = Reference(source)
    return [case.compare(reference) for case in progress(stored_cases())]


def passed(results: list[Comparison]) -> bool:
    """Only a mismatch fails, and a run that compared nothing."""
    verdicts = {result.verdict for result in results}
    return MISMATCH not in verdicts and bool(verdicts - {NOT_RUN})


def refresh(folder: Path = SHIPPED, progress: Progress = iter) -> list[Comparison]:
    """Rebuild the cases and record live R's answers. Recordings that no case uses any more are removed."""
    reference = Reference("live", folder, record=True)
    if missing := [name for name in PACKAGES if name not in reference.session.versions(PACKAGES)]:
        raise RUnavailableError(f"Recording needs the R packages {', '.join(missing)}; see `pyfdagg doctor`.")
    folder.mkdir(parents=True, exist_ok=True)
    earlier = set()
    if (folder / INDEX).exists():  # only what the former cases used is ours to remove
        former = Reference("recorded", folder)
        for case in stored_cases(folder):
            case.compare(former)
        earlier = former.used
    store_cases(catalogue(), folder)
    results = [case.compare(reference) for case in progress(stored_cases(folder))]
    for path in earlier - reference.used:
        path.unlink(missing_ok=True)
    return results
