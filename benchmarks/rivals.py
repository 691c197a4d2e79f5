"""How lme4 and face predict held-out visits. Their answers are kept in `long_profile/`, so that a rerun resumes."""

import hashlib
import json
from pathlib import Path

import numpy as np

from pyfdagg.bridge import RSession
from pyfdagg.errors import RError

R = RSession(timeout=3600)
KEPT = Path(__file__).parents[1] / "long_profile" / "visits"
CODE = {
    # A natural spline for the mean, and a random intercept and slope.
    "lme4": """function(seen, held) {
      unit <- function(time) (time - min(seen$time)) / diff(range(seen$time))
      seen$t <- unit(seen$time)
      held$t <- unit(held$time)
      df <- min(4, length(unique(seen$time)) - 1)
      fit <- lme4::lmer(value ~ splines::ns(t, df) + (t | id), seen, control = lme4::lmerControl(calc.derivs = FALSE))
      unname(predict(fit, held))
    }""",
    "face": """function(seen, held) {
      named <- function(table, y) data.frame(argvals = table$time, subj = match(table$id, seen$id), y = y)
      held$time <- pmin(pmax(held$time, min(seen$time)), max(seen$time))
      both <- rbind(named(seen, seen$value), named(held, NA))
      as.vector(predict(face::face.sparse(named(seen, seen$value)), both)$y.pred)[is.na(both$y)]
    }""",
}


def predictions(rival, seen, held):
    """For tables of id, time and value. NaN where the rival fails."""
    key = hashlib.sha256((CODE[rival] + seen.to_csv() + held.to_csv()).encode()).hexdigest()[:20]
    path = KEPT / f"{rival}-{key}.json"
    if not path.exists():
        try:
            found = np.atleast_1d(R.call(f"function(...) suppressMessages(({CODE[rival]})(...))", seen, held))
        except RError:
            found = np.full(len(held), np.nan)
        KEPT.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(found.tolist()))
    return np.array(json.loads(path.read_text()))
