"""R in a worker process: any function of R's, and the originals behind the interfaces of their native twins.

``from pyfdagg.bridge import PACE`` in place of ``from pyfdagg import PACE`` makes fdapace do the work.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..rlang.values.origins import RCode
from .classifiers import BaggedFPCClassifier, FPCClassifier, classify
from .clusterer import FPCClusterer
from .code import RFile
from .functions import FUNCTIONS as _FUNCTIONS
from .glm import bayesglm
from .pace import PACE
from .regressors import FPCCurveRegressor, FPCRegressor
from .session import RSession, call, default_session, evaluate
from .values import attributes, integers

__all__ = [
    "PACE",
    "BaggedFPCClassifier",
    "FPCClassifier",
    "FPCClusterer",
    "FPCCurveRegressor",
    "FPCRegressor",
    "RCode",
    "RFile",
    "RSession",
    "attributes",
    "bayesglm",
    "call",
    "classify",
    "default_session",
    "evaluate",
    "integers",
]
__all__ += sorted(_FUNCTIONS)
globals().update(_FUNCTIONS)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...
