"""What the fitted states of PACE and MixedFPCA share. The estimators' docstrings describe the public fields."""

from dataclasses import dataclass

from ..._numeric import Array
from ..._state import State
from ...data.screening.intake import CurveIntake


@dataclass(frozen=True, kw_only=True, eq=False)
class ComponentsState(State):
    intake: CurveIntake
    grid_: Array
    mean_: Array
    covariance_: Array
    fitted_covariance_: Array
    eigenvalues_: Array
    eigenfunctions_: Array
    cumulative_fve_: Array
    n_components_: int
    sigma2_: float
    sigma2_floored_: bool
    scores_: Array
    score_covariances_: Array | None
