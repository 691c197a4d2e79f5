"""A script's call of one of fdapace's other functions, read and judged by the declaration of its port."""

import copy
import dataclasses
from collections.abc import Collection
from typing import Any

import numpy as np

from ....bridge.ported import PORTS
from ....bridge.ported.arguments import Arguments
from ....bridge.ported.declaration import EstimatorPort, MethodPort, Port
from ....bridge.ported.fit_methods import count_of
from ....bridge.ported.reading import RList
from ....errors import NotPortedError
from ....fda.pace.estimator import PACE
from ....rlang.values.value import Kind, RValue
from ...beside import side_by_side
from ...components.pace.answer import PACEAnswer
from ...components.pace.stages import aligning_signs
from ...components.pace.stored import StoredFPCA
from ...components.ports import UNITS
from ...components.ports.unit import PortComponent
from ...judge import check
from ...members.inspection import Stages, stages_of
from ...trial import Trial
from ...verdicts import KNOWN, MATCH, MISMATCH, UNJUDGED, Comparison, Findings, agree
from .fpca import FPCADER, Recipe
from .snippet import RESULT, simplest
from .watched import OTHER_GENERATOR, Translation, Watched

FITTED_DERIVATIVES = "fdapace::fitted.FPCAder"
_DATA = ("X", "y", "new")  # the arguments of an estimator that are not its settings
_GENERICS = ("predict", "fitted")
_INHERITED = "The fit that it starts from has a known difference, and R's result is right for that fit's numbers."
_CHANGED = "Cannot judge any stage: the fit that it was given is not what FPCA gives for the data in it. {}"
_NOT_RUN_AGAIN = "fdapace was not at hand to look for a known cause."
_NOT_REPEATED = "Unchanged fdapace, run again on these arguments, does not give the script's result either."


def names_in_r(port: Port) -> list[str]:
    return [f"fdapace::{name}.FPCA" if name in _GENERICS else f"fdapace::{name}" for name in port.r_functions]


def port_of(watched: Watched) -> Port:
    candidates = [port for port in PORTS.values() if watched.call.function in names_in_r(port)]
    return next(port for port in candidates if len(candidates) == 1 or port.takes(watched.arguments()))


def stages_beside(port: Port, ours: Any, result: RValue | None) -> tuple[Stages, Stages, list[str]]:
    """Python's and R's stages under the same names and in the same shapes, and the entries of R's that are left."""
    like, entries = ours if isinstance(ours, dict) else getattr(ours, "__dict__", {}), RList.of(result)
    found = port.results_of(entries, like)
    own = stages_of({name: like.get(name) for name in found} if port.results else ours)
    theirs = {stage: _shaped(value, own.get(stage)) for stage, value in stages_of(found).items()}
    return own, theirs, entries.unread()


def _shaped(theirs: Any, ours: Any) -> Any:
    """R has a single row or column where Python has a vector, and the reverse."""
    is_alike = ours is not None and np.squeeze(theirs).shape == np.squeeze(ours).shape
    return theirs.reshape(ours.shape) if is_alike else theirs


