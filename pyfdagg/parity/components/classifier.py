"""The classifiers of score matrices against R's: exactly, or for the random ones by an equivalence test."""

import functools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from ..._numeric import Array
from ...bridge import requests
from ...bridge.messages import Answer, Request
from ...classify.learners.base import Training
from ...classify.learners.boosting import NODE_SIZE, SUBSAMPLE, usable_node_size
from ...classify.learners.registry import CLASSIFIERS, Learner
from ...data.labels import encode_labels
from ...errors import require_choice
from ..component import Component, UserCall
from ..judge import check, check_statistic, is_like, undecided
from ..probabilities import check_probabilities, probability_overlay
from ..trial import Trial, jitter, sensitivity
from ..verdicts import MATCH, OWN_CODE, PATCHED, Check, Comparison, Findings, agree

SEEDS = (40, 600, 6000)  # a failure that may be chance is decided on the next number of seeds
_CHANCE = 4.0  # standard errors
_LEAST_SPREAD = 1e-3  # of a probability over seeds; below it, both spreads rest on a few rare events
# What R says when it refuses an input that pyfdagg takes, and what r_reference/classifier_rules.R then works out.
_REFUSALS = {
    "constant within groups": "MASS takes a score whose spread within the classes is below 1e-4 for constant.",
    "numerically constant": "MASS takes a score whose spread within the classes is below 1e-4 for constant.",
    "group means are numerically identical": "MASS refuses classes with equal means; the answer is their shares.",
    "too small for 'qda'": "MASS refuses a class too small for its covariance; pyfdagg adds the pooled one.",
    "rank deficiency in group": "MASS refuses a class with a singular covariance; pyfdagg adds the pooled one.",
    "The data set is too small": "gbm refuses a node size near half the subsample; pyfdagg lowers it.",
}
_TINY_CLASS = "e1071 gives NA for a class of one; pyfdagg takes its threshold for the standard deviation."
_NO_SPLIT = "no tree can split these rows, and gbm's multinomial step then rests on a count that it never sets."
_TIED_SPLITS = (
    "Where two scores part the rows alike, rounding makes randomForest prefer one; R agrees once each is mirrored at "
    "random."
)
_BY_THE_RULE = "Our probabilities agree with that rule, worked out in R."


def refusal_cause(r_error: str) -> str:
    """The documented cause behind a refusal of R's; empty if there is none."""
    return next((cause for sign, cause in _REFUSALS.items() if sign in r_error), "")


def is_random(classifier: str, settings: Mapping[str, Any]) -> bool:
    return classifier == "rf" or (classifier == "gbm" and settings.get("subsample") != 1)


@dataclass(frozen=True)
class ClassifierAnswer:
    probabilities: Array  # (rows, classes), and for a random classifier (seeds, rows, classes)


