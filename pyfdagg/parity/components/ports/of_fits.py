"""The components that are methods of a fitted PACE."""

from typing import Any, ClassVar

from ...._numeric import is_number
from ....bridge import port_requests
from ....data.curves import as_curves
from ....fda.pace.estimator import PACE
from ...component import Component, UserCall
from ...subject import borrowed
from .unit import Port


class _OfFit(Port):
    """The argument `fit` holds the training curves, and fdapace's options."""

    tolerance = "score"
    scores_new_curves: ClassVar[bool] = False  # whether the method's X is new curves
    needs_training: ClassVar[bool] = False  # whether it is the training curves

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        pace = getattr(call.subject, "__self__", None)
        if not isinstance(pace, PACE) or call.subject != getattr(pace, cls.kind):
            return None
        if not call.args or (cls.scores_new_curves and len(call.args) > 1 and is_number(call.args[1])):
            raise TypeError(f"The training curves come first, as in assert_parity(PACE().{cls.kind}, X, ...).")
        given = port_requests.given_to(getattr(pace, cls.kind), call.args[1:], call.kwargs)
        if "X" in given and not cls.scores_new_curves:
            raise ValueError(
                f"In R, {cls.kind} is for the training curves only. Give them once, as the first argument."
            )
        arguments = port_requests.for_r(given)[0]
        arguments["fit"] = {"curves": as_curves(call.args[0]), "options": pace.to_r_options()}
        if cls.scores_new_curves:
            arguments["new_times"] = pace.new_times
        return f"PACE.{cls.kind}", cls(arguments, port_requests.seed_in(call.seed, pace.random_state) or 0, pace)

    def native(self) -> Any:
        arguments = dict(self.arguments)
        fit, new_times = arguments.pop("fit"), arguments.pop("new_times", "fdapace")
        if self.needs_training:
            arguments["X"] = fit["curves"]
        subject = self.subject or PACE.from_r_options(fit["options"] or {}, new_times=new_times)
        with borrowed(subject, random_state=int(self.seed)) as pace:
            return getattr(pace.fit(fit["curves"]), self.kind)(**arguments)


class PredictCurvesPort(_OfFit):
    kind, title, position = "predict_curves", "predict", 100
    scores_new_curves = True


class FittedCurvesPort(_OfFit):
    kind, title, position = "fitted_curves", "fitted", 101
    scores_new_curves = True


class ReconstructPort(_OfFit):
    kind, title, position = "reconstruct", "fitted, with bands", 102


class SelectComponentsPort(_OfFit):
    kind, title, position = "select_components", "SelectK", 103
    needs_training = True


class DerivativesPort(_OfFit):
    kind, title, position = "derivatives", "FPCAder", 104
    needs_training = True
