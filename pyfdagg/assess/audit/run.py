"""An audit of a user's own labelled curves or cohort."""

import itertools
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from numpy.typing import ArrayLike

from ..._files import PathLike
from ..._numeric import require_count
from ..._types import Seed, SubjectsLike
from ...data.cohort import Cohort, as_cohort
from ...data.labels import encode_labels, warn_of_order
from ...data.screening.outliers import warn_of_outliers
from ...data.screening.roster import Roster
from ...errors import require_choice
from ...fda.fitcheck.check import check_or_reason
from ...fda.markers import settings
from ...fda.pace.estimator import PACE
from ...rlang.random import numpy_stream
from ..metrics import METRICS, interval, measure
from ..sample_size import require_subjects
from ..split import ALL_CLASSIFIERS, LIKELIHOOD, Outcome, Split, run_split
from .contributions import contributions_of, variants_on
from .flags import MarkerFit, flags_of
from .result import AuditResult, Method, recommended_in
from .visit_times import areas_by_times

__all__ = ["Audit", "Method", "audit"]

_HELD_OUT = 3  # one in so many subjects


class Audit(AuditResult):
    """What `audit` found. Printing it gives the findings; `to_html` writes the page.

    Attributes
    ----------
    results : a row per split and method, with each metric.
    flags : warnings about the data, by name: "doubtful_fit", "poor_fit", "floored_noise", "unstable_k",
        "time_scale", "failures", "visit_times".
    fit_check : what `check_fit` found, or a sentence on why it could not run; None if it was not asked for.
    shuffled : the recommended method's metrics on each split with shuffled labels.
    visit_times : the AUC of the visit times alone, and half its interval; None if all subjects have the same.
    contributions : for a cohort, a row for each marker and covariate: what it adds beside all the others
        (auc_added, brier_added), its auc_alone, a ..._margin for each, the share of members that `used` it, and the
        subjects `lacking` it. They are measured with the classifier `contributions_by`.
    marker_checks : for a cohort, in place of `fit_check`: that of each marker.
    """

    def to_html(self, path: PathLike, name: str = "your curves") -> None:
        """Write the page to `path`. `name` says in its title what was audited."""
        from .page import audit_page  # it loads the plotting libraries

        audit_page(self, name).write_html(path)


