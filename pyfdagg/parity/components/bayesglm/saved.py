"""A bayesglm fit saved in R, entry by entry against a native refit."""

import dataclasses
import functools
from typing import Any

import numpy as np
import pandas as pd

from ...._numeric import EPS, Array
from ....glm.expressions import names_in, parse, show
from ....glm.results import BayesGLMResults, parts_of
from ...component import SavedFit
from ...judge import Bound, check, is_like
from ...tolerances import SAFETY
from ...trial import Trial
from ...verdicts import MISMATCH, NOT_RUN, Check, Comparison, Findings, agree, by_stage
from .refit import StoredGLM, columns_of, model_columns, refit
from .stages import ILL_CONDITIONED, GLMAnswer, labelled, precision_loss, stages, with_null_deviance

_BY_ROW = ("prior.weights", "fitted.values", "linear.predictors", "residuals", "weights", "y")
_ZERO_WEIGHTS = (
    "Some rows have weight 0, and in this family arm's dispersion then mixes up the rows, which moves the estimates. "
    "Fit again in R without those rows."
)
_STARTS = {"etastart", "mustart", "start"}


def compare(trial: Trial, saved: SavedFit) -> Comparison:
    stored, remarks = StoredGLM.of(saved.value), []
    model = stored.parts.get("model")
    if model is not None and saved.data is None:
        columns = columns_of(model)
    elif model is None and stored.flag("model"):
        return trial.result.end(MISMATCH, "The fit has no model frame, though it was not made with model = FALSE.")
    else:
        own = stored.parts.get("data")
        if saved.data is not None:
            table, remarks = saved.data.table(), [f"The data are those of {saved.data.name}."]
        elif own is not None and "data.frame" in own.labels("class"):
            table = pd.DataFrame({name: part for name, part in columns_of(own).items() if np.ndim(part) == 1})
        else:
            return trial.result.end(
                NOT_RUN, "The fit was made with model = FALSE, and holds no data. Give them with --data."
            )
        if obstacle := _cannot_evaluate(stored, table):
            return trial.result.end(NOT_RUN, f"Without the model frame, the formula must be evaluated. {obstacle}")
        columns = model_columns(stored, table)

    known = stored.flag("scaled")  # if the call hides it in a variable, each setting is tried
    for scaled in [True, False] if known is None else [known]:
        native = trial.native(functools.partial(refit, stored, columns, scaled))
        if native is None:
            return trial.refused(None)
        findings = _judged(stored, native)
        if agree(findings.checks):
            break
    result = trial.result.conclude(findings + Findings([], remarks=remarks))
    if result.verdict == MISMATCH and stored.family.has_dispersion and not np.all(columns.get("(weights)", 1)):
        result.reason = f"{result.reason} {_ZERO_WEIGHTS}"
    if unknown := sorted(stored.call.keys() & _STARTS):
        result.reason = (
            f"{result.reason} The call's {', '.join(unknown)} is used only as far as the file holds it.".strip()
        )
    return result


def _cannot_evaluate(stored: StoredGLM, table: pd.DataFrame) -> str:
    for variable in stored.terms.variables:
        try:
            parse(show(variable))
        except ValueError as error:
            return str(error)
        if absent := [name for name in names_in(variable) if name not in table.columns]:
            return f"The data have no column {absent[0]!r}; they have: {', '.join(map(str, table.columns))}."
    return ""


def _judged(stored: StoredGLM, native: BayesGLMResults) -> Findings:
    expected = GLMAnswer.of_fit(native)
    found, causes = with_null_deviance(_answer_of(stored), parts_of(native)[1])
    checks = [
        *stages(found, expected, native),
        *_plain_entries(stored, native),
        *_labels(stored, list(native.params.index)),
        *_working_entries(stored, native, precision_loss(expected)),
    ]
    return Findings(checks, causes)


def _answer_of(stored: StoredGLM) -> GLMAnswer:
    """The file's values, with those that `summary()` would derive from them. An absent one is None."""
    fit, coefficients = stored.values, stored.parts.get("coefficients")
    names = None if coefficients is None else coefficients.labels("names")
    scale = _estimated_scale(fit) if stored.family.has_dispersion else 1.0
    covariance = None
    if scale is not None and (factor := _factor_of(fit)) is not None:
        with np.errstate(all="ignore"):
            root = np.linalg.inv(factor)
            labels = names if names and len(names) == len(root) else None
            covariance = pd.DataFrame(scale * root @ root.T, labels, labels)
    found: dict[str, Any] = {
        "prior_scale": fit.get("prior.scale"),
        "params": labelled(fit.get("coefficients"), names),
        "prior_sd": fit.get("prior.sd"),
        "dispersion": fit.get("dispersion"),
        "scale": scale,
        "bse": None if covariance is None else np.sqrt(np.abs(covariance.to_numpy().diagonal())),
        "linear_predictors": fit.get("linear.predictors"),
        "fittedvalues": fit.get("fitted.values"),
        "deviance": fit.get("deviance"),
        "null_deviance": fit.get("null.deviance"),
        "aic": fit.get("aic"),
        "df_resid": fit.get("df.residual"),
        "converged": fit.get("converged"),
        "iterations": fit.get("iter"),
        "covariance": covariance,
    }
    return GLMAnswer(**found)


def _estimated_scale(fit: dict[str, Any]) -> float | None:
    weights, residuals, freedom = (fit.get(name) for name in ("weights", "residuals", "df.residual"))
    if weights is None or residuals is None or freedom is None or np.shape(weights) != np.shape(residuals):
        return None
    with np.errstate(all="ignore"):
        return np.nansum(weights * residuals**2) / freedom if freedom > 0 else np.nan


