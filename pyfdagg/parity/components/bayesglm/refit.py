"""Refitting a bayesglm saved in R, from the call and the model frame inside it. Nothing in the file is run."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from ...._numeric import Array
from ....glm.design import Design
from ....glm.expressions import Call, Expression, Name, evaluate, names_in, parse, show
from ....glm.families import Family
from ....glm.fit import Control, fit_bayesglm
from ....glm.frame import ModelFrame, response
from ....glm.priors import Prior, spreads
from ....glm.results import BayesGLMResults
from ....glm.terms import Terms, expand
from ....io import rds
from ....rvalues.plain import plain
from ....rvalues.value import Kind, RValue, level_name

_DEFAULT_CONTRASTS = ("contr.bayes.unordered", "contr.bayes.ordered")
_TRUTH: dict[Expression, bool] = {Name("T"): True, Name("F"): False, True: True, False: False}


@dataclass(frozen=True)
class StoredGLM:
    parts: dict[str, RValue]
    values: dict[str, Any]  # the same, as plain values
    call: dict[str, Expression]

    @classmethod
    def of(cls, saved: RValue) -> Self:
        parts = saved.entries()
        return cls(parts, plain(saved), {name: expression(value) for name, value in parts["call"].entries().items()})

    def flag(self, name: str) -> bool | None:
        """An argument that is TRUE by default; None if the call gives it by a variable that the file does not hold."""
        return _TRUTH.get(self.call.get(name, True))

    def column_names(self, factor: str) -> list[str] | None:
        """Those of the matrix "R", or of the one inside "qr"; None if it has none."""
        matrix = self.parts.get(factor)
        if matrix is not None and factor == "qr":
            matrix = matrix.entries().get("qr")
        columns = None if matrix is None else (matrix.labels("dimnames") or [None])[-1]
        return None if columns is None else columns.data

    @property
    def family(self) -> Family:
        return Family.named(self.values["family"]["family"], self.values["family"]["link"])

    @property
    def terms(self) -> Terms:
        return expand(expression(self.parts["terms"]), [], self.values["keep.order"])


def expression(node: RValue | None) -> Expression:
    if node is None:
        return Name("NULL")
    if node.kind == Kind.SYMBOL:
        return Name(node.data)
    if node.kind != Kind.CALL:
        value = plain(node)
        value = float(value) if node.kind == Kind.INTEGER and np.isscalar(value) else value  # type: ignore[arg-type]
        return value if isinstance(value, float | str | bool) else Name(f"<{value}>")
    head, keywords = expression(node.data[0]), tuple(node.tags[1:])
    name = head.text if isinstance(head, Name) else "::".join(map(show, getattr(head, "arguments", ())))
    return Call(name, tuple(map(expression, node.data[1:])), keywords if any(keywords) else ())


def columns_of(frame: RValue) -> dict[str, Any]:
    return {name: rds.column(value, name) for name, value in frame.entries().items()}


def model_columns(stored: StoredGLM, table: pd.DataFrame) -> dict[str, Any]:
    """What the model frame would have held: each variable of the formula, evaluated on the complete rows of `table`."""
    learned: dict[Expression, Any] = {}
    columns = {show(node): evaluate(parse(show(node)), table, learned) for node in stored.terms.variables}
    for name in stored.call.keys() & {"etastart", "mustart"}:
        if set(names_in(stored.call[name])) <= set(table.columns):
            columns[f"({name})"] = evaluate(parse(show(stored.call[name])), table, learned)
    complete = ~np.column_stack([np.asarray(pd.isna(column)) for column in columns.values()]).any(axis=1)
    columns = {name: _with_levels(name, column[complete], stored) for name, column in columns.items()}
    if "weights" in stored.call:  # often a vector from outside the data, so the fit's own are used
        counts = np.asarray(next(iter(columns.values())))
        trials = counts.sum(axis=1) if counts.ndim == 2 else 1
        columns["(weights)"] = stored.values["prior.weights"] / np.where(trials > 0, trials, 1)
    return columns


def _with_levels(name: str, column: Any, stored: StoredGLM) -> Any:
    """A table has no order of levels, and a text file no factors at all. The fit has both."""
    known = stored.parts.get("xlevels")
    levels = known.entries().get(name.strip("`")) if known is not None and known.data else None
    if levels is None:
        return _response_levels(column, stored) if name == show(stored.terms.variables[0]) else column
    text = pd.Series(column).astype(object).map(level_name)
    if strange := sorted(set(text) - set(levels.data)):
        raise ValueError(f"{name} has the value {strange[0]!r}, which is no level of the fit.")
    classes = stored.parts["terms"].attributes["dataClasses"].entries()
    return pd.Series(pd.Categorical(text, levels.data, classes.get(name.strip("`")) == "ordered"))


def _response_levels(column: Any, stored: StoredGLM) -> Any:
    """A factor as the response has its first level where the fit's `y` is 0."""
    y = np.atleast_1d(stored.values.get("y", ()))
    if not isinstance(column, pd.Series) or column.dtype.kind == "b" or len(y) != len(column) or not (y == 0).any():
        return column
    text = column.astype(object).map(level_name)
    return pd.Series(pd.Categorical(text, list(dict.fromkeys([text.iloc[np.argmax(y == 0)], *text]))))


