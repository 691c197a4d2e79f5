"""Plain maximum likelihood, as `nlme::lme` has it."""

import numpy as np
import scipy

from ..._numeric import Array
from .totals import ROUNDING, Maximum, Mean, Totals, Weighted

# Gradients at which the search ends, and beyond which it has failed. 1 is about a standard error from the maximum.
_GRADIENT, _UNCONVERGED = 1e-7, 0.1
_MOST_STEPS = 2000
_WIDEST_LOG = 30.0  # of the noise against its start. The maximum is far inside; this keeps a trial step finite.


def _best_mean(data: Weighted, loadings: Array, noise: float) -> Mean:
    """By generalised least squares."""
    about_zero = Totals.of(data, Mean.known(np.zeros(len(loadings))), loadings, noise)
    return Mean.known(np.linalg.lstsq(about_zero.information, about_zero.pull)[0])


def likeliest(data: Weighted, directions: Array, noise: float, n: float) -> Maximum:
    """Any loadings among the (p, r) `directions`, so the covariance may be singular. The search starts from them."""

    def totals(loadings: Array, variance: float) -> Totals:
        return Totals.of(data, _best_mean(data, loadings, variance), loadings, variance)

    # Turned so that the data see them independently, each entry of a change has a known standard error: its unit.
    first = totals(directions, noise)
    seen, turn = np.linalg.eigh(directions.T @ first.information @ directions)
    start, units = directions @ turn, 1 / np.sqrt(1 + np.abs(np.outer(seen, seen)) / n)
    noise_unit = 1 / np.sqrt(1 + abs(first.count - seen.sum()) / 2)

    def unpacked(point: Array) -> tuple[Array, float]:
        change = units * point[:-1].reshape(units.shape)
        return start + start @ change, noise * np.exp(np.clip(noise_unit * point[-1], -_WIDEST_LOG, _WIDEST_LOG))

    def loss(point: Array) -> tuple[float, Array]:
        loadings, variance = unpacked(point)
        found = totals(loadings, variance)
        gradient = start.T @ (found.scatter - found.information) @ loadings
        noise_gradient = np.subtract(*found.shares((loadings @ loadings.T)[None]))[-1] / 2
        return first.log_likelihood - found.log_likelihood, -np.append(units * gradient, noise_unit * noise_gradient)

    # Where the data cannot tell noise from curves, only ROUNDING tilts the ridge, and the search must not follow that.
    tilt = noise_unit * first.count * ROUNDING / noise
    options = {"gtol": max(_GRADIENT, tilt), "ftol": 0.0, "maxiter": _MOST_STEPS}
    result = scipy.optimize.minimize(loss, np.zeros(units.size + 1), jac=True, method="L-BFGS-B", options=options)
    loadings, variance = unpacked(result.x)
    return Maximum(loadings, variance, totals(loadings, variance), bool(np.abs(result.jac).max() < _UNCONVERGED))
