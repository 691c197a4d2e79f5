"""A result as named arrays, which are judged one by one."""

import dataclasses
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from ...judge import is_like

Stages = dict[str, Any]
_TIMES = ("grid", "s_grid", "t_grid", "response_grid", "raw s", "raw t")
_COUNTS = ("n_components", "raw count")


def stages_of(result: Any, name: str = "") -> Stages:
    """From Python's result or R's. The parts of a table or a dict are named as in "coef age"."""
    if dataclasses.is_dataclass(result):
        result = vars(result)
    if not isinstance(result, Mapping | pd.DataFrame):
        return {} if result is None else {name or "result": np.asarray(result)}
    found: Stages = {}
    for key, part in result.items():
        found |= stages_of(part, f"{name} {key}".strip())
    return found


def kind_of(stage: str, usual: str) -> str:
    """Its row in the table of tolerances."""
    return "grid" if stage in _TIMES or stage.startswith("grid ") else "exact" if stage in _COUNTS else usual


def with_signs_of(ours: Stages, theirs: Stages) -> Stages:
    """R's stages, with each component whose sign R says is open turned the way of ours."""
    theirs = dict(theirs)
    is_open, lead = theirs.pop("open_signs", None), "functions" if "functions" in theirs else "scores"
    if is_open is None or not is_like(ours.get(lead), theirs[lead]):
        return theirs
    signs = np.where(is_open & ((ours[lead] * theirs[lead]).sum(axis=0) < 0), -1.0, 1.0)
    turns = {"functions": signs, "scores": signs, "score_covariances": np.outer(signs, signs)}
    return {stage: value * turns[stage] if stage in turns else value for stage, value in theirs.items()}
