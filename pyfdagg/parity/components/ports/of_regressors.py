"""The components that are FLM."""

from typing import Any, ClassVar

from ....bridge import port_requests
from ....fda.pace.estimator import PACE
from ....fda.regression.estimators import FPCCurveRegressor, FPCRegressor
from ...component import Component, UserCall
from ...subject import borrowed
from .unit import Port

_RESULTS = ("grid", "response_grid", "coef", "intercept", "r2", "p_value", "fitted")


class _OfRegressor(Port):
    tolerance = "score"
    estimator: ClassVar[Any]

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        model: Any = call.subject() if call.subject is cls.estimator else call.subject
        if not isinstance(model, cls.estimator):
            return None

        def case(X: Any, y: Any, new: Any = None) -> Component:
            arguments = port_requests.regression_arguments(model, X, y, X if new is None else new)
            return cls(arguments, port_requests.seed_in(call.seed, model.random_state) or 0, model)

        return cls.estimator.__name__, case(*call.args, **call.kwargs)

    def native(self) -> Any:
        cohort, new = self.arguments["X"], self.arguments.get("new")
        with borrowed(self.subject or self._stock(), random_state=int(self.seed)) as model:
            model.fit(cohort, self.arguments["y"])
            found = {name: getattr(model, f"{name}_", None) for name in _RESULTS}
            found["predicted"] = None if new is None else model.predict(new)
        if cohort.is_one_marker:
            found |= {name: {cohort.markers[0]: found[name]} for name in ("grid", "coef")}
        return found

    def _stock(self) -> Any:
        markers, paces = self.arguments["X"].markers, []
        for method in self.arguments["methods"]:
            seed = None if method.get("seed") is None else int(method["seed"])
            paces.append(PACE.from_r_options(method["options"] or {}, seed, new_times=method["new_times"]))
        permutations = self.arguments.get("n_permutations", 0)
        return self.estimator(dict(zip(markers, paces)), *paces[len(markers) :], n_permutations=permutations)


class RegressorPort(_OfRegressor):
    kind, title, position = "fpc_regressor", "FLM", 120
    estimator = FPCRegressor


class CurveRegressorPort(_OfRegressor):
    kind, title, position = "fpc_curve_regressor", "FLM of curves", 121
    estimator = FPCCurveRegressor
