"""An audit of a user's own study."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ..._files import PathLike
from ..._numeric import Array, require_count
from ..._types import Seed, SubjectsLike
from ...data.cohort import Cohort
from ...data.follow_up import Window
from ...data.screening.outliers import warn_of_outliers
from ...data.screening.roster import Roster
from ...fda.fitcheck.check import check_or_reason
from ...fda.fitcheck.result import aligned
from ...fda.markers import settings
from ...fda.markers.choice import automatic_in, with_choices
from ...fda.pace.estimator import PACE
from ...rlang.random import numpy_stream
from ..intervals import Interval
from ..metrics import measure
from ..split import LIKELIHOOD, Split
from . import conclusions as wording
from .audited import Audited
from .baselines import BASELINE, Baselines
from .contest import Contest, Runner, as_risks
from .contributions import contributions_of, rows_of, variants_on
from .control import Control
from .models import Models, OfEstimator, entrants_of, tried_out
from .remarks import MarkerFit, remarks_on
from .result import AuditResult, Method, Scale, defaults_in, recommended_in
from .splitting import RandomSplits, held_out_in, honest_design, plain_design
from .threats import THREATS, threats_in
from .visit_times import figure_by_times, leak_in

__all__ = ["Audit", "Method", "audit"]


class Audit(AuditResult):
    """What `audit` found. Printing it gives the findings; `to_html` writes the page.

    Attributes
    ----------
    results : a row per split and method, with each metric.
    flags : warnings by name. Threats to validity come first: "after_outcome", "proxy", "missingness", "duplicates",
        "visit_times", "censoring", "few_events". Remarks on the components follow: "doubtful_fit", "poor_fit",
        "floored_noise", "unstable_k", "time_scale", "failures".
    duplicates : the ids of each set of subjects that have the same data.
    plain_split : the recommended method's AUC or R² on splits that ignore groups, dates and duplicates, as an
        `Interval`; None if there are none of those.
    fit_check : what `check_fit` found, or a sentence on why it could not run; None if it was not asked for.
    shuffled : the recommended method's metrics on each shuffle of the outcomes.
    visit_times : the AUC or R² of the visit times alone, and its margin; None if all subjects have the same.
    contributions : for a cohort with classes, a row for each marker and covariate: what it adds beside all the others
        (auc_added, brier_added), its auc_alone, a ..._margin for each, the share of members that `used` it, and the
        subjects `lacking` it. They are measured with the classifier `contributions_by`.
    marker_checks : for a cohort, in place of `fit_check`: that of each marker.
    """

    def findings(self) -> list[str]:
        """Return what the audit found, as sentences: the headline, the threats to validity, the rest, and remarks."""
        headline, *rest = self.conclusions()
        threats, remarks = wording.parted_flags(self)
        return [headline, *(f"Warning: {text}" for text in threats), *rest, *(f"Remark: {text}" for text in remarks)]

    def conclusions(self) -> list[str]:
        """Return the `findings` without the flags, the main one first."""
        return wording.conclusions(self)

    def to_html(self, path: PathLike, name: str = "your curves") -> None:
        """Write the page to `path`. `name` says in its title what was audited."""
        from .page import audit_page  # it loads the plotting libraries

        audit_page(self, name).write_html(path)

    def __str__(self) -> str:
        tables = [wording.comparison_rows(self), *([] if self.contributions is None else [rows_of(self.contributions)])]
        return "\n\n".join(["\n".join(self.findings()), *map(aligned, tables)])


def audit(
    X: SubjectsLike,
    y: ArrayLike,
    classifiers: Models = None,
    *,
    groups: ArrayLike | None = None,
    dates: ArrayLike | None = None,
    followup: ArrayLike | None = None,
    landmark: float | None = None,
    horizon: float | None = None,
    event: str | int | bool | None = None,
    outcome: str = "auto",
    repetitions: int = 20,
    permutations: int = 19,
    n_estimators: int = 100,
    pace: settings.Methods = None,
    check: bool = True,
    n_jobs: int | None = None,
    scheduler: str | None = None,
    random_state: Seed = 0,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Audit:
    """Test models and simple baselines on held-out subjects, look for flaws in the study, and return an `Audit`.

    Parameters
    ----------
    X : curves, or a `Cohort`; then the audit also finds what each marker and covariate adds. Curves with the same id,
        and duplicates, stay on the same side of every split.
    y : each subject's class or numeric outcome, in the order of `X`; with `followup`, whether the event was seen.
    classifiers : a list of models, or a dict of them by name. Ours are "lda", "logit", "qda", "naive_bayes", "rf",
        "gbm" and "likelihood", and "linear" for a number; they are the default. Yours may be an estimator of
        scikit-learn, or a function in R or Python of a training and a test table. docs/audit.md says what each gets.
    groups : each subject's site, family or other group. A group stays on one side of every split.
    dates : each subject's date of entry. The models are then tested on the latest third.
    followup : each subject's time of the event or of last contact, on the curves' axis.
    landmark, horizon : predict the risk of an event after the first time and by the second. Only the subjects at risk
        at the landmark count, with their visits up to it, and they are weighted for censoring.
    event : the label of the event, if the labels do not tell.
    outcome : "classes", "number", or "auto", which takes many rare numbers for a number.
    repetitions : the number of random splits. Each holds out a third of the subjects.
    permutations : the number of shuffles of the outcomes, for a test of whether there is any signal.
    n_estimators : the number of resamples of each bagged classifier.
    pace : what finds the components: a `PACE`, a `MixedFPCA` or "auto", or a dict of them by marker.
    check : also test the components of `pace` on held-out visits, as `check_fit` does.
    n_jobs : the number of splits to run at once, as in scikit-learn.
    scheduler : the address of a Dask scheduler, whose workers then run the splits. The numbers are the same.
    random_state : a seed or a NumPy generator, for the splits and all else that is drawn at random.
    progress : a function that is called with the number of splits done and their total, at the start and after each.
    """
    repetitions, permutations = (
        require_count("repetitions", repetitions, 2),
        require_count("permutations", permutations, 0),
    )
    n_estimators, rng = require_count("n_estimators", n_estimators), numpy_stream(random_state)
    audited = Audited.of(X, y, outcome, groups, dates, followup, Window.checked(followup, landmark, horizon), event)
    cohort, target, entrants = audited.cohort, audited.target, entrants_of(classifiers, audited.target.is_numeric)
    paces, is_joint = _seeded(pace, cohort, rng), not cohort.is_one_marker
    if is_joint:
        Roster.of(cohort)  # it warns of outliers and gaps
    else:
        warn_of_outliers(cohort.as_curves())

    plain, honest = plain_design(audited), honest_design(audited)
    design = honest or plain
    planned, control = design.repeated(target, repetitions, rng), Control.planned(design, target, permutations, rng)
    plain_splits = plain.repeated(target, repetitions, rng) if honest else []
    contest, notes = _ready(Contest(audited, entrants, paces, n_estimators), planned[0])
    # Where the components are chosen, the choice for all subjects serves for whatever does not depend on the outcomes.
    chosen = settings.for_each(with_choices(paces, cohort), cohort.markers) if contest.uses_components else {}
    fits = {name: MarkerFit.of(own, cohort.curves(name), name if is_joint else None) for name, own in chosen.items()}
    has_parts = is_joint and not target.is_numeric and contest.uses_components
    total = len(planned) * (1 + has_parts) + len(plain_splits) + len(control.splits)
    runner = Runner(total, n_jobs, scheduler, progress)

    if len(fitted := runner.run(contest.on, planned)) < min(2, len(planned)):
        raise ValueError(f"{len(runner.failures)} of {len(planned)} splits could not be fitted: {runner.failures[0]}")
    outcomes, splits = zip(*fitted)
    results, predictions = _tabled([own.probabilities for own in outcomes], splits)
    baseline_results, baseline_predictions = _tabled(_baselines(audited, splits), splits)
    tested, best = held_out_in(splits, design.units), recommended_in(results)
    shuffled, figures = control.run(replace(contest, pace=chosen or paces), runner, defaults_in(results), best)
    classifier = _best_of_scores(results, entrants) if has_parts else ""
    by_times = figure_by_times(audited, splits, tested)
    facts = {name: pd.DataFrame([own.marker_facts.get(name, {}) for own in outcomes]) for name in cohort.markers}
    checks = {
        name: check_or_reason(chosen[name], fit.curves, random_state, fit.marker) for name, fit in fits.items() if check
    }
    return Audit(
        target.classes,
        np.array([len(cohort)]) if target.is_numeric else np.bincount(target.truth),
        tested.overlap / (1 + tested.overlap),
        results,
        pd.concat(facts, names=["marker", "split"]) if is_joint else facts[cohort.markers[0]],
        tested.truth,
        predictions,
        shuffled,
        plain_split=_on_plain_splits(contest.among(best[:1]), best, runner, plain, plain_splits),
        contributions=_contributions(contest, classifier, runner, splits, design.units) if has_parts else None,
        flags=_threats(audited, by_times) | remarks_on(fits, checks, facts, runner.failures),
        fit_check=None if is_joint else checks.get(cohort.markers[0]),
        visit_times=None if by_times is None else (by_times.estimate, by_times.margin),
        contributions_by=classifier,
        marker_checks=checks if is_joint else {},
        tested=tested,
        baseline_results=baseline_results,
        baseline_predictions=baseline_predictions,
        control_figures=figures,
        duplicates=audited.duplicates(),
        event=target.event,
        design=design.description,
        notes=[*audited.notes, *notes],
        without_probabilities=[
            name for name, own in entrants.items() if isinstance(own, OfEstimator) and not own.gives_probabilities
        ],
    )


def _seeded(pace: settings.Methods, cohort: Cohort, rng: np.random.Generator) -> settings.Methods:
    """Each marker's estimator. MixedFPCA needs no seed, but one is drawn so that both methods get the same splits."""
    automatic = automatic_in(pace, cohort.markers)
    paces = settings.for_each(settings.with_each(pace, dict.fromkeys(automatic)), cohort.markers)
    seed = getattr(pace, "random_state", None) or int(rng.integers(2**31))
    for own in paces.values():
        if isinstance(own, PACE) and not own.random_state:
            own.set_params(random_state=seed)
    return {name: settings.AUTO if name in automatic else own for name, own in paces.items()}


