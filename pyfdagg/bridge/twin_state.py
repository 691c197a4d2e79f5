"""The fitted state of an estimator whose work R does. R's results are plain attributes of the estimator."""

from dataclasses import dataclass, field
from typing import Any

from .._state import State
from ..data.screening.intake import Intake


@dataclass(frozen=True, kw_only=True, eq=False)
class TwinState(State):
    intake: Intake
    in_r: Any  # R's fit, serialised; or the training data, where R keeps no model
    checksum: int | None = None  # of PACE's training curves
    exact: bool = False  # whether a classifier's fdapace had exact interpolation
    is_joint: bool = False  # whether R was given a cohort
    packages: list[str] = field(default_factory=list)  # that its predictions need
    seed: int | None = None
