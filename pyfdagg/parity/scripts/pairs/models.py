"""A regression of Python's against one of R's: first the model and its data, and then the results."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...._numeric import Array
from ....errors import listed
from ....glm.families import Family
from ....glm.results import BayesGLMResults, family_of, parts_of
from ....rlang.values.plain import plain
from ....rlang.values.value import RValue
from ...beside import side_by_side
from ...components.bayesglm.stages import GLMAnswer, stages
from ...components.bayesglm.stored import StoredGLM, StoredModel, family_in
from ...judge import check, distance
from ...tolerances import TOLERANCES
from ...verdicts import MATCH, MISMATCH, Check, Comparison, Findings, agree
from ..calls.glm import labelled_like
from .terms import are_made_up, r_names_for

SEARCHED = "maximiser"  # the row of tolerances for the estimates of a glm
_GAUSSIAN = Family("gaussian", "identity")
_DISCRETE = {"Logit": ("binomial", "logit"), "Probit": ("binomial", "probit"), "Poisson": ("poisson", "log")}
_LINEAR = ("OLS", "WLS")
_REORDERED = "Python has the rows in another order, so they were matched by their values."
_ITERATED = "Two searches for a maximum stop in slightly different places, so the estimates have its tolerance."
_NOT_COMPARED = ["AIC", "residuals", "p-values"]


@dataclass(frozen=True)
class Model:
    """What a Python fit was fitted to, and its linear predictor."""

    family: Family
    names: list[str]
    x: Array
    y: Array
    weights: Array
    offset: Array
    predictor: Array


@dataclass(frozen=True)
class Alignment:
    """The place among R's of each of our coefficients and rows."""

    columns: Array
    rows: Array
    findings: Findings


class Differs(Exception):
    """The two are not the same model of the same data. The message is the cause."""

    def __init__(self, cause: str, error: float = np.inf) -> None:
        super().__init__(cause)
        self.error = error


def is_of_statsmodels(value: object) -> bool:
    kind = type(getattr(value, "model", None))
    return kind.__module__.startswith("statsmodels.") and kind.__name__ in (*_LINEAR, "GLM", *_DISCRETE)


def is_iterated(ours: object, fit: RValue | None) -> bool:
    """Whether the two are a glm that each language found by a search of its own."""
    return is_of_statsmodels(ours) and fit is not None and _is_searched(fit.entries().get("family"))


def _is_searched(family: RValue | None) -> bool:
    found = _GAUSSIAN if family is None else family_in(family)
    return (found.distribution, found.link) != (_GAUSSIAN.distribution, _GAUSSIAN.link)


def judge_model(result: Comparison, ours: Any, fit: RValue, rename: Mapping[str, str], kind: str) -> Comparison:
    """`ours` is a bayesglm or a result of statsmodels, and `kind` the tolerance of the data."""
    stored, is_bayesian = StoredModel(fit.entries(), plain(fit)), isinstance(ours, BayesGLMResults)
    result.beside = side_by_side({"coefficients": ours.params}, {"coefficients": stored.values["coefficients"]}, {})
    try:
        if is_bayesian != fit.inherits("bayesglm"):
            raise Differs(f"Only {'Python' if is_bayesian else 'R'}'s fit is a bayesglm, and has priors.")
        model = _of_bayesglm(ours) if is_bayesian else _of_statsmodels(ours)
        aligned = _aligned(model, stored, rename, kind)
    except Differs as cause:
        result.checks = [Check("model and data", cause.error, 0.0, MISMATCH, str(cause))]
        return result.end(MISMATCH, str(cause))
    if is_bayesian:
        return _judge_bayesglm(result, ours, StoredGLM.of(fit), aligned, kind)
    return _judge_statsmodels(result, ours, stored, aligned, kind)


def _of_bayesglm(ours: BayesGLMResults) -> Model:
    frame, fit = parts_of(ours)
    offset = np.zeros(len(fit.y)) if frame.offset is None else frame.offset
    return Model(family_of(ours), frame.names, frame.x, fit.y, fit.weights, offset, fit.eta)


def _of_statsmodels(ours: Any) -> Model:
    model, name = ours.model, type(ours.model).__name__
    x, y = np.asarray(model.exog, float), np.asarray(model.endog, float)
    weights, offset = np.ones(len(y)), np.zeros(len(y))
    for factor in ("weights",) if name in _LINEAR else ("var_weights", "freq_weights", "n_trials"):
        weights = weights * np.asarray(getattr(model, factor, 1.0), float)
    for part in ("offset", "exposure"):  # the model holds the logarithm of the second
        offset = offset + (0.0 if getattr(model, part, None) is None else np.asarray(getattr(model, part), float))
    try:
        family = Family.named(model.family) if name == "GLM" else Family(*_DISCRETE.get(name, ("gaussian", "identity")))
    except ValueError as error:
        raise Differs(f"Python's family has no counterpart in R's fit. {error}") from None
    return Model(family, list(map(str, model.exog_names)), x, y, weights, offset, x @ np.asarray(ours.params) + offset)


