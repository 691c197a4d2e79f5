"""The methods that are compared, and how a user asks for each."""

import json
from typing import Any

import numpy as np

from ..._numeric import Array
from ..._shell import quoted
from ..._sklearn import clone
from ...data.curves import Curves
from ...numerics.sample import Sample
from ..mixed.estimator import MixedFPCA
from ..mixed.fit import fit_random_slope
from ..pace.estimator import PACE
from ..pace.options import detect_data_type
from .folds import Fold

YOURS, GCV, SLOPE, MIXED = "your settings", "PACE with GCV bandwidths", "random-slope mixed model", "MixedFPCA"
Estimator = PACE | MixedFPCA


def rivals(yours: Estimator, curves: Curves) -> dict[str, Estimator | None]:
    """None stands for the random slope, which is a yardstick and has no components to offer."""
    gcv = PACE(bw_mean="gcv", bw_cov="gcv", new_times=getattr(yours, "new_times", "exact"))
    if detect_data_type(Sample.of(curves)) != "sparse":
        gcv.set_params(estimation="smooth")  # dense curves are otherwise not smoothed at all
    return {YOURS: clone(yours), GCV: gcv, SLOPE: None, MIXED: MixedFPCA()}


def predicted(estimator: Estimator | None, fold: Fold, level: float, seed: int) -> Array:
    """(visits, 2) the fitted value at each hidden visit, and half the width of its interval."""
    if estimator is None:
        model = fit_random_slope(Sample.of(fold.training))
        return np.column_stack(model.predict(Sample.of(fold.rest), np.arange(len(fold.times)), fold.times, level))
    copy = clone(estimator).set_params(out_of_range="clamp")
    if isinstance(copy, PACE) and copy.random_state is None:
        copy.set_params(random_state=seed)
    table = copy.fit(fold.training).predict_visits(fold.rest, fold.times[:, None], level)
    return np.column_stack([table["fitted"], (table["upper"] - table["lower"]) / 2])


def flags_of(estimator: Estimator, marker: str | None = None) -> str:
    """Those of `pyfdagg fpca`, `fit` and `audit` that give this estimator. Empty for the commands' default."""
    usual = (MixedFPCA() if isinstance(estimator, MixedFPCA) else PACE(new_times="exact")).get_params()
    lead = "" if marker is None else f"{marker}:"
    flags = [f"--method {quoted(f'{lead}mixed')}"] if isinstance(estimator, MixedFPCA) else []
    for name, value in estimator.get_params().items():
        if name != "random_state" and _written(value) != _written(usual[name]):
            is_plain = np.isscalar(value)
            text = f"{name}={value}" if is_plain else f'{{"{name}": {_written(value)}}}'
            flags.append(f"--option {quoted(lead + text)}")
    if lead and flags and isinstance(estimator, PACE):  # the other markers may have the other method
        flags.insert(0, f"--method {quoted(f'{lead}pace')}")
    return " ".join(flags)


def _written(value: Any) -> str:
    return json.dumps(value, default=lambda array: np.asarray(array).tolist())
