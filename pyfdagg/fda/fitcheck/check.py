"""Running the fit check."""

import dataclasses
import warnings
from typing import Any

import numpy as np
import pandas as pd

from ..._numeric import require_count, require_level, single_threaded_blas
from ..._types import CurvesLike, Seed
from ...data.curves import Curves, as_curves
from ...data.screening.outliers import warn_of_outliers
from ...errors import OutlierWarning
from ...rlang.random import numpy_stream
from ..mixed.estimator import MixedFPCA, mixed_options_of
from ..pace.estimator import PACE, options_of
from .folds import FEWEST_SUBJECTS, Fold, folds_of, sampled
from .methods import MIXED, SLOPE, YOURS, Estimator, flags_of, predicted, rivals
from .result import FitCheck


def check_fit(
    estimator: Estimator, X: CurvesLike, *, level: float = 0.95, max_curves: int = 1000, random_state: Seed = 0
) -> FitCheck:
    """Return a `FitCheck`: the error and the intervals' coverage on held-out visits, and a recommendation.

    `estimator` is set beside PACE with GCV bandwidths, a random-slope mixed model and `MixedFPCA()`.

    Parameters
    ----------
    estimator : a `PACE` or a `MixedFPCA`. Only its parameters count: copies of it are fitted, each without some
        subjects.
    X : the curves.
    level : the coverage that the intervals claim, between 0 and 1.
    max_curves : large data are checked on a sample of at most this many curves, and fewer if they are long.
    random_state : a seed or a NumPy generator, which chooses the sample and the held-out visits.

    Examples
    --------
    >>> from pyfdagg.datasets import load_pbc
    >>> check_fit(PACE(), load_pbc()[0]).flags
    '--method mixed'
    """
    if not isinstance(estimator, PACE | MixedFPCA):
        raise TypeError(f"check_fit takes a PACE or a MixedFPCA and then the curves, not a {type(estimator).__name__}.")
    if isinstance(estimator, PACE):
        options_of(estimator)
    else:
        mixed_options_of(estimator)
    require_level(level)
    everyone, rng = as_curves(X), numpy_stream(random_state)
    warn_of_outliers(everyone)
    curves, notes = sampled(everyone, require_count("max_curves", max_curves, FEWEST_SUBJECTS), rng)
    folds, estimators = folds_of(curves, rng), rivals(estimator, curves)
    seed, failures = int(rng.integers(2**31)), {}
    tables: dict[str, pd.DataFrame] = {}
    for name, method in estimators.items():
        try:
            is_repeat = name == MIXED and YOURS in tables and flags_of(estimator) == flags_of(MixedFPCA())
            tables[name] = tables[YOURS] if is_repeat else _visits(method, folds, level, seed)
        except ValueError as error:
            failures[name] = str(error)
    if not tables.keys() - {SLOPE}:
        raise ValueError(f"No method could be fitted to these curves. With your settings: {failures[YOURS]}")
    visits = pd.concat(tables, names=["method"]).reset_index(level=0).reset_index(drop=True)
    return FitCheck(level, visits, estimators, failures, notes)


def check_or_reason(
    estimator: Estimator, curves: Curves, random_state: Any, marker: str | None = None
) -> FitCheck | str:
    """For a report, which has named the outliers itself: the check, or a sentence on why there is none."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", OutlierWarning)
            return dataclasses.replace(check_fit(estimator, curves, random_state=random_state), marker=marker)
    except ValueError as error:
        return f"The fit was not checked on held-out visits. {error}"


def _visits(estimator: Estimator | None, folds: list[Fold], level: float, seed: int) -> pd.DataFrame:
    with warnings.catch_warnings(), single_threaded_blas():
        warnings.simplefilter("ignore")  # they would be of fits that the user never sees
        fitted, reach = np.concatenate([predicted(estimator, fold, level, seed) for fold in folds]).T
    if not np.isfinite([fitted, reach]).all():
        raise ValueError("Some predictions are not finite.")
    hidden = [pd.DataFrame({"id": fold.rest.ids, "time": fold.times, "value": fold.values}) for fold in folds]
    return pd.concat(hidden, ignore_index=True).assign(fitted=fitted, lower=fitted - reach, upper=fitted + reach)
