"""The variables of a saved fit: from its model frame, checked against our evaluation, or else from that alone."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd

from ...._numeric import Array
from ....rlang.formula import vectors as v
from ....rlang.formula.collation import Watching, by_dictionary
from ....rlang.formula.columns import Columns, usable
from ....rlang.formula.declarations import Unsupported
from ....rlang.formula.evaluation import Evaluator, Memory
from ....rlang.formula.model import Variables
from ....rlang.formula.syntax import Call, Expression, show
from ....rlang.values.value import Kind, RValue
from ...judge import Bound, check
from ...tolerances import TOLERANCES
from ...verdicts import MATCH, MISMATCH, Check, Findings, by_stage
from .stored import StoredGLM

_STAGE = "formula"
_BY_ROW = ("weights", "offset")  # the arguments of the call that the model frame holds
_LABELS = (v.FACTOR, v.TEXT)
_LOCALE = "R sorted the text of {} by its locale. pyfdagg sorts by code point, so port it with a categorical."


@dataclass(frozen=True)
class Source:
    """A table that the formula can be evaluated on."""

    columns: Mapping[str, RValue]
    rows: int

    @classmethod
    def held_by(cls, stored: StoredGLM) -> Self | None:
        data = stored.parts.get("data")
        if data is None or data.kind != Kind.LIST:
            return None
        plain = {name: part for name, part in data.entries().items() if part is not None and v.sort_of(part)}
        columns = {name: usable(part, name) for name, part in plain.items()}
        return cls(columns, data.row_count or max((part.shape[0] for part in columns.values()), default=0))

    @classmethod
    def of_table(cls, table: pd.DataFrame) -> Self:
        return cls(Columns(table, quiet=True), len(table))

    def evaluations(self, node: Expression) -> Iterator[RValue]:
        """With text sorted by code point and then, if that is another order, as most locales sort it."""
        collation = Watching()
        yield Evaluator(self.columns, collation=collation).rows(node, self.rows)
        if collation.orders():
            yield Evaluator(self.columns, collation=by_dictionary).rows(node, self.rows)


@dataclass(frozen=True)
class StoredVariables:
    values: list[RValue]  # one for each variable of the formula, on the fitted rows
    extras: dict[str, Array]  # such as "(weights)"
    evaluated: set[int]  # the variables that were evaluated on R's own data, and so have all their levels
    findings: Findings


def from_model_frame(stored: StoredGLM, model: RValue, source: Source | None) -> StoredVariables:
    count, nodes = len(stored.terms.variables), stored.terms.variables
    values = [usable(part, name) for name, part in zip(model.labels("names"), model.data[:count])]
    extras = {name: part.data for name, part in list(model.entries().items())[count:]}
    omitted = stored.parts.get("na.action")
    rows = np.setdiff1d(np.arange(source.rows if source else 0), [] if omitted is None else omitted.data - 1)
    if source is None or len(rows) != model.row_count:
        calls = [show(node) for node in nodes if isinstance(node, Call)]
        remarks = ["R's fit holds no raw data, so the formula's functions were not checked."] if calls else []
        findings = Findings([], remarks=remarks, uncompared=calls)
        return StoredVariables(_with_stored_levels(stored, values), extras, set(), findings)

    checks, remarks, evaluated, whole = [], [], set(), []
    for place, node in enumerate(nodes):
        try:
            candidates = list(source.evaluations(node))
        except ValueError as error:
            why = str(error).split(" Choose from")[0]
            remarks.append(f"{show(node)} is taken from R's fit unchecked, and would not port as it is. {why}")
            continue
        tried = [_same_variable(v.taken(each, rows), values[place], show(node)) for each in candidates]
        best = next((k for k, one in enumerate(tried) if one.verdict == MATCH), None)
        whole.append(candidates[0])
        if best is None and len(candidates) > 1:
            remarks.append(f"{show(node)} is taken from R's fit unchecked. {_LOCALE.format('it')}")
            continue
        checks.append(tried[best or 0])
        if best is not None:
            if best > 0:
                remarks.append(_LOCALE.format(show(node)))
            evaluated.add(place)
            if v.sort_of(values[place]) == v.FACTOR:  # the model frame has lost unused levels, which the design keeps
                values[place] = v.taken(candidates[best], rows)
    gaps = np.zeros(source.rows, dtype=bool)
    for argument in (name for name in _BY_ROW if f"({name})" in extras):
        try:
            numbers = v.as_numbers(next(source.evaluations(stored.call[argument])))
        except ValueError:
            remarks.append(f"The call's {argument} cannot be evaluated on the data, and is taken from R's fit.")
            continue
        gaps |= np.isnan(numbers)
        checks.append(_same_variable(v.doubles(numbers[rows]), v.doubles(extras[f"({argument})"]), argument))
    if len(whole) == count:
        complete = np.flatnonzero(~(gaps | Variables(stored.terms, whole, Memory()).missing().any(axis=0)))
        checks.append(check("complete_rows", complete + 1, rows + 1, "exact"))
    remarks += [_LOCALE.format(show(nodes[k])) for k in range(count) if _is_sorted_otherwise(stored, k, values[k])]
    trusted = [show(node) for place, node in enumerate(nodes) if place not in evaluated]
    findings = Findings(by_stage(checks), remarks=remarks, uncompared=trusted)
    return StoredVariables(_with_stored_levels(stored, values), extras, evaluated, findings)


def _same_variable(ours: RValue, theirs: RValue, name: str) -> Check:
    sorts = v.sort_of(ours), v.sort_of(theirs)
    if sorts[0] != sorts[1]:
        found = Check(_STAGE, np.inf, 0.0, MISMATCH, f"it gives {sorts[0]}, and R's fit has {sorts[1]}")
    elif sorts[0] in _LABELS:
        found = check(_STAGE, _described(ours), _described(theirs), "exact")
    else:
        numbers = v.as_table(theirs, v.TIMES)
        sizes = np.nan_to_num(np.abs(numbers), posinf=0.0).max(axis=0, initial=0.0)
        bound = Bound(TOLERANCES["estimate"].limit * sizes)  # a basis is as exact as its largest element
        found = check(_STAGE, v.as_table(ours, v.TIMES), numbers, "estimate", bound, sizes)
    note = f"pyfdagg would port {name} otherwise: {found.note}" if found.verdict != MATCH else ""
    return Check(_STAGE, found.error, found.tolerance, found.verdict, note)


def _described(value: RValue) -> list[v.Label]:
    """Each row's label, and then the order of the levels that occur."""
    kind = "ordered levels" if value.inherits("ordered") else "levels"
    return [*v.as_text(value), f"{kind} {v.distinct(value)[1]}"]


