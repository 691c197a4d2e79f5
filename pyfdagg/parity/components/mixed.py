"""MixedFPCA without its penalty, against the same model in nlme."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from ..._numeric import Array
from ...bridge.messages import Request
from ...data.curves import Curves, as_curves
from ...fda.mixed.estimator import MixedFPCA, mixed_options_of
from ..component import Component, UserCall
from ..judge import check, is_like
from ..members.examination import Surface, examine
from ..members.mixed import mixed_probes
from ..subject import borrowed
from ..trial import Trial
from ..verdicts import OWN_CODE, Comparison, Findings, Overlay, agree

_TOLERANCES = {
    "grid": "estimate",
    "log_likelihood": "maximum",
    **dict.fromkeys(("noise", "mean", "covariance", "fitted"), "maximiser"),
}
_STAGED = ("grid_", "log_likelihood_", "sigma2_", "mean_", "covariance_")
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
    title: ClassVar[str] = "MixedFPCA without its penalty"
    position: ClassVar[int] = 25

    curves: Curves
    n_basis: int
    n_grid: int = 51
    estimator: MixedFPCA | None = None

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        yield "unpenalised MixedFPCA: a random slope", cls(_simulated(2, origin=0), 2)
        yield "unpenalised MixedFPCA: three splines, in calendar years", cls(_simulated(3, origin=2005), 3)
        yield "unpenalised MixedFPCA: four splines", cls(_simulated(4, origin=0), 4)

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
        if ours is None:
            return trial.refused(answer.error)
        if answer.error:
            return self._at_our_estimates(trial, ours, f"nlme finds no fit: {answer.error.strip().rstrip('.')}.")
        r = answer.value
        checks = {stage: check(stage, getattr(ours, stage), r[stage], kind) for stage, kind in _TOLERANCES.items()}
        if agree(checks.values()):
            sides = ours.fitted[:_SHOWN, None], r["fitted"][:_SHOWN, None]
            trial.result.overlays = [Overlay("Predictions at the first visits", np.arange(len(sides[0])), *sides)]
        elif agree([checks["grid"]]) and all(is_like(getattr(ours, stage), r[stage]) for stage in checks):
            if agree([checks["log_likelihood"]]):
                return self._at_our_estimates(trial, ours, "The maximum is flat: nlme reaches it at other estimates.")
            if (lead := ours.log_likelihood - r["log_likelihood"]) > 0:
                return self._at_our_estimates(trial, ours, f"nlme stopped at a log likelihood {lead:.3g} below ours.")
        return trial.result.conclude(Findings(list(checks.values())))

    def members(self, judged: Collection[str]) -> Findings:
        probes, parameters = mixed_probes(self.curves, int(self.n_basis)), {"n_grid": self.n_grid}
        return examine(Surface(self._subject, MixedFPCA, lambda fit: fit.fit(self.curves), parameters, _STAGED, probes))

    @property
    def _subject(self) -> MixedFPCA:
        return self.estimator or MixedFPCA(penalty=False, n_basis=self.n_basis)

    def _at_our_estimates(self, trial: Trial, ours: MixedAnswer, cause: str) -> Comparison:
        """R works out the likelihood that we claim, and the predictions, and looks for a higher likelihood nearby."""
        estimates = {name: getattr(ours, name) for name in ("grid", "mean", "covariance", "noise")}
        second = trial.follow_up(
            Request.of("run_spline_model_at", [], curves=self.curves, size=self.n_basis, **estimates)
        )
        if second is None or second.error:
            return trial.unchecked(cause, second)
        again, trial.result.reference = second.value, OWN_CODE
        checks = [
            check(stage, getattr(ours, stage), again[stage], "estimate") for stage in ("log_likelihood", "fitted")
        ]
        checks.append(check("log_likelihood after a further search", ours.log_likelihood, again["highest"], "maximum"))
        return trial.result.conclude(Findings(checks, [f"{cause} R's own formulas confirm ours, at our estimates."]))

    def _run(self) -> MixedAnswer:
        with borrowed(self._subject, n_grid=self.n_grid) as estimator:
            fit = estimator.fit(self.curves)
            fitted = self._at_own_visits(fit)
            return MixedAnswer(fit.log_likelihood_, fit.sigma2_, fit.grid_, fit.mean_, fit.covariance_, fitted)

    def _at_own_visits(self, fit: MixedFPCA) -> Any:
        """None if a user's override breaks, which is then a missing stage."""
        try:
            return fit.predict_visits(self.curves, self.curves.to_lists()[0])["fitted"].to_numpy()
        except (LookupError, TypeError, AttributeError, NotImplementedError):
            return None


def _simulated(size: int, origin: float) -> Curves:
    """Random polynomials with `size` coefficients, so that the maximum is at a regular covariance."""
    rng = np.random.default_rng(size)
    times = [np.sort(rng.choice(1001, count, replace=False)) / 500 - 1 for count in rng.integers(1, 12, 80)]
    values = [np.polynomial.chebyshev.chebval(t, rng.normal(1, 1, size)) + rng.normal(0, 0.3, len(t)) for t in times]
    return Curves.from_lists([np.round(origin + 5 * t, 2) for t in times], [np.round(y, 4) for y in values])
