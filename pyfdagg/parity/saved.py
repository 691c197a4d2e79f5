"""A fit saved in R, against a native refit from the data and options inside it. R is not needed."""

import functools
from typing import Any

import numpy as np
import pandas as pd

from .._files import PathLike
from ..bridge.pace import shaped
from ..curves import Curves
from ..errors import FileFormatError
from ..glm.design import Design
from ..glm.expressions import Call, Expression, Name, evaluate, names_in, show
from ..glm.families import Family
from ..glm.fit import Control, fit_bayesglm
from ..glm.frame import ModelFrame, response
from ..glm.priors import Prior, spreads
from ..glm.results import BayesGLMResults
from ..glm.terms import expand
from ..io import rds
from ..io.source import read_bytes
from ..pace.estimator import PACE
from . import glm
from .pace import overlays
from .pace_stages import NativePACE, stages
from .reference import Reference
from .trial import Trial
from .verdicts import NOT_RUN, Comparison, agree


def compare_saved(path: PathLike, seed: int | None = None) -> list[Comparison]:
    """A comparison for each FPCA or bayesglm object in an .rds or .RData file."""
    results = []
    for name, saved in rds.read_objects(read_bytes(path), path).items():
        kinds = {"FPCA": "pace", "bayesglm": "bayesglm"}
        for kind in kinds.keys() & saved.labels("class"):
            trial = Trial(f"{name or path} ({kind})", kinds[kind], Reference("recorded"))
            trial.result.source = "saved in R (versions not stored)"
            try:
                results.append(_fpca(trial, saved.plain(), seed) if kind == "FPCA" else _bayesglm(trial, saved))
            except (KeyError, TypeError, AttributeError, IndexError) as error:
                raise FileFormatError(
                    f"The {kind} object in {path} lacks a part that it should have: {error}."
                ) from None
    if not results:
        raise FileFormatError(f"{path} holds no FPCA or bayesglm object.")
    return results


def _fpca(trial: Trial, fit: dict[str, Any], seed: int | None) -> Comparison:
    options, note = dict(fit["optns"]), ""
    if not fit.get("inputData"):
        return trial.result.end(NOT_RUN, "The fit was made with lean = TRUE, so it holds no data to refit.")
    lists = [fit["inputData"][name] for name in ("Lt", "Ly")]
    curves = Curves.from_lists(
        *(map(np.atleast_1d, part.values() if isinstance(part, dict) else part) for part in lists)
    )
    options |= {"useBinnedData": "OFF", "numBins": None}  # the stored data are binned already
    for rule, fixed, found in (("methodBwMu", "userBwMu", "bwMu"), ("methodBwCov", "userBwCov", "bwCov")):
        if seed is None and options[fixed] == 0 and options[rule] in ("CV", "Default") and fit.get(found):
            options[fixed] = fit[found]
            note = "Cross-validated bandwidths were taken from the file; give --seed to check them too."
    native, refusal = trial.native(lambda: NativePACE.fitted(PACE.from_r_options(options, seed or 0), curves, None))
    if native is None:
        return trial.result.refusals(refusal, None)
    count = np.size(fit["lambda"])
    renamed = {"grid": "workGrid", "bw_mean": "bwMu", "mean": "mu", "bw_cov": "bwCov", "covariance": "smoothedCov"}
    renamed |= {"eigenvalues": "lambda", "cumulative_fve": "cumFVE", "eigenfunctions": "phi", "scores": "xiEst"}
    r = {ours: fit.get(theirs) for ours, theirs in (renamed | {"fitted_covariance": "fittedCov"}).items()}
    r |= {"data_type": options["dataType"], "sigma2": fit.get("sigma2") or 0.0, "n_components": count}
    r["rho"] = fit.get("rho") if options["methodRho"] != "vanilla" else None
    if options["methodXi"] == "CE" and fit.get("xiVar"):
        spread = fit["xiVar"].values() if isinstance(fit["xiVar"], dict) else fit["xiVar"]
        r["score_covariances"] = np.array([np.atleast_2d(each)[:count, :count] for each in spread])
    trial.result.overlays = overlays(native, shaped(r))
    result = trial.result.conclude(stages(native, shaped(r), stock_bound=True))
    result.reason = f"{result.reason} {note}".strip()
    return result


def _expression(node: Any) -> Expression:
    if node is None:
        return Name("NULL")
    if node.kind == rds.SYMBOL:
        return Name(node.data)
    if node.kind != rds.CALL:
        value = node.plain()
        return value if isinstance(value, float | str | bool) else Name(f"<{value}>")
    head, keywords = _expression(node.data[0]), tuple(node.tags[1:])
    name = (
        head.text if isinstance(head, Name) else "::".join(map(show, head.arguments)) if isinstance(head, Call) else ""
    )
    return Call(name, tuple(map(_expression, node.data[1:])), keywords if any(keywords) else ())


