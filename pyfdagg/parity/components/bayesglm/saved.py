"""A bayesglm fit saved in R, entry by entry against a native refit."""

import dataclasses
import functools
import itertools
from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ...._numeric import EPS, Array
from ....glm.fit import Control, fit_bayesglm
from ....glm.frame import ModelFrame
from ....glm.results import BayesGLMResults, parts_of
from ....rlang.formula.declarations import Unsupported
from ...component import SavedFit
from ...judge import Bound, check, is_like
from ...tolerances import SAFETY, TOLERANCES
from ...trial import Trial
from ...verdicts import MISMATCH, NOT_RUN, UNJUDGED, Check, Comparison, Findings, agree, by_stage
from . import split_trends
from .codings import design_of
from .last_step import is_at_the_optimum, replayed
from .refit import control_of, frame_of, prior_of
from .stages import ILL_CONDITIONED, GLMAnswer, labelled, precision_loss, stages, with_null_deviance
from .stored import StoredGLM
from .variables import Source, StoredVariables, from_data, from_model_frame

_BY_ROW = ("prior.weights", "fitted.values", "linear.predictors", "residuals", "weights", "y")
_READ = (
    *_BY_ROW,
    *("coefficients", "effects", "R", "rank", "qr", "deviance", "aic", "null.deviance", "iter", "df.residual"),
    *("df.null", "converged", "boundary", "prior.mean", "prior.scale", "prior.df", "prior.sd", "dispersion", "x"),
    # These tell how to refit it.
    *("family", "model", "call", "formula", "terms", "data", "offset", "control", "method", "contrasts", "xlevels"),
    *("na.action", "keep.order", "drop.baseline"),
)
_SPLIT = f"{split_trends.CAUSE}the fit was checked with that scale."
_ZERO_WEIGHTS = (
    "Some rows have weight 0, and in this family arm's dispersion then mixes up the rows, which moves the estimates. "
    "Fit again in R without those rows."
)


def compare(trial: Trial, saved: SavedFit) -> Comparison:
    try:
        stored = StoredGLM.of(saved.value)
        family, variables = stored.family, variables_of(stored, saved)
        design, of_design = design_of(stored, variables)
    except Unsupported as error:
        return trial.result.end(NOT_RUN, str(error))
    frame, (control, unknown) = frame_of(stored, variables, design), control_of(stored, variables)

    if unknown and not stored.values["converged"]:
        why = f"The fit did not converge, so it depends on its {' or '.join(unknown)}, which the file does not hold."
        return trial.result.end(UNJUDGED, f"Cannot judge any stage. {why}")
    attempts = _attempts(trial, stored, variables, frame, control, bool(unknown))
    if (first := next(attempts, None)) is None:
        return trial.refused(None)
    agreeing = (attempt for attempt in itertools.chain([first], attempts) if agree(attempt[1].checks))
    refit, findings = next(agreeing, first)
    trial.result.beside = GLMAnswer.of_fit(refit).beside(answer_of(stored))
    remarks = [f"The data are those of {saved.data.name}."] if saved.data is not None else []
    if unknown:
        remarks.append(
            f"The file does not hold the call's {' or '.join(unknown)}, so the last step and the optimum were checked, "
            "and not the number of steps."
        )
    unread = [name for name, part in stored.parts.items() if name not in _READ and part is not None]
    findings += Findings([], remarks=remarks, uncompared=[*unread, *(["iter"] if unknown else [])])
    result = trial.result.conclude(variables.findings + of_design + findings)
    if result.verdict == MISMATCH and family.has_dispersion and not np.all(stored.values.get("prior.weights", 1)):
        result.reason = f"{result.reason} {_ZERO_WEIGHTS}"
    return result


def _attempts(
    trial: Trial, stored: StoredGLM, variables: StoredVariables, frame: ModelFrame, control: Control, replay: bool
) -> Iterator[tuple[BayesGLMResults, Findings]]:
    """A refit and what it shows, for each setting that the file leaves open. The usual one comes first."""
    known = stored.flag("scaled")  # None if the call hides it in a variable
    split = (frame_of(stored, variables, design) for design in split_trends.split_designs(frame.design))
    for candidate in itertools.chain([frame], split):
        for scaled in [True, False] if known is None else [known]:
            refitted = trial.native(functools.partial(_refit, stored, candidate, scaled, control, replay))
            if refitted is None:
                return
            refit, checks = refitted
            yield refit, _judged(stored, refit) + Findings(checks, [] if candidate is frame else [_SPLIT])


