"""``pace="auto"``: each marker's method, chosen by its error on held-out visits of the training subjects."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from ...data.cohort import Cohort
from ...data.curves import Curves
from ...errors import about, warn
from ..fitcheck.check import check_fit
from ..fitcheck.methods import SLOPE
from .settings import AUTO, OTHERS, Method, default_pace, with_each


def automatic_in(pace: Any, markers: Sequence[str]) -> list[str]:
    """The markers whose method is to be chosen."""
    each = pace if isinstance(pace, Mapping) else {OTHERS: pace}
    return [name for name in markers if isinstance(own := each.get(name, each.get(OTHERS)), str) and own == AUTO]


def with_choices(pace: Any, cohort: Cohort) -> Any:
    """The same, with an estimator in the place of each "auto". The outcomes play no part."""
    chosen = {}
    for name in automatic_in(pace, cohort.markers):
        with about(None if cohort.is_one_marker else name):
            chosen[name] = chosen_for(cohort.curves(name))
    return with_each(pace, chosen)


def chosen_for(curves: Curves) -> Method:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # whoever fits these curves names their outliers
            check = check_fit(default_pace(), curves)
    except ValueError as error:
        warn(f"No method could be chosen, so it is PACE. {error}")
        return default_pace()
    found = check.estimators[check.table["error"].drop(SLOPE).idxmin()]
    assert found is not None
    return found
