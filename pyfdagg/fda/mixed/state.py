"""The fitted state of MixedFPCA, whose docstring describes the public fields."""

from dataclasses import dataclass

from ..._numeric import Array
from ..components.state import ComponentsState
from .model import MixedModel


@dataclass(frozen=True, kw_only=True, eq=False)
class MixedState(ComponentsState):
    model: MixedModel
    n_basis_: int
    noise_variance_: Array
    log_likelihood_: float
