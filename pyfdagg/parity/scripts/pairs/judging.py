"""The verdict on one pair of objects."""

import dataclasses
import typing
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from sklearn.base import BaseEstimator

from ...._estimator import Estimator
from ....bridge.ported import PORTS
from ....bridge.ported.declaration import Port, RegressorPort
from ....bridge.ported.reading import RList, curves_in, options_of
from ....data.curves import Curves, are_counted
from ....fda.pace.estimator import PACE
from ....glm.results import BayesGLMResults
from ....rlang.values.value import ATOMIC, Kind, RValue, level_name, strings
from ...beside import side_by_side
from ...components.ports import UNITS
from ...components.ports.stages import kind_of, with_signs_of
from ...evidence import OBJECTS
from ...judge import check
from ...rules import Rules
from ...tolerances import FUNCTIONS, TOLERANCES
from ...values.result import OBJECT, as_r_value
from ...values.verdict import judge_values
from ...verdicts import KNOWN, MATCH, MISMATCH, UNJUDGED, Comparison, Findings
from ..calls.catalogue import JUDGED
from ..calls.ports import stages_beside
from ..calls.snippet import RESULT
from ..calls.watched import Calls
from .matching import Pair, partners_of
from .models import is_of_statsmodels, judge_model
from .pace import judge_pace, other_data
from .settings import Difference, differences, with_settings
from .terms import r_names_for

USUAL, FROM_SCORES = "estimate", "pipeline"  # rows of the table of tolerances
_FAULTS = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError)
_INHERITS = (
    f"It follows from fdapace's results, and agrees within their tolerance of {TOLERANCES[FROM_SCORES].limit:g}."
)
_UNKNOWN_FIT = (
    "Cannot judge any stage: pyfdagg does not know how a {ours} corresponds to R's {theirs}. Pair their parts in the "
    "file of rules, or leave them out with --skip {name}."
)
_FIXED = (
    "pyfdagg's fits and results, and those of statsmodels, have fixed tolerances. Of the rules, only rename applies."
)


@dataclass
class Judge:
    calls: Calls
    curves: Sequence[Curves]  # all that the Python script holds
    has_scores: bool  # whether the R script used fdapace, whose results have fewer digits than a plain calculation
    unshared_columns: dict[str, list[str]] = field(default_factory=dict)  # by the name of the pair

    def __call__(self, pair: Pair, rules: Rules) -> Comparison:
        result = self.attempt(pair, rules, USUAL)
        if result.verdict == MISMATCH and self.has_scores and not isinstance(pair.python, PACE):
            if (again := self.attempt(pair, rules, FROM_SCORES)).verdict != MISMATCH:
                return again.end(again.verdict, f"{_INHERITS} {again.reason}".strip())
            return self._as_the_call(pair, rules) or result
        return self._as_the_call(pair, rules) or result if result.verdict == MISMATCH else result

    def attempt(self, pair: Pair, rules: Rules, kind: str) -> Comparison:
        result = Comparison(pair.name, OBJECTS)
        try:
            with warnings.catch_warnings(), np.errstate(all="ignore"):
                warnings.simplefilter("ignore")
                return self._fit(result, pair, rules, kind) or self._values(result, pair, rules, kind)
        except _FAULTS as error:  # one odd object must not cost the verdicts on the others
            return result.end(UNJUDGED, f"Cannot judge any stage. {error}")

    def _fit(self, result: Comparison, pair: Pair, rules: Rules, kind: str) -> Comparison | None:
        """None unless Python's object is a fit or a result that we know."""
        ours, theirs = pair.python, pair.r
        if theirs is None or theirs.kind != Kind.LIST and not isinstance(ours, PACE):
            return None
        is_a_model = (isinstance(ours, BayesGLMResults) or is_of_statsmodels(ours)) and theirs.inherits("lm")
        port = _port_that_gives(ours)
        if not (isinstance(ours, PACE) or is_a_model or port):
            return None
        if dataclasses.replace(rules, rename={}).judge_values:
            raise ValueError(_FIXED)
        if isinstance(ours, Estimator) and not ours.__sklearn_is_fitted__():
            return result.end(MISMATCH, f"Python's {type(ours).__name__} is not fitted.")
        if is_a_model:
            return judge_model(result, ours, theirs, rules.rename, kind)
        if port is not None:
            return _judge_result(result, port, ours, theirs, kind)
        if not theirs.inherits("FPCA"):
            return result.end(MISMATCH, "Python's object is a PACE, and R's is no FPCA fit.")
        return judge_pace(result, ours, theirs, self.calls, self.curves)

    def _values(self, result: Comparison, pair: Pair, rules: Rules, kind: str) -> Comparison:
        ours, theirs = pair.python, pair.r
        if isinstance(ours, Curves) and theirs is not None and {"Ly", "Lt"} <= set(theirs.labels("names")):
            return _judge_curves(result, ours, theirs, kind)
        if theirs is not None and theirs.labels("class") and not rules.judge_values and _is_an_unknown_object(ours):
            names = {"ours": type(ours).__name__, "theirs": theirs.labels("class")[0], "name": pair.r_name}
            return result.end(UNJUDGED, _UNKNOWN_FIT.format(**names))
        ours, theirs = self._with_shared_names(pair, rules)
        tolerance = FUNCTIONS if kind == USUAL else TOLERANCES[kind]
        return judge_values(result, ours, theirs, rules, default_index=True, tolerance=tolerance)

    def _with_shared_names(self, pair: Pair, rules: Rules) -> tuple[Any, RValue | None]:
        """Labels in R's spelling. Like objects, the columns of two tables are listed if they have no partner."""
        ours, theirs = pair.python, pair.r
        if theirs is None or not isinstance(ours, pd.Series | pd.DataFrame) or rules.rename:
            return ours, theirs
        rows = theirs.row_names if theirs.is_frame else theirs.axes[0] if theirs.kind in ATOMIC else None
        if rows and all(isinstance(label, str) for label in [*rows, *ours.index]):
            ours = ours.rename(index=r_names_for(list(ours.index), rows, {}) if _has_an_intercept(rows) else {})
        if not (theirs.is_frame and isinstance(ours, pd.DataFrame) and ours.columns.is_unique):
            return ours, theirs
        names = theirs.labels("names")
        shared = {own: name for name, own in partners_of(names, [c for c in ours if isinstance(c, str)]).items() if own}
        if not shared or len(set(names)) < len(names):
            return ours, theirs
        kept = [name for name in names if name in shared.values() or name in rules.key_columns]
        alone = [f"{pair.r_name}${name}" for name in names if name not in kept]
        self.unshared_columns[pair.name] = alone + [f"{pair.python_name}[{own!r}]" for own in ours if own not in shared]
        table = RValue(
            Kind.LIST, [theirs.entries()[name] for name in kept], theirs.attributes | {"names": strings(kept)}
        )
        return ours[list(shared)].rename(columns=shared), table

    def _as_the_call(self, pair: Pair, rules: Rules) -> Comparison | None:
        """A known difference, if R's object is the result of a call that has one, and Python's is our result of it."""
        maker = None if pair.r is None else self.calls.maker_of(pair.r)
        verdict = None if maker is None else self.calls.verdicts.get(maker.number)
        if maker is None or verdict is None or verdict.verdict != KNOWN or isinstance(pair.python, BaseEstimator):
            return None
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            native = JUDGED[maker.call.function](maker).snippet.run()[RESULT]
        if isinstance(native, BaseEstimator | BayesGLMResults):
            return None
        result = Comparison(pair.name, OBJECTS, reference=verdict.reference, stock_error=verdict.stock_error)
        judge_values(result, pair.python, as_r_value(native), Rules(), tolerance=TOLERANCES[FROM_SCORES])
        if result.verdict != MATCH or result.omitted:
            return None
        result.beside = verdict.beside
        return result.end(KNOWN, f"It is pyfdagg's result of {verdict.name}, where R's differs. {verdict.reason}")


