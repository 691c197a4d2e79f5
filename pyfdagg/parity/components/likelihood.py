"""The likelihood classifier's density against nlme, where the two models coincide: one state, so one Gaussian."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from ..._numeric import Array
from ...bridge.messages import Request
from ...classify.likelihood.model import Mixture
from ...classify.likelihood.waves import wave_basis
from ...data.curves import Curves
from ...datasets.rounded import scenario
from ...numerics.spline_basis import Summaries
from ..component import Component
from ..judge import check
from ..trial import Trial
from ..verdicts import Comparison, Findings, Overlay, agree

_FACTORS = [0, 3, 5]  # a level and two waves


@dataclass(frozen=True)
class DensityAnswer:
    by_curve: Array  # (n,) log densities
    log_likelihood: float


@dataclass(frozen=True)
class LikelihoodComponent(Component):
    """nlme estimates the parameters; at them, the native density must be nlme's log-likelihood."""

    kind: ClassVar[str] = "likelihood"
    title: ClassVar[str] = "The likelihood classifier's density"
    position: ClassVar[int] = 60

    curves: Curves
    codes: Array

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        yield "likelihood: the density of one Gaussian mixed model", cls(*scenario(6, 60, 20))

    def request(self) -> Request:
        subject, basis = np.repeat(np.arange(len(self.curves)), self.curves.counts), self._basis()
        inputs = {"values": self.curves.values, "subject": subject, "class": self.codes[subject], "basis": basis}
        return Request.of("run_mixed_model", ["nlme"], **inputs, factors=basis[:, _FACTORS])

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request())
        if answer.error:
            return trial.refused(answer.error)
        r = answer.value
        ours = trial.native(lambda: self._run(r))
        if ours is None:
            return trial.refused(None)
        trial.result.python_seconds = None  # R fits the model and Python only evaluates it, so times do not compare
        checks = [check(stage, value, r[stage], "estimate") for stage, value in vars(ours).items()]
        if agree(checks):
            order = np.argsort(r["by_curve"])
            sides = ours.by_curve[order, None], r["by_curve"][order, None]
            trial.result.overlays = [Overlay("Log density by curve, sorted", np.arange(len(order)), *sides)]
        return trial.result.conclude(Findings(checks))

    def _basis(self) -> Array:
        """Rounded, so that the request is the same on every platform and finds its recording."""
        return wave_basis(self.curves).design(self.curves.times).round(5) + 0.0

    def _run(self, r: dict[str, Any]) -> DensityAnswer:
        basis, n_classes = self._basis(), len(r["means"])
        loadings = np.eye(basis.shape[1])[:, _FACTORS]
        variances, noises = np.tile(r["variances"], (n_classes, 1, 1)), np.full((n_classes, 1), r["noise"])
        model = Mixture(r["means"], loadings, np.zeros(1), variances, noises, np.zeros(1), np.zeros(n_classes))
        data = Summaries.of(basis, self.curves.values, self.curves.offsets)
        densities = model.log_joint(data, data.times_loadings(loadings)[1], np.asarray(self.codes, np.int64))[:, 0]
        return DensityAnswer(densities, float(densities.sum()))