def _ready(contest: Contest, split: Split) -> tuple[Contest, list[str]]:
    """With each of the user's models tried on one split, and notes on how they are run."""
    entrants, notes, audited = dict(contest.entrants), [], contest.audited
    for name, model in contest.entrants.items():
        if not isinstance(model, str):
            entrants[name] = model = tried_out(name, model, audited, split, contest.components_for(split))
            notes += [f"{name} {note}" for note in model.notes(audited)]
    return replace(contest, entrants=entrants), notes


def _baselines(audited: Audited, splits: Sequence[Split]) -> list[dict[Method, Array]]:
    baselines, n_classes = Baselines.of(audited.cohort), len(audited.target.classes)
    return [
        {(name, BASELINE): as_risks(own, split) for name, own in baselines.predictions(split, n_classes).items()}
        for split in splits
    ]


def _tabled(
    each: Sequence[Mapping[Method, Array]], splits: Sequence[Split]
) -> tuple[pd.DataFrame, dict[Method, Array]]:
    """From each split's predictions: their metrics, and each method's for all the splits."""
    rows = [
        {"split": k, "classifier": name, "aggregation": how}
        | measure(own, split.truth[split.test], split.weights[split.test])
        for k, (found, split) in enumerate(zip(each, splits))
        for (name, how), own in found.items()
    ]
    return pd.DataFrame(rows), {method: np.concatenate([found[method] for found in each]) for method in each[0]}


