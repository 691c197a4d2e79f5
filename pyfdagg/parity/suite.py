"""Running the shipped comparisons, and refreshing their recordings."""

import contextlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import pandas as pd

from .._numeric import Array
from ..bridge.doctor import PACKAGES
from ..bridge.ported.regressions import regression_arguments
from ..data.cohort import Cohort, as_cohort
from ..data.curves import Curves
from ..data.labels import encode_labels
from ..errors import RUnavailableError
from ..fda.pace.estimator import PACE
from ..fda.regression.estimators import FPCRegressor
from ..rlang.random import RRandom
from .cases import INDEX, Case, catalogue, store_cases, stored_cases
from .components.bayesglm import BayesGLMComponent
from .components.classifier import ClassifierComponent
from .components.pace import PACEComponent
from .components.pipeline import CohortComponent, PipelineComponent
from .components.ports import UNITS as PORT_UNITS
from .components.validation import PACKAGES as VALIDATION_PACKAGES
from .recordings import FILE_PATTERN
from .reference import SHIPPED, Reference
from .rules import Rules, passing_verdicts
from .verdicts import NOT_RUN, Comparison

_RESCORED = 20  # of a user's curves, as new ones
_RESAMPLES = 4  # of a user's cohort; R refits every marker on each
_DETERMINISTIC = ("logit", "lda", "qda", "naive_bayes")
Progress = Callable[[list[Case]], Iterable[Case]]


def run_suite(source: str = "auto", progress: Progress = iter, only: str = "") -> list[Comparison]:
    reference, cases = Reference(source), [case for case in stored_cases() if only.lower() in case.name.lower()]
    if not cases:
        raise ValueError(f"No comparison has {only!r} in its name.")
    return [case.compare(reference, timed=True) for case in progress(cases)]


def run_on_data(
    curves: Curves, labels: Array | None, options: dict[str, Any], seed: int, source: str, progress: Progress = iter
) -> list[Comparison]:
    """PACE on a user's curves and, given labels, the classifiers and bayesglm on its scores."""
    reference, pace = Reference(source), PACE.from_r_options(options, seed)
    cases = [Case("PACE", PACEComponent(curves, options, seed, curves[:_RESCORED]))]
    if labels is not None and len(set(labels)) > 1:
        with contextlib.suppress(ValueError):  # the first case reports a refusal
            scores, codes = pace.fit(curves).scores_, encode_labels(labels, len(curves))[1]
            for name in _DETERMINISTIC:
                cases.append(Case(f"{name} on the scores", ClassifierComponent(name, scores, codes, scores)))
            table = pd.DataFrame(scores, columns=pace.get_feature_names_out()).assign(y=codes > 0)
            cases.append(Case("bayesglm on the scores", BayesGLMComponent("y ~ .", table, {"family": "binomial"})))
    return [case.compare(reference, timed=True) for case in progress(cases)]


def run_on_cohort(
    cohort: Cohort,
    labels: Array | None,
    options: dict[str, dict[str, Any]],
    seed: int,
    source: str,
    progress: Progress = iter,
) -> list[Comparison]:
    """PACE on each marker, with its `options`, and, given labels, the bagged classifiers of the whole cohort."""
    reference, cases = Reference(source), []
    for name in cohort.markers:
        curves = cohort.curves(name)
        cases.append(Case(f"PACE: {name}", PACEComponent(curves, options[name], seed, curves[:_RESCORED])))
    if labels is not None and len(set(labels)) > 1:
        codes, resamples = encode_labels(labels, len(cohort))[1], RRandom(seed).bootstrap(len(cohort), _RESAMPLES)
        learners: dict[str, Any] = {name: {} for name in _DETERMINISTIC}
        if cohort.is_one_marker:
            unit = PipelineComponent(curves, codes, curves, resamples, learners, options[name], seed=seed)
        else:
            unit = CohortComponent(cohort, codes, cohort, resamples, learners, options, seed=seed)
        cases.append(Case(f"bagged classifiers, {_RESAMPLES} resamples", unit))
    return [case.compare(reference, timed=True) for case in progress(cases)]


def run_regression(
    subjects: Curves | Cohort, y: Array, paces: dict[str, PACE], seed: int, source: str, progress: Progress = iter
) -> list[Comparison]:
    """PACE on each marker, and the regression of a numeric outcome on them all."""
    cohort, cases = as_cohort(subjects), []
    for name, pace in paces.items():
        curves, title = cohort.curves(name), "PACE" if cohort.is_one_marker else f"PACE: {name}"
        cases.append(Case(title, PACEComponent(curves, pace.to_r_options(), seed, curves[:_RESCORED])))
    arguments = regression_arguments(FPCRegressor(paces), cohort, y, cohort[:_RESCORED])
    cases.append(Case("FLM", PORT_UNITS["fpc_regressor"](arguments, seed)))
    reference = Reference(source)
    return [case.compare(reference, timed=True) for case in progress(cases)]


def passed(results: list[Comparison], rules: Rules = Rules()) -> bool:
    """A comparison that could not run fails only if none could."""
    verdicts = {result.verdict for result in results} - {NOT_RUN}
    return bool(verdicts) and verdicts <= passing_verdicts(rules)


def refresh(folder: Path = SHIPPED, progress: Progress = iter) -> list[Comparison]:
    """Rebuild the cases and record live R's answers. Recordings that no case uses any more are removed."""
    reference = Reference("live", folder, record=True)
    needed = (*PACKAGES, *VALIDATION_PACKAGES)
    if missing := [name for name in needed if name not in reference.session.versions(needed)]:
        raise RUnavailableError(f"Recording needs the R packages {', '.join(missing)}; see `pyfdagg doctor`.")
    folder.mkdir(parents=True, exist_ok=True)
    if any(folder.glob("*.json.gz")) and not (folder / INDEX).exists():
        raise ValueError(f"{folder} holds other recordings, which would be removed. Choose an empty folder.")
    store_cases(catalogue(), folder)
    results = [case.compare(reference, timed=True) for case in progress(stored_cases(folder))]
    for path in set(folder.glob(FILE_PATTERN)) - reference.used:
        path.unlink()
    return results
