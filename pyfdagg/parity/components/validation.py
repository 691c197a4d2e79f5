"""`validate` against pROC, rms and riskRegression."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
from scipy.special import expit

from ..._numeric import Array
from ...assess.validation.result import THRESHOLDS, Validation
from ...assess.validation.run import validate
from ...bridge.messages import Request
from ...data.curves import as_floats
from ...data.follow_up import event_among
from ...data.labels import encode_labels
from ..beside import side_by_side
from ..component import Component, UserCall
from ..judge import check
from ..trial import Trial
from ..verdicts import OWN_CODE, Comparison, Findings

PACKAGES = ("pROC", "rms", "riskRegression", "prodlim")
_MEASURES = {  # by their names in R's answer
    "observed": "observed risk",
    "mean_predicted": "mean predicted risk",
    "auc": "AUC",
    "brier": "Brier score",
    "intercept": "calibration intercept",
    "joint_intercept": "intercept beside the slope",
    "slope": "calibration slope",
    "sensitivity": "sensitivity",
    "specificity": "specificity",
    "net_benefit": "net benefit",
    "treating_all": "net benefit of treating all",
}
_ERRORS = {"auc_error": "AUC", "brier_error": "Brier score"}  # compared only without censoring
_UNCOMPARED = ["the intervals, whose coverage is simulated", "the decision curve between the thresholds"]
_WHOSE = {
    False: "The AUC, sensitivity and specificity are pROC's, the Brier score is Score's, and val.prob gives the line.",
    True: "The AUC and the Brier score are Score's, and the weights for the rest are prodlim's.",
}


@dataclass(frozen=True)
class ValidationComponent(Component):
    kind: ClassVar[str] = "validation"
    title: ClassVar[str] = "Validation"
    position: ClassVar[int] = 65

    predicted: Array
    had_event: Array
    thresholds: Array
    followup: Array | None = None
    landmark: float | None = None
    horizon: float | None = None

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        rng, thresholds = np.random.default_rng(0), np.array(THRESHOLDS)
        signal = rng.normal(size=300)
        predicted, had_event = expit(1.5 * signal - 0.5), rng.random(300) < expit(signal - 1)
        yield "validate: risks that are too extreme", cls(predicted, had_event, thresholds)
        yield "validate: ties, and risks of 0 and 1", cls(predicted.round(1), had_event, np.array([0.1, 0.5]))
        yield "validate: few events", cls(predicted[:30], had_event[:30], thresholds)
        times, lost = rng.exponential(5 * np.exp(-signal)), rng.uniform(0, 12, 300)
        ends, seen = np.minimum(times, lost), times <= lost
        yield "validate: censoring", cls(predicted, seen, thresholds, ends, None, 4.0)
        yield "validate: a landmark, and tied times", cls(predicted.round(2), seen, thresholds, np.ceil(ends), 1.0, 5.0)

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        return ("validate", cls._of_arguments(*call.args, **call.kwargs)) if call.subject is validate else None

    @classmethod
    def _of_arguments(
        cls,
        predictions: Any,
        y: Any,
        followup: Any = None,
        landmark: float | None = None,
        horizon: float | None = None,
        event: object = None,
        thresholds: Any = THRESHOLDS,
    ) -> Self:
        if hasattr(predictions, "predict") or np.ndim(predictions) != 1:
            raise ValueError("R is given one column of risks, so call it as assert_parity(validate, risks, y).")
        classes, codes = encode_labels(y, len(predictions))
        times = None if followup is None else as_floats(followup, "followup", dates=True)
        risks, had_event = as_floats(predictions, "The predictions"), codes == event_among(classes, event)
        return cls(risks, had_event, np.unique(np.asarray(thresholds, float)), times, landmark, horizon)

    def request(self) -> Request:
        hits, shared = np.asarray(self.had_event, bool), {"p": self.predicted, "thresholds": self.thresholds}
        if self.followup is None:
            return Request.of("run_validation", PACKAGES, hit=hits, **shared)
        window = {"landmark": -np.inf if self.landmark is None else self.landmark, "horizon": self.horizon}
        return Request.of("run_censored_validation", PACKAGES, time=self.followup, status=hits, **window, **shared)

    def compare(self, trial: Trial) -> Comparison:
        answer, ours = trial.r(self.request()), trial.native(self._run)
        trial.result.reference = OWN_CODE  # it calls the packages, and adds what they lack
        if ours is None or answer.error:
            return trial.refused(answer.error)
        theirs = {stage: np.atleast_1d(value) for stage, value in answer.value.items() if value is not None}
        by_rms = theirs.pop("val_prob", None)
        checks = [check(stage, ours.get(stage), value, "estimate", scale=1.0) for stage, value in theirs.items()]
        if by_rms is not None and all(ours.get(stage) is not None for stage in ("joint_intercept", "slope")):
            checks.append(
                check("val.prob", np.r_[ours["joint_intercept"], ours["slope"]], by_rms, "early_stop", scale=1.0)
            )
        trial.result.beside = side_by_side(ours, theirs, {})
        return trial.result.conclude(
            Findings(checks, remarks=[_WHOSE[self.followup is not None]], uncompared=_UNCOMPARED)
        )

    def _run(self) -> dict[str, Array]:
        window: dict[str, Any] = {"followup": self.followup, "landmark": self.landmark, "horizon": self.horizon}
        found = validate(self.predicted, np.asarray(self.had_event, bool), thresholds=self.thresholds, **window)  # type: ignore[arg-type]
        stages = _columns(found, _MEASURES, "estimate")
        stages |= _columns(found, _ERRORS, "standard_error") if self.followup is None else {}
        return stages | {f"curve_{name}": found.curve[name].to_numpy() for name in ("predicted", "observed")}


def _columns(found: Validation, measures: dict[str, str], column: str) -> dict[str, Array]:
    return {
        stage: found.table.loc[found.table["measure"] == name, column].to_numpy() for stage, name in measures.items()
    }