def _on_plain_splits(
    contest: Contest, method: Method, runner: Runner, design: RandomSplits, planned: list[Split]
) -> Interval | None:
    if not (fitted := runner.run(lambda split: contest.on(split).probabilities[method], planned)):
        return None
    predictions, splits = zip(*fitted)
    metric = Scale.of(contest.audited.target.classes).headline
    return held_out_in(splits, design.units).interval(metric, np.concatenate(predictions))


def _contributions(
    contest: Contest, classifier: str, runner: Runner, planned: Sequence[Split], units: Array
) -> pd.DataFrame | None:
    if not (fitted := runner.run(lambda split: variants_on(contest, split, classifier), planned)):
        return None
    variants, splits = zip(*fitted)
    return contributions_of(contest.audited.cohort, variants, held_out_in(splits, units))


def _best_of_scores(results: pd.DataFrame, entrants: Mapping[str, object]) -> str:
    """The best of the classifiers that can share one set of components among many choices of markers."""
    names = [name for name, own in entrants.items() if isinstance(own, str) and own != LIKELIHOOD]
    return str(entrants[recommended_in(results[results["classifier"].isin(names)])[0]]) if names else "lda"


def _threats(audited: Audited, by_times: Interval | None) -> dict[str, str]:
    """Visits up to a landmark are known when the prediction is made, so their times are no leak."""
    leak = leak_in(by_times, Scale.of(audited.target.classes)) if audited.window.landmark is None else ""
    found = threats_in(audited) | {"visit_times": leak}
    return {name: found[name] for name in THREATS if found[name]}
