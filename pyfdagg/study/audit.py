"""An audit of a user's own labelled curves."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from scipy import stats

from .._estimator import encode_labels
from .._files import PathLike
from .._numeric import Array, require_count
from ..curves import as_curves
from ..errors import require_choice
from ..fitcheck.check import check_or_reason
from ..fitcheck.result import FitCheck
from ..io.enough import require_subjects
from ..markers.settings import unfitted
from ..mixed.estimator import MixedFPCA
from ..pace.estimator import PACE
from ..pace.sample import Sample
from ..rrandom import numpy_stream
from ..screening.outliers import warn_of_outliers
from .audit_flags import fitted_whole, flags_of
from .metrics import METRICS, measure
from .split import ALL_CLASSIFIERS, LEAKING, LIKELIHOOD, Outcome, run_split

Method = tuple[str, str]  # classifier and aggregation


@dataclass(frozen=True)
class Audit:
    """What `audit` found. Printing it gives the findings; `to_html` writes the page.

    Attributes
    ----------
    results : a row per split and method, with each metric.
    flags : warnings about the data, by name: "doubtful_fit", "poor_fit", "floored_noise", "unstable_k",
        "time_scale", "failures".
    fit_check : what `check_fit` found, or a sentence on why it could not run; None if it was not asked for.
    shuffled : the recommended method's metrics on each split with shuffled labels.
    """

    classes: Array
    counts: Array
    test_share: float
    results: pd.DataFrame
    facts: pd.DataFrame
    held_out: Array  # the class codes of all test curves, split after split
    probabilities: dict[Method, Array]  # for those curves
    shuffled: pd.DataFrame
    flags: dict[str, str]
    fit_check: FitCheck | str | None = None

    @cached_property
    def summary(self) -> pd.DataFrame:
        """Mean metrics of the honest methods, by classifier and aggregation, best Brier score first."""
        honest = self.results[self.results["aggregation"] != LEAKING].drop(columns="split")
        return honest.groupby(["classifier", "aggregation"]).mean().sort_values("brier")

    @property
    def defaults(self) -> list[Method]:
        """Each classifier as this package runs it by default."""
        return [_default_method(name) for name in self.results["classifier"].unique()]

    @property
    def recommended(self) -> Method:
        """Of the defaults, the one with the best probabilities."""
        return _recommended(self.results)

    @property
    def baseline_error(self) -> float:
        """The error of always naming the largest class, on the same test subjects as the classifiers'."""
        return float(np.mean(self.held_out != self.counts.argmax()))

    @property
    def permutation_p(self) -> float:
        """How often shuffled labels reached the recommended method's mean AUC. Each shuffle is one split.

        The error would not do: with unequal classes, every shuffle just gives that of the largest class.
        """
        observed = self.estimate("auc", self.recommended)[0]
        return float((1 + np.sum(self.shuffled["auc"] >= observed)) / (1 + len(self.shuffled)))

    def estimate(self, metric: str, method: Method, less: Method | None = None) -> tuple[float, float]:
        """A metric's mean, or its paired difference, and half its 95% interval.

        Splits share subjects, so the variance has the correction of Nadeau and Bengio (2003).
        """
        table = self.results.pivot(index="split", columns=["classifier", "aggregation"], values=metric)
        values = table[method] - (0 if less is None else table[less])
        inflation = 1 / len(values) + self.test_share / (1 - self.test_share)
        return values.mean(), stats.t.ppf(0.975, len(values) - 1) * np.sqrt(inflation * values.var())

    def findings(self) -> list[str]:
        headline, *rest = self.conclusions()
        return [headline, *(f"Warning: {text}" for text in self.flags.values()), *rest]

    def conclusions(self) -> list[str]:
        """The findings but for the warnings, the main one first."""
        best, splits = self.recommended, self.results["split"].nunique()
        error, margin = self.estimate("error", best)
        is_better = error + margin < self.baseline_error and not np.isclose(error, self.baseline_error)
        verdict = "better than" if is_better else "NOT clearly better than"
        lines = [
            f"{best[0]} gave the best probabilities. Its error on unseen subjects, averaged over {splits} splits, is "
            f"{error:.1%} ± {100 * margin:.1f} points, {verdict} always naming the largest class "
            f"({self.baseline_error:.1%})."
        ]
        if others := [method for method in self.defaults if method != best]:
            close = [m[0] for m in others if np.subtract(*self.estimate("error", m, best)) <= 0]
            lines.append(
                (
                    f"These data cannot show that the error of {best[0]} is lower than that of {', '.join(close)}."
                    if close
                    else f"The error of {best[0]} is clearly the lowest."
                )
                + " Picking the best of several makes its figure slightly optimistic."
            )
        if len(self.shuffled):
            shuffled, true = self.shuffled.mean(), self.summary.loc[best]
            lines.append(
                f"With shuffled labels, {best[0]} has a mean error of {shuffled['error']:.1%} and a mean AUC of "
                f"{shuffled['auc']:.2f} over {len(self.shuffled)} splits, against {true['error']:.1%} and "
                f"{true['auc']:.2f} with the true ones (for the AUC, p = {self.permutation_p:.2f}; the least possible "
                f"is {1 / (1 + len(self.shuffled)):.2f})."
            )
        if gains := [self.estimate("error", m, (m[0], LEAKING))[0] for m in self.defaults if m[0] != LIKELIHOOD]:
            lines.append(
                "A hazard that was avoided: a calibrator that is fitted to the test labels leaks them. No estimator "
                "here does that, and no figure above is affected. It would have made the error look "
                f"{abs(np.mean(gains)) * 100:.1f} points {'lower' if np.mean(gains) >= 0 else 'higher'}, on average "
                "over the splits and the bagged classifiers."
            )
        return lines

    def to_html(self, path: PathLike, name: str = "your curves") -> None:
        from .audit_page import audit_page  # it loads the plotting libraries

        audit_page(self, name).write_html(path)

    def __str__(self) -> str:
        return "\n".join(self.findings())


