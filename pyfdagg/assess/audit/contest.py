"""Every model of an audit on one split, and the running of many splits."""

import functools
import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self, TypeVar

from ..._workers import cluster, shared_out
from ...data.follow_up import class_weights, reweighted
from ...fda.markers.choice import with_choices
from ...fda.markers.settings import Methods
from ..split import SINGLE, Outcome, Split, run_split
from .audited import Audited
from .models import OfEstimator, OfTables, Outside, predicted_by

T = TypeVar("T")


@dataclass(frozen=True)
class Contest:
    audited: Audited
    entrants: dict[str, str | Outside]
    pace: Methods
    n_resamples: int

    @property
    def uses_components(self) -> bool:
        """Whether any model depends on `pace`."""
        return any(
            own.takes_scores if isinstance(own, OfEstimator) else not isinstance(own, OfTables)
            for own in self.entrants.values()
        )

    def among(self, names: Iterable[str]) -> Self:
        return replace(self, entrants={name: self.entrants[name] for name in names})

    def on(self, split: Split) -> Outcome:
        """The predictions for the test subjects, in the order of the entrants."""
        cohort, ours = self.audited.cohort, [own for own in self.entrants.values() if isinstance(own, str)]
        pace, shared = self.components_for(split), Outcome()
        found: dict[tuple[str, str], Any] = {}
        if ours:
            kinds = list(dict.fromkeys(ours))
            shared = run_split(
                cohort, split.truth, split.train, split.test, kinds, self.n_resamples, split.seed, pace, monotone=True
            )
        for name, model in self.entrants.items():
            if isinstance(model, str):
                found |= {(name, how): own for (kind, how), own in shared.probabilities.items() if kind == model}
            else:
                found[name, SINGLE] = predicted_by(name, model, self.audited, split, pace)
        return Outcome({method: as_risks(own, split) for method, own in found.items()}, shared.marker_facts)

    def components_for(self, split: Split) -> Methods:
        return with_choices(self.pace, self.audited.cohort[split.train]) if self.uses_components else self.pace


def as_risks(predicted: Any, split: Split) -> Any:
    """A model sees only the subjects whose outcome is known, who stand for more, by their weights."""
    if (split.weights == 1).all():
        return predicted
    return reweighted(predicted, class_weights(split.truth[split.train], split.weights[split.train]))


class Runner:
    """Work on splits in parallel, which reports its progress and keeps its failures."""

    def __init__(
        self, total: int, n_jobs: int | None, scheduler: str | None, progress: Callable[[int, int], None]
    ) -> None:
        self._n_jobs, self._scheduler = n_jobs, scheduler
        self._total, self._progress, self._done = total, progress, itertools.count()
        self.failures: list[str] = []
        progress(next(self._done), total)

    def run(self, work: Callable[[Split], T], splits: Sequence[Split]) -> list[tuple[T, Split]]:
        """The result for each split that could be fitted, with that split."""
        found = []
        with cluster(self._scheduler):
            for result, split in zip(shared_out(functools.partial(_attempt, work), splits, self._n_jobs), splits):
                self._progress(next(self._done), self._total)
                if isinstance(result, str):
                    self.failures.append(result)
                else:
                    found.append((result, split))
        return found


def _attempt(work: Callable[[Split], Any], split: Split) -> Any:
    try:
        return work(split)
    except ValueError as error:
        return str(error)