def _aligned(model: Model, stored: StoredModel, rename: Mapping[str, str], kind: str) -> Alignment:
    family, values = family_in(stored.parts["family"]) if "family" in stored.parts else _GAUSSIAN, stored.values
    if (model.family.distribution, model.family.link) != (family.distribution, family.link):
        sides = [f"{each.in_r} with the {each.link} link" for each in (model.family, family)]
        raise Differs(f"The family is {sides[0]}, and R's is {sides[1]}.")
    predictor = np.ravel(values.get("linear.predictors", values["fitted.values"]))
    if len(predictor) != len(model.y):
        raise Differs(f"The data differ: Python fits {len(model.y):,} rows, and R {len(predictor):,}.")
    columns, findings = _columns(model.names, stored.parts["coefficients"].labels("names"), rename)
    theirs = {
        "response": _response(stored),
        "weights": values.get("prior.weights", values.get("weights")),
        "offset": values.get("offset"),
    }
    usual = {"response": model.y, "weights": np.ones(len(model.y)), "offset": np.zeros(len(model.y))}
    data = {name: usual[name] if own is None else np.ravel(own) for name, own in theirs.items()}
    rows = np.arange(len(model.y))
    checks = _data_checks(model, stored, data, columns, rows, kind)
    if not agree(checks):
        rows[np.lexsort([model.predictor, model.y.astype(np.float32)])] = np.lexsort(
            [predictor, data["response"].astype(np.float32)]
        )
        if not agree(again := _data_checks(model, stored, data, columns, rows, kind)):
            first = next(one for one in checks if one.verdict != MATCH)
            what = "The data or the terms" if first.stage.startswith("column") else "The data"
            raise Differs(f"{what} differ: in Python's {first.stage}, {first.note}.", first.error)
        checks, findings = again, findings + Findings([], remarks=[_REORDERED])
    uncompared = ["the design, since R's fit does not show it"] if stored.triangular_factor is None else []
    return Alignment(columns, rows, findings + Findings(checks, uncompared=uncompared))


def _response(stored: StoredModel) -> Any:
    values = stored.values
    return values.get("y") if "family" in values else values["fitted.values"] + values["residuals"]


def _columns(ours: list[str], theirs: list[str], rename: Mapping[str, str]) -> tuple[Array, Findings]:
    """Those that have no partner by name are taken in their order. The design then shows whether they are the same."""
    known = r_names_for(ours, theirs, rename)
    alone = [name for name in ours if name not in known], [name for name in theirs if name not in known.values()]
    if len(ours) != len(theirs):
        sides = [f"Only in {side}: {listed(names)}." for side, names in zip(("Python", "R"), alone) if names]
        raise Differs(f"The models have other terms. {' '.join(sides)}")
    places = np.array([theirs.index((known | dict(zip(*alone)))[name]) for name in ours])
    if not alone[0] or are_made_up(ours):
        return places, Findings([])
    remark = (
        f"Python's {listed(alone[0])} and R's {listed(alone[1])} have other names, and the same values in the design."
    )
    return places, Findings([], remarks=[remark])


def _data_checks(
    model: Model, stored: StoredModel, data: Mapping[str, Array], columns: Array, rows: Array, kind: str
) -> list[Check]:
    ours = {"response": model.y, "weights": model.weights, "offset": model.offset}
    checks = [
        check(name, ours[name], data[name][rows], kind, scale=np.abs(data[name]).max() + np.abs(data["response"]).max())
        for name in ours
    ]
    if stored.triangular_factor is None:
        return checks
    # R keeps the design as the QR factors of its rows times the roots of their working weights.
    roots = (
        np.sqrt(np.ravel(stored.values["weights"])) if stored.values.get("weights") is not None else np.ones(len(rows))
    )
    used = np.flatnonzero(data["weights"] > 0)
    weighted = np.zeros(model.x.shape)
    weighted[used] = stored.weighted_design()[: len(used), np.argsort(np.ravel(stored.values["qr"]["pivot"]))]
    roots = np.where(data["weights"] > 0, roots, 0.0)[rows]
    for name, own, other in zip(model.names, model.x.T, weighted[rows][:, columns].T):
        one = check(f"column {name}", own * roots, other, kind, scale=float(np.linalg.norm(other)))
        if one.verdict != MATCH:
            at = int(np.abs(own * roots - other).argmax())
            one = dataclasses.replace(
                one, note=f"[{at + 1}] is {own[at]:.10g}, and should be {other[at] / roots[at]:.10g}"
            )
        checks.append(one)
    return checks


