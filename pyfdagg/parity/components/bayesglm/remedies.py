"""Where R's formulas are known to go wrong, and what R is asked so that the cause is set aside."""

from typing import Any

import numpy as np
import pandas as pd

from ....glm.frame import ModelFrame
from ....rlang.formula.syntax import Call, nodes_in, show
from .codings import WRONG_TRENDS
from .split_trends import name_in_r

_KEPT_BY_R = ("poly", "ns", "bs", "scale")  # if one is a whole variable, R's predict keeps what it learned


def long_trends(frame: ModelFrame) -> dict[str, int]:
    """The factors with too many levels for R's contr.poly, by their names in R's model frame."""
    return {
        name_in_r(frame.design, place): len(coding.levels)
        for place, coding in frame.design.codings.items()
        if len(coding.levels) >= WRONG_TRENDS and coding.suffixes[0] == ".L"
    }


def keeps_more_than_r(frame: ModelFrame) -> bool:
    """Whether we predict with levels, breaks or knots of the training rows that R takes from the new ones."""
    learned = frame.memory.learned
    for variable in frame.design.terms.variables[1:]:
        is_kept = isinstance(variable, Call) and variable.bare_name in _KEPT_BY_R
        calls = [show(node) for node in nodes_in(variable) if isinstance(node, Call)][is_kept:]
        if any(call in learned and not learned[call].anew for call in calls):
            return True
    return False


def among_training_rows(frame: ModelFrame, new: pd.DataFrame, data: pd.DataFrame) -> Any:
    """The positions of the new rows in `data`, if predicting all of it must give the same for them; else None."""
    if any(learned.anew for learned in frame.memory.learned.values()) or not data.index.is_unique:
        return None
    places, used = data.index.get_indexer(new.index), [name for name in new.columns if name in data.columns]
    return np.asarray(places, float) if (places >= 0).all() and new[used].equals(data.iloc[places][used]) else None