def variables_of(stored: StoredGLM, saved: SavedFit) -> StoredVariables:
    model, own = stored.parts.get("model"), Source.held_by(stored)
    if model is None and stored.flag("model"):
        raise ValueError("It has no model frame, though it was not made with model = FALSE.")
    if saved.data is not None:
        return from_data(stored, Source.of_table(saved.data.table()), is_own=False)
    if model is not None:
        return from_model_frame(stored, model, own)
    if own is None:
        raise Unsupported("The fit was made with model = FALSE, and holds no data. Give them with --data.")
    return from_data(stored, own, is_own=True)


def _refit(
    stored: StoredGLM, frame: ModelFrame, scaled: bool, control: Control, from_last_step: bool
) -> tuple[BayesGLMResults, list[Check]]:
    family, prior, checks = stored.family, prior_of(stored, frame, scaled), []
    if from_last_step:
        fit = replayed(stored, frame, prior)
        checks.append(is_at_the_optimum(stored, frame, prior, fit))
    else:
        intercept = stored.terms.intercept
        fit = fit_bayesglm(frame.x, frame.y, family, prior, intercept, frame.weights, frame.offset, control)
    return BayesGLMResults("", frame, family, prior, control, fit), checks


def _judged(stored: StoredGLM, native: BayesGLMResults) -> Findings:
    expected = GLMAnswer.of_fit(native)
    found, causes = with_null_deviance(answer_of(stored), parts_of(native)[1])
    checks = [
        *stages(found, expected, native),
        *_plain_entries(stored, native),
        *_labels(stored, list(native.params.index)),
        *_working_entries(stored, native, precision_loss(expected)),
    ]
    return Findings(checks, causes)


def answer_of(stored: StoredGLM) -> GLMAnswer:
    """The file's values, with those that `summary()` would derive from them. An absent one is None."""
    fit, coefficients = stored.values, stored.parts.get("coefficients")
    names = None if coefficients is None else coefficients.labels("names")
    scale = _estimated_scale(fit) if stored.family.has_dispersion else 1.0
    covariance = None
    if scale is not None and (factor := stored.triangular_factor) is not None:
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
    residuals = native.resid_working.to_numpy()
    design = (np.vstack([frame.x, found.pseudo]) * found.root_weights[:, None])[used]
    target = (found.working_response * found.root_weights)[used]
    lengths, size = np.linalg.norm(design, axis=0), float(np.linalg.norm(target))

    # Collinear columns loosen the priors' variances, but not the linear predictors. So the response is loose only in
    # the rows of the priors, and there only by a share of the prior mean.
    by_row = np.full(len(target), min(loss, SAFETY * TOLERANCES["estimate"].limit))
    by_row[-p:] += loss * np.abs(target[-p:]) / (size or 1.0)

    def near(stage: str, value: object, wanted: Array, scale: Array | float, loss: Array | float = loss) -> Check:
        return check(stage, value, wanted, "estimate", Bound((loss + SAFETY * EPS) * scale, ILL_CONDITIONED), scale)

    checks = [
        near("working_weights", fit.get("weights"), found.root_weights[:n] ** 2, found.root_weights[:n].max() ** 2),
        near("working_residuals", fit.get("residuals"), residuals, np.abs(found.working_response[:n]).max()),
    ]
    qr, effects, factor = fit.get("qr") or {}, np.atleast_1d(fit.get("effects", ())), stored.triangular_factor
    if factor is None or not (is_like(qr["qr"], design) and is_like(np.atleast_1d(qr.get("qraux", ())), lengths)):
        return [*checks, Check("qr", np.inf, 0.0, MISMATCH, "it is missing, incomplete or of the wrong shape")]
    response = stored.times_q(effects[:, None])[:, 0] if is_like(effects, target) else fit.get("effects")
    stated, rows = factor.copy(), int(used[:n].sum())
    stated[rows:] = np.eye(p)[rows:]  # as arm leaves it with fewer rows than terms
    return [
        *checks,
        near("qr", stored.weighted_design(), design, lengths),
        near("effects", response, target, size, by_row),
        check("R", fit.get("R"), stated, "estimate", scale=lengths),
    ]
