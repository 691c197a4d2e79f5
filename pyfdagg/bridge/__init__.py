"""The R originals, through rpy2 in a worker process, with the interfaces of their native twins.

``from pyfdagg.bridge import PACE`` in place of ``from pyfdagg import PACE`` makes fdapace do the work.
"""

from .classifiers import BaggedFPCClassifier, FPCClassifier, classify
from .glm import bayesglm
from .pace import PACE
from .session import RSession, call, default_session

__all__ = [
    "PACE",
    "BaggedFPCClassifier",
    "FPCClassifier",
    "RSession",
    "bayesglm",
    "call",
    "classify",
    "default_session",
]
