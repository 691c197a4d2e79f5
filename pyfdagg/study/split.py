"""Every method on one split into training and test curves, sharing the PACE fits."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from .._numeric import Array, single_threaded_blas
from ..classifiers.registry import CLASSIFIERS, Learner
from ..curves import Curves
from ..ensemble.aggregation import Aggregator, TrainingRecord
from ..ensemble.bootstrap import Plan, Replicate, fit_replicate
from ..ensemble.calibration import calibrate, fit_calibration
from ..ensemble.estimators import settings_of
from ..ensemble.member import Features
from ..likelihood.estimator import LikelihoodClassifier
from ..mixed.estimator import MixedFPCA
from ..pace.estimator import PACE
from ..pace.sample import Sample

LIKELIHOOD = "likelihood"
ALL_CLASSIFIERS = (*CLASSIFIERS, LIKELIHOOD)
LEAKING = "bayesian_test_labels"
_BAGGED = {
    "majority": ("majority",),
    "oob_weight": ("oob_weight",),
    "mean": ("mean",),
    "bayesian_oob": ("bayesian", "oob"),
    "bayesian_train": ("bayesian", "train"),
}
AGGREGATIONS = ("single", *_BAGGED, LEAKING)


@dataclass
class Outcome:
    probabilities: dict[tuple[str, str], Array] = field(default_factory=dict)  # by classifier and aggregation
    facts: dict[str, float] = field(default_factory=dict)  # about the PACE fits


def run_split(
    curves: Curves,
    codes: Array,
    train: Array,
    test: Array,
    classifiers: Sequence[str],
    n_resamples: int,
    seed: int,
    pace: PACE | MixedFPCA,
) -> Outcome:
    """The test curves' probabilities: those that the estimators give with ``random_state=seed``, and the leak."""
    outcome, scored = Outcome(), [name for name in classifiers if name != LIKELIHOOD]
    if len(np.unique(codes[train])) <= codes.max():
        raise ValueError("A class has no training curve in this split.")
    with warnings.catch_warnings(), single_threaded_blas():
        warnings.simplefilter("ignore")
        if scored:
            _score_classifiers(outcome, curves[np.r_[train, test]], codes[train], scored, n_resamples, seed, pace)
        for name in scored:  # the only use of the test labels
            mean = outcome.probabilities[name, "mean"]
            outcome.probabilities[name, LEAKING] = calibrate(mean, fit_calibration(mean, codes[test]))
        if LIKELIHOOD in classifiers:
            model = LikelihoodClassifier().fit(curves[train], codes[train])
            outcome.probabilities[LIKELIHOOD, "single"] = model.predict_proba(curves[test])
    return outcome


def _score_classifiers(
    outcome: Outcome,
    curves: Curves,
    codes: Array,
    names: list[str],
    n_resamples: int,
    seed: int,
    pace: PACE | MixedFPCA,
) -> None:
    """`curves` holds the training curves, which `codes` labels, and then the test curves."""
    n, options = len(codes), settings_of(pace)
    sample, everyone = Sample.of(curves[:n]), Sample.of(curves)
    plan = Plan.draw(np.random.default_rng(seed), n, n_resamples)
    whole = Features.of(sample, codes, np.arange(n), options)
    learners = [Learner.checked(name).tuned(whole.training, plan.seed) for name in names]
    fitted = []
    for rows, own_seed in zip(plan.resamples, plan.seeds):
        one = fit_replicate(sample, codes, rows, int(own_seed), options, learners, everyone)
        if isinstance(one, Replicate):
            one.members.clear()  # only the probabilities are needed, and forests are large
            fitted.append(one)
    if not fitted:
        raise ValueError(f"No resample could be fitted: {one}")
    left_out, scores = np.array([one.left_out for one in fitted]), whole.score(everyone)[n:]
    for k, (name, learner) in enumerate(zip(names, learners)):
        outcome.probabilities[name, "single"] = whole.member(learner, plan.seed).from_scores(scores)
        each = np.array([one.probabilities[k] for one in fitted])
        record = TrainingRecord.of(codes, each[:, :n], left_out)
        for aggregation, arguments in _BAGGED.items():
            outcome.probabilities[name, aggregation] = Aggregator.fit(record, *arguments).combine(each[:, n:])
    counts = [one.n_components for one in fitted]
    outcome.facts = {
        "k_single": whole.fit.model.n_components,
        "k_mean": float(np.mean(counts)),
        "k_min": min(counts),
        "k_max": max(counts),
        "floored_single": float(whole.fit.floored),
        "floored_share": float(np.mean([one.floored for one in fitted])),
        "failed_resamples": n_resamples - len(fitted),
    }