def _bayesglm(trial: Trial, saved: rds.RValue) -> Comparison:
    parts, fit = saved.entries(), saved.plain()
    if parts.get("model") is None:
        return trial.result.end(NOT_RUN, "The fit was made with model = FALSE, so it holds no data to refit.")
    call = {name: _expression(value) for name, value in parts["call"].entries().items()}
    # A call may name variables that the file does not hold. Each setting of `scaled` is then tried.
    known = {Name("T"): True, Name("F"): False, True: True, False: False}.get(call.get("scaled", True))
    for scaled in [True, False] if known is None else [known]:
        native, refusal = trial.native(functools.partial(_refit, parts, fit, call, scaled))
        if native is None:
            return trial.result.refusals(refusal, None)
        renamed = {
            "params": "coefficients",
            "fittedvalues": "fitted.values",
            "iterations": "iter",
            "df_resid": "df.residual",
        }
        ours = glm.quantities(native)
        r = {name: fit.get(renamed.get(name, name.replace("_", "."))) for name in ours}
        root = np.linalg.inv(np.atleast_2d(fit["R"]))
        scale = (
            np.nansum(fit["weights"] * fit["residuals"] ** 2) / fit["df.residual"]
            if native._family.has_dispersion
            else 1
        )
        r |= {"covariance": scale * root @ root.T, "bse": np.sqrt(scale * (root**2).sum(axis=1))}
        if agree(checks := glm.stages(ours, r, glm.conditioning_bounds(native, ours))):
            break
    result = trial.result.conclude(checks)
    if unknown := sorted(call.keys() & {"etastart", "mustart", "start"}):
        result.reason = (
            f"{result.reason} The call's {', '.join(unknown)} is used only as far as the file holds it.".strip()
        )
    return result


def _refit(parts: dict[str, Any], fit: dict[str, Any], call: dict[str, Expression], scaled: bool) -> BayesGLMResults:
    """The model frame holds each variable already evaluated, in the formula's order."""
    family = Family.named(fit["family"]["family"], fit["family"]["link"])
    terms = expand(_expression(parts["terms"]), [], fit["keep.order"])
    stored = {name: value.column() for name, value in parts["model"].entries().items()}
    values = [v.to_numpy() if isinstance(v, pd.Series) and v.dtype.kind == "f" else v for v in stored.values()]
    n, given = len(values[0]), fit.get("contrasts") or {}
    standard = ("contr.bayes.unordered", "contr.bayes.ordered")
    by_column = dict(zip(stored, map(show, terms.variables)))
    contrasts = {by_column[k]: v for k, v in given.items() if not (isinstance(v, str) and v in standard)}
    design = Design.learn(terms, values, contrasts, fit["drop.baseline"])
    x, names = design.matrix(values, n)
    y, weights = response(values[0], "the response", family), np.asarray(stored.get("(weights)", np.ones(n)))
    offset = None if fit.get("offset") is None else np.asarray(fit["offset"])
    frame = ModelFrame(design, x, names, y, weights, offset, pd.RangeIndex(n), np.arange(n), {}, None)

    mean, scale, df = (np.atleast_1d(fit[f"prior.{name}"]) for name in ("mean", "scale", "df"))
    if len(scale) != len(names):
        raise ValueError(f"The formula gives {len(names)} coefficients, but the saved fit has {len(scale)}.")
    if scaled:  # the file holds the scales after scaling
        scale = scale / (2 * y.std(ddof=1)) if family.name == "gaussian" else scale * spreads(x.T)
    rest, custom = slice(int(terms.intercept), None), any("prior.scale" in name for name in call)
    prior = Prior(
        mean[rest],
        scale[rest] if custom else None,
        df[rest],
        mean[0],
        scale[0] if custom else None,
        df[0],
        scaled=scaled,
    )
    start = call.get("start")
    literal = isinstance(start, Call) and start.function == "c" and not names_in(start)
    control = Control(
        int(fit["control"]["maxit"]),
        fit["control"]["epsilon"],
        np.array([evaluate(part, pd.DataFrame(), {}) for part in start.arguments]) if literal else None,  # type: ignore[union-attr]
        *(np.asarray(stored[name]) if name in stored else None for name in ("(etastart)", "(mustart)")),
    )
    found = fit_bayesglm(x, y, family, prior, terms.intercept, weights, offset, control)
    return BayesGLMResults(show(_expression(parts["terms"])), frame, family, prior, control, found)