def _has_an_intercept(names: list[str]) -> bool:
    return "(Intercept)" in names


def _is_an_unknown_object(value: object) -> bool:
    if isinstance(value, BaseEstimator | BayesGLMResults) or type(value).__module__.startswith("statsmodels."):
        return True
    converted = as_r_value(value) if not isinstance(value, pd.DataFrame | pd.Series | np.ndarray) else None
    return converted is not None and converted.inherits(OBJECT)


def _port_that_gives(value: object) -> Port | None:
    for port in PORTS.values():
        made = port.native if isinstance(port, RegressorPort) else typing.get_type_hints(port.native)["return"]
        if port.results and isinstance(value, made):  # type: ignore[arg-type]
            return port
    return None


def _judge_result(result: Comparison, port: Port, ours: Any, theirs: RValue, kind: str) -> Comparison:
    unit: Any = UNITS[port.name]
    found = unit.results(ours, "X1") if isinstance(port, RegressorPort) else ours
    own, other, unread = stages_beside(port, found, theirs)
    other, usual = with_signs_of(own, other), unit.tolerance if kind == USUAL else kind
    order = sorted(other | own, key=lambda stage: not (stage == "bandwidth" or "grid" in stage))  # the settings first
    result.beside = side_by_side(own, other, port.results)
    checks = [check(stage, own.get(stage), other.get(stage), kind_of(stage, usual)) for stage in order]
    result.conclude(Findings(checks, uncompared=unread))
    return with_settings(result, list(_other_components(ours, theirs))) if isinstance(port, RegressorPort) else result


def _other_components(model: Any, theirs: RValue) -> Iterator[Difference]:
    """The settings of a regressor's components that are not R's."""
    paces = list(model.pace_.values()) if isinstance(model.pace_, dict) else [model.pace_]
    options = RList.of(theirs).exact("optnsListX")
    for place, (pace, own) in enumerate(zip(paces, options.data if options else ()), 1):
        if isinstance(pace, PACE):
            yield from differences(pace, options_of(own), None, f"For predictor {place}, ")


def _judge_curves(result: Comparison, ours: Curves, theirs: RValue, kind: str) -> Comparison:
    """As MakeFPCAInputs gives them. Subjects are matched by id where both sides have the same."""
    other, entries = curves_in(theirs), RList.of(theirs)
    ids = [level_name(own) for own in np.ravel(entries.get("Lid", []))] or entries.exact("Ly").labels("names")  # type: ignore[union-attr]
    places = {level_name(own): place for place, own in enumerate(ours.ids)}
    if not are_counted(ours.ids) and len(ids) == len(ours) and set(ids) == set(places):
        ours = ours[[places[name] for name in ids]]
    sides = [{"lengths(Lt)": each.counts, "Lt": each.times, "Ly": each.values} for each in (ours, other)]
    result.beside = side_by_side(sides[0], sides[1], {})
    checks = [check(stage, sides[0][stage], sides[1][stage], kind) for stage in sides[0]]
    result.conclude(Findings(checks, uncompared=[name for name in entries.entries if name not in ("Ly", "Lt")]))
    return result.end(MISMATCH, other_data(ours, other)) if result.verdict == MISMATCH else result
