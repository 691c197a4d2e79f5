"""How the named arrays of a port's result are judged."""

import numpy as np

from ...judge import is_like
from ...members.inspection import Stages

_TIMES = ("grid", "s_grid", "t_grid", "response_grid", "raw s", "raw t")
_COUNTS: tuple[str, ...] = ("n_components", "raw count", "ids", "counts", "curves counts", "noiseless counts")
_COUNTS += ("labels", "initial_labels", "n_iter")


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
    turns |= {"means": signs, "covariances": turns["score_covariances"]}
    return {stage: value * turns[stage] if stage in turns else value for stage, value in theirs.items()}
