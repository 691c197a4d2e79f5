"""How the paper's classifiers predict. They need no scikit-learn for it, so `pyfdagg predict` starts sooner."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from ..._numeric import Array, require_count, single_threaded_blas
from ...fda.markers.panel import Panel
from ...fda.markers.ranges import RangeChecked
from .aggregation import Aggregator
from .joint import JointMember
from .member import Member

T = TypeVar("T")


class _Predictor(RangeChecked):
    _out_of_range: str | list[str]  # a list has an entry for each marker

    def _new_panel(self, X: Any) -> Panel:
        cohort = self._cohort(X, fitting=False)
        panel = Panel.of(cohort, self._roster)
        self._check_ranges(cohort, panel, self._out_of_range)
        return panel


class SinglePredictor(_Predictor):
    _member: Member | JointMember

    def predict_proba(self, X: Any) -> Array:
        """(n, C) probabilities, in the order of `classes_`."""
        panel = self._new_panel(X)
        return self._member.probabilities(panel)


class BaggedPredictor(_Predictor):
    n_jobs: int | None
    _members: list[Member | JointMember]
    _aggregator: Aggregator

    def predict_proba(self, X: Any) -> Array:
        """(n, C) probabilities, or shares of votes, in the order of `classes_`."""
        panel = self._new_panel(X)
        with single_threaded_blas():
            return self._aggregator.combine(_in_order(lambda m: m.probabilities(panel), self._members, self.n_jobs))


def _in_order(work: Callable[[Any], T], items: Iterable[Any], n_jobs: int | None) -> Iterator[T]:
    """Map over threads, for work that is too short to be worth copying a model to another process."""
    if (threads := _threads(n_jobs)) == 1:
        yield from map(work, items)
        return
    with ThreadPoolExecutor(threads) as pool:
        yield from pool.map(work, items)


def _threads(n_jobs: int | None) -> int:
    if n_jobs == 1:  # which spares the import
        return 1
    from joblib import effective_n_jobs

    return require_count("n_jobs", effective_n_jobs(n_jobs))
