"""Bayesian calibration: bayesglm of the labels on the mean probability."""

import numpy as np

from ..._numeric import Array
from ...glm.fit import LOGISTIC, class_probabilities, fit_bayesglm, modelled_classes, with_intercept
from ...glm.priors import Prior


def fit_calibration(probabilities: Array, codes: Array) -> Array:
    """Intercept and slope: (1, 2) for the second of two classes, else (C, 2), each class against the rest."""
    return np.array(
        [
            fit_bayesglm(with_intercept(probabilities[:, [c]]), codes == c, LOGISTIC, Prior()).coefficients
            for c in modelled_classes(probabilities.shape[1])
        ]
    )


def calibrate(probabilities: Array, coefficients: Array) -> Array:
    """(n, C) calibrated probabilities."""
    return class_probabilities(coefficients[:, 0] + coefficients[:, 1] * probabilities[:, -len(coefficients) :])