def refit(stored: StoredGLM, columns: dict[str, Any], scaled: bool) -> BayesGLMResults:
    """`columns` holds each variable already evaluated, in the formula's order."""
    fit, family, terms = stored.values, stored.family, stored.terms
    values = [v.to_numpy() if isinstance(v, pd.Series) and v.dtype.kind == "f" else v for v in columns.values()]
    n, by_column = len(values[0]), dict(zip(columns, map(show, terms.variables)))
    by_column |= {name.strip("`"): shown for name, shown in by_column.items()}
    contrasts = {
        by_column[name]: contrast
        for name, contrast in (fit.get("contrasts") or {}).items()
        if not (isinstance(contrast, str) and contrast in _DEFAULT_CONTRASTS)
    }
    design = Design.learn(terms, values, contrasts, fit["drop.baseline"])
    x, names = design.matrix(values, n)
    y, weights = response(values[0], "the response", family), np.asarray(columns.get("(weights)", np.ones(n)))
    offset = _offset(stored, columns, values)
    if any(part is not None and len(part) != n for part in (weights, offset)):
        raise ValueError(f"The data have {n} complete rows, and the fit's weights or offsets have another number.")
    frame = ModelFrame(design, x, _spelled(names, stored), y, weights, offset, pd.RangeIndex(n), np.arange(n), {}, None)
    prior, control = _prior(stored, x, y, scaled), _control(stored, columns)
    found = fit_bayesglm(x, y, family, prior, terms.intercept, weights, offset, control)
    return BayesGLMResults(show(expression(stored.parts["terms"])), frame, family, prior, control, found)


def _spelled(names: list[str], stored: StoredGLM) -> list[str]:
    """The design's column names, in R's spelling where that is another, as for the columns of a matrix.

    It is taken from the QR factor, so the coefficients' own names are still checked. A name that both sides know
    must stand in the same place.
    """
    columns = stored.column_names("qr")
    if columns is None or len(columns) != len(names):
        return names
    return [ours if ours in columns or theirs in names else theirs for ours, theirs in zip(names, columns)]


def _offset(stored: StoredGLM, columns: dict[str, Any], values: list[Any]) -> Array | None:
    if "offset" in stored.call and "(offset)" not in columns:  # only the model frame has this part by itself
        return None if stored.values.get("offset") is None else np.atleast_1d(stored.values["offset"])
    parts = [values[i] for i in stored.terms.offsets] + [columns[name] for name in columns.keys() & {"(offset)"}]
    return np.sum([np.asarray(part, dtype=float).ravel() for part in parts], axis=0) if parts else None


def _prior(stored: StoredGLM, x: Array, y: Array, scaled: bool) -> Prior:
    mean, scale, df = (np.atleast_1d(stored.values[f"prior.{name}"]) for name in ("mean", "scale", "df"))
    if len(scale) != x.shape[1]:
        raise ValueError(f"The formula gives {x.shape[1]} coefficients, but the saved fit has {len(scale)}.")
    if scaled:  # the file holds the scales after scaling
        scale = scale / (2 * y.std(ddof=1)) if stored.family.name == "gaussian" else scale * spreads(x.T)
    rest, custom = slice(int(stored.terms.intercept), None), any("prior.scale" in name for name in stored.call)
    slope_scale, intercept_scale = (scale[rest], scale[0]) if custom else (None, None)
    return Prior(mean[rest], slope_scale, df[rest], mean[0], intercept_scale, df[0], scaled=scaled)


def _control(stored: StoredGLM, columns: dict[str, Any]) -> Control:
    given, start = stored.call.get("start"), None
    if isinstance(given, Call) and given.function == "c" and not names_in(given):
        start = np.array([evaluate(part, pd.DataFrame(), {}) for part in given.arguments])
    eta, mu = (np.asarray(columns[name]) if name in columns else None for name in ("(etastart)", "(mustart)"))
    return Control(int(stored.values["control"]["maxit"]), stored.values["control"]["epsilon"], start, eta, mu)
