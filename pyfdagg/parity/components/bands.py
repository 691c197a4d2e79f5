"""Fitted curves and their confidence bands against fdapace's `fitted`."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from ...bridge.messages import Request
from ...data.curves import Curves
from ...datasets.rounded import scenario
from ...fda.pace.estimator import PACE
from ..component import Component
from ..judge import check
from ..trial import Trial
from ..verdicts import Comparison, Findings, Overlay, agree
from .pace.unchanged import INTERPOLATOR

_R_NAMES = {"pointwise": "interval", "simultaneous": "band"}
_STAGES = ("fitted", "lower", "upper")


@dataclass(frozen=True)
class BandsComponent(Component):
    kind: ClassVar[str] = "bands"
    title: ClassVar[str] = "PACE bands"
    position: ClassVar[int] = 20

    curves: Curves
    level: float
    band: str

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        for band in _R_NAMES:
            yield f"PACE: {band} bands", cls(scenario(5, 25, 8)[0], 0.9, band)

    def request(self) -> Request:
        return Request.of("run_fpca_band", ["fdapace"], curves=self.curves, level=self.level, band=_R_NAMES[self.band])

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request(), [INTERPOLATOR])
        ours = trial.native(lambda: PACE().fit(self.curves).reconstruct(level=self.level, band=self.band))
        if ours is None or answer.error:
            return trial.refused(answer.error)
        r = answer.value
        grid = np.linspace(self.curves.times.min(), self.curves.times.max(), r["fitted"].shape[1])
        checks = [check("grid", ours.grid, grid, "estimate")]
        checks += [check(name, getattr(ours, name), r[name], "score") for name in _STAGES]
        if agree(checks):
            first = [np.column_stack([side[name][0] for name in _STAGES]) for side in (vars(ours), r)]
            trial.result.overlays = [Overlay("First curve and its band", grid, *first)]
        return trial.result.conclude(Findings(checks))