class PortCall(Translation):
    """If the script's result differs from ours, R is asked again, and the port's own comparison seeks the cause."""

    def __init__(self, watched: Watched) -> None:
        super().__init__(watched)
        self.port, call = port_of(watched), watched.arguments()
        self.fit = call.exact(self.port.arguments["self"]) if isinstance(self.port, MethodPort) else None
        self.given = {name: simplest(value) for name, value in self.port.arguments_of(call).items()}
        if isinstance(self.port, MethodPort):
            self.recipe = Recipe.of_fit(self.fit, watched.calls)
            self._write_method()
        elif isinstance(self.port, EstimatorPort):
            self._write_estimator()
        else:
            self._write_function()

    def _write_function(self) -> None:
        given = self._settings(but=())
        if (start := self.watched.start) is not None and "random_state" in self.port.arguments:
            given["random_state"] = start
        elif start is not None:
            given["pace"] = copy.copy(given["pace"]).set_params(random_state=start)
        if "pace" in given and not given["pace"].to_r_options() and given["pace"].random_state is None:
            del given["pace"]
        self._write(self.snippet.imported(self.port.native.__name__), given)

    def _write_method(self) -> None:
        self.recipe.written(self.snippet, "fit")
        training = {"X": self.recipe.curves} if getattr(self.port, "needs_training", False) else {}
        self._write(f"fit.{self.port.name}", {**self.given, **training})

    def _write(self, function: str, given: Arguments) -> None:
        required, given = self.port.required, dict.fromkeys(self.port.may_be_none) | dict(given)
        if lacking := [self.port.arguments[name] for name in required if name not in given]:
            raise ValueError(f"The argument {lacking[0]} is missing.")
        first = {("new" if self.fit is not None else name): given[name] for name in required}
        keywords = {name: value for name, value in given.items() if name not in required}
        self.snippet.lines.append(f"{RESULT} = {self.snippet.call(function, first, keywords)}")

    def _write_estimator(self) -> None:
        snippet, given = self.snippet, self.given
        seed = {} if self.watched.start is None else {"random_state": self.watched.start}
        model = snippet.call(snippet.imported(self.port.native.__name__), {}, self._settings() | seed)
        data: dict[str, Any] = {name: given[name] for name in ("X", "y") if name in given}
        snippet.lines.append(f"{RESULT} = {model}.{snippet.call('fit', data, {})}")
        if "new" in given:
            snippet.lines.append(f"predicted = {RESULT}.{snippet.call('predict', {'new': given['new']}, {})}")

    def _settings(self, but: Collection[str] = _DATA) -> dict[str, Any]:
        """As Python takes them."""
        given = {name: value for name, value in self.given.items() if name not in but}
        return {name: None if value is self.port.kind_of(name).none_is else value for name, value in given.items()}

    def judge(self, trial: Trial, variables: dict[str, Any] | None) -> Comparison:
        watched, unit = self.watched, self._unit()
        if watched.has_other_generator:
            return trial.result.end(UNJUDGED, f"Cannot judge any stage. {OTHER_GENERATOR}")
        ours = None if variables is None else unit.answer_from(variables[RESULT], variables.get("predicted"))
        if variables is None or watched.call.error is not None:
            return self._with_r(trial, ours, None) or trial.refused(watched.call.error)
        own, theirs, unread = stages_beside(self.port, ours, watched.result)
        theirs |= self._open_signs(variables, theirs)
        trial.result.beside, direct = unit.beside(own, theirs), unit.checks(own, theirs)
        if agree(direct):
            return trial.result.conclude(Findings(direct, uncompared=unread))
        if (inherited := self._on_the_numbers_of_r(trial, variables, unit)) is not None:
            return inherited
        beside, result = trial.result.beside, self._with_r(trial, ours, theirs)
        if result is None:
            result = unit.at_other_estimates(trial, own, theirs, direct)
        if result is None:
            result = trial.result.conclude(Findings(direct))
            result.reason += f" {_NOT_REPEATED if trial.follow_up(unit.request()) else _NOT_RUN_AGAIN}"
        result.beside, result.uncompared = beside, unread
        return result

    def _open_signs(self, variables: dict[str, Any], theirs: Stages) -> Stages:
        """Those that the fit's own comparison found open."""
        if self.fit is None or "scores" not in theirs or "open_signs" in theirs:
            return {}
        if self.watched.calls.verdict_on(self.fit).verdict not in (MATCH, KNOWN):
            return {}
        signs = aligning_signs(PACEAnswer.of_estimator(variables["fit"]), _answer_in(self.fit))
        return {"open_signs": signs[: theirs["scores"].shape[-1]] < 0}

    def _on_the_numbers_of_r(self, trial: Trial, variables: dict[str, Any], unit: PortComponent) -> Comparison | None:
        """The verdict, if the difference lies in the fit that the method was given."""
        if self.fit is None:
            return None
        of_fit = self.watched.calls.verdict_on(self.fit)
        if of_fit.verdict not in (MATCH, KNOWN):
            is_changed = self.watched.calls.maker_of(self.fit) is None
            return trial.result.end(UNJUDGED, _CHANGED.format(of_fit.reason)) if is_changed else None
        fit: PACE = variables["fit"]
        stored, signs = _answer_in(self.fit), aligning_signs(PACEAnswer.of_estimator(fit), _answer_in(self.fit))
        if stored.scores is None or self.port.name not in ("fitted_curves", "reconstruct", "derivatives"):
            return None
        fit.eigenfunctions_, fit.scores_ = fit.eigenfunctions_ * signs, stored.scores
        fit.score_covariances_ = stored.score_covariances
        exec(self.snippet.lines[-1], variables)
        own, theirs, unread = stages_beside(self.port, variables[RESULT], self.watched.result)
        if not agree(checks := unit.checks(own, theirs)):
            return None
        trial.result.reference = of_fit.reference
        return trial.result.conclude(Findings(checks, [_INHERITED], uncompared=unread))

    def _with_r(self, trial: Trial, ours: Any, theirs: Stages | None) -> Comparison | None:
        """None unless unchanged fdapace gives the script's answer again. A method first gets the script's fit."""
        result = None
        for unit in [self._unit(frozen=True), self._unit()] if self.fit is not None else [self._unit()]:
            stock = trial.follow_up(unit.request())
            if stock is not None and self._is_repeated(unit, stock, theirs):
                result = unit.judge(trial, None if ours is None else stages_of(ours), stock)
                if result.verdict != MISMATCH:
                    break
        return result

    def _is_repeated(self, unit: PortComponent, stock: Any, theirs: Stages | None) -> bool:
        if self.watched.call.error is not None:
            return bool(stock.error)
        if stock.error:  # the twin takes a result with NaN or Inf for a refusal
            return _has_gaps(self.watched.result)
        if theirs is None:  # Python refuses, so no number of R's will count
            return True
        again = stages_of(stock.value["found"])
        shared = {stage: value for stage, value in theirs.items() if stage != "open_signs"}
        return agree(unit.checks(shared, {key: again[key] for key in again if key in {*shared, "open_signs"}}))

    def _unit(self, frozen: bool = False) -> PortComponent:
        """The port's own comparison of the same arguments."""
        if isinstance(self.port, EstimatorPort):
            data = {name: self.given[name] for name in _DATA if name in self.given}
            arguments = self.port.twin_arguments(self.port.native(**self._settings()), **data)
        else:
            arguments = self.port.for_r(self.given)[0]
        start = self.watched.start
        if self.fit is not None and frozen:
            digest = dict(self.watched.call.arguments)[self.port.arguments["self"]]
            arguments["fit"] = self.watched.calls.run.serialised(digest)
        elif self.fit is not None:
            arguments["fit"], start = {"curves": self.recipe.curves, "options": self.recipe.options}, self.recipe.start
        return UNITS[self.port.name](arguments, start or 0)


