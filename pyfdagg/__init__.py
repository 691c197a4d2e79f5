"""Sparse functional PCA, bayesglm and their bagged classifier, each checked against its R original.

Names are imported on first use, so that the command line starts without NumPy or scikit-learn.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ._version import __version__

if TYPE_CHECKING:
    from .cohort import Cohort
    from .crosscov.correlation import cross_correlation
    from .crosscov.curves import cross_covariance
    from .crosscov.scalar import scalar_cross_covariance
    from .curves import Curves
    from .ensemble.estimators import BaggedFPCClassifier, FPCClassifier
    from .fitcheck.check import check_fit
    from .glm.estimator import BayesGLMClassifier
    from .glm.front import bayesglm
    from .io.cohort_reader import read_cohort
    from .io.models import load, save
    from .io.reader import read_curves
    from .likelihood.estimator import LikelihoodClassifier
    from .markers.transformer import CohortFPCA
    from .mixed.estimator import MixedFPCA
    from .pace.estimator import PACE
    from .regression.concurrent import concurrent_regression
    from .regression.estimators import FPCCurveRegressor, FPCRegressor
    from .rrandom import RRandom
    from .smoothers.estimates import covariance_surface, mean_curve
    from .smoothers.interval import mean_interval
    from .smoothers.local import smooth_curve, smooth_surface
    from .smoothers.support import convert_support
    from .study.audit import audit

_HOMES = {
    "Curves": "curves",
    "Cohort": "cohort",
    "CohortFPCA": "markers.transformer",
    "PACE": "pace.estimator",
    "MixedFPCA": "mixed.estimator",
    "check_fit": "fitcheck.check",
    "bayesglm": "glm.front",
    "BayesGLMClassifier": "glm.estimator",
    "FPCClassifier": "ensemble.estimators",
    "BaggedFPCClassifier": "ensemble.estimators",
    "LikelihoodClassifier": "likelihood.estimator",
    "smooth_curve": "smoothers.local",
    "smooth_surface": "smoothers.local",
    "convert_support": "smoothers.support",
    "mean_curve": "smoothers.estimates",
    "covariance_surface": "smoothers.estimates",
    "mean_interval": "smoothers.interval",
    "cross_covariance": "crosscov.curves",
    "scalar_cross_covariance": "crosscov.scalar",
    "cross_correlation": "crosscov.correlation",
    "FPCRegressor": "regression.estimators",
    "FPCCurveRegressor": "regression.estimators",
    "concurrent_regression": "regression.concurrent",
    "RRandom": "rrandom",
    "read_curves": "io.reader",
    "read_cohort": "io.cohort_reader",
    "save": "io.models",
    "load": "io.models",
    "audit": "study.audit",
}
_MODULES = ("bridge", "datasets", "errors", "plots", "testing")

__all__ = [
    "PACE",
    "BaggedFPCClassifier",
    "BayesGLMClassifier",
    "Cohort",
    "CohortFPCA",
    "Curves",
    "FPCClassifier",
    "FPCCurveRegressor",
    "FPCRegressor",
    "LikelihoodClassifier",
    "MixedFPCA",
    "RRandom",
    "__version__",
    "audit",
    "bayesglm",
    "check_fit",
    "concurrent_regression",
    "convert_support",
    "covariance_surface",
    "cross_correlation",
    "cross_covariance",
    "load",
    "mean_curve",
    "mean_interval",
    "read_cohort",
    "read_curves",
    "save",
    "scalar_cross_covariance",
    "smooth_curve",
    "smooth_surface",
]


def __getattr__(name: str) -> Any:
    if name in _MODULES:
        return import_module(f"{__name__}.{name}")
    if name in _HOMES:
        return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, *_MODULES])


def _blank(name: str, *arguments: Any) -> Any:
    """An object of the class with that stored name, for a pickle to fill. Pickles name this, so it must stay."""
    from ._stored import class_named

    cls = class_named(name)
    return cls.__new__(cls, *arguments)
