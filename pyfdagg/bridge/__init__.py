"""R in a worker process: any function of R's, and the originals behind the interfaces of their native twins.

``from pyfdagg.bridge import PACE`` in place of ``from pyfdagg import PACE`` makes fdapace do the work.
"""

from ..rvalues.origins import RCode
from .classifiers import BaggedFPCClassifier, FPCClassifier, classify
from .code import RFile
from .glm import bayesglm
from .pace import PACE
from .session import RSession, call, default_session, evaluate
from .values import attributes, integers

__all__ = [
    "PACE",
    "BaggedFPCClassifier",
    "FPCClassifier",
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
