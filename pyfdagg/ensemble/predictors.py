"""How the paper's classifiers predict. They need no scikit-learn for it, so `pyfdagg predict` starts sooner."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

from .._numeric import Array, require_count, single_threaded_blas
from ..pace.sample import Sample, check_range
from ..screening.screened import Screened
from .aggregation import Aggregator
from .member import Member

T = TypeVar("T")


class _Predictor(Screened):
    time_range_: Array
    _out_of_range: str

    def _new_sample(self, X: Any) -> Sample:
        curves = self._curves(X, fitting=False)
        sample = Sample.of(curves)
        check_range(curves, sample, self.time_range_, self._out_of_range)
        return sample


class SinglePredictor(_Predictor):
    _member: Member

    def predict_proba(self, X: Any) -> Array:
        """(n, C) probabilities, in the order of `classes_`."""
        sample = self._new_sample(X)
        return self._member.probabilities(sample)


class BaggedPredictor(_Predictor):
    n_jobs: int | None
    _members: list[Member]
    _aggregator: Aggregator

    def predict_proba(self, X: Any) -> Array:
        """(n, C) probabilities, or shares of votes, in the order of `classes_`."""
        sample = self._new_sample(X)
        with single_threaded_blas():
            return self._aggregator.combine(_in_order(lambda m: m.probabilities(sample), self._members, self.n_jobs))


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
