"""Our design matrix for a formula against that of R's `model.matrix`."""

import re
import warnings
from pathlib import Path

import numpy as np

from pyfdagg import bayesglm, bridge
from pyfdagg.glm.frame import terms_of
from pyfdagg.parity.judge import Bound, check
from pyfdagg.parity.tolerances import TOLERANCES
from pyfdagg.parity.verdicts import BOTH_REFUSE, MATCH, MISMATCH
from pyfdagg.rlang.formula import releases
from pyfdagg.rlang.formula.columns import Columns
from pyfdagg.rlang.formula.model import Variables, new_values, total_offset

ONLY_R_REFUSES = "only R refuses"
IN_R = """function(formula, data, keep_order) tryCatch(suppressWarnings({
  scope <- list2env(list(ns = splines::ns, bs = splines::bs, rescale = arm::rescale, invlogit = arm::invlogit))
  scope$.na <- NA
  frame <- model.frame(terms(as.formula(formula, scope), data = data, keep.order = keep_order), data)
  if (!nrow(frame)) stop("no rows are left")
  x <- model.matrix(terms(frame), frame)
  offset <- model.offset(frame)
  list(names = as.list(colnames(x)), x = as.list(list(c(x))), rows = as.list(as.integer(rownames(frame)) - 1),
       offset = if (!is.null(offset)) as.numeric(offset))
}), error = function(e) list(error = conditionMessage(e)))"""
R_REFUSES = "only to factors with 2 or more levels"  # even of a variable that is in no term
RECORDED, RECORDED_COUNT = Path(__file__).parents[1] / "data" / "formulas.rds", 600


def live_release():
    return releases.release_named(bridge.default_session().versions([])["R"])


def in_r(formula, data, keep_order):
    """R can take a variable that is written twice for two, if it holds an integer or NA. That cause is set aside."""
    if formula.count("3L") > 1:
        formula = formula.replace("3L", "3")
    if len(re.findall(r"\bNA\b", formula)) > 1:
        formula = re.sub(r"\bNA\b", ".na", formula)
    found = bridge.call(IN_R, formula, data, keep_order)
    if "error" in found:
        return found
    return found | {"x": np.ravel(found["x"][0]), "names": [re.sub(r"\B\.na\b", "NA", name) for name in found["names"]]}


def ours(formula, data, keep_order):
    """The same as `in_r`. If nothing is computed anew from new rows, any of them alone must get the same design."""
    terms = terms_of(formula, data, keep_order)
    variables = Variables.of(terms, Columns(data), len(data))
    rows = np.flatnonzero(~variables.missing().any(axis=0))
    if not len(rows):
        bayesglm(formula, data)  # which must refuse
    design = (variables := variables.taken(rows)).design({})
    x, names = design.matrix(dict(enumerate(variables.values)), len(rows))
    if not any(learned.anew for learned in variables.memory.learned.values()):
        for some in (slice(0, 1), slice(None, None, -7)):
            new = data.iloc[rows[some]]
            try:
                again = design.matrix(new_values(terms, Columns(new), len(new), variables.memory), len(new))[0]
            except ValueError as error:
                raise AssertionError(f"{formula} cannot predict its own rows: {error}") from None
            assert _same(again, x[some]).verdict == MATCH, f"{formula} predicts its own rows otherwise"
    return {"names": names, "x": x, "rows": rows, "offset": total_offset(terms, variables.values, None)}


def _same(found, expected):
    sizes = np.nan_to_num(np.abs(expected), posinf=0).max(axis=0, initial=0)
    return check("x", found, expected, "estimate", Bound(TOLERANCES["estimate"].limit * sizes), sizes.max(initial=0))


def verdict(formula, data, keep_order, theirs, release=None):
    """With the reason, unless it is a match. `release` is that of the R that answered; by default the live one."""
    try:
        with warnings.catch_warnings(), releases.following(release or live_release()):
            warnings.simplefilter("ignore")
            found = ours(formula, data, keep_order)
    except ValueError as error:
        return BOTH_REFUSE if "error" in theirs else MISMATCH, str(error)
    if "error" in theirs:
        return ONLY_R_REFUSES if " - " in formula and R_REFUSES in theirs["error"] else MISMATCH, theirs["error"]
    for name in ("names", "rows"):
        if list(found[name]) != list(theirs[name]):
            return MISMATCH, f"{name}: {list(found[name])}, and R has {list(theirs[name])}"
    checks = [_same(found["x"], np.reshape(theirs["x"], found["x"].shape, order="F"))]
    checks.append(check("offset", found["offset"], theirs["offset"], "estimate"))
    return next(((MISMATCH, f"{one.stage}: {one.note}") for one in checks if one.verdict != MATCH), (MATCH, ""))
