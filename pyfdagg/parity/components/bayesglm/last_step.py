"""Judging a saved fit whose starting values are not in the file, so that its steps cannot be taken again.

The file holds the least-squares problem of the last step. From it we work out the state before that step, and take
the step ourselves, which must give every number in the file. The result must also be where the iteration ends.
"""

import dataclasses

import numpy as np

from ...._numeric import EPS, Array
from ....glm.families import Family
from ....glm.fit import Control, GLMFit, fit_bayesglm
from ....glm.frame import ModelFrame
from ....glm.priors import Prior
from ...tolerances import SAFETY
from ...verdicts import MATCH, UNJUDGED, Check
from .stored import StoredGLM

_NEWTON_STEPS = 12
_NUDGE = 1e-6  # of a linear predictor's size, for a derivative
_RIDGE = 1e-5  # leaves the predictor alone where neither the weights nor the working response depend on it
_FEWEST_STEPS = 2  # arm does not stop at the first
_MOST_STEPS = 10_000
_SETTLED = 100 * EPS
_NOT_AT_THE_END = "the fit stopped short of the optimum, and its path cannot be followed without its starting values."


def replayed(stored: StoredGLM, frame: ModelFrame, prior: Prior) -> GLMFit:
    """The last step. Whether the steps converged is the file's word, and so is their count, if it is a possible one."""
    held, family = stored.values, stored.family
    p, dispersion = len(frame.names), _earlier_dispersion(stored, frame) if family.has_dispersion else 1.0
    precisions = np.abs(stored.weighted_design()[-p:].diagonal())
    earlier = _earlier_predictor(stored, frame, family)
    control = Control(1, etastart=earlier, prior_sd=np.sqrt(dispersion) / precisions, dispersion=dispersion)
    step = _fitted(stored, frame, prior, control)
    possible = np.clip(np.nan_to_num(held["iter"]), _FEWEST_STEPS, held["control"]["maxit"])
    return dataclasses.replace(step, converged=bool(held["converged"]), iterations=int(possible))


def is_at_the_optimum(stored: StoredGLM, frame: ModelFrame, prior: Prior, step: GLMFit) -> Check:
    """arm stops when the deviance settles to `epsilon`, and the deviance is quadratic in the standard errors."""
    best = _fitted(stored, frame, prior, Control(_MOST_STEPS, _SETTLED, step.coefficients))
    errors = np.sqrt(best.dispersion * (best.root**2).sum(axis=1))
    distance = float(np.max(np.abs(step.coefficients - best.coefficients) / errors))
    reach = float(np.sqrt(SAFETY * stored.values["control"]["epsilon"] * (0.1 + best.deviance) / best.dispersion))
    is_near = distance <= reach
    return Check("optimum", distance, reach, MATCH if is_near else UNJUDGED, "" if is_near else _NOT_AT_THE_END)


def _fitted(stored: StoredGLM, frame: ModelFrame, prior: Prior, control: Control) -> GLMFit:
    intercept = stored.terms.intercept
    return fit_bayesglm(frame.x, frame.y, stored.family, prior, intercept, frame.weights, frame.offset, control)


def _earlier_dispersion(stored: StoredGLM, frame: ModelFrame) -> float:
    """A step's dispersion is its mean squared residual, plus the mean leverage times the dispersion before it."""
    held = stored.values
    factor = np.triu(held["qr"]["qr"][: len(frame.names)])
    leverage = np.mean((np.linalg.solve(factor.T, frame.x.T) ** 2).sum(axis=0))
    earlier = (held["dispersion"] - np.mean(held["weights"] * held["residuals"] ** 2)) / leverage
    return float(earlier) if earlier > 0 else held["dispersion"]


def _earlier_predictor(stored: StoredGLM, frame: ModelFrame, family: Family) -> Array:
    """(n,) at which each row has the working response and the weight that the file holds."""
    held, (y, weights, _) = stored.values, family.prepare(frame.y, frame.weights)
    eta = np.array(held["linear.predictors"], dtype=float)
    target = eta + held["residuals"]
    size = np.maximum(np.abs(eta), np.abs(eta).mean())

    def gaps(at: Array) -> Array:
        mean, slope = family.mean(at)
        weight = weights * slope**2 / family.by_row(y, mean)[0]
        return np.nan_to_num([(at + (y - mean) / slope - target) / size, np.log(weight / held["weights"])])

    # The rows move together, along the design. One whose mean is saturated holds few digits, and has little weight.
    trust, lengths = np.sqrt(held["weights"] / held["weights"].max()), np.linalg.norm(frame.x, axis=0)
    directions = frame.x / np.where(lengths > 0, lengths, 1)
    for _ in range(_NEWTON_STEPS):
        slopes = (gaps(eta + _NUDGE * size) - gaps(eta - _NUDGE * size)) / (2 * _NUDGE)
        system = np.vstack([directions * (trust * slope / size)[:, None] for slope in (*slopes, _RIDGE)])
        eta -= directions @ np.linalg.lstsq(system, np.r_[(trust * gaps(eta)).ravel(), np.zeros(len(eta))])[0]
    return eta
