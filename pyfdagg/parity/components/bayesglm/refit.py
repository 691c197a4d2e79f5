"""Refitting a bayesglm saved in R, from its variables and the settings in the file."""

import numpy as np
import pandas as pd

from ...._numeric import Array
from ....glm.fit import Control
from ....glm.frame import ModelFrame, response
from ....glm.priors import Prior, spreads
from ....rlang.formula import vectors as v
from ....rlang.formula.design import Design
from ....rlang.formula.evaluation import Evaluator, Memory
from ....rlang.formula.model import total_offset
from .stored import StoredGLM
from .variables import StoredVariables


def frame_of(stored: StoredGLM, variables: StoredVariables, design: Design) -> ModelFrame:
    values, n = variables.values, variables.values[0].shape[0]
    x, names = design.matrix(dict(enumerate(values)), n)
    if not variables.evaluated.issuperset(stored.terms.predictors):
        names = _spelled(names, stored)
    y, weights = response(values[0], "the response", stored.family), variables.extras.get("(weights)", np.ones(n))
    if "offset" in stored.call and "(offset)" not in variables.extras:  # only the model frame has this part by itself
        offset = None if stored.values.get("offset") is None else np.atleast_1d(stored.values["offset"])
    else:
        offset = total_offset(stored.terms, values, variables.extras.get("(offset)"))
    if any(part is not None and len(part) != n for part in (weights, offset)):
        raise ValueError(f"The data have {n} complete rows, and the fit's weights or offsets have another number.")
    return ModelFrame(design, x, names, y, weights, offset, pd.RangeIndex(n), np.arange(n), Memory(), None)


def _spelled(names: list[str], stored: StoredGLM) -> list[str]:
    """The design's column names in R's spelling, for a formula that we cannot evaluate and may print otherwise.

    It is taken from the QR factor, so the coefficients' own names are still checked. A name that both sides know
    must stand in the same place.
    """
    columns = stored.column_names("qr")
    if columns is None or len(columns) != len(names):
        return names
    return [ours if ours in columns or theirs in names else theirs for ours, theirs in zip(names, columns)]


def prior_of(stored: StoredGLM, frame: ModelFrame, scaled: bool) -> Prior:
    mean, scale, df = (np.atleast_1d(stored.values[f"prior.{name}"]) for name in ("mean", "scale", "df"))
    if len(scale) != len(frame.names):
        raise ValueError(f"The formula gives {len(frame.names)} coefficients, but the saved fit has {len(scale)}.")
    if scaled:  # the file holds the scales after scaling
        scale = scale / (2 * frame.y.std(ddof=1)) if stored.family.name == "gaussian" else scale * spreads(frame.x.T)
    rest, custom = slice(int(stored.terms.intercept), None), any("prior.scale" in name for name in stored.call)
    slope_scale, intercept_scale = (scale[rest], scale[0]) if custom else (None, None)
    return Prior(mean[rest], slope_scale, df[rest], mean[0], intercept_scale, df[0], scaled=scaled)


def control_of(stored: StoredGLM, variables: StoredVariables) -> tuple[Control, list[str]]:
    """With the names of the starting values that the call gives, but the file does not hold."""
    starts: dict[str, Array | None] = {name: variables.extras.get(f"({name})") for name in ("etastart", "mustart")}
    try:
        given = Evaluator({})(stored.call["start"]) if "start" in stored.call else v.NULL
        starts["start"] = None if given is v.NULL else v.as_numbers(given)
        unknown = []
    except ValueError:
        starts["start"], unknown = None, ["start"]
    unknown += [name for name in ("etastart", "mustart") if name in stored.call and starts[name] is None]
    control = stored.values["control"]
    return Control(
        int(control["maxit"]), control["epsilon"], starts["start"], starts["etastart"], starts["mustart"]
    ), unknown
