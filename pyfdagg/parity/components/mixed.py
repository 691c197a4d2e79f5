"""MixedFPCA without its penalty, against the same model in nlme."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from ..._numeric import Array
from ...bridge.messages import Request
from ...curves import Curves, as_curves
from ...mixed.estimator import MixedFPCA, mixed_options_of
from ..component import Component, UserCall
from ..examples import scenario
from ..judge import check, is_like
from ..subject import borrowed
from ..trial import Trial
from ..verdicts import Comparison, Findings, Overlay, agree

_TOLERANCES = {"log_likelihood": "maximum", **dict.fromkeys(("noise", "mean", "covariance", "fitted"), "maximiser")}
_SHOWN = 30  # visits


@dataclass(frozen=True)
class MixedAnswer:
    log_likelihood: float
    noise: float
    grid: Array  # (G,)
    mean: Array  # (G,)
    covariance: Array  # (G, G)
    fitted: Array  # (N,) at each curve's own visits


@dataclass(frozen=True)
class MixedComponent(Component):
    """Each side builds its own splines, and finds its own maximum."""

    kind: ClassVar[str] = "mixed"
    title: ClassVar[str] = "MixedFPCA"
    position: ClassVar[int] = 25

    curves: Curves
    n_basis: int
    n_grid: int = 51
    estimator: MixedFPCA | None = None

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        yield "MixedFPCA: a random slope", cls(scenario(5, 60, 31)[0], 2)
        yield "MixedFPCA: three splines, in calendar years", cls(scenario(5, 80, 32, origin=2005)[0], 3)
        yield "MixedFPCA: five splines", cls(scenario(5, 150, 33)[0], 5)

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        if not isinstance(call.subject, MixedFPCA):
            return None
        estimator, options = call.subject, mixed_options_of(call.subject)
        if options.penalty or options.n_basis is None or options.n_components or options.fve is not None:
            raise ValueError(
                "Only MixedFPCA(penalty=False, n_basis=...), with all its components, has an original in R: nlme::lme. "
                "Use check_fit to test any other."
            )
        size = options.n_basis

        def case(X: Any) -> Component:
            return cls(as_curves(X), size, options.n_grid or cls.n_grid, estimator)

        return "MixedFPCA", case(*call.args, **call.kwargs)

    def request(self) -> Request:
        return Request.of("run_spline_model", ["nlme"], curves=self.curves, size=self.n_basis, n_grid=self.n_grid)

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request())
        ours = trial.native(self._run)
        if ours is None or answer.error:
            return trial.refused(answer.error)
        r = answer.value
        grid = check("grid", ours.grid, r["grid"], "estimate")
        checks = [grid, *(check(stage, getattr(ours, stage), r[stage], kind) for stage, kind in _TOLERANCES.items())]
        if agree(checks):
            sides = ours.fitted[:_SHOWN, None], r["fitted"][:_SHOWN, None]
            trial.result.overlays = [Overlay("Predictions at the first visits", np.arange(len(sides[0])), *sides)]
        elif agree([grid]) and _is_higher(ours, r):
            return self._at_our_estimates(trial, ours, r)
        return trial.result.conclude(Findings(checks))

    def _at_our_estimates(self, trial: Trial, ours: MixedAnswer, r: dict[str, Any]) -> Comparison:
        """R works out the likelihood that we claim, and the predictions. A higher one shows that nlme stopped short."""
        estimates = {name: getattr(ours, name) for name in ("grid", "mean", "covariance", "noise")}
        second = trial.follow_up(
            Request.of("run_spline_model_at", [], curves=self.curves, size=self.n_basis, **estimates)
        )
        cause = f"nlme stopped at a log likelihood {ours.log_likelihood - r['log_likelihood']:.3g} below ours."
        if second is None or second.error:
            return trial.unchecked(cause, second)
        again = second.value
        checks = [
            check(stage, getattr(ours, stage), again[stage], "estimate") for stage in ("log_likelihood", "fitted")
        ]
        checks.append(check("log_likelihood after a further search", ours.log_likelihood, again["highest"], "maximum"))
        return trial.result.conclude(Findings(checks, [f"{cause} R's own formulas confirm ours, at our estimates."]))

    def _run(self) -> MixedAnswer:
        given = self.estimator or MixedFPCA(penalty=False, n_basis=self.n_basis)
        with borrowed(given, n_grid=self.n_grid) as estimator:
            fit = estimator.fit(self.curves)
            fitted = fit.predict_visits(self.curves, self.curves.to_lists()[0])["fitted"].to_numpy()
            return MixedAnswer(fit.log_likelihood_, fit.sigma2_, fit.grid_, fit.mean_, fit.covariance_, fitted)


def _is_higher(ours: MixedAnswer, r: dict[str, Any]) -> bool:
    is_whole = all(is_like(getattr(ours, stage), r[stage]) for stage in _TOLERANCES)
    return is_whole and ours.log_likelihood > r["log_likelihood"]
