"""The fitted state of FPCClusterer, whose docstring describes the public fields."""

from dataclasses import dataclass

from ..._numeric import Array
from ..._state import State
from ...data.screening.intake import CurveIntake
from ..markers.settings import Method
from ..pace.estimator import PACE


@dataclass(frozen=True, kw_only=True, eq=False)
class ClusterState(State):
    intake: CurveIntake
    pace_: Method
    labels_: Array
    cluster_curves_: Array
    n_iter_: int
    weights_: Array | None = None
    means_: Array | None = None
    covariances_: Array | None = None
    log_likelihood_: float | None = None
    initial_labels_: Array | None = None
    cluster_pace_: list[PACE] | None = None
