"""The quantities of a bayesglm fit that are compared, with the size at which each is judged."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from ...._numeric import EPS, Array
from ....glm.fit import GLMFit
from ....glm.results import BayesGLMResults, family_of, parts_of
from ...beside import side_by_side
from ...judge import Bound, check, is_like, undecided
from ...tolerances import MOST_CARRIED, SAFETY, TOLERANCES
from ...trial import UNSTABLE, sensitivity
from ...verdicts import MISMATCH, Beside, Check
from .derived import Derived

ILL_CONDITIONED = "the fit is so ill conditioned that rounding can move it this far."
_ONE_CLASS = "With one class and a weight of 0, arm's null deviance is 0 * Inf; ours was checked to be 0."
_STOP = "rounding decides when this fit stops."
_EXACT = ("df_resid", "converged", "iterations")
_BY_COEFFICIENT = ("prior_scale", "params", "prior_sd", "bse")
_BY_ROW = ("linear_predictors", "fittedvalues")
_OF_NEW_ROWS = ("predictions", "prediction_se")
_R_NAMES = {
    **{"prior_scale": "prior.scale", "params": "coefficients", "prior_sd": "prior.sd", "bse": "se.coef()"},
    **{"scale": "summary()$dispersion", "linear_predictors": "linear.predictors", "fittedvalues": "fitted.values"},
    **{"null_deviance": "null.deviance", "df_resid": "df.residual", "iterations": "iter", "covariance": "vcov()"},
    **{"predictions": "predict()$fit", "prediction_se": "predict()$se.fit", "draws": "sim()@coef"},
}


@dataclass(frozen=True)
class GLMAnswer:
    """In the order of the stages. A value on trial may be of any shape, or absent, until it has been judged."""

    prior_scale: pd.Series
    params: pd.Series
    prior_sd: pd.Series
    dispersion: float
    scale: float
    bse: pd.Series
    linear_predictors: pd.Series
    fittedvalues: pd.Series
    deviance: float
    null_deviance: float
    aic: float
    df_resid: int
    converged: bool
    iterations: int
    covariance: pd.DataFrame
    predictions: pd.Series | None = None
    prediction_se: pd.Series | None = None
    draws: pd.DataFrame | None = None  # judged apart, in `draws.py`
    derived: Derived | None = None  # and in `derived.py`

    @classmethod
    def of_fit(cls, fit: BayesGLMResults) -> Self:
        required = [field.name for field in dataclasses.fields(cls) if field.default is dataclasses.MISSING]
        found: dict[str, Any] = {name: getattr(fit, name, None) for name in required}
        return cls(**found | {"covariance": fit.cov_params()})

    def beside(self, r: Self) -> list[Beside]:
        """For a reader of the report: what R's answer has, beside the same of this one."""
        theirs = {name: value for name, value in vars(r).items() if value is not None and name != "derived"}
        return side_by_side({name: getattr(self, name) for name in theirs}, theirs, _R_NAMES)

    @classmethod
    def of_r(cls, r: dict[str, Any], rows: pd.Index, new_rows: pd.Index | None) -> Self:
        """From the result of `run_bayesglm`, which counts rows by their positions among `rows`."""
        names, used = pd.Index(r["names"]), rows[np.atleast_1d(r["rows"]).astype(int)]
        found: dict[str, Any] = {field.name: r.get(field.name) for field in dataclasses.fields(cls)}
        for stages, labels in ((_BY_COEFFICIENT, names), (_BY_ROW, used), (_OF_NEW_ROWS, new_rows)):
            found |= {name: labelled(found[name], labels) for name in stages}
        for name, labels in (("covariance", names), ("draws", None)):
            if found[name] is not None:
                found[name] = pd.DataFrame(np.reshape(found[name], (-1, len(names))), labels, names)
        return cls(**found)


_REPEAT_THE_CALL = ("formula", "family", "link")
COMPARED_MEMBERS = {
    *(field.name for kind in (GLMAnswer, Derived) for field in dataclasses.fields(kind)),
    *("cov_params", "predict", "sim"),
    *_REPEAT_THE_CALL,
}


def labelled(values: Any, labels: Any) -> pd.Series | None:
    """The values with their labels, or with positions if those do not fit."""
    if values is None:
        return None
    flat = np.ravel(values)
    return pd.Series(flat, labels if labels is not None and len(labels) == len(flat) else None)


def with_null_deviance(r: GLMAnswer, fit: GLMFit) -> tuple[GLMAnswer, list[str]]:
    """R's answer with 0 for a null deviance that arm leaves NaN on this input, and that cause if it applies."""
    is_nan = isinstance(r.null_deviance, float) and np.isnan(r.null_deviance)
    if is_nan and not fit.weights.all() and np.ptp(fit.y[fit.weights > 0]) == 0:
        return dataclasses.replace(r, null_deviance=0.0), [_ONE_CLASS]
    return r, []


def spreads_of(expected: GLMAnswer) -> Array:
    """(p,) each coefficient's own unit: its standard error or, if there is none, the largest coefficient."""
    errors = expected.bse.to_numpy()
    return errors if (errors > 0).all() else np.full(len(errors), expected.params.abs().max())


