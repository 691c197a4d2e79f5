"""R in a worker process: any function of R's, and the originals behind the interfaces of their native twins.

``from pyfdagg.bridge import PACE`` in place of ``from pyfdagg import PACE`` makes fdapace do the work.
"""

from ..rlang.values.origins import RCode
from .classifiers import BaggedFPCClassifier, FPCClassifier, classify
from .code import RFile
from .functions import (
    concurrent_regression,
    convert_support,
    covariance_surface,
    cross_correlation,
    cross_covariance,
    mean_curve,
    mean_interval,
    scalar_cross_covariance,
    smooth_curve,
    smooth_surface,
)
from .glm import bayesglm
from .pace import PACE
from .regressors import FPCCurveRegressor, FPCRegressor
from .session import RSession, call, default_session, evaluate
from .values import attributes, integers

__all__ = [
    "PACE",
    "BaggedFPCClassifier",
    "FPCClassifier",
    "FPCCurveRegressor",
    "FPCRegressor",
    "RCode",
    "RFile",
    "RSession",
    "attributes",
    "bayesglm",
    "call",
    "classify",
    "concurrent_regression",
    "convert_support",
    "covariance_surface",
    "cross_correlation",
    "cross_covariance",
    "default_session",
    "evaluate",
    "integers",
    "mean_curve",
    "mean_interval",
    "scalar_cross_covariance",
    "smooth_curve",
    "smooth_surface",
]
