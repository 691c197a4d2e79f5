"""The formula interface."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import EPS
from ..data.foreign_tables import as_frame
from ..errors import PyfdaggWarning, unknown
from .families import Family
from .fit import Control, fit_bayesglm
from .frame import model_frame
from .priors import Prior
from .results import BayesGLMResults
from .rows import per_row


def bayesglm(
    formula: str,
    data: Any,
    family: Any = "gaussian",
    link: str | None = None,
    *,
    theta: float | None = None,
    weights: Any = None,
    offset: Any = None,
    subset: Any = None,
    contrasts: Mapping[str, Any] | None = None,
    prior_mean: Any = 0.0,
    prior_scale: Any = None,
    prior_df: Any = 1.0,
    prior_mean_for_intercept: float = 0.0,
    prior_scale_for_intercept: float | None = None,
    prior_df_for_intercept: float = 1.0,
    min_prior_scale: float = 1e-12,
    scaled: bool = True,
    keep_order: bool = True,
    drop_baseline: bool = True,
    start: Any = None,
    etastart: Any = None,
    mustart: Any = None,
    maxit: int = 100,
    epsilon: float = 1e-8,
    **others: Any,
) -> BayesGLMResults:
    """A generalised linear model with independent Student-t priors, as `arm::bayesglm` fits it.

    The arguments are arm's, with "_" for "."; docs/r-names.md lists them. `formula` is in R's syntax and is never
    run as code. docs/formulas.md has its functions. `data` is a table of pandas, polars or Arrow. `weights`, `offset`
    and `subset` are arrays, Series, or R expressions such as a column's name. A prior argument is one number, or one
    for each coefficient other than the intercept. Rows with missing values are left out, with a warning.

    >>> fit = bayesglm("y ~ x", {"x": [1, 2, 3, 4], "y": [0, 0, 1, 1]}, family="binomial")
    >>> fit.params.round(2).to_dict()
    {'(Intercept)': -3.08, 'x': 1.23}
    """
    for name in others:
        raise unknown("bayesglm argument", name, bayesglm.__kwdefaults__ or ())
    table, model = as_frame(data), Family.named(family, link, theta)
    frame = model_frame(formula, table, model, weights, offset, subset, contrasts, keep_order, drop_baseline)
    by_coefficient = {"start": start, "prior_mean": prior_mean, "prior_scale": prior_scale, "prior_df": prior_df}
    for name, given in by_coefficient.items():
        _require_their_order(name, given, frame.names)
    prior = Prior(
        prior_mean,
        prior_scale,
        prior_df,
        prior_mean_for_intercept,
        prior_scale_for_intercept,
        prior_df_for_intercept,
        min_prior_scale,
        scaled,
    )
    eta, mu = per_row("etastart", etastart, table), per_row("mustart", mustart, table)
    control = Control(
        maxit,
        epsilon,
        None if start is None else np.asarray(start, dtype=float),
        None if eta is None else eta[frame.kept],
        None if mu is None else mu[frame.kept],
    )
    intercept = frame.design.terms.intercept
    fit = fit_bayesglm(frame.x, frame.y, model, prior, intercept, frame.weights, frame.offset, control)
    if not model.has_dispersion:
        means = model.mean(fit.eta)[0]
        if means.min() < 10 * EPS or (model.name == "binomial" and means.max() > 1 - 10 * EPS):
            message = "Some fitted means are numerically 0 or 1. Check the estimates: the fit may have diverged."
            warnings.warn(message, PyfdaggWarning, stacklevel=2)
    return BayesGLMResults(formula, frame, model, prior, control, fit)


def _require_their_order(name: str, given: Any, coefficients: list[str]) -> None:
    """Such an argument goes by position, as in R, so labels that say otherwise would be ignored."""
    if not isinstance(given, pd.Series) or len(given) < 2 or not given.index.isin(coefficients).any():
        return
    if list(given.index) != (wanted := coefficients[-len(given) :]):
        raise ValueError(f"{name} is used by position, but its index is not in the coefficients' order: {wanted}.")
