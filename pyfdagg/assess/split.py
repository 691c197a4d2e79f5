"""Every method on one split into training and test curves, sharing the PACE fits."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .._numeric import Array, single_threaded_blas
from ..classify.ensemble.aggregation import Aggregator, TrainingRecord
from ..classify.ensemble.bootstrap import FitFacts, Plan, Problem, Replicate, fit_replicate
from ..classify.ensemble.calibration import calibrate, fit_calibration
from ..classify.learners.registry import CLASSIFIERS, Learner
from ..classify.likelihood.estimator import LikelihoodClassifier
from ..data.cohort import Cohort, as_cohort
from ..data.curves import Curves
from ..data.screening.roster import Roster
from ..fda.markers.panel import Panel
from ..fda.markers.settings import Methods, settings_for_each

LIKELIHOOD = "likelihood"
ALL_CLASSIFIERS = (*CLASSIFIERS, LIKELIHOOD)
SINGLE, CALIBRATED, LEAKING = "single", "bayesian_oob", "bayesian_test_labels"
_BAGGED = {  # the aggregation, and the calibration
    "majority": ("majority", "oob"),
    "oob_weight": ("oob_weight", "oob"),
    "mean": ("mean", "oob"),
    CALIBRATED: ("bayesian", "oob"),
    "bayesian_train": ("bayesian", "train"),
}
AGGREGATIONS = (SINGLE, *_BAGGED, LEAKING)


@dataclass(frozen=True)
class Split:
    truth: Array  # the class codes or the outcomes of all subjects; shuffled, for a control
    train: Array
    test: Array
    seed: int
    weights: Array  # of all subjects, for censoring


@dataclass
class Outcome:
    probabilities: dict[tuple[str, str], Array] = field(default_factory=dict)  # by classifier and aggregation
    marker_facts: dict[str, dict[str, float]] = field(default_factory=dict)  # about each marker's PACE fits

    @property
    def facts(self) -> dict[str, float]:
        """Those of the first marker; none if no classifier used components."""
        return next(iter(self.marker_facts.values()), {})


def run_split(
    subjects: Curves | Cohort,
    codes: Array,
    train: Array,
    test: Array,
    classifiers: Sequence[str],
    n_resamples: int,
    seed: int,
    pace: Methods,
    monotone: bool = False,
) -> Outcome:
    """The test curves' probabilities: those that the estimators give with ``random_state=seed``, and the leak.

    Unless it is `monotone`, the calibration follows the paper.
    """
    outcome, scored = Outcome(), [name for name in classifiers if name != LIKELIHOOD]
    if len(np.unique(codes[train])) <= codes.max():
        raise ValueError("A class has no training curve in this split.")
    with warnings.catch_warnings(), single_threaded_blas():
        warnings.simplefilter("ignore")
        if scored:
            problem, everyone = posed(as_cohort(subjects), codes, train, test, pace)
            _score_classifiers(outcome, problem, everyone, scored, n_resamples, seed, monotone)
        for name in scored:  # the only use of the test labels
            mean = outcome.probabilities[name, "mean"]
            outcome.probabilities[name, LEAKING] = calibrate(mean, fit_calibration(mean, codes[test], monotone=False))
        if LIKELIHOOD in classifiers:
            model = LikelihoodClassifier().fit(subjects[train], codes[train])
            outcome.probabilities[LIKELIHOOD, SINGLE] = model.predict_proba(subjects[test])
    return outcome


def posed(cohort: Cohort, codes: Array, train: Array, test: Array, pace: Methods) -> tuple[Problem, Panel]:
    """The training problem, and the panel of the training subjects followed by the test subjects."""
    roster = None if cohort.is_one_marker else Roster.of(cohort[train])
    problem = Problem(Panel.of(cohort[train], roster), codes[train], settings_for_each(pace, cohort.markers))
    return problem, Panel.of(cohort[np.r_[train, test]], roster)


def _score_classifiers(
    outcome: Outcome, problem: Problem, everyone: Panel, names: list[str], n_resamples: int, seed: int, monotone: bool
) -> None:
    codes, n = problem.codes, len(problem.codes)
    plan, whole = Plan.draw(np.random.default_rng(seed), n, n_resamples), problem.whole()
    learners = [learner.tuned(whole.training_for(learner), plan.seed) for learner in map(Learner.checked, names)]
    fitted = []
    for rows, own_seed in zip(plan.resamples, plan.seeds):
        one = fit_replicate(problem, rows, int(own_seed), learners, everyone)
        if isinstance(one, Replicate):
            one.members.clear()  # only the probabilities are needed, and forests are large
            fitted.append(one)
    if not fitted:
        raise ValueError(f"No resample could be fitted: {one}")
    left_out, scores = np.array([one.left_out for one in fitted]), whole.score(everyone)[n:]
    for k, (name, learner) in enumerate(zip(names, learners)):
        outcome.probabilities[name, SINGLE] = whole.member(learner, plan.seed).from_scores(scores)
        each = np.array([one.probabilities[k] for one in fitted])
        record = TrainingRecord.of(codes, each[:, :n], left_out)
        for aggregation, arguments in _BAGGED.items():
            aggregator = Aggregator.fit(record, *arguments, monotone=monotone)
            outcome.probabilities[name, aggregation] = aggregator.combine(each[:, n:])
    for k, marker in enumerate(problem.panel.markers):
        resampled = [one.facts[k] for one in fitted if not one.facts[k].failure]
        outcome.marker_facts[marker.name] = _facts(FitFacts.of(whole.fits[k]), resampled, n_resamples)


def _facts(single: FitFacts, resampled: list[FitFacts], n_resamples: int) -> dict[str, float]:
    if not resampled:
        raise single.failure or ValueError("A marker could not be fitted in any resample.")
    counts = [facts.n_components for facts in resampled]
    return {
        "k_single": single.n_components,
        "k_mean": float(np.mean(counts)),
        "k_min": min(counts),
        "k_max": max(counts),
        "floored_single": float(single.floored),
        "floored_share": float(np.mean([facts.floored for facts in resampled])),
        "failed_resamples": n_resamples - len(resampled),
    }
