"""The verdict on one pair of objects."""

import dataclasses
import typing
import warnings
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ...._estimator import Estimator
from ...._sklearn import BaseEstimator
from ....bridge.ported import PORTS
from ....bridge.ported.declaration import EstimatorPort, Port, RegressorPort
from ....bridge.ported.reading import RList, curves_in, options_of
from ....data.curves import Curves
from ....fda.pace.estimator import PACE
from ....glm.results import BayesGLMResults
from ....rlang.values.value import Kind, RValue, level_name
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
from ..calls.judging import FAULTS
from ..calls.ports import stages_beside
from ..calls.snippet import RESULT
from ..calls.watched import Calls
from .matching import Pair
from .models import is_of_statsmodels, judge_model
from .pace import doubts_on_subjects, judge_pace
from .settings import Difference, differences, with_settings
from .subjects import doubts_on_ids, order_by_id, other_data
from .tables import shared_part

USUAL, FROM_SCORES = "estimate", "pipeline"  # rows of the table of tolerances
_INHERITS = "It agrees only to {:.0e}. That passes, since it may follow from {}."
_UNKNOWN_FIT = (
    "Cannot judge any stage: pyfdagg does not know how a {ours} corresponds to R's {theirs}. Pair their parts in the "
    "file of rules, or leave them out with --skip {name}."
)
_FIXED = (
    "pyfdagg's fits and results, and those of statsmodels, have fixed tolerances. Of the rules, only rename applies."
)


@dataclass(frozen=True)
class Slack:
    """Results that passed with an error of their own, which whatever is computed from them inherits."""

    source: str
    kind: str  # the row of tolerances that they were held to
    largest: float  # the error that they can account for


@dataclass
class Judge:
    calls: Calls
    curves: Sequence[Curves]  # all that the Python script holds
    skip: Collection[str]

    def __call__(self, pair: Pair, rules: Rules, slacks: Sequence[Slack]) -> Comparison:
        result = self.leniently(pair, rules, slacks)
        return self._as_the_call(pair, rules) or result if result.verdict == MISMATCH else result

    def leniently(self, pair: Pair, rules: Rules, slacks: Sequence[Slack]) -> Comparison:
        """Under the usual tolerance or, failing that, with an error that earlier results can have handed on."""
        result = self.attempt(pair, rules, USUAL)
        for slack in () if result.verdict == MATCH or isinstance(pair.python, PACE) else slacks:
            again = self.attempt(pair, rules, slack.kind)
            if again.verdict == MATCH and largest_error(again) <= slack.largest:
                again.checks = [
                    dataclasses.replace(one, tolerance=min(one.tolerance, slack.largest)) for one in again.checks
                ]
                return again.extend(Findings([], doubts=[_INHERITS.format(largest_error(again), slack.source)]))
        return result

    def attempt(self, pair: Pair, rules: Rules, kind: str) -> Comparison:
        result = Comparison(pair.name, OBJECTS)
        try:
            with warnings.catch_warnings(), np.errstate(all="ignore"):
                warnings.simplefilter("ignore")
                return self._fit(result, pair, rules, kind) or self._values(result, pair, rules, kind)
        except FAULTS as error:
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
            fits = getattr(ours, "pace_", None), theirs.entries().get("fpca")
            doubts = Findings([], doubts=doubts_on_subjects(*fits, self.curves))
            return _judge_result(result, port, ours, theirs, kind).extend(doubts)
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
        if lengths := pair.unequal_lengths():
            return result.end(MISMATCH, lengths)
        tolerance = FUNCTIONS if kind == USUAL else TOLERANCES[kind]
        ours, theirs, more = shared_part(pair, rules, tolerance, self.skip)
        judge_values(result, ours, theirs, rules, default_index=True, tolerance=tolerance, remarks=more.remarks)
        return result if result.verdict == MISMATCH else result.extend(more)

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


def largest_error(result: Comparison) -> float:
    return max((one.error for one in result.checks), default=0.0)


def _is_an_unknown_object(value: object) -> bool:
    if isinstance(value, BaseEstimator | BayesGLMResults) or type(value).__module__.startswith("statsmodels."):
        return True
    converted = as_r_value(value) if not isinstance(value, pd.DataFrame | pd.Series | np.ndarray) else None
    return converted is not None and converted.inherits(OBJECT)


def _port_that_gives(value: object) -> Port | None:
    for port in PORTS.values():
        made = port.native if isinstance(port, EstimatorPort) else typing.get_type_hints(port.native)["return"]
        if port.results and isinstance(value, made):  # type: ignore[arg-type]
            return port
    return None


def _judge_result(result: Comparison, port: Port, ours: Any, theirs: RValue, kind: str) -> Comparison:
    unit: Any = UNITS[port.name]
    own, other, unread = stages_beside(port, unit.results(ours), theirs)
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
    if (order := order_by_id(ours, ids)) is not None:
        ours = ours[order]
    sides = [{"lengths(Lt)": each.counts, "Lt": each.times, "Ly": each.values} for each in (ours, other)]
    result.beside = side_by_side(sides[0], sides[1], {})
    checks = [check(stage, sides[0][stage], sides[1][stage], kind) for stage in sides[0]]
    unread = [name for name in entries.entries if name not in ("Ly", "Lt", "Lid")]
    result.conclude(Findings(checks, doubts=doubts_on_ids(ours, ids), uncompared=unread))
    return result.end(MISMATCH, other_data(ours, other)) if result.verdict == MISMATCH else result