def _factor_of(fit: dict[str, Any]) -> Array | None:
    """The triangular factor from which R takes standard errors, if it can be inverted."""
    packed = np.asarray((fit.get("qr") or {}).get("qr"))
    if np.ndim(packed) != 2 or packed.shape[0] < packed.shape[1]:
        return None
    factor = np.triu(packed[: packed.shape[1]])
    return factor if np.isfinite(factor).all() and factor.diagonal().all() else None


def _plain_entries(stored: StoredGLM, native: BayesGLMResults) -> list[Check]:
    """The counts, and the inputs that the file repeats."""
    fit, (frame, found) = stored.values, parts_of(native)
    p, qr = len(frame.names), fit.get("qr") or {}
    exact = {
        "rank": (fit.get("rank"), p),
        "qr rank": (qr.get("rank"), p),
        "qr pivot": (qr.get("pivot"), np.arange(1, p + 1)),
        "df_null": (fit.get("df.null"), native.nobs - stored.terms.intercept),
        "boundary": (fit.get("boundary"), native.boundary),
    }
    numbers = {
        "prior_weights": (fit.get("prior.weights"), found.weights),
        "prior_mean": (fit.get("prior.mean"), native.prior_mean),
        "prior_df": (fit.get("prior.df"), native.prior_df),
    }
    if fit.get("y") is not None or stored.flag("y"):
        numbers["y"] = fit.get("y"), found.y
    keeps_x = fit.get("x") is not None or ("x" in stored.call and stored.flag("x"))
    for name, wanted in (("offset", frame.offset), ("x", frame.x if keeps_x else None)):
        if fit.get(name) is not None or wanted is not None:
            numbers[name] = fit.get(name), wanted
    checks = [check(name, *pair, "exact") for name, pair in exact.items()]
    checks += [check(name, *pair, "estimate") for name, pair in numbers.items()]
    return checks


def _labels(stored: StoredGLM, names: list[str]) -> list[Check]:
    """The names on the file's vectors and matrices, and the levels with which R would predict."""
    parts = {name: part for name, part in stored.parts.items() if part is not None}
    labels = {name: parts[name].labels("names") for name in _BY_ROW if name in parts}
    wanted = dict.fromkeys(labels, labels.get("prior.weights"))
    for name in ("R", "qr"):
        if (columns := stored.column_names(name)) is not None:
            labels[name], wanted[name] = columns, names
    if "effects" in parts:
        labels["effects"], wanted["effects"] = parts["effects"].labels("names")[: len(names)], names
    checks = [check("names", labels[name], wanted[name], "exact") for name in labels]
    found = [dataclasses.replace(one, note=f"on {name}, {one.note}") for name, one in zip(labels, checks) if one.note]

    levels = parts["xlevels"].entries() if "xlevels" in parts else {}
    for name, column in parts["model"].entries().items() if "model" in parts else ():
        if name in levels and "factor" in column.labels("class"):
            checks.append(check("xlevels", levels[name].data, column.labels("levels"), "exact"))
    return by_stage([*found, *checks])


def _working_entries(stored: StoredGLM, native: BayesGLMResults, loss: float) -> list[Check]:
    """The last step's least-squares problem, of which the file keeps the weights, the residuals and the QR factors."""
    fit, (frame, found) = stored.values, parts_of(native)
    n, p = frame.x.shape
    used = np.r_[found.weights > 0, np.ones(p, bool)]
    predictor = found.eta - (0.0 if frame.offset is None else frame.offset)
    residuals = np.where(used[:n], found.working_response[:n] - predictor, np.nan)
    design = (np.vstack([frame.x, found.pseudo]) * found.root_weights[:, None])[used]
    target = (found.working_response * found.root_weights)[used]
    lengths, size = np.linalg.norm(design, axis=0), float(np.linalg.norm(target))

    def near(stage: str, value: object, wanted: Array, scale: Array | float) -> Check:
        return check(stage, value, wanted, "estimate", Bound((loss + SAFETY * EPS) * scale, ILL_CONDITIONED), scale)

    checks = [
        near("working_weights", fit.get("weights"), found.root_weights[:n] ** 2, found.root_weights[:n].max() ** 2),
        near("working_residuals", fit.get("residuals"), residuals, np.abs(found.working_response[:n]).max()),
    ]
    qr, effects, factor = fit.get("qr") or {}, np.atleast_1d(fit.get("effects", ())), _factor_of(fit)
    scales = np.atleast_1d(qr.get("qraux", ()))
    if factor is None or not (is_like(qr["qr"], design) and is_like(scales, lengths)):
        return [*checks, Check("qr", np.inf, 0.0, MISMATCH, "it is missing, incomplete or of the wrong shape")]
    stacked = np.vstack([factor, np.zeros((len(design) - p, p))])
    response = _times_q(qr["qr"], scales, effects[:, None])[:, 0] if is_like(effects, target) else fit.get("effects")
    stated, rows = factor.copy(), int(used[:n].sum())
    stated[rows:] = np.eye(p)[rows:]  # as arm leaves it with fewer rows than terms
    return [
        *checks,
        near("qr", _times_q(qr["qr"], scales, stacked), design, lengths),
        near("effects", response, target, size),
        check("R", fit.get("R"), stated, "estimate", scale=lengths),
    ]


def _times_q(packed: Array, scales: Array, matrix: Array) -> Array:
    """Q @ matrix, where Q is the product of the reflections that LINPACK keeps below the diagonal."""
    result = matrix.astype(float)
    with np.errstate(all="ignore"):
        for j in reversed(range(min(len(scales), len(packed) - 1))):
            if scales[j]:
                mirror = np.r_[scales[j], packed[j + 1 :, j]]
                result[j:] -= np.outer(mirror, mirror @ result[j:]) / scales[j]
    return result
