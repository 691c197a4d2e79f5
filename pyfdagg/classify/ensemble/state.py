"""The fitted states of the paper's classifiers, and how they predict. The estimators describe the public fields."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, TypeVar

from ..._numeric import Array, require_count, single_threaded_blas
from ..._progress import counted
from ..._state import ClassifierState, Parameters
from ...fda.markers.panel import Panel
from ...io.layouts.file_layout import FileLayout
from .aggregation import Aggregator
from .joint import JointMember
from .member import Member

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True, eq=False)
class ScoresState(ClassifierState):
    policies: list[str]  # each marker's `out_of_range`
    classifier_params_: dict[str, Any]

    def new_panel(self, X: Any, file: FileLayout) -> Panel:
        cohort = self.new_cohort(X, file)
        panel = Panel.of(cohort, self.intake.roster)
        self.check_ranges(cohort, panel.samples, self.policies)
        return panel


@dataclass(frozen=True, kw_only=True, eq=False)
class SingleState(ScoresState):
    member: Member | JointMember
    pace_: Any  # estimators, which play no part in predictions

    def probabilities(self, X: Any, parameters: Parameters, file: FileLayout) -> Array:
        return self.member.probabilities(self.new_panel(X, file))


@dataclass(frozen=True, kw_only=True, eq=False)
class BaggedState(ScoresState):
    members: list[Member | JointMember]
    aggregator: Aggregator
    resamples_: Array
    n_components_: Array
    oob_errors_: Array
    oob_probabilities_: Array
    oob_error_: float
    calibration_coef_: Array | None
    resample_counts_: dict[str, int]

    def probabilities(self, X: Any, parameters: Parameters, file: FileLayout) -> Array:
        panel = self.new_panel(X, file)
        each = _in_order(lambda member: member.probabilities(panel), self.members, parameters.get("n_jobs"))
        with single_threaded_blas():
            return self.aggregator.combine(counted(each, len(self.members)))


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
