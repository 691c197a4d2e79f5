"""The components that are plain functions."""

from collections.abc import Callable
from typing import Any, ClassVar

import numpy as np

from ....bridge import port_requests
from ....bridge.messages import Answer
from ....fda.crosscov.correlation import cross_correlation
from ....fda.crosscov.curves import cross_covariance
from ....fda.crosscov.scalar import scalar_cross_covariance
from ....fda.pace.estimator import PACE
from ....fda.regression.concurrent import concurrent_regression
from ....fda.smoothers.estimates import covariance_surface, mean_curve
from ....fda.smoothers.interval import mean_interval
from ....fda.smoothers.local import smooth_curve, smooth_surface
from ....fda.smoothers.support import convert_support
from ...component import Component, UserCall
from ...judge import check
from ...trial import Trial
from ...verdicts import Comparison, Findings, agree
from .stages import Stages
from .unit import Port

_FLAT_MINIMUM = "The two searches stop a little apart on one flat minimum. At Python's bandwidths, R agrees."


class _OfFunction(Port):
    function: ClassVar[Callable[..., Any]]
    takes_pace: ClassVar[bool] = False
    takes_cohort: ClassVar[bool] = False

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        if call.subject is not cls.function:
            return None
        given = port_requests.given_to(cls.function, call.args, call.kwargs)
        arguments, own_seed = port_requests.for_r(given, cls.takes_cohort)
        return cls.kind, cls(arguments, port_requests.seed_in(call.seed, own_seed) or 0)

    def native(self) -> Any:
        arguments = dict(self.arguments)
        if self.takes_pace:
            arguments["pace"] = PACE.from_r_options(arguments.get("pace") or {}, int(self.seed))
        if arguments.get("smoother") == port_requests.NO_SMOOTHER:
            arguments["smoother"] = None
        return type(self).function(**arguments)

    def _smoothed_size(self, values: str) -> float:
        """A derivative of level values is their rounding, divided by the bandwidth."""
        divisor = np.prod(np.asarray(self.arguments["bandwidth"]) ** self.arguments.get("derivative", 0))
        return float(np.nanmax(np.abs(self.arguments[values])) / divisor)


class SmoothCurvePort(_OfFunction):
    kind, title, position = "smooth_curve", "Lwls1D", 110
    function = smooth_curve

    def scale(self, stage: str) -> float:
        return self._smoothed_size("y")


class SmoothSurfacePort(_OfFunction):
    kind, title, position = "smooth_surface", "Lwls2D", 111
    function = smooth_surface

    def scale(self, stage: str) -> float:
        return self._smoothed_size("values")


class ConvertSupportPort(_OfFunction):
    kind, title, position = "convert_support", "ConvertSupport", 112
    function = convert_support


class MeanCurvePort(_OfFunction):
    kind, title, position = "mean_curve", "GetMeanCurve", 113
    function = mean_curve
    takes_pace = True


class CovarianceSurfacePort(_OfFunction):
    kind, title, position = "covariance_surface", "GetCovSurface", 114
    function = covariance_surface
    takes_pace = True


class MeanIntervalPort(_OfFunction):
    kind, title, position = "mean_interval", "GetMeanCI", 115
    function = mean_interval
    takes_pace = True


class CrossCovariancePort(_OfFunction):
    kind, title, position = "cross_covariance", "GetCrCovYX", 116
    function = cross_covariance

    def _after_mending(self, trial: Trial, ours: Stages, mended: Answer) -> Comparison:
        """After a step to a corner of the bounds, R's optim goes on by another path to the same minimum."""
        is_searched = "bandwidth" not in self.arguments and self.arguments.get("search") != "grid"
        theirs = mended.value["found"].get("bandwidth")
        if is_searched and theirs is not None and not agree(self._checks(ours, mended)):
            near = check("searched bandwidth", ours.get("bandwidth"), theirs, "maximiser")
            fixed = {name: value for name, value in self.arguments.items() if name != "search"}
            there = type(self)(fixed | {"bandwidth": ours.get("bandwidth")}, self.seed)
            answer = trial.follow_up(there.request(mended=True)) if agree([near]) else None
            if answer is not None and not answer.error and "found" in answer.value:
                causes = [*mended.value["causes"], _FLAT_MINIMUM]
                return trial.result.conclude(Findings([near, *self._checks(ours, answer)], causes))
        return super()._after_mending(trial, ours, mended)


class ScalarCrossCovariancePort(_OfFunction):
    kind, title, position = "scalar_cross_covariance", "GetCrCovYZ", 117
    function = scalar_cross_covariance


class CrossCorrelationPort(_OfFunction):
    kind, title, position = "cross_correlation", "GetCrCor", 118
    function = cross_correlation


class ConcurrentRegressionPort(_OfFunction):
    kind, title, position = "concurrent_regression", "FCReg", 122
    function = concurrent_regression
    takes_cohort = True
