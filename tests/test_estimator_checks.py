"""scikit-learn's own checks. They pass plain matrices, which the estimators read as curves on the times 0, 1, 2, ..."""

import numpy as np
import pytest
from sklearn.utils.estimator_checks import check_estimator

from pyfdagg import (
    PACE,
    BaggedFPCClassifier,
    BayesGLMClassifier,
    FPCClassifier,
    FPCClusterer,
    FPCRegressor,
    LikelihoodClassifier,
    MixedFPCA,
)

# Many checks have two columns, and a covariance cannot be smoothed from one pair of times. It is given instead.
TIMES = np.arange(100.0)
GIVEN = {"covariance": (TIMES, np.exp(-np.abs(TIMES[:, None] - TIMES))), "sigma2": 0.1}


@pytest.mark.parametrize(
    "estimator",
    [
        BayesGLMClassifier(),
        PACE(**GIVEN),
        MixedFPCA(),
        FPCClassifier(pace=PACE(**GIVEN)),
        BaggedFPCClassifier(n_estimators=8, pace=PACE(**GIVEN)),
        FPCRegressor(PACE(n_components=1, **GIVEN)),
        FPCClusterer(2, pace=PACE(max_components=2, **GIVEN)),
        LikelihoodClassifier(n_sweeps=15, stack=False),
    ],
    ids=lambda estimator: type(estimator).__name__,
)
def test_checks(estimator):
    results = check_estimator(estimator, on_fail=None, on_skip=None)
    failed = {r["check_name"]: str(r["exception"])[:150] for r in results if r["status"] == "failed"}
    assert len(results) > 30 and not failed, failed
