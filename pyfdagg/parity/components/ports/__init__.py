"""fdapace's functions beyond FPCA. Each is a component whose kind is the name of its native twin."""

from .of_fits import DerivativesPort, FittedCurvesPort, PredictCurvesPort, ReconstructPort, SelectComponentsPort
from .of_functions import (
    ConcurrentRegressionPort,
    ConvertSupportPort,
    CovarianceSurfacePort,
    CrossCorrelationPort,
    CrossCovariancePort,
    MeanCurvePort,
    MeanIntervalPort,
    ScalarCrossCovariancePort,
    SmoothCurvePort,
    SmoothSurfacePort,
)
from .of_regressors import CurveRegressorPort, RegressorPort
from .unit import Port

__all__ = [
    "ConcurrentRegressionPort",
    "ConvertSupportPort",
    "CovarianceSurfacePort",
    "CrossCorrelationPort",
    "CrossCovariancePort",
    "CurveRegressorPort",
    "DerivativesPort",
    "FittedCurvesPort",
    "MeanCurvePort",
    "MeanIntervalPort",
    "Port",
    "PredictCurvesPort",
    "ReconstructPort",
    "RegressorPort",
    "ScalarCrossCovariancePort",
    "SelectComponentsPort",
    "SmoothCurvePort",
    "SmoothSurfacePort",
]
