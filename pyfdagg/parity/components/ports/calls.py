"""For each form of port: how a user's call becomes a case, and how a case is run natively."""

import dataclasses
import typing
from collections.abc import Collection
from typing import Any, ClassVar

from ...._numeric import is_number
from ....bridge.ported.declaration import MethodPort, seed_in
from ....bridge.ported.regressions import regression_arguments
from ....data.curves import as_curves
from ....fda.pace.estimator import PACE
from ....rlang.random import as_start
from ...component import Component, UserCall
from ...members.examination import Surface, examine, judge_fit_in_hand
from ...members.predictors import regressor_probes
from ...subject import borrowed
from ...verdicts import Findings
from .unit import PortComponent

_ONLY_MARKER = "X1"  # the name of a first predictor that has none


class OfFunction(PortComponent):
    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        if call.subject is not cls.port.native:
            return None
        arguments, own_seed = cls.port.for_r(cls.port.given(cls.port.native, call.args, call.kwargs))
        return cls.kind, cls(arguments, seed_in(call.seed, own_seed) or 0)

    def native(self) -> Any:
        return self.port.native(**self.port.for_python(self.arguments, as_start(self.seed)))


class OfMethod(PortComponent):
    """The argument `fit` holds the training curves, and fdapace's options."""

    tolerance = "score"
    port: ClassVar[MethodPort]

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        pace, scores_new_curves = getattr(call.subject, "__self__", None), cls.port.scores_new_curves
        if not isinstance(pace, PACE) or call.subject != getattr(pace, cls.kind):
            return None
        if not call.args or (scores_new_curves and len(call.args) > 1 and is_number(call.args[1])):
            raise TypeError(f"The training curves come first, as in assert_parity(PACE().{cls.kind}, X, ...).")
        given = cls.port.given(cls.port.native.__get__(pace), call.args[1:], call.kwargs)
        if "X" in given and not scores_new_curves:
            raise ValueError(
                f"In R, {cls.kind} is for the training curves only. Give them once, as the first argument."
            )
        arguments = cls.port.for_r(given)[0]
        arguments["fit"] = {"curves": as_curves(call.args[0]), "options": pace.to_r_options()}
        if scores_new_curves:
            arguments["new_times"] = pace.new_times
        return f"PACE.{cls.kind}", cls(arguments, seed_in(call.seed, pace.random_state) or 0, pace)

    def native(self) -> Any:
        arguments = dict(self.arguments)
        fit, new_times = arguments.pop("fit"), arguments.pop("new_times", "fdapace")
        if self.port.needs_training:
            arguments["X"] = fit["curves"]
        subject = self.subject or PACE.from_r_options(fit["options"] or {}, new_times=new_times)
        with borrowed(subject, random_state=as_start(self.seed)) as pace:
            return getattr(pace.fit(fit["curves"]), self.kind)(**arguments)

    def members(self, judged: Collection[str]) -> Findings:
        if self.subject is None:
            return Findings([])
        curves, parameters = self.arguments["fit"]["curves"], {"random_state": as_start(self.seed)}
        return judge_fit_in_hand(Surface(self.subject, PACE, lambda pace: pace.fit(curves), parameters))


class OfRegressor(PortComponent):
    tolerance = "score"

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        estimator: Any = cls.port.native
        model: Any = call.subject() if call.subject is estimator else call.subject  # type: ignore[operator]
        if not isinstance(model, estimator):
            return None

        def case(X: Any, y: Any, new: Any = None) -> Component:
            arguments = regression_arguments(model, X, y, X if new is None else new)
            return cls(arguments, seed_in(call.seed, model.random_state) or 0, model)

        return estimator.__name__, case(*call.args, **call.kwargs)

    def native(self) -> Any:
        cohort, new = self.arguments["X"], self.arguments.get("new")
        with borrowed(self.subject or self._stock(), random_state=as_start(self.seed)) as model:
            model.fit(cohort, self.arguments["y"])
            return self.answer_from(model, None if new is None else model.predict(new))

    def answer_from(self, result: Any, predicted: Any = None) -> Any:
        return self.results(result, self.arguments["X"].markers[0]) | {"predicted": predicted}

    @classmethod
    def results(cls, model: Any, marker: str = _ONLY_MARKER) -> dict[str, Any]:
        """Those of a fitted regressor. The grid and the coefficient of a single marker are put under `marker`."""
        found = {name: getattr(model, f"{name}_", None) for name in cls.port.results}
        return found | {name: {marker: found[name]} for name in ("grid", "coef") if not isinstance(found[name], dict)}

    def members(self, judged: Collection[str]) -> Findings:
        cohort, y, stock = self.arguments["X"], self.arguments["y"], typing.cast(type, self.port.native)
        staged = ["predict", *(f"{name}_" for name in self.port.results)]
        subject, parameters = self.subject or self._stock(), {"random_state": as_start(self.seed)}
        surface = Surface(
            subject, stock, lambda fit: fit.fit(cohort, y), parameters, staged, regressor_probes(cohort, y)
        )
        if cohort.is_one_marker and not hasattr(subject, "missing_counts_"):  # any fit in hand is of plain curves
            surface = dataclasses.replace(surface, replay=lambda fit: fit.fit(as_curves(cohort), y))
        return examine(surface)

    def _stock(self) -> Any:
        markers, paces = self.arguments["X"].markers, []
        for method in self.arguments["methods"]:
            seed = None if method.get("seed") is None else int(method["seed"])
            paces.append(PACE.from_r_options(method["options"] or {}, seed, new_times=method["new_times"]))
        permutations = self.arguments.get("n_permutations", 0)
        return self.port.native(dict(zip(markers, paces)), *paces[len(markers) :], n_permutations=permutations)
