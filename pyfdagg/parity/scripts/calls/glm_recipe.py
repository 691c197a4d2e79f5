"""The call of pyfdagg's bayesglm that does what one of arm's did."""

import contextlib
import dataclasses
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd

from ....errors import NotPortedError
from ....glm.families import Family
from ....glm.formula_interface import bayesglm
from ....glm.frame import ModelFrame
from ....glm.results import BayesGLMResults, parts_of
from ....rlang.formula.evaluation import Evaluator
from ....rlang.formula.syntax import Call, Expression, Name, names_in, parse, show
from ....rlang.values.plain import plain
from ....rlang.values.to_python import elements, to_python
from ....rlang.values.value import Kind, RValue
from ...component import SavedFit
from ...components.bayesglm.codings import design_of
from ...components.bayesglm.refit import control_of, frame_of
from ...components.bayesglm.saved import variables_of
from ...components.bayesglm.split_trends import is_same_fit, split_contrasts
from ...components.bayesglm.stored import StoredGLM, expression, family_in
from ...judge import distance
from ...tolerances import TOLERANCES
from .snippet import Snippet, simplest
from .watched import Calls, Watched

BAYESGLM = "arm::bayesglm"
_SETTINGS = (
    *("prior.mean", "prior.scale", "prior.df", "prior.mean.for.intercept", "prior.scale.for.intercept"),
    *("prior.df.for.intercept", "min.prior.scale", "scaled", "start", "maxit", "epsilon"),
)
_OF_THE_FORMULA = ("keep.order", "drop.baseline")
_BY_ROW = ("weights", "offset", "etastart", "mustart", "subset")
_USUAL_CONTRASTS = ("contr.treatment", "contr.poly", "contr.bayes.unordered", "contr.bayes.ordered")
_SPLIT = "# The contrasts repeat a rounding error of R's contr.poly, which changes arm's prior. You can leave them out."
_BY_DESIGN = "# pyfdagg does not evaluate this formula as R does, so this fits R's design matrix."