@dataclass(frozen=True)
class ClassifierComponent(Component):
    kind: ClassVar[str] = "classifier"
    title: ClassVar[str] = "Classifiers"
    position: ClassVar[int] = 40

    classifier: str
    x: Array
    codes: Array
    new: Array
    settings: Mapping[str, Any] | None = None

    @classmethod
    def shipped(cls) -> Iterator[tuple[str, Self]]:
        rng = np.random.default_rng(15)
        variants: list[tuple[str, str, dict[str, int]]] = [(name, name, {}) for name in CLASSIFIERS]
        variants.append(("gbm without subsampling", "gbm", {"subsample": 1, "depth": 3, "node_size": 5}))
        for n_classes in (2, 3):
            codes = np.arange(160) % n_classes
            x = np.round(rng.normal(size=(160, 4)) * (1 + codes[:, None] / 2) + np.outer(codes, [1.5, 0.7, 0, 0]), 4)
            for label, name, settings in variants:
                yield f"{label}, {n_classes} classes", cls(name, x[:100], codes[:100], x[100:], settings)
        yield "linear discriminants, tiny units", cls("lda", x[:100] / 1e6, codes[:100], x[100:] / 1e6)
        yield "qda, a class of four", cls("qda", x[:60], np.r_[codes[:12], np.arange(48) % 2], x[100:])
        yield "naive_bayes, a class of one", cls("naive_bayes", x[:60], np.r_[2, np.arange(59) % 2], x[100:])
        yield "gbm, 40 rows", cls("gbm", x[:40], codes[:40], x[100:])

    @classmethod
    def from_call(cls, call: UserCall) -> tuple[str, Component] | None:
        if not isinstance(name := call.subject, str):
            return None
        require_choice("classifier", name, CLASSIFIERS)

        def case(X: Any, y: Any, new: Any = None, params: Mapping[str, Any] | None = None) -> Component:
            x = np.asarray(X, dtype=float)
            return cls(name, x, encode_labels(y, len(x))[1], x if new is None else np.asarray(new, dtype=float), params)

        return name, case(*call.args, **call.kwargs)

    def request(self, jittered: int = 0, repair: bool = False, seeds: int = SEEDS[0]) -> Request:
        name, x = self.classifier, jitter(self.x, jittered) if jittered else self.x
        inputs: dict[str, object] = {"name": name, "x": x, "codes": self.codes, "new": self.new}
        inputs |= {"settings": self._learner.settings} | ({"repair": True} if repair else {})
        if self._is_random:
            return Request.of("run_classifier_repeatedly", requests.PACKAGES[name], 1, repeats=seeds, **inputs)
        return Request.of("run_classifier", requests.PACKAGES[name], 0, **inputs)

    def compare(self, trial: Trial) -> Comparison:
        answer = trial.r(self.request())
        ours = trial.native(lambda: self._run(SEEDS[0]))
        if ours is None:  # a refusal of R's that we promise to get past excuses none of ours
            second = trial.follow_up(self.request(repair=True)) if refusal_cause(answer.error or "") else None
            return trial.refused(None if second is not None and _is_usable(second) else answer.error)
        causes = []
        if repair := not _is_usable(answer):
            tiny = self.classifier == "naive_bayes" and not answer.error and np.bincount(self._data.y).min() == 1
            if not (cause := _TINY_CLASS if tiny else refusal_cause(answer.error or "")):
                return trial.refused(answer.error or "its probabilities are NA.")
            second = trial.follow_up(self.request(repair=True))
            if second is None or not _is_usable(second):
                return trial.unchecked(cause, second)
            answer, causes, trial.result.reference = second, [cause, _BY_THE_RULE], OWN_CODE
        judged = self._as_distributions if self._is_random else self._one_by_one
        findings = judged(trial, ours.probabilities, answer.value, repair)
        if not agree(findings.checks) and is_like(ours.probabilities, answer.value) and self._has_no_split():
            findings = Findings([undecided("probabilities", _NO_SPLIT)])
        return trial.result.conclude(findings + Findings([], causes))

    @property
    def _learner(self) -> Learner:
        return Learner.checked(self.classifier, self.settings)

    @property
    def _data(self) -> Training:
        return Training.of(self.x, self.codes)

    @property
    def _is_random(self) -> bool:
        return is_random(self.classifier, self.settings or {})

    def _has_no_split(self) -> bool:
        """Whether this is multinomial boosting on scores so tied that no cut leaves a whole node on each side."""
        if self.classifier != "gbm" or self._data.n_classes < 3:
            return False
        chosen, n = self._learner.settings, len(self.x)
        least = usable_node_size(n, int(chosen.get("node_size", NODE_SIZE)), chosen.get("subsample", SUBSAMPLE))
        ordered = np.sort(self.x, axis=0)
        return bool((ordered[least - 1] == ordered[n - least]).all())

    def _run(self, seeds: int) -> ClassifierAnswer:
        learner, data = self._learner, self._data
        each = [learner.fit(data, seed).probabilities(self.new) for seed in range(seeds if self._is_random else 1)]
        return ClassifierAnswer(np.array(each) if self._is_random else each[0])

    def _one_by_one(self, trial: Trial, ours: Array, r: Array, repair: bool) -> Findings:
        found = check_probabilities("probabilities", ours, r, "probability")
        if not agree([found]) and self.classifier != "gbm":  # trees do not move with the last digit
            moved = [answer.value for answer in trial.jittered(lambda k: self.request(k, repair))]
            found = check_probabilities("probabilities", ours, r, "probability", sensitivity(r, moved))
        trial.result.overlays = probability_overlay("Probability, sorted", ours, r)
        return Findings([found])

    def _as_distributions(self, trial: Trial, ours: Array, r: Array, repair: bool) -> Findings:
        checks = _equivalence(ours, r)
        seconds = trial.result.python_seconds
        for seeds in SEEDS[1:]:
            if not _may_be_chance(checks, r):
                break
            again = trial.follow_up(self.request(repair=repair, seeds=seeds))
            if again is None or not _is_usable(again):
                break
            more = trial.native(functools.partial(self._run, seeds))
            ours, r = ours if more is None else more.probabilities, again.value
            checks = _equivalence(ours, r)
        causes = []
        if self.classifier == "rf" and len(r) > SEEDS[0] and not agree(checks):
            mirrored = trial.follow_up(self.request(repair=True, seeds=len(r)))
            if mirrored is not None and _is_usable(mirrored):
                r, checks, causes = mirrored.value, _equivalence(ours, mirrored.value), [_TIED_SPLITS]
                trial.result.reference = PATCHED
        trial.result.python_seconds = seconds  # of the same seeds as R's time
        if is_like(ours, r):
            title = f"Probability over {len(r)} seeds, sorted"
            trial.result.overlays = probability_overlay(title, ours.mean(axis=0), r.mean(axis=0))
        return Findings(checks, causes, [f"Compared as distributions, over {len(r)} seeds on each side."])


def _is_usable(answer: Answer) -> bool:
    return answer.error is None and bool(np.isfinite(answer.value).all())


def _may_be_chance(checks: list[Check], r: Array) -> bool:
    """Whether more seeds could mend a failure. Rare events can rule the spread, so its noise is measured on R."""
    failed = [one for one in checks if one.verdict != MATCH]
    if not failed or failed[0].stage in ("probabilities", "sums"):
        return False
    if len(r) == SEEDS[0]:
        return True
    squares = ((r - r.mean(axis=0)) ** 2).mean(axis=(1, 2)) + _LEAST_SPREAD**2
    noise = squares.std() / squares.mean() / np.sqrt(2 * len(r))
    return failed[0].stage == "spread" and failed[0].error < _CHANCE * noise


def _equivalence(ours: Array, r: Array) -> list[Check]:
    """Is our distribution over seeds R's? Both are (seeds, rows, classes). The margins are in the tolerance table."""
    if not is_like(ours, r):
        return [check("probabilities", ours, r, "probability")]
    variance, own = (np.var(side, axis=0, ddof=1) + _LEAST_SPREAD**2 for side in (r, ours))
    squared_gaps = (ours.mean(axis=0) - r.mean(axis=0)) ** 2
    return [
        check("sums", np.maximum(ours, 0).sum(axis=2), r.sum(axis=2), "probability"),
        check_statistic("bias", np.sqrt(squared_gaps.mean() / variance.mean())),
        check_statistic("largest_bias", np.sqrt((squared_gaps / np.maximum(variance, variance.mean())).max())),
        check_statistic("spread", abs(np.log(own.mean() / variance.mean())) / 2),
    ]
