"""The design of a saved fit, with the levels and contrasts that the file names or, failing that, shows."""

import dataclasses

import numpy as np

from ...._numeric import Array
from ....rlang.formula import vectors as v
from ....rlang.formula.declarations import Unsupported
from ....rlang.formula.design import CATEGORIES, Coding, Design, levels_of
from ....rlang.formula.functions.contrasts import ALL_DEGREES, ALL_LEVELS, CONTRASTS
from ....rlang.formula.syntax import show
from ....rlang.values.value import Kind, RValue
from ...verdicts import Findings
from .stored import StoredGLM
from .variables import StoredVariables

WRONG_TRENDS = 23  # from this many levels on, some columns of R's contr.poly are no polynomials
_ROUGH_TRENDS = 16  # and from this many, they are less exact than the QR factor holds them
_TRENDS = ("contr.poly", ALL_DEGREES)
_DECIMALS = 12  # of a column's largest entry
WRONG_TRENDS_CAUSE = f"R's contr.poly loses its accuracy from {WRONG_TRENDS} levels on; "


def design_of(stored: StoredGLM, variables: StoredVariables) -> tuple[Design, Findings]:
    values, terms = variables.values, stored.terms
    factors = [place for place in terms.predictors if v.sort_of(values[place]) in CATEGORIES]
    stated = {place: _fitting(stored.of_variable("contrasts", place), values[place]) for place in factors}
    shown = [place for place in factors if not _is_reproducible(stated[place], values[place])]
    known = {place: contrasts for place, contrasts in stated.items() if contrasts and place not in shown}
    design = Design.learn(terms, values, known | dict.fromkeys(shown, RValue(Kind.STRINGS, [CONTRASTS[0]])))
    names = stored.column_names("qr") or []
    unused = [place for place in factors if place not in variables.evaluated and place not in shown]
    shown += [
        k for k in unused if len(_own_columns(stored, k, names)) > len(_own_columns(stored, k, _names(design, values)))
    ]
    design = dataclasses.replace(design, codings=design.codings | {k: _shown(stored, k, values[k]) for k in shown})
    if (shown or unused) and len(_names(design, values)) < len(names):
        raise Unsupported("The file does not hold all levels of a factor in an interaction. Use droplevels() in R.")
    remarks = [f"The coding of {show(terms.variables[place])} is taken from the QR factor." for place in shown]
    causes = []
    if any(_has_trends(stated[k]) and len(levels_of(values[k])) >= WRONG_TRENDS for k in shown):
        causes.append(f"{WRONG_TRENDS_CAUSE}the fit was checked with R's columns, and pyfdagg's are exact.")
    return design, Findings([], causes, remarks)


def _names(design: Design, values: list[RValue]) -> list[str]:
    return design.matrix({place: v.taken(value, np.arange(1)) for place, value in enumerate(values)}, 1)[1]


def _fitting(contrasts: RValue | None, value: RValue) -> RValue | None:
    """A matrix without the rows of unused levels, if the variable has lost them."""
    if contrasts is None or contrasts.kind == Kind.STRINGS or contrasts.axes[0] is None:
        return contrasts
    rows = v.positions(levels_of(value), contrasts.axes[0])
    return v.taken(contrasts, rows) if (rows >= 0).all() else contrasts


def _has_trends(contrasts: RValue | None) -> bool:
    return contrasts is not None and contrasts.kind == Kind.STRINGS and contrasts.data[0] in _TRENDS


def _is_reproducible(contrasts: RValue | None, value: RValue) -> bool:
    if _has_trends(contrasts):
        return len(levels_of(value)) < _ROUGH_TRENDS
    return contrasts is None or contrasts.kind != Kind.STRINGS or contrasts.data[0] in (*CONTRASTS, ALL_LEVELS)


def _own_columns(stored: StoredGLM, place: int, names: list[str]) -> list[int]:
    """Those of a variable's main effect, by their names."""
    labels = list(map(show, stored.terms.variables))
    own, others = labels[place], [labels[k] for k in stored.terms.predictors if k != place]
    longer = tuple(label for label in others if len(label) > len(own))
    alone = [not name.startswith(longer) and not any(f":{label}" in name for label in others) for name in names]
    return [k for k, name in enumerate(names) if name.startswith(own) and alone[k]]


def _shown(stored: StoredGLM, place: int, value: RValue) -> Coding:
    """Each level's row of the design, from the QR factor."""
    names, label = stored.column_names("qr") or [], show(stored.terms.variables[place])
    if not (columns := _own_columns(stored, place, names)):
        raise Unsupported(f"The contrasts of {label} are not pyfdagg's, and it has no main effect that shows them.")
    used = np.atleast_1d(stored.values["prior.weights"]) > 0
    suffixes, levels = [names[k].removeprefix(label) for k in columns], levels_of(value)
    if not stored.terms.intercept and set(levels) <= set(suffixes):  # a column for each level, unused ones too
        return Coding.of(list(suffixes), RValue(Kind.STRINGS, [CONTRASTS[0]]))
    members = (v.matched(value, levels)[used] == np.arange(len(levels))[:, None]) * np.sqrt(
        stored.values["weights"][used]
    )
    table: Array = members @ stored.weighted_design()[: used.sum(), columns] / (members**2).sum(axis=1, keepdims=True)
    size = np.abs(table).max()
    return Coding(levels, (table / size).round(_DECIMALS) * size, suffixes)
