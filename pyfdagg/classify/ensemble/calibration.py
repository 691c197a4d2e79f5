"""Bayesian calibration: bayesglm of the labels on the mean probability."""

import numpy as np

from ..._numeric import Array
from ...glm.fit import LOGISTIC, class_probabilities, fit_bayesglm, modelled_classes, with_intercept
from ...glm.priors import Prior

# Where the fitted slope is not positive, it is held at this. The members then did no better than chance on the
# training subjects, so the probabilities stay near the classes' shares; but they keep the members' order.
LEAST_SLOPE = 0.01


def fit_calibration(probabilities: Array, codes: Array, monotone: bool) -> Array:
    """Intercept and slope: (1, 2) for the second of two classes, else (C, 2), each class against the rest."""
    return np.array(
        [_line(probabilities[:, c], codes == c, monotone) for c in modelled_classes(probabilities.shape[1])]
    )


def _line(p: Array, hits: Array, monotone: bool) -> Array:
    design = with_intercept(p[:, None])
    found = fit_bayesglm(design, hits, LOGISTIC, Prior()).coefficients
    if found[1] > 0 or not monotone:
        return found
    return np.r_[fit_bayesglm(design[:, :1], hits, LOGISTIC, Prior(), offset=LEAST_SLOPE * p).coefficients, LEAST_SLOPE]


def is_held(coefficients: Array) -> Array:
    """For each modelled class, whether its slope was held."""
    return coefficients[:, 1] == LEAST_SLOPE


def calibrate(probabilities: Array, coefficients: Array) -> Array:
    """(n, C) calibrated probabilities."""
    return class_probabilities(coefficients[:, 0] + coefficients[:, 1] * probabilities[:, -len(coefficients) :])
