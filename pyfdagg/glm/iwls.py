"""Iteratively weighted least squares with one pseudo-observation a coefficient.

The method is that of Gelman, Jakulin, Pittau and Su (2008). Without pseudo-observations it is `glm`'s. Inverse links
saturate where R's do, because under separation that decides the answer.
"""

import math

import numpy as np

from .._numeric import EPS, REORDERED, Array, kernel

FAMILIES = ("binomial", "gaussian", "poisson", "gamma", "inverse.gaussian", "negative.binomial")
BINOMIAL, GAUSSIAN, POISSON, GAMMA, INVERSE_GAUSSIAN, NEGATIVE_BINOMIAL = range(6)
LINKS = ("logit", "probit", "cloglog", "cauchit", "identity", "log", "inverse", "sqrt", "1/mu^2")
LOGIT, PROBIT, CLOGLOG, CAUCHIT, IDENTITY, LOG, INVERSE, SQRT, INVERSE_SQUARE = range(9)
CONVERGED, EXHAUSTED, NO_VALID_STEP = range(3)


@kernel(inner=True)
def _inverse_link(link: int, eta: float) -> tuple[float, float]:
    """The mean and its derivative."""
    if link == LOGIT:
        odds = EPS if eta < -30 else 1 / EPS if eta > 30 else math.exp(eta)
        return odds / (1 + odds), EPS if abs(eta) > 30 else odds / ((1 + odds) * (1 + odds))
    if link == PROBIT:
        bounded = min(max(eta, -8.125890664701906), 8.125890664701906)
        return 0.5 * math.erfc(-bounded * math.sqrt(0.5)), max(math.exp(-eta * eta / 2) / math.sqrt(2 * math.pi), EPS)
    if link == CLOGLOG:
        hazard = math.exp(min(eta, 700.0))
        return min(max(-math.expm1(-hazard), EPS), 1 - EPS), max(hazard * math.exp(-hazard), EPS)
    if link == CAUCHIT:
        return min(max(math.atan2(1.0, -eta) / math.pi, EPS), 1 - EPS), max(1 / (math.pi * (1 + eta * eta)), EPS)
    if link == LOG:
        return max(math.exp(eta), EPS), max(math.exp(eta), EPS)
    if link == INVERSE:
        return 1 / eta, -1 / (eta * eta)
    if link == SQRT:
        return eta * eta, 2 * eta
    if link == INVERSE_SQUARE:
        return 1 / np.sqrt(eta), -1 / (2 * eta * np.sqrt(eta))
    return eta, 1.0


@kernel
def inverse_link(link: int, eta: Array) -> Array:
    """(2, n): the means and their derivatives."""
    result = np.empty((2, len(eta)))
    for i in range(len(eta)):
        result[0, i], result[1, i] = (np.nan, np.nan) if np.isnan(eta[i]) else _inverse_link(link, eta[i])
    return result


@kernel(inner=True)
def _variance(family: int, theta: float, mu: float) -> float:
    if family == BINOMIAL:
        return mu * (1 - mu)
    if family == NEGATIVE_BINOMIAL:
        return mu + mu * mu / theta
    return 1.0 if family == GAUSSIAN else mu if family == POISSON else mu * mu if family == GAMMA else mu * mu * mu


@kernel(inner=True)
def _unit_deviance(family: int, theta: float, y: float, mu: float) -> float:
    """NaN if the mean is outside the family's range."""
    if family == GAUSSIAN:
        return (y - mu) ** 2
    if family == INVERSE_GAUSSIAN:
        return (y - mu) ** 2 / (y * mu * mu)
    if not mu > 0 or (family == BINOMIAL and not mu < 1):
        return np.nan
    if family == GAMMA:
        return 2 * ((y - mu) / mu - math.log(y / mu))
    if family == NEGATIVE_BINOMIAL:  # MASS takes a count below 1 for 1 in the first logarithm
        return 2 * (y * math.log(max(1.0, y) / mu) - (y + theta) * math.log((y + theta) / (mu + theta)))
    half = y * math.log(y / mu) if y > 0 else 0.0
    if family == POISSON:
        half -= y - mu
    elif y < 1:
        half += (1 - y) * math.log((1 - y) / (1 - mu))
    return 2 * half


@kernel
def by_row(family: int, theta: float, y: Array, mu: Array) -> Array:
    """(2, n): the variance function at each mean, and each row's deviance at weight 1."""
    result = np.empty((2, len(y)))
    for i in range(len(y)):
        result[0, i], result[1, i] = _variance(family, theta, mu[i]), _unit_deviance(family, theta, y[i], mu[i])
    return result


@kernel
def deviance_of(family: int, theta: float, y: Array, mu: Array, weights: Array) -> float:
    total = 0.0
    for i in range(len(y)):
        total += weights[i] * _unit_deviance(family, theta, y[i], mu[i])
    return total


