"""The fitted state of PACE, whose docstring describes the public fields."""

from dataclasses import dataclass

from ..._numeric import Array
from ..components.state import ComponentsState
from .model import Model


@dataclass(frozen=True, kw_only=True, eq=False)
class PACEState(ComponentsState):
    model: Model
    regressed_eigenvalues_: Array | None
    data_type_: str | None
    rho_: float | None
    bw_mean_: float | None
    bw_cov_: float | None
    checksum: int | None = None  # of the training curves; without it, they are known only by their number
