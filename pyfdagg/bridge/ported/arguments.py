"""The kinds of argument that a port has: how each goes to R, is read back, and is moved in its last digits."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...data.cohort import as_cohort
from ...data.curves import as_curves, as_floats
from ...fda.crosscov.subjects import in_order_of, is_pair, mean_table
from ...fda.pace.estimator import PACE
from ...fda.smoothers.inputs import options_in
from .reading import RList, curves_of, options_of

Arguments = Mapping[str, Any]  # by Python's names
_NO_SMOOTHER = "none"


def _as_numbers(name: str, value: Any, earlier: Arguments) -> Any:
    return value if np.isscalar(value) else as_floats(value, f"The entries of {name}", dates=True)


def _as_in_r(call: RList, *paths: str) -> Any:
    return call.get(*paths)


def _vector_in_r(call: RList, path: str) -> Any:
    return call.vector(path)


def _repeating_in_r(call: RList, values: str, times: str) -> Any:
    return curves_of(call.exact(values), call.exact(times), repeats="keep")


@dataclass(frozen=True)
class Kind:
    for_r: Callable[[str, Any, Arguments], Any] = _as_numbers  # from its name, its value and the arguments before it
    for_python: Callable[[Any, Any], Any] | None = None  # from what R was given, or None, and the seed
    none_is: str | None = None  # for R, which takes a NULL for an argument that was left out
    is_measured: bool = False  # whether its numbers carry rounding. The values of curves always do.
    seed_in: Callable[[Any], Any] | None = None
    is_sent: bool = True
    may_be_none: bool = False  # though Python has no default for it
    from_r: Callable[..., Any] = _as_in_r  # from a call that R made, and R's names for the argument


def _as_options(name: str, pace: PACE, earlier: Arguments) -> dict[str, Any]:
    options_in(pace)
    return pace.to_r_options()


def _as_paired(name: str, curves: Any, earlier: Arguments) -> Any:
    return curves if isinstance(curves, str) else in_order_of(earlier["X"].ids, as_curves(curves, may_repeat=True))


def _as_mean(name: str, mean: Any, earlier: Arguments) -> Any:
    if is_pair(table := mean_table(name, mean)):
        return [as_floats(part, name) for part in table]
    return _as_numbers(name, mean, earlier)


PLAIN = Kind()  # a number, text, or times
GRID = Kind(from_r=_vector_in_r)  # times, even if there is only one
MEASURED = Kind(is_measured=True, from_r=_vector_in_r)
CURVES = Kind(lambda name, curves, earlier: as_curves(curves), from_r=RList.curves)
REPEATING = Kind(lambda name, curves, earlier: as_curves(curves, may_repeat=True), from_r=_repeating_in_r)
COHORT = Kind(lambda name, subjects, earlier: as_cohort(subjects))
PAIRED = Kind(_as_paired, from_r=_repeating_in_r)  # curves of the subjects of X, or the name of one of its markers
MEAN = Kind(_as_mean)  # a mean curve, in any of the forms that cross-covariances take
SEED = Kind(for_python=lambda given, seed: seed, seed_in=lambda seed: seed, is_sent=False)
OPTIONS = Kind(
    _as_options,
    for_python=lambda options, seed: PACE.from_r_options(options or {}, seed),
    seed_in=lambda pace: getattr(pace, "random_state", None),
    from_r=lambda call, path: PACE.from_r_options(options_of(call.exact(path))),
)
SMOOTHER = Kind(for_python=lambda name, seed: None if name == _NO_SMOOTHER else name, none_is=_NO_SMOOTHER)
