"""The results that follow from a fit's other stages, against the formulas by which R derives them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import stats

from ...._numeric import Array
from ....glm.results import BayesGLMResults, family_of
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


def derived_checks(found: Derived | None, plain: BayesGLMResults) -> list[Check]:
    """`plain` is the native fit, made apart from the answer on trial."""
    if found is None:
        return []
    ratios = plain.params / plain.bse
    distribution = stats.t(plain.df_resid) if family_of(plain).has_dispersion else stats.norm()
    pvalues = pd.Series(2 * distribution.sf(ratios.abs()), ratios.index)
    intervals = pd.DataFrame(np.transpose(stats.norm.interval(_LEVEL, plain.params, plain.bse)), ratios.index)
    return [
        check("conf_int", found.conf_int, intervals, "estimate"),
        check("tvalues", found.tvalues, ratios, "estimate"),
        check("pvalues", found.pvalues, pvalues, "estimate", scale=pvalues.to_numpy()),
        check("own_predictions", found.own_predictions, plain.fittedvalues, "estimate"),
        check("sigma", found.sigma, np.full(DRAWS, np.sqrt(plain.dispersion)), "estimate"),
    ]