def _is_sorted_otherwise(stored: StoredGLM, place: int, value: RValue) -> bool:
    levels = stored.of_variable("xlevels", place)
    return v.sort_of(value) == v.TEXT and levels is not None and levels.data != v.distinct(value)[1]


def from_data(stored: StoredGLM, source: Source, is_own: bool) -> StoredVariables:
    """What the model frame would have held. A table from another file has no factors, and no order of levels."""
    try:
        candidates = [list(source.evaluations(node)) for node in stored.terms.variables]
    except ValueError as error:
        raise Unsupported(f"Without the model frame, the formula must be evaluated. {error}") from None
    values = [_with_levels_of_the_fit(stored, place, each) for place, each in enumerate(candidates)]
    whole = Variables(stored.terms, values, Memory())
    rows = np.flatnonzero(~whole.missing().any(axis=0))
    values, extras = whole.taken(rows).values, {}
    for name in stored.call.keys() & {"etastart", "mustart"}:
        try:
            extras[f"({name})"] = next(source.evaluations(stored.call[name])).data[rows]
        except ValueError:
            continue  # the fit is then judged from its last step
    if "weights" in stored.call:  # often a vector from outside the data, so the fit's own are used
        trials = v.as_table(values[0]).sum(axis=1) if len(values[0].data) > len(rows) else 1
        extras["(weights)"] = stored.values["prior.weights"] / np.where(trials > 0, trials, 1)
    values = _with_stored_levels(stored, [_response_levels(values[0], stored), *values[1:]], everywhere=not is_own)
    return StoredVariables(values, extras, set(range(len(values))) if is_own else set(), Findings([]))


def _with_levels_of_the_fit(stored: StoredGLM, place: int, candidates: list[RValue]) -> RValue:
    levels = stored.of_variable("xlevels", place)
    fitting = [
        each for each in candidates if levels and [k for k in each.labels("levels") if k in levels.data] == levels.data
    ]
    return (fitting or candidates)[0]


def _with_stored_levels(stored: StoredGLM, values: list[RValue], everywhere: bool = False) -> list[RValue]:
    """Text in the order that R gave it. With `everywhere`, whatever R had as a factor."""
    found = list(values)
    for place, value in enumerate(values):
        levels = stored.of_variable("xlevels", place)
        if levels is None or not (everywhere or v.sort_of(value) == v.TEXT):
            continue
        if strange := [label for label in v.distinct(value)[1] if label not in levels.data]:
            name = show(stored.terms.variables[place])
            raise ValueError(f"{name} has the value {strange[0]!r}, which is no level of the fit.")
        found[place] = v.factor(v.matched(value, levels.data), levels.data, stored.is_ordered(place))
    return found


def _response_levels(value: RValue, stored: StoredGLM) -> RValue:
    """A factor as the response has its first level where the fit's `y` is 0."""
    y = np.atleast_1d(stored.values.get("y", ()))
    if v.sort_of(value) not in _LABELS or len(y) != len(value.data) or not (y == 0).any():
        return value
    text = v.as_text(value)
    levels = list(dict.fromkeys([text[np.argmax(y == 0)], *text]))
    return v.factor(v.positions(text, levels), levels)