@kernel(fastmath=REORDERED, inner=True)
def _inner(a: Array, b: Array) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@kernel(inner=True)
def _least_squares(system: Array, tolerance: float, coefficients: Array, root: Array) -> None:
    """Solve by modified Gram-Schmidt; `system` holds the columns, then the response, and is overwritten.

    `root` becomes the inverse of the triangular factor. A column that is a combination of earlier ones, to within
    `tolerance`, gets coefficient 0 and a zero column in `root`.
    """
    p = len(coefficients)
    factor, size = np.zeros((p, p + 1)), np.empty(p)
    for j in range(p):
        size[j] = _inner(system[j], system[j])
    for j in range(p):
        column = system[j]
        square = _inner(column, column)
        if square > tolerance * tolerance * size[j]:
            factor[j, j] = math.sqrt(square)
            for later in range(j + 1, p + 1):
                other = system[later]
                overlap = _inner(column, other) / square
                factor[j, later] = overlap * factor[j, j]
                for i in range(len(column)):
                    other[i] -= overlap * column[i]
    for j in range(p - 1, -1, -1):
        inverse = 1 / factor[j, j] if factor[j, j] else 0.0
        rest = factor[j, p]
        for later in range(j + 1, p):
            rest -= factor[j, later] * coefficients[later]
            total = 0.0
            for k in range(j + 1, later + 1):
                total += factor[j, k] * root[k, later]
            root[j, later] = -total * inverse
        coefficients[j], root[j, j] = rest * inverse, inverse


@kernel(inner=True)
def _linear(columns: Array, coefficients: Array, offset: Array, into: Array) -> None:
    for i in range(len(into)):
        total = 0.0
        for j in range(len(coefficients)):
            total += columns[j, i] * coefficients[j]
        into[i] = total + offset[i]


@kernel
def iterate(
    columns: Array,
    y: Array,
    weights: Array,
    offset: Array,
    eta: Array,
    coefficients: Array,
    family: int,
    theta: float,
    link: int,
    has_dispersion: bool,
    pseudo: Array,
    prior: Array,
    dispersion: float,
    epsilon: float,
    most: int,
) -> tuple[int, int, bool, float, float, Array, Array]:
    """Update `eta` (n,) and `coefficients` (p,), which start as NaN unless the caller has starting values.

    `columns` is (p, n). `pseudo` is (p, p), a row per pseudo-observation, or (0, p) for plain `glm`. The rows of
    `prior` are the mean, the scale, the degrees of freedom and the current standard deviation, which is updated.
    Returns the status, the iterations, whether the last step was shortened, the deviance, the dispersion, the
    (p, p) root of the unscaled covariance, and the last step's working response and root weights, with a column for
    each observation and pseudo-observation.
    """
    p, n = columns.shape
    bayesian = len(pseudo) > 0
    system, root, previous = np.zeros((p + 1, n + len(pseudo))), np.zeros((p, p)), np.empty(p)
    working = np.zeros((2, n + len(pseudo)))
    z, w = working[0], working[1]
    means = inverse_link(link, eta)
    deviance = deviance_of(family, theta, y, means[0], weights)
    status, steps, shortened = EXHAUSTED, 0, False
    while status == EXHAUSTED and steps < most:
        steps += 1
        for i in range(n):
            mu, slope = means[0, i], means[1, i]
            z[i] = eta[i] - offset[i] + (y[i] - mu) / slope
            w[i] = math.sqrt(weights[i] * slope * slope / _variance(family, theta, mu))
            system[p, i] = z[i] * w[i]
            for j in range(p):
                system[j, i] = columns[j, i] * w[i]
        if not np.isfinite(_inner(w[:n], w[:n])):
            status = NO_VALID_STEP
            break
        for k in range(len(pseudo)):
            precision = math.sqrt(dispersion) / prior[3, k]
            z[n + k], w[n + k] = prior[0, k], precision
            system[p, n + k] = prior[0, k] * precision
            for j in range(p):
                system[j, n + k] = pseudo[k, j] * precision
        for j in range(p):
            previous[j] = coefficients[j]
        _least_squares(system, 1e-14 if bayesian else 1e-11, coefficients, root)
        for k in range(len(pseudo)):
            df, spread = prior[2, k], (coefficients[k] - prior[0, k]) ** 2 + _inner(root[k], root[k]) * dispersion
            prior[3, k] = prior[1, k] if df == np.inf else math.sqrt((spread + df * prior[1, k] ** 2) / (1 + df))
        _linear(columns, coefficients, offset, eta)
        old_deviance, old_dispersion = deviance, dispersion
        if has_dispersion:
            total = 0.0
            for i in range(n):
                total += (w[i] * (z[i] - (eta[i] - offset[i]))) ** 2
                for k in range(p):
                    leverage = 0.0
                    for j in range(k + 1):
                        leverage += columns[j, i] * root[j, k]
                    total += leverage * leverage * old_dispersion
            dispersion = total / n
        for halvings in range(most + 1):
            shortened, means = halvings > 0, inverse_link(link, eta)
            deviance = deviance_of(family, theta, y, means[0], weights)
            for i in range(n if link in (SQRT, INVERSE_SQUARE) else 0):
                deviance = deviance if eta[i] > 0 else np.nan
            if np.isfinite(deviance) or np.isnan(previous[0]):
                break
            for j in range(p):
                coefficients[j] = (coefficients[j] + previous[j]) / 2
            _linear(columns, coefficients, offset, eta)
        settled = abs(deviance - old_deviance) / (0.1 + abs(deviance)) < epsilon
        settled = settled and abs(dispersion - old_dispersion) / (0.1 + abs(dispersion)) < epsilon
        if not np.isfinite(deviance):
            status = NO_VALID_STEP
        elif settled and (steps > 1 or not bayesian):
            status = CONVERGED
    return status, steps, shortened, deviance, dispersion, root, working