def audit(
    X: SubjectsLike,
    y: ArrayLike,
    classifiers: Sequence[str] | None = None,
    *,
    repetitions: int = 20,
    permutations: int = 19,
    n_estimators: int = 100,
    pace: settings.Methods = None,
    check: bool = True,
    n_jobs: int | None = None,
    random_state: Seed = 0,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Audit:
    """Compare classifiers on repeated splits that hold out a third of each class's subjects, and return an `Audit`.

    Parameters
    ----------
    X : curves, or a `Cohort`; then the audit also finds what each marker and covariate adds. Curves with the same id
        stay on the same side of every split.
    y : the class of each curve, in the order of `X`.
    classifiers : any of "lda", "logit", "qda", "naive_bayes", "rf", "gbm" and "likelihood"; by default all seven.
    repetitions : the number of splits.
    permutations : the number of further splits, with shuffled labels, on which the classifier with the best Brier
        score is run as a control.
    n_estimators : the number of resamples of each bagged classifier.
    pace : what finds the components: a `PACE` or a `MixedFPCA`, or a dict of them by marker.
    check : also test the components of `pace` on held-out visits, as `check_fit` does.
    n_jobs : the number of splits to run at once, as in scikit-learn.
    random_state : a seed or a NumPy generator, for the splits and all else that is drawn at random.
    progress : a function that is called with the number of splits done and their total, at the start and after each.
    """
    names = tuple(
        dict.fromkeys([classifiers] if isinstance(classifiers, str) else classifiers or ("lda", *ALL_CLASSIFIERS))
    )
    for name in names:
        require_choice("classifier", name, ALL_CLASSIFIERS)
    repetitions, n_estimators = (
        require_count("repetitions", repetitions, 2),
        require_count("n_estimators", n_estimators),
    )
    permutations = require_count("permutations", permutations, 0)
    cohort, rng = as_cohort(X), numpy_stream(random_state)
    classes, codes = encode_labels(y, len(cohort))
    warn_of_order(y, cohort.ids)
    subject = pd.factorize(cohort.ids)[0]
    firsts = np.unique(subject, return_index=True)[1]
    require_subjects(cohort[firsts], classes[codes[firsts]], least=15, least_in_class=5)
    paces, is_joint = _seeded(pace, cohort, rng), not cohort.is_one_marker
    if is_joint:
        Roster.of(cohort)  # it warns of outliers and gaps
    else:
        warn_of_outliers(cohort.as_curves())
    fits = {name: MarkerFit.of(own, cohort.curves(name), name if is_joint else None) for name, own in paces.items()}

    def plan(shuffled: bool) -> Split:
        labels = rng.permutation(codes[firsts])[subject] if shuffled else codes
        groups = [rng.permutation(np.flatnonzero(labels[firsts] == c)) for c in range(len(classes))]
        held = np.isin(subject, np.concatenate([group[: round(len(group) / _HELD_OUT)] for group in groups]))
        return Split(labels, np.flatnonzero(~held), np.flatnonzero(held), int(rng.integers(2**31)))

    plans = [plan(k >= repetitions) for k in range(repetitions + permutations)]
    runner = _Runner(len(plans) + repetitions if is_joint else len(plans), n_jobs, progress)

    def compare(splits: list[Split], chosen: tuple[str, ...]) -> list[tuple[Outcome, Split]]:
        return runner.run(
            lambda s: run_split(cohort, s.codes, s.train, s.test, chosen, n_estimators, s.seed, paces), splits
        )

    if len(real := compare(plans[:repetitions], names)) < 2:
        raise ValueError(f"{len(runner.failures)} of {repetitions} splits could not be fitted: {runner.failures[0]}")
    outcomes, splits = zip(*real)
    methods = sorted(outcomes[0].probabilities, key=lambda method: names.index(method[0]))
    results = pd.DataFrame(
        {"split": k, "classifier": method[0], "aggregation": method[1], **_measured(outcome, split, method)}
        for k, (outcome, split) in enumerate(real)
        for method in methods
    )
    best, test_share = recommended_in(results), len(splits[0].test) / len(codes)
    controls = compare(plans[repetitions:], best[:1])
    contributions, classifier = None, _best_of_scores(results) if is_joint else ""
    if is_joint:
        variants = runner.run(lambda split: variants_on(cohort, split, classifier, n_estimators, paces), splits)
        if len(variants) > 1:
            contributions = contributions_of(cohort, [table for table, _ in variants], test_share)
    areas = areas_by_times(cohort, splits)
    by_times = None if areas is None else interval(areas, test_share)
    facts = {name: pd.DataFrame([outcome.marker_facts.get(name, {}) for outcome in outcomes]) for name in fits}
    checks = {
        name: check_or_reason(paces[name], fit.curves, random_state, fit.marker) for name, fit in fits.items() if check
    }
    return Audit(
        classes,
        np.bincount(codes),
        test_share,
        results,
        pd.concat(facts, names=["marker", "split"]) if is_joint else facts[cohort.markers[0]],
        np.concatenate([split.codes[split.test] for split in splits]),
        {method: np.vstack([outcome.probabilities[method] for outcome in outcomes]) for method in methods},
        pd.DataFrame([_measured(outcome, split, best) for outcome, split in controls], columns=METRICS),
        flags_of(fits, checks, facts, runner.failures, by_times),
        fit_check=None if is_joint else checks.get(cohort.markers[0]),
        visit_times=by_times,
        contributions=contributions,
        contributions_by=classifier,
        marker_checks=checks if is_joint else {},
    )


def _seeded(pace: settings.Methods, cohort: Cohort, rng: np.random.Generator) -> dict[str, settings.Method]:
    """Each marker's estimator. MixedFPCA needs no seed, but one is drawn so that both methods get the same splits."""
    paces = settings.for_each(pace, cohort.markers)
    seed = getattr(pace, "random_state", None) or int(rng.integers(2**31))
    for own in paces.values():
        if isinstance(own, PACE) and not own.random_state:
            own.set_params(random_state=seed)
    return paces


def _measured(outcome: Outcome, split: Split, method: Method) -> dict[str, float]:
    return measure(outcome.probabilities[method], split.codes[split.test])


def _best_of_scores(results: pd.DataFrame) -> str:
    """The best of the classifiers that can share one set of components among many choices of markers."""
    of_scores = results[results["classifier"] != LIKELIHOOD]
    return recommended_in(of_scores)[0] if len(of_scores) else "lda"


class _Runner:
    """Work on splits in parallel, which reports its progress and keeps its failures."""

    def __init__(self, total: int, n_jobs: int | None, progress: Callable[[int, int], None]) -> None:
        self._total, self._n_jobs, self._progress, self._done = total, n_jobs, progress, itertools.count()
        self.failures: list[str] = []
        progress(next(self._done), total)

    def run(self, work: Callable[[Split], Any], splits: Sequence[Split]) -> list[tuple[Any, Split]]:
        """The result for each split that could be fitted, with that split."""
        found = []
        jobs = (delayed(_attempt)(work, split) for split in splits)
        for result, split in zip(Parallel(self._n_jobs, return_as="generator")(jobs), splits):
            self._progress(next(self._done), self._total)
            if isinstance(result, str):
                self.failures.append(result)
            else:
                found.append((result, split))
        return found


def _attempt(work: Callable[[Split], Any], split: Split) -> Any:
    try:
        return work(split)
    except ValueError as error:
        return str(error)