def _judge_bayesglm(
    result: Comparison, ours: BayesGLMResults, stored: StoredGLM, aligned: Alignment, kind: str
) -> Comparison:
    theirs, columns, rows = labelled_like(ours, stored), aligned.columns, aligned.rows
    moved: dict[str, Any] = {
        "covariance": pd.DataFrame(theirs.covariance.to_numpy()[np.ix_(columns, columns)], *theirs.covariance.axes)
    }
    for names, order in (
        (("prior_scale", "params", "prior_sd", "bse"), columns),
        (("linear_predictors", "fittedvalues"), rows),
    ):
        moved |= {
            name: pd.Series(getattr(theirs, name).to_numpy()[order], getattr(theirs, name).index) for name in names
        }
    found, theirs = GLMAnswer.of_fit(ours), dataclasses.replace(theirs, **moved)
    result.beside = found.beside(theirs)
    result.conclude(aligned.findings + Findings(stages(found, theirs, ours, kind=kind)))
    if result.verdict == MISMATCH:
        result.reason = f"{_other_prior(ours, stored, columns, kind)} {result.reason}"
    return result


def _other_prior(ours: BayesGLMResults, stored: StoredGLM, columns: Array, kind: str) -> str:
    for part, scaled in (("df", ""), ("mean", ""), ("scale", ", after scaling,")):
        own, other = getattr(ours, f"prior_{part}"), np.ravel(stored.values[f"prior.{part}"])[columns]
        for name, a, b in zip(own.index, own, other):
            if distance(a, b) > TOLERANCES[kind].limit:
                return f"For {name}, prior_{part}{scaled} is {a:.10g}, and R's prior.{part} is {b:.10g}."
    return "The data and the priors are the same, so look at the starting values, maxit and epsilon."


def _judge_statsmodels(result: Comparison, ours: Any, stored: StoredModel, aligned: Alignment, kind: str) -> Comparison:
    values, is_linear = stored.values, "family" not in stored.values
    weights = np.ravel(1.0 if values.get("weights") is None else values["weights"])
    squares, freedom = float(np.nansum(weights * np.ravel(values["residuals"]) ** 2)), values["df.residual"]
    is_fixed = not is_linear and values["family"]["family"] in ("binomial", "poisson")
    scale = 1.0 if is_fixed else squares / freedom if freedom else np.nan
    factor = stored.triangular_factor if values["rank"] == len(aligned.columns) else None
    errors = None if factor is None else np.sqrt(scale * (np.linalg.inv(factor) ** 2).sum(axis=1))[aligned.columns]
    theirs = {
        "coefficients": np.ravel(values["coefficients"])[aligned.columns],
        "fitted.values": np.ravel(values["fitted.values"])[aligned.rows],
        "deviance": squares if is_linear else values["deviance"],
        "df.residual": freedom,
        "summary()$dispersion": scale,
        "standard errors": errors,
    }
    own = dict(zip(theirs, (ours.params, ours.predict(), _deviance(ours), ours.df_resid, ours.scale, ours.bse)))
    own = {name: np.asarray(value, float) for name, value in own.items()}
    is_searched = _is_searched(stored.parts.get("family"))
    kinds = dict.fromkeys(theirs, SEARCHED if is_searched else kind) | {"deviance": kind, "df.residual": "exact"}
    sizes = {
        "coefficients": errors,
        "deviance": values.get("null.deviance", np.var(_response(stored)) if is_linear else None),
    }
    checks = [check(name, own[name], theirs[name], kinds[name], scale=sizes.get(name)) for name in theirs]
    result.beside = side_by_side(own, theirs, {})
    result.conclude(
        aligned.findings + Findings(checks, remarks=[_ITERATED] if is_searched else [], uncompared=_NOT_COMPARED)
    )
    if result.verdict == MISMATCH:
        result.reason = f"{_other_estimator(ours, values, checks)} {result.reason}"
    return result


def _deviance(ours: Any) -> float:
    if (name := type(ours.model).__name__) in _DISCRETE:
        model = ours.model
        return Family(*_DISCRETE[name]).deviance(
            np.asarray(model.endog, float), np.asarray(ours.predict()), np.ones(len(model.endog))
        )
    return ours.ssr if name in _LINEAR else ours.deviance


def _other_estimator(ours: Any, values: Mapping[str, Any], checks: list[Check]) -> str:
    wrong = {one.stage for one in checks if one.verdict == MISMATCH}
    if np.isnan(values["coefficients"]).any():
        return "Some columns are collinear. R leaves their coefficients NA, and statsmodels shares them out."
    if wrong == {"standard errors"} and (stated := getattr(ours, "cov_type", "nonrobust")) != "nonrobust":
        return f"cov_type is {stated!r}, and R's fit has the plain standard errors."
    if wrong == {"standard errors"} and type(ours.model).__name__ == "Probit":
        return "Probit takes its standard errors from the observed information, and R's glm from the expected. Use GLM."
    if "df.residual" in wrong:
        return "The weights count as repeated rows in Python, and not in R. Use var_weights for freq_weights."
    if "summary()$dispersion" in wrong and "coefficients" not in wrong:
        return 'The dispersion differs. Use fit(scale="X2") for a quasi family of R\'s, and for no other.'
    return "The model and the data are the same, so look at how each fit converged, and for a penalty."