def precision_loss(expected: GLMAnswer) -> float:
    """Least squares with a residual loses the square of its scaled condition number, which the correlations have."""
    spreads = spreads_of(expected)
    with np.errstate(all="ignore"):
        correlation = expected.covariance.to_numpy() / np.outer(spreads, spreads)
    return SAFETY * EPS * (float(np.linalg.cond(correlation)) if np.isfinite(correlation).all() else 1.0)


def stages(
    found: GLMAnswer,
    expected: GLMAnswer,
    plain: BayesGLMResults,
    moved: Sequence[GLMAnswer] = (),
    aliased: bool = False,
    kind: str = "estimate",
) -> list[Check]:
    """`plain` is the native fit, made apart from the answer on trial. `moved` holds R's answers on jittered input.

    `aliased` says that R took a column for a combination of the others, so that no digit of a coefficient is sure.
    `kind` is the row in the table of tolerances.
    """
    (frame, fit), has_dispersion = parts_of(plain), family_of(plain).has_dispersion
    sizes = _sizes(expected, has_dispersion)
    # R's QR also spreads the rounding of the working response, which is huge in a saturated fit, over all rows.
    loss = precision_loss(expected) + SAFETY * EPS * np.sqrt(fit.pearson / fit.dispersion)
    loss = np.inf if aliased else loss
    reach = max(1.0, float(np.max(expected.params.abs().to_numpy() / sizes["params"], initial=0.0)))
    rounding = {name: loss * sizes[name] for name in ("prior_sd", "bse", "covariance")}
    rounding["params"] = loss * reach * sizes["params"]
    # arm's dispersion goes through the explicit covariance, whose rounding can exceed what counts as converged.
    noisy_stop = has_dispersion and loss > SAFETY * TOLERANCES["estimate"].limit
    checks = []
    for name in (field.name for field in dataclasses.fields(GLMAnswer) if field.name not in ("draws", "derived")):
        value, wanted = getattr(found, name), getattr(expected, name)
        others = [getattr(answer, name) for answer in moved]
        if name in _OF_NEW_ROWS and value is None and wanted is None:
            continue
        if name in _EXACT:
            one = check(name, value, wanted, "exact")
            by_chance = value in others or (name != "df_resid" and noisy_stop) if is_like(value, wanted) else False
            checks.append(undecided(name, _STOP) if one.verdict == MISMATCH and by_chance else one)
            continue
        measured = sensitivity(wanted, others, sizes[name])
        bound = Bound(
            measured.size + rounding.get(name, 0.0) + _carried(wanted), UNSTABLE if moved else ILL_CONDITIONED
        )
        checks.append(check(name, value, wanted, kind, bound, sizes[name]))
    return checks + _applied(found, expected, frame.x, moved, sizes["linear_predictors"], kind)


def _carried(expected: object) -> Array | float:
    """Each step of the fit carries the error of the largest element into the small ones."""
    if expected is None:
        return 0.0
    own = np.nan_to_num(np.abs(np.asarray(expected, dtype=float)), posinf=0.0)
    return np.minimum(TOLERANCES["estimate"].limit * own.max(initial=0.0), MOST_CARRIED * own)


def _applied(
    found: GLMAnswer, expected: GLMAnswer, x: Array, moved: Sequence[GLMAnswer], size: float, kind: str
) -> list[Check]:
    """The design times the coefficients. Collinear columns leave each coefficient loose, but not this sum."""
    if not is_like(found.params, expected.params) or x.shape[1] != len(expected.params):
        return []  # the stage of the coefficients has failed already
    wanted, terms = x @ expected.params.to_numpy(), np.abs(x) @ expected.params.abs().to_numpy()
    measured = sensitivity(wanted, [x @ other.params.to_numpy() for other in moved])
    bound = Bound(measured.size + SAFETY * EPS * terms.max() + _carried(wanted), ILL_CONDITIONED)
    return [check("design_times_params", x @ np.asarray(found.params), wanted, kind, bound, size)]


def _sizes(expected: GLMAnswer, has_dispersion: bool) -> dict[str, Any]:
    """What each stage's rounding is relative to. Coefficients have units of their own, so each is measured alone."""

    def largest(values: Any) -> float:
        return (
            0.0 if values is None else float(np.nan_to_num(np.abs(np.asarray(values, float)), posinf=0).max(initial=0))
        )

    sizes: dict[str, Any] = {name: largest(value) for name, value in vars(expected).items()}
    spreads, n = spreads_of(expected), len(expected.fittedvalues)
    sizes |= {"params": spreads, "bse": spreads, "covariance": np.outer(spreads, spreads)}
    sizes |= {name: getattr(expected, name).to_numpy() for name in ("prior_scale", "prior_sd")}
    # These can be zero by symmetry, and then have no size of their own.
    noise = float(np.sqrt(expected.dispersion))
    if not has_dispersion:
        sizes["linear_predictors"] = max(sizes["linear_predictors"], 1.0)
    elif expected.linear_predictors.equals(expected.fittedvalues):
        sizes |= {name: max(sizes[name], noise) for name in ("linear_predictors", "fittedvalues", "predictions")}
    sizes["deviance"] = sizes["null_deviance"] = max(
        sizes["deviance"], sizes["null_deviance"], 0 if has_dispersion else n
    )
    sizes["aic"] = max(sizes["aic"], n)
    return sizes
