"""bayesglm against arm."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from .._numeric import EPS, Array
from ..bridge import requests
from ..glm.frame import chosen_rows, per_row
from ..glm.front import bayesglm
from ..glm.priors import default_scales
from ..glm.results import BayesGLMResults
from .tolerances import SAFETY
from .trial import UNSTABLE, Trial, jitter
from .verdicts import KNOWN, MATCH, Check, Comparison, Overlay, agree, check

_ATTRIBUTES = (
    *("prior_scale", "params", "prior_sd", "dispersion", "scale", "bse", "linear_predictors", "fittedvalues"),
    *("deviance", "null_deviance", "aic", "df_resid", "converged", "iterations"),
)
_DRAWS = 5
_ILL = "the fit is ill conditioned, and the error is within what rounding can do to it."


def quantities(fit: BayesGLMResults) -> dict[str, Any]:
    found = {"names": list(fit.params.index)} | {name: np.asarray(getattr(fit, name)) for name in _ATTRIBUTES}
    return found | {"covariance": fit.cov_params().to_numpy()}


def stages(ours: dict[str, Any], r: dict[str, Any], bounds: Mapping[str, float]) -> list[Check]:
    """Checks of every quantity that both sides have."""
    checks = []
    # Quantities that are zero by symmetry have no size of their own to be measured against.
    floors = {
        "params": np.nanmin(np.r_[ours["bse"], 1.0]),
        "linear_predictors": 1e-3,
        "deviance": 0.1,
        "null_deviance": 0.1,
    }
    for name, value in ours.items():
        if r.get(name) is None:
            continue
        if name in ("names", "df_resid", "converged", "iterations"):
            found = check(name, value, r[name], "exact")
            if found.verdict != MATCH and bounds.get(name):
                found = Check(name, 1.0, np.inf, KNOWN, UNSTABLE)
        else:
            scale = max(floors[name], np.abs(r[name]).max()) if name in floors else None
            found = check(name, value, r[name], "estimate", bounds.get(name, 0.0), _ILL, scale)
        checks.append(found)
    return checks


def compare_glm(
    trial: Trial,
    formula: str,
    data: pd.DataFrame,
    options: Mapping[str, Any],
    new: pd.DataFrame | None = None,
    seed: int = 1,
) -> Comparison:
    result, seed = trial.result, int(seed)
    answer = trial.r(requests.glm(formula, data, options, seed, new, draws=_DRAWS))
    fit, refusal = trial.native(lambda: bayesglm(formula, data, **options))
    if fit is None:
        broken = not answer.error and np.isnan(answer.value["params"]).any()
        return result.refusals(refusal, "its fit leaves coefficients NA." if broken else answer.error)
    causes: list[str] = []
    more: dict[str, Any] = {"draws": _DRAWS}
    weights = per_row("weights", options.get("weights"), data)
    if fit.family in ("gaussian", "gamma") and weights is not None and (weights == 0).any():
        causes.append("arm's dispersion mixes up rows when some have weight 0; R agrees once they are removed.")
        options = {**options, "subset": chosen_rows(len(data), options.get("subset")) & (weights != 0)}
    vectors = any(np.size(options.get(name, 0)) > 1 for name in ("prior_mean", "prior_scale", "prior_df"))
    if answer.error and vectors and fit._frame.offset is not None:
        causes.append(
            "With an offset, arm's null model trips over per-coefficient priors; R agrees once it is spared them."
        )
        more["mend"] = True
    if causes:
        answer = trial.follow_up(requests.glm(formula, data, options, seed, new, **more)) or answer
    if answer.error:
        if _aliased_in_r(fit):
            return result.end(
                KNOWN, f"R's QR drops a column that is within 1e-7 of the others, and fails: {answer.error}"
            )
        return result.refusals(None, answer.error)

    if np.isnan(answer.value["params"]).any():
        return result.end(
            KNOWN, "R's QR takes a column for a combination of the others, and leaves its coefficient NA."
        )

    def distances(draws: Array, centre: Array) -> Array:
        """Unlike the draws, their Mahalanobis distances do not depend on the signs of eigenvectors."""
        return np.linalg.norm(np.linalg.lstsq(fit._fit.root, (draws - centre).T)[0], axis=0)

    def flatten(found: dict[str, Any]) -> dict[str, Any]:
        return found if found.get("draws") is None else found | {"draws": distances(found["draws"], found["params"])}

    ours, r = quantities(fit), flatten(answer.value)
    if r.get("predictions") is not None:
        predicted = fit.predict(new, se_fit=True)
        ours |= {"predictions": predicted["fit"].to_numpy(), "prediction_se": predicted["se_fit"].to_numpy()}
    ours["draws"] = distances(fit.sim(_DRAWS, seed).coef.to_numpy(), ours["params"])
    if np.isnan(r["null_deviance"]) and fit.null_deviance == 0:
        causes.append("With one class and a weight of 0, arm's null deviance is 0 * Inf; it should be 0.")
        del ours["null_deviance"]
    known = conditioning_bounds(fit, ours)
    checks = stages(ours, r, known)
    if not agree(checks):
        bounds = trial.sensitivity(
            r, lambda k: requests.glm(formula, *_jittered(fit, data, options, k), seed, new, **more), flatten
        )
        checks = stages(ours, r, {name: bound + known.get(name, 0.0) for name, bound in bounds.items()})
    if np.shape(r["fittedvalues"]) == (len(fit.fittedvalues),):
        order = np.argsort(fit.linear_predictors.to_numpy())
        curves = ours["fittedvalues"][order, None], r["fittedvalues"][order, None]
        result.overlays = [Overlay("Fitted values by linear predictor", ours["linear_predictors"][order], *curves)]
    return result.conclude(checks, tuple(causes))


def conditioning_bounds(fit: BayesGLMResults, ours: dict[str, Any]) -> dict[str, float]:
    """Least squares with a residual loses the square of its (column-scaled) condition number."""
    root, factor = fit._fit.root, np.linalg.pinv(fit._fit.root, rcond=0)
    loss = SAFETY * EPS * np.linalg.cond(root * np.linalg.norm(factor, axis=0)[:, None]) ** 2
    # Householder QR also spreads the rounding of the working response, which is huge in a saturated fit, over all rows.
    response = np.hypot(np.linalg.norm(factor @ ours["params"]), np.sqrt(fit._fit.pearson))
    loss += SAFETY * EPS * response / np.sqrt(fit.dispersion)
    bounds = {name: loss * np.abs(ours[name]).max() for name in ("params", "prior_sd", "bse", "covariance")}
    if "draws" in ours:
        # A draw needs the covariance's smallest eigenvalue, known only to rounding in the largest; and it is rounded
        # when added to the estimates.
        added = np.abs(ours["params"]).max() / np.linalg.norm(root, -2)
        bounds["draws"] = SAFETY * EPS * (np.linalg.cond(root) ** 2 * ours["draws"].max() + added)
    return bounds


def _aliased_in_r(fit: BayesGLMResults) -> bool:
    factor = np.linalg.pinv(fit._fit.root, rcond=0)
    return bool((np.abs(factor.diagonal()) <= 1e-7 * np.linalg.norm(factor, axis=0)).any())


def _jittered(
    fit: BayesGLMResults, data: pd.DataFrame, options: Mapping[str, Any], k: int
) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The fractional columns moved in their last digits; and the priors too, for designs made of whole numbers."""
    moved = data.copy()
    for name, column in data.select_dtypes("floating").items():
        if (column.dropna() % 1).any() and f"factor({name})" not in "".join(fit.params.index):
            moved[name] = np.where(column % 1 == 0, column, jitter(column.to_numpy(float), k))
    scales = dict(zip(("prior_scale", "prior_scale_for_intercept"), default_scales(fit.link)))
    given = {name: default if options.get(name) is None else options[name] for name, default in scales.items()}
    return moved, {**options, **{name: jitter(np.asarray(value, float), k) for name, value in given.items()}}