def audit(
    X: Any,
    y: Any,
    classifiers: Sequence[str] | None = None,
    *,
    repetitions: int = 20,
    permutations: int = 19,
    n_estimators: int = 100,
    pace: PACE | MixedFPCA | None = None,
    check: bool = True,
    n_jobs: int | None = None,
    random_state: Any = 0,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Audit:
    """Compare methods on repeated splits that hold out a third of each class's subjects.

    `classifiers` defaults to all seven. Curves with the same id stay on the same side of every split. The
    classifier with the best Brier score is also run on `permutations` splits with shuffled labels. With
    `check`, the components of `pace` are tested on held-out visits, as by `check_fit`.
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
    curves, rng = as_curves(X), numpy_stream(random_state)
    classes, codes = encode_labels(y, len(curves))
    subject = pd.factorize(curves.ids)[0]
    firsts = np.unique(subject, return_index=True)[1]
    require_subjects(curves[firsts], classes[codes[firsts]], least=15, least_in_class=5)
    pace = unfitted(pace)
    seed = getattr(pace, "random_state", None) or int(rng.integers(2**31))  # so that both methods get the same splits
    if isinstance(pace, PACE):
        pace.set_params(random_state=seed)
    warn_of_outliers(curves)
    whole, doubts = fitted_whole(pace, curves)

    def plan(shuffled: bool) -> _Split:
        labels = rng.permutation(codes[firsts])[subject] if shuffled else codes
        groups = [rng.permutation(np.flatnonzero(labels[firsts] == c)) for c in range(len(classes))]
        held = np.isin(subject, np.concatenate([group[: round(len(group) / 3)] for group in groups]))
        return _Split(labels, np.flatnonzero(~held), np.flatnonzero(held), int(rng.integers(2**31)))

    plans = [plan(k >= repetitions) for k in range(repetitions + require_count("permutations", permutations, 0))]
    failures: list[str] = []
    done = itertools.count()

    def run(splits: list[_Split], chosen: tuple[str, ...]) -> list[tuple[Outcome, Array]]:
        """Each split that could be fitted, with the codes of its test curves."""
        found = []
        jobs = (delayed(_attempt)(curves, s.codes, s.train, s.test, chosen, n_estimators, s.seed, pace) for s in splits)
        for outcome, split in zip(Parallel(n_jobs, return_as="generator")(jobs), splits):
            progress(next(done), len(plans))
            if isinstance(outcome, str):
                failures.append(outcome)
            else:
                found.append((outcome, split.codes[split.test]))
        return found

    progress(next(done), len(plans))
    if len(real := run(plans[:repetitions], names)) < 2:
        raise ValueError(f"{len(failures)} of {repetitions} splits could not be fitted: {failures[0]}")
    methods = sorted(real[0][0].probabilities, key=lambda method: names.index(method[0]))
    results = pd.DataFrame(
        {"split": k, "classifier": method[0], "aggregation": method[1], **measure(outcome.probabilities[method], truth)}
        for k, (outcome, truth) in enumerate(real)
        for method in methods
    )
    best = _recommended(results)
    controls = run(plans[repetitions:], best[:1])
    facts = pd.DataFrame([outcome.facts for outcome, _ in real])
    checked = check_or_reason(pace, curves, random_state) if check else None
    return Audit(
        classes,
        np.bincount(codes),
        len(real[0][1]) / len(codes),
        results,
        facts,
        np.concatenate([truth for _, truth in real]),
        {method: np.vstack([outcome.probabilities[method] for outcome, _ in real]) for method in methods},
        pd.DataFrame([measure(outcome.probabilities[best], truth) for outcome, truth in controls], columns=METRICS),
        flags_of(whole, doubts, Sample.of(curves), checked, facts, failures),
        checked,
    )


@dataclass(frozen=True)
class _Split:
    codes: Array  # of all curves; shuffled, for a control
    train: Array
    test: Array
    seed: int


def _recommended(results: pd.DataFrame) -> Method:
    brier = results.groupby(["classifier", "aggregation"])["brier"].mean()
    return min(map(_default_method, results["classifier"].unique()), key=brier.__getitem__)


def _default_method(classifier: str) -> Method:
    return classifier, "single" if classifier == LIKELIHOOD else "bayesian_oob"


def _attempt(*arguments: Any) -> Outcome | str:
    try:
        return run_split(*arguments)
    except ValueError as error:
        return str(error)