@dataclass(frozen=True)
class GLMRecipe:
    formula: str
    data: pd.DataFrame
    options: Mapping[str, Any]
    is_by_design: bool = False  # the data are R's design matrix, so no new rows can be predicted
    has_split_trends: bool = False

    @classmethod
    def of_call(cls, watched: Watched) -> Self:
        return cls._of(dict(watched.given), watched.result)

    @classmethod
    def of_fit(cls, fit: RValue | None, calls: Calls) -> Self:
        """By the call that made it or, if there was none, by the call that it holds."""
        if fit is None or not fit.inherits("bayesglm"):
            classes = "" if fit is None else "".join(fit.labels("class")[:1])
            raise NotPortedError(f"pyfdagg has this function for a bayesglm, and not for the class {classes}.")
        if (maker := calls.maker_of(fit)) is not None and maker.call.function == BAYESGLM:
            return cls.of_call(maker)
        parts = fit.entries()
        given = parts["call"].entries() | {"formula": parts["terms"], "family": parts["family"]}
        for name in given.keys() & {*_SETTINGS, *_OF_THE_FORMULA}:
            try:
                given[name] = Evaluator({})(expression(given[name]))
            except ValueError:
                raise NotPortedError(
                    f"No watched call gave the fit as it is, and it does not hold its {name}."
                ) from None
        return cls._of(given, fit)

    @classmethod
    def _of(cls, given: dict[str, Any], fit: RValue | None) -> Self:
        if fit is None:
            return cls._by_formula(given, None)
        if not fit.inherits("bayesglm"):
            raise NotPortedError('bayesglm\'s method = "model.frame" is not ported.')
        stored = StoredGLM.of(fit)
        variables = variables_of(stored, SavedFit(fit))
        frame = frame_of(stored, variables, design_of(stored, variables)[0])
        with contextlib.suppress(ValueError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            recipe = cls._by_formula(given, stored)
            ours = recipe._fit()
            if _are_alike(parts_of(ours)[0], frame):
                return recipe._with_trends_of(stored, ours)
        control = control_of(stored, variables)[0]
        starts = {name: getattr(control, name) for name in ("etastart", "mustart")}
        return cls._by_design(frame, stored.terms.intercept, _settings(given, stored) | starts)

    @classmethod
    def _by_formula(cls, given: dict[str, Any], stored: StoredGLM | None) -> Self:
        formula = given.get("formula")
        tree = parse(formula.data[0]) if formula and formula.kind == Kind.STRINGS else expression(formula)
        by_row = {name: expression(given[name]) for name in _BY_ROW if given.get(name) is not None}
        variables = given[".variables"].entries() if given.get(".variables") else {}
        constants = {name: expression(value) for name, value in variables.items() if len(value.data) == 1}
        tree, by_row = _with(tree, constants), {name: _with(node, constants) for name, node in by_row.items()}
        table = given.get("data") if stored is None else stored.parts.get("data")
        data = table_for(table, [tree, *by_row.values()], variables)
        options = _settings(given, stored) | _renamed(given, _OF_THE_FORMULA)
        for name, node in by_row.items():
            options[name] = _per_row(name, node, data, stored)
        contrasts = (stored.parts.get("contrasts") if stored else given.get("contrasts")) or RValue(Kind.LIST, [])
        stated = {name: to_python(own) for name, own in contrasts.entries().items()}
        unusual = {name: own for name, own in stated.items() if not (isinstance(own, str) and own in _USUAL_CONTRASTS)}
        return cls(_text(tree), data, options | ({"contrasts": unusual} if unusual else {}))

    @classmethod
    def _by_design(cls, frame: ModelFrame, has_intercept: bool, options: dict[str, Any]) -> Self:
        columns = {f"x{k}": column for k, column in enumerate(frame.x.T[int(has_intercept) :], 1)}
        responses = {"y": frame.y} if frame.y.ndim == 1 else dict(zip(("successes", "failures"), frame.y.T))
        left = "y" if frame.y.ndim == 1 else "cbind(successes, failures)"
        formula = f"{left} ~ {' + '.join([*([] if has_intercept else ['0']), *columns]) or 1}"
        options |= {"weights": None if (frame.weights == 1).all() else frame.weights, "offset": frame.offset}
        stated = {name: value for name, value in options.items() if value is not None}
        return cls(formula, pd.DataFrame(responses | columns), stated, is_by_design=True)

    def _fit(self) -> BayesGLMResults:
        return bayesglm(self.formula, self.data, **self.options)

    def _with_trends_of(self, stored: StoredGLM, ours: BayesGLMResults) -> Self:
        """With the trends split as R's were, if that alone gives R's estimates."""

        def is_as_in_r(fit: BayesGLMResults) -> bool:
            theirs = stored.values["coefficients"], stored.values["prior.scale"]
            return is_same_fit((fit.params, fit.prior_scale), theirs)

        for contrasts in () if is_as_in_r(ours) else split_contrasts(parts_of(ours)[0].design):
            options = {**self.options, "contrasts": {**self.options.get("contrasts", {}), **contrasts}}
            split = dataclasses.replace(self, options=options, has_split_trends=True)
            if is_as_in_r(split._fit()):
                return split
        return self

    def written(self, snippet: Snippet, variable: str) -> None:
        call = snippet.call(snippet.imported("bayesglm"), {"formula": self.formula, "data": self.data}, self.options)
        if self.is_by_design:
            snippet.lines.append(_BY_DESIGN)
        if self.has_split_trends:
            snippet.lines.append(_SPLIT)
        snippet.lines.append(f"{variable} = {call}")


def table_for(table: RValue | None, nodes: list[Expression], variables: Mapping[str, RValue]) -> pd.DataFrame:
    """The columns that the expressions name, and any variables from outside the table that have a value in each row."""
    found = to_python(table) if table is not None and table.kind == Kind.LIST else {}
    data = found if isinstance(found, pd.DataFrame) else pd.DataFrame(dict(found))
    names = {name for node in nodes for name in names_in(node)}
    data = data.loc[:, [name in names or "." in names for name in data.columns]].copy()
    for name, value in variables.items():
        if name in names and len(value.shape) == 1:
            data[name] = elements(value, name)
    return data


def _settings(given: Mapping[str, Any], stored: StoredGLM | None) -> dict[str, Any]:
    """The family, the priors and the control of the iterations."""
    options: dict[str, Any] = {}
    if (stated := given.get("family")) is not None:
        family = family_in(stated)
        theta = family.theta if np.isfinite(family.theta) else None
        link = None if Family.named(family.name, theta=theta).link == family.link else family.link
        named = {"family": family.in_r, "link": link, "theta": theta}
        options = {name: value for name, value in named.items() if value is not None}
    options |= _renamed(given, _SETTINGS)
    usual = (bayesglm.__kwdefaults__ or {})["epsilon"]
    if stored is not None and (epsilon := stored.values["control"]["epsilon"]) != usual:
        options["epsilon"] = epsilon
    return options


def _renamed(given: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name.replace(".", "_"): simplest(plain(given[name])) for name in names if given.get(name) is not None}


def _per_row(name: str, node: Expression, data: pd.DataFrame, stored: StoredGLM | None) -> Any:
    """R's expression where we can evaluate it, and otherwise the numbers that it gave."""
    model = None if stored is None else stored.parts.get("model")
    numbers = None if model is None else model.entries().get(f"({name})")
    is_on_the_data = isinstance(node, Name) and node.text in data.columns
    return _text(node) if numbers is None or is_on_the_data or len(numbers.data) != len(data) else numbers.data


def _with(node: Expression, constants: Mapping[str, Expression]) -> Expression:
    if isinstance(node, Call):
        return Call(node.function, tuple(_with(each, constants) for each in node.arguments), node.keywords)
    return constants.get(node.text, node) if isinstance(node, Name) else node


def _text(node: Expression) -> str:
    return show(node, lambda number: repr(simplest(number)).replace("inf", "Inf"))


def _are_alike(ours: ModelFrame, theirs: ModelFrame) -> bool:
    offsets = [np.zeros(len(frame.x)) if frame.offset is None else frame.offset for frame in (ours, theirs)]
    pairs = [*zip(ours.x.T, theirs.x.T), (ours.y, theirs.y), (ours.weights, theirs.weights), offsets]
    return ours.x.shape == theirs.x.shape and all(distance(*pair) <= TOLERANCES["estimate"].limit for pair in pairs)
