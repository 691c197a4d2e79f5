"""What `pyfdagg demo` works out: the shipped comparisons, and a classification."""

import warnings
from collections.abc import Callable
from functools import partial
from typing import Any

from sklearn.model_selection import StratifiedKFold, cross_val_predict

from ..classify.ensemble.estimators import BaggedFPCClassifier, FPCClassifier
from ..datasets import load_growth, sparsify
from ..parity.cases import stored_cases
from ..parity.reference import Reference
from ..parity.verdicts import Comparison
from .second_process import meanwhile
from .terminal import progress

Growth = tuple[str, list[tuple[str, str]]]
# These come last. On a first run, one core compiles their kernels while the other compiles those of PACE.
_WITHOUT_PACE = ("bayesglm", "classifier", "likelihood", "smooth_curve", "smooth_surface", "cross_covariance")


def run_demo() -> tuple[list[Comparison], Growth]:
    """On two cores, which work from opposite ends."""
    reference, cases = Reference("recorded"), stored_cases()
    in_turn = sorted(cases, key=lambda case: case.component in _WITHOUT_PACE)
    tasks: list[Callable[[], Any]] = [growth_demo, *(partial(case.compare, reference) for case in in_turn)]
    with meanwhile(tasks) as results, progress("Comparing") as report:
        growth, *comparisons = results(report)
    by_name = {case.name: found for case, found in zip(in_turn, comparisons)}
    return [by_name[case.name] for case in cases], growth


def growth_demo() -> Growth:
    """A description, and each classifier's cross-validated error on the sparsified growth data."""
    heights, sex = load_growth()
    X, folds = sparsify(heights, (12, 15), 0), StratifiedKFold(3, shuffle=True, random_state=0)
    models = {
        "LDA on one PACE fit": FPCClassifier("lda"),
        **{f"bagged {name}, calibrated": BaggedFPCClassifier(name, random_state=0) for name in ("lda", "qda", "rf")},
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # some fits floor the noise variance, as fdapace's do on these data
        wrong = {name: (cross_val_predict(model, X, sex, cv=folds) != sex).sum() for name, model in models.items()}
    description = (
        "Berkeley growth data: telling girls from boys by 12 to 15 heights each.\n"
        "Each third of the children is classified by a model of the other two."
    )
    return description, [(name, f"{count / len(X):.1%} ({count} of {len(X)})") for name, count in wrong.items()]
