"""The results that follow from a fit's other stages, against the formulas by which R derives them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from ...._numeric import Array
from ....glm.results import BayesGLMResults, family_of, parts_of
from ...judge import check
from ...verdicts import Check

DRAWS = 5  # of `sim`
_LEVEL = 0.95  # of `conf_int`


@dataclass(frozen=True)
class Derived:
    tvalues: pd.Series
    pvalues: pd.Series
    conf_int: pd.DataFrame
    own_predictions: pd.Series  # of `predict` without new rows
    sigma: Array  # of the draws
    loglik: float
    loglik_df: int
    bic: float
    tidy: pd.DataFrame  # by term
    model_matrix: pd.DataFrame

    @classmethod
    def of(cls, fit: BayesGLMResults, sigma: Array) -> "Derived":
        reports = fit.loglik, fit.loglik_df, fit.bic, fit.tidy().set_index("term"), fit.model_matrix
        return cls(fit.tvalues, fit.pvalues, fit.conf_int(), fit.predict(), sigma, *reports)


def derived_checks(found: Derived | None, plain: BayesGLMResults) -> list[Check]:
    """`plain` is the native fit, made apart from the answer on trial."""
    if found is None:
        return []
    ratios = plain.params / plain.bse
    distribution = stats.t(plain.df_resid) if family_of(plain).has_dispersion else stats.norm()
    pvalues = pd.Series(2 * distribution.sf(ratios.abs()), ratios.index)
    intervals = pd.DataFrame(np.transpose(stats.norm.interval(_LEVEL, plain.params, plain.bse)), ratios.index)
    freedom = len(ratios) + (family_of(plain).in_r in ("gaussian", "Gamma", "inverse.gaussian"))
    table = pd.DataFrame({"estimate": plain.params, "std.error": plain.bse, "statistic": ratios, "p.value": pvalues})
    design = pd.DataFrame(parts_of(plain)[0].x, plain.fittedvalues.index, ratios.index)
    return [
        check("loglik", found.loglik, freedom - plain.aic / 2, "estimate"),
        check("loglik_df", found.loglik_df, freedom, "exact"),
        check("bic", found.bic, plain.aic + (np.log(plain.nobs) - 2) * freedom, "estimate"),
        check("tidy", found.tidy, table, "estimate", scale=np.abs(table.to_numpy())),
        check("model_matrix", found.model_matrix, design, "estimate", scale=np.abs(design.to_numpy())),
        check("conf_int", found.conf_int, intervals, "estimate"),
        check("tvalues", found.tvalues, ratios, "estimate"),
        check("pvalues", found.pvalues, pvalues, "estimate", scale=pvalues.to_numpy()),
        check("own_predictions", found.own_predictions, plain.fittedvalues, "estimate"),
        check("sigma", found.sigma, np.full(DRAWS, np.sqrt(plain.dispersion)), "estimate"),
    ]
