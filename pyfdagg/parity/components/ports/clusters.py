"""The comparison of a clusterer, and what is left to judge where a mixture's starts lead elsewhere than R's."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from ...._numeric import Array
from ....bridge.messages import Answer, Request
from ....bridge.ported.clusters import cluster_arguments, clusterer_for
from ....bridge.ported.declaration import seed_in
from ....fda.clusters.estimator import CENTRES, FPCClusterer
from ....fda.clusters.mixture import CollapseError, Mixture, climb
from ....rlang.random import as_start
from ...component import Component, UserCall
from ...judge import check, check_statistic
from ...members.examination import Probe, Surface, examine
from ...members.inspection import Stages, stages_of
from ...subject import borrowed
from ...trial import Trial
from ...verdicts import KNOWN, MISMATCH, UNJUDGED, Check, Comparison, Findings, agree
from .unit import PortComponent

_OF_THE_FIT = ("grid", "scores", "fitted")
_PARTS = ("weights", "means", "covariances")
_OF_THE_OPTIMUM = ("labels", *_PARTS, "log_likelihood")
_OTHER_OPTIMUM = (
    "EMCluster's starts were not followed, so the two mixtures differ: the log-likelihood is {ours:.6g} in Python and "
    "{theirs:.6g} in R. It was checked instead that Python's EM stays at R's estimates, and gives R's labels there."
)
_COLLAPSED = "A cluster of EMCluster's shrinks to curves without spread, where the likelihood has no maximum."
_AT_OURS = "Python drops such starts. It was checked instead that R's EM stays at Python's estimates and labels."


class OfClusterer(PortComponent):
    tolerance = "pipeline"

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        model = FPCClusterer() if call.subject is FPCClusterer else call.subject
        if not isinstance(model, FPCClusterer):
            return None

        def case(X: Any) -> Component:
            return cls(cluster_arguments(model, X), seed_in(call.seed, model.random_state) or 0, model)

        return FPCClusterer.__name__, case(*call.args, **call.kwargs)

    def native(self) -> Any:
        with borrowed(self.subject or clusterer_for(self.arguments), random_state=as_start(self.seed)) as model:
            return self.results(model.fit(self.arguments["X"]))

    @classmethod
    def results(cls, model: Any) -> dict[str, Any]:
        """Those of a fitted clusterer that R has too."""
        if not hasattr(model, "cluster_pace_"):
            pace = model.pace_
            return {"grid": pace.grid_, "scores": pace.scores_, "fitted": pace.fitted_curves()} | {
                name: getattr(model, f"{name}_") for name in _OF_THE_OPTIMUM
            }
        each = {
            str(k): {"grid": own.grid_, "mean": own.mean_, "eigenvalues": own.eigenvalues_}
            for k, own in enumerate(model.cluster_pace_)
        }
        labels = {"initial_labels": model.initial_labels_, "labels": model.labels_}
        return labels | {"n_iter": model.n_iter_, "cluster_pace": each}

    def judge(self, trial: Trial, ours: Stages | None, stock: Answer) -> Comparison:
        result = super().judge(trial, ours, stock)
        if result.verdict != MISMATCH or self.arguments.get("method") == CENTRES:
            return result
        mended = trial.follow_up(self.request(mended=True))
        answer = mended if mended is not None and not mended.error and "found" in mended.value else stock
        if answer.error:
            return result
        theirs, causes = stages_of(answer.value["found"]), answer.value.get("causes") or []
        if ours is not None:
            return self.at_other_estimates(trial, ours, theirs, result.checks, causes) or result
        if isinstance(trial.refusal, CollapseError) and _collapses(theirs):
            return result.end(KNOWN, f"{_COLLAPSED} Python refuses: {trial.refusal}")
        return result

    def at_other_estimates(
        self, trial: Trial, ours: Stages, theirs: Stages, checks: Sequence[Check], causes: Sequence[str] = ()
    ) -> Comparison | None:
        """None unless the `checks` show the same components, and our mixture is what the stock clusterer finds."""
        scores = [one for one in checks if one.stage in _OF_THE_FIT]
        if (
            not scores
            or not agree(scores)
            or any(np.shape(ours.get(name, ())) != np.shape(theirs[name]) for name in _PARTS)
        ):
            return None
        if not agree(self.checks(ours, stages_of(type(self)(self.arguments, self.seed).native()))):
            return None
        if not _collapses(theirs):
            there, further = (climb(*_estimates(theirs), most=steps) for steps in (0, 1))
            found = {"labels": there.labels, "log_likelihood": there.log_likelihood, "further": further.log_likelihood}
            told = _OTHER_OPTIMUM.format(ours=float(ours["log_likelihood"]), theirs=float(theirs["log_likelihood"]))
            return trial.result.conclude(Findings([*scores, *self._stays(found, theirs, "R")], [*causes, told]))
        estimates = {name: ours[name] for name in ("scores", *_PARTS)}
        if (answer := trial.follow_up(Request.of("run_mixture_step", ["EMCluster"], **estimates))) is None:
            return trial.result.end(UNJUDGED, f"Cannot judge the mixture. {_COLLAPSED}")
        stays = self._stays(answer.result(), ours, "Python")
        return trial.result.conclude(Findings([*scores, *stays], [*causes, f"{_COLLAPSED} {_AT_OURS}"]))

    def _stays(self, found: Stages, given: Stages, whose: str) -> list[Check]:
        """The checks of what one side's EM `found` at the estimates that the other has `given`."""
        where = f"at {whose}'s estimates"
        return [
            check(f"labels {where}", found["labels"], given["labels"], "exact"),
            check(f"log-likelihood {where}", found["log_likelihood"], given["log_likelihood"], self.tolerance),
            check_statistic("further_gain", abs(found["further"] / found["log_likelihood"] - 1)),
        ]

    def members(self, judged: Collection[str]) -> Findings:
        curves, subject = self.arguments["X"], self.subject or clusterer_for(self.arguments)
        staged = [f"{name}_" for name in self.port.results if name in {stage.split()[0] for stage in judged}]
        probes = [Probe("predict(X)", lambda model: model.predict(curves))]
        parameters = {"random_state": as_start(self.seed)}
        return examine(Surface(subject, FPCClusterer, lambda model: model.fit(curves), parameters, staged, probes))


def _estimates(found: Stages) -> tuple[Array, Mixture]:
    points, *parts = (np.ascontiguousarray(found[name], dtype=float) for name in ("scores", *_PARTS))
    mixture = Mixture(*parts)
    mixture.check()
    return points, mixture


def _collapses(found: Stages) -> bool:
    """Whether EM, run on from these estimates, takes all the spread from a cluster."""
    return not np.isfinite(climb(*_estimates(found)).log_likelihood)
