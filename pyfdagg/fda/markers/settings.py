"""What users give as `pace`: one estimator for every marker, or a dict of them by marker."""

import dataclasses
from collections.abc import Mapping, Sequence
from typing import Any, Self, TypeVar

import numpy as np

from ..._sklearn import clone
from ...data.curves import Curves
from ...data.screening.intake import CurveIntake
from ...errors import about, unknown
from ...rlang.random import RRandom
from ..mixed.estimator import MixedFPCA, mixed_options_of
from ..mixed.fit import MixedFit
from ..mixed.options import MixedOptions
from ..pace.estimator import PACE, options_of
from ..pace.fit import Fit
from ..pace.r_options import R_OPTIONS
from .decompose import Settings

OTHERS = "*"  # as a key: every marker that has no entry of its own
Method = PACE | MixedFPCA
AUTO = "auto"  # in the place of an estimator: choose one by held-out visits
Methods = Method | str | Mapping[str, Method | str] | None
M = TypeVar("M", bound=Method)
_PREFIX = "pace__"


class TakesPace:
    """For an estimator with the parameter `pace`."""

    pace: Methods

    def set_params(self, **params: Any) -> Self:
        """Set the parameters `params`, as in scikit-learn.

        ``pace__fve`` is for every marker, and ``pace__bili__fve`` for one.
        """
        nested = {name.removeprefix(_PREFIX): params.pop(name) for name in list(params) if name.startswith(_PREFIX)}
        super().set_params(**params)  # type: ignore[misc]
        for name in sorted(nested, key=lambda name: ("__" in name, isinstance(nested[name], Method))):
            self.pace = _with_setting(self.pace, self._default_pace(), name, nested[name])
        return self

    def _default_pace(self) -> PACE:
        return default_pace()


def _with_setting(pace: Any, default: PACE, name: str, value: Any) -> Any:
    pace = default if pace is None else pace
    marker, _, setting = name.rpartition("__")
    is_for_all = not marker and not isinstance(value, Method)
    if is_for_all and not isinstance(pace, Mapping | str):
        return pace.set_params(**{setting: value})
    each = {OTHERS: default, **pace} if isinstance(pace, Mapping) else {OTHERS: pace}
    if is_for_all:
        return {key: unfitted(own, default).set_params(**{setting: value}) for key, own in each.items()}
    if not marker:
        return each | {name: value}
    return each | {marker: unfitted(each.get(marker, each[OTHERS]), default).set_params(**{setting: value})}


def default_pace() -> PACE:
    return PACE(new_times="exact")


def unfitted(pace: Any, default: PACE | None = None) -> Method:
    """A copy of one estimator that a user gave."""
    if isinstance(pace, str) and pace == AUTO:
        raise ValueError("The method 'auto' is chosen in the fit, so it has no settings, and R has no original of it.")
    if pace is not None and not isinstance(pace, Method):
        raise ValueError(
            f"pace must be a PACE estimator, a MixedFPCA, 'auto', a dict of them by marker or None, not {pace!r}."
        )
    return clone(pace or default or default_pace())


def for_each(pace: Any, markers: Sequence[str], default: PACE | None = None) -> dict[str, Method]:
    """An unfitted estimator for each marker."""
    each = pace if isinstance(pace, Mapping) else {OTHERS: pace}
    for name in each:
        if name not in (*markers, OTHERS):
            if name in R_OPTIONS:
                raise ValueError(f"{name!r} is an option of fdapace. Pass pace=PACE.from_r_options(...).")
            raise unknown("marker in pace", name, markers)
    return {name: unfitted(each.get(name, each.get(OTHERS)), default) for name in markers}


def with_each(pace: Any, chosen: Mapping[str, Method | None]) -> Any:
    """With these estimators for their markers."""
    if not chosen:
        return pace
    each = pace if isinstance(pace, Mapping) else {}
    return {name: own for name, own in each.items() if not (name == OTHERS and own == AUTO)} | dict(chosen)


def in_r(pace: Method) -> PACE:
    """The same estimator, if R has it."""
    if not isinstance(pace, PACE):
        raise ValueError(f"The pipeline in R runs on fdapace, so pace must be a PACE, not a {type(pace).__name__}.")
    return pace


def settings_of(pace: Method) -> Settings:
    return mixed_options_of(pace) if isinstance(pace, MixedFPCA) else options_of(pace)


def settings_for_each(pace: Any, markers: Sequence[str]) -> list[Settings]:
    found = []
    for name, method in for_each(pace, markers).items():
        with about(name if isinstance(pace, Mapping) else None):
            found.append(settings_of(method))
    return found


def seeded(options: Settings, seed: int) -> Settings:
    """Folds inside PACE follow the classifier's seed, unless PACE has a seed of its own."""
    if isinstance(options, MixedOptions) or isinstance(options.random_state, int | np.integer):
        return options
    return dataclasses.replace(options, random_state=seed)


def fitted_with(estimator: M, fit: Fit | MixedFit) -> M:
    """The estimator, with a fit that was made for it elsewhere. Whoever made that checks new curves."""
    return estimator._adopt_fit(fit, fit.scores, CurveIntake(None))  # type: ignore[arg-type,return-value]


def fit_on(stream: RRandom, method: Method, curves: Curves) -> Method:
    """Any folds come from `stream`, as in one call of R, unless the method has a seed of its own."""
    if not isinstance(method, PACE) or method.random_state is not None:
        return method.fit(curves)
    return method.set_params(random_state=stream).fit(curves).set_params(random_state=None)