class FittedDerivativesCall(Translation):
    """`fitted` of FPCAder's result, which is a sum of what that result holds."""

    def __init__(self, watched: Watched) -> None:
        super().__init__(watched)
        call = watched.arguments()
        self.derivatives, self.count = call.exact("object"), count_of(call)
        if unread := call.unread():
            raise NotPortedError(f"pyfdagg does not take fitted's argument {unread[0] or '...'}.")
        maker = None if self.derivatives is None else watched.calls.maker_of(self.derivatives)
        if maker is None or maker.call.function != FPCADER:
            raise NotPortedError("No call of FPCAder that was watched gave these derivatives as they are.")
        self.snippet = PortCall(maker).snippet
        self.snippet.lines[-1] = self.snippet.lines[-1].replace(RESULT, "derivatives", 1)
        self.snippet.lines.append(f"{RESULT} = derivatives.fitted_curves({self.count or ''})")

    def judge(self, trial: Trial, variables: dict[str, Any] | None) -> Comparison:
        if variables is None or self.watched.call.error is not None:
            return trial.refused(self.watched.call.error)
        assert self.derivatives is not None
        theirs = RList.of(self.watched.result).get("")
        trial.result.beside = side_by_side({"the value": variables[RESULT]}, {"the value": theirs}, {})
        direct, before = (
            check("result", variables[RESULT], theirs, "score"),
            self.watched.calls.verdict_on(self.derivatives),
        )
        if direct.verdict == MATCH or before.verdict not in (MATCH, KNOWN):
            return trial.result.conclude(Findings([direct]))
        held = stages_beside(PORTS["derivatives"], variables["derivatives"], self.derivatives)[1]
        of_r = dataclasses.replace(
            variables["derivatives"], **{key: held[key] for key in ("mean", "functions", "scores")}
        )
        trial.result.reference = before.reference
        return trial.result.conclude(
            Findings([check("result", of_r.fitted_curves(self.count), theirs, "score")], [_INHERITED])
        )


def _has_gaps(value: RValue | None) -> bool:
    if value is not None and value.kind == Kind.LIST:
        return any(map(_has_gaps, value.data))
    return value is not None and value.kind == Kind.DOUBLE and not np.isfinite(value.data).all()


def _answer_in(fit: RValue) -> PACEAnswer:
    return StoredFPCA.of(RList({"fit": fit}).get("fit")).answer
