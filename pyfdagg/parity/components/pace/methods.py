"""The methods of a customised estimator that no stage reaches, against those of PACE itself."""

import contextlib
import warnings
from collections.abc import Callable

import numpy as np

from ...._numeric import Array
from ....bridge.pace import PACE as RTwin
from ....data.curves import Curves
from ....fda.pace.estimator import PACE
from ...judge import check
from ...verdicts import Check

_PROBED = 5  # training curves that are scored again


def is_customised(pace: PACE) -> bool:
    """Whether any method may be other than PACE's own. R's twin differs by design."""
    return not isinstance(pace, RTwin) and (type(pace) is not PACE or any(map(callable, vars(pace).values())))


def method_checks(subject: PACE, stock: PACE, curves: Curves) -> list[Check]:
    """Both are fitted here. Results are compared as curves, which do not depend on the eigenfunctions' signs."""
    found, expected = _results(subject, curves), _results(stock, curves)
    return [check(name, found[name], value, "score") for name, value in expected.items()]


def _results(pace: PACE, curves: Curves) -> dict[str, Array | None]:
    """None where a method refuses."""
    probe = curves[:_PROBED]
    methods: dict[str, Callable[[], Array]] = {
        "fit_transform": lambda: np.asarray(pace.fit_transform(curves)) @ pace.eigenfunctions_.T,
        "transform": lambda: np.asarray(pace.transform(probe)) @ pace.eigenfunctions_.T,
        "score_covariances()": lambda: pace.eigenfunctions_ @ pace.score_covariances(probe) @ pace.eigenfunctions_[0],
        "inverse_transform": lambda: pace.inverse_transform(pace.scores_),
        "reconstruct": lambda: np.array([getattr(pace.reconstruct(), part) for part in ("fitted", "lower", "upper")]),
    }
    results: dict[str, Array | None] = dict.fromkeys(methods)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        pace.fit(curves)
        for name, method in methods.items():
            with contextlib.suppress(ValueError):
                results[name] = method()
    return results
