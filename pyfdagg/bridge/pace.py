"""fdapace::FPCA behind the interface of `pyfdagg.PACE`."""

import functools
from collections.abc import Callable
from typing import Any, Self, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .._estimator import state_of
from .._numeric import Array
from .._types import CurvesLike
from ..data.curves import checksum
from ..errors import require_choice
from ..fda.pace import estimator
from ..fda.pace.noise import FLOOR
from ..fda.pace.r_options import from_r
from . import requests
from .messages import Request
from .ported import PORTS
from .session import run
from .twin_state import TwinState

T = TypeVar("T")
_VECTORS = ("grid", "mean", "eigenvalues", "cumulative_fve", "regressed_eigenvalues")


def shaped(found: dict[str, Any]) -> dict[str, Any]:
    """R's answer with the native shapes and names."""
    vectors = {name: np.atleast_1d(found[name]) for name in _VECTORS if found.get(name) is not None}
    data_type = from_r({"dataType": found["data_type"]})["data_type"]
    return found | vectors | {"n_components": int(found["n_components"]), "data_type": data_type}


def _in_r(native: Callable[..., T]) -> Callable[..., T]:
    """A ported method of PACE, computed on R's fit."""
    port: Any = PORTS[native.__name__]

    @functools.wraps(native)
    def method(self: "PACE", *args: Any, **kwargs: Any) -> T:
        state, given = state_of(self), port.given(native, (self, *args), kwargs)
        del given["self"]
        if port.needs_training:  # R's fit holds those curves
            self._verify(given.pop("X", None))
        scoring = {"new_times": self.new_times} if port.scores_new_curves else {}
        return port.in_r({**port.for_r(given)[0], **scoring, "fit": state.in_r}, None, exact=self._exact)

    return method


class PACE(estimator.PACE):
    """`pyfdagg.PACE`, computed by fdapace. Weights must be whole numbers, and repeat the curves."""

    _exact = False

    @classmethod
    def with_exact_interpolation(cls, **params: Any) -> "PACE":
        """One with the parameters `params`, whose fdapace has its inexact helper replaced (docs/differences.md)."""
        return ExactPACE(**params)

    def fit(self, X: CurvesLike, y: object = None, sample_weight: ArrayLike | None = None) -> Self:
        curves, shape, intake = self._training_curves(X)
        weights = np.ones(len(curves), dtype=int) if sample_weight is None else np.asarray(sample_weight)
        if weights.shape != (len(curves),) or (weights < 1).any() or (weights % 1).any():
            raise ValueError("fdapace has no weights: sample_weight must be a positive whole number for each curve.")
        repeated, firsts = (
            np.repeat(np.arange(len(curves)), weights.astype(int)),
            (weights.cumsum() - weights).astype(int),
        )
        seed: Any = self.random_state
        request = requests.fpca(curves[repeated], self.to_r_options(), seed, self._exact, keep=True)
        found = shaped(run(request))
        self._adopt(TwinState(intake=intake, in_r=found.pop("state"), checksum=checksum(curves, weights), **shape))
        for name, value in found.items():
            setattr(self, f"{name}_", value[firsts] if name.startswith("score") and value is not None else value)
        self.sigma2_floored_ = self.sigma2 is None and found["sigma2"] == FLOOR
        return self

    def transform(self, X: CurvesLike, method: str = "conditional") -> Array:
        require_choice("method", method, ("conditional", "integration"))
        curves, conditional = self._screened(X), method == "conditional"
        route = {"new_times": self.new_times if conditional else "fdapace", "method": "CE" if conditional else "IN"}
        return run(
            Request.of(
                "run_fpca_predict", ["fdapace"], state=self._fitted.in_r, curves=curves, exact=self._exact, **route
            )
        )

    predict_curves = _in_r(estimator.PACE.predict_curves)
    fitted_curves = _in_r(estimator.PACE.fitted_curves)
    select_components = _in_r(estimator.PACE.select_components)
    derivatives = _in_r(estimator.PACE.derivatives)

    def _score(self, X: Any, method: str, covariances: bool) -> Any:
        raise ValueError("fdapace gives score covariances and bands for its training curves only.")


class ExactPACE(PACE):
    _exact = True
