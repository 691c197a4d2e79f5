"""The formula interface."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .._numeric import EPS
from .._types import TableLike
from ..data.foreign_tables import as_frame
from ..errors import PyfdaggWarning, unknown
from .families import Family, StatsmodelsFamily
from .fit import Control, fit_bayesglm
from .frame import model_frame
from .priors import Prior
from .results import BayesGLMResults
from .rows import per_row


def bayesglm(
    formula: str,
    data: TableLike,
    family: str | StatsmodelsFamily = "gaussian",
    link: str | None = None,
    *,
    theta: float | None = None,
    weights: ArrayLike | str | None = None,
    offset: ArrayLike | str | None = None,
    subset: ArrayLike | str | None = None,
    contrasts: Mapping[str, str | ArrayLike] | None = None,
    prior_mean: float | ArrayLike = 0.0,
    prior_scale: float | ArrayLike | None = None,
    prior_df: float | ArrayLike = 1.0,
    prior_mean_for_intercept: float = 0.0,
    prior_scale_for_intercept: float | None = None,
    prior_df_for_intercept: float = 1.0,
    min_prior_scale: float = 1e-12,
    scaled: bool = True,
    keep_order: bool = True,
    drop_baseline: bool = True,
    start: ArrayLike | None = None,
    etastart: ArrayLike | str | None = None,
    mustart: ArrayLike | str | None = None,
    maxit: int = 100,
    epsilon: float = 1e-8,
    **others: object,
) -> BayesGLMResults:
    """Fit a generalised linear model with independent Student-t priors, as `arm::bayesglm` does.

    The result is a `BayesGLMResults`. The arguments are arm's, with "_" for "."; docs/r-names.md sets them side by
    side. Rows with missing values are left out, with a warning.

    Parameters
    ----------
    formula : the model in R's syntax. It is never run as code, and docs/formulas.md has its functions.
    data : a table of pandas, polars or Arrow, or a dict of columns.
    family : "gaussian", "binomial", "poisson", "Gamma", "inverse.gaussian", "quasibinomial", "quasipoisson" or
        "negative.binomial"; R's call as text, such as "binomial(probit)"; or a statsmodels family.
    link : the name of the link function; by default the family's, as in R.
    theta : the shape of the negative binomial family, which needs one.
    weights, offset : a number for each row, as an array, a Series, or an R expression such as a column's name.
    subset : the rows to fit, as a mask, an R condition, or positions counted from zero.
    contrasts : by factor, its coding: a name such as "contr.sum", a call such as "contr.treatment(3, base = 2)", or
        a matrix.
    prior_mean, prior_scale, prior_df : each is one number, or one for each coefficient other than the intercept. The
        default scale is 2.5, or 4 for the probit link. One degree of freedom gives a Cauchy prior, and infinitely
        many a normal one.
    prior_mean_for_intercept, prior_scale_for_intercept, prior_df_for_intercept : the same for the intercept. Its
        default scale is 10, or 16 for the probit link.
    min_prior_scale : the least that a prior scale may become through `scaled`.
    scaled : divide each prior scale by its predictor's range if that has two values, and by twice its standard
        deviation if it has more. For the Gaussian family, also multiply by twice the response's standard deviation.
    keep_order : keep the terms in the order of the formula. Otherwise main effects come before interactions.
    drop_baseline : give a factor's first level no coefficient. Otherwise every level has one.
    start : starting values for the coefficients.
    etastart, mustart : starting values for each row's linear predictor or mean, given as `weights` is.
    maxit : the most iterations to run.
    epsilon : the fit has converged when the deviance and any dispersion change by less than about this share.
    others : any other keyword is refused, with a message that says it is unknown.

    Examples
    --------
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
