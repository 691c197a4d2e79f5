"""A bayesglm call moved in its last digits, to measure how far rounding can move R's answer."""

import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ....glm.formula_interface import bayesglm
from ....glm.frame import ModelFrame
from ....glm.priors import default_scales
from ....glm.results import BayesGLMResults, parts_of
from ...trial import jitter

_SAME_MODEL = 1e-11  # of a column's largest entry: a design that moves further is another model, not this one rounded


def jittered_call(
    fit: BayesGLMResults, data: pd.DataFrame, options: Mapping[str, Any], k: int
) -> tuple[pd.DataFrame, dict[str, Any]]:
    """The priors' scales are moved. So are the fractional columns, unless that takes a row over a threshold."""
    defaults = dict(zip(("prior_scale", "prior_scale_for_intercept"), default_scales(fit.link)))
    scales = {name: default if options.get(name) is None else options[name] for name, default in defaults.items()}
    changed = {**options, **{name: jitter(np.asarray(value, float), k) for name, value in scales.items()}}
    moved = data.copy()
    for name, column in data.select_dtypes("floating").items():
        if (column.dropna() % 1).any() and f"factor({name})" not in "".join(fit.params.index):
            moved[name] = np.where(column % 1 == 0, column, jitter(column.to_numpy(float), k))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            frame = parts_of(bayesglm(fit.formula, moved, **changed))[0]
    except ValueError:
        return data, changed
    return moved if _is_same_model(frame, parts_of(fit)[0]) else data, changed


def _is_same_model(moved: ModelFrame, frame: ModelFrame) -> bool:
    for a, b in ((moved.x, frame.x), (moved.y, frame.y), (moved.offset, frame.offset)):
        if a is None or b is None:
            continue
        if a.shape != b.shape or (np.abs(a - b) > _SAME_MODEL * np.abs(b).max(axis=0)).any():
            return False
    return True
