"""The fit on arrays."""

import warnings
from dataclasses import dataclass

import numpy as np

from .._memory import require_room_for_design
from .._numeric import Array, require_count
from .._stored import Stored
from ..errors import ConvergenceWarning, PyfdaggWarning
from . import iwls
from .families import Family
from .priors import Prior

LOGISTIC = Family("binomial", "logit")
DESIGN_COPIES = 3.5  # that a fit holds: as given, by columns, weighted, and masks of it


@dataclass(frozen=True)
class Control(Stored):
    maxit: int = 100
    epsilon: float = 1e-8
    start: Array | None = None
    etastart: Array | None = None
    mustart: Array | None = None
    prior_sd: Array | None = None  # with `dispersion`, the state in which an earlier step left the fit
    dispersion: float | None = None


@dataclass(frozen=True)
class GLMFit(Stored):
    coefficients: Array  # (p,)
    root: Array  # (p, p); the unscaled covariance is root @ root.T
    eta: Array  # (n,)
    y: Array  # (n,) proportions, for successes and failures
    weights: Array  # (n,)
    deviance: float
    dispersion: float  # arm's running estimate
    pearson: float  # the weighted sum of squared working residuals
    prior: Array  # (4, p), see Prior.table
    converged: bool
    boundary: bool
    iterations: int
    pseudo: Array  # (p, p) the design's rows for the priors' pseudo-observations
    working_response: Array  # (n + p,) in the last step, with the pseudo-observations last
    root_weights: Array  # (n + p,) square roots of that step's weights


def fit_bayesglm(
    x: Array,
    y: Array,
    family: Family,
    prior: Prior,
    intercept: bool = True,
    weights: Array | None = None,
    offset: Array | None = None,
    control: Control = Control(),
) -> GLMFit:
    """Fit to a finite (n, p) design whose first column, with `intercept`, is all ones."""
    n, p = x.shape
    require_room_for_design(n, p, DESIGN_COPIES * (1 + p / max(n, 1)))  # each prior is one more row
    columns, offset = np.array(x.T, dtype=float, order="C"), np.zeros(n) if offset is None else np.array(offset)
    y, weights, mustart = family.prepare(np.array(y, dtype=float), np.ones(n) if weights is None else np.array(weights))
    if not weights.any():
        raise ValueError("Every observation has weight 0.")
    if family.has_dispersion and y.min() == y.max():
        raise ValueError(f"The {family.name} family needs a response that varies.")
    if not control.epsilon > 0:
        raise ValueError(f"epsilon must be positive, not {control.epsilon!r}.")
    table, pseudo = prior.table(columns, y, family, intercept), np.eye(p)
    if intercept and prior.scaled:  # the intercept's prior is on the prediction at the mean of the predictors
        pseudo[0] = columns.sum(axis=1) / n
    coefficients = np.full(p, np.nan)
    if control.etastart is not None:
        eta = np.array(control.etastart, dtype=float)
    elif control.start is not None:
        if np.shape(control.start) != (p,):
            raise ValueError(f"start needs {p} entries, one per coefficient with the intercept.")
        coefficients[:] = control.start
        eta = offset + x @ coefficients
    else:
        eta = family.predictor(mustart if control.mustart is None else control.mustart)
    if not (np.isfinite(eta).all() and np.isfinite(family.deviance(y, family.mean(eta)[0], weights))):
        raise ValueError(f"The {family.link} link has no valid starting values for this response; pass start.")
    dispersion = float(y.var(ddof=1)) / 1e4 if family.has_dispersion else 1.0
    if control.prior_sd is not None and control.dispersion is not None:
        table[3], dispersion = control.prior_sd, control.dispersion
    settings = (pseudo, table, dispersion, float(control.epsilon), require_count("maxit", control.maxit))
    status, steps, boundary, deviance, dispersion, root, working = iwls.iterate(
        columns, y, weights, offset, eta, coefficients, *family.codes, *settings
    )
    if status == iwls.NO_VALID_STEP:
        raise ValueError(
            f"No valid coefficients were found: the {family.link} link gave means outside the {family.name} "
            "family's range, or too large to compute with. Check the priors' means, pass start, or use another link."
        )
    if status != iwls.CONVERGED:
        warnings.warn(f"bayesglm did not converge in {steps} iterations.", ConvergenceWarning, stacklevel=3)
    if boundary:
        warnings.warn("bayesglm stopped at the boundary of the valid means.", ConvergenceWarning, stacklevel=3)
    if not root.diagonal().all():
        message = "Columns are collinear and their priors are too flat to part them; a coefficient was set to 0."
        warnings.warn(message, PyfdaggWarning, stacklevel=3)
    response, root_weights = working
    residuals = root_weights[:n] * (response[:n] - (eta - offset))
    return GLMFit(
        coefficients=coefficients,
        root=root,
        eta=eta,
        y=y,
        weights=weights,
        deviance=deviance,
        dispersion=dispersion,
        pearson=float(residuals @ residuals),
        prior=table,
        converged=status == iwls.CONVERGED,
        boundary=boundary,
        iterations=steps,
        pseudo=pseudo,
        working_response=response,
        root_weights=root_weights,
    )


def fit_logistic(x: Array, y: Array) -> Array:
    """(p,) coefficients as `glm` leaves them after at most 25 steps; 0 for an aliased column."""
    n, p = x.shape
    y, coefficients = y.astype(float), np.full(p, np.nan)
    data = (np.array(x.T, order="C"), y, np.ones(n), np.zeros(n), (2 * y - 1) * np.log(3), coefficients)
    iwls.iterate(*data, *LOGISTIC.codes, np.empty((0, p)), np.empty((4, 0)), 1.0, 1e-8, 25)
    return coefficients


def with_intercept(x: Array) -> Array:
    design = np.ones((len(x), x.shape[1] + 1))
    design[:, 1:] = x
    return design


def modelled_classes(n_classes: int) -> range:
    """The classes that get a binary model: the last of one or two, and otherwise each."""
    return range(0 if n_classes > 2 else n_classes - 1, n_classes)


def class_probabilities(eta: Array, family: Family = LOGISTIC) -> Array:
    """(n, C) from the linear predictors of the second of two classes (n, 1), or of each class against the rest."""
    means = family.mean(eta.ravel())[0].reshape(eta.shape)
    return np.hstack([1 - means, means]) if eta.shape[1] == 1 else means / means.sum(axis=1, keepdims=True)
